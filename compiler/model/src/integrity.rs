//! The conditions that every [`Model`] meets, whichever reader made it.

use rustc_hash::{FxHashMap, FxHashSet};
use tenon_base::{
    Diagnostic,
    diagnostic::{Span, codes},
    limits,
};

use super::{
    AggregateKind, Bound, ClassifierId, Element, Kind, Model, OperationId, PackageId, Parts, Property,
    PropertyId, Role, SimpleType,
};

/// A part of a model that has a place in its source.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ModelElement {
    /// A package.
    Package(PackageId),
    /// A class or a type.
    Classifier(ClassifierId),
    /// An attribute or a role.
    Property(PropertyId),
    /// A constant, function, procedure or global rule.
    Operation(OperationId),
}

/// Where each element was read.
#[derive(Debug, Default)]
pub struct Origins(FxHashMap<ModelElement, Span>);

impl Origins {
    /// Notes where an element was read.
    pub fn insert(&mut self, element: ModelElement, span: Span) {
        self.0.insert(element, span);
    }

    /// Gives where an element was read, or the start of the first source for one that was made up.
    pub fn of(&self, element: ModelElement) -> Span {
        self.0.get(&element).copied().unwrap_or_default()
    }
}

/// Cuts every cycle and overlong chain, so that walking up the inheritance ends. Gives an error for each.
pub fn check_inheritance(parts: &mut Parts, origins: &Origins) -> Vec<(Span, Diagnostic)> {
    let mut errors = Vec::new();
    const UNSEEN: usize = 0;
    const OPEN: usize = usize::MAX;
    let mut depths = vec![UNSEEN; parts.classifiers.len()];
    for start in parts.classifier_ids() {
        let mut path = if depths[start.index()] == UNSEEN { vec![start] } else { Vec::new() };
        while let Some(&id) = path.last() {
            depths[id.index()] = OPEN;
            if let Some(unseen) = parts[id].generals().find(|general| depths[general.index()] == UNSEEN) {
                path.push(unseen);
                continue;
            }
            let deepest = parts[id].generals().max_by_key(|general| depths[general.index()]);
            let above = deepest.map_or(0, |general| depths[general.index()]);
            depths[id.index()] = if above < limits::INHERITANCE_DEPTH {
                above + 1
            } else {
                let error = match path.iter().position(|&open| Some(open) == deepest) {
                    Some(first) => cycle(parts, &path[first..]),
                    None => too_deep(&parts[id].express_name),
                };
                errors.push((origins.of(ModelElement::Classifier(id)), error));
                detach(parts, id);
                1
            };
            path.pop();
        }
    }
    errors
}

fn cycle(parts: &Parts, members: &[ClassifierId]) -> Diagnostic {
    const MOST_SHOWN: usize = 12;
    let name = |id: &ClassifierId| parts[*id].express_name.as_str();
    let last = members.last().map_or("", name);
    let mut chain: Vec<_> = std::iter::once(last).chain(members.iter().map(name)).collect();
    if chain.len() > MOST_SHOWN {
        chain.splice(MOST_SHOWN - 1..chain.len() - 1, ["…"]);
    }
    Diagnostic::error(&codes::CYCLE, format!("`{last}` inherits from itself: {}", chain.join(" → ")))
}

fn too_deep(name: &str) -> Diagnostic {
    let message = format!("`{name}` has more than {} levels of inheritance", limits::INHERITANCE_DEPTH);
    Diagnostic::error(&codes::LIMIT, message)
}

fn detach(parts: &mut Parts, id: ClassifierId) {
    parts[id].supertypes.clear();
    match &mut parts[id].kind {
        Kind::Enumeration(_, extension) | Kind::Union(extension) => extension.based_on = None,
        kind @ Kind::Specialized(_) => *kind = Kind::Union(super::Extension::default()),
        _ => {}
    }
}

/// Makes a model of parts that have passed [`check_inheritance`], unless anything is wrong.
pub fn check(parts: Parts, origins: &Origins) -> Result<Model, Vec<(Span, Diagnostic)>> {
    let mut errors = Vec::new();
    for id in parts.classifier_ids() {
        let mut report = |element, error| errors.push((origins.of(element), error));
        for error in classifier_faults(&parts, id) {
            report(ModelElement::Classifier(id), error);
        }
        let mut names = FxHashSet::default();
        for &property in &parts[id].properties {
            for error in property_faults(&parts, &parts[property], &mut names) {
                report(ModelElement::Property(property), error);
            }
        }
    }
    if errors.is_empty() { Ok(Model::from_parts(parts)) } else { Err(errors) }
}

