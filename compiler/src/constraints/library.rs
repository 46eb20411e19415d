//! The iterators and operations that OCL has beyond EXPRESS.

use tenon_model::{
    AggregateKind,
    rules::{Expr, Function, Iteration, Operator, types::Type},
};

use super::{
    ILL_TYPED, Lowering, Refusal,
    lowered::{Lowered, Truth, Value},
    term::{Call, Condition, Operand, Sort, Term},
};

fn list_of(members: Type) -> Type {
    Type::aggregate(AggregateKind::List, members)
}

impl Lowering<'_> {
    pub(super) fn iterate(
        &mut self,
        iteration: Iteration,
        slot: u32,
        source: &Expr,
        body: &Expr,
    ) -> Result<Lowered, Refusal> {
        if let (Expr::Aggregate(members), Iteration::ForAll | Iteration::Exists) =
            (written_out(source), iteration)
        {
            let mut truth = Truth::of(Condition::Constant(iteration == Iteration::ForAll));
            for (member, _) in members {
                let member = self.lower(member)?;
                self.frame.variables.insert(slot, member);
                let of_member = self.truth(body)?;
                truth =
                    if iteration == Iteration::ForAll { truth.and(of_member) } else { truth.or(of_member) };
            }
            return Ok(Lowered::Truth(truth));
        }
        let Value { operand: source, defined } = self.collection(source)?;
        let variable = self.bind_member(slot, &source)?;
        let truth = match iteration {
            Iteration::ForAll | Iteration::Exists => {
                let body = self.truth(body)?;
                let body = if iteration == Iteration::Exists { body } else { !body };
                let exists = Truth {
                    yes: Self::some(variable, &source, body.yes),
                    no: !Self::some(variable, &source, !body.no),
                };
                if iteration == Iteration::Exists { exists } else { !exists }
            }
            Iteration::Collect => {
                let body = self.value(body)?;
                return Ok(Lowered::Value(Value {
                    operand: self.collected(variable, source, body),
                    defined,
                }));
            }
            Iteration::IsUnique => {
                let body = self.value(body)?;
                let sort = self.sort(&body.operand.of)?;
                // Two absent values are equal too.
                let lacking = Operand::new(
                    Term::Select(variable, source.clone(), !body.defined.clone()),
                    source.of.clone(),
                );
                let lacking = Operand::new(Term::Size(lacking), Type::INTEGER);
                let is_absent_once = match body.defined {
                    Condition::Constant(true) => Condition::TRUE,
                    _ => {
                        Condition::Compare(Operator::LessOrEqual, Sort::Number, lacking, Operand::integer(1))
                    }
                };
                Truth::of(Condition::all([
                    self.are_unique(&self.collected(variable, source, body), sort),
                    is_absent_once,
                ]))
            }
            Iteration::Closure => return Err("it uses `closure`, which is recursive".into()),
            Iteration::SortedBy => return Err("it uses `sortedBy`".into()),
        };
        Ok(Lowered::Truth(truth.only_if(defined)))
    }

    fn collected(&self, variable: u32, source: Operand, body: Value) -> Operand {
        let of = if let Type::Aggregate(_, members) = &body.operand.of {
            Type::clone(members)
        } else {
            body.operand.of.clone()
        };
        Operand::new(Term::Collect(variable, source, where_defined(body)), list_of(of))
    }

    pub(super) fn library(&mut self, function: &Function, arguments: &[Expr]) -> Result<Lowered, Refusal> {
        if *function == Function::Equals {
            let (left, right) = (self.lower(&arguments[0])?, self.lower(&arguments[1])?);
            return Ok(Lowered::Truth(Truth::of(self.equals(left, right)?)));
        }
        if let (Function::Least | Function::Greatest, Expr::Aggregate(pair)) = (function, &arguments[0])
            && let [(first, _), (second, _)] = &pair[..]
        {
            let pair = [self.value(first)?, self.value(second)?];
            let both = Operand::new(
                Term::List(pair.iter().map(|one| one.operand.clone()).collect()),
                list_of(Type::NUMBER),
            );
            let call = if *function == Function::Least { Call::Least } else { Call::Greatest };
            return Ok(Lowered::Value(Value::of_parts(Term::Call(call, vec![both]), Type::NUMBER, &pair)));
        }
        let value = self.value(&arguments[0])?;
        let other =
            arguments.get(1).map(|other| self.value(other)).transpose()?.unwrap_or_else(Value::nothing);
        let operand = value.operand.clone();
        let members = self.typing.members(&operand.of).filter(|_| !matches!(operand.of, Type::Iso(_)));
        let test =
            |condition| Ok(Lowered::Truth(Truth::of(Condition::all([value.defined.clone(), condition]))));
        let of_text = |call, of| self.called(call, [(value.clone(), Sort::Text)], of);
        let of_numbers =
            |call| Value::of_parts(Term::Call(call, vec![operand.clone()]), Type::NUMBER, [&value]);
        Ok(Lowered::Value(match function {
            Function::Members if members.is_some() => {
                Value::certain(Operand { of: operand.of.clone(), ..where_defined(value) })
            }
            Function::Members => {
                Value::certain(Operand::new(Term::List(vec![where_defined(value)]), list_of(operand.of)))
            }
            Function::Distinct => {
                let sort = self.sort(&members.ok_or(ILL_TYPED)?)?;
                Value::of_parts(Term::Distinct(operand.clone(), sort), operand.of, [&value])
            }
            Function::Join => {
                let of = Type::one_of(members.into_iter().chain(self.typing.members(&other.operand.of)))
                    .ok_or(ILL_TYPED)?;
                Value::of_parts(
                    Term::List(vec![operand, other.operand.clone()]),
                    list_of(of),
                    [&value, &other],
                )
            }
            Function::At => {
                Value::uncertain(Operand::new(Term::At(operand, other.operand), members.ok_or(ILL_TYPED)?))
                    .only_if(other.defined)
            }
            Function::Sum => of_numbers(Call::Sum),
            Function::Least => Value::uncertain(of_numbers(Call::Least).operand),
            Function::Greatest => Value::uncertain(of_numbers(Call::Greatest).operand),
            Function::Floor => self.called(Call::Floor, [(value, Sort::Number)], Type::INTEGER)?,
            Function::UpperCase => of_text(Call::UpperCase, Type::STRING)?,
            Function::LowerCase => of_text(Call::LowerCase, Type::STRING)?,
            Function::Instant => of_text(Call::Instant, Type::NUMBER)?,
            Function::Position => {
                self.called(Call::Position, [(value, Sort::Text), (other, Sort::Text)], Type::INTEGER)?
            }
            Function::Text => Value::of_parts(Term::Call(Call::Text, vec![operand]), Type::STRING, [&value]),
            Function::Metadata(property, class) => {
                let of = class.map_or(Type::AnyEntity, Type::Named);
                Value::uncertain(Operand::new(Term::Metadata(operand, *property), of))
            }
            Function::Matches(pattern) => {
                return Ok(Lowered::Truth(
                    Truth::of(Condition::Matches(operand, pattern.clone())).only_if(value.defined),
                ));
            }
            Function::IsCode(list, code) => return test(Condition::IsCode(operand, *list, code.clone())),
            Function::IsExactly(wanted)
                if operand.of == Type::Named(*wanted) && !self.typing.model[*wanted].is_entity() =>
            {
                return test(Condition::TRUE);
            }
            Function::IsExactly(wanted) => return test(Condition::IsExactly(operand, *wanted)),
            Function::IsGeometry(elements) => return test(Condition::IsGeometry(operand, elements)),
            Function::Equals => return Err(ILL_TYPED.into()),
        }))
    }

    /// An absent value equals only another.
    fn equals(&mut self, left: Lowered, right: Lowered) -> Result<Condition, Refusal> {
        let is_absent = |side: &Lowered| match side {
            Lowered::Value(value) => !value.defined.clone(),
            Lowered::Truth(truth) => !truth.is_known(),
            _ => Condition::FALSE,
        };
        let both_absent = Condition::all([is_absent(&left), is_absent(&right)]);
        Ok(Condition::any([self.compare(Operator::Same, left, right)?.yes, both_absent]))
    }
}

/// The members of a set that is written out. Their repeats make no difference to a quantifier.
fn written_out(collection: &Expr) -> &Expr {
    match collection {
        Expr::Library(Function::Distinct, members) => &members[0],
        other => other,
    }
}

/// A term that is empty where the value is not there. Navigation is so by itself.
fn where_defined(value: Value) -> Operand {
    let is_navigation = matches!(
        *value.operand.term,
        Term::Property(..) | Term::Metadata(..) | Term::Cast(..) | Term::At(..)
    );
    if is_navigation || value.defined == Condition::TRUE {
        return value.operand;
    }
    let of = value.operand.of.clone();
    Operand::new(Term::If(value.defined, value.operand, Operand::new(Term::Nothing, of.clone())), of)
}
