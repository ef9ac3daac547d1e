//! What the exact engines share: an automaton, and the scan that drives it along all paths.

use super::scan::{Scan, Wanted};
use crate::error::Result;
use crate::text::sites::{Site, Strings};
use crate::text::traverse::{Traveller, traverse};

/// An occurrence ends at `offset` in the string being read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Ending {
    pub(crate) offset: usize,
    /// Which of the automaton's probes; 0 if it has one.
    pub(crate) lane: usize,
    pub(crate) distance: u8,
}

/// Knows the least distance of each prefix of a probe from the end of any path read so far.
pub(crate) trait Automaton {
    type State: Clone;

    /// The state in which no prefix is active.
    fn idle(&self) -> Self::State;

    /// Reads a string, and reports the least distance of each occurrence that ends in it.
    fn read(&mut self, state: &mut Self::State, letters: &[u8], report: &mut impl FnMut(Ending));

    /// Keeps the lesser distance of each prefix.
    fn merge(&mut self, into: &mut Self::State, other: &Self::State);

    /// Reads each of one or more strings from `entry`, and overwrites `exit` with the merged
    /// result. With [`Wanted::BestOfSegment`], one ending of the least distance is enough.
    #[inline]
    fn cross(
        &mut self,
        entry: &Self::State,
        strings: Strings,
        _wanted: Wanted,
        exit: &mut Self::State,
        report: &mut impl FnMut(Ending),
    ) {
        exit.clone_from(entry);
        self.read(exit, strings.get(0), report);
        if strings.len() > 1 {
            let mut branch = self.idle();
            for letters in strings.iter().skip(1) {
                branch.clone_from(entry);
                self.read(&mut branch, letters, report);
                self.merge(exit, &branch);
            }
        }
    }

    /// Roughly the most nanoseconds that a letter takes, to pace the checks for cancellation.
    fn letter_cost(&self) -> usize;
}

/// Runs an automaton over the scan's stretch. `probes` has the number of each lane's probe.
pub(crate) fn run(automaton: &mut impl Automaton, probes: &[u32], scan: &mut Scan) -> Result<()> {
    let (contig, stretch) = (scan.contig, scan.stretch);
    let mut driver = Driver { automaton, probes, scan, letters_read: 0, reported: Vec::new() };
    traverse(contig, &stretch.itinerary.legs, &mut driver)
}

struct Driver<'d, 'a, 'p, A> {
    automaton: &'d mut A,
    probes: &'d [u32],
    scan: &'d mut Scan<'a, 'p>,
    letters_read: usize,
    /// The last (site, ending) at each offset, up to a bound: a thousand alleles of a repeat
    /// report the same places.
    reported: Vec<Option<(usize, Ending)>>,
}

impl<A: Automaton> Traveller for Driver<'_, '_, '_, A> {
    type State = A::State;

    fn idle(&self) -> A::State {
        self.automaton.idle()
    }

    #[inline]
    fn reference(&mut self, state: &mut A::State, start: usize, letters: &[u8]) {
        self.letters_read += letters.len();
        self.automaton.read(state, letters, &mut |ending| {
            let place = self.scan.contig.reference_place(start + ending.offset);
            self.scan.matches.push(place, self.probes[ending.lane], ending.distance);
        });
    }

    #[inline]
    fn alleles(&mut self, entry: &A::State, site: &Site, exit: &mut A::State) {
        const REMEMBERED: usize = 1 << 16;
        self.letters_read += site.strings.total_letters() + site.strings.len();
        // The best of a site that is cut by a region may lie outside the region.
        let ends = &self.scan.stretch.ends;
        let whole = ends.start <= (site.start + 1).min(site.end) && site.end < ends.end;
        let wanted = if whole { self.scan.wanted } else { Wanted::EveryPlace };
        self.automaton.cross(entry, site.strings, wanted, exit, &mut |ending| {
            let slot = ending.offset % REMEMBERED;
            if slot >= self.reported.len() {
                self.reported.resize(slot + 1, None);
            }
            let known = self.reported[slot].is_some_and(|(index, last)| {
                (index, last.offset, last.lane) == (site.index, ending.offset, ending.lane)
                    && last.distance <= ending.distance
            });
            if !known {
                self.reported[slot] = Some((site.index, ending));
                let place = self.scan.contig.allele_place(site, ending.offset);
                self.scan.matches.push(place, self.probes[ending.lane], ending.distance);
            }
        });
    }

    #[inline]
    fn merge(&mut self, into: &mut A::State, other: &A::State) {
        self.automaton.merge(into, other);
    }

    #[inline]
    fn proceed(&mut self, position: usize) -> Result<bool> {
        self.scan
            .pulse
            .tick(std::mem::take(&mut self.letters_read) * self.automaton.letter_cost())?;
        Ok(position <= self.scan.matches.places().end.end)
    }
}
