//! How a text is loaded.

use std::path::PathBuf;

use crate::alphabet::Alphabet;
use crate::error::{Error, Result};
use crate::progress::Progress;

/// What to do with a variant whose REF differs from the reference.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum RefMismatch {
    /// Fail: the files are probably from different genome builds.
    #[default]
    Error,
    /// Leave the variant out, and count it.
    Skip,
}

/// Options for loading or building a text. Start from the default and set fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct LoadOptions {
    /// How letters are read.
    pub alphabet: Alphabet,
    /// VCF or BCF files with the variants of a FASTA reference.
    pub vcfs: Vec<PathBuf>,
    /// Read the text as a multiple sequence alignment.
    pub msa: bool,
    /// An `.edss` file with the sources of an ED-string.
    pub sources: Option<PathBuf>,
    /// Keep genotypes or alignment rows, so that a query can ask for haplotypes.
    /// `sources` and `samples` imply it.
    pub haplotypes: bool,
    /// Keep the haplotypes of these samples only.
    pub samples: Option<Vec<String>>,
    /// Leave out records whose FILTER is neither `PASS` nor `.`.
    pub pass_only: bool,
    /// Leave out alleles with a lower frequency. Those without one are kept, and counted.
    pub min_af: Option<f32>,
    /// What to do with a REF that differs from the reference.
    pub ref_mismatch: RefMismatch,
    /// Load only what a query of this region needs, where an index or a packed file allows.
    /// Queries of the text then default to it and must lie in it, and the text cannot be written.
    pub region: Option<String>,
    /// With `region`: the most letters that a pattern of those queries has.
    pub longest_pattern: usize,
    /// Follows the load, in bytes of input.
    pub progress: Progress,
    /// The reference letters in a tile, and in a region's first margin, lowered by tests.
    /// Not part of the stable API.
    #[doc(hidden)]
    pub tile_letters: Option<usize>,
}

impl LoadOptions {
    pub(crate) fn wants_haplotypes(&self) -> bool {
        self.haplotypes || self.samples.is_some() || self.sources.is_some()
    }

    pub(crate) fn check_min_af(&self) -> Result<()> {
        match self.min_af {
            Some(least) if !(0.0..=1.0).contains(&least) => Err(Error::usage(format!(
                "the least allele frequency must lie between 0 and 1, but is {least}"
            ))),
            _ => Ok(()),
        }
    }
}
