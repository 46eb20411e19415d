//! What an XMI file or a project file says, in no particular dialect. Its references are still ids.

use rustc_hash::FxHashMap;
use tenon_base::diagnostic::Span;

use super::omissions::{Omissions, PendingOmission};

#[derive(Default)]
pub(crate) struct Document<'a> {
    /// Each after the one that holds it.
    pub packages: Vec<Package<'a>>,
    pub classifiers: Vec<Classifier<'a>>,
    pub dependencies: Vec<Dependency<'a>>,
    pub associations: Vec<Association<'a>>,
    /// The names of the elements that the files refer to and do not hold, by their ids.
    pub stubs: FxHashMap<&'a str, &'a str>,
    /// The models that only wrap packages, each with the number of packages that it imports.
    pub wrappers: Vec<(Head<'a>, usize)>,
    /// Whether some file applies Tenon's profile.
    pub is_tenons: bool,
    /// Whether that is profile 2.
    pub states_uml_terms: bool,
    /// Whether some file is a project, which holds more than is to be compiled.
    pub is_project: bool,
    pub omissions: Omissions<'a>,
    pub pending_omissions: Vec<PendingOmission<'a>>,
}

/// What every element has.
#[derive(Clone, Default)]
pub(crate) struct Head<'a> {
    pub id: &'a str,
    pub name: &'a str,
    pub span: Span,
    /// Its number in a project of Enterprise Architect.
    pub number: Option<&'a str>,
    pub documentation: Option<String>,
    pub stereotypes: Vec<&'a str>,
    pub tags: Tags<'a>,
}

impl<'a> Head<'a> {
    /// For an element that no file states.
    pub fn made(id: &'a str, name: &'a str, span: Span) -> Self {
        Self { id, name, span, ..Self::default() }
    }

    pub fn reference(&self) -> Reference<'a> {
        Reference { id: self.id, span: self.span }
    }

    /// Tools state the first stereotype in several places, and some with the name of its profile.
    pub fn add_stereotype(&mut self, stereotype: &'a str) {
        let name = stereotype.rsplit("::").next().unwrap_or(stereotype).trim();
        if !name.is_empty() && !self.is(name) {
            self.stereotypes.push(name);
        }
    }

    /// Only what is not public gets the tag.
    pub fn set_visibility(&mut self, visibility: &str) {
        for restricted in ["private", "protected", "package"] {
            if visibility.eq_ignore_ascii_case(restricted) {
                self.tags.set(tenon_model::Tags::VISIBILITY, restricted);
            }
        }
    }

    /// On a role: the numbers of its connector, of the source and of the target, where all are known.
    pub fn set_connector_numbers(&mut self, numbers: [Option<&'a str>; 3]) {
        if let [Some(connector), Some(source), Some(target)] = numbers {
            self.tags
                .values
                .extend(tenon_model::Tags::CONNECTOR_NUMBERS.into_iter().zip([connector, source, target]));
        }
    }

    /// On the role that leads from a whole to its parts. UML 1 calls `shared` `aggregate`.
    pub fn set_aggregation(&mut self, kind: &str) {
        match kind {
            "shared" | "aggregate" => self.tags.set(tenon_model::Tags::AGGREGATION, "shared"),
            "composite" => self.tags.set(tenon_model::Tags::AGGREGATION, "composite"),
            // It is `none`.
            _ => {}
        }
    }

    /// Gives the tags of an association. If that is «voidable», they say so of its roles.
    pub fn into_association_tags(mut self) -> Tags<'a> {
        if self.is("voidable") {
            self.tags.set(tenon_model::Tags::NILLABLE, "true");
        }
        self.tags
    }

    pub fn is(&self, stereotype: &str) -> bool {
        self.stereotypes.iter().any(|applied| applied.eq_ignore_ascii_case(stereotype))
    }
}

#[derive(Clone, Default)]
pub(crate) struct Tags<'a> {
    pub values: Vec<(&'a str, &'a str)>,
    /// The values of the `nested` tag, which have parts of their own.
    pub nested: Vec<Tags<'a>>,
}

