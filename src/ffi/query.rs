//! The queries of an index.

use std::borrow::Cow;
use std::ffi::c_void;
use std::mem::MaybeUninit;
use std::ops::ControlFlow;
use std::slice;

use safer_ffi::prelude::repr_c;

use super::args::required;
use super::batch::{Batch, Names, OpenBatch};
use super::callbacks::{self, edsm_hit_fn, edsm_segment_hit_fn};
use super::constants::edsm_status;
use super::guard::{create, guard};
use super::hits::edsm_hits;
use super::index::edsm_index;
use super::panics::with_workers;
use super::query_options::{self, edsm_query_options};
use super::text::edsm_text;
use crate::error::{Error, Result};
use crate::search::describe::Detail;
use crate::search::query::Query;
use crate::search::{Index, QueryOptions};
use crate::text::Text;

/// The three arguments that every query starts with.
pub(super) struct Request<'a> {
    index: &'a edsm_index,
    text: &'a edsm_text,
    options: Cow<'a, QueryOptions>,
}

impl<'a> Request<'a> {
    pub(super) fn new(
        index: Option<&'a edsm_index>,
        text: Option<&'a edsm_text>,
        options: Option<&'a edsm_query_options>,
    ) -> Result<Self> {
        let (index, text) = (required(index, "index")?, required(text, "text")?);
        Ok(Self { index, text, options: query_options::or_default(options) })
    }

    pub(super) fn run<T>(&self, query: impl FnOnce(&Index, &Text, &QueryOptions) -> T) -> T {
        with_workers(|| query(&self.index.inner, &self.text.inner, &self.options))
    }

    fn names(&self) -> Names {
        Names { text: self.text.names.clone(), patterns: self.index.names.clone() }
    }

    fn for_each_batch(
        &self,
        mut visit: impl FnMut(Batch) -> Result<ControlFlow<()>>,
    ) -> Result<()> {
        let names = self.names();
        self.run(|index, text, options| {
            Query::new(index, text, options)?.run(
                Detail::Everything,
                |batch: &mut OpenBatch, hit| batch.push(hit, &names),
                |batch| visit(batch.close()?),
            )
        })?;
        Ok(())
    }
}

/// Finds all hits of the index's patterns in a text. Finding none is a success.
///
/// Owns: the caller frees the hits with edsm_hits_free.
/// Fails: USAGE if the alphabets differ, or an option does not suit the patterns; INPUT if the text
/// lacks the region or haplotypes asked for; CANCELLED.
/// Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn edsm_index_query(
    index: Option<&edsm_index>,
    text: Option<&edsm_text>,
    options: Option<&edsm_query_options>,
    hits: Option<&mut MaybeUninit<Option<repr_c::Box<edsm_hits>>>>,
) -> edsm_status {
    create(hits, "hits", || {
        let request = Request::new(index, text, options)?;
        let mut hits = edsm_hits::new(request.names());
        request.for_each_batch(|batch| hits.append(batch).map(ControlFlow::Continue))?;
        Ok(hits)
    })
}

/// Hands `callback` the hits of edsm_index_query, in the same order, until it asks to stop. Memory
/// does not grow with their number.
///
/// Owns: the library keeps each hit while the callback runs.
/// Fails: as edsm_index_query, perhaps after some hits.
/// Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn edsm_index_for_each_hit(
    index: Option<&edsm_index>,
    text: Option<&edsm_text>,
    options: Option<&edsm_query_options>,
    callback: edsm_hit_fn,
    user_data: *mut c_void,
) -> edsm_status {
    guard(|| {
        // SAFETY: the header's rules.
        let visit = unsafe { callbacks::visitor(callback, user_data)? };
        Request::new(index, text, options)?
            .for_each_batch(|batch| Ok(batch.hits().iter().try_for_each(&visit)))
    })
}

/// Hands `callback` each segment in which a pattern ends, in the order contig, segment, pattern,
/// strand, until it asks to stop. This is quicker than finding hits: no path is traced.
///
/// Owns: the library keeps each record while the callback runs.
/// Fails: as edsm_index_query, and USAGE unless the text is an ED-string or alignment.
/// Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn edsm_index_for_each_segment(
    index: Option<&edsm_index>,
    text: Option<&edsm_text>,
    options: Option<&edsm_query_options>,
    callback: edsm_segment_hit_fn,
    user_data: *mut c_void,
) -> edsm_status {
    guard(|| {
        // SAFETY: the header's rules.
        let visit = unsafe { callbacks::visitor(callback, user_data)? };
        Request::new(index, text, options)?.run(|index, text, options| {
            index.for_each_segment(text, options, |hit| visit(&hit.into())).map(drop)
        })
    })
}

/// Counts hits without keeping them. `length` must be the number of patterns times k + 1, and
/// `counts[pattern * (k + 1) + distance]` gets the hits of that pattern at that distance.
///
/// Owns: the caller provides `counts`.
/// Fails: as edsm_index_query, and USAGE for another length; `counts` is then left as it was.
/// Threads: shared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn edsm_index_count_hits(
    index: Option<&edsm_index>,
    text: Option<&edsm_text>,
    options: Option<&edsm_query_options>,
    counts: *mut u64,
    length: usize,
) -> edsm_status {
    guard(|| {
        Request::new(index, text, options)?.run(|index, text, options| {
            let needed = index.pattern_count() as u64 * u64::from(index.k() + 1);
            if length as u64 != needed {
                return Err(Error::usage(format!("length is {length}, but must be {needed}")));
            }
            let slots: &mut [MaybeUninit<u64>] = if length == 0 {
                &mut []
            } else {
                let start = required(std::ptr::NonNull::new(counts), "counts")?;
                // SAFETY: the header's rules; the items need not be initialised.
                unsafe { slice::from_raw_parts_mut(start.as_ptr().cast(), length) }
            };
            let (by_pattern, _) = index.count(text, options)?;
            for (slot, count) in slots.iter_mut().zip(by_pattern.into_iter().flatten()) {
                slot.write(count);
            }
            Ok(())
        })
    })
}
