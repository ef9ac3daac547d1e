//! `edsm_index`: its patterns.

use std::ffi::{CStr, c_char, c_void};
use std::mem::MaybeUninit;
use std::sync::Arc;

use safer_ffi::prelude::{derive_ReprC, repr_c};

use super::args::{self, numbered, required};
use super::constants::{self, alphabet_code, edsm_alphabet, edsm_status};
use super::guard::{count, create, free, guard, produce};
use super::names::c_string;
use super::pattern_options::{self, edsm_pattern_options};
use super::report::edsm_report;
use crate::error::Result;
use crate::search::Index;

/// A set of patterns, to be found with at most k mismatches in any number of texts.
#[derive_ReprC]
#[repr(opaque)]
pub struct edsm_index {
    pub(super) inner: Index,
    pub(super) names: PatternNames,
}

/// Shared with collections of hits. If one is alive when patterns are added, the list is copied,
/// but the strings stay where they are.
pub(super) type PatternNames = Arc<Vec<Arc<CStr>>>;

impl edsm_index {
    /// Adds patterns together with their names; after an error, none of them.
    fn add<T>(&mut self, add: impl FnOnce(&mut Index) -> Result<T>) -> Result<T> {
        let (index, names) = (&mut self.inner, Arc::make_mut(&mut self.names));
        let before = names.len();
        let result = add(index).and_then(|result| {
            names.try_reserve(index.pattern_count() - before)?;
            let added = (before..).map_while(|number| index.pattern_name(number));
            names.extend(added.map(|name| c_string(name).into()));
            Ok(result)
        });
        result.inspect_err(|_| index.patterns.truncate(before))
    }
}

/// Makes an index without patterns, for at most `k` mismatches.
///
/// Owns: the caller frees the index with edsm_index_free.
/// Fails: LIMIT if k is above 255.
/// Threads: any.
#[unsafe(no_mangle)]
pub extern "C" fn edsm_index_new(
    k: u32,
    alphabet: edsm_alphabet,
    index: Option<&mut MaybeUninit<Option<repr_c::Box<edsm_index>>>>,
) -> edsm_status {
    create(index, "index", || {
        let inner = Index::new(k, constants::alphabet(alphabet)?)?;
        Ok(edsm_index { inner, names: Arc::default() })
    })
}

/// Frees an index.
///
/// Owns: takes the index; the names read from it end with it, but hits and streams stay valid.
/// Fails: never.
/// Threads: exclusive.
#[unsafe(no_mangle)]
pub extern "C" fn edsm_index_free(index: Option<repr_c::Box<edsm_index>>) {
    free(index);
}

/// Adds a pattern, before or after a query. Patterns are numbered from 0 as they are added. With
/// a `name` of NULL or "", it is named by its text. For DNA it may hold IUPAC codes, and letters
/// in brackets allow no mismatch.
///
/// Owns: copies the name and the pattern.
/// Fails: INPUT for a letter outside the alphabet, or unless it is longer than k; LIMIT. The index
/// is then as it was.
/// Threads: exclusive.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn edsm_index_add_pattern(
    index: Option<&mut edsm_index>,
    name: *const c_char,
    pattern: *const c_char,
    length: usize,
) -> edsm_status {
    guard(|| {
        // SAFETY: the header's rules.
        let (name, pattern) = unsafe {
            (args::optional_string(name, "name")?, args::bytes(pattern.cast(), length, "pattern")?)
        };
        required(index, "index")?.add(|index| index.add_pattern(name, pattern).map(drop))
    })
}

/// Adds the patterns of a file: one a line, FASTA, FASTQ, or a table of names and sequences.
///
/// Owns: the caller frees the report with edsm_report_free.
/// Fails: IO, INPUT, LIMIT. The index is then as it was.
/// Threads: exclusive.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn edsm_index_add_patterns_from_file(
    index: Option<&mut edsm_index>,
    path: *const c_char,
    options: Option<&edsm_pattern_options>,
    report: Option<&mut MaybeUninit<Option<repr_c::Box<edsm_report>>>>,
) -> edsm_status {
    create(report, "report", || {
        // SAFETY: the header's rules.
        let path = unsafe { args::path(path)? };
        let (index, options) = (required(index, "index")?, pattern_options::or_default(options));
        Ok((&index.add(|index| index.add_patterns_from_file(path, &options))?).into())
    })
}

/// Adds patterns as edsm_index_add_patterns_from_file would from a file with this name and content.
///
/// Owns: the caller frees the report with edsm_report_free; `data` is not kept.
/// Fails: INPUT, LIMIT. The index is then as it was.
/// Threads: exclusive.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn edsm_index_add_patterns_from_memory(
    index: Option<&mut edsm_index>,
    name: *const c_char,
    data: *const c_void,
    length: usize,
    options: Option<&edsm_pattern_options>,
    report: Option<&mut MaybeUninit<Option<repr_c::Box<edsm_report>>>>,
) -> edsm_status {
    create(report, "report", || {
        // SAFETY: the header's rules.
        let (name, data) =
            unsafe { (args::string(name, "name")?, args::bytes(data, length, "data")?) };
        let (index, options) = (required(index, "index")?, pattern_options::or_default(options));
        Ok((&index.add(|index| index.add_patterns_from_bytes(name, data, &options))?).into())
    })
}

/// Reads the most mismatches that a hit may have.
///
/// Owns: nothing.
/// Fails: USAGE.
/// Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn edsm_index_k(
    index: Option<&edsm_index>,
    k: Option<&mut MaybeUninit<u32>>,
) -> edsm_status {
    produce(k, "k", || Ok(required(index, "index")?.inner.k()))
}

/// Reads the alphabet of the patterns.
///
/// Owns: nothing.
/// Fails: USAGE.
/// Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn edsm_index_alphabet(
    index: Option<&edsm_index>,
    alphabet: Option<&mut MaybeUninit<edsm_alphabet>>,
) -> edsm_status {
    produce(alphabet, "alphabet", || Ok(alphabet_code(required(index, "index")?.inner.alphabet())))
}

/// The number of patterns.
///
/// Owns: nothing.
/// Fails: NULL gives 0 and a message.
/// Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn edsm_index_pattern_count(index: Option<&edsm_index>) -> usize {
    count(index, "index", |index| index.inner.pattern_count())
}

/// Reads the name of the pattern with this number, from 0.
///
/// Owns: the index keeps the string until it is freed.
/// Fails: USAGE.
/// Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn edsm_index_pattern_name(
    index: Option<&edsm_index>,
    number: usize,
    name: Option<&mut MaybeUninit<*const c_char>>,
) -> edsm_status {
    produce(name, "name", || {
        Ok(numbered(&required(index, "index")?.names, number, "pattern")?.as_ptr())
    })
}
