//! The boundary: an error or a panic becomes a status, and a message for this thread.

use std::cell::RefCell;
use std::ffi::{CString, c_char};
use std::fmt::Display;
use std::mem::MaybeUninit;

// What `repr_c::Box` stands for; the alias would hinder type inference.
use safer_ffi::boxed::Box_;

use super::args::{cleared, required};
use super::constants::{EDSM_ERROR_PANIC, EDSM_OK, edsm_status, status_code};
use super::{names, panics};
use crate::error::Result;

thread_local! {
    static LAST_ERROR: RefCell<Option<CString>> = const { RefCell::new(None) };
}

/// Runs the body of an exported function.
pub(super) fn guard(body: impl FnOnce() -> Result<()>) -> edsm_status {
    match panics::catch(body) {
        Ok(Ok(())) => EDSM_OK,
        Ok(Err(error)) => fail(status_code(error.kind()), error),
        Err(panic) => fail(EDSM_ERROR_PANIC, format_args!("a bug in edsmatch: {panic}")),
    }
}

/// The body of a function with one result.
pub(super) fn produce<T: Default>(
    result: Option<&mut MaybeUninit<T>>,
    name: &str,
    make: impl FnOnce() -> Result<T>,
) -> edsm_status {
    guard(|| {
        let result = cleared(result, name)?;
        make().map(|value| *result = value)
    })
}

/// The body of a function that makes a handle.
pub(super) fn create<T>(
    result: Option<&mut MaybeUninit<Option<Box_<T>>>>,
    name: &str,
    make: impl FnOnce() -> Result<T>,
) -> edsm_status {
    produce(result, name, || make().map(|value| Some(Box_::new(value))))
}

/// The body of a setter.
pub(super) fn set<T>(
    options: Option<&mut T>,
    change: impl FnOnce(&mut T) -> Result<()>,
) -> edsm_status {
    guard(|| change(required(options, "options")?))
}

/// The body of a `_count` function.
pub(super) fn count<T>(handle: Option<&T>, name: &str, measure: impl FnOnce(&T) -> usize) -> usize {
    let mut count = 0;
    guard(|| required(handle, name).map(|handle| count = measure(handle)));
    count
}

/// The body of a `_free` function.
pub(super) fn free<T>(handle: Option<Box_<T>>) {
    guard(|| {
        drop(handle);
        Ok(())
    });
}

pub(super) fn last_error() -> *const c_char {
    let message = LAST_ERROR.try_with(|last| last.borrow().as_ref().map(|text| text.as_ptr()));
    message.ok().flatten().unwrap_or(c"".as_ptr())
}

#[cold]
fn fail(status: edsm_status, message: impl Display) -> edsm_status {
    // The slot is gone if the thread is already ending, as in an `atexit` handler.
    let _ = LAST_ERROR.try_with(|last| last.replace(Some(names::c_string(message))));
    status
}
