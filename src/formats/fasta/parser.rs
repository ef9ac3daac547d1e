//! Splits a FASTA stream into records.
//!
//! needletail is not used: it holds a whole record in its buffer, beside our copy of the letters.

use std::collections::HashSet;

use memchr::memchr_iter;

use crate::alphabet::{Alphabet, excerpt, quote};
use crate::error::{Error, Result, TryGrow};
use crate::formats::input::{Block, Blocks, Input, to_text};
use crate::limits::MAX_NAME_BYTES;
use crate::text::LoadOptions;

pub(super) const ALIGNMENT_HINT: &str = "if this is an alignment, read it as one (--msa)";

/// A named sequence, with its letters as they are stored.
pub(in crate::formats) struct Record {
    pub(in crate::formats) name: String,
    pub(in crate::formats) letters: Vec<u8>,
}

/// All records, with the letters of those whose name `is_wanted`. The rows of an alignment keep
/// their gaps, and need distinct names only as haplotypes.
pub(in crate::formats) fn read_records(
    input: Input,
    options: &LoadOptions,
    is_wanted: &dyn Fn(&str) -> bool,
) -> Result<Vec<Record>> {
    let names = (!options.msa || options.wants_haplotypes()).then(HashSet::new);
    let mut parser = Parser {
        alphabet: options.alphabet,
        is_wanted,
        state: State::Sequence,
        records: Vec::new(),
        names,
        name: Vec::new(),
        letters: Vec::new(),
        keeps_letters: false,
        starts_line: true,
        normalized: 0,
    };
    let mut blocks = Blocks::new(input);
    while let Some(block) = blocks.next_block()? {
        match (options.alphabet, options.msa) {
            (Alphabet::Dna, false) if parser.take_even_lines(block.bytes) => Ok(()),
            (Alphabet::Dna, false) => parser.take(&block, |byte| !byte.is_ascii_alphabetic()),
            (Alphabet::Dna, true) => {
                parser.take(&block, |byte| !(byte.is_ascii_alphabetic() | is_gap(byte)))
            }
            (Alphabet::Bytes, _) => parser.take(&block, |byte| !is_letter(byte) | (byte == b';')),
        }?;
    }
    parser.end_line().map_err(|error| error.at(format_args!("{}, last line", blocks.name())))?;
    parser.end_record();
    Ok(parser.records)
}

#[inline]
pub(in crate::formats) fn is_gap(byte: u8) -> bool {
    (byte == b'-') | (byte == b'.')
}

/// Whether a byte can be a letter in some alphabet.
#[inline]
pub(super) fn is_letter(byte: u8) -> bool {
    (byte > b' ') & (byte != b'>')
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Sequence,
    /// After `>`, up to the end of the first word.
    Name,
    /// The rest of a `>` line, or a line that starts with `;`.
    Comment,
}

struct Parser<'a> {
    alphabet: Alphabet,
    is_wanted: &'a dyn Fn(&str) -> bool,
    state: State,
    records: Vec<Record>,
    /// The names so far, if they must differ.
    names: Option<HashSet<String>>,
    name: Vec<u8>,
    /// Those of the last record.
    letters: Vec<u8>,
    keeps_letters: bool,
    /// Whether this line has had no letter yet.
    starts_line: bool,
    /// How many of the letters are as they will be stored.
    normalized: usize,
}

