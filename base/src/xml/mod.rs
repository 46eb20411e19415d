//! XML in and out: a reader that streams, a tree for the parts that are wanted whole, and a writer.
//!
//! ```
//! use tenon_base::xml::{Reader, Xml};
//!
//! let mut reader = Reader::new(&b"<a xmlns='urn:park'><b>Oak &amp; elm</b></a>"[..])?;
//! let root = reader.tree().unwrap();
//! assert_eq!(root.name.namespace(), "urn:park");
//!
//! let mut xml = Xml::default();
//! xml.leaf("c", &root.children[0].text);
//! assert_eq!(xml.as_str(), "<c>Oak &amp; elm</c>");
//! # Ok::<(), std::io::Error>(())
//! ```

mod element;
mod escape;
mod lines;
mod name;
mod reader;
mod scope;
mod writer;

pub use element::{Attribute, Element, Tag};
pub use escape::{escape, escape_content, is_legal};
pub use name::Name;
pub use reader::Reader;
pub use writer::{DECLARATION, Xml};

use crate::{
    Diagnostic,
    diagnostic::{Code, Place},
};

/// The namespace of XML Schema.
pub const XS: &str = "http://www.w3.org/2001/XMLSchema";
/// The namespace of `xsi:nil` and `xsi:type`.
pub const XSI: &str = "http://www.w3.org/2001/XMLSchema-instance";
/// The namespace of XLink.
pub const XLINK: &str = "http://www.w3.org/1999/xlink";
/// The namespace of `xml:lang`, whose prefix is never declared.
pub const XML: &str = "http://www.w3.org/XML/1998/namespace";

/// Whether a character is white space in XML, which has fewer such than Unicode.
pub fn is_space(character: char) -> bool {
    matches!(character, ' ' | '\t' | '\n' | '\r')
}

/// Whether a text is empty, or all white space.
pub fn is_blank(text: &str) -> bool {
    text.bytes().all(|byte| is_space(byte.into()))
}

/// What is wrong in a document, and on which line.
#[derive(Clone, Debug)]
pub struct Fault {
    code: &'static Code,
    line: usize,
    message: String,
}

impl Fault {
    /// Makes a fault on `line`, which counts from 1.
    pub fn new(code: &'static Code, line: usize, message: impl Into<String>) -> Self {
        Self { code, line, message: message.into() }
    }

    /// The line that it is on.
    pub fn line(&self) -> usize {
        self.line
    }

    /// Gives the error to report for the file of this name.
    pub fn in_file(self, file: &str) -> Diagnostic {
        Diagnostic::error(self.code, self.message).in_file(file).at(Place::line(self.line))
    }
}
