//! Loads the part of a FASTA reference and its variants that queries of one region need.
//!
//! How far that reaches is known only from the variants: behind a deletion, an occurrence can start
//! anywhere. So a window around the region is loaded, and widened until it has proved enough.

use std::ops::Range;

use super::fasta::Genome;
use super::vcf::{self, Window};
use crate::error::Result;
use crate::text::itinerary::Itinerary;
use crate::text::{Contig, Text, TextBuilder};

/// The first window's reach beyond the patterns' own context. Indexes are no finer.
const MARGIN: usize = 1 << 12;
/// How many times as far each further window reaches.
const GROWTH: u64 = 8;

pub(super) fn load(genome: &Genome, mut blank: TextBuilder) -> Result<Text> {
    let files = vcf::Files::open(&mut blank)?;
    let (options, ends) = (&blank.options, &genome.region().ends);
    let wanted = ends.start().saturating_sub(options.longest_pattern.max(1) as u64)..*ends.end();
    let mut margin = match files.is_empty() {
        true => 0,
        false => options.tile_letters.unwrap_or(MARGIN).max(1) as u64,
    };
    let mut window = Window::new(genome.names(), genome.region().contig, genome.length());
    if files.can_be_reread() {
        window
            .narrow(wanted.start.saturating_sub(margin)..wanted.end.saturating_add(margin), margin);
    }
    loop {
        let mut builder = TextBuilder::new(options);
        builder.report = blank.report.clone();
        let lack = match attempt(genome, &files, &window, builder)? {
            Ok(text) => return Ok(text),
            Err(lack) => lack,
        };
        // Without indexes, each attempt reads the files from end to end.
        margin = if files.are_indexed() { margin.saturating_mul(GROWTH) } else { u64::MAX };
        match lack {
            Lack::Letters(reach) if files.are_indexed() => window.add_letters(reach),
            Lack::Calls if window.is_whole() => window.has_other_contigs = true,
            Lack::Context(start) => {
                window.narrow(start.saturating_sub(margin)..window.records.end, margin);
            }
            Lack::Letters(_) | Lack::Calls => {
                let Range { start, end } = window.records;
                window.narrow(start.saturating_sub(margin)..end.saturating_add(margin), margin);
            }
        }
    }
}

/// Why a window is too small.
enum Lack {
    /// Its records cover these reference letters.
    Letters(Range<u64>),
    /// The records from this position on matter.
    Context(u64),
    /// A sample's ploidy in the region follows from its nearest calls, and one is not in it.
    Calls,
}

fn attempt(
    genome: &Genome,
    files: &vcf::Files,
    window: &Window,
    mut builder: TextBuilder,
) -> Result<Result<Text, Lack>> {
    let Window { records, letters, .. } = window;
    let origin = letters.start;
    builder.add_part(&genome.names()[window.contig], origin, genome.letters(letters.clone())?)?;
    if files.is_empty() {
        return builder.finish().map(Ok);
    }
    let reach = files.read(&mut builder, window)?;
    if reach != *letters {
        return Ok(Err(Lack::Letters(reach)));
    }
    let local = |position: u64| position.clamp(origin, letters.end).saturating_sub(origin) as usize;
    let ends = local(*genome.region().ends.start())..local(*genome.region().ends.end()) + 1;
    let (context, has_haplotypes) =
        (builder.options.longest_pattern, builder.options.wants_haplotypes());
    let mut called_by = 0;
    if has_haplotypes && !window.has_other_contigs {
        match builder.all_called(0, local(records.start)) {
            Some((first, last)) if last >= ends.end || window.reaches_end() => called_by = first,
            _ => return Ok(Err(Lack::Calls)),
        }
    }
    let text = builder.finish()?;
    let start = context_start(&text.contigs[0], ends, context, has_haplotypes);
    Ok(match records.start {
        0 => Ok(text),
        first if start <= local(first) => Err(Lack::Context(origin + start as u64)),
        _ if start < called_by => Err(Lack::Calls),
        _ => Ok(text),
    })
}

/// The leftmost position on which the hits with these `ends` depend.
fn context_start(
    contig: &Contig,
    ends: Range<usize>,
    context: usize,
    has_haplotypes: bool,
) -> usize {
    let mut start = Itinerary::new(contig, ends, context).legs[0].start;
    if !has_haplotypes {
        return start;
    }
    // A haplotype takes an allele only if it has taken none that overlaps it, and so on leftwards.
    start = start.saturating_sub(1);
    loop {
        let position = start;
        contig.sites.reaching(position + 1, |site| start = start.min(site.start));
        if start == position {
            return start;
        }
    }
}
