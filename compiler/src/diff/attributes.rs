//! The attributes of an entity that both models have.

use tenon_model::{
    ClassifierId, Kind, Model, Property, PropertyId, Role, Tags, ValueType,
    gml::{Content, GmlMapping},
};

use super::{Action, Comparison, Impact, Matched, Subject, uml};

fn subject(property: &Property) -> Subject {
    match property.role {
        Role::Explicit if property.redeclares.is_some() => Subject::Redeclaration,
        Role::Explicit => Subject::Attribute,
        Role::Derived(_) => Subject::Derived,
        Role::Inverse(_) => Subject::Inverse,
    }
}

/// What attributes are matched by.
fn key(property: &Property) -> String {
    format!("{} {}", subject(property).name(), property.express_name)
}

/// Whether an entity declares or inherits an attribute of the same sort and name.
pub(super) fn has_counterpart(model: &Model, entity: ClassifierId, property: &Property) -> bool {
    model.all_properties(entity).any(|id| key(&model[id]).eq_ignore_ascii_case(&key(property)))
}

fn in_express(model: &Model, property: &Property) -> String {
    let value = model.type_text(&property.value);
    if let Role::Inverse(path) = property.role {
        format!("{value} FOR {}", model[path.property].express_name)
    } else if property.is_optional {
        format!("OPTIONAL {value}")
    } else {
        value
    }
}

/// Where an instance of `entity` has the value of this name, from 1.
fn position(model: &Model, entity: ClassifierId, name: &str) -> Option<usize> {
    let mut stored = model.stored_properties(entity);
    stored.position(|id| model[id].express_name.eq_ignore_ascii_case(name)).map(|index| index + 1)
}

/// Gives the properties whose order counts: the child elements in GML, and else all that are stored.
fn in_order_of_data(model: &Model, mapping: Option<&GmlMapping>, entity: ClassifierId) -> Vec<PropertyId> {
    let Some(mapping) = mapping else { return model.stored_properties(entity).collect() };
    let children = mapping.elements(entity).filter(|element| !element.placement.is_attribute());
    let has_order = !matches!(model[entity].kind, Kind::Choice);
    let property = |content| if let Content::Property(id) = content { Some(id) } else { None };
    if has_order { children.filter_map(|element| property(element.content)).collect() } else { Vec::new() }
}

fn has_several_supertypes(model: &Model, entity: ClassifierId) -> bool {
    model.lineage(entity).into_iter().any(|id| model[id].supertypes.len() > 1)
}

/// It is a rule on how many instances refer to one.
pub(super) fn is_bounded_inverse(property: &Property) -> bool {
    let size = property.multiplicity();
    matches!(property.role, Role::Inverse(_)) && (size.lower > 0 || size.upper.is_some())
}

