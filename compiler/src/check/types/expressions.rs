//! The types of names, qualifiers and aggregates.

use rustc_hash::FxHashMap;
use tenon_model::{
    AggregateKind, ClassifierId, PropertyId,
    rules::{
        Expr, Literal, Qualifier, Symbol, Variable,
        types::{Form, Type},
    },
};

use super::{Checker, Typed};

impl Checker<'_, '_> {
    pub(super) fn expression(&mut self, expression: &Expr) -> Typed {
        let of = match expression {
            Expr::At(site, bare) => {
                let outer = std::mem::replace(&mut self.span, site.0);
                let typed = self.expression(bare);
                self.span = outer;
                return Typed { span: site.0, ..typed };
            }
            Expr::Literal(literal) => return self.literal(literal),
            Expr::Variable(variable) => return self.variable(*variable),
            Expr::Attribute(property) => return self.attribute(*property),
            Expr::Call(id, arguments) => return self.call(*id, arguments),
            Expr::Qualified(base, qualifiers) => {
                let base = self.expression(base);
                return self.qualified(base, qualifiers);
            }
            Expr::Unary(operator, operand) => return self.unary(*operator, operand),
            Expr::SelfValue => self.frame.owner.map_or(Type::Unknown, Type::Named),
            Expr::Item(Some(enumeration), _) => Type::Named(*enumeration),
            Expr::Item(None, name) => self.item(*name),
            Expr::TypeName(_) | Expr::Role(..) => Type::STRING,
            Expr::Population(entity) => Type::aggregate(AggregateKind::Set, Type::Named(*entity)),
            Expr::BuiltIn(function, arguments) => self.built_in(*function, arguments),
            Expr::Construct(entity, arguments) => self.construct(*entity, arguments),
            Expr::Operation(first, rest) => {
                let mut left = self.expression(first);
                for (operator, operand) in rest {
                    let right = self.expression(operand);
                    let result = self.operation(*operator, &left, &right);
                    left = self.typed(result);
                }
                left.of
            }
            Expr::Interval(operands, [first, second]) => {
                let [low, item, high] = operands.each_ref().map(|operand| self.expression(operand));
                self.operation(*first, &low, &item);
                self.operation(*second, &item, &high)
            }
            Expr::Aggregate(members) => self.initializer(members),
            Expr::Query(slot, source, condition) => {
                let source = self.expression(source);
                let members = self.expect_aggregate(&source, "QUERY");
                self.frame.variables.insert(*slot, members.clone());
                self.expect_of(condition, &Type::LOGICAL, "the condition of QUERY");
                Type::aggregate(self.kind_of(&source.of), members)
            }
            // OCL is checked as it is read.
            Expr::LocalEntity | Expr::If(_) | Expr::Let(..) | Expr::Iterate(..) | Expr::Library(..) => {
                Type::Unknown
            }
        };
        self.typed(of)
    }

    fn literal(&self, literal: &Literal) -> Typed {
        let (of, is_widest) = match literal {
            Literal::Indeterminate => (Type::Unknown, false),
            Literal::Logical(Some(_)) => (Type::BOOLEAN, false),
            Literal::Logical(None) => (Type::LOGICAL, true),
            Literal::Integer(_) => (Type::INTEGER, false),
            Literal::Real(real) => (Type::REAL, real.fract() != 0.0),
            Literal::String(_) => (Type::STRING, false),
            Literal::Binary(_) => (Type::BINARY, false),
        };
        Typed { is_widest, ..self.typed(of) }
    }

    pub(super) fn variable(&self, variable: Variable) -> Typed {
        let slot = variable.slot as usize;
        if let Some(id) = variable.outer.or(self.frame.algorithm) {
            let algorithm = &self.program.algorithms[id.0 as usize];
            let parameters = algorithm.parameters.iter().map(|(shape, _)| shape);
            if let Some(shape) = parameters.chain(algorithm.locals.iter().map(|(shape, _)| shape)).nth(slot) {
                return Typed {
                    declared: Some(algorithm.variable_spans[slot]),
                    ..self.typed(Type::of_shape(shape))
                };
            }
        }
        self.typed(self.frame.variables.get(&variable.slot).cloned().unwrap_or(Type::Unknown))
    }

