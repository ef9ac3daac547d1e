//! Works out where a sample has fewer haplotypes than elsewhere, as men have on most of chrX.
//!
//! A haplotype is absent from the first to the last of a run of calls that lack it. A run that
//! begins with the sample's first call on the contig reaches back to the contig's start, and one
//! that ends with its last call reaches the contig's end.

use std::collections::BTreeMap;
use std::ops::Range;

use super::Panel;
use super::genotypes::GenotypeLists;
use super::sets::{Set, SetWriter};
use crate::error::{Result, TryGrow};
use crate::text::variants::StringList;

/// The (column, sample, ploidy) of a record's calls. Records share one as long as it holds.
pub(super) type Profile = Vec<(usize, usize, u8)>;

/// What each record of a contig says of ploidy.
#[derive(Debug, Default)]
pub(super) struct Marks {
    marks: Vec<Mark>,
    /// For each record, the columns of its profile that do not count, since their call is missing.
    missing: StringList,
}

#[derive(Clone, Copy, Debug)]
struct Mark {
    start: usize,
    end: usize,
    profile: usize,
    record: usize,
}

#[derive(Clone, Default)]
struct Presence {
    has_been_called: bool,
    absence: Option<Range<usize>>,
}

impl Marks {
    pub(super) fn is_empty(&self) -> bool {
        self.marks.is_empty()
    }

    pub(super) fn push(
        &mut self,
        Range { start, end }: Range<usize>,
        profile: usize,
        missing: &mut SetWriter,
    ) -> Result<()> {
        missing.write(&mut self.missing.bytes)?;
        self.missing.close()?;
        self.marks.try_push(Mark { start, end, profile, record: self.marks.len() })
    }

    /// Among the records from `start` on: the position by which each sample has had a call, and
    /// that from which each has one more. Between them, no other record bears on ploidy.
    pub(super) fn all_called(
        &mut self,
        start: usize,
        profiles: &[Profile],
        samples: usize,
    ) -> Option<(usize, usize)> {
        self.marks.sort_by_key(|mark| mark.start);
        let marks = self.marks[self.marks.partition_point(|mark| mark.start < start)..].iter();
        let completing = |marks: &mut dyn Iterator<Item = &Mark>| {
            let (mut is_called, mut left) = (vec![false; samples], samples);
            for mark in marks {
                for (sample, _) in self.calls(mark, profiles) {
                    left -= usize::from(!std::mem::replace(&mut is_called[sample], true));
                }
                if left == 0 {
                    return Some(mark.start);
                }
            }
            None
        };
        completing(&mut marks.clone()).zip(completing(&mut marks.rev()))
    }

    /// The sample and ploidy of each of a record's calls that is not missing.
    fn calls<'a>(
        &self,
        mark: &Mark,
        profiles: &'a [Profile],
    ) -> impl Iterator<Item = (usize, u8)> + use<'a> {
        let mut missing = Vec::new();
        Set(self.missing.get(mark.record)).for_each(|column| missing.push(column));
        let given = profiles[mark.profile]
            .iter()
            .filter(move |call| missing.binary_search(&call.0).is_err());
        given.map(|&(_, sample, ploidy)| (sample, ploidy))
    }

    /// Fills in the ploidy changes and absent haplotypes of `lists`.
    pub(super) fn finish(
        mut self,
        profiles: &[Profile],
        panel: &Panel,
        lists: &mut GenotypeLists,
    ) -> Result<()> {
        let is_full = |&(_, sample, ploidy): &(usize, usize, u8)| ploidy == panel.ploidies[sample];
        let mut alike = self.marks.chunk_by(|a, b| a.profile == b.profile);
        if alike.all(|marks| profiles[marks[0].profile].iter().all(is_full)) {
            return Ok(());
        }
        self.marks.sort_by_key(|mark| mark.start);
        let mut edges = self.absence_edges(profiles, panel)?;
        edges.sort_unstable();
        // Records overlap, and so may the absences of one haplotype.
        let (mut depths, mut writer) = (BTreeMap::new(), SetWriter::default());
        for edges in edges.chunk_by(|a, b| a.0 == b.0) {
            for &(_, haplotype, step) in edges {
                let depth = depths.entry(haplotype).or_insert(0);
                *depth += step;
                if *depth == 0 {
                    depths.remove(&haplotype);
                }
            }
            depths.keys().for_each(|&haplotype| writer.add(haplotype..haplotype + 1));
            writer.write(&mut lists.absent.bytes)?;
            lists.absent.close()?;
            lists.ploidy_changes.try_push(edges[0].0 as u64)?;
        }
        Ok(())
    }

    /// (position, haplotype, 1 where an absence starts or -1 where it ends)
    fn absence_edges(
        &self,
        profiles: &[Profile],
        panel: &Panel,
    ) -> Result<Vec<(usize, usize, isize)>> {
        let mut presences = vec![Presence::default(); panel.haplotypes.len()];
        let mut edges = Vec::new();
        let key = |mark: &Mark| (mark.profile, self.missing.get(mark.record));
        for marks in self.marks.chunk_by(|a, b| key(a) == key(b)) {
            let (start, end) =
                (marks[0].start, marks.iter().fold(0, |end, mark| mark.end.max(end)));
            for (sample, ploidy) in self.calls(&marks[0], profiles) {
                for (copy, haplotype) in panel.haplotypes_of(sample).enumerate().skip(1) {
                    let Presence { has_been_called, absence } = &mut presences[haplotype];
                    if copy >= usize::from(ploidy) {
                        let start = if *has_been_called { start } else { 0 };
                        let absence = absence.get_or_insert(start..end);
                        absence.end = absence.end.max(end);
                    } else if let Some(Range { start, end }) = absence.take() {
                        edges.try_extend(&[(start, haplotype, 1), (end, haplotype, -1)])?;
                    }
                    *has_been_called = true;
                }
            }
        }
        for (haplotype, presence) in presences.into_iter().enumerate() {
            if let Some(absence) = presence.absence {
                edges.try_push((absence.start, haplotype, 1))?;
            }
        }
        Ok(edges)
    }
}
