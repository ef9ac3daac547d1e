//! A pigeonhole filter for many probes: of k + 1 disjoint seeds, one occurs without a mismatch.
//!
//! It reads the same tape as the vector kernel and looks up every word that the base sets can
//! spell, so it stays exact across variants.

mod lookup;
mod table;

pub(crate) use table::SeedTable;
