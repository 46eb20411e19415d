//! Properties, parameters and associations.

use rustc_hash::FxHashMap;
use tenon_model::{
    Aggregate, AggregateKind, Bound, Element, Model, Multiplicity, Parameter, Primitive, PropertyId, Role,
    SimpleType, Tags, ValueType, names,
};

use super::{
    XmiWriter,
    view::{self, Application, Association},
};
use crate::read::uml::profile::{self, tag};

/// The two ends of each association that can be followed both ways, both ways round.
pub(super) type Opposites = FxHashMap<PropertyId, PropertyId>;

/// An inverse is the other end of a role where the two join the same pair of classes.
/// One that stands on a subtype or a member of a union is an association of its own.
pub(super) fn opposites(model: &Model) -> Opposites {
    let mut opposites = Opposites::default();
    for &id in model.classifiers().flat_map(|classifier| &model[classifier].properties) {
        let Role::Inverse(path) = model[id].role else { continue };
        let (inverse, forward) = (&model[id], &model[path.property]);
        let is_mirror = inverse.value.classifier() == Some(forward.owner)
            && forward.value.classifier() == Some(inverse.owner);
        if is_mirror && matches!(forward.role, Role::Explicit) && !opposites.contains_key(&path.property) {
            opposites.extend([(id, path.property), (path.property, id)]);
        }
    }
    for &id in model.classifiers().flat_map(|classifier| &model[classifier].properties) {
        if let Some(reverse) = reverse_of(model, id)
            && reverse_of(model, reverse) == Some(id)
            && reverse != id
        {
            opposites.entry(id).or_insert(reverse);
        }
    }
    opposites
}

/// Gives the role that one of a UML model names as its reverse, if that leads back to its class.
fn reverse_of(model: &Model, id: PropertyId) -> Option<PropertyId> {
    let name = model[id].tags.get(Tags::REVERSE_PROPERTY_NAME)?;
    let is_reverse = |&other: &PropertyId| {
        model[other].name == name
            && model[other].value.classifier() == Some(model[id].owner)
            && is_role(model, other)
    };
    let reverse = model[model[id].value.classifier()?].properties.iter().copied().find(is_reverse);
    if model.profile().marks_roles { reverse } else { None }
}

/// Whether a property is the end of an association.
fn is_role(model: &Model, id: PropertyId) -> bool {
    let Some(target) = model[id].value.classifier() else { return false };
    if model.profile().marks_roles {
        model[id].tags.get(Tags::IS_ROLE) == Some("true") && model[target].is_entity()
    } else {
        model[target].has_identity()
    }
}

/// Gives the value of a tag that has just one.
fn only_value<'a>(tags: &'a Tags, name: &str) -> Option<&'a str> {
    let mut values = tags.iter().filter(|(tag, _)| *tag == name);
    let (_, first) = values.next()?;
    if values.next().is_none() { Some(first) } else { None }
}

/// Gives the metaclass for an initial value. Only a value in its usual spelling comes back from a tool as it was.
fn literal_kind(value: &ValueType, text: &str) -> &'static str {
    match &value.element {
        Element::Simple(simple)
            if simple.primitive == Primitive::Boolean && matches!(text, "true" | "false") =>
        {
            "LiteralBoolean"
        }
        Element::Simple(simple)
            if simple.primitive == Primitive::Integer
                && text.parse().is_ok_and(|number: i32| number.to_string() == text) =>
        {
            "LiteralInteger"
        }
        _ => "LiteralString",
    }
}

impl<'a> XmiWriter<'a> {
    /// The role that names the association of which `id` is an end, if it is one.
    fn leading_role(&self, id: PropertyId) -> Option<PropertyId> {
        if !is_role(self.model, id) {
            return None;
        }
        let Some(&other) = self.opposites.get(&id) else { return Some(id) };
        let rank =
            |end: PropertyId| (matches!(self.model[end].role, Role::Inverse(_)), self.ids.property(end));
        Some(std::cmp::min_by_key(id, other, |&end| rank(end)))
    }

    fn association_id(&self, role: PropertyId) -> String {
        format!("{}-association", self.ids.property(role))
    }

