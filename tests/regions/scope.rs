//! A text that was loaded for a region cannot pass for the whole.

use edsmatch::{EdsOptions, ErrorKind, LoadOptions, Progress, QueryOptions, Result, Text};

use crate::support::*;

/// Texts of each kind, loaded for `t:5-8` and three letters.
fn texts() -> [Text; 4] {
    let (fasta, folder, mut options) =
        (">t\nACGTACGTACGT\n>u\nACGT\n", Folder::new(), LoadOptions::default());
    let whole = Text::from_bytes("t", fasta.as_bytes(), &options).unwrap();
    whole.save(folder.path("t.edsx"), &Progress::default()).unwrap();
    (options.region, options.longest_pattern) = (Some("t:5-8".into()), 3);
    [
        Text::from_bytes("t", fasta.as_bytes(), &options),
        Text::from_bytes("t", b"ACGTA{C,G}GTACGT", &options),
        Text::open(folder.path("t.edsx"), &options),
        load(fasta, &["t\t6\t.\tC\tG"], |it| {
            (it.region, it.longest_pattern) = (options.region.clone(), 3)
        }),
    ]
    .map(Result::unwrap)
}

fn ends(text: &Text, pattern: &str, region: Option<&str>) -> Result<Vec<u64>> {
    let mut options = QueryOptions::default();
    (options.region, options.strands) = (region.map(String::from), edsmatch::Strands::Forward);
    Ok(index(&[pattern], 0).hits(text, &options)?.iter().map(|hit| hit.end).collect())
}

#[test]
fn its_region_is_the_default_of_queries() {
    for text in texts() {
        assert_eq!(ends(&text, "NNN", None).unwrap(), [5, 6, 7, 8]);
        assert_eq!(ends(&text, "NN", Some("t:6-7")).unwrap(), [6, 7]);
    }
}

#[test]
fn other_regions_and_longer_patterns_are_refused() {
    for text in texts() {
        for region in ["t:4-8", "t:5-9", "t:5", "t", "u", "u:5-8"] {
            fails(ends(&text, "NNN", Some(region)), &["loaded for the region 't:5-8'", region]);
        }
        fails(ends(&text, "NNN", Some("t:8-5")), &["FROM <= TO"]);
        fails(ends(&text, "NNNN", None), &["up to 3 letters", "has 4"]);
        assert_eq!(ends(&text, "NNNN", None).unwrap_err().kind(), ErrorKind::Usage);
    }
}

#[test]
fn it_cannot_be_saved_or_converted() {
    for text in texts() {
        let (folder, mut out) = (Folder::new(), Vec::new());
        fails(text.save(folder.path("t.edsx"), &Progress::default()), &["region 't:5-8'"]);
        fails(text.write_eds(&mut out, &EdsOptions::default()), &["region 't:5-8'"]);
        assert!(out.is_empty() && !folder.path("t.edsx").exists());
    }
}

#[test]
fn the_load_checks_the_region() {
    let mut options = LoadOptions::default();
    options.region = Some("elsewhere".into());
    for text in [">t\nACGT\n", "A{C,G}"] {
        fails(Text::from_bytes("t", text.as_bytes(), &options), &["no contig 'elsewhere'"]);
    }
}
