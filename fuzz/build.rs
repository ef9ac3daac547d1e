//! Compiles the C half of the target `c_api`, against the committed header.

fn main() {
    println!("cargo::rerun-if-changed=targets/c_api.c");
    println!("cargo::rerun-if-changed=../include/edsmatch.h");
    cc::Build::new()
        .file("targets/c_api.c")
        .include("../include")
        .warnings_into_errors(true)
        .compile("calls");
}
