//! Checks a model against ISO 19103, 19109 and 19136.
//!
//! The rules on roles, missing types and missing tags are in `uml::adapt`: a finished model cannot break them.

use rustc_hash::{FxHashMap, FxHashSet};
use tenon_base::{Diagnostic, diagnostic::codes};
use tenon_model::{
    ClassifierId, Model, PackageId, Tags,
    integrity::{ModelElement, Origins},
    names,
};

use crate::source::Findings;

pub(crate) fn check(model: &Model, origins: &Origins, findings: &mut Findings) {
    let mut report = |element, diagnostic| findings.report(origins.of(element), diagnostic);
    let mut class_names = FxHashSet::default();
    // The names of a published schema are not the user's to mend.
    for id in model
        .classifiers()
        .filter(|&id| !(model.is_imported(model[id].package) && model.is_as_read(model[id].package)))
    {
        let class = &model[id];
        // Each EXPRESS schema is a scope of its own.
        let scope = if model.profile().states_encoding {
            model.application_schema_of(class.package)
        } else {
            class.package
        };
        if !class_names.insert((scope, &class.name)) {
            let message = format!("`{}` has two classes called `{}`", model[scope].name, class.name);
            report(ModelElement::Classifier(id), Diagnostic::error(&codes::NAME_NOT_UNIQUE, message));
        }
        let faults = [
            spelling(&class.name, &class.name, Initial::Upper),
            unknown_stereotype(model, id),
            mixed_stereotypes(model, id),
        ];
        for fault in faults.into_iter().flatten() {
            report(ModelElement::Classifier(id), fault);
        }
        let mut property_names = FxHashSet::default();
        for &property in &class.properties {
            let name = &model[property].name;
            if !property_names.insert(name) && model[property].redeclares.is_none() {
                let message = format!("`{}` has two properties called `{name}`", class.name);
                report(ModelElement::Property(property), Diagnostic::error(&codes::NAME_NOT_UNIQUE, message));
            }
            if let Some(fault) = spelling(name, &format!("{}.{name}", class.name), Initial::Lower) {
                report(ModelElement::Property(property), fault);
            }
        }
    }
    for id in model.packages() {
        if let Some(fault) = nested_schema(model, id) {
            report(ModelElement::Package(id), fault);
        }
    }
    for cycle in package_cycles(model) {
        let names: Vec<_> = cycle.iter().map(|&id| model[id].name.as_str()).collect();
        let message = format!("{} packages depend on one another: {}", names.len(), names.join(", "));
        report(ModelElement::Package(cycle[0]), Diagnostic::warning(&codes::PACKAGE_CYCLE, message));
    }
}

/// The case that a name should start in.
#[derive(Clone, Copy)]
enum Initial {
    Upper,
    Lower,
}

fn spelling(name: &str, whole_name: &str, initial: Initial) -> Option<Diagnostic> {
    let legal = names::xml_name(name);
    if legal != name {
        let error = Diagnostic::error(&codes::ILLEGAL_NAME, format!("`{whole_name}` is no legal name"));
        return Some(error.with_help(format!("in GML it is written `{legal}`")));
    }
    let case = match initial {
        Initial::Upper if name.starts_with(char::is_lowercase) => "an upper-case",
        Initial::Lower if name.starts_with(char::is_uppercase) => "a lower-case",
        Initial::Upper | Initial::Lower => return None,
    };
    Some(Diagnostic::warning(&codes::NAME_CASE, format!("`{whole_name}` should start with {case} letter")))
}

fn unknown_stereotype(model: &Model, id: ClassifierId) -> Option<Diagnostic> {
    let written = model[id].tags.get(Tags::STEREOTYPE).filter(|stereotype| {
        !stereotype.eq_ignore_ascii_case("interface") && !model.is_as_read(model[id].package)
    })?;
    let message = format!(
        "the standards have no stereotype «{written}», and `{}` is taken as a «{}»",
        model[id].name,
        model[id].stereotype()
    );
    Some(Diagnostic::warning(&codes::UNKNOWN_STEREOTYPE, message))
}

fn mixed_stereotypes(model: &Model, id: ClassifierId) -> Option<Diagnostic> {
    let mut supertypes = model[id].supertypes.iter().map(|&supertype| &model[supertype]);
    let other = supertypes.find(|supertype| {
        supertype.has_identity() != model[id].has_identity() && !model.is_as_read(supertype.package)
    })?;
    let message = format!(
        "the «{}» `{}` inherits from the «{}» `{}`",
        model[id].stereotype(),
        model[id].name,
        other.stereotype(),
        other.name
    );
    Some(Diagnostic::error(&codes::MIXED_STEREOTYPES, message))
}

fn nested_schema(model: &Model, id: PackageId) -> Option<Diagnostic> {
    let outer = &model[model.application_schema_of(model[id].parent?)];
    if model[id].application_schema.is_none() || outer.application_schema.is_none() || model.is_as_read(id) {
        return None;
    }
    let message =
        format!("the application schema `{}` lies within `{}`, which is one too", model[id].name, outer.name);
    Some(Diagnostic::error(&codes::NESTED_SCHEMA, message))
}

/// Each group of packages in which every one depends on every other, directly or not.
fn package_cycles(model: &Model) -> Vec<Vec<PackageId>> {
    let leaves: Vec<_> = model.packages().filter(|&id| model[id].packages.is_empty()).collect();
    let direct: FxHashMap<_, _> = leaves.iter().map(|&id| (id, model.dependencies(id))).collect();
    let reached_from = |start: PackageId| {
        let mut reached = FxHashSet::default();
        let mut pending = vec![start];
        while let Some(id) = pending.pop() {
            for &next in direct.get(&id).into_iter().flatten() {
                if reached.insert(next) {
                    pending.push(next);
                }
            }
        }
        reached
    };
    let reached: FxHashMap<_, _> = leaves.iter().map(|&id| (id, reached_from(id))).collect();
    let mut cycles = Vec::new();
    for id in &leaves {
        let is_in_cycle = |other: &PackageId| reached[id].contains(other) && reached[other].contains(id);
        let cycle: Vec<_> = leaves.iter().copied().filter(is_in_cycle).collect();
        // Every member finds the same cycle, and the first reports it.
        if cycle.first() == Some(id) {
            cycles.push(cycle);
        }
    }
    cycles
}
