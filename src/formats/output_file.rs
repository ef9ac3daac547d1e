//! A file that appears under its name only when it is complete.

use std::fs::{self, File, OpenOptions};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

use crate::error::{Error, ErrorKind, Result};

const BUFFER_BYTES: usize = 128 << 10;
/// As many symbolic links in a row as Linux follows.
const MAX_LINKS: usize = 40;

/// Buffered output that replaces an earlier file only at [`commit`](Self::commit).
///
/// Until then the earlier file stays whole, whatever becomes of the process. Symbolic links are
/// followed. Devices, pipes, `/dev/stdout` and `-` (standard output) are written directly.
#[derive(Debug)]
pub struct OutputFile {
    name: String,
    writer: BufWriter<File>,
    /// `None` if written directly.
    replacement: Option<Replacement>,
    has_failed: bool,
}

#[derive(Debug)]
struct Replacement {
    target: PathBuf,
    /// `None` if the file has no name yet, so that not even a kill leaves it behind.
    temporary: Option<TempPath>,
}

impl OutputFile {
    /// Starts a file, with the permissions of the one that it will replace, if any.
    pub fn create(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let name = path.display().to_string();
        let (file, replacement) = open(path).map_err(|error| cannot_write(&name, error))?;
        let writer = BufWriter::with_capacity(BUFFER_BYTES, file);
        Ok(Self { name, writer, replacement, has_failed: false })
    }

    /// Makes the file appear under its name. It fails if any write did.
    pub fn commit(mut self) -> Result<()> {
        if self.has_failed {
            let message = format!("cannot write {}: an earlier write failed", self.name);
            return Err(Error::new(ErrorKind::Io, message));
        }
        self.flush()?;
        let outcome = self.replacement.map_or(Ok(()), |it| it.finish(self.writer.get_ref()));
        outcome.map_err(|error| cannot_write(&self.name, error))
    }

    /// Keeps the error's kind, by which callers know a closed pipe.
    fn checked<T>(&mut self, outcome: io::Result<T>) -> io::Result<T> {
        outcome.map_err(|error| {
            self.has_failed |= error.kind() != io::ErrorKind::Interrupted;
            io::Error::new(error.kind(), cannot_write(&self.name, error))
        })
    }
}

impl Write for OutputFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let outcome = self.writer.write(bytes);
        self.checked(outcome)
    }

    fn flush(&mut self) -> io::Result<()> {
        let outcome = self.writer.flush();
        self.checked(outcome)
    }
}

fn cannot_write(name: &str, error: io::Error) -> Error {
    Error::from(error).at(format_args!("cannot write {name}"))
}

fn open(path: &Path) -> io::Result<(File, Option<Replacement>)> {
    #[cfg(unix)]
    if ["-", "/dev/stdout"].map(Path::new).contains(&path) {
        // Opening it anew would not share its offset with those who write before and after us.
        return Ok((std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned()?.into(), None));
    }
    let Some(target) = follow_links(path)? else {
        return Ok((OpenOptions::new().append(true).open(path)?, None));
    };
    // Opening it also refuses a folder, and a file that the user has protected.
    let earlier = match OpenOptions::new().write(true).open(&target) {
        Ok(file) if !file.metadata()?.is_file() => return Ok((file, None)),
        Ok(file) => Some(file.metadata()?),
        Err(error) if error.kind() == io::ErrorKind::NotFound && names_a_file(&target) => None,
        Err(error) => return Err(error),
    };
    let (file, temporary) = match unnamed::create(folder_of(&target)) {
        Some(file) => (file, None),
        None => {
            let (file, name) = beside(&target, |name| File::create_new(name))?;
            (file, Some(name))
        }
    };
    if let Some(earlier) = earlier {
        inherit(&file, &earlier);
    }
    Ok((file, Some(Replacement { target, temporary })))
}

/// Where a path leads, whether or not that exists; `None` if to an open file descriptor.
fn follow_links(path: &Path) -> io::Result<Option<PathBuf>> {
    let mut path = path.to_owned();
    for _ in 0..MAX_LINKS {
        let folder = fs::canonicalize(folder_of(&path))?;
        if folder.starts_with("/proc") || folder == Path::new("/dev/fd") {
            return Ok(None);
        }
        match fs::read_link(&path) {
            Ok(next) => path = folder.join(next),
            Err(_) => break,
        }
    }
    // The working directory may change before the commit.
    std::path::absolute(path).map(Some)
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn names_a_file(path: &Path) -> bool {
    !path.to_string_lossy().ends_with(std::path::is_separator)
}

/// Makes something under an unused name in the target's folder.
fn beside<T>(target: &Path, make: impl FnMut(&Path) -> io::Result<T>) -> io::Result<(T, TempPath)> {
    let mut builder = tempfile::Builder::new();
    Ok(builder.prefix(".edsmatch-").suffix(".tmp").make_in(folder_of(target), make)?.into_parts())
}

/// As far as we may: only root can give a file away, and some file systems have no permissions.
fn inherit(file: &File, earlier: &fs::Metadata) {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        let _ = fchown(file, None, Some(earlier.gid()));
        let _ = fchown(file, Some(earlier.uid()), None);
    }
    let _ = file.set_permissions(earlier.permissions());
}

impl Replacement {
    fn finish(self, file: &File) -> io::Result<()> {
        let temporary = match self.temporary {
            // Network file systems have no unnamed files, and report a full disk only now.
            Some(temporary) => file.sync_data().map(|()| temporary)?,
            None => beside(&self.target, |name| unnamed::link(file, name))?.1,
        };
        temporary.persist(&self.target).map_err(|failure| failure.error)
    }
}

#[cfg(target_os = "linux")]
mod unnamed {
    use std::fs::File;
    use std::io;
    use std::os::fd::AsRawFd;
    use std::path::{Path, PathBuf};

    use rustix::fs::{AtFlags, CWD, Mode, OFlags};

    pub(super) fn create(folder: &Path) -> Option<File> {
        let flags = OFlags::TMPFILE | OFlags::WRONLY | OFlags::CLOEXEC;
        let file = File::from(rustix::fs::open(folder, flags, Mode::from_raw_mode(0o666)).ok()?);
        descriptor_path(&file).exists().then_some(file)
    }

    pub(super) fn link(file: &File, name: &Path) -> io::Result<()> {
        Ok(rustix::fs::linkat(CWD, descriptor_path(file), CWD, name, AtFlags::SYMLINK_FOLLOW)?)
    }

    fn descriptor_path(file: &File) -> PathBuf {
        format!("/proc/self/fd/{}", file.as_raw_fd()).into()
    }
}

#[cfg(not(target_os = "linux"))]
mod unnamed {
    use std::fs::File;
    use std::io;
    use std::path::Path;

    pub(super) fn create(_folder: &Path) -> Option<File> {
        None
    }

    pub(super) fn link(_file: &File, _name: &Path) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }
}
