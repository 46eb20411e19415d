//! Checks redeclarations, inverses and UNIQUE rules. A fault in them makes the targets disagree.

use tenon_base::{
    Diagnostic,
    diagnostic::{Code, codes},
};
use tenon_model::{
    Aggregate, AggregateKind, Bound, ClassifierId, Element, Kind, Model, Primitive, PropertyId, Role,
    integrity::{ModelElement, Origins},
    rules::types::{Type, Typing},
};

use crate::source::Findings;

pub(crate) fn check(model: &Model, origins: &Origins, findings: &mut Findings) {
    let typing = Typing::new(model);
    let mut report = |code: &'static Code, message: String, at: ModelElement, others: &[PropertyId]| {
        let mut warning = Diagnostic::warning(code, message);
        for &other in others {
            let label =
                format!("`{}` of {}", model[other].express_name, model[model[other].owner].express_name);
            findings.relate(&mut warning, origins.of(ModelElement::Property(other)), label);
        }
        findings.report(origins.of(at), warning);
    };
    for entity in model.classifiers() {
        for &id in &model[entity].properties {
            if let Some(inherited) = model[id].redeclares.map(|redeclaration| redeclaration.property)
                && let Some(message) = widening(&typing, id, inherited)
            {
                report(&codes::BAD_REDECLARATION, message, ModelElement::Property(id), &[inherited]);
            }
            if let Role::Inverse(path) = model[id].role
                && let Some(message) = wrong_role(&typing, entity, path.property)
            {
                report(&codes::BAD_INVERSE, message, ModelElement::Property(id), &[path.property]);
            }
        }
        let paths = model[entity].unique_rules.iter().flat_map(|rule| &rule.properties);
        for named in paths.filter(|path| path.through.is_none()).map(|path| path.property) {
            if let Some(other) = other_of_that_name(model, entity, named) {
                let name = &model[named].express_name;
                let message = format!(
                    "UNIQUE names `{name}`, and `{}` inherits two of that name",
                    model[entity].express_name
                );
                report(&codes::AMBIGUOUS_NAME, message, ModelElement::Classifier(entity), &[other, named]);
            }
        }
    }
}

/// Clause 9.2.3.4 of ISO 10303-11.
fn widening(typing: &Typing, id: PropertyId, inherited: PropertyId) -> Option<String> {
    let model = typing.model;
    let [new, old] = [&model[id], &model[inherited]];
    let name = &new.express_name;
    if new.is_optional && !old.is_optional {
        return Some(format!(
            "`{name}` is OPTIONAL here, and is required in {}",
            model[old.owner].express_name
        ));
    }
    if matches!((&new.role, &old.role), (Role::Explicit, Role::Derived(_) | Role::Inverse(_))) {
        return Some(format!("`{name}` is explicit here, and is not in {}", model[old.owner].express_name));
    }
    let [special, general] =
        [new, old].map(|property| (&property.value.aggregates[..], &property.value.element));
    (!specializes(typing, special, general, 0)).then(|| {
        let [special, general] = [new, old].map(|property| model.type_text(&property.value));
        format!("`{name}` is redeclared as {special}, which does not specialize {general}")
    })
}

/// The aggregates of a type, and what is within them.
type Declared<'a> = (&'a [Aggregate], &'a Element);

