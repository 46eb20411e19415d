//! Streams XML, and builds a tree only of the elements that are asked for.

mod tree;

use std::io::{self, BufRead, Read};

use quick_xml::{
    NsReader, XmlVersion,
    escape::resolve_xml_entity,
    events::{BytesRef, BytesStart, Event},
    name::ResolveResult,
};
use tenon_base::{
    Diagnostic,
    diagnostic::{Code, Place, codes},
    limits,
    text::Text,
};

use crate::gml::METADATA_STEM;
pub use tree::Element;
pub(crate) use tree::{Name, is_space};

/// The namespace of GML 3.2.
pub const GML: &str = "http://www.opengis.net/gml/3.2";
/// The namespace of GML up to 3.1, with which those of all later versions start.
pub const GML_3_1: &str = "http://www.opengis.net/gml";
/// The namespace of XLink.
pub const XLINK: &str = "http://www.w3.org/1999/xlink";
/// The namespace of `xsi:nil`.
pub const XSI: &str = "http://www.w3.org/2001/XMLSchema-instance";
/// The start of every namespace of CityGML.
pub const CITYGML_STEM: &str = "http://www.opengis.net/citygml/";

/// What is wrong, and on which line.
#[derive(Debug)]
pub struct Fault {
    code: &'static Code,
    line: usize,
    message: String,
}

impl Fault {
    /// A fault on `line`, which counts from 1.
    pub fn new(code: &'static Code, line: usize, message: impl Into<String>) -> Self {
        Self { code, line, message: message.into() }
    }

    pub(crate) fn line(&self) -> usize {
        self.line
    }

    /// The error to report for the file of this name.
    pub fn in_file(self, file: &str) -> Diagnostic {
        Diagnostic::error(self.code, self.message).in_file(file).at(Place::line(self.line))
    }
}

/// Whose element it is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Vocabulary {
    /// GML's, of any version.
    Gml,
    /// That of the metadata in Tenon's GML.
    Metadata,
    /// That of an application schema, or of none.
    #[default]
    Other,
}

/// An element.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Node {
    /// Whose it is.
    pub vocabulary: Vocabulary,
    /// Its name without a prefix.
    pub name: String,
    /// Where it starts, from 1.
    pub line: usize,
    /// `gml:id`, or what a value in metadata is of.
    pub id: Option<String>,
    /// `xlink:href`.
    pub href: Option<String>,
    /// The unit of a measure.
    pub uom: Option<String>,
    /// `xsi:nil`.
    pub is_nil: bool,
    /// The name and the value of each other attribute that has no prefix.
    pub attributes: Vec<(String, String)>,
    /// The text before its first child.
    pub text: String,
    /// The elements within it.
    pub children: Vec<Node>,
}

impl Node {
    /// The value of one of [`Node::attributes`].
    pub fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(key, _)| key == name).map(|(_, value)| value.as_str())
    }

    /// The first child of this name.
    pub fn child(&self, name: &str) -> Option<&Self> {
        self.children.iter().find(|child| child.name == name)
    }

    /// It and all within it, in the order of the file.
    pub fn descendants(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let node = pending.pop()?;
            pending.extend(node.children.iter().rev());
            Some(node)
        })
    }
}

/// Counts the lines and the bytes of text that have been consumed.
struct Lines<R> {
    text: Text<R>,
    line: usize,
    offset: usize,
    is_after_return: bool,
}

impl<R: Read> Read for Lines<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(buffer)?;
        self.consume(count);
        Ok(count)
    }
}

impl<R: Read> BufRead for Lines<R> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        self.text.fill_buf()
    }

    fn consume(&mut self, count: usize) {
        // The bytes are in the buffer already, so asking for them cannot fail.
        if count > 0
            && let Ok(buffer) = self.text.fill_buf()
        {
            for &byte in &buffer[..count] {
                if byte == b'\r' || (byte == b'\n' && !self.is_after_return) {
                    self.line += 1;
                }
                self.is_after_return = byte == b'\r';
            }
        }
        self.offset += count;
        self.text.consume(count);
    }
}

/// A document that is being read.
pub struct Stream<'a> {
    reader: NsReader<Lines<Box<dyn Read + 'a>>>,
    buffer: Vec<u8>,
    depth: usize,
}

enum Step {
    Start(Node),
    End,
    Text(String),
}

impl<'a> Stream<'a> {
    /// Decodes a document by its mark or its declaration.
    pub fn new(source: impl Read + 'a) -> io::Result<Self> {
        let mut text = Text::new(Box::new(source) as Box<dyn Read>)?;
        // A file that cannot be unpacked must fail here, and not pass for malformed XML.
        text.fill_buf()?;
        let mut reader = NsReader::from_reader(Lines { text, line: 1, offset: 0, is_after_return: false });
        reader.config_mut().expand_empty_elements = true;
        Ok(Self { reader, buffer: Vec::new(), depth: 0 })
    }

    /// The next start tag at any depth, as a node without content.
    pub fn next_start(&mut self) -> Result<Option<Node>, Fault> {
        loop {
            match self.step()? {
                Some(Step::Start(node)) => return Ok(Some(node)),
                Some(_) => {}
                None => return Ok(None),
            }
        }
    }

