//! Parses instances and values.

use crate::{
    FindingKind, Id, Values,
    cell::{Cell, Tag},
    layout::Keywords,
    limits,
    value::is_binary,
};

pub(super) struct Fault {
    pub at: usize,
    pub kind: FindingKind,
    pub message: String,
    /// Whether more text might have completed the statement.
    pub is_at_end: bool,
}

pub(super) type Parsed<T> = Result<T, Box<Fault>>;

/// How an instance names its entity.
pub(super) enum EntityName<'a> {
    /// As it is spelled in the text.
    Simple(&'a [u8]),
    Complex(Keywords),
}

pub(super) struct Parser<'a> {
    pub text: &'a [u8],
    pub at: usize,
    pub values: Values,
    pub warnings: Vec<(usize, FindingKind, &'static str)>,
    pub comments: usize,
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a [u8]) -> Self {
        Self { text, at: 0, values: Values::new(), warnings: Vec::new(), comments: 0 }
    }

    pub fn warn(&mut self, at: usize, kind: FindingKind, message: &'static str) {
        self.warnings.push((at, kind, message));
    }

    /// A fault in the token that starts at `at` and reaches to the current position.
    #[cold]
    pub fn fault(&self, at: usize, kind: FindingKind, message: impl Into<String>) -> Box<Fault> {
        if self.at >= self.text.len() {
            return self.cut_off(self.text.trim_ascii_end().len(), "a statement");
        }
        Box::new(Fault { at, kind, message: message.into(), is_at_end: false })
    }

    #[cold]
    pub fn cut_off(&self, at: usize, what: &str) -> Box<Fault> {
        let (kind, message) = if self.text.len() > limits::INSTANCE_BYTES {
            (FindingKind::Limit, format!("{what} is longer than {} MiB", limits::INSTANCE_BYTES >> 20))
        } else {
            (FindingKind::Syntax, format!("the file is truncated: it ends within {what}"))
        };
        Box::new(Fault { at, kind, message, is_at_end: true })
    }

    #[cold]
    pub fn unexpected(&self, expected: &str) -> Box<Fault> {
        let next = self.text.get(self.at).map(|byte| byte.escape_ascii().to_string().replace("\\'", "'"));
        self.fault(
            self.at,
            FindingKind::Syntax,
            format!("expected {expected}, found `{}`", next.unwrap_or_default()),
        )
    }

    /// The first byte of the next token.
    #[inline]
    pub fn peek(&mut self) -> Parsed<u8> {
        match self.text.get(self.at) {
            Some(&byte) if byte > b' ' && byte != b'/' && byte != b'\\' => Ok(byte),
            _ => self.peek_after_blanks(),
        }
    }

    fn peek_after_blanks(&mut self) -> Parsed<u8> {
        loop {
            match self.text[self.at..] {
                [b' ' | b'\t'..=b'\r', ..] => self.at += 1,
                // A print directive only says where a printer starts a line or a page.
                [b'\\', b'N' | b'F', b'\\', ..] => self.at += 3,
                [b'/', b'*', ..] => {
                    let length = memchr::memmem::find(&self.text[self.at + 2..], b"*/");
                    self.at += length.ok_or_else(|| self.cut_off(self.at, "a comment"))? + 4;
                    self.comments += 1;
                }
                [] | [b'/'] => return Err(self.cut_off(self.text.trim_ascii_end().len(), "a statement")),
                [byte, ..] => return Ok(byte),
            }
        }
    }

    #[inline]
    pub fn expect(&mut self, wanted: u8) -> Parsed<()> {
        if self.peek()? != wanted {
            return Err(self.unexpected(&format!("`{}`", wanted as char)));
        }
        self.at += 1;
        Ok(())
    }

    /// Leaves the values of the instance on the stack.
    pub fn instance(&mut self) -> Parsed<(Id, EntityName<'a>)> {
        let start = self.at;
        let id = self.id()?;
        if id.0 == 0 {
            self.warn(start, FindingKind::LooseSyntax, "an id cannot be 0");
        }
        self.expect(b'=')?;
        let entity = if self.peek()? == b'(' {
            EntityName::Complex(self.partial_entities()?)
        } else {
            let name = self.keyword("the name of an entity")?;
            self.parameters(0)?;
            EntityName::Simple(name)
        };
        self.expect(b';')?;
        Ok((id, entity))
    }

    fn partial_entities(&mut self) -> Parsed<Keywords> {
        self.at += 1;
        let mut parts = Vec::new();
        while parts.is_empty() || self.peek()? != b')' {
            self.peek()?;
            let name = String::from_utf8_lossy(self.keyword("the name of an entity")?).to_ascii_uppercase();
            let before = self.values.stack.len();
            self.parameters(0)?;
            parts.push((name.into(), self.values.stack.len() - before));
        }
        self.at += 1;
        Ok(Keywords::Complex(parts.into()))
    }

    #[inline]
    fn keyword(&mut self, expected: &str) -> Parsed<&'a [u8]> {
        let start = self.at;
        // A user-defined keyword starts with `!`.
        self.at += usize::from(self.text.get(start) == Some(&b'!'));
        if !self.text.get(self.at).is_some_and(|&byte| byte.is_ascii_alphabetic() || byte == b'_') {
            return Err(self.unexpected(expected));
        }
        self.take_while(|byte| byte.is_ascii_uppercase() || byte.is_ascii_digit() || byte == b'_');
        if self.text.get(self.at).is_some_and(u8::is_ascii_lowercase) {
            self.warn(start, FindingKind::LowerCase, "keywords and enumeration values belong in upper case");
            self.take_while(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
        }
        Ok(&self.text[start..self.at])
    }

    /// A keyword that may have hyphens, as the first and the last of a file do.
    pub fn section_keyword(&mut self) -> Parsed<&'a [u8]> {
        let start = self.at;
        self.keyword("an instance")?;
        self.take_while(|byte| byte.is_ascii_alphanumeric() || byte == b'-');
        Ok(&self.text[start..self.at])
    }

    #[inline]
    pub fn take_while(&mut self, is_part: impl Fn(u8) -> bool) -> &'a [u8] {
        let rest = &self.text[self.at..];
        let taken = &rest[..rest.iter().position(|&byte| !is_part(byte)).unwrap_or(rest.len())];
        self.at += taken.len();
        taken
    }

    /// Pushes the values between a pair of parentheses.
    pub fn parameters(&mut self, depth: usize) -> Parsed<()> {
        self.expect(b'(')?;
        if depth > limits::NESTING {
            let message = format!("values are nested more than {} levels deep", limits::NESTING);
            return Err(self.fault(self.at - 1, FindingKind::Limit, message));
        }
        if self.peek()? != b')' {
            loop {
                let start = self.at;
                self.value(depth).map_err(|fault| self.not_finite(start).unwrap_or(fault))?;
                match self.peek()? {
                    b',' => self.at += 1,
                    b')' => break,
                    _ => return Err(self.not_finite(start).unwrap_or_else(|| self.unexpected("`,` or `)`"))),
                }
            }
        }
        self.at += 1;
        Ok(())
    }

    #[inline]
    fn value(&mut self, depth: usize) -> Parsed<()> {
        let cell = match self.peek()? {
            b'#' => Cell::new(Tag::Reference, self.id()?.0),
            b'0'..=b'9' | b'-' | b'+' => self.number()?,
            b'\'' => self.string()?,
            byte @ (b'$' | b'*') => {
                self.at += 1;
                if byte == b'$' { Cell::NULL } else { Cell::DERIVED }
            }
            b'(' => {
                let start = self.values.stack.len();
                self.parameters(depth + 1)?;
                self.values.close(Tag::List, start);
                return Ok(());
            }
            b'.' if self.text.get(self.at + 1).is_some_and(u8::is_ascii_digit) => self.number()?,
            b'.' => self.enumeration()?,
            b'"' => self.binary()?,
            _ => return self.typed(depth),
        };
        self.values.stack.push(cell);
        Ok(())
    }

    fn name_cell(&mut self, tag: Tag, ascii: &[u8]) -> Cell {
        // Callers have taken only letters, digits, `_` and `!`.
        self.values.upper_case(tag, str::from_utf8(ascii).unwrap_or_default())
    }

    fn enumeration(&mut self) -> Parsed<Cell> {
        self.at += 1;
        let name = self.keyword("an enumeration value")?;
        if self.text.get(self.at) != Some(&b'.') || name[0] == b'!' {
            return Err(self.unexpected("`.`"));
        }
        self.at += 1;
        Ok(self.name_cell(Tag::Enumeration, name))
    }

    fn binary(&mut self) -> Parsed<Cell> {
        let start = self.at;
        self.at += 1;
        let mut digits =
            self.take_while(|byte| byte.is_ascii_hexdigit() || byte == b'\r' || byte == b'\n').to_vec();
        digits.retain(u8::is_ascii_hexdigit);
        if self.text.get(self.at) != Some(&b'"') || !is_binary(&digits) {
            let message = "a binary is a digit from 0 to 3 and then hexadecimal digits; text goes in `'`";
            return Err(self.fault(start, FindingKind::Syntax, message));
        }
        if digits.iter().any(u8::is_ascii_lowercase) {
            self.warn(start, FindingKind::LowerCase, "hexadecimal digits belong in upper case");
        }
        self.at += 1;
        Ok(self.name_cell(Tag::Binary, &digits))
    }

    fn typed(&mut self, depth: usize) -> Parsed<()> {
        let at = self.at;
        let start = self.values.stack.len();
        let name = self.keyword("a value")?;
        let name = self.name_cell(Tag::Enumeration, name);
        self.values.stack.push(name);
        self.parameters(depth + 1)?;
        if self.values.stack.len() != start + 2 {
            return Err(self.fault(at, FindingKind::Syntax, "the name of a type takes exactly one value"));
        }
        self.values.close(Tag::Typed, start);
        Ok(())
    }
}
