//! Whether every value of an old type is a value of a new one. In doubt it is not.

use tenon_model::{Aggregate, Bound, ClassifierId, Element, Kind, Model, Primitive, SimpleType, ValueType};

use super::Comparison;

impl Comparison<'_> {
    pub(super) fn is_widened(&self, old: &ValueType, new: &ValueType) -> bool {
        old.aggregates.len() == new.aggregates.len()
            && old.aggregates.iter().zip(&new.aggregates).all(|(old, new)| holds_all(new, old))
            && self.element_is_widened(&old.element, &new.element)
    }

    fn element_is_widened(&self, old: &Element, new: &Element) -> bool {
        let has_no_rules =
            |id| self.new.lineage(id).into_iter().all(|id| self.new[id].domain_rules.is_empty());
        match (old, new) {
            (&Element::Classifier(old), &Element::Classifier(new)) if self.fits(old, new) => true,
            // In GML, what a named type allows is in its codes and tags, and not in its primitive.
            (Element::Classifier(_), _) | (_, Element::Classifier(_)) if self.is_about_gml() => false,
            (_, &Element::Classifier(new)) if !has_no_rules(new) => false,
            (Element::Iso(_) | Element::Any { .. }, _) => {
                self.old.element_text(old) == self.new.element_text(new)
            }
            _ => {
                simple(self.old, old).zip(simple(self.new, new)).is_some_and(|(old, new)| is_wider(new, old))
            }
        }
    }

    /// Whether an old classifier is the new one, a subtype of it, or among the members of that union.
    pub(super) fn fits(&self, old: ClassifierId, new: ClassifierId) -> bool {
        let accepted = self.new.alternatives(new);
        let is_accepted = |id: ClassifierId| {
            let Some(same) = self.new.find(&self.old[id].express_name) else { return false };
            // A value of a defined type is written with the name of its type in a union, and only there.
            let is_written_alike = self.old[id].is_entity() || (id == old) == (accepted == [new]);
            // A code list adds to the codes of its supertype, and so is the wider one.
            if self.is_about_gml() && self.old[id].code_list.is_some() {
                return is_written_alike && accepted.contains(&same);
            }
            is_written_alike && self.new.lineage(same).iter().any(|supertype| accepted.contains(supertype))
        };
        self.old[old].express_name.eq_ignore_ascii_case(&self.new[new].express_name)
            || self.old.alternatives(old).into_iter().all(is_accepted)
    }

    /// For two definitions of one type.
    pub(super) fn type_is_widened(&self, was: ClassifierId, is: ClassifierId) -> bool {
        let defined_as = |model: &Model, id: ClassifierId| match &model[id].kind {
            Kind::Simple(simple) => Some(ValueType::single(Element::Simple(simple.clone()))),
            Kind::Specialized(underlying) => Some(ValueType::single(Element::Classifier(*underlying))),
            Kind::Collection(component) => Some(model[*component].value.clone()),
            _ => None,
        };
        defined_as(self.old, was)
            .zip(defined_as(self.new, is))
            .is_some_and(|(old, new)| self.is_widened(&old, &new))
    }
}

fn simple<'a>(model: &'a Model, element: &'a Element) -> Option<&'a SimpleType> {
    match element {
        Element::Simple(simple) => Some(simple),
        Element::Classifier(id) => match &model[model.underlying(*id)].kind {
            Kind::Simple(simple) => Some(simple),
            _ => None,
        },
        _ => None,
    }
}

fn is_wider(new: &SimpleType, old: &SimpleType) -> bool {
    let holds_primitive = match new.primitive {
        Primitive::Number => old.primitive.is_numeric(),
        Primitive::Logical => matches!(old.primitive, Primitive::Boolean | Primitive::Logical),
        primitive => primitive == old.primitive,
    };
    let width = |simple: &SimpleType| simple.width.as_ref().and_then(Bound::number);
    let has_room = !new.is_fixed && width(new).zip(width(old)).is_some_and(|(new, old)| new >= old);
    new == old || (holds_primitive && (new.width.is_none() || has_room))
}

/// A bound that is an expression may be less than any other.
fn keeps_expressions(new: &Aggregate, old: &Aggregate) -> bool {
    let Some((lower, upper)) = &new.bounds else { return true };
    let is_kept = |new: &Bound, old: Option<&Bound>| match new {
        Bound::Expression(_) => old.is_some_and(|old| old.to_string().eq_ignore_ascii_case(&new.to_string())),
        Bound::Number(_) | Bound::Unlimited => true,
    };
    let old = old.bounds.as_ref();
    is_kept(lower, old.map(|(lower, _)| lower)) && is_kept(upper, old.map(|(_, upper)| upper))
}

fn holds_all(new: &Aggregate, old: &Aggregate) -> bool {
    let (had, has) = (old.size(), new.size());
    keeps_expressions(new, old)
        && has.lower <= had.lower
        && has.upper.is_none_or(|upper| had.upper.is_some_and(|most| most <= upper))
        && (old.forbids_repeats() || !new.forbids_repeats())
        && (new.has_optional_elements || !old.has_optional_elements)
}
