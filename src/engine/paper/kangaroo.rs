//! The distance of any alignment of one string, in at most k + 1 jumps from mismatch to mismatch.
//!
//! A jump compares letters. Only when long jumps have cost as much as cutting S into factors do
//! they become LCE queries on P, so that either way a string costs little more than it must.

use std::ops::Range;

use super::compare::{VECTOR, WORD, common_prefix, head_mismatches, word_mismatches};
use super::cost;
use super::factors::{Factor, factors};
use super::prefixes::{Active, within};
use super::routes::Route;
use super::step::Step;

pub(super) struct Kangaroo<'s> {
    string: &'s [u8],
    /// Empty until they pay.
    factors: Vec<Factor>,
    /// The letters that long jumps have compared.
    compared: usize,
}

impl<'s> Kangaroo<'s> {
    pub(super) fn new(string: &'s [u8]) -> Self {
        Self { string, factors: Vec::new(), compared: 0 }
    }

    pub(super) fn string(&self) -> &'s [u8] {
        self.string
    }

    /// Start, Inside and Finish: every alignment that covers an end of P.
    pub(super) fn ends(&mut self, step: &mut Step) {
        let (m, length) = (step.m(), self.string.len());
        self.start(step, 0..length);
        self.continue_from(step, within(step.entry, m.saturating_sub(length)..m));
    }

    /// Start and Inside, for the alignments that put `P[0]` on these offsets of S.
    pub(super) fn start(&mut self, step: &mut Step, mut offsets: Range<usize>) {
        const BLOCK: usize = 256;
        // Nearly all fail in their first letters, which are tried for a block of offsets at once.
        let (head, k) = (&step.pattern[..(2 * step.k + 8).min(step.m()).min(255)], step.k);
        while offsets.len() >= VECTOR + head.len() {
            let count = BLOCK.min((offsets.len() - head.len()) / VECTOR * VECTOR);
            let mismatches = &mut [0; BLOCK][..count];
            head_mismatches(head, &self.string[offsets.start..], mismatches);
            if mismatches.iter().copied().fold(u8::MAX, u8::min) <= k as u8 {
                for (offset, _) in offsets.clone().zip(&*mismatches).filter(|m| *m.1 <= k as u8) {
                    self.align(step, -(offset as isize), 0);
                }
            }
            offsets.start += count;
        }
        let head = head.first_chunk();
        for offset in offsets {
            let words = self.string[offset..].first_chunk().zip(head);
            if words.is_none_or(|(word, head)| word_mismatches(word, head) <= k) {
                self.align(step, -(offset as isize), 0);
            }
        }
    }

    /// Extend, by trying every active prefix.
    pub(super) fn extend(&mut self, step: &mut Step) {
        step.work.tally.add(Route::Direct, 1);
        self.continue_from(step, step.extensible(self.string.len()));
    }

    /// Extend or Finish, for these prefixes.
    pub(super) fn continue_from(&mut self, step: &mut Step, prefixes: &[Active]) {
        prefixes.iter().for_each(|active| self.align(step, active.j() as isize, active.distance()));
    }

    /// Tries an alignment that a filter has proposed.
    pub(super) fn verify(&mut self, step: &mut Step, x: usize) {
        if let Some(spent) = step.spent_before(x as isize) {
            self.align(step, x as isize, spent);
        }
    }

    #[inline(always)]
    fn align(&mut self, step: &mut Step, x: isize, mut distance: usize) {
        let (mut i, mut j) = ((-x).max(0) as usize, x.max(0) as usize);
        let (string, pattern) = (self.string, step.pattern);
        while let Some((a, b)) = string[i..].first_chunk().zip(pattern[j..].first_chunk()) {
            let mismatches = word_mismatches(a, b);
            distance += mismatches;
            if distance > step.k {
                return;
            }
            let jump = if mismatches == 0 { self.lce(step, i + WORD, j + WORD) } else { 0 };
            (i, j) = (i + WORD + jump, j + WORD + jump);
        }
        distance += string[i..].iter().zip(&pattern[j..]).filter(|(a, b)| a != b).count();
        step.land(x, string.len(), distance);
    }

    /// The length of the longest common prefix of `S[i..]` and `P[j..]`.
    fn lce(&mut self, step: &mut Step, i: usize, j: usize) -> usize {
        let (rest, near) = (&self.string[i..], step.thresholds.direct_letters);
        let equal = common_prefix(&rest[..rest.len().min(near)], &step.pattern[j..]);
        if equal < near {
            return equal;
        }
        if self.factors.is_empty() && self.compared >= (2 * near).saturating_mul(self.string.len())
        {
            let wasted = std::mem::take(&mut self.compared) / cost::LETTERS_PER_NANOSECOND;
            if let Some(suffixes) = step.subject.suffixes_to_save(wasted) {
                step.work.tally.add(Route::SuffixJumps, 1);
                self.factors.extend(factors(suffixes, self.string));
            }
        }
        if !self.factors.is_empty() {
            return near + self.lce_by_factors(step, i + near, j + near);
        }
        let further = common_prefix(&rest[near..], &step.pattern[j + near..]);
        self.compared += further;
        near + further
    }

    /// Looks at three factors at most: a substring of P cannot hold a factor and the next letter.
    fn lce_by_factors(&self, step: &Step, i: usize, j: usize) -> usize {
        let (suffixes, mut equal) = (step.subject.suffixes(), 0);
        for factor in &self.factors[self.factors.partition_point(|factor| factor.end <= i)..] {
            let Some(source) = factor.source.filter(|_| j + equal < step.m()) else { break };
            let at = i + equal;
            let shared = suffixes.lce(source as usize + at - factor.start, j + equal);
            equal += shared.min(factor.end - at);
            if shared < factor.end - at {
                break;
            }
        }
        equal
    }
}
