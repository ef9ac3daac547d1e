//! Writes tables and texts, to a file or a callback.

use std::ffi::{c_char, c_void};
use std::io::Write;
use std::mem::MaybeUninit;
use std::path::Path;

use safer_ffi::prelude::repr_c;

use super::args::{self, required};
use super::callbacks::{self, edsm_write_fn};
use super::constants::{self, edsm_format, edsm_status};
use super::guard::{create, guard};
use super::index::edsm_index;
use super::query::Request;
use super::query_options::edsm_query_options;
use super::report::edsm_report;
use super::text::edsm_text;
use super::write_options::{self, edsm_write_options};
use crate::error::Result;
use crate::formats::OutputFile;

fn to_file<T>(path: &Path, write: impl FnOnce(&mut dyn Write) -> Result<T>) -> Result<T> {
    let mut file = OutputFile::create(path)?;
    let result = write(&mut file)?;
    file.commit().map(|()| result)
}

/// Searches, and writes a table to a file as the command line does. Rows are written as they are
/// found, and the file gets its name only when it is whole. "-" is standard output.
///
/// Owns: nothing.
/// Fails: as edsm_index_query, and IO. An earlier file is then as it was.
/// Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn edsm_index_write_table(
    index: Option<&edsm_index>,
    text: Option<&edsm_text>,
    options: Option<&edsm_query_options>,
    format: edsm_format,
    path: *const c_char,
) -> edsm_status {
    guard(|| {
        // SAFETY: the header's rules.
        let (path, format) = (unsafe { args::path(path)? }, constants::format(format)?);
        Request::new(index, text, options)?.run(|index, text, options| {
            to_file(path, |out| index.write(text, options, format, out).map(drop))
        })
    })
}

/// As edsm_index_write_table, but hands the bytes to `callback`.
///
/// Owns: the library keeps the bytes while the callback runs.
/// Fails: as edsm_index_query, and IO, perhaps after some output.
/// Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn edsm_index_write_table_to(
    index: Option<&edsm_index>,
    text: Option<&edsm_text>,
    options: Option<&edsm_query_options>,
    format: edsm_format,
    callback: edsm_write_fn,
    user_data: *mut c_void,
) -> edsm_status {
    guard(|| {
        // SAFETY: the header's rules.
        let mut out = unsafe { callbacks::writer(callback, user_data)? };
        let format = constants::format(format)?;
        Request::new(index, text, options)?
            .run(|index, text, options| index.write(text, options, format, &mut out).map(drop))
    })
}

/// Writes a packed `.edsx` file, with the haplotypes that were loaded, which edsm_text_open opens
/// at once. The file gets its name only when it is whole.
///
/// Owns: nothing.
/// Fails: IO, CANCELLED. An earlier file is then as it was.
/// Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn edsm_text_save(
    text: Option<&edsm_text>,
    options: Option<&edsm_write_options>,
    path: *const c_char,
) -> edsm_status {
    guard(|| {
        // SAFETY: the header's rules.
        let path = unsafe { args::path(path)? };
        required(text, "text")?.inner.save(path, &write_options::or_default(options).progress)
    })
}

/// Writes one contig as an `.eds` file that spells the same paths. The file gets its name only
/// when it is whole. "-" is standard output.
///
/// Owns: the caller frees the report with edsm_report_free.
/// Fails: LIMIT if overlapping sites have too many combinations; INPUT, IO, CANCELLED. An earlier
/// file is then as it was.
/// Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn edsm_text_write_eds(
    text: Option<&edsm_text>,
    options: Option<&edsm_write_options>,
    path: *const c_char,
    report: Option<&mut MaybeUninit<Option<repr_c::Box<edsm_report>>>>,
) -> edsm_status {
    create(report, "report", || {
        // SAFETY: the header's rules.
        let path = unsafe { args::path(path)? };
        let (text, options) = (required(text, "text")?, write_options::or_default(options));
        Ok((&to_file(path, |out| text.inner.write_eds(out, &options))?).into())
    })
}

/// As edsm_text_write_eds, but hands the bytes to `callback`.
///
/// Owns: the caller frees the report with edsm_report_free.
/// Fails: as edsm_text_write_eds, perhaps after some output.
/// Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn edsm_text_write_eds_to(
    text: Option<&edsm_text>,
    options: Option<&edsm_write_options>,
    callback: edsm_write_fn,
    user_data: *mut c_void,
    report: Option<&mut MaybeUninit<Option<repr_c::Box<edsm_report>>>>,
) -> edsm_status {
    create(report, "report", || {
        // SAFETY: the header's rules.
        let mut out = unsafe { callbacks::writer(callback, user_data)? };
        let (text, options) = (required(text, "text")?, write_options::or_default(options));
        Ok((&text.inner.write_eds(&mut out, &options)?).into())
    })
}
