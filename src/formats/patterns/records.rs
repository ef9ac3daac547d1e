//! Patterns as FASTA or FASTQ records.

use super::letters::bare;
use super::{List, Visit};
use crate::alphabet::Alphabet;
use crate::error::{Result, TryGrow};

pub(super) fn read_fasta(list: &List, visit: &mut Visit) -> Result<()> {
    let mut lines = filled_lines(list).filter(|(_, line)| !line.starts_with(b";")).peekable();
    let mut letters = Vec::new();
    while let Some((number, header)) = lines.next() {
        letters.clear();
        while let Some((_, line)) = lines.next_if(|(_, line)| !line.starts_with(b">")) {
            letters.try_extend(line)?;
        }
        deliver(list, number, header, &mut letters, visit)?;
    }
    Ok(())
}

pub(super) fn read_fastq(list: &List, visit: &mut Visit) -> Result<()> {
    let (mut lines, mut letters) = (filled_lines(list), Vec::new());
    while let Some((number, header)) = lines.next() {
        if !header.starts_with(b"@") {
            return Err(list.error_at(number, "expected a FASTQ record, which starts with '@'"));
        }
        let truncated = || list.error_at(number, "the FASTQ record is truncated");
        letters.clear();
        loop {
            match lines.next().ok_or_else(truncated)?.1 {
                [b'+', ..] => break,
                line => letters.try_extend(line)?,
            }
        }
        // Qualities can start with '@', so only their number shows where the record ends.
        let mut qualities = 0;
        while qualities < letters.len() {
            qualities += lines.next().ok_or_else(truncated)?.1.len();
        }
        if qualities != letters.len() {
            return Err(list.error_at(number, "the FASTQ record needs one quality for each letter"));
        }
        deliver(list, number, header, &mut letters, visit)?;
    }
    Ok(())
}

fn filled_lines(list: &List) -> impl Iterator<Item = (u64, &[u8])> {
    let trimmed = list.lines().map(|(number, line)| (number, line.trim_ascii()));
    trimmed.filter(|(_, line)| !line.is_empty())
}

fn deliver(
    list: &List,
    line: u64,
    header: &[u8],
    letters: &mut Vec<u8>,
    visit: &mut Visit,
) -> Result<()> {
    let mut words = header[1..].trim_ascii_start().split(u8::is_ascii_whitespace);
    let name = words.next().unwrap_or_default();
    letters.retain(|byte| !byte.is_ascii_whitespace());
    match list.alphabet {
        Alphabet::Dna => bare(letters).and_then(|letters| visit(name, &letters)),
        Alphabet::Bytes => visit(name, letters),
    }
    .map_err(|error| error.at(list.place(line)))
}
