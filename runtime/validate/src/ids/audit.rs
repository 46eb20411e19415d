//! Compares the names in a specification with the versions of IFC that it is written for.

use std::sync::Arc;

use tenon_base::{Diagnostic, diagnostic::Severity};
use tenon_model::{ClassifierId, Element, Kind, Model, Primitive};

use super::{
    Specification,
    constraint::{Constraint, boolean, real},
    facets::{Attribute, Entity, Facet, Property},
    read::fault,
};
use crate::{
    check::finding::shortened,
    ifc::{File, Version},
    library::Library,
    schema::Schema,
};

/// `built_in` gives the versions that `file` is not of.
pub(super) fn audit(specification: &Specification, file: &File, built_in: &Library) -> Vec<Diagnostic> {
    let mut audit = Audit { specification, file, built_in, faults: Vec::new() };
    let applicable = specification.entity();
    for facet in &specification.applicability {
        audit.facet(facet, applicable);
    }
    for requirement in &specification.requirements {
        audit.facet(&requirement.facet, applicable);
    }
    audit.faults
}

struct Audit<'a> {
    specification: &'a Specification,
    file: &'a File<'a>,
    built_in: &'a Library,
    faults: Vec<Diagnostic>,
}

impl Audit<'_> {
    /// Whether something holds in one of the specification's versions. That of the file is at hand, and goes first.
    fn in_some_version(&self, holds: impl Fn(&Schema, Version) -> bool) -> bool {
        let versions = &self.specification.versions;
        let schema_of =
            |version: Version| -> Option<Arc<Schema>> { self.built_in.find(version.name()).ok()? };
        (versions.contains(&self.file.version) && holds(self.file.population.schema, self.file.version))
            || versions
                .iter()
                .any(|&version| schema_of(version).is_some_and(|schema| holds(&schema, version)))
    }

    fn versions(&self) -> String {
        Vec::from_iter(self.specification.versions.iter().map(|version| version.edition())).join(" or ")
    }

    fn facet(&mut self, facet: &Facet, applicable: Option<&Entity>) {
        for constraint in facet.constraints() {
            self.padded(constraint);
        }
        match facet {
            Facet::Entity(entity) => self.entity(&entity.name),
            Facet::PartOf(part_of) => self.entity(&part_of.whole.name),
            Facet::Attribute(attribute) => self.attribute(attribute, applicable),
            Facet::Property(property) => self.property(property),
            Facet::Classification(_) | Facet::Material(_) => {}
        }
    }

    fn entity(&mut self, names: &Constraint) {
        let model = &self.file.population.schema.model;
        for name in &names.values {
            let is_known = |schema: &Schema, version| {
                let has =
                    |name: &str| schema.types.named(name).is_some_and(|id| schema.model[id].is_entity());
                has(name) || (version == Version::Ifc2x3 && has(&format!("{name}TYPE")))
            };
            if *name != name.to_ascii_uppercase() {
                let help = format!("write `{}`", name.to_ascii_uppercase());
                self.faults.push(
                    fault(names.line, format!("the entity `{name}` is not in upper case")).with_help(help),
                );
            } else if !self.in_some_version(is_known) {
                let known: Vec<_> =
                    entities(model).map(|id| model[id].express_name.to_ascii_uppercase()).collect();
                let unknown =
                    fault(names.line, format!("there is no entity `{name}` in {}", self.versions()));
                self.faults.push(unknown.suggesting(name, known.iter().map(String::as_str)));
            }
        }
        let matches = |schema: &Schema, _| {
            let mut classes = entities(&schema.model).map(|id| schema.model[id].express_name.as_str());
            classes
                .any(|class| names.allows_class(class) || names.allows_class(class.trim_end_matches("Type")))
        };
        if names.values.is_empty() && !self.in_some_version(matches) {
            self.faults.push(fault(names.line, format!("no entity of {} is {names}", self.versions())));
        }
        let is_abstract = |name: &String| {
            let entity = self.file.population.schema.types.named(name).filter(|&id| model[id].is_entity());
            entity.is_some_and(|id| model.is_abstract(id))
        };
        if !names.values.is_empty() && names.values.iter().all(is_abstract) {
            let message = format!(
                "{} is abstract, and IDS does not take in subtypes, so nothing is of it",
                names.as_name()
            );
            self.warn(fault(names.line, message).with_help("list the subtypes"));
        }
    }

    fn warn(&mut self, mut warning: Diagnostic) {
        warning.severity = Severity::Warning;
        self.faults.push(warning);
    }

    /// A formatter of XML may put a value on a line of its own, and then nothing has that value.
    fn padded(&mut self, constraint: &Constraint) {
        let is_text = |value: &&String| real(value).is_none() && boolean(value).is_none();
        if let Some(value) = constraint.values.iter().filter(is_text).find(|value| value.trim() != *value) {
            let message =
                format!("`{}` has white space around it, which must match too", shortened(value.trim()));
            self.warn(fault(constraint.line, message).with_help("remove it, unless the model has it"));
        }
    }

    fn untyped(&mut self, constraint: Option<&Constraint>) {
        let Some(constraint) = constraint else { return };
        for value in &constraint.values {
            let lower = value.to_ascii_lowercase();
            if boolean(value).is_none() && boolean(&lower).is_some() {
                let warning = fault(constraint.line, format!("`{value}` is a text, and matches no boolean"));
                self.warn(warning.with_help(format!("write `{lower}`, or give a `dataType`")));
            }
        }
    }

    fn attribute(&mut self, attribute: &Attribute, applicable: Option<&Entity>) {
        let is_there = |schema: &Schema, _| {
            let model = &schema.model;
            let is_applicable = |&id: &ClassifierId| {
                applicable.is_none_or(|entity| entity.name.allows_class(&model[id].express_name))
            };
            let mut owners: Vec<_> = entities(model).filter(is_applicable).collect();
            // It names an entity by its type, or one that is reported as unknown.
            if owners.is_empty() {
                owners.extend(entities(model));
            }
            let mut attributes = owners.into_iter().flat_map(|owner| model.stored_properties(owner));
            attributes.any(|id| attribute.name.allows_text(&model[id].express_name))
        };
        if !self.in_some_version(is_there) {
            let owner = applicable.map_or("any entity".into(), |entity| entity.name.as_name());
            let message = format!(
                "{} is no explicit attribute of {owner} in {}",
                attribute.name.as_name(),
                self.versions()
            );
            self.faults.push(fault(attribute.name.line, message));
        }
    }

    fn property(&mut self, property: &Property) {
        let Some(name) = &property.data_type else { return self.untyped(property.value.as_ref()) };
        let data_type =
            |schema: &Schema| schema.types.named(name).filter(|&id| !schema.model[id].is_entity());
        if *name != name.to_ascii_uppercase()
            || !self.in_some_version(|schema, _| data_type(schema).is_some())
        {
            let message =
                format!("`{name}` is not the upper-case name of a data type in {}", self.versions());
            return self.faults.push(fault(property.line, message));
        }
        let Some(constraint) = &property.value else { return };
        for value in &constraint.values {
            let fits =
                |schema: &Schema, _| data_type(schema).is_some_and(|id| is_of_type(value, &schema.model, id));
            if !self.in_some_version(fits) {
                self.faults.push(fault(constraint.line, format!("`{value}` is no value of {name}")));
            }
        }
    }
}

fn entities(model: &Model) -> impl Iterator<Item = ClassifierId> {
    model.classifiers().filter(|&id| model[id].is_entity())
}

fn is_of_type(value: &str, model: &Model, data_type: ClassifierId) -> bool {
    let primitive = match &model[model.underlying(data_type)].kind {
        Kind::Simple(simple) => simple.primitive,
        Kind::Collection(members) => match &model[*members].value.element {
            Element::Simple(simple) => simple.primitive,
            _ => return true,
        },
        _ => return true,
    };
    match primitive {
        Primitive::Boolean => boolean(value).is_some(),
        Primitive::Logical => boolean(value).is_some() || value == "unknown",
        Primitive::Integer => value.trim().parse::<i64>().is_ok(),
        Primitive::Real | Primitive::Number => real(value).is_some(),
        Primitive::String | Primitive::Binary => true,
    }
}
