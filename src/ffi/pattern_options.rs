//! `edsm_pattern_options`.

use std::borrow::Cow;
use std::ffi::c_char;
use std::mem::MaybeUninit;

use safer_ffi::prelude::{derive_ReprC, repr_c};

use super::args;
use super::constants::edsm_status;
use super::guard::{create, free, set};
use crate::formats::PatternFileOptions;

/// How a file of patterns is read.
#[derive_ReprC]
#[repr(opaque)]
#[derive(Default)]
pub struct edsm_pattern_options {
    inner: PatternFileOptions,
}

/// The options that a call was given, or the defaults for NULL.
pub(super) fn or_default(options: Option<&edsm_pattern_options>) -> Cow<'_, PatternFileOptions> {
    options.map_or_else(Cow::default, |options| Cow::Borrowed(&options.inner))
}

/// Makes pattern options with the defaults.
///
/// Owns: the caller frees them with edsm_pattern_options_free.
/// Fails: USAGE.
/// Threads: any.
#[unsafe(no_mangle)]
pub extern "C" fn edsm_pattern_options_new(
    options: Option<&mut MaybeUninit<Option<repr_c::Box<edsm_pattern_options>>>>,
) -> edsm_status {
    create(options, "options", || Ok(edsm_pattern_options::default()))
}

/// Frees pattern options.
///
/// Owns: takes the options.
/// Fails: never.
/// Threads: exclusive.
#[unsafe(no_mangle)]
pub extern "C" fn edsm_pattern_options_free(options: Option<repr_c::Box<edsm_pattern_options>>) {
    free(options);
}

/// Names the column of a table that holds the patterns: by its header, or by its number from 1,
/// such as "2". By default it is found by its content.
///
/// Owns: copies the string.
/// Fails: USAGE.
/// Threads: exclusive.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn edsm_pattern_options_set_sequence_column(
    options: Option<&mut edsm_pattern_options>,
    column: *const c_char,
) -> edsm_status {
    set(options, |options| {
        // SAFETY: the header's rules.
        options.inner.sequence_column = Some(unsafe { args::string(column, "column")? }.into());
        Ok(())
    })
}

/// Names the column of a table that holds the patterns' names: by its header, or by its number from
/// 1.
///
/// Owns: copies the string.
/// Fails: USAGE.
/// Threads: exclusive.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn edsm_pattern_options_set_name_column(
    options: Option<&mut edsm_pattern_options>,
    column: *const c_char,
) -> edsm_status {
    set(options, |options| {
        // SAFETY: the header's rules.
        options.inner.name_column = Some(unsafe { args::string(column, "column")? }.into());
        Ok(())
    })
}
