//! Checks a value against its type.

use std::hash::{Hash, Hasher};

use rustc_hash::{FxHashMap, FxHasher};
use tenon_base::{Diagnostic, diagnostic::Code};
use tenon_model::{
    Aggregate, Bound, ClassifierId, Element, Kind, Multiplicity, Primitive, PropertyId, SimpleType,
};
use tenon_step::{Id, Instance, List, Value};

use super::{Checker, finding};
use crate::codes;

/// The one type whose form the IFC schemas state in prose only.
const GLOBAL_ID: &str = "IfcGloballyUniqueId";

/// The attribute that a value is in.
#[derive(Clone, Copy)]
pub(super) struct Site<'a> {
    pub instance: Instance<'a>,
    pub property: PropertyId,
}

impl<'a> Checker<'a> {
    pub(super) fn attribute_name(&self, site: Site) -> String {
        let model = &self.population.schema.model;
        format!("{}.{}", model[model[site.property].owner].express_name, model[site.property].express_name)
    }

    /// An error that names the instance and the attribute, and goes on with `what`.
    pub(super) fn finding(&self, site: Site, code: &'static Code, what: &str) -> Diagnostic {
        let name = &self.population.schema.model[site.property].express_name;
        finding::about(site.instance, code, &format!("{name} {what}"))
            .with_detail("attribute", self.attribute_name(site))
    }

    #[cold]
    pub(super) fn report(&mut self, site: Site, code: &'static Code, what: &str) {
        self.findings.push(self.finding(site, code, what));
    }

    /// Reports that a value is not what is `expected`.
    #[cold]
    pub(super) fn report_value(&mut self, site: Site, code: &'static Code, value: Value, expected: &str) {
        let target = if let Value::Reference(id) = value { self.population.store.get(id) } else { None };
        let entity = target.map(|target| format!(" {}", target.layout().name())).unwrap_or_default();
        self.report(
            site,
            code,
            &format!("has {}{entity}, and takes {expected}", finding::shortened(&value.to_string())),
        );
    }

    #[inline]
    pub(super) fn value(
        &mut self,
        site: Site<'a>,
        value: Value<'a>,
        aggregates: &'a [Aggregate],
        element: &'a Element,
    ) {
        match (value, aggregates, element) {
            (Value::List(members), [outer, inner @ ..], _) => {
                self.aggregate(site, members, outer, inner, element)
            }
            // A subtype has narrowed a select, whose values name their type all the same.
            (Value::Typed(typed), ..) if self.is_narrowed_to(site, typed.name()) => {
                self.value(site, typed.value(), aggregates, element)
            }
            (_, [outer, ..], _) => {
                self.report_value(site, &codes::WRONG_TYPE, value, &format!("a {}", outer.kind.keyword()))
            }
            (_, [], Element::Classifier(id)) => self.named(site, value, *id),
            (_, [], Element::Simple(simple)) => {
                self.simple(site, value, simple, simple.primitive.keyword());
            }
            (_, [], Element::Iso(id)) => {
                let primitive = self.population.schema.model[*id].nature.primitive();
                self.simple(site, value, &primitive.into(), primitive.keyword());
            }
            (Value::Reference(_), [], Element::Any { .. })
            | (_, [], Element::Any { is_entity: false, .. }) => {
                value.for_each_reference(&mut |id| _ = self.target(site, id));
            }
            (_, [], Element::Any { .. }) => self.report_value(site, &codes::WRONG_TYPE, value, "an instance"),
        }
    }

    fn is_narrowed_to(&self, site: Site, name: &str) -> bool {
        let model = &self.population.schema.model;
        let is_union = |id: PropertyId| {
            model[id]
                .value
                .classifier()
                .is_some_and(|id| matches!(model[model.underlying(id)].kind, Kind::Union(_)))
        };
        let has_name = |id: ClassifierId| model[id].express_name.eq_ignore_ascii_case(name);
        model[site.property].redeclares.is_some()
            && is_union(model.original(site.property))
            && !is_union(site.property)
            && model[site.property]
                .value
                .classifier()
                .is_some_and(|id| model.lineage(id).into_iter().any(has_name))
    }

    fn aggregate(
        &mut self,
        site: Site<'a>,
        members: List<'a>,
        outer: &Aggregate,
        inner: &'a [Aggregate],
        element: &'a Element,
    ) {
        self.size(site, members.len(), outer.size());
        for member in members.iter() {
            match member {
                Value::Null if outer.has_optional_elements => {}
                Value::Null => {
                    self.report_value(site, &codes::MISSING_VALUE, member, "a value for each member")
                }
                _ => self.value(site, member, inner, element),
            }
        }
        if outer.forbids_repeats()
            && let Some(repeated) = first_repeat(members)
        {
            self.report(
                site,
                &codes::REPEATED_MEMBER,
                &format!("has {} twice", finding::shortened(&repeated.to_string())),
            );
        }
    }

