//! Works out how a table is laid out: its delimiter, its header and its columns.

use std::cmp::Reverse;

use super::columns::Columns;
use super::headings::{is_heading, name_rank, says_sequence};
use super::letters::{Likeness, holds_sequence};
use super::rows::{Row, Rows, SPACES, shown};
use super::{List, PatternFileOptions};
use crate::alphabet::Alphabet;
use crate::error::{Error, Result};
use crate::formats::input::to_text;
use crate::limits::MAX_PATTERN_COLUMNS;

const SEQUENCE_FLAG: &str = "--sequence-column";
const NAME_FLAG: &str = "--name-column";

pub(super) struct Layout<'a> {
    pub(super) delimiter: u8,
    pub(super) header: Option<Row<'a>>,
    /// The rows before this line are the header and titles.
    pub(super) first_line: u64,
    pub(super) width: usize,
    pub(super) sequence: usize,
    pub(super) name: Option<usize>,
    /// Whether the user said which column holds the patterns.
    pub(super) is_chosen: bool,
    /// Other columns that hold sequences.
    pub(super) unread: Vec<usize>,
}

impl<'a> Layout<'a> {
    /// `None` if the list is not DNA and nothing shows it to be a table.
    pub(super) fn find(list: &'a List, options: &PatternFileOptions) -> Result<Option<Self>> {
        let wanted_sequence = Wanted::parse(options.sequence_column.as_deref(), SEQUENCE_FLAG)?;
        let wanted_name = Wanted::parse(options.name_column.as_deref(), NAME_FLAG)?;
        let heading = [&wanted_sequence, &wanted_name].into_iter().find_map(Wanted::heading);
        let delimiter = choose_delimiter(list, heading);
        let rows = || Rows::new(&list.text, delimiter);
        let mut top: Vec<_> = rows().top().collect();
        let declared = declared_header(&top, heading, list.alphabet, delimiter);
        let is_dna = list.alphabet == Alphabet::Dna;
        if !is_dna
            && declared.is_none()
            && (&wanted_sequence, &wanted_name) == (&Wanted::Any, &Wanted::Any)
        {
            return Ok(None);
        }

        let header = declared.map(|index| &top[index]);
        let width = top.iter().map(|row| row.cells.len()).max().unwrap_or(0);
        let is_plain = width <= 1 && !list.text.contains(&delimiter);
        let surveyed = if is_plain { top.len() } else { usize::MAX };
        let columns = Columns::survey(rows().take(surveyed).skip(declared.map_or(0, |at| at + 1)));
        let width = width.max(columns.len());
        if width > MAX_PATTERN_COLUMNS {
            let cause = format!("the table has more than {MAX_PATTERN_COLUMNS} columns");
            return Err(Error::limit(cause).at(&list.name));
        }
        let resolve = |wanted: &Wanted, flag| {
            wanted.resolve(header, width, flag).map_err(|error| error.at(&list.name))
        };
        let (sequence, name) =
            (resolve(&wanted_sequence, SEQUENCE_FLAG)?, resolve(&wanted_name, NAME_FLAG)?);
        let mut unread = if is_dna { columns.of_sequences() } else { Vec::new() };
        unread.retain(|&column| Some(column) != name);
        let sequence = match sequence.or_else(|| header.and_then(column_that_says_sequence)) {
            Some(column) => column,
            None if is_dna => only_candidate(list, &top, &unread, &columns, name)?,
            None => {
                return Err(
                    list.error(format!("say which column holds the patterns ({SEQUENCE_FLAG})"))
                );
            }
        };
        unread.retain(|&column| column != sequence);

        let above = declared.map_or_else(|| rows_above_data(&top, sequence, is_dna), |at| at + 1);
        top.truncate(above);
        let first_line = top.last().map_or(0, |row| row.line + 1);
        let header = top.pop().filter(|row| {
            declared.is_some()
                || is_heading(row.cell(sequence))
                || row.has_several_cells() && !row.cell(sequence).is_empty() && !row.is_comment()
        });
        let is_chosen = wanted_sequence != Wanted::Any;
        if header.is_none() && !is_chosen {
            let mut rivals = columns.of_sequences_only();
            rivals.retain(|&column| column != sequence && Some(column) != name);
            if let Some(&rival) = rivals.first() {
                return Err(ambiguous(list, None, &[sequence.min(rival), sequence.max(rival)]));
            }
        }
        let name = name
            .or_else(|| column_that_says_name(header.as_ref()?, sequence, &unread))
            .or_else(|| columns.of_names(sequence, header.is_none()));
        Ok(Some(Self { delimiter, header, first_line, width, sequence, name, is_chosen, unread }))
    }
}

/// A column as the user asks for it.
#[derive(PartialEq)]
enum Wanted<'a> {
    Any,
    Number(usize),
    Heading(&'a str),
}

impl<'a> Wanted<'a> {
    fn parse(typed: Option<&'a str>, flag: &str) -> Result<Self> {
        let Some(typed) = typed.map(str::trim) else { return Ok(Self::Any) };
        match typed.parse() {
            Ok(number @ 1..) => Ok(Self::Number(number)),
            Err(_) if !typed.is_empty() => Ok(Self::Heading(typed)),
            _ => Err(Error::usage(format!("a column ({flag}) is a header or a number from 1"))),
        }
    }

