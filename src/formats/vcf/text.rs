//! Reads VCF text.

use super::genotypes;
use super::loader::Loader;
use super::record::{Info, Key, Record};
use crate::alphabet::excerpt;
use crate::error::{Error, Result};
use crate::formats::input::{Input, Lines};
use crate::limits::MAX_LINE_BYTES;
use crate::text::haplotypes::Call;
use crate::text::variants;

/// CHROM to ALT.
const NEEDED_COLUMNS: usize = 5;
/// CHROM to INFO.
const FIXED_COLUMNS: usize = 8;

pub(super) fn read(input: Input, loader: &mut Loader) -> Result<()> {
    let (mut lines, mut parser) = (Lines::new(input, MAX_LINE_BYTES)?, Parser::default());
    let mut is_empty = true;
    while let Some(line) = lines.next_line()? {
        is_empty &= line.text.is_empty();
        parser.parse(line.text, loader).map_err(|error| line.locate(error))?;
    }
    if is_empty {
        return Err(Error::input("the file is empty").at(lines.name()));
    }
    Ok(())
}

/// Takes the lines of a file, or its header and any of its records.
#[derive(Default)]
pub(super) struct Parser {
    /// How many columns the header names; 0 without one.
    columns: usize,
    info: Info,
    call: Call,
}

impl Parser {
    #[inline]
    pub(super) fn parse(&mut self, line: &[u8], loader: &mut Loader) -> Result<()> {
        let trimmed = line.trim_ascii();
        let unmarked = trimmed.strip_prefix(b"#").unwrap_or(trimmed);
        if unmarked.get(..5).is_some_and(|start| start.eq_ignore_ascii_case(b"CHROM"))
            && column_names(unmarked).nth(1).is_some_and(|name| name.eq_ignore_ascii_case(b"POS"))
        {
            self.columns = column_names(unmarked).count();
            return loader.set_samples(&sample_names(unmarked));
        }
        match trimmed {
            [] | [b'#', ..] => Ok(()),
            _ => self.parse_record(line, loader),
        }
    }

    #[inline]
    fn parse_record(&mut self, line: &[u8], loader: &mut Loader) -> Result<()> {
        let mut columns = Columns { rest: Some(line), count: 0 };
        let (contig, position, id) = (columns.short(), columns.short(), columns.short());
        let (reference, alternatives, _quality) =
            (columns.short(), columns.short(), columns.short());
        let (filter, info) = (columns.short(), columns.long());
        let Columns { rest, count } = columns;
        // A line that stops short is what remains of a truncated file.
        let expected = self.columns.clamp(NEEDED_COLUMNS, FIXED_COLUMNS);
        if count < expected {
            return Err(Error::input(format!(
                "a VCF record needs {expected} columns with tabs between them, but '{}' has {count}",
                excerpt(line)
            )));
        }

        let position = parse_whole(position).ok_or_else(|| {
            Error::input(format!("POS '{}' is not a position", excerpt(position)))
        })?;
        let alternatives = alternatives.split(|&byte| byte == b',');
        if reference.is_empty() || alternatives.clone().any(<[u8]>::is_empty) {
            return Err(Error::input("REF or an ALT allele is empty"));
        }
        self.parse_info(info)?;
        let record = Record {
            contig,
            variant: variants::Record { position, id, reference },
            passed: matches!(filter, b"" | b".") || filter.eq_ignore_ascii_case(b"PASS"),
            info: &self.info,
        };
        loader.add(&record, alternatives, |cohort| match rest {
            Some(columns) => genotypes::read(columns, &mut self.call, cohort),
            None => Err(Error::input("the header names samples, but the record has none")),
        })
    }

    #[inline]
    fn parse_info(&mut self, mut text: &[u8]) -> Result<()> {
        self.info.clear();
        while text.len() > 1 {
            let end = memchr::memchr(b';', text).unwrap_or(text.len());
            let entry = text[..end].trim_ascii_start();
            text = text.get(end + 1..).unwrap_or_default();
            let Some(equals) = entry.iter().take(6).position(|&byte| byte == b'=') else {
                continue;
            };
            if let Some(key) = Key::named(&entry[..equals]) {
                self.info.parse(key, &entry[equals + 1..])?;
            }
        }
        Ok(())
    }
}

/// Takes the columns off a record, trimmed. Those that it lacks are missing values.
struct Columns<'a> {
    rest: Option<&'a [u8]>,
    count: usize,
}

impl<'a> Columns<'a> {
    /// Inlined, so that the CPU learns each column's usual length by itself.
    #[inline(always)]
    fn short(&mut self) -> &'a [u8] {
        self.take(|text| text.iter().position(|&byte| byte == b'\t'))
    }

    /// For one that is long enough to repay the set-up of a vector search.
    #[inline(always)]
    fn long(&mut self) -> &'a [u8] {
        self.take(|text| memchr::memchr(b'\t', text))
    }

    #[inline(always)]
    fn take(&mut self, find_tab: impl Fn(&[u8]) -> Option<usize>) -> &'a [u8] {
        let Some(text) = self.rest else { return b"." };
        let tab = find_tab(text);
        (self.rest, self.count) = (tab.map(|tab| &text[tab + 1..]), self.count + 1);
        let column = &text[..tab.unwrap_or(text.len())];
        let is_trimmed = column.first() > Some(&b' ') && column.last() > Some(&b' ');
        if is_trimmed { column } else { column.trim_ascii() }
    }
}

/// The names in a `#CHROM` line. Tabs part them, or spaces if it has no tab.
fn column_names(line: &[u8]) -> impl Iterator<Item = &[u8]> {
    let separator = if line.contains(&b'\t') { b'\t' } else { b' ' };
    let names = line.split(move |&byte| byte == separator).map(<[u8]>::trim_ascii);
    names.filter(move |name| separator == b'\t' || !name.is_empty())
}

/// The names after FORMAT in a `#CHROM` line.
pub(super) fn sample_names(line: &[u8]) -> Vec<&[u8]> {
    column_names(line).skip(FIXED_COLUMNS + 1).collect()
}

#[inline]
pub(super) fn parse_whole(digits: &[u8]) -> Option<u64> {
    let append = |number: u64, digit: &u8| {
        let digit = digit.is_ascii_digit().then(|| digit - b'0')?;
        number.checked_mul(10)?.checked_add(digit.into())
    };
    digits.iter().try_fold(0, append).filter(|_| !digits.is_empty())
}
