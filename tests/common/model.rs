//! A contig as the tests describe it, and as a graph of placed letters.

use edsmatch::{LoadOptions, Text, TextBuilder, Variant};

/// One allele in place of `reference[start..end]`, with nothing left to trim.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Change {
    pub start: usize,
    pub end: usize,
    pub letters: String,
}

#[derive(Clone, Debug)]
pub enum Model {
    Segments(Vec<Vec<String>>),
    Variants { reference: String, changes: Vec<Change> },
}

/// (segment, end, overhang), which sorts as hits do.
pub type Place = (Option<u64>, u64, u64);

#[derive(Clone, Debug)]
pub struct Edge {
    pub target: usize,
    pub letters: Vec<(u8, Place)>,
    /// Where its first letter stands on the reference.
    pub start: usize,
    /// As the column `alleles` has it; `None` on the reference.
    pub label: Option<String>,
}

/// The edges that leave each node. Every edge leads to a later node.
pub type Graph = Vec<Vec<Edge>>;

fn edge(target: usize, change: &Change, segment: Option<u64>, label: Option<String>) -> Edge {
    let place = |index: usize| {
        let position = change.start + index + 1;
        (segment, position.min(change.end) as u64, position.saturating_sub(change.end) as u64)
    };
    let letters = change.letters.bytes().enumerate().map(|(index, letter)| (letter, place(index)));
    Edge { target, letters: letters.collect(), start: change.start, label }
}

impl Model {
    /// From `.eds` notation, such as `AC{G,T,}A`.
    pub fn parse(eds: &str) -> Self {
        let pieces = eds.split(['{', '}']).enumerate();
        let segments = pieces.filter(|(index, piece)| index % 2 == 1 || !piece.is_empty());
        Self::Segments(
            segments.map(|(_, piece)| piece.split(',').map(String::from).collect()).collect(),
        )
    }

    pub fn reference(&self) -> String {
        match self {
            Self::Segments(segments) => segments.iter().map(|strings| &*strings[0]).collect(),
            Self::Variants { reference, .. } => reference.clone(),
        }
    }

    pub fn text(&self, options: &LoadOptions) -> Text {
        let mut builder = TextBuilder::new(options);
        self.add_to(&mut builder, "c");
        builder.finish().unwrap()
    }

    pub fn add_to(&self, builder: &mut TextBuilder, name: &str) {
        match self {
            Self::Segments(segments) => {
                let contig = builder.add_contig(name, b"").unwrap();
                segments.iter().for_each(|strings| builder.add_segment(contig, strings).unwrap());
            }
            Self::Variants { reference, changes } => {
                let contig = builder.add_contig(name, reference.as_bytes()).unwrap();
                for Change { start, end, letters } in changes {
                    let old = &reference.as_bytes()[*start..*end];
                    let variant = Variant::new(*start as u64, old, letters.as_bytes());
                    builder.add_variant(contig, &variant).unwrap();
                }
            }
        }
    }

    pub fn graph(&self) -> Graph {
        match self {
            Self::Segments(segments) => {
                let mut graph = vec![Vec::new(); segments.len() + 1];
                let mut start = 0;
                for (number, strings) in segments.iter().enumerate() {
                    let end = start + strings[0].len();
                    for (index, letters) in strings.iter().enumerate() {
                        let label = (index > 0).then(|| format!("{number}:{index}"));
                        let change = Change { start, end, letters: letters.clone() };
                        graph[number].push(edge(number + 1, &change, Some(number as u64), label));
                    }
                    start = end;
                }
                graph
            }
            // Position p is the nodes 2p and 2p + 1, with any insertion between them.
            Self::Variants { reference, changes } => {
                let mut graph = vec![Vec::new(); 2 * reference.len() + 2];
                let mut add = |change: &Change, label| {
                    let (from, to) = match change.start == change.end {
                        true => (2 * change.start, 2 * change.start + 1),
                        false => (2 * change.start + 1, 2 * change.end),
                    };
                    graph[from].push(edge(to, change, None, label));
                };
                for start in 0..=reference.len() {
                    add(&Change { start, end: start, letters: String::new() }, None);
                    if let Some(letter) = reference.get(start..=start) {
                        add(&Change { start, end: start + 1, letters: letter.into() }, None);
                    }
                }
                for change in changes {
                    let old = &reference[change.start..change.end];
                    add(change, Some(format!("{}:{old}>{}", change.start + 1, change.letters)));
                }
                graph
            }
        }
    }
}
