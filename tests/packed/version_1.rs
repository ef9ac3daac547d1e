//! Files of format version 1, which every release must open whole. They are never rewritten; the
//! texts that they were packed from lie beside them.

use std::path::{Path, PathBuf};

use edsmatch::{Alphabet, Engine, Format, Index, LoadOptions, QueryOptions, Text};

fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/packed/version_1").join(name)
}

fn rows(text: &Text, engine: Engine, haplotypes: bool) -> String {
    let mut index = Index::new(2, Alphabet::Dna).unwrap();
    for pattern in ["GATTACA", "CCGTAGC", "ACGTTGCA"] {
        index.add_pattern(None, pattern).unwrap();
    }
    let (mut options, mut rows) = (QueryOptions::default(), Vec::new());
    (options.engine, options.haplotypes, options.tuning.eager) = (engine, haplotypes, true);
    index.write(text, &options, Format::Tsv, &mut rows).unwrap();
    String::from_utf8(rows).unwrap()
}

fn assert_same(name: &str, source: &Text, options: &LoadOptions) {
    let packed = Text::open(fixture(name), options).unwrap();
    assert_eq!((packed.samples(), packed.haplotypes()), (source.samples(), source.haplotypes()));
    for haplotypes in [false, true] {
        let expected = rows(source, Engine::Scalar, haplotypes);
        assert!(expected.lines().count() > 20);
        for engine in [Engine::Scalar, Engine::Simd] {
            assert_eq!(rows(&packed, engine, haplotypes), expected);
        }
    }
}

fn variants(samples: Option<Vec<String>>) {
    let mut options = LoadOptions::default();
    options.samples = samples;
    let mut with_vcf = options.clone();
    (with_vcf.vcfs, with_vcf.haplotypes) = (vec![fixture("variants.vcf")], true);
    assert_same("variants.edsx", &Text::open(fixture("variants.fa"), &with_vcf).unwrap(), &options);
}

#[test]
fn variants_with_facts_and_genotypes() {
    variants(None);
}

#[test]
fn some_of_the_samples() {
    variants(Some(vec!["unphased".into(), "haploid".into()]));
}

#[test]
fn what_was_skipped_is_still_reported() {
    let text = Text::open(fixture("variants.edsx"), &LoadOptions::default()).unwrap();
    let skipped = text.report().tallies().iter().filter(|tally| tally.skipped);
    assert!(
        skipped
            .map(|tally| (&*tally.key, tally.count))
            .any(|tally| tally == ("symbolic_alleles", 1))
    );
}

#[test]
fn segments_with_sources() {
    let mut options = LoadOptions::default();
    options.sources = Some(fixture("segments.edss"));
    let source = Text::open(fixture("segments.eds"), &options).unwrap();
    assert_same("segments.edsx", &source, &LoadOptions::default());
}
