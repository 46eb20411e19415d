//! Checks a model against ISO 19103, 19109 and 19136.
//!
//! The rules on roles, missing types and missing tags are in `xmi::adapt`: a finished model cannot break them.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::{
    diagnostic::{Diagnostic, codes},
    model::{
        ClassifierId, Model, PackageId, Tags,
        integrity::{Item, Origins},
        names,
    },
    source::Findings,
};

pub(crate) fn check(model: &Model, origins: &Origins, findings: &mut Findings) {
    let mut report = |item, diagnostic| findings.report(origins.of(item), diagnostic);
    let mut classes = FxHashMap::default();
    for id in model.classifiers() {
        let (name, schema) = (&model[id].name, model.application_schema_of(model[id].package));
        // Each EXPRESS schema is a scope of its own.
        let scope = if model.is_from_uml() { schema } else { model[id].package };
        let repeat = classes.insert((scope, name), id).map(|_| {
            let message = format!("`{}` has two classes called `{name}`", model[scope].name);
            Diagnostic::error(&codes::NAME_NOT_UNIQUE, message)
        });
        let faults =
            [repeat, spelling(name, name, true), unknown_stereotype(model, id), mixed_stereotypes(model, id)];
        faults.into_iter().flatten().for_each(|fault| report(Item::Classifier(id), fault));
        let mut taken = FxHashSet::default();
        for &property in &model[id].properties {
            let own = &model[property].name;
            let is_repeat = !taken.insert(own) && model[property].redeclares.is_none();
            let repeat = is_repeat.then(|| {
                Diagnostic::error(
                    &codes::NAME_NOT_UNIQUE,
                    format!("`{name}` has two properties called `{own}`"),
                )
            });
            let faults = [repeat, spelling(own, &format!("{name}.{own}"), false)];
            faults.into_iter().flatten().for_each(|fault| report(Item::Property(property), fault));
        }
    }
    for id in model.packages() {
        nested_schema(model, id).into_iter().for_each(|fault| report(Item::Package(id), fault));
    }
    for cycle in package_cycles(model) {
        let names: Vec<_> = cycle.iter().map(|&id| model[id].name.as_str()).collect();
        let message = format!("{} packages depend on one another: {}", names.len(), names.join(", "));
        report(Item::Package(cycle[0]), Diagnostic::warning(&codes::PACKAGE_CYCLE, message));
    }
}

fn spelling(name: &str, whole_name: &str, is_class: bool) -> Option<Diagnostic> {
    let legal = names::xml_name(name);
    if legal != name {
        let error = Diagnostic::error(&codes::ILLEGAL_NAME, format!("`{whole_name}` is no legal name"));
        return Some(error.with_help(format!("in GML it is written `{legal}`")));
    }
    let (is_wrong, case): (fn(char) -> bool, _) =
        if is_class { (char::is_lowercase, "an upper-case") } else { (char::is_uppercase, "a lower-case") };
    let warning =
        || Diagnostic::warning(&codes::NAME_CASE, format!("`{whole_name}` should start with {case} letter"));
    name.starts_with(is_wrong).then(warning)
}

fn unknown_stereotype(model: &Model, id: ClassifierId) -> Option<Diagnostic> {
    let written =
        model[id].tags.get(Tags::STEREOTYPE).filter(|own| !own.eq_ignore_ascii_case("interface"))?;
    let message = format!(
        "the standards have no stereotype «{written}», and `{}` is taken as a «{}»",
        model[id].name,
        model[id].stereotype()
    );
    Some(Diagnostic::warning(&codes::UNKNOWN_STEREOTYPE, message))
}

fn mixed_stereotypes(model: &Model, id: ClassifierId) -> Option<Diagnostic> {
    let mut supertypes = model[id].supertypes.iter().map(|&supertype| &model[supertype]);
    let other = supertypes.find(|supertype| supertype.has_identity() != model[id].has_identity())?;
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
    model[id].application_schema.as_ref().and(outer.application_schema.as_ref())?;
    let message =
        format!("the application schema `{}` lies within `{}`, which is one too", model[id].name, outer.name);
    Some(Diagnostic::error(&codes::NESTED_SCHEMA, message))
}

/// Each group of packages in which every one depends on every other, directly or not.
fn package_cycles(model: &Model) -> Vec<Vec<PackageId>> {
    let leaves: Vec<_> = model.packages().filter(|&id| model[id].packages.is_empty()).collect();
    let direct: FxHashMap<_, _> = leaves.iter().map(|&id| (id, model.dependencies(id))).collect();
    let reached_from = |start: PackageId| {
        let (mut reached, mut pending) = (FxHashSet::default(), vec![start]);
        while let Some(id) = pending.pop() {
            pending.extend(direct.get(&id).into_iter().flatten().filter(|&&next| reached.insert(next)));
        }
        reached
    };
    let reached: FxHashMap<_, _> = leaves.iter().map(|&id| (id, reached_from(id))).collect();
    let group = |id: &PackageId| -> Vec<_> {
        leaves
            .iter()
            .copied()
            .filter(|other| reached[id].contains(other) && reached[other].contains(id))
            .collect()
    };
    leaves.iter().filter_map(|id| Some(group(id)).filter(|group| group.first() == Some(id))).collect()
}
