//! Words for failures.

use std::ffi::c_char;

use super::constants::{self as code, edsm_status};
use super::guard;

/// The message of the last call that failed on this thread, or "" if none has. A call that
/// succeeds leaves it as it is.
///
/// Owns: the library keeps the string until this thread's next failure, or its end.
/// Fails: never.
/// Threads: any; each has its own message.
#[unsafe(no_mangle)]
pub extern "C" fn edsm_last_error() -> *const c_char {
    guard::last_error()
}

/// One word for a status: "ok", "usage", "input", "io", "limit", "memory", "cancelled" or "panic".
///
/// Owns: the string is static.
/// Fails: never; any other number gives "unknown".
/// Threads: any.
#[unsafe(no_mangle)]
pub extern "C" fn edsm_status_name(status: edsm_status) -> *const c_char {
    let name = match status {
        code::EDSM_OK => c"ok",
        code::EDSM_ERROR_USAGE => c"usage",
        code::EDSM_ERROR_INPUT => c"input",
        code::EDSM_ERROR_IO => c"io",
        code::EDSM_ERROR_LIMIT => c"limit",
        code::EDSM_ERROR_MEMORY => c"memory",
        code::EDSM_ERROR_CANCELLED => c"cancelled",
        code::EDSM_ERROR_PANIC => c"panic",
        _ => c"unknown",
    };
    name.as_ptr()
}
