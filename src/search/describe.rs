//! Turns matches into hits.

use super::carriers::SpellingFinder;
use super::hit::Hit;
use super::index::{Index, Oriented};
use super::jobs::Task;
use super::options::QueryOptions;
use super::witness::{Tracer, Witness};
use crate::alphabet::complement;
use crate::engine::matches::Match;
use crate::engine::scan::Routes;
use crate::engine::simd::vector::prefetch;
use crate::error::Result;
use crate::pattern::{Probe, Strand};
use crate::progress::Pulse;
use crate::text::place::{Letter, Place};
use crate::text::{Contig, Text};

/// Which fields of a hit are filled in. Each level has those of the levels before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Detail {
    /// As `Places`, but perhaps with only the best hit of each segment.
    Segments,
    /// The contig, place, pattern, strand and distance.
    Places,
    /// `start`.
    Span,
    Everything,
}

pub(super) struct Describer<'a> {
    index: &'a Index,
    text: &'a Text,
    probes: &'a [Oriented<'a>],
    options: &'a QueryOptions,
    detail: Detail,
    tracer: Tracer,
    spellings: Option<SpellingFinder<'a>>,
}

impl<'a> Describer<'a> {
    pub(super) fn new(
        text: &'a Text,
        probes: &'a [Oriented<'a>],
        index: &'a Index,
        options: &'a QueryOptions,
        detail: Detail,
    ) -> Self {
        let panel = text.panel.as_ref().filter(|_| options.haplotypes);
        let spellings = panel.map(|panel| SpellingFinder::new(panel, index.k));
        Self { index, text, probes, options, detail, tracer: Tracer::default(), spellings }
    }

    /// Hands `emit` the hits of these sorted matches.
    pub(super) fn describe(
        &mut self,
        task: &Task,
        matches: &[Match],
        routes: &mut Routes,
        pulse: &mut Pulse,
        mut emit: impl FnMut(&Hit) -> Result<()>,
    ) -> Result<()> {
        let (contig, detail) = (&self.text.contigs[task.contig], self.detail);
        let mut hit = Hit { contig: task.contig, ..Hit::default() };
        let mut witness = Witness { last: Letter::Reference { position: 0 }, alleles: Vec::new() };
        self.tracer.reset(task.stretch.weight, self.options.tuning.walk_steps);
        for (index, &Match { place, probe, distance }) in matches.iter().enumerate() {
            self.prefetch(contig, &matches[index..]);
            let Oriented { pattern, strand, probe } = self.probes[probe as usize];
            (hit.pattern, hit.strand, hit.mismatches) = (pattern, strand, distance);
            (hit.end, hit.overhang) = (contig.origin + place.end as u64, place.overhang as u64);
            hit.segment = contig.segments().map(|_| place.segment as u64);
            if let Some(finder) = &mut self.spellings {
                // A haplotype is a path, so its hits are at places where some path has one.
                finder.for_each(contig, probe, place, pulse, |witness, mismatches, carriers| {
                    (hit.mismatches, hit.carriers) = (mismatches, Some(carriers));
                    fill(&mut hit, contig, probe, place, witness, detail);
                    emit(&hit)
                })?;
                continue;
            }
            if detail >= Detail::Span {
                let plain = reference_window(contig, probe, place);
                if plain
                    .and_then(|letters| probe.cost(probe.len(), letters, distance.into()))
                    .is_some()
                {
                    witness.last = Letter::Reference { position: place.end - 1 };
                    witness.alleles.clear();
                } else {
                    self.tracer.trace(
                        (contig, probe),
                        &matches[index..],
                        &mut witness,
                        routes,
                        pulse,
                    )?;
                }
                fill(&mut hit, contig, probe, place, &witness, detail);
            }
            emit(&hit)?;
        }
        Ok(())
    }

    /// With many patterns, each step from a match to its letters and name is a cache miss.
    #[inline]
    fn prefetch(&self, contig: &Contig, upcoming: &[Match]) {
        const STEP: usize = 6;
        let Some(far) = upcoming.get(3 * STEP) else { return };
        let (near, middle) = (upcoming[STEP], upcoming[2 * STEP]);
        prefetch(&self.probes[far.probe as usize]);
        if self.detail >= Detail::Span {
            prefetch(contig.reference.as_ptr().wrapping_add(far.place.end));
            let middle = self.probes[middle.probe as usize];
            prefetch(middle.probe);
            prefetch(&self.index.patterns[middle.pattern].name);
            let near = self.probes[near.probe as usize];
            prefetch(near.probe.letters().as_ptr());
            prefetch(self.index.patterns[near.pattern].name.as_ptr());
        }
    }
}

/// The reference letters that an occurrence at this place would have, if there can be one.
fn reference_window<'a>(contig: &'a Contig, probe: &Probe, place: Place) -> Option<&'a [u8]> {
    let start = place.end.checked_sub(probe.len()).filter(|_| place.overhang == 0)?;
    Some(&contig.reference[start..place.end])
}

fn fill(
    hit: &mut Hit,
    contig: &Contig,
    probe: &Probe,
    place: Place,
    witness: &Witness,
    detail: Detail,
) {
    if detail < Detail::Span {
        return;
    }
    hit.sequence.resize(probe.len(), 0);
    hit.start = contig.origin + witness.spell(contig, &mut hit.sequence) as u64;
    if detail < Detail::Everything {
        return;
    }
    let dotted = |(position, &letter)| if probe.accepts(position, letter) { b'.' } else { letter };
    hit.diff.clear();
    hit.diff.extend(hit.sequence.iter().enumerate().map(dotted));
    if hit.strand == Strand::Reverse {
        for letters in [&mut hit.sequence, &mut hit.diff] {
            letters.reverse();
            letters.iter_mut().for_each(|letter| *letter = complement(*letter));
        }
    }
    hit.ref_mismatches =
        reference_window(contig, probe, place).map(|plain| probe.mismatches(plain));
    hit.alleles.clear();
    hit.alleles.extend(witness.alleles.iter().rev().map(|&allele| contig.describe(allele)));
}
