//! The command line's definition, from which help, completions and man pages come too.

use std::path::PathBuf;

use clap::{ArgGroup, Args, Parser, Subcommand, ValueEnum, ValueHint};

/// Find every occurrence of a pattern with at most k mismatches in a pangenome
#[derive(Debug, Parser)]
#[command(name = "edsmatch", version, max_term_width = 100, after_help = MAIN_EXAMPLES)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Search a text for patterns
    #[command(after_help = SEARCH_EXAMPLES)]
    Search(Search),
    /// Write a text as an .edsx file, which opens at once
    #[command(after_help = PACK_EXAMPLES)]
    Pack(Pack),
    /// Write a text as an .eds file
    #[command(after_help = CONVERT_EXAMPLES)]
    Convert(Convert),
    /// Show a text's contigs, sizes and samples, and what was skipped
    #[command(after_help = INFO_EXAMPLES)]
    Info(Info),
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
    /// Write the man pages into a directory
    Man {
        #[arg(value_hint = ValueHint::DirPath)]
        directory: PathBuf,
    },
}

const MAIN_EXAMPLES: &str = "\
Examples:
  edsmatch search pangenome.eds -p GATTACAGATTACA -k 2
  edsmatch search genome.fa --vcf panel.vcf.gz -f guides.tsv -k 4 -o hits.tsv

Exit status: 0 with or without hits, 1 for bad input or I/O, 2 for bad usage.";

const SEARCH_EXAMPLES: &str = "\
Examples:
  Off-targets of a guide on any combination of variants, with an exact PAM:
    edsmatch search genome.fa --vcf panel.vcf.gz -p 'GAGTCCGAGCAGAAGAAGAA[NGG]' -k 4
  Only those that a sample carries, and who:
    edsmatch search genome.fa --vcf panel.vcf.gz --haplotypes -f guides.tsv -k 4
  Primers against the genomes of an alignment:
    edsmatch search virus.fa --msa --haplotypes -f primers.csv -k 3
  The segments of an ED-string in which a pattern ends:
    edsmatch search text.eds -p ACGTACGTACGT -k 1 --strand forward --format segments";

const PACK_EXAMPLES: &str = "\
Example:
  edsmatch pack genome.fa --vcf panel.vcf.gz --haplotypes -o panel.edsx
  edsmatch search panel.edsx -f guides.tsv -k 4";

const CONVERT_EXAMPLES: &str = "\
Examples:
  edsmatch convert genome.fa --vcf sites.vcf --contig chr20 -o chr20.eds
  edsmatch convert virus.fa --msa --braces --empty-as-e -o virus.eds";

const INFO_EXAMPLES: &str = "\
Example:
  edsmatch info genome.fa --vcf panel.vcf.gz --haplotypes";

#[derive(Debug, Args)]
#[command(group(ArgGroup::new("any_pattern").required(true).multiple(true)))]
pub struct Search {
    /// A pattern. DNA may hold IUPAC codes, and letters in [brackets] allow no mismatch
    #[arg(short, long = "pattern", value_name = "PATTERN", group = "any_pattern")]
    pub patterns: Vec<std::ffi::OsString>,
    /// Patterns: one a line, FASTA, FASTQ, or a table of names and sequences
    #[arg(short = 'f', long = "pattern-file", value_name = "FILE", group = "any_pattern")]
    pub pattern_files: Vec<PathBuf>,
    /// The column of a pattern table that has the sequences: its header, or its number from 1
    #[arg(long, value_name = "COLUMN", requires = "pattern_files")]
    pub sequence_column: Option<String>,
    /// The column of a pattern table that has the names
    #[arg(long, value_name = "COLUMN", requires = "pattern_files")]
    pub name_column: Option<String>,
    /// The most mismatches that a hit may have (0 to 255); there are no gaps or bulges
    #[arg(short, long = "mismatches", value_name = "K", default_value_t = 0)]
    pub k: u8,
    /// The strands of a DNA text to search
    #[arg(long, value_enum, default_value_t = Strand::Both)]
    pub strand: Strand,
    /// Keep the hits that end in this region, counted from 1 and closed
    #[arg(long, value_name = "CONTIG[:FROM-TO]")]
    pub region: Option<String>,
    /// The layout of the output
    #[arg(long, value_enum, default_value_t = Format::Tsv)]
    pub format: Format,
    /// Write to this file, which appears only when it is complete [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Threads that search [default: all cores]
    #[arg(long, value_name = "N")]
    pub threads: Option<usize>,
    /// The algorithm; all give the same output
    #[arg(long, value_enum, default_value_t = Engine::Auto)]
    pub engine: Engine,
    #[command(flatten)]
    pub input: Input,
}

