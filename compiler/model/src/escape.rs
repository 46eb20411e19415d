//! Keeps a model's text from meaning anything in a target.

use std::borrow::Cow;

/// For the value of an attribute. It is right in an element too.
pub fn xml(text: &str) -> Cow<'_, str> {
    xml_keeping(text, &[])
}

/// For the content of an element, where quotes, line ends and tabs survive as they are.
pub fn xml_content(text: &str) -> Cow<'_, str> {
    xml_keeping(text, &['"', '\n', '\t'])
}

/// By byte. Every value of an XML target is looked through, and a table is quickest at that.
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
fn xml_keeping<'a>(text: &'a str, kept: &[char]) -> Cow<'a, str> {
    let may_need_escape = text.bytes().fold(false, |found, byte| found | MAY_NEED_ESCAPE[usize::from(byte)]);
    if may_need_escape { escaped_xml(text, kept).into() } else { text.into() }
}

fn escaped_xml(text: &str, kept: &[char]) -> String {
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

/// For the inside of a string literal. PostgreSQL has no NUL.
pub fn sql(text: &str) -> Cow<'_, str> {
    if text.contains(['\'', '\0']) {
        text.replace('\'', "''").replace('\0', "\u{FFFD}").into()
    } else {
        text.into()
    }
}

/// One line of rustdoc that shows as written: no link, markup, list or doctest comes of it.
pub fn markdown(line: &str) -> String {
    let line = line.trim();
    let first_mark = line.find(|c: char| !c.is_ascii_digit());
    let mut escaped = String::with_capacity(line.len());
    for (at, character) in line.char_indices() {
        let starts_a_block = Some(at) == first_mark && "-+=.)".contains(character);
        if starts_a_block || "\\`*_[]<>#|~&".contains(character) || line[at..].starts_with("://") {
            escaped.push('\\');
        }
        // The compiler refuses the characters that turn the direction of text.
        let is_hidden =
            character.is_control() || matches!(character, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
        escaped.push(if is_hidden { ' ' } else { character });
    }
    escaped.trim_end().into()
}

#[cfg(test)]
mod tests {
    #[test]
    fn markdown_stays_text() {
        assert_eq!(super::markdown("    ``` [a] <b>"), r"\`\`\` \[a\] \<b\>");
        assert_eq!(super::markdown("12. of 3."), r"12\. of 3.");
    }
}