    pub(super) fn association(&self, id: PropertyId) -> Option<Association<'a>> {
        if self.leading_role(id) != Some(id) {
            return None;
        }
        let role = self.ids.property(id);
        let inverse = self.opposites.get(&id);
        Some(Association {
            id: self.association_id(id),
            role,
            opposite: inverse
                .map_or_else(|| format!("{role}-source"), |&inverse| self.ids.property(inverse).into()),
            source: inverse.is_none().then(|| self.ids.classifier(self.model[id].owner)),
            source_upper: if self.model[id].tags.is(Tags::AGGREGATION, "composite") { "1" } else { "*" },
        })
    }

    pub(super) fn property(&mut self, index: usize, id: PropertyId) -> view::Property<'a> {
        let property = &self.model[id];
        let xmi_id = self.ids.property(id);
        let mut application = Application::new(&profile::PROPERTY, xmi_id);
        application.tag(tag::SEQUENCE_NUMBER, index + 1);
        application.spelling(&property.express_name, &names::express_member(&property.name));
        tag_value(&mut application, &property.value, property.is_optional);
        application.flag(tag::DECLARED_WITH_PREVIOUS, property.is_declared_with_previous);
        let is_computed = matches!(property.role, Role::Derived(_));
        application.flag(tag::IS_COMPUTED, is_computed && self.model.profile().marks_roles);

        let mut view =
            self.typed(xmi_id.into(), Some(&property.name), &property.value, property.multiplicity());
        view.documentation = property.documentation.as_deref();
        if is_computed {
            view.attributes.push(("isDerived", true.to_string()));
        }
        let stated = self.state_in_uml(id, &mut view);
        application.other_tags(&property.tags, &stated);
        if let Some(redeclaration) = property.redeclares {
            view.attributes.push(("redefinedProperty", self.ids.property(redeclaration.property).into()));
            if redeclaration.through != self.model[redeclaration.property].owner {
                application.tag(tag::THROUGH, self.ids.classifier(redeclaration.through));
            }
            application.flag(tag::IS_RENAMED, redeclaration.is_renamed);
        }
        if let Some(role) = self.leading_role(id) {
            view.attributes.push(("association", self.association_id(role)));
        }
        self.applications.push(application);
        view
    }

    /// Says in UML's own terms what the tags of a property can be said in, and gives the names of those.
    fn state_in_uml(&mut self, id: PropertyId, view: &mut view::Property<'a>) -> Vec<&'static str> {
        let model = self.model;
        let property = &model[id];
        let value = |name| only_value(&property.tags, name);
        let is_uml = model.profile().marks_roles;
        let mut stated = Vec::new();
        if let Some(kind @ ("shared" | "composite")) = value(Tags::AGGREGATION) {
            view.attributes.push(("aggregation", kind.into()));
            stated.push(Tags::AGGREGATION);
        }
        if value(Tags::IS_READ_ONLY) == Some("true") {
            view.attributes.push(("isReadOnly", true.to_string()));
            stated.push(Tags::IS_READ_ONLY);
        }
        if is_uml && value(Tags::IS_DERIVED) == Some("true") && !matches!(property.role, Role::Derived(_)) {
            view.attributes.push(("isDerived", true.to_string()));
            stated.push(Tags::IS_DERIVED);
        }
        if let Some(text) = value(Tags::DEFAULT_VALUE).filter(|text| !text.trim().is_empty()) {
            view.default = Some((literal_kind(&property.value, text), text));
            stated.push(Tags::DEFAULT_VALUE);
        }
        let is_voidable =
            |names: &str| names.split(',').any(|name| name.eq_ignore_ascii_case(profile::VOIDABLE.name));
        if value(Tags::NILLABLE) == Some("true") && value(Tags::STEREOTYPE).is_some_and(is_voidable) {
            self.applications.push(Application::new(&profile::VOIDABLE, &view.id));
            stated.push(Tags::NILLABLE);
            stated.extend(
                (value(Tags::STEREOTYPE) == Some(profile::VOIDABLE.name)).then_some(Tags::STEREOTYPE),
            );
        }
        if is_uml && is_role(model, id) {
            stated.push(Tags::IS_ROLE);
            stated.extend(self.opposites.contains_key(&id).then_some(Tags::REVERSE_PROPERTY_NAME));
        }
        stated
    }

    pub(super) fn parameter(
        &mut self,
        operation: &str,
        index: usize,
        parameter: &Parameter,
    ) -> view::Property<'a> {
        let id = format!("{operation}-parameter-{}", index + 1);
        let mut application = Application::new(&profile::PARAMETER, &id);
        tag_value(&mut application, &parameter.value, false);
        self.apply_if_tagged(application);
        let mut view =
            self.typed(id, parameter.name.as_ref(), &parameter.value, parameter.value.multiplicity());
        if parameter.name.is_none() {
            view.attributes.push(("direction", "return".into()));
        } else if parameter.is_variable {
            view.attributes.push(("direction", "inout".into()));
        }
        view
    }

    fn typed(
        &self,
        id: String,
        name: Option<&String>,
        value: &ValueType,
        size: Multiplicity,
    ) -> view::Property<'a> {
        let mut attributes = Vec::new();
        if let Some(name) = name {
            attributes.push(("name", name.clone()));
        }
        attributes.push(("type", self.ids.element(&value.element).into()));
        if let Some(outermost) = value.aggregates.first() {
            if outermost.kind.is_ordered() {
                attributes.push(("isOrdered", true.to_string()));
            }
            if !outermost.forbids_repeats() {
                attributes.push(("isUnique", false.to_string()));
            }
        }
        let upper = size.upper.map_or_else(|| "*".into(), |upper| upper.to_string());
        view::Property { id, documentation: None, attributes, lower: size.lower, upper, default: None }
    }
}

