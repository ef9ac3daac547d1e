//! Reads part of a FASTA record through a `.fai` index, and holds the index against the file.
//!
//! noodles-fasta is not used: it trusts the index, so a stale one gives wrong letters.

use std::io::{BufRead, Read};
use std::ops::Range;
use std::path::Path;

use super::parser::{is_letter, misplaced};
use crate::alphabet::{Alphabet, excerpt};
use crate::error::{Error, Result, TryGrow};
use crate::formats::input::{Input, Lines, Seekable, sidecar, to_text};
use crate::limits::MAX_LINE_BYTES;
use crate::text::LoadOptions;
use crate::text::region::Region;

/// What stands between two records is a line. If it is longer, the index has lost its way.
const LONGEST_HEADER: u64 = 1 << 20;

/// Where a record's letters are in the decompressed file.
#[derive(Clone, Copy)]
struct Entry {
    length: u64,
    offset: u64,
    line_letters: u64,
    line_bytes: u64,
}

impl Entry {
    fn parse(fields: &[&[u8]]) -> Option<Self> {
        let number = |field: &[u8]| str::from_utf8(field).ok()?.trim().parse::<u64>().ok();
        let [length, offset, line_letters, line_bytes] =
            <[_; 4]>::try_from(fields).ok()?.map(number);
        let (length, offset) = (length?, offset?);
        let (line_letters, line_bytes) =
            if length == 0 { (1, 2) } else { (line_letters?, line_bytes?) };
        // No offset within the record can overflow.
        length
            .checked_div(line_letters)?
            .checked_add(1)?
            .checked_mul(line_bytes)?
            .checked_add(offset)?;
        (line_letters <= line_bytes).then_some(Self { length, offset, line_letters, line_bytes })
    }

    fn offset_of(&self, position: u64) -> u64 {
        self.offset + position / self.line_letters * self.line_bytes + position % self.line_letters
    }

    /// The offset after the last letter.
    fn end(&self) -> u64 {
        self.length.checked_sub(1).map_or(self.offset, |last| self.offset_of(last) + 1)
    }
}

/// A record whose place in the file has been checked.
pub(super) struct IndexedRecord {
    file: Seekable,
    index_name: String,
    name: String,
    entry: Entry,
    alphabet: Alphabet,
}

/// All names, the region, and its record. `None` if there is no index, or the region is faulty,
/// which only the file itself can confirm. An error says why the index cannot be used.
pub(super) fn open(
    path: &Path,
    region: &str,
    options: &LoadOptions,
) -> Result<Option<(Vec<String>, Region, IndexedRecord)>> {
    let index_path = sidecar(path, "fai");
    let (Ok(fasta), Ok(index)) = (path.metadata(), index_path.metadata()) else { return Ok(None) };
    if !(fasta.is_file() && index.is_file()) {
        return Ok(None);
    }
    let index_name = index_path.display().to_string();
    // An edit in lines that are not read could move the letters, and only the time shows it.
    if index.modified()? < fasta.modified()? {
        return Err(Error::input(format!("{index_name} is older than the file that it indexes")));
    }
    let (names, entries) = read_index(Input::open(&index_path, &options.progress)?)?;
    let Ok(region) = Region::parse(region, names.iter().map(String::as_str)) else {
        return Ok(None);
    };
    let record = IndexedRecord {
        file: Seekable::open(path, &options.progress)?,
        index_name,
        name: names[region.contig].clone(),
        entry: entries[region.contig],
        alphabet: options.alphabet,
    };
    record.check(&names, &entries, region.contig)?;
    Ok(Some((names, region, record)))
}

fn read_index(input: Input) -> Result<(Vec<String>, Vec<Entry>)> {
    let (mut lines, mut names, mut entries) =
        (Lines::new(input, MAX_LINE_BYTES)?, Vec::new(), Vec::new());
    while let Some(line) = lines.next_line()? {
        let fields: Vec<_> = line.text.splitn(6, |&byte| byte == b'\t').collect();
        let entry = Entry::parse(&fields[1..]);
        entries.try_push(entry.ok_or_else(|| line.error("this is no line of a FASTA index"))?)?;
        names.try_reserve(1)?;
        names.push(to_text(fields[0]).into_owned());
    }
    Ok((names, entries))
}

