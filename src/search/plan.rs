//! Chooses the engines for a query, and for each stretch of it.
//!
//! A probe goes down this list until an engine finishes it. The filters give up on a probe where
//! confirming their candidates costs more than an automaton would.
//!
//! 1. The seed table, whose cost hardly grows with the number of probes.
//! 2. The vector kernel over the planes.
//! 3. Probes in lanes, if many are left.
//! 4. An automaton for each, with the paper's routes at the sites where they pay.

use std::sync::OnceLock;

use super::index::{Index, Oriented};
use super::options::{Engine, QueryOptions};
use crate::alphabet::{Alphabet, excerpt};
use crate::engine::Tuning;
use crate::engine::paper::PaperProbe;
use crate::engine::scalar;
use crate::engine::scan::Scan;
use crate::engine::seeds::SeedTable;
use crate::engine::simd::pattern_lanes::{LANES, LONGEST_PROBE, PatternLanes};
use crate::engine::simd::sieve::{Composition, Sieve};
use crate::engine::simd::stripes::{self, Sifting};
use crate::engine::simd::vector::Cpu;
use crate::error::{Error, Result};
use crate::pattern::Probe;
use crate::text::Text;

pub(crate) struct Plan<'a> {
    engine: Engine,
    k: u8,
    cpu: Cpu,
    tuning: &'a Tuning,
    probes: Vec<&'a Probe>,
    prepared: Vec<Prepared<'a>>,
    seeds: Option<SeedTable>,
    unseeded: Vec<u32>,
    /// Present if the vector kernel is to run.
    composition: Option<Composition>,
    lane_groups: OnceLock<LaneGroups>,
}

/// What the engines make of a probe, each when it is first needed.
#[derive(Default)]
struct Prepared<'a> {
    sieve: OnceLock<Option<Box<Sieve>>>,
    paper: OnceLock<Box<PaperProbe<'a>>>,
}

/// The probes that fit in lanes, by length, so that each group has little padding.
struct LaneGroups {
    numbers: Vec<u32>,
    group_of: Vec<Option<u32>>,
    tables: Vec<OnceLock<PatternLanes>>,
}