impl Parser<'_> {
    /// Nearly all of a genome is lines of one width, which need no search for their ends.
    /// Returns whether the block was such, and has been taken.
    fn take_even_lines(&mut self, bytes: &[u8]) -> bool {
        let mut ends = memchr_iter(b'\n', bytes);
        let (Some(first), Some(second)) = (ends.next(), ends.next()) else { return false };
        if self.state != State::Sequence || !self.keeps_letters {
            return false;
        }
        let (start, width) = (self.letters.len(), second - first - 1);
        let (mut rest, mut length) = (bytes, first);
        while rest.get(length) == Some(&b'\n')
            && self.letters.try_extend_short(rest, length).is_ok()
        {
            (rest, length) = (&rest[length + 1..], width);
        }
        let is_even = rest.len() <= width
            && self.letters.try_extend(rest).is_ok()
            && Alphabet::Dna.normalize(&mut self.letters[start..]).is_ok();
        if is_even {
            (self.normalized, self.starts_line) = (self.letters.len(), rest.is_empty());
        } else {
            self.letters.truncate(start);
        }
        is_even
    }

    fn take(&mut self, block: &Block, is_no_letter: impl Fn(u8) -> bool) -> Result<()> {
        let bytes = block.bytes;
        block.for_each_run(is_no_letter, |run| {
            self.take_run(&bytes[run.start..], run.len())?;
            match bytes.get(run.end) {
                Some(b'\n' | b'\r') => self.end_line()?,
                Some(&byte) => self.take_mark(byte)?,
                None => {}
            }
            Ok(run.end + 1)
        })?;
        self.normalize();
        Ok(())
    }

    /// Takes the first `length` bytes of `rest`.
    #[inline(always)]
    fn take_run(&mut self, rest: &[u8], length: usize) -> Result<()> {
        self.starts_line &= length == 0;
        if self.state == State::Sequence && self.keeps_letters {
            return self.letters.try_extend_short(rest, length);
        }
        self.take_other_run(&rest[..length])
    }

    fn take_other_run(&mut self, run: &[u8]) -> Result<()> {
        match self.state {
            State::Sequence if self.records.is_empty() && !run.is_empty() => {
                Err(Error::input("letters before the first '>' line"))
            }
            State::Name if self.name.len() + run.len() > MAX_NAME_BYTES => Err(Error::limit(
                format!("the name is longer than the limit of {MAX_NAME_BYTES} bytes"),
            )),
            State::Name => self.name.try_extend(run),
            State::Sequence | State::Comment => Ok(()),
        }
    }

    fn take_mark(&mut self, byte: u8) -> Result<()> {
        match (self.state, byte) {
            (State::Comment, _) | (State::Sequence, b' ' | b'\t') => {}
            (State::Name, b' ' | b'\t') if self.name.is_empty() => {}
            (State::Name, b' ' | b'\t') => self.end_name()?,
            (State::Sequence, b'>') if self.starts_line => {
                self.end_record();
                self.state = State::Name;
            }
            (State::Sequence, b';') if self.starts_line => self.state = State::Comment,
            (State::Sequence, b';') if self.alphabet == Alphabet::Bytes => {
                self.take_run(b";", 1)?
            }
            (State::Sequence, _) => return Err(misplaced(byte)),
            (State::Name, _) => self.take_run(&[byte], 1)?,
        }
        Ok(())
    }

    #[inline]
    fn end_line(&mut self) -> Result<()> {
        if self.state == State::Name {
            self.end_name()?;
        }
        (self.state, self.starts_line) = (State::Sequence, true);
        Ok(())
    }

    fn end_name(&mut self) -> Result<()> {
        let name = to_text(&std::mem::take(&mut self.name)).into_owned();
        if name.is_empty() {
            return Err(Error::input("there is no name after '>'"));
        }
        if self.names.as_mut().is_some_and(|names| !names.insert(name.clone())) {
            return Err(Error::input(format!(
                "the name '{}' is repeated; a name ends at the first space",
                excerpt(name.as_bytes())
            )));
        }
        self.keeps_letters = (self.is_wanted)(&name);
        self.records.try_reserve(1)?;
        self.records.push(Record { name, letters: Vec::new() });
        self.state = State::Comment;
        Ok(())
    }

    fn end_record(&mut self) {
        self.normalize();
        if let Some(record) = self.records.last_mut() {
            record.letters = std::mem::take(&mut self.letters);
            record.letters.shrink_to_fit();
        }
        self.normalized = 0;
    }

    /// All that is no letter is a gap, which stays as it is.
    fn normalize(&mut self) {
        let _ = self.alphabet.normalize(&mut self.letters[self.normalized..]);
        self.normalized = self.letters.len();
    }
}

pub(super) fn misplaced(byte: u8) -> Error {
    let shown = quote(byte);
    Error::input(match byte {
        b'>' => "'>' inside a line; were files joined without a line break between them?".into(),
        b'-' | b'.' => format!("{shown} is a gap character; {ALIGNMENT_HINT}"),
        b'{' | b'}' => format!("{shown} in a FASTA record; an .eds file has no '>' line"),
        b'*' => format!(
            "{shown} is not a DNA letter; for proteins, use the alphabet 'bytes' (--alphabet)"
        ),
        _ => format!("{shown} is not a letter"),
    })
}
