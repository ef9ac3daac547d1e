//! The structs that C reads. Only the library allocates them, and no array of them is handed
//! out, so a later version can append fields. It must never move or remove one.

use std::ffi::c_char;

use safer_ffi::derive_ReprC;

use super::constants::{edsm_entry_kind, edsm_phase, edsm_strand, strand_code};
use crate::search::SegmentHit;

/// A non-reference alternative that a hit takes.
#[derive_ReprC]
#[repr(C)]
pub struct edsm_allele {
    /// `POS:REF>ALT` as the VCF has them, or `segment:index`.
    pub label: *const c_char,
    /// Its VCF ID, or NULL.
    pub id: *const c_char,
    /// Its allele frequency, or EDSM_NONE.
    pub frequency: f32,
}

/// The best occurrence of a pattern that has its rightmost letter at one place. With haplotypes,
/// one distinct spelling at that place.
#[derive_ReprC]
#[repr(C)]
pub struct edsm_hit {
    /// The contig's number in the text.
    pub contig: usize,
    /// The contig's name.
    pub contig_name: *const c_char,
    /// The pattern's number in the index.
    pub pattern: usize,
    /// The pattern's name.
    pub pattern_name: *const c_char,
    /// Where it starts on the reference, from 0.
    pub start: u64,
    /// Where it ends on the reference, exclusive.
    pub end: u64,
    /// How many letters past `end` the last letter lies, in an insertion or a long alternative.
    pub overhang: u64,
    /// The last letter's segment in an ED-string or alignment, or EDSM_NONE.
    pub segment: i64,
    /// The distance.
    pub mismatches: u32,
    /// The distance of the plain reference at this place, even above k, or EDSM_NONE.
    pub ref_mismatches: i32,
    /// EDSM_STRAND_FORWARD or EDSM_STRAND_REVERSE.
    pub strand: edsm_strand,
    /// The least known frequency of its alleles, or EDSM_NONE.
    pub frequency: f32,
    /// The number of letters in `sequence` and in `diff`. A NUL follows each, but with
    /// EDSM_ALPHABET_BYTES a letter may be NUL too.
    pub length: usize,
    /// The letters, in the pattern's direction.
    pub sequence: *const c_char,
    /// The same, with `.` where a letter matches.
    pub diff: *const c_char,
    /// The number of non-reference alternatives that it takes.
    pub allele_count: usize,
    /// Those, from left to right; NULL if there are none.
    pub alleles: *const *const edsm_allele,
    /// The number of haplotypes that spell it; 0 unless the query asked for haplotypes.
    pub carrier_count: usize,
    /// Their numbers, in ascending order; NULL if there are none.
    pub carriers: *const u32,
    /// The names of all haplotypes of the text: carrier i is `haplotype_names[carriers[i]]`.
    /// NULL unless the query asked for haplotypes.
    pub haplotype_names: *const *const c_char,
    /// Whether the carriers are certain.
    pub phase: edsm_phase,
}

/// A segment in which an occurrence of a pattern ends.
#[derive_ReprC]
#[repr(C)]
#[derive(Clone, Copy)]
pub struct edsm_segment_hit {
    /// The contig's number in the text; 0 in a stream.
    pub contig: usize,
    /// The pattern's number in the index.
    pub pattern: usize,
    /// The segment's number in the contig or stream, from 0.
    pub segment: u64,
    /// The least distance of the occurrences that end in it.
    pub mismatches: u32,
    /// EDSM_STRAND_FORWARD or EDSM_STRAND_REVERSE.
    pub strand: edsm_strand,
}

impl From<SegmentHit> for edsm_segment_hit {
    fn from(SegmentHit { contig, pattern, segment, mismatches, strand }: SegmentHit) -> Self {
        Self {
            contig,
            pattern,
            segment,
            mismatches: mismatches.into(),
            strand: strand_code(strand),
        }
    }
}

/// Facts about a contig.
#[derive_ReprC]
#[repr(C)]
pub struct edsm_contig {
    /// Its name.
    pub name: *const c_char,
    /// The number of reference letters that are loaded.
    pub length: u64,
    /// The size N: the letters of the reference and all alternatives, an empty one counting 1.
    pub size: u64,
    /// The number of sites that offer an alternative to the reference.
    pub site_count: u64,
    /// The number of non-reference alternatives.
    pub allele_count: u64,
    /// The number of segments, n, of an ED-string or alignment, or EDSM_NONE.
    pub segment_count: i64,
}

/// One line of a report.
#[derive_ReprC]
#[repr(C)]
pub struct edsm_report_entry {
    /// A name for programs, which later versions keep; `note` for every note.
    pub key: *const c_char,
    /// The same for people, to follow the count; or the note.
    pub description: *const c_char,
    /// How often it happened; 0 for a note.
    pub count: u64,
    /// Whether it was applied or skipped, or is a note.
    pub kind: edsm_entry_kind,
}
