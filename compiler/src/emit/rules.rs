//! What the targets for rules share: the code of a model in resolved form, and the list of what is not stated.

use rustc_hash::FxHashMap;
use serde::Serialize;
use tenon_base::{
    Diagnostic, Error,
    diagnostic::{Fate, Loss, codes, count},
    limits,
};
use tenon_model::{
    ClassifierId, Model, Parts, PropertyId,
    rules::{Expr, Program, Qualifier, Shape, Statement},
};

use super::{express, templates::Templates};
use crate::{
    read::{self, Lints},
    source::{Findings, Source},
};

/// A rule that a target does not have.
#[derive(Serialize)]
pub(super) struct Omission {
    pub name: String,
    pub reason: String,
}

impl Omission {
    /// Those of the global rules.
    pub fn of_program(program: &Program) -> Vec<Self> {
        let reason = "it is a global rule, and so is about no one instance";
        crate::constraints::global_rules(program).map(|name| Self { name, reason: reason.into() }).collect()
    }

    /// One warning for all of them. The file lists each.
    pub fn warning(all: &[Self], target: &str, file: &str) -> Option<Diagnostic> {
        let first = all.first()?;
        let message = format!("{} cannot be stated in {target}", count(all.len(), "rule"));
        let loss =
            Loss::new(Fate::Lost, format!("{target} rule"), format!("{file} lists each with its reason"));
        let loss = loss.times(all.len()).such_as(format!("{}: {}", first.name, first.reason));
        Some(Diagnostic::warning(&codes::NOT_WRITTEN, message).with_loss(loss))
    }
}

/// The EXPRESS within a model, by the model's ids.
///
/// A model holds its code as text, so it is written as EXPRESS and resolved.
pub(super) fn program_of(model: &Model) -> Result<Program, Error> {
    if model.classifiers().all(|id| model[id].domain_rules.is_empty()) && model.operations().next().is_none()
    {
        return Ok(Program::default());
    }
    let is_joined = model.packages().all(|id| model[id].imports.is_empty());
    let layout = if is_joined { express::Layout::LongForm } else { express::Layout::PerPackage };
    // A user's template may leave the rules out of the EXPRESS, which must not take them from other targets.
    let files = express::emit(model, &Templates::new(None)?, layout, &mut Vec::new())?;
    let sources: Vec<_> = files.into_iter().map(|file| Source::new(file.name, file.text)).collect();
    limits::with_deep_stack(|| {
        let mut findings = Findings::new(&sources);
        let (written, _, mut program) = read::express::read(&sources, Lints::Off, &mut findings)?;
        Error::check(findings.take())?;
        Counterparts::new(&written, model).program(&mut program);
        Ok(program)
    })
}

/// The model's own ids for those of its EXPRESS, which may declare more.
struct Counterparts {
    classifiers: Vec<Option<ClassifierId>>,
    properties: Vec<Option<PropertyId>>,
}

impl Counterparts {
    fn new(written: &Parts, model: &Model) -> Self {
        let mut by_name = FxHashMap::<_, Vec<_>>::default();
        for id in model.classifiers() {
            by_name.entry(model[id].express_name.to_ascii_lowercase()).or_default().push(id);
        }
        let classifier = |id: ClassifierId| {
            let schema = &written[written[id].package].express_name;
            let namesakes = by_name.get(&written[id].express_name.to_ascii_lowercase())?.iter().copied();
            namesakes.min_by_key(|&namesake| {
                !model[model[namesake].package].express_name.eq_ignore_ascii_case(schema)
            })
        };
        let classifiers: Vec<_> = written.classifier_ids().map(classifier).collect();
        let properties = written.properties.iter().map(|property| {
            model.property_named(classifiers[property.owner.index()]?, &property.express_name)
        });
        Self { properties: properties.collect(), classifiers }
    }

    fn classifier(&self, id: &mut ClassifierId) -> bool {
        self.classifiers[id.index()].map(|counterpart| *id = counterpart).is_some()
    }

    fn property(&self, id: &mut PropertyId) -> bool {
        self.properties[id.index()].map(|counterpart| *id = counterpart).is_some()
    }

    fn program(&self, program: &mut Program) {
        program.shapes.clear();
        program.domain_rules.retain_mut(|(owner, _)| self.classifier(owner));
        program.derivations.retain_mut(|(property, _)| self.property(property));
        let rules = program.domain_rules.iter_mut().flat_map(|(_, rules)| rules);
        for formula in rules.chain(program.derivations.iter_mut().map(|(_, formula)| formula)) {
            self.expression(&mut formula.value);
        }
        for algorithm in &mut program.algorithms {
            let parameters = algorithm.parameters.iter_mut().map(|(shape, _)| shape);
            parameters.chain([&mut algorithm.result]).for_each(|shape| self.shape(shape));
            for (shape, first_value) in &mut algorithm.locals {
                self.shape(shape);
                first_value.iter_mut().for_each(|value| self.expression(value));
            }
            algorithm.body.iter_mut().for_each(|statement| self.statement(statement));
        }
    }

    fn shape(&self, shape: &mut Shape) {
        let is_known = match shape {
            Shape::Named(id) => self.classifier(id),
            Shape::Aggregate(_, _, members) => return self.shape(members),
            _ => true,
        };
        if !is_known {
            *shape = Shape::Any;
        }
    }

    /// Loops, procedures and changes of parts are never restated, and keep their ids.
    fn statement(&self, statement: &mut Statement) {
        match statement {
            Statement::Assign(_, _, value) | Statement::Return(Some(value)) => self.expression(value),
            Statement::Block(statements) => statements.iter_mut().for_each(|inner| self.statement(inner)),
            Statement::If(condition, then, otherwise) => {
                self.expression(condition);
                then.iter_mut().chain(otherwise).for_each(|inner| self.statement(inner));
            }
            Statement::Case(selector, actions, otherwise) => {
                self.expression(selector);
                for (labels, action) in actions {
                    labels.iter_mut().for_each(|label| self.expression(label));
                    self.statement(action);
                }
                otherwise.iter_mut().for_each(|inner| self.statement(inner));
            }
            _ => {}
        }
    }

    fn expression(&self, expression: &mut Expr) {
        expression.operands_mut().into_iter().for_each(|operand| self.expression(operand));
        let is_known = match expression {
            Expr::Attribute(property) => self.property(property),
            Expr::Item(Some(id), _) | Expr::TypeName(id) | Expr::Population(id) | Expr::Construct(id, _) => {
                self.classifier(id)
            }
            Expr::Role(entity, property) => self.classifier(entity) && self.property(property),
            Expr::Qualified(_, qualifiers) => qualifiers.iter_mut().all(|qualifier| match qualifier {
                Qualifier::Property(entity, property) => self.classifier(entity) && self.property(property),
                Qualifier::Group(entity) => self.classifier(entity),
                Qualifier::Attribute(_) | Qualifier::Index(..) => true,
            }),
            _ => true,
        };
        if !is_known {
            *expression = Expr::LocalEntity;
        }
    }
}
