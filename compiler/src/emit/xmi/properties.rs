//! Properties, parameters and associations.

use rustc_hash::FxHashMap;
use tenon_model::{
    Aggregate, AggregateKind, Bound, Element, Model, Multiplicity, Parameter, PropertyId, Role, SimpleType,
    ValueType, names,
};

use super::{
    XmiWriter,
    view::{self, Application, Association},
};
use crate::read::uml::profile::{self, tag};

/// The two ends of each association that has a role and an inverse, both ways round.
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
    opposites
}

impl<'a> XmiWriter<'a> {
    /// The role that names the association of which `id` is an end, if it is one.
    fn leading_role(&self, id: PropertyId) -> Option<PropertyId> {
        let property = &self.model[id];
        let target = property.value.classifier()?;
        if !self.model[target].has_identity() {
            return None;
        }
        match self.opposites.get(&id) {
            Some(&forward) if matches!(property.role, Role::Inverse(_)) => Some(forward),
            _ => Some(id),
        }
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
        application.other_tags(&property.tags);

        let mut view =
            self.typed(xmi_id.into(), Some(&property.name), &property.value, property.multiplicity());
        view.documentation = property.documentation.as_deref();
        if matches!(property.role, Role::Derived(_)) {
            view.attributes.push(("isDerived", true.to_string()));
        }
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

    pub(super) fn parameter(
        &mut self,
        operation: &str,
        index: usize,
        parameter: &Parameter,
    ) -> view::Property<'a> {
        let id = format!("{operation}-parameter-{}", index + 1);
        let mut application = Application::new(&profile::PROPERTY, &id);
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
        view::Property { id, documentation: None, attributes, lower: size.lower, upper }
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
