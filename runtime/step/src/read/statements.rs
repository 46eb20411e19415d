//! Parses the statements of one block: instances, header entities and the marks of sections.

use rustc_hash::FxHashMap;

use super::parser::{EntityName, Fault, Parsed, Parser};
use crate::{
    Finding, FindingKind, Id, List, Position, Values,
    cell::{Cell, Segment, Tag},
    finding::Tally,
    layout::Keywords,
    limits,
    store::Record,
    value::is_entity_or_type_name,
};

/// What one block holds. Its lines count from 0, and its records' layouts index `keywords`.
#[derive(Default)]
pub(super) struct Block {
    pub segment: Segment,
    pub records: Vec<Record>,
    pub keywords: Vec<Keywords>,
    pub marks: Vec<Mark>,
    pub tally: Tally,
    pub comments: usize,
    pub signatures: usize,
    /// How much of the text it covers. The rest is a statement that goes on in the next block.
    pub consumed: usize,
    /// The number of line ends, and of the bytes after the last.
    pub lines: usize,
    pub last_line_bytes: usize,
}

/// A statement that is not an instance.
pub(super) struct Mark {
    pub keyword: String,
    pub parameters: Option<Values>,
    pub line: usize,
    /// How many of the block's instances precede it.
    pub records_before: usize,
}

/// What ends where a text ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Ending {
    /// More text follows, which may complete a statement.
    Block,
    File,
}

pub(super) const START: &str = "ISO-10303-21";
pub(super) const END: &str = "END-ISO-10303-21";

struct Reader<'a> {
    parser: Parser<'a>,
    block: Block,
    /// By the spelling in the text, so that most instances need no new string.
    simple_layouts: FxHashMap<&'a [u8], u32>,
    line_end: u8,
    /// The last offset whose line was asked for, and that line.
    known_offset: usize,
    known_line: usize,
}

pub(super) fn parse(text: &[u8], ending: Ending) -> Block {
    let mut reader = Reader {
        parser: Parser::new(text),
        block: Block { records: Vec::with_capacity(text.len() / 48), ..Block::default() },
        simple_layouts: FxHashMap::default(),
        line_end: if text.contains(&b'\n') { b'\n' } else { b'\r' },
        known_offset: 0,
        known_line: 0,
    };
    reader.parser.values.segment.cells.reserve(text.len() / 10);
    let consumed = reader.statements(ending);
    let lines = reader.line_at(consumed);
    let mut segment = reader.parser.values.segment;
    segment.cells.shrink_to_fit();
    segment.text.shrink_to_fit();
    let last_line_bytes =
        consumed - memchr::memrchr(reader.line_end, &text[..consumed]).map_or(0, |at| at + 1);
    Block { segment, consumed, lines, last_line_bytes, ..reader.block }
}

/// The position of the offset `at`, whose line is known, with the text around it.
fn position(text: &[u8], at: usize, line: usize, line_end: u8) -> Position {
    const CONTEXT: usize = 100;
    let line_start = memchr::memrchr(line_end, &text[..at]).map_or(0, |end| end + 1);
    let before = &text[line_start.max(at.saturating_sub(CONTEXT))..at];
    let after = text[at..text.len().min(at + CONTEXT)].split(is_line_end).next().unwrap_or_default();
    let shown = |bytes| String::from_utf8_lossy(bytes).into_owned();
    let starts_character = |&&byte: &&u8| byte & 0xC0 != 0x80;
    let column = 1 + text[line_start..at].iter().filter(starts_character).count();
    Position { line, column: Some(column), excerpt: (shown(before), shown(after)) }
}

fn is_line_end(byte: &u8) -> bool {
    matches!(byte, b'\r' | b'\n')
}

