//! Parses a source as XML, into a tree with positions.

use roxmltree::{Document, Node, ParsingOptions};
use tenon_base::{
    Diagnostic,
    diagnostic::{Span, codes},
    limits,
};

use super::{Findings, Source};

/// The trees of the sources that are well-formed, with their file numbers.
pub(crate) fn parse_all<'a>(sources: &'a [Source], findings: &mut Findings) -> Vec<(usize, Document<'a>)> {
    let parse = |(file, source): (usize, &'a Source)| match parse(&source.text) {
        Ok(tree) => Some((file, tree)),
        Err((at, error)) => {
            findings.report(Span::new(file, at..at + 1), *error);
            None
        }
    };
    sources.iter().enumerate().filter(|(_, source)| source.project.is_none()).filter_map(parse).collect()
}

/// The tree, or else the offset of the fault and its error.
pub(crate) fn parse(text: &str) -> Result<Document<'_>, (usize, Box<Diagnostic>)> {
    // Old exports name a DTD, which is never opened. Entities could expand without end.
    if let Some(at) = text.find("<!ENTITY").filter(|&at| text[..at].contains("<!DOCTYPE")) {
        return Err((at, Box::new(Diagnostic::error(&codes::LIMIT, "XML entity declarations are not read"))));
    }
    let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
    let tree = Document::parse_with_options(text, options).map_err(|error| {
        let position = error.pos();
        let at = match error {
            roxmltree::Error::UnclosedRootNode | roxmltree::Error::UnexpectedEndOfStream => {
                text.trim_end().len()
            }
            _ => offset(text, position.row as usize, position.col as usize),
        };
        let reason = error.to_string().replace(&format!(" at {position}"), "");
        (at, Box::new(Diagnostic::error(&codes::SYNTAX, format!("this is not well-formed XML: {reason}"))))
    })?;
    let is_too_deep =
        |node: &Node| !node.has_children() && node.ancestors().nth(limits::XML_NESTING + 1).is_some();
    if let Some(node) = tree.descendants().find(is_too_deep) {
        let message = format!("elements are nested more than {} levels deep", limits::XML_NESTING);
        return Err((node.range().start, Box::new(Diagnostic::error(&codes::LIMIT, message))));
    }
    Ok(tree)
}

fn offset(text: &str, line: usize, column: usize) -> usize {
    let start: usize = text.split_inclusive('\n').take(line.saturating_sub(1)).map(str::len).sum();
    text[start..].char_indices().nth(column.saturating_sub(1)).map_or(text.len(), |(at, _)| start + at)
}
