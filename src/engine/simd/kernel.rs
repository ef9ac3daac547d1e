//! Counts the mismatches of a window against 512 stripes at once.
//!
//! A letter of the probe is one load from the planes. Four of them go through three carry-save
//! adders into a counter that starts at 2^BITS - (k + 1), so that it overflows at mismatch k + 1:
//!
//! ```text
//!    a  b    c  d
//!    |  |    |  |
//! -> (+) ---> (+) ->  ones
//!      \      /
//! ---->  (+)  ----->  twos
//!         |
//! ---->  (+)  ----->  fours ... overflow: the lane is dead
//! ```
//!
//! The first look at a row may join two or three letters into one *term*, which counts as one
//! mismatch if any of them is. That never counts too many, and needs fewer adders.

use std::ops::Range;

use super::sieve::Sieve;
use super::vector::{Vector, Vectorized};
use crate::engine::scalar::counters::bias;
use crate::text::planes::{Lanes, Row};
use crate::text::tape::WINDOW;

/// The most rows in one call: with their lead-in, they stay in the first-level cache.
pub(crate) const BLOCK_ROWS: usize = 64;

/// A window with at most k mismatches.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Survivor {
    pub(crate) row: u32,
    pub(crate) stripe: u16,
    pub(crate) mismatches: u8,
}

impl Survivor {
    /// Its number among the windows of stripes of this height.
    #[inline]
    pub(super) fn number(&self, height: usize) -> usize {
        usize::from(self.stripe) * height + self.row as usize
    }
}

/// Appends the survivors of a block of rows, whose length is a multiple of `ROW_STEP`.
pub(crate) struct Sift<'a> {
    pub(crate) planes: &'a [Row],
    /// How many rows of the planes lie between one window and the next.
    pub(crate) stride: usize,
    pub(crate) rows: Range<usize>,
    pub(crate) sieve: &'a Sieve,
    pub(crate) k: u8,
    pub(crate) survivors: &'a mut Vec<Survivor>,
}

impl Vectorized for Sift<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Vector>(self) {
        match self.k {
            0 => self.unrolled::<V, 0>(),
            1 => self.unrolled::<V, 1>(),
            2..4 => self.unrolled::<V, 2>(),
            4..8 => self.unrolled::<V, 3>(),
            8..16 => self.unrolled::<V, 4>(),
            _ => self.unrolled::<V, 5>(),
        }
    }
}

/// Any plane's number, a byte, is within this, so loads need no bounds checks.
const WINDOW_PLANES: usize = 4 * WINDOW;

impl Sift<'_> {
    #[inline(always)]
    fn unrolled<V: Vector, const BITS: usize>(self) {
        if V::UNROLL == 4 { self.sift::<V, BITS, 4>() } else { self.sift::<V, BITS, 1>() }
    }

    #[inline(always)]
    fn sift<V: Vector, const BITS: usize, const ROWS: usize>(self) {
        let Self { planes, stride, rows, sieve, k, survivors } = self;
        let (planes, start) = (planes.as_flattened(), Counter::<V, BITS>::new(k));
        let window = |row: usize| &planes[4 * stride * row..][..WINDOW_PLANES];
        let [singles, pairs, triples] = sieve.first_groups;
        let (triples, rest) = sieve.free.split_at(12 * triples);
        let (pairs, rest) = rest.split_at(8 * pairs);
        let (eights, four) = rest[..4 * singles].as_chunks::<8>();

        // A first look at a few letters, without a branch that depends on the text.
        let mut live_rows = 0u64;
        for row in rows.clone().step_by(ROWS) {
            let windows: [_; ROWS] = std::array::from_fn(|below| window(row + below));
            let mut counters = [start; ROWS];
            for &plane in &sieve.fixed {
                for (counter, window) in counters.iter_mut().zip(windows) {
                    counter.dead = counter.dead | V::load(&window[usize::from(plane)]);
                }
            }
            for group in triples.as_chunks::<3>().0.as_chunks().0 {
                for (counter, window) in counters.iter_mut().zip(windows) {
                    counter.add_terms(window, group);
                }
            }
            for group in pairs.as_chunks::<2>().0.as_chunks().0 {
                for (counter, window) in counters.iter_mut().zip(windows) {
                    counter.add_terms(window, group);
                }
            }
            for group in eights {
                for (counter, window) in counters.iter_mut().zip(windows) {
                    counter.add_eight(window, group);
                }
            }
            if let Some(group) = four.first_chunk() {
                for (counter, window) in counters.iter_mut().zip(windows) {
                    counter.add_four(window, group);
                }
            }
            for (below, counter) in counters.iter().enumerate() {
                live_rows |= u64::from(!counter.dead.is_all_ones()) << (row - rows.start + below);
            }
        }

        while live_rows != 0 {
            let row = rows.start + live_rows.trailing_zeros() as usize;
            live_rows &= live_rows - 1;
            let mut counter = start;
            counter.add_all(window(row), sieve);
            if !counter.dead.is_all_ones() {
                let mut digits = [Lanes::default(); BITS];
                for (lanes, digit) in digits.iter_mut().zip(counter.digits) {
                    *lanes = digit.store();
                }
                list_survivors(row, &counter.dead.store(), &digits, k, survivors);
            }
        }
    }
}

