//! BCF as bcftools writes it, against the VCF that it was made from.

use std::io::Read;

use edsmatch::{LoadOptions, RefMismatch};

use crate::support::*;

fn uncompressed() -> Vec<u8> {
    let mut bytes = Vec::new();
    flate2::read::MultiGzDecoder::new(&fixture("forms.bcf")[..]).read_to_end(&mut bytes).unwrap();
    bytes
}

#[test]
fn a_bcf_gives_what_its_vcf_does() {
    let settings: [fn(&mut LoadOptions); 5] = [
        |_| {},
        |it| it.pass_only = true,
        |it| it.min_af = Some(0.2),
        |it| it.haplotypes = true,
        |it| it.samples = Some(vec!["man".into(), "triploid".into()]),
    ];
    let mut tables = Vec::new();
    for set in settings {
        let [vcf, bcf, plain] =
            [fixture("forms.vcf"), fixture("forms.bcf"), uncompressed()].map(|file| {
                let text = load(fixture("forms.fa"), &[file], set).unwrap();
                let index = index(&["NNNNNNNN", "TTT", "CGC"], 0);
                table(&index, &text, &query(&text)).unwrap() + &tallies(&text)
            });
        assert_eq!([&bcf, &plain], [&vcf; 2]);
        assert!(!tables.contains(&vcf), "each setting matters");
        tables.push(vcf);
    }
}

#[test]
fn a_truncated_bcf_is_an_error() {
    let (whole, plain) = (fixture("forms.bcf"), uncompressed());
    for cut in [&whole[..whole.len() - 28], &plain[..plain.len() - 1], &plain[..40], &plain[..6]] {
        fails(load(fixture("forms.fa"), &[cut], |_| {}), &["0.vcf", "truncated"]);
    }
}

#[test]
fn another_version_is_refused() {
    let mut file = uncompressed();
    file[3] = 4;
    fails(load(fixture("forms.fa"), &[file], |_| {}), &["only BCF 2.1 and 2.2"]);
}

#[test]
fn damage_is_an_error_or_another_text_and_never_a_panic() {
    let (fasta, index, mut refused) = (fixture("forms.fa"), index(&["NNNN"], 0), 0);
    for (seed, whole) in (0..2000).zip([uncompressed(), fixture("forms.vcf")].iter().cycle()) {
        let (mut rng, mut file) = (fastrand::Rng::with_seed(seed), whole.clone());
        for _ in 0..rng.usize(1..4) {
            file[rng.usize(..whole.len())] =
                [rng.u8(..), whole[rng.usize(..whole.len())]][rng.usize(..2)];
        }
        match load(&fasta, &[file], |it| {
            (it.haplotypes, it.ref_mismatch) = (true, RefMismatch::Skip)
        }) {
            Ok(text) => _ = table(&index, &text, &query(&text)).unwrap(),
            Err(error) => refused += usize::from(error.to_string().contains("0.vcf")),
        }
    }
    assert!((500..1900).contains(&refused), "{refused}");
}
