//! Properties.

use super::{Builder, Target, express_name, other_tags};
use crate::{
    diagnostic::codes,
    model::{
        Aggregate, Bound, ClassifierId, Element, Kind, Property, PropertyId, Redeclaration, Role, ValueType,
        integrity::Item, names,
    },
    read::xmi::{
        document::{self, Reference},
        profile::tag,
    },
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
            self.origins.insert(Item::Property(id), head.span);
            self.register(head, Target::Property(id));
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
            let (owner, inherited_from) = (self.parts[id].owner, self.parts[property].owner);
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
            properties.iter().for_each(|&(id, _)| self.redeclare_by_name(id));
        }
    }

    /// In UML a property with the name of an inherited one takes its place, if it narrows that.
    fn redeclare_by_name(&mut self, id: PropertyId) {
        let (parts, own) = (&self.parts, &self.parts[id]);
        let is_first =
            parts[own.owner].properties.iter().find(|&&other| parts[other].name == own.name) == Some(&id);
        let supertypes = parts.lineage(own.owner).into_iter().rev().skip(1);
        let mut inherited = supertypes.flat_map(|supertype| &parts[supertype].properties);
        let narrows = |general: &ValueType| {
            let is_subtype = own
                .value
                .classifier()
                .zip(general.classifier())
                .is_some_and(|(heir, other)| self.inherits(heir, other));
            let fits = is_subtype
                || own.value.element == general.element
                || matches!(general.element, Element::Any { .. });
            !parts.is_from_uml || (fits && own.value.aggregates.len() <= general.aggregates.len())
        };
        let found = inherited
            .find(|&&other| parts[other].name == own.name)
            .filter(|&&other| narrows(&parts[other].value));
        if let (None, true, Some(&property)) = (own.redeclares, is_first, found) {
            let Property { owner: through, is_optional, value, .. } = parts[property].clone();
            let own = &mut self.parts[id];
            // EXPRESS can narrow the size of an aggregate, but not make a single value of it.
            if let ([outermost], true, Role::Explicit) =
                (&value.aggregates[..], own.value.aggregates.is_empty(), &own.role)
            {
                let bounds = Some((Bound::Number((!own.is_optional).into()), Bound::Number(1)));
                own.value.aggregates.push(Aggregate { bounds, ..outermost.clone() });
            }
            own.is_optional &= is_optional;

            self.parts[id].redeclares = Some(Redeclaration { through, property, is_renamed: false });
        }
    }

    pub(super) fn inherits(&self, heir: ClassifierId, ancestor: ClassifierId) -> bool {
        self.parts.lineage(heir).contains(&ancestor)
    }
}
