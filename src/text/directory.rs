//! Narrows a search in a sorted list of positions to a few neighbours.

use std::ops::Range;

const BLOCK: usize = 256;

/// For each block of positions, how many of the list lie before it.
#[derive(Debug)]
pub(crate) struct Directory(Vec<usize>);

impl Directory {
    pub(crate) fn new(sorted: impl DoubleEndedIterator<Item = u64> + Clone) -> Self {
        let block_after = |position: u64| position as usize / BLOCK + 1;
        let mut before = vec![0; block_after(sorted.clone().next_back().unwrap_or(0)) + 1];
        // In two passes, as neither has a branch for the CPU to guess.
        for (count, position) in (1..).zip(sorted) {
            before[block_after(position)] = count;
        }
        let mut most = 0;
        for count in &mut before {
            most = most.max(*count);
            *count = most;
        }
        Self(before)
    }

    /// Those below this range are less than `position`, and those above it are greater.
    #[inline]
    pub(crate) fn near(&self, position: usize) -> Range<usize> {
        let block = (position / BLOCK).min(self.0.len() - 2);
        self.0[block]..self.0[block + 1]
    }
}
