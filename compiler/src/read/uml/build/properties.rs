//! Properties.

use tenon_base::diagnostic::codes;
use tenon_model::{
    Aggregate, Bound, ClassifierId, Element, Kind, Property, PropertyId, Redeclaration, Role, ValueType,
    integrity::ModelElement, names,
};

use super::{Builder, Referent, express_name, other_tags};
use crate::read::uml::{
    document::{self, Reference},
    profile::tag,
};

pub(super) type Built<'d, 'a> = (PropertyId, &'d document::Property<'a>);

impl<'a> Builder<'a, '_, '_> {
    /// Adds them by `sequenceNumber`. Those without one come last, in the order of the file.
    pub(super) fn add_properties<'d>(
        &mut self,
        owner: ClassifierId,
        classifier: &'d document::Classifier<'a>,
        built: &mut Vec<Built<'d, 'a>>,
    ) {
        let position =
            |raw: &document::Property| self.number(&raw.head, tag::SEQUENCE_NUMBER).unwrap_or(i64::MAX);
        let mut ordered: Vec<_> =
            classifier.properties.iter().map(position).zip(&classifier.properties).collect();
        ordered.sort_by_key(|(position, _)| *position);
        for (_, raw) in ordered {
            let head = &raw.head;
            let (value, is_optional) = self.value(raw);
            let spelling = express_name(head, names::lower_camel, names::express_member);
            let id = self.parts.add_owned_property(Property {
                documentation: head.documentation.clone(),
                role: if raw.is_derived { Role::Derived(None) } else { Role::Explicit },
                is_optional: is_optional || matches!(self.parts[owner].kind, Kind::Choice),
                tags: other_tags(head),
                is_declared_with_previous: head.tags.flag(tag::DECLARED_WITH_PREVIOUS),
                ..Property::new(head.name.into(), spelling, owner, value)
            });
            self.origins.insert(ModelElement::Property(id), head.span);
            self.register(head, Referent::Property(id));
            built.push((id, raw));
        }
    }

    pub(super) fn connect_redeclarations(&mut self, properties: &[Built]) {
        let mut redeclaring: Vec<_> =
            properties.iter().filter_map(|&(id, raw)| Some((id, raw, raw.redefines?))).collect();
        // Supertypes first, so that a new name reaches all redeclarations below it.
        redeclaring.sort_by_cached_key(|&(id, ..)| self.parts.lineage(self.parts[id].owner).len());
        for (id, raw, redefined) in redeclaring {
            let Some(property) = self.property(redefined) else { continue };
            let owner = self.parts[id].owner;
            let inherited_from = self.parts[property].owner;
            let through = raw
                .head
                .tags
                .get(tag::THROUGH)
                .and_then(|id| self.entity(Reference { id, span: raw.head.span }));
            let through = through.unwrap_or(inherited_from);
            if through == owner || !self.inherits(owner, through) || !self.inherits(through, inherited_from) {
                let message = format!("`{}` does not inherit `{}`", self.parts[owner].name, redefined.id);
                self.error(redefined.span, &codes::WRONG_KIND, message);
                continue;
            }
            let is_renamed = raw.head.tags.flag(tag::IS_RENAMED);
            let spelling = &self.parts[property].express_name;
            if !is_renamed && !spelling.eq_ignore_ascii_case(&self.parts[id].express_name) {
                self.parts[id].express_name = spelling.clone();
            }
            self.parts[id].redeclares = Some(Redeclaration { through, property, is_renamed });
        }
        if self.is_foreign {
            for &(id, _) in properties {
                self.redeclare_by_name(id);
            }
        }
    }

    /// In UML a property with the name of an inherited one takes its place, if it narrows that.
    fn redeclare_by_name(&mut self, id: PropertyId) {
        let Some(inherited) = self.narrowed_by(id) else { return };
        let Property { owner: through, is_optional, value, .. } = self.parts[inherited].clone();
        let property = &mut self.parts[id];
        // EXPRESS can narrow the size of an aggregate, but not make a single value of it.
        if let [outermost] = &value.aggregates[..]
            && property.value.aggregates.is_empty()
            && matches!(property.role, Role::Explicit)
        {
            let least = if property.is_optional { 0 } else { 1 };
            let bounds = Some((Bound::Number(least), Bound::Number(1)));
            property.value.aggregates.push(Aggregate { bounds, ..outermost.clone() });
        }
        property.is_optional &= is_optional;
        property.redeclares = Some(Redeclaration { through, property: inherited, is_renamed: false });
    }

    /// The nearest inherited property of the same name, if this one narrows it and redeclares none yet.
    fn narrowed_by(&self, id: PropertyId) -> Option<PropertyId> {
        let parts = &self.parts;
        let property = &parts[id];
        let has_its_name = |other: &&PropertyId| parts[**other].name == property.name;
        let is_first = parts[property.owner].properties.iter().find(has_its_name) == Some(&id);
        if property.redeclares.is_some() || !is_first {
            return None;
        }
        let supertypes = parts.lineage(property.owner).into_iter().rev().skip(1);
        let &inherited = supertypes.flat_map(|supertype| &parts[supertype].properties).find(has_its_name)?;
        (parts.profile.redeclares_by_name || self.narrows(&property.value, &parts[inherited].value))
            .then_some(inherited)
    }

    fn narrows(&self, special: &ValueType, general: &ValueType) -> bool {
        let fits = match (&special.element, &general.element) {
            (_, Element::Any { .. }) => true,
            (&Element::Classifier(subtype), &Element::Classifier(supertype)) => {
                self.inherits(subtype, supertype)
            }
            (special, general) => special == general,
        };
        fits && special.aggregates.len() <= general.aggregates.len()
    }

    pub(super) fn inherits(&self, subtype: ClassifierId, ancestor: ClassifierId) -> bool {
        self.parts.lineage(subtype).contains(&ancestor)
    }
}
