//! A configuration as one XML tree, with the files that it includes spliced in. Nothing is fetched.

use std::{
    fs,
    path::{Path, PathBuf},
};

use tenon_base::{Diagnostic, Error, diagnostic::codes, limits};
use xmltree::{Element, XMLNode};

use super::paths;
use crate::{read::xmi::parse_xml, source::Source};

const XINCLUDE: &str = "http://www.w3.org/2001/XInclude";
/// An attribute that no file can have. It holds the number of an element's file, and its offset there.
const POSITION: &str = " position";

/// The files that a configuration was read from.
#[derive(Default)]
pub(super) struct Files {
    pub paths: Vec<PathBuf>,
    pub warnings: Vec<Diagnostic>,
    sources: Vec<Source>,
    bytes: u64,
    /// The file that is being read, after those that include it.
    open: Vec<PathBuf>,
}

pub(super) fn children(element: &Element) -> impl Iterator<Item = &Element> {
    element.children.iter().filter_map(XMLNode::as_element)
}

/// The value of an attribute, unless it is blank.
pub(super) fn attribute<'e>(element: &'e Element, name: &str) -> Option<&'e str> {
    element.attributes.get(name).map(|value| value.trim()).filter(|value| !value.is_empty())
}

/// Whether it is an XInclude. One that is still in the tree names no file that is at hand.
pub(super) fn is_include(element: &Element) -> bool {
    element.name == "include" && element.namespace.as_deref() == Some(XINCLUDE)
}

/// The number of an element's file, and its offset there.
fn position(element: &Element) -> Option<(usize, usize)> {
    let (file, start) = attribute(element, POSITION)?.split_once(' ')?;
    Some((file.parse().ok()?, start.parse().ok()?))
}

fn to_element(node: roxmltree::Node, file: usize) -> Element {
    let mut element = Element::new(node.tag_name().name());
    element.namespace = node.tag_name().namespace().map(String::from);
    for attribute in node.attributes().filter(|attribute| attribute.namespace().is_none()) {
        element.attributes.insert(attribute.name().into(), attribute.value().into());
    }
    element.attributes.insert(POSITION.into(), format!("{file} {}", node.range().start));
    for child in node.children().filter(roxmltree::Node::is_element) {
        element.children.push(XMLNode::Element(to_element(child, file)));
    }
    element
}

impl Files {
    /// The root element of a file, with all that it includes.
    pub fn read(&mut self, path: &Path) -> Result<Element, Error> {
        let unreadable = |error| Diagnostic::io("read", path, &error);
        let name = path.display().to_string();
        self.bytes += fs::metadata(path).map_err(unreadable)?.len();
        if self.bytes > limits::CONFIGURATION_BYTES {
            let mebibytes = limits::CONFIGURATION_BYTES >> 20;
            let message =
                format!("a configuration and all that it includes may have at most {mebibytes} MiB");
            return Err(Diagnostic::error(&codes::LIMIT, message).in_file(name).into());
        }
        let source = Source::decode(name, &fs::read(path).map_err(unreadable)?)?;
        let mut root = match parse_xml(&source.text) {
            Ok(document) => to_element(document.root_element(), self.sources.len()),
            Err((at, error)) => return Err(source.locate(*error, at..at + 1).into()),
        };
        if let Some(warning) = source.encoding_warning() {
            self.warnings.push(warning);
        }
        self.sources.push(source);
        self.paths.push(path.into());
        self.open.push(path.canonicalize().map_err(unreadable)?);
        self.splice(&mut root, path)?;
        self.open.pop();
        Ok(root)
    }

    fn splice(&mut self, parent: &mut Element, file: &Path) -> Result<(), Error> {
        for child in parent.children.iter_mut().filter_map(XMLNode::as_mut_element) {
            if is_include(child)
                && let Some(included) = self.included(child, file)?
            {
                *child = included;
            } else {
                self.splice(child, file)?;
            }
        }
        Ok(())
    }

    fn included(&mut self, include: &Element, file: &Path) -> Result<Option<Element>, Error> {
        let fault =
            |code, message: String| Err(self.locate(Diagnostic::error(code, message), include).into());
        let Some(href) = attribute(include, "href") else {
            return fault(&codes::SETTINGS, "this include has no `href`".into());
        };
        let Some(located) = paths::locate(&href.replace("%20", " "), file) else { return Ok(None) };
        if attribute(include, "xpointer").is_some() || attribute(include, "parse") == Some("text") {
            return fault(&codes::SETTINGS, "only a whole XML file can be included".into());
        }
        if located.path.canonicalize().is_ok_and(|path| self.open.contains(&path)) {
            return fault(&codes::SETTINGS, format!("`{href}` includes itself"));
        }
        if self.open.len() > limits::INCLUDE_DEPTH {
            return fault(
                &codes::LIMIT,
                format!("includes are nested more than {} deep", limits::INCLUDE_DEPTH),
            );
        }
        if let Some(guess) = located.guess {
            self.warnings.push(self.locate(guess, include));
        }
        self.read(&located.path).map(Some)
    }

    /// The name of the file that an element is from, without its folder.
    pub fn name_of_file(&self, element: &Element) -> Option<&str> {
        self.paths[position(element)?.0].file_name()?.to_str()
    }

    /// Puts a finding at the start tag of an element.
    pub fn locate(&self, diagnostic: Diagnostic, element: &Element) -> Diagnostic {
        match position(element) {
            Some((file, start)) => {
                self.sources[file].locate(diagnostic, start..start + 1 + element.name.len())
            }
            // Every element that was read has a position.
            None => diagnostic,
        }
    }
}
