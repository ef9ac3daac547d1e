//! What the words in a header say about its columns.

use crate::formats::input::to_text;

/// Words that can only mean the patterns themselves.
const SEQUENCE: [&str; 9] = [
    "sequence",
    "seq",
    "pattern",
    "séquence",
    "sequenz",
    "secuencia",
    "sequenza",
    "sequência",
    "sequentie",
];
/// Words for what is searched for. They head its letters in some tables and its name in others.
const SUBJECT: [&str; 17] = [
    "oligo",
    "primer",
    "probe",
    "guide",
    "spacer",
    "protospacer",
    "target",
    "grna",
    "sgrna",
    "crrna",
    "rna",
    "dna",
    "base",
    "motif",
    "barcode",
    "peptide",
    "query",
];
const NAME: [&str; 6] = ["name", "nom", "nombre", "nome", "naam", "label"];
const IDENTIFIER: [&str; 2] = ["id", "identifier"];

/// In lower case and singular. `Sequence (5' to 3')` has one word, and `oligoName` two.
fn words(cell: &[u8]) -> Vec<String> {
    const LONGEST_HEADING: usize = 200;
    if cell.len() > LONGEST_HEADING {
        return Vec::new();
    }
    let text = to_text(cell).replace("Name", " name").replace("ID", " id").to_lowercase();
    let words = text.split(|character: char| !character.is_alphabetic());
    let words = words.filter(|word| !["", "to"].contains(word));
    words.map(|word| word.strip_suffix('s').unwrap_or(word).to_owned()).collect()
}

fn is_subject(word: &str) -> bool {
    SEQUENCE.contains(&word) || SUBJECT.contains(&word)
}

/// Whether the cell says `sequence` and no more, so that no other column can be meant.
pub(super) fn says_sequence(cell: &[u8]) -> bool {
    // Names such as seq1 stand in rows of data, while the digits in a heading are 5' and 3'.
    let digits: Vec<_> =
        cell.split(|byte| !byte.is_ascii_digit()).filter(|run| !run.is_empty()).collect();
    let is_numbered = !matches!(digits[..], [] | [b"5", b"3"]);
    !is_numbered && matches!(&words(cell)[..], [word] if SEQUENCE.contains(&word.as_str()))
}

/// Whether the cell reads like the heading of a column of patterns.
pub(super) fn is_heading(cell: &[u8]) -> bool {
    words(cell).iter().any(|word| is_subject(word) || word.contains("sequen"))
}

/// How well a heading fits the patterns' names: the lower, the better.
pub(super) fn name_rank(cell: &[u8]) -> Option<usize> {
    let words = words(cell);
    let has = |list: &[&str]| words.iter().any(|word| list.contains(&word.as_str()));
    // `Oligo name` is, and `Plate name` is not.
    let is_about_pattern = words.len() == 1 || words.iter().any(|word| is_subject(word));
    let fits = [
        has(&NAME) && is_about_pattern,
        has(&IDENTIFIER) && is_about_pattern,
        words.len() == 1 && is_subject(&words[0]),
        has(&NAME),
        has(&IDENTIFIER),
        has(&["gene"]),
    ];
    fits.iter().position(|&fits| fits)
}
