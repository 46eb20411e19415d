//! Gets at the text of a file that may be zipped, or in UTF-16.

use std::io::{self, Cursor, Read, Seek};

use encoding_rs::{UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;
use zip::ZipArchive;

use crate::{Error, Finding, FindingKind, limits};

type Text<'a> = &'a mut (dyn Read + Send);

/// Calls `read` with the text, and with a warning if it was not in a legal encoding.
pub(super) fn with_text(
    source: impl Read + Seek + Send,
    read: impl FnOnce(Text, Option<Finding>) -> io::Result<()>,
) -> Result<(), Error> {
    unzipped(source, |content| decoded(first_bytes(content)?, content, read))
}

/// Calls `read` with the content of a file, or with that of the one model in it if it is an archive.
pub fn unzipped<T>(
    source: impl Read + Seek + Send,
    read: impl FnOnce(Text) -> io::Result<T>,
) -> Result<T, Error> {
    let mut read = Some(read);
    let only = |count| {
        if count == 1 { Ok(()) } else { Err(format!("the zip archive holds {count} models, and not one")) }
    };
    let mut results = entries(source, only, |_, text| read.take().map(|read| read(text)).transpose())?;
    Ok(results.pop().flatten().expect("there is one model"))
}

/// The same for each model of an archive, with the name that it has there.
pub fn each_unzipped<T>(
    source: impl Read + Seek + Send,
    read: impl FnMut(Option<&str>, Text) -> io::Result<T>,
) -> Result<Vec<T>, Error> {
    entries(
        source,
        |count| if count > 0 { Ok(()) } else { Err("the zip archive holds no model".into()) },
        read,
    )
}

fn entries<T>(
    mut source: impl Read + Seek + Send,
    check_count: impl Fn(usize) -> Result<(), String>,
    mut read: impl FnMut(Option<&str>, Text) -> io::Result<T>,
) -> Result<Vec<T>, Error> {
    let start = first_bytes(&mut source)?;
    if !start.starts_with(b"PK") {
        return Ok(vec![read(None, &mut Cursor::new(start).chain(source))?]);
    }
    let damaged = |error: &dyn std::fmt::Display| {
        Finding::new(FindingKind::Syntax, format!("the zip archive is damaged: {error}"))
    };
    let size_limit = source
        .seek(io::SeekFrom::End(0))?
        .saturating_mul(limits::ZIP_RATIO)
        .max(limits::ZIP_BYTES_AT_ANY_RATIO);
    let mut archive = ZipArchive::new(source).map_err(|error| damaged(&error))?;
    let models = model_entries(&archive);
    check_count(models.len()).map_err(|message| Finding::new(FindingKind::Syntax, message))?;
    let mut total = 0_u64;
    let mut results = Vec::new();
    for (index, name) in &models {
        let entry = archive.by_index(*index).map_err(|error| damaged(&error))?;
        let size = entry.size();
        total = total.saturating_add(size);
        if total > size_limit {
            let message = format!(
                "the zip archive expands to {total} bytes, and one of its size may give {size_limit}"
            );
            return Err(Finding::new(FindingKind::Limit, message).into());
        }
        // One more byte, so that the end is reached and the checksum compared. An entry that is
        // longer than it claims is cut off there, and fails as a truncated file.
        let name = (models.len() > 1).then_some(name.as_str());
        results.push(read(name, &mut entry.take(size + 1)).map_err(|error| damaged(&error))?);
    }
    Ok(results)
}

fn first_bytes(source: Text) -> io::Result<Vec<u8>> {
    let mut start = Vec::new();
    source.take(3).read_to_end(&mut start)?;
    Ok(start)
}

/// The names of the files that an archive has beside its models. What is no archive has none.
pub fn unread_entries(mut source: impl Read + Seek + Send) -> Vec<String> {
    if !first_bytes(&mut source).is_ok_and(|start| start.starts_with(b"PK")) {
        return Vec::new();
    }
    // Reading a damaged archive is an error.
    let Ok(archive) = ZipArchive::new(source) else { return Vec::new() };
    let models = model_entries(&archive);
    let unread = file_entries(&archive).into_iter().filter(|entry| models.binary_search(entry).is_err());
    unread.map(|(_, name)| name).collect()
}

/// In order, without folders and what a file manager adds.
fn file_entries<R: Read + Seek>(archive: &ZipArchive<R>) -> Vec<(usize, String)> {
    // An entry whose name cannot be read is not taken for a model. Finding none is an error.
    let names = (0..archive.len())
        .filter_map(|index| Some((index, archive.name_for_index(index)?.ok()?.to_string())));
    names
        .filter(|(_, name)| !name.ends_with('/') && !name.to_ascii_lowercase().starts_with("__macosx/"))
        .collect()
}

/// Those of one format. An archive may also hold textures and documents.
fn model_entries<R: Read + Seek>(archive: &ZipArchive<R>) -> Vec<(usize, String)> {
    let files = file_entries(archive);
    let ending_in = |ends: &[&str]| -> Vec<_> {
        files
            .iter()
            .filter(|(_, name)| ends.iter().any(|end| name.to_ascii_lowercase().ends_with(end)))
            .cloned()
            .collect()
    };
    let kinds: [&[&str]; 4] =
        [&[".ifc", ".stp", ".step", ".p21"], &[".gml", ".citygml"], &[".xml"], &[".json", ".jsonl"]];
    let models = kinds.into_iter().map(ending_in).find(|entries| !entries.is_empty());
    models.unwrap_or_else(|| if files.len() == 1 { files.clone() } else { Vec::new() })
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
