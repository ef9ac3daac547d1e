//! Finds the witness of a match, and spells it.
//!
//! The witness has the fewest mismatches, then the fewest alleles. Further ties go to the path
//! that, read from right to left, first takes the reference or the earlier allele.

use std::collections::HashMap;

use super::forward_trace::Trace;
use crate::engine::matches::Match;
use crate::engine::scan::Routes;
use crate::engine::walk::{Exhausted, Goal, Score, Walker};
use crate::error::{Error, Result};
use crate::pattern::Probe;
use crate::progress::Pulse;
use crate::text::Contig;
use crate::text::place::Letter;

/// The path of an occurrence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Witness {
    pub(crate) last: Letter,
    /// From right to left, with that of `last` if it has one.
    pub(crate) alleles: Vec<usize>,
}

impl Witness {
    /// Fills `letters` with the end of its path, and returns where they start on the reference.
    pub(crate) fn spell(&self, contig: &Contig, letters: &mut [u8]) -> usize {
        let mut remaining = letters.len();
        // Returns how many letters of the piece were left over, once the buffer is full.
        let mut prepend = |piece: &[u8]| {
            let taken = piece.len().min(remaining);
            letters[remaining - taken..remaining].copy_from_slice(&piece[piece.len() - taken..]);
            remaining -= taken;
            (remaining == 0).then_some(piece.len() - taken)
        };
        let mut position = match self.last {
            Letter::Reference { position } => position + 1,
            Letter::Allele { site, .. } => contig.sites.get(site).end,
        };
        for &allele in &self.alleles {
            let site = contig.sites.site_of(allele);
            if let Some(unused) = prepend(&contig.reference[site.end..position]) {
                return site.end + unused;
            }
            let mut piece = contig.sites.allele_letters(allele);
            if let Letter::Allele { allele: last, offset, .. } = self.last
                && last == allele
            {
                piece = &piece[..=offset];
            }
            if let Some(unused) = prepend(piece) {
                return (site.start + unused).min(site.end);
            }
            position = site.start;
        }
        prepend(&contig.reference[..position]).expect("a witness has as many letters as its probe")
    }
}

/// Traces the witnesses of a sorted list of matches.
#[derive(Debug, Default)]
pub(crate) struct Tracer {
    walker: Walker,
    /// Steps that walks may take beyond their own allowance.
    spare_steps: isize,
    step_limit: Option<usize>,
    /// For the probes whose walks took too long, the witnesses of all their remaining matches.
    traces: HashMap<u32, Trace>,
}

impl Tracer {
    /// Starts on a new list, from a stretch of this weight.
    pub(crate) fn reset(&mut self, weight: usize, step_limit: Option<usize>) {
        self.traces.clear();
        (self.spare_steps, self.step_limit) = (4 * weight as isize, step_limit);
    }

    /// Finds the witness of the first of `matches`.
    pub(crate) fn trace(
        &mut self,
        (contig, probe): (&Contig, &Probe),
        matches: &[Match],
        witness: &mut Witness,
        routes: &mut Routes,
        pulse: &mut Pulse,
    ) -> Result<()> {
        let first = matches[0];
        if !self.traces.contains_key(&first.probe) {
            if let Ok(found) = self.walk(contig, probe, first, witness) {
                return confirmed(found);
            }
            routes.add("witnesses traced forwards", 1);
            let remaining = matches.iter().filter(|other| other.probe == first.probe);
            self.traces.insert(first.probe, Trace::new(contig, probe, remaining, pulse)?);
        }
        confirmed(self.traces[&first.probe].witness(first.place, witness))
    }

    fn walk(
        &mut self,
        contig: &Contig,
        probe: &Probe,
        found: Match,
        witness: &mut Witness,
    ) -> Result<bool, Exhausted> {
        let allowance = 64 + probe.len() as isize;
        let mismatches = u32::from(found.distance);
        let mut goal = Goal {
            below: Score { mismatches, alleles: u32::MAX },
            least_mismatches: mismatches,
            steps: self.step_limit.map_or(allowance + self.spare_steps, |steps| steps as isize),
        };
        let mut outcome = Ok(());
        contig.letters_at(found.place, |last| {
            match outcome.and_then(|()| self.walker.walk(contig, probe, last, &mut goal)) {
                Ok(true) => {
                    witness.last = last;
                    witness.alleles.clear();
                    witness.alleles.extend_from_slice(self.walker.alleles());
                }
                Ok(false) => {}
                Err(exhausted) => outcome = Err(exhausted),
            }
        });
        self.spare_steps = goal.steps.clamp(0, self.spare_steps);
        outcome.map(|()| goal.below.alleles < u32::MAX)
    }
}

/// Only a packed file that was altered, checksums and all, can have a match without a witness.
fn confirmed(has_witness: bool) -> Result<()> {
    if has_witness {
        Ok(())
    } else {
        Err(Error::input("the text's planes disagree with its letters; pack it again"))
    }
}
