//! Adds the patterns of a file to an index.

use std::path::Path;

use super::Index;
use crate::error::Result;
use crate::formats::input::Input;
use crate::formats::patterns::{self, PatternFileOptions};
use crate::progress::Progress;
use crate::text::Report;

impl Index {
    /// Adds the patterns of a file, or for `-` of standard input: one a line, FASTA, FASTQ or a
    /// table, perhaps compressed. After a failure the index is as it was.
    pub fn add_patterns_from_file(
        &mut self,
        path: impl AsRef<Path>,
        options: &PatternFileOptions,
    ) -> Result<Report> {
        self.add_patterns(Input::open(path.as_ref(), &Progress::default())?, options)
    }

    /// Adds the patterns in a file's content. Messages call it `name`.
    pub fn add_patterns_from_bytes(
        &mut self,
        name: &str,
        bytes: &[u8],
        options: &PatternFileOptions,
    ) -> Result<Report> {
        self.add_patterns(Input::from_bytes(name, bytes, &Progress::default())?, options)
    }

    fn add_patterns(&mut self, input: Input, options: &PatternFileOptions) -> Result<Report> {
        let before = self.patterns.len();
        patterns::read(input, self.alphabet, options, |name, letters| {
            self.add_pattern(name, letters).map(drop)
        })
        .inspect_err(|_| self.patterns.truncate(before))
    }
}
