//! The files within a file: the entries of a zip archive, or else the file itself. Each may be in gzip.

use std::io::{self, Cursor, Read, Seek};

use flate2::read::MultiGzDecoder;
use zip::{CompressionMethod, ZipArchive};

use crate::{Diagnostic, Error, diagnostic::codes, limits};

/// The unpacked bytes of a file.
pub type Content<'a> = &'a mut (dyn Read + Send);

/// The ends of the names of models, by format. Of an archive with several formats, the first counts.
const MODEL_ENDS: [&[&str]; 4] =
    [&[".ifc", ".stp", ".step", ".p21"], &[".gml", ".citygml"], &[".xml"], &[".json", ".jsonl", ".cityjson"]];

/// The forms of packing that are not read, each with its signature and the place of that.
const OTHER_PACKINGS: [(&str, &[u8], usize); 7] = [
    ("7-Zip", b"7z\xBC\xAF", 0),
    ("bzip2", b"1AY&SY", 4),
    ("RAR", b"Rar!\x1A", 0),
    ("tar", b"ustar\0", 257),
    ("tar", b"ustar  \0", 257),
    ("xz", b"\xFD7zXZ", 0),
    ("Zstandard", b"\x28\xB5\x2F\xFD", 0),
];
const SIGNATURE_BYTES: u64 = 265;

/// The files within a file: the entries of a zip archive, or else the file itself.
///
/// It does not know the name of that, which the caller adds with [`Error::in_file`].
pub struct Container<R> {
    source: Source<R>,
    /// How many more bytes may be unpacked.
    allowance: u64,
}

enum Source<R> {
    /// It is read from its start each time, but a pipe only once.
    Plain {
        first_bytes: Option<Vec<u8>>,
        rest: R,
    },
    Zip {
        archive: ZipArchive<R>,
        files: Vec<(usize, String)>,
    },
}

impl<R: Read + Seek + Send> Container<R> {
    /// Tells an archive by its content, and reads its directory.
    pub fn open(mut source: R) -> Result<Self, Error> {
        // A pipe has no size.
        let size = size_of(&mut source).unwrap_or(0);
        let allowance = size.saturating_mul(limits::PACKING_RATIO).max(limits::UNPACKED_BYTES_AT_ANY_RATIO);
        let start = first_bytes(&mut source, 2).map_err(unreadable)?;
        if start != b"PK" {
            return Ok(Self { source: Source::Plain { first_bytes: Some(start), rest: source }, allowance });
        }
        let archive = ZipArchive::new(source).map_err(|error| damaged("zip archive", &error))?;
        if archive.has_duplicate_names() {
            let message = "the zip archive has two files of one name, and only the later could be read";
            return Err(Diagnostic::error(&codes::SYNTAX, message).into());
        }
        let mut files = Vec::new();
        for index in 0..archive.len() {
            let name = archive.name_for_index(index).and_then(Result::ok);
            let name = name.map_or_else(|| format!("entry {}", index + 1), |name| name.to_string());
            // The file manager of macOS adds a folder of its own.
            if !name.ends_with('/') && !name.to_ascii_lowercase().starts_with("__macosx/") {
                files.push((index, name));
            }
        }
        Ok(Self { source: Source::Zip { archive, files }, allowance })
    }

    /// The names of the files of an archive, in order. What is no archive gives None.
    pub fn names(&self) -> Option<Vec<&str>> {
        let Source::Zip { files, .. } = &self.source else { return None };
        Some(files.iter().map(|(_, name)| name.as_str()).collect())
    }

    /// The positions of the files of one format. An archive may also hold textures and documents.
    pub fn models(&self) -> Vec<usize> {
        let Some(names) = self.names().filter(|names| names.len() != 1) else { return vec![0] };
        let ending_in = |ends: &[&str]| -> Vec<_> {
            let is_model = |&position: &usize| {
                let name = names[position].to_ascii_lowercase();
                ends.iter().any(|end| name.trim_end_matches(".gz").ends_with(end))
            };
            (0..names.len()).filter(is_model).collect()
        };
        MODEL_ENDS.into_iter().map(ending_in).find(|models| !models.is_empty()).unwrap_or_default()
    }

    /// The position of the one model.
    pub fn only_model(&self) -> Result<usize, Error> {
        match self.models()[..] {
            [only] => Ok(only),
            ref all => {
                let message = format!("the zip archive holds {} models, and not one", all.len());
                Err(Diagnostic::error(&codes::SYNTAX, message).into())
            }
        }
    }

