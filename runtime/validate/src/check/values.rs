//! Checks a value against its type.

use std::hash::{Hash, Hasher};

use rustc_hash::{FxHashMap, FxHasher};
use tenon_compiler::{
    diagnostic::Code,
    model::{Aggregate, Bound, ClassifierId, Element, Kind, Multiplicity, Primitive, PropertyId, SimpleType},
};
use tenon_step::{Id, Instance, List, Value};

use super::{Checker, finding};
use crate::codes;

/// The one type whose form the IFC schemas state in prose only.
const GLOBAL_ID: &str = "IfcGloballyUniqueId";

/// The attribute that a value is in.
#[derive(Clone, Copy)]
pub(super) struct At<'a> {
    pub instance: Instance<'a>,
    pub property: PropertyId,
}

impl<'a> Checker<'a> {
    pub(super) fn attribute_name(&self, at: At) -> String {
        let model = &self.population.schema.model;
        format!("{}.{}", model[model[at.property].owner].express_name, model[at.property].express_name)
    }

    #[cold]
    pub(super) fn say(&mut self, at: At, code: &'static Code, what: &str) {
        let name = &self.population.schema.model[at.property].express_name;
        self.found.push(
            finding::about(at.instance, code, &format!("{name} {what}"))
                .with_detail("attribute", self.attribute_name(at)),
        );
    }

    #[cold]
    pub(super) fn report(&mut self, at: At, code: &'static Code, found: Value, expected: &str) {
        let target = if let Value::Reference(id) = found { self.population.store.get(id) } else { None };
        let entity = target.map(|target| format!(" {}", target.layout().name())).unwrap_or_default();
        self.say(
            at,
            code,
            &format!("has {}{entity}, and takes {expected}", finding::shortened(&found.to_string())),
        );
    }

    #[inline]
    pub(super) fn value(
        &mut self,
        at: At<'a>,
        value: Value<'a>,
        aggregates: &'a [Aggregate],
        element: &'a Element,
    ) {
        match (value, aggregates, element) {
            (Value::List(members), [outer, inner @ ..], _) => {
                self.aggregate(at, members, outer, inner, element)
            }
            // A subtype has narrowed a select, whose values name their type all the same.
            (Value::Typed(typed), ..) if self.is_narrowed_to(at, typed.name()) => {
                self.value(at, typed.value(), aggregates, element)
            }
            (_, [outer, ..], _) => {
                self.report(at, &codes::WRONG_TYPE, value, &format!("a {}", outer.kind.keyword()))
            }
            (_, [], Element::Classifier(id)) => self.named(at, value, *id),
            (_, [], Element::Simple(simple)) => {
                _ = self.simple(at, value, simple, simple.primitive.keyword())
            }
            (_, [], Element::Iso(id)) => {
                let primitive = self.population.schema.model[*id].nature.primitive();
                self.simple(at, value, &primitive.into(), primitive.keyword());
            }
            (Value::Reference(_), [], Element::Any { .. })
            | (_, [], Element::Any { is_entity: false, .. }) => {
                value.for_each_reference(&mut |id| _ = self.target(at, id));
            }
            (_, [], Element::Any { .. }) => self.report(at, &codes::WRONG_TYPE, value, "an instance"),
        }
    }

    fn is_narrowed_to(&self, at: At, name: &str) -> bool {
        let model = &self.population.schema.model;
        let is_union = |id: PropertyId| {
            model[id]
                .value
                .classifier()
                .is_some_and(|id| matches!(model[model.underlying(id)].kind, Kind::Union(_)))
        };
        let is_it = |id: ClassifierId| model[id].express_name.eq_ignore_ascii_case(name);
        model[at.property].redeclares.is_some()
            && is_union(model.original(at.property))
            && !is_union(at.property)
            && model[at.property]
                .value
                .classifier()
                .is_some_and(|id| model.lineage(id).into_iter().any(is_it))
    }

    fn aggregate(
        &mut self,
        at: At<'a>,
        members: List<'a>,
        outer: &Aggregate,
        inner: &'a [Aggregate],
        element: &'a Element,
    ) {
        self.size(at, members.len(), outer.size());
        for member in members.iter() {
            match member {
                Value::Null if outer.has_optional_elements => {}
                Value::Null => self.report(at, &codes::MISSING_VALUE, member, "a value for each member"),
                _ => self.value(at, member, inner, element),
            }
        }
        if outer.forbids_repeats()
            && let Some(repeated) = first_repeat(members)
        {
            self.say(
                at,
                &codes::REPEATED_MEMBER,
                &format!("has {} twice", finding::shortened(&repeated.to_string())),
            );
        }
    }

    #[inline]
    pub(super) fn size(&mut self, at: At, size: usize, allowed: Multiplicity) {
        if !allowed.allows(size) {
            self.say(at, &codes::WRONG_SIZE, &format!("has {size} members, and takes {allowed}"));
        }
    }

