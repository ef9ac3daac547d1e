//! Builds a text from contigs, segments and variants.

use std::collections::HashSet;

use super::Text;
use super::contig::{Contig, Naming};
use super::haplotypes::{CallList, Cohort};
use super::options::LoadOptions;
use super::planes::Planes;
use super::report::{Outcome, Outcomes, Report};
use super::segments::SegmentList;
use super::variants::{Alternative, Intake, Record, Reference, Variant, VariantList};
use crate::alphabet::{Alphabet, excerpt};
use crate::error::{Error, Result, TryGrow};

/// Builds a [`Text`], for programs that have their own parsers.
#[derive(Debug)]
pub struct TextBuilder {
    pub(crate) options: LoadOptions,
    pub(crate) report: Report,
    pub(crate) outcomes: Outcomes,
    pub(crate) cohort: Cohort,
    intake: Intake,
    drafts: Vec<Draft>,
    names: HashSet<String>,
}

#[derive(Debug)]
struct Draft {
    name: String,
    /// Where `reference` starts in the whole contig.
    origin: u64,
    reference: Vec<u8>,
    body: Body,
    calls: CallList,
}

#[derive(Debug)]
pub(crate) enum Body {
    Variants(VariantList),
    Segments(SegmentList),
}

impl TextBuilder {
    /// An empty text. Options that name files have no effect here.
    pub fn new(options: &LoadOptions) -> Self {
        let (report, outcomes, cohort, drafts, names) = Default::default();
        let intake = Intake::new(options);
        Self { options: options.clone(), report, outcomes, cohort, intake, drafts, names }
    }

    /// Adds a contig and returns its number. An ED-string starts with an empty reference.
    pub fn add_contig(&mut self, name: &str, reference: &[u8]) -> Result<usize> {
        let reference = stored(self.options.alphabet, reference)?;
        self.add_draft(name, reference, Body::Variants(VariantList::default()))
    }

    /// Takes over a contig whose letters are already as [`Alphabet::normalize`] leaves them.
    pub(crate) fn add_draft(
        &mut self,
        name: &str,
        reference: Vec<u8>,
        body: Body,
    ) -> Result<usize> {
        if !self.names.insert(name.to_owned()) {
            let name = excerpt(name.as_bytes());
            return Err(Error::input(format!("the contig name '{name}' is repeated")));
        }

        self.drafts.push(Draft {
            name: name.to_owned(),
            origin: 0,
            reference,
            body,
            calls: CallList::default(),
        });
        Ok(self.drafts.len() - 1)
    }

    /// Takes over the letters of a contig from `origin` on. Its records must lie within them.
    pub(crate) fn add_part(&mut self, name: &str, origin: u64, letters: Vec<u8>) -> Result<()> {
        let contig = self.add_draft(name, letters, Body::Variants(VariantList::default()))?;
        self.drafts[contig].origin = origin;
        Ok(())
    }

    /// Appends a segment to a contig that began empty. Its first alternative is the reference.
    pub fn add_segment(&mut self, contig: usize, alternatives: &[impl AsRef<[u8]>]) -> Result<()> {
        let alphabet = self.options.alphabet;
        let strings = alternatives.iter().map(|letters| stored(alphabet, letters.as_ref()));
        let strings = strings.collect::<Result<Vec<_>>>()?;
        let Some((first, others)) = strings.split_first() else {
            return Err(Error::usage("a segment needs at least one alternative"));
        };
        let draft = draft(&mut self.drafts, contig)?;
        if draft.reference.is_empty() && matches!(draft.body, Body::Variants(_)) {
            draft.body = Body::Segments(SegmentList::default());
        }
        let Body::Segments(segments) = &mut draft.body else {
            return Err(Error::usage("segments need a contig that began empty"));
        };
        draft.reference.try_extend(first)?;
        others.iter().try_for_each(|letters| segments.push_allele(letters))?;
        segments.close_segment(draft.reference.len())
    }

