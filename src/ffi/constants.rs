//! Enums as C sees them: integers, checked on arrival. A value is never changed or used again.

use crate::alphabet::Alphabet;
use crate::error::{Error, ErrorKind, Result};
use crate::output::Format;
use crate::pattern::Strand;
use crate::search::{Engine, Strands};
use crate::text::RefMismatch;

/// EDSM_OK or an EDSM_ERROR_ constant. Later versions may add errors.
pub type edsm_status = i32;
/// Success.
pub const EDSM_OK: edsm_status = 0;
/// An argument is NULL or out of range, or options contradict each other.
pub const EDSM_ERROR_USAGE: edsm_status = 1;
/// A text, pattern or packed file is malformed, or does not fit the other inputs.
pub const EDSM_ERROR_INPUT: edsm_status = 2;
/// A file could not be read or written.
pub const EDSM_ERROR_IO: edsm_status = 3;
/// The input is past a documented limit.
pub const EDSM_ERROR_LIMIT: edsm_status = 4;
/// Memory could not be allocated.
pub const EDSM_ERROR_MEMORY: edsm_status = 5;
/// A progress callback asked to stop.
pub const EDSM_ERROR_CANCELLED: edsm_status = 6;
/// A bug in the library. A handle that the call could change should now only be freed.
pub const EDSM_ERROR_PANIC: edsm_status = 7;

/// An EDSM_ALPHABET_ constant.
pub type edsm_alphabet = i32;
/// Case is ignored, U is T, and patterns may hold IUPAC codes and brackets.
pub const EDSM_ALPHABET_DNA: edsm_alphabet = 0;
/// Bytes are compared as they are, on the forward strand only.
pub const EDSM_ALPHABET_BYTES: edsm_alphabet = 1;

/// An EDSM_STRAND_ constant.
pub type edsm_strand = i32;
/// Search both strands. No hit has this value.
pub const EDSM_STRAND_BOTH: edsm_strand = 0;
/// The pattern as given.
pub const EDSM_STRAND_FORWARD: edsm_strand = 1;
/// The pattern's reverse complement.
pub const EDSM_STRAND_REVERSE: edsm_strand = 2;

/// An EDSM_ENGINE_ constant. All engines give the same hits.
pub type edsm_engine = i32;
/// Whichever engine is estimated to be quickest.
pub const EDSM_ENGINE_AUTO: edsm_engine = 0;
/// A portable bit-parallel automaton.
pub const EDSM_ENGINE_SCALAR: edsm_engine = 1;
/// The vector kernels.
pub const EDSM_ENGINE_SIMD: edsm_engine = 2;
/// The algorithm of Gawrychowski et al., for patterns without IUPAC codes or brackets.
pub const EDSM_ENGINE_PAPER: edsm_engine = 3;

/// An EDSM_FORMAT_ constant.
pub type edsm_format = i32;
/// A header, and every column of each hit.
pub const EDSM_FORMAT_TSV: edsm_format = 0;
/// BED6.
pub const EDSM_FORMAT_BED: edsm_format = 1;
/// The segments in which occurrences end.
pub const EDSM_FORMAT_SEGMENTS: edsm_format = 2;
/// The number of hits of each pattern at each distance.
pub const EDSM_FORMAT_COUNT: edsm_format = 3;

/// An EDSM_REF_MISMATCH_ constant.
pub type edsm_ref_mismatch = i32;
/// A REF that differs from the reference is an error.
pub const EDSM_REF_MISMATCH_ERROR: edsm_ref_mismatch = 0;
/// Such a variant is left out, and counted in the report.
pub const EDSM_REF_MISMATCH_SKIP: edsm_ref_mismatch = 1;

/// An EDSM_PHASE_ constant.
pub type edsm_phase = i32;
/// The query did not ask for haplotypes.
pub const EDSM_PHASE_NONE: edsm_phase = 0;
/// Every carrier spells the hit for certain.
pub const EDSM_PHASE_KNOWN: edsm_phase = 1;
/// Some carrier spells the hit only under a phase that the input leaves open.
pub const EDSM_PHASE_POSSIBLE: edsm_phase = 2;

