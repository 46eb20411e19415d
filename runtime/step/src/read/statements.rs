//! Parses the statements of one block: instances, header entities and the marks of sections.

use rustc_hash::FxHashMap;

use super::parser::{Fault, Named, Parsed, Parser};
use crate::{
    Finding, FindingKind, Id, List, Position, Values,
    cell::{Cell, Segment, Tag},
    finding::Tally,
    layout::Keywords,
    limits,
    store::Record,
    value::is_keyword,
};

/// What one block holds. Its lines count from 0, and its layouts are its own `keywords`.
#[derive(Default)]
pub(super) struct Block {
    pub segment: Segment,
    pub records: Vec<Record>,
    pub keywords: Vec<Keywords>,
    pub marks: Vec<Mark>,
    pub tally: Tally,
    pub comments: usize,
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

pub(super) const END: &str = "END-ISO-10303-21";

struct Reader<'a> {
    parser: Parser<'a>,
    block: Block,
    /// By the spelling in the text, so that most instances need no new string.
    simple_layouts: FxHashMap<&'a [u8], u32>,
    line_end: u8,
    /// An offset whose line is known.
    counted: (usize, usize),
}

pub(super) fn parse(text: &[u8], is_last: bool) -> Block {
    let mut reader = Reader {
        parser: Parser::new(text),
        block: Block { records: Vec::with_capacity(text.len() / 48), ..Block::default() },
        simple_layouts: FxHashMap::default(),
        line_end: if text.contains(&b'\n') { b'\n' } else { b'\r' },
        counted: (0, 0),
    };
    reader.parser.values.segment.cells.reserve(text.len() / 10);
    let consumed = reader.statements(is_last);
    let lines = reader.line_at(consumed);
    let mut segment = reader.parser.values.segment;
    segment.cells.shrink_to_fit();
    segment.text.shrink_to_fit();
    let last_line_bytes =
        consumed - memchr::memrchr(reader.line_end, &text[..consumed]).map_or(0, |at| at + 1);
    Block { segment, consumed, lines, last_line_bytes, ..reader.block }
}

