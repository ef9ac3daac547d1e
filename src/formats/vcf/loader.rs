//! What is done with records, wherever they come from.

use std::ops::Range;

use super::contigs::{Contigs, Examples, quoted};
use super::record::Record;
use super::window::Window;
use crate::error::{Error, Result};
use crate::formats::input::to_text;
use crate::text::TextBuilder;
use crate::text::haplotypes::Cohort;
use crate::text::report::Outcome;

/// Adds the records of one file after another to a builder.
pub(super) struct Loader<'a> {
    builder: &'a mut TextBuilder,
    contigs: Contigs<'a>,
    /// With a window, the builder has just its letters.
    window: Option<&'a Window<'a>>,
    /// Those letters, and all that its records cover.
    pub(super) reach: Range<u64>,
    files: Examples,
    files_left: usize,
    /// The last record's CHROM, and its contig.
    current: Option<(Vec<u8>, Option<usize>)>,
    has_known_contig: bool,
    unknown: Examples,
    aliases: Examples,
}

impl<'a> Loader<'a> {
    pub(super) fn new(
        builder: &'a mut TextBuilder,
        names: &'a [String],
        window: Option<&'a Window>,
    ) -> Result<Self> {
        builder.options.check_min_af()?;
        Ok(Self {
            files_left: builder.options.vcfs.len(),
            builder,
            contigs: Contigs::new(names),
            window,
            reach: window.map_or(0..0, |window| window.letters.clone()),
            files: Examples::default(),
            current: None,
            has_known_contig: false,
            unknown: Examples::default(),
            aliases: Examples::default(),
        })
    }

    pub(super) fn start_file(&mut self, name: &str) -> Result<()> {
        self.files.add(name.to_owned());
        self.files_left = self.files_left.saturating_sub(1);
        self.builder.cohort.set_columns(&[], None)
    }

    /// Takes the names of the sample columns of the records that follow.
    pub(super) fn set_samples(&mut self, names: &[&[u8]]) -> Result<()> {
        let TextBuilder { options, cohort, report, .. } = &mut *self.builder;
        if !options.wants_haplotypes() {
            return Ok(());
        }
        if let Some(name) = names.iter().find(|name| str::from_utf8(name).is_err()) {
            let name = quoted(&*to_text(name));
            report
                .note(format!("sample names that are not UTF-8 were read as Windows-1252: {name}"));
        }
        let names: Vec<String> = names.iter().map(|name| to_text(name).into_owned()).collect();
        cohort.set_columns(&names, options.samples.as_deref())?;
        // A mistyped name should not wait for the whole file to be read.
        match self.files_left {
            0 => cohort.check_samples(options.samples.as_deref()),
            _ => Ok(()),
        }
    }

    /// Applies a record, whose ALT alleles are `alternatives`. `calls` reads its genotypes, as
    /// [`TextBuilder::add_calls`] asks, and runs only if haplotypes are wanted.
    #[inline]
    pub(super) fn add<'r>(
        &mut self,
        record: &Record,
        alternatives: impl Iterator<Item = &'r [u8]> + Clone,
        calls: impl FnOnce(&mut Cohort) -> Result<bool>,
    ) -> Result<()> {
        let Some(mut contig) = self.contig(record.contig) else {
            self.builder.outcomes.add(Outcome::UnknownContig, 1);
            return Ok(());
        };
        let is_filtered = self.builder.options.pass_only && !record.passed;
        let has_calls = self.builder.cohort.column_count() > 0;
        let count = alternatives.clone().count();
        let described = |(index, text)| record.alternative(text, index, count);
        let alternatives = alternatives.enumerate().map(described);
        if let Some(window) = self.window {
            if contig != window.contig {
                let counts = window.has_other_contigs && has_calls && !is_filtered;
                return if counts {
                    self.builder.cohort.add_ploidies(count, calls)
                } else {
                    Ok(())
                };
            } else if !self.admits(window, record.variant.span(alternatives.clone())) {
                return Ok(());
            }
            contig = 0;
        }
        if is_filtered {
            self.builder.outcomes.add(Outcome::Filtered, 1);
            return Ok(());
        }
        match self.builder.add_record(contig, &record.variant, alternatives)? {
            _ if !has_calls => Ok(()),
            true => self.builder.add_calls(contig, &record.variant, calls),
            // As on the other contigs of a region, whose REF cannot be checked.
            false => self.builder.cohort.add_ploidies(count, calls),
        }
    }

    /// Whether a record belongs to the window, and all such so far lie within its letters.
    fn admits(&mut self, window: &Window, span: Range<u64>) -> bool {
        let belongs = span.end > window.records.start && span.start < window.records.end;
        if belongs {
            self.reach = window.hull(&self.reach, &span);
        }
        belongs && self.reach == window.letters
    }

    /// The reference's contig for a name in a file.
    #[inline]
    pub(super) fn contig(&mut self, name: &[u8]) -> Option<usize> {
        match &self.current {
            Some((last, contig)) if last == name => *contig,
            _ => self.change_contig(name),
        }
    }

    fn change_contig(&mut self, name: &[u8]) -> Option<usize> {
        let contig = self.contigs.find(name);
        match contig.map(|contig| &self.contigs.names[contig]) {
            None => self.unknown.add(quoted(name)),
            Some(own) if *own == to_text(name) => {}
            Some(own) => self.aliases.add(format!("{} for {}", quoted(name), quoted(own))),
        }
        self.has_known_contig |= contig.is_some();
        self.current = Some((name.to_vec(), contig));
        contig
    }

    /// Reports on all files together: with one for each chromosome, most may not apply.
    pub(super) fn finish(self) -> Result<()> {
        let Self { builder, contigs, window, files, unknown, aliases, .. } = self;
        if !self.has_known_contig && !unknown.is_empty() {
            let known: Examples = contigs.names.iter().map(quoted).collect();
            return Err(Error::input(format!(
                "no contig in common with the reference: the variants are on {unknown}, \
                 and the reference has {known}"
            ))
            .at(files));
        }
        if builder.options.wants_haplotypes() {
            let wanted = builder.options.samples.as_deref();
            builder.cohort.check_samples(wanted).map_err(|error| error.at(&files))?;
            let has_read_all = window.is_none_or(|window| window.has_other_contigs);
            if has_read_all && builder.has_variants() && !builder.cohort.has_calls() {
                return Err(
                    Error::input("haplotypes need genotypes, but no record has GT").at(files)
                );
            }
        }
        if !aliases.is_empty() {
            builder.report.note(format!("took the variants' contig {aliases}"));
        }
        if !unknown.is_empty() {
            builder.report.note(format!("the reference has no contig {unknown}"));
        }
        if !builder.has_variants() {
            let (place, text) =
                if window.is_some() { (" near the region", "it") } else { ("", "the text") };
            builder.report.note(format!(
                "no variant is left from {files}{place}: {text} is the bare reference"
            ));
        }
        Ok(())
    }
}
