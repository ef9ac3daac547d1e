//! Narrows a search in a sorted list of positions to a few neighbours.

use std::ops::Range;

const BLOCK: usize = 256;

/// For each block of positions, how many of the list lie before it.
#[derive(Debug)]
pub(crate) struct Directory(Vec<usize>);

impl Directory {
    pub(crate) fn new(sorted: impl ExactSizeIterator<Item = u64>) -> Self {
        let (total, mut before) = (sorted.len(), vec![0]);
        for (rank, position) in sorted.enumerate() {
            let blocks = position as usize / BLOCK + 1;
            if blocks > before.len() {
                before.resize(blocks, rank);
            }
        }
        before.push(total);
        Self(before)
    }

    /// Those below this range are less than `position`, and those above it are greater.
    #[inline]
    pub(crate) fn near(&self, position: usize) -> Range<usize> {
        let block = (position / BLOCK).min(self.0.len() - 2);
        self.0[block]..self.0[block + 1]
    }
}