#[derive(Clone, Copy)]
struct Counter<V, const BITS: usize> {
    digits: [V; BITS],
    dead: V,
}

impl<V: Vector, const BITS: usize> Counter<V, BITS> {
    #[inline(always)]
    fn new(k: u8) -> Self {
        let mut digits = [V::splat(false); BITS];
        for (bit, digit) in digits.iter_mut().enumerate() {
            *digit = V::splat(bias(BITS, k) >> bit & 1 != 0);
        }
        Self { digits, dead: V::splat(false) }
    }

    /// Adds one bit of weight 2^`digit`.
    #[inline(always)]
    fn add_one(&mut self, digit: usize, mut carry: V) {
        for digit in self.digits.iter_mut().skip(digit) {
            (*digit, carry) = (*digit ^ carry, *digit & carry);
        }
        self.dead = self.dead | carry;
    }

    /// Adds two bits of weight 2^`digit`, and returns the carry.
    #[inline(always)]
    fn add_two(&mut self, digit: usize, a: V, b: V) -> V {
        let Some(digit) = self.digits.get_mut(digit) else { return a | b };
        let carry;
        (*digit, carry) = digit.full_add(a, b);
        carry
    }

    /// Adds four letters to the ones and twos, and returns the carry.
    #[inline(always)]
    fn fours(&mut self, window: &[Lanes], &[a, b, c, d]: &[u8; 4]) -> V {
        let first =
            self.add_two(0, V::load(&window[usize::from(a)]), V::load(&window[usize::from(b)]));
        let second =
            self.add_two(0, V::load(&window[usize::from(c)]), V::load(&window[usize::from(d)]));
        self.add_two(1, first, second)
    }

    #[inline(always)]
    fn add_four(&mut self, window: &[Lanes], planes: &[u8; 4]) {
        let fours = self.fours(window, planes);
        self.add_one(2, fours);
    }

    #[inline(always)]
    fn add_terms<const WIDTH: usize>(&mut self, window: &[Lanes], [a, b, c, d]: &[[u8; WIDTH]; 4]) {
        let first = self.add_two(0, any_absent(window, a), any_absent(window, b));
        let second = self.add_two(0, any_absent(window, c), any_absent(window, d));
        let fours = self.add_two(1, first, second);
        self.add_one(2, fours);
    }

    #[inline(always)]
    fn add_eight(&mut self, window: &[Lanes], &[a, b, c, d, e, f, g, h]: &[u8; 8]) {
        let (first, second) =
            (self.fours(window, &[a, b, c, d]), self.fours(window, &[e, f, g, h]));
        let eights = self.add_two(2, first, second);
        self.add_one(3, eights);
    }

    #[inline(always)]
    fn add_all(&mut self, window: &[Lanes], sieve: &Sieve) {
        for &plane in &sieve.fixed {
            self.dead = self.dead | V::load(&window[usize::from(plane)]);
        }
        let (groups, rest) = sieve.free.as_chunks();
        for group in groups {
            self.add_four(window, group);
        }
        for &plane in rest {
            self.add_one(0, V::load(&window[usize::from(plane)]));
        }
        for letter in &sieve.ambiguous {
            let mut absent = V::splat(true);
            for base in (0..4).filter(|base| letter.accepted >> base & 1 != 0) {
                absent = absent & V::load(&window[4 * usize::from(letter.row) + base]);
            }
            if letter.fixed { self.dead = self.dead | absent } else { self.add_one(0, absent) }
        }
    }
}

#[inline(always)]
fn any_absent<V: Vector, const WIDTH: usize>(window: &[Lanes], planes: &[u8; WIDTH]) -> V {
    let mut absent = V::splat(false);
    for &plane in planes {
        absent = absent | V::load(&window[usize::from(plane)]);
    }
    absent
}

#[inline(always)]
fn list_survivors(
    row: usize,
    dead: &Lanes,
    digits: &[Lanes],
    k: u8,
    survivors: &mut Vec<Survivor>,
) {
    for lane in (!*dead).ones() {
        let mismatches = (Lanes::value(digits, lane) - bias(digits.len(), k)) as u8;
        survivors.push(Survivor { row: row as u32, stripe: lane as u16, mismatches });
    }
}

impl Lanes {
    /// The lanes whose bit is set.
    #[inline(always)]
    pub(super) fn ones(mut self) -> impl Iterator<Item = usize> {
        let mut words =
            (0..8).fold(0u32, |words, word| words | u32::from(self.0[word] != 0) << word);
        std::iter::from_fn(move || {
            let word = words.trailing_zeros() as usize;
            let bits = self.0.get_mut(word)?;
            let lane = 64 * word + bits.trailing_zeros() as usize;
            *bits &= *bits - 1;
            words ^= u32::from(*bits == 0) << word;
            Some(lane)
        })
    }

    /// One lane of a bit-sliced number.
    #[inline(always)]
    pub(super) fn value(digits: &[Self], lane: usize) -> u32 {
        digits
            .iter()
            .rev()
            .fold(0, |value, digit| 2 * value + (digit.0[lane / 64] >> (lane % 64) & 1) as u32)
    }
}
