//! `edsm_query_options`.

use std::borrow::Cow;
use std::ffi::{c_char, c_int, c_void};
use std::mem::MaybeUninit;

use safer_ffi::prelude::{derive_ReprC, repr_c};

use super::args;
use super::callbacks::{self, edsm_progress_fn};
use super::constants::{self, edsm_engine, edsm_status, edsm_strand};
use super::guard::{create, free, set};
use crate::search::QueryOptions;

/// How a query runs.
#[derive_ReprC]
#[repr(opaque)]
#[derive(Default)]
pub struct edsm_query_options {
    inner: QueryOptions,
}

/// The options that a call was given, or the defaults for NULL.
pub(super) fn or_default(options: Option<&edsm_query_options>) -> Cow<'_, QueryOptions> {
    options.map_or_else(Cow::default, |options| Cow::Borrowed(&options.inner))
}

/// Makes query options with the defaults.
///
/// Owns: the caller frees them with edsm_query_options_free.
/// Fails: USAGE.
/// Threads: any.
#[unsafe(no_mangle)]
pub extern "C" fn edsm_query_options_new(
    options: Option<&mut MaybeUninit<Option<repr_c::Box<edsm_query_options>>>>,
) -> edsm_status {
    create(options, "options", || Ok(edsm_query_options::default()))
}

/// Frees query options.
///
/// Owns: takes the options.
/// Fails: never.
/// Threads: exclusive.
#[unsafe(no_mangle)]
pub extern "C" fn edsm_query_options_free(options: Option<repr_c::Box<edsm_query_options>>) {
    free(options);
}

/// Sets the strands to search: EDSM_STRAND_BOTH by default, which for bytes is forward only.
///
/// Owns: nothing.
/// Fails: USAGE.
/// Threads: exclusive.
#[unsafe(no_mangle)]
pub extern "C" fn edsm_query_options_set_strand(
    options: Option<&mut edsm_query_options>,
    strand: edsm_strand,
) -> edsm_status {
    set(options, |options| {
        options.inner.strands = constants::strands(strand)?;
        Ok(())
    })
}

/// Sets the algorithm: EDSM_ENGINE_AUTO by default.
///
/// Owns: nothing.
/// Fails: USAGE.
/// Threads: exclusive.
#[unsafe(no_mangle)]
pub extern "C" fn edsm_query_options_set_engine(
    options: Option<&mut edsm_query_options>,
    engine: edsm_engine,
) -> edsm_status {
    set(options, |options| {
        options.inner.engine = constants::engine(engine)?;
        Ok(())
    })
}

/// Sets how many threads search at most: 1 by default, and 0 for all cores. They end before the
/// query returns, and their number never changes its result.
///
/// Owns: nothing.
/// Fails: USAGE.
/// Threads: exclusive.
#[unsafe(no_mangle)]
pub extern "C" fn edsm_query_options_set_threads(
    options: Option<&mut edsm_query_options>,
    threads: usize,
) -> edsm_status {
    set(options, |options| {
        options.inner.threads = threads;
        Ok(())
    })
}

/// Keeps the hits whose `end` lies in `CONTIG[:FROM-TO]` (from 1, closed). It is checked by the
/// query.
///
/// Owns: copies the region.
/// Fails: USAGE.
/// Threads: exclusive.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn edsm_query_options_set_region(
    options: Option<&mut edsm_query_options>,
    region: *const c_char,
) -> edsm_status {
    set(options, |options| {
        // SAFETY: the header's rules.
        options.inner.region = Some(unsafe { args::string(region, "region")? }.into());
        Ok(())
    })
}

/// Follows only the reference and the haplotypes of the text, which must have been loaded with
/// them, and says who carries each hit. Off (0) by default.
///
/// Owns: nothing.
/// Fails: USAGE.
/// Threads: exclusive.
#[unsafe(no_mangle)]
pub extern "C" fn edsm_query_options_set_haplotypes(
    options: Option<&mut edsm_query_options>,
    enabled: c_int,
) -> edsm_status {
    set(options, |options| {
        options.inner.haplotypes = enabled != 0;
        Ok(())
    })
}

/// Sets a callback that follows a query, in letters of the text, and can cancel it. NULL removes
/// it. Threads that share the options each run the callback.
///
/// Owns: keeps `callback` and `user_data`, which must stay valid while the options are used.
/// Fails: USAGE.
/// Threads: exclusive.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn edsm_query_options_set_progress(
    options: Option<&mut edsm_query_options>,
    callback: edsm_progress_fn,
    user_data: *mut c_void,
) -> edsm_status {
    set(options, |options| {
        // SAFETY: the header's rules.
        options.inner.progress = unsafe { callbacks::progress(callback, user_data) };
        Ok(())
    })
}
