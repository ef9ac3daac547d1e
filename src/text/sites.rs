//! The sites of a contig and their alleles, in flat arrays.
//!
//! An allele is a non-reference alternative. Sites are sorted by (start, end), and alleles are
//! numbered through the contig in that order. Insertions at one point follow each other on a
//! path, in the order of their sites; only an ED-string has more than one.

use std::ops::Range;

use super::column::Column;
use super::directory::Directory;
use crate::error::{Error, Result, TryGrow};
use crate::limits::MAX_ALLELES_PER_CONTIG;
use crate::pages;

/// Strings stored end to end: string `i` is `letters[offsets[i]..offsets[i + 1]]`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Strings<'a> {
    pub(crate) offsets: &'a [u64],
    pub(crate) letters: &'a [u8],
}

impl<'a> Strings<'a> {
    #[inline]
    pub(crate) fn len(self) -> usize {
        self.offsets.len() - 1
    }

    #[inline]
    pub(crate) fn get(self, index: usize) -> &'a [u8] {
        &self.letters[self.offsets[index] as usize..self.offsets[index + 1] as usize]
    }

    #[inline]
    pub(crate) fn iter(self) -> impl DoubleEndedIterator<Item = &'a [u8]> + ExactSizeIterator {
        self.offsets.windows(2).map(|ends| &self.letters[ends[0] as usize..ends[1] as usize])
    }

    #[inline]
    pub(crate) fn total_letters(self) -> usize {
        (self.offsets[self.len()] - self.offsets[0]) as usize
    }
}

/// Alternatives for the reference span `start..end`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Site<'a> {
    pub(crate) index: usize,
    pub(crate) start: usize,
    pub(crate) end: usize,
    pub(crate) first_allele: usize,
    pub(crate) strings: Strings<'a>,
}

impl<'a> Site<'a> {
    /// Each allele's number and letters.
    #[inline]
    pub(crate) fn alleles(&self) -> impl DoubleEndedIterator<Item = (usize, &'a [u8])> + use<'a> {
        (self.first_allele..self.first_allele + self.strings.len()).zip(self.strings.iter())
    }

    /// Whether an allele with these letters puts one letter in the place of one.
    #[inline]
    pub(crate) fn is_snp(&self, letters: &[u8]) -> bool {
        self.end - self.start == 1 && letters.len() == 1
    }
}

/// The stored arrays of [`Sites`].
#[derive(Debug)]
pub(crate) struct SiteColumns {
    pub(crate) starts: Column<u64>,
    pub(crate) ends: Column<u64>,
    /// One more than there are sites.
    pub(crate) first_alleles: Column<u32>,
    /// Site numbers, sorted by (end, number).
    pub(crate) by_end: Column<u32>,
    /// One more than there are alleles.
    pub(crate) letter_offsets: Column<u64>,
    pub(crate) letters: Column<u8>,
}

#[derive(Debug)]
pub(crate) struct Sites {
    columns: SiteColumns,
    by_end: Directory,
    /// A tree of the greatest ends: level 0 has one for each `FAN_OUT` sites, and so on up.
    reach: Vec<Vec<u64>>,
}

const FAN_OUT: usize = 16;

impl Sites {
    /// The columns must be consistent, as [`SiteList`] makes them.
    pub(crate) fn new(columns: SiteColumns) -> Self {
        let by_end = Directory::new(columns.by_end.iter().map(|&site| columns.ends[site as usize]));
        let mut reach: Vec<Vec<u64>> = Vec::new();
        loop {
            let below = reach.last().map_or(&columns.ends[..], Vec::as_slice);
            if below.len() <= FAN_OUT {
                break;
            }
            reach.push(
                below.chunks(FAN_OUT).map(|ends| ends.iter().fold(0, |a, &b| a.max(b))).collect(),
            );
        }
        Self { columns, by_end, reach }
    }

    pub(crate) fn columns(&self) -> &SiteColumns {
        &self.columns
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.columns.starts.len()
    }

    pub(crate) fn allele_count(&self) -> usize {
        self.columns.letter_offsets.len() - 1
    }

    #[inline(always)]
    pub(crate) fn get(&self, index: usize) -> Site<'_> {
        let columns = &self.columns;
        let first_allele = columns.first_alleles[index] as usize;
        let offsets =
            &columns.letter_offsets[first_allele..=columns.first_alleles[index + 1] as usize];
        Site {
            index,
            start: columns.starts[index] as usize,
            end: columns.ends[index] as usize,
            first_allele,
            strings: Strings { offsets, letters: &columns.letters },
        }
    }

    /// The start of a site; `usize::MAX` past the last one.
    #[inline]
    pub(crate) fn start(&self, index: usize) -> usize {
        self.columns.starts.get(index).map_or(usize::MAX, |&start| start as usize)
    }

    #[inline]
    pub(crate) fn allele_letters(&self, allele: usize) -> &[u8] {
        Strings { offsets: &self.columns.letter_offsets, letters: &self.columns.letters }
            .get(allele)
    }