#[derive(Debug, Args)]
pub struct Pack {
    /// The .edsx file, which appears only when it is complete
    #[arg(short, long, value_name = "FILE")]
    pub output: PathBuf,
    #[command(flatten)]
    pub input: Input,
}

#[derive(Debug, Args)]
pub struct Convert {
    /// The .eds file, which appears only when it is complete [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// The contig to write, if the text has several
    #[arg(long, value_name = "NAME")]
    pub contig: Option<String>,
    /// Put solid runs in braces too
    #[arg(long)]
    pub braces: bool,
    /// Write the empty string as E
    #[arg(long)]
    pub empty_as_e: bool,
    /// The most alternatives into which overlapping sites are spelled out
    #[arg(long, value_name = "N", default_value_t = edsmatch::EdsOptions::default().max_combinations)]
    pub max_combinations: usize,
    /// Past that limit, drop alleles and count them, instead of failing
    #[arg(long)]
    pub drop_alleles: bool,
    #[command(flatten)]
    pub input: Input,
}

#[derive(Debug, Args)]
pub struct Info {
    #[command(flatten)]
    pub input: Input,
}

#[derive(Debug, Args)]
pub struct Input {
    /// An .eds, FASTA, alignment or .edsx file, perhaps compressed; - is standard input
    pub text: PathBuf,
    /// Variants of a FASTA reference, as VCF or BCF; may be repeated
    #[arg(long = "vcf", value_name = "FILE", help_heading = "Input")]
    pub vcfs: Vec<PathBuf>,
    /// Read the text as a multiple alignment: aligned FASTA or Clustal
    #[arg(long, help_heading = "Input")]
    pub msa: bool,
    /// The sources of an .eds text, as SOPanG's .edss; implies --haplotypes
    #[arg(long, value_name = "FILE", help_heading = "Input")]
    pub sources: Option<PathBuf>,
    /// Follow only the reference and the haplotypes of the input, and say who carries each hit
    #[arg(long, help_heading = "Input")]
    pub haplotypes: bool,
    /// Only these samples: names with commas, or a file with one a line; implies --haplotypes
    #[arg(long, value_name = "LIST|FILE", help_heading = "Input")]
    pub samples: Option<String>,
    /// Leave out records whose FILTER is neither PASS nor "."
    #[arg(long, help_heading = "Input")]
    pub pass_only: bool,
    /// Leave out alleles with a lower frequency, from AF or AC and AN
    #[arg(long, value_name = "X", value_parser = frequency, help_heading = "Input")]
    pub min_af: Option<f32>,
    /// What to do with a REF that differs from the reference
    #[arg(long, value_enum, default_value_t = RefMismatch::Error, help_heading = "Input")]
    pub ref_mismatch: RefMismatch,
    /// How letters are compared
    #[arg(long, value_enum, default_value_t = Alphabet::Dna, help_heading = "Input")]
    pub alphabet: Alphabet,
    /// Print nothing but errors on standard error
    #[arg(short, long, conflicts_with = "verbose", help_heading = "Messages")]
    pub quiet: bool,
    /// Also print times, and how often each route of the engines ran
    #[arg(short, long, help_heading = "Messages")]
    pub verbose: bool,
}

fn frequency(typed: &str) -> Result<f32, &'static str> {
    let value = typed.parse().ok().filter(|value| (0.0..=1.0).contains(value));
    value.ok_or("expected a frequency from 0 to 1, such as 0.01")
}

/// Declares the values of a flag, which stand for those of the same names in the library.
macro_rules! choices {
    ($name:ident for $library:ident { $($(#[$help:meta])* $value:ident,)* }) => {
        #[derive(Clone, Copy, Debug, ValueEnum)]
        pub enum $name {
            $($(#[$help])* $value,)*
        }

        impl From<$name> for edsmatch::$library {
            fn from(choice: $name) -> Self {
                match choice {
                    $($name::$value => Self::$value,)*
                }
            }
        }
    };
}

choices!(Strand for Strands { Both, Forward, Reverse, });
choices!(RefMismatch for RefMismatch { Error, Skip, });
choices!(Engine for Engine { Auto, Scalar, Simd, Paper, });
choices!(Alphabet for Alphabet {
    /// Case is ignored, U is T, and patterns may hold IUPAC codes and brackets
    Dna,
    /// Bytes as they are, forward only: proteins, any text
    Bytes,
});
choices!(Format for Format {
    /// Every column of each hit, under a header
    Tsv,
    /// The first six columns, as BED6
    Bed,
    /// The segments in which a pattern ends
    Segments,
    /// The number of hits for each pattern and distance
    Count,
});
