//! The forms of GT, and what is refused.

use edsmatch::{LoadOptions, QueryOptions, Result, Text};

use crate::support::*;

const FASTA: &str = ">c\nAACCGGTT\n";

/// Records are `POS REF ALT FORMAT CALL...`, for the samples a, b and so on.
fn vcf(records: &[&str]) -> String {
    let samples = &" a b c d"[..2 * (records[0].split(' ').count() - 4)];
    let mut vcf = tabbed(&[&format!("{COLUMNS} FORMAT{samples}")]);
    for record in records {
        let [position, old, new, calls] = record.splitn(4, ' ').collect::<Vec<_>>()[..] else {
            panic!()
        };
        vcf += &tabbed(&[&format!("c {position} . {old} {new} . . . {calls}")]);
    }
    vcf
}

fn panel(records: &[&str]) -> Result<Text> {
    load(FASTA, &[vcf(records)], |it| it.haplotypes = true)
}

/// Who has which letters in the place of the reference's CCGG.
fn middles(records: &[&str]) -> Vec<String> {
    hits(&panel(records).unwrap(), "AANNNNTT", 0, "sequence samples phase")
}

#[test]
fn alleles_that_no_one_has_together_give_no_hit() {
    let records = ["3 C T GT 1|0 0|0", "6 G A GT 0|1 0|1"];
    let expected = ["AACCGGTT b#1 known", "AACCGATT a#2,b#2 known", "AATCGGTT a#1 known"];
    assert_eq!(middles(&records), expected);
    let text = panel(&records).unwrap();
    let any_path = index(&["ATCGATT"], 0).hits(&text, &QueryOptions::default()).unwrap();
    assert!(any_path.iter().any(|hit| hit.end == 8 && hit.alleles.len() == 2));
    assert_eq!(hits(&text, "ATCGATT", 0, "end"), [""; 0]);
}

#[test]
fn the_reference_is_reported_without_carriers() {
    let text = panel(&["3 C T GT 1/1"]).unwrap();
    let rows = hits(&text, "AACCG", 1, "sequence mismatches carriers samples phase");
    assert_eq!(rows, ["AACCG 0 0 . known", "AATCG 1 2 a#1,a#2 known"]);
}

#[test]
fn phase_is_never_invented() {
    let both = "a#1,a#2 possible";
    let all = ["AACCGGTT", "AACCGATT", "AATCGGTT", "AATCGATT"].map(|it| format!("{it} {both}"));
    let sorted = |mut rows: Vec<String>| (rows.sort(), rows).1;
    for records in [
        ["3 C T GT 0/1", "6 G A GT 1/0"],
        ["3 C T GT 0|1", "6 G A GT 0/1"],
        ["3 C T GT:PS 0|1:3", "6 G A GT:PS 0|1:6"],
        ["3 C T GT:PS 0|1:3", "6 G A GT:PS 0|1:."],
        ["3 C T GT:PSL |0|1:x,x", "6 G A GT:PSL |0|1:y,y"],
    ] {
        assert_eq!(sorted(middles(&records)), sorted(all.to_vec()), "{records:?}");
    }
    for records in
        [["3 C T GT:PS 0|1:3", "6 G A DP:GT:PS 9:0|1:3"], ["3 C T GT |0|1", "6 G A GT /0|1"]]
    {
        assert_eq!(middles(&records), ["AACCGGTT a#1 known", "AATCGATT a#2 known"]);
    }
}

#[test]
fn a_missing_call_is_the_reference() {
    let records = ["3 C T GT:DP ./. . .|1:7 0", "6 G A GT 0|0 0|0 0|0 .", "7 T A DP 1 1 1 1"];
    let expected = ["AACCGGTT a#1,a#2,b#1,b#2,c#1,d#1 known", "AATCGGTT c#2 known"];
    assert_eq!(middles(&records), expected);
}

#[test]
fn ploidy_is_that_of_the_nearest_calls() {
    let text = panel(&["2 A T GT 0|0 0|0|1", "5 G T GT 0 0|0|0", "7 T A GT 0 0|0|0"]).unwrap();
    assert_eq!(text.haplotypes(), ["a#1", "a#2", "b#1", "b#2", "b#3"]);
    let carriers = ["1 5", "2 4", "2 1", "3 5", "4 5", "5 4", "6 4", "7 4", "8 4"];
    assert_eq!(hits(&text, "N", 0, "end carriers"), carriers);
}

#[test]
fn an_unused_allele_keeps_its_number() {
    let expected = ["AACCGGTT a#1,b#1 known", "AATCGGTT a#2,b#2 known"];
    assert_eq!(middles(&["3 C *,<INS>,T GT 1|3 2|3"]), expected);
}

#[test]
fn the_first_of_two_overlapping_alleles_wins_and_the_clash_is_counted() {
    let text = panel(&["4 C A GT 1|1", "2 ACC A GT 1|0"]).unwrap();
    assert_eq!(
        hits(&text, "NNGGTT", 0, "sequence samples"),
        ["CCGGTT .", "AAGGTT a#1", "CAGGTT a#2"]
    );
    assert_eq!(tallies(&text), "applied_alleles=2 haplotype_clashes=1");
}

