//! The limits on input. `docs/limits.md` lists them for users.

pub(crate) const MAX_PATTERN_LETTERS: usize = 1 << 20;
pub(crate) const MAX_PATTERNS: usize = 10_000_000;
pub(crate) const MAX_MISMATCHES: u32 = 255;
/// Sites and alleles are numbered within their contig in 32 bits.
pub(crate) const MAX_ALLELES_PER_CONTIG: usize = u32::MAX as usize - 1;
/// A line of a VCF, an `.edss` or a Clustal file. FASTA sequence and `.eds` have no such limit.
pub(crate) const MAX_LINE_BYTES: usize = 1 << 30;
/// The first word of a FASTA record's `>` line.
pub(crate) const MAX_NAME_BYTES: usize = 1 << 16;
/// How many times its own size the IDs and labels of a VCF record's alleles may take.
pub(crate) const MAX_RECORD_GROWTH: usize = 1024;
/// Room for the longest pattern in spaced triplets or brackets, and its name.
pub(crate) const MAX_PATTERN_LINE_BYTES: usize = 4 << 20;
/// A list of patterns, once decompressed. It is measured before any pattern is built.
pub(crate) const MAX_PATTERN_FILE_BYTES: usize = 256 << 20;
/// As many as a spreadsheet has.
pub(crate) const MAX_PATTERN_COLUMNS: usize = 1 << 14;
/// A FASTQ record has four.
pub(crate) const MAX_PATTERN_FILE_LINES: usize = 4 * MAX_PATTERNS;
/// The sources of an `.edss` file.
pub(crate) const MAX_SOURCES: usize = 1_000_000;
/// The work, and so the memory, for the phasings of one sample at one place.
pub(crate) const MAX_PHASING_STEPS: usize = 1 << 22;
