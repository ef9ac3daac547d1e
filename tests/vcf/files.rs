//! Headers, line endings, compression and the names of contigs.

use std::io::Write;

use edsmatch::{Result, Text};

use crate::support::*;

const FASTA: &str = ">c\nGATTACA\n";
const RECORDS: [&str; 2] = ["c 2 x A C . . AF=0.5", "c 5 . AC A 9 PASS ."];

fn with(vcf: impl AsRef<[u8]>) -> Result<Text> {
    load(FASTA, &[vcf], |_| {})
}

fn gzip(content: &str) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(content.as_bytes()).unwrap();
    encoder.finish().unwrap()
}

/// With a block for each line.
fn bgzip(content: &str) -> Vec<u8> {
    let mut writer = noodles_bgzf::io::Writer::new(Vec::new());
    for line in content.split_inclusive('\n') {
        writer.write_all(line.as_bytes()).and_then(|()| writer.flush()).unwrap();
    }
    writer.finish().unwrap()
}

#[test]
fn an_ordinary_file_gives_what_a_clean_one_does() {
    let body = tabbed(&RECORDS);
    let clean = tabbed(&["##fileformat=VCFv4.2", COLUMNS]) + &body;
    let mut forms: Vec<Vec<u8>> = vec![
        body.clone().into(),
        format!("{COLUMNS}\n{body}").into(),
        clean.replace("#CHROM\tPOS", "chrom\tpos").into(),
        format!("##INFO=<ID=AF,Number=7,Description=\"open\n# a remark\n\n{clean}\n\n").into(),
        clean.replace('\n', "\r\n").into(),
        clean.replace('\n', "\r").into(),
        clean.replace('\n', "\t\n").into(),
        clean.replace('\t', " \t ").into(),
        clean.trim_end().into(),
        clean.repeat(2).into(),
        format!("\u{feff}{clean}").into(),
        format!("\u{feff}{clean}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        [b"##source=M\xfcller\n", clean.as_bytes()].concat(),
        [gzip(&clean[..70]), gzip(&clean[70..])].concat(),
        bgzip(&clean),
    ];
    forms.extend((1..=5).map(|minor| clean.replace("v4.2", &format!("v4.{minor}")).into()));
    for form in forms {
        let rows = hits(&with(&form).unwrap(), "GCTTAA", 0, "alleles ids af");
        assert_eq!(rows, ["2:A>C,5:AC>A x,. 0.5"], "{}", form.escape_ascii());
    }
}

#[test]
fn five_columns_are_enough_without_a_header() {
    assert_eq!(tallies(&with("c\t2\t.\tA\tC").unwrap()), "applied_alleles=1");
}

#[test]
fn a_contig_may_be_called_chrom() {
    let text = load(">chrom\nGA\n", &[tabbed(&[COLUMNS, "chrom 2 . A C . . ."])], |_| {});
    assert_eq!(tallies(&text.unwrap()), "applied_alleles=1");
}

#[test]
fn a_faulty_line_is_named() {
    for (line, cause) in [
        ("c 2 . A C", "needs 8 columns"),
        ("c,2,.,A,C,.,.,.", "with tabs between them"),
        ("c -2 . A C . . .", "POS '-2' is not a position"),
        ("c 2e0 . A C . . .", "POS '2e0'"),
        ("c 99999999999999999999 . A C . . .", "is not a position"),
        ("c 2 . A C, . . .", "empty"),
        ("c 2 .  C . . .", "empty"),
        ("c 2 . A - . . .", "ALT '-' holds '-'"),
        ("c 2 . A C/G . . .", "ALT 'C/G'"),
        ("c 2 . . C . . .", "REF '.'"),
    ] {
        fails(with(tabbed(&[COLUMNS, RECORDS[0], line])), &["0.vcf, line 3", cause]);
    }
    fails(with(""), &["0.vcf", "empty"]);
    fails(with(FASTA), &["0.vcf, line 1"]);
}

#[test]
fn a_truncated_file_is_an_error_wherever_it_is_cut() {
    let vcf = tabbed(&[COLUMNS]) + &tabbed(&RECORDS);
    for file in [gzip(&vcf), bgzip(&vcf)] {
        (1..file.len()).for_each(|length| fails(with(&file[..length]), &["0.vcf"]));
    }
}

#[test]
fn contigs_are_matched_across_conventions_with_a_note() {
    for (own, other) in [("chr1", "1"), ("X", "chrX"), ("chrM", "MT"), ("MT", "chrM")] {
        let text =
            load(format!(">{own}\nGA\n"), &[format!("{other}\t2\t.\tA\tC")], |_| {}).unwrap();
        assert_eq!(hits(&text, "GC", 0, "contig"), [own]);
        assert_eq!(
            text.report().notes(),
            [format!("took the variants' contig '{other}' for '{own}'")]
        );
    }
    let text = load(">1\nGA\n>chr1\nGA\n", &["chr1\t2\t.\tA\tC"], |_| {}).unwrap();
    assert_eq!(hits(&text, "GC", 0, "contig"), ["chr1"]);
}

#[test]
fn unknown_contigs_are_counted_unless_all_are_unknown() {
    let others = tabbed(&["decoy 1 . A C", "decoy 2 . A C", "NC_1 2 . A C"]);
    fails(with(&others), &["0.vcf", "no contig in common", "'decoy', 'NC_1'", "has 'c'"]);
    let text = load(FASTA, &[others, tabbed(&RECORDS)], |_| {}).unwrap();
    assert_eq!(tallies(&text), "applied_alleles=2 unknown_contig_records=3");
    assert_eq!(text.report().notes(), ["the reference has no contig 'decoy', 'NC_1'"]);
}
