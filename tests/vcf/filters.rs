//! `--pass-only` and `--min-af`.

use edsmatch::{LoadOptions, Text};

use crate::support::*;

/// A SNP at each position, with these values of ALT, FILTER and INFO.
fn filtered(records: &[&str], set: impl FnOnce(&mut LoadOptions)) -> Text {
    let line = |(record, at): (&&str, u32)| {
        tabbed(&[&format!("c {at} . A {}", record.replacen(' ', " . ", 1))])
    };
    load(">c\nAAAAAAAAAA\n", &[records.iter().zip(1..).map(line).collect::<String>()], set).unwrap()
}

#[test]
fn pass_only_keeps_pass_and_missing_filters() {
    let records = ["C PASS .", "C . .", "C q10 .", "C pass .", "C,G PASS;q10 ."];
    assert_eq!(hits(&filtered(&records, |_| {}), "C", 0, "end").len(), 5);
    let text = filtered(&records, |it| it.pass_only = true);
    assert_eq!(hits(&text, "C", 0, "end"), ["1", "2", "4"]);
    assert_eq!(tallies(&text), "applied_alleles=3 filtered_records=2");
}

#[test]
fn min_af_takes_af_or_else_ac_and_an() {
    let records = [
        "C . AF=0.1",
        "C . EUR_AF=0.9;AF=9.9e-2;MAF=0.9",
        "G,C . AF=0.05,0.5",
        "G,C . AN=20;AC=1,2",
        "C . AF=0.01;AC=9;AN=10",
        "C . AF=.;AC=1;AN=4",
        "C . AC=0;AN=0",
        "C . .",
        "C,G . AF=0.001",
    ];
    let text = filtered(&records, |it| it.min_af = Some(0.1));
    assert_eq!(
        hits(&text, "C", 0, "end af"),
        ["1 0.1", "3 0.5", "4 0.1", "6 0.25", "7 .", "8 .", "9 ."]
    );
    assert_eq!(tallies(&text), "applied_alleles=8 alleles_without_frequency=4 rare_alleles=4");
}

#[test]
fn it_is_said_if_no_variant_is_left() {
    let text = filtered(&["C q10 AF=0.5", "C . AF=0.01"], |it| {
        (it.pass_only, it.min_af) = (true, Some(0.1))
    });
    assert_eq!(tallies(&text), "filtered_records=1 rare_alleles=1");
    assert!(text.report().notes()[0].starts_with("no variant is left from"));
}

#[test]
fn a_frequency_lies_between_0_and_1() {
    fails(load(">c\nA\n", &[COLUMNS], |it| it.min_af = Some(5.0)), &["between 0 and 1"]);
}
