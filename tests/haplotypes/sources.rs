//! Haplotypes that are listed outright: `.edss` files and the rows of alignments.

use edsmatch::{LoadOptions, Result, Text};

use crate::support::*;

fn with_sources(edss: &str, samples: Option<&[&str]>) -> Result<Text> {
    let (folder, mut options) = (Folder::new(), LoadOptions::default());
    options.sources = Some(folder.write("t.edss", edss));
    options.samples = samples.map(|names| names.iter().map(|&name| name.into()).collect());
    Text::from_bytes("t.eds", b"A{C,G}{T}{A,C,G}", &options)
}

fn spellings(text: Result<Text>) -> Vec<String> {
    hits(&text.unwrap(), "ANTN", 0, "sequence samples")
}

#[test]
fn the_last_alternative_takes_the_remaining_sources() {
    for edss in [
        "4\n{0,2}{{0}{1,3}}",
        "4\n{{2,0}}{{0}{3,1}}\n",
        "\u{feff}\r\n4 \r\n{0, 2}\r\n{ {0}\r\n{1,3} }\r\n\r\n",
    ] {
        assert_eq!(spellings(with_sources(edss, None)), ["ACTA 0", "AGTC 1,3", "ACTG 2"], "{edss}");
    }
    assert_eq!(spellings(with_sources("2\n{}{{}{}}", None)), ["ACTA .", "AGTG 0,1"]);
}

#[test]
fn sources_can_be_chosen() {
    let edss = "4\n{0,2}{{0}{1,3}}";
    assert_eq!(spellings(with_sources(edss, Some(&["3", "2"]))), ["ACTA .", "AGTC 3", "ACTG 2"]);
    fails(with_sources(edss, Some(&["4"])), &["no sample '4'"]);
}

#[test]
fn faulty_sources_are_named() {
    for (edss, cause) in [
        ("", "empty"),
        ("{0}{{0}{1}}", "line 1: '{0}{{0}{1}}' is not a number of sources"),
        ("0\n{}{{}{}}", "not a number of sources"),
        ("99999999\n{}{{}{}}", "limit"),
        ("4\n{0}", "2 segments with several alternatives, but there are 1"),
        ("4\n{0}{{0}{1}}{2}", "there are more"),
        ("4\n{0}{1}", "group 2 (segment 3): 3 alternatives need 2 sets"),
        ("4\n{4}{{0}{1}}", "group 1 (segment 1): there is no source 4"),
        ("4\n{0}{{1}{1}}", "source 1 is listed twice"),
        ("4\n{0,}{{0}{1}}", "expected a number"),
        ("4\n{0}{{0}{1", "the end of the file"),
    ] {
        fails(with_sources(edss, None), &["t.edss", cause]);
    }
}

#[test]
fn rows_of_an_alignment_show_which_letter_a_genome_has_lost() {
    let alignment = b">ref\nTTAC-GTAA\n>same\nTTAC-GTAA\n>snp\nTTAT-GTAA\n>gap\nTT--CGTAA\n>unread\nTTAN-GTAA\n";
    let mut options = LoadOptions::default();
    (options.msa, options.haplotypes) = (true, true);
    let rows = |options: &LoadOptions| {
        hits(&Text::from_bytes("v", alignment, options).unwrap(), "ACGTA", 1, "diff samples")
    };
    assert_eq!(rows(&options), ["..... ref,same", "T.... gap", ".N... unread", ".T... snp"]);
    options.samples = Some(vec!["snp".into()]);
    assert_eq!(rows(&options), ["..... .", ".T... snp"]);
}