    fn attribute(&self, property: PropertyId) -> Typed {
        let of = Type::of(&self.typing.model[property].value);
        Typed { declared: Some(self.declaration(property)), ..self.typed(of) }
    }

    fn item(&self, name: Symbol) -> Type {
        let model = self.typing.model;
        let enumerations = self.enumerations.get_or_init(|| {
            let mut enumerations = FxHashMap::<_, Vec<_>>::default();
            for id in model.classifiers() {
                for literal in model[id].own_literals() {
                    enumerations.entry(literal.express_name.to_ascii_lowercase()).or_default().push(id);
                }
            }
            enumerations
        });
        match enumerations.get(&self.program.symbols[name.0 as usize]) {
            Some(owners) if owners.len() > 1 => {
                Type::OneOf(owners.iter().copied().map(Type::Named).collect())
            }
            // With one owner it would have been resolved, so it is of a type within an algorithm.
            _ => Type::Unknown,
        }
    }

    fn initializer(&mut self, members: &[(Expr, Option<Expr>)]) -> Type {
        let mut types = Vec::new();
        for (member, times) in members {
            types.push(self.expression(member).of);
            if let Some(times) = times {
                self.expect_of(times, &Type::INTEGER, "a repetition");
            }
        }
        Type::aggregate(AggregateKind::General, Type::one_of(types).unwrap_or(Type::Unknown))
    }

    pub(super) fn kind_of(&self, of: &Type) -> AggregateKind {
        match *self.typing.forms(of) {
            [Form::Aggregate(kind, _)] => kind,
            _ => AggregateKind::General,
        }
    }

    pub(super) fn qualified(&mut self, mut value: Typed, qualifiers: &[Qualifier]) -> Typed {
        for qualifier in qualifiers {
            value = match qualifier {
                Qualifier::Attribute(name) => self.named_attribute(&value, *name),
                Qualifier::Property(entity, property) => {
                    self.group(&value, *entity);
                    self.attribute(*property)
                }
                Qualifier::Group(entity) => self.group(&value, *entity),
                Qualifier::Index(first, last) => self.indexed(&value, first, last.as_ref()),
            };
        }
        value
    }

    fn named_attribute(&mut self, value: &Typed, name: Symbol) -> Typed {
        let model = self.typing.model;
        let name = &self.program.symbols[name.0 as usize];
        let Some(meant) = self.typing.attributes(&value.of, name) else { return self.typed(Type::Unknown) };
        if let [only] = meant[..] {
            return self.attribute(only);
        }
        // The resolver has told of those that it could see.
        if meant.is_empty() && !self.findings.has_within(self.span) {
            let spelled = self.typing.all_named(name).first().map_or(name, |&id| &model[id].express_name);
            let message = format!("no value of {} has an attribute `{spelled}`", self.typing.text(&value.of));
            self.mismatch(self.span, message, &[value]);
        }
        self.typed(Type::one_of(meant.iter().map(|&id| Type::of(&model[id].value))).unwrap_or(Type::Unknown))
    }

    fn group(&mut self, value: &Typed, entity: ClassifierId) -> Typed {
        let group = Type::Named(entity);
        if !self.typing.overlap(&value.of, &group) {
            let [actual, wanted] = [&value.of, &group].map(|of| self.typing.text(of));
            self.mismatch(self.span, format!("{actual} is never {wanted}, so this has no value"), &[value]);
        }
        // The value keeps what else it is.
        self.typed(Type::one_of([group, value.of.clone()]).unwrap_or(Type::Unknown))
    }

    fn indexed(&mut self, value: &Typed, first: &Expr, last: Option<&Expr>) -> Typed {
        for index in std::iter::once(first).chain(last) {
            self.expect_of(index, &Type::INTEGER, "an index");
        }
        let parts =
            [Type::STRING, Type::BINARY].into_iter().filter(|part| self.typing.overlap(&value.of, part));
        let members = self.typing.members(&value.of).filter(|_| last.is_none());
        let Some(of) = Type::one_of(parts.chain(members)) else {
            let wanted = if last.is_some() {
                "a range of indices takes STRING or BINARY"
            } else {
                "an index takes an aggregate, STRING or BINARY"
            };
            self.mismatch(
                self.span,
                format!("{wanted}, and this is {}", self.typing.text(&value.of)),
                &[value],
            );
            return self.typed(Type::Unknown);
        };
        self.typed(of)
    }
}
