//! Turns the calls of a contig into its carriers, once its sites are known.

use super::Panel;
use super::cohort::{Blocks, CallList, Cohort};
use super::genotypes::{GenotypeLists, Genotypes};
use super::groups::{Block, CallGroup};
use super::sets::{Set, SetWriter};
use crate::error::{Result, TryGrow};
use crate::text::sites::{Site, Sites};
use crate::text::variants::{Merger, StringList};

/// The part of a path that a site takes up, in steps: point p between two letters has the steps
/// 2p and 2p + 1, with any insertion between them. Two sites overlap if their steps do.
pub(crate) fn steps(site: &Site) -> (usize, usize) {
    match site.start == site.end {
        true => (2 * site.start, 2 * site.start + 1),
        false => (2 * site.start + 1, 2 * site.end),
    }
}

/// How far a haplotype has come, reading its calls as they are written.
#[derive(Clone, Copy, Default)]
struct Head {
    step: usize,
    taken: Option<u32>,
    /// The block and ploidy of the taken allele's call, if that is heterozygous.
    block: Option<(Block, u8)>,
    lost: Option<u32>,
}

impl Cohort {
    /// The panel, if any file had a wanted sample.
    pub(crate) fn panel(&self) -> Result<Option<Panel>> {
        if self.samples.is_empty() {
            return Ok(None);
        }
        let (mut names, mut haplotypes, mut ploidies) = (Vec::new(), Vec::new(), Vec::new());
        for sample in &self.samples {
            haplotypes.extend((1..=sample.ploidy()).map(|copy| format!("{}#{copy}", sample.name)));
            names.push(sample.name.clone());
            ploidies.push(sample.ploidy());
        }
        Panel::new(names, haplotypes, ploidies, vec![0; self.samples.len()]).map(Some)
    }

    /// Adds the contig's clashes to the panel. A contig without calls needs no genotypes.
    pub(crate) fn settle(
        &self,
        calls: CallList,
        (sites, merger): (&Sites, &Merger),
        panel: &mut Panel,
    ) -> Result<Option<Genotypes>> {
        let CallList { groups, marks, blocks } = calls;
        if marks.is_empty() {
            return Ok(None);
        }
        let mut settler = Settler {
            blocks: vec![Blocks::None; panel.samples.len()],
            heads: vec![Head::default(); panel.haplotypes.len()],
            ..Settler::default()
        };
        marks.finish(&self.profiles, panel, &mut settler.lists)?;
        if blocks == Blocks::Open {
            settler.find_open_samples(&groups);
        }
        let mut entries = merger.iter().peekable();
        for site in (0..sites.len()).map(|index| sites.get(index)) {
            let alleles = site.first_allele..site.first_allele + site.strings.len();
            while let Some(&(entry, allele)) =
                entries.next_if(|&&(_, allele)| alleles.contains(&(allele as usize)))
            {
                if (entry as usize) < groups.len() {
                    for group in CallGroup::all(groups.get(entry as usize)) {
                        settler.add_group(&site, allele, group, panel)?;
                    }
                }
            }
            settler.close_site(alleles)?;
        }
        Ok(Some(settler.lists.into()))
    }
}

#[derive(Default)]
struct Settler {
    lists: GenotypeLists,
    /// Those of each sample's heterozygous calls.
    blocks: Vec<Blocks>,
    heads: Vec<Head>,
    /// The (allele, haplotype) pairs of the current site.
    takers: Vec<(u32, usize)>,
    /// The (sample, copy) pairs of the current group.
    members: Vec<(usize, u8)>,
    writer: SetWriter,
    copies: Vec<u8>,
}

impl Settler {
    fn unpack(&mut self, group: &CallGroup) {
        self.members.clear();
        group.for_each(|sample, copy| self.members.push((sample, copy)));
    }

    fn find_open_samples(&mut self, groups: &StringList) {
        for group in CallGroup::all(&groups.bytes) {
            self.unpack(&group);
            for call in self.members.chunk_by(|a, b| a.0 == b.0) {
                if call.len() < usize::from(group.ploidy) {
                    self.blocks[call[0].0].add(group.block, group.ploidy);
                }
            }
        }
    }

    fn add_group(
        &mut self,
        site: &Site,
        allele: u32,
        group: CallGroup,
        panel: &mut Panel,
    ) -> Result<()> {
        let ((from, to), ploidy) = (steps(site), usize::from(group.ploidy));
        self.unpack(&group);
        for call in self.members.chunk_by(|a, b| a.0 == b.0) {
            let block = (call.len() < ploidy).then_some((group.block, group.ploidy));
            for &(sample, copy) in call {
                let haplotype = panel.haplotypes_of(sample).start + usize::from(copy);
                let is_open = self.blocks[sample] == Blocks::Open;
                let head = &mut self.heads[haplotype];
                if from >= head.step {
                    *head = Head { step: to, taken: Some(allele), block, lost: None };
                    if !is_open {
                        self.takers.try_push((allele, haplotype))?;
                    }
                } else if ![head.taken, head.lost].contains(&Some(allele)) {
                    // Calls in different blocks may well lie on different haplotypes.
                    let is_certain = block.zip(head.block).is_none_or(|(a, b)| a == b);
                    panel.clashes[sample] += u64::from(is_certain);
                    head.lost = Some(allele);
                }
                if is_open {
                    let member = sample * ploidy + usize::from(copy);
                    self.writer.add(member..member + 1);
                }
            }
        }
        self.copies.clear();
        self.writer.write(&mut self.copies)?;
        let allele = allele as usize - site.first_allele;
        CallGroup { allele, copies: Set(&self.copies), ..group }.write(&mut self.lists.calls.bytes)
    }

    fn close_site(&mut self, alleles: std::ops::Range<usize>) -> Result<()> {
        self.takers.sort_unstable();
        let mut takers = self.takers.drain(..).peekable();
        for allele in alleles {
            while let Some((_, haplotype)) = takers.next_if(|taker| taker.0 as usize == allele) {
                self.writer.add(haplotype..haplotype + 1);
            }
            self.writer.write(&mut self.lists.carriers.bytes)?;
            self.lists.carriers.close()?;
        }
        self.lists.calls.close()
    }
}
