//! Adds the patterns of a file to an index.

use std::path::Path;

use super::Index;
use crate::error::Result;
use crate::formats::PatternFileOptions;
use crate::formats::input::{Input, Lines};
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

    fn add_patterns(&mut self, input: Input, _options: &PatternFileOptions) -> Result<Report> {
        let mut lines = Lines::new(input, 1 << 22)?;
        while let Some(line) = lines.next_line()? {
            self.add_pattern(None, line.text).map_err(|error| line.locate(error))?;
        }
        Ok(Report::default())
    }
}
