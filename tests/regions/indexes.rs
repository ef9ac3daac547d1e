//! What an index saves, and the indexes that cannot be trusted.

use std::fs::{self, File};
use std::io::Read;
use std::time::{Duration, SystemTime};

use edsmatch::{LoadOptions, Result, Text};

use crate::indexing::{self, Kind};
use crate::support::*;

const NEAR: &str = "1 50000 . A C . . .";

/// A folder with `v.vcf.gz` and its `.tbi`.
fn indexed(lines: &[&str]) -> Folder {
    let folder = Folder::new();
    indexing::write(&folder, "v.vcf.gz", &tabbed(lines), Kind::Tbi, 30);
    folder
}

fn open(folder: &Folder) -> Result<Text> {
    let mut options = LoadOptions::default();
    options.vcfs = vec![folder.path("v.vcf.gz")];
    (options.region, options.longest_pattern) = (Some("chr1:50000-50010".into()), 3);
    let fasta = format!(">chr1\n{}\n>chr2\nAAAA\n", "A".repeat(100_000));
    Text::from_bytes("genome.fa", fasta.as_bytes(), &options)
}

#[track_caller]
fn reads_all(folder: &Folder, cause: &str) {
    let text = open(folder).unwrap();
    let note = &text.report().notes()[0];
    assert!(note.contains(cause) && note.ends_with("v.vcf.gz was read"), "{note}");
    assert_eq!(hits(&text, "AAC", 0, "end"), ["50000"]);
}

#[test]
fn with_an_index_the_rest_is_not_read() {
    let folder =
        indexed(&[COLUMNS, "1 5 . A , . . .", NEAR, "1 90000 . A , . . .", "2 1 . A , . . ."]);
    let text = open(&folder).unwrap();
    assert_eq!(hits(&text, "AAC", 0, "contig end alleles"), ["chr1 50000 50000:A>C"]);
    assert!(text.contigs()[0].length() < 20_000);
    assert!(text.report().notes().iter().any(|note| note.contains("SVLEN but no END")));
    fs::remove_file(folder.path("v.vcf.gz.tbi")).unwrap();
    fails(open(&folder), &["v.vcf.gz, line 2"]);
}

#[test]
fn faults_within_the_region_are_still_found() {
    fails(
        open(&indexed(&[COLUMNS, "1 50001 . G C . . ."])),
        &["v.vcf.gz.tbi", "chr1:50001 is 'G'"],
    );
    fails(open(&indexed(&[COLUMNS, "NC_1 9 . A C . . ."])), &["no contig in common", "'NC_1'"]);
    let text = open(&indexed(&[COLUMNS, "2 1 . A C . . ."])).unwrap();
    assert!(text.report().to_string().contains("no variant is left"));
}

#[test]
fn an_older_or_stale_index_is_not_used() {
    let folder = indexed(&[COLUMNS, NEAR]);
    let index = File::options().write(true).open(folder.path("v.vcf.gz.tbi")).unwrap();
    index.set_modified(SystemTime::now() - Duration::from_secs(60)).unwrap();
    reads_all(&folder, "older");

    let (early, late) = ("1 5 . A C . . .", "2 1 . A C . . .");
    let folder = indexed(&[COLUMNS, early, NEAR]);
    for other in
        [&[COLUMNS, early][..], &[COLUMNS, early, NEAR, late], &["##a", COLUMNS, early, NEAR]]
    {
        folder.write("v.vcf.gz.tbi", fs::read(indexed(other).path("v.vcf.gz.tbi")).unwrap());
        reads_all(&folder, "stale");
    }
}

#[test]
fn a_damaged_index_is_not_used_and_never_a_panic() {
    let folder = indexed(&[COLUMNS, NEAR]);
    let (file, mut plain) = (fs::read(folder.path("v.vcf.gz.tbi")).unwrap(), Vec::new());
    flate2::read::MultiGzDecoder::new(&file[..]).read_to_end(&mut plain).unwrap();
    for damaged in [&file[..file.len() - 1], &plain[..50], b"", b"CSI\x01\x0e\0\0\0\xff\0\0\0"] {
        folder.write("v.vcf.gz.tbi", damaged);
        reads_all(&folder, "v.vcf.gz.tbi");
    }
    for at in 0..plain.len() {
        plain[at] ^= 0xff;
        folder.write("v.vcf.gz.tbi", &plain);
        assert!(open(&folder).err().is_none_or(|error| error.to_string().contains("v.vcf.gz")));
        plain[at] ^= 0xff;
    }
    // As `tabix -s1 -b2 -e2` makes it.
    plain[8] = 0;
    folder.write("v.vcf.gz.tbi", &plain);
    reads_all(&folder, "not made for a VCF");
}

#[test]
fn a_truncated_file_is_an_error_with_its_index_too() {
    let folder = indexed(&[COLUMNS, NEAR, "2 1 . A C . . ."]);
    let [file, index] =
        ["v.vcf.gz", "v.vcf.gz.tbi"].map(|name| fs::read(folder.path(name)).unwrap());
    for cut in [1, 28, 40] {
        folder.write("v.vcf.gz", &file[..file.len() - cut]);
        folder.write("v.vcf.gz.tbi", &index);
        fails(open(&folder), &["truncated"]);
    }
}

#[test]
fn an_index_that_may_not_know_where_deletions_end_is_not_used() {
    let (end, length) = ("##INFO=<ID=END,Number=1>", "##INFO=<ID=SVLEN,Number=A>");
    for header in [["##fileformat=VCFv4.2", "##source=x"], ["##fileformat=VCFv4.5", end]] {
        let records = ["1 9 . A G . . .", "1 9 . A <DEL> . . SVLEN=49990", NEAR];
        let folder = indexed(&[&header[..], &[length, COLUMNS], &records].concat());
        reads_all(&folder, "SVLEN without END");
        assert_eq!(hits(&open(&folder).unwrap(), "AGC", 0, "start end"), ["7 50000"]);
    }
}

#[cfg(all(unix, feature = "cli"))]
#[test]
fn the_command_reads_a_region_from_an_index_or_a_pipe() {
    let folder = Folder::new();
    for name in ["forms.fa", "forms.bcf", "forms.bcf.csi"] {
        folder.write(name, fixture(name));
    }
    let run = |arguments: &str| {
        let script = format!(
            "cat forms.bcf | \"$0\" search forms.fa --haplotypes -p NNNN -p NNNNNNNNN {arguments}"
        );
        let mut shell = std::process::Command::new("sh");
        shell.args(["-c", &script, env!("CARGO_BIN_EXE_edsmatch")]).current_dir(folder.path(""));
        String::from_utf8(shell.output().unwrap().stdout).unwrap()
    };
    let whole = run("--vcf forms.bcf");
    let is_wanted = |row: &&str| row.starts_with("chr1\t") && row.split('\t').nth(2) == Some("173");
    let expected: Vec<_> = whole.lines().filter(is_wanted).collect();
    assert!(expected.len() > 50);
    for vcf in ["forms.bcf", "-"] {
        let part = run(&format!("--vcf {vcf} --region chr1:173-173"));
        assert_eq!(part.lines().skip(1).collect::<Vec<_>>(), expected);
    }
}
