//! Runs one query: from jobs to matches to batches of hits, in order.

use std::cell::Cell;
use std::ops::{ControlFlow, Range};

use super::describe::{Describer, Detail};
use super::hit::Hit;
use super::index::{Index, Oriented};
use super::jobs::{Jobs, Task};
use super::options::QueryOptions;
use super::plan::Plan;
use super::workers::{self, Outbox};
use crate::engine::matches::Matches;
use crate::engine::scan::{Routes, Scan, Wanted};
use crate::error::{Error, Result};
use crate::progress::Pulse;
use crate::text::Text;
use crate::text::place::Place;

/// What a query did.
#[derive(Clone, Debug, Default)]
pub struct Summary {
    pub(crate) rows: u64,
    pub(crate) routes: Routes,
}

impl Summary {
    /// How many hits, or segment hits, it found.
    pub fn hits(&self) -> u64 {
        self.rows
    }

    /// How often each route of the engines ran. The names are for people, and may change.
    pub fn routes(&self) -> impl Iterator<Item = (&str, u64)> {
        self.routes.0.iter().map(|(&route, &times)| (route, times))
    }
}

pub(crate) struct Query<'a> {
    index: &'a Index,
    text: &'a Text,
    options: &'a QueryOptions,
    probes: Vec<Oriented<'a>>,
    jobs: Jobs<'a>,
    plan: Plan<'a>,
}

/// What a worker sends to the calling thread.
enum Message<B> {
    Batch(B, u64),
    Done { letters: u64, routes: Routes },
}

/// A batch is sent when its hits have about this many letters.
const BATCH_LETTERS: usize = 1 << 18;

impl<'a> Query<'a> {
    /// Checks that the three fit together. Nothing is searched yet.
    pub(crate) fn new(index: &'a Index, text: &'a Text, options: &'a QueryOptions) -> Result<Self> {
        if index.alphabet != text.alphabet {
            return Err(Error::usage(format!(
                "the patterns have the alphabet '{}', but the text was loaded as '{}'",
                index.alphabet, text.alphabet
            )));
        }
        if options.haplotypes && text.panel.is_none() {
            return Err(Error::input(
                "the text has no haplotypes: load it with haplotypes, from VCF genotypes, \
                 an alignment or a sources file",
            ));
        }
        let probes = index.oriented(options.strands)?;
        let longest = probes.iter().map(|oriented| oriented.probe.len()).max().unwrap_or(1);
        let jobs = Jobs::new(text, options.region.as_deref(), longest)?;
        let plan = Plan::new(index, &probes, (text, jobs.letters()), options)?;
        Ok(Self { index, text, options, probes, jobs, plan })
    }

    /// `add` puts hits into batches on the workers; `deliver` gets those on the calling thread.
    pub(crate) fn run<B: Default + Send>(
        &self,
        detail: Detail,
        add: impl Fn(&mut B, &Hit) + Sync,
        mut deliver: impl FnMut(B) -> Result<ControlFlow<()>>,
    ) -> Result<Summary> {
        let (done, total) = (Cell::new(0), self.jobs.letters());
        let report = || self.options.progress.report(done.get(), total);
        report()?;
        let mut summary = Summary::default();
        workers::in_order(
            self.options.threads,
            self.jobs.clone(),
            |matches, job, outbox, pulse| self.work(&job, detail, &add, matches, outbox, pulse),
            &report,
            |message| match message {
                Message::Batch(batch, rows) => {
                    summary.rows += rows;
                    report()?;
                    deliver(batch)
                }
                Message::Done { letters, routes } => {
                    routes
                        .0
                        .into_iter()
                        .for_each(|(route, times)| summary.routes.add(route, times));
                    done.set(done.get() + letters);
                    report().map(ControlFlow::Continue)
                }
            },
        )?;
        Ok(summary)
    }

    fn work<B: Default>(
        &self,
        job: &[Task],
        detail: Detail,
        add: &impl Fn(&mut B, &Hit),
        matches: &mut Matches,
        outbox: &mut Outbox<Message<B>>,
        pulse: &mut Pulse,
    ) -> Result<()> {
        let (mut batch, mut rows, mut letters) = (B::default(), 0, 0);
        let mut routes = Routes::default();
        let mut describer =
            Describer::new(self.text, &self.probes, self.index, self.options, detail);
        let wanted = match detail {
            Detail::Segments if !self.options.haplotypes => Wanted::BestOfSegment,
            _ => Wanted::EveryPlace,
        };
        for task in job {
            let (contig, stretch) = (&self.text.contigs[task.contig], &task.stretch);
            let mut places = Range {
                start: Place::first_at(stretch.ends.start),
                end: Place::first_at(stretch.ends.end),
            };
            // In proportion to the stretch, so that one probe never needs many passes.
            let capacity =
                self.options.tuning.match_capacity.unwrap_or(stretch.weight.max(1 << 20));
            while !places.is_empty() {
                matches.reset(places.clone(), capacity);
                self.plan.search(&mut Scan {
                    contig,
                    stretch,
                    wanted,
                    matches,
                    routes: &mut routes,
                    pulse,
                })?;
                places.start = matches.places().end;
                describer.describe(task, matches.sorted(), &mut routes, pulse, |hit| {
                    add(&mut batch, hit);
                    rows += 1;
                    letters += 32
                        + hit.sequence.len()
                        + hit.carriers.as_ref().map_or(0, |who| 8 * who.count());
                    if letters < BATCH_LETTERS {
                        return Ok(());
                    }
                    letters = 0;
                    outbox(Message::Batch(std::mem::take(&mut batch), std::mem::take(&mut rows)))
                })?;
            }
        }
        if rows > 0 {
            outbox(Message::Batch(batch, rows))?;
        }
        outbox(Message::Done { letters: job.iter().map(|task| task.letters).sum(), routes })
    }
}
