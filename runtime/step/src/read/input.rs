//! Gets at the text of a file that may be compressed, or in UTF-16.

use std::io::{self, Cursor, Read, Seek};

use encoding_rs::{UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;

use super::container::{Container, Text, first_bytes};
use crate::{Error, Finding, FindingKind};

/// Calls `read` with the text, and with a warning if it was not in a legal encoding.
pub(super) fn with_text(
    source: impl Read + Seek + Send,
    read: impl FnOnce(Text, Option<Finding>) -> io::Result<()>,
) -> Result<(), Error> {
    let mut container = Container::open(source)?;
    container.read(container.only_model()?, |content| decoded(first_bytes(content, 3)?, content, read))
}

fn decoded(
    mut start: Vec<u8>,
    rest: Text,
    read: impl FnOnce(Text, Option<Finding>) -> io::Result<()>,
) -> io::Result<()> {
    let warning = |message| Some(Finding::new(FindingKind::FileEncoding, message).on_line(1));
    let utf16 = match start[..] {
        [0xFF, 0xFE, ..] | [1..=255, 0, ..] => UTF_16LE,
        [0xFE, 0xFF, ..] | [0, 1..=255, ..] => UTF_16BE,
        [0xEF, 0xBB, 0xBF] => return read(rest, warning("the file starts with a byte order mark")),
        _ => return read(&mut Cursor::new(&mut start).chain(rest), None),
    };
    let mut text =
        DecodeReaderBytesBuilder::new().encoding(Some(utf16)).build(Cursor::new(start).chain(rest));
    read(&mut text, warning("the file is in UTF-16"))
}
