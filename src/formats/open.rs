//! Loads a text in whichever format it has.

use std::io::BufRead;
use std::path::Path;

use bytemuck::{Pod, Zeroable};

use super::input::{Input, is_standard_input};
use super::recognize::{Format, SAMPLE_BYTES, lines, recognize};
use super::{alignment, eds, edss, fasta, packed, region, vcf};
use crate::alphabet::Alphabet;
use crate::error::{Error, Result};
use crate::text::column::Column;
use crate::text::{LoadOptions, RefMismatch, Text, TextBuilder};

impl Text {
    /// Loads an `.eds`, FASTA, alignment or packed file, or for `-` standard input. The format
    /// and compression are recognised by content.
    pub fn open(path: impl AsRef<Path>, options: &LoadOptions) -> Result<Self> {
        let path = path.as_ref();
        let file = Some(path).filter(|path| !is_standard_input(path));
        let contig = file.map_or_else(|| "stdin".into(), contig_name);
        load(Input::open(path, &options.progress)?, file, &contig, options)?.confine(options)
    }

    /// Loads a file's content as [`Text::open`] would load a file called `name`.
    pub fn from_bytes(name: &str, bytes: &[u8], options: &LoadOptions) -> Result<Self> {
        let input = Input::from_bytes(name, bytes, &options.progress)?;
        load(input, None, &contig_name(Path::new(name)), options)?.confine(options)
    }
}

/// The file's name up to its first dot, not counting those that it starts with.
fn contig_name(path: &Path) -> String {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    name.split('.').find(|part| !part.is_empty()).unwrap_or("text").to_owned()
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Eds,
    Fasta,
    AlignedFasta,
    Clustal,
}

/// `path` is where the input lies, and its indexes with it.
fn load(
    mut input: Input,
    path: Option<&Path>,
    contig: &str,
    options: &LoadOptions,
) -> Result<Text> {
    if input.peek(packed::MAGIC.len())?.starts_with(packed::MAGIC) {
        let file = packed_bytes(&mut input)?;
        return packed::open(file, options).map_err(|error| error.at(input.name()));
    }
    let mut input = input.into_text()?;
    let name = input.name().to_owned();
    let kind = kind_of(input.peek(SAMPLE_BYTES)?, options)
        .and_then(|kind| check_options(kind, options).map(|()| kind))
        .map_err(|error| error.at(&name))?;
    let mut builder = TextBuilder::new(options);
    match kind {
        Kind::Eds => {
            eds::read(input, contig, &mut builder)?;
            let mut text = builder.finish()?;
            if let Some(sources) = &options.sources {
                edss::attach(&mut text, sources, options)?;
            }
            Ok(text)
        }
        Kind::Fasta => {
            if let Some(typed) = &options.region {
                let genome = fasta::Genome::open(input, path, typed, &mut builder)?;
                return region::load(&genome, builder);
            }
            fasta::read(input, &mut builder)?;
            vcf::read_all(&mut builder)?;
            builder.finish()
        }
        Kind::AlignedFasta | Kind::Clustal => {
            let rows = match kind {
                Kind::Clustal => super::clustal::read_rows(input, options)?,
                _ => fasta::read_records(input, options, &|_| true)?,
            };
            alignment::build(rows, contig, builder).map_err(|error| error.at(&name))
        }
    }
}

fn kind_of(sample: &[u8], options: &LoadOptions) -> Result<Kind> {
    const EXPECTED: &str = "a text is an .eds, FASTA, Clustal or .edsx file";
    let cause = match recognize(sample) {
        Format::Fasta if options.msa => return Ok(Kind::AlignedFasta),
        Format::Fasta => return Ok(Kind::Fasta),
        Format::Clustal => return Ok(Kind::Clustal),
        Format::Variants => "this is a VCF or BCF file; give its reference FASTA as the text, \
             and this file as the variants (--vcf)"
            .into(),
        Format::Fastq => format!("this is a FASTQ file; {EXPECTED}"),
        Format::Foreign(what) => format!("this is {what}; {EXPECTED}"),
        Format::Unmarked if sample.trim_ascii().is_empty() && sample.len() < SAMPLE_BYTES => {
            "it is empty".into()
        }
        Format::Unmarked if options.alphabet == Alphabet::Dna && is_table(sample) => {
            format!("this looks like a table, such as a list of patterns; {EXPECTED}")
        }
        Format::Unmarked => return Ok(Kind::Eds),
    };
    Err(Error::input(cause))
}

