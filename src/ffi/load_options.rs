//! `edsm_load_options`.

use std::borrow::Cow;
use std::ffi::{c_char, c_int, c_void};
use std::mem::MaybeUninit;

use safer_ffi::prelude::{derive_ReprC, repr_c};

use super::args;
use super::callbacks::{self, edsm_progress_fn};
use super::constants::{self, edsm_alphabet, edsm_ref_mismatch, edsm_status};
use super::guard::{create, free, set};
use crate::error::Error;
use crate::text::LoadOptions;

/// How a text is loaded or built.
#[derive_ReprC]
#[repr(opaque)]
#[derive(Default)]
pub struct edsm_load_options {
    inner: LoadOptions,
}

/// The options that a call was given, or the defaults for NULL.
pub(super) fn or_default(options: Option<&edsm_load_options>) -> Cow<'_, LoadOptions> {
    options.map_or_else(Cow::default, |options| Cow::Borrowed(&options.inner))
}

/// Makes load options with the defaults.
///
/// Owns: the caller frees them with edsm_load_options_free.
/// Fails: USAGE.
/// Threads: any.
#[unsafe(no_mangle)]
pub extern "C" fn edsm_load_options_new(
    options: Option<&mut MaybeUninit<Option<repr_c::Box<edsm_load_options>>>>,
) -> edsm_status {
    create(options, "options", || Ok(edsm_load_options::default()))
}

/// Frees load options.
///
/// Owns: takes the options.
/// Fails: never.
/// Threads: exclusive.
#[unsafe(no_mangle)]
pub extern "C" fn edsm_load_options_free(options: Option<repr_c::Box<edsm_load_options>>) {
    free(options);
}

/// Sets how letters are read: EDSM_ALPHABET_DNA by default. An index must have the same alphabet.
///
/// Owns: nothing.
/// Fails: USAGE.
/// Threads: exclusive.
#[unsafe(no_mangle)]
pub extern "C" fn edsm_load_options_set_alphabet(
    options: Option<&mut edsm_load_options>,
    alphabet: edsm_alphabet,
) -> edsm_status {
    set(options, |options| {
        options.inner.alphabet = constants::alphabet(alphabet)?;
        Ok(())
    })
}

/// Adds a VCF or BCF file with variants of a FASTA reference. It is opened by the load.
///
/// Owns: copies the path.
/// Fails: USAGE.
/// Threads: exclusive.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn edsm_load_options_add_vcf(
    options: Option<&mut edsm_load_options>,
    path: *const c_char,
) -> edsm_status {
    set(options, |options| {
        // SAFETY: the header's rules.
        options.inner.vcfs.push(unsafe { args::path(path)? }.into());
        Ok(())
    })
}

/// Reads the text as a multiple sequence alignment. Off (0) by default.
///
/// Owns: nothing.
/// Fails: USAGE.
/// Threads: exclusive.
#[unsafe(no_mangle)]
pub extern "C" fn edsm_load_options_set_msa(
    options: Option<&mut edsm_load_options>,
    enabled: c_int,
) -> edsm_status {
    set(options, |options| {
        options.inner.msa = enabled != 0;
        Ok(())
    })
}

/// Names an `.edss` file with the sources of an ED-string, and so keeps haplotypes. It is opened by
/// the load.
///
/// Owns: copies the path.
/// Fails: USAGE.
/// Threads: exclusive.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn edsm_load_options_set_sources(
    options: Option<&mut edsm_load_options>,
    path: *const c_char,
) -> edsm_status {
    set(options, |options| {
        // SAFETY: the header's rules.
        options.inner.sources = Some(unsafe { args::path(path)? }.into());
        Ok(())
    })
}

/// Keeps genotypes, alignment rows or sources, so that a query can ask for haplotypes. Off (0) by
/// default.
///
/// Owns: nothing.
/// Fails: USAGE.
/// Threads: exclusive.
#[unsafe(no_mangle)]
pub extern "C" fn edsm_load_options_set_haplotypes(
    options: Option<&mut edsm_load_options>,
    enabled: c_int,
) -> edsm_status {
    set(options, |options| {
        options.inner.haplotypes = enabled != 0;
        Ok(())
    })
}

