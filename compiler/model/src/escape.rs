//! Keeps a model's text from meaning anything in a target.

use std::borrow::Cow;

pub use tenon_base::xml::{escape as xml, escape_content as xml_content};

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
