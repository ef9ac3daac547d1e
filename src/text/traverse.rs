//! Reads all paths of a contig at once: a state forks at a site's start and merges at its end.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::contig::Contig;
use super::itinerary::Leg;
use super::sites::Site;
use crate::error::Result;

/// Something that keeps a state for the paths read so far.
pub(crate) trait Traveller {
    type State;

    /// The state before any letter, which is also the neutral element of `merge`.
    fn idle(&self) -> Self::State;

    /// Reads the reference letters that begin at `start`.
    fn reference(&mut self, state: &mut Self::State, start: usize, letters: &[u8]);

    /// Overwrites `exit` with the merged result of reading each allele from `entry`.
    fn alleles(&mut self, entry: &Self::State, site: &Site, exit: &mut Self::State);

    /// At each position, `into` comes along the reference, and the sites follow in order.
    fn merge(&mut self, into: &mut Self::State, other: &Self::State);

    /// Whether a site can be passed over, as if it were not there.
    #[inline(always)]
    fn ignores(_: &Site) -> bool {
        false
    }

    /// Whether to go on from `position`.
    fn proceed(&mut self, position: usize) -> Result<bool>;
}

/// `proceed` is asked at least once in this many reference letters.
const STRIDE: usize = 1 << 12;

pub(crate) fn traverse<T: Traveller>(
    contig: &Contig,
    legs: &[Leg],
    traveller: &mut T,
) -> Result<()> {
    let (sites, reference) = (&contig.sites, &*contig.reference);
    let mut waiting = Waiting::default();
    let mut exit = traveller.idle();
    for leg in legs {
        while waiting.next_end < leg.start {
            waiting.pop();
        }
        let mut state = traveller.idle();
        let mut position = leg.start;
        let mut next_site = sites.count_starting_before(position);
        while traveller.proceed(position)? {
            while sites.start(next_site) <= leg.end && T::ignores(&sites.get(next_site)) {
                next_site += 1;
            }
            let site_start = sites.start(next_site);
            let stop = site_start.min(waiting.next_end).min(leg.end).min(position + STRIDE);
            traveller.reference(&mut state, position, &reference[position..stop]);
            position = stop;
            while waiting.next_end == position {
                traveller.merge(&mut state, waiting.pop());
            }
            if site_start != position {
                if position == leg.end {
                    break;
                }
                continue;
            }
            let site = sites.get(next_site);
            next_site += 1;
            traveller.alleles(&state, &site, &mut exit);
            // Most sites have nothing else starting or ending within them.
            if site.end <= sites.start(next_site).min(leg.end) && site.end < waiting.next_end {
                traveller.reference(&mut state, position, &reference[position..site.end]);
                traveller.merge(&mut state, &exit);
                position = site.end;
            } else {
                waiting.push(&site, &mut exit, || traveller.idle());
            }
        }
    }
    Ok(())
}

/// The states that have crossed a site and wait for the scan to reach its end.
struct Waiting<S> {
    /// (end, site, slot)
    queue: BinaryHeap<Reverse<(usize, usize, usize)>>,
    next_end: usize,
    slots: Vec<S>,
    free_slots: Vec<usize>,
}

impl<S> Default for Waiting<S> {
    fn default() -> Self {
        let (queue, slots, free_slots) = Default::default();
        Self { queue, next_end: usize::MAX, slots, free_slots }
    }
}

impl<S> Waiting<S> {
    /// Takes the state, and leaves a used one in its place.
    fn push(&mut self, site: &Site, state: &mut S, spare: impl FnOnce() -> S) {
        let slot = self.free_slots.pop().unwrap_or_else(|| {
            self.slots.push(spare());
            self.slots.len() - 1
        });
        std::mem::swap(&mut self.slots[slot], state);
        self.queue.push(Reverse((site.end, site.index, slot)));
        self.next_end = self.next_end.min(site.end);
    }

    fn pop(&mut self) -> &S {
        let Reverse((_, _, slot)) = self.queue.pop().expect("next_end is that of a waiting state");
        self.next_end = self.queue.peek().map_or(usize::MAX, |Reverse((end, ..))| *end);
        self.free_slots.push(slot);
        &self.slots[slot]
    }
}
