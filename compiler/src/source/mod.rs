//! Input files as text, and positions in them.

pub(crate) mod files;
mod places;
pub(crate) mod project;
pub(crate) mod xml;

use std::{
    borrow::Cow,
    io::Read,
    ops::Range,
    path::{Path, PathBuf},
    sync::OnceLock,
};

use tenon_base::{
    Diagnostic,
    diagnostic::{Fate, Loss, Place, Related, Span, codes},
    text::{Guess, Text},
    xml::{Reader, XS},
};

use places::NamedPlaces;
use project::Project;

/// A decoded file whose lines end in `\n`.
#[derive(Debug)]
pub(crate) struct Source {
    pub name: String,
    pub text: Cow<'static, str>,
    /// The tables of a project file, which has no text.
    pub project: Option<Project>,
    /// Where it was read, unless it was given as text.
    pub location: Option<Location>,
    guess: Option<Guess>,
    line_starts: OnceLock<Vec<usize>>,
}

/// Where a file is.
#[derive(Clone, Debug)]
pub(crate) struct Location {
    pub path: PathBuf,
    /// The web address that it is a copy of.
    pub address: Option<String>,
}

/// The language of a source.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Language {
    Express,
    /// It is XMI, SCXML or a project file.
    Uml,
    Xsd,
}

impl Source {
    pub fn new(name: impl Into<String>, text: impl Into<Cow<'static, str>>) -> Self {
        let mut text = text.into();
        if text.contains('\r') {
            text = text.replace("\r\n", "\n").replace('\r', "\n").into();
        }
        if let Some(declaration) = indented_declaration(&text) {
            // XML allows nothing before its declaration. Spaces in its place keep every position as it is.
            let blank = text[declaration.clone()].replace(|letter| letter != '\n', " ");
            text.to_mut().replace_range(declaration, &blank);
        }
        Self {
            name: name.into(),
            text,
            project: None,
            location: None,
            guess: None,
            line_starts: OnceLock::new(),
        }
    }

    pub fn of_project(name: String, project: Project, path: &Path) -> Self {
        let guess = project.has_guessed_text.then_some(Guess { code_page: "windows-1252", offset: 0 });
        let location = Some(Location { path: path.into(), address: None });
        Self { project: Some(project), location, guess, ..Self::new(name, "") }
    }

    pub fn decode(name: String, bytes: &[u8]) -> Result<Self, Box<Diagnostic>> {
        const IN_MEMORY: &str = "bytes in memory can be read, and all of them give text";
        let mut reader = Text::new(bytes).expect(IN_MEMORY);
        let mut text = String::with_capacity(bytes.len());
        reader.read_to_string(&mut text).expect(IN_MEMORY);
        let guess = reader.guess().map(|guess| {
            let offset = text.floor_char_boundary(guess.offset);
            Guess { offset: offset - text[..offset].matches("\r\n").count(), ..guess }
        });
        let source = Self { guess, ..Self::new(name, text) };
        match source.text.find(if reader.is_malformed() { char::REPLACEMENT_CHARACTER } else { '\0' }) {
            None => Ok(source),
            Some(at) => {
                let error = Diagnostic::error(&codes::ENCODING, "this is not text in any known encoding");
                Err(Box::new(source.locate(error, at..at).with_help("save the file as UTF-8")))
            }
        }
    }

    /// The warning of a guessed code page, for a source that has no [`Findings`].
    pub fn encoding_warning(&self) -> Option<Diagnostic> {
        self.guess.map(|guess| self.locate(guessed_code_page(guess), guess.offset..guess.offset + 1))
    }

