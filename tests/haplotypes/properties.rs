//! Seeded panels against spelling out each haplotype.

use std::collections::BTreeMap;

use edsmatch::{Allele, Alphabet, Hit, LoadOptions, Text};
use fastrand::Rng;

use crate::common::check::{Case, place};
use crate::common::generate::{self, Source};
use crate::common::model::{Change, Model};
use crate::panel::{Contig, Panel};
use crate::spell::{self, Path, Row, Spelling};
use crate::support::{Folder, index, load, query};

/// Holds the hits of one contig against the rows. `change` says what an allele stands for.
fn compare(
    text: &Text,
    hits: &[&Hit],
    mut expected: BTreeMap<Spelling, Row>,
    change: impl Fn(&Allele) -> Change,
    context: &dyn Fn() -> String,
) {
    assert!(hits.is_sorted_by_key(|hit| (place(hit), hit.pattern, hit.strand)), "{}", context());
    for hit in hits {
        let key =
            (place(hit), hit.pattern, hit.strand, hit.mismatches.into(), hit.sequence.clone());
        let row = expected.remove(&key).unwrap_or_else(|| panic!("extra {hit:?}\n{}", context()));
        let who = hit.carriers.as_ref().unwrap();
        let names: Vec<_> = who.haplotypes().map(|it| text.haplotypes()[it].clone()).collect();
        let witness = (hit.start, hit.alleles.iter().map(&change).collect());
        assert!(
            (&names, who.count(), !who.is_phase_known())
                == (&row.carriers, row.carriers.len(), row.is_only_possible)
                && row.witnesses.contains(&witness)
                && row.fewest.is_none_or(|fewest| hit.alleles.len() <= fewest),
            "found {names:?} in {hit:?}\nexpected {row:?}\n{}",
            context()
        );
    }
    assert!(expected.is_empty(), "missing {:?}\n{}", expected.first_key_value(), context());
}

fn change_of(contig: &Contig, allele: &Allele) -> Change {
    let number: usize = allele.id.as_ref().unwrap().parse().unwrap();
    let record = &contig.records[number];
    let prefix = format!("{}:{}>", record.start + 1, record.reference);
    let written = allele.label.strip_prefix(&prefix).unwrap();
    record.alternatives.iter().find(|it| it.0 == written).unwrap().1.clone().unwrap()
}

#[test]
fn genotypes_give_the_spellings_of_each_haplotype() {
    let (mut rows, mut possible, mut combined) = (0, 0, 0);
    for seed in 0..600 {
        let mut rng = Rng::with_seed(seed);
        let mut panel = Panel::new(&mut rng, 40);
        if rng.u8(..4) == 0 {
            panel.contigs.iter_mut().for_each(|contig| rng.shuffle(&mut contig.records));
        }
        let all: Vec<usize> = (0..panel.samples).collect();
        let chosen: Vec<usize> = match rng.u8(..4) {
            0 => all.iter().copied().filter(|&sample| sample == 0 || rng.bool()).collect(),
            _ => all.clone(),
        };
        let parts = all.chunks(if rng.u8(..4) == 0 { all.len().div_ceil(2) } else { all.len() });
        let vcfs: Vec<_> = parts.map(|samples| panel.vcf(samples)).collect();
        let text = load(panel.fasta(), &vcfs, |it| {
            it.samples = Some(chosen.iter().rev().map(|sample| format!("s{sample}")).collect());
            it.tile_letters = Some(rng.usize(8..200));
        })
        .unwrap();
        let hits = index(&panel.patterns, panel.k).hits(&text, &query(&text)).unwrap();
        for (number, contig) in panel.contigs.iter().enumerate() {
            let own: Vec<_> = hits.iter().filter(|hit| hit.contig == number).collect();
            let context =
                || format!("seed {seed}, {:?}\n{}{}", panel.patterns, panel.fasta(), vcfs.concat());
            let expected = spell::rows(&panel, contig, &chosen);
            compare(&text, &own, expected, |allele| change_of(contig, allele), &context);
        }
        rows += hits.len();
        possible +=
            hits.iter().filter(|it| !it.carriers.as_ref().unwrap().is_phase_known()).count();
        combined += hits.iter().filter(|hit| hit.alleles.len() > 2).count();
    }
    assert!(rows > 50_000 && possible > 2_000 && combined > 1_000, "{rows} {possible} {combined}");
}