impl<'a> Tags<'a> {
    pub fn all(&self, name: &str) -> impl Iterator<Item = &'a str> {
        self.values.iter().filter(move |(tag, _)| *tag == name).map(|(_, value)| *value)
    }

    pub fn get(&self, name: &str) -> Option<&'a str> {
        self.all(name).next()
    }

    pub fn set(&mut self, name: &'a str, value: &'a str) {
        self.remove(name);
        self.values.push((name, value));
    }

    pub fn remove(&mut self, name: &str) {
        self.values.retain(|(tag, _)| *tag != name);
    }

    pub fn flag(&self, name: &str) -> bool {
        self.get(name).is_some_and(|value| value.eq_ignore_ascii_case("true"))
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Reference<'a> {
    pub id: &'a str,
    pub span: Span,
}

pub(crate) struct Package<'a> {
    pub head: Head<'a>,
    pub parent: Option<usize>,
    pub constraints: Vec<Constraint<'a>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Metaclass {
    Class,
    DataType,
    Enumeration,
    Interface,
}

pub(crate) struct Classifier<'a> {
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

impl<'a> Classifier<'a> {
    pub fn new(head: Head<'a>, package: usize, metaclass: Metaclass) -> Self {
        Self {
            head,
            package,
            metaclass,
            is_abstract: false,
            generals: Vec::new(),
            properties: Vec::new(),
            literals: Vec::new(),
            constraints: Vec::new(),
            operations: Vec::new(),
        }
    }
}

/// An attribute, an association end or a parameter.
#[derive(Clone)]
pub(crate) struct Property<'a> {
    pub head: Head<'a>,
    pub value_type: Option<Reference<'a>>,
    pub lower: Option<&'a str>,
    pub upper: Option<&'a str>,
    pub is_ordered: bool,
    pub is_unique: bool,
    pub is_derived: bool,
    pub redefines: Option<Reference<'a>>,
    pub direction: &'a str,
    pub default: Option<&'a str>,
    /// Whether it is the end of an association.
    pub is_role: bool,
}

impl<'a> Property<'a> {
    pub fn new(head: Head<'a>, value_type: Option<Reference<'a>>) -> Self {
        Self {
            head,
            value_type,
            lower: None,
            upper: None,
            is_ordered: false,
            is_unique: true,
            is_derived: false,
            redefines: None,
            direction: "in",
            default: None,
            is_role: false,
        }
    }
}

pub(crate) struct Association<'a> {
    pub span: Span,
    /// The ids of its ends that classes own.
    pub roles: Vec<&'a str>,
    /// The ends that it owns itself, each with whether it is said to be navigable.
    pub ends: Vec<(Property<'a>, bool)>,
    /// The id of the class that it is, too.
    pub class: Option<&'a str>,
    /// Its tagged values, unless its reader has dealt with them.
    pub tags: Tags<'a>,
}

pub(crate) struct Operation<'a> {
    pub head: Head<'a>,
    pub parameters: Vec<Property<'a>>,
    pub body: Option<&'a str>,
}

pub(crate) struct Constraint<'a> {
    pub head: Head<'a>,
    pub constrained: Vec<Reference<'a>>,
    pub language: &'a str,
    pub body: Option<&'a str>,
    pub tree: Option<Tree<'a>>,
}

impl<'a> Constraint<'a> {
    pub fn new(head: Head<'a>, language: &'a str, body: Option<&'a str>) -> Self {
        Self { head, constrained: Vec::new(), language, body, tree: None }
    }
}

/// A UML Expression.
pub(crate) struct Tree<'a> {
    pub symbol: Reference<'a>,
    pub operands: Vec<Tree<'a>>,
}

pub(crate) struct Dependency<'a> {
    pub head: Head<'a>,
    pub kind: Relation,
    pub client: Reference<'a>,
    pub suppliers: Vec<Reference<'a>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Relation {
    Dependency,
    Realization,
    Usage,
}
