//! The segments of an ED-string or alignment.

use super::column::Column;
use super::directory::Directory;
use super::sites::{SiteList, Sites};
use crate::error::{Result, TryGrow};

/// Numbers the segments. Only those with several alternatives are sites.
#[derive(Debug)]
pub(crate) struct Segments {
    /// Where each segment ends on the reference.
    pub(crate) ends: Column<u64>,
    /// Each site's segment.
    pub(crate) of_sites: Column<u64>,
    directory: Directory,
}

impl Segments {
    pub(crate) fn new(ends: Column<u64>, of_sites: Column<u64>) -> Self {
        Self { directory: Directory::new(ends.iter().copied()), ends, of_sites }
    }

    /// The segment of a reference letter.
    #[inline]
    pub(crate) fn containing(&self, position: usize) -> usize {
        let near = self.directory.near(position);
        near.start + self.ends[near].partition_point(|&end| end as usize <= position)
    }
}

/// Collects the segments of a contig from left to right.
#[derive(Debug, Default)]
pub(crate) struct SegmentList {
    ends: Vec<u64>,
    of_sites: Vec<u64>,
    sites: SiteList,
    has_alleles: bool,
}

impl SegmentList {
    /// Adds stored letters as a further alternative of the open segment.
    #[inline(always)]
    pub(crate) fn push_allele(&mut self, letters: &[u8]) -> Result<()> {
        self.has_alleles = true;
        self.sites.push_allele(letters)
    }

    /// Ends the open segment, whose first alternative runs up to `end` on the reference.
    #[inline(always)]
    pub(crate) fn close_segment(&mut self, end: usize) -> Result<()> {
        if std::mem::take(&mut self.has_alleles) {
            let start = self.ends.last().map_or(0, |&start| start as usize);
            self.sites.close_site(start..end)?;
            self.of_sites.try_push(self.ends.len() as u64)?;
        }
        self.ends.try_push(end as u64)
    }

    pub(crate) fn finish(self) -> Result<(Sites, Segments)> {
        let segments = Segments::new(self.ends.into(), self.of_sites.into());
        Ok((self.sites.finish()?, segments))
    }
}
