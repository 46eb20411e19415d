//! Comparisons, membership and tests of type.

use tenon_model::{
    ClassifierId, Kind, Primitive,
    rules::{
        Operator,
        types::{Form, Type},
    },
};

use super::{
    ILL_TYPED, Lowering, Refusal,
    lowered::{Lowered, Truth, Value},
    term::{Condition, Operand, Sort, Term},
};

pub(super) const BY_VALUE: &str = "it compares instances by their values";

impl Lowering<'_> {
    pub(super) fn compare(
        &mut self,
        operator: Operator,
        left: Lowered,
        right: Lowered,
    ) -> Result<Truth, Refusal> {
        use Operator::*;
        match (operator, left, right) {
            (NotEqual, left, right) => Ok(!self.compare(Equal, left, right)?),
            (NotSame, left, right) => Ok(!self.compare(Same, left, right)?),
            (In, name, Lowered::TypeNames(value)) => Ok(Truth::of(self.has_type_name(&value, &name)?)),
            (In, wanted, Lowered::Members(members)) => {
                let is_there =
                    if let Lowered::Value(value) = &wanted { value.defined.clone() } else { Condition::TRUE };
                let mut truth = Truth::of(Condition::FALSE);
                for (member, condition) in members {
                    truth = truth.or(Truth::of(condition).and(self.compare(Same, wanted.clone(), member)?));
                }
                Ok(truth.only_if(is_there))
            }
            (In, wanted, collection) => {
                let collection =
                    self.narrowed(collection.into_value()?, |form| matches!(form, Form::Aggregate(..)))?;
                if collection.is_nothing() {
                    return Ok(Truth::UNKNOWN);
                }
                let is_there =
                    if let Lowered::Value(value) = &wanted { value.defined.clone() } else { Condition::TRUE };
                let (variable, member) = self.member_of(&collection.operand)?;
                let is_it = self.compare(Same, Lowered::Value(member), wanted)?.yes;
                let is_known = Condition::all([is_there, collection.defined]);
                Ok(Truth::of(Self::some(variable, &collection.operand, is_it)).only_if(is_known))
            }
            (Equal | Same, Lowered::TypeNames(left), Lowered::TypeNames(right)) => {
                let alike = Condition::SameType(left.operand.clone(), right.operand.clone());
                let is_told = |value: &Value| {
                    self.is_select(&value.operand.of) || self.sort(&value.operand.of) == Ok(Sort::Identity)
                };
                if !(is_told(&left) && is_told(&right)) {
                    return Err("it compares the types of simple values".into());
                }
                Ok(Truth::of(
                    left.defined.choose(Condition::all([right.defined.clone(), alike]), !right.defined),
                ))
            }
            (Equal | Same, Lowered::Value(value), Lowered::Item(name))
            | (Equal | Same, Lowered::Item(name), Lowered::Value(value)) => self.is_item(value, &name),
            (Equal | Same, left, right) if self.is_logical(&left) || self.is_logical(&right) => {
                self.same_truth(left, right)
            }
            (_, left, right) if self.is_logical(&left) || self.is_logical(&right) => {
                Err("it orders logical values".into())
            }
            (_, left, right) => self.compare_values(operator, left.into_value()?, right.into_value()?),
        }
    }

    fn is_logical(&self, lowered: &Lowered) -> bool {
        let is_truth = |form: &Form| matches!(form, Form::Simple(Primitive::Boolean | Primitive::Logical));
        match lowered {
            Lowered::Value(value) => self.typing.forms(&value.operand.of).iter().all(is_truth),
            other => matches!(other, Lowered::Truth(_)),
        }
    }

    /// UNKNOWN equals UNKNOWN, and `?` nothing.
    fn same_truth(&self, left: Lowered, right: Lowered) -> Result<Truth, Refusal> {
        let defined = |side: &Lowered| {
            if let Lowered::Value(value) = side { value.defined.clone() } else { Condition::TRUE }
        };
        let is_known = Condition::all([defined(&left), defined(&right)]);
        let (left, right) = (left.into_truth()?, right.into_truth()?);
        let unknown = Condition::all([!left.is_known(), !right.is_known()]);
        let alike = Condition::any([
            Condition::all([left.yes, right.yes]),
            Condition::all([left.no, right.no]),
            unknown,
        ]);
        Ok(Truth::of(alike).only_if(is_known))
    }

    /// Values of enumerations are equal by their names.
    fn is_item(&mut self, value: Value, name: &str) -> Result<Truth, Refusal> {
        match self.item(&value.operand.of, name) {
            Some(item) => self.compare_values(Operator::Equal, value, item),
            None => Ok(Truth::of(Condition::FALSE).only_if(value.defined)),
        }
    }

    fn compare_values(&mut self, operator: Operator, left: Value, right: Value) -> Result<Truth, Refusal> {
        if left.is_nothing() || right.is_nothing() {
            return Ok(Truth::UNKNOWN);
        }
        let is_equality = matches!(operator, Operator::Equal | Operator::Same);
        let is_enumeration = |value: &Value| {
            self.typing.forms(&value.operand.of).iter().any(|form| matches!(form, Form::Enumeration(_)))
        };
        if let Term::Item(id, name) = &*right.operand.term
            && is_equality
            && !self.typing.overlap(&left.operand.of, &right.operand.of)
        {
            let literals = self.typing.model.literals(*id);
            let literal = literals.iter().find(|literal| literal.name == *name).ok_or(ILL_TYPED)?;
            return self.is_item(left, &literal.express_name);
        }
        let sort = self.sort(&left.operand.of).or_else(|_| self.sort(&right.operand.of))?;
        let is_of_objects = matches!(sort, Sort::Identity | Sort::Content);
        if !is_equality && (is_of_objects || is_enumeration(&left) || is_enumeration(&right)) {
            return Err("it orders enumerations or instances".into());
        }
        if is_of_objects && operator == Operator::Equal {
            return Err(BY_VALUE.into());
        }
        let both =
            |left: &Value, right: &Value| Condition::all([left.defined.clone(), right.defined.clone()]);
        let are_there = both(&left, &right);
        // A string is no value of an enumeration, whatever it spells.
        let is_like = |form: &Form, other: &Value| {
            self.sort_of_form(form) == Some(sort)
                && (sort != Sort::Text
                    || self.typing.can_be(&other.operand.of, |its| {
                        std::mem::discriminant(its) == std::mem::discriminant(form)
                    }))
        };
        let narrow_left = self.narrowed(left.clone(), |form| is_like(form, &right))?;
        let narrow_right = self.narrowed(right, |form| is_like(form, &left))?;
        let are_alike = both(&narrow_left, &narrow_right);
        let operator = if is_equality { Operator::Equal } else { operator };
        let holds = Self::compared(operator, sort, narrow_left.operand, narrow_right.operand);
        Ok(if is_equality && are_alike != are_there {
            Truth::of(Condition::all([are_alike, holds])).only_if(are_there)
        } else {
            Truth::of(holds).only_if(are_alike)
        })
    }

    /// A comparison, in its plainest form.
    pub(super) fn compared(operator: Operator, sort: Sort, left: Operand, right: Operand) -> Condition {
        let number = |operand: &Operand| {
            if let Term::Number(number) = &*operand.term { number.parse::<f64>().ok() } else { None }
        };
        if let (Some(left), Some(right)) = (number(&left), number(&right)) {
            return Condition::Constant(match operator {
                Operator::Less => left < right,
                Operator::LessOrEqual => left <= right,
                Operator::Greater => left > right,
                Operator::GreaterOrEqual => left >= right,
                _ => left == right,
            });
        }
        if let Term::Size(counted) = &*left.term
            && let Term::Select(variable, source, condition) = &*counted.term
        {
            let some = Self::some(*variable, source, condition.clone());
            match (operator, number(&right)) {
                (Operator::Equal, Some(0.0)) => return !some,
                (Operator::Greater, Some(0.0)) | (Operator::GreaterOrEqual, Some(1.0)) => return some,
                _ => {}
            }
        }
        Condition::Compare(operator, sort, left, right)
    }

    fn sort_of_form(&self, form: &Form) -> Option<Sort> {
        match *form {
            Form::Simple(primitive) if primitive.is_numeric() => Some(Sort::Number),
            Form::Simple(Primitive::String | Primitive::Boolean) | Form::Enumeration(_) => Some(Sort::Text),
            Form::Entity(Some(entity)) if !self.typing.model[entity].has_identity() => Some(Sort::Content),
            Form::Entity(_) => Some(Sort::Identity),
            _ => None,
        }
    }

    /// How all values of a type are compared.
    pub(super) fn sort(&self, of: &Type) -> Result<Sort, Refusal> {
        if matches!(of, Type::Iso(_)) && self.typing.forms(of).contains(&Form::Unknown) {
            return Ok(Sort::Content);
        }
        let forms = self.typing.forms(of);
        let mut sorts = forms.iter().map(|form| self.sort_of_form(form));
        let first = sorts.next().flatten().filter(|&first| sorts.all(|sort| sort == Some(first)));
        first.ok_or_else(|| format!("it compares values of {}", self.typing.text(of)))
    }

    pub(super) fn of_sort(&self, value: Value, sort: Sort) -> Result<Value, Refusal> {
        self.narrowed(value, |form| self.sort_of_form(form) == Some(sort))
    }

    /// A value that is there only where it has a form that passes `test`.
    pub(super) fn narrowed(&self, value: Value, test: impl Fn(&Form) -> bool) -> Result<Value, Refusal> {
        let passes =
            |of: &Type| self.typing.forms(of).iter().all(|form| *form == Form::Unknown || test(form));
        let of = &value.operand.of;
        if passes(of) {
            return Ok(value);
        }
        if !self.typing.can_be(of, &test) {
            return Ok(Value::nothing());
        }
        let (Type::Named(select), true) = (of, self.is_select(of)) else {
            return Err("it has a value of several sorts".into());
        };
        let mut kinds = self.typing.model.alternatives(*select);
        kinds.retain(|&id| passes(&Type::Named(id)));
        let is_one = Condition::any(kinds.iter().map(|&id| Condition::IsKind(value.operand.clone(), id)));
        let operand = match kinds[..] {
            [only] => Operand::new(Term::Cast(value.operand, only), Type::Named(only)),
            _ => Operand {
                of: Type::one_of(kinds.into_iter().map(Type::Named)).ok_or(ILL_TYPED)?,
                ..value.operand
            },
        };
        Ok(Value { operand, defined: Condition::all([value.defined, is_one]) })
    }

    fn is_select(&self, of: &Type) -> bool {
        let model = self.typing.model;
        matches!(*of, Type::Named(id) if matches!(model[model.underlying(id)].kind, Kind::Union(_)))
    }

    pub(super) fn has_type_name(&self, value: &Value, name: &Lowered) -> Result<Condition, Refusal> {
        match name {
            Lowered::TypeName(id) => self.is_kind(value, *id),
            // A string with a dot that was not resolved names nothing.
            Lowered::Value(name) if matches!(&*name.operand.term, Term::Text(text) if text.contains('.')) => {
                Ok(Condition::FALSE)
            }
            _ => Err("it looks for a simple type or a computed name in TYPEOF".into()),
        }
    }

    pub(super) fn is_kind(&self, value: &Value, wanted: ClassifierId) -> Result<Condition, Refusal> {
        let model = self.typing.model;
        let of = &value.operand.of;
        if self.is_select(&Type::Named(wanted)) {
            let each =
                model.alternatives(wanted).into_iter().map(|alternative| self.is_kind(value, alternative));
            return Ok(Condition::any(each.collect::<Result<Vec<_>, _>>()?));
        }
        if value.is_nothing()
            || (model[wanted].is_entity()
                && !self.typing.overlap(of, &Type::Named(wanted))
                && !matches!(of, Type::Iso(_)))
        {
            return Ok(Condition::FALSE);
        }
        let is_told = match (of, &*value.operand.term) {
            (Type::Named(id), _) if self.typing.inherits(*id, wanted) => return Ok(value.defined.clone()),
            (Type::Named(id), term) if !model[*id].is_entity() && !self.is_select(of) => {
                matches!(term, Term::Cast(..))
            }
            (Type::Simple(_) | Type::Aggregate(..), _) => false,
            _ => true,
        };
        Ok(if is_told { Condition::IsKind(value.operand.clone(), wanted) } else { Condition::FALSE })
    }
}
