//! Lists of patterns in every layout, and the patterns in them.
#![no_main]

use edsmatch::{Engine, Format, Index, LoadOptions, PatternFileOptions, QueryOptions, Text};
use edsmatch_fuzz::{ED_STRING, Flags};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((mut flags, file)) = Flags::split(input) else { return };
    let mut index = Index::new(flags.take().into(), flags.alphabet()).unwrap();
    let mut column = |choices: [&str; 2]| {
        let (is_set, choice) = (flags.take(), usize::from(flags.take()));
        is_set.then(|| choices[choice].to_owned())
    };
    let mut options = PatternFileOptions::default();
    options.sequence_column = column(["2", "sequence"]);
    options.name_column = column(["1", "name"]);
    if index.add_patterns_from_bytes("list", file, &options).is_err() {
        return assert_eq!(index.pattern_count(), 0);
    }
    assert!(index.pattern_count() > 0);

    let mut load_options = LoadOptions::default();
    load_options.alphabet = index.alphabet();
    let text = Text::from_bytes("text", ED_STRING, &load_options).unwrap();
    let [scalar, auto] = [Engine::Scalar, Engine::Auto].map(|engine| {
        let (mut options, mut table) = (QueryOptions::default(), Vec::new());
        options.engine = engine;
        index.write(&text, &options, Format::Count, &mut table).unwrap();
        String::from_utf8(table).unwrap()
    });
    assert_eq!(auto, scalar);
    // No name breaks a row.
    assert_eq!(auto.lines().count(), 1 + index.pattern_count() * (index.k() as usize + 1));
    assert!(auto.lines().all(|row| row.split('\t').count() == 3));
});
