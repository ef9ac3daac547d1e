//! What is done with records, wherever they come from.

use super::contigs::{self, Examples, quoted};
use super::record::Record;
use crate::error::{Error, Result};
use crate::text::TextBuilder;
use crate::text::haplotypes::Cohort;
use crate::text::report::Outcome;

/// Adds the records of one file after another to a builder.
pub(super) struct Loader<'a> {
    builder: &'a mut TextBuilder,
    files: Examples,
    files_left: usize,
    /// The last record's CHROM, and its contig.
    current: Option<(Vec<u8>, Option<usize>)>,
    has_known_contig: bool,
    unknown: Examples,
    aliases: Examples,
}

impl<'a> Loader<'a> {
    pub(super) fn new(builder: &'a mut TextBuilder) -> Result<Self> {
        builder.options.check_min_af()?;
        let (files, current, unknown, aliases) = Default::default();
        let files_left = builder.options.vcfs.len();
        Ok(Self { builder, files, files_left, current, has_known_contig: false, unknown, aliases })
    }

    pub(super) fn start_file(&mut self, name: &str) -> Result<()> {
        self.files.add(name.to_owned());
        self.files_left = self.files_left.saturating_sub(1);
        self.builder.cohort.set_columns(&[], None)
    }

    /// Takes the names of the sample columns of the records that follow.
    pub(super) fn set_samples(&mut self, names: &[String]) -> Result<()> {
        let TextBuilder { options, cohort, .. } = &mut *self.builder;
        if !options.wants_haplotypes() {
            return Ok(());
        }
        cohort.set_columns(names, options.samples.as_deref())?;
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
        let Some(contig) = self.contig(record.contig) else {
            self.builder.outcomes.add(Outcome::UnknownContig, 1);
            return Ok(());
        };
        if self.builder.options.pass_only && !record.passed {
            self.builder.outcomes.add(Outcome::Filtered, 1);
            return Ok(());
        }
        let count = alternatives.clone().count();
        let described = |(index, text)| record.alternative(text, index, count);
        let alternatives = alternatives.enumerate().map(described);
        if self.builder.add_record(contig, &record.variant, alternatives)?
            && self.builder.cohort.column_count() > 0
        {
            self.builder.add_calls(contig, &record.variant, calls)?;
        }
        Ok(())
    }

    #[inline]
    fn contig(&mut self, name: &[u8]) -> Option<usize> {
        match &self.current {
            Some((last, contig)) if last == name => *contig,
            _ => self.change_contig(name),
        }
    }

    fn change_contig(&mut self, name: &[u8]) -> Option<usize> {
        let contig = contigs::find(self.builder, name);
        match contig.map(|contig| self.builder.contig_name(contig)) {
            None => self.unknown.add(quoted(name)),
            Some(own) if own.as_bytes() == name => {}
            Some(own) => self.aliases.add(format!("{} for {}", quoted(name), quoted(own))),
        }
        self.has_known_contig |= contig.is_some();
        self.current = Some((name.to_vec(), contig));
        contig
    }

    /// Reports on all files together: with one for each chromosome, most may not apply.
    pub(super) fn finish(self) -> Result<()> {
        let Self { builder, files, unknown, aliases, .. } = self;
        if !self.has_known_contig && !unknown.is_empty() {
            let known: Examples = (0..builder.contig_count())
                .map(|contig| quoted(builder.contig_name(contig)))
                .collect();
            return Err(Error::input(format!(
                "no contig in common with the reference: the variants are on {unknown}, \
                 and the reference has {known}"
            ))
            .at(files));
        }
        if builder.options.wants_haplotypes() {
            let wanted = builder.options.samples.as_deref();
            builder.cohort.check_samples(wanted).map_err(|error| error.at(&files))?;
            if builder.has_variants() && !builder.cohort.has_calls() {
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
            builder
                .report
                .note(format!("no variant is left from {files}: the text is the bare reference"));
        }
        Ok(())
    }
}
