//! The pass before the grammar: remarks, strings, letter case and nesting.
//!
//! The normal text has the length of the source, so a span means the same in both.

use std::ops::Range;

use tenon_base::{
    Diagnostic,
    diagnostic::{Span, codes},
    limits,
};
use tenon_model::vocabulary;

use crate::source::Findings;

/// A source as the grammar reads it.
pub(crate) struct Normalized<'a> {
    pub file: usize,
    pub source: &'a str,
    /// Keywords in upper case, other words in lower case, and blanks in remarks and strings.
    pub text: String,
    pub remarks: Vec<Range<usize>>,
    /// Where a schema or one of its items starts or ends: places to go on after a mistake.
    pub landmarks: Vec<usize>,
}

/// Gives nothing after a fault that leaves no sense in the rest of the file.
pub(crate) fn normalize<'a>(file: usize, source: &'a str, findings: &mut Findings) -> Option<Normalized<'a>> {
    let mut scanner = Scanner {
        source,
        text: source.as_bytes().to_vec(),
        remarks: Vec::new(),
        landmarks: Vec::new(),
        nesting: Nesting::default(),
    };
    let mut at = 0;
    while at < source.len() {
        match scanner.token(at) {
            Ok(end) => at = end,
            Err((range, error)) => {
                findings.report(Span::new(file, range), *error);
                return None;
            }
        }
    }
    let Scanner { text, remarks, landmarks, .. } = scanner;
    Some(Normalized { file, source, text: String::from_utf8(text).ok()?, remarks, landmarks })
}

type Scanned = Result<usize, (Range<usize>, Box<Diagnostic>)>;

fn fault(range: Range<usize>, message: &str) -> Scanned {
    Err((range, Box::new(Diagnostic::error(&codes::SYNTAX, message))))
}

struct Scanner<'a> {
    source: &'a str,
    text: Vec<u8>,
    remarks: Vec<Range<usize>>,
    landmarks: Vec<usize>,
    nesting: Nesting,
}

#[derive(Default)]
struct Nesting {
    /// Brackets, and the OFs of nested aggregates, since the last semicolon.
    brackets: usize,
    aggregates: usize,
    statements: usize,
    algorithms: usize,
}

