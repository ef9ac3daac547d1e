//! The part of the variants that is read for a region.

use std::ops::Range;

/// Records of one contig. Positions count from 0.
pub(in crate::formats) struct Window<'a> {
    /// All contigs of the reference, and the number of this one.
    pub(super) names: &'a [String],
    pub(in crate::formats) contig: usize,
    length: u64,
    /// A record is read if it covers one of these. At the contig's end it is unbounded.
    pub(in crate::formats) records: Range<u64>,
    /// The reference letters that are loaded.
    pub(in crate::formats) letters: Range<u64>,
    /// Whether the calls on other contigs are read too, for the samples' ploidy.
    pub(in crate::formats) has_other_contigs: bool,
}

impl<'a> Window<'a> {
    /// The widest window, which is always enough.
    pub(in crate::formats) fn new(names: &'a [String], contig: usize, length: u64) -> Self {
        let (records, letters) = (0..u64::MAX, 0..length);
        Self { names, contig, length, records, letters, has_other_contigs: true }
    }

    /// Confines it to these records, with `margin` more letters for those that stick out.
    pub(in crate::formats) fn narrow(&mut self, Range { start, end }: Range<u64>, margin: u64) {
        let start = start.min(self.length);
        self.records = start..if end < self.length { end } else { u64::MAX };
        self.letters = start.saturating_sub(margin)..end.saturating_add(margin).min(self.length);
        self.has_other_contigs = false;
    }

    pub(in crate::formats) fn add_letters(&mut self, reach: Range<u64>) {
        self.letters = self.hull(&self.letters, &reach);
    }

    /// The letters of the contig from the first to the last of both ranges.
    pub(super) fn hull(&self, left: &Range<u64>, right: &Range<u64>) -> Range<u64> {
        left.start.min(right.start)..left.end.max(right.end).min(self.length)
    }

    pub(in crate::formats) fn reaches_end(&self) -> bool {
        self.records.end == u64::MAX
    }

    pub(in crate::formats) fn is_whole(&self) -> bool {
        self.records.start == 0 && self.reaches_end()
    }
}
