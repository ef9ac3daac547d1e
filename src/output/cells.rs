//! Writes single values so that they keep to their column and stay text in a spreadsheet.

use std::ops::Range;

/// Stands for a value that does not apply.
pub(super) const MISSING: u8 = b'.';

#[inline]
pub(super) fn number(row: &mut Vec<u8>, value: impl itoa::Integer) {
    row.extend_from_slice(itoa::Buffer::new().format(value).as_bytes());
}

#[inline]
pub(super) fn optional(row: &mut Vec<u8>, value: Option<impl itoa::Integer>) {
    match value {
        Some(value) => number(row, value),
        None => row.push(MISSING),
    }
}

/// A user's text at the start of a cell. An apostrophe keeps a spreadsheet from running it as a
/// formula, and a table reader from taking it for a quoted field that swallows later rows.
pub(super) fn text(row: &mut Vec<u8>, value: &[u8]) {
    if value.trim_ascii_start().first().is_some_and(|first| b"=+-@\"".contains(first)) {
        row.push(b'\'');
    }
    escaped(row, value);
}

/// Control characters become `\t`, `\n`, `\r` or `\xNN`.
fn escaped(row: &mut Vec<u8>, value: &[u8]) {
    if !value.iter().fold(false, |any, byte| any | byte.is_ascii_control()) {
        return row.extend_from_slice(value);
    }
    for &byte in value {
        if byte.is_ascii_control() { row.extend(byte.escape_ascii()) } else { row.push(byte) }
    }
}

/// Users' texts with commas between them.
pub(super) fn list<'a>(row: &mut Vec<u8>, values: impl IntoIterator<Item = &'a str>) {
    let mut values = values.into_iter();
    let Some(first) = values.next() else { return row.push(MISSING) };
    text(row, first.as_bytes());
    for value in values {
        row.push(b',');
        escaped(row, value.as_bytes());
    }
}

/// Names from which many long lists are written. Neighbours are copied together.
pub(super) struct Names<'a> {
    names: &'a [String],
    /// Each name after a comma, and where that comma is; then the end.
    joined: Vec<u8>,
    offsets: Vec<usize>,
}

impl<'a> Names<'a> {
    pub(super) fn new(names: &'a [String]) -> Self {
        let (mut joined, mut offsets) = (Vec::new(), vec![0]);
        for name in names {
            joined.push(b',');
            escaped(&mut joined, name.as_bytes());
            offsets.push(joined.len());
        }
        Self { names, joined, offsets }
    }

    /// As [`list`], for those whose numbers are in these ranges, none of which is empty.
    pub(super) fn list(&self, row: &mut Vec<u8>, mut runs: impl Iterator<Item = Range<usize>>) {
        let Some(first) = runs.next() else { return row.push(MISSING) };
        text(row, self.names[first.start].as_bytes());
        for run in std::iter::once(first.start + 1..first.end).chain(runs) {
            row.extend_from_slice(&self.joined[self.offsets[run.start]..self.offsets[run.end]]);
        }
    }
}

/// A name as the output formats write it: it cannot break a row, or run as a spreadsheet formula.
pub fn escape_cell(name: &str) -> String {
    let mut cell = Vec::new();
    text(&mut cell, name.as_bytes());
    String::from_utf8_lossy(&cell).into_owned()
}
