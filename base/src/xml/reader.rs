//! Streams a document, one start tag at a time.

use std::{
    fmt::Display,
    io::{self, BufRead, Read},
};

use quick_xml::{
    escape::resolve_xml_entity,
    events::{BytesRef, Event},
};

use rustc_hash::FxHashSet;

use super::{Element, Fault, Tag, escape, is_blank, is_space, lines::Lines, scope::Scope};
use crate::{diagnostic::codes, limits, text::Text};

/// A document that is being read.
///
/// An undeclared prefix or an illegal character does not stop it, as many files have them. [`Reader::finish`] reports those.
pub struct Reader<'a> {
    parser: quick_xml::Reader<Lines<Box<dyn Read + 'a>>>,
    buffer: Vec<u8>,
    text: String,
    depth: usize,
    scope: Scope,
    comments: usize,
    flaw: Option<Fault>,
}

/// Where a step of reading has ended.
enum Stop {
    Start(Tag),
    End,
    EndOfFile,
}

impl<'a> Reader<'a> {
    /// Decodes a document by its mark or its declaration.
    pub fn new(source: impl Read + 'a) -> io::Result<Self> {
        let mut text = Text::new(Box::new(source) as Box<dyn Read>)?;
        // A file that cannot be unpacked must fail here, and not pass for malformed XML.
        text.fill_buf()?;
        let mut parser = quick_xml::Reader::from_reader(Lines::new(text));
        parser.config_mut().expand_empty_elements = true;
        Ok(Self {
            parser,
            buffer: Vec::new(),
            text: String::new(),
            depth: 0,
            scope: Scope::default(),
            comments: 0,
            flaw: None,
        })
    }

    /// Reads the start tag of the root.
    pub fn root(&mut self) -> Result<Tag, Fault> {
        let root = self.next_child()?.ok_or_else(|| malformed(self.line(), "the file is truncated"))?;
        if is_blank(&self.text) {
            Ok(root)
        } else {
            Err(malformed(root.line, "text stands outside the root"))
        }
    }

    /// Reads on to the next child of the open element. It gives None where that element ends.
    pub fn next_child(&mut self) -> Result<Option<Tag>, Fault> {
        Ok(match self.step()? {
            Stop::Start(tag) => Some(tag),
            Stop::End | Stop::EndOfFile => None,
        })
    }

    /// The text that the last call of [`Reader::next_child`] has passed.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Reads on to the next start tag, at any depth.
    pub fn next_start(&mut self) -> Result<Option<Tag>, Fault> {
        loop {
            match self.step()? {
                Stop::Start(tag) => return Ok(Some(tag)),
                Stop::End => {}
                Stop::EndOfFile => return Ok(None),
            }
        }
    }

    /// Reads to the end of the open element.
    pub fn skip(&mut self) -> Result<(), Fault> {
        let depth = self.depth;
        while self.depth >= depth.max(1) {
            self.step()?;
        }
        Ok(())
    }

    /// Reads the element that has just started with `tag`. A descendant that `is_skipped` stays empty.
    pub fn complete(&mut self, tag: Tag, is_skipped: fn(&Tag) -> bool) -> Result<Element, Fault> {
        let mut open = Vec::new();
        let mut element = Element::from(tag);
        loop {
            let child = self.next_child()?;
            // A tree is for data, in which what follows a child is only indentation.
            if element.children.is_empty() {
                element.text.clone_from(&self.text);
            }
            match child {
                Some(child) if is_skipped(&child) => {
                    self.skip()?;
                    element.children.push(child.into());
                }
                Some(child) => open.push(std::mem::replace(&mut element, child.into())),
                None => {
                    let Some(parent) = open.pop() else { return Ok(element) };
                    let child = std::mem::replace(&mut element, parent);
                    element.children.push(child);
                }
            }
        }
    }

    /// Reads a whole document.
    pub fn tree(&mut self) -> Result<Element, Fault> {
        let root = self.root()?;
        let root = self.complete(root, |_| false)?;
        self.finish()?;
        Ok(root)
    }

    /// Reads what follows the root, and fails unless the whole document has been well-formed.
    pub fn finish(&mut self) -> Result<(), Fault> {
        let line = self.line();
        match self.next_child()? {
            Some(second) => Err(malformed(second.line, "it has a second root")),
            None if !is_blank(&self.text) => Err(malformed(line, "text stands outside the root")),
            None => self.flaw.take().map_or(Ok(()), Err),
        }
    }

