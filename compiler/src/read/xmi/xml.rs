//! XML trees with positions.

use roxmltree::{Document, Node, ParsingOptions};
use tenon_base::{
    Diagnostic,
    diagnostic::{Span, codes},
    limits,
};

use crate::source::{Findings, Source};

/// The trees of the sources that are well-formed, with their file numbers.
pub(in crate::read) fn parse_all<'a>(
    sources: &'a [Source],
    findings: &mut Findings,
) -> Vec<(usize, Document<'a>)> {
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

/// An XML element. Names are compared without their namespace, which changes with each XMI version.
#[derive(Clone, Copy)]
pub(super) struct XmlElement<'a> {
    node: Node<'a, 'a>,
    file: usize,
}

impl<'a> XmlElement<'a> {
    pub fn root(file: usize, tree: &'a Document<'a>) -> Self {
        Self { node: tree.root_element(), file }
    }

    pub fn name(self) -> &'a str {
        self.node.tag_name().name()
    }

    pub fn namespace(self) -> &'a str {
        self.node.tag_name().namespace().unwrap_or_default()
    }

    /// The start of its start tag.
    pub fn span(self) -> Span {
        let text = &self.node.document().input_text()[self.node.range()];
        let start = self.node.range().start;
        Span::new(self.file, start..start + text.find([' ', '\n', '>']).unwrap_or(text.len()))
    }

    /// The value of an attribute, or else the start of the element.
    pub fn span_of(self, attribute: &str) -> Span {
        let candidate = self
            .node
            .attributes()
            .find(|candidate| candidate.name() == attribute && candidate.namespace().is_none());
        candidate.map_or_else(|| self.span(), |candidate| Span::new(self.file, candidate.range_value()))
    }

    /// The attributes that have no prefix.
    pub fn attributes(self) -> impl Iterator<Item = (&'a str, &'a str)> {
        self.node
            .attributes()
            .filter(|candidate| candidate.namespace().is_none())
            .map(|candidate| (candidate.name(), candidate.value()))
    }

    pub fn attribute(self, name: &str) -> Option<&'a str> {
        self.attributes().find(|(candidate, _)| *candidate == name).map(|(_, value)| value)
    }

    /// An attribute with a prefix, such as `xmi:id`.
    pub fn xmi(self, name: &str) -> Option<&'a str> {
        self.node
            .attributes()
            .find(|candidate| candidate.name() == name && candidate.namespace().is_some())
            .map(|candidate| candidate.value())
    }

    pub fn children(self) -> impl Iterator<Item = Self> {
        self.node.children().filter(Node::is_element).map(move |node| Self { node, ..self })
    }

    pub fn following_siblings(self) -> impl Iterator<Item = Self> {
        self.node.next_siblings().skip(1).filter(Node::is_element).map(move |node| Self { node, ..self })
    }

    /// Itself and all within it.
    pub fn descendants(self) -> impl Iterator<Item = Self> {
        self.node.descendants().filter(Node::is_element).map(move |node| Self { node, ..self })
    }

    /// The children of its children of this name.
    pub fn within(self, name: &str) -> impl Iterator<Item = Self> {
        self.named(name).flat_map(Self::children)
    }

    pub fn named(self, name: &str) -> impl Iterator<Item = Self> {
        self.children().filter(move |child| child.name() == name)
    }

    pub fn child(self, name: &str) -> Option<Self> {
        self.named(name).next()
    }

    pub fn text(self) -> &'a str {
        self.node.text().unwrap_or_default()
    }

    /// The id of what it is applied to, if it is the application of a stereotype.
    pub fn stereotyped_element(self) -> Option<&'a str> {
        if let Some((_, id)) = self.attributes().find(|(name, _)| name.starts_with("base_")) {
            return Some(id);
        }
        self.children().find(|child| child.name().starts_with("base_"))?.referenced_id()
    }

    /// All files are read as one, so the part before a `#` is not needed.
    pub fn referenced_id(self) -> Option<&'a str> {
        self.xmi("idref").or_else(|| self.attribute("href")?.rsplit('#').next())
    }

    /// XMI may write a value as an attribute or as an element.
    pub fn value(self, name: &str) -> Option<&'a str> {
        self.attribute(name).or_else(|| self.child(name).map(Self::text))
    }
}
