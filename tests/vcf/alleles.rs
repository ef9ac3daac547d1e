//! What each form of REF and ALT does to the text.

use edsmatch::{EdsOptions, RefMismatch, Result, Text};

use crate::support::*;

const FASTA: &str = ">c\nGATTACAGNRCC\n";

/// Records are `POS REF ALT`, and perhaps INFO.
fn vcf(records: &[&str]) -> String {
    let line = |record: &&str| {
        let fields: Vec<_> = record.split(' ').chain(["."]).collect();
        tabbed(&[&format!("c {} . {} {} . . {}", fields[0], fields[1], fields[2], fields[3])])
    };
    tabbed(&[COLUMNS]) + &records.iter().map(line).collect::<String>()
}

fn with(records: &[&str]) -> Result<Text> {
    load(FASTA, &[vcf(records)], |_| {})
}

fn eds(text: &Text) -> String {
    let mut out = Vec::new();
    text.write_eds(&mut out, &EdsOptions::default()).unwrap();
    String::from_utf8(out).unwrap().trim_end().into()
}

#[test]
fn alleles_are_trimmed_one_by_one() {
    for (record, expected) in [
        ("2 A C,T", "G{A,C,T}TTACAGNRCC"),
        ("2 att a", "GA{TT,}ACAGNRCC"),
        ("2 ATT AT", "GA{T,}TACAGNRCC"),
        ("2 ATTA ATTTA", "GA{,T}TTACAGNRCC"),
        ("2 ATTA ACTA,ATTG", "GA{T,C}T{A,G}CAGNRCC"),
        ("2 AT GCC", "G{AT,GCC}TACAGNRCC"),
        ("3 U C", "GA{T,C}TACAGNRCC"),
        ("2 A ANN", "GA{,NN}TTACAGNRCC"),
        ("1 GA A", "{G,}ATTACAGNRCC"),
        ("1 G CCG", "{,CC}GATTACAGNRCC"),
        ("12 C CA", "GATTACAGNRCC{,A}"),
        ("2 A *,G", "G{A,G}TTACAGNRCC"),
        ("2 A G,<NON_REF> END=2", "G{A,G}TTACAGNRCC"),
    ] {
        assert_eq!(eds(&with(&[record]).unwrap()), expected, "{record}");
    }
}

#[test]
fn symbolic_deletions_reach_from_after_pos_through_end() {
    for record in [
        "2 A <DEL> END=5",
        "2 N <DEL> SVTYPE=DEL;CIEND=-9,9;END=5",
        "2 ATTA <DEL> END=5",
        "2 AT <DEL> END=5",
        "2 ATTA <DEL>",
        "2 A <del> SVLEN=-3",
        "2 A <DEL:ME:ALU> SVLEN=3",
        "2 A <DEL> SVLEN=-1;END=5",
        "2 A <CN2>,<CN0> END=5",
        "2 A <DUP>,<DEL> SVLEN=7,3",
    ] {
        assert_eq!(eds(&with(&[record]).unwrap()), "GA{TTA,}CAGNRCC", "{record}");
    }
    assert_eq!(eds(&with(&["0 N <DEL> END=2"]).unwrap()), "{GA,}TTACAGNRCC");
}

#[test]
fn what_is_not_used_is_counted_allele_by_allele() {
    for (record, counted) in [
        ("2 A G,<*>,<NON_REF>,*,.,A END=9", "empty_alleles=5"),
        ("2 A <INS>,G,<DUP:TANDEM>,<DELX>,A<ctg1>", "symbolic_alleles=4"),
        ("2 A A[c:9[,]x:1]A,.A,A.,G", "breakend_alleles=4"),
        ("2 A <DEL>,G", "deletions_without_length=1"),
        ("2 A <DEL>,G END=2", "deletions_without_length=1"),
        ("2 A <DEL>,G END=13", "alleles_past_contig=1"),
    ] {
        let text = with(&[record]).unwrap();
        assert_eq!(eds(&text), "G{A,G}TTACAGNRCC", "{record}");
        assert_eq!(tallies(&text), format!("applied_alleles=1 {counted}"), "{record}");
    }
    let text = with(&["11 CCA C", "0 C T", "13 N ]c:3]N"]).unwrap();
    assert_eq!(tallies(&text), "breakend_alleles=1 alleles_past_contig=2");
}

#[test]
fn a_gvcf_block_deletes_nothing() {
    let text = with(&["1 G <NON_REF> END=6", "7 A . END=9", "10 R <*> END=12"]).unwrap();
    assert_eq!(eds(&text), "GATTACAGNRCC");
    assert!(text.report().to_string().contains("no variant is left"));
}

#[test]
fn records_may_be_unsorted_and_repeated() {
    let text = with(&["6 C T", "2 A G", "6 C G", "5 AC AT", "2 A G"]).unwrap();
    assert_eq!(eds(&text), "G{A,G}TTA{C,T,G}AGNRCC");
    assert_eq!(tallies(&text), "applied_alleles=3 repeated_alleles=2");
}

#[test]
fn records_at_one_position_combine_unless_they_overlap() {
    let text = with(&["2 A C", "2 A AGG", "2 A ACC", "2 ATT A", "3 T G"]).unwrap();
    assert_eq!(hits(&text, "GCGGACA", 0, "alleles"), ["2:A>C,2:A>AGG,2:ATT>A"]);
    assert_eq!(hits(&text, "GAGGCCTT", 0, "alleles"), [""; 0]);
    assert_eq!(hits(&text, "GAGACA", 0, "alleles"), [""; 0]);
}

#[test]
fn hits_name_alleles_as_the_file_has_them() {
    let records =
        ["c 2 . atta ATCA . . .", "c 4 rs1;rs2 T C . . AF=0.25", "c 6 del N <DEL> . . END=7"];
    let text = load(FASTA, &[tabbed(&records)], |_| {}).unwrap();
    let expected = "1 8 2:ATTA>ATCA,6:N><DEL> rs1;rs2,del 0.25";
    assert_eq!(hits(&text, "ATCACG", 0, "start end alleles ids af"), [expected]);
}

#[test]
fn ref_agrees_with_n_and_compatible_codes() {
    let text = with(&["9 C T", "10 G T", "2 N C", "6 Y A"]).unwrap();
    assert_eq!(eds(&text), "G{A,C}TTA{C,A}AG{N,T}{R,T}CC");
    fails(with(&["10 C T"]), &["REF at c:10 is 'C', but the reference has 'R'"]);
}

#[test]
fn a_wrong_ref_is_an_error_or_is_counted() {
    // The second agrees only with the reference that the first has changed.
    let records = ["3 T G", "3 GT G,C"];
    let message =
        ["0.vcf, line 3", "c:3", "'GT'", "'TT'", "another genome build", "--ref-mismatch"];
    fails(with(&records), &message);
    fails(with(&["99 A C"]), &["c:99", "the contig ends at 12"]);

    let text = load(FASTA, &[vcf(&records)], |it| it.ref_mismatch = RefMismatch::Skip).unwrap();
    assert_eq!(eds(&text), "GA{T,G}TACAGNRCC");
    assert_eq!(tallies(&text), "applied_alleles=1 ref_mismatch_records=1");
}
