//! A whole document, with every namespace and attribute, for what needs more than a stream gives.

use std::{fmt::Write, sync::Arc};

use quick_xml::{
    XmlVersion,
    events::{BytesStart, Event},
    name::{NamespaceResolver, QName, ResolveResult},
};
use rustc_hash::FxHashSet;
use tenon_base::{diagnostic::codes, limits};
use tenon_model::escape;

use super::{Fault, GML, GML_3_1, Stream, XLINK, XSI, entity};

/// The name of an element, an attribute or a type.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Name {
    /// Empty for none.
    pub namespace: Arc<str>,
    pub local: String,
}

impl Name {
    pub fn new(namespace: &str, local: &str) -> Self {
        Self { namespace: namespace.into(), local: local.into() }
    }

    pub fn is(&self, namespace: &str, local: &str) -> bool {
        self.local == local && *self.namespace == *namespace
    }

    pub fn is_of_gml(&self) -> bool {
        matches!(&*self.namespace, GML | GML_3_1)
    }
}

/// As messages show it: UML's names stand bare.
impl std::fmt::Display for Name {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let prefix = match &*self.namespace {
            GML | GML_3_1 => "gml:",
            XLINK => "xlink:",
            XSI => "xsi:",
            _ => "",
        };
        write!(f, "{prefix}{}", self.local)
    }
}

/// A name, with the prefix that the document gives it.
#[derive(Debug)]
pub(crate) struct Prefixed {
    pub name: Name,
    prefix: Arc<str>,
}

#[derive(Debug)]
pub(crate) struct Attribute {
    pub name: Name,
    prefix: Arc<str>,
    pub value: String,
}

/// An element, with all that is in it.
#[derive(Debug)]
pub struct Element {
    pub(crate) name: Name,
    prefix: Arc<str>,
    pub(crate) line: usize,
    pub(crate) attributes: Vec<Attribute>,
    /// What `xsi:type` names.
    pub(crate) stated_type: Option<Box<Prefixed>>,
    /// All text that stands directly in it, but for the indentation of children.
    pub(crate) text: String,
    pub(crate) children: Vec<Element>,
}

impl Element {
    /// The root of a document that is in memory.
    pub fn parse(document: &[u8]) -> Result<Self, Fault> {
        Stream::new(document).map_err(|error| malformed(1, error))?.tree()
    }

    pub(crate) fn attribute(&self, namespace: &str, local: &str) -> Option<&str> {
        let attribute = self.attributes.iter().find(|attribute| attribute.name.is(namespace, local))?;
        Some(attribute.value.trim_matches(is_space))
    }

    pub(crate) fn id(&self) -> Option<&str> {
        self.attribute(GML, "id").or_else(|| self.attribute(GML_3_1, "id"))
    }

    pub(crate) fn is_nil(&self) -> bool {
        matches!(self.attribute(XSI, "nil"), Some("true" | "1"))
    }

    pub(crate) fn has_text(&self) -> bool {
        !self.text.chars().all(is_space)
    }

    /// The local names of the elements within it whose attribute of this name passes a test.
    pub fn names_with(&self, namespace: &str, local: &str, test: fn(&str) -> bool) -> FxHashSet<&str> {
        let has_it = |element: &&Self| element.attribute(namespace, local).is_some_and(test);
        self.descendants().filter(has_it).map(|element| &*element.name.local).collect()
    }

    /// It and all within it, in the order of the file.
    pub(crate) fn descendants(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let element = pending.pop()?;
            pending.extend(element.children.iter().rev());
            Some(element)
        })
    }

    /// Its content as XML that declares all its namespaces.
    pub(crate) fn content_as_xml(&self) -> String {
        let mut xml = escape::xml(&self.text).into_owned();
        for child in &self.children {
            child.write(&mut xml, &mut vec![("", "")]);
        }
        xml
    }

    fn write<'a>(&'a self, xml: &mut String, declared: &mut Vec<(&'a str, &'a str)>) {
        let outer_count = declared.len();
        let tag = qualified(&self.prefix, &self.name.local);
        _ = write!(xml, "<{tag}");
        let mut used = vec![(&*self.prefix, &*self.name.namespace)];
        for attribute in self.attributes.iter().filter(|attribute| !attribute.prefix.is_empty()) {
            used.push((&attribute.prefix, &attribute.name.namespace));
        }
        if let Some(stated) = &self.stated_type {
            used.push((&stated.prefix, &stated.name.namespace));
        }
        for binding @ (prefix, namespace) in used {
            if prefix != "xml" && declared.iter().rfind(|(other, _)| *other == prefix) != Some(&binding) {
                let colon = if prefix.is_empty() { "" } else { ":" };
                _ = write!(xml, " xmlns{colon}{prefix}=\"{}\"", escape::xml(namespace));
                declared.push(binding);
            }
        }
        for Attribute { name, prefix, value } in &self.attributes {
            _ = write!(xml, " {}=\"{}\"", qualified(prefix, &name.local), escape::xml(value));
        }
        _ = write!(xml, ">{}", escape::xml(&self.text));
        for child in &self.children {
            child.write(xml, declared);
        }
        _ = write!(xml, "</{tag}>");
        declared.truncate(outer_count);
    }
}

