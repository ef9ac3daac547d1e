//! Part of a FASTA file, with and without its index.

use std::fs::{self, File};
use std::io::Write;
use std::path::PathBuf;
use std::time::{Duration, SystemTime};

use edsmatch::{Alphabet, Index, LoadOptions, QueryOptions, Result, Text};
use fastrand::Rng;

use crate::support::*;

/// A FASTA file and its index, as samtools would write it.
fn laid_out(records: &[(&str, &str)], width: usize, ending: &str) -> (String, String) {
    let (mut fasta, mut index) = (String::new(), String::new());
    for (name, letters) in records {
        fasta += &format!(">{name} a description{ending}");
        let (length, width) = (letters.len(), width.min(letters.len()));
        index += &format!("{name}\t{length}\t{}\t{width}\t{}\n", fasta.len(), width + ending.len());
        for line in letters.as_bytes().chunks(width.max(1)) {
            fasta += &format!("{}{ending}", str::from_utf8(line).unwrap());
        }
    }
    (fasta, index)
}

/// The file in bgzip blocks of this size, and its `.gzi`.
fn bgzipped(content: &str, block: usize) -> (Vec<u8>, Vec<u8>) {
    let (mut writer, mut numbers) = (noodles_bgzf::io::Writer::new(Vec::new()), vec![0]);
    for (number, part) in content.as_bytes().chunks(block).enumerate() {
        if number > 0 {
            numbers[0] += 1;
            numbers.extend([writer.get_ref().len() as u64, (number * block) as u64]);
        }
        writer.write_all(part).unwrap();
        writer.flush().unwrap();
    }
    (writer.finish().unwrap(), numbers.into_iter().flat_map(u64::to_le_bytes).collect())
}

struct Folder(tempfile::TempDir);

impl Folder {
    fn with(fasta: impl AsRef<[u8]>, index: &str) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        folder.write("", fasta);
        folder.write(".fai", index);
        folder
    }

    fn path(&self, extension: &str) -> PathBuf {
        self.0.path().join(format!("g.fa{extension}"))
    }

    fn write(&self, extension: &str, content: impl AsRef<[u8]>) {
        fs::write(self.path(extension), content).unwrap();
    }

    fn open(&self, region: &str) -> Result<Text> {
        let options = options(|it| (it.region, it.longest_pattern) = (Some(region.into()), 4));
        Text::open(self.path(""), &options)
    }
}

/// Every four letters that end in the region, with their place.
fn spelled(text: &Text, region: &str) -> Vec<(String, u64, u64, Vec<u8>)> {
    let mut index = Index::new(0, Alphabet::Dna).unwrap();
    index.add_pattern(None, "NNNN").unwrap();
    let mut query = QueryOptions::default();
    query.region = Some(region.into());
    let hits = index.hits(text, &query).unwrap().into_iter();
    hits.map(|hit| (text.contigs()[hit.contig].name().into(), hit.start, hit.end, hit.sequence))
        .collect()
}

fn letters(rng: &mut Rng, length: usize) -> String {
    (0..length).map(|_| rng.choice(['A', 'c', 'G', 'u', 'N']).unwrap()).collect()
}

#[test]
fn a_region_gives_the_hits_of_the_whole_file() {
    let mut found = 0;
    for seed in 0..200 {
        let mut rng = Rng::with_seed(seed);
        let contents = [40, 0, 60, 9].map(|most| {
            let length = rng.usize(..=most);
            letters(&mut rng, length)
        });
        let names = ["a", "empty", "HLA:01", "z"];
        let records: Vec<_> = names.into_iter().zip(contents.iter().map(String::as_str)).collect();
        let (fasta, index) = laid_out(&records, rng.usize(1..70), ["\n", "\r\n"][rng.usize(..2)]);
        let folder = Folder::with(&fasta, &index);
        match seed % 3 {
            0 => fs::remove_file(folder.path(".fai")).unwrap(),
            1 => {
                let (file, blocks) = bgzipped(&fasta, rng.usize(5..90));
                folder.write("", file);
                folder.write(".gzi", blocks);
                folder.write(".fai", &index);
            }
            _ => {}
        }
        let whole = load(&fasta).unwrap();
        for name in names {
            let (from, more) = (rng.usize(1..50), rng.usize(..20));
            for region in
                [name.into(), format!("{name}:{from}"), format!("{name}:{from}-{}", from + more)]
            {
                let part = folder.open(&region).unwrap();
                assert_eq!(part.report().notes(), [""; 0], "seed {seed}, {region}");
                let hits = spelled(&part, &region);
                assert_eq!(hits, spelled(&whole, &region), "seed {seed}, {region}");
                found += hits.len();
            }
        }
    }
    assert!(found > 10_000);
}

