//! Splits a text, or a region of it, into jobs that can run in any order.

use std::ops::Range;

use crate::engine::scan::Stretch;
use crate::error::Result;
use crate::text::itinerary::{Itinerary, leg_weight};
use crate::text::region::Region;
use crate::text::{Contig, Text};

/// A stretch of one contig.
#[derive(Debug)]
pub(crate) struct Task {
    pub(crate) contig: usize,
    pub(crate) stretch: Stretch,
    /// Its share of [`Jobs::letters`].
    pub(crate) letters: u64,
}

/// Yields jobs from left to right. A job is one task, or many on short contigs.
#[derive(Clone, Debug)]
pub(crate) struct Jobs<'a> {
    text: &'a Text,
    contigs: Range<usize>,
    region: Option<Region>,
    /// The first `end` of the current contig that no job has yet.
    next_end: usize,
    context: usize,
}

impl<'a> Jobs<'a> {
    pub(crate) fn new(text: &'a Text, region: Option<&str>, longest_probe: usize) -> Result<Self> {
        let region = text.region_to_search(region, longest_probe)?;
        let contigs = region.as_ref().map_or(0..text.contigs.len(), |r| r.contig..r.contig + 1);
        Ok(Self { text, contigs, region, next_end: 0, context: longest_probe - 1 })
    }

    /// The reference letters of all jobs.
    pub(crate) fn letters(&self) -> u64 {
        self.text.contigs[self.contigs.clone()]
            .iter()
            .map(|contig| letters(&self.ends(contig)))
            .sum()
    }

    fn ends(&self, contig: &Contig) -> Range<usize> {
        let length = contig.reference.len();
        let Some(Region { ends, .. }) = &self.region else { return 0..length + 1 };
        let local = |end: u64| end.saturating_sub(contig.origin).min(length as u64 + 1) as usize;
        local(*ends.start())..local(ends.end().saturating_add(1))
    }

    fn next_task(&mut self) -> Option<Task> {
        loop {
            let number = self.contigs.clone().next()?;
            let contig = &self.text.contigs[number];
            let all = self.ends(contig);
            let start = self.next_end.max(all.start);
            if start < all.end {
                let stretch = self.stretch(contig, start..all.end);
                self.next_end = stretch.ends.end;
                return Some(Task { contig: number, letters: letters(&stretch.ends), stretch });
            }
            (self.contigs.start, self.next_end) = (number + 1, 0);
        }
    }

    /// The first tile of `ends`, or as many as outweigh their context. That keeps the time
    /// linear where the context is long, as it is after a million empty alternatives.
    fn stretch(&self, contig: &Contig, ends: Range<usize>) -> Stretch {
        let mut tiles = 1;
        loop {
            let last_tile = contig.planes.tile_of(ends.start) + tiles - 1;
            let chosen =
                ends.start..ends.end.min(contig.planes.positions_of(last_tile, contig).end + 1);
            let itinerary = Itinerary::new(contig, chosen.clone(), self.context);
            let weight = itinerary.weight(contig);
            let own = leg_weight(contig, &(chosen.start.saturating_sub(1)..chosen.end - 1));
            if chosen.end == ends.end || weight <= 2 * own + CHEAP_CONTEXT {
                return Stretch { ends: chosen, itinerary, weight };
            }
            tiles *= 2;
        }
    }
}

const CHEAP_CONTEXT: usize = 1 << 12;

fn letters(ends: &Range<usize>) -> u64 {
    (ends.start.max(1)..ends.end).len() as u64
}

impl Iterator for Jobs<'_> {
    type Item = Vec<Task>;

    fn next(&mut self) -> Option<Vec<Task>> {
        let (mut job, mut weight) = (Vec::new(), 0);
        while let Some(task) = self.next_task() {
            weight += task.stretch.weight + 1;
            let enough = self.text.contigs[task.contig].planes.tile_letters / 4;
            job.push(task);
            if weight >= enough {
                break;
            }
        }
        (!job.is_empty()).then_some(job)
    }
}