    fn target(&mut self, at: At, id: Id) -> Option<Instance<'a>> {
        let target = self.population.store.get(id);
        if target.is_none() {
            self.say(
                at,
                &tenon_convert::codes::DANGLING_REFERENCE,
                &format!("refers to {id}, which is not in the file"),
            );
        }
        // One of an unknown entity is reported itself, and may well be right here.
        target.filter(|target| target.layout().is_known())
    }

    fn named(&mut self, at: At<'a>, value: Value<'a>, id: ClassifierId) {
        let schema = self.population.schema;
        let (model, underlying) = (&schema.model, schema.model.underlying(id));
        let (name, facts, before) =
            (&model[id].express_name, schema.types.facts(underlying), self.found.len());
        match (&model[underlying].kind, value) {
            (Kind::Simple(simple), _) => {
                if self.simple(at, value, simple, name)
                    && let (Value::String(text), true) =
                        (value, simple.is_fixed && name.eq_ignore_ascii_case(GLOBAL_ID))
                    && tenon_ifc::uuid_of(text).is_none()
                {
                    self.report(
                        at,
                        &codes::BAD_GLOBAL_ID,
                        value,
                        "digits, letters, `_` and `$`, the first from 0 to 3",
                    );
                }
            }
            (Kind::Collection(component), Value::List(_)) => {
                self.value(at, value, &model[*component].value.aggregates, &model[*component].value.element)
            }
            (Kind::Enumeration(..), Value::Enumeration(literal)) if facts.literals.contains(literal) => {}
            (Kind::Enumeration(..), Value::Enumeration(_)) => {
                self.report(at, &codes::UNKNOWN_VALUE, value, &format!("a value of {name}"))
            }
            (Kind::Union(_), Value::Typed(typed)) => {
                match schema
                    .types
                    .named(typed.name())
                    .filter(|&id| facts.alternatives.contains(id) && !model[id].is_entity())
                {
                    Some(alternative) => self.named(at, typed.value(), alternative),
                    None => self.report(at, &codes::WRONG_TYPE, value, name),
                }
            }
            (kind, Value::Reference(target)) if model[id].is_entity() || matches!(kind, Kind::Union(_)) => {
                let class = self.target(at, target).map(|target| self.population.class(target));
                if class.is_some_and(|class| !class.is.contains(id) && !class.is.meets(&facts.alternatives)) {
                    self.report(at, &codes::WRONG_TYPE, value, name);
                }
            }
            _ => self.report(at, &codes::WRONG_TYPE, value, name),
        }
        let ruled = &schema.types.facts(id).ruled;
        let is_mistyped = || self.found[before..].iter().any(|found| *found.code == codes::WRONG_TYPE);
        if !ruled.is_empty() && !model[id].is_entity() && !is_mistyped() {
            self.type_rules(at, value, id, ruled);
        }
    }

    /// Says whether the value is right.
    #[inline]
    fn simple(&mut self, at: At, value: Value, simple: &SimpleType, name: &str) -> bool {
        use Primitive::*;
        let width = match (simple.primitive, value) {
            (Integer | Number | Real, Value::Integer(_))
            | (Number | Real, Value::Real(_))
            | (Boolean | Logical, Value::Enumeration("T" | "F"))
            | (Logical, Value::Enumeration("U")) => return true,
            (String, Value::String(text)) => text.chars().count(),
            (Binary, Value::Binary(digits)) => {
                (4 * (digits.len() - 1)).saturating_sub(usize::from(digits.as_bytes()[0] - b'0'))
            }
            _ => {
                self.report(at, &codes::WRONG_TYPE, value, name);
                return false;
            }
        };
        let Some(Bound::Number(most)) = simple.width else { return true };
        let fits = if simple.is_fixed { width as i64 == most } else { width as i64 <= most };
        if !fits {
            let (unit, limit) = (
                if simple.primitive == String { "characters" } else { "bits" },
                if simple.is_fixed { "exactly" } else { "at most" },
            );
            self.say(
                at,
                &codes::WRONG_WIDTH,
                &format!("has {width} {unit}, and {name} takes {limit} {most}"),
            );
        }
        fits
    }
}

fn first_repeat(members: List<'_>) -> Option<Value<'_>> {
    const FEW: usize = 12;
    let mut present = members.iter().enumerate().filter(|(_, member)| *member != Value::Null);
    if members.len() <= FEW {
        return present
            .find(|&(position, member)| members.iter().take(position).any(|other| other == member))
            .map(|(_, member)| member);
    }
    let mut seen = FxHashMap::<u64, Value>::with_capacity_and_hasher(members.len(), Default::default());
    present.map(|(_, member)| member).find(|&member| {
        let mut hasher = FxHasher::default();
        hash(member, &mut hasher);
        // Another value with this hash moves this one on to the next.
        let mut key = hasher.finish();
        while seen.get(&key).is_some_and(|&other| other != member) {
            key = key.wrapping_add(1);
        }
        seen.insert(key, member).is_some()
    })
}

fn hash(value: Value, hasher: &mut FxHasher) {
    match value {
        Value::Null | Value::Derived => {}
        Value::Integer(integer) => integer.hash(hasher),
        Value::Real(real) => (real + 0.0).to_bits().hash(hasher),
        Value::String(text) | Value::Binary(text) | Value::Enumeration(text) => text.hash(hasher),
        Value::Reference(id) => id.hash(hasher),
        Value::List(members) => members.iter().for_each(|member| hash(member, hasher)),
        Value::Typed(typed) => hash(typed.value(), hasher),
    }
}
