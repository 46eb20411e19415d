//! What an expression becomes.

use tenon_model::{AggregateKind, ClassifierId, rules::types::Type};

use super::{
    ILL_TYPED, Refusal,
    term::{Condition, Operand, Term},
};

#[derive(Clone)]
pub(super) enum Lowered {
    Value(Value),
    Truth(Truth),
    /// A value of whichever enumeration it is compared with, by its EXPRESS name.
    Item(String),
    /// A string that names a type.
    TypeName(ClassifierId),
    /// TYPEOF of a value.
    TypeNames(Value),
    /// Members that are written out, each with the condition under which it is one.
    Members(Vec<(Lowered, Condition)>),
}

#[derive(Clone)]
pub(super) struct Value {
    pub operand: Operand,
    /// Whether it is not `?`.
    pub defined: Condition,
}

/// A logical value. Where neither holds it is UNKNOWN.
#[derive(Clone)]
pub(super) struct Truth {
    pub yes: Condition,
    pub no: Condition,
}

impl Value {
    pub fn certain(operand: Operand) -> Self {
        Self { operand, defined: Condition::TRUE }
    }

    /// For a term of which the target can tell whether it has a value.
    pub fn uncertain(operand: Operand) -> Self {
        Self { defined: Condition::Defined(operand.clone()), operand }
    }

    pub fn nothing() -> Self {
        Self { operand: Operand::new(Term::Nothing, Type::Unknown), defined: Condition::FALSE }
    }

    /// A term that has a value where all of `parts` have one.
    pub fn of_parts<'a>(term: Term, of: Type, parts: impl IntoIterator<Item = &'a Self>) -> Self {
        let defined = Condition::all(parts.into_iter().map(|part| part.defined.clone()));
        if defined == Condition::FALSE {
            Self::nothing()
        } else {
            Self { operand: Operand::new(term, of), defined }
        }
    }

    /// The same, with no value unless `condition` holds.
    pub fn only_if(self, condition: Condition) -> Self {
        Self { defined: Condition::all([self.defined, condition]), ..self }
    }

    pub fn is_nothing(&self) -> bool {
        self.defined == Condition::FALSE
    }
}

impl Truth {
    pub const UNKNOWN: Self = Self { yes: Condition::FALSE, no: Condition::FALSE };

    /// One that is never UNKNOWN.
    pub fn of(holds: Condition) -> Self {
        Self { no: !holds.clone(), yes: holds }
    }

    /// The same, but UNKNOWN unless `condition` holds.
    pub fn only_if(self, condition: Condition) -> Self {
        Self { yes: Condition::all([condition.clone(), self.yes]), no: Condition::all([condition, self.no]) }
    }

    pub fn and(self, other: Self) -> Self {
        Self { yes: Condition::all([self.yes, other.yes]), no: Condition::any([self.no, other.no]) }
    }

    pub fn or(self, other: Self) -> Self {
        !(!self).and(!other)
    }

    pub fn xor(self, other: Self) -> Self {
        self.clone().or(other.clone()).and(!self.and(other))
    }

    pub fn is_known(&self) -> Condition {
        if self.no == !self.yes.clone() {
            Condition::TRUE
        } else {
            Condition::any([self.yes.clone(), self.no.clone()])
        }
    }
}

impl std::ops::Not for Truth {
    type Output = Self;

    fn not(self) -> Self {
        Self { yes: self.no, no: self.yes }
    }
}

impl Lowered {
    pub fn into_value(self) -> Result<Value, Refusal> {
        match self {
            Self::Value(value) => Ok(value),
            Self::Truth(truth) => {
                let [yes, no] = [true, false].map(|truth| Operand::new(Term::Truth(truth), Type::BOOLEAN));
                Ok(Value {
                    defined: truth.is_known(),
                    operand: Operand::new(Term::If(truth.yes, yes, no), Type::BOOLEAN),
                })
            }
            Self::Members(members) => {
                let mut operands = Vec::new();
                let mut defined = Vec::new();
                for (member, condition) in members {
                    let member = member.into_value()?;
                    if condition != Condition::TRUE || matches!(member.operand.of, Type::Aggregate(..)) {
                        return Err("it builds an aggregate of aggregates, or of types".into());
                    }
                    operands.push(member.operand);
                    defined.push(member.defined);
                }
                if Condition::all(defined) != Condition::TRUE {
                    return Err("it builds an aggregate of values that may be absent".into());
                }
                let of =
                    Type::one_of(operands.iter().map(|operand| operand.of.clone())).unwrap_or(Type::Unknown);
                Ok(Value::certain(Operand::new(
                    Term::List(operands),
                    Type::aggregate(AggregateKind::List, of),
                )))
            }
            Self::Item(name) => Err(format!("it does not say of which enumeration `{name}` is")),
            Self::TypeName(_) | Self::TypeNames(_) => Err("it computes with the names of types".into()),
        }
    }

    pub fn into_truth(self) -> Result<Truth, Refusal> {
        match self {
            Self::Truth(truth) => Ok(truth),
            Self::Value(value) if value.is_nothing() => Ok(Truth::UNKNOWN),
            Self::Value(Value { operand, .. }) => {
                Ok(Truth { yes: Condition::Is(operand.clone(), true), no: Condition::Is(operand, false) })
            }
            _ => Err(ILL_TYPED.into()),
        }
    }

    /// `then` where a condition holds, and `otherwise` where it does not.
    pub fn choose(condition: &Condition, then: Self, otherwise: Self) -> Result<Self, Refusal> {
        if let Condition::Constant(truth) = *condition {
            return Ok(if truth { then } else { otherwise });
        }
        if matches!(then, Self::Truth(_)) || matches!(otherwise, Self::Truth(_)) {
            let (then, otherwise) = (then.into_truth()?, otherwise.into_truth()?);
            let yes = condition.choose(then.yes, otherwise.yes);
            return Ok(Self::Truth(Truth { yes, no: condition.choose(then.no, otherwise.no) }));
        }
        let (then, otherwise) = (then.into_value()?, otherwise.into_value()?);
        let defined = condition.choose(then.defined.clone(), otherwise.defined.clone());
        let types = [&then, &otherwise]
            .into_iter()
            .filter(|value| !value.is_nothing())
            .map(|value| value.operand.of.clone());
        let Some(of) = Type::one_of(types) else { return Ok(Self::Value(Value::nothing())) };
        if then.operand == otherwise.operand || (otherwise.is_nothing() && then.defined == defined) {
            return Ok(Self::Value(Value { defined, ..then }));
        }
        let term = Term::If(condition.clone(), then.operand, otherwise.operand);
        Ok(Self::Value(Value { operand: Operand::new(term, of), defined }))
    }
}