impl Comparison<'_> {
    fn describe(&self, model: &Model, property: &Property) -> String {
        if self.is_about_gml() { uml::describe(model, property) } else { in_express(model, property) }
    }

    /// Whether each value of an old property is one of the new. In GML, neither order nor repeats are checked.
    fn takes_old_values(&self, before: &Property, after: &Property) -> bool {
        let is_flat = before.value.aggregates.len() <= 1 && after.value.aggregates.len() <= 1;
        if !(self.is_about_gml() && is_flat) {
            return (after.is_optional || !before.is_optional)
                && self.is_widened(&before.value, &after.value);
        }
        let (had, has) = (before.multiplicity(), after.multiplicity());
        let single = |property: &Property| ValueType::single(property.value.element.clone());
        has.lower <= had.lower
            && has.upper.is_none_or(|most| had.upper.is_some_and(|before| before <= most))
            && self.is_widened(&single(before), &single(after))
    }

    pub(super) fn has_same_layout(&self, was: ClassifierId, is: ClassifierId) -> bool {
        let names = |model: &Model, id| -> Vec<_> {
            model.stored_properties(id).map(|id| model[id].express_name.to_ascii_lowercase()).collect()
        };
        names(self.old, was) == names(self.new, is)
    }

    pub(super) fn attributes(&mut self, was: ClassifierId, is: ClassifierId) {
        let (old, new) = (self.old, self.new);
        let declared = |model: &Model, entity: ClassifierId| -> Vec<_> {
            model[entity].properties.iter().map(|&id| (key(&model[id]), id)).collect()
        };
        let matched = Matched::new(declared(old, was), declared(new, is));
        let whole = |property: &Property| format!("{}.{}", new[is].express_name, property.express_name);
        for property in matched.removed.iter().map(|&id| &old[id]) {
            let name = &property.express_name;
            let is_gone = property.is_stored() && position(new, is, name).is_none();
            let derived_an_inherited =
                matches!(property.role, Role::Derived(_)) && property.redeclares.is_some();
            let impact = Impact::breaking_if(is_gone || derived_an_inherited);
            let takes_its_place = |other: &&Property| {
                is_gone
                    && other.is_stored()
                    && position(new, is, &other.express_name) == position(old, was, name)
            };
            let successor = matched.added.iter().map(|&id| &new[id]).find(takes_its_place);
            self.record(
                Action::Removed,
                subject(property),
                whole(property),
                self.describe(old, property),
                impact,
            )
            .likely_renamed_to = successor.map(|other| other.express_name.clone());
        }
        for property in matched.added.iter().map(|&id| &new[id]) {
            let impact = Impact::breaking_if(self.addition_breaks(was, property));
            self.record(
                Action::Added,
                subject(property),
                whole(property),
                self.describe(new, property),
                impact,
            );
        }
        for &(before, after) in &matched.kept {
            self.kept_attribute(&whole(&new[after]), &old[before], &new[after]);
        }
        self.moved_attributes(was, is);
        self.positions(was, is);
    }

    /// Those that an entity keeps, and that another entity declares than before.
    fn moved_attributes(&mut self, was: ClassifierId, is: ClassifierId) {
        let (old, new) = (self.old, self.new);
        // Of several redeclarations, the nearest ones are matched.
        let nearest_first = |model: &Model, entity| -> Vec<_> {
            let all: Vec<_> = model.all_properties(entity).collect();
            all.into_iter().rev().map(|id| (key(&model[id]), id)).collect()
        };
        for (before, after) in Matched::new(nearest_first(old, was), nearest_first(new, is)).kept {
            let (from, to) = (old[before].owner, new[after].owner);
            if old[from].express_name.eq_ignore_ascii_case(&new[to].express_name) {
                continue;
            }
            let attribute = &new[after].express_name;
            // GML puts the supertype that it extends first, so the positions of EXPRESS do not tell the order.
            if self.is_about_gml() && (has_several_supertypes(old, was) || has_several_supertypes(new, is)) {
                let name = format!("{}.{attribute}", new[is].express_name);
                let owners =
                    (format!("in {}", old[from].express_name), format!("in {}", new[to].express_name));
                self.compare(Subject::Position, &name, owners, Impact::Breaking);
            }
            if !self.moves.insert((before, after)) {
                continue;
            }
            // Several may move into one, so the subtype gives the name.
            let subtype = new.find(&old[from].express_name).filter(|&id| new.lineage(id).contains(&to));
            let name = format!("{}.{attribute}", new[subtype.unwrap_or(to)].express_name);
            self.kept_attribute(&name, &old[before], &new[after]);
            if self.is_about_gml() {
                let homes = self.homes(from, to);
                self.compare_exactly(subject(&new[after]), &name, homes, Impact::Breaking);
            }
        }
    }

    fn kept_attribute(&mut self, name: &str, before: &Property, after: &Property) {
        let subject = subject(after);
        if self.is_about_gml() {
            self.spelling(subject, name, &before.name, &after.name, Impact::Breaking);
            self.tags(subject, name, &before.tags, &after.tags);
        } else {
            self.spelling(subject, name, &before.express_name, &after.express_name, Impact::Compatible);
        }

        // The tag's default value, which allows both forms, is spelled like its name.
        let either_form = Tags::INLINE_OR_BY_REFERENCE;
        let [had, has] = [before, after]
            .map(|property| property.tags.get(Tags::INLINE_OR_BY_REFERENCE).unwrap_or(either_form));
        self.compare(subject, name, (had.into(), has.into()), Impact::breaking_if(has != either_form));

        let impact =
            Impact::breaking_if(!self.takes_old_values(before, after) && subject != Subject::Derived);
        self.compare(
            subject,
            name,
            (self.describe(self.old, before), self.describe(self.new, after)),
            impact,
        );

        if let (Role::Derived(Some(old_code)), Role::Derived(Some(new_code))) = (&before.role, &after.role) {
            let impact = Impact::breaking_if(self.names_in_code.has(&after.express_name));
            self.compare_code(Subject::Derived, name.into(), old_code, new_code, impact);
        }
    }

    fn addition_breaks(&self, was: ClassifierId, added: &Property) -> bool {
        if added.redeclares.is_some() {
            return true;
        }
        match added.role {
            Role::Derived(_) => false,
            Role::Inverse(_) => is_bounded_inverse(added),
            Role::Explicit => {
                !self.instances_had(was, &added.express_name)
                    && (!self.is_about_gml() || added.multiplicity().lower > 0)
            }
        }
    }

    /// Whether each instance of an old entity has an attribute, though perhaps from a subtype.
    fn instances_had(&self, was: ClassifierId, name: &str) -> bool {
        let has_it = |id| position(self.old, id, name).is_some();
        let mut concrete = self.old.family(was);
        concrete.retain(|&id| !self.old.is_abstract(id));
        has_it(was) || (!concrete.is_empty() && concrete.into_iter().all(has_it))
    }

    /// An inherited attribute that has moved is reported where it is declared.
    fn positions(&mut self, was: ClassifierId, is: ClassifierId) {
        let (old, new) = (self.old, self.new);
        let stored = |model: &Model, mapping, entity| -> Vec<_> {
            let placed = in_order_of_data(model, mapping, entity).into_iter().zip(1..);
            placed
                .map(|(id, position): (_, usize)| (model[id].express_name.clone(), (id, position)))
                .collect()
        };
        let mappings = self.mappings.as_ref();
        let kept = Matched::new(
            stored(old, mappings.map(|both| &both.old), was),
            stored(new, mappings.map(|both| &both.new), is),
        )
        .kept;
        for (rank, &((before, from), (after, to))) in kept.iter().enumerate() {
            let is_declared_here = old[before].owner == was || new[after].owner == is;
            let is_reordered = kept.iter().filter(|(_, (_, other))| *other < to).count() != rank;
            if is_declared_here && (!self.is_about_gml() || is_reordered) {
                let name = format!("{}.{}", new[is].express_name, new[after].express_name);
                self.compare(Subject::Position, &name, (from.to_string(), to.to_string()), Impact::Breaking);
            }
        }
    }
}