fn qualified(prefix: &str, local: &str) -> String {
    if prefix.is_empty() { local.into() } else { format!("{prefix}:{local}") }
}

/// White space as XML has it, which is less than Unicode's.
pub(crate) fn is_space(character: char) -> bool {
    matches!(character, ' ' | '\t' | '\n' | '\r')
}

fn malformed(line: usize, reason: impl std::fmt::Display) -> Fault {
    Fault::new(&codes::SYNTAX, line, format!("this is not well-formed XML: {reason}"))
}

fn check_characters(text: &str) -> Result<(), String> {
    match text.chars().find(|&c| matches!(c, ..' ' | '\u{FFFE}' | '\u{FFFF}') && !is_space(c)) {
        Some(illegal) => Err(format!("XML has no character U+{:04X}", u32::from(illegal))),
        None => Ok(()),
    }
}

impl Stream<'_> {
    /// Reads a document of which nothing has been read yet, and gives its root.
    pub fn tree(&mut self) -> Result<Element, Fault> {
        let mut names = Names::default();
        let mut open: Vec<Element> = Vec::new();
        let mut root = None;
        loop {
            self.buffer.clear();
            let line = self.reader.get_mut().line;
            let event =
                self.reader.read_event_into(&mut self.buffer).map_err(|error| malformed(line, error))?;
            let text = match event {
                Event::Start(_) if root.is_some() => return Err(malformed(line, "it has a second root")),
                Event::Start(_) if open.len() == limits::XML_NESTING => {
                    let message = format!("elements are nested more than {} levels deep", open.len());
                    return Err(Fault::new(&codes::LIMIT, line, message));
                }
                Event::Start(start) => {
                    let element = names.element(self.reader.resolver(), &start, line);
                    open.push(element.map_err(|reason| malformed(line, reason))?);
                    continue;
                }
                Event::End(_) => {
                    let mut element = open.pop().ok_or_else(|| malformed(line, "an end tag has no start"))?;
                    if !element.children.is_empty() && !element.has_text() {
                        element.text = String::new();
                    }
                    match open.last_mut() {
                        Some(parent) => parent.children.push(element),
                        None => root = Some(element),
                    }
                    continue;
                }
                Event::Text(text) => text.xml10_content().into_owned(),
                Event::CData(text) => text.xml10_content().into_owned(),
                Event::GeneralRef(name) => entity(&name)
                    .ok_or_else(|| malformed(line, format!("`&{};` is not defined by XML", &*name)))?,
                Event::Eof => return root.ok_or_else(|| malformed(line, "the file is truncated")),
                // Declarations, comments and processing instructions hold no data.
                _ => continue,
            };
            check_characters(&text).map_err(|reason| malformed(line, reason))?;
            match open.last_mut() {
                Some(element) => element.text += &text,
                None if text.chars().all(is_space) => {}
                None => return Err(malformed(line, "text stands outside the root")),
            }
        }
    }
}

/// Keeps each namespace and prefix once.
#[derive(Default)]
struct Names(FxHashSet<Arc<str>>);

impl Names {
    fn shared(&mut self, text: &str) -> Arc<str> {
        if let Some(known) = self.0.get(text) {
            return known.clone();
        }
        let new = Arc::<str>::from(text);
        self.0.insert(new.clone());
        new
    }

    fn prefixed(&mut self, written: &str, resolved: ResolveResult) -> Result<Prefixed, String> {
        let (prefix, local) = written.split_once(':').unwrap_or(("", written));
        let namespace = match resolved {
            ResolveResult::Bound(namespace) => namespace.0,
            ResolveResult::Unbound => "",
            ResolveResult::Unknown(_) => return Err(format!("the prefix of `{written}` is not declared")),
        };
        let name = Name { namespace: self.shared(namespace), local: local.into() };
        Ok(Prefixed { name, prefix: self.shared(prefix) })
    }

    fn element(
        &mut self,
        resolver: &NamespaceResolver,
        start: &BytesStart,
        line: usize,
    ) -> Result<Element, String> {
        let mut attributes = Vec::new();
        let mut stated_type = None;
        for attribute in start.attributes() {
            let attribute = attribute.map_err(|error| error.to_string())?;
            if attribute.key.as_namespace_binding().is_some() {
                continue;
            }
            let Prefixed { name, prefix } =
                self.prefixed(attribute.key.0, resolver.resolve_attribute(attribute.key).0)?;
            let value =
                attribute.normalized_value(XmlVersion::Implicit1_0).map_err(|error| error.to_string())?;
            check_characters(&value)?;
            if name.is(XSI, "type") {
                let written = value.trim();
                stated_type =
                    Some(self.prefixed(written, resolver.resolve_element(QName(written)).0)?.into());
            }
            attributes.push(Attribute { name, prefix, value: value.into_owned() });
        }
        let Prefixed { name, prefix } =
            self.prefixed(start.name().0, resolver.resolve_element(start.name()).0)?;
        Ok(Element { name, prefix, line, attributes, stated_type, text: String::new(), children: Vec::new() })
    }
}
