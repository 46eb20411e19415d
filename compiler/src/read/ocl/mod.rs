//! Reads OCL 2.4, checks its types, and lowers it to the program that EXPRESS has too.

mod bags;
mod collections;
pub(crate) mod document;
mod expressions;
mod navigation;
mod operations;
mod syntax;

use std::ops::Range;

use tenon_base::{
    Diagnostic,
    diagnostic::{Fate, Loss, codes},
};
use tenon_model::{
    ClassifierId, Model,
    integrity::{ModelElement, Origins},
    rules::{
        Expr, Formula, Operator, Program, Unrunnable, Variable,
        types::{Type, Typing},
    },
};

use crate::source::Findings;
use syntax::{Node, Rule};

/// Why a constraint cannot be run.
#[derive(Clone, Debug)]
pub(crate) struct Fault {
    pub kind: FaultKind,
    /// The bytes of the constraint's text that it is about.
    pub range: Range<usize>,
    pub message: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FaultKind {
    Prose,
    /// It may be right, and is beyond what is read.
    Unsupported,
    Mistake,
}

impl Fault {
    fn mistake(node: &Node, message: String) -> Self {
        Self { kind: FaultKind::Mistake, range: syntax::range(node), message }
    }

    fn unsupported(node: &Node, message: String) -> Self {
        Self { kind: FaultKind::Unsupported, ..Self::mistake(node, message) }
    }

    fn warning(&self, rule: &str) -> Diagnostic {
        let (code, reason) = match self.kind {
            FaultKind::Prose => (&codes::NOT_OCL, "it is prose, or in another language than OCL"),
            FaultKind::Unsupported => (&codes::NOT_OCL, "it uses a part of OCL that is not read"),
            FaultKind::Mistake => (&codes::BAD_OCL, "it has a mistake"),
        };
        let warning = Diagnostic::warning(code, format!("{rule} cannot be run: {}", self.message));
        warning.with_loss(Loss::new(Fate::LeftOut, "constraint check", reason).such_as(rule))
    }
}

/// Adds the invariants of a model to its program.
pub(crate) fn with_invariants(mut program: Program, model: &Model) -> Program {
    if model.parts().classifiers.iter().any(|classifier| !classifier.invariants.is_empty()) {
        let faults = lower_all(model, &mut program).into_iter();
        program.unrunnable = faults
            .map(|(owner, position, fault)| Unrunnable { owner, position, reason: fault.message })
            .collect();
    }
    program
}

fn lower_all(model: &Model, program: &mut Program) -> Vec<(ClassifierId, usize, Fault)> {
    let typing = Typing::new(model);
    let mut faults = Vec::new();
    for owner in model.selected_classifiers() {
        for (position, invariant) in model[owner].invariants.iter().enumerate() {
            match lower(&typing, program, owner, &invariant.text) {
                Ok(formula) => program.invariants.push((owner, position, formula)),
                Err(fault) => faults.push((owner, position, fault)),
            }
        }
    }
    faults
}

/// Warns of each invariant that has a mistake, and counts those that are prose.
pub(crate) fn check(model: &Model, origins: &Origins, findings: &mut Findings) {
    let mut prose = Vec::new();
    for (owner, position, fault) in lower_all(model, &mut Program::default()) {
        let invariant = &model[owner].invariants[position];
        let mut warning = fault.warning(&invariant.rule_name(model, owner));
        let span = origins.of(ModelElement::Classifier(owner));
        if fault.kind == FaultKind::Prose {
            prose.push((span, warning));
        } else {
            let rest = invariant.text[fault.range.start..].split_whitespace().take(8);
            warning.notes.push(format!("at `{}`", Vec::from_iter(rest).join(" ")));
            findings.report(span, warning);
        }
    }
    let count = prose.len();
    if let Some((span, mut first)) = prose.into_iter().next() {
        first.severity = tenon_base::diagnostic::Severity::Note;
        first.message =
            format!("{} cannot be run, being prose", tenon_base::diagnostic::count(count, "constraint"));
        first.loss = first.loss.map(|loss| Box::new(loss.times(count)));
        findings.report(span, first);
    }
}

/// Whether a constraint is in words, and was not meant as OCL.
pub(crate) fn is_prose(text: &str) -> bool {
    syntax::constraint(text).is_err_and(|fault| fault.kind == FaultKind::Prose)
}

/// The text of a constraint that can be run, without what stands around its expressions.
pub(crate) fn as_one_expression(text: &str) -> String {
    let mut alias = String::new();
    let mut expressions = Vec::new();
    for node in syntax::constraint(text).into_iter().flat_map(Node::into_inner) {
        match node.as_rule() {
            Rule::context
                if let Some(name) = node.clone().into_inner().find(|part| part.as_rule() == Rule::name) =>
            {
                alias = format!("let {} = self in ", name.as_str());
            }
            Rule::expression => expressions.push(node.as_str().trim_end()),
            _ => {}
        }
    }
    // An expression may end in a comment.
    alias
        + &if let [only] = expressions[..] {
            only.into()
        } else {
            format!("({}\n  ) ", expressions.join("\n  ) and ("))
        }
}

/// One constraint of `owner`. Several invariants in it must all hold.
fn lower(typing: &Typing, program: &mut Program, owner: ClassifierId, text: &str) -> Result<Formula, Fault> {
    let mut lowering = Lowering { typing, program, owner, scope: Vec::new(), slots: 0, depth: 0 };
    let mut all = None;
    for node in syntax::constraint(text)?.into_inner() {
        match node.as_rule() {
            Rule::context => {
                let alias = node.into_inner().find(|part| part.as_rule() == Rule::name);
                lowering
                    .scope
                    .extend(alias.map(|name| (Some(syntax::name(&name)), Typed::self_value(owner))));
            }
            Rule::expression => {
                let condition = lowering.condition(node)?;
                all = Some(match all {
                    Some(earlier) => binary(earlier, Operator::And, condition),
                    None => condition,
                });
            }
            _ => {}
        }
    }
    Ok(Formula { value: all.expect("the grammar wants an expression"), slots: lowering.slots })
}

struct Lowering<'a> {
    typing: &'a Typing<'a>,
    program: &'a mut Program,
    /// The type of `self`.
    owner: ClassifierId,
    /// The variables, the innermost last. That of an iterator may have no name.
    scope: Vec<(Option<String>, Typed)>,
    slots: u32,
    /// How deep the lowered expression is here.
    depth: usize,
}