impl<'a> Plan<'a> {
    /// `letters` is the length of what will be searched.
    pub(crate) fn new(
        index: &Index,
        oriented: &[Oriented<'a>],
        (text, letters): (&Text, u64),
        options: &'a QueryOptions,
    ) -> Result<Self> {
        let (engine, tuning, k) = (options.engine, &options.tuning, index.k);
        if engine == Engine::Paper
            && let Some(odd) = oriented.iter().find(|oriented| !oriented.probe.is_plain())
        {
            return Err(Error::usage(format!(
                "pattern '{}' has IUPAC codes or brackets, which are outside the model of the \
                 engine 'paper'; use the engine 'auto'",
                excerpt(index.patterns[odd.pattern].name.as_bytes())
            )));
        }
        let probes: Vec<_> = oriented.iter().map(|oriented| oriented.probe).collect();
        let filtered = matches!(engine, Engine::Auto | Engine::Simd)
            && index.alphabet == Alphabet::Dna
            && !tuning.unfiltered;
        let seeds = match engine {
            Engine::Auto if filtered => SeedTable::plan(&probes, k, letters, tuning.eager)?,
            _ => None,
        };
        let mut seeded = seeds.iter().flat_map(SeedTable::probes).peekable();
        let unseeded =
            (0..probes.len() as u32).filter(|number| seeded.next_if_eq(number).is_none()).collect();
        drop(seeded);
        Ok(Self {
            engine,
            k,
            cpu: Cpu::detect(tuning.kernel),
            tuning,
            prepared: probes.iter().map(|_| Prepared::default()).collect(),
            probes,
            seeds,
            unseeded,
            composition: filtered.then(|| Composition::sample(text)),
            lane_groups: OnceLock::new(),
        })
    }

    pub(crate) fn search(&self, scan: &mut Scan) -> Result<()> {
        let mut pending = self.unseeded.clone();
        if let Some(seeds) = &self.seeds {
            seeds.search(&self.probes, (self.cpu, self.tuning), scan, &mut pending)?;
        }
        if let Some(composition) = self.composition {
            pending = self.search_stripes(pending, composition, scan)?;
        }
        if matches!(self.engine, Engine::Auto | Engine::Simd) {
            pending = self.search_lanes(pending, scan)?;
        }
        pending.into_iter().try_for_each(|number| self.search_alone(number, scan))
    }

    /// Returns the probes that are left.
    fn search_stripes(
        &self,
        mut pending: Vec<u32>,
        composition: Composition,
        scan: &mut Scan,
    ) -> Result<Vec<u32>> {
        let mut sifting = Vec::with_capacity(pending.len());
        pending.retain(|&number| {
            let probe = self.probes[number as usize];
            let build = || Sieve::new(probe, self.k, composition, self.tuning.eager).map(Box::new);
            let sieve = self.prepared[number as usize].sieve.get_or_init(build);
            sifting.extend(sieve.as_deref().map(|sieve| Sifting::new(number, probe, sieve)));
            sieve.is_none()
        });
        if !sifting.is_empty() {
            stripes::search(sifting, (self.k, self.cpu, self.tuning), scan, &mut pending)?;
        }
        Ok(pending)
    }

    /// Returns the probes that are left.
    fn search_lanes(&self, mut pending: Vec<u32>, scan: &mut Scan) -> Result<Vec<u32>> {
        let pays = |probes, longest| {
            self.tuning.eager && probes > 0 || PatternLanes::pays(probes, longest, self.k)
        };
        if !pays(pending.len(), usize::from(self.k) + 1) {
            return Ok(pending);
        }
        let groups = self.lane_groups.get_or_init(|| LaneGroups::new(&self.probes));
        let mut counts = vec![0; groups.tables.len()];
        pending
            .iter()
            .filter_map(|&number| groups.group_of[number as usize])
            .for_each(|group| counts[group as usize] += 1);
        let mut done = vec![false; counts.len()];
        for (group, numbers) in groups.numbers.chunks(LANES).enumerate() {
            let probes = || numbers.iter().map(|&number| self.probes[number as usize]);
            done[group] = pays(counts[group], probes().next_back().map_or(0, Probe::len));
            if done[group] {
                let lanes = groups.tables[group]
                    .get_or_init(|| PatternLanes::new(&probes().collect::<Vec<_>>()));
                lanes.search(numbers, self.k, self.cpu, scan)?;
            }
        }
        pending.retain(|&number| {
            !groups.group_of[number as usize].is_some_and(|group| done[group as usize])
        });
        Ok(pending)
    }

    fn search_alone(&self, number: u32, scan: &mut Scan) -> Result<()> {
        let probe = self.probes[number as usize];
        let prepare = || Box::new(PaperProbe::new(probe, self.k, &self.tuning.thresholds));
        let paper = || self.prepared[number as usize].paper.get_or_init(prepare);
        match self.engine {
            Engine::Paper => paper().search(number, scan),
            Engine::Auto if probe.is_plain() => paper().search_where_cheaper(number, scan),
            _ => scalar::search(probe, number, self.k, scan),
        }
    }
}

impl LaneGroups {
    fn new(probes: &[&Probe]) -> Self {
        let length = |&number: &u32| probes[number as usize].len();
        let mut numbers: Vec<u32> =
            (0..probes.len() as u32).filter(|number| length(number) <= LONGEST_PROBE).collect();
        numbers.sort_by_key(length);
        let mut group_of = vec![None; probes.len()];
        for (rank, &number) in numbers.iter().enumerate() {
            group_of[number as usize] = Some((rank / LANES) as u32);
        }
        Self { tables: numbers.chunks(LANES).map(|_| OnceLock::new()).collect(), numbers, group_of }
    }
}
