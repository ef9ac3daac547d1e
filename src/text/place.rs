//! Where a letter stands.

/// The place of a letter in its contig. Places sort in the order in which hits are reported.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Place {
    pub(crate) end: usize,
    /// 0 throughout a contig without segments.
    pub(crate) segment: usize,
    pub(crate) overhang: usize,
}

impl Place {
    /// The first place whose `end` is at least this.
    pub(crate) fn first_at(end: usize) -> Self {
        Self { end, segment: 0, overhang: 0 }
    }
}

/// One letter of a contig. The letters of different alternatives can share a place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Letter {
    Reference { position: usize },
    Allele { site: usize, allele: usize, offset: usize },
}
