//! Tells the kernels whether they are being optimised.
//!
//! They force their helpers inline. Without optimisation no stack slot is ever reused, so that would
//! make frames of most of a megabyte. `cfg(debug_assertions)` cannot tell, since many programs
//! optimise their dependencies in a debug build.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    if std::env::var("OPT_LEVEL").is_ok_and(|level| level == "0") {
        println!("cargo::rustc-cfg=unoptimized");
    }
}
