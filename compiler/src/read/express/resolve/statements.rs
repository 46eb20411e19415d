//! Resolves statements.

use tenon_base::{Diagnostic, diagnostic::codes};
use tenon_model::rules::{AlgorithmId, Expr, Literal, Qualifier, Repeat, Site, Statement, Variable};

use super::{code::CodeResolver, expressions::CallSite, scopes::Local};
use crate::read::{
    Lints,
    express::syntax::tree::{self, Name, StatementKind, Target},
};

/// A variable's frame and slot, and the part of it that is meant.
type VariablePath = (Option<AlgorithmId>, u32, Vec<Qualifier>);

impl<'a> CodeResolver<'_, 'a, '_, '_> {
    pub(super) fn statements(&mut self, statements: &'a [tree::Statement<'a>]) -> Vec<Statement> {
        statements.iter().map(|statement| self.statement(statement)).collect()
    }

    fn statement(&mut self, statement: &'a tree::Statement<'a>) -> Statement {
        let resolved = self.bare_statement(statement);
        match self.resolver.lints {
            Lints::On => Statement::At(Site(statement.span), Box::new(resolved)),
            Lints::Off => resolved,
        }
    }

    fn bare_statement(&mut self, statement: &'a tree::Statement<'a>) -> Statement {
        match &statement.kind {
            StatementKind::Assign(target, value) => {
                let (owner, slot, qualifiers) = self.target(target);
                Statement::Assign(self.variable(owner, slot), qualifiers, self.expression(value))
            }
            StatementKind::Call(name, arguments) => match self.call(*name, arguments, CallSite::Statement) {
                Expr::Call(algorithm, arguments) => Statement::Call(algorithm, arguments),
                Expr::BuiltIn(built_in, arguments) => Statement::BuiltIn(built_in, arguments),
                _ => Statement::Block(Vec::new()),
            },
            StatementKind::If(condition, then, otherwise) => {
                Statement::If(self.expression(condition), self.statements(then), self.statements(otherwise))
            }
            StatementKind::Case(selector, actions, otherwise) => Statement::Case(
                self.expression(selector),
                actions
                    .iter()
                    .map(|(labels, action)| (self.expressions(labels), self.statement(action)))
                    .collect(),
                otherwise.as_ref().map(|action| Box::new(self.statement(action))),
            ),
            StatementKind::Repeat(repeat) => Statement::Repeat(Box::new(self.repeat(repeat))),
            StatementKind::Alias(name, target, body) => self.alias(*name, target, body),
            StatementKind::Compound(statements) => Statement::Block(self.statements(statements)),
            StatementKind::Return(value) => {
                Statement::Return(value.as_ref().map(|value| self.expression(value)))
            }
            StatementKind::Escape | StatementKind::Skip if self.frame.loops == 0 => {
                let error = Diagnostic::error(&codes::SYNTAX, "ESCAPE and SKIP belong within a REPEAT");
                self.resolver.findings.report(statement.span, error);
                Statement::Skip
            }
            StatementKind::Escape => Statement::Escape,
            StatementKind::Skip => Statement::Skip,
        }
    }

    pub(super) fn variable(&self, owner: Option<AlgorithmId>, slot: u32) -> Variable {
        Variable { slot, outer: owner.filter(|_| owner != self.frame.algorithm) }
    }

    fn target(&mut self, target: &'a Target<'a>) -> VariablePath {
        let name = target.variable;
        let (owner, slot, mut qualifiers) =
            match self.scopes.find(name.key, |local| matches!(local, Local::Variable(..) | Local::Alias(..)))
            {
                Some(Local::Variable(owner, slot)) => (*owner, *slot, Vec::new()),
                Some(Local::Alias(owner, slot, qualifiers)) => (*owner, *slot, qualifiers.clone()),
                _ => {
                    let error =
                        Diagnostic::error(&codes::UNKNOWN_NAME, format!("unknown variable `{}`", name.text));
                    self.resolver.findings.report_unknown(name.span, error, name.text, self.scopes.names());
                    (None, 0, Vec::new())
                }
            };
        qualifiers.extend(self.qualifiers(None, &target.qualifiers));
        (owner, slot, qualifiers)
    }

    fn repeat(&mut self, repeat: &'a tree::Repeat<'a>) -> Repeat {
        self.scopes.enter();
        self.frame.loops += 1;
        let resolved = Repeat {
            increment: repeat.increment.as_ref().map(|increment| {
                let by = increment
                    .by
                    .as_ref()
                    .map_or(Expr::Literal(Literal::Integer(1)), |by| self.expression(by));
                let range = [self.expression(&increment.from), self.expression(&increment.to), by];
                (self.declare_variable(increment.variable), range)
            }),
            while_true: repeat.while_true.as_ref().map(|condition| self.expression(condition)),
            until_true: repeat.until_true.as_ref().map(|condition| self.expression(condition)),
            body: self.statements(&repeat.body),
        };
        self.frame.loops -= 1;
        self.scopes.leave();
        resolved
    }

    /// Indices are worked out once, on entry, and kept in variables of their own.
    fn alias(
        &mut self,
        name: Name<'a>,
        target: &'a Target<'a>,
        body: &'a [tree::Statement<'a>],
    ) -> Statement {
        let (owner, slot, mut qualifiers) = self.target(target);
        let mut block = Vec::new();
        for qualifier in &mut qualifiers {
            let Qualifier::Index(first, last) = qualifier else { continue };
            for index in std::iter::once(first).chain(last) {
                let kept = Variable { slot: self.new_slot(), outer: None };
                block.push(Statement::Assign(
                    kept,
                    Vec::new(),
                    std::mem::replace(index, Expr::Variable(kept)),
                ));
            }
        }
        self.scopes.enter();
        self.declare(name, Local::Alias(owner, slot, qualifiers));
        block.extend(self.statements(body));
        self.scopes.leave();
        Statement::Block(block)
    }
}