    #[inline]
    pub(super) fn size(&mut self, site: Site, size: usize, allowed: Multiplicity) {
        if !allowed.allows(size) {
            self.report(site, &codes::WRONG_SIZE, &format!("has {size} members, and takes {allowed}"));
        }
    }

    /// The instance to check a reference against. One that is missing is reported.
    fn target(&mut self, site: Site, id: Id) -> Option<Instance<'a>> {
        let store = self.population.store;
        let target = store.get(id);
        let is_unread = |fault: &tenon_step::Finding| fault.kind.is_error() && fault.instance == Some(id);
        if target.is_none() && !store.warnings().iter().any(is_unread) {
            self.report(
                site,
                &tenon_formats::codes::DANGLING_REFERENCE,
                &format!("refers to {id}, which is not in the file"),
            );
        }
        // One of an unknown entity is reported itself, and may well be right here.
        target.filter(|target| target.layout().is_known())
    }

    fn named(&mut self, site: Site<'a>, value: Value<'a>, id: ClassifierId) {
        let schema = self.population.schema;
        let model = &schema.model;
        let underlying = model.underlying(id);
        let name = &model[id].express_name;
        let facts = schema.types.facts(underlying);
        let before = self.findings.len();
        match (&model[underlying].kind, value) {
            (Kind::Simple(simple), _) => {
                if self.simple(site, value, simple, name)
                    && simple.is_fixed
                    && name.eq_ignore_ascii_case(GLOBAL_ID)
                    && let Value::String(text) = value
                    && tenon_ifc::uuid_of(text).is_none()
                {
                    self.report_value(
                        site,
                        &codes::BAD_GLOBAL_ID,
                        value,
                        "digits, letters, `_` and `$`, the first from 0 to 3",
                    );
                }
            }
            (Kind::Collection(component), Value::List(_)) => {
                let declared = &model[*component].value;
                self.value(site, value, &declared.aggregates, &declared.element);
                self.computed_sizes(site, value, *component);
            }
            (Kind::Enumeration(..), Value::Enumeration(literal)) if facts.literals.contains(literal) => {}
            (Kind::Enumeration(..), Value::Enumeration(_)) => {
                self.report_value(site, &codes::UNKNOWN_VALUE, value, &format!("a value of {name}"))
            }
            (Kind::Union(_), Value::Typed(typed)) => {
                match schema
                    .types
                    .named(typed.name())
                    .filter(|&id| facts.alternatives.contains(id) && !model[id].is_entity())
                {
                    Some(alternative) => self.named(site, typed.value(), alternative),
                    None => self.report_value(site, &codes::WRONG_TYPE, value, name),
                }
            }
            (kind, Value::Reference(target)) if model[id].is_entity() || matches!(kind, Kind::Union(_)) => {
                let class = self.target(site, target).map(|target| self.population.class(target));
                if class.is_some_and(|class| !class.is.contains(id) && !class.is.meets(&facts.alternatives)) {
                    self.report_value(site, &codes::WRONG_TYPE, value, name);
                }
            }
            _ => self.report_value(site, &codes::WRONG_TYPE, value, name),
        }
        let ruled = &schema.types.facts(id).ruled;
        let is_mistyped = || self.findings[before..].iter().any(|finding| *finding.code == codes::WRONG_TYPE);
        if !ruled.is_empty() && !model[id].is_entity() && !is_mistyped() {
            self.type_rules(site, value, id, ruled);
        }
    }

    /// Reports a value that is wrong, and says whether it is right.
    #[inline]
    fn simple(&mut self, site: Site, value: Value, simple: &SimpleType, name: &str) -> bool {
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
                self.report_value(site, &codes::WRONG_TYPE, value, name);
                return false;
            }
        };
        let most = match simple.width {
            Some(Bound::Number(most)) => most,
            None | Some(Bound::Unlimited) => return true,
            Some(Bound::Expression(_)) => {
                let reason = "a width that is an expression is not checked";
                self.not_evaluated(Some(site.instance), &self.attribute_name(site), reason);
                return true;
            }
        };
        let fits = if simple.is_fixed { width as i64 == most } else { width as i64 <= most };
        if !fits {
            let unit = if simple.primitive == String { "characters" } else { "bits" };
            let limit = if simple.is_fixed { "exactly" } else { "at most" };
            self.report(
                site,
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
        Value::Null | Value::Derived | Value::Node(_) => {}
        Value::Integer(integer) => integer.hash(hasher),
        Value::Real(real) => (real + 0.0).to_bits().hash(hasher),
        Value::String(text) | Value::Binary(text) | Value::Enumeration(text) | Value::Link(text) => {
            text.hash(hasher)
        }
        Value::Reference(id) => id.hash(hasher),
        Value::List(members) => {
            for member in members.iter() {
                hash(member, hasher);
            }
        }
        Value::Typed(typed) => hash(typed.value(), hasher),
    }
}
