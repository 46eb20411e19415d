//! The regular expressions of XML Schema, in the syntax of `regex-automata`.

use regex_automata::meta::Regex;

const NAME_START: &str = r":A-Z_a-z\xC0-\xD6\xD8-\xF6\xF8-\x{2FF}\x{370}-\x{37D}\x{37F}-\x{1FFF}\x{200C}\x{200D}\x{2070}-\x{218F}\x{2C00}-\x{2FEF}\x{3001}-\x{D7FF}\x{F900}-\x{FDCF}\x{FDF0}-\x{FFFD}\x{10000}-\x{EFFFF}";
const NAME_REST: &str = r"\-.0-9\xB7\x{300}-\x{36F}\x{203F}\x{2040}";

/// Gives None for what has no counterpart, such as the names of Unicode blocks, or is no pattern.
pub fn compile(pattern: &str) -> Option<Regex> {
    let mut translated = String::new();
    let mut class_depth = 0_usize;
    let mut characters = pattern.chars().peekable();
    while let Some(character) = characters.next() {
        match character {
            '\\' => translated += &escape(characters.next()?),
            // The inner brackets make a negation apply before a subtraction.
            '[' => {
                class_depth += 1;
                translated += "[[";
                if characters.next_if_eq(&'^').is_some() {
                    translated.push('^');
                }
            }
            '-' if class_depth > 0 && characters.peek() == Some(&'[') => translated += "]--[",
            ']' if class_depth > 0 => {
                class_depth -= 1;
                translated += "]]";
            }
            '.' if class_depth == 0 => translated += r"[^\n\r]",
            // These mean nothing in XML Schema.
            '^' | '$' | '&' | '~' => translated.extend(['\\', character]),
            _ => translated.push(character),
        }
    }
    Regex::new(&format!("^(?:{translated})$")).ok()
}

fn escape(letter: char) -> String {
    let class = match letter.to_ascii_lowercase() {
        's' => r" \t\n\r".into(),
        'd' => r"\p{Nd}".into(),
        'w' => r"\p{L}\p{M}\p{N}\p{S}".into(),
        'i' => NAME_START.into(),
        'c' => format!("{NAME_START}{NAME_REST}"),
        _ => return format!("\\{letter}"),
    };
    let negation = if letter.is_ascii_uppercase() { "^" } else { "" };
    format!("[{negation}{class}]")
}

#[cfg(test)]
mod tests {
    #[test]
    fn patterns_mean_what_xml_schema_says() {
        let cases = [
            ("a|b", "b", "ab"),
            ("^a$", "^a$", "a"),
            ("[a-z-[aeiou]]+", "xyz", "xaz"),
            ("[^a-c-[x]]", "y", "x"),
            (r"\w+", "é+1", "a_b"),
            (r"[\d&]\S", "&x", "1 "),
        ];
        for (pattern, good, bad) in cases {
            let regex = super::compile(pattern).unwrap();
            assert!(regex.is_match(good) && !regex.is_match(bad), "{pattern}");
        }
    }
}
