//! Takes in the genotypes of one record after another, from files with any samples.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::groups::{Block, CallGroup};
use super::ploidy::{Marks, Profile};
use super::selection::check_names;
use super::sets::{Set, SetWriter};
use crate::alphabet::excerpt;
use crate::error::{Error, Result, TryGrow};
use crate::text::variants::StringList;

/// One sample's GT in one record.
#[derive(Debug, Default)]
pub(crate) struct Call {
    /// For each copy, the number of its allele: 0 for REF, and also if it is missing.
    alleles: Vec<usize>,
    is_called: bool,
    unphased: usize,
}

impl Call {
    #[inline]
    pub(crate) fn clear(&mut self) {
        self.alleles.clear();
        (self.is_called, self.unphased) = (false, 0);
    }

    #[inline]
    pub(crate) fn push(&mut self, allele: Option<usize>, is_phased: bool) -> Result<()> {
        if self.alleles.len() == usize::from(u8::MAX) {
            return Err(Error::limit(format!("a call has more than {} alleles", u8::MAX)));
        }
        self.alleles.push(allele.unwrap_or(0));
        self.is_called |= allele.is_some();
        self.unphased += usize::from(!is_phased);
        Ok(())
    }
}

/// The calls of one contig, as its records give them.
#[derive(Debug, Default)]
pub(crate) struct CallList {
    /// The [`CallGroup`]s of each entry of the contig's variant list, up to the last with any.
    pub(super) groups: StringList,
    pub(super) marks: Marks,
    /// Whether all groups that can be heterozygous have the same block and ploidy.
    pub(super) blocks: Blocks,
}

/// The blocks, each with its ploidy, that some calls belong to.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Blocks {
    #[default]
    None,
    OnePhaseSet(Block, u8),
    Open,
}

impl Blocks {
    pub(super) fn add(&mut self, block: Block, ploidy: u8) {
        let own = Self::OnePhaseSet(block, ploidy);
        *self =
            if block.is_phased() && [Self::None, own].contains(self) { own } else { Self::Open };
    }
}

#[derive(Debug)]
pub(super) struct Sample {
    pub(super) name: String,
    /// The greatest ploidy of its calls, and that of its wholly missing ones.
    called: u8,
    missing: u8,
}

impl Sample {
    pub(super) fn ploidy(&self) -> u8 {
        if self.called > 0 { self.called } else { self.missing.max(1) }
    }
}

/// The samples of all files, and the calls of the current record.
#[derive(Debug, Default)]
pub(crate) struct Cohort {
    pub(super) samples: Vec<Sample>,
    pub(super) profiles: Vec<Profile>,
    /// All names, wanted or not, and the numbers of the wanted ones.
    names: Vec<String>,
    numbers: HashMap<String, Option<usize>>,
    phase_sets: HashMap<Vec<u8>, usize>,
    records: usize,

    /// For each column of the current file, its sample if wanted, and its latest ploidy.
    columns: Vec<Option<usize>>,
    ploidies: Vec<u8>,
    has_new_ploidy: bool,

    /// For each ALT of the current record, its entry in the variant list if it was kept.
    entries: Vec<Option<usize>>,
    /// (entry, block, ploidy, member of the group's set)
    picks: Vec<(usize, Block, u8, usize)>,
    missing_columns: SetWriter,
    writer: SetWriter,
    copies: Vec<u8>,
}

impl Cohort {
    /// Starts on a file with these sample columns.
    pub(crate) fn set_columns(
        &mut self,
        names: &[String],
        wanted: Option<&[String]>,
    ) -> Result<()> {
        let mut seen = HashSet::new();
        if let Some(name) = names.iter().find(|&name| !seen.insert(name)) {
            let name = excerpt(name.as_bytes());
            return Err(Error::input(format!("the sample name '{name}' is repeated")));
        }
        let wanted: Option<HashSet<&String>> = wanted.map(|wanted| wanted.iter().collect());
        self.columns.clear();
        for name in names {
            self.columns.push(*self.numbers.entry(name.clone()).or_insert_with(|| {
                self.names.push(name.clone());
                wanted.as_ref().is_none_or(|wanted| wanted.contains(name)).then(|| {
                    self.samples.push(Sample { name: name.clone(), called: 0, missing: 0 });
                    self.samples.len() - 1
                })
            }));
        }
        (self.ploidies, self.has_new_ploidy) = (vec![0; names.len()], true);
        Ok(())
    }

    /// Fails unless the files so far have samples, and all of the wanted ones.
    pub(crate) fn check_samples(&self, wanted: Option<&[String]>) -> Result<()> {
        if self.names.is_empty() {
            return Err(Error::input("haplotypes need genotypes, but there are no sample columns"));
        }
        wanted.map_or(Ok(()), |wanted| check_names(wanted, &self.names))
    }

    pub(crate) fn has_calls(&self) -> bool {
        self.records > 0
    }

    #[inline]
    pub(crate) fn column_count(&self) -> usize {
        self.columns.len()
    }

    #[inline]
    pub(crate) fn wants(&self, column: usize) -> bool {
        self.columns[column].is_some()
    }

