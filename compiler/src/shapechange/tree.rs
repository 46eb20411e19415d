//! A configuration as one XML tree, with the files that it includes spliced in. Nothing is fetched.

use std::{
    fs,
    path::{Path, PathBuf},
};

use tenon_base::{
    Diagnostic, Error,
    diagnostic::{Span, codes},
    limits,
};

use super::paths;
use crate::source::{Source, xml};

const XINCLUDE: &str = "http://www.w3.org/2001/XInclude";

/// An element of a configuration, which says all in attributes.
pub(super) struct Element {
    /// Its local name.
    pub name: String,
    is_include: bool,
    /// Each attribute without a namespace, with its value.
    attributes: Vec<(String, String)>,
    children: Vec<Element>,
    /// Its `<` and its name, in one of the files.
    span: Span,
}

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
    element.children.iter()
}

/// The value of an attribute, unless it is blank.
pub(super) fn attribute<'e>(element: &'e Element, name: &str) -> Option<&'e str> {
    let (_, value) = element.attributes.iter().find(|(stated, _)| stated == name)?;
    Some(value.trim()).filter(|value| !value.is_empty())
}

/// Whether it is an XInclude. One that is still in the tree names no file that is at hand.
pub(super) fn is_include(element: &Element) -> bool {
    element.is_include
}

fn to_element(node: roxmltree::Node, file: usize) -> Element {
    let name = node.tag_name().name();
    let plain = node.attributes().filter(|attribute| attribute.namespace().is_none());
    Element {
        name: name.into(),
        is_include: node.has_tag_name((XINCLUDE, "include")),
        attributes: plain.map(|attribute| (attribute.name().into(), attribute.value().into())).collect(),
        children: node
            .children()
            .filter(roxmltree::Node::is_element)
            .map(|child| to_element(child, file))
            .collect(),
        span: Span::new(file, node.range().start..node.range().start + 1 + name.len()),
    }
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
        let mut root = match xml::parse(&source.text) {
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
        for child in &mut parent.children {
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
        self.paths[element.span.file as usize].file_name()?.to_str()
    }

    /// Puts a finding at the start tag of an element.
    pub fn locate(&self, diagnostic: Diagnostic, element: &Element) -> Diagnostic {
        self.sources[element.span.file as usize].locate(diagnostic, element.span.range())
    }
}
