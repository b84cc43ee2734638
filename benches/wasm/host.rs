//! What `host.mjs` lends to a WebAssembly module.

#![allow(unsafe_code, reason = "imports are declared so")]

#[link(wasm_import_module = "host")]
unsafe extern "C" {
    #[link_name = "print"]
    safe fn print_bytes(start: *const u8, len: usize);
    #[link_name = "is_named"]
    safe fn are_bytes_named(start: *const u8, len: usize) -> bool;
    pub safe fn seconds() -> f64;
}

pub fn print(line: &str) {
    print_bytes(line.as_ptr(), line.len());
}

/// Whether some argument on node's command line is a part of `text`.
pub fn is_named(text: &str) -> bool {
    are_bytes_named(text.as_ptr(), text.len())
}

pub fn report_panics() {
    std::panic::set_hook(Box::new(|panic| print(&panic.to_string())));
}
