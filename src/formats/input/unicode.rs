//! Drops a byte-order mark, and turns UTF-16 into UTF-8.

use std::borrow::Cow;
use std::io::{self, BufRead, Read};

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::Input;
use crate::error::Result;

/// Bytes as UTF-8 or, if they are not that, as Windows-1252, which keeps different names apart.
pub(crate) fn to_text(bytes: &[u8]) -> Cow<'_, str> {
    str::from_utf8(bytes)
        .map_or_else(|_| WINDOWS_1252.decode_without_bom_handling(bytes).0, Cow::Borrowed)
}

pub(super) fn decode(mut input: Input) -> Result<Input> {
    if std::mem::replace(&mut input.is_text, true) {
        return Ok(input);
    }
    let start = input.peek(4)?;
    let (encoding, mark) = match *start {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            return Err(input.error("UTF-32 text is not read; save it as UTF-8"));
        }
        [1..0x80, 0, 1..0x80, 0, ..] => (UTF_16LE, 0),
        [0, 1..0x80, 0, 1..0x80, ..] => (UTF_16BE, 0),
        _ => Encoding::for_bom(start).unwrap_or((UTF_8, 0)),
    };
    input.consume(mark);
    if encoding == UTF_8 {
        return Ok(input);
    }
    let decoder = Some(encoding.new_decoder_without_bom_handling());
    let name = input.name.clone();
    let source = Utf16 { input, decoder, decoded: io::Cursor::default() };
    Ok(Input { is_text: true, ..Input::new(name, source) })
}

struct Utf16<'a> {
    input: Input<'a>,
    /// `None` after the end.
    decoder: Option<Decoder>,
    decoded: io::Cursor<Vec<u8>>,
}

impl Read for Utf16<'_> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        while self.decoded.fill_buf()?.is_empty() {
            let Some(decoder) = &mut self.decoder else { break };
            let units = self.input.fill_buf()?;
            let is_last = units.is_empty();
            let mut text = vec![0; 2 * units.len() + 8];
            let (result, read, written) =
                decoder.decode_to_utf8_without_replacement(units, &mut text, is_last);
            if let DecoderResult::Malformed(..) = result {
                let error = self.input.error("the UTF-16 text is damaged or truncated");
                return Err(io::Error::other(error));
            }
            self.input.consume(read);
            text.truncate(written);
            self.decoded = io::Cursor::new(text);
            if is_last {
                self.decoder = None;
            }
        }
        self.decoded.read(out)
    }
}
