//! Lists of patterns: one a line, FASTA, FASTQ, or a table.

/// How a list of patterns is read. Start from the default and set fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct PatternFileOptions {
    /// The column of a table that holds the patterns: its header, or its number from 1.
    pub sequence_column: Option<String>,
    /// The column that holds their names, given in the same way.
    pub name_column: Option<String>,
}
