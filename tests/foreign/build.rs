//! Gathers the examples in the crate's docs that name another library's field. The crate does not
//! depend on those libraries, so its own doctests must ignore them, and this package runs them.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

const SOURCES: &str = "../../src/interop";

/// The line that opens such an example.
const FENCE: &str = "/// ```ignore (tests/foreign runs it)";

/// The examples in a file or under a folder, as Markdown.
fn examples(path: &Path) -> io::Result<String> {
    if path.is_dir() {
        return fs::read_dir(path)?.map(|entry| examples(&entry?.path())).collect();
    }
    let mut markdown = String::new();
    for rest in fs::read_to_string(path)?.split(FENCE).skip(1) {
        let lines = rest.lines().map(|line| line.trim_start().trim_start_matches('/').trim());
        let code: Vec<_> = lines.take_while(|&line| line != "```").collect();
        markdown += &format!("```{}\n```\n", code.join("\n"));
    }
    Ok(markdown)
}

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed={SOURCES}");
    let markdown = examples(Path::new(SOURCES))?;
    assert!(!markdown.is_empty(), "no example opens with {FENCE}");
    let folder = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets it"));
    fs::write(folder.join("examples.md"), markdown)
}
