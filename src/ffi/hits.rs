//! `edsm_hits`.

use std::mem::MaybeUninit;
use std::ptr;

use safer_ffi::prelude::{derive_ReprC, repr_c};

use super::args::{check_allocatable, numbered, required};
use super::batch::{Batch, Names};
use super::constants::edsm_status;
use super::guard::{count, free, produce};
use super::records::edsm_hit;
use crate::error::Result;

/// The search makes small allocations that cannot fail gently. So a large collection gives up
/// while this much is still free, before it takes the last of the memory from them.
const HEADROOM_BYTES: usize = 64 << 20;
const LARGE_BATCHES: usize = 16;

/// The hits of a query, in the order contig, place, pattern, strand.
#[derive_ReprC]
#[repr(opaque)]
pub struct edsm_hits {
    records: Vec<*const edsm_hit>,
    batches: Vec<Batch>,
    _names: Names,
}

impl edsm_hits {
    pub(super) fn new(names: Names) -> Self {
        Self { records: Vec::new(), batches: Vec::new(), _names: names }
    }

    pub(super) fn append(&mut self, batch: Batch) -> Result<()> {
        self.batches.try_reserve(1)?;
        self.records.try_reserve(batch.hits().len())?;
        self.records.extend(batch.hits().iter().map(ptr::from_ref));
        self.batches.push(batch);
        if self.batches.len() < LARGE_BATCHES { Ok(()) } else { check_allocatable(HEADROOM_BYTES) }
    }
}

/// Frees hits.
///
/// Owns: takes the hits; every record and string read from them ends with them.
/// Fails: never.
/// Threads: exclusive.
#[unsafe(no_mangle)]
pub extern "C" fn edsm_hits_free(hits: Option<repr_c::Box<edsm_hits>>) {
    free(hits);
}

/// The number of hits.
///
/// Owns: nothing.
/// Fails: NULL gives 0 and a message.
/// Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn edsm_hits_count(hits: Option<&edsm_hits>) -> usize {
    count(hits, "hits", |hits| hits.records.len())
}

/// Reads the hit with this number, from 0, in constant time and without a copy.
///
/// Owns: `hits` keeps the record and all that it points to until it is freed, even if the index and
/// the text are freed first.
/// Fails: USAGE.
/// Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn edsm_hits_get(
    hits: Option<&edsm_hits>,
    number: usize,
    hit: Option<&mut MaybeUninit<*const edsm_hit>>,
) -> edsm_status {
    produce(hit, "hit", || numbered(&required(hits, "hits")?.records, number, "hit").copied())
}
