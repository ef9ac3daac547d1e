//! Which parts of a contig a scan must read to know all that leads up to a stretch of it.

use std::collections::BinaryHeap;
use std::ops::Range;

use super::contig::Contig;
use super::sites::Site;

/// Reference letters `start..end`, with the sites that start anywhere in `start..=end`.
pub(crate) type Leg = Range<usize>;

/// Legs in order, with gaps between them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Itinerary {
    pub(crate) legs: Vec<Leg>,
}

impl Itinerary {
    /// Covers each letter whose place has its `end` in `ends`, and the `context` letters before
    /// it on every path. Those can lie far away, behind a deletion or many empty alternatives.
    pub(crate) fn new(contig: &Contig, ends: Range<usize>, context: usize) -> Self {
        let last = (ends.end - 1).min(contig.reference.len());
        let first = ends.start.saturating_sub(1).min(last);
        // Positions, each with the number of letters needed before it.
        let mut wanted = BinaryHeap::from([(first, context)]);
        contig.sites.reaching(first, |site| {
            let has_letters_here = site.strings.iter().any(|s| site.start + s.len() > first);
            if site.end > first && (site.end <= last || has_letters_here) {
                wanted.push((site.start, context));
            }
        });

        let mut legs = Vec::new();
        legs.push(first..last);
        while let Some((position, mut needed)) = wanted.pop() {
            while wanted.peek().is_some_and(|&(next, _)| next == position) {
                needed = needed.max(wanted.pop().map_or(0, |(_, other)| other));
            }
            let mut rank = contig.sites.count_ending_by(position);
            while needed > 0 && contig.sites.end_below(rank) == Some(position) {
                rank -= 1;
                let site = contig.sites.by_end(rank);
                if site.start < position {
                    wanted.push((site.start, needed.saturating_sub(shortest_allele(&site))));
                }
            }
            // Go left along the reference until something else happens.
            let next_wanted = wanted.peek().map_or(0, |&(next, _)| next);
            let next_end = contig.sites.end_below(rank).unwrap_or(0);
            let reached = position.saturating_sub(needed).max(next_wanted).max(next_end);
            if reached < position {
                wanted.push((reached, needed - (position - reached)));
            }
            match legs.last_mut() {
                Some(leg) if leg.start <= position => leg.start = leg.start.min(reached),
                _ => legs.push(reached..position),
            }
        }
        legs.reverse();
        Self { legs }
    }

    /// How many letters a scan of it reads, with one more for each allele.
    pub(crate) fn weight(&self, contig: &Contig) -> usize {
        self.legs.iter().map(|leg| leg_weight(contig, leg)).sum()
    }
}

pub(crate) fn leg_weight(contig: &Contig, leg: &Leg) -> usize {
    leg.len() + contig.sites.weight(contig.sites.starting_in(leg.start..leg.end + 1))
}

fn shortest_allele(site: &Site) -> usize {
    site.strings.iter().map(<[u8]>::len).min().unwrap_or(0)
}
