//! Checks that a packed file's arrays fit together, so that no file can make a search crash, not
//! even one with the right checksums. The loops have no early exits, so that they vectorise.

use std::collections::HashSet;

use super::container::damaged;
use crate::error::Result;
use crate::text::Contig;
use crate::text::contig::Naming;
use crate::text::facts::Facts;
use crate::text::planes::{Layout, ROW_STEP, Tile};
use crate::text::segments::Segments;
use crate::text::sites::SiteColumns;

fn require(holds: bool, what: &str) -> Result<()> {
    if holds { Ok(()) } else { Err(damaged(&format!("its {what} are inconsistent"))) }
}

fn all(conditions: impl Iterator<Item = bool>) -> bool {
    conditions.fold(true, |all, holds| all & holds)
}

fn neighbours<T: Copy>(items: &[T]) -> impl Iterator<Item = (T, T)> {
    items.iter().copied().zip(items.iter().copied().skip(1))
}

/// Whether these offsets cut `total` items into pieces.
fn are_offsets(offsets: &[u64], total: usize) -> bool {
    offsets.first() == Some(&0) && ascend_to(offsets, total)
}

fn ascend_to(ends: &[u64], total: usize) -> bool {
    ends.last().copied().unwrap_or(0) == total as u64 && all(neighbours(ends).map(|(a, b)| a <= b))
}

pub(super) fn names(names: &[String]) -> Result<()> {
    require(names.iter().collect::<HashSet<_>>().len() == names.len(), "contig names")
}

pub(super) fn segment_ends(ends: &[u64], length: usize) -> Result<()> {
    require(ascend_to(ends, length), "segments")
}

pub(super) fn sites(columns: &SiteColumns, length: usize) -> Result<()> {
    let (starts, ends, by_end) = (&*columns.starts, &*columns.ends, &*columns.by_end);
    let (count, first_alleles) = (starts.len(), &*columns.first_alleles);
    let end_order = |site: u32| (ends[site as usize], site);
    let holds = (ends.len(), by_end.len(), first_alleles.len()) == (count, count, count + 1)
        && are_offsets(&columns.letter_offsets, columns.letters.len())
        && (first_alleles[0], first_alleles[count] as usize)
            == (0, columns.letter_offsets.len() - 1)
        && all(neighbours(first_alleles).map(|(a, b)| a < b))
        && all(starts
            .iter()
            .zip(ends)
            .map(|(&start, &end)| (start <= end) & (end <= length as u64)))
        && all(neighbours(starts)
            .zip(neighbours(ends))
            .map(|((s, t), (e, f))| (s < t) | (s == t) & (e <= f)))
        && all(by_end.iter().map(|&site| (site as usize) < count))
        && all(neighbours(by_end).map(|(a, b)| end_order(a) < end_order(b)));
    require(holds, "sites")
}

/// The rest, once the sites are known to be sound.
pub(super) fn contig(contig: &Contig) -> Result<()> {
    let (sites, length) = (contig.sites.columns(), contig.reference.len());
    match &contig.naming {
        Naming::Segments(segments) => require(fit_segments(segments, sites), "segments"),
        Naming::Variants(facts) => require(fit_facts(facts, sites, length), "allele facts"),
    }?;
    let planes = &contig.planes;
    let holds = (planes.tiles.is_empty() || planes.tiles.len() == planes.tile_of(length) + 1)
        && planes.tiles.iter().all(|tile| fits_tile(tile, sites));
    require(holds, "planes")
}

fn fit_segments(segments: &Segments, sites: &SiteColumns) -> bool {
    let (numbers, ends) = (&*segments.of_sites, &*segments.ends);
    let span = |number: u64| {
        (number.checked_sub(1).map_or(0, |before| ends[before as usize]), ends[number as usize])
    };
    numbers.len() == sites.starts.len()
        && all(neighbours(numbers).map(|(a, b)| a < b))
        && numbers.last().is_none_or(|&last| last < ends.len() as u64)
        && all(numbers
            .iter()
            .zip(sites.starts.iter().zip(&*sites.ends))
            .map(|(&n, (&s, &e))| span(n) == (s, e)))
}

fn fit_facts(facts: &Facts, sites: &SiteColumns, length: usize) -> bool {
    let (alleles, starts, ends) = (sites.letter_offsets.len() - 1, &*sites.starts, &*sites.ends);
    let margin = u64::from(u8::MAX);
    let trims_fit = |site: usize| {
        let trims = &facts.trims
            [sites.first_alleles[site] as usize..sites.first_alleles[site + 1] as usize];
        let fit = |&[front, back]: &[u8; 2]| {
            u64::from(front) <= starts[site] && ends[site] + u64::from(back) <= length as u64
        };
        trims.iter().all(fit)
    };
    (facts.trims.len(), facts.frequencies.len(), facts.note_offsets.len())
        == (alleles, alleles, alleles + 1)
        && are_offsets(&facts.note_offsets, facts.notes.len())
        && all(neighbours(starts).zip(neighbours(ends)).map(|((s, t), (e, f))| (s != t) | (e != f)))
        && (0..starts.len())
            .filter(|&site| starts[site] < margin || ends[site] + margin > length as u64)
            .all(trims_fit)
}

fn fits_tile(tile: &Tile, sites: &SiteColumns) -> bool {
    let has_allele = |site: usize, allele| matches!(sites.first_alleles.get(site..site + 2), Some(&[first, end]) if (first..end).contains(&allele));
    (tile.layout == Layout::None || tile.height() > 0 && tile.height().is_multiple_of(ROW_STEP))
        && all(neighbours(&tile.patches).map(|(a, b)| a.cell <= b.cell))
        && tile.patches.iter().all(|patch| has_allele(patch.site as usize, patch.allele))
}