    /// Gives each prefix that has been declared so far with its namespace, in the order of the file.
    ///
    /// A default namespace has the empty prefix. So has the empty namespace, if an element is in none.
    pub fn bindings(&self) -> impl Iterator<Item = (&str, &str)> {
        self.scope.bindings()
    }

    /// How many comments and processing instructions it has passed.
    pub fn comments(&self) -> usize {
        self.comments
    }

    fn line(&self) -> usize {
        self.parser.get_ref().line
    }

    fn step(&mut self) -> Result<Stop, Fault> {
        self.text.clear();
        loop {
            let line = self.line();
            let stop = self.event(line)?;
            let Lines { text, offset, .. } = self.parser.get_ref();
            if text.guess().is_some_and(|guess| guess.offset < *offset) {
                return Err(malformed(line, "it is not UTF-8, and declares no other encoding"));
            }
            let Some(stop) = stop else { continue };
            let text = std::mem::take(&mut self.text);
            self.check_characters(&text, line)?;
            self.text = text;
            if let Stop::Start(tag) = &stop {
                for attribute in &tag.attributes {
                    self.check_characters(&attribute.value, line)?;
                }
            }
            return Ok(stop);
        }
    }

    /// Gives None for what is not a tag, and adds any text to that of this step.
    fn event(&mut self, line: usize) -> Result<Option<Stop>, Fault> {
        self.buffer.clear();
        match self.parser.read_event_into(&mut self.buffer).map_err(|error| malformed(line, error))? {
            Event::Start(_) if self.depth == limits::XML_NESTING => {
                let message = format!("elements are nested more than {} levels deep", self.depth);
                return Err(Fault::new(&codes::LIMIT, line, message));
            }
            Event::Start(start) => {
                self.depth += 1;
                let tag =
                    self.scope.enter(&start, self.depth, line).map_err(|error| malformed(line, error))?;
                self.check_names(&tag)?;
                return Ok(Some(Stop::Start(tag)));
            }
            Event::End(_) => {
                self.scope.leave(self.depth);
                self.depth -= 1;
                return Ok(Some(Stop::End));
            }
            Event::Eof if self.depth > 0 => return Err(malformed(line, "the file is truncated")),
            Event::Eof => return Ok(Some(Stop::EndOfFile)),
            Event::Text(text) => {
                if text.contains('>') && text.contains("]]>") {
                    self.flaw.get_or_insert_with(|| malformed(line, "`]]>` stands in text"));
                }
                self.text += &text.xml10_content();
            }
            Event::CData(text) => self.text += &text.xml10_content(),
            Event::GeneralRef(name) => {
                let undefined =
                    || malformed(line, format!("`&{};` is not defined by XML, and no DTD is read", &*name));
                self.text += &entity(&name).ok_or_else(undefined)?;
            }
            Event::Comment(text) if text.contains("--") => {
                self.flaw.get_or_insert_with(|| malformed(line, "`--` stands in a comment"));
            }
            Event::Comment(_) | Event::PI(_) => self.comments += 1,
            Event::DocType(text) if text.contains("<!ATTLIST") => {
                return Err(Fault::new(
                    &codes::NOT_READ,
                    line,
                    "its DTD may add attributes, and no DTD is read",
                ));
            }
            // These say how to read the document. An empty element comes as a start and an end.
            Event::Decl(_) | Event::DocType(_) | Event::Empty(_) => {}
        }
        Ok(None)
    }

    fn check_names(&mut self, tag: &Tag) -> Result<(), Fault> {
        if self.scope.size() > limits::XML_PREFIXES {
            let message = format!("more than {} prefixes are declared at once", limits::XML_PREFIXES);
            return Err(Fault::new(&codes::LIMIT, tag.line, message));
        }
        if let Some(written) = self.scope.illegal.take() {
            return Err(malformed(tag.line, format!("`{written}` is no name")));
        }
        if let Some(written) = self.scope.undeclared.take() {
            let reason = format!("the prefix of `{written}` is not declared");
            self.flaw.get_or_insert_with(|| malformed(tag.line, reason));
        }
        // The parser has compared the names as they are written, but two prefixes may mean one namespace.
        let qualified = || {
            tag.attributes.iter().map(|attribute| &attribute.name).filter(|name| !name.namespace().is_empty())
        };
        if qualified().nth(1).is_some() && qualified().collect::<FxHashSet<_>>().len() < qualified().count() {
            self.flaw.get_or_insert_with(|| malformed(tag.line, "an attribute stands twice"));
        }
        Ok(())
    }

