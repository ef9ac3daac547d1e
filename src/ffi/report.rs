//! `edsm_report`.

use std::ffi::{CString, c_char};
use std::mem::MaybeUninit;

use safer_ffi::prelude::{derive_ReprC, repr_c};

use super::args::{numbered, required};
use super::constants::{EDSM_ENTRY_APPLIED, EDSM_ENTRY_NOTE, EDSM_ENTRY_SKIPPED, edsm_status};
use super::guard::{count, free, produce};
use super::names::c_string;
use super::records::edsm_report_entry;
use crate::text::Report;

/// What was applied and skipped while a text or patterns were read, or an `.eds` was written.
#[derive_ReprC]
#[repr(opaque)]
pub struct edsm_report {
    entries: Vec<edsm_report_entry>,
    summary: CString,
    /// The key and description of each entry.
    _strings: Vec<[CString; 2]>,
}

impl From<&Report> for edsm_report {
    fn from(report: &Report) -> Self {
        let tallies = report.tallies().iter().map(|tally| {
            let kind = if tally.skipped { EDSM_ENTRY_SKIPPED } else { EDSM_ENTRY_APPLIED };
            ([&tally.key, &tally.description].map(c_string), (tally.count, kind))
        });
        let notes = report.notes().iter();
        let notes = notes.map(|note| (["note", note].map(c_string), (0, EDSM_ENTRY_NOTE)));
        let (strings, facts): (Vec<_>, Vec<_>) = tallies.chain(notes).unzip();
        let entries = strings.iter().zip(facts).map(|([key, description], (count, kind))| {
            edsm_report_entry { key: key.as_ptr(), description: description.as_ptr(), count, kind }
        });
        Self { entries: entries.collect(), summary: c_string(report), _strings: strings }
    }
}

/// Frees a report.
///
/// Owns: takes the report; its entries and summary end with it.
/// Fails: never.
/// Threads: exclusive.
#[unsafe(no_mangle)]
pub extern "C" fn edsm_report_free(report: Option<repr_c::Box<edsm_report>>) {
    free(report);
}

/// The number of entries in a report: the counts that are not zero, then the notes.
///
/// Owns: nothing.
/// Fails: NULL gives 0 and a message.
/// Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn edsm_report_count(report: Option<&edsm_report>) -> usize {
    count(report, "report", |report| report.entries.len())
}

/// Reads the entry with this number, from 0.
///
/// Owns: the report keeps the entry until it is freed.
/// Fails: USAGE.
/// Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn edsm_report_get<'a>(
    report: Option<&'a edsm_report>,
    number: usize,
    entry: Option<&mut MaybeUninit<Option<&'a edsm_report_entry>>>,
) -> edsm_status {
    produce(entry, "entry", || {
        numbered(&required(report, "report")?.entries, number, "entry").map(Some)
    })
}

/// The report for people: one line, with its newline, for each entry.
///
/// Owns: the report keeps the string until it is freed.
/// Fails: USAGE.
/// Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn edsm_report_summary(
    report: Option<&edsm_report>,
    summary: Option<&mut MaybeUninit<*const c_char>>,
) -> edsm_status {
    produce(summary, "summary", || Ok(required(report, "report")?.summary.as_ptr()))
}
