//! Resolves the strings that name a type or a role, for TYPEOF, ROLESOF and USEDIN.

use tenon_base::{
    Diagnostic,
    diagnostic::{Span, codes, nearest},
};
use tenon_model::{
    AggregateKind, ClassifierId, Declaration, Primitive,
    rules::{Expr, Literal, Operator},
};

use super::code::CodeResolver;
use crate::read::{
    Lints,
    express::syntax::tree::{Expression, ExpressionKind},
};

/// The text of a string, or of strings that are added up.
pub(super) fn constant_text(expression: &Expression) -> Option<String> {
    match &expression.kind {
        ExpressionKind::Literal(Literal::String(text)) => Some(text.clone()),
        ExpressionKind::Operation(first, rest) => {
            let mut text = constant_text(first)?;
            for (operator, operand) in rest {
                if *operator != Operator::Add {
                    return None;
                }
                text += &constant_text(operand)?;
            }
            Some(text)
        }
        _ => None,
    }
}

/// Whether it is a call of TYPEOF or ROLESOF, so that the strings beside it must be names.
pub(super) fn gives_names(expression: &Expression) -> bool {
    matches!(&expression.kind, ExpressionKind::Call(name, _) if ["typeof", "rolesof"].contains(&name.key))
}

impl<'a> CodeResolver<'_, 'a, '_, '_> {
    pub(super) fn string(&mut self, text: String, span: Span) -> Expr {
        let key = text.to_ascii_lowercase();
        let parts: Vec<_> = key.split('.').collect();
        let schema =
            self.resolver.scopes.iter().find(|scope| scope.name.key == parts[0]).filter(|_| parts.len() > 1);
        let classifier = schema.and_then(|scope| match scope.get(parts[1])? {
            Declaration::Classifier(id) => Some(id),
            Declaration::Operation(_) => None,
        });
        match (classifier, &parts[..]) {
            (Some(id), [_, _]) => return Expr::TypeName(id),
            (Some(id), [_, _, role]) if let Some(property) = self.parts().property_named(id, role) => {
                return Expr::Role(id, property);
            }
            _ => {}
        }
        let mut keywords = Primitive::ALL
            .map(Primitive::keyword)
            .into_iter()
            .chain(AggregateKind::ALL.map(AggregateKind::keyword));
        let is_a_start = text.is_empty() || text.ends_with('.');
        let is_meant_as_name = schema.is_some() || self.expects_names;
        if self.resolver.lints == Lints::On
            && is_meant_as_name
            && !is_a_start
            && !keywords.any(|word| word == text)
        {
            self.report_string(&text, classifier, span);
        }
        Expr::Literal(Literal::String(text))
    }

    fn report_string(&mut self, text: &str, classifier: Option<ClassifierId>, span: Span) {
        let parts = self.parts();
        let scope = &self.resolver.scopes[self.package.index()];
        let words: Vec<_> = text.split('.').collect();
        let schema = self
            .resolver
            .scopes
            .iter()
            .find(|known| known.name.key.eq_ignore_ascii_case(words[0]))
            .unwrap_or(scope);
        let meant = match (classifier, &words[..]) {
            (Some(id), [.., role]) => {
                nearest(role, super::attribute_names(parts, id)).map(|role| format!("{}.{role}", words[1]))
            }
            (_, [name] | [_, name]) => nearest(name, schema.names()).map(String::from),
            (_, [_, name, role @ ..]) => {
                nearest(name, schema.names()).map(|name| format!("{name}.{}", role.join(".")))
            }
            _ => None,
        };
        let help = meant.map(|name| {
            format!("the nearest known name is '{}'", format!("{}.{name}", schema.name.text).to_uppercase())
        });
        let warning = Diagnostic::warning(
            &codes::UNKNOWN_NAME_STRING,
            format!("'{text}' names no type or role, so it never matches"),
        );
        self.resolver.findings.report(span, Diagnostic { help, ..warning });
    }

    /// With `expects_names`, a constant string there, or an aggregate of them, must name something.
    pub(super) fn operand(&mut self, expression: &'a Expression<'a>, expects_names: bool) -> Expr {
        self.expects_names = expects_names
            && match &expression.kind {
                ExpressionKind::Aggregate(elements) => {
                    elements.iter().all(|(element, _)| constant_text(element).is_some())
                }
                _ => constant_text(expression).is_some(),
            };
        let resolved = self.expression(expression);
        self.expects_names = false;
        resolved
    }
}
