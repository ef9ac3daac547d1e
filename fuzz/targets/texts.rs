//! `.eds`, FASTA and alignments, in any encoding and compression.
#![no_main]

use edsmatch::{LoadOptions, Text};
use edsmatch_fuzz::{Flags, check_text};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((mut flags, file)) = Flags::split(input) else { return };
    let mut options = LoadOptions::default();
    options.alphabet = flags.alphabet();
    (options.msa, options.haplotypes) = (flags.take(), flags.take());
    options.tile_letters = flags.take().then_some(64);
    if let Ok(text) = Text::from_bytes("text", file, &options) {
        check_text(&text);
    }
});
