//! Keeps some of the samples.

use std::collections::HashSet;

use super::Panel;
use super::genotypes::{GenotypeLists, Genotypes};
use super::groups::CallGroup;
use super::sets::{Set, SetWriter};
use crate::alphabet::excerpt;
use crate::error::{Error, Result};
use crate::text::Text;
use crate::text::sites::Sites;
use crate::text::variants::StringList;

/// Fails unless `wanted` has names, and all are among `known`.
pub(super) fn check_names(wanted: &[String], known: &[String]) -> Result<()> {
    if wanted.is_empty() {
        return Err(Error::usage("the list of samples is empty"));
    }
    let names: HashSet<&String> = known.iter().collect();
    let mut unknown = wanted.iter().filter(|name| !names.contains(name));
    let Some(first) = unknown.next() else { return Ok(()) };
    let others = match unknown.count() {
        0 => String::new(),
        count => format!(", nor {count} more of those asked for"),
    };
    let example = known.first().map(|name| format!(", such as '{}'", excerpt(name.as_bytes())));
    Err(Error::input(format!(
        "there is no sample '{}'{others}; the input has {} samples{}",
        excerpt(first.as_bytes()),
        known.len(),
        example.unwrap_or_default()
    )))
}

impl Text {
    /// Forgets all other samples. Those that remain keep their order.
    pub(crate) fn restrict_samples(&mut self, names: &[String]) -> Result<()> {
        let Some(panel) = &self.panel else {
            return Err(Error::input("samples cannot be chosen: the text has no haplotypes"));
        };
        check_names(names, &panel.samples)?;
        let wanted: HashSet<&String> = names.iter().collect();
        let kept: Vec<bool> = panel.samples.iter().map(|name| wanted.contains(name)).collect();
        let kept_haplotypes: Vec<bool> = (kept.iter().zip(&panel.ploidies))
            .flat_map(|(&is_kept, &ploidy)| std::iter::repeat_n(is_kept, ploidy.into()))
            .collect();
        let (samples, haplotypes) = (kept_before(&kept), kept_before(&kept_haplotypes));
        for contig in &mut self.contigs {
            if let Some(genotypes) = &mut contig.genotypes {
                *genotypes = restrict(genotypes, &contig.sites, &samples, &haplotypes)?;
            }
        }
        let panel = Panel::new(
            pick(&panel.samples, &kept),
            pick(&panel.haplotypes, &kept_haplotypes),
            pick(&panel.ploidies, &kept),
            pick(&panel.clashes, &kept),
        )?;
        panel.report_clashes(&mut self.report);
        self.panel = Some(panel);
        Ok(())
    }
}

fn pick<T: Clone>(items: &[T], kept: &[bool]) -> Vec<T> {
    items.iter().zip(kept).filter(|(_, is_kept)| **is_kept).map(|(item, _)| item.clone()).collect()
}

/// For each number, and one past the last, how many before it are kept: its new number.
fn kept_before(kept: &[bool]) -> Vec<usize> {
    let mut counts = vec![0];
    kept.iter().for_each(|&is_kept| counts.push(counts[counts.len() - 1] + usize::from(is_kept)));
    counts
}

fn restrict(
    old: &Genotypes,
    sites: &Sites,
    samples: &[usize],
    haplotypes: &[usize],
) -> Result<Genotypes> {
    let (mut new, mut writer) = (GenotypeLists::default(), SetWriter::default());
    let mut renumber = |set: Set, out: &mut StringList| {
        set.for_each_run(|run| writer.add(haplotypes[run.start]..haplotypes[run.end]));
        writer.write(&mut out.bytes).and_then(|()| out.close())
    };
    for allele in 0..sites.allele_count() {
        renumber(old.carriers(allele), &mut new.carriers)?;
    }
    new.ploidy_changes = old.columns().ploidy_changes.to_vec();
    for change in 0..new.ploidy_changes.len() {
        renumber(old.absent(change), &mut new.absent)?;
    }
    let mut copies = Vec::new();
    for site in (0..sites.len()).take_while(|_| old.has_open_samples()) {
        for group in old.calls(site) {
            group.for_each(|sample, copy| {
                let member = samples[sample] * usize::from(group.ploidy) + usize::from(copy);
                writer.add(member..member + samples[sample + 1] - samples[sample]);
            });
            copies.clear();
            writer.write(&mut copies)?;
            CallGroup { copies: Set(&copies), ..group }.write(&mut new.calls.bytes)?;
        }
        new.calls.close()?;
    }
    Ok(new.into())
}
