//! Letters, IUPAC codes and complements.

use std::fmt;

use crate::error::{Error, Result, TryGrow};

/// How letters are compared.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Alphabet {
    /// Case is ignored, U is T, and patterns may hold IUPAC codes and brackets.
    #[default]
    Dna,
    /// Bytes are compared as they are, on the forward strand only.
    Bytes,
}

impl fmt::Display for Alphabet {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::Dna => "dna",
            Self::Bytes => "bytes",
        })
    }
}

impl Alphabet {
    /// Rewrites text letters as they are stored: for DNA, in upper case with T for U.
    /// Fails with the offset of the first byte that is no letter, which is left as it was.
    #[inline]
    pub(crate) fn normalize(self, letters: &mut [u8]) -> Result<(), usize> {
        if self == Self::Bytes {
            return Ok(());
        }
        let mut all_letters = true;
        let mut store_any = |bytes: &mut [u8]| {
            // No early exit, so that the loop vectorises.
            for byte in bytes {
                all_letters &= byte.is_ascii_alphabetic();
                *byte = Self::Dna.stored(*byte);
            }
        };
        let (chunks, rest) = letters.as_chunks_mut::<256>();
        for chunk in chunks {
            // Letters alone take fewer instructions, even with this test.
            let rank = |&byte: &u8| (byte & !LOWER_CASE).wrapping_sub(b'A');
            if chunk.iter().map(rank).fold(0, u8::max) <= b'Z' - b'A' {
                chunk.iter_mut().for_each(|letter| *letter = without_u(*letter & !LOWER_CASE));
            } else {
                store_any(chunk);
            }
        }
        store_any(rest);
        if all_letters {
            return Ok(());
        }
        letters.iter().position(|letter| !letter.is_ascii_alphabetic()).map_or(Ok(()), Err)
    }

    /// One text letter as it is stored.
    #[inline]
    pub(crate) fn stored(self, letter: u8) -> u8 {
        if self == Self::Bytes { letter } else { without_u(letter.to_ascii_uppercase()) }
    }

    /// Appends text letters as they are stored. After an error, `stored` is as it was.
    pub(crate) fn append(self, letters: &[u8], stored: &mut Vec<u8>) -> Result<()> {
        let start = stored.len();
        stored.try_extend(letters)?;
        self.normalize(&mut stored[start..]).map_err(|offset| {
            stored.truncate(start);
            Error::input(format!("{} at offset {offset} is not a letter", quote(letters[offset])))
        })
    }
}

/// The bit that sets an ASCII letter's case.
const LOWER_CASE: u8 = 0x20;

#[inline(always)]
fn without_u(upper: u8) -> u8 {
    upper - u8::from(upper == b'U')
}

/// The bases, in the order of their bits in a base set.
pub(crate) const BASES: [u8; 4] = *b"ACGT";
/// In a base set: any text letter that is not a base. Only the code N holds it.
pub(crate) const NOT_A_BASE: u8 = 16;

/// The set that holds just this stored text letter.
#[inline]
pub(crate) fn text_set(letter: u8) -> u8 {
    static SETS: [u8; 256] = {
        let mut sets = [NOT_A_BASE; 256];
        let mut base = 0;
        while base < BASES.len() {
            sets[BASES[base] as usize] = 1 << base;
            base += 1;
        }
        sets
    };
    SETS[usize::from(letter)]
}

/// The text letters that an upper-case IUPAC code accepts.
pub(crate) fn code_set(code: u8) -> Option<u8> {
    const CODES: &[u8; 14] = b"ACMGRSVTWYHKDB";
    if code == b'N' {
        return Some(15 | NOT_A_BASE);
    }
    CODES.iter().position(|&known| known == code).map(|index| index as u8 + 1)
}

/// The complement of an upper-case IUPAC code. Any other letter stays as it is.
#[inline]
pub(crate) fn complement(code: u8) -> u8 {
    static COMPLEMENTS: [u8; 256] = {
        let (codes, partners) = (b"ACGTRYKMBVDH", b"TGCAYRMKVBHD");
        let mut table = [0; 256];
        let mut index = 0;
        while index < table.len() {
            table[index] = index as u8;
            index += 1;
        }
        index = 0;
        while index < codes.len() {
            table[codes[index] as usize] = partners[index];
            index += 1;
        }
        table
    };
    COMPLEMENTS[usize::from(code)]
}

/// A byte as a message shows it.
pub(crate) fn quote(byte: u8) -> String {
    if byte.is_ascii_graphic() || byte == b' ' {
        format!("'{}'", char::from(byte))
    } else {
        format!("byte 0x{byte:02X}")
    }
}

/// The start of a string, short enough for a message.
pub(crate) fn excerpt(letters: &[u8]) -> String {
    const SHOWN: usize = 60;
    let shown = String::from_utf8_lossy(&letters[..letters.len().min(SHOWN)]);
    let rest = if letters.len() > SHOWN { "..." } else { "" };
    format!("{}{rest}", shown.replace(char::is_control, " "))
}
