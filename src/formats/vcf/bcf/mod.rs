//! Reads BCF 2.1 and 2.2.

mod header;
mod values;

use std::borrow::Cow;
use std::collections::HashMap;
use std::io::BufRead;

use super::genotypes::is_given;
use super::loader::Loader;
use super::record::{Info, Record};
use super::text::sample_names;
use crate::error::{Error, Result};
use crate::formats::input::Input;
use crate::limits::MAX_LINE_BYTES;
use crate::text::haplotypes::{Call, Cohort};
use crate::text::variants;
use header::{Header, PASS};
use values::{Cursor, Values, damaged};

/// The format's name and version, and the length of the header.
const PREAMBLE: usize = 9;

/// Whether a file that starts with these bytes is BCF: the name is followed by a version number.
pub(super) fn is_bcf(start: &[u8]) -> bool {
    matches!(start, [b'B', b'C', b'F', 0..9, ..])
}

/// The names of the contigs by their numbers, given all that precedes the first record.
pub(super) fn contigs(start: &[u8]) -> HashMap<i64, Vec<u8>> {
    Header::parse(start.get(PREAMBLE..).unwrap_or_default()).contigs
}

pub(super) fn read(mut input: Input, loader: &mut Loader) -> Result<()> {
    let mut parser = Parser::open(&mut input, loader)?;
    let mut number = 0u64;
    while !input.peek(1)?.is_empty() {
        number += 1;
        let record = peek_record(&mut input)?;
        let (length, outcome) = (record.len(), parser.parse(record, loader));
        outcome.map_err(|error| error.at(format_args!("{}, record {number}", input.name())))?;
        input.consume(length);
    }
    Ok(())
}

/// The next record, unconsumed.
fn peek_record<'a>(input: &'a mut Input) -> Result<&'a [u8]> {
    let mut lengths = Cursor(peek_exactly(input, 8)?);
    let length = 8 + u64::from(lengths.word()?) + u64::from(lengths.word()?);
    peek_exactly(input, length)
}

fn peek_exactly<'a>(input: &'a mut Input, length: u64) -> Result<&'a [u8]> {
    let Some(length) = usize::try_from(length).ok().filter(|&length| length <= MAX_LINE_BYTES)
    else {
        let cause = format!("a BCF record is longer than the limit of {MAX_LINE_BYTES} bytes");
        return Err(Error::limit(cause).at(input.name()));
    };
    if input.peek(length)?.len() < length {
        return Err(input.error("the BCF file is truncated"));
    }
    Ok(&input.peek(length)?[..length])
}

/// Takes any of a file's records.
struct Parser {
    header: Header,
    info: Info,
    call: Call,
}

impl Parser {
    /// Reads the header.
    fn open(input: &mut Input, loader: &mut Loader) -> Result<Self> {
        let preamble = peek_exactly(input, PREAMBLE as u64)?;
        let (version, length) = ([preamble[3], preamble[4]], Cursor(&preamble[5..]).word()?);
        if !matches!(version, [2, 1 | 2]) {
            return Err(input.error("only BCF 2.1 and 2.2 can be read; convert the file to VCF"));
        }
        let bytes = peek_exactly(input, PREAMBLE as u64 + u64::from(length))?;
        let (header, length) = (Header::parse(&bytes[PREAMBLE..]), bytes.len());
        input.consume(length);
        loader
            .set_samples(&sample_names(&header.columns))
            .map_err(|error| error.at(input.name()))?;
        Ok(Self { header, info: Info::default(), call: Call::default() })
    }

