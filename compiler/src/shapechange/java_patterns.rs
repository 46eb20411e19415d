//! What Java's regular expressions have and `fancy-regex` spells otherwise.

/// Java's classes of ASCII characters, each of which POSIX has in lower case.
const CLASSES: [&str; 13] = [
    "Alnum", "Alpha", "ASCII", "Blank", "Cntrl", "Digit", "Graph", "Lower", "Print", "Punct", "Space",
    "Upper", "XDigit",
];

pub(super) fn translated(pattern: &str) -> String {
    let mut translated = String::new();
    let mut rest = pattern;
    while let Some((before, quoted)) = rest.split_once(r"\Q") {
        let (text, after) = quoted.split_once(r"\E").unwrap_or((quoted, ""));
        translated.extend([before, &fancy_regex::escape(text)]);
        rest = after;
    }
    translated += rest;
    for class in CLASSES {
        let posix = class.to_ascii_lowercase();
        translated = translated.replace(&format!(r"\p{{{class}}}"), &format!("[[:{posix}:]]"));
        translated = translated.replace(&format!(r"\P{{{class}}}"), &format!("[[:^{posix}:]]"));
    }
    translated
}

#[cfg(test)]
mod tests {
    #[test]
    fn patterns_mean_what_java_says() {
        let cases = [
            (r"(?!ISO).*", "Harbour", "ISO 19107"),
            (r".*(?<!Old)", "New", "HarbourOld"),
            (r"\Qa.b\E\d", "a.b1", "axb1"),
            (r"\p{Upper}[\p{Lower}_]++", "Ab_c", "abc"),
            (r"(?i)(\w)\1", "aa", "ab"),
        ];
        for (pattern, good, bad) in cases {
            let regex = fancy_regex::Regex::new(&format!("^(?:{})$", super::translated(pattern))).unwrap();
            assert!(regex.is_match(good).unwrap() && !regex.is_match(bad).unwrap(), "{pattern}");
        }
    }
}
