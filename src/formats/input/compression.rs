//! Recognises compressed data, and decodes gzip, bgzip and zstd.

use std::fmt::Display;
use std::io::{self, BufRead, Read};

use flate2::bufread::GzDecoder;
use ruzstd::decoding::errors::FrameDecoderError;
use ruzstd::decoding::{BlockDecodingStrategy, FrameDecoder};

use super::Input;
use crate::error::{Error, Result};

const GZIP_MAGIC: &[u8] = b"\x1f\x8b";
/// How the extra field in the header of a bgzip block starts.
const BGZIP_FIELD: &[u8] = b"BC\x02\0";
/// A file can be compressed again by mistake, or by a download. Any more is not an accident.
const MAX_LAYERS: usize = 2;

pub(super) fn decode(mut input: Input) -> Result<Input> {
    for _ in 0..=MAX_LAYERS {
        let name = input.name.clone();
        let start = input.peek(10)?;
        input = if start.starts_with(GZIP_MAGIC) {
            gunzip(input)
        } else if start.starts_with(b"\x28\xb5\x2f\xfd") || skippable_frame(start).is_some() {
            Input::new(name, Zstd { input, frame: FrameDecoder::new(), is_open: false })
        } else if start.starts_with(b"PK\x03\x04") {
            return Err(input.error(
                "zip archives and workbooks (.xlsx, .ods) are not read; \
                 unpack the archive, or save the sheet as CSV",
            ));
        } else if let Some(format) = unsupported(start) {
            return Err(input.error(format!(
                "{format} files are not read; unpack it first, or use gzip, bgzip or zstd"
            )));
        } else {
            return Ok(input);
        };
    }
    Err(input.error(format!("it is compressed more than {MAX_LAYERS} times over")))
}

pub(super) fn gunzip(input: Input) -> Input {
    let name = input.name.clone();
    Input::new(name.clone(), Gzip { name, member: Some(GzDecoder::new(input)), has_data: false })
}

pub(super) fn is_bgzip_block(start: &[u8]) -> bool {
    start.starts_with(GZIP_MAGIC) && start.get(12..16) == Some(BGZIP_FIELD)
}

fn unsupported(start: &[u8]) -> Option<&'static str> {
    Some(match start {
        [b'B', b'Z', b'h', b'1'..=b'9', b'1', b'A', b'Y', ..]
        | [b'B', b'Z', b'h', b'1'..=b'9', 0x17, ..] => "bzip2",
        [0xfd, b'7', b'z', b'X', b'Z', 0, ..] => "xz",
        [b'7', b'z', 0xbc, 0xaf, ..] => "7z",
        [0x04, 0x22, 0x4d, 0x18, ..] => "lz4",
        _ => return None,
    })
}

fn truncated(name: &str, format: &str) -> Error {
    Error::input(format!("the {format} data stops short: the file is truncated")).at(name)
}

fn damaged(name: &str, format: &str, cause: impl Display) -> Error {
    Error::input(format!("the {format} data is damaged: {cause}")).at(name)
}

/// Goes member by member, because only the last one shows whether a bgzip file is whole.
struct Gzip<'a> {
    name: String,
    member: Option<GzDecoder<Input<'a>>>,
    has_data: bool,
}

impl Gzip<'_> {
    fn decode(&mut self, out: &mut [u8]) -> Result<usize> {
        while let Some(member) = &mut self.member {
            let count = member.read(out).map_err(|error| match error.downcast::<Error>() {
                Ok(ours) => ours,
                Err(error) if error.kind() == io::ErrorKind::UnexpectedEof => {
                    truncated(&self.name, "gzip")
                }
                Err(error) => damaged(&self.name, "gzip", error),
            })?;
            if count > 0 {
                self.has_data = true;
                return Ok(count);
            }
            let extra = member.header().and_then(|header| header.extra());
            let is_bgzip = extra.is_some_and(|extra| extra.starts_with(BGZIP_FIELD));
            let needs_more = std::mem::take(&mut self.has_data) && is_bgzip;
            if skip_padding(member.get_mut())? {
                self.member = self.member.take().map(|old| GzDecoder::new(old.into_inner()));
            } else if needs_more {
                let cause = "the bgzip end-of-file block is missing: the file is truncated";
                return Err(Error::input(cause).at(&self.name));
            } else {
                self.member = None;
            }
        }
        Ok(0)
    }
}

/// Passes the zeros that some tools write after a member, and tells whether anything follows.
fn skip_padding(input: &mut Input) -> Result<bool> {
    loop {
        let bytes = input.peek(1)?;
        let zeros = bytes.iter().take_while(|&&byte| byte == 0).count();
        if zeros == 0 {
            return Ok(!bytes.is_empty());
        }
        input.consume(zeros);
    }
}

impl Read for Gzip<'_> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        self.decode(out).map_err(io::Error::other)
    }
}

struct Zstd<'a> {
    input: Input<'a>,
    frame: FrameDecoder,
    is_open: bool,
}

/// The length of the skippable frame that starts here.
fn skippable_frame(start: &[u8]) -> Option<u64> {
    match *start {
        [0x50..=0x5f, 0x2a, 0x4d, 0x18, a, b, c, d, ..] => {
            Some(8 + u64::from(u32::from_le_bytes([a, b, c, d])))
        }
        _ => None,
    }
}

impl Zstd<'_> {
    fn decode(&mut self, out: &mut [u8]) -> Result<usize> {
        loop {
            if !self.is_open {
                let start = self.input.peek(8)?;
                if start.is_empty() {
                    return Ok(0);
                } else if let Some(length) = skippable_frame(start) {
                    if io::copy(&mut (&mut self.input).take(length), &mut io::sink())? < length {
                        return Err(truncated(&self.input.name, "zstd"));
                    }
                } else {
                    self.step(|frame, source| frame.reset(source))?;
                    self.is_open = true;
                }
            } else if self.frame.can_collect() > 0 {
                return Ok(self.frame.read(out)?);
            } else if self.frame.is_finished() {
                let stored = self.frame.get_checksum_from_data();
                if stored.is_some() && stored != self.frame.get_calculated_checksum() {
                    return Err(damaged(&self.input.name, "zstd", "wrong checksum"));
                }
                self.is_open = false;
            } else {
                self.step(|frame, source| {
                    frame.decode_blocks(source, BlockDecodingStrategy::UptoBlocks(1)).map(drop)
                })?;
            }
        }
    }

    fn step(
        &mut self,
        advance: impl FnOnce(&mut FrameDecoder, &mut Watched) -> Result<(), FrameDecoderError>,
    ) -> Result<()> {
        let mut source = Watched { input: &mut self.input, failure: None };
        advance(&mut self.frame, &mut source).map_err(|error| {
            source.failure.unwrap_or_else(|| match error {
                FrameDecoderError::WindowSizeTooBig { .. } => source.input.error(
                    "its zstd window is above 128 MiB; pipe it through 'zstd -dc --long=31'",
                ),
                _ => damaged(&source.input.name, "zstd", error),
            })
        })
    }
}

impl Read for Zstd<'_> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        self.decode(out).map_err(io::Error::other)
    }
}

/// Keeps the reason why a read failed, which the zstd decoder would bury in its own errors.
struct Watched<'i, 'a> {
    input: &'i mut Input<'a>,
    failure: Option<Error>,
}

impl Read for Watched<'_, '_> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        self.failure = Some(match self.input.read(out) {
            Ok(0) if !out.is_empty() => truncated(&self.input.name, "zstd"),
            Ok(count) => return Ok(count),
            Err(error) => error.into(),
        });
        Err(io::ErrorKind::UnexpectedEof.into())
    }
}
