//! `edsm_builder`.

use std::ffi::c_char;
use std::mem::MaybeUninit;

use safer_ffi::prelude::{derive_ReprC, repr_c};

use super::args::{self, required};
use super::constants::edsm_status;
use super::guard::{create, free, guard, produce};
use super::load_options::{self, edsm_load_options};
use super::text::edsm_text;
use crate::error::{Error, Result};
use crate::text::{TextBuilder, Variant};

/// Builds a text, for programs that have their own parsers.
#[derive_ReprC]
#[repr(opaque)]
pub struct edsm_builder {
    /// `None` once it is finished.
    inner: Option<TextBuilder>,
}

fn unfinished(builder: Option<&mut edsm_builder>) -> Result<&mut TextBuilder> {
    required(builder, "builder")?.inner.as_mut().ok_or_else(finished)
}

fn finished() -> Error {
    Error::usage("the builder is finished, and can only be freed")
}

/// Starts an empty text. The options' alphabet, min_af, ref_mismatch and progress apply.
///
/// Owns: the caller frees the builder with edsm_builder_free. It copies the options, so their
/// progress callback must stay valid until it is finished.
/// Fails: USAGE if the options name a VCF or a sources file.
/// Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn edsm_builder_new(
    options: Option<&edsm_load_options>,
    builder: Option<&mut MaybeUninit<Option<repr_c::Box<edsm_builder>>>>,
) -> edsm_status {
    create(builder, "builder", || {
        let options = load_options::or_default(options);
        if !options.vcfs.is_empty() || options.sources.is_some() {
            return Err(Error::usage("a builder reads no VCF or sources file"));
        }
        Ok(edsm_builder { inner: Some(TextBuilder::new(&options)) })
    })
}

/// Frees a builder, finished or not.
///
/// Owns: takes the builder; a text that it made stays valid.
/// Fails: never.
/// Threads: exclusive.
#[unsafe(no_mangle)]
pub extern "C" fn edsm_builder_free(builder: Option<repr_c::Box<edsm_builder>>) {
    free(builder);
}

/// Adds a contig with this reference, and gives its number. For an ED-string, give length 0 and
/// then add segments.
///
/// Owns: copies the name and the letters.
/// Fails: INPUT for a repeated name, or a byte outside the alphabet.
/// Threads: exclusive.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn edsm_builder_add_contig(
    builder: Option<&mut edsm_builder>,
    name: *const c_char,
    reference: *const c_char,
    length: usize,
    contig: Option<&mut MaybeUninit<usize>>,
) -> edsm_status {
    produce(contig, "contig", || {
        // SAFETY: the header's rules.
        let (name, reference) = unsafe {
            (args::string(name, "name")?, args::bytes(reference.cast(), length, "reference")?)
        };
        unfinished(builder)?.add_contig(name, reference)
    })
}

/// Appends a segment to a contig that began empty. It has `count` alternatives, of which number i
/// has `lengths[i]` letters, perhaps none. The first is the reference.
///
/// Owns: copies the letters.
/// Fails: USAGE without alternatives, or for a contig that had a reference; INPUT for a byte
/// outside the alphabet.
/// Threads: exclusive.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn edsm_builder_add_segment(
    builder: Option<&mut edsm_builder>,
    contig: usize,
    alternatives: *const *const c_char,
    lengths: *const usize,
    count: usize,
) -> edsm_status {
    guard(|| {
        // SAFETY: the header's rules.
        let alternatives = unsafe { args::alternatives(alternatives, lengths, count)? };
        unfinished(builder)?.add_segment(contig, &alternatives)
    })
}

/// Adds one ALT allele of a VCF record to a contig. `start` is POS less one. Either string may be
/// empty, `id` may be NULL, and `frequency` is from 0 to 1, or EDSM_NONE. Variants may come in any
/// order, and may overlap.
///
/// Owns: copies the letters and the ID.
/// Fails: INPUT if `reference` differs from the contig, or for a byte outside the alphabet; USAGE
/// for a contig of segments.
/// Threads: exclusive.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn edsm_builder_add_variant(
    builder: Option<&mut edsm_builder>,
    contig: usize,
    start: u64,
    reference: *const c_char,
    reference_length: usize,
    alternative: *const c_char,
    alternative_length: usize,
    id: *const c_char,
    frequency: f32,
) -> edsm_status {
    guard(|| {
        if frequency > 1.0 {
            return Err(Error::usage(format!("frequency is {frequency}, but must be at most 1")));
        }
        // SAFETY: the header's rules.
        let variant = unsafe {
            Variant {
                start,
                reference: args::bytes(reference.cast(), reference_length, "reference")?,
                alternative: args::bytes(alternative.cast(), alternative_length, "alternative")?,
                id: args::optional_string(id, "id")?,
                frequency: (frequency >= 0.0).then_some(frequency),
            }
        };
        unfinished(builder)?.add_variant(contig, &variant)
    })
}

/// Makes the text. Whether this succeeds or not, the builder can afterwards only be freed.
///
/// Owns: the caller frees the text with edsm_text_free, and still frees the builder.
/// Fails: LIMIT, CANCELLED.
/// Threads: exclusive.
#[unsafe(no_mangle)]
pub extern "C" fn edsm_builder_finish(
    builder: Option<&mut edsm_builder>,
    text: Option<&mut MaybeUninit<Option<repr_c::Box<edsm_text>>>>,
) -> edsm_status {
    create(text, "text", || {
        let builder = required(builder, "builder")?.inner.take().ok_or_else(finished)?;
        edsm_text::load(|| builder.finish())
    })
}
