//! Hits as C records, a few thousand at a time, with no allocation for each.

use std::ffi::{CStr, c_char};
use std::ptr;
use std::sync::Arc;

use super::constants::{
    EDSM_NONE, EDSM_PHASE_KNOWN, EDSM_PHASE_NONE, EDSM_PHASE_POSSIBLE, strand_code,
};
use super::index::PatternNames;
use super::names::append_c_string;
use super::records::{edsm_allele, edsm_hit};
use super::text::TextNames;
use crate::error::{Error, Result, TryGrow};
use crate::search::Hit;

/// The names that records point to.
pub(super) struct Names {
    pub(super) text: Arc<TextNames>,
    pub(super) patterns: PatternNames,
}

/// A batch that a worker is filling. Its buffers still move, so its records do not point to them.
#[derive(Default)]
pub(super) struct OpenBatch {
    batch: Batch,
    error: Option<Error>,
}

/// Records, and all that they point to apart from [`Names`].
#[derive(Default)]
pub(super) struct Batch {
    hits: Vec<edsm_hit>,
    alleles: Vec<edsm_allele>,
    allele_pointers: Vec<*const edsm_allele>,
    carriers: Vec<u32>,
    /// The sequence and the diff of each hit, each followed by NUL.
    letters: Vec<u8>,
    /// The label and the ID, perhaps empty, of each allele, each followed by NUL.
    labels: Vec<u8>,
}

// SAFETY: its pointers lead to its own buffers and to `Names`, and neither changes once they do.
unsafe impl Send for Batch {}

impl OpenBatch {
    pub(super) fn push(&mut self, hit: &Hit, names: &Names) {
        if self.error.is_none() {
            self.error = self.batch.push(hit, names).err();
        }
    }

    pub(super) fn close(mut self) -> Result<Batch> {
        self.error.map_or(Ok(()), Err)?;
        self.batch.link()?;
        Ok(self.batch)
    }
}

impl Batch {
    pub(super) fn hits(&self) -> &[edsm_hit] {
        &self.hits
    }

    fn push(&mut self, hit: &Hit, names: &Names) -> Result<()> {
        let frequency = |known: Option<f32>| known.unwrap_or(EDSM_NONE.into());
        for letters in [&hit.sequence, &hit.diff] {
            self.letters.try_extend(letters)?;
            self.letters.try_push(0)?;
        }
        self.alleles.try_reserve(hit.alleles.len())?;
        for allele in &hit.alleles {
            append_c_string(&mut self.labels, &allele.label)?;
            append_c_string(&mut self.labels, allele.id.as_deref().unwrap_or_default())?;
            let frequency = frequency(allele.frequency);
            self.alleles.push(edsm_allele { label: ptr::null(), id: ptr::null(), frequency });
        }
        let (mut carrier_count, mut haplotype_names, mut phase) = (0, ptr::null(), EDSM_PHASE_NONE);
        if let Some(carriers) = &hit.carriers {
            carrier_count = carriers.count();
            haplotype_names = names.text.haplotypes.pointers().as_ptr();
            phase = if carriers.is_phase_known() { EDSM_PHASE_KNOWN } else { EDSM_PHASE_POSSIBLE };
            self.carriers.try_reserve(carrier_count)?;
            self.carriers.extend(carriers.haplotypes().map(|number| number as u32));
        }
        self.hits.try_reserve(1)?;
        self.hits.push(edsm_hit {
            contig: hit.contig,
            contig_name: names.text.contigs.pointers()[hit.contig],
            pattern: hit.pattern,
            pattern_name: CStr::as_ptr(&names.patterns[hit.pattern]),
            start: hit.start,
            end: hit.end,
            overhang: hit.overhang,
            segment: hit.segment.map_or(EDSM_NONE.into(), u64::cast_signed),
            mismatches: hit.mismatches.into(),
            ref_mismatches: hit.ref_mismatches.map_or(EDSM_NONE.into(), u32::cast_signed),
            strand: strand_code(hit.strand),
            frequency: frequency(hit.frequency()),
            length: hit.sequence.len(),
            sequence: ptr::null(),
            diff: ptr::null(),
            allele_count: hit.alleles.len(),
            alleles: ptr::null(),
            carrier_count,
            carriers: ptr::null(),
            haplotype_names,
            phase,
        });
        Ok(())
    }

    /// Points the records at the buffers, which hold their parts in the same order.
    fn link(&mut self) -> Result<()> {
        let mut labels = self.labels.split_inclusive(|&byte| byte == 0);
        let mut next_label = || labels.next().unwrap_or_default();
        for allele in &mut self.alleles {
            allele.label = next_label().as_ptr().cast();
            allele.id = match next_label() {
                [0] => ptr::null(),
                id => id.as_ptr().cast(),
            };
        }
        self.allele_pointers.try_reserve_exact(self.alleles.len())?;
        self.allele_pointers.extend(self.alleles.iter().map(ptr::from_ref));
        let (mut letters, mut alleles, mut carriers) =
            (&self.letters[..], &self.allele_pointers[..], &self.carriers[..]);
        for hit in &mut self.hits {
            hit.sequence = take(&mut letters, hit.length + 1).cast::<c_char>();
            hit.diff = take(&mut letters, hit.length + 1).cast::<c_char>();
            hit.alleles = take(&mut alleles, hit.allele_count);
            hit.carriers = take(&mut carriers, hit.carrier_count);
        }
        Ok(())
    }
}

/// The next `count` items as a C array.
fn take<T>(items: &mut &[T], count: usize) -> *const T {
    let taken;
    (taken, *items) = items.split_at(count);
    if count == 0 { ptr::null() } else { taken.as_ptr() }
}
