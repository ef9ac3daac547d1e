//! The files that a command names: where output goes, and that it is no input.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use edsmatch::OutputFile;

use crate::failure::{Failure, on_standard_output};

/// Standard output, or a file that appears when it is committed.
pub enum Destination {
    Standard(Standard),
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
            None => Self::Standard(Standard(io::stdout().lock())),
        })
    }

    /// Whether a progress bar would be drawn across the output.
    pub fn is_terminal(&self) -> bool {
        matches!(self, Self::Standard(out) if io::IsTerminal::is_terminal(&out.0))
    }

    pub fn writer(&mut self) -> &mut dyn Write {
        match self {
            Self::Standard(out) => out,
            Self::File(file) => file,
        }
    }

    pub fn commit(self) -> Result<(), Failure> {
        match self {
            Self::Standard(mut out) => Ok(out.0.flush()?),
            Self::File(file) => Ok(file.commit()?),
        }
    }
}

/// Standard output, which names itself in its errors as a file does.
pub struct Standard(io::StdoutLock<'static>);

impl Write for Standard {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes).map_err(on_standard_output)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush().map_err(on_standard_output)
    }
}

/// Refuses an output that is one of the inputs, under whatever name or by a redirection.
pub fn check_distinct<'a>(
    output: Option<&Path>,
    mut inputs: impl Iterator<Item = &'a Path>,
) -> Result<(), Failure> {
    let output = named_file(output).unwrap_or(Path::new("/dev/stdout"));
    let Some(written) = identity(output) else { return Ok(()) };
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
