//! A growing list of byte strings.

use crate::error::{Result, TryGrow};
use crate::text::column::Column;
use crate::text::sites::Strings;

/// Strings end to end, as [`Strings`] reads them.
#[derive(Debug)]
pub(crate) struct StringList {
    offsets: Vec<u64>,
    /// What is appended here becomes a string with the next [`Self::close`].
    pub(crate) bytes: Vec<u8>,
}

impl Default for StringList {
    fn default() -> Self {
        Self { offsets: vec![0], bytes: Vec::new() }
    }
}

impl StringList {
    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.offsets.len() - 1
    }

    #[inline]
    pub(crate) fn get(&self, index: usize) -> &[u8] {
        Strings { offsets: &self.offsets, letters: &self.bytes }.get(index)
    }

    #[inline]
    pub(crate) fn close(&mut self) -> Result<()> {
        self.offsets.try_push(self.bytes.len() as u64)
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, string: &[u8]) -> Result<()> {
        // Most are a SNP's letter or a missing ID, for which a call to copy them is slow.
        match *string {
            [] => {}
            [letter] => self.bytes.try_push(letter)?,
            _ => self.bytes.try_extend(string)?,
        }
        self.close()
    }

    pub(crate) fn truncate(&mut self, len: usize) {
        self.offsets.truncate(len + 1);
        self.bytes.truncate(self.offsets[self.len()] as usize);
    }

    pub(crate) fn into_columns(self) -> (Column<u64>, Column<u8>) {
        (self.offsets.into(), self.bytes.into())
    }
}
