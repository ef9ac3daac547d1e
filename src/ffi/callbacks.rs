//! C callbacks, and their Rust counterparts.

use std::ffi::{c_char, c_int, c_void};
use std::io;
use std::ops::ControlFlow;

use super::args::required;
use super::panics::in_caller;
use super::records::{edsm_hit, edsm_segment_hit};
use crate::error::Result;
use crate::progress::Progress;

/// Follows long work. `total` is 0 if it is unknown, and the same `done` may come many times.
/// Return 0 to go on; anything else makes the call fail with EDSM_ERROR_CANCELLED.
pub type edsm_progress_fn =
    Option<unsafe extern "C" fn(user_data: *mut c_void, done: u64, total: u64) -> c_int>;

/// Takes a hit, which is valid until it returns. Return 0 to go on; anything else ends the query
/// with EDSM_OK.
pub type edsm_hit_fn =
    Option<unsafe extern "C" fn(user_data: *mut c_void, hit: *const edsm_hit) -> c_int>;

/// Takes a segment hit, in the same way as an edsm_hit_fn.
pub type edsm_segment_hit_fn =
    Option<unsafe extern "C" fn(user_data: *mut c_void, hit: *const edsm_segment_hit) -> c_int>;

/// Takes the next `length` bytes of output, which are valid until it returns and have no NUL after
/// them. Return 0 if all were written; anything else makes the call fail with EDSM_ERROR_IO.
pub type edsm_write_fn = Option<
    unsafe extern "C" fn(user_data: *mut c_void, data: *const c_char, length: usize) -> c_int,
>;

fn flow(answer: c_int) -> ControlFlow<()> {
    if answer == 0 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
}

/// # Safety
/// `callback` can be called with `user_data` for as long as the result is used.
pub(super) unsafe fn progress(callback: edsm_progress_fn, user_data: *mut c_void) -> Progress {
    // As an address it is `Send`. Only the thread that gives the options to a call uses it.
    let address = user_data.expose_provenance();
    callback.map_or_else(Progress::default, |callback| {
        Progress::new(move |done, total| {
            let user_data = std::ptr::with_exposed_provenance_mut(address);
            // SAFETY: the caller's promise.
            flow(in_caller(|| unsafe { callback(user_data, done, total) }))
        })
    })
}

/// # Safety
/// `callback` can be called with `user_data` for as long as the result is used.
pub(super) unsafe fn visitor<T>(
    callback: Option<unsafe extern "C" fn(*mut c_void, *const T) -> c_int>,
    user_data: *mut c_void,
) -> Result<impl Fn(&T) -> ControlFlow<()>> {
    let callback = required(callback, "callback")?;
    // SAFETY: the caller's promise.
    Ok(move |record: &T| flow(in_caller(|| unsafe { callback(user_data, record) })))
}

/// # Safety
/// `callback` can be called with `user_data` for as long as the result is used.
pub(super) unsafe fn writer(
    callback: edsm_write_fn,
    user_data: *mut c_void,
) -> Result<impl io::Write> {
    let callback = required(callback, "callback")?;
    Ok(Writer(move |data: &[u8]| {
        // SAFETY: the caller's promise.
        in_caller(|| unsafe { callback(user_data, data.as_ptr().cast(), data.len()) })
    }))
}

struct Writer<F>(F);

impl<F: Fn(&[u8]) -> c_int> io::Write for Writer<F> {
    fn write(&mut self, data: &[u8]) -> io::Result<usize> {
        match self.0(data) {
            0 => Ok(data.len()),
            answer => Err(io::Error::other(format!("the write callback returned {answer}"))),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
