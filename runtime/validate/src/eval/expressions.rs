//! Expressions.

use tenon_model::{
    AggregateKind, ClassifierId,
    rules::{BuiltIn, Expr, Literal, Operator, Qualifier, UnaryOperator, Variable},
};
use tenon_step::Logical;

use super::{
    CacheKey, Evaluator, Halt, Outcome, measures,
    value::{Aggregate, Data, Text, Typing, Value},
};

impl<'a> Evaluator<'a> {
    #[inline]
    pub fn value(&mut self, expression: &'a Expr) -> Outcome<Value<'a>> {
        Ok(match expression {
            Expr::Literal(literal) => constant(literal),
            Expr::SelfValue => self.frame.self_value.clone(),
            Expr::Variable(variable) => self.variable(*variable).clone(),
            Expr::TypeName(id) => Data::TypeName(*id).into(),
            Expr::Item(defined, name) => Value {
                data: Data::Enumeration(&self.schema.upper_symbols[name.0 as usize]),
                typing: defined.map(Typing::plain),
            },
            _ => return self.descend(|evaluator| evaluator.compound(expression)),
        })
    }

    fn compound(&mut self, expression: &'a Expr) -> Outcome<Value<'a>> {
        match expression {
            Expr::Attribute(property) => {
                self.attribute(&self.frame.self_value.clone(), |class| class.access(*property))
            }
            Expr::Qualified(base, qualifiers) => {
                let mut value = self.value(base)?;
                for qualifier in qualifiers {
                    value = self.qualified(value, qualifier)?;
                }
                Ok(value)
            }
            Expr::Operation(first, rest) => self.operation(first, rest),
            Expr::BuiltIn(function, arguments) => self.built_in(*function, arguments),
            Expr::Call(function, arguments) => self.call(*function, arguments),
            Expr::Construct(entity, arguments) => self.construct(*entity, arguments),
            Expr::Unary(operator, operand) => Ok(unary(*operator, self.value(operand)?)),
            Expr::Interval(operands, [first, second]) => {
                let low = self.value(&operands[0])?;
                let middle = self.value(&operands[1])?;
                let high = self.value(&operands[2])?;
                let is_known = low.exists() && high.exists();
                let truth = self.compare(*first, &low, &middle)? & self.compare(*second, &middle, &high)?;
                Ok(if is_known { truth } else { Logical::Unknown }.into())
            }
            Expr::Aggregate(elements) => self.initializer(elements),
            Expr::Query(slot, source, condition) => self.query(*slot, source, condition),
            Expr::Population(entity) => self.instances_of(*entity),
            Expr::Role(entity, property) => Ok(self.role_name(*entity, *property).into()),
            Expr::LocalEntity => Err(Halt::LocalEntity),
            Expr::If(parts) => match self.value(&parts[0])?.truth() {
                Logical::True => self.value(&parts[1]),
                Logical::False => self.value(&parts[2]),
                Logical::Unknown => Ok(Value::INDETERMINATE),
            },
            Expr::Let(slot, value, body) => {
                *self.variable(Variable { slot: *slot, outer: None }) = self.value(value)?;
                self.value(body)
            }
            Expr::Iterate(iteration, slot, source, body) => self.iterate(*iteration, *slot, source, body),
            Expr::Library(function, arguments) => self.library(function, arguments),
            Expr::At(_, bare) => self.value(bare),
            Expr::Literal(_) | Expr::SelfValue | Expr::Variable(_) | Expr::TypeName(_) | Expr::Item(..) => {
                self.value(expression)
            }
        }
    }

    fn operation(&mut self, first: &'a Expr, rest: &'a [(Operator, Expr)]) -> Outcome<Value<'a>> {
        // The commonest test of all needs no set of names.
        if let (Expr::TypeName(wanted), [(Operator::In, Expr::BuiltIn(BuiltIn::TypeOf, argument))]) =
            (first, rest)
        {
            let value = self.value(&argument[0])?;
            return Ok(self.is_of_type(&value, *wanted).into());
        }
        if let Some(constructor) = self.only_constructor(first, rest) {
            return self.value(constructor);
        }
        let mut left = self.value(first)?;
        for (operator, operand) in rest {
            let is_settled = matches!(
                (operator, left.truth()),
                (Operator::And, Logical::False) | (Operator::Or, Logical::True)
            );
            if !is_settled {
                let right = self.value(operand)?;
                left = self.apply(*operator, left, right)?;
            }
        }
        Ok(left)
    }

    pub(super) fn qualified(&mut self, value: Value<'a>, qualifier: &'a Qualifier) -> Outcome<Value<'a>> {
        match qualifier {
            Qualifier::Attribute(name) => self.attribute(&value, |class| class.access_named(*name)),
            Qualifier::Property(entity, property) => {
                self.attribute(&value, |class| class.access(*property).filter(|_| class.is.contains(*entity)))
            }
            Qualifier::Group(entity) => {
                Ok(if self.is_of_type(&value, *entity) { value } else { Value::INDETERMINATE })
            }
            Qualifier::Index(first, last) => {
                let first = self.value(first)?.integer();
                let last = match last {
                    Some(last) => self.value(last)?.integer(),
                    None => first,
                };
                match value.as_aggregate() {
                    Some(aggregate) => {
                        let position = first.and_then(|index| aggregate.position(index));
                        Ok(position.map(|position| aggregate.members[position].clone()).into())
                    }
                    None => self.slice(&value, first.zip(last)),
                }
            }
        }
    }

