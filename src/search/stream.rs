//! Online search: segments arrive one at a time, and nothing of them is kept.

use std::fmt;

use super::hit::SegmentHit;
use super::index::Index;
use super::options::Strands;
use crate::alphabet::Alphabet;
use crate::engine::automaton::Automaton;
use crate::engine::scalar::{WithAutomaton, with_automaton};
use crate::engine::scan::Wanted;
use crate::error::{Error, Result, TryGrow};
use crate::pattern::Strand;
use crate::text::sites::Strings;

/// Reads an ED-string segment by segment, in memory that does not grow with it.
pub struct Stream {
    alphabet: Alphabet,
    readers: Vec<(usize, Strand, Box<SegmentReader>)>,
    segments_read: u64,
    offsets: Vec<u64>,
    letters: Vec<u8>,
    hits: Vec<SegmentHit>,
}

/// Reads a segment for one probe, and returns the least distance of an occurrence that ends in it.
type SegmentReader = dyn FnMut(Strings) -> Option<u8> + Send;

struct MakeReader;

impl WithAutomaton for MakeReader {
    type Output = Box<SegmentReader>;

    fn call(self, mut automaton: impl Automaton<State: Send> + Send + 'static) -> Self::Output {
        let (mut entry, mut exit) = (automaton.idle(), automaton.idle());
        Box::new(move |strings| {
            let mut best: Option<u8> = None;
            automaton.cross(&entry, strings, Wanted::BestOfSegment, &mut exit, &mut |ending| {
                best = Some(best.map_or(ending.distance, |best| best.min(ending.distance)));
            });
            std::mem::swap(&mut entry, &mut exit);
            best
        })
    }
}

impl Stream {
    /// Starts a search for the patterns that the index has now. It keeps no hold on the index.
    pub fn new(index: &Index, strands: Strands) -> Result<Self> {
        let readers = index.oriented(strands)?.into_iter().map(|oriented| {
            (oriented.pattern, oriented.strand, with_automaton(oriented.probe, index.k, MakeReader))
        });
        let (segments_read, offsets, letters, hits) = Default::default();
        Ok(Self {
            alphabet: index.alphabet,
            readers: readers.collect(),
            segments_read,
            offsets,
            letters,
            hits,
        })
    }

    /// Reads the next segment, and returns the patterns that end in it, by pattern and strand.
    /// After an error the stream is as it was.
    pub fn push(&mut self, alternatives: &[impl AsRef<[u8]>]) -> Result<&[SegmentHit]> {
        let segment = self.segments_read;
        if alternatives.is_empty() {
            return Err(Error::usage("a segment needs at least one alternative"));
        }
        self.letters.clear();
        self.offsets.clear();
        self.offsets.push(0);
        for letters in alternatives {
            self.alphabet
                .append(letters.as_ref(), &mut self.letters)
                .map_err(|error| error.at(format_args!("segment {segment}")))?;
            self.offsets.try_push(self.letters.len() as u64)?;
        }
        self.hits.clear();
        for &mut (pattern, strand, ref mut read) in &mut self.readers {
            if let Some(mismatches) =
                read(Strings { offsets: &self.offsets, letters: &self.letters })
            {
                self.hits.push(SegmentHit { contig: 0, segment, pattern, strand, mismatches });
            }
        }
        self.segments_read += 1;
        Ok(&self.hits)
    }
}

impl fmt::Debug for Stream {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Stream")
            .field("segments_read", &self.segments_read)
            .finish_non_exhaustive()
    }
}