#[test]
fn a_window_may_hold_any_number_of_variants() {
    const SITES: usize = 400;
    let (fasta, pattern) = (format!(">c\n{}\n", "A".repeat(SITES)), "C".repeat(SITES));
    let records: Vec<_> = (1..=SITES).map(|at| format!("{at} A C GT 0|1 0/1 1/1")).collect();
    let vcf = vcf(&records.iter().map(String::as_str).collect::<Vec<_>>());
    let text = load(fasta, &[vcf], |it| it.haplotypes = true).unwrap();
    assert_eq!(hits(&text, &pattern, 0, "samples phase"), ["a#2,b#1,b#2,c#1,c#2 possible"]);
}

#[test]
fn files_may_share_samples() {
    let other = vcf(&["6 G A GT 0|1 1|0"]).replace("\ta\tb", "\tz\ta");
    let text = load(FASTA, &[vcf(&["3 C T GT 1|0"]), other], |it| it.haplotypes = true).unwrap();
    let expected = ["AACCGGTT a#2,z#1", "AACCGATT z#2", "AATCGATT a#1"];
    assert_eq!(hits(&text, "AANNNNTT", 0, "sequence samples"), expected);
}

#[test]
fn genotypes_are_read_only_when_asked_for() {
    let vcfs = [vcf(&["3 C T GT 0|1 x|9"])];
    assert_eq!(load(FASTA, &vcfs, |_| {}).unwrap().samples().len(), 0);
    let text = load(FASTA, &vcfs, |it| it.samples = Some(vec!["a".into()])).unwrap();
    assert_eq!(text.haplotypes(), ["a#1", "a#2"]);
    fails(
        load(FASTA, &vcfs, |it| it.haplotypes = true),
        &["line 2", "sample 'b'", "'x|9' is not a GT"],
    );
}

#[test]
fn faulty_calls_are_named() {
    fails(panel(&["3 C T GT 0|2"]), &["0.vcf, line 2", "sample 'a'", "allele 2"]);
    fails(panel(&["3 C T GT 0|1 0|0", "4 C T GT 0|0"]), &["line 3", "2 samples", "has 1"]);
    fails(panel(&["3 C T GT 0|1", "4 C T GT 0|0 0|0"]), &["line 3", "has more"]);
    fails(panel(&[&format!("3 C T GT {}0", "0|".repeat(255))]), &["more than 255"]);
    let repeated = vcf(&["3 C T GT 0 0"]).replace("\tb", "\ta");
    fails(load(FASTA, &[repeated], |it| it.haplotypes = true), &["'a' is repeated"]);
}

#[test]
fn haplotypes_need_an_input_that_has_them() {
    let sites = tabbed(&[COLUMNS, "c 3 . C T . . ."]);
    fails(load(FASTA, &[&sites], |it| it.haplotypes = true), &["0.vcf", "no sample columns"]);
    fails(panel(&["3 C T DP 7"]), &["no record has GT"]);
    let mut options = LoadOptions::default();
    options.haplotypes = true;
    fails(Text::from_bytes("t", FASTA.as_bytes(), &options), &["no haplotypes", "--vcf"]);
    fails(Text::from_bytes("t", b"A{C,G}", &options), &["no haplotypes", "--sources"]);
    let with_haplotypes = query(&panel(&["3 C T GT 0|1"]).unwrap());
    let text = load(FASTA, &[sites], |_| {}).unwrap();
    fails(index(&["AAC"], 0).hits(&text, &with_haplotypes), &["no haplotypes"]);
}

#[test]
fn an_unknown_sample_is_an_error() {
    let with = |names: &[&str]| {
        let names = names.iter().map(|&name| name.into()).collect();
        load(FASTA, &[vcf(&["3 C T GT 0|1 0|0"])], |it| it.samples = Some(names))
    };
    fails(with(&["b", "A"]), &["no sample 'A'", "2 samples, such as 'a'"]);
    fails(with(&[]), &["list of samples is empty"]);
}

#[test]
fn a_name_that_is_not_utf8_gets_a_note() {
    let file = vcf(&["3 C T GT 0|1"]).replace("\ta\n", "\tZo?\n");
    let file: Vec<u8> = file.bytes().map(|byte| if byte == b'?' { 0xeb } else { byte }).collect();
    let text = load(FASTA, &[file], |it| it.haplotypes = true).unwrap();
    assert_eq!(text.samples(), ["Zoë"]);
    assert!(text.report().notes()[0].contains("read as Windows-1252"));
}

#[test]
fn the_samples_column_lists_any_set_of_names_as_text() {
    let mut rng = fastrand::Rng::with_seed(1);
    for count in [1, 63, 64, 65, 128, 200] {
        let names: Vec<_> = (0..count).map(|sample| format!("={sample}")).collect();
        let mut vcf = tabbed(&[&format!("{COLUMNS} FORMAT {}", names.join(" "))]);
        let mut expected = Vec::new();
        for (position, share) in [(1, 1.0), (2, 0.98), (3, 0.5), (4, 0.05)] {
            let has: Vec<_> = (0..count).map(|it| it == count - 1 || rng.f32() < share).collect();
            let calls: String = has.iter().map(|&has| if has { " 1" } else { " 0" }).collect();
            vcf += &tabbed(&[&format!("c {position} . A C . . . GT{calls}")]);
            let own = names.iter().zip(has).filter(|it| it.1).map(|it| format!("{}#1", it.0));
            expected.push(format!("'{}", own.collect::<Vec<_>>().join(",")));
        }
        let text = load(">c\nAAAA\n", &[vcf], |it| it.haplotypes = true).unwrap();
        assert_eq!(hits(&text, "C", 0, "samples"), expected);
    }
}
