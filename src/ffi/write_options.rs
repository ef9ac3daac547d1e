//! `edsm_write_options`.

use std::borrow::Cow;
use std::ffi::{c_char, c_int, c_void};
use std::mem::MaybeUninit;

use safer_ffi::prelude::{derive_ReprC, repr_c};

use super::args;
use super::callbacks::{self, edsm_progress_fn};
use super::constants::edsm_status;
use super::guard::{create, free, set};
use crate::formats::EdsOptions;

/// How a text is written. All but the progress callback are for `.eds` only.
#[derive_ReprC]
#[repr(opaque)]
#[derive(Default)]
pub struct edsm_write_options {
    inner: EdsOptions,
}

/// The options that a call was given, or the defaults for NULL.
pub(super) fn or_default(options: Option<&edsm_write_options>) -> Cow<'_, EdsOptions> {
    options.map_or_else(Cow::default, |options| Cow::Borrowed(&options.inner))
}

/// Makes write options with the defaults.
///
/// Owns: the caller frees them with edsm_write_options_free.
/// Fails: USAGE.
/// Threads: any.
#[unsafe(no_mangle)]
pub extern "C" fn edsm_write_options_new(
    options: Option<&mut MaybeUninit<Option<repr_c::Box<edsm_write_options>>>>,
) -> edsm_status {
    create(options, "options", || Ok(edsm_write_options::default()))
}

/// Frees write options.
///
/// Owns: takes the options.
/// Fails: never.
/// Threads: exclusive.
#[unsafe(no_mangle)]
pub extern "C" fn edsm_write_options_free(options: Option<repr_c::Box<edsm_write_options>>) {
    free(options);
}

/// Names the contig to write, which a text with several needs. It is checked by the write.
///
/// Owns: copies the name.
/// Fails: USAGE.
/// Threads: exclusive.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn edsm_write_options_set_contig(
    options: Option<&mut edsm_write_options>,
    name: *const c_char,
) -> edsm_status {
    set(options, |options| {
        // SAFETY: the header's rules.
        options.inner.contig = Some(unsafe { args::string(name, "name")? }.into());
        Ok(())
    })
}

/// Puts every segment in braces, also one with a single alternative. Off (0) by default.
///
/// Owns: nothing.
/// Fails: USAGE.
/// Threads: exclusive.
#[unsafe(no_mangle)]
pub extern "C" fn edsm_write_options_set_braces(
    options: Option<&mut edsm_write_options>,
    enabled: c_int,
) -> edsm_status {
    set(options, |options| {
        options.inner.braces = enabled != 0;
        Ok(())
    })
}

/// Writes the empty string as `E`, for DNA only. Off (0) by default.
///
/// Owns: nothing.
/// Fails: USAGE.
/// Threads: exclusive.
#[unsafe(no_mangle)]
pub extern "C" fn edsm_write_options_set_empty_as_e(
    options: Option<&mut edsm_write_options>,
    enabled: c_int,
) -> edsm_status {
    set(options, |options| {
        options.inner.empty_as_e = enabled != 0;
        Ok(())
    })
}

/// Sets the most alternatives that a group of overlapping sites may be spelled out into: 4096 by
/// default.
///
/// Owns: nothing.
/// Fails: USAGE.
/// Threads: exclusive.
#[unsafe(no_mangle)]
pub extern "C" fn edsm_write_options_set_max_combinations(
    options: Option<&mut edsm_write_options>,
    limit: usize,
) -> edsm_status {
    set(options, |options| {
        options.inner.max_combinations = limit;
        Ok(())
    })
}

/// Past that limit, leaves out alleles and counts them in the report, instead of failing. Off (0)
/// by default.
///
/// Owns: nothing.
/// Fails: USAGE.
/// Threads: exclusive.
#[unsafe(no_mangle)]
pub extern "C" fn edsm_write_options_set_drop_alleles(
    options: Option<&mut edsm_write_options>,
    enabled: c_int,
) -> edsm_status {
    set(options, |options| {
        options.inner.drop_alleles = enabled != 0;
        Ok(())
    })
}

/// Sets a callback that follows the writing, and can cancel it. NULL removes it. Threads that share
/// the options each run the callback.
///
/// Owns: keeps `callback` and `user_data`, which must stay valid while the options are used.
/// Fails: USAGE.
/// Threads: exclusive.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn edsm_write_options_set_progress(
    options: Option<&mut edsm_write_options>,
    callback: edsm_progress_fn,
    user_data: *mut c_void,
) -> edsm_status {
    set(options, |options| {
        // SAFETY: the header's rules.
        options.inner.progress = unsafe { callbacks::progress(callback, user_data) };
        Ok(())
    })
}
