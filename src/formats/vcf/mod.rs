//! VCF and BCF.
//!
//! The parsers are our own. A load needs a few fields of each record and has to take files whose
//! headers are missing or do not match their records, while noodles-vcf and noodles-bcf interpret
//! records through a header that follows the specification.

mod bcf;
mod binning;
mod contigs;
mod genotypes;
mod indexed;
mod loader;
mod record;
mod text;
mod window;

use std::ops::Range;
use std::path::PathBuf;

use super::input::{Input, is_standard_input};
use crate::error::{ErrorKind, Result};
use crate::text::TextBuilder;
use indexed::IndexedFile;
use loader::Loader;
pub(super) use window::Window;

/// Adds the variants of `builder.options.vcfs` to the builder's contigs.
pub(super) fn read_all(builder: &mut TextBuilder) -> Result<()> {
    let paths = builder.options.vcfs.clone();
    if paths.is_empty() {
        return Ok(());
    }
    let (names, progress) = (builder.contig_names(), builder.options.progress.clone());
    let mut loader = Loader::new(builder, &names, None)?;
    for path in &paths {
        let input = Input::open(path, &progress)?;
        loader.start_file(input.name())?;
        read(input, &mut loader)?;
    }
    loader.finish()
}

fn read(mut input: Input, loader: &mut Loader) -> Result<()> {
    match bcf::is_bcf(input.peek(4)?) {
        true => bcf::read(input, loader),
        false => text::read(input, loader),
    }
}

/// The files of `options.vcfs`, each with its index if that can be used.
pub(super) struct Files(Vec<(PathBuf, Option<IndexedFile>)>);

impl Files {
    /// Notes in the builder's report what is wrong with an index.
    pub(super) fn open(builder: &mut TextBuilder) -> Result<Self> {
        let mut files = Vec::new();
        for path in &builder.options.vcfs {
            let index = match IndexedFile::open(path, &builder.options.progress) {
                Ok(index) => index,
                Err(error) if error.kind() == ErrorKind::Cancelled => return Err(error),
                Err(error) => {
                    builder.report.note(format!("{error}; so all of {} was read", path.display()));
                    None
                }
            };
            if index.is_some() {
                // Only a reading of the whole file could rule this out.
                builder.report.note(format!("{} was read through its index, which can hide a symbolic deletion that has SVLEN but no END", path.display()));
            }
            files.push((path.clone(), index));
        }
        Ok(Self(files))
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn are_indexed(&self) -> bool {
        self.0.iter().all(|(_, index)| index.is_some())
    }

    /// False if one is a pipe.
    pub(super) fn can_be_reread(&self) -> bool {
        self.0.iter().all(|(path, _)| !is_standard_input(path) && path.is_file())
    }

    /// Adds the window's records to a builder that has just its letters. Returns the letters that
    /// they need: if those are more, some records are missing.
    pub(super) fn read(&self, builder: &mut TextBuilder, window: &Window) -> Result<Range<u64>> {
        let progress = builder.options.progress.clone();
        let needs_all = window.has_other_contigs && builder.options.wants_haplotypes();
        let mut loader = Loader::new(builder, window.names, Some(window))?;
        for (path, index) in &self.0 {
            let input = match index {
                Some(file) if !needs_all => {
                    let own = |(number, name): &(u32, Vec<u8>)| {
                        (loader.contig(name) == Some(window.contig)).then_some(*number)
                    };
                    let contigs: Vec<u32> = file.contigs.iter().filter_map(own).collect();
                    loader.start_file(&path.display().to_string())?;
                    file.read(&contigs, &window.records, &progress)?
                }
                _ => Input::open(path, &progress)
                    .and_then(|input| loader.start_file(input.name()).map(|()| input))?,
            };
            read(input, &mut loader)?;
        }
        let reach = loader.reach.clone();
        loader.finish().map(|()| reach)
    }
}
