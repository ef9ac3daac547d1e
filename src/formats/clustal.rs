//! Clustal alignments: a title, then blocks in which each row has a line.

use std::collections::HashSet;

use super::fasta::{Record, is_gap};
use super::input::{Input, Line, Lines, to_text};
use crate::alphabet::{Alphabet, excerpt, quote};
use crate::error::{Result, TryGrow};
use crate::limits::MAX_LINE_BYTES;
use crate::text::LoadOptions;

/// The rows with their gaps. They are told apart by their order, since tools cut long names short.
pub(super) fn read_rows(input: Input, options: &LoadOptions) -> Result<Vec<Record>> {
    let mut lines = Lines::new(input, MAX_LINE_BYTES)?;
    while lines.next_line()?.is_some_and(|line| line.text.trim_ascii().is_empty()) {}

    let (mut rows, mut names) = (Vec::<Record>::new(), HashSet::new());
    let (mut row, mut is_first_block) = (0, true);
    while let Some(line) = lines.next_line()? {
        // A copy from a web page has no-break spaces.
        let spaced = (!line.text.is_ascii()).then(|| to_text(line.text).replace('\u{a0}', " "));
        let text = spaced.as_ref().map_or(line.text, String::as_bytes);
        // Blank lines, and those that mark conserved columns, stand between blocks.
        if text.iter().all(|byte| b" \t*:.".contains(byte)) {
            is_first_block = rows.is_empty();
            continue;
        }
        let mut words = text.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty());
        let name = to_text(words.next().unwrap_or_default());
        if is_first_block {
            if options.wants_haplotypes() && !names.insert(name.to_string()) {
                let name = excerpt(name.as_bytes());
                return Err(line.error(format!("the name '{name}' is repeated")));
            }
            rows.try_reserve(1)?;
            rows.push(Record { name: name.into_owned(), letters: Vec::new() });
        } else {
            row %= rows.len();
            if rows[row].name != name {
                let [found, due] = [&*name, &rows[row].name].map(|name| excerpt(name.as_bytes()));
                return Err(line.error(format!("expected the row '{due}', not '{found}'")));
            }
        }
        append(&line, words, options.alphabet, &mut rows[row].letters)?;
        row += 1;
    }
    Ok(rows)
}

/// Adds a line's letters, without the running count that may follow them.
fn append<'a>(
    line: &Line,
    mut words: impl DoubleEndedIterator<Item = &'a [u8]>,
    alphabet: Alphabet,
    letters: &mut Vec<u8>,
) -> Result<()> {
    let start = letters.len();
    let last = words.next_back().filter(|word| !word.iter().all(u8::is_ascii_digit));
    words.chain(last).try_for_each(|word| letters.try_extend(word))?;
    if letters.len() == start {
        return Err(line.error("expected a row's name and its letters"));
    }
    for run in letters[start..].split_mut(|&byte| is_gap(byte)) {
        let outcome = alphabet.normalize(run);
        outcome.map_err(|at| line.error(format!("{} is not a letter or gap", quote(run[at]))))?;
    }
    Ok(())
}
