//! What a query returns.

use super::carriers::Carriers;
use crate::pattern::Strand;
use crate::text::Allele;

/// The best occurrence of a pattern that has its rightmost letter at one place.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Hit {
    /// The contig's number in the text.
    pub contig: usize,
    /// Where the witness starts on the reference, from 0.
    pub start: u64,
    /// Where it ends on the reference, exclusive.
    pub end: u64,
    /// The pattern's number in the index.
    pub pattern: usize,
    /// The distance.
    pub mismatches: u8,
    /// Whether the pattern or its reverse complement occurs.
    pub strand: Strand,
    /// The witness's letters, in the pattern's direction.
    pub sequence: Vec<u8>,
    /// The same, with `.` where a letter matches.
    pub diff: Vec<u8>,
    /// The letters in which the plain reference differs at this place, in brackets too; `None` if
    /// no occurrence on the reference could end here.
    pub ref_mismatches: Option<u32>,
    /// The non-reference alternatives that the witness takes, from left to right.
    pub alleles: Vec<Allele>,
    /// How many letters past `end` the last letter lies, in an insertion or a long alternative.
    pub overhang: u64,
    /// The last letter's segment, in an ED-string or alignment.
    pub segment: Option<u64>,
    /// Who carries this spelling, in a query with haplotypes.
    pub carriers: Option<Carriers>,
}

impl Hit {
    /// The least of the known frequencies of its alleles.
    pub fn frequency(&self) -> Option<f32> {
        self.alleles.iter().filter_map(|allele| allele.frequency).reduce(f32::min)
    }
}

/// A segment in which an occurrence of a pattern ends: the answer that the paper asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SegmentHit {
    /// The contig's number in the text; 0 in a stream.
    pub contig: usize,
    /// The segment's number in the contig.
    pub segment: u64,
    /// The pattern's number in the index.
    pub pattern: usize,
    /// Whether the pattern or its reverse complement occurs.
    pub strand: Strand,
    /// The least distance of the occurrences that end in it.
    pub mismatches: u8,
}