/// An expression that has been lowered.
#[derive(Clone)]
struct Typed {
    expr: Expr,
    of: Type,
}

impl Typed {
    fn new(expr: Expr, of: Type) -> Self {
        Self { expr, of }
    }

    fn self_value(owner: ClassifierId) -> Self {
        Self::new(Expr::SelfValue, Type::Named(owner))
    }
}

impl Lowering<'_> {
    fn new_variable(&mut self, of: Type) -> (u32, Typed) {
        let slot = self.slots;
        self.slots += 1;
        (slot, Typed::new(Expr::Variable(Variable { slot, outer: None }), of))
    }

    /// A type as UML names it.
    fn type_name(&self, of: &Type) -> String {
        match of {
            Type::Simple(primitive) => primitive.uml_name().into(),
            Type::Named(id) => self.typing.model[*id].name.clone(),
            Type::Aggregate(_, members) => format!("a collection of {}", self.type_name(members)),
            _ => self.typing.text(of),
        }
    }

    fn expect(&self, value: Typed, wanted: &Type, node: &Node) -> Result<Expr, Fault> {
        if self.typing.overlap(&value.of, wanted) {
            return Ok(value.expr);
        }
        let [wanted, actual] = [wanted, &value.of].map(|of| self.type_name(of));
        Err(Fault::mistake(node, format!("{wanted} belongs here, and this is {actual}")))
    }

    fn expression_of(&mut self, node: Node, wanted: &Type) -> Result<Expr, Fault> {
        let value = self.expression(node.clone())?;
        self.expect(value, wanted, &node)
    }

    fn condition(&mut self, node: Node) -> Result<Expr, Fault> {
        self.expression_of(node, &Type::BOOLEAN)
    }
}

fn binary(left: Expr, operator: Operator, right: Expr) -> Expr {
    Expr::Operation(Box::new(left), vec![(operator, right)])
}