    /// Adds a variant to a contig. Variants may come in any order, and may overlap.
    ///
    /// The rules for a VCF record apply: REF is checked, the options may leave the variant out,
    /// and the text's report counts what became of it. After an error the builder is unchanged.
    pub fn add_variant(&mut self, contig: usize, variant: &Variant) -> Result<()> {
        self.options.check_min_af()?;
        let record = Record {
            position: variant.start.saturating_add(1),
            id: variant.id.unwrap_or_default().as_bytes(),
            reference: variant.reference,
        };
        let alternative =
            Alternative { text: variant.alternative, frequency: variant.frequency, last: None };
        self.add_record(contig, &record, [alternative].into_iter()).map(drop)
    }

    /// Returns false if the whole record was skipped for its REF.
    #[inline]
    pub(crate) fn add_record<'a>(
        &mut self,
        contig: usize,
        record: &Record,
        alternatives: impl Iterator<Item = Alternative<'a>>,
    ) -> Result<bool> {
        let draft = draft(&mut self.drafts, contig)?;
        let Body::Variants(list) = &mut draft.body else {
            return Err(Error::usage("a contig of segments cannot take variants"));
        };
        let reference =
            Reference { name: &draft.name, origin: draft.origin, letters: &draft.reference };
        self.intake.add(record, alternatives, &reference, list, &mut self.outcomes)
    }

    /// Adds the genotypes of the record that was just added. `read` hands the cohort a call for
    /// each of its columns, or returns false if the record has none.
    pub(crate) fn add_calls(
        &mut self,
        contig: usize,
        record: &Record,
        read: impl FnOnce(&mut Cohort) -> Result<bool>,
    ) -> Result<()> {
        self.cohort.start_record(&self.intake.entries);
        if !read(&mut self.cohort)? {
            return Ok(());
        }
        let draft = &mut self.drafts[contig];
        let start = record.position.saturating_sub(1 + draft.origin);
        let start = start.min(draft.reference.len() as u64) as usize;
        self.cohort.finish_record(start..start + record.reference.len(), &mut draft.calls)
    }

    /// See [`Cohort::all_called`].
    pub(crate) fn all_called(&mut self, contig: usize, start: usize) -> Option<(usize, usize)> {
        self.cohort.all_called(&mut self.drafts[contig].calls, start)
    }

    pub(crate) fn contig_names(&self) -> Vec<String> {
        self.drafts.iter().map(|draft| draft.name.clone()).collect()
    }

    /// Whether any contig has a variant.
    pub(crate) fn has_variants(&self) -> bool {
        self.drafts
            .iter()
            .any(|draft| matches!(&draft.body, Body::Variants(list) if list.len() > 0))
    }

    /// Makes the text.
    pub fn finish(mut self) -> Result<Text> {
        let check = || self.options.progress.report(0, 0);
        let (mut contigs, mut panel) = (Vec::new(), self.cohort.panel()?);
        for Draft { name, origin, reference, body, calls } in self.drafts {
            let mut genotypes = None;
            let (sites, naming) = match body {
                Body::Variants(list) => {
                    let (sites, facts, merger) = list.finish()?;
                    self.outcomes.add(Outcome::Applied, sites.allele_count());
                    self.outcomes.add(Outcome::Repeated, merger.len() - sites.allele_count());
                    if let Some(panel) = &mut panel {
                        genotypes = self.cohort.settle(calls, (&sites, &merger), panel)?;
                    }
                    (sites, Naming::Variants(facts))
                }
                Body::Segments(list) => {
                    list.finish().map(|(sites, all)| (sites, Naming::Segments(all)))?
                }
            };
            let mut contig = Contig {
                name,
                origin,
                reference: reference.into(),
                sites,
                naming,
                genotypes,
                planes: Planes::default(),
            };
            contig.planes = Planes::build(&contig, &self.options, &check)?;
            contigs.push(contig);
        }
        self.outcomes.report(&mut self.report);
        panel.iter().for_each(|panel| panel.report_clashes(&mut self.report));
        Ok(Text {
            alphabet: self.options.alphabet,
            contigs,
            panel,
            report: self.report,
            scope: None,
        })
    }
}

fn draft(drafts: &mut [Draft], contig: usize) -> Result<&mut Draft> {
    drafts.get_mut(contig).ok_or_else(|| Error::usage(format!("there is no contig {contig}")))
}

/// A copy of the letters as they are stored.
fn stored(alphabet: Alphabet, letters: &[u8]) -> Result<Vec<u8>> {
    let mut copy = Vec::new();
    alphabet.append(letters, &mut copy).map(|()| copy)
}
