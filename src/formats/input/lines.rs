//! Lines, which end in LF, CRLF or CR, and their numbers.

use std::fmt::Display;

use memchr::memchr2;

use super::Input;
use crate::error::{Error, Result};

/// Reads text line by line, without copying.
pub(crate) struct Lines<'a> {
    input: Input<'a>,
    limit: usize,
    number: u64,
    after_cr: bool,
}

/// A line without its ending.
#[derive(Clone, Copy)]
pub(crate) struct Line<'a> {
    pub(crate) text: &'a [u8],
    /// From 1.
    pub(crate) number: u64,
    file: &'a str,
}

impl Line<'_> {
    /// Puts the file and line before the message.
    pub(crate) fn locate(&self, error: Error) -> Error {
        error.at(format_args!("{}, line {}", self.file, self.number))
    }

    /// An error in this line.
    pub(crate) fn error(&self, cause: impl Display) -> Error {
        self.locate(Error::input(cause.to_string()))
    }
}

impl<'a> Lines<'a> {
    /// Reads `input` as [`Input::into_text`] does. A line of over `limit` bytes is an error.
    pub(crate) fn new(input: Input<'a>, limit: usize) -> Result<Self> {
        Ok(Self { input: input.into_text()?, limit, number: 0, after_cr: false })
    }

    /// What messages call the input.
    pub(crate) fn name(&self) -> &str {
        self.input.name()
    }

    /// The next line, also an empty one, or a last one that has no ending.
    #[inline]
    pub(crate) fn next_line(&mut self) -> Result<Option<Line<'_>>> {
        let input = &mut self.input;
        if std::mem::take(&mut self.after_cr) && input.peek(1)?.first() == Some(&b'\n') {
            input.start += 1;
        }
        let mut searched = 0;
        let (length, ending) = loop {
            let bytes = input.peek(searched + 1)?;
            if let Some(offset) = memchr2(b'\n', b'\r', &bytes[searched..]) {
                self.after_cr = bytes[searched + offset] == b'\r';
                break (searched + offset, 1);
            } else if bytes.is_empty() {
                return Ok(None);
            } else if bytes.len() == searched || bytes.len() > self.limit {
                break (bytes.len(), 0);
            }
            searched = bytes.len();
        };
        let start = input.start;
        input.start += length + ending;
        self.number += 1;
        let text = &input.buffer[start..start + length];
        let line = Line { text, number: self.number, file: &input.name };
        if length > self.limit {
            let cause = format!("the line is longer than the limit of {} bytes", self.limit);
            return Err(line.locate(Error::limit(cause)));
        }
        Ok(Some(line))
    }
}
