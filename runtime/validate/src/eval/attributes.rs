//! Entities: their attributes, their types, and those that constructors make.

use tenon_model::{
    AggregateKind, Bound, ClassifierId, Element, Kind, Primitive, PropertyId, Role,
    rules::{Expr, Operator},
};
use tenon_step::{self as step, Instance, Logical};

use super::{
    CacheKey, Evaluator, Outcome,
    expressions::bounded,
    measures::Measure,
    value::{Aggregate, Built, ClassRef, Data, Text, Typing, Value},
};
use crate::class::{Access, Class};

impl<'a> Evaluator<'a> {
    #[inline]
    pub(super) fn class_of<'v>(&self, value: &'v Value<'a>) -> Option<&'v Class> {
        match &value.data {
            Data::Instance(instance) => Some(self.population.class(*instance)),
            Data::Built(built) => Some(&built.class),
            _ => None,
        }
    }

    /// The attribute of `owner` that `find` picks from its class.
    #[inline]
    pub fn attribute(
        &mut self,
        owner: &Value<'a>,
        find: impl FnOnce(&Class) -> Option<Access>,
    ) -> Outcome<Value<'a>> {
        match self.class_of(owner).and_then(find) {
            Some(access) => self.accessed(owner, access),
            None => Ok(Value::INDETERMINATE),
        }
    }

    fn accessed(
        &mut self,
        owner: &Value<'a>,
        Access { property: id, position }: Access,
    ) -> Outcome<Value<'a>> {
        let property = &self.schema.model[id];
        match (&owner.data, &property.role) {
            (&Data::Instance(instance), Role::Explicit) => {
                let stored = match position.and_then(|position| instance.values().entry(position)) {
                    Some(stored) => stored,
                    None => return Ok(Value::INDETERMINATE),
                };
                let load = |evaluator: &mut Self| evaluator.stored(instance, id, stored);
                // A loop that indexes a long list would otherwise read all of it each time round.
                let is_long =
                    matches!(stored.value().untyped(), step::Value::List(members) if members.len() > 8);
                if is_long {
                    self.cached(CacheKey::Attribute(instance.index(), id), load)
                } else {
                    load(self)
                }
            }
            (Data::Built(built), Role::Explicit) => {
                Ok(position.map(|position| built.values[position].clone()).into())
            }
            (&Data::Instance(instance), Role::Derived(_)) => self
                .cached(CacheKey::Attribute(instance.index(), id), |evaluator| {
                    evaluator.derived(owner.clone(), id)
                }),
            (_, Role::Derived(_)) => self.derived(owner.clone(), id),
            _ => self.inverse(owner, id),
        }
    }

    fn inverse(&mut self, owner: &Value<'a>, property: PropertyId) -> Outcome<Value<'a>> {
        let users = match owner.data {
            Data::Instance(instance) => self.population.inverse(instance, property),
            // Nothing refers to what a constructor made.
            _ => Vec::new(),
        };
        self.spend(users.len())?;
        Ok(match (self.schema.model[property].value.aggregates.first(), &users[..]) {
            (Some(declared), _) => self.declared(declared, users.into_iter().map(Value::from).collect()),
            (None, &[only]) => only.into(),
            (None, _) => Value::INDETERMINATE,
        })
    }

    pub fn derived(&mut self, owner: Value<'a>, property: PropertyId) -> Outcome<Value<'a>> {
        // Only a model without its rules has no formula, and the report says that.
        let Some(formula) = self.schema.derivation(property) else { return Ok(Value::INDETERMINATE) };
        let value = self.formula(formula, owner.clone())?;
        self.as_attribute(value, owner, property)
    }

    /// A value as the type of an attribute makes it. Its bounds may name other attributes of `owner`.
    fn as_attribute(
        &mut self,
        value: Value<'a>,
        owner: Value<'a>,
        property: PropertyId,
    ) -> Outcome<Value<'a>> {
        match (self.schema.shape(property), self.schema.model[property].value.classifier()) {
            (Some(shape), _) => {
                self.within(shape.slots, owner, |evaluator| evaluator.shaped(value, &shape.value))
            }
            (None, Some(defined)) => self.named(value, defined),
            (None, None) => Ok(value),
        }
    }

    fn stored(
        &mut self,
        instance: Instance<'a>,
        property: PropertyId,
        stored: step::Entry<'a>,
    ) -> Outcome<Value<'a>> {
        let declared = &self.schema.model[property].value;
        let value = self.load_entry(stored, &declared.aggregates, &declared.element);
        if value.as_aggregate().is_some() {
            self.with_computed_bounds(value, instance, property)
        } else {
            Ok(value)
        }
    }

    /// Works out those bounds of an attribute, and of the types of its members, that are expressions.
    fn with_computed_bounds(
        &mut self,
        mut value: Value<'a>,
        owner: Instance<'a>,
        property: PropertyId,
    ) -> Outcome<Value<'a>> {
        let schema = self.schema;
        let component = |&holder: &PropertyId| match schema.model
            [schema.model.underlying(schema.model[holder].value.classifier()?)]
        .kind
        {
            Kind::Collection(component) => Some(component),
            _ => None,
        };
        let is_computed = |aggregate: &tenon_model::Aggregate| {
            matches!(aggregate.bounds, Some((Bound::Expression(_), _) | (_, Bound::Expression(_))))
        };
        let mut level = 0;
        // A type may hold itself, so the value says where to stop.
        for holder in std::iter::successors(Some(property), component).take(value.depth() + 1) {
            let aggregates = &schema.model[holder].value.aggregates;
            if aggregates.iter().any(is_computed)
                && let Some(shape) = schema.shape(holder)
            {
                self.within(shape.slots, owner.into(), |evaluator| {
                    evaluator.set_bounds(&mut value, level, &shape.value)
                })?;
            }
            level += aggregates.len();
        }
        Ok(value)
    }

    /// Loads a value with the unit that its document gives it.
    #[inline]
    pub fn load_entry(
        &self,
        stored: step::Entry<'a>,
        aggregates: &[tenon_model::Aggregate],
        element: &Element,
    ) -> Value<'a> {
        let value = self.load(stored.value(), aggregates, element);
        if stored.is_annotated()
            && let (Some(unit), Some(number)) = (stored.unit(), value.number())
        {
            return Value { typing: value.typing, ..Measure::new(number, unit).into() };
        }
        value
    }

    /// A value of the file, as one of its declared type; `?` if it is not that.
    pub fn load(
        &self,
        stored: step::Value<'a>,
        aggregates: &[tenon_model::Aggregate],
        element: &Element,
    ) -> Value<'a> {
        let model = &self.schema.model;
        match (stored, aggregates, element) {
            (step::Value::Reference(id), [], _) => self.population.store.get(id).into(),
            (step::Value::List(members), [outer, inner @ ..], _) => self.declared(
                outer,
                members.entries().map(|member| self.load_entry(member, inner, element)).collect(),
            ),
            (step::Value::Typed(typed), ..) => match self.schema.types.named(typed.name()) {
                Some(id) => self.load_entry(typed.entry(), &[], &Element::Classifier(id)).selected(),
                None => Value::INDETERMINATE,
            },
            (step::Value::Null | step::Value::Derived, ..) | (_, [_, ..], _) => Value::INDETERMINATE,
            (_, [], Element::Classifier(id)) => {
                let value = match (&model[model.underlying(*id)].kind, stored) {
                    (Kind::Simple(simple), _) => simple_value(stored, Some(simple.primitive)),
                    (Kind::Collection(component), step::Value::List(_)) => self.load(
                        stored,
                        &model[*component].value.aggregates,
                        &model[*component].value.element,
                    ),
                    (Kind::Enumeration(..), step::Value::Enumeration(name))
                        if self.schema.types.facts(model.underlying(*id)).literals.contains(name) =>
                    {
                        Data::Enumeration(name).into()
                    }
                    _ => Value::INDETERMINATE,
                };
                Value { typing: value.exists().then_some(Typing::plain(*id)), ..value }
            }
            (_, [], Element::Simple(simple)) => simple_value(stored, Some(simple.primitive)),
            (step::Value::List(members), [], _) => Value::aggregate(
                AggregateKind::List,
                members.entries().map(|member| self.load_entry(member, &[], element)).collect(),
            ),
            (_, [], _) => simple_value(stored, None),
        }
    }

    fn declared(&self, declared: &tenon_model::Aggregate, members: Vec<Value<'a>>) -> Value<'a> {
        let (lower, upper) =
            declared.bounds.as_ref().map_or((None, None), |(lower, upper)| (lower.number(), upper.number()));
        let first_index = lower.filter(|_| declared.kind == AggregateKind::Array).unwrap_or(1);
        Aggregate {
            first_index,
            bounds: (lower.unwrap_or(0), upper),
            ..Aggregate::new(declared.kind, members)
        }
        .into()
    }

    pub(super) fn is_of_type(&self, value: &Value<'a>, wanted: ClassifierId) -> bool {
        match self.class_of(value) {
            Some(class) => class.is.contains(wanted),
            None => value
                .defined()
                .is_some_and(|defined| defined == wanted || self.defined_types(defined).contains(&wanted)),
        }
    }

    /// A defined type, the types under it, and the selects that can hold them.
    fn defined_types(&self, defined: ClassifierId) -> Vec<ClassifierId> {
        self.schema.types.with_selects(self.schema.model.lineage(defined))
    }

    pub(super) fn type_of(&mut self, value: &Value<'a>) -> Outcome<Value<'a>> {
        let names = |types: &[ClassifierId]| {
            types.iter().map(|&id| Value::from(Data::TypeName(id))).collect::<Vec<_>>()
        };
        if let Data::Instance(instance) = value.data {
            let set = |evaluator: &mut Self| {
                Ok(Value::aggregate(AggregateKind::Set, names(&evaluator.population.class(instance).types)))
            };
            return self.cached(CacheKey::TypeOfLayout(instance.layout_index()), set);
        }
        let mut members = match self.class_of(value) {
            Some(class) => names(&class.types),
            None => names(&value.defined().map_or_else(Vec::new, |defined| self.defined_types(defined))),
        };
        let simple: &[&str] = match &value.data {
            Data::Integer(_) => &["INTEGER", "REAL", "NUMBER"],
            Data::Real(_) | Data::Measure(_) => &["REAL", "NUMBER"],
            Data::Logical(Logical::Unknown) => &["LOGICAL"],
            Data::Logical(_) => &["BOOLEAN", "LOGICAL"],
            Data::Text(_) | Data::TypeName(_) => &["STRING"],
            Data::Binary(_) => &["BINARY"],
            Data::Aggregate(aggregate) if aggregate.kind == AggregateKind::Set => &["SET", "BAG"],
            Data::Aggregate(aggregate) => &[aggregate.kind.keyword()],
            _ => &[],
        };
        members.extend(simple.iter().map(|&name| Value::from(name)));
        Ok(Value::aggregate(AggregateKind::Set, members))
    }

    pub(super) fn role_name(&self, entity: ClassifierId, property: PropertyId) -> String {
        format!(
            "{}.{}",
            self.schema.type_name(entity),
            self.schema.model[property].express_name.to_ascii_uppercase()
        )
    }

    /// The arguments are the attributes that the entity declares, or all that it has.
    pub(super) fn construct(&mut self, entity: ClassifierId, arguments: &'a [Expr]) -> Outcome<Value<'a>> {
        let class = self.schema.class(entity);
        let mut values = vec![Value::INDETERMINATE; class.stored.len().saturating_sub(arguments.len())];
        for (argument, property) in arguments.iter().zip(class.stored.iter().skip(values.len()).flatten()) {
            let value = self.value(argument)?;
            values.push(self.as_attribute(value, Value::INDETERMINATE, *property)?);
        }
        bounded(Built::new(ClassRef::OfEntity(class), values).into())
    }

    /// The last constructor of `a() || b() || c(x)`, if the others are supertypes that add no values.
    pub(super) fn only_constructor(&self, first: &'a Expr, rest: &'a [(Operator, Expr)]) -> Option<&'a Expr> {
        let ((Operator::Combine, last @ Expr::Construct(entity, _)), between) = rest.split_last()? else {
            return None;
        };
        let adds_nothing = |part: &Expr| match part {
            Expr::Construct(supertype, values) => {
                values.is_empty() && self.schema.class(*entity).is.contains(*supertype)
            }
            _ => false,
        };
        let is_only = adds_nothing(first)
            && between.iter().all(|(operator, part)| *operator == Operator::Combine && adds_nothing(part));
        is_only.then_some(last)
    }

    /// `||`
    pub(super) fn combine(&mut self, left: &Value<'a>, right: &Value<'a>) -> Outcome<Value<'a>> {
        let (Some(left), Some(right)) = (self.built_copy(left)?, self.built_copy(right)?) else {
            return Ok(Value::INDETERMINATE);
        };
        let covers =
            |whole: &Class, part: &Class| part.entities.iter().all(|&entity| whole.is.contains(entity));
        let class = if covers(&right.class, &left.class) {
            right.class.clone()
        } else if covers(&left.class, &right.class) {
            left.class.clone()
        } else {
            self.class_of_all([&left.class.entities[..], &right.class.entities[..]].concat())
        };
        let value = |property: &Option<PropertyId>| {
            let value_in = |part: &Built<'a>| {
                let position = part.class.access((*property)?)?.position?;
                Some(part.values[position].clone())
            };
            value_in(&left).filter(Value::exists).or_else(|| value_in(&right)).into()
        };
        let values = class.stored.iter().map(value).collect();
        Ok(Built::new(class, values).into())
    }

    fn class_of_all(&mut self, entities: Vec<ClassifierId>) -> ClassRef<'a> {
        ClassRef::Combined(
            self.combined
                .entry(entities)
                .or_insert_with_key(|entities| Class::of(self.schema, entities).into())
                .clone(),
        )
    }

    /// A copy of an entity that can be changed. The file never is.
    pub(super) fn built_copy(&mut self, value: &Value<'a>) -> Outcome<Option<Built<'a>>> {
        match &value.data {
            Data::Built(built) => Ok(Some(Built::clone(built))),
            Data::Instance(instance) => {
                let class = self.class_of_all(self.population.class(*instance).entities.clone());
                let values = class
                    .stored
                    .iter()
                    .flatten()
                    .map(|&property| self.attribute(value, |class| class.access(property)));
                let values = values.collect::<Outcome<_>>()?;
                Ok(Some(Built::new(class, values)))
            }
            _ => Ok(None),
        }
    }
}

