//! Writes a contig as `.eds`.

use std::io::{BufWriter, Write};

use super::overlaps::{Group, groups};
use super::read::is_syntax;
use crate::alphabet::{Alphabet, excerpt, quote};
use crate::error::{Error, Result};
use crate::progress::Progress;
use crate::text::segments::Segments;
use crate::text::{Contig, Report, Text};

/// How [`Text::write_eds`] writes. Start from the default, which suits SOPanG, and set fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct EdsOptions {
    /// Put every segment in braces, also one with a single alternative.
    pub braces: bool,
    /// Write the empty string as `E`. For DNA only.
    pub empty_as_e: bool,
    /// The most alternatives that a group of overlapping sites may be spelled out into.
    pub max_combinations: usize,
    /// Past that limit, leave out alleles and count them, instead of failing.
    pub drop_alleles: bool,
    /// The contig to write. A text with several needs it.
    pub contig: Option<String>,
    /// Follows the writing, in reference letters.
    pub progress: Progress,
}

impl Default for EdsOptions {
    fn default() -> Self {
        Self {
            braces: false,
            empty_as_e: false,
            max_combinations: 1024,
            drop_alleles: false,
            contig: None,
            progress: Progress::default(),
        }
    }
}

impl Text {
    /// Writes one contig as an ED-string that spells the same paths, with the reference first in
    /// every segment. Segments keep their numbers. After an error, `out` may hold a part of it.
    pub fn write_eds(&self, out: &mut dyn Write, options: &EdsOptions) -> Result<Report> {
        self.check_whole()?;
        if options.empty_as_e && self.alphabet != Alphabet::Dna {
            return Err(Error::usage("only in DNA can E be the empty string (--empty-as-e)"));
        }
        if options.max_combinations == 0 {
            return Err(Error::usage("the most combinations (--max-combinations) cannot be 0"));
        }
        let contig = self.contig_to_write(options.contig.as_deref())?;
        let mut writer = Writer {
            out: BufWriter::with_capacity(BUFFER_BYTES, out),
            alphabet: self.alphabet,
            contig,
            options,
            report: Report::default(),
            position: 0,
            segments: 0,
            after_bare_run: false,
            unreported: 0,
        };
        writer.report_progress()?;
        match contig.segments() {
            Some(segments) => writer.write_segments(segments),
            None => writer.write_variants(),
        }?;
        writer.out.write_all(b"\n")?;
        writer.out.flush()?;
        writer.report_progress()?;
        let mut report = writer.report;
        report.count("segments_written", "segments written", writer.segments, false);
        if self.panel.is_some() {
            report.note("haplotypes are not written: an .eds file allows every path");
        }
        Ok(report)
    }

    fn contig_to_write(&self, wanted: Option<&str>) -> Result<&Contig> {
        const SHOWN: usize = 5;
        let names = self.contigs.iter().take(SHOWN).map(|contig| excerpt(contig.name.as_bytes()));
        let more = (self.contigs.len() > SHOWN).then(|| "...".to_owned());
        let names = names.chain(more).collect::<Vec<_>>().join(", ");
        match (wanted, &self.contigs[..]) {
            (_, []) => Err(Error::input("the text has no contig")),
            (None, [only]) => Ok(only),
            (None, all) => Err(Error::usage(format!(
                "an .eds file holds one contig, and the text has {}; choose one (--contig) of {names}",
                all.len()
            ))),
            (Some(name), all) => all.iter().find(|contig| contig.name == name).ok_or_else(|| {
                let name = excerpt(name.as_bytes());
                Error::input(format!(
                    "there is no contig '{name}' (--contig); the text has {names}"
                ))
            }),
        }
    }
}

const BUFFER_BYTES: usize = 128 << 10;
const BYTES_BETWEEN_REPORTS: usize = 1 << 20;

struct Writer<'a> {
    out: BufWriter<&'a mut dyn Write>,
    alphabet: Alphabet,
    contig: &'a Contig,
    options: &'a EdsOptions,
    report: Report,
    /// Where on the reference the next segment starts.
    position: usize,
    segments: u64,
    after_bare_run: bool,
    unreported: usize,
}

