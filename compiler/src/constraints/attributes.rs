//! Lowers what may follow a value in a rule: an attribute, a group qualifier or an index.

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
    /// Applies the qualifiers that follow a value, from left to right. Those of an absent value give none.
    pub(super) fn qualified(
        &mut self,
        mut lowered: Lowered,
        qualifiers: &[Qualifier],
    ) -> Result<Lowered, Refusal> {
        for qualifier in qualifiers {
            let value = lowered.into_value()?;
            lowered = if value.is_nothing() {
                Lowered::Value(value)
            } else {
                self.qualified_once(value, qualifier)?
            };
        }
        Ok(lowered)
    }

    fn qualified_once(&mut self, value: Value, qualifier: &Qualifier) -> Result<Lowered, Refusal> {
        match qualifier {
            Qualifier::Attribute(name) => {
                self.named_attribute(&value, &self.context.program.symbols[name.0 as usize])
            }
            Qualifier::Property(entity, property) => self.attribute(&self.cast(&value, *entity)?, *property),
            Qualifier::Group(entity) => self.cast(&value, *entity).map(Lowered::Value),
            Qualifier::Index(first, last) => {
                let first = self.value(first)?;
                let last = last.as_ref().map(|last| self.value(last)).transpose()?;
                self.indexed(value, first, last).map(Lowered::Value)
            }
        }
    }

    /// Gives the value as one of the entity `to`. It is defined only where it is of that entity.
    pub(super) fn cast(&self, value: &Value, to: ClassifierId) -> Result<Value, Refusal> {
        let is_kind = self.is_kind(value, to)?;
        if is_kind == Condition::FALSE {
            return Ok(Value::nothing());
        }
        if is_kind == value.defined {
            return Ok(value.clone());
        }
        let operand = Operand::new(Term::Cast(value.operand.clone(), to), Type::Named(to));
        Ok(Value { operand, defined: is_kind })
    }

    /// Gives the attribute of this name, which may be another one for each entity that the value can be.
    fn named_attribute(&mut self, value: &Value, name: &str) -> Result<Lowered, Refusal> {
        let candidates = self.attributes_named(&value.operand.of, name);
        // A value that was cast may still be of its other types.
        if candidates.is_empty()
            && let Term::Cast(whole, _) = &*value.operand.term
        {
            return self.named_attribute(&Value { operand: whole.clone(), ..value.clone() }, name);
        }
        // The choice is built from its last branch outwards.
        let mut choice = None;
        for &property in candidates.iter().rev() {
            let owner = self.cast(value, self.typing.model[property].owner)?;
            let of_owner = self.attribute(&owner, property)?;
            choice = Some(match choice {
                None => of_owner,
                Some(otherwise) => Lowered::choose(&owner.defined, of_owner, otherwise)?,
            });
        }
        Ok(choice.unwrap_or_else(|| Lowered::Value(Value::nothing())))
    }

    /// Gives the attributes that a name can mean for a type. One of a supertype covers those of its subtypes.
    fn attributes_named(&self, of: &Type, name: &str) -> Vec<PropertyId> {
        let all = self.typing.attributes(of, name).unwrap_or_else(|| self.typing.all_named(name).to_vec());
        all.iter().copied().filter(|&id| !self.is_covered(id, &all)).collect()
    }

    fn is_covered(&self, id: PropertyId, others: &[PropertyId]) -> bool {
        let model = self.typing.model;
        others.iter().any(|&other| other != id && self.typing.inherits(model[id].owner, model[other].owner))
    }

    /// Gives an attribute as the class of the owner has it. A subtype may derive what its supertype stores.
    pub(super) fn attribute(&mut self, owner: &Value, property: PropertyId) -> Result<Lowered, Refusal> {
        let model = self.typing.model;
        if owner.is_nothing() {
            return Ok(Lowered::Value(Value::nothing()));
        }
        let entity = match owner.operand.of {
            Type::Named(id) if self.typing.inherits(id, model[property].owner) => id,
            _ => model[property].owner,
        };
        let mut result = self.as_declared(owner, model.redeclared_in(entity, property))?;
        for derivation in self.derivations_below(entity, model.original(property)) {
            let subtype = self.cast(owner, model[derivation].owner)?;
            result = Lowered::choose(&subtype.defined, self.as_declared(&subtype, derivation)?, result)?;
        }
        Ok(result)
    }

    /// Gives the redeclarations that derive an attribute for some instances of `entity`, the most special last.
    fn derivations_below(&self, entity: ClassifierId, original: PropertyId) -> Vec<PropertyId> {
        let model = self.typing.model;
        let is_deriving = |&id: &PropertyId| {
            model.original(id) == original
                && matches!(model[id].role, Role::Derived(_))
                && !self.typing.inherits(entity, model[id].owner)
                && self.typing.can_be_both(entity, model[id].owner)
        };
        let mut derivations: Vec<_> =
            self.typing.redeclarations(original).iter().copied().filter(is_deriving).collect();
        derivations.sort_by_key(|&id| self.typing.lineage(model[id].owner).len());
        derivations
    }

    fn as_declared(&mut self, owner: &Value, id: PropertyId) -> Result<Lowered, Refusal> {
        match self.typing.model[id].role {
            Role::Derived(_) => self.derived(owner, id),
            _ => self.stored(owner, id).map(Lowered::Value),
        }
    }

    /// Puts the expression of a derived attribute in its place.
    fn derived(&mut self, owner: &Value, id: PropertyId) -> Result<Lowered, Refusal> {
        let property = &self.typing.model[id];
        let Some(derivation) = self.context.derivations.get(&id) else {
            return Err(format!("the model does not say how `{}` is derived", property.express_name));
        };
        let frame = Frame { subject: owner.clone(), variables: Default::default() };
        let owner_type = vec![owner.operand.of.clone()];
        let value = self.enter(&property.express_name, owner_type, frame, |this| this.lower(derivation))?;
        match self.as_of_type(value, &Type::of(&property.value))? {
            Lowered::Value(value) => Ok(Lowered::Value(value.only_if(owner.defined.clone()))),
            other => Lowered::choose(&owner.defined, other, Lowered::Value(Value::nothing())),
        }
    }

    fn stored(&self, owner: &Value, id: PropertyId) -> Result<Value, Refusal> {
        let model = self.typing.model;
        let property = &model[id];
        if property.value.aggregates.iter().any(|aggregate| aggregate.has_optional_elements) {
            return Err(format!("`{}` may have gaps", property.express_name));
        }
        let term = Term::Property(owner.operand.clone(), model.original(id));
        let operand = Operand::new(term, Type::of(&property.value));
        // A mandatory aggregate that has no element is empty, and not absent.
        let is_always_there = !property.value.aggregates.is_empty() && !property.is_optional;
        Ok(if is_always_there {
            Value { operand, defined: owner.defined.clone() }
        } else {
            Value::uncertain(operand)
        })
    }

    /// Gives a value as one of a declared type, unless that would change it.
    pub(super) fn as_of_type(&self, value: Lowered, declared: &Type) -> Result<Lowered, Refusal> {
        if self.is_changed_by(&value, declared) {
            return Err("it makes a set or an array of another aggregate".into());
        }
        let Lowered::Item(name) = value else { return Ok(value) };
        Ok(self.item(declared, &name).map_or(Lowered::Item(name), Lowered::Value))
    }

    /// A set drops repeats, and an array may have another first index.
    fn is_changed_by(&self, value: &Lowered, declared: &Type) -> bool {
        match (&*self.typing.forms(declared), value) {
            (_, Lowered::Value(value)) if value.is_nothing() => false,
            ([Form::Aggregate(AggregateKind::Array, _)], _) => true,
            ([Form::Aggregate(AggregateKind::Set, _)], Lowered::Value(value)) => {
                self.kind_of(&value.operand.of) != AggregateKind::Set
            }
            ([Form::Aggregate(AggregateKind::Set, _)], Lowered::Members(members)) => members.len() > 1,
            _ => false,
        }
    }

    /// One index takes a member of an aggregate, or a letter of a string. Two take a part of a string.
    fn indexed(&mut self, value: Value, first: Value, last: Option<Value>) -> Result<Value, Refusal> {
        match (self.typing.members(&value.operand.of), last) {
            (Some(members), None) => self.member_at(value, first, members),
            (None, None) => self.substring(value, first.clone(), first),
            (_, Some(last)) => self.substring(value, first, last),
        }
    }

    /// The part is defined only where `1 <= first <= last <= length`.
    fn substring(&mut self, text: Value, first: Value, last: Value) -> Result<Value, Refusal> {
        let length = self.called(Call::Length, [(text.clone(), Sort::Text)], Type::INTEGER)?;
        let ascending =
            [&Operand::integer(1), &first.operand, &last.operand, &length.operand].map(Operand::clone);
        let in_order = |pair: &[Operand]| {
            Self::compared(Operator::LessOrEqual, Sort::Number, pair[0].clone(), pair[1].clone())
        };
        let is_within = Condition::all(ascending.windows(2).map(in_order));
        let arguments = [(text, Sort::Text), (first, Sort::Number), (last, Sort::Number)];
        Ok(self.called(Call::Substring, arguments, Type::STRING)?.only_if(is_within))
    }

    fn member_at(&mut self, value: Value, index: Value, members: Type) -> Result<Value, Refusal> {
        if self.typing.overlap(&value.operand.of, &Type::STRING) {
            return Err("it indexes what may be a string or an aggregate".into());
        }
        let collection = self.narrowed(value, |form| matches!(form, Form::Aggregate(..)))?;
        // Both targets count from 1.
        let position = match self.first_index(&collection.operand)? {
            1 => self.of_sort(index, Sort::Number)?,
            start => {
                self.arithmetic(Operator::Subtract, index, Value::certain(Operand::integer(start - 1)))?
            }
        };
        let member = Operand::new(Term::At(collection.operand, position.operand), members);
        Ok(Value::uncertain(member).only_if(position.defined))
    }

    /// Gives the index of the first member, which is 1 for all but an array.
    pub(super) fn first_index(&self, collection: &Operand) -> Result<i64, Refusal> {
        let is_array = |form: &Form| matches!(form, Form::Aggregate(AggregateKind::Array, _));
        if !self.typing.forms(&collection.of).iter().any(is_array) {
            return Ok(1);
        }
        let lower = self.declaration(collection).and_then(|aggregate| aggregate.bounds.as_ref()?.0.number());
        lower.ok_or_else(|| "it indexes an array whose bounds are not at hand".into())
    }

    /// Finds the aggregate that a collection is declared as, by its named type or else by its attribute.
    fn declaration(&self, collection: &Operand) -> Option<&Aggregate> {
        let model = self.typing.model;
        if let Type::Named(id) = collection.of
            && let Kind::Collection(component) = model[model.underlying(id)].kind
        {
            return model[component].value.aggregates.first();
        }
        let Term::Property(_, property) = &*collection.term else { return None };
        model[*property].value.aggregates.first()
    }
}