    fn check_characters(&mut self, text: &str, line: usize) -> Result<(), Fault> {
        // 0xEF starts the replacement character, and the two after it that XML lacks.
        let is_suspect = |byte: u8| (byte < b' ' && !is_space(byte.into())) || byte == 0xEF;
        if !text.bytes().fold(false, |found, byte| found | is_suspect(byte)) {
            return Ok(());
        }
        if text.contains(char::REPLACEMENT_CHARACTER) && self.parser.get_ref().text.is_malformed() {
            return Err(malformed(line, "it has bytes that mean nothing in its encoding"));
        }
        if let Some(illegal) = text.chars().find(|&character| !escape::is_legal(character)) {
            let reason = format!("XML has no character U+{:04X}", u32::from(illegal));
            self.flaw.get_or_insert_with(|| malformed(line, reason));
        }
        Ok(())
    }
}

fn malformed(line: usize, reason: impl Display) -> Fault {
    Fault::new(&codes::SYNTAX, line, format!("this is not well-formed XML: {reason}"))
}

fn entity(name: &BytesRef) -> Option<String> {
    name.resolve_char_ref().ok()?.map(String::from).or_else(|| resolve_xml_entity(name).map(String::from))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn tree(document: &[u8]) -> Result<Element, String> {
        Reader::new(document).unwrap().tree().map_err(|fault| fault.in_file("a.xml").to_line())
    }

    #[test]
    fn a_prefix_holds_only_within_the_element_that_declares_it() {
        let document =
            b"<p:a xmlns:p='urn:1' xmlns='urn:0'><p:a xmlns:p='urn:2' p:b='' c=''/><p:a/><a/></p:a>";
        let root = tree(document).unwrap();
        let names: Vec<_> = root.descendants().map(|element| element.name.expanded()).collect();
        assert_eq!(names, ["{urn:1}a", "{urn:2}a", "{urn:1}a", "{urn:0}a"]);
        let attributes = root.children[0].attributes.iter().map(|attribute| attribute.name.expanded());
        assert_eq!(Vec::from_iter(attributes), ["{urn:2}b", "c"]);
    }

    #[test]
    fn each_kind_of_line_end_counts_once() {
        let root = tree(b"<a>\n<b/>\r\n<c\r/>\r<d/></a>").unwrap();
        assert_eq!(Vec::from_iter(root.descendants().map(|element| element.line)), [1, 2, 3, 5]);
    }

    #[test]
    fn what_is_not_well_formed_is_refused() {
        let unpaired: Vec<_> = [0xFEFF, 0x3C, 0x61, 0x3E, 0xD800, 0x3C, 0x2F, 0x61, 0x3E_u16].into();
        let unpaired: Vec<_> = unpaired.into_iter().flat_map(u16::to_le_bytes).collect();
        for (document, reason) in [
            (&b"<a/><a/>"[..], "a second root"),
            (b"<a/>b", "text stands outside"),
            (b"<a><p:b/></a>", "the prefix of `p:b`"),
            (b"<a b='&#7;'/>", "U+0007"),
            (b"<a>", "truncated"),
            (b"<{a}b/>", "is no name"),
            (b"<a>]]></a>", "stands in text"),
            (b"<a><!-- a -- b --></a>", "stands in a comment"),
            (b"<a xmlns:p='urn:1' xmlns:q='urn:1' p:b='' q:b=''/>", "stands twice"),
            (b"<!DOCTYPE a [<!ATTLIST a b CDATA 'c'>]><a/>", "no DTD is read"),
            (b"<a>\xFC</a>", "not UTF-8"),
            (&unpaired, "mean nothing in its encoding"),
        ] {
            let error = tree(document).unwrap_err();
            assert!(error.contains(reason), "{error}");
        }
    }
}
