//! The types within algorithms, and that each function returns.

use tenon_base::{Diagnostic, diagnostic::codes};
use tenon_model::{
    OperationKind, Primitive,
    rules::{
        Algorithm, AlgorithmId, Expr, Literal, Repeat, Shape, Statement, Symbol,
        types::{Form, Type},
    },
};

use super::{Checker, Frame};

/// Whether the statement after this one can be reached.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Flow {
    Returns,
    GoesOn,
}

impl Checker<'_, '_> {
    pub(super) fn algorithm(&mut self, id: AlgorithmId) {
        let algorithm = &self.program.algorithms[id.0 as usize];
        self.frame = Frame { algorithm: Some(id), ..Frame::default() };
        self.labels(algorithm);
        let parameters = algorithm.parameters.iter().map(|(shape, _)| shape);
        for shape in parameters.chain([&algorithm.result]) {
            self.bounds(shape);
        }
        let declarations = &algorithm.variable_spans[algorithm.parameters.len()..];
        for ((shape, first_value), &declared) in algorithm.locals.iter().zip(declarations) {
            self.bounds(shape);
            if let Some(first_value) = first_value {
                let value = self.expression(first_value);
                self.expect(&value, &Type::of_shape(shape), "the variable", Some(declared));
            }
        }
        if self.statements(&algorithm.body, algorithm) == Flow::GoesOn
            && algorithm.kind == OperationKind::Function
        {
            let message = format!("`{}` can come to its end without a RETURN", algorithm.name);
            let warning = Diagnostic::warning(&codes::MISSING_RETURN, message);
            self.report(
                algorithm.span,
                warning.with_help("end it with `RETURN (?);` if it has no value there"),
            );
        }
        for condition in &algorithm.conditions {
            self.expect_of(&condition.value, &Type::LOGICAL, "a rule");
        }
    }

    fn labels(&mut self, algorithm: &Algorithm) {
        // A nested one may use the labels of the one around it.
        if algorithm.operation.is_none() {
            return;
        }
        let bound: Vec<_> = algorithm.parameters.iter().filter_map(|(shape, _)| label(shape)).collect();
        let spans = algorithm.variable_spans[algorithm.parameters.len()..].iter();
        let locals = algorithm.locals.iter().map(|(shape, _)| shape).zip(spans);
        for (shape, &span) in locals.chain([(&algorithm.result, &algorithm.result_span)]) {
            if let Some(label) = label(shape).filter(|label| !bound.contains(label)) {
                let name = &self.program.symbols[label.0 as usize];
                let message = format!("no parameter of `{}` has the label `{name}`", algorithm.name);
                self.report(span, Diagnostic::warning(&codes::BAD_LABEL, message));
            }
        }
    }

    fn statements(&mut self, statements: &[Statement], within: &Algorithm) -> Flow {
        statements.iter().map(|statement| self.statement(statement, within)).min().unwrap_or(Flow::GoesOn)
    }

    fn statement(&mut self, statement: &Statement, within: &Algorithm) -> Flow {
        match statement {
            Statement::At(site, bare) => {
                self.span = site.0;
                return self.statement(bare, within);
            }
            Statement::Assign(variable, qualifiers, value) => {
                let target = self.qualified(self.variable(*variable), qualifiers);
                let value = self.expression(value);
                self.expect(&value, &target.of, "the variable", target.declared);
            }
            Statement::Call(id, arguments) => _ = self.call(*id, arguments),
            Statement::BuiltIn(procedure, arguments) => _ = self.built_in(*procedure, arguments),
            Statement::If(condition, then, otherwise) => {
                self.expect_of(condition, &Type::LOGICAL, "IF");
                return self.statements(then, within).max(self.statements(otherwise, within));
            }
            Statement::Case(selector, actions, otherwise) => {
                return self.case(selector, actions, otherwise.as_deref(), within);
            }
            Statement::Repeat(repeat) => return self.repeat(repeat, within),
            Statement::Block(statements) => return self.statements(statements, within),
            Statement::Return(value) => {
                self.result_of(within, value.as_ref());
                return Flow::Returns;
            }
            Statement::Escape | Statement::Skip => {}
        }
        Flow::GoesOn
    }

