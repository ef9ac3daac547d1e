//! Tells from its first bytes what a file holds.

/// How many bytes [`recognize`] should be given.
pub(super) const SAMPLE_BYTES: usize = 16 << 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Format {
    Fasta,
    Fastq,
    Clustal,
    Variants,
    /// Something that is read nowhere, as a message describes it.
    Foreign(&'static str),
    /// Text with no mark of its own: an ED-string, or a list of patterns.
    Unmarked,
}

const MARKS: [(&[u8], Format); 23] = [
    (b">", Format::Fasta),
    (b"##fileformat=VCF", Format::Variants),
    (b"##contig=", Format::Variants),
    (b"##INFO=", Format::Variants),
    (b"#CHROM\tPOS", Format::Variants),
    (b"BCF\x02", Format::Variants),
    (b"MUSCLE (", Format::Clustal),
    (b"PROBCONS version", Format::Clustal),
    (b"MSAPROBS version", Format::Clustal),
    (b"Kalign (", Format::Clustal),
    (b"# STOCKHOLM", Format::Foreign("a Stockholm alignment")),
    (b"#NEXUS", Format::Foreign("a NEXUS file")),
    (b"##maf", Format::Foreign("a MAF alignment")),
    (b"H\tVN:Z:", Format::Foreign("a GFA graph")),
    (b"LOCUS    ", Format::Foreign("a GenBank file")),
    (b"@HD\tVN:", Format::Foreign("a SAM file")),
    (b"@SQ\tSN:", Format::Foreign("a SAM file")),
    (b"BAM\x01", Format::Foreign("a BAM file")),
    (b"\x43\x27\x41\x1a", Format::Foreign("a 2bit file")),
    (b"\xd0\xcf\x11\xe0", Format::Foreign("an Excel or Word file")),
    (b"{\\rtf", Format::Foreign("an RTF document")),
    (b"<!DOCTYPE", Format::Foreign("a web page")),
    (b"version https://git-lfs", Format::Foreign("a Git LFS pointer")),
];

pub(super) fn recognize(sample: &[u8]) -> Format {
    let sample = sample.trim_ascii_start();
    if let Some((_, format)) = MARKS.iter().find(|(mark, _)| sample.starts_with(mark)) {
        return *format;
    }
    let starts = |mark: u8| move |line: &[u8]| line.starts_with(&[mark]);
    if is_clustal(sample) {
        Format::Clustal
    } else if sample.get(257..262) == Some(b"ustar") && sample.contains(&0) {
        Format::Foreign("a tar archive")
    } else if lines(sample).find(|line| !starts(b';')(line)).is_some_and(starts(b'>')) {
        Format::Fasta
    } else if sample.starts_with(b"@") && is_fastq(sample) {
        Format::Fastq
    } else {
        Format::Unmarked
    }
}

/// Tools follow the word with anything, or with nothing.
fn is_clustal(sample: &[u8]) -> bool {
    matches!(
        sample.strip_prefix(b"CLUSTAL"),
        Some([b'W' | b'X', b' ', ..] | [b' ' | b'\t' | b'\n' | b'\r', ..] | [0xc2, 0xa0, ..])
    )
}

/// A name in a table can start with `@` too, but no `+` line follows its bare letters.
fn is_fastq(sample: &[u8]) -> bool {
    let is_sequence = |line: &[u8]| line.iter().all(u8::is_ascii_alphabetic);
    let mut later = lines(sample).skip(1).peekable();
    later.peek().is_some()
        && match later.find(|line| !is_sequence(line)) {
            Some(line) => line.starts_with(b"+"),
            None => sample.len() >= SAMPLE_BYTES,
        }
        || lines(sample).nth(2) == Some(b"+")
}

/// The lines that are not blank, trimmed.
pub(super) fn lines(sample: &[u8]) -> impl Iterator<Item = &[u8]> {
    let all = sample.split(|&byte| byte == b'\n' || byte == b'\r');
    all.map(<[u8]>::trim_ascii).filter(|line| !line.is_empty())
}
