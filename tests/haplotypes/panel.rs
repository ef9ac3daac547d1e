//! Seeded references with records and genotypes, and the files that say the same.

use std::fmt::Write;

use edsmatch::Alphabet;
use fastrand::Rng;

use crate::common::check::Case;
use crate::common::generate::{self, Source};
use crate::common::model::{Change, Model};

#[derive(Clone, Debug)]
pub struct Call {
    /// For each copy, 0 for REF or the number of an ALT.
    pub alleles: Vec<Option<usize>>,
    pub is_phased: bool,
    pub phase_set: Option<u8>,
}

#[derive(Clone, Debug)]
pub struct Record {
    /// POS less one.
    pub start: usize,
    pub reference: String,
    /// Each ALT, and what it changes.
    pub alternatives: Vec<(String, Option<Change>)>,
    pub end: Option<usize>,
    pub calls: Vec<Call>,
}

#[derive(Clone, Debug)]
pub struct Contig {
    pub name: &'static str,
    pub reference: String,
    pub records: Vec<Record>,
}

#[derive(Clone, Debug)]
pub struct Panel {
    pub contigs: Vec<Contig>,
    pub samples: usize,
    pub patterns: Vec<String>,
    pub k: u32,
}

impl Panel {
    /// Its records are sorted.
    pub fn new(rng: &mut Rng, length: usize) -> Self {
        let samples = if rng.u8(..12) == 0 { rng.usize(33..70) } else { rng.usize(1..6) };
        let habits: Vec<Habits> = (0..samples).map(|_| Habits::new(rng)).collect();
        let k = rng.u32(..3);
        let mut panel = Self { contigs: Vec::new(), samples, patterns: Vec::new(), k };
        let mut source = Source::new(rng, Alphabet::Dna);
        for (name, length) in [("first", 12), ("main", length), ("last", 5)] {
            let spacing = [2, 4, 12][rng.usize(..3)];
            let model = generate::variants(rng, &mut source, length, spacing);
            let Model::Variants { reference, changes } = model.clone() else { unreachable!() };
            let mut records = records(rng, &reference, &changes);
            habits.iter().for_each(|habits| habits.add_calls(rng, &mut records));
            panel.contigs.push(Contig { name, reference, records });
            let case = Case { model, patterns: Vec::new(), k, alphabet: Alphabet::Dna };
            let (length, is_plain) = (rng.usize(3..12), rng.bool());
            panel.patterns.push(generate::pattern(rng, &case, length, is_plain));
        }
        if rng.bool() {
            panel.patterns.push("N".repeat(rng.usize(3..9)));
        }
        panel
    }

    pub fn fasta(&self) -> String {
        self.contigs.iter().map(|it| format!(">{}\n{}\n", it.name, it.reference)).collect()
    }

    /// A record's ID is its number within the contig.
    pub fn vcf(&self, samples: &[usize]) -> String {
        let mut vcf = "#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\tFORMAT".to_owned();
        vcf.extend(samples.iter().map(|sample| format!("\ts{sample}")).chain(["\n".into()]));
        for Contig { name, records, .. } in &self.contigs {
            vcf.extend(
                records.iter().enumerate().map(|(id, record)| record.line(name, id, samples)),
            );
        }
        vcf
    }
}

impl Record {
    fn line(&self, contig: &str, id: usize, samples: &[usize]) -> String {
        let alternatives: Vec<_> = self.alternatives.iter().map(|(text, _)| &**text).collect();
        let has_phase_sets = self.calls.iter().any(|call| call.phase_set.is_some());
        let mut line = format!(
            "{contig}\t{}\t{id}\t{}\t{}\t.\t.\t{}\t{}",
            self.start + 1,
            self.reference,
            alternatives.join(","),
            self.end.map_or(".".into(), |end| format!("END={end}")),
            if has_phase_sets { "GT:PS" } else { "GT" }
        );
        for call in samples.iter().map(|&sample| &self.calls[sample]) {
            let shown = |allele: &Option<usize>| allele.map_or(".".into(), |it| it.to_string());
            let alleles: Vec<_> = call.alleles.iter().map(shown).collect();
            write!(line, "\t{}", alleles.join(if call.is_phased { "|" } else { "/" })).unwrap();
            call.phase_set.iter().for_each(|set| write!(line, ":{set}").unwrap());
        }
        line + "\n"
    }
}