    /// The namespace of the element that has just started.
    pub fn namespace(&self) -> String {
        let name = String::from_utf8_lossy(&self.buffer);
        let name =
            name.trim_start_matches('<').split([' ', '\t', '\r', '\n', '/', '>']).next().unwrap_or_default();
        uri(self.reader.resolver().resolve_element(quick_xml::name::QName(name)).0).into()
    }

    /// Reads the content of the element that has just started. A child that `is_skipped` stays empty.
    pub fn complete(&mut self, mut node: Node, is_skipped: fn(&Node) -> bool) -> Result<Node, Fault> {
        let mut open = Vec::new();
        while let Some(step) = self.step()? {
            match step {
                Step::Start(child) if is_skipped(&child) => {
                    self.skip()?;
                    node.children.push(child);
                }
                Step::Start(child) => open.push(std::mem::replace(&mut node, child)),
                Step::Text(text) if node.children.is_empty() => node.text += &text,
                // No schema of GML mixes text with elements, so this is indentation.
                Step::Text(_) => {}
                Step::End => {
                    let Some(parent) = open.pop() else { break };
                    let child = std::mem::replace(&mut node, parent);
                    node.children.push(child);
                }
            }
        }
        Ok(node)
    }

    fn skip(&mut self) -> Result<(), Fault> {
        let depth = self.depth;
        while self.depth >= depth && self.step()?.is_some() {}
        Ok(())
    }

    fn step(&mut self) -> Result<Option<Step>, Fault> {
        self.buffer.clear();
        let line = self.reader.get_mut().line;
        let malformed = |reason: &dyn std::fmt::Display| {
            Fault::new(&codes::SYNTAX, line, format!("this is not well-formed XML: {reason}"))
        };
        let step = match self.reader.read_event_into(&mut self.buffer).map_err(|error| malformed(&error))? {
            Event::Start(_) if self.depth == limits::XML_NESTING => {
                return Err(Fault::new(
                    &codes::LIMIT,
                    line,
                    format!("elements are nested more than {} levels deep", self.depth),
                ));
            }
            Event::Start(start) => {
                self.depth += 1;
                Step::Start(Node { line, ..node(&self.reader, &start).map_err(|error| malformed(&error))? })
            }
            Event::End(_) => {
                self.depth -= 1;
                Step::End
            }
            Event::Text(text) => Step::Text(text.xml10_content().into()),
            Event::CData(text) => Step::Text(text.xml10_content().into()),
            Event::GeneralRef(name) => Step::Text(
                entity(&name).ok_or_else(|| malformed(&format!("`&{};` is not defined by XML", &*name)))?,
            ),
            Event::Eof if self.depth > 0 => return Err(malformed(&"the file is truncated")),
            Event::Eof => return Ok(None),
            // Declarations, comments and processing instructions hold no data.
            _ => Step::Text(String::new()),
        };
        let Lines { text, offset, .. } = self.reader.get_ref();
        if text.guess().is_some_and(|guess| guess.offset < *offset) {
            return Err(malformed(&"it is not UTF-8, and declares no other encoding"));
        }
        Ok(Some(step))
    }
}

fn entity(name: &BytesRef) -> Option<String> {
    name.resolve_char_ref().ok()?.map(String::from).or_else(|| resolve_xml_entity(name).map(String::from))
}

fn uri(resolved: ResolveResult<'_>) -> &str {
    if let ResolveResult::Bound(namespace) = resolved { namespace.0 } else { "" }
}

fn vocabulary(namespace: &str) -> Vocabulary {
    if namespace.starts_with(GML_3_1) {
        Vocabulary::Gml
    } else if namespace.starts_with(METADATA_STEM) {
        Vocabulary::Metadata
    } else {
        Vocabulary::Other
    }
}

fn node<R>(reader: &NsReader<R>, start: &BytesStart) -> quick_xml::Result<Node> {
    let (namespace, name) = reader.resolver().resolve_element(start.name());
    let vocabulary = vocabulary(uri(namespace));
    let mut node = Node { vocabulary, name: name.into_inner().into(), ..Node::default() };
    for attribute in start.attributes() {
        let attribute = attribute?;
        let value =
            || attribute.normalized_value(XmlVersion::Implicit1_0).map(|value| value.trim().to_owned());
        let (namespace, name) = reader.resolver().resolve_attribute(attribute.key);
        match (name.into_inner(), uri(namespace)) {
            ("id", GML | GML_3_1) | ("of", "") => node.id = Some(value()?),
            ("href", XLINK) => node.href = Some(value()?),
            ("uom", "") => node.uom = Some(value()?),
            ("nil", XSI) => node.is_nil = matches!(&*value()?, "true" | "1"),
            // In a restriction of XML Schema, the white space counts.
            ("value", "") => {
                let whole = attribute.normalized_value(XmlVersion::Implicit1_0)?;
                node.attributes.push(("value".into(), whole.into_owned()));
            }
            (name, "") => node.attributes.push((name.into(), value()?)),
            // Namespaces, schema locations and the titles of links are no data.
            _ => {}
        }
    }
    Ok(node)
}
