//! Chooses the engines for a query.

use super::index::{Index, Oriented};
use super::options::{Engine, QueryOptions};
use crate::alphabet::excerpt;
use crate::engine::paper::PaperProbe;
use crate::engine::scalar;
use crate::engine::scan::Scan;
use crate::error::{Error, Result};
use crate::pattern::Probe;

pub(crate) struct Plan<'a> {
    engine: Engine,
    k: u8,
    probes: Vec<&'a Probe>,
    paper: Vec<Option<PaperProbe<'a>>>,
}

impl<'a> Plan<'a> {
    pub(crate) fn new(
        index: &Index,
        oriented: &[Oriented<'a>],
        options: &'a QueryOptions,
        _letters: u64,
    ) -> Result<Self> {
        let (engine, k) = (options.engine, index.k);
        if let (Engine::Paper, Some(odd)) = (engine, oriented.iter().find(|o| !o.probe.is_plain()))
        {
            return Err(Error::usage(format!(
                "pattern '{}' has IUPAC codes or brackets, which are outside the model of the \
                 engine 'paper'; use the engine 'auto'",
                excerpt(index.patterns[odd.pattern].name.as_bytes())
            )));
        }
        let probes: Vec<_> = oriented.iter().map(|oriented| oriented.probe).collect();
        let prepare = |&probe: &&'a Probe| {
            probe.is_plain().then(|| PaperProbe::new(probe, k, &options.tuning.thresholds))
        };
        Ok(Self { engine, k, paper: probes.iter().map(prepare).collect(), probes })
    }

    pub(crate) fn search(&self, scan: &mut Scan) -> Result<()> {
        (0..self.probes.len()).try_for_each(|number| match (self.engine, &self.paper[number]) {
            (Engine::Paper, Some(paper)) => paper.search(number as u32, scan),
            (Engine::Auto, Some(paper)) => paper.search_where_cheaper(number as u32, scan),
            _ => scalar::search(self.probes[number], number as u32, self.k, scan),
        })
    }
}
