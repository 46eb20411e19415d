//! Streams XML, and builds a tree only of the elements that are asked for.

use std::io::{self, BufRead, BufReader, Read};

use encoding_rs::Encoding;
use encoding_rs_io::DecodeReaderBytesBuilder;
use quick_xml::{
    NsReader, XmlVersion,
    escape::resolve_xml_entity,
    events::{BytesRef, BytesStart, Event},
    name::ResolveResult,
};
use tenon_compiler::{diagnostic::codes, limits};

use super::Fault;
use crate::{gml::METADATA_STEM, xml};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Vocabulary {
    Gml,
    Tenon,
    #[default]
    Other,
}

#[derive(Default)]
pub(super) struct Node {
    pub vocabulary: Vocabulary,
    /// Without a prefix.
    pub name: String,
    pub line: usize,
    /// `gml:id`, or what a value in metadata is of.
    pub id: Option<String>,
    pub href: Option<String>,
    pub uom: Option<String>,
    pub is_nil: bool,
    pub text: String,
    pub children: Vec<Node>,
}

/// Counts the lines that have been consumed.
struct Lines<R> {
    source: BufReader<R>,
    line: usize,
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
        self.source.fill_buf()
    }

    fn consume(&mut self, count: usize) {
        self.line += self.source.buffer()[..count].iter().filter(|&&byte| byte == b'\n').count();
        self.source.consume(count);
    }
}

/// The encoding that the first bytes of a document show or declare, unless it is UTF-8 or has a mark.
pub(super) fn encoding(start: &[u8]) -> Option<&'static Encoding> {
    match start {
        [b'<', 0, ..] => Some(encoding_rs::UTF_16LE),
        [0, b'<', ..] => Some(encoding_rs::UTF_16BE),
        _ => {
            let text = String::from_utf8_lossy(start.strip_prefix(b"<?xml")?);
            let label = text.split_once("?>")?.0.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
            Encoding::for_label(label.as_bytes())
                .filter(|own| own.is_ascii_compatible() && *own != encoding_rs::UTF_8)
        }
    }
}

pub(super) struct Stream<'a> {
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
    pub fn new(source: impl Read + 'a) -> io::Result<Self> {
        let mut source = BufReader::new(source);
        let declared = encoding(source.fill_buf()?);
        let decoded = DecodeReaderBytesBuilder::new()
            .encoding(declared)
            .strip_bom(true)
            .utf8_passthru(true)
            .build(source);
        let source = BufReader::with_capacity(1 << 16, Box::new(decoded) as Box<dyn Read>);
        let mut reader = NsReader::from_reader(Lines { source, line: 1 });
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

    /// Reads the content of the element that has just started. Of GML's own elements, only metadata is kept.
    pub fn complete(&mut self, node: Node) -> Result<Node, Fault> {
        let (mut open, mut node) = (Vec::new(), node);
        while let Some(step) = self.step()? {
            match step {
                Step::Start(child)
                    if child.vocabulary == Vocabulary::Gml
                        && !child.name.to_ascii_lowercase().contains("metadata") =>
                {
                    self.skip()?;
                    node.children.push(child);
                }
                Step::Start(child) => open.push(std::mem::replace(&mut node, child)),
                Step::Text(text) if node.children.is_empty() => node.text += &text,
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
            _ => Step::Text(String::new()),
        };
        Ok(Some(step))
    }
}

fn entity(name: &BytesRef) -> Option<String> {
    name.resolve_char_ref().ok()?.map(String::from).or_else(|| resolve_xml_entity(name).map(String::from))
}

fn uri(resolved: ResolveResult<'_>) -> &str {
    if let ResolveResult::Bound(namespace) = resolved { namespace.0 } else { "" }
}

fn node<R>(reader: &NsReader<R>, start: &BytesStart) -> quick_xml::Result<Node> {
    let (namespace, name) = reader.resolver().resolve_element(start.name());
    let vocabulary = match uri(namespace) {
        own if own.starts_with("http://www.opengis.net/gml") => Vocabulary::Gml,
        own if own.starts_with(METADATA_STEM) => Vocabulary::Tenon,
        _ => Vocabulary::Other,
    };
    let mut node = Node { vocabulary, name: name.into_inner().into(), ..Node::default() };
    for attribute in start.attributes() {
        let attribute = attribute?;
        let value = || attribute.normalized_value(XmlVersion::Implicit1_0).map(|own| own.trim().to_owned());
        let (namespace, name) = reader.resolver().resolve_attribute(attribute.key);
        match (name.into_inner(), uri(namespace)) {
            ("id", xml::GML) | ("of", "") => node.id = Some(value()?),
            ("href", xml::XLINK) => node.href = Some(value()?),
            ("uom", "") => node.uom = Some(value()?),
            ("nil", xml::XSI) => node.is_nil = matches!(&*value()?, "true" | "1"),
            _ => {}
        }
    }
    Ok(node)
}
