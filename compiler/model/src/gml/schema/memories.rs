//! Which classifiers still are what they were when they were read from an XSD.

use rustc_hash::{FxHashMap, FxHashSet};
use tenon_base::{Diagnostic, Error, diagnostic::codes};

use crate::{
    ClassifierId, Kind, Model, Multiplicity, PackageId, PropertyId,
    memory::{Damaged, Memory},
    xsd::{Component, Subject},
};

/// How a classifier with a [`Memory`] is written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum State {
    /// It is written as it was read.
    Unchanged,
    /// It is written as it was read, but for the declarations of the properties that have changed.
    Patched,
    /// It has changed so that only the rules can encode it.
    Changed,
}

/// All that a model remembers of XSD files.
#[derive(Default)]
pub(super) struct Memories {
    pub files: FxHashMap<PackageId, Component>,
    classifiers: FxHashMap<ClassifierId, Memory>,
    /// The anonymous types that have changed, or hold one that has, or are needed by name.
    named_types: FxHashSet<ClassifierId>,
}

impl Memories {
    pub fn new(model: &Model) -> Result<Self, Error> {
        let mut memories = Self::default();
        for package in model.packages().filter(|&id| model.is_as_read(id) && !model.is_imported(id)) {
            let file =
                model.parts.memory_of_file(package).map_err(|Damaged| damaged(&model[package].name))?;
            memories.files.extend(file.map(|file| (package, file)));
            for &id in &model[package].classifiers {
                let memory = model.parts.memory(id).map_err(|Damaged| damaged(&model[id].name))?;
                memories.classifiers.extend(memory.map(|memory| (id, memory)));
            }
        }
        // Naming one type changes the class that holds it, which may be anonymous too.
        while let Some(id) = memories.next_to_name(model) {
            memories.named_types.insert(id);
        }
        Ok(memories)
    }

    pub fn is_empty(&self) -> bool {
        self.files.is_empty() && self.classifiers.is_empty()
    }

    pub fn of(&self, id: ClassifierId) -> Option<&Memory> {
        self.classifiers.get(&id)
    }

    /// Gives None for a classifier that was not read from an XSD.
    pub fn state(&self, model: &Model, id: ClassifierId) -> Option<State> {
        let memory = self.of(id)?;
        if memory.classifier != model.parts.summary_of_classifier(id) || self.named_types.contains(&id) {
            return Some(State::Changed);
        }
        let properties = &model[id].properties;
        let kept: Vec<_> =
            properties.iter().filter(|&&property| self.is_unchanged(model, property)).collect();
        if !kept.iter().map(|&&id| memory.properties.get_index_of(&model[id].name)).is_sorted() {
            return Some(State::Changed);
        }
        if kept.len() == properties.len() && kept.len() == memory.properties.len() {
            return Some(State::Unchanged);
        }
        let is_kept = |name: &String| kept.iter().any(|&&id| model[id].name == *name);
        let mut touched = memory.properties.keys().filter(|name| !is_kept(name));
        let is_union = matches!(model[id].kind, Kind::Choice);
        let can_be_patched = model[id].is_entity()
            && !memory.components.is_empty()
            && touched.all(|name| declares_once(memory, name) && (is_union || stands_alone(memory, name)));
        Some(if can_be_patched { State::Patched } else { State::Changed })
    }

    pub fn is_unchanged(&self, model: &Model, id: PropertyId) -> bool {
        let property = &model[id];
        let read_as = self.of(property.owner).and_then(|memory| memory.properties.get(&property.name));
        read_as.is_some_and(|read_as| *read_as == model.parts.summary_of_property(id))
            && property.value.classifier().is_none_or(|of_type| !self.named_types.contains(&of_type))
    }

    fn is_anonymous(&self, id: ClassifierId) -> bool {
        self.of(id).is_some_and(|memory| memory.components.is_empty()) && !self.named_types.contains(&id)
    }

    fn next_to_name(&self, model: &Model) -> Option<ClassifierId> {
        if self.classifiers.is_empty() {
            return None;
        }
        for id in model.selected_classifiers() {
            let state = self.state(model, id);
            if state == Some(State::Unchanged) {
                continue;
            }
            if self.is_anonymous(id) {
                return Some(id);
            }
            let is_by_rules = |&&property: &&PropertyId| {
                state != Some(State::Patched) || !self.is_unchanged(model, property)
            };
            let properties = model[id].properties.iter().filter(is_by_rules);
            let mut types =
                properties.filter_map(|&id| model[id].value.classifier()).chain(model[id].generals());
            if let Some(needed) = types.find(|&of_type| self.is_anonymous(of_type)) {
                return Some(needed);
            }
        }
        None
    }
}

/// A property from a group has no declaration in its class, and one in two branches of a choice has two.
fn declares_once(memory: &Memory, property: &str) -> bool {
    let subject = Some(Subject::Property(property.into()));
    let components = memory.components.iter().flat_map(Component::descendants);
    components.filter(|component| component.subject == subject).count() == 1
}

/// Whether a declaration alone says how often its property stands. One in a choice or a repeated sequence does not.
fn stands_alone(memory: &Memory, property: &str) -> bool {
    let subject = Some(Subject::Property(property.into()));
    let binds_its_parts = |component: &&Component| match component.tag.as_str() {
        "sequence" | "all" => component.times() != Multiplicity::ONE,
        tag => tag == "choice",
    };
    let groups = memory.components.iter().flat_map(Component::descendants).filter(binds_its_parts);
    groups.flat_map(Component::descendants).all(|component| component.subject != subject)
}

fn damaged(name: &str) -> Error {
    let message = format!("the tag `xsdAsRead` of `{name}` is damaged");
    Diagnostic::error(&codes::BAD_VALUE, message)
        .with_help("delete it, and the encoding rules take its place")
        .into()
}
