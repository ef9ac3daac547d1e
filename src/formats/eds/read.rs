//! Reads `.eds` in any dialect.

use memchr::memrchr;

use crate::alphabet::{Alphabet, quote};
use crate::error::{Error, Result, TryGrow};
use crate::formats::input::{Block, Blocks, Input, Position};
use crate::text::TextBuilder;
use crate::text::builder::Body;
use crate::text::segments::SegmentList;

/// The signs that tools write for the empty string. Each is two bytes long.
const EPSILONS: [&str; 4] = ["Ɛ", "ε", "ɛ", "ϵ"];

/// Adds the ED-string to the builder as one contig.
pub(in crate::formats) fn read(
    input: Input,
    contig: &str,
    builder: &mut TextBuilder,
) -> Result<()> {
    let mut parser = Parser { alphabet: builder.options.alphabet, ..Parser::default() };
    let mut blocks = Blocks::new(input);
    // The `{` of the open segment if there is one, and else of any.
    let mut opening: Option<Position> = None;
    while let Some(block) = blocks.next_block()? {
        match parser.alphabet {
            Alphabet::Dna => parser.take(&block, |byte| !byte.is_ascii_alphabetic()),
            Alphabet::Bytes => parser.take(&block, is_syntax),
        }?;
        if (opening.is_none() || parser.state != State::Bare)
            && let Some(at) = memrchr(b'{', block.bytes)
        {
            opening = Some(block.position(at));
        }
    }
    let file = blocks.name();
    match opening {
        Some(brace) if parser.state != State::Bare => {
            let cause = "this '{' is never closed; the file may be truncated";
            return Err(brace.locate(file, Error::input(cause)));
        }
        Some(_) => {}
        None => builder.report.note(format!(
            "{file} has neither braces nor a '>' line: it is read as one plain sequence"
        )),
    }
    parser.end_bare_run().map_err(|error| error.at(file))?;
    parser.normalize();
    builder.add_draft(contig, parser.letters, Body::Segments(parser.segments)).map(drop)
}

/// Whether a byte is no letter in any alphabet.
#[inline]
pub(super) fn is_syntax(byte: u8) -> bool {
    (byte == b'{') | (byte == b'}') | (byte == b',') | (byte == b'\n') | (byte == b'\r')
}

/// Whether a byte on its own is a letter in every alphabet.
#[inline]
fn is_plain(byte: u8) -> bool {
    byte.is_ascii_alphabetic() & !byte.eq_ignore_ascii_case(&b'E')
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum State {
    #[default]
    Bare,
    FirstAlternative,
    LaterAlternative,
}

#[derive(Default)]
struct Parser {
    alphabet: Alphabet,
    state: State,
    /// The reference so far, and after it the string that is being read.
    letters: Vec<u8>,
    string_start: usize,
    /// Whether that string holds an epsilon, which is stored as `E`.
    has_epsilon: bool,
    /// How many of the letters are as they will be stored.
    normalized: usize,
    segments: SegmentList,
}

impl Parser {
    fn take(&mut self, block: &Block, is_no_letter: impl Fn(u8) -> bool) -> Result<()> {
        let bytes = block.bytes;
        block.for_each_run(is_no_letter, |run| {
            self.letters.try_extend_short(&bytes[run.start..], run.len())?;
            let length = match bytes[run.end..] {
                [b'{', old, b',', new, b'}', ..]
                    if self.state == State::Bare && is_plain(old) && is_plain(new) =>
                {
                    self.take_snp(old, new).map(|()| 5)?
                }
                [] => 0,
                ref rest => self.take_mark(rest)?,
            };
            Ok(run.end + length)
        })?;
        self.normalize();
        Ok(())
    }

    /// Takes a segment such as `{A,C}`, as nearly all are in real texts, in one step.
    #[inline(always)]
    fn take_snp(&mut self, old: u8, new: u8) -> Result<()> {
        self.end_bare_run()?;
        let allele = [self.alphabet.stored(new)];
        self.letters.try_push(old)?;
        self.string_start = self.letters.len();
        self.segments.push_allele(&allele)?;
        self.segments.close_segment(self.letters.len())
    }

    /// Acts on what `rest` starts with, and returns the length of that.
    fn take_mark(&mut self, rest: &[u8]) -> Result<usize> {
        match (rest[0], self.state) {
            (b'{', State::Bare) => {
                self.end_bare_run()?;
                self.state = State::FirstAlternative;
            }
            (b',', State::FirstAlternative | State::LaterAlternative) => {
                self.end_string()?;
                self.state = State::LaterAlternative;
            }
            (b'}', State::FirstAlternative | State::LaterAlternative) => {
                self.end_string()?;
                self.segments.close_segment(self.letters.len())?;
                self.state = State::Bare;
            }
            (byte, _) if byte.is_ascii_whitespace() => {}
            _ => return self.take_epsilon(rest),
        }
        Ok(1)
    }

    #[inline(never)]
    fn take_epsilon(&mut self, rest: &[u8]) -> Result<usize> {
        let epsilon = EPSILONS.iter().find(|sign| rest.starts_with(sign.as_bytes()));
        let epsilon = epsilon.ok_or_else(|| misplaced(rest[0]))?;
        self.has_epsilon = true;
        self.letters.try_push(b'E').map(|()| epsilon.len())
    }

    #[inline(always)]
    fn end_bare_run(&mut self) -> Result<()> {
        if self.letters.len() == self.string_start {
            return Ok(());
        }
        self.end_string()?;
        self.segments.close_segment(self.letters.len())
    }

    #[inline(always)]
    fn end_string(&mut self) -> Result<()> {
        let start = self.string_start;
        if matches!(self.letters[start..], [b'E' | b'e']) && self.alphabet == Alphabet::Dna {
            self.letters.pop();
            self.has_epsilon = false;
        } else if self.has_epsilon {
            return Err(Error::input("the string that ends here holds both an epsilon and more"));
        }
        if self.state == State::LaterAlternative {
            let _ = self.alphabet.normalize(&mut self.letters[start..]);
            self.segments.push_allele(&self.letters[start..])?;
            self.letters.truncate(start);
        }
        self.string_start = self.letters.len();
        self.normalized = self.normalized.min(self.string_start);
        Ok(())
    }

    /// Only letters were kept, so it cannot fail.
    fn normalize(&mut self) {
        let _ = self.alphabet.normalize(&mut self.letters[self.normalized..]);
        self.normalized = self.letters.len();
    }
}

fn misplaced(byte: u8) -> Error {
    Error::input(match byte {
        b'{' => "unbalanced braces: '{' inside another '{'".into(),
        b'}' => "unbalanced braces: '}' without a '{' before it".into(),
        b',' => "a comma outside braces; an ED-string is written as in AC{G,T}A".into(),
        _ => format!(
            "{} is not a letter of a DNA ED-string such as AC{{G,T}}A; \
             for other text, use the alphabet 'bytes' (--alphabet)",
            quote(byte)
        ),
    })
}
