//! Names as C reads them.

use std::ffi::{CString, c_char};
use std::fmt::Display;

use crate::error::{Result, TryGrow};

/// A NUL in a name would cut it short, so it is spelled as the tables spell it.
const ESCAPED_NUL: &str = "\\x00";

pub(super) fn c_string(text: impl Display) -> CString {
    CString::new(text.to_string().replace('\0', ESCAPED_NUL)).unwrap_or_default()
}

/// Appends what [`c_string`] would make, with its NUL.
pub(super) fn append_c_string(buffer: &mut Vec<u8>, text: &str) -> Result<()> {
    if text.contains('\0') {
        return buffer.try_extend(c_string(text).as_bytes_with_nul());
    }
    buffer.try_extend(text.as_bytes())?;
    buffer.try_push(0)
}

/// A list of names that is also a C array of strings.
pub(super) struct NameTable {
    pointers: Vec<*const c_char>,
    _letters: Vec<u8>,
}

// SAFETY: the pointers lead into `_letters`, which nothing changes.
unsafe impl Send for NameTable {}
// SAFETY: as above.
unsafe impl Sync for NameTable {}

impl NameTable {
    pub(super) fn new(names: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self> {
        let (mut letters, mut pointers) = (Vec::new(), Vec::new());
        names.into_iter().try_for_each(|name| append_c_string(&mut letters, name.as_ref()))?;
        for name in letters.split_inclusive(|&byte| byte == 0) {
            pointers.try_push(name.as_ptr().cast())?;
        }
        Ok(Self { pointers, _letters: letters })
    }

    pub(super) fn pointers(&self) -> &[*const c_char] {
        &self.pointers
    }
}
