//! Attributes, group qualifiers and indices.

use tenon_model::{
    Aggregate, AggregateKind, ClassifierId, Kind, PropertyId, Role,
    rules::{
        Operator, Qualifier,
        types::{Form, Type},
    },
};

use super::{
    Frame, Lowering, Refusal,
    lowered::{Lowered, Value},
    term::{Call, Condition, Operand, Sort, Term},
};

impl Lowering<'_> {
    pub(super) fn qualified(
        &mut self,
        mut lowered: Lowered,
        qualifiers: &[Qualifier],
    ) -> Result<Lowered, Refusal> {
        for qualifier in qualifiers {
            let value = lowered.into_value()?;
            lowered = match qualifier {
                _ if value.is_nothing() => Lowered::Value(value),
                Qualifier::Attribute(name) => {
                    self.named_attribute(&value, &self.context.program.symbols[name.0 as usize])?
                }
                Qualifier::Property(entity, property) => {
                    self.attribute(&self.cast(&value, *entity)?, *property)?
                }
                Qualifier::Group(entity) => Lowered::Value(self.cast(&value, *entity)?),
                Qualifier::Index(first, last) => {
                    let first = self.value(first)?;
                    let last = last.as_ref().map(|last| self.value(last)).transpose()?;
                    Lowered::Value(self.indexed(value, first, last)?)
                }
            };
        }
        Ok(lowered)
    }

    pub(super) fn cast(&self, value: &Value, to: ClassifierId) -> Result<Value, Refusal> {
        let is_kind = self.is_kind(value, to)?;
        Ok(if is_kind == Condition::FALSE {
            Value::nothing()
        } else if is_kind == value.defined {
            value.clone()
        } else {
            Value {
                operand: Operand::new(Term::Cast(value.operand.clone(), to), Type::Named(to)),
                defined: is_kind,
            }
        })
    }

    fn named_attribute(&mut self, value: &Value, name: &str) -> Result<Lowered, Refusal> {
        let model = self.typing.model;
        let mut meant = self
            .typing
            .attributes(&value.operand.of, name)
            .unwrap_or_else(|| self.typing.namesakes(name).to_vec());
        // A value that was cast may still be of its other types.
        if let (true, Term::Cast(whole, _)) = (meant.is_empty(), &*value.operand.term) {
            return self.named_attribute(&Value { operand: whole.clone(), ..value.clone() }, name);
        }
        let all = meant.clone();
        meant.retain(|&id| {
            !all.iter().any(|&other| other != id && self.typing.inherits(model[id].owner, model[other].owner))
        });
        let mut result = Lowered::Value(Value::nothing());
        for (position, &property) in meant.iter().rev().enumerate() {
            let owner = self.cast(value, model[property].owner)?;
            let of_owner = self.attribute(&owner, property)?;
            result =
                if position == 0 { of_owner } else { Lowered::choose(&owner.defined, of_owner, result)? };
        }
        Ok(result)
    }

    /// An attribute as the class of the value has it, which may derive it.
    pub(super) fn attribute(&mut self, owner: &Value, property: PropertyId) -> Result<Lowered, Refusal> {
        let model = self.typing.model;
        if owner.is_nothing() {
            return Ok(Lowered::Value(Value::nothing()));
        }
        let entity = match owner.operand.of {
            Type::Named(id) if self.typing.inherits(id, model[property].owner) => id,
            _ => model[property].owner,
        };
        let original = model.original(property);
        let mut result = self.as_declared(owner, model.redeclared_in(entity, property))?;
        let is_deriving = |&id: &PropertyId| {
            model.original(id) == original
                && matches!(model[id].role, Role::Derived(_))
                && !self.typing.inherits(entity, model[id].owner)
                && self.typing.can_be_both(entity, model[id].owner)
        };
        let mut derivations: Vec<_> =
            self.typing.redeclarations(original).iter().copied().filter(is_deriving).collect();
        derivations.sort_by_key(|&id| self.typing.lineage(model[id].owner).len());
        for derivation in derivations {
            let subtype = self.cast(owner, model[derivation].owner)?;
            result = Lowered::choose(&subtype.defined, self.as_declared(&subtype, derivation)?, result)?;
        }
        Ok(result)
    }

    fn as_declared(&mut self, owner: &Value, id: PropertyId) -> Result<Lowered, Refusal> {
        let model = self.typing.model;
        let property = &model[id];
        let of = Type::of(&property.value);
        if let Role::Derived(_) = property.role {
            let derivation = self.context.derivations.get(&id);
            let derivation = derivation.ok_or_else(|| {
                format!("the model does not say how `{}` is derived", property.express_name)
            })?;
            let frame = Frame { subject: owner.clone(), variables: Default::default() };
            let value =
                self.enter(&property.express_name, vec![owner.operand.of.clone()], frame, |this| {
                    this.lower(derivation)
                })?;
            let value = self.as_of_type(value, &of)?;
            return match value {
                Lowered::Value(value) => Ok(Lowered::Value(value.only_if(owner.defined.clone()))),
                other => Lowered::choose(&owner.defined, other, Lowered::Value(Value::nothing())),
            };
        }
        if property.value.aggregates.iter().any(|aggregate| aggregate.has_optional_elements) {
            return Err(format!("`{}` may have gaps", property.express_name));
        }
        let operand = Operand::new(Term::Property(owner.operand.clone(), model.original(id)), of);
        let is_always_there = !property.value.aggregates.is_empty() && !property.is_optional;
        Ok(Lowered::Value(if is_always_there {
            Value { operand, defined: owner.defined.clone() }
        } else {
            Value::uncertain(operand)
        }))
    }

    /// Refuses a value that a declared type would change: by dropping repeats, or by another first index.
    pub(super) fn as_of_type(&self, value: Lowered, declared: &Type) -> Result<Lowered, Refusal> {
        let is_changed = match (&*self.typing.forms(declared), &value) {
            (_, Lowered::Value(value)) if value.is_nothing() => false,
            ([Form::Aggregate(AggregateKind::Array, _)], _) => true,
            ([Form::Aggregate(AggregateKind::Set, _)], Lowered::Value(value)) => {
                self.kind_of(&value.operand.of) != AggregateKind::Set
            }
            ([Form::Aggregate(AggregateKind::Set, _)], Lowered::Members(members)) => members.len() > 1,
            _ => false,
        };
        match value {
            _ if is_changed => Err("it makes a set or an array of another aggregate".into()),
            Lowered::Item(name) => Ok(self.item(declared, &name).map_or(Lowered::Item(name), Lowered::Value)),
            other => Ok(other),
        }
    }

    fn indexed(&mut self, value: Value, first: Value, last: Option<Value>) -> Result<Value, Refusal> {
        let Some(members) = self.typing.members(&value.operand.of).filter(|_| last.is_none()) else {
            let last = last.unwrap_or_else(|| first.clone());
            let length = self.called(Call::Length, [(value.clone(), Sort::Text)], Type::INTEGER)?;
            let in_order =
                [&Operand::integer(1), &first.operand, &last.operand, &length.operand].map(Operand::clone);
            let is_within = in_order.windows(2).map(|pair| {
                Self::compared(Operator::LessOrEqual, Sort::Number, pair[0].clone(), pair[1].clone())
            });
            let is_within = Condition::all(is_within);
            let part = self.called(
                Call::Substring,
                [(value, Sort::Text), (first, Sort::Number), (last, Sort::Number)],
                Type::STRING,
            )?;
            return Ok(part.only_if(is_within));
        };
        if self.typing.overlap(&value.operand.of, &Type::STRING) {
            return Err("it indexes what may be a string or an aggregate".into());
        }
        let collection = self.narrowed(value, |form| matches!(form, Form::Aggregate(..)))?;
        let position = match self.first_index(&collection.operand)? {
            1 => self.of_sort(first, Sort::Number)?,
            start => {
                self.arithmetic(Operator::Subtract, first, Value::certain(Operand::integer(start - 1)))?
            }
        };
        Ok(Value::uncertain(Operand::new(Term::At(collection.operand, position.operand), members))
            .only_if(position.defined))
    }

    pub(super) fn first_index(&self, collection: &Operand) -> Result<i64, Refusal> {
        let model = self.typing.model;
        if !self
            .typing
            .forms(&collection.of)
            .iter()
            .any(|form| matches!(form, Form::Aggregate(AggregateKind::Array, _)))
        {
            return Ok(1);
        }
        let declared: Option<&Aggregate> = match (&*collection.term, &collection.of) {
            (_, &Type::Named(id)) if let Kind::Collection(component) = model[model.underlying(id)].kind => {
                model[component].value.aggregates.first()
            }
            (Term::Property(_, property), _) => model[*property].value.aggregates.first(),
            _ => None,
        };
        let lower = declared.and_then(|aggregate| aggregate.bounds.as_ref()?.0.number());
        lower.ok_or_else(|| "it indexes an array whose bounds are not at hand".into())
    }
}
