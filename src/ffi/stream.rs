//! `edsm_stream`.

use std::ffi::c_char;
use std::mem::MaybeUninit;

use safer_ffi::prelude::{derive_ReprC, repr_c};

use super::args::{self, numbered, required};
use super::constants::edsm_status;
use super::guard::{create, free, produce};
use super::index::edsm_index;
use super::query_options::{self, edsm_query_options};
use super::records::edsm_segment_hit;
use crate::error::Error;
use crate::search::Stream;

/// An online search: it reads an ED-string segment by segment, in memory that does not grow.
#[derive_ReprC]
#[repr(opaque)]
pub struct edsm_stream {
    inner: Stream,
    /// Those of the last segment, with room for the most that a segment can have.
    hits: Vec<edsm_segment_hit>,
}

/// Starts an online search for the patterns that the index has now. Of the options, only the
/// strand applies.
///
/// Owns: the caller frees the stream with edsm_stream_free; it has no hold on the index.
/// Fails: USAGE if the options ask for a region or haplotypes.
/// Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn edsm_stream_new(
    index: Option<&edsm_index>,
    options: Option<&edsm_query_options>,
    stream: Option<&mut MaybeUninit<Option<repr_c::Box<edsm_stream>>>>,
) -> edsm_status {
    create(stream, "stream", || {
        let (index, options) = (required(index, "index")?, query_options::or_default(options));
        if options.region.is_some() || options.haplotypes {
            return Err(Error::usage("a stream has no regions and no haplotypes"));
        }
        let mut hits = Vec::new();
        hits.try_reserve_exact(2 * index.inner.pattern_count())?;
        Ok(edsm_stream { inner: Stream::new(&index.inner, options.strands)?, hits })
    })
}

/// Frees a stream.
///
/// Owns: takes the stream; its records end with it.
/// Fails: never.
/// Threads: exclusive.
#[unsafe(no_mangle)]
pub extern "C" fn edsm_stream_free(stream: Option<repr_c::Box<edsm_stream>>) {
    free(stream);
}

/// Reads the next segment. It has `count` alternatives, of which number i has `lengths[i]`
/// letters, perhaps none. `found` gets the number of segment hits in it, for edsm_stream_get.
///
/// Owns: the letters are not kept.
/// Fails: USAGE without alternatives; INPUT for a byte outside the alphabet. The stream is then as
/// it was.
/// Threads: exclusive.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn edsm_stream_push(
    stream: Option<&mut edsm_stream>,
    alternatives: *const *const c_char,
    lengths: *const usize,
    count: usize,
    found: Option<&mut MaybeUninit<usize>>,
) -> edsm_status {
    produce(found, "found", || {
        // SAFETY: the header's rules.
        let alternatives = unsafe { args::alternatives(alternatives, lengths, count)? };
        let stream = required(stream, "stream")?;
        let hits = stream.inner.push(&alternatives)?;
        stream.hits.clear();
        stream.hits.extend(hits.iter().map(|&hit| edsm_segment_hit::from(hit)));
        Ok(hits.len())
    })
}

/// Reads the last segment's hit with this number, from 0 in the order pattern, strand.
///
/// Owns: the stream keeps the record until the next push, or until it is freed.
/// Fails: USAGE.
/// Threads: shared.
#[unsafe(no_mangle)]
pub extern "C" fn edsm_stream_get<'a>(
    stream: Option<&'a edsm_stream>,
    number: usize,
    hit: Option<&mut MaybeUninit<Option<&'a edsm_segment_hit>>>,
) -> edsm_status {
    produce(hit, "hit", || numbered(&required(stream, "stream")?.hits, number, "hit").map(Some))
}
