//! A parsed pattern, and the probes that stand for it on each strand.

use std::fmt;
use std::ops::Range;

use crate::alphabet::{Alphabet, BASES, code_set, complement, excerpt, quote, text_set};
use crate::error::{Error, Result, TryGrow};
use crate::limits::MAX_PATTERN_LETTERS;

/// What a mismatch costs in brackets: more than any k.
pub(crate) const FORBIDDEN: u32 = 256;

/// The strand of a hit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Strand {
    /// The pattern as given.
    #[default]
    Forward,
    /// Its reverse complement.
    Reverse,
}

impl fmt::Display for Strand {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::Forward => "+",
            Self::Reverse => "-",
        })
    }
}

/// A pattern on one strand, as it is compared with the forward text.
#[derive(Clone, Debug)]
pub(crate) struct Probe {
    letters: Box<[u8]>,
    /// One for each letter; empty if the letters can be compared as plain bytes.
    rules: Box<[Rule]>,
}

#[derive(Clone, Copy, Debug)]
struct Rule {
    accepted: u8,
    fixed: bool,
}

impl Probe {
    pub(crate) fn parse(typed: &[u8], alphabet: Alphabet) -> Result<Self> {
        // Brackets at most triple the length; refuse anything longer before it is read.
        check_length(typed.len() / 3)?;
        let probe = match alphabet {
            Alphabet::Bytes => Self { letters: typed.into(), rules: Box::default() },
            Alphabet::Dna => Self::parse_dna(typed)?,
        };
        check_length(probe.len())?;
        if probe.len() == 0 {
            return Err(Error::input("it has no letters"));
        }
        Ok(probe)
    }

    fn parse_dna(typed: &[u8]) -> Result<Self> {
        let (mut letters, mut rules, mut fixed) = (Vec::new(), Vec::new(), false);
        letters.try_reserve_exact(typed.len())?;
        rules.try_reserve_exact(typed.len())?;
        for (offset, &byte) in typed.iter().enumerate() {
            let at = offset + 1;
            match (byte, fixed) {
                (b'[', false) | (b']', true) => fixed = !fixed,
                (b'[' | b']', _) => {
                    return Err(Error::input(format!("unbalanced {} at letter {at}", quote(byte))));
                }
                _ => {
                    let upper = byte.to_ascii_uppercase();
                    let letter = if upper == b'U' { b'T' } else { upper };
                    let accepted = code_set(letter).ok_or_else(|| {
                        Error::input(format!(
                            "{} at letter {at} is not a DNA letter or IUPAC code; \
                             for other text, use the alphabet 'bytes'",
                            quote(byte)
                        ))
                    })?;
                    letters.try_push(letter)?;
                    rules.try_push(Rule { accepted, fixed })?;
                }
            }
        }
        if fixed {
            return Err(Error::input("'[' is never closed"));
        }
        if letters.iter().all(|letter| BASES.contains(letter)) && rules.iter().all(|r| !r.fixed) {
            rules = Vec::new();
        }
        Ok(Self { letters: letters.into(), rules: rules.into() })
    }

    pub(crate) fn reverse_complement(&self) -> Self {
        let flip = |rule: &Rule| Rule {
            // The bits of A, C, G, T in reverse are those of T, G, C, A.
            accepted: rule.accepted.reverse_bits() >> 4 | rule.accepted & !15,
            fixed: rule.fixed,
        };
        Self {
            letters: self.letters.iter().rev().map(|&letter| complement(letter)).collect(),
            rules: self.rules.iter().rev().map(flip).collect(),
        }
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.letters.len()
    }

    pub(crate) fn letters(&self) -> &[u8] {
        &self.letters
    }

    /// Whether it has neither IUPAC codes nor brackets, so that letters match only if equal.
    #[inline]
    pub(crate) fn is_plain(&self) -> bool {
        self.rules.is_empty()
    }

    /// Whether the letter at `position` stands in brackets.
    #[inline]
    pub(crate) fn is_fixed(&self, position: usize) -> bool {
        self.rules.get(position).is_some_and(|rule| rule.fixed)
    }

    /// The base set that a DNA probe accepts at `position`.
    pub(crate) fn accepted(&self, position: usize) -> u8 {
        self.rules.get(position).map_or(text_set(self.letters[position]), |rule| rule.accepted)
    }

