//! A read-only array that lives on the heap or in a memory-mapped file.

use std::fmt;
use std::fs::File;
use std::io;
use std::ops::{Deref, Range};
use std::ptr::NonNull;
use std::sync::Arc;

use bytemuck::Pod;
use memmap2::Mmap;

/// Reads as a slice, at the same cost wherever the items live.
#[derive(Clone)]
pub(crate) struct Column<T: Pod> {
    items: NonNull<[T]>,
    owner: Arc<dyn Send + Sync>,
}

// SAFETY: the items are plain data that nothing changes, and their owner is `Send` and `Sync`.
unsafe impl<T: Pod + Sync> Send for Column<T> {}
// SAFETY: as for `Send`.
unsafe impl<T: Pod + Sync> Sync for Column<T> {}

impl<T: Pod> Deref for Column<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        // SAFETY: `items` came from a slice of `owner`, which keeps it alive and in place.
        unsafe { self.items.as_ref() }
    }
}

impl<T: Pod + Send + Sync> From<Vec<T>> for Column<T> {
    fn from(mut items: Vec<T>) -> Self {
        items.shrink_to_fit();
        let owner = Arc::new(items);
        Self { items: NonNull::from(owner.as_slice()), owner }
    }
}

impl<T: Pod + Send + Sync> Default for Column<T> {
    fn default() -> Self {
        Vec::new().into()
    }
}

impl<T: Pod> fmt::Debug for Column<T> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "[{} items]", self.len())
    }
}

impl<T: Pod> Column<T> {
    /// These items as another type, without a copy; `None` if out of bounds or misaligned.
    pub(crate) fn view<U: Pod>(&self, range: Range<usize>) -> Option<Column<U>> {
        let items = bytemuck::try_cast_slice(self.get(range)?).ok()?;
        Some(Column { items: NonNull::from(items), owner: self.owner.clone() })
    }
}

impl Column<u8> {
    pub(crate) fn map(file: &File) -> io::Result<Self> {
        // SAFETY: the map is read-only. This crate replaces packed files by renaming and never
        // writes into one; `docs/packed-format.md` asks the same of other programs.
        let owner = Arc::new(unsafe { Mmap::map(file) }?);
        Ok(Self { items: NonNull::from(&owner[..]), owner })
    }
}
