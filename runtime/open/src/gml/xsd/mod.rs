//! The XSD of a model drawn in UML, as tables, and the check of a document against it.
//!
//! The tables are read from the very text that the compiler emits, so that no encoding rule is applied
//! twice, and the verdict is that of an XSD validator. GML's types come from the outlines beside this
//! file. Those of other schemas are open: they take anything, which is counted as not checked.

mod built_in;
mod check;
mod order;
mod parse;
#[doc(hidden)]
pub mod pattern;
mod simple;

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use tenon_base::Error;
use tenon_compiler::{Emitter, Target};
use tenon_model::{Model, Multiplicity};

use crate::xml::{Name, XLINK};
pub use check::{Breach, Verdict, Violation};
use simple::Simple;

/// The namespace of XML Schema.
const XS: &str = "http://www.w3.org/2001/XMLSchema";

type DeclarationId = usize;
type TypeId = usize;

/// The declarations of a model's XSD.
#[derive(Debug, Default)]
pub struct Grammar {
    declarations: Vec<Declaration>,
    types: Vec<Type>,
    global_elements: FxHashMap<Name, DeclarationId>,
    global_types: FxHashMap<Name, TypeId>,
    /// The namespaces that the model declares elements in.
    namespaces: FxHashSet<Arc<str>>,
    /// The namespaces that it imports, besides those and GML's.
    outside_namespaces: FxHashSet<Arc<str>>,
    gml_namespace: &'static str,
}

/// Of an element.
#[derive(Debug)]
struct Declaration {
    name: Name,
    type_id: TypeId,
    /// The element that it can stand for.
    head: Option<DeclarationId>,
    is_global: bool,
    /// Whether it is only referred to, and declared in a schema that is not at hand.
    is_outside: bool,
    is_abstract: bool,
    is_nillable: bool,
    preset: Option<Preset>,
}

/// What an empty element holds.
#[derive(Clone, Debug)]
enum Preset {
    Default(String),
    Fixed(String),
}

/// With all that it inherits.
#[derive(Clone, Debug, Default)]
struct Type {
    base: Option<TypeId>,
    attributes: Vec<AttributeUse>,
    /// Its simple content.
    text: Option<Arc<Simple>>,
    /// Its children, as a sequence.
    particles: Vec<Particle>,
    /// The elements among the particles, in order.
    slots: Vec<DeclarationId>,
    openness: Openness,
    is_abstract: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Openness {
    #[default]
    Closed,
    /// It is, or extends, a type of a schema that is not at hand.
    Outside,
    /// It is `anyType`, or has a wildcard.
    Anything,
}

#[derive(Clone, Debug)]
struct AttributeUse {
    name: Name,
    text: Arc<Simple>,
    is_required: bool,
    preset: Option<Preset>,
}

#[derive(Clone, Debug)]
struct Particle {
    term: Term,
    times: Multiplicity,
}

#[derive(Clone, Debug)]
enum Term {
    Element(DeclarationId),
    Sequence(Vec<Particle>),
    Choice(Vec<Particle>),
}

impl Grammar {
    /// Of the XSD that `tenon compile` writes for `model`.
    pub fn new(model: &Model) -> Result<Self, Error> {
        let output = Emitter::new().targets([Target::Xsd]).emit(model)?;
        parse::grammar(output.files(Target::Xsd))
    }

    /// The namespace of the version of GML that it builds on.
    pub fn gml_namespace(&self) -> &'static str {
        self.gml_namespace
    }

    /// What a global element may hold.
    pub fn form(&self, namespace: &str, local: &str) -> Option<Form<'_>> {
        let declaration = &self.declarations[*self.global_elements.get(&Name::new(namespace, local))?];
        (!declaration.is_outside).then_some(Form { grammar: self, declaration })
    }

    /// Whether an element may be of a schema that the XSD imports, directly or through another.
    pub(crate) fn is_outside(&self, name: &Name) -> bool {
        if self.outside_namespaces.contains(&name.namespace) {
            return true;
        }
        let is_foreign =
            !(name.namespace.is_empty() || name.is_of_gml() || self.namespaces.contains(&name.namespace));
        is_foreign && !self.outside_namespaces.is_empty() && self.namesake(name).is_none()
    }

    /// A global element of the model with this local name.
    fn namesake(&self, name: &Name) -> Option<&Declaration> {
        let in_namespace = |namespace: &Arc<str>| {
            self.global_elements.get(&Name { namespace: namespace.clone(), local: name.local.clone() })
        };
        Some(&self.declarations[*self.namespaces.iter().filter_map(in_namespace).min()?])
    }

    /// A global element that is declared here.
    fn declared(&self, name: &Name) -> Option<DeclarationId> {
        self.global_elements.get(name).copied().filter(|&id| !self.declarations[id].is_outside)
    }

    /// An element, and then each that it can stand for.
    fn heads(&self, id: DeclarationId) -> impl Iterator<Item = DeclarationId> {
        std::iter::successors(Some(id), |&id| self.declarations[id].head).take(self.declarations.len())
    }
}

/// What an element may hold.
#[derive(Clone, Copy)]
pub struct Form<'a> {
    grammar: &'a Grammar,
    declaration: &'a Declaration,
}

impl<'a> Form<'a> {
    fn content(self) -> &'a Type {
        &self.grammar.types[self.declaration.type_id]
    }

    /// That of a child, among those that the model declares.
    pub fn child(self, local: &str) -> Option<Self> {
        let mut children = self.content().slots.iter().map(|&id| &self.grammar.declarations[id]);
        let declaration = children.rfind(|child| child.name.local == local && !child.name.is_of_gml())?;
        Some(Self { declaration, ..self })
    }

    /// Whether it has this attribute, without a namespace.
    pub fn has_attribute(self, local: &str) -> bool {
        self.content().attributes.iter().any(|attribute| attribute.name.is("", local))
    }

    /// Whether it may have an `xlink:href`.
    pub fn may_link(self) -> bool {
        self.content().attributes.iter().any(|attribute| attribute.name.is(XLINK, "href"))
    }

    /// Whether its content is known to be a simple value.
    pub fn holds_text(self) -> bool {
        self.content().text.is_some()
    }

    /// Whether it may have children.
    pub fn may_hold_elements(self) -> bool {
        !self.content().slots.is_empty() || self.content().openness != Openness::Closed
    }

    /// Whether it may be `xsi:nil`.
    pub fn is_nillable(self) -> bool {
        self.declaration.is_nillable
    }

    /// The value that it has when it is empty.
    pub(crate) fn default_value(self) -> Option<&'a str> {
        let (Preset::Default(value) | Preset::Fixed(value)) = self.declaration.preset.as_ref()?;
        Some(value)
    }
}
