//! Calls and statements.

use std::rc::Rc;

use tenon_model::{
    OperationKind,
    rules::{Algorithm, AlgorithmId, BuiltIn, Expr, Operator, Qualifier, Repeat, Statement, Variable},
};
use tenon_step::Logical;

use super::{
    CacheKey, Evaluator, Frame, Halt, Outcome,
    comparison::By,
    expressions::bounded,
    value::{Data, Value},
};

/// How a statement ends.
enum Flow<'a> {
    Next,
    Skip,
    Escape,
    Return(Value<'a>),
}

/// The increment control of a REPEAT.
struct Counter<'a> {
    variable: Variable,
    next: Value<'a>,
    last: f64,
    step: Value<'a>,
    /// The step as a real, for its sign.
    direction: f64,
}

impl Counter<'_> {
    fn is_past_the_end(&self) -> bool {
        self.next.number().is_none_or(|next| (next - self.last) * self.direction > 0.0)
    }
}

impl<'a> Evaluator<'a> {
    pub(super) fn algorithm(&self, id: AlgorithmId) -> &'a Algorithm {
        &self.schema.program.algorithms[id.0 as usize]
    }

    /// Runs an algorithm, and has `finish` look at its variables and at what it returned.
    pub fn run<T>(
        &mut self,
        id: AlgorithmId,
        arguments: &'a [Expr],
        finish: impl FnOnce(&mut Self, Value<'a>) -> Outcome<T>,
    ) -> Outcome<T> {
        let algorithm = self.algorithm(id);
        let arguments = self.values(arguments)?;
        let frame = Frame { algorithm: Some(id), start: self.stack.len(), self_value: Value::INDETERMINATE };
        self.stack.extend(arguments);
        self.in_frame(frame, algorithm.slots, |evaluator| {
            let parameters = algorithm.parameters.iter().map(|(shape, _)| (shape, None));
            let locals = algorithm.locals.iter().map(|(shape, initial)| (shape, initial.as_ref()));
            for (slot, (shape, initial)) in (evaluator.frame.start..).zip(parameters.chain(locals)) {
                let value = match initial {
                    Some(initial) => evaluator.value(initial)?,
                    None => std::mem::take(&mut evaluator.stack[slot]),
                };
                evaluator.stack[slot] = evaluator.shaped(value, shape)?;
            }
            let returned = if let Flow::Return(value) = evaluator.block(&algorithm.body)? {
                value
            } else {
                Value::INDETERMINATE
            };
            finish(evaluator, returned)
        })
    }

    pub(super) fn call(&mut self, id: AlgorithmId, arguments: &'a [Expr]) -> Outcome<Value<'a>> {
        let algorithm = self.algorithm(id);
        let run = |evaluator: &mut Self| {
            evaluator.run(id, arguments, |callee, returned| callee.shaped(returned, &algorithm.result))
        };
        // A constant within an algorithm may depend on that algorithm's parameters.
        let is_fixed = algorithm.kind == OperationKind::Constant && algorithm.operation.is_some();
        if is_fixed { self.cached(CacheKey::Constant(id), run) } else { run(self) }
    }

    fn block(&mut self, statements: &'a [Statement]) -> Outcome<Flow<'a>> {
        for statement in statements {
            match self.descend(|evaluator| evaluator.statement(statement))? {
                Flow::Next => {}
                leaving => return Ok(leaving),
            }
        }
        Ok(Flow::Next)
    }

    fn statement(&mut self, statement: &'a Statement) -> Outcome<Flow<'a>> {
        match statement {
            Statement::Assign(variable, qualifiers, expression) => {
                let value = self.assigned(*variable, qualifiers, expression)?;
                self.assign(*variable, qualifiers, value)?;
            }
            Statement::Call(id, arguments) => self.procedure(*id, arguments)?,
            Statement::BuiltIn(procedure, arguments) => self.edit_list(*procedure, arguments)?,
            Statement::If(condition, then, otherwise) => {
                let is_true = self.value(condition)?.truth() == Logical::True;
                return self.block(if is_true { then } else { otherwise });
            }
            Statement::Case(selector, actions, otherwise) => {
                let selector = self.value(selector)?;
                for (labels, action) in actions {
                    for label in labels {
                        let label = self.value(label)?;
                        if self.equal(&selector, &label, By::Value)? == Logical::True {
                            return self.block(std::slice::from_ref(action));
                        }
                    }
                }
                return self.block(otherwise.as_deref().map_or(&[], std::slice::from_ref));
            }
            Statement::Repeat(repeat) => return self.repeat(repeat),
            Statement::Block(statements) => return self.block(statements),
            Statement::Return(Some(value)) => return Ok(Flow::Return(self.value(value)?)),
            Statement::Return(None) => return Ok(Flow::Return(Value::INDETERMINATE)),
            Statement::Escape => return Ok(Flow::Escape),
            Statement::Skip => return Ok(Flow::Skip),
            Statement::At(_, bare) => return self.statement(bare),
        }
        Ok(Flow::Next)
    }

    /// `a := a + b` takes `a` out of its variable, so that an aggregate grows without a copy.
    fn assigned(
        &mut self,
        variable: Variable,
        qualifiers: &[Qualifier],
        expression: &'a Expr,
    ) -> Outcome<Value<'a>> {
        if let (Expr::Operation(first, rest), []) = (expression, qualifiers)
            && let (Expr::Variable(source), [(operator @ (Operator::Add | Operator::Subtract), operand)]) =
                (&**first, &rest[..])
            && *source == variable
        {
            let right = self.value(operand)?;
            let left = std::mem::take(self.variable(variable));
            return self.apply(*operator, left, right);
        }
        self.value(expression)
    }

    /// Writes a VAR parameter back to its argument.
    fn give_back(&mut self, argument: &'a Expr, value: Value<'a>) -> Outcome<()> {
        match argument {
            Expr::Variable(variable) => self.assign(*variable, &[], value),
            Expr::Qualified(base, qualifiers) if let Expr::Variable(variable) = **base => {
                self.assign(variable, qualifiers, value)
            }
            // An argument that is no variable has nowhere to keep the value.
            _ => Ok(()),
        }
    }

    fn procedure(&mut self, id: AlgorithmId, arguments: &'a [Expr]) -> Outcome<()> {
        let parameters =
            |callee: &mut Self, _| Ok(callee.stack[callee.frame.start..][..arguments.len()].to_vec());
        let values = self.run(id, arguments, parameters)?;
        for ((argument, value), (_, is_var)) in
            arguments.iter().zip(values).zip(&self.algorithm(id).parameters)
        {
            if *is_var {
                self.give_back(argument, value)?;
            }
        }
        Ok(())
    }

    /// INSERT and REMOVE.
    fn edit_list(&mut self, procedure: BuiltIn, arguments: &'a [Expr]) -> Outcome<()> {
        let mut values = self.values(arguments)?;
        let position = values.pop().and_then(|position| usize::try_from(position.integer()?).ok());
        let mut list = values.remove(0);
        let (Data::Aggregate(shared), Some(position)) = (&mut list.data, position) else {
            return Err(Halt::NoPlace);
        };
        self.spend(shared.members.len() / 8)?;
        let aggregate = Rc::make_mut(shared);
        match values.pop().filter(|_| procedure == BuiltIn::Insert) {
            Some(member) if position <= aggregate.members.len() => {
                aggregate.depth = aggregate.depth.max(member.depth() + 1);
                aggregate.members.insert(position, member);
            }
            None if (1..=aggregate.members.len()).contains(&position) => {
                aggregate.members.remove(position - 1);
            }
            _ => return Err(Halt::NoPlace),
        }
        self.give_back(&arguments[0], bounded(list)?)
    }

    fn repeat(&mut self, repeat: &'a Repeat) -> Outcome<Flow<'a>> {
        let mut counter = None;
        if let Some((slot, [first, last, step])) = &repeat.increment {
            let first = self.value(first)?;
            let last = self.value(last)?;
            let step = self.value(step)?;
            // A loop with an indeterminate bound or step is not run.
            let (Some(_), Some(last), Some(direction)) = (first.number(), last.number(), step.number())
            else {
                return Ok(Flow::Next);
            };
            let variable = Variable { slot: *slot, outer: None };
            counter = Some(Counter { variable, next: first, last, direction, step });
        }
        loop {
            self.spend(1)?;
            if let Some(counter) = &mut counter {
                if counter.is_past_the_end() {
                    return Ok(Flow::Next);
                }
                *self.variable(counter.variable) = counter.next.clone();
                counter.next = self.apply(Operator::Add, counter.next.clone(), counter.step.clone())?;
            }
            if self.holds(repeat.while_true.as_ref())? == Some(false) {
                return Ok(Flow::Next);
            }
            match self.block(&repeat.body)? {
                Flow::Escape => return Ok(Flow::Next),
                Flow::Next | Flow::Skip => {}
                returning @ Flow::Return(_) => return Ok(returning),
            }
            if self.holds(repeat.until_true.as_ref())? == Some(true) {
                return Ok(Flow::Next);
            }
        }
    }

    fn holds(&mut self, condition: Option<&'a Expr>) -> Outcome<Option<bool>> {
        condition.map(|condition| Ok(self.value(condition)?.truth() == Logical::True)).transpose()
    }
}
