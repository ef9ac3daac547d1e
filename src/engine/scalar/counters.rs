//! Shift-Add with bit-sliced counters, for any m and k.
//!
//! Each prefix of the probe has a counter of `BITS` bits, which starts at 2^BITS - (k + 1) and
//! so overflows at mismatch k + 1. A letter costs O(log k) operations for every 64 prefixes, and
//! nothing for those beyond the longest that is active.

use std::ops::{BitAnd, BitOr, BitXor, Not};

use super::{LetterClasses, position_bits};
use crate::engine::automaton::{Automaton, Ending};
use crate::pattern::Probe;

/// As many counters as `W` has bits. The digits of one that is not active mean nothing.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sliced<W, const BITS: usize> {
    pub(crate) active: W,
    /// The least significant first.
    pub(crate) digits: [W; BITS],
}

impl<W, const BITS: usize> Sliced<W, BITS>
where
    W: Copy + BitAnd<Output = W> + BitOr<Output = W> + BitXor<Output = W> + Not<Output = W>,
{
    /// Adds one where `mismatch` is set.
    #[inline(always)]
    pub(crate) fn count(mut self, mismatch: W, forbidden: W) -> Self {
        let mut carry = mismatch;
        for digit in &mut self.digits {
            (*digit, carry) = (*digit ^ carry, *digit & carry);
        }
        self.active = self.active & !(carry | forbidden);
        self
    }

    /// The lesser of each pair of counters.
    #[inline(always)]
    pub(crate) fn least(mut self, other: Self) -> Self {
        let mut other_less = self.digits[0] & !other.digits[0];
        for bit in 1..BITS {
            let (mine, theirs) = (self.digits[bit], other.digits[bit]);
            other_less = mine & !theirs | other_less & !(mine ^ theirs);
        }
        let take = other.active & (other_less | !self.active);
        for bit in 0..BITS {
            self.digits[bit] = self.digits[bit] & !take | other.digits[bit] & take;
        }
        self.active = self.active | other.active;
        self
    }
}

/// The value at which a counter of `bits` bits starts.
pub(crate) fn bias(bits: usize, k: u8) -> u32 {
    (1 << bits) - 1 - u32::from(k)
}

/// Counter j of word w is for the prefix of 64 w + j + 1 letters.
pub(crate) type Word<const BITS: usize> = Sliced<u64, BITS>;

impl<const BITS: usize> Word<BITS> {
    pub(crate) const INACTIVE: Self = Self { active: 0, digits: [0; BITS] };

    /// The value of one counter.
    #[inline]
    pub(crate) fn value(&self, counter: usize) -> u32 {
        (0..BITS).map(|bit| ((self.digits[bit] >> counter & 1) as u32) << bit).sum()
    }

    /// Moves every counter up by one, and takes the top one of `below` as the lowest.
    #[inline(always)]
    fn shifted(self, below: Self) -> Self {
        Self {
            active: self.active << 1 | below.active >> 63,
            digits: std::array::from_fn(|bit| self.digits[bit] << 1 | below.digits[bit] >> 63),
        }
    }
}

pub(crate) struct Counters<const BITS: usize> {
    class_of: [u8; 256],
    /// For each letter class and word: the mismatches, and those that end an occurrence at once.
    masks: Vec<[u64; 2]>,
    words: usize,
    last_counter: usize,
    bias: u32,
}

impl<const BITS: usize> Counters<BITS> {
    pub(crate) fn new(probe: &Probe, k: u8) -> Self {
        let LetterClasses { class_of, examples } = LetterClasses::new([probe]);
        let words = probe.len().div_ceil(64);
        let mut masks = Vec::with_capacity(examples.len() * words);
        for letter in examples {
            masks.extend((0..words).map(|word| {
                let mismatch = position_bits(probe, word, |at| !probe.accepts(at, letter));
                let free = position_bits(probe, word, |at| {
                    probe.accepts(at, letter) || !probe.is_fixed(at)
                });
                [mismatch, !free]
            }));
        }
        Self { class_of, masks, words, last_counter: (probe.len() - 1) % 64, bias: bias(BITS, k) }
    }
}

impl<const BITS: usize> Automaton for Counters<BITS> {
    /// At least one word; inactive words at the top may be left off.
    type State = Vec<Word<BITS>>;

    fn idle(&self) -> Self::State {
        vec![Word::INACTIVE]
    }

    fn read(&mut self, state: &mut Self::State, letters: &[u8], report: &mut impl FnMut(Ending)) {
        let digits = std::array::from_fn(|bit| u64::from(self.bias >> bit & 1) << 63);
        let empty_prefix = Word { active: 1 << 63, digits };
        // Nearly always only the first word is active, so it stays in registers.
        let mut first = state[0];
        for (offset, &letter) in letters.iter().enumerate() {
            let masks = &self.masks[usize::from(self.class_of[usize::from(letter)]) * self.words..];
            let mut below = first;
            first = first.shifted(empty_prefix).count(masks[0][0], masks[0][1]);
            if state.len() == 1
                && (below.active >> 63
                    | first.active >> self.last_counter & u64::from(self.words == 1))
                    == 0
            {
                continue;
            }
            state[0] = first;
            if state.len() < self.words
                && (state.len() == 1 || state[state.len() - 1].active >> 63 != 0)
            {
                state.push(Word::INACTIVE);
            }
            for (word, &[mismatch, forbidden]) in state.iter_mut().zip(masks).skip(1) {
                below = std::mem::replace(word, word.shifted(below).count(mismatch, forbidden));
            }
            if let Some(last) = state.get(self.words - 1)
                && last.active >> self.last_counter & 1 != 0
            {
                let distance = (last.value(self.last_counter) - self.bias) as u8;
                report(Ending { offset, lane: 0, distance });
            }
            while state.len() > 1 && state[state.len() - 1].active == 0 {
                state.pop();
            }
        }
        state[0] = first;
    }

    fn merge(&mut self, into: &mut Self::State, other: &Self::State) {
        if into.len() < other.len() {
            into.resize(other.len(), Word::INACTIVE);
        }
        into.iter_mut().zip(other).for_each(|(mine, theirs)| *mine = mine.least(*theirs));
    }

    fn letter_cost(&self) -> usize {
        self.words * BITS
    }
}
