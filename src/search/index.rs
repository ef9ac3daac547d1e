//! The index: a set of patterns, and the queries it offers.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use super::describe::Detail;
use super::hit::{Hit, SegmentHit};
use super::options::{QueryOptions, Strands};
use super::query::{Query, Summary};
use crate::alphabet::Alphabet;
use crate::error::{Error, Result};
use crate::limits::{MAX_MISMATCHES, MAX_PATTERNS};
use crate::pattern::{Pattern, Probe, Strand};
use crate::text::Text;

/// Patterns to be found with at most k mismatches. Any number of threads may query it at once.
#[derive(Clone, Debug)]
pub struct Index {
    pub(crate) k: u8,
    pub(crate) alphabet: Alphabet,
    pub(crate) patterns: Vec<Pattern>,
}

/// A pattern on one strand. The engines know it by its position in a list of these.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Oriented<'a> {
    pub(crate) pattern: usize,
    pub(crate) strand: Strand,
    pub(crate) probe: &'a Probe,
}

impl Index {
    /// An index without patterns, for at most `k` mismatches (0 to 255).
    pub fn new(k: u32, alphabet: Alphabet) -> Result<Self> {
        let k = u8::try_from(k)
            .map_err(|_| Error::limit(format!("k = {k} is above the limit of {MAX_MISMATCHES}")))?;
        Ok(Self { k, alphabet, patterns: Vec::new() })
    }

    /// Adds a pattern and returns its number. Without a name, it is named by its text.
    pub fn add_pattern(&mut self, name: Option<&str>, pattern: impl AsRef<[u8]>) -> Result<usize> {
        if self.patterns.len() >= MAX_PATTERNS {
            return Err(Error::limit(format!("there are more than {MAX_PATTERNS} patterns")));
        }
        self.patterns.try_reserve(1)?;
        self.patterns.push(Pattern::new(name, pattern.as_ref(), self.alphabet, self.k)?);
        Ok(self.patterns.len() - 1)
    }

    /// The most mismatches that a hit may have.
    pub fn k(&self) -> u32 {
        self.k.into()
    }

    /// The alphabet of its patterns.
    pub fn alphabet(&self) -> Alphabet {
        self.alphabet
    }

    /// The number of patterns.
    pub fn pattern_count(&self) -> usize {
        self.patterns.len()
    }

    /// The name of a pattern.
    pub fn pattern_name(&self, pattern: usize) -> Option<&str> {
        self.patterns.get(pattern).map(|pattern| &*pattern.name)
    }

    /// The number of letters of a pattern, without its brackets.
    pub fn pattern_length(&self, pattern: usize) -> Option<usize> {
        self.patterns.get(pattern).map(|pattern| pattern.forward.len())
    }

    /// All hits, in the order contig, place, pattern, strand.
    pub fn hits(&self, text: &Text, options: &QueryOptions) -> Result<Vec<Hit>> {
        let mut hits = Vec::new();
        Query::new(self, text, options)?.run(
            Detail::Everything,
            keep_hit,
            |mut batch: Vec<Hit>| {
                hits.try_reserve(batch.len())?;
                hits.append(&mut batch);
                Ok(ControlFlow::Continue(()))
            },
        )?;
        Ok(hits)
    }

    /// Hands each hit in order to `visit`, on the calling thread, until it breaks. Memory does
    /// not grow with their number.
    pub fn for_each_hit(
        &self,
        text: &Text,
        options: &QueryOptions,
        mut visit: impl FnMut(Hit) -> ControlFlow<()>,
    ) -> Result<Summary> {
        Query::new(self, text, options)?.run(Detail::Everything, keep_hit, |batch: Vec<Hit>| {
            Ok(batch.into_iter().try_for_each(&mut visit))
        })
    }

    /// Hands `visit` each segment in which a pattern ends, in the order contig, segment, pattern,
    /// strand, until it breaks. No witnesses are traced.
    pub fn for_each_segment(
        &self,
        text: &Text,
        options: &QueryOptions,
        mut visit: impl FnMut(SegmentHit) -> ControlFlow<()>,
    ) -> Result<Summary> {
        if text.contigs.iter().any(|contig| contig.segments().is_none()) {
            return Err(Error::usage("only an ED-string or an alignment has segments"));
        }
        let project = |batch: &mut Vec<SegmentHit>, hit: &Hit| {
            let Hit { contig, pattern, strand, mismatches, .. } = *hit;
            let segment = hit.segment.unwrap_or(0);
            batch.push(SegmentHit { contig, segment, pattern, strand, mismatches });
        };
        // A segment's hits can come in many batches.
        let mut open: BTreeMap<(usize, Strand), SegmentHit> = BTreeMap::new();
        let mut reported = 0;
        let mut close = |open: &mut BTreeMap<_, SegmentHit>| {
            std::mem::take(open).into_values().inspect(|_| reported += 1).try_for_each(&mut visit)
        };
        let summary = Query::new(self, text, options)?.run(Detail::Segments, project, |batch| {
            Ok(batch.into_iter().try_for_each(|hit| {
                let is_behind =
                    |old: &SegmentHit| (old.contig, old.segment) != (hit.contig, hit.segment);
                if open.values().next().is_some_and(is_behind) {
                    close(&mut open)?;
                }
                let best = open.entry((hit.pattern, hit.strand)).or_insert(hit);
                best.mismatches = best.mismatches.min(hit.mismatches);
                ControlFlow::Continue(())
            }))
        })?;
        let _ = close(&mut open);
        Ok(Summary { rows: reported, ..summary })
    }

    /// The number of hits of each pattern at each distance from 0 to k: `counts[pattern][distance]`.
    pub fn count(&self, text: &Text, options: &QueryOptions) -> Result<(Vec<Vec<u64>>, Summary)> {
        let mut counts = vec![vec![0; usize::from(self.k) + 1]; self.patterns.len()];
        let project = |batch: &mut Vec<_>, hit: &Hit| batch.push((hit.pattern, hit.mismatches));
        let summary = Query::new(self, text, options)?.run(Detail::Places, project, |batch| {
            batch
                .into_iter()
                .for_each(|(pattern, distance)| counts[pattern][usize::from(distance)] += 1);
            Ok(ControlFlow::Continue(()))
        })?;
        Ok((counts, summary))
    }

    /// The probes to search for, in the order of their hits.
    pub(crate) fn oriented(&self, strands: Strands) -> Result<Vec<Oriented<'_>>> {
        if self.alphabet == Alphabet::Bytes && strands == Strands::Reverse {
            return Err(Error::usage("the alphabet 'bytes' has no reverse strand"));
        }
        let mut probes = Vec::new();
        for (pattern, Pattern { forward, reverse, .. }) in self.patterns.iter().enumerate() {
            if strands != Strands::Reverse {
                probes.push(Oriented { pattern, strand: Strand::Forward, probe: forward });
            }
            if let Some(probe) = reverse.as_ref().filter(|_| strands != Strands::Forward) {
                probes.push(Oriented { pattern, strand: Strand::Reverse, probe });
            }
        }
        Ok(probes)
    }
}

fn keep_hit(batch: &mut Vec<Hit>, hit: &Hit) {
    batch.push(hit.clone());
}
