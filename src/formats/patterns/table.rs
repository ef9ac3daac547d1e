//! Patterns in a table, or one a line, which is a table of one column.

use super::headings::is_heading;
use super::layout::{Layout, describe};
use super::letters::{Likeness, bare, could_be_mistyped, holds_sequence, is_evenly_spaced};
use super::rows::{Row, Rows, SPACES};
use super::{List, PatternFileOptions, Visit};
use crate::alphabet::Alphabet;
use crate::error::{Error, Result};
use crate::pattern::Probe;
use crate::text::Report;

pub(super) fn read(list: &List, options: &PatternFileOptions, visit: &mut Visit) -> Result<Report> {
    let Some(layout) = Layout::find(list, options)? else {
        return read_whole_lines(list, visit);
    };
    let mut table = Table { list, layout, report: Report::default(), rows_noted: 0 };
    table.note_layout();
    let mut rows = Rows::new(&list.text, table.layout.delimiter).peekable();
    while let Some(row) = rows.next() {
        table.take(&row, rows.peek(), visit).map_err(|error| error.at(list.place(row.line)))?;
    }
    Ok(table.report)
}

struct Table<'a> {
    list: &'a List,
    layout: Layout<'a>,
    report: Report,
    rows_noted: usize,
}

impl Table<'_> {
    fn note_layout(&mut self) {
        let Layout { header, sequence, name, unread, width, .. } = &self.layout;
        let columns = |columns: &[usize]| describe(header.as_ref(), columns);
        let mut parts = Vec::new();
        parts.extend(header.as_ref().map(|row| format!("line {} is the header", row.line)));
        if header.is_some() || *width > 2 {
            parts.push(format!("patterns are from {}", columns(&[*sequence])));
            parts.extend(name.map(|name| format!("names from {}", columns(&[name]))));
        }
        if !unread.is_empty() {
            parts.push(format!("the sequences in {} are not read", columns(unread)));
        }
        if !parts.is_empty() {
            self.report.note(format!("{}: {}", self.list.name, parts.join("; ")));
        }
    }

    fn take(&mut self, row: &Row, next: Option<&Row>, visit: &mut Visit) -> Result<()> {
        let Layout { sequence, name, first_line, ref header, .. } = self.layout;
        let (cell, is_dna) = (row.cell(sequence), self.list.alphabet == Alphabet::Dna);
        self.check_quotes(row)?;
        if header.as_ref().is_some_and(|header| header.line == row.line) {
            return if is_dna && !row.is_comment() { self.check_title(row, next) } else { Ok(()) };
        }
        if row.is_comment() {
            self.skip(row, "comment_rows", "rows of the pattern list that start with '#'");
        } else if row.line < first_line {
            if is_dna {
                self.check_title(row, next)?;
            }
            self.skip(row, "title_rows", "rows above the patterns");
        } else if header.as_ref().is_some_and(|header| header.cells == row.cells) {
            self.skip(row, "repeated_headers", "repeats of the pattern list's header");
        } else if cell.is_empty() {
            if is_dna && !self.layout.is_chosen {
                self.check_no_stray_sequence(row)?;
            }
            self.skip(row, "rows_without_pattern", "rows without a pattern");
        } else {
            let name = name.map_or(&[][..], |name| row.cell(name));
            if !is_dna {
                return visit(name, cell);
            }
            self.check_spaces(row)?;
            visit(name, &bare(cell)?)?;
        }
        Ok(())
    }

    fn skip(&mut self, row: &Row, key: &str, description: &str) {
        const ROWS_NOTED: usize = 5;
        self.report.count(key, description, 1, true);
        if self.rows_noted < ROWS_NOTED && !row.is_comment() {
            self.rows_noted += 1;
            let place = self.list.place(row.line);
            self.report.note(format!("{place}: not read as a pattern: '{}'", row.excerpt()));
        }
    }

    /// A faulty first row must not pass for a header or title.
    fn check_title(&self, row: &Row, next: Option<&Row>) -> Result<()> {
        let cell = row.cell(self.layout.sequence);
        let is_like_next =
            |next: &Row| row.cells().zip(next.cells()).any(|(a, b)| are_a_series(a, b));
        let is_faulty = !is_heading(cell)
            && (could_be_mistyped(cell) || !cell.is_empty() && next.is_some_and(is_like_next));
        if row.cell(0).starts_with(b">") {
            Err(Error::input("a '>' line in a table; a FASTA file has nothing above its first"))
        } else if is_faulty || holds_sequence(cell) {
            let fault = Probe::parse(&bare(cell)?, Alphabet::Dna).err();
            let fault = fault.map_or("it stands above the header".into(), |it| it.to_string());
            Err(Error::input(format!(
                "'{}' looks like a pattern, but {fault}; if it is a title, put '#' before it",
                row.excerpt()
            )))
        } else {
            self.check_no_stray_sequence(row)
        }
    }

    fn check_no_stray_sequence(&self, row: &Row) -> Result<()> {
        if !row.cells().any(holds_sequence) {
            return Ok(());
        }
        Err(Error::input(format!(
            "'{}' has a sequence, but not in column {}, where the other rows have it",
            row.excerpt(),
            self.layout.sequence + 1
        )))
    }

    /// Two stray quotes, such as ditto marks, would make one cell of all the rows between them.
    fn check_quotes(&self, row: &Row) -> Result<()> {
        let Layout { delimiter, sequence, .. } = self.layout;
        let is_row = |line: &[u8]| {
            let cell = line.split(|&byte| byte == delimiter).nth(sequence).unwrap_or_default();
            (line.contains(&delimiter) || !row.has_several_cells())
                && Likeness::of(cell.trim_ascii()) >= Likeness::Short
        };
        if row.wrapped.iter().any(|cell| cell.split(|&byte| byte == b'\n').skip(1).any(is_row)) {
            return Err(Error::input("a quote opens here and takes in the rows after it"));
        }
        Ok(())
    }

    /// Where only spaces divide a row, a name in DNA letters cannot be told from a sequence.
    fn check_spaces(&self, row: &Row) -> Result<()> {
        let Layout { delimiter, sequence, .. } = self.layout;
        let is_unclear = match delimiter {
            SPACES => Likeness::of(row.cell(sequence + 1)) >= Likeness::Short,
            _ => {
                let cell = row.cell(0);
                row.cells.len() == 1 && cell.contains(&b' ') && !is_evenly_spaced(cell)
            }
        };
        if is_unclear {
            return Err(Error::input(format!(
                "is '{}' one pattern, or a name and a pattern? \
                 Remove the spaces, or put a tab or comma between the columns",
                row.excerpt()
            )));
        }
        Ok(())
    }
}

