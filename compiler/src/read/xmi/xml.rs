//! The elements of XMI, with their positions.

use roxmltree::{Document, Node};
use tenon_base::diagnostic::Span;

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
