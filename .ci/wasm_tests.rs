//! A test harness for WebAssembly, where the standard one can neither print nor filter.

#![feature(test)]

extern crate test;

#[path = "../benches/wasm/host.rs"]
mod host;

/// Runs the tests that the command line names. The first to fail ends the program.
pub fn run(tests: &[&test::TestDescAndFn]) {
    host::report_panics();
    let mut count = 0;
    for test in tests.iter().filter(|test| host::is_named(test.desc.name.as_slice())) {
        let test::StaticTestFn(body) = test.testfn else { panic!("it is not a plain test") };
        let start = host::seconds();
        body().expect("the test passes");
        host::print(&format!("test {} ... ok, {:.1} s", test.desc.name, host::seconds() - start));
        count += 1;
    }
    assert!(count > 0, "no test has such a name");
}
