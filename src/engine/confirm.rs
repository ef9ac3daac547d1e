//! Turns what a filter finds on a tape into matches.

use std::ops::Range;

use super::scan::Scan;
use super::walk::{Exhausted, Goal, Walker};
use crate::pattern::Probe;
use crate::text::Contig;
use crate::text::place::Letter;
use crate::text::tape::{Patch, WINDOW, locate};

/// What it costs to start a walk, in its steps.
const STEPS_TO_START: isize = 16;
/// Roughly the letters that the scalar automaton reads in the time of one step.
pub(crate) const LETTERS_PER_STEP: usize = 6;

/// The last window of a probe fits at a cell.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Candidate<'a> {
    pub(crate) probe: &'a Probe,
    pub(crate) number: u32,
    pub(crate) cell: usize,
    pub(crate) mismatches: u8,
}

/// Confirms the candidates of one tape.
pub(crate) struct Confirmer<'a> {
    main: Range<usize>,
    patches: &'a [Patch],
    k: u8,
    walker: Walker,
}

impl<'a> Confirmer<'a> {
    pub(crate) fn new(main: Range<usize>, patches: &'a [Patch], k: u8) -> Self {
        Self { main, patches, k, walker: Walker::default() }
    }

    /// Records the candidate if that needs no walk, and says whether it did. For a probe of one
    /// window, the main part is exact on the paths that take only SNPs; the patches add the rest.
    #[inline]
    pub(crate) fn settle(&self, found: Candidate, length: usize, scan: &mut Scan) -> bool {
        let (exact, position) =
            (length <= WINDOW && found.cell < self.main.len(), self.main.start + found.cell);
        if exact && position + 1 >= length {
            scan.matches.push(
                scan.contig.reference_place(position),
                found.number,
                found.mismatches,
            );
        }
        exact
    }

    /// Records the candidate if it is a match, and takes what that cost from `steps`.
    #[inline]
    pub(crate) fn confirm(
        &mut self,
        found: Candidate,
        steps: &mut isize,
        scan: &mut Scan,
    ) -> Result<(), Exhausted> {
        let (contig, length) = (scan.contig, found.probe.len());
        if self.settle(found, length, scan) {
            return Ok(());
        }
        let last = match locate(contig, &self.main, self.patches, found.cell, length.min(WINDOW)) {
            None => return Ok(()),
            Some(Letter::Reference { position }) => best_letter(contig, found.probe, position),
            Some(letter) => letter,
        };
        self.walk(found.probe, found.number, last, steps, scan)
    }

    /// Records the best occurrence that ends in a letter, and takes what that cost from `steps`.
    #[inline]
    pub(crate) fn walk(
        &mut self,
        probe: &Probe,
        number: u32,
        last: Letter,
        steps: &mut isize,
        scan: &mut Scan,
    ) -> Result<(), Exhausted> {
        let mut goal = Goal::within(self.k, *steps - STEPS_TO_START);
        let outcome = self.walker.walk(scan.contig, probe, last, &mut goal);
        *steps = goal.steps;
        if outcome? {
            scan.matches.push(scan.contig.place(last), number, goal.below.mismatches as u8);
        }
        Ok(())
    }
}

/// The reference letter at a position, or a SNP there that suits the probe's end better.
fn best_letter(contig: &Contig, probe: &Probe, position: usize) -> Letter {
    let suits = |letter| probe.accepts(probe.len() - 1, letter);
    if !suits(contig.reference[position])
        && let Some(site) = contig.sites.replacing_letter(position)
        && let Some((allele, _)) =
            site.alleles().find(|(_, letters)| site.is_snp(letters) && suits(letters[0]))
    {
        return Letter::Allele { site: site.index, allele, offset: 0 };
    }
    Letter::Reference { position }
}
