//! The `.edsx` format.

#[path = "../common/mod.rs"]
mod common;
mod damage;
mod huge;
mod round_trip;
mod version_1;

use edsmatch::{Progress, Text};

fn packed(text: &Text) -> Vec<u8> {
    let folder = tempfile::tempdir().unwrap();
    text.save(folder.path().join("packed"), &Progress::default()).unwrap();
    std::fs::read(folder.path().join("packed")).unwrap()
}
