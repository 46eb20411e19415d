//! The types of operators, by clause 12 of ISO 10303-11.

use tenon_model::rules::{
    Expr, Operator, UnaryOperator,
    types::{Form, Type},
};

use super::{Checker, Typed};

impl Checker<'_, '_> {
    pub(super) fn unary(&mut self, operator: UnaryOperator, operand: &Expr) -> Typed {
        let operand = self.expression(operand);
        let (wanted, place) = match operator {
            UnaryOperator::Not => (Type::LOGICAL, "NOT"),
            UnaryOperator::Plus | UnaryOperator::Minus => (Type::NUMBER, "a sign"),
        };
        self.expect(&operand, &wanted, place, None);
        Typed { is_widest: operand.is_widest, ..self.typed(wanted) }
    }

    pub(super) fn operation(&mut self, operator: Operator, left: &Typed, right: &Typed) -> Type {
        self.result(operator, &left.of, &right.of).unwrap_or_else(|| {
            let [first, second] = [left, right].map(|operand| self.typing.text(&operand.of));
            let message = match operator {
                Operator::Equal | Operator::NotEqual | Operator::Same | Operator::NotSame => {
                    format!("{first} is never equal to {second}")
                }
                Operator::In if self.typing.members(&right.of).is_some() => {
                    format!("{first} is never in {second}")
                }
                _ => format!("`{}` does not apply to {first} and {second}", operator.text()),
            };
            self.mismatch(self.span, message, &[left, right]);
            Type::Unknown
        })
    }

    /// None if no values of these types can stand on its sides.
    fn result(&self, operator: Operator, left: &Type, right: &Type) -> Option<Type> {
        use Operator::*;
        let typing = &self.typing;
        let both = |of: Type| (typing.overlap(left, &of) && typing.overlap(right, &of)).then_some(of);
        let truth = |is_possible: bool| is_possible.then_some(Type::LOGICAL);
        let is_ordered = |form: &Form| match form {
            Form::Entity(_) => false,
            Form::Aggregate(..) => matches!(operator, LessOrEqual | GreaterOrEqual),
            _ => true,
        };
        match operator {
            And | Or | Xor => both(Type::LOGICAL),
            Equal | NotEqual | Same | NotSame => truth(typing.overlap(left, right)),
            Less | LessOrEqual | Greater | GreaterOrEqual => truth(
                typing.overlap(left, right)
                    && typing.can_be(left, is_ordered)
                    && typing.can_be(right, is_ordered),
            ),
            In => truth(typing.overlap(left, &typing.members(right)?)),
            Like => truth(both(Type::STRING).is_some()),
            Divide | Power => both(Type::NUMBER),
            Div | Mod => both(Type::INTEGER),
            Combine => both(Type::AnyEntity).and_then(|_| Type::one_of([left.clone(), right.clone()])),
            Add | Subtract | Multiply if *left == Type::Unknown && *right == Type::Unknown => {
                Some(Type::Unknown)
            }
            Add => {
                let plain = [Type::NUMBER, Type::STRING, Type::BINARY].map(both);
                Type::one_of(
                    plain.into_iter().chain([self.union(left, right), self.union(right, left)]).flatten(),
                )
            }
            Subtract | Multiply => {
                let members = typing.members(left).filter(|members| {
                    typing.overlap(left, right) || (operator == Subtract && typing.overlap(members, right))
                });
                let rest = members.map(|members| Type::aggregate(self.kind_of(left), members));
                Type::one_of(both(Type::NUMBER).into_iter().chain(rest))
            }
        }
    }

    /// An aggregate with one more member, or with those of another.
    fn union(&self, whole: &Type, added: &Type) -> Option<Type> {
        let typing = &self.typing;
        let members = typing.members(whole)?;
        // Schemas gather instances of unrelated entities in this way.
        let is_entity = |of: &Type| typing.overlap(of, &Type::AnyEntity);
        let fits = |new: &Type| typing.overlap(&members, new) || (is_entity(&members) && is_entity(new));
        let new = Type::one_of(typing.members(added).into_iter().chain([added.clone()]).filter(fits))?;
        Some(Type::aggregate(self.kind_of(whole), Type::one_of([members.clone(), new])?))
    }
}
