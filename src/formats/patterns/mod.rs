//! Lists of patterns: one a line, FASTA, FASTQ, or a table.

mod columns;
mod headings;
mod layout;
mod letters;
mod records;
mod rows;
mod table;

use std::fmt::Display;

use super::input::{Input, Lines, to_text};
use super::packed;
use super::recognize::{Format, SAMPLE_BYTES, lines, recognize};
use crate::alphabet::Alphabet;
use crate::error::{Error, Headroom, Result, TryGrow};
use crate::limits::{
    MAX_PATTERN_FILE_BYTES, MAX_PATTERN_FILE_LINES, MAX_PATTERN_LETTERS, MAX_PATTERN_LINE_BYTES,
    MAX_PATTERNS,
};
use crate::text::Report;

/// How a list of patterns is read. Start from the default and set fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct PatternFileOptions {
    /// The column of a table that holds the patterns: its header, or its number from 1.
    pub sequence_column: Option<String>,
    /// The column that holds their names, given in the same way.
    pub name_column: Option<String>,
}

/// Hands each pattern and its name to `add`. Whatever else the list holds is in the report.
pub(crate) fn read(
    input: Input,
    alphabet: Alphabet,
    options: &PatternFileOptions,
    mut add: impl FnMut(Option<&str>, &[u8]) -> Result<()>,
) -> Result<Report> {
    let (list, line_count) = List::load(input, alphabet)?;
    if line_count > MAX_PATTERNS {
        // Refuse too many before they take memory.
        let mut count = 0;
        list.visit(options, &mut |_, _| {
            count += 1;
            let too_many = || Error::limit(format!("there are more than {MAX_PATTERNS} patterns"));
            if count > MAX_PATTERNS { Err(too_many()) } else { Ok(()) }
        })?;
    }
    let (mut count, mut is_unicode, mut headroom) = (0, true, Headroom::default());
    let mut report = list.visit(options, &mut |name, letters| {
        count += 1;
        // More than a pattern takes, with its name and the rules of both strands.
        headroom.spend(256 + 8 * (name.len() + letters.len().min(MAX_PATTERN_LETTERS)))?;
        is_unicode &= str::from_utf8(name).is_ok();
        add(Some(&*to_text(name)).filter(|name| !name.is_empty()), letters)
    })?;
    if count == 0 {
        return Err(list.error("it holds no patterns"));
    }
    if !is_unicode {
        report.note(format!(
            "{}: names that are not UTF-8 are read as Windows-1252; \
             if they look wrong, save the list as UTF-8",
            list.name
        ));
    }
    Ok(report)
}

/// Takes a name, perhaps empty, and a pattern.
type Visit<'a> = dyn FnMut(&[u8], &[u8]) -> Result<()> + 'a;

/// A whole list in memory, because any row can show which column holds what.
struct List {
    name: String,
    alphabet: Alphabet,
    /// Every line ends in LF.
    text: Vec<u8>,
}

impl List {
    fn load(mut input: Input, alphabet: Alphabet) -> Result<(Self, usize)> {
        if input.peek(packed::MAGIC.len())?.starts_with(packed::MAGIC) {
            return Err(input.error("this is a packed text, not a list of patterns"));
        }
        let mut input = input.into_text()?;
        refuse_other_formats(input.peek(SAMPLE_BYTES)?, alphabet)
            .map_err(|what| input.error(format!("this is {what}, not a list of patterns")))?;
        let mut lines = Lines::new(input, MAX_PATTERN_LINE_BYTES)?;
        let (mut text, mut count) = (Vec::new(), 0);
        while let Some(line) = lines.next_line()? {
            count += 1;
            if count > MAX_PATTERN_FILE_LINES
                || text.len() + line.text.len() > MAX_PATTERN_FILE_BYTES
            {
                return Err(line.locate(Error::limit(format!(
                    "a list of patterns may have at most {MAX_PATTERN_FILE_BYTES} bytes, \
                     once decompressed, and {MAX_PATTERN_FILE_LINES} lines"
                ))));
            }
            let kept = text.try_extend(line.text).and_then(|()| text.try_push(b'\n'));
            kept.map_err(|error| line.locate(error))?;
        }
        Ok((Self { name: lines.name().into(), alphabet, text }, count))
    }

    fn visit(&self, options: &PatternFileOptions, visit: &mut Visit) -> Result<Report> {
        let read_records = match recognize(&self.text[..self.text.len().min(SAMPLE_BYTES)]) {
            Format::Fasta => records::read_fasta,
            Format::Fastq => records::read_fastq,
            _ => return table::read(self, options, visit),
        };
        if options.sequence_column.is_some() || options.name_column.is_some() {
            let cause = "FASTA and FASTQ have no columns (--sequence-column, --name-column)";
            return Err(Error::usage(cause).at(&self.name));
        }
        read_records(self, visit).map(|()| Report::default())
    }

    /// Each line with its number.
    fn lines(&self) -> impl Iterator<Item = (u64, &[u8])> {
        let lines = self.text.split_inclusive(|&byte| byte == b'\n');
        (1..).zip(lines.map(|line| &line[..line.len() - 1]))
    }

    fn place(&self, line: u64) -> String {
        format!("{}, line {line}", self.name)
    }

    fn error(&self, cause: impl Display) -> Error {
        Error::input(cause.to_string()).at(&self.name)
    }

    fn error_at(&self, line: u64, cause: impl Display) -> Error {
        Error::input(cause.to_string()).at(self.place(line))
    }
}

/// Fails with what the file is instead.
fn refuse_other_formats(sample: &[u8], alphabet: Alphabet) -> Result<(), &'static str> {
    let is_eds = |line: &[u8]| {
        line.contains(&b'{')
            && line.iter().all(|byte| byte.is_ascii_alphabetic() || b"{,}".contains(byte))
    };
    match recognize(sample) {
        Format::Variants => Err("a VCF or BCF file"),
        Format::Clustal => Err("a Clustal alignment"),
        Format::Foreign(what) => Err(what),
        Format::Unmarked if alphabet == Alphabet::Dna && lines(sample).take(1).any(is_eds) => {
            Err("an ED-string")
        }
        _ => Ok(()),
    }
}
