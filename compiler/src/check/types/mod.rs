//! Checks the types of EXPRESS. It reports only what can never be right.

mod calls;
mod cycles;
pub(crate) mod declarations;
mod expressions;
mod operators;
mod statements;

use std::cell::OnceCell;

use rustc_hash::FxHashMap;
use tenon_base::{
    Diagnostic,
    diagnostic::{Span, codes},
};
use tenon_model::{
    ClassifierId, Model, Primitive, PropertyId,
    integrity::{ModelElement, Origins},
    rules::{
        AlgorithmId, Expr, Formula, Program, Shape,
        types::{Form, Type, Typing},
    },
};

use crate::source::Findings;

/// `program` must have been resolved with its places.
pub(crate) fn check(model: &Model, program: &Program, origins: &Origins, findings: &mut Findings) {
    let mut checker = Checker {
        typing: Typing::new(model),
        program,
        origins,
        findings,
        enumerations: OnceCell::new(),
        frame: Frame::default(),
        span: Span::default(),
    };
    for (owner, rules) in &program.domain_rules {
        for rule in rules {
            let value = checker.formula(*owner, rule);
            checker.expect(&value, &Type::LOGICAL, "a rule", None);
        }
    }
    for (property, derivation) in &program.derivations {
        let value = checker.formula(model[*property].owner, derivation);
        let declared = checker.declaration(*property);
        let place = format!("`{}`", model[*property].express_name);
        checker.expect(&value, &Type::of(&model[*property].value), &place, Some(declared));
    }
    for (property, shape) in &program.shapes {
        checker.frame = Frame { owner: Some(model[*property].owner), ..Frame::default() };
        checker.bounds(&shape.value);
    }
    for (owner, width) in &program.widths {
        let value = checker.formula(*owner, width);
        checker.expect(&value, &Type::INTEGER, "a width", None);
    }
    for index in 0..program.algorithms.len() {
        checker.algorithm(AlgorithmId(index as u32));
    }
    cycles::check(model, program, origins, findings);
}

struct Checker<'a, 's> {
    typing: Typing<'a>,
    program: &'a Program,
    origins: &'a Origins,
    findings: &'a mut Findings<'s>,
    /// The enumerations that have a value of each name, in lower case.
    enumerations: OnceCell<FxHashMap<String, Vec<ClassifierId>>>,
    frame: Frame,
    /// The place of the innermost expression or statement that is being checked.
    span: Span,
}

#[derive(Default)]
struct Frame {
    /// The type of SELF.
    owner: Option<ClassifierId>,
    algorithm: Option<AlgorithmId>,
    /// The variables of queries, loops and aliases, by their slots.
    variables: FxHashMap<u32, Type>,
}

/// An expression that has been checked.
#[derive(Clone)]
struct Typed {
    of: Type,
    span: Span,
    /// Where it gets its type from, if it is an attribute, a variable or a call.
    declared: Option<Span>,
    /// Whether it is a literal that the next narrower primitive lacks: a fraction, or UNKNOWN.
    is_widest: bool,
}

impl Checker<'_, '_> {
    fn formula(&mut self, owner: ClassifierId, formula: &Formula) -> Typed {
        self.frame = Frame { owner: Some(owner), ..Frame::default() };
        self.expression(&formula.value)
    }

    fn declaration(&self, property: PropertyId) -> Span {
        self.origins.of(ModelElement::Property(property))
    }

    fn typed(&self, of: Type) -> Typed {
        Typed { of, span: self.span, declared: None, is_widest: false }
    }

    /// Reports the expression at `span`, and points at where each of `parts` gets its type.
    fn mismatch(&mut self, span: Span, message: String, parts: &[&Typed]) {
        let mut warning = Diagnostic::warning(&codes::TYPE_MISMATCH, message);
        for part in parts {
            let text = self.typing.text(&part.of);
            match part.declared {
                Some(declared) => self.findings.relate(&mut warning, declared, format!("declared as {text}")),
                None if part.span != span => {
                    self.findings.relate(&mut warning, part.span, format!("this is {text}"))
                }
                None => {}
            }
        }
        self.report(span, warning);
    }

    fn report(&mut self, span: Span, warning: Diagnostic) {
        let within = match (self.frame.owner, self.frame.algorithm) {
            (Some(owner), _) => Some(&self.typing.model[owner].express_name),
            (_, algorithm) => algorithm.map(|id| &self.program.algorithms[id.0 as usize].name),
        };
        self.findings.report(span, warning.with_detail("declaration", within.cloned()));
    }

    /// `place` names what takes the value, and `declared` is where that is declared.
    fn expect(&mut self, value: &Typed, wanted: &Type, place: &str, declared: Option<Span>) {
        let is_wide = |form: &Form| !matches!(form, Form::Simple(Primitive::Integer | Primitive::Boolean));
        if self.typing.overlap(&value.of, wanted) && (!value.is_widest || self.typing.can_be(wanted, is_wide))
        {
            return;
        }
        let message = format!(
            "{place} takes {}, and this is {}",
            self.typing.text(wanted),
            self.typing.text(&value.of)
        );
        let taker = Typed { of: wanted.clone(), span: value.span, declared, is_widest: false };
        self.mismatch(value.span, message, &[&taker, value]);
    }

    fn expect_of(&mut self, expression: &Expr, wanted: &Type, place: &str) {
        let value = self.expression(expression);
        self.expect(&value, wanted, place, None);
    }

    /// The type of the members of what must be an aggregate.
    fn expect_aggregate(&mut self, value: &Typed, place: &str) -> Type {
        self.typing.members(&value.of).unwrap_or_else(|| {
            let message = format!("{place} takes an aggregate, and this is {}", self.typing.text(&value.of));
            self.mismatch(value.span, message, &[value]);
            Type::Unknown
        })
    }

    fn bounds(&mut self, shape: &Shape) {
        if let Shape::Aggregate(_, bounds, members) = shape {
            for bound in bounds.iter().flat_map(|bounds| bounds.iter()) {
                self.expect_of(bound, &Type::INTEGER, "a bound");
            }
            self.bounds(members);
        }
    }
}