    #[inline]
    pub(crate) fn accepts(&self, position: usize, letter: u8) -> bool {
        match self.rules.get(position) {
            Some(rule) => rule.accepted & text_set(letter) != 0,
            None => self.letters[position] == letter,
        }
    }

    /// 0 for a match, 1 for a mismatch, [`FORBIDDEN`] for one in brackets.
    #[inline]
    pub(crate) fn letter_cost(&self, position: usize, letter: u8) -> u32 {
        let price = if self.is_fixed(position) { FORBIDDEN } else { 1 };
        u32::from(!self.accepts(position, letter)) * price
    }

    /// The cost of `letters` against the positions that end at `end`, if it is at most `limit`.
    #[inline]
    pub(crate) fn cost(&self, end: usize, letters: &[u8], limit: u32) -> Option<u32> {
        const BLOCK: usize = 64;
        let (mut cost, mut end) = (0, end);
        for block in letters.rchunks(BLOCK) {
            cost += self.block_cost(end - block.len()..end, block);
            if cost > limit {
                return None;
            }
            end -= block.len();
        }
        Some(cost)
    }

    #[inline]
    fn block_cost(&self, positions: Range<usize>, letters: &[u8]) -> u32 {
        if self.is_plain() {
            return hamming(&self.letters[positions], letters);
        }
        let price = |(rule, &letter): (&Rule, &u8)| {
            u32::from(rule.accepted & text_set(letter) == 0)
                * if rule.fixed { FORBIDDEN } else { 1 }
        };
        self.rules[positions].iter().zip(letters).map(price).sum()
    }

    /// The number of positions at which a string of the probe's length differs, in brackets too.
    pub(crate) fn mismatches(&self, letters: &[u8]) -> u32 {
        if self.is_plain() {
            return hamming(&self.letters, letters);
        }
        letters.iter().enumerate().filter(|&(at, &letter)| !self.accepts(at, letter)).count() as u32
    }
}

/// The Hamming distance of two strings of one length, eight letters at a time.
#[inline]
fn hamming(left: &[u8], right: &[u8]) -> u32 {
    const LOW_BITS: u64 = u64::from_ne_bytes([0x7F; 8]);
    const ONES: u64 = u64::from_ne_bytes([1; 8]);
    let ((left, left_rest), (right, right_rest)) = (left.as_chunks(), right.as_chunks());
    let differing = |(a, b): (&[u8; 8], &[u8; 8])| {
        let xor = u64::from_ne_bytes(*a) ^ u64::from_ne_bytes(*b);
        let nonzero = ((((xor & LOW_BITS) + LOW_BITS) | xor) >> 7) & ONES;
        (nonzero.wrapping_mul(ONES) >> 56) as u32
    };
    let rest = left_rest.iter().zip(right_rest).filter(|(a, b)| a != b).count();
    left.iter().zip(right).map(differing).sum::<u32>() + rest as u32
}

fn check_length(letters: usize) -> Result<()> {
    if letters > MAX_PATTERN_LETTERS {
        return Err(Error::limit(format!("it has more than {MAX_PATTERN_LETTERS} letters")));
    }
    Ok(())
}

/// A named pattern with its probes.
#[derive(Clone, Debug)]
pub(crate) struct Pattern {
    pub(crate) name: Box<str>,
    pub(crate) forward: Probe,
    /// For DNA only.
    pub(crate) reverse: Option<Probe>,
}

impl Pattern {
    pub(crate) fn new(name: Option<&str>, typed: &[u8], alphabet: Alphabet, k: u8) -> Result<Self> {
        let name = name.filter(|name| !name.is_empty());
        let label = || format!("pattern '{}'", excerpt(name.map_or(typed, str::as_bytes)));
        let forward = Probe::parse(typed, alphabet).map_err(|error| error.at(label()))?;
        if forward.len() <= usize::from(k) {
            let cause = format!("k = {k} must be less than its length, {}", forward.len());
            return Err(Error::input(cause).at(label()));
        }
        Ok(Self {
            name: name.map_or_else(|| String::from_utf8_lossy(typed).into(), Box::from),
            reverse: (alphabet == Alphabet::Dna).then(|| forward.reverse_complement()),
            forward,
        })
    }
}