    pub fn language(&self) -> Language {
        if self.project.is_none() && !self.text.trim_start().starts_with('<') {
            return Language::Express;
        }
        // What is no XML is reported by the reader of XMI.
        let root = Reader::new(self.text.as_bytes()).ok().and_then(|mut xml| xml.root().ok());
        if root.is_some_and(|root| root.name.is(XS, "schema")) { Language::Xsd } else { Language::Uml }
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

/// Finds an XML declaration that white space stands before, as in a text that was pasted.
fn indented_declaration(text: &str) -> Option<Range<usize>> {
    let rest = text.trim_ascii_start();
    let start = text.len() - rest.len();
    if start == 0 || !rest.starts_with("<?xml ") {
        return None;
    }
    Some(start..start + rest.find("?>")? + "?>".len())
}

fn guessed_code_page(guess: Guess) -> Diagnostic {
    Diagnostic::warning(&codes::ENCODING, format!("this is not UTF-8, and is read as {}", guess.code_page))
        .with_help("if that is wrong, save the file as UTF-8")
        .with_loss(Loss::new(
            Fate::Guessed,
            "code page",
            "the file is not UTF-8, and names no other encoding",
        ))
}

/// The findings of one run over `sources`, which get their lines and columns at the end.
pub(crate) struct Findings<'a> {
    sources: &'a [Source],
    reported: Vec<(Span, Diagnostic)>,
    /// Those about other files than the sources.
    located: Vec<Diagnostic>,
    places: NamedPlaces,
}

impl<'a> Findings<'a> {
    pub fn new(sources: &'a [Source]) -> Self {
        let mut findings =
            Self { sources, reported: Vec::new(), located: Vec::new(), places: NamedPlaces::default() };
        for (file, source) in sources.iter().enumerate() {
            if let Some(guess) = source.guess {
                findings.report(Span::new(file, guess.offset..guess.offset + 1), guessed_code_page(guess));
            }
        }
        findings
    }

    /// The span of an element of a project file, which has a name and an owner in the place of a line.
    pub fn name_place(&mut self, file: usize, owner: Option<Span>, name: &str) -> Span {
        let number = self.places.add(owner.map_or(0, |owner| owner.range().start), name);
        Span::new(file, number..number)
    }

    pub fn report(&mut self, span: Span, diagnostic: Diagnostic) {
        self.reported.push((span, diagnostic));
    }

    pub fn report_all(&mut self, findings: Vec<(Span, Diagnostic)>) {
        self.reported.extend(findings);
    }

    /// Adds a second place to a finding, unless that is in a file without lines.
    pub fn relate(&self, finding: &mut Diagnostic, span: Span, message: String) {
        let located = self.locate(span, Diagnostic::warning(finding.code, ""));
        if let Some((file, place)) = located.file.zip(located.place) {
            finding.related.push(Related { message, file, place });
        }
    }

    /// Whether something has been reported within a span.
    pub fn has_within(&self, outer: Span) -> bool {
        let is_within =
            |span: &Span| span.file == outer.file && outer.start <= span.start && span.end <= outer.end;
        self.reported.iter().any(|(span, _)| is_within(span))
    }

    /// Reports, once, a finding that has its place in another file, such as a configuration.
    pub fn report_located(&mut self, diagnostic: &Diagnostic) {
        if !self.located.contains(diagnostic) {
            self.located.push(diagnostic.clone());
        }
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
        if self.reported.len() < MOST_SUGGESTIONS {
            self.report(span, diagnostic.suggesting(unknown, known));
        } else {
            self.report(span, diagnostic);
        }
    }

    pub fn has_errors(&self) -> bool {
        self.reported.iter().any(|(_, finding)| finding.is_error())
            || self.located.iter().any(Diagnostic::is_error)
    }

    /// Everything reported so far, located, in the order of the text.
    pub fn take(&mut self) -> Vec<Diagnostic> {
        let mut reported = std::mem::take(&mut self.reported);
        reported.sort_by_key(|(span, _)| *span);
        reported.dedup();
        let mut findings = std::mem::take(&mut self.located);
        findings.extend(reported.into_iter().map(|(span, finding)| self.locate(span, finding)));
        findings
    }

    fn locate(&self, span: Span, mut finding: Diagnostic) -> Diagnostic {
        let source = &self.sources[span.file as usize];
        if source.project.is_none() {
            return source.locate(finding, span.range());
        }
        let element = self.places.qualified_name(span.range().start);
        if !element.is_empty() {
            finding.notes.push(format!("in `{element}`"));
            finding = finding.with_detail("element", element);
        }
        finding.in_file(&source.name)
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
    fn a_stray_byte_leaves_the_rest_alone_and_is_reported() {
        let sources = [Source::decode("f".into(), b"\xC3\xBC\r\n\xE9").unwrap()];
        assert_eq!(sources[0].text, "ü\né");
        assert_eq!(Findings::new(&sources).take()[0].place.as_ref().map(|place| place.line), Some(2));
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
