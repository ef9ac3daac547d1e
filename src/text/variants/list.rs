//! Collects a contig's trimmed alleles in any order, and sorts and merges them into sites.

use std::ops::Range;

use super::StringList;
use crate::error::{Error, Result, TryGrow};
use crate::limits::MAX_ALLELES_PER_CONTIG;
use crate::pages;
use crate::text::facts::{Facts, split_note};
use crate::text::sites::{SiteList, Sites};

/// An allele as one record gives it. The other fields are those of [`Facts`].
pub(super) struct Entry<'a> {
    pub(super) span: Range<usize>,
    pub(super) letters: &'a [u8],
    pub(super) trims: [u8; 2],
    pub(super) frequency: f32,
    pub(super) note: &'a [u8],
}

/// Entries, numbered in the order of their arrival.
#[derive(Debug, Default)]
pub(crate) struct VariantList {
    spans: Vec<(usize, usize)>,
    letters: StringList,
    trims: Vec<[u8; 2]>,
    frequencies: Vec<f32>,
    notes: StringList,
}

/// Which allele each entry became, as (entry, allele): by site, and within one by arrival.
pub(crate) type Merger = Vec<(u32, u32)>;

impl VariantList {
    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.spans.len()
    }

    /// Adds an entry, wholly or not at all.
    #[inline(always)]
    pub(super) fn push(&mut self, entry: &Entry) -> Result<()> {
        let len = self.len();
        if len == MAX_ALLELES_PER_CONTIG {
            return Err(Error::limit(format!("a contig has more than {len} alternatives")));
        }
        let mut grow = || {
            self.letters.push(entry.letters)?;
            self.trims.try_push(entry.trims)?;
            self.frequencies.try_push(entry.frequency)?;
            self.notes.push(entry.note)?;
            self.spans.try_push((entry.span.start, entry.span.end))
        };
        grow().inspect_err(|_| {
            self.letters.truncate(len);
            self.trims.truncate(len);
            self.frequencies.truncate(len);
            self.notes.truncate(len);
        })
    }

    pub(crate) fn finish(mut self) -> Result<(Sites, Facts, Merger)> {
        let mut merger = Merger::new();
        pages::reserve(&mut merger, self.len())?;
        merger.extend((0..self.len() as u32).map(|entry| (entry, 0)));
        // The spans and letters are freed before the facts are copied.
        let (spans, letters) = (std::mem::take(&mut self.spans), std::mem::take(&mut self.letters));
        let sites = make_sites(&mut merger, spans, letters)?.finish()?;
        let facts = self.make_facts(&merger, sites.allele_count())?;
        Ok((sites, facts, merger))
    }

    /// An allele has the label of its first entry, and the first ID and frequency that are given.
    fn make_facts(mut self, merger: &Merger, alleles: usize) -> Result<Facts> {
        // For each allele, the entries that give its label and its ID.
        let mut sources: Vec<[u32; 2]> = Vec::new();
        pages::reserve(&mut sources, alleles)?;
        for &(entry, allele) in merger {
            let Some([first, named]) = sources.get_mut(allele as usize) else {
                sources.push([entry; 2]);
                continue;
            };
            if self.frequencies[*first as usize].is_nan() {
                self.frequencies[*first as usize] = self.frequencies[entry as usize];
            }
            if matches!(self.notes.get(*named as usize), [] | [b'\t', ..]) {
                *named = entry;
            }
        }
        let (mut trims, mut frequencies, mut notes) =
            (Vec::new(), Vec::new(), StringList::default());
        pages::reserve(&mut trims, alleles)?;
        pages::reserve(&mut frequencies, alleles)?;
        for [first, named] in sources.into_iter().map(|pair| pair.map(|entry| entry as usize)) {
            trims.push(self.trims[first]);
            frequencies.push(self.frequencies[first]);
            if first == named {
                notes.push(self.notes.get(first))?;
            } else {
                notes.bytes.try_extend(split_note(self.notes.get(named)).0)?;
                notes.push(split_note(self.notes.get(first)).1)?;
            }
        }
        let (note_offsets, notes) = notes.into_columns();
        Ok(Facts { trims: trims.into(), frequencies: frequencies.into(), note_offsets, notes })
    }
}

/// Sorts the merger, and fills in its alleles.
fn make_sites(
    merger: &mut Merger,
    spans: Vec<(usize, usize)>,
    letters: StringList,
) -> Result<SiteList> {
    let span = |&(entry, _): &(u32, u32)| spans[entry as usize];
    sort_nearly_sorted(merger, span);
    let (mut sites, mut alleles, mut by_letters) = (SiteList::default(), 0, Vec::new());
    for site in merger.chunk_by_mut(|a, b| span(a) == span(b)) {
        // First each entry points to the first of its site with the same letters.
        if site.len() > 1 {
            by_letters.clear();
            by_letters.try_reserve(site.len())?;
            by_letters
                .extend((site.iter().map(|&(entry, _)| letters.get(entry as usize))).zip(0..));
            by_letters.sort_unstable();
            for same in by_letters.chunk_by(|a, b| a.0 == b.0) {
                same.iter().for_each(|&(_, index): &(_, u32)| site[index as usize].1 = same[0].1);
            }
        }
        for index in 0..site.len() {
            let (entry, first) = site[index];
            site[index].1 = if first as usize == index {
                sites.push_allele(letters.get(entry as usize))?;
                alleles += 1;
                alleles - 1
            } else {
                site[first as usize].1
            };
        }
        let (start, end) = span(&site[0]);
        sites.close_site(start..end)?;
    }
    Ok(sites)
}

/// A stable sort. Trimming moves the alleles of a sorted file by a few places each, which leaves
/// runs too short for the standard sort to use; insertion mends that in one pass.
fn sort_nearly_sorted<T: Copy, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    let mut moves_left = 8 * items.len();
    for index in 1..items.len() {
        let own = key(&items[index]);
        let moves = items[..index].iter().rev().take_while(|other| key(other) > own).count();
        if moves > moves_left {
            return items.sort_by_key(key);
        } else if moves > 0 {
            moves_left -= moves;
            items[index - moves..=index].rotate_right(1);
        }
    }
}
