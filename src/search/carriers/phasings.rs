//! Sets of phasings, as a reduced ordered binary decision diagram.
//!
//! A phasing gives a haplotype one copy of each block. A block with p copies has p - 1 variables:
//! the first that is true names the copy, and if none is, it is the last. Equal sets are the same
//! node, so a set shows at once whether it is empty or full, and which blocks it depends on.

use std::collections::HashMap;

use crate::error::{Error, Result};
use crate::limits::MAX_PHASING_STEPS;

/// A set, as a node of its [`Diagram`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Phasings(u32);

impl Phasings {
    pub(super) const NONE: Self = Self(0);
    pub(super) const ALL: Self = Self(1);
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Operation {
    And,
    Or,
    Minus,
}

/// (block, copy). Lower blocks lie nearer the root, so a walk to the left only adds nodes on top.
type Variable = (u32, u8);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Node {
    variable: Variable,
    /// If it is false, and if it is true.
    branches: [Phasings; 2],
}

enum Task {
    Combine(Phasings, Phasings),
    /// Makes a node of the last two results.
    Join(Phasings, Phasings, Variable),
}

pub(super) struct Diagram {
    nodes: Vec<Node>,
    numbers: HashMap<Node, Phasings>,
    known: HashMap<(Operation, Phasings, Phasings), Phasings>,
    /// Stacks of our own, since a diagram is as deep as a window has blocks.
    tasks: Vec<Task>,
    results: Vec<Phasings>,
}

impl Diagram {
    pub(super) fn new() -> Self {
        let leaf = |set| Node { variable: (u32::MAX, u8::MAX), branches: [set; 2] };
        let (numbers, known, tasks, results) = Default::default();
        let nodes = vec![leaf(Phasings::NONE), leaf(Phasings::ALL)];
        Self { nodes, numbers, known, tasks, results }
    }

    /// The phasings that take this copy of a block.
    pub(super) fn copy(&mut self, block: u32, ploidy: u8, copy: u8) -> Phasings {
        let own = match copy + 1 == ploidy {
            true => Phasings::ALL,
            false => self.node((block, copy), [Phasings::NONE, Phasings::ALL]),
        };
        (0..copy).rev().fold(own, |set, earlier| self.node((block, earlier), [set, Phasings::NONE]))
    }

    /// The block that alone decides whether a phasing is in the set, if there is one.
    pub(super) fn sole_block(&self, mut set: Phasings) -> Option<u32> {
        let is_leaf = |set| set <= Phasings::ALL;
        let mut block = None;
        while !is_leaf(set) {
            let Node { variable: (own, _), branches } = self.nodes[set.0 as usize];
            if *block.get_or_insert(own) != own || !is_leaf(branches[1]) {
                return None;
            }
            set = branches[0];
        }
        block
    }

    pub(super) fn combine(
        &mut self,
        operation: Operation,
        left: Phasings,
        right: Phasings,
    ) -> Result<Phasings> {
        self.tasks.push(Task::Combine(left, right));
        while let Some(task) = self.tasks.pop() {
            match task {
                Task::Combine(left, right) => {
                    let known = || self.known.get(&(operation, left, right)).copied();
                    if let Some(result) = evident(operation, left, right).or_else(known) {
                        self.results.push(result);
                        continue;
                    }
                    let nodes = [left, right].map(|set| (set, self.nodes[set.0 as usize]));
                    let variable = nodes[0].1.variable.min(nodes[1].1.variable);
                    let [lefts, rights] =
                        nodes.map(|(set, node)| match node.variable == variable {
                            true => node.branches,
                            false => [set; 2],
                        });
                    self.tasks.extend([
                        Task::Join(left, right, variable),
                        Task::Combine(lefts[1], rights[1]),
                        Task::Combine(lefts[0], rights[0]),
                    ]);
                }
                Task::Join(left, right, variable) => {
                    if self.known.len() > MAX_PHASING_STEPS {
                        return Err(too_many());
                    }
                    let first = self.results.len() - 2;
                    let result =
                        self.node(variable, [self.results[first], self.results[first + 1]]);
                    self.known.insert((operation, left, right), result);
                    self.results.truncate(first);
                    self.results.push(result);
                }
            }
        }
        Ok(self.results.pop().expect("each task leaves one result"))
    }

    fn node(&mut self, variable: Variable, branches: [Phasings; 2]) -> Phasings {
        if branches[0] == branches[1] {
            return branches[0];
        }
        *self.numbers.entry(Node { variable, branches }).or_insert_with_key(|&node| {
            self.nodes.push(node);
            Phasings(self.nodes.len() as u32 - 1)
        })
    }
}

/// The result, if it needs no look inside the sets.
fn evident(operation: Operation, left: Phasings, right: Phasings) -> Option<Phasings> {
    const NONE: Phasings = Phasings::NONE;
    const ALL: Phasings = Phasings::ALL;
    use Operation::{And, Minus, Or};
    match (operation, left, right) {
        (And, NONE, _) | (And, _, NONE) | (Minus, NONE, _) | (Minus, _, ALL) => Some(NONE),
        (Or, ALL, _) | (Or, _, ALL) => Some(ALL),
        (And, ALL, other) | (And, other, ALL) | (Or, NONE, other) | (Or | Minus, other, NONE) => {
            Some(other)
        }
        (Minus, ..) => (left == right).then_some(NONE),
        (And | Or, ..) => (left == right).then_some(left),
    }
}

fn too_many() -> Error {
    Error::limit(format!(
        "the ways to phase a sample's calls here take more than {MAX_PHASING_STEPS} steps to \
         follow; phase the calls, lower k, or leave the sample out"
    ))
}
