//! What an XMI file says, in no particular dialect. Its references are still ids.

use crate::source::Span;

#[derive(Default)]
pub(super) struct Document<'a> {
    /// Each after the one that holds it.
    pub packages: Vec<Package<'a>>,
    pub classifiers: Vec<Classifier<'a>>,
    pub dependencies: Vec<Dependency<'a>>,
}

/// What every element has.
#[derive(Clone, Default)]
pub(super) struct Head<'a> {
    pub id: &'a str,
    pub name: &'a str,
    pub span: Span,
    pub documentation: Option<String>,
    pub stereotypes: Vec<&'a str>,
    pub tags: Tags<'a>,
}

impl Head<'_> {
    pub fn is(&self, stereotype: &str) -> bool {
        self.stereotypes.iter().any(|own| own.eq_ignore_ascii_case(stereotype))
    }
}

#[derive(Clone, Default)]
pub(super) struct Tags<'a> {
    pub values: Vec<(&'a str, &'a str)>,
    /// The values of the `nested` tag, which have parts of their own.
    pub nested: Vec<Tags<'a>>,
}

impl<'a> Tags<'a> {
    pub fn all(&self, name: &str) -> impl Iterator<Item = &'a str> {
        self.values.iter().filter(move |(own, _)| *own == name).map(|(_, value)| *value)
    }

    pub fn get(&self, name: &str) -> Option<&'a str> {
        self.all(name).next()
    }

    pub fn flag(&self, name: &str) -> bool {
        self.get(name).is_some_and(|value| value.eq_ignore_ascii_case("true"))
    }
}

#[derive(Clone, Copy)]
pub(super) struct Reference<'a> {
    pub id: &'a str,
    pub span: Span,
}

pub(super) struct Package<'a> {
    pub head: Head<'a>,
    pub parent: Option<usize>,
    pub constraints: Vec<Constraint<'a>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Metaclass {
    Class,
    DataType,
    Enumeration,
    Interface,
}

pub(super) struct Classifier<'a> {
    pub head: Head<'a>,
    pub package: usize,
    pub metaclass: Metaclass,
    pub is_abstract: bool,
    pub generals: Vec<Reference<'a>>,
    pub properties: Vec<Property<'a>>,
    pub literals: Vec<Head<'a>>,
    pub constraints: Vec<Constraint<'a>>,
    pub operations: Vec<Operation<'a>>,
}

/// An attribute, an association end or a parameter.
#[derive(Clone)]
pub(super) struct Property<'a> {
    pub head: Head<'a>,
    pub value_type: Option<Reference<'a>>,
    pub lower: Option<&'a str>,
    pub upper: Option<&'a str>,
    pub is_ordered: bool,
    pub is_unique: bool,
    pub is_derived: bool,
    pub redefines: Option<Reference<'a>>,
    pub direction: &'a str,
}

pub(super) struct Operation<'a> {
    pub head: Head<'a>,
    pub parameters: Vec<Property<'a>>,
    pub body: Option<&'a str>,
}

pub(super) struct Constraint<'a> {
    pub head: Head<'a>,
    pub constrained: Vec<Reference<'a>>,
    pub language: &'a str,
    pub body: Option<&'a str>,
    pub tree: Option<Tree<'a>>,
}

/// A UML Expression.
pub(super) struct Tree<'a> {
    pub symbol: Reference<'a>,
    pub operands: Vec<Tree<'a>>,
}

pub(super) struct Dependency<'a> {
    pub head: Head<'a>,
    pub is_realization: bool,
    pub client: Reference<'a>,
    pub suppliers: Vec<Reference<'a>>,
}
