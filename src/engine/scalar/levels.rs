//! Shift-Or with one word for each number of mismatches, for m <= 64 and small k.
//!
//! Bit j of level e is clear if the first j + 1 letters of the probe end here with at most e
//! mismatches:
//!
//! ```text
//! level[e] = (level[e] << 1 | mismatch) & (level[e - 1] << 1 | mismatch in brackets)
//! ```

use super::{LetterClasses, position_bits};
use crate::engine::automaton::{Automaton, Ending};
use crate::pattern::Probe;

/// `LEVELS` is k + 1.
pub(super) struct Levels<const LEVELS: usize> {
    mismatches: [u64; 256],
    fixed: u64,
    last: u64,
}

impl<const LEVELS: usize> Levels<LEVELS> {
    pub(super) fn new(probe: &Probe) -> Self {
        let LetterClasses { class_of, examples } = LetterClasses::new([probe]);
        let differing = |&letter| position_bits(probe, 0, |at| !probe.accepts(at, letter));
        let by_class: Vec<u64> = examples.iter().map(differing).collect();
        Self {
            mismatches: class_of.map(|class| by_class[usize::from(class)]),
            fixed: position_bits(probe, 0, |at| probe.is_fixed(at)),
            last: 1 << (probe.len() - 1),
        }
    }

    #[inline(always)]
    fn step(&self, levels: [u64; LEVELS], letter: u8) -> [u64; LEVELS] {
        let mismatch = self.mismatches[usize::from(letter)];
        let forbidden = mismatch & self.fixed;
        std::array::from_fn(|level| match level {
            0 => levels[0] << 1 | mismatch,
            _ => (levels[level] << 1 | mismatch) & (levels[level - 1] << 1 | forbidden),
        })
    }
}

impl<const LEVELS: usize> Automaton for Levels<LEVELS> {
    type State = [u64; LEVELS];

    fn idle(&self) -> Self::State {
        [!0; LEVELS]
    }

    #[inline]
    fn read(&mut self, state: &mut Self::State, letters: &[u8], report: &mut impl FnMut(Ending)) {
        let mut levels = *state;
        for (offset, &letter) in letters.iter().enumerate() {
            levels = self.step(levels, letter);
            if levels[LEVELS - 1] & self.last == 0 {
                report_least(levels, self.last, offset, report);
            }
        }
        *state = levels;
    }

    #[inline]
    fn merge(&mut self, into: &mut Self::State, other: &Self::State) {
        *into = std::array::from_fn(|level| into[level] & other[level]);
    }

    fn letter_cost(&self) -> usize {
        1
    }
}

#[cold]
#[inline(never)]
fn report_least<const LEVELS: usize>(
    levels: [u64; LEVELS],
    last: u64,
    offset: usize,
    report: &mut impl FnMut(Ending),
) {
    let distance = levels.iter().filter(|&level| level & last != 0).count() as u8;
    report(Ending { offset, lane: 0, distance });
}
