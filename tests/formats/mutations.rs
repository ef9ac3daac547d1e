//! Whatever is done to a file, reading it gives a value or an error that names it.

use edsmatch::{Alphabet, Index, PatternFileOptions};
use fastrand::Rng;

use crate::support::*;

const SAMPLES: [&str; 7] = [
    "AC{G,ε,T}E{}\nac",
    ">a x\nAC-T\n;c\n>b\nA.GT\n",
    "CLUSTAL W\n\na AC 2\nb A-\n  *\n\na T\nb T\n",
    "@a\nACGT\n+\nIIII\n",
    "Title\n\"name\",sequence\n\"a\"\"\",5'-ACG TTG-3'\n#b,[NGG]\n",
    "a\tACGTACGT\t1\nb\tTTGA\n",
    "a  ACGTACGT\nb TTGA\n",
];

fn mutated(rng: &mut Rng) -> Vec<u8> {
    let mut file = rng.choice(SAMPLES).unwrap().as_bytes().to_vec();
    for _ in 0..rng.usize(1..5) {
        let donor = rng.choice(SAMPLES).unwrap().as_bytes();
        let (at, from) = (rng.usize(..=file.len()), rng.usize(..donor.len()));
        let removed = at..file.len().min(at + rng.usize(..6));
        match rng.u8(..8) {
            0 => file.truncate(at),
            1 => drop(file.splice(removed, [rng.u8(..)])),
            _ => drop(file.splice(removed, donor[from..].iter().copied().take(rng.usize(..4)))),
        }
    }
    file
}

#[test]
fn no_damage_causes_a_panic() {
    let mut rng = Rng::with_seed(7);
    for _ in 0..10_000 {
        let file = mutated(&mut rng);
        let alphabet = if rng.bool() { Alphabet::Dna } else { Alphabet::Bytes };
        let text = load_with(&file, &options(|it| (it.alphabet, it.msa) = (alphabet, rng.bool())));

        let mut columns = PatternFileOptions::default();
        let mut column = || ["1", "2", "name"].get(rng.usize(..9)).map(|&it| it.to_owned());
        (columns.sequence_column, columns.name_column) = (column(), column());
        let mut index = Index::new(0, alphabet).unwrap();
        let list = index.add_patterns_from_bytes("sample.txt", &file, &columns);
        assert_eq!(list.is_ok(), index.pattern_count() > 0);
        for error in [text.err(), list.err()].into_iter().flatten() {
            assert!(error.to_string().starts_with("sample.txt"), "{error}");
        }
    }
}
