//! One contig: a reference, its sites, and the places of their letters.

use super::column::Column;
use super::facts::{Allele, Facts};
use super::haplotypes::Genotypes;
use super::place::{Letter, Place};
use super::planes::Planes;
use super::segments::Segments;
use super::sites::{Site, Sites};

/// A reference sequence with the sites that offer alternatives to it.
#[derive(Debug)]
pub struct Contig {
    pub(crate) name: String,
    /// Where `reference` starts in the whole contig. All other positions are relative to it.
    pub(crate) origin: u64,
    pub(crate) reference: Column<u8>,
    pub(crate) sites: Sites,
    pub(crate) naming: Naming,
    pub(crate) genotypes: Option<Genotypes>,
    pub(crate) planes: Planes,
}

/// What the input called the alleles.
#[derive(Debug)]
pub(crate) enum Naming {
    Segments(Segments),
    Variants(Facts),
}

impl Contig {
    /// Its name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The number of reference letters that are loaded.
    pub fn length(&self) -> u64 {
        self.reference.len() as u64
    }

    /// The number of sites that offer an alternative to the reference.
    pub fn site_count(&self) -> u64 {
        self.sites.len() as u64
    }

    /// The number of non-reference alternatives.
    pub fn allele_count(&self) -> u64 {
        self.sites.allele_count() as u64
    }

    /// The number of segments, n, of an ED-string or alignment.
    pub fn segment_count(&self) -> Option<u64> {
        self.segments().map(|segments| segments.ends.len() as u64)
    }

    /// The size N: the letters of the reference and all alternatives, an empty one counting 1.
    pub fn size(&self) -> u64 {
        let repeats = |ends: &[u64]| ends.windows(2).filter(|pair| pair[0] == pair[1]).count();
        let columns = self.sites.columns();
        let empty_segments = self.segments().map_or(0, |segments| {
            repeats(&segments.ends) + usize::from(segments.ends.first() == Some(&0))
        });
        let empty_alleles = repeats(&columns.letter_offsets);
        (self.reference.len() + columns.letters.len() + empty_alleles + empty_segments) as u64
    }

    #[inline]
    pub(crate) fn segments(&self) -> Option<&Segments> {
        match &self.naming {
            Naming::Segments(segments) => Some(segments),
            Naming::Variants(_) => None,
        }
    }

    #[inline]
    pub(crate) fn reference_place(&self, position: usize) -> Place {
        let segment = self.segments().map_or(0, |segments| segments.containing(position));
        Place { end: position + 1, segment, overhang: 0 }
    }

    /// The place of letter `offset` of any of the site's alleles.
    #[inline]
    pub(crate) fn allele_place(&self, site: &Site, offset: usize) -> Place {
        let unbounded = site.start + offset + 1;
        let end = unbounded.min(site.end);
        let segment = self.segments().map_or(0, |segments| segments.of_sites[site.index] as usize);
        Place { end, segment, overhang: unbounded - end }
    }

    pub(crate) fn place(&self, letter: Letter) -> Place {
        match letter {
            Letter::Reference { position } => self.reference_place(position),
            Letter::Allele { site, offset, .. } => self.allele_place(&self.sites.get(site), offset),
        }
    }

    /// Visits the letters at a place: the reference's first, then the alleles' in order.
    pub(crate) fn letters_at(&self, place: Place, mut visit: impl FnMut(Letter)) {
        if place.overhang == 0 {
            visit(Letter::Reference { position: place.end - 1 });
        }
        let mut visit_site = |site: Site| {
            let offset = place.end + place.overhang - site.start - 1;
            if self.allele_place(&site, offset) == place {
                for (allele, _) in site.alleles().filter(|(_, letters)| offset < letters.len()) {
                    visit(Letter::Allele { site: site.index, allele, offset });
                }
            }
        };
        if let Some(segments) = self.segments() {
            if let Ok(site) = segments.of_sites.binary_search(&(place.segment as u64)) {
                visit_site(self.sites.get(site));
            }
            return;
        }
        self.sites.reaching(place.end, &mut visit_site);
        let insertion = self.sites.count_starting_before(place.end);
        if place.overhang > 0 && self.sites.start(insertion) == place.end {
            visit_site(self.sites.get(insertion));
        }
    }

    /// What the input says of an allele.
    pub(crate) fn describe(&self, allele: usize) -> Allele {
        let site = self.sites.site_of(allele);
        match &self.naming {
            Naming::Segments(segments) => Allele {
                label: format!(
                    "{}:{}",
                    segments.of_sites[site.index],
                    allele - site.first_allele + 1
                ),
                id: None,
                frequency: None,
            },
            Naming::Variants(facts) => facts.describe(&site, allele, &self.reference, self.origin),
        }
    }
}
