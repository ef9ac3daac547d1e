//! A file that can be read from any offset: a plain one, or bgzip with a `.gzi` index.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

use noodles_bgzf::gzi;

use super::{Input, compression};
use crate::error::{Error, Result};
use crate::progress::Progress;

pub(crate) struct Seekable {
    name: String,
    file: File,
    blocks: Option<gzi::Index>,
    progress: Progress,
}

/// The path with one more extension, as indexes are named.
pub(crate) fn sidecar(path: &Path, extension: &str) -> PathBuf {
    let mut name = path.as_os_str().to_owned();
    name.extend([".", extension].map(std::ffi::OsStr::new));
    name.into()
}

impl Seekable {
    pub(crate) fn open(path: &Path, progress: &Progress) -> Result<Self> {
        let name = path.display().to_string();
        let named = |path: &Path, error| Error::from(error).at(path.display());
        let file = File::open(path).map_err(|error| named(path, error))?;
        let blocks = match Input::open(path, progress)?.plain_file {
            Some(_) => None,
            None => {
                let index = sidecar(path, "gzi");
                Some(gzi::fs::read(&index).map_err(|error| named(&index, error))?)
            }
        };
        Ok(Self { name, file, blocks, progress: progress.clone() })
    }

    /// What messages call it.
    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    /// The decompressed bytes from `offset` on. An earlier stream must no longer be read.
    pub(crate) fn read_from(&self, offset: u64) -> Result<Input<'_>> {
        let raw_from = |start| {
            (&self.file)
                .seek(SeekFrom::Start(start))
                .map_err(|it| Error::from(it).at(&self.name))?;
            Ok::<_, Error>(Input::raw(&self.name, &self.file, 0, &self.progress))
        };
        let Some(blocks) = &self.blocks else { return raw_from(offset) };
        let stale =
            || Error::input(format!("{}.gzi is stale: it does not fit the file", self.name));
        let place = blocks.query(offset).map_err(|_| stale())?;
        let mut raw = raw_from(place.compressed())?;
        if !compression::is_bgzip_block(raw.peek(16)?) {
            return Err(stale());
        }
        let mut input = compression::gunzip(raw);
        io::copy(&mut input.by_ref().take(place.uncompressed().into()), &mut io::sink())?;
        Ok(input)
    }
}