impl<'a> Reader<'a> {
    /// Gives the end of the last complete statement.
    fn statements(&mut self, is_last: bool) -> usize {
        let length = self.parser.text.len();
        loop {
            let start = self.parser.at;
            let outcome = match self.parser.peek() {
                Err(_) if self.parser.text[start..].trim_ascii().is_empty() => return length,
                Err(_) if is_last && self.parser.at == length => {
                    self.settle(None);
                    return length;
                }
                Err(fault) => Err(fault),
                Ok(_) => self.statement(),
            };
            match outcome {
                Ok(id) => self.settle(id),
                Err(fault) if fault.is_at_end && !is_last => return start,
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

    /// Takes over what the parser noticed in a complete statement.
    fn settle(&mut self, instance: Option<Id>) {
        self.block.comments += std::mem::take(&mut self.parser.comments);
        if !self.parser.warnings.is_empty() {
            for (at, kind, message) in std::mem::take(&mut self.parser.warnings) {
                self.report(at, Finding { instance, ..Finding::new(kind, message) });
            }
        }
    }

    fn report(&mut self, at: usize, finding: Finding) {
        const CONTEXT: usize = 100;
        let (text, line_end, line) = (self.parser.text, self.line_end, self.line_at(at));
        self.block.tally.add(finding.kind, || {
            let start = memchr::memrchr(line_end, &text[..at]).map_or(0, |end| end + 1);
            let after = text[at..text.len().min(at + CONTEXT)].split(|byte| b"\r\n".contains(byte)).next();
            let shown = |bytes| String::from_utf8_lossy(bytes).into_owned();
            let excerpt =
                (shown(&text[start.max(at.saturating_sub(CONTEXT))..at]), shown(after.unwrap_or_default()));
            let column = 1 + text[start..at].iter().filter(|&&byte| byte & 0xC0 != 0x80).count();
            Finding { position: Some(Position { line, column: Some(column), excerpt }), ..finding }
        });
    }

    fn line_at(&mut self, at: usize) -> usize {
        let (known, line) = self.counted;
        let between = &self.parser.text[known.min(at)..known.max(at)];
        // Most are one short line, for which a loop that the compiler can vectorize beats a call.
        let ends: usize = between
            .chunks(255)
            .map(|run| {
                usize::from(run.iter().fold(0_u8, |ends, &byte| ends + u8::from(byte == self.line_end)))
            })
            .sum();
        self.counted = (at, if at >= known { line + ends } else { line - ends });
        self.counted.1
    }

    fn statement(&mut self) -> Parsed<Option<Id>> {
        let line = self.line_at(self.parser.at);
        self.parser.values.stack.clear();
        if self.parser.peek()? != b'#' {
            return self.mark(line).map(|()| None);
        }
        let (id, keywords) = self.parser.instance()?;
        let layout = match keywords {
            Named::Simple(spelling) => *self.simple_layouts.entry(spelling).or_insert_with(|| {
                self.block
                    .keywords
                    .push(Keywords::Simple(String::from_utf8_lossy(spelling).to_ascii_uppercase().into()));
                self.block.keywords.len() as u32 - 1
            }),
            Named::Complex(complex) => {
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
        if self.parser.peek()? == b'(' && is_keyword(keyword.strip_prefix('!').unwrap_or(&keyword)) {
            self.parser.parameters(0)?;
            parameters = Some(self.parser.values.as_list().iter().collect());
        }
        self.parser.expect(b';')?;
        self.block.marks.push(Mark { keyword, parameters, line, records_before: self.block.records.len() });
        Ok(())
    }

    /// Reports a fault and moves on to the next instance. Says whether there is any use in that.
    fn recover(&mut self, start: usize, fault: &Fault) -> bool {
        self.parser.warnings.clear();
        self.parser.comments = 0;
        if !fault.is_at_end && self.instance_across_lines(start, fault.at) {
            return true;
        }
        self.report(fault.at, Finding::new(fault.kind, fault.message.clone()));
        let text = self.parser.text;
        let mut ends = memchr::memchr_iter(b';', &text[fault.at..]).map(|end| fault.at + end + 1);
        let starts_a_statement =
            |&at: &usize| matches!(text[at..].trim_ascii_start(), [b'#', ..] | [b'E', b'N', b'D', ..]);
        self.parser.at = ends.find(starts_a_statement).unwrap_or(text.len());
        !fault.is_at_end && self.block.tally.errors() < limits::LISTED_FINDINGS
    }

    /// Line ends count for nothing, so a writer may wrap its lines in the middle of a token.
    fn instance_across_lines(&mut self, start: usize, fault: usize) -> bool {
        let (text, is_line_end) = (self.parser.text, |byte: &u8| b"\r\n".contains(byte));
        let start = start + text[start..].len() - text[start..].trim_ascii_start().len();
        if !text[start..text.len().min(fault + 2)].iter().any(is_line_end) {
            return false;
        }
        // A semicolon may be within a string, so more than one is tried.
        for end in memchr::memchr_iter(b';', &text[fault..]).map(|end| fault + end + 1).take(8) {
            let joined: Vec<u8> =
                text[start..end].iter().filter(|byte| !is_line_end(byte)).copied().collect();
            let mut whole = parse(&joined, true);
            let ([record], 0) = (&whole.records[..], whole.tally.errors()) else { continue };
            self.parser.values.stack.clear();
            List::of(record.values, &whole.segment).iter().for_each(|value| self.parser.values.push(value));
            let (layout, line) = (self.block.keywords.len() as u32, self.line_at(start) as u32);
            let record = Record { values: self.closed_values(), layout, line, ..*record };
            self.block.records.push(record);
            self.block.keywords.append(&mut whole.keywords);
            whole.tally.listed.into_iter().for_each(|warning| self.report(start, warning));
            self.parser.at = end;
            return true;
        }
        false
    }

    fn after_the_end(&mut self) {
        // DOS marks the end of a file, and some writers pad it.
        if self.parser.peek().is_ok_and(|byte| byte != 0x1A && byte != 0) {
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
        self.settle(None);
    }
}
