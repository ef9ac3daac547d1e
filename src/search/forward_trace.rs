//! Traces witnesses from left to right, in time linear in the text, where walking left from each
//! match would take too long. It breaks ties as the walk does.

use super::witness::Witness;
use crate::engine::matches::Match;
use crate::engine::walk::Score;
use crate::error::Result;
use crate::pattern::Probe;
use crate::progress::Pulse;
use crate::text::Contig;
use crate::text::itinerary::Itinerary;
use crate::text::place::{Letter, Place};
use crate::text::sites::Site;
use crate::text::traverse::{Traveller, traverse};

/// The witnesses of one probe at some places.
#[derive(Debug)]
pub(super) struct Trace {
    places: Vec<Place>,
    best: Vec<Option<(Prefix, Letter)>>,
    /// Lists of alleles that share their tails: (allele, the link to its left).
    links: Vec<(usize, Option<usize>)>,
}

/// The best way to end a prefix of the probe here.
#[derive(Clone, Copy, Debug, Default)]
struct Prefix {
    length: usize,
    score: Score,
    /// Its last allele, until a merge keeps it and gives it a link.
    allele: Option<usize>,
    link: Option<usize>,
}

impl Trace {
    pub(super) fn new<'m>(
        contig: &Contig,
        probe: &Probe,
        matches: impl Iterator<Item = &'m Match> + Clone,
        pulse: &mut Pulse,
    ) -> Result<Self> {
        let k = matches.clone().map(|found| found.distance).max().map_or(0, u32::from);
        let places: Vec<_> = matches.map(|found| found.place).collect();
        let ends = places[0].end..places[places.len() - 1].end + 1;
        let trace = Self { best: vec![None; places.len()], places, links: Vec::new() };
        let mut tracing = Tracing { contig, probe, k, trace, pulse, work: 0 };
        traverse(contig, &Itinerary::new(contig, ends, probe.len() - 1).legs, &mut tracing)?;
        Ok(tracing.trace)
    }

    /// Says whether there is one.
    pub(super) fn witness(&self, place: Place, witness: &mut Witness) -> bool {
        let best = self.places.binary_search(&place).ok().and_then(|index| self.best[index]);
        let Some((prefix, last)) = best else { return false };
        let links = std::iter::successors(prefix.link, |&link| self.links[link].1);
        witness.last = last;
        witness.alleles.clear();
        witness
            .alleles
            .extend(prefix.allele.into_iter().chain(links.map(|link| self.links[link].0)));
        true
    }
}

struct Tracing<'a, 'p> {
    contig: &'a Contig,
    probe: &'a Probe,
    k: u32,
    trace: Trace,
    pulse: &'a mut Pulse<'p>,
    work: usize,
}

impl Tracing<'_, '_> {
    fn read(&mut self, state: &mut Vec<Prefix>, empty: Prefix, letter: u8, last: Letter) {
        self.work += state.len();
        state.push(empty);
        state.retain_mut(|prefix| {
            prefix.score.mismatches += self.probe.letter_cost(prefix.length, letter);
            prefix.length += 1;
            prefix.score.mismatches <= self.k
        });
        if state.first().is_some_and(|prefix| prefix.length == self.probe.len()) {
            let whole = state.remove(0);
            if let Ok(index) = self.trace.places.binary_search(&self.contig.place(last)) {
                let rank = |prefix: Prefix| (prefix.score, prefix.allele);
                let best = &mut self.trace.best[index];
                if best.is_none_or(|(old, _)| rank(whole) < rank(old)) {
                    *best = Some((whole, last));
                }
            }
        }
    }
}

/// Keeps the better prefix of each length, that of `into` in a tie.
fn keep_best(into: &mut Vec<Prefix>, other: &[Prefix], mut adopt: impl FnMut(Prefix) -> Prefix) {
    let mut mine = std::mem::take(into).into_iter().peekable();
    for &theirs in other {
        into.extend(std::iter::from_fn(|| mine.next_if(|prefix| prefix.length > theirs.length)));
        let rival = mine.next_if(|prefix| prefix.length == theirs.length);
        into.push(
            rival.filter(|rival| rival.score <= theirs.score).unwrap_or_else(|| adopt(theirs)),
        );
    }
    into.extend(mine);
}

impl Traveller for Tracing<'_, '_> {
    /// The longest first.
    type State = Vec<Prefix>;

    fn idle(&self) -> Self::State {
        Vec::new()
    }

    fn reference(&mut self, state: &mut Self::State, start: usize, letters: &[u8]) {
        for (position, &letter) in (start..).zip(letters) {
            self.read(state, Prefix::default(), letter, Letter::Reference { position });
        }
    }

    fn alleles(&mut self, entry: &Self::State, site: &Site, exit: &mut Self::State) {
        exit.clear();
        for (allele, letters) in site.alleles() {
            let enter = |mut prefix: Prefix| {
                prefix.score.alleles += 1;
                Prefix { allele: Some(allele), ..prefix }
            };
            let mut branch: Vec<_> = entry.iter().copied().map(enter).collect();
            for (offset, &letter) in letters.iter().enumerate() {
                let last = Letter::Allele { site: site.index, allele, offset };
                self.read(&mut branch, enter(Prefix::default()), letter, last);
            }
            keep_best(exit, &branch, |prefix| prefix);
        }
    }

    fn merge(&mut self, into: &mut Self::State, other: &Self::State) {
        let links = &mut self.trace.links;
        keep_best(into, other, |mut prefix| {
            if let Some(allele) = prefix.allele.take() {
                links.push((allele, prefix.link.replace(links.len())));
            }
            prefix
        });
    }

    fn proceed(&mut self, _: usize) -> Result<bool> {
        self.pulse.tick(std::mem::take(&mut self.work)).map(|()| true)
    }
}
