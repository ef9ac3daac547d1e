//! The C ABI: checks arguments and forwards. cbindgen writes `include/edsmatch.h` from this
//! module, so the items have their C names, and their comments are those of the header.
//!
//! The rules at the top of the header (see `cbindgen.toml`) are the safety contract of every
//! `unsafe extern "C"` function here.
#![allow(non_camel_case_types)]

mod args;
mod batch;
mod callbacks;
mod constants;
mod guard;
mod names;
mod panics;
mod records;

// The exported functions, in the order in which the header has them.
mod version;

mod status;

mod report;

mod load_options;

mod text;

mod builder;

mod pattern_options;

mod index;

mod query_options;

mod hits;

mod query;

mod stream;

mod write_options;

mod write;
