//! Groups of overlapping sites, and the strings that they spell together.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::error::{Result, TryGrow};
use crate::progress::Pulse;
use crate::text::sites::{Site, Sites};

/// Sites that must share a segment, because each overlaps another.
pub(super) struct Group<'a> {
    pub(super) span: Range<usize>,
    /// Sorted by (start, end).
    sites: Vec<Site<'a>>,
}

/// The groups of a contig, from left to right. An insertion at a group's edge is not in it.
pub(super) fn groups(sites: &Sites) -> impl Iterator<Item = Group<'_>> {
    let mut next = 0;
    std::iter::from_fn(move || {
        let first = next;
        let mut end = (first < sites.len()).then(|| sites.get(first).end)?;
        next += 1;
        while sites.start(next) < end {
            end = end.max(sites.get(next).end);
            next += 1;
        }
        Some(Group::of(sites, first..next))
    })
}

impl<'a> Group<'a> {
    /// At least one site, in order.
    pub(super) fn of(sites: &'a Sites, numbers: impl IntoIterator<Item = usize>) -> Self {
        Self::new(numbers.into_iter().map(|number| sites.get(number)).collect())
    }

    fn new(sites: Vec<Site<'a>>) -> Self {
        let end = sites.iter().fold(0, |end, site| site.end.max(end));
        Self { span: sites[0].start..end, sites }
    }

    pub(super) fn site_count(&self) -> usize {
        self.sites.len()
    }

    /// A site on its own always fits, since nothing is combined.
    pub(super) fn fits(&self, limit: usize) -> bool {
        self.sites.len() == 1 || self.combinations() <= limit.min(usize::MAX - 1)
    }

    /// The number of ways through the group, the reference's included. It saturates.
    fn combinations(&self) -> usize {
        let mut ways_from = vec![1_usize; self.sites.len() + 1];
        for (index, site) in self.sites.iter().enumerate().rev() {
            let through = site.strings.len().saturating_mul(ways_from[self.first_after(index)]);
            ways_from[index] = ways_from[index + 1].saturating_add(through);
        }
        ways_from[0]
    }

    /// The first site that a path can take after this one.
    fn first_after(&self, index: usize) -> usize {
        let end = self.sites[index].end;
        index + 1 + self.sites[index + 1..].partition_point(|site| site.start < end)
    }

    /// Visits what each way through the group spells, the reference first.
    pub(super) fn spell(
        &self,
        reference: &[u8],
        mut visit: impl FnMut(&[u8]) -> Result<()>,
    ) -> Result<()> {
        if let [site] = self.sites[..] {
            visit(&reference[self.span.clone()])?;
            return site.strings.iter().try_for_each(visit);
        }
        let (mut taken, mut letters) = (Vec::<(usize, usize)>::new(), Vec::new());
        loop {
            letters.clear();
            let mut position = self.span.start;
            for &(site, allele) in &taken {
                let site = &self.sites[site];
                letters.try_extend(&reference[position..site.start])?;
                letters.try_extend(site.strings.get(allele))?;
                position = site.end;
            }
            letters.try_extend(&reference[position..self.span.end])?;
            visit(&letters)?;

            // Take one more allele if any is left; else move the last one on.
            let mut next = (taken.last().map_or(0, |&(site, _)| self.first_after(site)), 0);
            while next.0 == self.sites.len() {
                let Some((site, allele)) = taken.pop() else { return Ok(()) };
                let has_more = allele + 1 < self.sites[site].strings.len();
                next = if has_more { (site, allele + 1) } else { (site + 1, 0) };
            }
            taken.push(next);
        }
    }

    /// Splits it into groups that fit, and counts the alleles that are left out for that.
    /// Short sites are kept first, so one long deletion goes rather than all that it covers.
    pub(super) fn thin_out(
        mut self,
        limit: usize,
        check: &dyn Fn() -> Result<()>,
    ) -> Result<(Vec<Self>, u64)> {
        self.sites.sort_by_key(|site| site.end - site.start);
        // By (start, end), with the number of combinations.
        let mut kept: BTreeMap<(usize, usize), (Self, usize)> = BTreeMap::new();
        let (mut dropped, mut pulse) = (0, Pulse::new(check));
        for site in self.sites {
            let overlapped = || {
                let earlier = kept.range(..(site.end, 0)).rev();
                earlier.take_while(|(span, _)| span.1 > site.start)
            };
            // The others' combinations all remain, and each at least doubles the count.
            let least = overlapped().try_fold(1_usize, |product, (_, (_, combinations))| {
                product.checked_mul(*combinations).filter(|&product| product < limit)
            });
            let merged = least.map(|_| {
                let others = overlapped().flat_map(|(_, (group, _))| &group.sites);
                let mut sites: Vec<_> = others.copied().chain([site]).collect();
                sites.sort_by_key(|site| site.index);
                Self::new(sites)
            });
            pulse.tick(100 + 30 * merged.as_ref().map_or(0, Self::site_count))?;
            let Some(group) = merged.filter(|group| group.fits(limit)) else {
                dropped += site.strings.len() as u64;
                continue;
            };
            for span in overlapped().map(|(span, _)| *span).collect::<Vec<_>>() {
                kept.remove(&span);
            }
            let combinations = group.combinations();
            kept.insert((group.span.start, group.span.end), (group, combinations));
        }
        Ok((kept.into_values().map(|(group, _)| group).collect(), dropped))
    }
}
