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
        let (mut fields, mut rest, mut count) = ([&b"."[..]; FIXED_COLUMNS], Some(line), 0);
        while let Some(text) = rest.filter(|_| count < FIXED_COLUMNS) {
            // Only INFO is long enough to repay the set-up of a vector search.
            let tab = match count + 1 {
                FIXED_COLUMNS => memchr::memchr(b'\t', text),
                _ => text.iter().position(|&byte| byte == b'\t'),
            };
            fields[count] = text[..tab.unwrap_or(text.len())].trim_ascii();
            (rest, count) = (tab.map(|tab| &text[tab + 1..]), count + 1);
        }
        // A line that stops short is what remains of a truncated file.
        let expected = self.columns.clamp(NEEDED_COLUMNS, FIXED_COLUMNS);
        if count < expected {
            return Err(Error::input(format!(
                "a VCF record needs {expected} columns with tabs between them, but '{}' has {count}",
                excerpt(line)
            )));
        }
        let [contig, position, id, reference, alternatives, _, filter, info] = fields;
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