#[test]
fn with_an_index_the_rest_is_not_read() {
    let (fasta, index) = laid_out(&[("a", "AC?T"), ("b", "ACGTACGTAC??ACGTACGTTTGACCTA")], 4, "\n");
    let folder = Folder::with(&fasta, &index);
    fails(Text::open(folder.path(""), &LoadOptions::default()), &["'?'"]);
    let text = folder.open("b:24-24").unwrap();
    assert_eq!(spelled(&text, "b:24-24")[0], ("b".into(), 20, 24, b"TTGA".into()));
    assert_eq!(text.contigs().iter().map(|contig| contig.length()).sum::<u64>(), 4);
    fails(folder.open("b:12-13"), &["g.fa, b:11", "'?' is not a letter"]);
}

#[test]
fn a_stale_index_is_noticed_and_the_file_is_read_instead() {
    let (a, b, c) = ("ACGTTGCAAC", "TTGACCTAGGCATCAGGA", "GGGCCC");
    let (fasta, index) = laid_out(&[("a", a), ("b", b), ("c", c)], 5, "\n");
    for changed in [
        laid_out(&[("a", a), ("b", b), ("c", c)], 6, "\n").0,
        laid_out(&[("a", a), ("b", b), ("c", c)], 5, "\r\n").0,
        laid_out(&[("a", &a[1..]), ("b", b), ("c", c)], 5, "\n").0,
        laid_out(&[("a", a), ("b", &b[1..]), ("c", c)], 5, "\n").0,
        laid_out(&[("a", a), ("c", b), ("b", c)], 5, "\n").0,
        laid_out(&[("a", a), ("b", b), ("c", c), ("d", c)], 5, "\n").0,
        laid_out(&[("a", a), ("b", &b[..12])], 5, "\n").0,
        fasta.replace("TTGAC\nCTAGG", "TTGA\nCCTAGG"),
        fasta[..fasta.len() - 3].into(),
    ] {
        let text = Folder::with(&changed, &index).open("b:5-12").unwrap();
        assert!(text.report().to_string().contains("g.fa.fai is stale"), "{changed}");
        assert_eq!(spelled(&text, "b:5-12"), spelled(&load(&changed).unwrap(), "b:5-12"));
    }
    let uneven = fasta.replace("CTAGG\nCATCA", "CTAG\nGCATCA");
    let folder = Folder::with(uneven, &index);
    fails(folder.open("b:5-12"), &["g.fa.fai is stale"]);
}

#[test]
fn an_older_or_damaged_index_is_not_used() {
    let (fasta, index) = laid_out(&[("a", "ACGTTGCAAC")], 5, "\n");
    let check = |folder: Folder, cause: &str| {
        let text = folder.open("a:5-6").unwrap();
        assert!(text.report().to_string().contains(cause), "{cause}: {}", text.report());
        assert_eq!(spelled(&text, "a:5-6"), spelled(&load(&fasta).unwrap(), "a:5-6"));
    };
    let folder = Folder::with(&fasta, &index);
    let file = File::options().write(true).open(folder.path(".fai")).unwrap();
    file.set_modified(SystemTime::now() - Duration::from_secs(60)).unwrap();
    check(folder, "older");
    for line in ["a\t10", "a\t10\t17\t0\t1", "a\t10\t17\t5\t4", "a\t18446744073709551615\t1\t1\t2"]
    {
        check(Folder::with(&fasta, line), "g.fa.fai, line 1");
    }
    check(Folder::with(&fasta, "a\t10\t9999999\t5\t6"), "stale");
    check(Folder::with(gzip(&fasta), &index), "g.fa.gzi");
    let folder = Folder::with(bgzipped(&fasta, 7).0, &index);
    folder.write(".gzi", bgzipped(&fasta, 9).1);
    check(folder, "stale");
}

#[test]
fn a_contig_that_only_the_index_lacks_is_found() {
    let (fasta, index) = laid_out(&[("a", "ACGT")], 5, "\n");
    let folder = Folder::with(fasta + ">b\nTTGA\n", &index);
    assert_eq!(spelled(&folder.open("b").unwrap(), "b").len(), 2);
    fails(folder.open("c:1-2"), &["no contig 'c'", "a, b"]);
}

#[test]
fn a_truncated_bgzip_file_is_an_error_with_its_indexes_too() {
    let (fasta, index) = laid_out(&[("a", "ACGTTGCAAC"), ("b", "TTGACCTAGG")], 5, "\n");
    let (file, blocks) = bgzipped(&fasta, 10);
    for cut in [1, 28, 40, 100] {
        let folder = Folder::with(&file[..file.len() - cut], &index);
        folder.write(".gzi", &blocks);
        fails(folder.open("a:1-4"), &["truncated"]);
    }
}
