//! Finds the spellings that haplotypes have at a place, and who carries each.

use super::witness::Witness;
use crate::error::{Error, Result};
use crate::pattern::Probe;
use crate::progress::Pulse;
use crate::text::Contig;
use crate::text::haplotypes::Panel;
use crate::text::place::Place;

/// The haplotypes that spell a hit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Carriers {
    haplotypes: Vec<usize>,
    known: bool,
}

impl Carriers {
    /// How many there are. The reference is not one of them.
    pub fn count(&self) -> usize {
        self.haplotypes.len()
    }

    /// Their numbers in [`Text::haplotypes`](crate::Text::haplotypes), in ascending order.
    pub fn haplotypes(&self) -> impl Iterator<Item = usize> {
        self.haplotypes.iter().copied()
    }

    /// False if any of them is a carrier only under a phase that the input leaves open.
    pub fn is_phase_known(&self) -> bool {
        self.known
    }
}

pub(super) struct SpellingFinder<'a> {
    _panel: &'a Panel,
    _k: u8,
}

impl<'a> SpellingFinder<'a> {
    pub(super) fn new(panel: &'a Panel, k: u8) -> Self {
        Self { _panel: panel, _k: k }
    }

    /// Hands `emit` each distinct spelling, with its mismatches and carriers, in a fixed order.
    pub(super) fn for_each(
        &mut self,
        _contig: &Contig,
        _probe: &Probe,
        _place: Place,
        _pulse: &mut Pulse,
        _emit: impl FnMut(&Witness, u8, Carriers) -> Result<()>,
    ) -> Result<()> {
        Err(Error::usage("haplotypes are not available"))
    }
}