/// An EDSM_ENTRY_ constant.
pub type edsm_entry_kind = i32;
/// A count of something that was used.
pub const EDSM_ENTRY_APPLIED: edsm_entry_kind = 0;
/// A count of something that is missing from the result.
pub const EDSM_ENTRY_SKIPPED: edsm_entry_kind = 1;
/// A remark without a count.
pub const EDSM_ENTRY_NOTE: edsm_entry_kind = 2;

/// Stands for a number that is unknown or does not apply.
pub const EDSM_NONE: i8 = -1;

pub(super) fn status_code(kind: ErrorKind) -> edsm_status {
    match kind {
        ErrorKind::Usage => EDSM_ERROR_USAGE,
        ErrorKind::Input => EDSM_ERROR_INPUT,
        ErrorKind::Io => EDSM_ERROR_IO,
        ErrorKind::Limit => EDSM_ERROR_LIMIT,
        ErrorKind::Memory => EDSM_ERROR_MEMORY,
        ErrorKind::Cancelled => EDSM_ERROR_CANCELLED,
    }
}

pub(super) fn alphabet_code(alphabet: Alphabet) -> edsm_alphabet {
    match alphabet {
        Alphabet::Dna => EDSM_ALPHABET_DNA,
        Alphabet::Bytes => EDSM_ALPHABET_BYTES,
    }
}

pub(super) fn strand_code(strand: Strand) -> edsm_strand {
    match strand {
        Strand::Forward => EDSM_STRAND_FORWARD,
        Strand::Reverse => EDSM_STRAND_REVERSE,
    }
}

pub(super) fn alphabet(code: edsm_alphabet) -> Result<Alphabet> {
    match code {
        EDSM_ALPHABET_DNA => Ok(Alphabet::Dna),
        EDSM_ALPHABET_BYTES => Ok(Alphabet::Bytes),
        _ => Err(unknown(code, "ALPHABET")),
    }
}

pub(super) fn strands(code: edsm_strand) -> Result<Strands> {
    match code {
        EDSM_STRAND_BOTH => Ok(Strands::Both),
        EDSM_STRAND_FORWARD => Ok(Strands::Forward),
        EDSM_STRAND_REVERSE => Ok(Strands::Reverse),
        _ => Err(unknown(code, "STRAND")),
    }
}

pub(super) fn engine(code: edsm_engine) -> Result<Engine> {
    match code {
        EDSM_ENGINE_AUTO => Ok(Engine::Auto),
        EDSM_ENGINE_SCALAR => Ok(Engine::Scalar),
        EDSM_ENGINE_SIMD => Ok(Engine::Simd),
        EDSM_ENGINE_PAPER => Ok(Engine::Paper),
        _ => Err(unknown(code, "ENGINE")),
    }
}

pub(super) fn format(code: edsm_format) -> Result<Format> {
    match code {
        EDSM_FORMAT_TSV => Ok(Format::Tsv),
        EDSM_FORMAT_BED => Ok(Format::Bed),
        EDSM_FORMAT_SEGMENTS => Ok(Format::Segments),
        EDSM_FORMAT_COUNT => Ok(Format::Count),
        _ => Err(unknown(code, "FORMAT")),
    }
}

pub(super) fn ref_mismatch(code: edsm_ref_mismatch) -> Result<RefMismatch> {
    match code {
        EDSM_REF_MISMATCH_ERROR => Ok(RefMismatch::Error),
        EDSM_REF_MISMATCH_SKIP => Ok(RefMismatch::Skip),
        _ => Err(unknown(code, "REF_MISMATCH")),
    }
}

fn unknown(code: i32, family: &str) -> Error {
    Error::usage(format!("{code} is not an EDSM_{family}_ constant"))
}
