//! A tile written out as an `.eds` file has it, one token for each letter, brace and comma. This
//! serves where sites are too crowded for a tape, provided that they do not overlap.

use std::ops::Range;

use super::contig::Contig;
use super::place::Letter;
use super::tape::{LEAD_IN, base_set};
use crate::error::Result;

// A letter is its base set, which has at most one bit.
const OPEN: u8 = 0b0011;
const COMMA: u8 = 0b1100;
const CLOSE: u8 = OPEN | COMMA;

/// What the tokens of a tile cover: its positions, widened to whole sites.
#[derive(Clone, Debug)]
pub(crate) struct TokenSpan {
    positions: Range<usize>,
    sites: Range<usize>,
}

impl TokenSpan {
    /// `None` if its sites overlap.
    pub(crate) fn new(contig: &Contig, tile: Range<usize>) -> Option<Self> {
        let (mut sites, mut positions) =
            (contig.sites.starting_in(tile.start..tile.end + 1), tile.clone());
        contig.sites.reaching(tile.start + 1, |site| {
            (sites.start, positions.start) =
                (sites.start.min(site.index), positions.start.min(site.start));
        });
        let columns = contig.sites.columns();
        let (starts, ends) = (&columns.starts[sites.clone()], &columns.ends[sites.clone()]);
        positions.end = positions.end.max(ends.last().map_or(0, |&end| end as usize));
        // An ED-string has no overlaps, and a search should not pay to find that out.
        let apart = contig.segments().is_some()
            || ends.iter().zip(starts.iter().skip(1)).all(|(end, next)| end <= next);
        apart.then_some(Self { positions, sites })
    }

    /// The tokens before a position that lies after the sites below `site`, and before the rest.
    fn tokens_before(&self, contig: &Contig, position: usize, site: usize) -> usize {
        let sites = self.sites.start..site;
        position - self.positions.start + 2 * sites.len() + contig.sites.weight(sites)
    }

    pub(crate) fn len(&self, contig: &Contig) -> usize {
        self.tokens_before(contig, self.positions.end, self.sites.end)
    }

    /// The tokens, after an empty lead-in.
    pub(crate) fn write(&self, contig: &Contig) -> Result<Vec<u8>> {
        let mut tokens = vec![0; LEAD_IN];
        tokens.try_reserve(self.len(contig))?;
        let mut append = |letters: &[u8], then: Option<u8>| {
            tokens.extend(letters.iter().map(|&letter| base_set(letter)));
            tokens.extend(then);
        };
        let mut position = self.positions.start;
        for site in self.sites.clone().map(|index| contig.sites.get(index)) {
            append(&contig.reference[position..site.start], Some(OPEN));
            let mut alternative = &contig.reference[site.start..site.end];
            for next in site.strings.iter() {
                append(std::mem::replace(&mut alternative, next), Some(COMMA));
            }
            append(alternative, Some(CLOSE));
            position = site.end;
        }
        append(&contig.reference[position..self.positions.end], None);
        Ok(tokens)
    }

    /// The letter that a token stands for, if it is one.
    pub(crate) fn locate(&self, contig: &Contig, token: usize) -> Option<Letter> {
        let opening = |site| self.tokens_before(contig, contig.sites.start(site), site);
        let in_reference =
            |position| (position < self.positions.end).then_some(Letter::Reference { position });
        let Some(index) = last_where(self.sites.clone(), |site| opening(site) <= token) else {
            return in_reference(self.positions.start + token);
        };
        let site = contig.sites.get(index);
        let within = token.checked_sub(opening(index) + 1)?;
        let Some(after_reference) = within.checked_sub(site.end - site.start) else {
            return in_reference(site.start + within);
        };
        if let Some(after_site) = after_reference.checked_sub(contig.sites.weight(index..index + 1))
        {
            return in_reference(site.end + after_site.checked_sub(1)?);
        }
        let offsets = site.strings.offsets;
        let comma = |allele: usize| allele + (offsets[allele] - offsets[0]) as usize;
        let allele = last_where(0..site.strings.len(), |allele| comma(allele) <= after_reference)?;
        let offset = after_reference.checked_sub(comma(allele) + 1)?;
        Some(Letter::Allele { site: index, allele: site.first_allele + allele, offset })
    }
}

/// The last of the numbers at the start of `range` that pass a test.
fn last_where(mut range: Range<usize>, passes: impl Fn(usize) -> bool) -> Option<usize> {
    let mut last = None;
    while !range.is_empty() {
        let middle = range.start.midpoint(range.end);
        if passes(middle) {
            (last, range.start) = (Some(middle), middle + 1);
        } else {
            range.end = middle;
        }
    }
    last
}
