//! Takes notes apart into a name, a definition and a description, as INSPIRE's headings or a configuration say.

use bumpalo::Bump;
use tenon_model::Tags;

use crate::read::{setup::DescriptorSource, uml::document::Head};

/// The headings of the three parts, unless a configuration has other sources.
const HEADINGS: [&str; 3] = ["Name", "Definition", "Description"];

/// Gives the word of a line such as `-- Definition --`, and what follows it there.
fn heading(line: &str) -> Option<(&str, &str)> {
    let (word, rest) = line.trim_start().strip_prefix("--")?.split_once("--")?;
    Some((word.trim(), rest))
}

/// Makes paragraphs of the parts of an element's notes, and tags those that are not the definition.
pub(super) fn split<'a>(head: &mut Head<'a>, sources: &[Option<DescriptorSource>; 3], strings: &'a Bump) {
    let headings: [_; 3] = std::array::from_fn(|part| match &sources[part] {
        Some(DescriptorSource::Heading(word)) => word,
        _ => HEADINGS[part],
    });
    // What stands under no heading is the last.
    let mut texts: [String; 4] = Default::default();
    let mut current = 3;
    let mut has_parts = false;
    for line in head.documentation.iter().flat_map(|notes| notes.lines()) {
        let known = heading(line).and_then(|(word, rest)| {
            Some((headings.iter().position(|known| known.eq_ignore_ascii_case(word))?, rest))
        });
        let text;
        (current, text) = known.unwrap_or((current, line));
        has_parts |= known.is_some();
        texts[current].extend([text, "\n"]);
    }
    for (text, source) in texts.iter_mut().zip(sources) {
        if let Some(DescriptorSource::Tag(name)) = source
            && let Some(value) = head.tags.get(name).filter(|value| !value.is_empty())
        {
            (*text, has_parts) = (value.into(), true);
        }
    }
    if !has_parts {
        return;
    }
    let [name, definition, description, rest] = texts.each_ref().map(|text| text.trim());
    let joined =
        |parts: &[&str]| Vec::from_iter(parts.iter().copied().filter(|part| !part.is_empty())).join("\n\n");
    let (definition, description) = match definition {
        "" => (rest, description.to_owned()),
        _ if rest == definition => (definition, description.to_owned()),
        _ => (definition, joined(&[description, rest])),
    };
    head.documentation = Some(joined(&[name, definition, &description])).filter(|notes| !notes.is_empty());
    for (tag, text) in [(Tags::DESIGNATION, name), (Tags::DESCRIPTION, &description)] {
        if !text.is_empty() {
            head.tags.set(tag, strings.alloc_str(text));
        }
    }
}
