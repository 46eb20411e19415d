//! Resolves the prefixes of names.

use indexmap::IndexSet;
use quick_xml::{XmlVersion, events::BytesStart, name::PrefixDeclaration};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Attribute, Name, Tag, XML, XSI, is_space};
use crate::limits;

#[derive(PartialEq, Eq, Hash)]
struct Binding {
    prefix: Box<str>,
    namespace: Box<str>,
}

/// The prefixes that are in force.
#[derive(Default)]
pub(super) struct Scope {
    all: IndexSet<Binding, FxBuildHasher>,
    /// The depth of the element that declares each binding in force, and its index in `all`.
    in_force: Vec<(usize, usize)>,
    /// What the names as they are written mean under these bindings. A default namespace is not for attributes.
    elements: FxHashMap<Box<str>, Name>,
    attributes: FxHashMap<Box<str>, Name>,
    /// A name of the last tag whose prefix has no binding.
    pub undeclared: Option<String>,
    /// A name of the last tag that has a brace, and so would pass for an expanded one.
    pub illegal: Option<String>,
}

impl Scope {
    pub fn bindings(&self) -> impl Iterator<Item = (&str, &str)> {
        self.all.iter().map(|binding| (&*binding.prefix, &*binding.namespace))
    }

    pub fn enter(&mut self, start: &BytesStart, depth: usize, line: usize) -> quick_xml::Result<Tag> {
        let mut written = Vec::new();
        for attribute in start.attributes() {
            let attribute = attribute?;
            let value = attribute.normalized_value(XmlVersion::Implicit1_0)?;
            match attribute.key.as_namespace_binding() {
                Some(PrefixDeclaration::Default) => self.declare("", &value, depth),
                Some(PrefixDeclaration::Named(prefix)) => self.declare(prefix, &value, depth),
                None => written.push((attribute.key.0, value.into_owned())),
            }
        }
        let attributes = written.into_iter().map(|(name, value)| self.attribute(name, value)).collect();
        Ok(Tag { name: self.element_name(start.name().0), line, attributes })
    }

    /// How many declarations are in force.
    pub fn size(&self) -> usize {
        self.in_force.len()
    }

    pub fn leave(&mut self, depth: usize) {
        while self.in_force.pop_if(|(declared_at, _)| *declared_at == depth).is_some() {
            self.forget_names();
        }
    }

    fn declare(&mut self, prefix: &str, namespace: &str, depth: usize) {
        // Many writers repeat the declarations of the root on each member.
        if self.size() <= limits::XML_PREFIXES && self.namespace(prefix) != Some(namespace) {
            let (index, _) =
                self.all.insert_full(Binding { prefix: prefix.into(), namespace: namespace.into() });
            self.in_force.push((depth, index));
            self.forget_names();
        }
    }

    fn forget_names(&mut self) {
        self.elements.clear();
        self.attributes.clear();
    }

    fn namespace(&self, prefix: &str) -> Option<&str> {
        let mut bindings = self.in_force.iter().rev().map(|&(_, index)| &self.all[index]);
        let declared = bindings.find(|binding| *binding.prefix == *prefix).map(|binding| &*binding.namespace);
        if prefix == "xml" { Some(XML) } else { declared }
    }

    fn resolve(&mut self, written: &str) -> Name {
        let (prefix, local) = written.split_once(':').unwrap_or(("", written));
        if let Some(namespace) = self.namespace(prefix) {
            return Name::new(namespace, local);
        }
        if !prefix.is_empty() {
            self.undeclared = Some(written.into());
        }
        self.all.insert(Binding { prefix: "".into(), namespace: "".into() });
        Name::new("", local)
    }

    fn check(&mut self, written: &str) {
        if written.contains(['{', '}']) {
            self.illegal = Some(written.into());
        }
    }

    fn element_name(&mut self, written: &str) -> Name {
        if let Some(name) = self.elements.get(written) {
            return name.clone();
        }
        self.check(written);
        let name = self.resolve(written);
        self.elements.insert(written.into(), name.clone());
        name
    }

    fn attribute(&mut self, written: &str, mut value: String) -> Attribute {
        let name = self.attributes.get(written).cloned().unwrap_or_else(|| {
            self.check(written);
            let name = if written.contains(':') { self.resolve(written) } else { Name::new("", written) };
            self.attributes.insert(written.into(), name.clone());
            name
        });
        if name.is(XSI, "type") {
            value = self.element_name(value.trim_matches(is_space)).expanded().into();
        }
        Attribute { name, value }
    }
}
