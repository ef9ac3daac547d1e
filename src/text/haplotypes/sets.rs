//! Sets of small numbers, each stored in the shorter of two forms.
//!
//! ```text
//! empty   no bytes
//! runs    0, then for each run: 2 * (its distance from the last run's end) + (1 if longer than 1),
//!         and, if longer, its length; all as LEB128
//! bits    1, then a bit for each number up to the greatest member, the lowest bit first
//! ```

use std::ops::Range;

use crate::error::{Result, TryGrow};

const RUNS: u8 = 0;
const BITS: u8 = 1;

/// A stored set. Any bytes can be read as one; [`Set::is_below`] says whether they make sense.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Set<'a>(pub(super) &'a [u8]);

impl Set<'_> {
    /// Whether it is well formed, and all members are less than `limit`.
    pub(super) fn is_below(self, limit: usize) -> bool {
        match self.0 {
            [] => true,
            [BITS, bits @ .., last] => {
                *last != 0 && 8 * bits.len() + (last.ilog2() as usize) < limit
            }
            [RUNS, runs @ ..] => {
                let mut end = 0;
                read_runs(runs, |run| end = run.end).is_some() && end <= limit
            }
            _ => false,
        }
    }

    /// Visits the members in ascending ranges.
    #[inline]
    pub(super) fn for_each_run(self, mut visit: impl FnMut(Range<usize>)) {
        match self.0 {
            [BITS, bits @ ..] => {
                let words = bits.chunks(8).map(word_of);
                members(words).for_each(|member| visit(member..member + 1));
            }
            [_, runs @ ..] => _ = read_runs(runs, visit),
            [] => {}
        }
    }

    #[inline]
    pub(crate) fn for_each(self, mut visit: impl FnMut(usize)) {
        self.for_each_run(|run| run.for_each(&mut visit));
    }

    /// Visits the members as (word, bits) of a bitset. A word may come more than once.
    #[inline]
    pub(crate) fn for_each_word(self, mut visit: impl FnMut(usize, u64)) {
        if let [BITS, bits @ ..] = self.0 {
            return bits
                .chunks(8)
                .enumerate()
                .for_each(|(word, bytes)| visit(word, word_of(bytes)));
        }
        self.for_each_run(|Range { mut start, end }| {
            while start < end {
                let count = (end - start).min(64 - start % 64);
                visit(start / 64, u64::MAX >> (64 - count) << (start % 64));
                start += count;
            }
        });
    }
}

/// The numbers of the bits that are set.
#[inline]
pub(crate) fn members(words: impl Iterator<Item = u64>) -> impl Iterator<Item = usize> {
    words.enumerate().flat_map(|(word, mut bits)| {
        std::iter::from_fn(move || {
            let member = (bits != 0).then(|| 64 * word + bits.trailing_zeros() as usize);
            bits &= bits.wrapping_sub(1);
            member
        })
    })
}

#[inline]
fn word_of(bytes: &[u8]) -> u64 {
    match bytes.first_chunk() {
        Some(whole) => u64::from_le_bytes(*whole),
        None => bytes.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte)),
    }
}

#[inline]
fn read_runs(mut bytes: &[u8], mut visit: impl FnMut(Range<usize>)) -> Option<()> {
    let mut end = 0usize;
    while !bytes.is_empty() {
        let head = read_number(&mut bytes)?;
        let start = end.checked_add(head / 2)?;
        end = start.checked_add(if head % 2 == 1 { read_number(&mut bytes)? } else { 1 })?;
        visit(start..end);
    }
    Some(())
}

/// Collects the members of one set after another.
#[derive(Debug, Default)]
pub(crate) struct SetWriter {
    runs: Vec<Range<usize>>,
}

impl SetWriter {
    /// Adds numbers that are greater than all before.
    #[inline]
    pub(crate) fn add(&mut self, run: Range<usize>) {
        match self.runs.last_mut() {
            _ if run.is_empty() => {}
            Some(last) if last.end == run.start => last.end = run.end,
            _ => self.runs.push(run),
        }
    }

    /// Appends the set to `out`, and starts an empty one.
    pub(super) fn write(&mut self, out: &mut Vec<u8>) -> Result<()> {
        let Some(last) = self.runs.last() else { return Ok(()) };
        let (first_byte, bit_bytes) = (out.len() + 1, last.end.div_ceil(8));
        out.try_push(RUNS)?;
        let mut end = 0;
        for run in &self.runs {
            write_number(2 * (run.start - end) + usize::from(run.len() > 1), out)?;
            if run.len() > 1 {
                write_number(run.len(), out)?;
            }
            end = run.end;
            if out.len() - first_byte > bit_bytes {
                out[first_byte - 1] = BITS;
                out.truncate(first_byte + bit_bytes);
                let bits = &mut out[first_byte..];
                bits.fill(0);
                self.runs.drain(..).flatten().for_each(|bit| bits[bit / 8] |= 1 << (bit % 8));
                break;
            }
        }
        self.runs.clear();
        Ok(())
    }
}

#[inline]
pub(super) fn write_number(mut number: usize, out: &mut Vec<u8>) -> Result<()> {
    while number >= 0x80 {
        out.try_push(number as u8 | 0x80)?;
        number >>= 7;
    }
    out.try_push(number as u8)
}

#[inline]
pub(super) fn read_number(bytes: &mut &[u8]) -> Option<usize> {
    let mut number = 0;
    for shift in (0..usize::BITS).step_by(7) {
        let byte = *bytes.split_off_first()?;
        number |= usize::from(byte & 0x7F) << shift;
        if byte < 0x80 {
            return Some(number);
        }
    }
    None
}
