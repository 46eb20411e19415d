//! Keeps text from meaning anything in XML.

use std::borrow::Cow;

/// Whether XML 1.0 has this character.
pub fn is_legal(character: char) -> bool {
    !matches!(character, ..' ' | '\u{FFFE}' | '\u{FFFF}') || matches!(character, '\t' | '\n' | '\r')
}

/// Escapes the value of an attribute. The result is right in an element too.
pub fn escape(text: &str) -> Cow<'_, str> {
    escape_all_but(text, &[])
}

/// Escapes the content of an element, where quotes, line ends and tabs survive as they are.
pub fn escape_content(text: &str) -> Cow<'_, str> {
    escape_all_but(text, &['"', '\n', '\t'])
}

/// This is indexed by byte. Every value of an XML target is looked through, and a table is quickest at that.
const MAY_NEED_ESCAPE: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte = 0;
    while byte < table.len() {
        // 0xEF starts the two characters at the end of the basic plane that XML lacks.
        table[byte] = matches!(byte as u8, ..b' ' | b'&' | b'<' | b'>' | b'"' | 0xEF);
        byte += 1;
    }
    table
};

#[inline]
fn escape_all_but<'a>(text: &'a str, kept: &[char]) -> Cow<'a, str> {
    let may_need_escape = text.bytes().fold(false, |found, byte| found | MAY_NEED_ESCAPE[usize::from(byte)]);
    if may_need_escape { escaped(text, kept).into() } else { text.into() }
}

fn escaped(text: &str, kept: &[char]) -> String {
    let mut escaped = String::with_capacity(text.len() + 16);
    for character in text.chars() {
        match character {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' | '\n' | '\t' if kept.contains(&character) => escaped.push(character),
            '"' => escaped.push_str("&quot;"),
            '\n' => escaped.push_str("&#10;"),
            '\t' => escaped.push_str("&#9;"),
            '\r' => escaped.push_str("&#13;"),
            ..' ' | '\u{FFFE}' | '\u{FFFF}' => escaped.push(char::REPLACEMENT_CHARACTER),
            _ => escaped.push(character),
        }
    }
    escaped
}
