//! Checks a document as it streams by.
//!
//! It finds all that a validator would with the model's XSD. It also finds what no XSD can say: a link to nothing, a code
//! that a closed list lacks, and coordinates that make no geometry. Of the document it keeps only the ids and the open links.

mod attributes;
mod children;
mod codes;
mod geometry;
mod ids;
mod order;
mod walk;

use std::fmt;

use rustc_hash::FxHashMap;
use tenon_base::{Error, limits};
use tenon_model::{ClassifierId, PropertyId};

use super::{
    Plan,
    plan::{Class, Leaf},
    xsd::{DeclarationId, Grammar, quoted},
};
use crate::Input;
use codes::ClosedList;
use walk::Walk;

/// Checks documents of one model.
pub struct Checker<'a> {
    plan: &'a Plan<'a>,
    grammar: Grammar,
    /// The declarations whose codes must be in a list.
    closed_lists: FxHashMap<DeclarationId, ClosedList>,
    /// The declarations whose links must lead to an instance of an entity.
    targets: FxHashMap<DeclarationId, ClassifierId>,
}

/// What checking a document has found, besides its violations.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Verdict {
    /// How many instances of the model it has.
    pub instances: usize,
    /// How many elements and attributes could not be checked, as their schema is not at hand.
    pub unchecked: usize,
    /// The name and the line of the first of them.
    pub first_unchecked: Option<(String, usize)>,
}

/// One fault of a document.
#[derive(Debug)]
#[non_exhaustive]
pub struct Violation {
    /// Its kind.
    pub breach: Breach,
    /// Where the element at fault starts.
    pub line: usize,
    /// The class that it is in. A link, which is judged once the document has ended, has none.
    pub class: Option<String>,
    /// The property of that class, if it is in one.
    pub property: Option<String>,
    /// The `gml:id` of the nearest object that has one.
    pub id: Option<String>,
    /// What is wrong.
    pub fault: String,
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(class) = &self.class else { return f.write_str(&self.fault) };
        f.write_str(class)?;
        if let Some(property) = &self.property {
            write!(f, ".{property}")?;
        }
        if let Some(id) = &self.id {
            write!(f, " in {}", quoted(id))?;
        }
        write!(f, ": {}", self.fault)
    }
}

/// A kind of [`Violation`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Breach {
    /// An element, an attribute or text has no place where it stands.
    Misplaced,
    /// An element or an attribute is missing.
    Missing,
    /// An element stands too often.
    Surplus,
    /// An element is abstract.
    Abstract,
    /// A text is no value of its type.
    Malformed,
    /// An enumeration lacks a value.
    NotListed,
    /// Two objects have one id.
    RepeatedId,
    /// A closed code list lacks a code.
    UnknownCode,
    /// Coordinates do not fit their dimension, or make no line or ring.
    Geometry,
    /// Nothing in the document has the id that a link names.
    Dangling,
    /// A link leads to an object of another class than its property has.
    WrongTarget,
}

impl Breach {
    /// Whether a validator with the XSD would find it too.
    pub fn breaks_xsd(self) -> bool {
        !matches!(self, Self::UnknownCode | Self::Geometry | Self::Dangling | Self::WrongTarget)
    }
}

impl<'a> Checker<'a> {
    /// Works out the XSD of the plan's model.
    pub fn new(plan: &'a Plan<'a>) -> Result<Self, Error> {
        let grammar = Grammar::new(plan.model, &plan.mapping)?;
        let mut checker =
            Self { plan, grammar, closed_lists: FxHashMap::default(), targets: FxHashMap::default() };
        for class in plan.classes() {
            checker.add_properties(class);
        }
        Ok(checker)
    }

    /// Gives `report` each violation, in no order. It fails only if the file is no XML.
    pub fn check(&self, input: &Input, report: &mut (dyn FnMut(Violation) + Send)) -> Result<Verdict, Error> {
        limits::with_deep_stack(|| input.xml(|xml| Walk::new(self, input, xml, report).document()))
    }

    /// Notes what the model says of the properties of a class beyond the XSD.
    fn add_properties(&mut self, class: &Class) {
        let Some(element) = self.grammar.declared(&class.name) else { return };
        for field in &class.fields {
            let mut names = field.levels.iter().map(|level| &level.name);
            let innermost = names.try_fold(element, |parent, name| self.grammar.child(parent, name));
            if let (Some(declaration), Some(property)) = (innermost, field.property()) {
                self.add_property(declaration, property, &field.leaf);
            }
        }
    }

    fn add_property(&mut self, declaration: DeclarationId, property: PropertyId, leaf: &Leaf) {
        let model = self.plan.model;
        let Some(of_type) = model[property].value.classifier() else { return };
        if matches!(leaf, Leaf::Object) {
            self.targets.insert(declaration, of_type);
        } else if !self.closed_lists.contains_key(&declaration) {
            self.closed_lists.extend(ClosedList::of(model, of_type).map(|list| (declaration, list)));
        }
    }
}
