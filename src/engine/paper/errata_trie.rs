//! The k-errata trie of Cole, Gottlieb and Lewenstein: the least distance of a window from any of
//! d strings of its length, in O(log^(k+1) d) first-mismatch searches.
//!
//! The trie of the strings is cut into heavy paths. A query that spends a mismatch would have to
//! enter every subtree that hangs off a path; instead those subtrees are merged beforehand, with
//! the mismatch mended, into a balanced tree of tries for one mismatch fewer.

use std::ops::Range;

use super::compare::common_prefix;

pub(super) struct ErrataTrie {
    store: Store,
    root: Path,
}

/// The strings and their mended copies, end to end. A string is known by its offset.
struct Store {
    letters: Vec<u8>,
    length: usize,
    /// Bytes that the trie may still take.
    room: usize,
}

/// A heavy path, which spells the string H from the column `start`.
struct Path {
    start: usize,
    heavy: usize,
    branches: Vec<Branch>,
    /// One item for each branch: the strings that leave there, with H's letter in that column.
    vert: Option<Box<Group>>,
}

/// A column in which the light classes leave a path.
struct Branch {
    column: usize,
    /// By letter.
    children: Vec<(u8, Path)>,
    /// One item for each child.
    side: Option<Box<Group>>,
}

/// A node of a group tree: one trie for a range of items.
struct Group {
    items: Range<usize>,
    path: Path,
    parts: Vec<Group>,
}

/// Strings that are compared from the column `start`.
struct Item {
    start: usize,
    strings: Vec<usize>,
}

impl ErrataTrie {
    /// For one or more strings of one length. `None` if it would take more than `bytes`.
    pub(super) fn new(strings: &[&[u8]], k: usize, bytes: usize) -> Option<Self> {
        let length = strings[0].len();
        let room = bytes.checked_sub(length * strings.len())?;
        let mut store = Store { letters: strings.concat(), length, room };
        let root = store.path((0..strings.len()).map(|index| index * length).collect(), 0, k)?;
        Some(Self { store, root })
    }

    /// The least distance of `window` from a string, if that is within `budget` (at most k).
    pub(super) fn least_distance(&self, window: &[u8], budget: usize) -> Option<usize> {
        let mut query = Query { store: &self.store, window, below: budget + 1 };
        query.follow(&self.root, 0);
        (query.below <= budget).then_some(query.below)
    }
}

impl Store {
    fn tail(&self, string: usize, column: usize) -> &[u8] {
        &self.letters[string + column..string + self.length]
    }

    fn reserve(&mut self, bytes: usize) -> Option<()> {
        self.room = self.room.checked_sub(bytes)?;
        Some(())
    }

    fn path(&mut self, mut strings: Vec<usize>, start: usize, errors: usize) -> Option<Path> {
        self.reserve(2 * size_of::<Group>() + size_of_val(&strings[..]))?;
        strings.sort_unstable_by(|&a, &b| self.tail(a, start).cmp(self.tail(b, start)));
        strings.dedup_by(|a, b| self.tail(*a, start) == self.tail(*b, start));
        let (mut rest, mut column) = (&strings[..], start);
        let (mut branches, mut leaving) = (Vec::new(), Vec::new());
        while let [first, .., last] = *rest {
            column += common_prefix(self.tail(first, column), self.tail(last, column));
            let letter = |string: usize| self.letters[string + column];
            let mut light: Vec<_> = rest.chunk_by(|&a, &b| letter(a) == letter(b)).collect();
            rest = light.remove((0..light.len()).max_by_key(|&class| light[class].len())?);
            branches.push(self.branch(column, &light, errors)?);
            if errors > 0 {
                let mend = |string| self.mended(string, column, rest[0]);
                let strings = light.concat().into_iter().map(mend).collect::<Option<_>>()?;
                leaving.push(Item { start: column + 1, strings });
            }
        }
        Some(Path { start, heavy: rest[0], branches, vert: self.group_tree(&leaving, errors)? })
    }

