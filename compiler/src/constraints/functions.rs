//! Puts a function in the place of its call, by following each way through its statements.

use tenon_model::rules::{Algorithm, AlgorithmId, Expr, Operator, Statement, types::Type};

use super::{
    Frame, Lowering, Refusal,
    lowered::{Lowered, Value},
    term::Condition,
};

impl<'a> Lowering<'a> {
    pub(super) fn call(&mut self, id: AlgorithmId, arguments: &[Expr]) -> Result<Lowered, Refusal> {
        let function = &self.context.program.algorithms[id.0 as usize];
        let mut frame = Frame { subject: Value::nothing(), variables: Default::default() };
        let mut types = Vec::new();
        for (slot, (argument, (shape, _))) in arguments.iter().zip(&function.parameters).enumerate() {
            let argument = self.lower(argument)?;
            types.extend(if let Lowered::Value(value) = &argument {
                Some(value.operand.of.clone())
            } else {
                None
            });
            frame.variables.insert(slot as u32, self.as_of_type(argument, &Type::of_shape(shape))?);
        }
        self.enter(&function.name, types, frame, |this| {
            for (position, (shape, first_value)) in function.locals.iter().enumerate() {
                let Some(first_value) = first_value else { continue };
                let value = this.lower(first_value)?;
                let value = this.as_of_type(value, &Type::of_shape(shape))?;
                this.frame.variables.insert((function.parameters.len() + position) as u32, value);
            }
            let result = this.run(function.body.iter().rev().collect(), function)?;
            this.as_of_type(result, &Type::of_shape(&function.result))
        })
    }

    /// The result of the statements that are left, of which the next is the last.
    fn run(&mut self, mut left: Vec<&'a Statement>, function: &'a Algorithm) -> Result<Lowered, Refusal> {
        while let Some(statement) = left.pop() {
            self.step()?;
            match statement {
                Statement::At(_, bare) => left.push(bare),
                Statement::Block(statements) => left.extend(statements.iter().rev()),
                Statement::Return(Some(value)) => return self.lower(value),
                Statement::Return(None) => break,
                Statement::Assign(variable, qualifiers, value)
                    if qualifiers.is_empty() && variable.outer.is_none() =>
                {
                    let shapes = function
                        .parameters
                        .iter()
                        .map(|(shape, _)| shape)
                        .chain(function.locals.iter().map(|(shape, _)| shape));
                    let declared =
                        shapes.map(Type::of_shape).nth(variable.slot as usize).unwrap_or(Type::Unknown);
                    let value = self.lower(value)?;
                    self.frame.variables.insert(variable.slot, self.as_of_type(value, &declared)?);
                }
                Statement::If(condition, then, otherwise) => {
                    let ways = vec![(self.truth(condition)?.yes, &then[..]), (Condition::TRUE, otherwise)];
                    return self.branch(&ways, &left, function);
                }
                Statement::Case(selector, actions, otherwise) => {
                    let selector = self.lower(selector)?;
                    let mut ways = Vec::new();
                    for (labels, action) in actions {
                        let mut matches = Vec::new();
                        for label in labels {
                            let label = self.lower(label)?;
                            matches.push(self.compare(Operator::Equal, selector.clone(), label)?.yes);
                        }
                        ways.push((Condition::any(matches), std::slice::from_ref(action)));
                    }
                    ways.push((Condition::TRUE, otherwise.as_deref().map_or(&[], std::slice::from_ref)));
                    return self.branch(&ways, &left, function);
                }
                Statement::Repeat(_) | Statement::Escape | Statement::Skip => {
                    return Err(format!("`{}` has a loop", function.name));
                }
                Statement::Assign(..) | Statement::Call(..) | Statement::BuiltIn(..) => {
                    return Err(format!("`{}` changes a part of a value", function.name));
                }
            }
        }
        Ok(Lowered::Value(Value::nothing()))
    }

    /// The first way whose condition holds is taken. The last one's always does.
    fn branch(
        &mut self,
        ways: &[(Condition, &'a [Statement])],
        after: &[&'a Statement],
        function: &'a Algorithm,
    ) -> Result<Lowered, Refusal> {
        let mut results = Vec::new();
        for (condition, statements) in ways.iter().filter(|(condition, _)| *condition != Condition::FALSE) {
            let before = self.frame.clone();
            results.push((
                condition,
                self.run(after.iter().copied().chain(statements.iter().rev()).collect(), function)?,
            ));
            self.frame = before;
            if *condition == Condition::TRUE {
                break;
            }
        }
        let mut result = Lowered::Value(Value::nothing());
        for (condition, of_way) in results.into_iter().rev() {
            result = Lowered::choose(
                condition,
                self.as_of_type(of_way, &Type::of_shape(&function.result))?,
                result,
            )?;
        }
        Ok(result)
    }
}
