//! DNA as people write it, and how much a piece of text looks like it.

use std::borrow::Cow;

use crate::alphabet::{code_set, excerpt};
use crate::error::{Error, Result};
use crate::formats::input::to_text;

const PRIMES: [char; 7] = ['\'', '′', '’', '‘', '´', '`', 'ʹ'];
const DASHES: [char; 6] = ['-', '‐', '‑', '–', '—', '−'];

/// White space, or one of the invisible characters that come along when text is pasted.
pub(super) fn is_blank(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{200b}' | '\u{feff}')
}

/// The pattern without its spaces and without `5'-` and `-3'`.
pub(super) fn bare(typed: &[u8]) -> Result<Cow<'_, [u8]>> {
    if typed.iter().all(|&byte| byte.is_ascii_alphabetic() || is_bracket(byte)) {
        return Ok(typed.into());
    }
    let text = to_text(typed).replace(is_blank, "");
    if after_end_mark(&text, '3').is_some() && before_end_mark(&text, '5').is_some() {
        let shown = excerpt(text.as_bytes());
        return Err(Error::input(format!("'{shown}' runs from 3' to 5'; write it from 5' to 3'")));
    }
    let letters = after_end_mark(&text, '5').unwrap_or(&text);
    Ok(before_end_mark(letters, '3').unwrap_or(letters).as_bytes().to_vec().into())
}

/// What follows `5'-`, `5'` or `5-`.
fn after_end_mark(text: &str, digit: char) -> Option<&str> {
    let rest = text.strip_prefix(digit)?;
    let unprimed = rest.strip_prefix(PRIMES);
    unprimed.unwrap_or(rest).strip_prefix(DASHES).or(unprimed)
}

/// What precedes `-3'`, `3'` or `-3`.
fn before_end_mark(text: &str, digit: char) -> Option<&str> {
    let unprimed = text.strip_suffix(PRIMES);
    let rest = unprimed.unwrap_or(text).strip_suffix(digit)?;
    rest.strip_suffix(DASHES).or(unprimed.and(Some(rest)))
}

/// Whether spaces divide a line as they do a sequence, in triplets or other even groups, rather
/// than as they would a name from a sequence.
pub(super) fn is_evenly_spaced(typed: &[u8]) -> bool {
    const WIDEST_GROUP: usize = 10;
    let words = typed.split(|&byte| byte == b' ').filter(|word| !word.starts_with(b"["));
    let width = |word: &[u8]| word.iter().filter(|byte| byte.is_ascii_alphabetic()).count();
    let widths: Vec<_> = words.map(width).filter(|&width| width > 0).collect();
    match widths[..] {
        [] | [_] => true,
        // A reading frame can start and end inside a triplet.
        [first, ref middle @ .., last] => {
            let group = middle.first().copied().unwrap_or(first);
            middle.iter().all(|&width| width == group)
                && first.max(last) <= group
                && group <= WIDEST_GROUP
        }
    }
}

/// How sure it is that a cell is meant as a sequence, from least to most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Likeness {
    /// Something else.
    Other,
    /// A pattern, but as likely a word: `A`, `Strand`, `ACTB`.
    Possible,
    /// Three to five letters that are all bases, as a name seldom is.
    Short,
    /// Clearly a sequence, but with something in it that no pattern may hold.
    Mistyped,
    /// A pattern too long to be a word.
    Clear,
}

impl Likeness {
    pub(super) const COUNT: usize = 5;

    pub(super) fn of(typed: &[u8]) -> Self {
        let Ok(letters) = bare(typed) else { return Self::Mistyped };
        let length = letters.iter().filter(|&&byte| !is_bracket(byte)).count();
        let bases = letters.iter().filter(|&&byte| is_base(byte)).count();
        if length == 0 || !letters.iter().all(|&byte| is_code(byte) || is_bracket(byte)) {
            let has_long_run = letters.split(|&byte| !is_base(byte)).any(|run| run.len() >= 12);
            let is_mostly_bases = length >= 8 && 5 * bases >= 4 * length;
            return if has_long_run || is_mostly_bases { Self::Mistyped } else { Self::Other };
        }
        match length {
            12.. => Self::Clear,
            6.. if 3 * bases >= 2 * length => Self::Clear,
            3.. if bases == length => Self::Short,
            _ => Self::Possible,
        }
    }

    /// Whether the cell is a pattern as it stands.
    pub(super) fn is_valid(self) -> bool {
        matches!(self, Self::Possible | Self::Short | Self::Clear)
    }
}

/// Whether a cell could be a pattern with a slip in it. This errs towards yes.
pub(super) fn could_be_mistyped(typed: &[u8]) -> bool {
    let Ok(letters) = bare(typed) else { return true };
    let count = |test: fn(u8) -> bool| letters.iter().filter(|&&byte| test(byte)).count();
    let length = letters.len() - count(is_bracket);
    let is_one_word = !typed.contains(&b' ') && count(|byte| byte.is_ascii_uppercase()) == length;
    length > 0
        && (5 * count(is_base) >= 3 * length
            || is_one_word && (length >= 8 || count(is_code) + 1 >= length))
}

/// Whether a cell, or a word in it, is surely a sequence.
pub(super) fn holds_sequence(text: &[u8]) -> bool {
    let words = text.split(|byte| b" \t\n,;".contains(byte)).filter(|word| word.len() >= 8);
    words.chain([text]).any(|word| Likeness::of(word) >= Likeness::Mistyped)
}

fn is_bracket(byte: u8) -> bool {
    byte == b'[' || byte == b']'
}

fn is_base(byte: u8) -> bool {
    matches!(byte.to_ascii_uppercase(), b'A' | b'C' | b'G' | b'T' | b'U' | b'N')
}

fn is_code(byte: u8) -> bool {
    is_base(byte) || code_set(byte.to_ascii_uppercase()).is_some()
}
