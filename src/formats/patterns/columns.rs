//! What the cells of a table say about its columns.

use super::letters::Likeness;
use super::rows::Row;

/// How many of a column's cells are of each kind.
#[derive(Clone, Copy, Default)]
struct Census {
    likeness: [u64; Likeness::COUNT],
    filled: u64,
    numbers: u64,
}

impl Census {
    fn count(&self, likeness: Likeness) -> u64 {
        self.likeness[likeness as usize]
    }

    fn at_least(&self, likeness: Likeness) -> u64 {
        self.likeness[likeness as usize..].iter().sum()
    }
}

/// A census of each column.
pub(super) struct Columns(Vec<Census>);

impl Columns {
    pub(super) fn survey<'a>(rows: impl Iterator<Item = Row<'a>>) -> Self {
        let mut columns = Vec::new();
        for row in rows.filter(|row| !row.is_comment()) {
            columns.resize(columns.len().max(row.cells.len()), Census::default());
            for (census, cell) in columns.iter_mut().zip(row.cells()) {
                if !cell.is_empty() {
                    // A note of several lines can quote a sequence.
                    let likeness = match Likeness::of(cell) {
                        Likeness::Mistyped if !row.wrapped.is_empty() => Likeness::Other,
                        likeness => likeness,
                    };
                    census.likeness[likeness as usize] += 1;
                    census.filled += 1;
                    let is_number = cell.iter().all(|b| b.is_ascii_digit() || b"+-.,%".contains(b));
                    census.numbers += u64::from(is_number);
                }
            }
        }
        Self(columns)
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    /// The most clear patterns that any one column holds or, without those, the most of any kind.
    pub(super) fn most_patterns(&self) -> (u64, u64) {
        let patterns = |it: &Census| match it.count(Likeness::Clear) {
            0 => (0, it.count(Likeness::Possible) + it.count(Likeness::Short)),
            clear => (clear, 0),
        };
        self.0.iter().map(patterns).max().unwrap_or_default()
    }

    /// The columns that hold sequences, going by the surest kind of cell that the table has.
    pub(super) fn of_sequences(&self) -> Vec<usize> {
        use Likeness::{Clear, Mistyped, Possible, Short};
        for likeness in [Clear, Mistyped, Short, Possible] {
            let most = self.0.iter().map(|it| it.count(likeness)).max().unwrap_or(0);
            if most > 0 {
                // One long sequence is evidence; one short one may be a word.
                let least = if likeness >= Mistyped { 1 } else { most / 2 + 1 };
                return self.select(|census| census.count(likeness) >= least);
            }
        }
        Vec::new()
    }

    /// The columns with nothing but sequences, however short.
    pub(super) fn of_sequences_only(&self) -> Vec<usize> {
        self.select(|it| it.filled > 0 && it.at_least(Likeness::Short) == it.filled)
    }

    /// Where names most likely are if no heading says so: before the patterns, else after them.
    /// Numbers serve only before them, since those after are scores and counts.
    pub(super) fn of_names(&self, sequence: usize, may_follow: bool) -> Option<usize> {
        let rows = self.0.get(sequence)?.filled;
        let is_usable = |it: &Census| 2 * it.filled > rows && it.count(Likeness::Clear) == 0;
        let usable = self.select(is_usable).into_iter().filter(|&column| column != sequence);
        let (numbers, words): (Vec<_>, Vec<_>) =
            usable.partition(|&column| 2 * self.0[column].numbers > self.0[column].filled);
        let before = words.iter().chain(&numbers).find(|&&column| column < sequence);
        before.or(words.first().filter(|_| may_follow)).copied()
    }

    fn select(&self, test: impl Fn(&Census) -> bool) -> Vec<usize> {
        (0..self.0.len()).filter(|&column| test(&self.0[column])).collect()
    }
}
