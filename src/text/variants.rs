//! Turns VCF-style alleles into sites.

mod intake;
mod list;
mod string_list;

use std::ops::Range;

pub(super) use intake::{Intake, Reference};
pub(crate) use list::{Merger, VariantList};
pub(super) use string_list::StringList;

/// One ALT allele of a VCF record.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Variant<'a> {
    /// Where `reference` starts, from 0: the VCF's POS less one.
    pub start: u64,
    /// REF.
    pub reference: &'a [u8],
    /// One ALT. `<DEL>` deletes the letters of REF after its first.
    pub alternative: &'a [u8],
    /// ID. A tab in it becomes a space.
    pub id: Option<&'a str>,
    /// The allele frequency.
    pub frequency: Option<f32>,
}

impl<'a> Variant<'a> {
    /// A variant without ID or frequency. Either string may be empty.
    pub fn new(start: u64, reference: &'a [u8], alternative: &'a [u8]) -> Self {
        Self { start, reference, alternative, id: None, frequency: None }
    }
}

/// What the alternatives of a record share.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Record<'a> {
    /// POS: from 1, with 0 for the telomere.
    pub(crate) position: u64,
    pub(crate) id: &'a [u8],
    pub(crate) reference: &'a [u8],
}

impl Record<'_> {
    /// The reference letters that REF and any symbolic deletion cover, from 0.
    pub(crate) fn span<'a>(
        &self,
        alternatives: impl Iterator<Item = Alternative<'a>>,
    ) -> Range<u64> {
        let start = self.position.saturating_sub(1);
        let deletions = alternatives.filter(|it| it.last.is_some() && intake::is_deletion(it.text));
        let end = start.saturating_add(self.reference.len() as u64);
        start..deletions.filter_map(|deletion| deletion.last).fold(end, u64::max)
    }
}

/// One ALT of a record.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Alternative<'a> {
    pub(crate) text: &'a [u8],
    pub(crate) frequency: Option<f32>,
    /// If it is a symbolic deletion, the POS of the last letter deleted.
    pub(crate) last: Option<u64>,
}