    fn result_of(&mut self, algorithm: &Algorithm, value: Option<&Expr>) {
        let name = &algorithm.name;
        let has_result = matches!(algorithm.kind, OperationKind::Function | OperationKind::Constant);
        let warning = match value {
            Some(value) if has_result => {
                let value = self.expression(value);
                let place = format!("the value of `{name}`");
                return self.expect(
                    &value,
                    &Type::of_shape(&algorithm.result),
                    &place,
                    Some(algorithm.result_span),
                );
            }
            Some(_) => Diagnostic::warning(
                &codes::TYPE_MISMATCH,
                format!("`{name}` is no function, and returns a value"),
            ),
            None if has_result => {
                Diagnostic::warning(&codes::MISSING_RETURN, format!("`{name}` returns without a value"))
            }
            None => return,
        };
        self.report(self.span, warning);
    }

    fn case(
        &mut self,
        selector: &Expr,
        actions: &[(Vec<Expr>, Statement)],
        otherwise: Option<&Statement>,
        within: &Algorithm,
    ) -> Flow {
        let selector = self.expression(selector);
        let mut flow = Flow::Returns;
        for (labels, action) in actions {
            for label in labels {
                let label = self.expression(label);
                self.expect(&label, &selector.of, "this CASE", selector.declared);
            }
            flow = flow.max(self.statement(action, within));
        }
        let labels: Vec<_> = actions.iter().flat_map(|(labels, _)| labels).map(Expr::bare).collect();
        match otherwise {
            Some(otherwise) => flow.max(self.statement(otherwise, within)),
            None if self.cover(&labels, &selector.of) => flow,
            None => Flow::GoesOn,
        }
    }

    /// Whether the labels of a CASE are all the values of its selector.
    fn cover(&self, labels: &[&Expr], selector: &Type) -> bool {
        let has_truth = |truth| {
            labels.iter().any(|label| matches!(label, Expr::Literal(Literal::Logical(one)) if *one == truth))
        };
        let has_item = |name: &str| {
            let is_it = |symbol: &Symbol| self.program.symbols[symbol.0 as usize].eq_ignore_ascii_case(name);
            labels.iter().any(|label| matches!(label, Expr::Item(_, symbol) if is_it(symbol)))
        };
        self.typing.forms(selector).iter().all(|form| match *form {
            Form::Enumeration(id) => {
                self.typing.model.literals(id).iter().all(|one| has_item(&one.express_name))
            }
            Form::Simple(Primitive::Boolean) => has_truth(Some(true)) && has_truth(Some(false)),
            Form::Simple(Primitive::Logical) => [Some(true), Some(false), None].into_iter().all(has_truth),
            _ => false,
        })
    }

    fn repeat(&mut self, repeat: &Repeat, within: &Algorithm) -> Flow {
        if let Some((slot, range)) = &repeat.increment {
            for bound in range {
                self.expect_of(bound, &Type::NUMBER, "the range of REPEAT");
            }
            self.frame.variables.insert(*slot, Type::NUMBER);
        }
        for condition in repeat.while_true.iter().chain(&repeat.until_true) {
            self.expect_of(condition, &Type::LOGICAL, "the condition of REPEAT");
        }
        self.statements(&repeat.body, within);
        let is = |condition: &Option<Expr>, truth| {
            condition.as_ref().is_none_or(
                |one| matches!(one.bare(), Expr::Literal(Literal::Logical(Some(it))) if *it == truth),
            )
        };
        let is_endless =
            repeat.increment.is_none() && is(&repeat.while_true, true) && is(&repeat.until_true, false);
        if is_endless && !repeat.body.iter().any(escapes) { Flow::Returns } else { Flow::GoesOn }
    }
}

fn label(shape: &Shape) -> Option<Symbol> {
    match shape {
        Shape::Generic(_, label) => *label,
        Shape::Aggregate(_, _, members) => label(members),
        _ => None,
    }
}

/// Whether it can leave the loop that it stands in.
fn escapes(statement: &Statement) -> bool {
    match statement {
        Statement::Escape => true,
        Statement::At(_, bare) => escapes(bare),
        Statement::Block(statements) => statements.iter().any(escapes),
        Statement::If(_, then, otherwise) => then.iter().chain(otherwise).any(escapes),
        Statement::Case(_, actions, otherwise) => {
            actions.iter().map(|(_, action)| action).chain(otherwise.as_deref()).any(escapes)
        }
        _ => false,
    }
}