impl IndexedRecord {
    pub(super) fn length(&self) -> u64 {
        self.entry.length
    }

    /// Checks what stands before and after this record, its first and last lines, and that the
    /// file ends where the index does.
    fn check(&self, names: &[String], entries: &[Entry], number: usize) -> Result<()> {
        for next in [number, number + 1, entries.len()] {
            let start = next.checked_sub(1).map_or(0, |before| entries[before].end());
            let length = entries.get(next).map_or(u64::MAX, |it| it.offset.wrapping_sub(start));
            // From the last letter before it, which shows that the file is not shorter.
            let (lead, mut between) = (start.min(1), Vec::new());
            let input = self.file.read_from(start - lead)?;
            input.take(lead + length.min(LONGEST_HEADER)).read_to_end(&mut between)?;
            let fits = between.get(lead as usize..).is_some_and(|between| match names.get(next) {
                Some(name) => between.len() as u64 == length && is_header(between, name),
                None => between.trim_ascii().is_empty(),
            });
            if !fits {
                return Err(self.mismatch());
            }
        }
        let Entry { length, line_letters, .. } = self.entry;
        let sample = (line_letters + 1).min(LONGEST_HEADER).min(length);
        self.letters(0..sample).and(self.letters(length - sample..length)).map(drop)
    }

    /// The positions lie within the record. Every line among them must be as the index says.
    pub(super) fn letters(&self, positions: Range<u64>) -> Result<Vec<u8>> {
        let Entry { line_letters, line_bytes, .. } = self.entry;
        let mut input = self.file.read_from(self.entry.offset_of(positions.start))?;
        let (mut letters, mut position) = (Vec::new(), positions.start);
        let mut left_in_line = line_letters - position % line_letters;
        while position < positions.end {
            if left_in_line == 0 {
                let width = usize::try_from(line_bytes - line_letters).unwrap_or(usize::MAX);
                match input.peek(width.min(LONGEST_HEADER as usize))?.get(..width) {
                    Some([blank @ .., b'\n']) if blank.trim_ascii().is_empty() => {}
                    _ => return Err(self.mismatch()),
                }
                input.consume(width);
                left_in_line = line_letters;
            }
            let bytes = input.peek(1)?;
            let count = left_in_line.min(positions.end - position).min(bytes.len() as u64);
            if count == 0 {
                return Err(self.mismatch());
            }
            letters.try_extend(&bytes[..count as usize])?;
            input.consume(count as usize);
            (position, left_in_line) = (position + count, left_in_line - count);
        }
        self.store(&mut letters, positions.start).map(|()| letters)
    }

    fn store(&self, letters: &mut [u8], start: u64) -> Result<()> {
        let stray = match self.alphabet {
            Alphabet::Dna => self.alphabet.normalize(letters).err(),
            Alphabet::Bytes => letters.iter().position(|&byte| !is_letter(byte)),
        };
        let Some(at) = stray else { return Ok(()) };
        if !is_letter(letters[at]) {
            return Err(self.mismatch());
        }
        let (name, position) = (excerpt(self.name.as_bytes()), start + at as u64 + 1);
        Err(misplaced(letters[at]).at(format_args!("{}, {name}:{position}", self.file.name())))
    }

    fn mismatch(&self) -> Error {
        Error::input(format!(
            "{} is stale: it does not fit the file that it indexes",
            self.index_name
        ))
    }
}

/// Whether the bytes are just the `>` line of this record, after any blank space.
fn is_header(bytes: &[u8], name: &str) -> bool {
    let [b'>', line @ .., b'\n'] = bytes.trim_ascii_start() else { return false };
    let first_word = line.trim_ascii_start().split(u8::is_ascii_whitespace).next();
    !line.contains(&b'\n') && first_word.is_some_and(|word| to_text(word) == name)
}
