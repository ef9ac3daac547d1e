//! VCF and BCF on a fixed reference, and `.edss` on a fixed ED-string.
#![no_main]

use edsmatch::{LoadOptions, RefMismatch, Text};
use edsmatch_fuzz::{ED_STRING, Flags, REFERENCE, check_text, temporary_file};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((mut flags, content)) = Flags::split(input) else { return };
    let (mut options, file) = (LoadOptions::default(), temporary_file(content));
    options.haplotypes = !flags.take();
    options.samples = flags.take().then(|| vec!["1".into()]);
    let text = if content.first().is_some_and(u8::is_ascii_digit) {
        options.sources = Some(file.path().into());
        ED_STRING
    } else {
        options.vcfs = vec![file.path().into(); 1 + usize::from(flags.take())];
        options.pass_only = flags.take();
        options.min_af = flags.take().then_some(0.25);
        options.ref_mismatch = if flags.take() { RefMismatch::Error } else { RefMismatch::Skip };
        REFERENCE
    };
    if let Ok(text) = Text::from_bytes("text", text, &options) {
        check_text(&text);
    }
});