/// Some have several ALT alleles or one that is not used, and some repeat another.
fn records(rng: &mut Rng, reference: &str, changes: &[Change]) -> Vec<Record> {
    let mut records = Vec::<Record>::new();
    let repeats: Vec<_> = changes.iter().filter(|_| rng.u8(..10) == 0).collect();
    for change in changes.iter().chain(repeats) {
        let Change { start, end, letters } = change.clone();
        let (span, text, end) = if start < end && !letters.is_empty() {
            (start..end, letters, None)
        } else if start > 0 && letters.is_empty() && rng.bool() {
            (start - 1..start, "<DEL>".into(), Some(end))
        } else if start > 0 {
            (start - 1..end, format!("{}{letters}", &reference[start - 1..start]), None)
        } else {
            // Trimming would move an indel that starts with the letter after it.
            let starts = |after| letters.starts_with(after) || reference[..end].starts_with(after);
            let Some(after) = reference.get(end..=end).filter(|&after| !starts(after)) else {
                continue;
            };
            (0..end + 1, letters + after, None)
        };
        let (start, old) = (span.start, reference[span].to_owned());
        let mut alternatives = vec![(text, Some(change.clone()))];
        if rng.u8(..8) == 0 {
            alternatives.insert(0, (["*", "<NON_REF>"][rng.usize(..2)].into(), None));
        }
        let alike = |it: &&mut Record| (it.start, &it.reference, it.end) == (start, &old, end);
        match records.iter_mut().find(alike).filter(|_| rng.bool()) {
            Some(record) => record.alternatives.extend(alternatives),
            None => {
                records.push(Record { start, reference: old, alternatives, end, calls: vec![] })
            }
        }
    }
    records.sort_by_key(|record| record.start);
    records
}

/// What a sample's calls are like. Shares are in sixteenths.
struct Habits {
    ploidy: usize,
    changes_ploidy: bool,
    missing: u8,
    carried: u8,
    unphased: u8,
    phase_sets: u8,
}

impl Habits {
    fn new(rng: &mut Rng) -> Self {
        Self {
            ploidy: [1, 2, 2, 2, 2, 3][rng.usize(..6)],
            changes_ploidy: rng.u8(..4) == 0,
            missing: [0, 0, 0, 0, 1, 1, 8, 15][rng.usize(..8)],
            carried: [1, 5, 10][rng.usize(..3)],
            unphased: [0, 0, 1, 8][rng.usize(..4)],
            phase_sets: [0, 0, 1, 2][rng.usize(..4)],
        }
    }

    fn add_calls(&self, rng: &mut Rng, records: &mut [Record]) {
        // Each unphased call multiplies the phasings that a test has to spell out.
        let (mut ploidy, mut unphased_left) = (self.ploidy, 5 - self.ploidy);
        for record in records {
            if self.changes_ploidy && rng.u8(..6) == 0 {
                ploidy = rng.usize(1..=self.ploidy);
            }
            let mut alleles = vec![None; rng.usize(1..=ploidy)];
            if rng.u8(..16) >= self.missing {
                let allele = |_| match rng.u8(..16) {
                    share if share < self.carried => Some(rng.usize(1..=record.alternatives.len())),
                    15 if self.missing > 0 => None,
                    _ => Some(0),
                };
                alleles = (0..ploidy).map(allele).collect();
            }
            let is_mixed = alleles.iter().any(|allele| *allele != alleles[0]);
            let is_phased = rng.u8(..16) >= self.unphased || is_mixed && unphased_left == 0;
            unphased_left -= usize::from(is_mixed && !is_phased);
            let phase_set = (self.phase_sets > 0).then(|| rng.u8(..self.phase_sets));
            record.calls.push(Call { alleles, is_phased, phase_set });
        }
    }
}
