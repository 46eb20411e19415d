//! The differences between two models, and whether each breaks the data of the old one.

mod attributes;
mod classifiers;
mod code;
mod definitions;
mod encoding;
mod renames;
mod report;
mod rules;
mod uml;
mod widening;

use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};
use serde::Serialize;
use tenon_model::{Arrangement, Model, PropertyId};

use code::NamesInCode;

/// All that differs between two models. Things are matched by their EXPRESS names.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Diff {
    /// The name of the old model.
    pub old: String,
    /// The name of the new model.
    pub new: String,
    /// False where either model is structure-only.
    pub rules_compared: bool,
    /// The differences, by name.
    pub changes: Vec<Change>,
    /// Whether both are UML models, whose entities are called classes.
    is_of_uml: bool,
}

/// One difference.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Change {
    /// What happened.
    pub action: Action,
    /// What sort of thing it happened to.
    pub subject: Subject,
    /// The name of that thing, after that of its class and a dot.
    pub name: String,
    /// What has changed, or what the thing is.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub detail: String,
    /// Whether data that was valid may now be invalid, or mean something else.
    pub breaking: bool,
    /// For what is removed, the added thing that it probably became.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub likely_renamed_to: Option<String>,
}

/// What happened to the subject of a [`Change`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Action {
    /// Only the new model has it.
    Added,
    /// Only the old model has it.
    Removed,
    /// Both have it, and differently.
    Changed,
}

/// What sort of thing a [`Change`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Subject {
    /// A class with attributes.
    Entity,
    /// Any other classifier.
    Type,
    /// An explicit attribute or a role.
    Attribute,
    /// The place of an attribute among those of an instance.
    Position,
    /// An explicit attribute that narrows an inherited one.
    Redeclaration,
    /// A derived attribute.
    Derived,
    /// An inverse attribute.
    Inverse,
    /// A value of an enumeration or a code list.
    Literal,
    /// A member of a union.
    Member,
    /// A WHERE, UNIQUE or global rule, or another constraint.
    Rule,
    /// A function, procedure or constant.
    Function,
    /// The namespace of an application schema, or the version of GML that it builds on.
    Namespace,
}

impl Action {
    fn name(self) -> &'static str {
        match self {
            Self::Added => "added",
            Self::Removed => "removed",
            Self::Changed => "changed",
        }
    }
}

impl Subject {
    fn name(self) -> &'static str {
        match self {
            Self::Entity => "entity",
            Self::Type => "type",
            Self::Attribute => "attribute",
            Self::Position => "position",
            Self::Redeclaration => "redeclaration",
            Self::Derived => "derived",
            Self::Inverse => "inverse",
            Self::Literal => "literal",
            Self::Member => "member",
            Self::Rule => "rule",
            Self::Function => "function",
            Self::Namespace => "namespace",
        }
    }
}

/// What a change does to the data of the old model.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Impact {
    Breaking,
    Compatible,
}

impl Impact {
    fn breaking_if(condition: bool) -> Self {
        if condition { Self::Breaking } else { Self::Compatible }
    }
}

impl Diff {
    /// Compares two models.
    pub fn new(old: &Model, new: &Model) -> Self {
        let rules_compared = !(old.is_structure_only() || new.is_structure_only());
        let is_of_uml = [old, new].iter().all(|model| model.profile().data == Arrangement::Nested);
        let mut comparison = Comparison {
            mappings: is_of_uml.then(|| uml::Mappings::new(old, new)),
            new_namespaces: FxHashMap::default(),
            old,
            new,
            rules_compared,
            names_in_code: NamesInCode::of(new),
            moves: FxHashSet::default(),
            changes: Vec::new(),
        };
        comparison.classifiers();
        comparison.operations();
        if is_of_uml {
            comparison.restate_in_uml();
        }
        let mut changes = comparison.changes;
        changes.sort_by_cached_key(|change| change.name.to_ascii_lowercase());
        Self { old: old.name().into(), new: new.name().into(), rules_compared, changes, is_of_uml }
    }

    /// How many of the changes break existing data.
    pub fn breaking(&self) -> usize {
        self.changes.iter().filter(|change| change.breaking).count()
    }
}

struct Comparison<'a> {
    old: &'a Model,
    new: &'a Model,
    rules_compared: bool,
    /// Two UML models have these, as their data is GML.
    mappings: Option<uml::Mappings<'a>>,
    /// Each namespace whose classes have moved together, with the one that they are in now.
    new_namespaces: FxHashMap<String, String>,
    /// These are those of the new model.
    names_in_code: NamesInCode,
    /// The old and the new attribute of each move that has been compared, which many subtypes may inherit.
    moves: FxHashSet<(PropertyId, PropertyId)>,
    changes: Vec<Change>,
}

impl Comparison<'_> {
    fn record(
        &mut self,
        action: Action,
        subject: Subject,
        name: String,
        detail: String,
        impact: Impact,
    ) -> &mut Change {
        let breaking = impact == Impact::Breaking;
        self.changes.push_mut(Change { action, subject, name, detail, breaking, likely_renamed_to: None })
    }

    /// Records a change unless the two read the same.
    fn compare(&mut self, subject: Subject, name: &str, (old, new): (String, String), impact: Impact) {
        if !old.eq_ignore_ascii_case(&new) {
            self.compare_exactly(subject, name, (old, new), impact);
        }
    }

    /// The same, where the letter case counts.
    fn compare_exactly(
        &mut self,
        subject: Subject,
        name: &str,
        (old, new): (String, String),
        impact: Impact,
    ) {
        if old != new {
            self.record(Action::Changed, subject, name.into(), format!("{old} → {new}"), impact);
        }
    }
}

/// Two lists, matched by name in any letter case.
struct Matched<T> {
    removed: Vec<T>,
    added: Vec<T>,
    kept: Vec<(T, T)>,
}

impl<T> Matched<T> {
    fn new<N: AsRef<str>>(
        old: impl IntoIterator<Item = (N, T)>,
        new: impl IntoIterator<Item = (N, T)>,
    ) -> Self {
        let mut unmatched = IndexMap::<_, Vec<_>>::new();
        for (name, value) in new {
            unmatched.entry(name.as_ref().to_ascii_lowercase()).or_default().insert(0, value);
        }
        let (mut removed, mut kept) = (Vec::new(), Vec::new());
        for (name, value) in old {
            match unmatched.get_mut(&name.as_ref().to_ascii_lowercase()).and_then(Vec::pop) {
                Some(same) => kept.push((value, same)),
                None => removed.push(value),
            }
        }
        Self { removed, added: unmatched.into_values().flatten().collect(), kept }
    }
}