    fn parse(&mut self, record: &[u8], loader: &mut Loader) -> Result<()> {
        let mut rest = Cursor(record);
        let (shared_length, _) = (rest.word()?, rest.word()?);
        let mut shared = Cursor(rest.0.split_off(..shared_length as usize).ok_or_else(damaged)?);
        let contig = self.header.contigs.get(&shared.word()?.into());
        let contig = contig.ok_or_else(|| Error::input("its contig is not in the header"))?;
        // POS is stored from 0, so the telomere has -1.
        let position = shared.word()?.wrapping_add(1).into();
        let (_length, _quality) = (shared.word()?, shared.word()?);
        let (counts, sample_counts) = (shared.word()?, shared.word()?);
        let id = shared.values()?.text().unwrap_or_default();

        let allele_count = (counts >> 16).checked_sub(1).ok_or_else(damaged)?;
        let reference = allele(&mut shared)?;
        let mut alleles = Vec::new();
        for _ in 0..allele_count {
            alleles.push(allele(&mut shared)?);
        }
        if alleles.is_empty() {
            alleles.push(b".");
        }
        let passed = shared.values()?.integers().flatten().all(|filter| filter == PASS);

        self.info.clear();
        for _ in 0..counts & 0xFFFF {
            let (number, values) = (shared.integer()?, shared.values()?);
            let Some(&(_, key)) = self.header.info_keys.iter().find(|key| key.0 == number) else {
                continue;
            };
            let integers = values.integers().map(|value| value.map_or(f64::NAN, |v| v as f64));
            match values.text() {
                Some(text) => self.info.parse(key, text),
                None => self.info.set(key, integers.chain(values.floats().map(f64::from))),
            }?;
        }
        let variant = variants::Record { position, id, reference };
        let record = Record { contig, variant, passed, info: &self.info };
        loader.add(&record, alleles.iter().copied(), |cohort| {
            read_calls(&self.header, rest, sample_counts, &mut self.call, cohort)
        })
    }
}

fn allele<'a>(cursor: &mut Cursor<'a>) -> Result<&'a [u8]> {
    let text = cursor.values()?.text().ok_or_else(damaged)?;
    Ok(if text.is_empty() { b"." } else { text })
}

/// Hands the cohort a call for each column. Returns false, and does nothing, without GT.
fn read_calls(
    header: &Header,
    mut fields: Cursor,
    counts: u32,
    call: &mut Call,
    cohort: &mut Cohort,
) -> Result<bool> {
    let (samples, mut genotypes, mut phase_sets) = (counts as usize & 0xFF_FFFF, None, [None; 2]);
    for _ in 0..counts >> 24 {
        let (key, table) = (Some(fields.integer()?), fields.table(samples)?);
        if key == header.genotype_key && !table.bytes.is_empty() {
            genotypes = Some(table);
        } else if let Some(index) = header.phase_set_keys.iter().position(|&other| other == key) {
            phase_sets[index] = Some(table);
        }
    }
    let Some(genotypes) = genotypes else { return Ok(false) };
    if samples != cohort.column_count() || !genotypes.is_integer() {
        return Err(damaged());
    }
    let row_length = genotypes.bytes.len() / samples;
    for column in 0..samples {
        // Each value is 2 * (allele + 1), plus 1 if phased; a missing allele counts as -1.
        let own = genotypes.row(column, row_length);
        if let [2 | 3, 2 | 3] = own.bytes
            && own.integers().count() == 2
        {
            cohort.add_reference(column, 2);
        } else if cohort.wants(column) {
            let row = |table: Values<'_>| table.bytes.len() / samples;
            let mut tables = phase_sets.into_iter().flatten();
            let phase_set = || tables.find_map(|table| label(table.row(column, row(table))));
            call.clear();
            (own.integers().map(|value| value.unwrap_or(0)))
                .try_for_each(|value| {
                    let number = usize::try_from(value).map_err(|_| damaged())?;
                    call.push((number / 2).checked_sub(1), number % 2 == 1)
                })
                .and_then(|()| cohort.add_call(column, call, phase_set))
                .map_err(|error| cohort.locate(column, error))?;
        }
    }
    Ok(true)
}

/// A phase set as VCF text has it.
fn label(values: Values<'_>) -> Option<Cow<'_, [u8]>> {
    match values.text() {
        Some(text) => Some(text).filter(is_given).map(Cow::from),
        None => values.integers().next()?.map(|number| number.to_string().into_bytes().into()),
    }
}
