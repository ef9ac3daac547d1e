//! The files that a command names: where output goes, and that it is no input.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use edsmatch::OutputFile;

use crate::failure::Failure;

/// Standard output, or a file that appears when it is committed.
pub enum Destination {
    Standard(io::StdoutLock<'static>),
    File(OutputFile),
}

/// The path, unless it stands for standard output.
pub fn named_file(path: Option<&Path>) -> Option<&Path> {
    path.filter(|&path| path != Path::new("-"))
}

impl Destination {
    pub fn open(path: Option<&Path>) -> Result<Self, Failure> {
        Ok(match named_file(path) {
            Some(path) => Self::File(OutputFile::create(path)?),
            None => Self::Standard(io::stdout().lock()),
        })
    }

    /// Whether a progress bar would be drawn across the output.
    pub fn is_terminal(&self) -> bool {
        matches!(self, Self::Standard(out) if io::IsTerminal::is_terminal(out))
    }

    pub fn writer(&mut self) -> &mut dyn Write {
        match self {
            Self::Standard(out) => out,
            Self::File(file) => file,
        }
    }

    pub fn commit(self) -> Result<(), Failure> {
        match self {
            Self::Standard(mut out) => Ok(out.flush()?),
            Self::File(file) => Ok(file.commit()?),
        }
    }
}

/// Refuses an output that is one of the inputs, under whatever name.
pub fn check_distinct<'a>(
    output: Option<&Path>,
    mut inputs: impl Iterator<Item = &'a Path>,
) -> Result<(), Failure> {
    let Some((output, written)) = named_file(output).and_then(|path| Some((path, identity(path)?)))
    else {
        return Ok(());
    };
    let on_disk = |input: &'a Path| named_file(Some(input)).unwrap_or(Path::new("/dev/stdin"));
    match inputs.find(|&input| identity(on_disk(input)).as_ref() == Some(&written)) {
        Some(input) => Err(Failure::Usage(format!(
            "the output {} is also the input {}",
            output.display(),
            input.display()
        ))),
        None => Ok(()),
    }
}

#[cfg(unix)]
fn identity(path: &Path) -> Option<(u64, u64)> {
    use std::os::unix::fs::MetadataExt;
    fs::metadata(path).ok().filter(fs::Metadata::is_file).map(|file| (file.dev(), file.ino()))
}

#[cfg(not(unix))]
fn identity(path: &Path) -> Option<std::path::PathBuf> {
    fs::canonicalize(path).ok()
}

/// The names that `--samples` gives: the lines of a file if there is one, or else a list.
pub fn sample_names(typed: &str) -> Result<Vec<String>, Failure> {
    let path = Path::new(typed);
    let tidy =
        |name: &str| Some(name.trim().trim_matches('"').to_owned()).filter(|name| !name.is_empty());
    if !path.exists() || path.is_dir() {
        return Ok(typed.split(',').filter_map(tidy).collect());
    }
    let bytes = fs::read(path).map_err(|error| Failure::file(path, &error))?;
    // A byte-order mark overrides the encoding.
    let (lines, ..) = encoding_rs::UTF_8.decode(&bytes);
    Ok(lines.split(['\n', '\r']).filter_map(tidy).collect())
}