/// Adds a sample to those whose haplotypes are kept, and so keeps haplotypes. By default all
/// samples count. A name that the input lacks fails the load.
///
/// Owns: copies the name.
/// Fails: USAGE.
/// Threads: exclusive.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn edsm_load_options_add_sample(
    options: Option<&mut edsm_load_options>,
    name: *const c_char,
) -> edsm_status {
    set(options, |options| {
        // SAFETY: the header's rules.
        let name = unsafe { args::string(name, "name")? };
        options.inner.samples.get_or_insert_default().push(name.into());
        Ok(())
    })
}

/// Leaves out records whose FILTER is neither `PASS` nor `.`. Off (0) by default.
///
/// Owns: nothing.
/// Fails: USAGE.
/// Threads: exclusive.
#[unsafe(no_mangle)]
pub extern "C" fn edsm_load_options_set_pass_only(
    options: Option<&mut edsm_load_options>,
    enabled: c_int,
) -> edsm_status {
    set(options, |options| {
        options.inner.pass_only = enabled != 0;
        Ok(())
    })
}

/// Leaves out alleles with a frequency below `min_af`. By default none are left out.
///
/// Owns: nothing.
/// Fails: USAGE unless it is from 0 to 1.
/// Threads: exclusive.
#[unsafe(no_mangle)]
pub extern "C" fn edsm_load_options_set_min_af(
    options: Option<&mut edsm_load_options>,
    min_af: f32,
) -> edsm_status {
    set(options, |options| {
        if !(0.0..=1.0).contains(&min_af) {
            return Err(Error::usage(format!("min_af is {min_af}, but must be from 0 to 1")));
        }
        options.inner.min_af = Some(min_af);
        Ok(())
    })
}

/// Sets what a REF that differs from the reference does: EDSM_REF_MISMATCH_ERROR by default.
///
/// Owns: nothing.
/// Fails: USAGE.
/// Threads: exclusive.
#[unsafe(no_mangle)]
pub extern "C" fn edsm_load_options_set_ref_mismatch(
    options: Option<&mut edsm_load_options>,
    action: edsm_ref_mismatch,
) -> edsm_status {
    set(options, |options| {
        options.inner.ref_mismatch = constants::ref_mismatch(action)?;
        Ok(())
    })
}

/// Loads only what queries of `CONTIG[:FROM-TO]` (from 1, closed) need, if their patterns have at
/// most `longest_pattern` letters. It is checked by the load. Queries of the text then default to
/// this region. One outside it or with a longer pattern fails with USAGE, as does writing the text.
///
/// Owns: copies the region.
/// Fails: USAGE.
/// Threads: exclusive.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn edsm_load_options_set_region(
    options: Option<&mut edsm_load_options>,
    region: *const c_char,
    longest_pattern: usize,
) -> edsm_status {
    set(options, |options| {
        // SAFETY: the header's rules.
        let region = unsafe { args::string(region, "region")? };
        options.inner.region = Some(region.into());
        options.inner.longest_pattern = longest_pattern;
        Ok(())
    })
}

/// Sets a callback that follows a load, in bytes of input, and can cancel it. NULL removes it.
/// Threads that share the options each run the callback.
///
/// Owns: keeps `callback` and `user_data`, which must stay valid while the options are used.
/// Fails: USAGE.
/// Threads: exclusive.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn edsm_load_options_set_progress(
    options: Option<&mut edsm_load_options>,
    callback: edsm_progress_fn,
    user_data: *mut c_void,
) -> edsm_status {
    set(options, |options| {
        // SAFETY: the header's rules.
        options.inner.progress = unsafe { callbacks::progress(callback, user_data) };
        Ok(())
    })
}
