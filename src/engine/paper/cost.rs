//! Estimates of what each route takes, in nanoseconds. Only their ratios matter, and only roughly:
//! near a crossover, either choice is good.

use crate::text::sites::Strings;

/// Of equal letters.
pub(super) const LETTERS_PER_NANOSECOND: usize = 32;
/// To sort and verify one occurrence of a piece.
pub(super) const VOTE: usize = 30;
/// To carry one active prefix into a site and out again.
pub(super) const PREFIX: usize = 6;
/// To sort one string among those of its site.
pub(super) const STRING: usize = 30;
/// To cross a site at all.
pub(super) const SITE: usize = 40;

pub(super) fn suffix_array(m: usize) -> usize {
    150_000 + 60 * m
}

/// Whether a site is crossed directly in less time than it takes to look for a better route.
pub(super) fn is_small(active: usize, strings: Strings) -> bool {
    strings.total_letters() + active * strings.len() < 256
}

/// Start and Inside by kangaroo jumps, for one letter of a string unlike P.
pub(super) fn start_letter(k: usize) -> usize {
    if k < 4 { 2 } else { 4 + k / 4 }
}

/// The same for a whole string. A long one is tried for a period, and then read in vectors.
pub(super) fn start(length: usize, k: usize) -> usize {
    (length * start_letter(k)).min(500 + length * (k + 4) / 10)
}

/// To try one string at every active prefix, most of which fail early.
pub(super) fn direct(active: usize, length: usize, k: usize) -> usize {
    active * (2 + start_letter(k.min(length)))
}

/// The same where most of them match.
pub(super) fn direct_periodic(active: usize, length: usize) -> usize {
    active * (8 + length / LETTERS_PER_NANOSECOND)
}

/// To find some pieces in the suffix array.
pub(super) fn lookups(pieces: usize) -> usize {
    50 + 150 * pieces
}

/// To find the structure of a long string, and its breaks in P.
pub(super) fn analysis(length: usize, k: usize) -> usize {
    length + lookups(2 * k.max(1))
}

/// All five steps for a near-periodic string.
pub(super) fn periodic_string(length: usize, q: usize, k: usize) -> usize {
    100 + 12 * (k + 1) * (q + 4) + length / 12
}

/// The windows and sumsets of one length class.
pub(super) fn class(active: usize, length: usize) -> usize {
    600 + 8 * active + length / 8
}

pub(super) fn very_short(active: usize, d: usize, length: usize) -> usize {
    length * (100 * d + 30 * active)
}

pub(super) fn trie(active: usize, d: usize, length: usize, k: usize) -> usize {
    let depth = d.ilog2() as usize + 1;
    let paths_per_string = depth.saturating_pow(k as u32);
    let each = (d * (300 + length) + active * 10 * depth).saturating_mul(paths_per_string);
    each.saturating_add(d * lookups(4 * k + 2))
}

pub(super) fn pairwise(a: usize, b: usize) -> usize {
    2 * a * b
}

/// For `a` shifts of `b` bits among `span`, with sums among `size`.
pub(super) fn shift_or(a: usize, b: usize, span: usize, size: usize) -> usize {
    20 + a * (3 + span / 128) + b + size / 64 + 2 * size.min(a * b)
}

pub(super) fn fft(size: usize) -> usize {
    let padded = size.next_power_of_two();
    200 + padded * padded.ilog2() as usize + 2 * size
}

/// To move `words` words of the scalar automaton's counters, of `bits` bits, past some letters.
pub(super) fn scalar(letters: usize, words: usize, bits: usize) -> usize {
    letters.saturating_mul(1 + words * (bits + 1))
}