fn tag_value(application: &mut Application, value: &ValueType, is_optional: bool) {
    if let [outermost, nested @ ..] = value.aggregates.as_slice() {
        tag_aggregate(application, outermost);
        tag_outermost_bounds(application, outermost, is_optional);
        for aggregate in nested {
            let mut parts = Application::new(&profile::PROPERTY, "");
            tag_aggregate(&mut parts, aggregate);
            parts.optional_tag(tag::LOWER_BOUND, aggregate.bounds.as_ref().map(|(lower, _)| lower));
            parts.optional_tag(tag::UPPER_BOUND, aggregate.bounds.as_ref().map(|(_, upper)| upper));
            parts.flag(tag::IS_UNIQUE, aggregate.is_unique);
            application.nested.push(parts.into_tags());
        }
    }
    match &value.element {
        Element::Simple(simple) => tag_width(application, simple),
        Element::Any { is_entity, label } => {
            application.flag(tag::IS_GENERIC_ENTITY, *is_entity);
            application.optional_tag(tag::GENERIC_LABEL, label.as_ref());
        }
        Element::Classifier(_) | Element::Iso(_) => {}
    }
}

fn tag_aggregate(application: &mut Application, aggregate: &Aggregate) {
    application.tag(tag::AGGREGATION_TYPE, aggregate.kind.keyword());
    application.flag(tag::HAS_OPTIONAL_ELEMENTS, aggregate.has_optional_elements);
    application.optional_tag(tag::AGGREGATE_LABEL, aggregate.label.as_ref());
}

/// Tags what the multiplicity does not say.
fn tag_outermost_bounds(application: &mut Application, aggregate: &Aggregate, is_optional: bool) {
    application.flag(tag::IS_OPTIONAL, is_optional);
    let Some((lower, upper)) = &aggregate.bounds else { return application.flag(tag::HAS_NO_BOUNDS, true) };
    let is_array = aggregate.kind == AggregateKind::Array;
    if is_array && let (Bound::Number(first), Bound::Number(_)) = (lower, upper) {
        return application.tag(tag::MIN_INDEX, first);
    }
    let hides_lower = lower.number().is_none_or(|least| is_optional && least > 0);
    if is_array || hides_lower {
        application.tag(tag::LOWER_BOUND, lower);
    }
    if is_array || matches!(upper, Bound::Expression(_)) {
        application.tag(tag::UPPER_BOUND, upper);
    }
}

pub(super) fn tag_width(application: &mut Application, simple: &SimpleType) {
    application.optional_tag(tag::WIDTH, simple.width.as_ref());
    application.flag(tag::IS_FIXED, simple.is_fixed);
}
