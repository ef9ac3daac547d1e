//! Shift-And over the tokens of an ED-string, in 512 stripes at once.
//!
//! Every lane keeps three states, and each token picks what happens to them:
//!
//! ```text
//! letter   current = step(current)
//! {        entry = current, exit = nothing
//! ,        exit |= current, current = entry
//! }        current |= exit
//! ```
//!
//! A stripe starts with every prefix active, so it can report too much but never too little. A
//! warm-up on the end of the stripe before it takes away nearly all of the excess.

use std::ops::Range;

use super::kernel::Survivor;
use super::vector::{Vector, Vectorized};
use crate::pattern::Probe;
use crate::text::planes::{Lanes, Row};

/// Past this, the scalar counters are as quick.
const MAX_MISMATCHES: u8 = 8;
const WARM_UP_ROWS: usize = 384;

/// One prefix at one number of mismatches.
#[derive(Clone, Copy)]
struct States {
    current: Lanes,
    entry: Lanes,
    exit: Lanes,
}

/// The automaton for the last letters of a probe.
pub(super) struct TokenAutomaton {
    /// The distinct base sets of the window.
    sets: Vec<u8>,
    /// For each letter, its index in `sets` and whether it stands in brackets.
    letters: Vec<(usize, bool)>,
    levels: usize,
    /// For each letter but the last, and each level.
    states: Vec<States>,
}

impl TokenAutomaton {
    pub(super) fn new(probe: &Probe, k: u8) -> Option<Self> {
        if k > MAX_MISMATCHES || probe.len() < 2 {
            return None;
        }
        let levels = usize::from(k) + 1;
        let window = probe.len().saturating_sub(16 + 4 * levels)..probe.len();
        let mut sets: Vec<u8> = window.clone().map(|position| probe.accepted(position)).collect();
        sets.sort_unstable();
        sets.dedup();
        let letter = |position| {
            (sets.partition_point(|&set| set < probe.accepted(position)), probe.is_fixed(position))
        };
        let all = Lanes::splat(true);
        let states =
            vec![States { current: all, entry: all, exit: all }; (window.len() - 1) * levels];
        Some(Self { letters: window.map(letter).collect(), sets, levels, states })
    }

    /// The rows to read, and then [`Self::pass_on`], before row 0.
    pub(super) fn warm_up_rows(height: usize) -> Range<usize> {
        height.saturating_sub(WARM_UP_ROWS)..height
    }

    /// Hands each stripe's states to the next stripe.
    pub(super) fn pass_on(&mut self) {
        for States { current, entry, exit } in &mut self.states {
            for lanes in [current, entry, exit] {
                let mut carry = 1;
                lanes
                    .0
                    .iter_mut()
                    .for_each(|word| (*word, carry) = (*word << 1 | carry, *word >> 63));
            }
        }
    }

    /// Roughly the nanoseconds for a row.
    pub(super) fn row_cost(&self) -> usize {
        2 * self.states.len()
    }
}

/// Reads some rows, and appends the tokens at which the window may end.
pub(super) struct ReadTokens<'a> {
    pub(super) automaton: &'a mut TokenAutomaton,
    pub(super) planes: &'a [Row],
    pub(super) rows: Range<usize>,
    pub(super) survivors: Option<&'a mut Vec<Survivor>>,
}

impl Vectorized for ReadTokens<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Vector>(mut self) {
        let TokenAutomaton { sets, letters, levels, states } = self.automaton;
        let (none, levels) = (V::splat(false), *levels);
        let mut matching = [none; 16];
        for row in self.rows {
            let [a, c, g, t] = &self.planes[row];
            let bases = [!V::load(a), !V::load(c), !V::load(g), !V::load(t)];
            let (opening, closing) = (bases[0] & bases[1], bases[2] & bases[3]);
            let (open, comma, close) = (opening & !closing, closing & !opening, opening & closing);
            let letter = !(opening | closing);
            for (matching, &set) in matching.iter_mut().zip(&*sets) {
                let mut offered = V::splat(set > 15);
                for base in (0..4).filter(|base| set >> base & 1 != 0) {
                    offered = offered | bases[base];
                }
                *matching = offered & letter;
            }

            // From the longest prefix down, so that the shorter ones still have their old states.
            for (position, &(set, fixed)) in letters.iter().enumerate().rev() {
                let (matches, spare) = (matching[set], if fixed { none } else { letter });
                let (shorter, longer) = states.split_at_mut(position * levels);
                let shorter = &shorter[shorter.len().saturating_sub(levels)..];
                let (mut fewer, mut stepped) = (none, none);
                for level in 0..levels {
                    let before = match shorter.get(level) {
                        Some(states) => V::load(&states.current),
                        None => !none,
                    };
                    (stepped, fewer) = (before & matches | fewer & spare, before);
                    let Some(states) = longer.get_mut(level) else { continue };
                    let (current, entry, exit) =
                        (V::load(&states.current), V::load(&states.entry), V::load(&states.exit));
                    states.current =
                        (stepped | current & opening | entry & comma | exit & close).store();
                    states.entry = (current & open | entry & !open).store();
                    states.exit = (current & comma | exit & !open).store();
                }
                if longer.is_empty()
                    && !(!stepped).is_all_ones()
                    && let Some(survivors) = &mut self.survivors
                {
                    let survivor =
                        |lane| Survivor { row: row as u32, stripe: lane as u16, mismatches: 0 };
                    survivors.extend(stepped.store().ones().map(survivor));
                }
            }
        }
    }
}