impl<'a> Reader<'a> {
    /// Gives the end of the last complete statement.
    fn statements(&mut self, ending: Ending) -> usize {
        let length = self.parser.text.len();
        loop {
            let start = self.parser.at;
            let outcome = match self.parser.peek() {
                Err(_) if self.parser.text[start..].trim_ascii().is_empty() => return length,
                Err(_) if ending == Ending::File && self.parser.at == length => {
                    self.take_warnings(None);
                    return length;
                }
                Err(fault) => Err(fault),
                Ok(_) => self.statement(),
            };
            match outcome {
                Ok(id) => self.take_warnings(id),
                Err(fault) if fault.is_at_end && ending == Ending::Block => return start,
                Err(fault) => {
                    if !self.recover(start, &fault) {
                        return length;
                    }
                }
            }
            if self.block.marks.last().is_some_and(|mark| mark.keyword == END) {
                self.after_the_end();
                return length;
            }
        }
    }

    /// Takes over the warnings and the count of comments of a complete statement.
    fn take_warnings(&mut self, instance: Option<Id>) {
        self.block.comments += std::mem::take(&mut self.parser.comments);
        if !self.parser.warnings.is_empty() {
            for (at, kind, message) in std::mem::take(&mut self.parser.warnings) {
                self.report(at, Finding { instance, ..Finding::new(kind, message) });
            }
        }
    }

    fn report(&mut self, at: usize, finding: Finding) {
        let line = self.line_at(at);
        let position = || position(self.parser.text, at, line, self.line_end);
        self.block.tally.add(finding.kind, || Finding { position: Some(position()), ..finding });
    }

    fn line_at(&mut self, at: usize) -> usize {
        let between = &self.parser.text[self.known_offset.min(at)..self.known_offset.max(at)];
        // Most are one short line, for which a loop that the compiler can vectorize beats a call.
        // It counts in bytes, so a run has at most 255.
        let count = |run: &[u8]| run.iter().fold(0_u8, |ends, &byte| ends + u8::from(byte == self.line_end));
        let ends: usize = between.chunks(255).map(|run| usize::from(count(run))).sum();
        if at >= self.known_offset {
            self.known_line += ends;
        } else {
            self.known_line -= ends;
        }
        self.known_offset = at;
        self.known_line
    }

    fn statement(&mut self) -> Parsed<Option<Id>> {
        let line = self.line_at(self.parser.at);
        self.parser.values.stack.clear();
        if self.parser.peek()? != b'#' {
            return self.mark(line).map(|()| None);
        }
        let (id, keywords) = self.parser.instance()?;
        let layout = match keywords {
            EntityName::Simple(spelling) => *self.simple_layouts.entry(spelling).or_insert_with(|| {
                self.block
                    .keywords
                    .push(Keywords::Simple(String::from_utf8_lossy(spelling).to_ascii_uppercase().into()));
                self.block.keywords.len() as u32 - 1
            }),
            EntityName::Complex(complex) => {
                self.block.keywords.push(complex);
                self.block.keywords.len() as u32 - 1
            }
        };
        let values = self.closed_values();
        self.block.records.push(Record { id, values, layout, segment: 0, line: line as u32 });
        Ok(Some(id))
    }

    fn closed_values(&mut self) -> Cell {
        let values = &mut self.parser.values;
        values.segment.add_cells(Tag::List, &values.stack)
    }

    fn mark(&mut self, line: usize) -> Parsed<()> {
        let keyword = String::from_utf8_lossy(self.parser.section_keyword()?).to_ascii_uppercase();
        let mut parameters = None;
        // Only the marks of the file's start and end have hyphens, and those have no values.
        if self.parser.peek()? == b'(' && is_entity_or_type_name(&keyword) {
            self.parser.parameters(0)?;
            parameters = Some(self.parser.values.as_list().iter().collect());
        }
        self.parser.expect(b';')?;
        if matches!(keyword.as_str(), "ANCHOR" | "REFERENCE") {
            // The section is refused as a whole, and what is in it is no instance.
            self.skip_to(b"ENDSEC");
        }
        self.block.marks.push(Mark { keyword, parameters, line, records_before: self.block.records.len() });
        Ok(())
    }

