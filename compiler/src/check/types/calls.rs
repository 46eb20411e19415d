//! The types of calls: of declared and built-in functions, and of constructors.

use tenon_base::{Diagnostic, diagnostic::codes};
use tenon_model::{
    AggregateKind, ClassifierId,
    rules::{
        AlgorithmId, BuiltIn, Expr, Shape, Symbol,
        types::{Form, Type},
    },
};

use super::{Checker, Typed};

impl Checker<'_, '_> {
    pub(super) fn call(&mut self, id: AlgorithmId, arguments: &[Expr]) -> Typed {
        let callee = &self.program.algorithms[id.0 as usize];
        let mut labelled: Vec<(Symbol, Typed)> = Vec::new();
        for (position, (argument, (shape, is_var))) in arguments.iter().zip(&callee.parameters).enumerate() {
            let value = self.expression(argument);
            let place = format!("parameter {} of `{}`", position + 1, callee.name);
            self.expect(&value, &Type::of_shape(shape), &place, Some(callee.variable_spans[position]));
            if *is_var && !is_variable(argument) {
                let message = format!("{place} is VAR, and this is no variable");
                self.report(value.span, Diagnostic::warning(&codes::TYPE_MISMATCH, message));
            }
            let Some((label, of)) = self.bind(shape, &value.of) else { continue };
            let value = Typed { of, declared: None, ..value };
            let earlier = labelled.iter().find(|(known, _)| *known == label).map(|(_, earlier)| earlier);
            if let Some(earlier) = earlier.filter(|earlier| !self.typing.overlap(&earlier.of, &value.of)) {
                let [first, second] = [earlier, &value].map(|one| self.typing.text(&one.of));
                let name = &self.program.symbols[label.0 as usize];
                self.mismatch(
                    value.span,
                    format!("GENERIC:{name} is {first} already, and this is {second}"),
                    &[earlier],
                );
            }
            labelled.push((label, value));
        }
        Typed { declared: Some(callee.result_span), ..self.typed(substituted(&callee.result, &labelled)) }
    }

    /// The label within a parameter's type, with the type that an argument gives it.
    fn bind(&self, parameter: &Shape, argument: &Type) -> Option<(Symbol, Type)> {
        match parameter {
            Shape::Generic(_, label) => Some(((*label)?, argument.clone())),
            Shape::Aggregate(_, _, members) => self.bind(members, &self.typing.members(argument)?),
            _ => None,
        }
    }

    /// The arguments are the attributes that the entity declares, or all that it has.
    pub(super) fn construct(&mut self, entity: ClassifierId, arguments: &[Expr]) -> Type {
        let model = self.typing.model;
        let stored: Vec<_> = model.stored_properties(entity).collect();
        for (argument, &property) in arguments.iter().rev().zip(stored.iter().rev()) {
            let value = self.expression(argument);
            let place = format!("`{}` of {}", model[property].express_name, model[entity].express_name);
            self.expect(&value, &Type::of(&model[property].value), &place, Some(self.declaration(property)));
        }
        Type::Named(entity)
    }

    /// Clauses 15 and 16 of ISO 10303-11. The resolver has checked the number of arguments.
    pub(super) fn built_in(&mut self, function: BuiltIn, arguments: &[Expr]) -> Type {
        use BuiltIn::*;
        let values: Vec<_> = arguments.iter().map(|argument| self.expression(argument)).collect();
        let place = function.name().to_ascii_uppercase();
        let names = || Type::aggregate(AggregateKind::Set, Type::STRING);
        let mut members = || self.expect_aggregate(&values[0], &place);
        let (wanted, result) = match function {
            Abs => (vec![Type::NUMBER], Type::NUMBER),
            Acos | Asin | Cos | Exp | Log | Log10 | Log2 | Sin | Sqrt | Tan => {
                (vec![Type::NUMBER], Type::REAL)
            }
            Atan => (vec![Type::NUMBER, Type::NUMBER], Type::REAL),
            BLength => (vec![Type::BINARY], Type::INTEGER),
            Length => (vec![Type::STRING], Type::INTEGER),
            Odd => (vec![Type::INTEGER], Type::LOGICAL),
            Format => (vec![Type::NUMBER, Type::STRING], Type::STRING),
            Value => (vec![Type::STRING], Type::NUMBER),
            Exists => (Vec::new(), Type::BOOLEAN),
            TypeOf => (Vec::new(), names()),
            RolesOf => (vec![Type::AnyEntity], names()),
            HiBound | HiIndex | LoBound | LoIndex | SizeOf => {
                members();
                (Vec::new(), Type::INTEGER)
            }
            ValueUnique => {
                members();
                (Vec::new(), Type::LOGICAL)
            }
            ValueIn => (vec![Type::Unknown, members()], Type::LOGICAL),
            Insert => (vec![Type::Unknown, members(), Type::INTEGER], Type::Unknown),
            Remove => {
                members();
                (vec![Type::Unknown, Type::INTEGER], Type::Unknown)
            }
            Nvl => {
                let either = Type::one_of(values.iter().map(|value| value.of.clone()));
                // Two entities may have a supertype in common.
                let is_entity =
                    self.typing.forms(&values[0].of).iter().all(|form| matches!(form, Form::Entity(_)));
                let is_number = self
                    .typing
                    .forms(&values[0].of)
                    .iter()
                    .all(|form| matches!(form, Form::Simple(simple) if simple.is_numeric()));
                let substitute = if is_entity {
                    Type::AnyEntity
                } else if is_number {
                    Type::NUMBER
                } else {
                    values[0].of.clone()
                };
                (vec![Type::Unknown, substitute], either.unwrap_or(Type::Unknown))
            }
            UsedIn => {
                let users = if let Expr::Role(entity, _) = arguments[1].bare() {
                    Type::Named(*entity)
                } else {
                    Type::AnyEntity
                };
                (vec![Type::AnyEntity, Type::STRING], Type::aggregate(AggregateKind::Bag, users))
            }
        };
        for (value, wanted) in values.iter().zip(&wanted) {
            self.expect(value, wanted, &place, None);
        }
        result
    }
}

fn is_variable(expression: &Expr) -> bool {
    match expression.bare() {
        Expr::Variable(_) => true,
        Expr::Qualified(base, _) => is_variable(base),
        _ => false,
    }
}

/// A result's type, with what the arguments gave its label.
fn substituted(result: &Shape, labelled: &[(Symbol, Typed)]) -> Type {
    match result {
        Shape::Generic(_, Some(label)) => {
            let given =
                labelled.iter().filter(|(known, _)| known == label).map(|(_, value)| value.of.clone());
            Type::one_of(given).unwrap_or_else(|| Type::of_shape(result))
        }
        Shape::Aggregate(kind, _, members) => Type::aggregate(*kind, substituted(members, labelled)),
        _ => Type::of_shape(result),
    }
}
