use edsmatch::{Result, Text};

use crate::support::*;

fn aligned(content: impl AsRef<[u8]>) -> Result<Text> {
    load_with(content, &options(|it| it.msa = true))
}

const FASTA: &str = ">r1\nAC-GT--A\nC\n>r2\nac.cuG-AC\n>r3 third\nAC-GTG-A-\n>r4\nAC-CT-.AC\n";
const CLUSTAL: &str = "CLUSTAL W (1.83) multiple sequence alignment\n\n\n\
    r1   AC-GT 4\nr2   ac.cu 4\nr3   AC-GT 4\nr4   AC-CT 4\n     **  *\n\n\
    r1   --AC\nr2   G-AC\nr3   G-A-\nr4   -.AC\n       *:\n";
const SEGMENTS: &str = "{AC}{G,C}{T}{,G}{A}{C,}";

#[test]
fn fasta_and_clustal_give_the_same_segments() {
    for file in resaved(FASTA).into_iter().chain(resaved(CLUSTAL)) {
        assert_eq!(segments(aligned(file)), SEGMENTS);
    }
}

#[test]
fn clustal_needs_no_flag() {
    assert_eq!(segments(load(CLUSTAL)), SEGMENTS);
    assert_eq!(segments(load("MUSCLE (3.8) multiple sequence alignment\na AC\nb AG")), "{A}{C,G}");
}

#[test]
fn clustal_with_any_title_or_from_a_web_page() {
    for title in ["CLUSTAL", "CLUSTALW 2.1", "CLUSTAL\tO(1.2.4)"] {
        assert_eq!(segments(load(format!("{title}\n\na AC\nb AG\n"))), "{A}{C,G}");
    }
    assert_eq!(segments(load(CLUSTAL.replace(' ', "\u{a0}"))), SEGMENTS);
}

#[test]
fn a_column_of_gaps_splits_no_run() {
    assert_eq!(segments(aligned(">a\n-A-CA-C-\n>b\n-A-CG-T-\n")), "{AC}{AC,GT}");
}

#[test]
fn varying_columns_can_spell_one_string() {
    assert_eq!(segments(aligned(">a\nCA-T\n>b\nC-AT\n")), "{C}{A}{T}");
}

#[test]
fn proteins_are_aligned_as_bytes() {
    let mut options = bytes_alphabet();
    options.msa = true;
    assert_eq!(segments(load_with(">a\nME-l*\n>b\nM.KL*\n", &options)), "{M}{El,KL}{*}");
}

#[test]
fn rows_become_haplotypes() {
    for file in [FASTA, CLUSTAL] {
        let text = load_with(file, &options(|it| (it.msa, it.haplotypes) = (true, true))).unwrap();
        assert_eq!(text.samples(), ["r1", "r2", "r3", "r4"]);
    }
}

#[test]
fn names_must_differ_only_for_haplotypes() {
    for file in [">Homo sapiens\nAC\n>Homo erectus\nAG\n", "CLUSTAL O\n\nHomo AC\nHomo AG\n"] {
        assert_eq!(segments(aligned(file)), "{A}{C,G}");
        let options = options(|it| (it.msa, it.haplotypes) = (true, true));
        fails(load_with(file, &options), &["'Homo' is repeated"]);
    }
}

#[test]
fn faults_are_named() {
    fails(aligned(">a\nACGT\n>b\nACG\n>c\nACGT\n>d\n"), &["'a' has 4", "'b' has 3, 'd' has 0"]);
    fails(aligned(">a\nAC?T\n"), &["line 2", "'?'"]);
    fails(load("CLUSTAL W\n\na AC\nb AG\n\na TT\n"), &["sample.txt", "'b' has 2"]);
    fails(load("CLUSTAL W\n\na AC\nb AG\n\nb TT\n"), &["line 6", "expected the row 'a'"]);
    fails(load("CLUSTAL W\n\na AC\nb\n"), &["line 4", "name and its letters"]);
    fails(load("CLUSTAL W\n\na A?\n"), &["line 3", "'?'"]);
    fails(load("CLUSTAL W\n"), &["no rows"]);
}
