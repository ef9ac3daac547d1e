//! Chooses the engines for a query, and for each stretch of it.
//!
//! A probe goes down this list until an engine finishes it. The filters give up on a probe where
//! confirming their candidates costs more than an automaton would.
//!
//! 1. The seed table, whose cost hardly grows with the number of probes.
//! 2. The vector kernel over just the windows that have a PAM, or other letters in brackets.
//! 3. The vector kernels over the planes.
//! 4. Probes in lanes, if many are left.
//! 5. An automaton for each, with the paper's routes at the sites where they pay.

use std::sync::OnceLock;

use super::index::{Index, Oriented};
use super::options::{Engine, QueryOptions};
use crate::alphabet::{Alphabet, excerpt};
use crate::engine::paper::{self, PaperProbe};
use crate::engine::scalar;
use crate::engine::scan::Scan;
use crate::engine::seeds::SeedTable;
use crate::engine::simd::anchored::AnchoredGroup;
use crate::engine::simd::pattern_lanes::{LANES, LONGEST_PROBE, PatternLanes};
use crate::engine::simd::sieve::{Composition, Sieve};
use crate::engine::simd::sifting::{Settings, Sifted};
use crate::engine::simd::stripes;
use crate::engine::simd::vector::Cpu;
use crate::error::{Error, Result};
use crate::pattern::Probe;
use crate::text::Text;
use crate::text::tape::Tape;

/// Ways to reach an allele that a tape keeps apart. A seed filter looks up every word that a patch
/// spells, and the union of two shifted contexts spells very many.
const CONTEXTS: usize = 16;

pub(crate) struct Plan<'a> {
    engine: Engine,
    settings: Settings<'a>,
    probes: Vec<&'a Probe>,
    prepared: Vec<Prepared<'a>>,
    seeds: Option<SeedTable>,
    anchored: Vec<AnchoredGroup>,
    /// The probes that neither of those has.
    others: Vec<u32>,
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
        let mut others =
            (0..probes.len() as u32).filter(|number| seeded.next_if_eq(number).is_none()).collect();
        drop(seeded);
        let settings = Settings { k, cpu: Cpu::detect(tuning.kernel), tuning };
        let composition = filtered.then(|| Composition::sample(text));
        let anchored = composition
            .map(|composition| AnchoredGroup::plan(&mut others, &probes, settings, composition));
        Ok(Self {
            engine,
            settings,
            prepared: probes.iter().map(|_| Prepared::default()).collect(),
            probes,
            seeds,
            anchored: anchored.unwrap_or_default(),
            others,
            composition,
            lane_groups: OnceLock::new(),
        })
    }

    pub(crate) fn search(&self, scan: &mut Scan) -> Result<()> {
        let mut pending = self.search_tape(scan)?;
        if let Some(composition) = self.composition {
            pending = self.search_stripes(pending, composition, scan)?;
        }
        if matches!(self.engine, Engine::Auto | Engine::Simd) {
            pending = self.search_lanes(pending, scan)?;
        }
        pending.into_iter().try_for_each(|number| self.search_alone(number, scan))
    }

    /// Runs the filters that read a tape. Returns the probes that are left.
    fn search_tape(&self, scan: &mut Scan) -> Result<Vec<u32>> {
        let (mut pending, ends) = (self.others.clone(), &scan.stretch.ends);
        let windows = self
            .seeds
            .iter()
            .map(SeedTable::window)
            .chain(self.anchored.iter().map(AnchoredGroup::window));
        let tape = match windows.max() {
            Some(window) if !scan.contig.planes.is_crowded(ends) => {
                let main = ends.start.saturating_sub(1)..ends.end - 1;
                let build =
                    |contexts| Tape::build(scan.contig, main.clone(), window, contexts).transpose();
                build(CONTEXTS).or_else(|| build(1)).transpose()?
            }
            _ => None,
        };
        let Some(tape) = tape else {
            pending.extend(self.seeds.iter().flat_map(SeedTable::probes));
            pending.extend(self.anchored.iter().flat_map(AnchoredGroup::probes));
            return Ok(pending);
        };
        if let Some(seeds) = &self.seeds {
            seeds.search(&tape, &self.probes, self.settings, scan, &mut pending)?;
        }
        for group in &self.anchored {
            group.search(&tape, &self.probes, self.settings, scan, &mut pending)?;
        }
        Ok(pending)
    }

    /// Returns the probes that are left.
    fn search_stripes(
        &self,
        mut pending: Vec<u32>,
        composition: Composition,
        scan: &mut Scan,
    ) -> Result<Vec<u32>> {
        let mut sifting = Vec::with_capacity(pending.len());
        let shortest = pending.iter().map(|&number| self.probes[number as usize].len()).min();
        let with_paper = (shortest.filter(|_| self.engine == Engine::Auto))
            .map_or(1.0, |m| paper::share_of_scalar_time(scan, m, self.settings.k));
        pending.retain(|&number| {
            let probe = self.probes[number as usize];
            let build = || Sieve::new(probe, self.settings, composition).map(Box::new);
            let sieve = self.prepared[number as usize].sieve.get_or_init(build);
            let share = if probe.is_plain() { with_paper } else { 1.0 };
            let start = |sieve| Sifted::new(number, probe, sieve).with_share(share);
            sifting.extend(sieve.as_deref().map(start));
            sieve.is_none()
        });
        if !sifting.is_empty() {
            stripes::search(sifting, self.settings, scan, &mut pending)?;
        }
        Ok(pending)
    }

    /// Returns the probes that are left.
    fn search_lanes(&self, mut pending: Vec<u32>, scan: &mut Scan) -> Result<Vec<u32>> {
        let pays = |probes, longest| {
            self.settings.tuning.eager && probes > 0
                || PatternLanes::pays(probes, longest, self.settings.k)
        };
        if !pays(pending.len(), usize::from(self.settings.k) + 1) {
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
                lanes.search(numbers, self.settings.k, self.settings.cpu, scan)?;
            }
        }
        pending.retain(|&number| {
            !groups.group_of[number as usize].is_some_and(|group| done[group as usize])
        });
        Ok(pending)
    }

    fn search_alone(&self, number: u32, scan: &mut Scan) -> Result<()> {
        let probe = self.probes[number as usize];
        let prepare =
            || Box::new(PaperProbe::new(probe, self.settings.k, &self.settings.tuning.thresholds));
        let paper = || self.prepared[number as usize].paper.get_or_init(prepare);
        match self.engine {
            Engine::Paper => paper().search(number, scan),
            Engine::Auto if probe.is_plain() => paper().search_where_cheaper(number, scan),
            _ => scalar::search(probe, number, self.settings.k, scan),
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
