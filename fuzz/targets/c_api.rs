//! Sequences of calls to the C API. `c_api.c` makes them, so that the header checks their types.
#![no_main]

// Links the library, which only C code names.
use edsmatch_fuzz as _;

unsafe extern "C" {
    fn make_calls(input: *const u8, length: usize);
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    // SAFETY: it reads `length` bytes, and keeps no pointer to them.
    unsafe { make_calls(input.as_ptr(), input.len()) }
});
