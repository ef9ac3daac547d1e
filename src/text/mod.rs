//! The text model: contigs, each a reference with sites that may overlap, in flat arrays.

pub(crate) mod builder;
#[allow(unsafe_code)]
pub(crate) mod column;
pub(crate) mod contig;
mod detours;
mod directory;
pub(crate) mod facts;
pub(crate) mod haplotypes;
pub(crate) mod itinerary;
mod options;
pub(crate) mod place;
pub(crate) mod planes;
pub(crate) mod region;
pub(crate) mod report;
pub(crate) mod segments;
pub(crate) mod sites;
pub(crate) mod tape;
pub(crate) mod tokens;
pub(crate) mod traverse;
pub(crate) mod variants;

pub use builder::TextBuilder;
pub use contig::Contig;
pub use facts::Allele;
pub use options::{LoadOptions, RefMismatch};
pub use report::{Report, Tally};
pub use variants::Variant;

use crate::alphabet::Alphabet;
use haplotypes::Panel;
use region::Scope;

/// A pangenome, ready to be searched by any number of threads and indexes.
#[derive(Debug)]
pub struct Text {
    pub(crate) alphabet: Alphabet,
    pub(crate) contigs: Vec<Contig>,
    pub(crate) panel: Option<Panel>,
    pub(crate) report: Report,
    pub(crate) scope: Option<Scope>,
}

impl Text {
    /// The alphabet it was loaded with. An index must have the same one.
    pub fn alphabet(&self) -> Alphabet {
        self.alphabet
    }

    /// The contigs, in input order.
    pub fn contigs(&self) -> &[Contig] {
        &self.contigs
    }

    /// What was applied and skipped while it was loaded.
    pub fn report(&self) -> &Report {
        &self.report
    }
}