    fn heading(&self) -> Option<&'a str> {
        if let Self::Heading(heading) = *self { Some(heading) } else { None }
    }

    fn resolve(&self, header: Option<&Row>, width: usize, flag: &str) -> Result<Option<usize>> {
        let cause = match *self {
            Self::Any => return Ok(None),
            Self::Number(number) if number <= width => return Ok(Some(number - 1)),
            Self::Number(number) => format!("there is no column {number} ({flag}), only {width}"),
            Self::Heading(heading) => {
                match header.map_or(Vec::new(), |row| columns_headed(row, heading))[..] {
                    [column] => return Ok(Some(column)),
                    [] => format!("no column is headed '{heading}' ({flag})"),
                    _ => format!("several columns are headed '{heading}' ({flag}); give a number"),
                }
            }
        };
        Err(Error::input(cause))
    }
}

fn columns_headed(row: &Row, heading: &str) -> Vec<usize> {
    let folded = |text: &str| text.trim_start_matches('#').trim().to_lowercase();
    let heading = folded(heading);
    (0..row.cells.len()).filter(|&column| folded(&to_text(row.cell(column))) == heading).collect()
}

/// The one under which the top rows make most sense. Spaces must do better than all others,
/// since they also stand inside names and between triplets.
fn choose_delimiter(list: &List, heading: Option<&str>) -> u8 {
    let merit = |&delimiter: &u8| {
        let top: Vec<_> = Rows::new(&list.text, delimiter).top().collect();
        let is_spaces = delimiter == SPACES;
        let header = declared_header(&top, heading, list.alphabet, delimiter);
        let divided = top.iter().filter(|row| row.cells.len() > 1).count();
        let emptied = Reverse(top.len());
        let patterns = match list.alphabet {
            Alphabet::Dna => Columns::survey(top.into_iter()).most_patterns(),
            Alphabet::Bytes => (0, 0),
        };
        (header.is_some(), patterns, !is_spaces, divided, emptied)
    };
    // Of equals, the last wins.
    [SPACES, b'|', b';', b',', b'\t'].into_iter().max_by_key(merit).unwrap_or(b'\t')
}

/// The first row with the heading that the user gave, or else with one that says `sequence`.
fn declared_header(
    top: &[Row],
    heading: Option<&str>,
    alphabet: Alphabet,
    delimiter: u8,
) -> Option<usize> {
    let is_data = |row: &Row| {
        alphabet == Alphabet::Dna && !row.is_comment() && row.cells().any(holds_sequence)
    };
    top.iter().take_while(|row| !is_data(row)).position(|row| match heading {
        Some(heading) => !columns_headed(row, heading).is_empty(),
        // Among spaces, the words of a title or a heading do not line up with the columns.
        None => {
            delimiter != SPACES
                && row.has_several_cells()
                && column_that_says_sequence(row).is_some()
        }
    })
}

fn column_that_says_sequence(row: &Row) -> Option<usize> {
    let mut columns = (0..row.cells.len()).filter(|&column| says_sequence(row.cell(column)));
    columns.next().filter(|_| columns.next().is_none())
}

fn column_that_says_name(header: &Row, sequence: usize, unread: &[usize]) -> Option<usize> {
    let columns = (0..header.cells.len())
        .filter(|column| *column != sequence && unread.binary_search(column).is_err());
    let ranked = columns.filter_map(|column| Some((name_rank(header.cell(column))?, column)));
    ranked.min().map(|(_, column)| column)
}

fn only_candidate(
    list: &List,
    top: &[Row],
    candidates: &[usize],
    columns: &Columns,
    name: Option<usize>,
) -> Result<usize> {
    match *candidates {
        [column] => Ok(column),
        // Each row's own error will say what is wrong with it.
        [] if columns.len() <= 1 + usize::from(name.is_some()) => Ok(usize::from(name == Some(0))),
        [] => Err(list.error(format!(
            "no column holds DNA; for other text, use the alphabet 'bytes' (--alphabet) \
             and say which column holds the patterns ({SEQUENCE_FLAG})"
        ))),
        [first, ..] => {
            let header = rows_above_data(top, first, true).checked_sub(1).map(|row| &top[row]);
            Err(ambiguous(list, header, candidates))
        }
    }
}

fn ambiguous(list: &List, header: Option<&Row>, columns: &[usize]) -> Error {
    list.error(format!(
        "more than one column holds sequences: {}; say which holds the patterns ({SEQUENCE_FLAG})",
        describe(header, columns)
    ))
}

/// The first few of these columns, as a message shows them.
pub(super) fn describe(header: Option<&Row>, columns: &[usize]) -> String {
    const SHOWN: usize = 5;
    let one = |&column: &usize| match header.map(|row| row.cell(column)) {
        None | Some([]) => format!("column {}", column + 1),
        Some(heading) => format!("column {} ('{}')", column + 1, shown(heading)),
    };
    let rest = (columns.len() > SHOWN).then(|| "...".to_owned());
    columns.iter().take(SHOWN).map(one).chain(rest).collect::<Vec<_>>().join(", ")
}

/// How many rows stand above the data, if no header is declared.
fn rows_above_data(top: &[Row], sequence: usize, is_dna: bool) -> usize {
    let has_heading = |row: &Row| is_heading(row.cell(sequence));
    let is_data = |row: &Row| {
        let cell = row.cell(sequence);
        let is_pattern = if is_dna { Likeness::of(cell).is_valid() } else { !cell.is_empty() };
        is_pattern && !row.is_comment() && !has_heading(row)
    };
    let Some(first) = top.iter().position(is_data) else {
        return usize::from(top.first().is_some_and(has_heading));
    };
    // What follows a clear header is data, even if it is faulty.
    let header = top[..first].iter().position(|row| has_heading(row) && row.has_several_cells());
    header.map_or(first, |header| header + 1)
}
