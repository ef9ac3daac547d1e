//! Turns VCF-style alleles into sites.

use std::ops::Range;

use super::facts::Facts;
use super::sites::{SiteList, Sites};
use crate::error::{Error, Result, TryGrow};

/// One ALT allele of a VCF record.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Variant<'a> {
    /// Where `reference` starts, from 0: the VCF's POS less one.
    pub start: u64,
    /// REF.
    pub reference: &'a [u8],
    /// One ALT.
    pub alternative: &'a [u8],
    /// ID.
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

#[derive(Debug)]
struct Entry {
    span: Range<usize>,
    letters: Vec<u8>,
    trims: [u8; 2],
    frequency: f32,
    note: String,
}

/// Collects the alleles of a contig in any order.
#[derive(Debug, Default)]
pub(crate) struct VariantList(Vec<Entry>);

impl VariantList {
    pub(crate) fn push(&mut self, variant: &Variant, reference: &[u8]) -> Result<()> {
        let start = variant.start as usize;
        let (mut old, mut new) = (variant.reference, variant.alternative);
        if reference.get(start..start + old.len()) != Some(old) {
            return Err(Error::input("REF differs from the reference"));
        }
        let mut trims = [0; 2];
        while old.len() > 1 && new.len() > 1 && old.last() == new.last() {
            (old, new, trims[1]) = (&old[..old.len() - 1], &new[..new.len() - 1], trims[1] + 1);
        }
        while !old.is_empty() && old.first() == new.first() {
            (old, new, trims[0]) = (&old[1..], &new[1..], trims[0] + 1);
        }
        while !old.is_empty() && old.last() == new.last() {
            (old, new, trims[1]) = (&old[..old.len() - 1], &new[..new.len() - 1], trims[1] + 1);
        }
        let start = start + usize::from(trims[0]);
        if old != new {
            self.0.push(Entry {
                span: start..start + old.len(),
                letters: new.to_vec(),
                trims,
                frequency: variant.frequency.unwrap_or(f32::NAN),
                note: variant.id.unwrap_or_default().to_owned(),
            });
        }
        Ok(())
    }

    pub(crate) fn finish(mut self) -> Result<(Sites, Facts)> {
        self.0.sort_by_key(|entry| (entry.span.start, entry.span.end));
        let (mut sites, mut notes, mut note_offsets) = (SiteList::default(), Vec::new(), vec![0]);
        for site in self.0.chunk_by(|a, b| a.span == b.span) {
            for entry in site {
                sites.push_allele(&entry.letters)?;
                notes.try_extend(entry.note.as_bytes())?;
                note_offsets.try_push(notes.len() as u64)?;
            }
            sites.close_site(site[0].span.clone())?;
        }
        let facts = Facts {
            trims: self.0.iter().map(|entry| entry.trims).collect::<Vec<_>>().into(),
            frequencies: self.0.iter().map(|entry| entry.frequency).collect::<Vec<_>>().into(),
            note_offsets: note_offsets.into(),
            notes: notes.into(),
        };
        Ok((sites.finish()?, facts))
    }
}