fn simple_value(stored: step::Value<'_>, declared: Option<Primitive>) -> Value<'_> {
    use Primitive::*;
    match (stored, declared) {
        (step::Value::Integer(integer), Some(Real)) => (integer as f64).into(),
        (step::Value::Integer(integer), None | Some(Integer | Number)) => integer.into(),
        (step::Value::Real(real), None | Some(Real | Number)) => real.into(),
        (step::Value::String(text) | step::Value::Link(text), None | Some(String)) => text.into(),
        (step::Value::Node(node), None) => Data::Node(node.into()).into(),
        (step::Value::Enumeration(name @ ("T" | "F")), None | Some(Boolean | Logical)) => {
            (name == "T").into()
        }
        (step::Value::Enumeration("U"), None | Some(Logical)) => step::Logical::Unknown.into(),
        (step::Value::Enumeration(name), None) => Data::Enumeration(name).into(),
        (step::Value::Binary(digits), None | Some(Binary)) => {
            // The reader has seen to it that there is at least one digit, and that all are hexadecimal.
            let mut nibbles = digits.chars().filter_map(|digit| digit.to_digit(16));
            let unused = nibbles.next().unwrap_or(0) as usize;
            let bits =
                nibbles.flat_map(|nibble| [8, 4, 2, 1].map(|bit| if nibble & bit == 0 { '0' } else { '1' }));
            Data::Binary(Text::Made(bits.skip(unused).collect::<std::string::String>().into())).into()
        }
        _ => Value::INDETERMINATE,
    }
}
