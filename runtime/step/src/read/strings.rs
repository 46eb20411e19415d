//! Finds the end of a string, and decodes its escapes.

use encoding_rs::{
    Encoding, ISO_8859_2, ISO_8859_3, ISO_8859_4, ISO_8859_5, ISO_8859_6, ISO_8859_7, ISO_8859_8,
    WINDOWS_1252, WINDOWS_1254,
};

use super::parser::{Parsed, Parser};
use crate::{
    FindingKind,
    cell::{Cell, Tag},
};

/// ISO 8859-1 to -9, for `\PA\` to `\PI\`. From 0xA0 on, the two Windows pages are the same as theirs.
static PAGES: [&Encoding; 9] = [
    WINDOWS_1252,
    ISO_8859_2,
    ISO_8859_3,
    ISO_8859_4,
    ISO_8859_5,
    ISO_8859_6,
    ISO_8859_7,
    ISO_8859_8,
    WINDOWS_1254,
];

type Warning = (FindingKind, &'static str);

impl Parser<'_> {
    #[inline]
    pub(super) fn string(&mut self) -> Parsed<Cell> {
        let start = self.at;
        self.at += 1;
        let plain = self.take_while(|byte| matches!(byte, b' '..=b'~') && byte != b'\'' && byte != b'\\');
        if let ([b'\'', b',' | b')', ..], Ok(plain)) = (&self.text[self.at..], str::from_utf8(plain)) {
            self.at += 1;
            return Ok(self.values.segment.add_text(Tag::String, plain));
        }
        let first = self.values.segment.text.len();
        let mut decoder =
            StringDecoder { out: &mut self.values.segment.text, page: PAGES[0], warnings: Vec::new() };
        let length = decoder.decode(&self.text[start + 1..]);
        let warnings = decoder.warnings;
        self.at = start + 1 + length.ok_or_else(|| self.cut_off(start, "a string"))?;
        for (kind, message) in warnings {
            self.warn(start, kind, message);
        }
        Ok(self.values.segment.text_since(Tag::String, first))
    }
}

/// The bytes of a string without its line ends, which may fall anywhere.
#[derive(Clone, Copy)]
struct Cursor<'a> {
    rest: &'a [u8],
    has_line_end: bool,
}

impl Iterator for Cursor<'_> {
    type Item = u8;

    fn next(&mut self) -> Option<u8> {
        loop {
            let byte = *self.rest.split_off_first()?;
            if byte != b'\r' && byte != b'\n' {
                return Some(byte);
            }
            self.has_line_end = true;
        }
    }
}

impl Cursor<'_> {
    /// Moves on as far as `read` does, if that succeeds.
    fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let mut ahead = *self;
        let result = read(&mut ahead)?;
        *self = ahead;
        Some(result)
    }

    fn eat(&mut self, wanted: &[u8]) -> bool {
        let mut ahead = *self;
        let is_there = wanted.iter().all(|&byte| ahead.next() == Some(byte));
        if is_there {
            *self = ahead;
        }
        is_there
    }

    /// As [`Cursor::eat`], for use with `?`.
    fn require(&mut self, wanted: &[u8]) -> Option<()> {
        self.eat(wanted).then_some(())
    }

    fn hexadecimal(&mut self, digits: usize, has_lower_case: &mut bool) -> Option<u32> {
        self.attempt(|ahead| {
            let mut value = 0;
            for _ in 0..digits {
                let digit = ahead.next()?;
                *has_lower_case |= digit.is_ascii_lowercase();
                value = value << 4 | char::from(digit).to_digit(16)?;
            }
            Some(value)
        })
    }

    /// The byte of `\X\hh`. This and the next two start after the first backslash.
    fn byte_escape(&mut self, has_lower_case: &mut bool) -> Option<u32> {
        self.require(b"X\\")?;
        self.hexadecimal(2, has_lower_case)
    }

    /// The character of `\S\c`.
    fn shift_escape(&mut self) -> Option<u8> {
        self.require(b"S\\")?;
        self.next().filter(|byte| matches!(byte, b' '..=b'~'))
    }

    /// The code page of `\PA\` to `\PI\`.
    fn page_escape(&mut self) -> Option<&'static Encoding> {
        self.require(b"P")?;
        let letter = self.next()?;
        self.require(b"\\")?;
        PAGES.get(usize::from(letter.wrapping_sub(b'A'))).copied()
    }

    /// Whether an apostrophe follows that only doubles the one before it.
    ///
    /// Of the apostrophes after it, pairs stand for themselves, and an odd one must end the value.
    fn has_doubling_apostrophe(mut self) -> bool {
        if !self.eat(b"'") {
            return false;
        }
        let mut apostrophes = 0;
        while self.eat(b"'") {
            apostrophes += 1;
        }
        let ends_value = matches!(self.find(|&byte| byte != b' '), Some(b',' | b')'));
        apostrophes % 2 == usize::from(ends_value)
    }
}

