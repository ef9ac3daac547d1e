//! Regions that tile a contig give the rows of the whole run, in order.

use edsmatch::{Index, LoadOptions, Text};
use fastrand::Rng;

use crate::indexing::{self, Kind};
use crate::panel::Panel;
use crate::support::*;

/// Compares the rows of regions with `width()` positions each, with `genome.fa` in the folder.
/// Returns how many rows there are, and how many regions were loaded without most of their contig.
fn compare(
    folder: &Folder,
    options: &LoadOptions,
    index: &Index,
    mut width: impl FnMut() -> u64,
    context: &str,
) -> (usize, usize) {
    let rows = |text: &Text| -> Vec<String> {
        table(index, text, &query(text)).unwrap().lines().skip(1).map(String::from).collect()
    };
    let whole = Text::open(folder.path("genome.fa"), options).unwrap();
    let (mut options, mut tiled, mut partial) = (options.clone(), Vec::new(), 0);
    let lengths = (0..index.pattern_count()).filter_map(|pattern| index.pattern_length(pattern));
    options.longest_pattern = lengths.max().unwrap();
    for contig in whole.contigs() {
        let mut from = 1;
        // The last region lies beyond the contig.
        while from <= contig.length() + 10 {
            let to = from + width() - 1;
            options.region = Some(format!("{}:{from}-{to}", contig.name()));
            let part = Text::open(folder.path("genome.fa"), &options).unwrap();
            assert!(!part.report().to_string().contains("so all of"), "{}", part.report());
            partial += usize::from(part.contigs()[0].length() < contig.length() / 2);
            tiled.extend(rows(&part));
            from = to + 1;
        }
    }
    let expected = rows(&whole);
    let differs =
        (0..tiled.len().max(expected.len())).find(|&at| tiled.get(at) != expected.get(at));
    assert_eq!(differs.map(|at| (tiled.get(at), expected.get(at))), None, "{context}");
    (expected.len(), partial)
}

#[test]
fn seeded_panels_tile() {
    let (mut rows, mut partial) = ([0; 2], [0; 2]);
    for seed in 0..240 {
        let mut rng = Rng::with_seed(seed);
        let panel = Panel::new(&mut rng, 150);
        let (folder, mut options) = (Folder::new(), LoadOptions::default());
        folder.write("genome.fa", panel.fasta());
        let samples: Vec<usize> = (0..panel.samples.min(5)).collect();
        for part in samples.chunks(if rng.u8(..4) == 0 { 2 } else { 5 }) {
            let kind = [Kind::None, Kind::Tbi, Kind::Csi, Kind::Csi][rng.usize(..4)];
            let (name, block) = (format!("{}.vcf.gz", part[0]), rng.usize(100..3000));
            options.vcfs.push(indexing::write(&folder, &name, &panel.vcf(part), kind, block));
        }
        (options.haplotypes, options.tile_letters) = (seed % 3 > 0, Some(rng.usize(1..8)));
        let index = index(&panel.patterns, panel.k);
        let counts = compare(&folder, &options, &index, || rng.u64(1..25), &format!("seed {seed}"));
        rows[usize::from(options.haplotypes)] += counts.0;
        partial[usize::from(options.haplotypes)] += counts.1;
    }
    assert!(
        rows.iter().all(|&it| it > 20_000) && partial.iter().all(|&it| it > 100),
        "{rows:?} {partial:?}"
    );
}

#[test]
fn the_files_of_htslib_tile_letter_by_letter() {
    for files in
        [&["forms.vcf"][..], &["forms.vcf.gz", "forms.vcf.gz.tbi"], &["forms.bcf", "forms.bcf.csi"]]
    {
        let (folder, mut options) = (Folder::new(), LoadOptions::default());
        folder.write("genome.fa", fixture("forms.fa"));
        files.iter().for_each(|name| drop(folder.write(name, fixture(name))));
        (options.vcfs, options.tile_letters) = (vec![folder.path(files[0])], Some(2));
        for haplotypes in [false, true] {
            options.haplotypes = haplotypes;
            let (rows, partial) =
                compare(&folder, &options, &index(&["NNNNNN"], 0), || 1, files[0]);
            assert!(rows > 500 && partial > 0, "{rows} {partial}");
        }
    }
}

#[test]
fn context_lies_behind_a_chain_of_long_deletions() {
    let mut letters = vec![b'A'; 300_000];
    letters[996..1000].copy_from_slice(b"CGTC");
    letters[250_000..250_004].copy_from_slice(b"GGCC");
    let vcf = tabbed(&[
        &format!("{COLUMNS} FORMAT s"),
        "c 999 . T G . . . GT 0|1",
        "c 1000 . C <DEL> . . END=100000 GT 1|1",
        "c 100000 . A <DEL> . . END=180000 GT 1|1",
        "c 180001 . A <DEL> . . END=250000 GT 1|1",
    ]);
    let folder = Folder::new();
    folder.write("genome.fa", [b">c\n", &letters[..]].concat());
    for (kind, haplotypes) in [(Kind::None, false), (Kind::Tbi, false), (Kind::Tbi, true)] {
        let mut options = LoadOptions::default();
        options.vcfs = vec![indexing::write(&folder, "v.vcf.gz", &vcf, kind, 50)];
        (options.region, options.longest_pattern) = (Some("c:250004-250004".into()), 9);
        options.haplotypes = haplotypes;
        let text = Text::open(folder.path("genome.fa"), &options).unwrap();
        let expected = "996 250004 999:T>G,1000:C><DEL>,100000:A><DEL>,180001:A><DEL>";
        assert_eq!(hits(&text, "CGGCAGGCC", 0, "start end alleles"), [expected]);
    }
}

#[test]
fn alleles_far_away_decide_a_chain_of_clashes() {
    // Each deletion overlaps the next, so the first decides whether the last is taken.
    let line =
        |at| tabbed(&[&format!("c {at} . A <DEL> . . END={} GT {}|1", at + 15, u8::from(at > 10))]);
    let vcf = tabbed(&[&format!("{COLUMNS} FORMAT s")])
        + &(10..300).step_by(10).map(line).collect::<String>();
    let (folder, mut options) = (Folder::new(), LoadOptions::default());
    folder.write("genome.fa", format!(">c\n{}\n", "A".repeat(320)));
    options.vcfs = vec![indexing::write(&folder, "v.vcf.gz", &vcf, Kind::Csi, 99)];
    (options.haplotypes, options.tile_letters) = (true, Some(1));
    assert!(compare(&folder, &options, &index(&["AA"], 0), || 7, "clashes").0 > 300);
}
