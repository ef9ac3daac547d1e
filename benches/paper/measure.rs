//! Times whole searches of a loaded text, on one thread and both strands.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::ControlFlow;
use std::time::Instant;

use edsmatch::tuning::Thresholds;
use edsmatch::{Engine, Index, QueryOptions, Text};

pub struct Workload {
    pub label: String,
    pub index: Index,
    pub text: Text,
    pub output: Output,
    /// What the time is plotted against, if the family grows.
    pub size: Option<usize>,
    /// What the time is divided by.
    pub divisor: f64,
}

#[derive(Clone, Copy, Debug)]
pub enum Output {
    /// As `--format segments`.
    Segments,
    /// As `--format count`: every place, and no witness.
    Count,
    /// As `--format tsv`: every place with its witness.
    Hits,
}

pub struct Contender {
    pub name: &'static str,
    options: QueryOptions,
}

impl Contender {
    pub const SCALAR: &str = "scalar";
    pub const PAPER: &str = "paper";
    pub const AUTO: &str = "auto";

    fn new(name: &'static str, engine: Engine, thresholds: Thresholds) -> Self {
        let mut options = QueryOptions::default();
        (options.engine, options.tuning.thresholds) = (engine, thresholds);
        Self { name, options }
    }

    pub fn engines() -> Vec<Self> {
        let engines = [
            (Self::SCALAR, Engine::Scalar),
            ("simd", Engine::Simd),
            (Self::PAPER, Engine::Paper),
            (Self::AUTO, Engine::Auto),
        ];
        engines.map(|(name, engine)| Self::new(name, engine, Thresholds::default())).into()
    }

    /// The engines, and `paper` held to some routes.
    pub fn engines_and(forced: &[(&'static str, Thresholds)]) -> Vec<Self> {
        let forced = forced.iter().map(|(name, t)| Self::new(name, Engine::Paper, t.clone()));
        Self::engines().into_iter().chain(forced).collect()
    }
}

#[derive(Clone)]
pub struct Timing {
    /// The least of all runs.
    pub milliseconds: f64,
    pub routes: String,
}

/// Runs the contenders in turns, each until it has had its share of time. All must agree.
pub fn all(workload: &Workload, contenders: &[Contender]) -> Vec<Timing> {
    const SHARE_MILLISECONDS: f64 = 150.0;
    let untimed = Timing { milliseconds: f64::INFINITY, routes: String::new() };
    let (mut timings, mut spent) = (vec![untimed; contenders.len()], vec![0.0; contenders.len()]);
    let mut agreed = None;
    while spent.iter().any(|&spent| spent < SHARE_MILLISECONDS) {
        for ((contender, timing), spent) in contenders.iter().zip(&mut timings).zip(&mut spent) {
            if *spent < SHARE_MILLISECONDS {
                let (answer, run) = search(workload, &contender.options);
                assert_eq!(answer, *agreed.get_or_insert(answer), "{} disagrees", contender.name);
                *spent += run.milliseconds;
                if run.milliseconds < timing.milliseconds {
                    *timing = run;
                }
            }
        }
    }
    timings
}

/// Returns a hash of the answer.
fn search(
    Workload { index, text, output, .. }: &Workload,
    options: &QueryOptions,
) -> (u64, Timing) {
    let (mut answer, started) = (DefaultHasher::new(), Instant::now());
    let summary = match output {
        Output::Segments => index.for_each_segment(text, options, |hit| {
            (hit.segment, hit.strand, hit.mismatches).hash(&mut answer);
            ControlFlow::Continue(())
        }),
        Output::Count => index.count(text, options).map(|(counts, summary)| {
            counts.hash(&mut answer);
            summary
        }),
        Output::Hits => index.for_each_hit(text, options, |hit| {
            (hit.start, hit.end, hit.overhang, hit.strand, hit.mismatches).hash(&mut answer);
            ControlFlow::Continue(())
        }),
    };
    let milliseconds = 1e3 * started.elapsed().as_secs_f64();
    let summary = summary.expect("the search runs");
    assert!(summary.hits() > 0, "a workload has hits");
    let routes = format!("{} hits, {:?}", summary.hits(), summary.routes().collect::<Vec<_>>());
    (answer.finish(), Timing { milliseconds, routes })
}
