//! Streams XML, and builds a tree only of the elements that are asked for.

use std::{
    fs::File,
    io::{self, BufRead, BufReader, Read},
    path::Path,
};

use encoding_rs::Encoding;
use encoding_rs_io::DecodeReaderBytesBuilder;
use quick_xml::{
    NsReader, XmlVersion,
    escape::resolve_xml_entity,
    events::{BytesRef, BytesStart, Event},
    name::ResolveResult,
};
use tenon_compiler::{
    Diagnostic, Error,
    diagnostic::{Code, Place, codes},
    limits,
};
use tenon_step::__private::unzipped;

use crate::{gml::METADATA_STEM, open, xml};

/// What is wrong, and on which line.
pub(crate) struct Fault(&'static Code, pub usize, String);

impl Fault {
    pub fn new(code: &'static Code, line: usize, message: String) -> Self {
        Self(code, line, message)
    }

    pub fn in_file(self, path: &Path) -> Diagnostic {
        Diagnostic::error(self.0, self.2).in_file(path.display().to_string()).at(Place::line(self.1))
    }
}

/// Gives `read` the XML of a file, which may be zipped.
pub(crate) fn with_stream<T>(
    path: &Path,
    read: impl FnOnce(&mut Stream) -> Result<T, Error>,
) -> Result<T, Error> {
    let file = File::open(path).map_err(|error| Diagnostic::io("read", path, &error))?;
    unzipped(file, |content| Ok(read(&mut Stream::new(content)?)))
        .map_err(|error| open::refusal(&error, path))?
}

/// Whether a file starts as XML does. A pipe is not looked into, as it can be read only once.
pub fn is_xml(path: &Path) -> bool {
    let mut start = Vec::new();
    let file = path.is_file().then(|| File::open(path).ok()).flatten();
    file.is_some_and(|file| unzipped(file, |content| content.take(256).read_to_end(&mut start)).is_ok())
        && start.iter().find(|byte| byte.is_ascii_graphic()) == Some(&b'<')
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Vocabulary {
    Gml,
    Tenon,
    #[default]
    Other,
}

#[derive(Default)]
pub(crate) struct Node {
    pub vocabulary: Vocabulary,
    /// Without a prefix.
    pub name: String,
    pub line: usize,
    /// `gml:id`, or what a value in metadata is of.
    pub id: Option<String>,
    pub href: Option<String>,
    pub uom: Option<String>,
    pub is_nil: bool,
    /// Those others that have no prefix.
    pub attributes: Vec<(String, String)>,
    pub text: String,
    pub children: Vec<Node>,
}

impl Node {
    pub fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(own, _)| own == name).map(|(_, value)| value.as_str())
    }

    pub fn child(&self, name: &str) -> Option<&Self> {
        self.children.iter().find(|own| own.name == name)
    }

    /// It and all within it, in the order of the file.
    pub fn descendants(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || pending.pop().inspect(|node| pending.extend(node.children.iter().rev())))
    }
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
pub(crate) fn encoding(start: &[u8]) -> Option<&'static Encoding> {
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

pub(crate) struct Stream<'a> {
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
    pub fn new(mut source: impl Read + 'a) -> io::Result<Self> {
        let mut start = Vec::new();
        source.by_ref().take(256).read_to_end(&mut start)?;
        let (declared, source) = (encoding(&start), io::Cursor::new(start).chain(source));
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

    /// Reads the content of the element that has just started. A child that `is_skipped` stays empty.
    pub fn complete(&mut self, node: Node, is_skipped: fn(&Node) -> bool) -> Result<Node, Fault> {
        let (mut open, mut node) = (Vec::new(), node);
        while let Some(step) = self.step()? {
            match step {
                Step::Start(child) if is_skipped(&child) => {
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
            ("id", xml::GML | xml::GML_3_1) | ("of", "") => node.id = Some(value()?),
            ("href", xml::XLINK) => node.href = Some(value()?),
            ("uom", "") => node.uom = Some(value()?),
            ("nil", xml::XSI) => node.is_nil = matches!(&*value()?, "true" | "1"),
            (name, "") => node.attributes.push((name.into(), value()?)),
            _ => {}
        }
    }
    Ok(node)
}
