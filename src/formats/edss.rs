//! SOPanG's `.edss`: which sources take each alternative of an ED-string.
//!
//! ```text
//! 4                   the number of sources
//! {0,2}{{0}{1,3}}     a group for each segment with several alternatives
//! ```
//!
//! A group has a set of sources for each alternative but the last, which takes the others.

use std::ops::Range;
use std::path::Path;

use super::input::{Input, Lines};
use crate::alphabet::{excerpt, quote};
use crate::error::{Error, Result, TryGrow};
use crate::limits::{MAX_LINE_BYTES, MAX_SOURCES};
use crate::text::haplotypes::Rows;
use crate::text::{LoadOptions, Text};

/// Gives a text of one ED-string the haplotypes that the file describes, named by their numbers.
pub(super) fn attach(text: &mut Text, path: &Path, options: &LoadOptions) -> Result<()> {
    let Some((contig, segments)) = text.contigs.first().and_then(|c| Some((c, c.segments()?)))
    else {
        return Err(Error::usage("sources need an ED-string"));
    };
    let mut lines = Lines::new(Input::open(path, &options.progress)?, MAX_LINE_BYTES)?;
    let sources = read_count(&mut lines)?;
    let mut groups = Vec::new();
    while let Some(line) = lines.next_line()? {
        groups.try_extend(line.text)?;
    }

    let mut parser = Parser { rest: &groups, sources, listed: Vec::new(), sets: Vec::new() };
    let (mut rows, sites) = (Rows::default(), contig.sites.len());
    let miscounted = |found: &dyn std::fmt::Display| {
        let cause = format!(
            "the text has {sites} segments with several alternatives, but there are {found} \
             groups of sources; the file is for another text, or is truncated"
        );
        Error::input(cause).at(lines.name())
    };
    for site in 0..sites {
        if parser.peek().is_none() {
            return Err(miscounted(&site));
        }
        parser.add_group(contig.sites.get(site).strings.len(), &mut rows).map_err(|error| {
            let segment = segments.of_sites[site];
            error.at(format_args!("{}, group {} (segment {segment})", lines.name(), site + 1))
        })?;
    }
    if parser.peek().is_some() {
        return Err(miscounted(&"more"));
    }
    text.attach_rows((0..sources).map(|source| source.to_string()).collect(), rows, options)
}

fn read_count(lines: &mut Lines) -> Result<usize> {
    while let Some(line) = lines.next_line()? {
        let text = line.text.trim_ascii();
        match str::from_utf8(text).ok().and_then(|text| text.parse().ok()) {
            _ if text.is_empty() => {}
            Some(count @ 1..=MAX_SOURCES) => return Ok(count),
            Some(0) | None => {
                let text = excerpt(text);
                return Err(line.error(format!("'{text}' is not a number of sources")));
            }
            Some(count) => {
                let cause = format!("{count} sources are more than the limit of {MAX_SOURCES}");
                return Err(line.locate(Error::limit(cause)));
            }
        }
    }
    Err(Error::input("the file is empty").at(lines.name()))
}

struct Parser<'a> {
    rest: &'a [u8],
    sources: usize,
    /// The sources that the current group names, and which of them each of its sets has.
    listed: Vec<usize>,
    sets: Vec<Range<usize>>,
}

impl Parser<'_> {
    /// Reads the group of a segment that has `alleles` alternatives after its first.
    fn add_group(&mut self, alleles: usize, rows: &mut Rows) -> Result<()> {
        self.listed.clear();
        self.sets.clear();
        self.expect(b'{')?;
        if self.peek() == Some(b'{') {
            while self.skip(b'{') {
                self.read_set()?;
            }
            self.expect(b'}')?;
        } else {
            self.read_set()?;
        }
        if self.sets.len() != alleles {
            return Err(Error::input(format!(
                "{} alternatives need {alleles} sets of sources, but there are {}",
                alleles + 1,
                self.sets.len()
            )));
        }
        for set in self.sets.iter().skip(1) {
            let set = &mut self.listed[set.clone()];
            set.sort_unstable();
            rows.push_allele(set.iter().map(|&source| source..source + 1))?;
        }
        self.listed.sort_unstable();
        if let Some(pair) = self.listed.windows(2).find(|pair| pair[0] == pair[1]) {
            return Err(Error::input(format!("source {} is listed twice", pair[0])));
        }
        let starts = [0].into_iter().chain(self.listed.iter().map(|source| source + 1));
        let ends = self.listed.iter().copied().chain([self.sources]);
        rows.push_allele(starts.zip(ends).map(|(start, end)| start..end))
    }

    /// Reads a set whose opening brace is read.
    fn read_set(&mut self) -> Result<()> {
        let start = self.listed.len();
        while !self.skip(b'}') {
            if self.listed.len() > start {
                self.expect(b',')?;
            }
            let source = self.read_source()?;
            self.listed.try_push(source)?;
        }
        self.sets.push(start..self.listed.len());
        Ok(())
    }

    fn read_source(&mut self) -> Result<usize> {
        if !self.peek().is_some_and(|byte| byte.is_ascii_digit()) {
            return Err(self.unexpected("a number"));
        }
        let digits;
        let length = self.rest.iter().take_while(|byte| byte.is_ascii_digit()).count();
        (digits, self.rest) = self.rest.split_at(length);
        let source = str::from_utf8(digits).ok().and_then(|digits| digits.parse().ok());
        source.filter(|&source| source < self.sources).ok_or_else(|| {
            let (source, last) = (excerpt(digits), self.sources - 1);
            Error::input(format!("there is no source {source}: they are numbered 0 to {last}"))
        })
    }

    /// The next byte that is not white space.
    fn peek(&mut self) -> Option<u8> {
        self.rest = self.rest.trim_ascii_start();
        self.rest.first().copied()
    }

    fn skip(&mut self, byte: u8) -> bool {
        self.peek() == Some(byte) && self.rest.split_off_first().is_some()
    }

    fn expect(&mut self, byte: u8) -> Result<()> {
        if self.skip(byte) { Ok(()) } else { Err(self.unexpected(&quote(byte))) }
    }

    fn unexpected(&mut self, expected: &str) -> Error {
        let found = self.peek().map_or("the end of the file".into(), quote);
        Error::input(format!("expected {expected}, but found {found}"))
    }
}