/// `choices` has, for each source, the alternative that it takes in each segment.
fn edss(segments: &[Vec<String>], choices: &[Vec<usize>]) -> String {
    let mut file = format!("{}\n", choices.len());
    for (number, segment) in segments.iter().enumerate().filter(|(_, it)| it.len() > 1) {
        let set = |alternative| {
            let takers =
                (0..choices.len()).filter(|&source| choices[source][number] == alternative);
            format!("{{{}}}", takers.map(|it| it.to_string()).collect::<Vec<_>>().join(","))
        };
        let sets: String = (0..segment.len() - 1).map(set).collect();
        file += &if segment.len() == 2 { sets } else { format!("{{{sets}}}") };
    }
    file
}

#[test]
fn sources_give_the_spellings_of_each_haplotype() {
    let mut rows = 0;
    for seed in 0..200 {
        let mut rng = Rng::with_seed(seed);
        let mut source = Source::new(&mut rng, Alphabet::Dna);
        let (model, k) = (generate::segments(&mut rng, &mut source, 50, 6), rng.u32(..3));
        let Model::Segments(segments) = model.clone() else { unreachable!() };
        let case = Case { model, patterns: Vec::new(), k, alphabet: Alphabet::Dna };
        let patterns = [4, 11].map(|length| generate::pattern(&mut rng, &case, length, length > 5));
        let choices: Vec<Vec<usize>> = (0..[1, 3, 64, 70][rng.usize(..4)])
            .map(|_| segments.iter().map(|strings| rng.usize(..strings.len())).collect())
            .collect();
        // The segment and index go into the change, since alternatives can be alike.
        let label = |segment, index| Change { start: segment, end: index, letters: String::new() };

        let mut expected = BTreeMap::<Spelling, Row>::new();
        let paths = choices.iter().zip((0..).map(Some));
        for (choice, name) in paths.chain([(&vec![0; segments.len()], None)]) {
            let (mut path, mut start) = (Path::default(), 0);
            for (number, (strings, &index)) in segments.iter().zip(choice).enumerate() {
                let change = Change {
                    start,
                    end: start + strings[0].len(),
                    letters: strings[index].clone(),
                };
                path.push(&change, Some(number as u64), (index > 0).then(|| label(number, index)));
                start = change.end;
            }
            for (spelling, witness) in path.search(&patterns, k) {
                let row = expected.entry(spelling).or_default();
                row.add(witness, true);
                row.carriers.extend(name.map(|number: usize| number.to_string()));
            }
        }

        let eds: String =
            segments.iter().map(|strings| format!("{{{}}}", strings.join(","))).collect();
        let (folder, mut options) = (Folder::new(), LoadOptions::default());
        options.sources = Some(folder.write("t.edss", edss(&segments, &choices)));
        let text = Text::from_bytes("t.eds", eds.as_bytes(), &options).unwrap();
        let hits = index(&patterns, k).hits(&text, &query(&text)).unwrap();
        let change = |allele: &Allele| {
            let (segment, index) = allele.label.split_once(':').unwrap();
            label(segment.parse().unwrap(), index.parse().unwrap())
        };
        let context = || format!("seed {seed}, {patterns:?}\n{eds}");
        compare(&text, &hits.iter().collect::<Vec<_>>(), expected, change, &context);
        rows += hits.len();
    }
    assert!(rows > 10_000, "{rows}");
}