    fn branch(&mut self, column: usize, light: &[&[usize]], errors: usize) -> Option<Branch> {
        let start = column + 1;
        let items: Vec<_> =
            light.iter().map(|class| Item { start, strings: class.to_vec() }).collect();
        let child = |class: &&[usize]| {
            Some((self.letters[class[0] + column], self.path(class.to_vec(), start, errors)?))
        };
        let children = light.iter().map(child).collect::<Option<_>>()?;
        Some(Branch { column, children, side: self.group_tree(&items, errors)? })
    }

    /// A copy of a string with the letter that `heavy` has in one column.
    fn mended(&mut self, string: usize, column: usize, heavy: usize) -> Option<usize> {
        self.reserve(self.length)?;
        let copy = self.letters.len();
        self.letters.extend_from_within(string..string + self.length);
        self.letters[copy + column] = self.letters[heavy + column];
        Some(copy)
    }

    /// The inner `None` is for no items, or no mismatch to spend on entering them.
    fn group_tree(&mut self, items: &[Item], errors: usize) -> Option<Option<Box<Group>>> {
        if items.is_empty() || errors == 0 {
            return Some(None);
        }
        Some(Some(Box::new(self.group(items, 0..items.len(), errors - 1)?)))
    }

    fn group(&mut self, all: &[Item], items: Range<usize>, errors: usize) -> Option<Group> {
        let union: Vec<_> = all[items.clone()].iter().flat_map(|i| &i.strings).copied().collect();
        let (half, mut count, mut parts) = (union.len() / 2, 0, Vec::new());
        let path = self.path(union, all[items.start].start, errors)?;
        if items.len() > 1 {
            let middle = items.clone().find(|&item| {
                count += all[item].strings.len();
                count > half
            })?;
            for part in [items.start..middle, middle..middle + 1, middle + 1..items.end] {
                if !part.is_empty() {
                    parts.push(self.group(all, part, errors)?);
                }
            }
        }
        Some(Group { items, path, parts })
    }
}

struct Query<'a> {
    store: &'a Store,
    window: &'a [u8],
    /// Only a distance below this counts. Each one that is found lowers it.
    below: usize,
}

impl Query<'_> {
    /// Each unit of `spent` has paid for a real mismatch in a column of its own.
    fn follow(&mut self, path: &Path, mut spent: usize) {
        let (mut column, mut passed) = (path.start, 0);
        while spent < self.below {
            column += common_prefix(&self.window[column..], self.store.tail(path.heavy, column));
            let reached = path.branches.partition_point(|branch| branch.column < column);
            self.cover(path.vert.as_deref(), &(passed..reached), spent + 1);
            let Some(letter) = self.window.get(column) else {
                self.below = self.below.min(spent);
                return;
            };
            passed = reached;
            if let Some(branch) = path.branches.get(reached).filter(|b| b.column == column) {
                passed += 1;
                let (children, side) = (&branch.children, branch.side.as_deref());
                let own = children.iter().position(|(other, _)| other == letter);
                if let Some(own) = own {
                    self.follow(&children[own].1, spent);
                    self.cover(side, &(own + 1..children.len()), spent + 1);
                }
                self.cover(side, &(0..own.unwrap_or(children.len())), spent + 1);
            }
            (spent, column) = (spent + 1, column + 1);
        }
    }

    /// Follows the tries of the largest groups within a range of items.
    fn cover(&mut self, group: Option<&Group>, items: &Range<usize>, spent: usize) {
        let Some(group) = group.filter(|_| spent < self.below) else { return };
        if items.start <= group.items.start && group.items.end <= items.end {
            self.follow(&group.path, spent);
        } else if items.start.max(group.items.start) < items.end.min(group.items.end) {
            group.parts.iter().for_each(|part| self.cover(Some(part), items, spent));
        }
    }
}