    /// Puts the name of a wanted column's sample before the message.
    pub(crate) fn locate(&self, column: usize, error: Error) -> Error {
        let name = self.columns[column].map_or("", |sample| &self.samples[sample].name);
        error.at(format_args!("sample '{}'", excerpt(name.as_bytes())))
    }

    pub(crate) fn start_record(&mut self, entries: &[Option<usize>]) {
        self.entries.clear();
        self.entries.extend_from_slice(entries);
    }

    /// Takes a call of this ploidy in which every copy has REF: by far the most common.
    #[inline]
    pub(crate) fn add_reference(&mut self, column: usize, ploidy: u8) {
        if self.ploidies[column] != ploidy {
            (self.ploidies[column], self.has_new_ploidy) = (ploidy, true);
        }
    }

    /// Takes any call. Columns come in order. `phase_set` gives the call's PS, if it has one.
    #[inline]
    pub(crate) fn add_call<L: AsRef<[u8]>>(
        &mut self,
        column: usize,
        call: &mut Call,
        phase_set: impl FnOnce() -> Option<L>,
    ) -> Result<()> {
        const UNCHANGED: usize = usize::MAX;
        let Some(sample) = self.columns[column] else { return Ok(()) };
        let ploidy = call.alleles.len() as u8;
        if !call.is_called {
            // Tools write `.` and `./.` whatever the ploidy is.
            self.samples[sample].missing = self.samples[sample].missing.max(ploidy);
            self.missing_columns.add(column..column + 1);
            return Ok(());
        }
        self.add_reference(column, ploidy);
        for allele in &mut call.alleles {
            *allele = match allele.checked_sub(1).map(|index| self.entries.get(index)) {
                None | Some(Some(None)) => UNCHANGED,
                Some(Some(&Some(entry))) => entry,
                Some(None) => {
                    return Err(Error::input(format!(
                        "GT names allele {allele}, but the record's last is {}",
                        self.entries.len()
                    )));
                }
            };
        }
        let block = if call.alleles.iter().all(|&entry| entry == call.alleles[0]) {
            Block::DEFAULT
        } else if call.unphased > 1 {
            // So that `0/1` and `1/0` are stored alike.
            call.alleles.sort_unstable();
            Block::unphased(self.records)
        } else {
            phase_set().map_or(Block::DEFAULT, |label| self.phase_set(label.as_ref()))
        };
        for (copy, &entry) in call.alleles.iter().enumerate().filter(|pick| *pick.1 != UNCHANGED) {
            self.picks.try_push((entry, block, ploidy, sample * usize::from(ploidy) + copy))?;
        }
        Ok(())
    }

    fn phase_set(&mut self, label: &[u8]) -> Block {
        let next = self.phase_sets.len();
        let known = self.phase_sets.get(label).copied();
        Block::phase_set(
            known.unwrap_or_else(|| *self.phase_sets.entry(label.into()).or_insert(next)),
        )
    }

    /// Notes only the ploidy of a record that adds nothing to the text. It has this many ALT
    /// alleles, and `read` hands over a call for each column, or returns false.
    pub(crate) fn add_ploidies(
        &mut self,
        alternatives: usize,
        read: impl FnOnce(&mut Self) -> Result<bool>,
    ) -> Result<()> {
        self.entries.clear();
        self.entries.resize(alternatives, None);
        if read(self)? {
            self.missing_columns = SetWriter::default();
            self.count_record()?;
        }
        Ok(())
    }

    fn count_record(&mut self) -> Result<()> {
        self.records += 1;
        if std::mem::take(&mut self.has_new_ploidy) {
            let mut profile = Profile::new();
            for (column, (&sample, &ploidy)) in self.columns.iter().zip(&self.ploidies).enumerate()
            {
                if let Some(sample) = sample.filter(|_| ploidy > 0) {
                    self.samples[sample].called = self.samples[sample].called.max(ploidy);
                    profile.try_push((column, sample, ploidy))?;
                }
            }
            self.profiles.push(profile);
        }
        Ok(())
    }

    /// See [`Marks::all_called`].
    pub(crate) fn all_called(&self, list: &mut CallList, start: usize) -> Option<(usize, usize)> {
        list.marks.all_called(start, &self.profiles, self.samples.len())
    }

    /// Ends a record that has had a call for each column. Its REF covers `span`.
    pub(crate) fn finish_record(&mut self, span: Range<usize>, list: &mut CallList) -> Result<()> {
        self.count_record()?;
        list.marks.push(span, self.profiles.len() - 1, &mut self.missing_columns)?;

        self.picks.sort_unstable();
        for picks in self.picks.chunk_by(|a, b| a.0 == b.0) {
            while list.groups.len() < picks[0].0 {
                list.groups.close()?;
            }
            for group in picks.chunk_by(|a, b| (a.1, a.2) == (b.1, b.2)) {
                let (_, block, ploidy, _) = group[0];
                if ploidy > 1 {
                    list.blocks.add(block, ploidy);
                }
                group.iter().for_each(|&(.., member)| self.writer.add(member..member + 1));
                self.copies.clear();
                self.writer.write(&mut self.copies)?;
                CallGroup { allele: 0, block, ploidy, copies: Set(&self.copies) }
                    .write(&mut list.groups.bytes)?;
            }
            list.groups.close()?;
        }
        self.picks.clear();
        Ok(())
    }
}