    pub(crate) fn site_of(&self, allele: usize) -> Site<'_> {
        // Every site has an allele and most have just one, so each bound gives a closer one.
        let firsts = &*self.columns.first_alleles;
        let high = allele.min(self.len() - 1);
        let low = high.saturating_sub((firsts[high] as usize).saturating_sub(allele));
        let high = high.min(low + allele - firsts[low] as usize);
        self.get(low + firsts[low..=high].partition_point(|&first| first as usize <= allele) - 1)
    }

    /// How many sites start before `position`.
    pub(crate) fn count_starting_before(&self, position: usize) -> usize {
        // Those that end before it are among them, and most of the others follow at once.
        let known = position.checked_sub(1).map_or(0, |last| self.count_ending_by(last));
        let starts = &self.columns.starts[known..];
        let near = starts.get(FAN_OUT).filter(|&&start| start as usize >= position);
        let starts = if near.is_some() { &starts[..FAN_OUT] } else { starts };
        known + starts.partition_point(|&start| (start as usize) < position)
    }

    /// The numbers of the sites that start in `positions`.
    pub(crate) fn starting_in(&self, positions: Range<usize>) -> Range<usize> {
        self.count_starting_before(positions.start)..self.count_starting_before(positions.end)
    }

    /// How many sites end at or before `position`: the rank from which to walk left.
    #[inline]
    pub(crate) fn count_ending_by(&self, position: usize) -> usize {
        let near = self.by_end.near(position);
        let ended = |&site: &u32| self.columns.ends[site as usize] as usize <= position;
        near.start + self.columns.by_end[near].partition_point(ended)
    }

    /// The site whose span is just the letter at `position`.
    pub(crate) fn replacing_letter(&self, position: usize) -> Option<Site<'_>> {
        let starting = self.starting_in(position..position + 1);
        let insertions =
            self.columns.ends[starting.clone()].partition_point(|&end| end as usize == position);
        starting
            .into_iter()
            .nth(insertions)
            .map(|index| self.get(index))
            .filter(|site| site.end == position + 1)
    }

    /// The rank from which to walk left after passing back through `site`.
    pub(crate) fn rank_before(&self, site: &Site) -> usize {
        let rank = self.count_ending_by(site.start);
        if site.start < site.end {
            return rank;
        }
        // The insertions at a point are its last sites in both orders.
        rank - 1 - (self.columns.by_end[rank - 1] as usize - site.index)
    }

    /// The site with this rank in the order of (end, number).
    #[inline]
    pub(crate) fn by_end(&self, rank: usize) -> Site<'_> {
        self.get(self.columns.by_end[rank] as usize)
    }

    /// The end of the site just below `rank` in that order.
    #[inline]
    pub(crate) fn end_below(&self, rank: usize) -> Option<usize> {
        let site = self.columns.by_end[rank.checked_sub(1)?];
        Some(self.columns.ends[site as usize] as usize)
    }

    /// Visits in order the sites with `start < position <= end`, however far away they start.
    pub(crate) fn reaching<'a>(&'a self, position: usize, mut visit: impl FnMut(Site<'a>)) {
        let before = self.count_starting_before(position);
        self.descend(self.reach.len(), 0, before, position as u64, &mut visit);
    }

    fn descend<'a>(
        &'a self,
        level: usize,
        first: usize,
        before: usize,
        position: u64,
        visit: &mut impl FnMut(Site<'a>),
    ) {
        let ends = level.checked_sub(1).map_or(&self.columns.ends[..], |level| &self.reach[level]);
        let last = (first + FAN_OUT).min(before.div_ceil(FAN_OUT.pow(level as u32)));
        for node in (first..last).filter(|&node| ends[node] >= position) {
            match level {
                0 => visit(self.get(node)),
                _ => self.descend(level - 1, node * FAN_OUT, before, position, visit),
            }
        }
    }

    /// The letters of these sites' alleles, with one more for each allele: what a scan reads.
    pub(crate) fn weight(&self, sites: Range<usize>) -> usize {
        let below = |site: usize| {
            let allele = self.columns.first_alleles[site] as usize;
            allele + self.columns.letter_offsets[allele] as usize
        };
        below(sites.end) - below(sites.start)
    }
}

/// Collects sites, which must arrive sorted by (start, end).
#[derive(Debug)]
pub(crate) struct SiteList {
    starts: Vec<u64>,
    ends: Vec<u64>,
    first_alleles: Vec<u32>,
    letter_offsets: Vec<u64>,
    letters: Vec<u8>,
}

impl Default for SiteList {
    fn default() -> Self {
        let (starts, ends, letters) = Default::default();
        Self { starts, ends, first_alleles: vec![0], letter_offsets: vec![0], letters }
    }
}

impl SiteList {
    /// Adds an allele to the site that the next [`Self::close_site`] ends.
    #[inline(always)]
    pub(crate) fn push_allele(&mut self, letters: &[u8]) -> Result<()> {
        if self.letter_offsets.len() > MAX_ALLELES_PER_CONTIG {
            return Err(Error::limit(format!(
                "a contig has more than {MAX_ALLELES_PER_CONTIG} alternatives"
            )));
        }
        match *letters {
            [letter] => self.letters.try_push(letter),
            _ => self.letters.try_extend(letters),
        }?;
        self.letter_offsets.try_push(self.letters.len() as u64)
    }

    #[inline(always)]
    pub(crate) fn close_site(&mut self, span: Range<usize>) -> Result<()> {
        self.starts.try_push(span.start as u64)?;
        self.ends.try_push(span.end as u64)?;
        self.first_alleles.try_push(self.letter_offsets.len() as u32 - 1)
    }

    pub(crate) fn finish(self) -> Result<Sites> {
        let mut by_end = Vec::new();
        pages::reserve(&mut by_end, self.starts.len())?;
        by_end.extend(0..self.starts.len() as u32);
        if !self.ends.is_sorted() {
            // A stable sort, and quick on the nearly sorted.
            by_end.sort_by_key(|&site| self.ends[site as usize]);
        }
        Ok(Sites::new(SiteColumns {
            starts: self.starts.into(),
            ends: self.ends.into(),
            first_alleles: self.first_alleles.into(),
            by_end: by_end.into(),
            letter_offsets: self.letter_offsets.into(),
            letters: self.letters.into(),
        }))
    }
}
