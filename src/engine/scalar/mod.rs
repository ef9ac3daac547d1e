//! The portable engine: bit-parallel automata over one probe, for any alphabet.

pub(crate) mod counters;
mod levels;

use super::automaton::{self, Automaton};
use super::scan::Scan;
use crate::error::Result;
use crate::pattern::Probe;
use counters::Counters;
use levels::Levels;

/// Something to do with an automaton whose type depends on m and k.
pub(crate) trait WithAutomaton {
    type Output;

    fn call(self, automaton: impl Automaton<State: Send> + Send + 'static) -> Self::Output;
}

/// Builds the quickest automaton for the probe, and hands it to `task`.
pub(crate) fn with_automaton<T: WithAutomaton>(probe: &Probe, k: u8, task: T) -> T::Output {
    match (probe.len(), k) {
        (..=64, 0) => task.call(Levels::<1>::new(probe)),
        (..=64, 1) => task.call(Levels::<2>::new(probe)),
        (..=64, 2) => task.call(Levels::<3>::new(probe)),
        (..=64, 3) => task.call(Levels::<4>::new(probe)),
        (..=64, 4) => task.call(Levels::<5>::new(probe)),
        (_, ..=1) => task.call(Counters::<1>::new(probe, k)),
        (_, ..=3) => task.call(Counters::<2>::new(probe, k)),
        (_, ..=15) => task.call(Counters::<4>::new(probe, k)),
        _ => task.call(Counters::<8>::new(probe, k)),
    }
}

pub(crate) fn search(probe: &Probe, number: u32, k: u8, scan: &mut Scan) -> Result<()> {
    struct Search<'s, 'a, 'p>(u32, &'s mut Scan<'a, 'p>);

    impl WithAutomaton for Search<'_, '_, '_> {
        type Output = Result<()>;

        fn call(self, mut automaton: impl Automaton) -> Result<()> {
            automaton::run(&mut automaton, &[self.0], self.1)
        }
    }

    scan.routes.add("scalar scans", 1);
    with_automaton(probe, k, Search(number, scan))
}

/// Groups the text letters that a probe cannot tell apart.
pub(crate) struct LetterClasses {
    pub(crate) class_of: [u8; 256],
    /// One letter of each class.
    pub(crate) examples: Vec<u8>,
}

impl LetterClasses {
    pub(crate) fn new<'a>(probes: impl IntoIterator<Item = &'a Probe>) -> Self {
        let mut named = [false; 256];
        for probe in probes {
            let letters = if probe.is_plain() { probe.letters() } else { &crate::alphabet::BASES };
            letters.iter().for_each(|&letter| named[usize::from(letter)] = true);
        }
        let mut examples: Vec<u8> =
            (0..=255).filter(|&letter| named[usize::from(letter)]).collect();
        let mut class_of = [examples.len() as u8; 256];
        for (class, &letter) in examples.iter().enumerate() {
            class_of[usize::from(letter)] = class as u8;
        }
        examples.extend((0..=255).find(|&letter| !named[usize::from(letter)]));
        Self { class_of, examples }
    }
}

/// Bit `j` is set where `holds(64 * word + j)`, for the positions of the probe.
fn position_bits(probe: &Probe, word: usize, holds: impl Fn(usize) -> bool) -> u64 {
    let positions = 64 * word..probe.len().min(64 * word + 64);
    positions.fold(0, |bits, position| bits | u64::from(holds(position)) << (position % 64))
}