/// Clause 9.2.7.
fn specializes(typing: &Typing, special: Declared, general: Declared, depth: usize) -> bool {
    // A select may hold a list of itself.
    const DEEPEST: usize = 16;
    let model = typing.model;
    let is_union = |id| matches!(model[model.underlying(id)].kind, Kind::Union(_));
    let again = |special: Declared, general: Declared| {
        depth >= DEEPEST || specializes(typing, special, general, depth + 1)
    };
    match (special, general) {
        (_, ([], Element::Any { is_entity: false, .. })) => true,
        (([outer, inner @ ..], members), ([general_outer, general_inner @ ..], general_members)) => {
            narrows(outer, general_outer) && again((inner, members), (general_inner, general_members))
        }
        (([], &Element::Classifier(one)), ([], &Element::Classifier(other)))
            if typing.inherits(one, other) =>
        {
            true
        }
        (([], &Element::Classifier(union)), _) if is_union(union) => {
            model.alternatives(union).into_iter().all(|one| again((&[], &Element::Classifier(one)), general))
        }
        (_, ([], &Element::Classifier(union))) if is_union(union) => {
            model[model.underlying(union)].extension().is_some_and(|extension| extension.is_extensible)
                || model
                    .alternatives(union)
                    .into_iter()
                    .any(|one| again(special, (&[], &Element::Classifier(one))))
        }
        (([], &Element::Classifier(one)), _) => match (&model[model.underlying(one)].kind, general) {
            (Kind::Simple(simple), ([], Element::Simple(_))) => {
                again((&[], &Element::Simple(simple.clone())), general)
            }
            (Kind::Collection(component), ([_, ..], _)) => {
                again((&model[*component].value.aggregates, &model[*component].value.element), general)
            }
            // ISO 10303's own modules narrow one named aggregate by another.
            (Kind::Collection(_), ([], &Element::Classifier(other)))
                if let Kind::Collection(component) = model[model.underlying(other)].kind =>
            {
                again(special, (&model[component].value.aggregates, &model[component].value.element))
            }
            (Kind::Enumeration(..), ([], Element::Classifier(other))) => {
                typing.overlap(&Type::Named(one), &Type::Named(*other))
            }
            (_, ([], Element::Any { .. })) => model[one].is_entity(),
            _ => false,
        },
        (([], Element::Simple(one)), ([], Element::Simple(other))) => {
            use Primitive::*;
            let widths = one
                .width
                .as_ref()
                .and_then(|width| width.number())
                .zip(other.width.as_ref().and_then(|width| width.number()));
            match (one.primitive, other.primitive) {
                (Integer, Real | Number) | (Real, Number) | (Boolean, Logical) => true,
                (String, String) | (Binary, Binary) => widths.is_none_or(|(new, old)| new <= old),
                (new, old) => new == old,
            }
        }
        _ => special == general,
    }
}

fn narrows(special: &Aggregate, general: &Aggregate) -> bool {
    let is_of_kind = special.kind == general.kind
        || general.kind == AggregateKind::General
        || (special.kind, general.kind) == (AggregateKind::Set, AggregateKind::Bag);
    let is_computed = |aggregate: &Aggregate| {
        aggregate
            .bounds
            .iter()
            .flat_map(|(lower, upper)| [lower, upper])
            .any(|bound| matches!(bound, Bound::Expression(_)))
    };
    let [new, old] = [special, general].map(Aggregate::size);
    let is_within =
        new.lower >= old.lower && old.upper.is_none_or(|most| new.upper.is_some_and(|upper| upper <= most));
    is_of_kind && (is_within || is_computed(special) || is_computed(general))
}

fn wrong_role(typing: &Typing, entity: ClassifierId, role: PropertyId) -> Option<String> {
    let model = typing.model;
    let name = &model[role].express_name;
    if matches!(model[role].role, Role::Inverse(_)) {
        return Some(format!("`{name}` is an inverse itself"));
    }
    let mut held = Type::of_element(&model[role].value.element);
    let mut seen = Vec::new();
    while !typing.overlap(&held, &Type::Named(entity)) {
        match typing.members(&held).filter(|members| !seen.contains(members)) {
            Some(members) => seen.push(std::mem::replace(&mut held, members)),
            None => {
                let declared = model.type_text(&model[role].value);
                return Some(format!(
                    "`{name}` is {declared}, and never refers to {}",
                    model[entity].express_name
                ));
            }
        }
    }
    None
}

/// Another attribute of the same name, where neither owner is a supertype of the other.
fn other_of_that_name(model: &Model, entity: ClassifierId, named: PropertyId) -> Option<PropertyId> {
    let lineage = model.lineage(model[named].owner);
    model.all_properties(entity).find(|&other| {
        model[other].express_name.eq_ignore_ascii_case(&model[named].express_name)
            && !lineage.contains(&model[other].owner)
            && model.original(other) != model.original(named)
    })
}