    /// Calls `read` with the unpacked content of the file at `position`.
    pub fn read<T>(
        &mut self,
        position: usize,
        read: impl FnOnce(Content) -> io::Result<T>,
    ) -> Result<T, Error> {
        let Self { source, allowance } = self;
        match source {
            Source::Plain { first_bytes, rest } => {
                let start = match first_bytes.take() {
                    Some(start) => start,
                    None => rest.rewind().map(|()| Vec::new()).map_err(unreadable)?,
                };
                Ok(unpacked(&mut Cursor::new(start).chain(rest), allowance, read)?.map_err(unreadable)?)
            }
            Source::Zip { archive, files } => {
                let index = files[position].0;
                if let Some(refusal) = unsupported(archive, index) {
                    return Err(refusal.into());
                }
                let entry = archive.by_index(index).map_err(|error| damaged("zip archive", &error))?;
                let size = entry.size();
                *allowance = allowance.checked_sub(size).ok_or_else(too_large)?;
                // One more byte, so that the end is reached and the checksum compared. An entry that is
                // longer than it claims is cut off there, and fails as a truncated file.
                let outcome = unpacked(&mut entry.take(size + 1), allowance, read)?;
                Ok(outcome.map_err(|error| damaged("zip archive", &error))?)
            }
        }
    }
}

/// Calls `read` with `content`, or with what that holds if it is in gzip. The inner error is that of `content`.
fn unpacked<T>(
    content: Content,
    allowance: &mut u64,
    read: impl FnOnce(Content) -> io::Result<T>,
) -> Result<io::Result<T>, Error> {
    let start = match first_bytes(content, SIGNATURE_BYTES) {
        Ok(start) => start,
        Err(error) => return Ok(Err(error)),
    };
    if !start.starts_with(b"\x1F\x8B") {
        refuse_other_packings(&start)?;
        return Ok(read(&mut Cursor::new(start).chain(content)));
    }
    let mut inflated = MultiGzDecoder::new(Cursor::new(start).chain(content)).take(*allowance);
    let start = first_bytes(&mut inflated, SIGNATURE_BYTES).map_err(|error| damaged("gzip file", &error))?;
    refuse_other_packings(&start)?;
    let outcome = read(&mut Cursor::new(start).chain(&mut inflated));
    *allowance = inflated.limit();
    if *allowance == 0 {
        return Err(too_large().into());
    }
    outcome.map(Ok).map_err(|error| damaged("gzip file", &error).into())
}

fn refuse_other_packings(start: &[u8]) -> Result<(), Error> {
    for (name, signature, offset) in OTHER_PACKINGS {
        if start.get(offset..).is_some_and(|rest| rest.starts_with(signature)) {
            let message = format!("the file is packed with {name}, and only zip and gzip are read");
            return Err(Diagnostic::error(&codes::SYNTAX, message).into());
        }
    }
    Ok(())
}

/// Names what keeps a sound entry from being read.
fn unsupported<R: Read + Seek>(archive: &ZipArchive<R>, index: usize) -> Option<Diagnostic> {
    let entry = archive.by_index_data(index).ok()?;
    let refusal =
        |reason| Diagnostic::error(&codes::SYNTAX, format!("the zip archive {reason}; unpack it first"));
    if entry.encrypted() {
        return Some(refusal("needs a password".to_owned()));
    }
    let method = match entry.compression() {
        CompressionMethod::STORE | CompressionMethod::DEFLATE => return None,
        CompressionMethod::DEFLATE64 => "Deflate64",
        CompressionMethod::BZIP2 => "bzip2",
        CompressionMethod::LZMA => "LZMA",
        CompressionMethod::ZSTD => "Zstandard",
        CompressionMethod::XZ => "xz",
        CompressionMethod::PPMD => "PPMd",
        _ => "a rare method",
    };
    Some(refusal(format!("is compressed with {method}, and only Deflate is read")))
}

fn unreadable(error: io::Error) -> Diagnostic {
    Diagnostic::error(&codes::IO, error.to_string())
}

fn damaged(what: &str, error: &dyn std::fmt::Display) -> Diagnostic {
    Diagnostic::error(&codes::SYNTAX, format!("the {what} is damaged: {error}"))
}

fn too_large() -> Diagnostic {
    let message = format!(
        "the file expands to more than {} MiB and {} times its size",
        limits::UNPACKED_BYTES_AT_ANY_RATIO >> 20,
        limits::PACKING_RATIO
    );
    Diagnostic::error(&codes::LIMIT, message)
}

fn size_of(source: &mut impl Seek) -> io::Result<u64> {
    let position = source.stream_position()?;
    let size = source.seek(io::SeekFrom::End(0))?;
    source.seek(io::SeekFrom::Start(position))?;
    Ok(size)
}

fn first_bytes(source: Content, count: u64) -> io::Result<Vec<u8>> {
    let mut start = Vec::new();
    source.take(count).read_to_end(&mut start)?;
    Ok(start)
}
