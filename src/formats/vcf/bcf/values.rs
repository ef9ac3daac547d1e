//! The typed values that BCF records are made of.

use crate::error::{Error, Result};

/// The unread part of a record.
pub(super) struct Cursor<'a>(pub(super) &'a [u8]);

/// A vector of one type.
#[derive(Clone, Copy)]
pub(super) struct Values<'a> {
    kind: u8,
    pub(super) bytes: &'a [u8],
}

const INT8: u8 = 1;
const INT16: u8 = 2;
const INT32: u8 = 3;
const FLOAT: u8 = 5;
const CHARACTER: u8 = 7;

pub(super) fn damaged() -> Error {
    Error::input("the BCF record is damaged")
}

impl<'a> Cursor<'a> {
    #[inline]
    pub(super) fn word(&mut self) -> Result<u32> {
        let (word, rest) = self.0.split_first_chunk().ok_or_else(damaged)?;
        self.0 = rest;
        Ok(u32::from_le_bytes(*word))
    }

    /// A type and a count, then that many values.
    #[inline]
    pub(super) fn values(&mut self) -> Result<Values<'a>> {
        self.table(1)
    }

    /// A type and a count, then that many values for each row.
    #[inline]
    pub(super) fn table(&mut self, rows: usize) -> Result<Values<'a>> {
        let descriptor = *self.0.split_off_first().ok_or_else(damaged)?;
        let count = match descriptor >> 4 {
            15 => usize::try_from(self.integer()?).ok(),
            count => Some(count.into()),
        };
        self.take(descriptor & 15, count.and_then(|count| count.checked_mul(rows)))
    }

    #[inline]
    pub(super) fn integer(&mut self) -> Result<i64> {
        let descriptor = *self.0.split_off_first().ok_or_else(damaged)?;
        let values = self.take(descriptor & 15, (descriptor >> 4 == 1).then_some(1))?;
        values.integers().next().flatten().ok_or_else(damaged)
    }

    #[inline]
    fn take(&mut self, kind: u8, count: Option<usize>) -> Result<Values<'a>> {
        let length = count.zip(width(kind)).and_then(|(count, width)| count.checked_mul(width));
        let bytes = length.and_then(|length| self.0.split_off(..length)).ok_or_else(damaged)?;
        Ok(Values { kind, bytes })
    }
}

#[inline]
fn width(kind: u8) -> Option<usize> {
    match kind {
        0 => Some(0),
        INT8 | CHARACTER => Some(1),
        INT16 => Some(2),
        INT32 | FLOAT => Some(4),
        _ => None,
    }
}

impl<'a> Values<'a> {
    /// One of the equal rows of a table, each of which has `length` bytes.
    #[inline]
    pub(super) fn row(self, row: usize, length: usize) -> Self {
        Self { bytes: &self.bytes[row * length..][..length], ..self }
    }

    #[inline]
    pub(super) fn is_integer(self) -> bool {
        matches!(self.kind, INT8 | INT16 | INT32)
    }

    /// The values before any padding, with `None` for a missing one. None if of another type.
    #[inline]
    pub(super) fn integers(self) -> impl Iterator<Item = Option<i64>> + use<'a> {
        let (bytes, width) = match width(self.kind) {
            Some(width) if self.is_integer() => (self.bytes, width),
            _ => (&[][..], 1),
        };
        // The least value of a type stands for a missing one, and the next for padding.
        let missing = -1 << (8 * width - 1);
        let values = bytes.chunks_exact(width).map(|bytes| match *bytes {
            [a, b, c, d] => i32::from_le_bytes([a, b, c, d]).into(),
            [a, b] => i16::from_le_bytes([a, b]).into(),
            _ => i64::from(bytes[0] as i8),
        });
        values
            .take_while(move |&value| value != missing + 1)
            .map(move |value| (value != missing).then_some(value))
    }

    /// The values before any padding, with NaN for a missing one. None if of another type.
    pub(super) fn floats(self) -> impl Iterator<Item = f32> + use<'a> {
        const PADDING: u32 = 0x7F80_0002;
        let words = if self.kind == FLOAT { self.bytes.as_chunks().0 } else { &[] };
        let values = words.iter().map(|&word| u32::from_le_bytes(word));
        values.take_while(|&bits| bits != PADDING).map(f32::from_bits)
    }

    /// The text before any padding, if these are characters.
    #[inline]
    pub(super) fn text(self) -> Option<&'a [u8]> {
        self.bytes.split(|&byte| byte == 0).next().filter(|_| self.kind == CHARACTER)
    }
}