fn classifier_faults(parts: &Parts, id: ClassifierId) -> Vec<Diagnostic> {
    let classifier = &parts[id];
    let mut faults = Vec::new();
    let mut report_repeats = |what: &str, names: &mut dyn Iterator<Item = &String>| {
        let mut seen = FxHashSet::default();
        for name in names.filter(|name| !seen.insert(name.to_ascii_lowercase())) {
            let message = format!("`{}` has the {what} `{name}` twice", classifier.express_name);
            faults.push(Diagnostic::error(&codes::DUPLICATE_NAME, message));
        }
    };
    report_repeats("supertype", &mut classifier.supertypes.iter().map(|&id| &parts[id].express_name));
    let labels = classifier.domain_rules.iter().map(|rule| &rule.label);
    report_repeats(
        "rule",
        &mut labels.chain(classifier.unique_rules.iter().map(|rule| &rule.label)).flatten(),
    );
    if let Kind::Enumeration(literals, _) = &classifier.kind {
        report_repeats("value", &mut literals.iter().map(|literal| &literal.express_name));
    }
    if matches!(&classifier.kind, Kind::Simple(simple) if has_no_room(simple)) {
        faults.push(Diagnostic::error(
            &codes::BAD_BOUNDS,
            format!("`{}` has an impossible width", classifier.express_name),
        ));
    }
    if let Some(base) = classifier.extension().and_then(|extension| extension.based_on) {
        let is_alike = std::mem::discriminant(&parts[base].kind) == std::mem::discriminant(&classifier.kind);
        if !(is_alike && parts[base].extension().is_some_and(|extension| extension.is_extensible)) {
            let message = format!(
                "`{}` is based on `{}`, which is not an extensible type of the same kind",
                classifier.express_name, parts[base].express_name
            );
            faults.push(Diagnostic::error(&codes::WRONG_KIND, message));
        }
    }
    faults
}

fn property_faults(parts: &Parts, property: &Property, names: &mut FxHashSet<String>) -> Vec<Diagnostic> {
    let owner = &parts[property.owner].express_name;
    let name = &property.express_name;
    let whole_name =
        if parts[property.owner].is_entity() { format!("{owner}.{name}") } else { owner.clone() };
    let mut faults = Vec::new();
    // Two supertypes may each have an attribute of one name, and a subtype may narrow both.
    let key = match property.redeclares {
        Some(redeclaration) if !redeclaration.is_renamed => redeclaration.property.index().to_string(),
        _ => name.to_ascii_lowercase(),
    };
    if !names.insert(key) {
        faults.push(Diagnostic::error(&codes::DUPLICATE_NAME, format!("`{owner}` has `{name}` twice")));
    }
    let mut supertypes = parts[property.owner].supertypes.iter().filter(|_| property.redeclares.is_none());
    if let Some(hidden) = supertypes.find_map(|&supertype| parts.property_named(supertype, name)) {
        let message = format!(
            "`{whole_name}` has the name of an attribute that it inherits from `{}`",
            parts[parts[hidden].owner].express_name
        );
        faults.push(
            Diagnostic::warning(&codes::DUPLICATE_NAME, message)
                .with_help("to narrow that one, redeclare it"),
        );
    }
    if matches!(&property.value.element, Element::Simple(simple) if has_no_room(simple)) {
        faults.push(Diagnostic::error(&codes::BAD_BOUNDS, format!("`{whole_name}` has an impossible width")));
    }
    if let Role::Inverse(path) = property.role {
        let forward = &parts[path.property];
        let is_simple = matches!(forward.value.element, Element::Simple(_) | Element::Iso(_));
        if is_simple || (!matches!(forward.role, Role::Explicit) && forward.redeclares.is_none()) {
            let message = format!(
                "`{whole_name}` is the inverse of `{}`, which is no explicit reference",
                forward.express_name
            );
            faults.push(Diagnostic::error(&codes::WRONG_KIND, message));
        }
    }
    for aggregate in &property.value.aggregates {
        let Some((lower, upper)) = &aggregate.bounds else { continue };
        let is_array = aggregate.kind == AggregateKind::Array;
        let is_reversed = lower.number().zip(upper.number()).is_some_and(|(lower, upper)| lower > upper);
        let is_negative = [lower, upper].iter().any(|bound| bound.number().is_some_and(i64::is_negative));
        if is_reversed
            || *lower == Bound::Unlimited
            || (is_array && *upper == Bound::Unlimited)
            || (is_negative && !is_array)
        {
            let kind = aggregate.kind.keyword();
            let message = format!("`{whole_name}` has the impossible bounds {kind} [{lower}:{upper}]");
            faults.push(Diagnostic::error(&codes::BAD_BOUNDS, message));
        }
    }
    faults
}

fn has_no_room(simple: &SimpleType) -> bool {
    matches!(simple.width, Some(Bound::Number(..=0) | Bound::Unlimited))
}
