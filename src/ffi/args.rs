//! Turns C arguments into Rust values. Each `name` is the argument's name in the header.

use std::ffi::{c_char, c_void};
use std::hint::black_box;
use std::mem::MaybeUninit;
use std::path::Path;
use std::slice;

use crate::error::{Error, ErrorKind, Result};

/// Names and paths are copied many times over, and not every copy can fail gently.
const MAX_STRING_BYTES: usize = 1 << 20;
/// Lengths from here on are tried on the allocator before a byte is read.
const SUSPICIOUS_BYTES: usize = 1 << 26;

#[inline]
pub(super) fn required<T>(argument: Option<T>, name: &str) -> Result<T> {
    argument.ok_or_else(|| null(name))
}

/// Sets a result to NULL or 0, as a failure must leave it. So a function calls this first.
#[inline]
pub(super) fn cleared<'a, T: Default>(
    result: Option<&'a mut MaybeUninit<T>>,
    name: &str,
) -> Result<&'a mut T> {
    Ok(required(result, name)?.write(T::default()))
}

/// The item of a list that the caller asked for by its number.
#[inline]
pub(super) fn numbered<'a, T>(items: &'a [T], number: usize, noun: &str) -> Result<&'a T> {
    items.get(number).ok_or_else(|| {
        Error::usage(format!("there is no {noun} {number}: the count is {}", items.len()))
    })
}

/// Fails unless this much memory could be had now.
pub(super) fn check_allocatable(bytes: usize) -> Result<()> {
    let mut trial = Vec::<u8>::new();
    trial.try_reserve_exact(bytes)?;
    // The compiler would remove an allocation that nothing uses.
    black_box(&mut trial);
    Ok(())
}

/// Whatever comes with a length is copied or parsed, so one that could not be allocated is
/// refused before anything is read. That also stops most lengths that are plain wrong.
///
/// # Safety
/// `start` is NULL, or points to `length` items that stay unchanged for `'a`.
unsafe fn array<'a, T>(start: *const T, length: usize, name: &str) -> Result<&'a [T]> {
    if length == 0 {
        return Ok(&[]);
    }
    if start.is_null() {
        return Err(null(name));
    }
    let size = length.saturating_mul(size_of::<T>());
    if size >= SUSPICIOUS_BYTES && check_allocatable(size).is_err() {
        let message = format!("{name}: a length of {length} is more than can be allocated");
        return Err(Error::new(ErrorKind::Memory, message));
    }
    // SAFETY: the caller's promise; a size that could be allocated is at most `isize::MAX`.
    Ok(unsafe { slice::from_raw_parts(start, length) })
}

/// # Safety
/// `start` is NULL, or points to `length` bytes that stay unchanged for `'a`.
pub(super) unsafe fn bytes<'a>(
    start: *const c_void,
    length: usize,
    name: &str,
) -> Result<&'a [u8]> {
    // SAFETY: the caller's promise.
    unsafe { array(start.cast(), length, name) }
}

/// The alternatives of a segment.
///
/// # Safety
/// Each array is NULL or has `count` items, and each pair of items is fit for [`bytes`].
pub(super) unsafe fn alternatives<'a>(
    starts: *const *const c_char,
    lengths: *const usize,
    count: usize,
) -> Result<Vec<&'a [u8]>> {
    // SAFETY: the caller's promise.
    let (starts, lengths) =
        unsafe { (array(starts, count, "alternatives")?, array(lengths, count, "lengths")?) };
    let mut strings = Vec::new();
    strings.try_reserve_exact(count)?;
    for (&start, &length) in starts.iter().zip(lengths) {
        // SAFETY: the caller's promise.
        strings.push(unsafe { bytes(start.cast(), length, "an alternative")? });
    }
    Ok(strings)
}

/// # Safety
/// `start` is NULL, or points to bytes that end with NUL and stay unchanged for `'a`.
unsafe fn terminated<'a>(start: *const c_char, name: &str) -> Result<&'a [u8]> {
    if start.is_null() {
        return Err(null(name));
    }
    // SAFETY: the caller's promise.
    let length = unsafe { libc::strnlen(start, MAX_STRING_BYTES + 1) };
    if length > MAX_STRING_BYTES {
        return Err(Error::limit(format!("{name} has more than {MAX_STRING_BYTES} bytes")));
    }
    // SAFETY: `strnlen` has just read these bytes.
    Ok(unsafe { slice::from_raw_parts(start.cast(), length) })
}

/// # Safety
/// As for [`terminated`].
pub(super) unsafe fn string<'a>(start: *const c_char, name: &str) -> Result<&'a str> {
    // SAFETY: the caller's promise.
    let bytes = unsafe { terminated(start, name)? };
    str::from_utf8(bytes).map_err(|_| Error::usage(format!("{name} is not UTF-8")))
}

/// # Safety
/// As for [`terminated`].
pub(super) unsafe fn optional_string<'a>(
    start: *const c_char,
    name: &str,
) -> Result<Option<&'a str>> {
    // SAFETY: the caller's promise.
    (!start.is_null()).then(|| unsafe { string(start, name) }).transpose()
}

/// Any bytes on Unix, and UTF-8 elsewhere.
///
/// # Safety
/// As for [`terminated`].
pub(super) unsafe fn path<'a>(start: *const c_char) -> Result<&'a Path> {
    #[cfg(unix)]
    // SAFETY: the caller's promise.
    let path: &std::ffi::OsStr =
        std::os::unix::ffi::OsStrExt::from_bytes(unsafe { terminated(start, "path")? });
    #[cfg(not(unix))]
    // SAFETY: the caller's promise.
    let path = unsafe { string(start, "path")? };
    Ok(Path::new(path))
}

#[cold]
fn null(name: &str) -> Error {
    Error::usage(format!("{name} is NULL"))
}
