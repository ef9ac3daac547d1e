//! A tile of a contig as one string of base sets, in which a filter can look for a short window
//! without following paths.
//!
//! ```text
//! lead-in | the tile's reference | before  allele  after | before  allele  after | ...
//!           main part              a patch                 a patch
//! ```
//!
//! A SNP only adds a base to a set of the main part. Every other allele has a few patches, whose
//! left contexts hold between them the bases of *all* paths that lead to it. A window of any path
//! therefore shows in a patch of the last such allele that it takes, however many combinations
//! there are.

use std::ops::Range;

use bytemuck::{Pod, Zeroable};

use super::contig::Contig;
use super::detours::{Detours, Sets};
use super::itinerary::{Itinerary, leg_weight};
use super::place::Letter;
use super::sites::Site;
use super::traverse::{Traveller, traverse};
use crate::alphabet::BASES;
use crate::error::Result;

/// The longest window.
pub(crate) const WINDOW: usize = 64;
/// The sets before cell 0.
pub(crate) const LEAD_IN: usize = WINDOW - 1;

#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Patch {
    /// Where the allele's letters begin.
    pub(crate) cell: u32,
    pub(crate) site: u32,
    pub(crate) allele: u32,
}

#[derive(Debug)]
pub(crate) struct Tape {
    /// The reference positions of the main part.
    pub(crate) main: Range<usize>,
    /// Cell `c` is `sets[LEAD_IN + c]`.
    pub(crate) sets: Vec<u8>,
    pub(crate) patches: Vec<Patch>,
}

/// The letter at a cell of a tape with this main part and these patches; `None` if a window of
/// this length that ends there is void, or also ends in the main part.
#[inline]
pub(crate) fn locate(
    contig: &Contig,
    main: &Range<usize>,
    patches: &[Patch],
    cell: usize,
    window: usize,
) -> Option<Letter> {
    if cell < main.len() {
        return Some(Letter::Reference { position: main.start + cell });
    }
    let patch = patches[..patches.partition_point(|patch| patch.cell as usize <= cell)].last()?;
    let (site, allele, offset) =
        (patch.site as usize, patch.allele as usize, cell - patch.cell as usize);
    let Some(after) = offset.checked_sub(contig.sites.allele_letters(allele).len()) else {
        return Some(Letter::Allele { site, allele, offset });
    };
    let position = contig.sites.get(site).end + after;
    (after + 1 < window && position < main.end).then_some(Letter::Reference { position })
}

impl Tape {
    /// For windows of up to `window` letters that end in the places of the reference positions
    /// `main`. An allele gets a patch for each of up to `most_contexts` ways to reach it, which makes
    /// the tape longer and its sets smaller. `None` where the patches would dwarf the text.
    pub(crate) fn build(
        contig: &Contig,
        main: Range<usize>,
        window: usize,
        most_contexts: usize,
    ) -> Result<Option<Self>> {
        let context = window - 1;
        let limit = growth_limit(contig, &main);
        let mut sets = Vec::new();
        sets.try_reserve(LEAD_IN + main.len() + main.len() / 4)?;
        append_reference(contig, main.end, LEAD_IN + main.len(), &mut sets);

        let ends = main.start.saturating_sub(context)..main.end + 1;
        let tape = Self { main, sets, patches: Vec::new() };
        let mut patcher = Patcher { contig, context, most_contexts, tape, limit, crowded: false };
        let itinerary = Itinerary::new(contig, ends, context);
        if itinerary.weight(contig) > limit {
            return Ok(None);
        }
        traverse(contig, &itinerary.legs, &mut patcher)?;
        Ok((!patcher.crowded).then_some(patcher.tape))
    }

    pub(crate) fn cells(&self) -> usize {
        self.sets.len() - LEAD_IN
    }
}

/// The most cells that are worth spending on these positions and the sites that start there.
pub(super) fn growth_limit(contig: &Contig, positions: &Range<usize>) -> usize {
    (4 * leg_weight(contig, positions) + 1024).min(u32::MAX as usize / 2)
}

#[inline]
pub(super) fn base_set(letter: u8) -> u8 {
    // Comparisons vectorise, which a table would not.
    (0..4).fold(0, |set, base| set | u8::from(letter == BASES[base]) << base)
}