impl Scanner<'_> {
    /// Normalizes the token at `start`, and gives its end.
    fn token(&mut self, start: usize) -> Scanned {
        let end = match self.source.as_bytes()[start..] {
            [b' ' | b'\n', ..] => return Ok(start + 1),
            [b'\t' | 0x0B | 0x0C | 0x1A, ..] => return Ok(self.blank(start..start + 1)),
            // A no-break space, which comes with text that was copied from a document.
            [0xC2, 0xA0, ..] => return Ok(self.blank(start..start + 2)),
            [b'(', b'*', ..] => return self.embedded_remark(start),
            [b'-', b'-', ..] => return Ok(self.tail_remark(start)),
            [b'\'', ..] => return self.simple_string(start),
            [b'"', ..] => return self.encoded_string(start),
            [b'0'..=b'9', ..] => return Ok(self.number(start)),
            [b'a'..=b'z' | b'A'..=b'Z', ..] => self.word(start),
            _ => self.symbol(start),
        };
        let Nesting { brackets, aggregates, statements, algorithms } = self.nesting;
        if brackets + aggregates + statements + algorithms > limits::NESTING {
            let message = format!("this is nested more than {} levels deep", limits::NESTING);
            return Err((start..end, Box::new(Diagnostic::error(&codes::LIMIT, message))));
        }
        Ok(end)
    }

    fn blank(&mut self, range: Range<usize>) -> usize {
        self.text[range.clone()].fill(b' ');
        range.end
    }

    fn symbol(&mut self, at: usize) -> usize {
        match self.text[at] {
            b'(' | b'[' | b'{' => self.nesting.brackets += 1,
            b')' | b']' | b'}' => self.nesting.brackets = self.nesting.brackets.saturating_sub(1),
            b';' => {
                self.nesting.brackets = 0;
                self.nesting.aggregates = 0;
            }
            _ => {}
        }
        at + 1
    }

    fn embedded_remark(&mut self, start: usize) -> Scanned {
        let mut depth = 1_usize;
        let mut at = start + 2;
        while depth > 0 {
            match self.source.as_bytes()[at..] {
                [b'(', b'*', ..] => {
                    depth += 1;
                    at += 2;
                }
                [b'*', b')', ..] => {
                    depth -= 1;
                    at += 2;
                }
                [] => return fault(start..start + 2, "this remark has no closing `*)`"),
                _ => at += 1,
            }
        }
        self.remarks.push(start..at);
        Ok(self.blank(start..at))
    }

    fn tail_remark(&mut self, start: usize) -> usize {
        let end = self.source[start..].find('\n').map_or(self.source.len(), |length| start + length);
        self.remarks.push(start..end);
        self.blank(start..end)
    }

    fn simple_string(&mut self, start: usize) -> Scanned {
        let mut at = start + 1;
        loop {
            match self.source.as_bytes()[at..] {
                [b'\'', b'\'', ..] => at += 2,
                [b'\'', ..] => return Ok(self.blank(start + 1..at) + 1),
                [] => return fault(start..start + 1, "this string has no closing `'`"),
                [0..=8 | 11..=31, ..] => {
                    return fault(at..at + 1, "a string cannot hold a control character");
                }
                _ => at += 1,
            }
        }
    }

    /// The grammar sees it as a simple string.
    fn encoded_string(&mut self, start: usize) -> Scanned {
        let digits = self.text[start + 1..].iter().take_while(|byte| byte.is_ascii_hexdigit()).count();
        let end = start + 1 + digits;
        if self.text.get(end) != Some(&b'"') || digits == 0 || digits % 8 != 0 {
            let message = "double quotes hold eight hexadecimal digits per character; text goes in `'`";
            return fault(start..end, message);
        }
        self.blank(start..end);
        self.text[start] = b'\'';
        self.text[end] = b'\'';
        Ok(end + 1)
    }

    fn number(&mut self, start: usize) -> usize {
        let is_part = |byte: &&u8| byte.is_ascii_digit() || **byte == b'.';
        let end = start + self.text[start..].iter().take_while(is_part).count();
        if let [b'e' | b'E', b'0'..=b'9' | b'+' | b'-', ..] = self.text[end..] {
            self.text[end] = b'e';
            return end + 1;
        }
        end
    }

    fn word(&mut self, start: usize) -> usize {
        let is_part = |byte: &&u8| byte.is_ascii_alphanumeric() || **byte == b'_';
        let end = start + self.text[start..].iter().take_while(is_part).count();
        let word = &mut self.text[start..end];
        word.make_ascii_uppercase();
        if !vocabulary::is_keyword(word) {
            word.make_ascii_lowercase();
        } else if self.nesting.keyword(word) {
            self.landmarks.push(start);
        }
        end
    }
}

impl Nesting {
    /// Counts a keyword in, and says whether it is a landmark.
    fn keyword(&mut self, keyword: &[u8]) -> bool {
        let is_outermost = self.algorithms == 0;
        match keyword {
            b"OF" => self.aggregates += 1,
            b"IF" | b"REPEAT" | b"CASE" | b"BEGIN" | b"ALIAS" => self.statements += 1,
            b"END_IF" | b"END_REPEAT" | b"END_CASE" | b"END" | b"END_ALIAS" => {
                self.statements = self.statements.saturating_sub(1);
            }
            b"FUNCTION" | b"PROCEDURE" | b"RULE" => {
                self.algorithms += 1;
                return is_outermost;
            }
            b"END_FUNCTION" | b"END_PROCEDURE" | b"END_RULE" => {
                self.algorithms = self.algorithms.saturating_sub(1);
                self.statements = 0;
                return self.algorithms == 0;
            }
            b"ENTITY" | b"TYPE" | b"SUBTYPE_CONSTRAINT" | b"CONSTANT" | b"USE" | b"REFERENCE" => {
                return is_outermost;
            }
            b"END_ENTITY" | b"END_TYPE" => return is_outermost,
            b"SCHEMA" | b"END_SCHEMA" => {
                *self = Self::default();
                return true;
            }
            _ => {}
        }
        false
    }
}
