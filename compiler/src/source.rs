//! Input files as text, and positions in them.

use std::{borrow::Cow, ops::Range, sync::OnceLock};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::diagnostic::{Diagnostic, Place, codes};

/// A range of bytes in one of the sources of a run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Span {
    pub file: u32,
    pub start: u32,
    pub end: u32,
}

impl Span {
    /// Sources are smaller than `limits::MODEL_FILE_BYTES`, so their offsets fit.
    pub fn new(file: usize, range: Range<usize>) -> Self {
        Self { file: file as u32, start: range.start as u32, end: range.end as u32 }
    }

    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// A decoded file whose lines end in `\n`.
#[derive(Debug)]
pub(crate) struct Source {
    pub name: String,
    pub text: Cow<'static, str>,
    line_starts: OnceLock<Vec<usize>>,
}

impl Source {
    pub fn new(name: impl Into<String>, text: impl Into<Cow<'static, str>>) -> Self {
        let mut text = text.into();
        if text.contains('\r') {
            text = text.replace("\r\n", "\n").replace('\r', "\n").into();
        }
        Self { name: name.into(), text, line_starts: OnceLock::new() }
    }

    pub fn decode(name: String, bytes: &[u8]) -> Result<Self, Box<Diagnostic>> {
        let encoding = encoding_of(bytes);
        let (text, malformed) = encoding.decode_with_bom_removal(bytes);
        let source = Self::new(name, text.into_owned());
        let fault = if malformed { source.text.find('\u{FFFD}') } else { source.text.find('\0') };
        match fault {
            None => Ok(source),
            Some(at) => {
                let message = format!("this is not text in {}", encoding.name());
                let error = Diagnostic::error(&codes::ENCODING, message);
                Err(Box::new(source.locate(error, at..at).with_help("save the file as UTF-8")))
            }
        }
    }

    pub fn is_xml(&self) -> bool {
        self.text.trim_start().starts_with('<')
    }

    pub fn locate(&self, diagnostic: Diagnostic, bytes: Range<usize>) -> Diagnostic {
        let starts = self.line_starts.get_or_init(|| {
            let breaks = self.text.match_indices('\n').map(|(at, _)| at + 1);
            std::iter::once(0).chain(breaks).collect()
        });
        let line = starts.partition_point(|&start| start <= bytes.start);
        let start = starts[line - 1];
        let end = starts.get(line).map_or(self.text.len(), |next| next - 1);
        let within = bytes.start - start..bytes.end.saturating_sub(start);
        diagnostic.in_file(&self.name).at(Place::in_line(line, &self.text[start..end], within))
    }
}

/// A byte order mark decides, then the zero bytes of UTF-16, then an XML declaration.
fn encoding_of(bytes: &[u8]) -> &'static Encoding {
    if let Some((encoding, _)) = Encoding::for_bom(bytes) {
        return encoding;
    }
    match bytes {
        [0, 1..=255, ..] => UTF_16BE,
        [1..=255, 0, ..] => UTF_16LE,
        _ => match declared_encoding(bytes) {
            Some(encoding) => encoding,
            None if str::from_utf8(bytes).is_ok() => UTF_8,
            None => WINDOWS_1252,
        },
    }
}

fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = bytes.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let (_, after) = str::from_utf8(declaration).ok()?.split_once("encoding")?;
    let label = after.split(['"', '\'']).nth(1)?;
    // Editors re-save a file without touching its declaration. Bytes that are valid as UTF-8
    // are hardly ever anything else, and a declaration read as ASCII is not in UTF-16.
    let declared = Encoding::for_label(label.as_bytes())?;
    let is_legacy = declared.output_encoding() != UTF_8;
    (is_legacy && str::from_utf8(bytes).is_err()).then_some(declared)
}

/// The findings of one run over `sources`.
pub(crate) struct Findings<'a> {
    sources: &'a [Source],
    found: Vec<(Span, Diagnostic)>,
}

impl<'a> Findings<'a> {
    pub fn new(sources: &'a [Source]) -> Self {
        Self { sources, found: Vec::new() }
    }

    pub fn report(&mut self, span: Span, diagnostic: Diagnostic) {
        self.found.push((span, diagnostic));
    }

    /// Reports a name that is not among `known`, with the nearest one that is.
    pub fn report_unknown<'k>(
        &mut self,
        span: Span,
        diagnostic: Diagnostic,
        unknown: &str,
        known: impl IntoIterator<Item = &'k str>,
    ) {
        // A missing file makes thousands of names unknown, and each search reads all names.
        const MOST_SUGGESTIONS: usize = 200;
        if self.found.len() < MOST_SUGGESTIONS {
            self.report(span, diagnostic.suggesting(unknown, known));
        } else {
            self.report(span, diagnostic);
        }
    }

    pub fn has_errors(&self) -> bool {
        self.found.iter().any(|(_, found)| found.is_error())
    }

    /// Everything reported so far, located, in the order of the text.
    pub fn take(&mut self) -> Vec<Diagnostic> {
        let mut found = std::mem::take(&mut self.found);
        found.sort_by_key(|(span, _)| *span);
        found.dedup();
        let locate = |(span, found): (Span, _)| self.sources[span.file as usize].locate(found, span.range());
        found.into_iter().map(locate).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn decoded(bytes: &[u8]) -> String {
        Source::decode("f".into(), bytes).unwrap().text.into_owned()
    }

    #[test]
    fn every_way_of_saving_gives_the_same_text() {
        let text = "-- Tür\nSCHEMA";
        let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        for bytes in [
            [b"\xEF\xBB\xBF", text.as_bytes()].concat(),
            [b"\xFF\xFE", &little[..]].concat(),
            [b"\xFE\xFF", &big[..]].concat(),
            little,
            big,
            b"-- T\xFCr\r\nSCHEMA".to_vec(),
            b"-- T\xFCr\rSCHEMA".to_vec(),
        ] {
            assert_eq!(decoded(&bytes), text);
        }
    }

    #[test]
    fn an_xml_declaration_names_the_code_page() {
        assert!(decoded(b"<?xml version='1.0' encoding='windows-1251'?>\xC4").ends_with('Д'));
    }

    #[test]
    fn binary_files_are_refused() {
        let error = Source::decode("f".into(), b"PK\x03\x04\0\0").unwrap_err();
        assert_eq!(error.code, &codes::ENCODING);
    }
}
