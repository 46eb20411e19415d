//! Notes as plain text. Enterprise Architect keeps them in a little HTML.

use bumpalo::Bump;

/// What its editor writes. Anything else in angle brackets is the author's text, such as `Set<Tree>`.
const MARKUP: &[&str] = &[
    "a", "b", "body", "br", "div", "em", "font", "html", "i", "li", "ol", "p", "span", "strong", "sub",
    "sup", "u", "ul",
];

/// No tag or character reference is longer, so that the search for its end is short.
const LONGEST_TAG: usize = 2048;
const LONGEST_REFERENCE: usize = 10;

/// None for a note without text.
pub(crate) fn plain_text(note: &str) -> Option<String> {
    let mut text = PlainText::default();
    let mut rest = note;
    while let Some(at) = rest.find(['<', '&']) {
        text.written.push_str(&rest[..at]);
        rest = &rest[at..];
        if let Some((tag, after)) = split_tag(rest) {
            rest = text.apply(&tag, after);
        } else if let Some((character, after)) = split_reference(rest) {
            text.written.push(character);
            rest = after;
        } else {
            text.written.push_str(&rest[..1]);
            rest = &rest[1..];
        }
    }
    text.written.push_str(rest);
    let written = text.written.replace("\r\n", "\n");
    let trimmed = written.trim();
    if trimmed.is_empty() { None } else { Some(trimmed.into()) }
}

/// The same, for a text that the document only refers to.
pub(crate) fn kept_text<'a>(note: &str, strings: &'a Bump) -> Option<&'a str> {
    Some(strings.alloc_str(&plain_text(note)?))
}

/// The text of a whole page of HTML, which is what MagicDraw keeps. A line break in it is a space.
pub(crate) fn text_of_page(page: &str) -> Option<String> {
    let body = page.split_once("</head>").map_or(page, |(_, body)| body);
    let text = plain_text(&body.split_ascii_whitespace().collect::<Vec<_>>().join(" "))?;
    Some(text.lines().map(str::trim).collect::<Vec<_>>().join("\n"))
}

struct Tag<'a> {
    name: &'static str,
    is_end: bool,
    attributes: &'a str,
}

#[derive(Default)]
struct PlainText<'a> {
    written: String,
    /// The number of the last item, within a numbered list.
    item_number: Option<usize>,
    /// The address of the link that is open, and where its text starts.
    link: Option<(&'a str, usize)>,
}

impl<'a> PlainText<'a> {
    /// Gives the text that is still to be read.
    fn apply(&mut self, tag: &Tag<'a>, after: &'a str) -> &'a str {
        match (tag.name, tag.is_end) {
            ("ol" | "ul", _) => {
                self.item_number = (tag.name == "ol" && !tag.is_end).then_some(0);
                self.start_line();
                return after.trim_start();
            }
            ("li", false) => {
                self.start_line();
                self.item_number = self.item_number.map(|number| number + 1);
                match self.item_number {
                    Some(number) => self.written.push_str(&format!("{number}. ")),
                    None => self.written.push_str("- "),
                }
            }
            ("li", true) => return after.trim_start(),
            ("br", _) | ("div" | "p", true) => self.written.push('\n'),
            // Without a mark, 10 to the power of 3 would read as 103.
            ("sup", false) => self.written.push('^'),
            ("a", false) => self.link = address(tag.attributes).map(|address| (address, self.written.len())),
            ("a", true) => {
                if let Some((address, start)) = self.link.take() {
                    let address = address.replace("&amp;", "&");
                    if !self.written[start..].contains(address.trim_end_matches('/')) {
                        self.written.push_str(&format!(" ({address})"));
                    }
                }
            }
            // The rest is type style.
            _ => {}
        }
        after
    }

    fn start_line(&mut self) {
        if !self.written.is_empty() && !self.written.ends_with('\n') {
            self.written.push('\n');
        }
    }
}

/// Where a link leads, unless that is a place within the project.
fn address(attributes: &str) -> Option<&str> {
    let target = attributes.split_once("href=\"")?.1.split('"').next()?;
    let address = target.strip_prefix("$inet://").unwrap_or(target);
    if address.starts_with('$') { None } else { Some(address) }
}

fn split_tag(text: &str) -> Option<(Tag<'_>, &str)> {
    let text = text.strip_prefix('<')?;
    let end = text.bytes().take(LONGEST_TAG).position(|byte| byte == b'>' || byte == b'<')?;
    let after = text[end..].strip_prefix('>')?;
    let content = text[..end].trim_end_matches('/');
    let unmarked = content.trim_start_matches('/');
    let (name, attributes) = unmarked.split_once(' ').unwrap_or((unmarked, ""));
    let name = MARKUP.iter().find(|known| **known == name)?;
    // In `a <b and c> d` the brackets compare.
    let is_markup = attributes.trim().is_empty() || attributes.contains("=\"");
    is_markup.then_some((Tag { name, is_end: content.starts_with('/'), attributes }, after))
}

fn split_reference(text: &str) -> Option<(char, &str)> {
    let text = text.strip_prefix('&')?;
    let end = text.bytes().take(LONGEST_REFERENCE).position(|byte| byte == b';')?;
    let character = match &text[..end] {
        "amp" => '&',
        "apos" => '\'',
        "gt" => '>',
        "lt" => '<',
        "nbsp" => '\u{A0}',
        "quot" => '"',
        name => {
            let digits = name.strip_prefix('#')?;
            let code = match digits.strip_prefix(['x', 'X']) {
                Some(hexadecimal) => u32::from_str_radix(hexadecimal, 16),
                None => digits.parse(),
            };
            // What is no character stays as it is written.
            referenced_character(code.ok()?)?
        }
    };
    Some((character, &text[end + 1..]))
}

fn referenced_character(code: u32) -> Option<char> {
    match code {
        0x9 | 0xA => char::from_u32(code),
        0..0x20 | 0xFFFE | 0xFFFF => None,
        // As in HTML, these numbers are those of Windows-1252.
        0x80..0xA0 => encoding_rs::WINDOWS_1252.decode_without_bom_handling(&[code as u8]).0.chars().next(),
        _ => char::from_u32(code),
    }
}

#[cfg(test)]
mod tests {
    use super::plain_text;

    #[test]
    fn markup_goes_and_text_stays() {
        for (note, text) in [
            ("A <b>tall</b> plant by the caf&#233;.", "A tall plant by the café."),
            ("Set<Tree> where a <b and c> d & e", "Set<Tree> where a <b and c> d & e"),
            ("&lt;b&gt; &amp;lt; &#0; &#x20AC; &#150;", "<b> &lt; &#0; € –"),
            ("Kinds:\n<ol>\n\t<li>oak</li>\n\t<li>elm</li>\n</ol>\nEnd", "Kinds:\n1. oak\n2. elm\nEnd"),
            ("<font color=\"#0000ff\">10<sup>3</sup></font>", "10^3"),
            ("<a href=\"$inet://https://example.org\"><u>here</u></a>", "here (https://example.org)"),
        ] {
            assert_eq!(plain_text(note).as_deref(), Some(text));
        }
        assert_eq!(plain_text("<b> </b>"), None);
    }
}