impl Writer<'_> {
    fn write_segments(&mut self, segments: &Segments) -> Result<()> {
        let contig = self.contig;
        let mut sites = segments.of_sites.iter().enumerate().peekable();
        for (number, &end) in (0..).zip(segments.ends.iter()) {
            match sites.next_if(|&(_, &segment)| segment == number) {
                Some((site, _)) => self.write_group(&Group::of(&contig.sites, [site])),
                None => self.write_solid(end as usize),
            }?;
        }
        Ok(())
    }

    fn write_variants(&mut self) -> Result<()> {
        let (contig, limit) = (self.contig, self.options.max_combinations);
        for group in groups(&contig.sites) {
            if group.fits(limit) {
                self.write_group(&group)?;
            } else if self.options.drop_alleles {
                let (parts, dropped) = group.thin_out(limit, &|| self.report_progress())?;
                let description = "alleles that overlap too many others to be spelled out";
                self.report.count("dropped_alleles", description, dropped, true);
                parts.iter().try_for_each(|part| self.write_group(part))?;
            } else {
                let (from, to) = (group.span.start + 1, group.span.end);
                return Err(Error::limit(format!(
                    "{}:{from}-{to}: {} overlapping sites have more than {limit} combinations; \
                     raise the limit (--max-combinations), or leave out alleles (--drop-alleles)",
                    excerpt(contig.name.as_bytes()),
                    group.site_count()
                )));
            }
        }
        if self.position < contig.reference.len() || self.segments == 0 {
            self.write_solid(contig.reference.len())?;
        }
        Ok(())
    }

    /// Writes the reference up to the group, and the group as one segment.
    fn write_group(&mut self, group: &Group) -> Result<()> {
        if self.position < group.span.start {
            self.write_solid(group.span.start)?;
        }
        let (contig, mut separator) = (self.contig, b'{');
        group.spell(&contig.reference, |letters| {
            self.out.write_all(&[std::mem::replace(&mut separator, b',')])?;
            self.write_string(letters)
        })?;
        self.out.write_all(b"}")?;
        self.end_segment(group.span.end, false);
        Ok(())
    }

    /// Writes the reference up to `end` as one segment.
    fn write_solid(&mut self, end: usize) -> Result<()> {
        let contig = self.contig;
        let letters = &contig.reference[self.position..end];
        // Other bytes at the start of a file can be the mark of another format.
        let is_mark = self.segments == 0 && !letters.iter().take(32).all(u8::is_ascii_alphabetic);
        let is_bare =
            !(self.options.braces || is_mark || self.after_bare_run || letters.is_empty());
        if is_bare {
            self.write_string(letters)?;
        } else {
            self.out.write_all(b"{")?;
            self.write_string(letters)?;
            // The segment needs braces to keep its number, and SOPanG needs a comma in them.
            if !self.options.braces && !is_mark {
                self.out.write_all(b",")?;
                self.write_string(letters)?;
                let description = "segments whose one alternative is written twice, to stay apart";
                self.report.count("doubled_segments", description, 1, false);
            }
            self.out.write_all(b"}")?;
        }
        self.end_segment(end, is_bare);
        Ok(())
    }

    fn end_segment(&mut self, end: usize, is_bare: bool) {
        (self.position, self.after_bare_run) = (end, is_bare);
        self.segments += 1;
    }

    fn write_string(&mut self, letters: &[u8]) -> Result<()> {
        let unfit = match self.alphabet {
            Alphabet::Dna if self.options.empty_as_e => letters.contains(&b'E').then_some(b'E'),
            Alphabet::Dna => (letters == b"E").then_some(b'E'),
            Alphabet::Bytes => letters.iter().copied().find(|&byte| is_syntax(byte)),
        };
        if let Some(letter) = unfit {
            return Err(Error::input(format!(
                "{}: the segment from position {} has the letter {}, which in .eds means {}",
                excerpt(self.contig.name.as_bytes()),
                self.position + 1,
                quote(letter),
                if letter == b'E' { "the empty string" } else { "something else" }
            )));
        }
        let is_e = letters.is_empty() && self.options.empty_as_e;
        self.out.write_all(if is_e { b"E" } else { letters })?;
        self.unreported += letters.len() + 1;
        if self.unreported >= BYTES_BETWEEN_REPORTS {
            self.unreported = 0;
            self.report_progress()?;
        }
        Ok(())
    }

    fn report_progress(&self) -> Result<()> {
        self.options.progress.report(self.position as u64, self.contig.length())
    }
}