/// An `.eds` may hold white space, so a table of words could otherwise pass for one.
fn is_table(sample: &[u8]) -> bool {
    let has_columns = |line: &[u8]| line.iter().any(|byte| b"\t,;".contains(byte));
    !sample.iter().any(|byte| b"{}".contains(byte))
        && lines(sample).any(has_columns)
        && (lines(sample).nth(1).is_some() || sample.contains(&b'\t'))
}

/// An option that would do nothing is a mistake, which could pass for a result.
fn check_options(kind: Kind, options: &LoadOptions) -> Result<()> {
    let this = match kind {
        Kind::Eds => "an ED-string",
        Kind::Fasta => "a FASTA file",
        Kind::AlignedFasta | Kind::Clustal => "an alignment",
    };
    let has_vcf = !options.vcfs.is_empty();
    let vcf_options = [
        (options.pass_only, "--pass-only"),
        (options.min_af.is_some(), "--min-af"),
        (options.ref_mismatch != RefMismatch::Error, "--ref-mismatch"),
    ];
    let cause = if has_vcf && kind != Kind::Fasta {
        format!("variants (--vcf) go with a FASTA reference, and this is {this}")
    } else if options.sources.is_some() && kind != Kind::Eds {
        format!("sources (--sources) go with an .eds file, and this is {this}")
    } else if options.msa && kind == Kind::Eds {
        "an alignment (--msa) starts with a '>' or 'CLUSTAL' line, and this does not".into()
    } else if let Some((_, flag)) = vcf_options.iter().find(|(is_set, _)| *is_set && !has_vcf) {
        format!("an option for variants ({flag}) is set, but there is no VCF (--vcf)")
    } else if options.wants_haplotypes() && kind == Kind::Eds && options.sources.is_none() {
        "an ED-string has no haplotypes (--haplotypes, --samples) without its sources (--sources)"
            .into()
    } else if options.wants_haplotypes() && kind == Kind::Fasta && !has_vcf {
        "a FASTA file has no haplotypes (--haplotypes, --samples) unless it comes with genotypes (--vcf) \
         or is an alignment (--msa)"
            .into()
    } else {
        return Ok(());
    };
    Err(Error::usage(cause))
}

/// The whole of a packed file: mapped if it can be, else in memory that is aligned as well.
fn packed_bytes(input: &mut Input) -> Result<Column<u8>> {
    #[derive(Clone, Copy, Pod, Zeroable)]
    #[repr(C, align(64))]
    struct CacheLine([u8; 64]);

    if let Some(Ok(mapped)) = input.plain_file().map(Column::map) {
        return Ok(mapped);
    }
    let (mut memory, mut length) = (Vec::<CacheLine>::new(), 0);
    while let bytes @ [_, ..] = input.peek(1)? {
        let (count, needed) =
            (bytes.len(), (length + bytes.len()).div_ceil(size_of::<CacheLine>()));
        memory.try_reserve(needed - memory.len())?;
        memory.resize(needed, CacheLine::zeroed());
        bytemuck::cast_slice_mut(&mut memory)[length..length + count].copy_from_slice(bytes);
        input.consume(count);
        length += count;
    }
    let whole = Column::from(memory);
    let bytes = whole.view::<u8>(0..whole.len()).and_then(|bytes| bytes.view(0..length));
    Ok(bytes.expect("anything can be viewed as bytes"))
}
