//! The elements of one property, held until it is known whether they fit the mapping.
//!
//! A stream cannot go back, and what does not fit is kept as a node. Only the model's own wrappers are held as they are.
//! Objects and geometry, which may be large, go into the store at once.

use tenon_base::xml::{Fault, Tag, is_blank};
use tenon_step::{Held, Id, Value, Values};

use super::DocumentReader;
use crate::gml::names::{GmlTag, annotation, attributes};

/// An element of a property.
pub(super) struct Piece {
    pub tag: Tag,
    /// Its text, if it has no child.
    pub text: String,
    /// Its children, and the text between them if any of that is more than white space.
    pub parts: Vec<Part>,
}

pub(super) enum Part {
    Text(String),
    /// White space stands here, which counts only in the midst of text.
    Space,
    Piece(Piece),
    Object(Id),
    Node(Held),
}

impl DocumentReader<'_, '_> {
    /// Reads the element that has just started. The nodes in it are put aside in `values`.
    pub(super) fn piece(&mut self, tag: Tag, values: &mut Values) -> Result<Piece, Fault> {
        let mut next = self.xml.next_child()?;
        if next.is_none() {
            return Ok(Piece { tag, text: self.xml.text().into(), parts: Vec::new() });
        }
        let mut parts = Vec::new();
        loop {
            match self.xml.text() {
                "" => {}
                text if is_blank(text) => parts.push(Part::Space),
                text => parts.push(Part::Text(text.into())),
            }
            let Some(child) = next else { break };
            parts.push(self.part(&tag, child, values)?);
            next = self.xml.next_child()?;
        }
        if !parts.iter().any(|part| matches!(part, Part::Text(_))) {
            parts.retain(|part| !matches!(part, Part::Space));
        }
        Ok(Piece { tag, text: String::new(), parts })
    }

    fn part(&mut self, parent: &Tag, tag: Tag, values: &mut Values) -> Result<Part, Fault> {
        if let Some(class) = self.entity(&tag) {
            return self.object(&tag, class).map(Part::Object);
        }
        let namespace = tag.name.namespace();
        if !tag.is_gml() && (namespace == parent.name.namespace() || self.plan.has_namespace(namespace)) {
            return self.piece(tag, values).map(Part::Piece);
        }
        self.node(&tag, values)?;
        Ok(Part::Node(values.take()))
    }
}

impl Piece {
    /// Whether it holds nothing but white space.
    pub fn is_empty(&self) -> bool {
        self.parts.is_empty() && is_blank(&self.text)
    }

    pub fn push_as_node(&self, values: &mut Values) {
        let line = (annotation::LINE, Value::Integer(self.tag.line as i64));
        values.push_node(self.tag.name.expanded(), attributes(&self.tag).chain([line]), |content| {
            self.push_content(content)
        });
    }

    pub fn push_content(&self, content: &mut Values) {
        if !self.text.is_empty() {
            content.push(Value::String(&self.text));
        }
        for part in &self.parts {
            part.push(content);
        }
    }
}

impl Part {
    /// Adds it as it is.
    pub fn push(&self, values: &mut Values) {
        match self {
            Self::Text(text) => values.push(Value::String(text)),
            Self::Space => values.push_shared(" "),
            Self::Piece(piece) => piece.push_as_node(values),
            Self::Object(id) => values.push_inline(*id),
            Self::Node(node) => values.put(*node),
        }
    }
}
