//! Value types, from a multiplicity and tags. Where the two disagree, the multiplicity wins.

use tenon_base::diagnostic::codes;
use tenon_model::{Aggregate, AggregateKind, Bound, Element, Multiplicity, SimpleType, ValueType};

use super::{Builder, identifier};
use crate::read::uml::{
    document::{Head, Property, Tags},
    omissions::Omission,
    profile::tag,
};

impl Builder<'_, '_, '_> {
    pub(super) fn number(&mut self, head: &Head, tag: &str) -> Option<i64> {
        let text = head.tags.get(tag).map(str::trim).filter(|text| !text.is_empty())?;
        let number = text.parse().ok();
        if number.is_none() {
            let message = format!("the {tag} of `{}` is `{text}`, not a number", head.name);
            self.error(head.span, &codes::BAD_VALUE, message);
        }
        number
    }

    /// The type, and whether the value may be absent.
    pub(super) fn value(&mut self, raw: &Property) -> (ValueType, bool) {
        let head = &raw.head;
        let tags = &head.tags;
        if raw.value_type.is_none() {
            self.error(head.span, &codes::BAD_VALUE, format!("`{}` has no type", head.name));
        }
        let any = Element::Any { is_entity: false, label: None };
        let mut element = raw.value_type.and_then(|reference| self.element(reference)).unwrap_or(any);
        match &mut element {
            Element::Simple(simple) => set_width(simple, tags),
            Element::Any { is_entity, label } => {
                *is_entity = tags.flag(tag::IS_GENERIC_ENTITY);
                *label = tags.get(tag::GENERIC_LABEL).map(identifier);
            }
            _ => {}
        }
        let multiplicity = self.multiplicity(raw);
        let implied = match (raw.is_ordered, raw.is_unique) {
            (true, _) => AggregateKind::List,
            (false, true) => AggregateKind::Set,
            (false, false) => AggregateKind::Bag,
        };
        let is_many = multiplicity.upper.is_none_or(|upper| upper > 1);
        let agrees = |kind: &AggregateKind| {
            *kind == AggregateKind::General
                || *kind == implied
                || (*kind == AggregateKind::Array && raw.is_ordered)
        };
        let kind = match self.aggregate_kind(head, tags) {
            Some(tagged) if agrees(&tagged) => tagged,
            Some(_) => implied,
            None if is_many => implied,
            None => {
                if multiplicity.upper == Some(0) {
                    self.omissions.add(Omission::UpperBoundOfZero, head.span, head.name);
                }
                return (ValueType::single(element), multiplicity.lower == 0);
            }
        };
        let (outermost, is_optional) = self.outermost(raw, kind, multiplicity);
        let mut aggregates = vec![outermost];
        for tags in &tags.nested {
            let kind = self.aggregate_kind(head, tags).unwrap_or(AggregateKind::List);
            let bound = |name| tags.get(name).map(Bound::from_text);
            let bounds = bound(tag::LOWER_BOUND).zip(bound(tag::UPPER_BOUND));
            aggregates.push(aggregate(kind, bounds, tags.flag(tag::IS_UNIQUE), tags));
        }
        (ValueType { aggregates, element }, is_optional)
    }

    fn multiplicity(&mut self, raw: &Property) -> Multiplicity {
        let (lower, upper) = (raw.lower.unwrap_or("1").trim(), raw.upper.unwrap_or("1").trim());
        let count = |text: &str| text.parse::<i64>().ok().and_then(|number| u64::try_from(number).ok());
        match (count(lower), count(upper)) {
            (Some(lower), None) if matches!(upper, "*" | "-1") => Multiplicity { lower, upper: None },
            (Some(lower), Some(upper)) if lower <= upper => Multiplicity { lower, upper: Some(upper) },
            _ => {
                let message = format!("`{}` has the impossible multiplicity {lower}..{upper}", raw.head.name);
                self.error(raw.head.span, &codes::BAD_BOUNDS, message);
                Multiplicity::ONE
            }
        }
    }

    fn aggregate_kind(&mut self, head: &Head, tags: &Tags) -> Option<AggregateKind> {
        let keyword = tags.get(tag::AGGREGATION_TYPE)?;
        let kind = AggregateKind::ALL.into_iter().find(|kind| kind.keyword().eq_ignore_ascii_case(keyword));
        if kind.is_none() {
            let message =
                format!("the aggregationType of `{}` is `{keyword}`, not LIST, SET, BAG or ARRAY", head.name);
            self.error(head.span, &codes::BAD_VALUE, message);
        }
        kind
    }

    fn outermost(&mut self, raw: &Property, kind: AggregateKind, size: Multiplicity) -> (Aggregate, bool) {
        let tags = &raw.head.tags;
        let number = |count: u64| Bound::Number(count as i64);
        let tagged_lower = tags.get(tag::LOWER_BOUND).map(Bound::from_text).filter(|_| size.lower == 0);
        let tagged_upper = tags.get(tag::UPPER_BOUND).map(Bound::from_text).filter(|_| size.upper.is_none());
        let is_optional = size.lower == 0 && tags.flag(tag::IS_OPTIONAL);
        let made = |kind, bounds| aggregate(kind, bounds, raw.is_unique, tags);

        if size == Multiplicity::ANY && (tags.flag(tag::HAS_NO_BOUNDS) || kind == AggregateKind::General) {
            return (made(kind, None), is_optional);
        }
        if kind == AggregateKind::Array {
            if let Some(length) = size.upper.filter(|&length| size.lower == length || size.lower == 0) {
                let first = self.number(&raw.head, tag::MIN_INDEX).unwrap_or(1);
                let last = first.saturating_add(length as i64 - 1);
                return (made(kind, Some((Bound::Number(first), Bound::Number(last)))), size.lower == 0);
            }
            if let Some(bounds) = tagged_lower.clone().zip(tagged_upper.clone()) {
                return (made(kind, Some(bounds)), is_optional);
            }
        }
        // An array whose size may vary is a list.
        let kind = if matches!(kind, AggregateKind::Array | AggregateKind::General) {
            AggregateKind::List
        } else {
            kind
        };
        let fits =
            |lower: &Bound| lower.number().zip(size.upper).is_none_or(|(lower, upper)| lower <= upper as i64);
        let lower = tagged_lower.filter(fits).unwrap_or(number(size.lower));
        let upper = tagged_upper.or(size.upper.map(number)).unwrap_or(Bound::Unlimited);
        (made(kind, Some((lower, upper))), is_optional)
    }
}

fn aggregate(kind: AggregateKind, bounds: Option<(Bound, Bound)>, is_unique: bool, tags: &Tags) -> Aggregate {
    Aggregate {
        is_unique: is_unique && kind.is_ordered(),
        has_optional_elements: kind == AggregateKind::Array && tags.flag(tag::HAS_OPTIONAL_ELEMENTS),
        label: tags.get(tag::AGGREGATE_LABEL).filter(|_| kind == AggregateKind::General).map(identifier),
        ..Aggregate::new(kind, bounds.filter(|_| kind != AggregateKind::General))
    }
}

pub(super) fn set_width(simple: &mut SimpleType, tags: &Tags) {
    simple.width = tags.get(tag::WIDTH).map(Bound::from_text);
    simple.is_fixed = simple.width.is_some() && tags.flag(tag::IS_FIXED);
}
