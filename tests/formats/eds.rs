use edsmatch::{LoadOptions, Text};

use crate::support::*;

#[test]
fn every_dialect_gives_the_same_segments() {
    for dialect in [
        "ACT{G,TT,}A{,C}",
        "{ACT}{G,TT,}{A}{,C}",
        "ACT{G,TT,E}A{E,C}",
        "ACT{G,TT,Ɛ}A{ε,C}",
        "acu{g,tU,e}a{ɛ,c}",
        "AC\nT{G,T\nT,\n}\nA{,C}\n",
        "ACT {G, TT, E}\tA { , C }",
    ] {
        for file in resaved(dialect) {
            assert_eq!(segments(load(file)), "{ACT}{G,TT,}{A}{,C}", "{dialect}");
        }
    }
}

#[test]
fn each_brace_pair_and_bare_run_is_a_segment() {
    assert_eq!(segments(load("A{C}{}{G}\n{T,A}E{E}")), "{A}{C}{}{G}{T,A}{}{}");
}

#[test]
fn repeated_alternatives_keep_their_order() {
    assert_eq!(segments(load("{C,A,C,,A,}")), "{C,A,C,,A,}");
}

#[test]
fn segments_of_single_letters_follow_the_same_rules() {
    assert_eq!(segments(load("e{a,u}{E,c}{g,e}{N,N}t{,,}")), "{}{A,T}{,C}{G,}{N,N}{T}{,,}");
    assert_eq!(segments(load_with("e{a,u}{E,c}", &bytes_alphabet())), "{e}{a,u}{E,c}");
    fails(load("{A,{C,G}}"), &["column 4", "'{' inside"]);
}

#[test]
fn e_is_a_letter_beside_other_letters() {
    assert_eq!(segments(load("{AE,EE,E}")), "{AE,EE,}");
}

#[test]
fn bytes_keep_case_spaces_and_e() {
    let text = load_with("to be{E,ε, or}\r\n not\n", &bytes_alphabet());
    assert_eq!(segments(text), "{to be}{E,ε, or}{ not}");
}

#[test]
fn the_contig_is_named_after_the_file() {
    for (file, name) in [("data/v1.2/chr1.eds.gz", "chr1"), (".hidden.eds", "hidden"), ("", "text")]
    {
        let text = Text::from_bytes(file, b"{A,C}", &LoadOptions::default()).unwrap();
        assert_eq!(names(&text), [name]);
    }
}

#[test]
fn a_plain_sequence_is_read_with_a_note() {
    let text = load("ACGT\nTTGA\n").unwrap();
    assert!(text.report().to_string().contains("one plain sequence"));
    assert_eq!(segments(Ok(text)), "{ACGTTTGA}");
    assert_eq!(load("AC{G,T}").unwrap().report().to_string(), "");
}

#[test]
fn faults_are_located() {
    fails(load("AC{G,T}\nA{C,{G}}"), &["sample.txt, line 2, column 5", "'{' inside"]);
    fails(load("AC{G,T}\r\n\r\nA}"), &["line 3, column 2", "'}' without"]);
    fails(load("A{C,G}\rAC,G"), &["line 2, column 3", "comma outside braces"]);
    fails(load("{A,C}A{C,\nG"), &["line 1, column 7", "never closed"]);
    fails(load("{A,C}A-C"), &["column 7", "'-' is not a letter"]);
    fails(load("{A,Cε}"), &["epsilon"]);
    fails(load("{A,εε}"), &["epsilon"]);
    fails(load(b"{A,C}\xce"), &["byte 0xCE"]);
}

#[test]
fn every_token_can_straddle_two_blocks() {
    let tail = "{ac,ε,gu}e{E,t\r\nt}{c,u}\r\n";
    for length in BLOCK - tail.len() - 1..=BLOCK {
        let file = "a".repeat(length) + tail;
        let expected = format!("{{{}}}{{AC,,GT}}{{}}{{,TT}}{{C,T}}", "A".repeat(length));
        assert!(segments(load(&file)) == expected, "{length}");
        fails(load(file + "A}"), &["line 3, column 2"]);
    }
}

#[test]
fn hard_shapes_load() {
    let sizes = |file: String| {
        let text = load(file).unwrap();
        let contig = &text.contigs()[0];
        (contig.segment_count().unwrap(), contig.allele_count(), contig.size())
    };
    assert_eq!(sizes("{,}".repeat(100_000)), (100_000, 100_000, 200_000));
    assert_eq!(sizes(format!("{{{}}}", ",".repeat(1_000_000))), (1, 1_000_000, 1_000_001));
    assert_eq!(sizes(format!("A{{,{}}}", "acgt".repeat(250_000))), (2, 1, 1_000_002));
}

#[test]
fn runs_of_every_length() {
    let both = |length: usize| {
        let run = &"acgu".repeat(100)[..length];
        (format!("{run}{{a,c}}{{{run},}}"), format!("{{{run}}}{{a,c}}{{{run},}}"))
    };
    let (file, expected): (String, String) = (1..400).map(both).unzip();
    assert!(segments(load(&file)) == expected.to_uppercase().replace('U', "T"));
    assert!(segments(load_with(&file, &bytes_alphabet())) == expected);
}
