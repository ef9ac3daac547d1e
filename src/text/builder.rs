//! Builds a text from contigs, segments and variants.

use std::collections::HashMap;

use super::Text;
use super::contig::{Contig, Naming};
use super::options::LoadOptions;
use super::planes::Planes;
use super::report::Report;
use super::segments::SegmentList;
use super::variants::{Variant, VariantList};
use crate::alphabet::{Alphabet, excerpt};
use crate::error::{Error, Result, TryGrow};

/// Builds a [`Text`], for programs that have their own parsers.
#[derive(Debug)]
pub struct TextBuilder {
    pub(crate) options: LoadOptions,
    pub(crate) report: Report,
    drafts: Vec<Draft>,
    numbers: HashMap<String, usize>,
}

#[derive(Debug)]
struct Draft {
    name: String,
    reference: Vec<u8>,
    body: Body,
}

#[derive(Debug)]
pub(crate) enum Body {
    Variants(VariantList),
    Segments(SegmentList),
}

impl TextBuilder {
    /// An empty text. Options that name files have no effect here.
    pub fn new(options: &LoadOptions) -> Self {
        let (report, drafts, numbers) = Default::default();
        Self { options: options.clone(), report, drafts, numbers }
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
        if self.numbers.contains_key(name) {
            let name = excerpt(name.as_bytes());
            return Err(Error::input(format!("the contig name '{name}' is repeated")));
        }
        self.numbers.insert(name.to_owned(), self.drafts.len());
        self.drafts.push(Draft { name: name.to_owned(), reference, body });
        Ok(self.drafts.len() - 1)
    }

    /// Appends a segment to a contig that began empty. Its first alternative is the reference.
    pub fn add_segment(&mut self, contig: usize, alternatives: &[impl AsRef<[u8]>]) -> Result<()> {
        let alphabet = self.options.alphabet;
        let strings = alternatives.iter().map(|letters| stored(alphabet, letters.as_ref()));
        let strings = strings.collect::<Result<Vec<_>>>()?;
        let Some((first, others)) = strings.split_first() else {
            return Err(Error::usage("a segment needs at least one alternative"));
        };
        let draft = self.draft(contig)?;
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
    pub fn add_variant(&mut self, contig: usize, variant: &Variant) -> Result<()> {
        let draft = self.draft(contig)?;
        let Body::Variants(variants) = &mut draft.body else {
            return Err(Error::usage("a contig of segments cannot take variants"));
        };
        variants.push(variant, &draft.reference)
    }

    /// Makes the text.
    pub fn finish(self) -> Result<Text> {
        let mut contigs = Vec::new();
        for Draft { name, reference, body } in self.drafts {
            let (sites, naming) = match body {
                Body::Variants(list) => {
                    list.finish().map(|(s, facts)| (s, Naming::Variants(facts)))
                }
                Body::Segments(list) => list.finish().map(|(s, all)| (s, Naming::Segments(all))),
            }?;
            let mut contig = Contig {
                name,
                origin: 0,
                reference: reference.into(),
                sites,
                naming,
                genotypes: None,
                planes: Planes::default(),
            };
            contig.planes =
                Planes::build(&contig, &self.options, &|| self.options.progress.report(0, 0))?;
            contigs.push(contig);
        }
        Ok(Text { alphabet: self.options.alphabet, contigs, panel: None, report: self.report })
    }

    fn draft(&mut self, contig: usize) -> Result<&mut Draft> {
        self.drafts
            .get_mut(contig)
            .ok_or_else(|| Error::usage(format!("there is no contig {contig}")))
    }
}

/// A copy of the letters as they are stored.
fn stored(alphabet: Alphabet, letters: &[u8]) -> Result<Vec<u8>> {
    let mut copy = Vec::new();
    alphabet.append(letters, &mut copy).map(|()| copy)
}
