//! Compiles the peers that are written in C and C++, from the packages that `run` fetched.

use std::{env, fs, path::PathBuf};

fn main() {
    let package = |name| {
        println!("cargo:rerun-if-env-changed={name}");
        env::var_os(name).map(PathBuf::from)
    };
    let (Some(bch), Some(minisketch)) = (package("BCH_PACKAGE"), package("MINISKETCH_PACKAGE"))
    else {
        println!("cargo:warning=without the peers this can be checked but not linked; use `run`");
        return;
    };
    let native = || {
        let mut build = cc::Build::new();
        build.opt_level(2).flag("-march=native").flag("-w");
        build
    };
    native().file("pari.c").file(bch.join("src/bch/bch.c")).compile("peers");

    let source = minisketch.join("minisketch/src");
    let fields = fs::read_dir(source.join("fields")).unwrap().map(|entry| entry.unwrap().path());
    native()
        .cpp(true)
        .define("HAVE_CLZ", None)
        .define("HAVE_CLMUL", None)
        .file(source.join("minisketch.cpp"))
        .files(fields.filter(|path| path.extension().is_some_and(|e| e == "cpp")))
        .compile("minisketch");
    println!("cargo:rustc-link-lib=pari\ncargo:rustc-link-lib=fec\ncargo:rerun-if-changed=pari.c");
}
