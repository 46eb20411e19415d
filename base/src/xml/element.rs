//! A start tag, and an element with all that is in it.

use std::ops::Deref;

use super::{Name, XLINK, XSI, is_space};

/// An attribute. The declaration of a namespace is none.
#[derive(Clone, Debug)]
pub struct Attribute {
    /// Its name.
    pub name: Name,
    /// Its value, with the white space around it. That of `xsi:type` is an [expanded name](Name::expanded).
    pub value: String,
}

/// A start tag.
#[derive(Clone, Debug)]
pub struct Tag {
    /// The name of the element.
    pub name: Name,
    /// The line where it starts, from 1.
    pub line: usize,
    /// Its attributes, in the order of the file.
    pub attributes: Vec<Attribute>,
}

impl Tag {
    /// The name of the element without its namespace.
    pub fn local(&self) -> &str {
        self.name.local()
    }

    /// Gives the value of an attribute that has no namespace, trimmed.
    pub fn attribute(&self, local: &str) -> Option<&str> {
        self.attribute_in("", local)
    }

    /// Gives the value of an attribute, trimmed.
    pub fn attribute_in(&self, namespace: &str, local: &str) -> Option<&str> {
        let attribute = self.attributes.iter().find(|attribute| attribute.name.is(namespace, local))?;
        Some(attribute.value.trim_matches(is_space))
    }

    /// The attributes that have no namespace.
    pub fn plain_attributes(&self) -> impl Iterator<Item = &Attribute> {
        self.attributes.iter().filter(|attribute| attribute.name.namespace().is_empty())
    }

    /// The value of its `xlink:href`.
    pub fn href(&self) -> Option<&str> {
        self.attribute_in(XLINK, "href")
    }

    /// Whether its `xsi:nil` is true.
    pub fn is_nil(&self) -> bool {
        matches!(self.attribute_in(XSI, "nil"), Some("true" | "1"))
    }
}

/// An element that holds text or other elements. It dereferences to its start tag.
#[derive(Debug)]
pub struct Element {
    tag: Tag,
    /// The text before its first child.
    pub text: String,
    /// The elements within it.
    pub children: Vec<Element>,
}

impl Element {
    /// The first child with this local name.
    pub fn child(&self, local: &str) -> Option<&Self> {
        self.children.iter().find(|child| child.local() == local)
    }

    /// Gives it and all elements within it, in the order of the file.
    pub fn descendants(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let element = pending.pop()?;
            pending.extend(element.children.iter().rev());
            Some(element)
        })
    }
}

impl From<Tag> for Element {
    fn from(tag: Tag) -> Self {
        Self { tag, text: String::new(), children: Vec::new() }
    }
}

impl Deref for Element {
    type Target = Tag;

    fn deref(&self) -> &Tag {
        &self.tag
    }
}
