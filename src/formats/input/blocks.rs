//! Text in blocks, for formats whose lines can be as long as a chromosome.

use std::io::BufRead;
use std::ops::Range;

use memchr::{memchr, memchr_iter, memchr2, memchr2_iter};

use super::Input;
use super::marks::{Marks, SPAN};
use crate::error::{Error, Result};

/// Reads text block by block, without copying, and follows the line and column.
pub(crate) struct Blocks<'a> {
    input: Input<'a>,
    /// The length of the last block, which is consumed when the next is asked for.
    taken: usize,
    start: Position,
}

/// Some bytes of a text, few enough to stay in the first-level cache. A two-byte UTF-8 character
/// is never split between blocks.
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
        let ahead = self.input.peek(2)?;
        self.taken = match &ahead[..ahead.len().min(SPAN)] {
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

    /// Visits each run of bytes that are not `marked`, a test simple enough to vectorise. A run
    /// ends at a marked byte or with the block, and `visit` says where the next one starts.
    #[inline(always)]
    pub(crate) fn for_each_run(
        &self,
        marked: impl Fn(u8) -> bool,
        mut visit: impl FnMut(Range<usize>) -> Result<usize>,
    ) -> Result<()> {
        let (marks, mut from) = (Marks::find(self.bytes, marked), 0);
        while from < self.bytes.len() {
            let end = marks.next(from);
            from = visit(from..end).map_err(|error| self.locate(end, error))?;
        }
        Ok(())
    }
}

impl Position {
    fn pass(&mut self, bytes: &[u8]) {
        let mut line_start = 0;
        if memchr2(b'\n', b'\r', bytes).is_none() {
            self.after_cr &= bytes.is_empty();
        } else if self.after_cr || memchr(b'\r', bytes).is_some() {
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