/// Bit `bit` of each of up to 64 bytes.
#[inline]
pub(crate) fn gather_bits(bytes: &[u8], bit: usize) -> u64 {
    let (words, rest) = bytes.as_chunks();
    let rest = rest.iter().rev().fold(0, |bits, byte| bits << 1 | u64::from(byte >> bit & 1));
    words.iter().rev().fold(rest, |bits, &word| {
        // The product has one bit of each byte in its top byte.
        let spread = u64::from_le_bytes(word) >> bit & 0x0101_0101_0101_0101;
        bits << 8 | spread.wrapping_mul(0x0102_0408_1020_4080) >> 56
    })
}

/// Appends the sets of the `count` reference positions before `end`, with their SNPs.
fn append_reference(contig: &Contig, end: usize, count: usize, sets: &mut Vec<u8>) {
    let start = end.saturating_sub(count);
    sets.resize(sets.len() + count - (end - start), 0);
    let first = sets.len();
    sets.extend(contig.reference[start..end].iter().map(|&letter| base_set(letter)));
    for site in contig.sites.starting_in(start..end).map(|index| contig.sites.get(index)) {
        for letters in site.strings.iter().filter(|letters| site.is_snp(letters)) {
            sets[first + site.start - start] |= base_set(letters[0]);
        }
    }
}

struct Patcher<'a> {
    contig: &'a Contig,
    context: usize,
    most_contexts: usize,
    tape: Tape,
    limit: usize,
    crowded: bool,
}

impl Patcher<'_> {
    /// The sets of the reference positions before `position`.
    fn sets_before(&self, position: usize) -> Sets {
        let mut sets = [0; LEAD_IN];
        if let Some(first) = position.checked_sub(self.tape.main.start) {
            sets.copy_from_slice(&self.tape.sets[first..first + LEAD_IN]);
        } else {
            let mut far = Vec::new();
            append_reference(self.contig, position, LEAD_IN, &mut far);
            sets.copy_from_slice(&far);
        }
        sets
    }

    fn append_patch(&mut self, before: &[u8], site: &Site, allele: usize, letters: &[u8]) {
        let Tape { main, sets, patches } = &mut self.tape;
        self.crowded |= sets.len() + letters.len() > self.limit;
        if self.crowded || site.end + self.context < main.start {
            return;
        }
        sets.extend_from_slice(&before[LEAD_IN - self.context..]);
        let cell = (sets.len() - LEAD_IN) as u32;
        patches.push(Patch { cell, site: site.index as u32, allele: allele as u32 });
        sets.extend(letters.iter().map(|&letter| base_set(letter)));
        let after = site.end + LEAD_IN - main.start;
        let count = self.context.min(main.end.saturating_sub(site.end));
        if count > 0 {
            sets.extend_from_within(after..after + count);
        }
    }
}

impl Traveller for Patcher<'_> {
    type State = Detours;

    fn idle(&self) -> Detours {
        Detours::default()
    }

    #[inline]
    fn reference(&mut self, state: &mut Detours, _: usize, letters: &[u8]) {
        state.advance(letters.len(), self.context);
    }

    #[inline(always)]
    fn ignores(site: &Site) -> bool {
        site.strings.iter().all(|letters| site.is_snp(letters))
    }

    fn alleles(&mut self, entry: &Detours, site: &Site, exit: &mut Detours) {
        exit.clear();
        let contexts =
            entry.contexts(self.sets_before(site.start), self.context, self.most_contexts);
        for (allele, letters) in site.alleles().filter(|(_, letters)| !site.is_snp(letters)) {
            for before in &contexts {
                self.append_patch(before, site, allele, letters);
                let last = letters[letters.len().saturating_sub(LEAD_IN)..].iter();
                exit.add(before, last.map(|&letter| base_set(letter)), self.most_contexts);
            }
        }
    }

    #[inline]
    fn merge(&mut self, into: &mut Detours, other: &Detours) {
        into.merge(other, self.most_contexts);
    }

    #[inline]
    fn proceed(&mut self, _: usize) -> Result<bool> {
        Ok(!self.crowded)
    }
}
