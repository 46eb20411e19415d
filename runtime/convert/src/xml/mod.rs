//! XML text, with all escaping in one place.

pub(crate) mod stream;

use std::fmt::{Display, Write};

pub const GML: &str = "http://www.opengis.net/gml/3.2";
pub const GML_3_1: &str = "http://www.opengis.net/gml";
pub const XLINK: &str = "http://www.w3.org/1999/xlink";
pub const XSI: &str = "http://www.w3.org/2001/XMLSchema-instance";
pub const DECLARATION: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

/// Whether XML 1.0 has this character.
pub(crate) fn is_legal(character: char) -> bool {
    !matches!(character, ..' ' | '\u{FFFE}' | '\u{FFFF}') || matches!(character, '\t' | '\n' | '\r')
}

#[derive(Default)]
pub struct Xml(String);

impl Xml {
    pub fn as_bytes(&self) -> &[u8] {
        self.0.as_bytes()
    }

    /// A place to go back to.
    pub fn mark(&self) -> usize {
        self.0.len()
    }

    pub fn rewind(&mut self, mark: usize) {
        self.0.truncate(mark);
    }

    /// For markup, and never for text from a file.
    pub fn raw(&mut self, markup: &str) -> &mut Self {
        self.0 += markup;
        self
    }

    /// For numbers and markup.
    pub fn display(&mut self, markup: impl Display) -> &mut Self {
        _ = write!(self.0, "{markup}");
        self
    }

    pub fn real(&mut self, real: f64) -> &mut Self {
        self.raw(zmij::Buffer::new().format(real))
    }

    /// For content and attributes alike. What XML lacks becomes the replacement character.
    pub fn text(&mut self, text: &str) -> &mut Self {
        self.raw(&tenon_compiler::gml::escaped(text))
    }

    pub fn attribute(&mut self, name: &str, value: &str) -> &mut Self {
        self.raw(" ").raw(name).raw("=\"").text(value).raw("\"")
    }

    /// A start tag that may still get attributes.
    pub fn start(&mut self, name: &str) -> &mut Self {
        self.raw("<").raw(name)
    }

    pub fn open(&mut self, name: &str) -> &mut Self {
        self.start(name).raw(">")
    }

    pub fn close(&mut self, name: &str) -> &mut Self {
        self.raw("</").raw(name).raw(">")
    }

    /// An element that holds only text.
    pub fn leaf(&mut self, name: &str, text: &str) -> &mut Self {
        self.open(name).text(text).close(name)
    }

    /// Wraps what `content` writes in these elements, outermost first.
    pub fn nest<T>(&mut self, names: &[&str], content: impl FnOnce(&mut Self) -> T) -> T {
        names.iter().for_each(|name| _ = self.open(name));
        let result = content(self);
        names.iter().rev().for_each(|name| _ = self.close(name));
        result
    }
}