    /// Says whether the word is there.
    fn skip_to(&mut self, word: &[u8]) -> bool {
        let length = memchr::memmem::find(&self.parser.text[self.parser.at..], word);
        self.parser.at += length.unwrap_or(0);
        length.is_some()
    }

    /// Reports a fault and moves on to the next instance. Says whether there is any use in that.
    fn recover(&mut self, start: usize, fault: &Fault) -> bool {
        self.parser.warnings.clear();
        self.parser.comments = 0;
        if !fault.is_at_end && self.instance_across_lines(start, fault.at) {
            return true;
        }
        let mut from_start = Parser::new(&self.parser.text[start..]);
        let instance = if matches!(from_start.peek(), Ok(b'#')) { from_start.id().ok() } else { None };
        self.report(fault.at, Finding { instance, ..Finding::new(fault.kind, fault.message.clone()) });
        let text = self.parser.text;
        let mut ends = memchr::memchr_iter(b';', &text[fault.at..]).map(|end| fault.at + end + 1);
        let starts_a_statement =
            |&at: &usize| matches!(text[at..].trim_ascii_start(), [b'#', ..] | [b'E', b'N', b'D', ..]);
        self.parser.at = ends.find(starts_a_statement).unwrap_or(text.len());
        !fault.is_at_end && self.block.tally.errors() < limits::LISTED_FINDINGS
    }

    /// Line ends count for nothing, so a writer may wrap its lines in the middle of a token.
    fn instance_across_lines(&mut self, start: usize, fault: usize) -> bool {
        let text = self.parser.text;
        let start = start + text[start..].len() - text[start..].trim_ascii_start().len();
        if !text[start..text.len().min(fault + 2)].iter().any(is_line_end) {
            return false;
        }
        // A semicolon may be within a string, so more than one is tried. If none ends a whole
        // instance, the caller reports the fault.
        for end in memchr::memchr_iter(b';', &text[fault..]).map(|end| fault + end + 1).take(8) {
            let joined: Vec<u8> =
                text[start..end].iter().filter(|byte| !is_line_end(byte)).copied().collect();
            let mut whole = parse(&joined, Ending::File);
            let ([record], 0) = (&whole.records[..], whole.tally.errors()) else { continue };
            self.parser.values.stack.clear();
            for value in List::of(record.values, &whole.segment).iter() {
                self.parser.values.push(value);
            }
            let layout = self.block.keywords.len() as u32;
            let line = self.line_at(start) as u32;
            let record = Record { values: self.closed_values(), layout, line, ..*record };
            self.block.records.push(record);
            self.block.keywords.append(&mut whole.keywords);
            for warning in whole.tally.listed {
                self.report(start, warning);
            }
            self.parser.at = end;
            return true;
        }
        false
    }

    fn after_the_end(&mut self) {
        const SECTION_END: &[u8] = b"ENDSEC;";
        while self.parser.peek().is_ok()
            && self.parser.text[self.parser.at..].starts_with(b"SIGNATURE")
            && self.skip_to(SECTION_END)
        {
            self.parser.at += SECTION_END.len();
            self.block.signatures += 1;
        }
        // DOS marks the end of a file, and some writers pad it.
        let is_padding = |byte| byte == 0x1A || byte == 0;
        while self.parser.peek().is_ok_and(is_padding) {
            self.parser.take_while(is_padding);
        }
        // Without a next token there are only blanks and comments left.
        if self.parser.peek().is_ok() {
            let rest = &self.parser.text[self.parser.at..];
            let finding = match memchr::memmem::find(rest, b"DATA;") {
                Some(_) => Finding::new(FindingKind::Syntax, "more data follows the end of the file"),
                None => Finding::new(
                    FindingKind::LooseSyntax,
                    "text follows the end of the file, and is left out",
                ),
            };
            self.report(self.parser.at, finding);
        }
        self.take_warnings(None);
    }
}