/// Whether two cells differ at most in their numbers, as `g1` and `g2` do.
fn are_a_series(first: &[u8], second: &[u8]) -> bool {
    let is_no_digit = |byte: &&u8| !byte.is_ascii_digit();
    [first, second].iter().all(|cell| cell.iter().any(u8::is_ascii_digit))
        && first.iter().filter(is_no_digit).eq(second.iter().filter(is_no_digit))
}

/// Without the DNA alphabet to go by, each line is a pattern exactly as it stands.
fn read_whole_lines(list: &List, visit: &mut Visit) -> Result<Report> {
    const HINT: &str = "if it is a table, say which column holds the patterns (--sequence-column)";
    let lines = || list.lines().filter(|(_, line)| !line.is_empty());
    let divides = |byte: u8| lines().next().is_some() && lines().all(|(_, it)| it.contains(&byte));
    if divides(b'\t') {
        return Err(list.error(format!("every line has a tab; {HINT}")));
    }
    let (mut report, mut padded) = (Report::default(), 0);
    if divides(b',') || divides(b';') {
        report.note(format!("{}: each whole line is read as a pattern; {HINT}", list.name));
    }
    for (number, line) in lines() {
        padded += u64::from(line.trim_ascii() != line);
        visit(&[], line).map_err(|error| error.at(list.place(number)))?;
    }
    let description = "patterns that start or end with white space, which is matched too";
    report.count("padded_patterns", description, padded, false);
    Ok(report)
}
