//! Text in blocks, for formats whose lines can be as long as a chromosome.

use std::io::BufRead;

use memchr::{memchr, memchr_iter, memchr2_iter};

use super::Input;
use crate::error::{Error, Result};

/// Reads text block by block, without copying, and follows the line and column.
pub(crate) struct Blocks<'a> {
    input: Input<'a>,
    /// The length of the last block, which is consumed when the next is asked for.
    taken: usize,
    start: Position,
}

/// Some bytes of a text. A two-byte UTF-8 character is never split between blocks.
pub(crate) struct Block<'a> {
    pub(crate) bytes: &'a [u8],
    start: Position,
    file: &'a str,
}

/// A place in a text.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Position {
    lines_before: u64,
    columns_before: u64,
    after_cr: bool,
}

impl<'a> Blocks<'a> {
    /// `input` has been through [`Input::into_text`].
    pub(crate) fn new(input: Input<'a>) -> Self {
        Self { input, taken: 0, start: Position::default() }
    }

    pub(crate) fn next_block(&mut self) -> Result<Option<Block<'_>>> {
        self.start.pass(&self.input.buffered()[..self.taken]);
        self.input.consume(std::mem::take(&mut self.taken));
        self.taken = match self.input.peek(2)? {
            whole @ [_, .., 0xc0..=0xdf] => whole.len() - 1,
            whole => whole.len(),
        };
        let bytes = &self.input.buffered()[..self.taken];
        Ok((self.taken > 0).then_some(Block { bytes, start: self.start, file: &self.input.name }))
    }

    /// What messages call the input.
    pub(crate) fn name(&self) -> &str {
        self.input.name()
    }
}

impl Block<'_> {
    /// The place of a byte. It takes time in proportion to the offset.
    pub(crate) fn position(&self, offset: usize) -> Position {
        let mut position = self.start;
        position.pass(&self.bytes[..offset]);
        position
    }

    /// Puts the file, and the line and column of a byte, before the message.
    #[cold]
    pub(crate) fn locate(&self, offset: usize, error: Error) -> Error {
        self.position(offset).locate(self.file, error)
    }

    /// Visits in order the offsets of the bytes that are `marked`, a test simple enough to
    /// vectorise. Marks can be a few bytes apart, where a `memchr` for each would be slow.
    #[inline]
    pub(crate) fn for_each_marked(
        &self,
        marked: impl Fn(u8) -> bool,
        mut visit: impl FnMut(usize) -> Result<()>,
    ) -> Result<()> {
        let (chunks, rest) = self.bytes.as_chunks::<64>();
        let mut padded = [0; 64];
        padded[..rest.len()].copy_from_slice(rest);
        let last = marks(&padded, &marked) & ((1 << rest.len()) - 1);
        for index in 0..=chunks.len() {
            let mut bits = chunks.get(index).map_or(last, |chunk| marks(chunk, &marked));
            while bits != 0 {
                let offset = 64 * index + bits.trailing_zeros() as usize;
                visit(offset).map_err(|error| self.locate(offset, error))?;
                bits &= bits - 1;
            }
        }
        Ok(())
    }
}

/// One bit for each byte.
#[inline]
fn marks(chunk: &[u8; 64], marked: impl Fn(u8) -> bool) -> u64 {
    /// Moves the lowest bit of each of eight bytes into the top byte.
    const GATHER: u64 = 0x0102_0408_1020_4080;
    let mut flags = [0; 64];
    for (flag, &byte) in flags.iter_mut().zip(chunk) {
        *flag = u8::from(marked(byte));
    }
    let gathered = |eight: &[u8; 8]| u64::from_le_bytes(*eight).wrapping_mul(GATHER) >> 56;
    flags.as_chunks().0.iter().rev().fold(0, |bits, eight| bits << 8 | gathered(eight))
}

impl Position {
    fn pass(&mut self, bytes: &[u8]) {
        let mut line_start = 0;
        if self.after_cr || memchr(b'\r', bytes).is_some() {
            for end in memchr2_iter(b'\n', b'\r', bytes) {
                let ends_crlf = self.after_cr && end == line_start && bytes[end] == b'\n';
                self.lines_before += u64::from(!ends_crlf);
                (self.after_cr, line_start) = (bytes[end] == b'\r', end + 1);
            }
            self.after_cr &= line_start == bytes.len();
        } else if let Some(end) = memchr_iter(b'\n', bytes).next_back() {
            self.lines_before += memchr_iter(b'\n', bytes).count() as u64;
            line_start = end + 1;
        }
        if line_start > 0 {
            self.columns_before = 0;
        }
        self.columns_before += (bytes.len() - line_start) as u64;
    }

    /// Puts the file and this line and column before the message.
    pub(crate) fn locate(self, file: &str, error: Error) -> Error {
        let (line, column) = (self.lines_before + 1, self.columns_before + 1);
        error.at(format_args!("{file}, line {line}, column {column}"))
    }
}
