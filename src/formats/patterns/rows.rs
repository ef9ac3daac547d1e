//! Splits a table into rows and cells.
//!
//! The csv crate is not used: after a stray quote it takes all later rows for one cell.

use std::borrow::Cow;

use memchr::{memchr, memchr_iter, memchr2};

use super::letters::is_blank;
use crate::alphabet::excerpt;
use crate::formats::input::to_text;
use crate::limits::{MAX_PATTERN_COLUMNS, MAX_PATTERN_LINE_BYTES};

/// The delimiter that stands for any run of spaces and tabs.
pub(super) const SPACES: u8 = b' ';

/// A row that is not blank.
pub(super) struct Row<'a> {
    /// The number of its first line.
    pub(super) line: u64,
    pub(super) text: &'a [u8],
    /// Trimmed and unquoted, without the empty ones at the end.
    pub(super) cells: Vec<Cow<'a, [u8]>>,
    /// What stands between quotes that are on different lines.
    pub(super) wrapped: Vec<&'a [u8]>,
}

impl Row<'_> {
    pub(super) fn cell(&self, column: usize) -> &[u8] {
        self.cells.get(column).map_or(&[], |cell| cell)
    }

    pub(super) fn cells(&self) -> impl Iterator<Item = &[u8]> {
        self.cells.iter().map(|cell| &**cell)
    }

    pub(super) fn has_several_cells(&self) -> bool {
        self.cells().filter(|cell| !cell.is_empty()).nth(1).is_some()
    }

    /// `#1` is a name, and `# 1` a comment.
    pub(super) fn is_comment(&self) -> bool {
        matches!(self.cell(0), [b'#'] | [b'#', ..b'0' | b':'.., ..])
    }

    pub(super) fn excerpt(&self) -> String {
        shown(self.text.trim_ascii())
    }
}

/// A cell or row as a message shows it.
pub(super) fn shown(text: &[u8]) -> String {
    excerpt(to_text(text).as_bytes())
}

/// The rows of a text whose lines all end in LF.
pub(super) struct Rows<'a> {
    rest: &'a [u8],
    delimiter: u8,
    line: u64,
}

impl<'a> Rows<'a> {
    pub(super) fn new(text: &'a [u8], delimiter: u8) -> Self {
        Self { rest: text, delimiter, line: 1 }
    }

    /// The rows in which the delimiter and the header are looked for.
    pub(super) fn top(self) -> impl Iterator<Item = Row<'a>> {
        const ROWS: usize = 100;
        let mut bytes = 0;
        self.take(ROWS).take_while(move |row| {
            let before = bytes;
            bytes += row.text.len();
            before < MAX_PATTERN_LINE_BYTES
        })
    }

    /// Past the last column that a table may have, the rest of the line is one cell.
    fn rest_of_line(&mut self) -> Cow<'a, [u8]> {
        let end = memchr(b'\n', self.rest).expect("the text ends in LF");
        let cell = trim(&self.rest[..end]);
        (self.rest, self.line) = (&self.rest[end + 1..], self.line + 1);
        cell.into()
    }

    /// The next cell, and whether it ends its row.
    fn next_cell(&mut self, wrapped: &mut Vec<&'a [u8]>) -> (Cow<'a, [u8]>, bool) {
        let is_padding = |byte: u8| byte == b' ' || byte == b'\t' && self.delimiter != b'\t';
        let skip =
            |from: usize| from + self.rest[from..].iter().take_while(|&&b| is_padding(b)).count();
        let is_end = |byte: u8| {
            byte == b'\n' || byte == self.delimiter || self.delimiter == SPACES && byte == b'\t'
        };
        let start = skip(0);
        // A quote that is not closed at the end of a cell is an ordinary character.
        let quoted = closing_quote(&self.rest[start..]).and_then(|close| {
            let after = start + close + 1;
            let end = if self.delimiter == SPACES { after } else { skip(after) };
            is_end(self.rest[end]).then(|| (&self.rest[start + 1..start + close], end))
        });
        let (cell, end) = match quoted {
            Some((inside, end)) => {
                let breaks = memchr_iter(b'\n', inside).count() as u64;
                wrapped.extend((breaks > 0).then_some(inside));
                self.line += breaks;
                (unescape(trim(inside)), end)
            }
            None => {
                let rest = &self.rest[start..];
                let length = match self.delimiter {
                    SPACES => rest.iter().position(|&byte| is_end(byte)),
                    delimiter => memchr2(b'\n', delimiter, rest),
                };
                let length = length.expect("the text ends in LF");
                (trim(&rest[..length]).into(), start + length)
            }
        };
        let ends_row = self.rest[end] == b'\n';
        self.rest = &self.rest[end + 1..];
        self.line += u64::from(ends_row);
        (cell, ends_row)
    }
}

impl<'a> Iterator for Rows<'a> {
    type Item = Row<'a>;

    fn next(&mut self) -> Option<Row<'a>> {
        while !self.rest.is_empty() {
            let (line, text) = (self.line, self.rest);
            let (mut cells, mut column, mut ends_row) = (Vec::new(), 0, false);
            let mut wrapped = Vec::new();
            while !ends_row {
                let cell;
                (cell, ends_row) = match column {
                    MAX_PATTERN_COLUMNS => (self.rest_of_line(), true),
                    _ => self.next_cell(&mut wrapped),
                };
                if !cell.is_empty() {
                    cells.resize(column, Cow::default());
                    cells.push(cell);
                }
                column += 1;
            }
            if !cells.is_empty() {
                return Some(Row {
                    line,
                    text: &text[..text.len() - self.rest.len()],
                    cells,
                    wrapped,
                });
            }
        }
        None
    }
}

/// If the text starts with a quote, the offset of the next one that is not doubled.
fn closing_quote(text: &[u8]) -> Option<usize> {
    let mut from = text.starts_with(b"\"").then_some(1)?;
    loop {
        let quote = from + memchr(b'"', text.get(from..text.len().min(MAX_PATTERN_LINE_BYTES))?)?;
        if text[quote + 1] != b'"' {
            return Some(quote);
        }
        from = quote + 2;
    }
}

fn unescape(inside: &[u8]) -> Cow<'_, [u8]> {
    if !inside.contains(&b'"') {
        return inside.into();
    }
    let mut is_first = false;
    let keep = |&byte: &u8| {
        is_first = byte == b'"' && !is_first;
        !is_first
    };
    inside.iter().copied().filter(keep).collect()
}

fn trim(cell: &[u8]) -> &[u8] {
    let cell = cell.trim_ascii();
    if cell.is_ascii() {
        return cell;
    }
    str::from_utf8(cell).map_or(cell, |text| text.trim_matches(is_blank).as_bytes())
}
