use edsmatch::{LoadOptions, Text};

use crate::packed;

fn sample() -> Vec<u8> {
    let mut options = LoadOptions::default();
    (options.msa, options.haplotypes, options.tile_letters) = (true, true, Some(8));
    packed(&Text::from_bytes("rows", b">a\nGAT-ACAG\n>b\nGATTACCG\n", &options).unwrap())
}

fn refusal(bytes: &[u8]) -> String {
    Text::from_bytes("sample.edsx", bytes, &LoadOptions::default()).unwrap_err().to_string()
}

#[test]
fn a_flipped_bit_is_noticed_wherever_it_is() {
    let mut bytes = sample();
    Text::from_bytes("sample.edsx", &bytes, &LoadOptions::default()).unwrap();
    for at in 0..bytes.len() {
        bytes[at] ^= 1 << (at % 8);
        assert!(refusal(&bytes).starts_with("sample.edsx"), "byte {at}");
        bytes[at] ^= 1 << (at % 8);
    }
}

#[test]
fn a_truncated_file_is_called_that() {
    let bytes = sample();
    for length in 8..bytes.len() {
        assert!(refusal(&bytes[..length]).contains("truncated"), "{length} bytes");
    }
}

#[test]
fn a_newer_version_asks_for_an_upgrade() {
    let mut bytes = sample();
    bytes[8] = 200;
    let message = refusal(&bytes);
    assert!(message.contains("version 200") && message.contains("upgrade"), "{message}");
}
