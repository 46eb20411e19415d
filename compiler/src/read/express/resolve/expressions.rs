//! Resolves expressions.

use tenon_base::{Diagnostic, diagnostic::codes};
use tenon_model::{
    ClassifierId, Declaration, Kind, OperationKind, PropertyId,
    rules::{AlgorithmId, BuiltIn, Expr, Literal, Qualifier, Site},
};

use super::{attribute_names, code::CodeResolver, scopes::Local, strings};
use crate::read::{
    Lints,
    express::syntax::tree::{self, Expression, ExpressionKind, Name},
};

/// Stands in for what has been reported.
const UNRESOLVED: Expr = Expr::Literal(Literal::Indeterminate);

/// Where a call stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum CallSite {
    Expression,
    Statement,
}

impl<'a> CodeResolver<'_, 'a, '_, '_> {
    pub(super) fn expressions(&mut self, expressions: &'a [Expression<'a>]) -> Vec<Expr> {
        expressions.iter().map(|expression| self.expression(expression)).collect()
    }

    pub(super) fn expression(&mut self, expression: &'a Expression<'a>) -> Expr {
        let resolved = self.bare_expression(expression);
        match self.resolver.lints {
            Lints::On => Expr::At(Site(expression.span), Box::new(resolved)),
            Lints::Off => resolved,
        }
    }

    fn bare_expression(&mut self, expression: &'a Expression<'a>) -> Expr {
        if let Some(text) = strings::constant_text(expression) {
            return self.string(text, expression.span);
        }
        match &expression.kind {
            ExpressionKind::Literal(literal) => Expr::Literal(literal.clone()),
            ExpressionKind::SelfValue => {
                if self.self_type.is_none() && !self.is_in_local_type {
                    let error =
                        Diagnostic::error(&codes::UNKNOWN_NAME, "SELF belongs within an entity or a type");
                    self.resolver.findings.report(expression.span, error);
                }
                Expr::SelfValue
            }
            ExpressionKind::Name(name) => self.name(*name),
            ExpressionKind::Call(name, arguments) => self.call(*name, arguments, CallSite::Expression),
            ExpressionKind::Qualified(base, qualifiers) => self.qualified(base, qualifiers),
            ExpressionKind::Unary(operator, operand) => {
                Expr::Unary(*operator, Box::new(self.expression(operand)))
            }
            ExpressionKind::Operation(first, rest) => {
                let expects_names = strings::gives_names(first)
                    || rest.iter().any(|(_, operand)| strings::gives_names(operand));
                Expr::Operation(
                    Box::new(self.operand(first, expects_names)),
                    rest.iter()
                        .map(|(operator, operand)| (*operator, self.operand(operand, expects_names)))
                        .collect(),
                )
            }
            ExpressionKind::Interval(operands, operators) => Expr::Interval(
                Box::new(operands.each_ref().map(|operand| self.expression(operand))),
                *operators,
            ),
            ExpressionKind::Aggregate(elements) => Expr::Aggregate(
                elements
                    .iter()
                    .map(|(value, times)| {
                        (self.expression(value), times.as_ref().map(|times| self.expression(times)))
                    })
                    .collect(),
            ),
            ExpressionKind::Query { variable, source, condition } => {
                let source = Box::new(self.expression(source));
                self.scopes.enter();
                let slot = self.declare_variable(*variable);
                let condition = Box::new(self.expression(condition));
                self.scopes.leave();
                Expr::Query(slot, source, condition)
            }
        }
    }

    /// The innermost value of that name: a variable, an attribute, a constant, or an item.
    fn name(&mut self, name: Name<'a>) -> Expr {
        match self.scopes.find(name.key, |local| !matches!(local, Local::Type(_))).cloned() {
            Some(Local::Variable(owner, slot)) => return Expr::Variable(self.variable(owner, slot)),
            Some(Local::Alias(owner, slot, qualifiers)) => {
                return Expr::Qualified(Box::new(Expr::Variable(self.variable(owner, slot))), qualifiers);
            }
            Some(Local::Algorithm(_)) => return self.call(name, &[], CallSite::Expression),
            Some(Local::Population(entity)) => return Expr::Population(entity),
            Some(Local::Item) => return Expr::Item(None, self.symbol(name)),
            Some(Local::Entity | Local::Type(_)) => return Expr::LocalEntity,
            None => {}
        }
        let entity = self.self_type.filter(|&id| self.parts()[id].is_entity());
        if let Some(property) = entity.and_then(|entity| self.parts().property_named(entity, name.key)) {
            return Expr::Attribute(property);
        }
        let declaration = self.resolver.scopes[self.package.index()].get(name.key);
        match (declaration, self.items.get(name.key).cloned()) {
            (Some(Declaration::Operation(id)), items) if items.is_none() || self.arities[id.index()] == 0 => {
                self.call(name, &[], CallSite::Expression)
            }
            (_, Some(enumerations)) => self.bare_item(name, &enumerations),
            (Some(_), None) => self.used_entity(name).map_or(UNRESOLVED, Expr::Population),
            (None, None) if self.may_be_unseen(entity) => UNRESOLVED,
            (None, None) => {
                let attributes = entity.into_iter().flat_map(|entity| attribute_names(self.parts(), entity));
                let nearer =
                    attributes.map(String::from).chain(self.scopes.names().map(String::from)).collect();
                self.resolver.report_unknown(self.package, name, "name", nearer);
                UNRESOLVED
            }
        }
    }

    /// Whether a name may be an attribute or a value of something that is not at hand.
    fn may_be_unseen(&self, entity: Option<ClassifierId>) -> bool {
        self.is_in_local_type
            || self.resolver.scopes[self.package.index()].has_gaps()
            || entity.is_some_and(|id| self.resolver.is_incomplete(id))
    }

    fn bare_item(&mut self, name: Name<'a>, enumerations: &[ClassifierId]) -> Expr {
        let is_near = |&&id: &&ClassifierId| self.parts()[id].package == self.package;
        let likeliest = enumerations.iter().find(is_near).or(enumerations.first()).copied();
        if let Some(enumeration) = likeliest {
            self.uses.insert(Declaration::Classifier(enumeration));
        }
        Expr::Item(likeliest.filter(|_| enumerations.len() == 1), self.symbol(name))
    }

    pub(super) fn call(&mut self, name: Name<'a>, arguments: &'a [Expression<'a>], site: CallSite) -> Expr {
        let is_statement = site == CallSite::Statement;
        let arguments: Vec<_> =
            arguments.iter().map(|argument| self.operand(argument, name.key == "usedin")).collect();
        let algorithm =
            match self.scopes.find(name.key, |local| matches!(local, Local::Algorithm(_) | Local::Entity)) {
                Some(Local::Algorithm(id)) => *id,
                Some(_) => return Expr::LocalEntity,
                None => {
                    let scope = &self.resolver.scopes[self.package.index()];
                    let is_declared = matches!(scope.get(name.key), Some(Declaration::Operation(_)));
                    if let Some(built_in) = BuiltIn::named(name.key).filter(|_| !is_declared) {
                        self.check_call(
                            name,
                            built_in.is_procedure() == is_statement,
                            built_in.arity(),
                            &arguments,
                        );
                        return Expr::BuiltIn(built_in, arguments);
                    }
                    if !scope.has(name.key) {
                        let built_ins = BuiltIn::NAMES.iter().map(|name| name.to_uppercase());
                        let nearer = built_ins.chain(self.scopes.names().map(String::from)).collect();
                        let expected = if is_statement { "procedure" } else { "function" };
                        self.resolver.report_unknown(self.package, name, expected, nearer);
                        return UNRESOLVED;
                    }
                    let Some(declaration) = self.resolver.declaration(self.package, name, "function") else {
                        return UNRESOLVED;
                    };
                    self.uses.insert(declaration);
                    match declaration {
                        Declaration::Operation(id) => AlgorithmId(id.index() as u32),
                        Declaration::Classifier(id) => return self.construct(name, id, arguments, site),
                    }
                }
            };
        let fits = match self.program.algorithms[algorithm.0 as usize].kind {
            OperationKind::Procedure => is_statement,
            OperationKind::Function | OperationKind::Constant => !is_statement,
            OperationKind::Rule => false,
        };
        self.check_call(name, fits, self.arities[algorithm.0 as usize], &arguments);
        Expr::Call(algorithm, arguments)
    }

    fn construct(&mut self, name: Name, entity: ClassifierId, arguments: Vec<Expr>, site: CallSite) -> Expr {
        let parts = self.parts();
        let stored =
            |id: &ClassifierId| parts[*id].properties.iter().filter(|&&id| parts[id].is_stored()).count();
        // Schemas also give the inherited attributes, in one call for the whole instance.
        let all: usize = parts.lineage(entity).iter().map(stored).sum();
        let arity = if arguments.len() == all || self.resolver.is_incomplete(entity) {
            arguments.len()
        } else {
            stored(&entity)
        };
        self.check_call(name, parts[entity].is_entity() && site == CallSite::Expression, arity, &arguments);
        Expr::Construct(entity, arguments)
    }

    fn check_call(&mut self, name: Name, is_callable: bool, arity: usize, arguments: &[Expr]) {
        if !is_callable {
            self.resolver.error(name, &codes::WRONG_KIND, format!("`{}` cannot be called here", name.text));
        } else if arguments.len() != arity {
            let plural = if arity == 1 { "" } else { "s" };
            let message = format!("`{}` takes {arity} argument{plural}, not {}", name.text, arguments.len());
            self.resolver.error(name, &codes::ARGUMENT_COUNT, message);
        }
    }

    fn qualified(&mut self, base: &'a Expression<'a>, qualifiers: &'a [tree::Qualifier<'a>]) -> Expr {
        if let (ExpressionKind::Name(name), [tree::Qualifier::Attribute(literal)]) = (&base.kind, qualifiers)
            && let Some(literal) = self.typed_item(*name, *literal)
        {
            return literal;
        }
        let base = self.expression(base);
        let known = match *base.bare() {
            Expr::SelfValue => self.self_type,
            Expr::Attribute(property) => self.declared_type(property),
            _ => None,
        };
        Expr::Qualified(Box::new(base), self.qualifiers(known, qualifiers))
    }

    /// `enumeration.item`, unless `name` is no enumeration here.
    fn typed_item(&mut self, name: Name<'a>, literal: Name<'a>) -> Option<Expr> {
        let local = self.scopes.find(name.key, |_| true);
        if let Some(Local::Type(_)) = local {
            return Some(Expr::Item(None, self.symbol(literal)));
        }
        let Declaration::Classifier(id) = self.resolver.scopes[self.package.index()].get(name.key)? else {
            return None;
        };
        let parts = self.parts();
        let Kind::Enumeration(literals, _) = &parts[parts.underlying(id)].kind else { return None };
        let base =
            |id: ClassifierId| std::iter::successors(Some(id), |&id| parts[id].generals().next()).last();
        let has_item = self
            .items
            .get(literal.key)
            .is_some_and(|owners| owners.iter().any(|&owner| base(owner) == base(id)));
        if !has_item {
            if local.is_some()
                || self.self_type.is_some_and(|id| parts.property_named(id, name.key).is_some())
            {
                return None;
            }
            let known: Vec<_> = literals.iter().map(|literal| literal.express_name.clone()).collect();
            let error = Diagnostic::error(
                &codes::UNKNOWN_NAME,
                format!("`{}` has no value `{}`", name.text, literal.text),
            );
            self.resolver.findings.report_unknown(
                literal.span,
                error,
                literal.text,
                known.iter().map(String::as_str),
            );
        }
        self.uses.insert(Declaration::Classifier(id));
        Some(Expr::Item(Some(id), self.symbol(literal)))
    }

    fn declared_type(&self, property: PropertyId) -> Option<ClassifierId> {
        self.parts()[property].value.classifier()
    }

    /// `known` is the declared type of the value, or of its members, where that is at hand.
    pub(super) fn qualifiers(
        &mut self,
        mut known: Option<ClassifierId>,
        syntax: &'a [tree::Qualifier<'a>],
    ) -> Vec<Qualifier> {
        let mut qualifiers = Vec::with_capacity(syntax.len());
        for qualifier in syntax {
            match qualifier {
                tree::Qualifier::Index(first, last) => {
                    qualifiers.push(Qualifier::Index(
                        self.expression(first),
                        last.as_ref().map(|last| self.expression(last)),
                    ));
                }
                tree::Qualifier::Group(name) => {
                    let is_local =
                        self.scopes.find(name.key, |local| matches!(local, Local::Entity)).is_some();
                    known = if is_local { None } else { self.used_entity(*name) };
                    if let Some(entity) = known {
                        qualifiers.push(Qualifier::Group(entity));
                    }
                }
                tree::Qualifier::Attribute(name) => {
                    let entity = known.filter(|&id| self.parts()[id].is_entity());
                    let property = entity.and_then(|entity| self.parts().property_named(entity, name.key));
                    match (qualifiers.last_mut(), entity.zip(property)) {
                        (Some(group @ Qualifier::Group(_)), Some((entity, property))) => {
                            *group = Qualifier::Property(entity, property);
                        }
                        _ => qualifiers.push(Qualifier::Attribute(self.symbol(*name))),
                    }
                    if property.is_none() {
                        self.check_attribute(entity, *name);
                    }
                    known = property.and_then(|property| self.declared_type(property));
                }
            }
        }
        qualifiers
    }

    /// An attribute that the declared entity lacks may be one of a subtype.
    fn check_attribute(&mut self, declared: Option<ClassifierId>, name: Name) {
        let parts = &self.resolver.parts;
        if self.resolver.scopes.iter().any(|scope| scope.has_gaps()) || !self.resolver.incomplete.is_empty() {
            return;
        }
        let findings = &mut *self.resolver.findings;
        match (self.attribute_owners.get(name.key), declared) {
            (None, None) => {
                let error = Diagnostic::error(
                    &codes::UNKNOWN_ATTRIBUTE,
                    format!("no entity has an attribute `{}`", name.text),
                );
                let attributes = parts.properties.iter().filter(|property| parts[property.owner].is_entity());
                let known = attributes.map(|attribute| attribute.express_name.as_str());
                findings.report_unknown(name.span, error, name.text, known);
            }
            (owners, Some(entity))
                if !owners.into_iter().flatten().any(|&owner| parts.lineage(owner).contains(&entity)) =>
            {
                let message = format!("`{}` has no attribute `{}`", parts[entity].express_name, name.text);
                // An instance may be of a sibling entity too, so only a name that no entity has is an error.
                let report = if owners.is_some() { Diagnostic::warning } else { Diagnostic::error };
                findings.report_unknown(
                    name.span,
                    report(&codes::UNKNOWN_ATTRIBUTE, message),
                    name.text,
                    attribute_names(parts, entity),
                );
            }
            _ => {}
        }
    }
}
