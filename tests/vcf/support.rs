//! Shared by the tests of variants, haplotypes and regions, each of which uses a part of it.
#![allow(dead_code)]

#[path = "../common/folder.rs"]
mod folder;

use std::fmt::Debug;
use std::fs;
use std::path::Path;

use edsmatch::{Alphabet, Format, Index, LoadOptions, QueryOptions, Result, Text};

pub use folder::Folder;

pub const COLUMNS: &str = "#CHROM POS ID REF ALT QUAL FILTER INFO";

/// A file of `tests/vcf/data`.
pub fn fixture(name: &str) -> Vec<u8> {
    fs::read(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/vcf/data").join(name)).unwrap()
}

/// Lines of a VCF, given with spaces for tabs.
pub fn tabbed(lines: &[&str]) -> String {
    lines.iter().map(|line| line.replace(' ', "\t") + "\n").collect()
}

/// Loads a FASTA file with VCFs that are called `0.vcf`, `1.vcf` and so on.
pub fn load(
    fasta: impl AsRef<[u8]>,
    vcfs: &[impl AsRef<[u8]>],
    set: impl FnOnce(&mut LoadOptions),
) -> Result<Text> {
    let (folder, mut options) = (Folder::new(), LoadOptions::default());
    let write = |(number, vcf)| folder.write(&format!("{number}.vcf"), vcf);
    options.vcfs = vcfs.iter().enumerate().map(write).collect();
    set(&mut options);
    Text::from_bytes("genome.fa", fasta.as_ref(), &options)
}

pub fn index(patterns: &[impl AsRef<[u8]>], k: u32) -> Index {
    let mut index = Index::new(k, Alphabet::Dna).unwrap();
    patterns.iter().for_each(|pattern| _ = index.add_pattern(None, pattern).unwrap());
    index
}

/// A query that follows the text's haplotypes, if it has any.
pub fn query(text: &Text) -> QueryOptions {
    let mut options = QueryOptions::default();
    options.haplotypes = !text.haplotypes().is_empty();
    options
}

/// The table of hits, with its header.
pub fn table(index: &Index, text: &Text, options: &QueryOptions) -> Result<String> {
    let mut out = Vec::new();
    index.write(text, options, Format::Tsv, &mut out)?;
    Ok(String::from_utf8(out).unwrap())
}

/// Some columns of each hit on the forward strand, with spaces between them.
pub fn hits(text: &Text, pattern: &str, k: u32, columns: &str) -> Vec<String> {
    let mut options = query(text);
    options.strands = edsmatch::Strands::Forward;
    let table = table(&index(&[pattern], k), text, &options).unwrap();
    let mut rows = table[1..].lines().map(|row| row.split('\t').collect::<Vec<_>>());
    let names = rows.next().unwrap();
    let column = |wanted| names.iter().position(|&name| name == wanted).unwrap();
    rows.map(|row| columns.split(' ').map(|name| row[column(name)]).collect::<Vec<_>>().join(" "))
        .collect()
}

/// The report's counts, as `key=count` with spaces between them.
pub fn tallies(text: &Text) -> String {
    let all = text.report().tallies().iter().map(|tally| format!("{}={}", tally.key, tally.count));
    all.collect::<Vec<_>>().join(" ")
}

#[track_caller]
pub fn fails<T: Debug>(outcome: Result<T>, parts: &[&str]) {
    let message = outcome.expect_err(&format!("expected an error with {parts:?}")).to_string();
    assert!(parts.iter().all(|part| message.contains(part)), "{parts:?} not in: {message}");
}
