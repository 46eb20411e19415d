//! Expressions of EXPRESS.

use std::rc::Rc;

use tenon_model::{
    AggregateKind,
    rules::{
        BuiltIn, Expr, Literal, Operator, UnaryOperator,
        types::{Form, Type},
    },
};

use super::{
    ILL_TYPED, Lowering, Refusal,
    lowered::{Lowered, Truth, Value},
    term::{Call, Condition, Operand, Sort, Term},
};

impl Lowering<'_> {
    pub(super) fn value(&mut self, expression: &Expr) -> Result<Value, Refusal> {
        self.lower(expression)?.into_value()
    }

    pub(super) fn truth(&mut self, expression: &Expr) -> Result<Truth, Refusal> {
        let lowered = self.lower(expression)?;
        self.as_truth(lowered)
    }

    pub(super) fn as_truth(&self, lowered: Lowered) -> Result<Truth, Refusal> {
        match &lowered {
            Lowered::Value(value) if !self.typing.overlap(&value.operand.of, &Type::LOGICAL) => {
                Err(ILL_TYPED.into())
            }
            _ => lowered.into_truth(),
        }
    }

    pub(super) fn lower(&mut self, expression: &Expr) -> Result<Lowered, Refusal> {
        self.step()?;
        let certain = |term, of| Lowered::Value(Value::certain(Operand::new(term, of)));
        Ok(match expression {
            Expr::At(_, bare) => self.lower(bare)?,
            Expr::Literal(Literal::Indeterminate) => Lowered::Value(Value::nothing()),
            Expr::Literal(Literal::Logical(truth)) => {
                Lowered::Truth(truth.map_or(Truth::UNKNOWN, |truth| Truth::of(Condition::Constant(truth))))
            }
            Expr::Literal(Literal::Integer(integer)) => {
                Lowered::Value(Value::certain(Operand::integer(*integer)))
            }
            Expr::Literal(Literal::Real(real)) => certain(Term::Number(format!("{real:?}")), Type::REAL),
            Expr::Literal(Literal::String(text)) => certain(Term::Text(text.clone()), Type::STRING),
            Expr::Literal(Literal::Binary(_)) => return Err("it computes with bits".into()),
            Expr::SelfValue => Lowered::Value(self.frame.subject.clone()),
            Expr::Variable(variable) if variable.outer.is_some() => {
                return Err("it calls a nested function".into());
            }
            Expr::Variable(variable) => {
                self.frame.variables.get(&variable.slot).cloned().unwrap_or(Lowered::Value(Value::nothing()))
            }
            Expr::Attribute(property) => self.attribute(&self.frame.subject.clone(), *property)?,
            Expr::Item(enumeration, name) => {
                let name = &self.context.program.symbols[name.0 as usize];
                enumeration
                    .and_then(|id| self.item(&Type::Named(id), name))
                    .map_or(Lowered::Item(name.clone()), Lowered::Value)
            }
            Expr::TypeName(id) => Lowered::TypeName(*id),
            Expr::Population(entity) => {
                certain(Term::Instances(*entity), Type::aggregate(AggregateKind::Set, Type::Named(*entity)))
            }
            Expr::Call(id, arguments) => self.call(*id, arguments)?,
            Expr::BuiltIn(function, arguments) => self.built_in(*function, arguments)?,
            Expr::Qualified(base, qualifiers) => {
                let base = self.lower(base)?;
                self.qualified(base, qualifiers)?
            }
            Expr::Unary(UnaryOperator::Not, operand) => Lowered::Truth(!self.truth(operand)?),
            Expr::Unary(UnaryOperator::Plus, operand) => self.lower(operand)?,
            Expr::Unary(UnaryOperator::Minus, operand) => {
                let value = self.value(operand)?;
                match &*value.operand.term {
                    Term::Number(number) if !number.starts_with('-') => {
                        certain(Term::Number(format!("-{number}")), Type::NUMBER)
                    }
                    _ => Lowered::Value(self.arithmetic(
                        Operator::Subtract,
                        Value::certain(Operand::integer(0)),
                        value,
                    )?),
                }
            }
            Expr::Operation(first, rest) => {
                let mut left = self.lower(first)?;
                for (operator, operand) in rest {
                    left = self.operation(*operator, left, operand)?;
                }
                left
            }
            Expr::Interval(operands, [first, second]) => {
                let (low, item, high) =
                    (self.value(&operands[0])?, self.value(&operands[1])?, self.value(&operands[2])?);
                let is_known = Condition::all([low.defined.clone(), high.defined.clone()]);
                let above = self.compare(*first, Lowered::Value(low), Lowered::Value(item.clone()))?;
                let below = self.compare(*second, Lowered::Value(item), Lowered::Value(high))?;
                Lowered::Truth(above.and(below).only_if(is_known))
            }
            Expr::Aggregate(members) if members.iter().all(|(_, times)| times.is_none()) => {
                let lowered = members.iter().map(|(member, _)| Ok((self.lower(member)?, Condition::TRUE)));
                Lowered::Members(lowered.collect::<Result<_, Refusal>>()?)
            }
            Expr::Query(slot, source, condition) => Lowered::Value(self.query(*slot, source, condition)?),
            Expr::If(parts) => {
                let condition = self.truth(&parts[0])?;
                let otherwise = Lowered::choose(
                    &condition.is_known(),
                    self.lower(&parts[2])?,
                    Lowered::Value(Value::nothing()),
                )?;
                Lowered::choose(&condition.yes, self.lower(&parts[1])?, otherwise)?
            }
            Expr::Let(slot, value, body) => {
                let value = self.lower(value)?;
                self.frame.variables.insert(*slot, value);
                self.lower(body)?
            }
            Expr::Iterate(iteration, slot, source, body) => self.iterate(*iteration, *slot, source, body)?,
            Expr::Library(function, arguments) => self.library(function, arguments)?,
            Expr::Aggregate(_) => return Err("it repeats a member of an aggregate".into()),
            Expr::Role(..) => return Err("it computes with the names of roles".into()),
            Expr::Construct(..) | Expr::LocalEntity => return Err("it makes an instance".into()),
        })
    }

    /// The value of this name in one of the enumerations that a type allows.
    pub(super) fn item(&self, of: &Type, name: &str) -> Option<Value> {
        self.typing.forms(of).iter().find_map(|form| {
            let &Form::Enumeration(id) = form else { return None };
            let literals = self.typing.model.literals(id);
            let literal = literals.iter().find(|literal| literal.express_name.eq_ignore_ascii_case(name))?;
            Some(Value::certain(Operand::new(Term::Item(id, literal.name.clone()), Type::Named(id))))
        })
    }

    fn query(&mut self, slot: u32, source: &Expr, condition: &Expr) -> Result<Value, Refusal> {
        let source = self.collection(source)?;
        if source.is_nothing() {
            return Ok(source);
        }
        let variable = self.bind_member(slot, &source.operand)?;
        let term = Term::Select(variable, source.operand.clone(), self.truth(condition)?.yes);
        let members = self.typing.members(&source.operand.of).ok_or(ILL_TYPED)?;
        Ok(Value::of_parts(term, Type::aggregate(self.kind_of(&source.operand.of), members), [&source]))
    }

    pub(super) fn kind_of(&self, of: &Type) -> AggregateKind {
        match *self.typing.forms(of) {
            [Form::Aggregate(kind, _)] if kind != AggregateKind::Array => kind,
            _ => AggregateKind::List,
        }
    }

    pub(super) fn collection(&mut self, expression: &Expr) -> Result<Value, Refusal> {
        let value = self.value(expression)?;
        self.narrowed(value, |form| matches!(form, Form::Aggregate(..)))
    }

    fn operation(&mut self, operator: Operator, left: Lowered, right: &Expr) -> Result<Lowered, Refusal> {
        use Operator::*;
        if matches!(operator, And | Or | Xor) {
            let left = self.as_truth(left)?;
            return Ok(Lowered::Truth(match operator {
                // What is never reached need not be restated.
                And if left.no == Condition::TRUE => left,
                Or if left.yes == Condition::TRUE => left,
                And => left.and(self.truth(right)?),
                Or => left.or(self.truth(right)?),
                _ => left.xor(self.truth(right)?),
            }));
        }
        Ok(match (operator, left, self.lower(right)?) {
            (Multiply, Lowered::TypeNames(value), Lowered::Members(names))
            | (Multiply, Lowered::Members(names), Lowered::TypeNames(value)) => {
                let mut shared: Vec<(Lowered, Condition)> = Vec::new();
                for (name, condition) in names {
                    let is_there = Condition::all([condition, self.has_type_name(&value, &name)?]);
                    let is_repeat = |(known, _): &(Lowered, _)| matches!((known, &name), (Lowered::TypeName(a), Lowered::TypeName(b)) if a == b);
                    if !shared.iter().any(is_repeat) {
                        shared.push((name, is_there));
                    }
                }
                Lowered::Members(shared)
            }
            (Add | Subtract | Multiply | Divide | Div | Mod, left, right) => {
                Lowered::Value(self.arithmetic(operator, left.into_value()?, right.into_value()?)?)
            }
            (Power | Combine | Like, ..) => return Err(format!("it uses `{}`", operator.text())),
            (_, left, right) => Lowered::Truth(self.compare(operator, left, right)?),
        })
    }

    pub(super) fn arithmetic(
        &mut self,
        operator: Operator,
        left: Value,
        right: Value,
    ) -> Result<Value, Refusal> {
        if left.is_nothing() || right.is_nothing() {
            return Ok(Value::nothing());
        }
        let types = [&left.operand.of, &right.operand.of];
        if types.iter().any(|of| self.typing.members(of).is_some()) {
            return Err(format!("it uses `{}` on aggregates", operator.text()));
        }
        if operator == Operator::Add && types.iter().any(|of| !self.typing.overlap(of, &Type::NUMBER)) {
            return self.called(Call::Concat, [(left, Sort::Text), (right, Sort::Text)], Type::STRING);
        }
        let (left, right) = (self.of_sort(left, Sort::Number)?, self.of_sort(right, Sort::Number)?);
        let apply = |operator, left: &Operand, right: &Operand| {
            Operand::new(Term::Arithmetic(operator, left.clone(), right.clone()), Type::NUMBER)
        };
        let (a, b) = (&left.operand, &right.operand);
        let quotient =
            Operand::new(Term::Call(Call::Floor, vec![apply(Operator::Divide, a, b)]), Type::INTEGER);
        let is_whole = |of: &Type| {
            self.typing.forms(of).iter().all(|form| *form == Form::Simple(tenon_model::Primitive::Integer))
        };
        let operand = match operator {
            Operator::Div | Operator::Mod if !(is_whole(&a.of) && is_whole(&b.of)) => {
                return Err(format!("it uses `{}` on what may be no integer", operator.text()));
            }
            Operator::Div => quotient,
            Operator::Mod => apply(Operator::Subtract, a, &apply(Operator::Multiply, b, &quotient)),
            _ => apply(operator, a, b),
        };
        let is_integer = operator != Operator::Divide && is_whole(&a.of) && is_whole(&b.of);
        let operand = Operand { of: if is_integer { Type::INTEGER } else { Type::NUMBER }, ..operand };
        let divides_by_zero = match operator {
            Operator::Divide | Operator::Div | Operator::Mod => {
                Self::compared(Operator::Equal, Sort::Number, b.clone(), Operand::integer(0))
            }
            _ => Condition::FALSE,
        };
        Ok(Value { operand, defined: Condition::all([left.defined, right.defined, !divides_by_zero]) })
    }

    /// A function of numbers and texts.
    pub(super) fn called(
        &self,
        call: Call,
        arguments: impl IntoIterator<Item = (Value, Sort)>,
        of: Type,
    ) -> Result<Value, Refusal> {
        let values = arguments
            .into_iter()
            .map(|(value, sort)| self.of_sort(value, sort))
            .collect::<Result<Vec<_>, _>>()?;
        Ok(Value::of_parts(
            Term::Call(call, values.iter().map(|value| value.operand.clone()).collect()),
            of,
            &values,
        ))
    }

    pub(super) fn size(&self, collection: Lowered) -> Result<Value, Refusal> {
        if let Lowered::Members(members) = collection {
            let count = |(_, condition): &(_, Condition)| match condition {
                &Condition::Constant(truth) => Operand::integer(truth.into()),
                _ => Operand::new(
                    Term::If(condition.clone(), Operand::integer(1), Operand::integer(0)),
                    Type::INTEGER,
                ),
            };
            let sum = members
                .iter()
                .map(count)
                .reduce(|sum, one| Operand::new(Term::Arithmetic(Operator::Add, sum, one), Type::INTEGER));
            return Ok(Value::certain(sum.unwrap_or(Operand::integer(0))));
        }
        let collection =
            self.narrowed(collection.into_value()?, |form| matches!(form, Form::Aggregate(..)))?;
        Ok(Value::of_parts(Term::Size(collection.operand.clone()), Type::INTEGER, [&collection]))
    }

    fn built_in(&mut self, function: BuiltIn, arguments: &[Expr]) -> Result<Lowered, Refusal> {
        let first = self.lower(&arguments[0])?;
        Ok(Lowered::Value(match function {
            BuiltIn::Exists => {
                // UNKNOWN is a value too.
                let defined = if let Lowered::Value(value) = first { value.defined } else { Condition::TRUE };
                return Ok(Lowered::Truth(Truth::of(defined)));
            }
            BuiltIn::TypeOf => return Ok(Lowered::TypeNames(first.into_value()?)),
            BuiltIn::Nvl => {
                let defined =
                    if let Lowered::Value(value) = &first { value.defined.clone() } else { Condition::TRUE };
                return Lowered::choose(&defined, first, self.lower(&arguments[1])?);
            }
            BuiltIn::SizeOf => self.size(first)?,
            BuiltIn::LoIndex | BuiltIn::HiIndex => {
                let collection = first.into_value()?;
                let first_index = self.first_index(&collection.operand)?;
                let size = self.size(Lowered::Value(collection.clone()))?;
                match function {
                    BuiltIn::LoIndex => {
                        Value::certain(Operand::integer(first_index)).only_if(collection.defined)
                    }
                    _ if first_index == 1 => size,
                    _ => self.arithmetic(
                        Operator::Add,
                        size,
                        Value::certain(Operand::integer(first_index - 1)),
                    )?,
                }
            }
            BuiltIn::Abs => self.called(Call::Abs, [(first.into_value()?, Sort::Number)], Type::NUMBER)?,
            BuiltIn::Length => {
                self.called(Call::Length, [(first.into_value()?, Sort::Text)], Type::INTEGER)?
            }
            BuiltIn::Value => {
                let number = self.called(Call::Number, [(first.into_value()?, Sort::Text)], Type::NUMBER)?;
                number.clone().only_if(Condition::Defined(number.operand))
            }
            BuiltIn::Odd => {
                let rest =
                    self.arithmetic(Operator::Mod, first.into_value()?, Value::certain(Operand::integer(2)))?;
                let one = Lowered::Value(Value::certain(Operand::integer(1)));
                return Ok(Lowered::Truth(self.compare(Operator::Equal, Lowered::Value(rest), one)?));
            }
            BuiltIn::UsedIn => {
                let &Expr::Role(entity, role) = arguments[1].bare() else {
                    return Err("it gives USEDIN no role of the schema".into());
                };
                let term = Term::Users(first.into_value()?.operand, entity, self.typing.model.original(role));
                Value::certain(Operand::new(term, Type::aggregate(AggregateKind::Bag, Type::Named(entity))))
            }
            BuiltIn::ValueUnique => {
                let collection = first.into_value()?;
                let members = self.typing.members(&collection.operand.of).ok_or(ILL_TYPED)?;
                if self.typing.overlap(&members, &Type::AnyEntity) {
                    return Err(super::comparisons::BY_VALUE.into());
                }
                let are_unique = self.are_unique(&collection.operand, self.sort(&members)?);
                return Ok(Lowered::Truth(Truth::of(are_unique).only_if(collection.defined)));
            }
            _ => return Err(format!("it uses {}", function.name().to_ascii_uppercase())),
        }))
    }

    pub(super) fn are_unique(&self, collection: &Operand, sort: Sort) -> Condition {
        let distinct = Operand::new(Term::Distinct(collection.clone(), sort), collection.of.clone());
        let [all, distinct] =
            [collection.clone(), distinct].map(|members| Operand::new(Term::Size(members), Type::INTEGER));
        Condition::Compare(Operator::Equal, Sort::Number, distinct, all)
    }

    pub(super) fn some(variable: u32, collection: &Operand, condition: Condition) -> Condition {
        if condition == Condition::FALSE {
            condition
        } else {
            Condition::Some(variable, collection.clone(), Rc::new(condition))
        }
    }
}