struct StringDecoder<'a> {
    out: &'a mut String,
    page: &'static Encoding,
    warnings: Vec<Warning>,
}

impl StringDecoder<'_> {
    fn warn(&mut self, kind: FindingKind, message: &'static str) {
        if !self.warnings.contains(&(kind, message)) {
            self.warnings.push((kind, message));
        }
    }

    /// Decodes up to the closing apostrophe, and gives the length with it.
    fn decode(&mut self, text: &[u8]) -> Option<usize> {
        let mut cursor = Cursor { rest: text, has_line_end: false };
        loop {
            match cursor.next()? {
                b'\'' if cursor.eat(b"'") => self.out.push('\''),
                b'\'' => break,
                b'\\' => self.escape(&mut cursor),
                byte @ b' '..=b'~' => self.out.push(byte.into()),
                byte @ 0x80.. => self.raw_bytes(byte, &mut cursor),
                control => {
                    self.warn(
                        FindingKind::RawText,
                        "this string has a control character that is not escaped",
                    );
                    self.out.push(control.into());
                }
            }
        }
        if cursor.has_line_end {
            self.warn(FindingKind::LineBreak, "this string goes over a line end, which is not part of it");
        }
        Some(text.len() - cursor.rest.len())
    }

    fn raw_bytes(&mut self, first: u8, cursor: &mut Cursor) {
        let mut bytes = vec![first];
        while let Some(byte) = cursor.attempt(|ahead| ahead.next().filter(|byte| !byte.is_ascii())) {
            bytes.push(byte);
        }
        self.warn(FindingKind::Utf8Text, "this string has UTF-8 where an escape such as `\\X2\\` belongs");
        self.out.push_str(&String::from_utf8_lossy(&bytes));
    }

    /// Goes on after a backslash.
    fn escape(&mut self, cursor: &mut Cursor) {
        let mut has_lower_case = false;
        if cursor.eat(b"\\") {
            self.out.push('\\');
        } else if let Some(text) = cursor.attempt(|ahead| self.wide(ahead, &mut has_lower_case)) {
            self.out.push_str(&text);
        } else if let Some(byte) = cursor.attempt(|ahead| ahead.byte_escape(&mut has_lower_case)) {
            self.out.push(char::from(byte as u8));
        } else if let Some(byte) = cursor.attempt(Cursor::shift_escape) {
            self.shifted(byte, cursor);
        } else if let Some(page) = cursor.attempt(Cursor::page_escape) {
            self.page = page;
        } else if cursor.eat(b"N\\") || cursor.eat(b"F\\") {
            // A print directive only says where a printer starts a line or a page.
        } else {
            self.out.push('\\');
            return self
                .warn(FindingKind::BadEscape, "this string has a lone backslash, which is read as one");
        }
        if has_lower_case {
            self.warn(FindingKind::BadEscape, "the hexadecimal digits of an escape belong in upper case");
        }
    }

    /// `\X2\…\X0\` or `\X4\…\X0\`. For a malformed one it gives none, and the caller warns.
    fn wide(&mut self, cursor: &mut Cursor, has_lower_case: &mut bool) -> Option<String> {
        let digits = if cursor.eat(b"X2\\") {
            4
        } else if cursor.eat(b"X4\\") {
            8
        } else {
            return None;
        };
        let units: Vec<_> = std::iter::from_fn(|| cursor.hexadecimal(digits, has_lower_case)).collect();
        cursor.require(b"\\X0\\")?;
        if let Some(text) = units.iter().map(|&unit| char::from_u32(unit)).collect() {
            return Some(text);
        }
        let halves: Vec<u16> = units.iter().map(|&unit| unit.try_into().ok()).collect::<Option<_>>()?;
        let text = String::from_utf16(&halves).ok()?;
        self.warn(FindingKind::BadEscape, "this string has a surrogate pair where `\\X4\\` belongs");
        Some(text)
    }

    /// `\S\` and one character, from the upper half of the current page.
    fn shifted(&mut self, byte: u8, cursor: &mut Cursor) {
        self.out.push_str(&self.page.decode_without_bom_handling(&[byte + 0x80]).0);
        // An apostrophe after `\S\` stands alone, but some writers double it.
        if byte == b'\'' && cursor.has_doubling_apostrophe() {
            cursor.eat(b"'");
            self.warn(FindingKind::BadEscape, "the apostrophe after `\\S\\` is not doubled");
        }
    }
}
