//! Grows vectors, and maps the large ones in huge pages.
//!
//! With pages of 4 KiB, the kernel takes longer to hand out a chromosome's memory than a parser
//! takes to fill it.

use std::collections::TryReserveError;

const HUGE_PAGE_BYTES: usize = 2 << 20;
/// Room for what the allocator stores in front of a block.
const HEADER_BYTES: usize = 128;

/// Like [`Vec::try_reserve`], for a vector that will be filled from front to back.
#[inline(always)]
pub(crate) fn reserve<T>(items: &mut Vec<T>, additional: usize) -> Result<(), TryReserveError> {
    if items.capacity() - items.len() >= additional { Ok(()) } else { grow(items, additional) }
}

#[cold]
#[inline(never)]
fn grow<T>(items: &mut Vec<T>, additional: usize) -> Result<(), TryReserveError> {
    let wanted = items.len().saturating_add(additional).max(items.capacity().saturating_mul(2));
    let bytes = wanted.saturating_mul(size_of::<T>());
    if !(2 * HUGE_PAGE_BYTES..isize::MAX as usize).contains(&bytes) {
        return items.try_reserve(additional);
    }
    // Linux aligns a mapping of whole huge pages, and can then move it without splitting them.
    let bytes = (bytes + HEADER_BYTES).next_multiple_of(HUGE_PAGE_BYTES) - HEADER_BYTES;
    items.try_reserve_exact(bytes / size_of::<T>() - items.len())?;
    #[cfg(target_os = "linux")]
    advise_huge_pages(items.as_mut_ptr().cast(), items.capacity() * size_of::<T>());
    Ok(())
}

#[cfg(target_os = "linux")]
fn advise_huge_pages(start: *mut libc::c_void, bytes: usize) {
    let before = start.addr() % rustix::param::page_size();
    // SAFETY: every page in the range holds part of a live allocation, and this advice changes
    // neither the content of memory nor the access to it. If it fails, the pages stay small.
    unsafe { libc::madvise(start.wrapping_byte_sub(before), before + bytes, libc::MADV_HUGEPAGE) };
}