    /// The characters of a string, or the bits of a binary, from the first index to the last.
    fn slice(&mut self, value: &Value<'a>, indices: Option<(i64, i64)>) -> Outcome<Value<'a>> {
        let (text, make): (_, fn(_) -> _) = match &value.data {
            Data::Binary(bits) => (Some(bits.clone()), Data::Binary),
            _ => (self.text(value), Data::Text),
        };
        let Some(text) = text else { return Ok(Value::INDETERMINATE) };
        self.spend(text.len())?;
        let part = indices.and_then(|(first, last)| substring(&text, first, last));
        Ok(part.map(|part| make(Text::Made(part.into()))).into())
    }

    fn initializer(&mut self, elements: &'a [(Expr, Option<Expr>)]) -> Outcome<Value<'a>> {
        let mut members = Vec::with_capacity(elements.len());
        for (element, repetition) in elements {
            let member = self.value(element)?;
            let times = match repetition {
                Some(times) => self.value(times)?.integer(),
                None => Some(1),
            };
            let Some(times) = times.and_then(|times| usize::try_from(times).ok()) else {
                return Ok(Value::INDETERMINATE);
            };
            self.spend(times)?;
            members.extend(std::iter::repeat_n(member, times));
        }
        bounded(Value::aggregate(AggregateKind::General, members))
    }

    fn query(&mut self, slot: u32, source: &'a Expr, condition: &'a Expr) -> Outcome<Value<'a>> {
        let source = self.candidates(slot, source, condition, Logical::False)?;
        let Some(source) = source.as_aggregate() else { return Ok(Value::INDETERMINATE) };
        self.spend(source.members.len())?;
        let mut members = Vec::new();
        for member in source.members.iter().filter(|member| member.exists()) {
            *self.variable(Variable { slot, outer: None }) = member.clone();
            if self.value(condition)?.truth() == Logical::True {
                members.push(member.clone());
            }
        }
        // The standard keeps an array's size and blanks the others. Schemas count the result as if it did not.
        let kind = if source.kind == AggregateKind::Array { AggregateKind::List } else { source.kind };
        Ok(Aggregate::new(kind, members).into())
    }

    fn instances_of(&mut self, entity: ClassifierId) -> Outcome<Value<'a>> {
        self.cached(CacheKey::Population(entity), |evaluator| {
            Ok(Value::aggregate(
                AggregateKind::Set,
                evaluator.population.instances_of(entity).map(Value::from).collect(),
            ))
        })
    }
}

/// A loop could nest values until dropping them overflows the stack.
pub(super) fn bounded(value: Value<'_>) -> Outcome<Value<'_>> {
    if value.depth() > crate::limits::DEPTH { Err(Halt::Depth) } else { Ok(value) }
}

fn constant(literal: &Literal) -> Value<'_> {
    match literal {
        Literal::Indeterminate => Value::INDETERMINATE,
        Literal::Logical(truth) => truth.map_or(Logical::Unknown, Logical::from).into(),
        Literal::Integer(integer) => (*integer).into(),
        Literal::Real(real) => (*real).into(),
        Literal::String(text) => text.as_str().into(),
        Literal::Binary(bits) => Data::Binary(Text::Borrowed(bits)).into(),
    }
}

fn unary(operator: UnaryOperator, operand: Value<'_>) -> Value<'_> {
    match (operator, &operand.data) {
        (UnaryOperator::Not, _) => (!operand.truth()).into(),
        (UnaryOperator::Plus, Data::Integer(_) | Data::Real(_) | Data::Measure(_)) => operand,
        (UnaryOperator::Minus, Data::Integer(integer)) => integer.checked_neg().into(),
        (UnaryOperator::Minus, Data::Real(real)) => (-real).into(),
        (UnaryOperator::Minus, Data::Measure(measure)) => measures::with_number(&operand, -measure.number),
        _ => Value::INDETERMINATE,
    }
}

fn substring(text: &str, first: i64, last: i64) -> Option<String> {
    let first = usize::try_from(first).ok()?;
    let last = usize::try_from(last).ok()?;
    (1 <= first && first <= last && last <= text.chars().count())
        .then(|| text.chars().take(last).skip(first - 1).collect())
}
