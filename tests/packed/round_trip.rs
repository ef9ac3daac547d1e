use edsmatch::{Alphabet, Index, LoadOptions, QueryOptions, Text, TextBuilder};
use fastrand::Rng;

use crate::common::generate;
use crate::packed;

#[test]
fn a_packed_text_has_the_hits_of_the_brute_force_search() {
    let mut found = 0;
    for seed in 0..150 {
        let mut rng = Rng::with_seed(seed);
        let (lengths, k) = ([rng.usize(4..12), rng.usize(20..80)], rng.u32(..4));
        let case = generate::case(&mut rng, 400, &lengths, k, false);
        let original = case.text(rng.bool().then(|| rng.usize(50..300)));
        let bytes = packed(&original);
        let text = Text::from_bytes("packed", &bytes, &LoadOptions::default()).unwrap();
        let mut options = QueryOptions::default();
        options.tuning.eager = rng.bool();
        let (hits, _) = case.check(&text, &options, &case.expected());
        assert_eq!(hits, case.index().hits(&original, &options).unwrap(), "seed {seed}");
        assert!(packed(&text) == bytes, "seed {seed}: packing it again changed it");
        found += hits.len();
    }
    assert!(found > 1000);
}

#[test]
fn regions_that_tile_a_packed_contig_give_the_whole_run() {
    let mut found = 0;
    for seed in 0..100 {
        let mut rng = Rng::with_seed(seed);
        let (lengths, k) = ([rng.usize(4..12), rng.usize(20..80)], rng.u32(..4));
        let case = generate::case(&mut rng, 400, &lengths, k, false);
        let mut load = LoadOptions::default();
        (load.alphabet, load.tile_letters) = (case.alphabet, Some(rng.usize(50..200)));
        let mut builder = TextBuilder::new(&load);
        ["a", "b", "c"].iter().for_each(|name| case.model.add_to(&mut builder, name));
        let (whole, index) = (builder.finish().unwrap(), case.index());
        let rows = |text: &Text, region: &str| {
            let (mut options, mut out) = (QueryOptions::default(), Vec::new());
            (options.region, options.tuning.eager) = (Some(region.into()), true);
            index.write(text, &options, edsmatch::Format::Tsv, &mut out).unwrap();
            String::from_utf8(out).unwrap().split_once('\n').unwrap().1.to_owned()
        };
        let (bytes, mut tiled, mut from) = (packed(&whole), String::new(), 1);
        while from <= case.model.reference().len() {
            let to = from + rng.usize(..150);
            let region = format!("b:{from}-{to}");
            (load.region, load.longest_pattern) = (Some(region.clone()), lengths[1]);
            tiled += &rows(&Text::from_bytes("packed", &bytes, &load).unwrap(), &region);
            from = to + 1;
        }
        assert_eq!(tiled, rows(&whole, "b"), "seed {seed}");
        found += tiled.lines().count();
    }
    assert!(found > 1000);
}

#[test]
fn a_region_reads_no_other_contig() {
    let fasta = Text::from_bytes("two", b">a\nGATTACA\n>b\nCCCCCCC\n", &LoadOptions::default());
    let mut bytes = packed(&fasta.unwrap());
    let in_b = bytes.windows(7).position(|letters| letters == b"CCCCCCC").unwrap();
    bytes[in_b] = b'A';
    let open = |region: &str| {
        let mut options = LoadOptions::default();
        (options.region, options.longest_pattern) = (Some(region.into()), 7);
        Text::from_bytes("packed", &bytes, &options)
    };
    let mut index = Index::new(0, Alphabet::Dna).unwrap();
    index.add_pattern(None, "GATTACA").unwrap();
    assert_eq!(index.hits(&open("a").unwrap(), &QueryOptions::default()).unwrap().len(), 1);
    assert!(open("b").unwrap_err().to_string().contains("damaged"));
}

#[test]
fn options_that_came_too_late_are_refused() {
    let bytes = packed(&Text::from_bytes("text", b"AC{G,T}A", &LoadOptions::default()).unwrap());
    let refusal = |set: fn(&mut LoadOptions)| {
        let mut options = LoadOptions::default();
        set(&mut options);
        Text::from_bytes("packed", &bytes, &options).unwrap_err().to_string()
    };
    assert!(refusal(|options| options.pass_only = true).contains("--pass-only does not apply"));
    assert!(refusal(|options| options.haplotypes = true).contains("packed without haplotypes"));
}
