//! The manual's links, which must work in rustdoc as well as in a checkout.

use std::fs;

#[test]
fn each_link_to_a_file_is_defined_again_for_rustdoc() {
    let modules = include_str!("../../src/manual.rs").split("pub mod ");
    let pages: Vec<_> = modules.filter_map(|text| text.split_once("include_str!(\"../")).collect();
    assert!(!pages.is_empty());
    for (definitions, rest) in pages {
        let path = rest.split('"').next().unwrap();
        let page = fs::read_to_string(path).unwrap();
        let is_file = |target: &str| !target.starts_with('#') && !target.starts_with("https://");
        for target in page.split("](").skip(1).filter_map(|rest| rest.split(')').next()) {
            let is_link = target.contains('.') && !target.contains(' ');
            assert!(!(is_link && is_file(target)), "{path}: link to {target} in reference style");
        }
        let references = page.lines().filter_map(|line| line.strip_prefix('[')?.split_once("]: "));
        for (label, _) in references.filter(|(_, target)| is_file(target)) {
            let is_defined = definitions.contains(&format!("[{label}]: "));
            assert!(is_defined, "{path}: define [{label}] in src/manual.rs too");
        }
    }
}
