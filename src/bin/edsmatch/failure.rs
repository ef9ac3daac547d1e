//! How a command ends when it fails.

use std::error::Error;
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use edsmatch::ErrorKind;

#[derive(Debug)]
pub enum Failure {
    Input(String),
    Usage(String),
    /// Whoever read our output has seen enough, as `head` does.
    ReaderLeft,
}

impl Failure {
    pub fn file(path: &Path, error: &io::Error) -> Self {
        Self::Input(format!("{}: {error}", path.display()))
    }

    pub fn exit(self) -> ExitCode {
        let (message, status) = match self {
            Self::Input(message) => (message, 1),
            Self::Usage(message) => (message, 2),
            Self::ReaderLeft => return ExitCode::SUCCESS,
        };
        let _ = writeln!(io::stderr(), "edsmatch: error: {message}");
        ExitCode::from(status)
    }
}

impl From<edsmatch::Error> for Failure {
    fn from(error: edsmatch::Error) -> Self {
        let cause = error.source().and_then(|source| source.downcast_ref::<io::Error>());
        match error.kind() {
            _ if cause.is_some_and(|cause| cause.kind() == io::ErrorKind::BrokenPipe) => {
                Self::ReaderLeft
            }
            ErrorKind::Usage => Self::Usage(error.to_string()),
            _ => Self::Input(error.to_string()),
        }
    }
}

/// For writes to standard output. Other errors need [`Failure::file`].
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        edsmatch::Error::from(on_standard_output(error)).into()
    }
}

/// Keeps the error's kind, by which a closed pipe is known.
pub fn on_standard_output(error: io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("cannot write standard output: {error}"))
}
