//! `edsm_text`: loading, and facts.

use std::ffi::{c_char, c_void};
use std::mem::MaybeUninit;
use std::sync::{Arc, OnceLock};

use safer_ffi::prelude::{derive_ReprC, repr_c};

use super::args::{self, numbered, required};
use super::constants::{EDSM_NONE, alphabet_code, edsm_alphabet, edsm_status};
use super::guard::{count, create, free, produce};
use super::load_options::{self, edsm_load_options};
use super::names::NameTable;
use super::panics::with_workers;
use super::records::edsm_contig;
use super::report::edsm_report;
use crate::error::Result;
use crate::text::{Contig, Text};

/// A pangenome. It never changes, and serves any number of indexes.
#[derive_ReprC]
#[repr(opaque)]
pub struct edsm_text {
    pub(super) inner: Text,
    /// Shared with collections of hits, which may outlive the text.
    pub(super) names: Arc<TextNames>,
    /// Filled when first asked for: a contig's size takes a pass over its sites.
    contigs: Vec<OnceLock<edsm_contig>>,
}

pub(super) struct TextNames {
    pub(super) contigs: NameTable,
    pub(super) haplotypes: NameTable,
    samples: NameTable,
}

impl edsm_text {
    pub(super) fn load(load: impl FnOnce() -> Result<Text>) -> Result<Self> {
        let inner = with_workers(load)?;
        let names = TextNames {
            contigs: NameTable::new(inner.contigs().iter().map(Contig::name))?,
            haplotypes: NameTable::new(inner.haplotypes())?,
            samples: NameTable::new(inner.samples())?,
        };
        let mut contigs = Vec::new();
        contigs.try_reserve_exact(inner.contigs().len())?;
        contigs.resize_with(inner.contigs().len(), OnceLock::new);
        Ok(Self { inner, names: Arc::new(names), contigs })
    }

    fn contig(&self, number: usize) -> Result<&edsm_contig> {
        let contig = numbered(self.inner.contigs(), number, "contig")?;
        Ok(self.contigs[number].get_or_init(|| edsm_contig {
            name: self.names.contigs.pointers()[number],
            length: contig.length(),
            size: contig.size(),
            site_count: contig.site_count(),
            allele_count: contig.allele_count(),
            segment_count: contig.segment_count().map_or(EDSM_NONE.into(), u64::cast_signed),
        }))
    }
}

/// Loads an `.eds`, FASTA, alignment or packed `.edsx` file. Format and compression are recognised
/// by content, and "-" is standard input. See edsm_text_report for what was skipped.
///
/// Owns: the caller frees the text with edsm_text_free. A packed file is mapped, and must not be
/// changed in place until then.
/// Fails: IO, INPUT, LIMIT, CANCELLED; USAGE if an option does not suit the format.
/// Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn edsm_text_open(
    path: *const c_char,
    options: Option<&edsm_load_options>,
    text: Option<&mut MaybeUninit<Option<repr_c::Box<edsm_text>>>>,
) -> edsm_status {
    create(text, "text", || {
        // SAFETY: the header's rules.
        let path = unsafe { args::path(path)? };
        edsm_text::load(|| Text::open(path, &load_options::or_default(options)))
    })
}

/// Loads a text as edsm_text_open would from a file with this name and content.
///
/// Owns: the caller frees the text with edsm_text_free; `data` is not kept.
/// Fails: as edsm_text_open.
/// Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn edsm_text_from_memory(
    name: *const c_char,
    data: *const c_void,
    length: usize,
    options: Option<&edsm_load_options>,
    text: Option<&mut MaybeUninit<Option<repr_c::Box<edsm_text>>>>,
) -> edsm_status {
    create(text, "text", || {
        // SAFETY: the header's rules.
        let (name, data) =
            unsafe { (args::string(name, "name")?, args::bytes(data, length, "data")?) };
        edsm_text::load(|| Text::from_bytes(name, data, &load_options::or_default(options)))
    })
}

/// Frees a text.
///
/// Owns: takes the text; its contigs and names end with it, but hits and reports stay valid.
/// Fails: never.
/// Threads: exclusive.
#[unsafe(no_mangle)]
pub extern "C" fn edsm_text_free(text: Option<repr_c::Box<edsm_text>>) {
    free(text);
}

/// Reads the alphabet that a text was loaded with.
///
/// Owns: nothing.
/// Fails: USAGE.
/// Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn edsm_text_alphabet(
    text: Option<&edsm_text>,
    alphabet: Option<&mut MaybeUninit<edsm_alphabet>>,
) -> edsm_status {
    produce(alphabet, "alphabet", || Ok(alphabet_code(required(text, "text")?.inner.alphabet())))
}

/// Says what was applied and skipped while a text was loaded.
///
/// Owns: the caller frees the report with edsm_report_free.
/// Fails: USAGE.
/// Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn edsm_text_report(
    text: Option<&edsm_text>,
    report: Option<&mut MaybeUninit<Option<repr_c::Box<edsm_report>>>>,
) -> edsm_status {
    create(report, "report", || Ok(required(text, "text")?.inner.report().into()))
}

/// The number of contigs.
///
/// Owns: nothing.
/// Fails: NULL gives 0 and a message.
/// Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn edsm_text_contig_count(text: Option<&edsm_text>) -> usize {
    count(text, "text", |text| text.inner.contigs().len())
}

/// Reads the facts of the contig with this number, from 0 in input order.
///
/// Owns: the text keeps the record until it is freed.
/// Fails: USAGE.
/// Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn edsm_text_contig<'a>(
    text: Option<&'a edsm_text>,
    number: usize,
    contig: Option<&mut MaybeUninit<Option<&'a edsm_contig>>>,
) -> edsm_status {
    produce(contig, "contig", || required(text, "text")?.contig(number).map(Some))
}

/// The number of samples: 0 unless the text was loaded with haplotypes.
///
/// Owns: nothing.
/// Fails: NULL gives 0 and a message.
/// Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn edsm_text_sample_count(text: Option<&edsm_text>) -> usize {
    count(text, "text", |text| text.inner.samples().len())
}

/// Reads the name of the sample with this number, from 0.
///
/// Owns: the text keeps the string until it is freed.
/// Fails: USAGE.
/// Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn edsm_text_sample_name(
    text: Option<&edsm_text>,
    number: usize,
    name: Option<&mut MaybeUninit<*const c_char>>,
) -> edsm_status {
    produce(name, "name", || {
        numbered(required(text, "text")?.names.samples.pointers(), number, "sample").copied()
    })
}

/// The number of haplotypes: 0 unless the text was loaded with them. The reference is not one.
///
/// Owns: nothing.
/// Fails: NULL gives 0 and a message.
/// Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn edsm_text_haplotype_count(text: Option<&edsm_text>) -> usize {
    count(text, "text", |text| text.inner.haplotypes().len())
}

/// Reads the name, such as "HG00096#1", of the haplotype with this number, from 0.
///
/// Owns: the text keeps the string until it is freed.
/// Fails: USAGE.
/// Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn edsm_text_haplotype_name(
    text: Option<&edsm_text>,
    number: usize,
    name: Option<&mut MaybeUninit<*const c_char>>,
) -> edsm_status {
    produce(name, "name", || {
        numbered(required(text, "text")?.names.haplotypes.pointers(), number, "haplotype").copied()
    })
}
