//! The rules of a model, restated for the targets that have neither algorithms nor a third truth value.
//!
//! Functions and derived attributes are put in their places. What cannot be restated exactly is refused.

mod attributes;
mod comparisons;
mod expressions;
mod functions;
mod library;
mod lowered;
pub(crate) mod term;

use rustc_hash::FxHashMap;
use tenon_model::{
    ClassifierId, Model, OperationKind, PropertyId, Role,
    rules::{
        Expr, Formula, Program,
        types::{Type, Typing},
    },
};

use lowered::{Lowered, Value};
use term::{Condition, Operand, Term};

/// Why a rule cannot be stated, as the end of a sentence.
pub(crate) type Refusal = String;

pub(crate) struct Constraint {
    /// The type of SELF.
    pub owner: ClassifierId,
    /// What a finding has as its rule, such as `Tree.Tall`.
    pub name: String,
    /// How it is written in the model.
    pub text: String,
    pub test: Result<Test, Refusal>,
}

pub(crate) enum Test {
    /// What must hold for each value.
    Holds(Condition),
    /// The values that no two instances share, and whether an instance has them all.
    Unique(Vec<Operand>, Condition),
}

/// Gives the WHERE and UNIQUE rules of a model, and these of its invariants.
pub(crate) fn of_model(
    model: &Model,
    program: &Program,
    invariants: &[(ClassifierId, usize, Formula)],
) -> Vec<Constraint> {
    let context = Context {
        typing: Typing::new(model),
        program,
        derivations: program.derivations.iter().map(|(id, formula)| (*id, &formula.value)).collect(),
        rules: program.domain_rules.iter().map(|(id, rules)| (*id, &rules[..])).collect(),
    };
    let mut constraints = Vec::new();
    for owner in model.selected_classifiers() {
        let subject = Value::certain(Operand::new(Term::SelfValue, Type::Named(owner)));
        let constraint = |name, text, test| Constraint { owner, name, text, test };
        for (name, text, formula) in context.domain_rules(owner) {
            constraints.push(constraint(name, text, context.lowering(&subject).test(&formula.value)));
        }
        for (position, rule) in model[owner].unique_rules.iter().enumerate() {
            let properties: Vec<_> = rule.properties.iter().map(|path| path.property).collect();
            let names: Vec<_> = properties.iter().map(|&id| model[id].express_name.as_str()).collect();
            let name = rule_name(&model[owner].express_name, rule.label.as_ref(), position);
            let test = context.lowering(&subject).unique(&properties);
            constraints.push(constraint(name, format!("UNIQUE {}", names.join(", ")), test));
        }
        for (_, position, formula) in invariants.iter().filter(|(id, ..)| *id == owner) {
            let stated = &model[owner].invariants[*position];
            let test = context.lowering(&subject).test(&formula.value);
            constraints.push(constraint(stated.rule_name(model, owner), stated.text.clone(), test));
        }
        for &property in &model[owner].properties {
            let Some(held) = model[property].value.classifier().filter(|&id| !model[id].is_entity()) else {
                continue;
            };
            if !matches!(model[property].role, Role::Derived(Some(_))) {
                continue;
            }
            for (name, text, formula) in
                model.lineage(held).into_iter().flat_map(|id| context.domain_rules(id))
            {
                constraints.push(constraint(
                    name,
                    text,
                    context.lowering(&subject).test_of_derived(property, formula),
                ));
            }
        }
    }
    constraints
}

/// The names of the conditions of the global rules, which are about no one instance.
pub(crate) fn global_rules<'a>(model: &'a Model, program: &'a Program) -> impl Iterator<Item = String> + 'a {
    let rules = model.operations().filter_map(|id| program.algorithms.get(id.index()));
    let rules = rules.filter(|algorithm| algorithm.kind == OperationKind::Rule);
    rules.flat_map(|rule| {
        let numbered = rule.conditions.iter().enumerate();
        numbered.map(|(position, condition)| rule_name(&rule.name, condition.label.as_ref(), position))
    })
}

fn rule_name(owner: &str, label: Option<&String>, position: usize) -> String {
    label.map_or_else(|| format!("{owner}.{}", position + 1), |label| format!("{owner}.{label}"))
}

struct Context<'a> {
    typing: Typing<'a>,
    program: &'a Program,
    derivations: FxHashMap<PropertyId, &'a Expr>,
    rules: FxHashMap<ClassifierId, &'a [Formula]>,
}

impl Context<'_> {
    /// Each with its name and its text.
    fn domain_rules(&self, owner: ClassifierId) -> Vec<(String, String, &Formula)> {
        let classifier = &self.typing.model[owner];
        let formulas = self.rules.get(&owner).copied().unwrap_or_default();
        let mut rules = Vec::new();
        for (position, (rule, formula)) in classifier.domain_rules.iter().zip(formulas).enumerate() {
            let name = rule_name(&classifier.express_name, rule.label.as_ref(), position);
            rules.push((name, rule.code.clone().unwrap_or_default(), formula));
        }
        rules
    }

    fn lowering(&self, subject: &Value) -> Lowering<'_> {
        let frame = Frame { subject: subject.clone(), variables: FxHashMap::default() };
        Lowering { context: self, typing: &self.typing, frame, entered: Vec::new(), variables: 0, steps: 0 }
    }
}

/// Restates one rule.
struct Lowering<'a> {
    context: &'a Context<'a>,
    typing: &'a Typing<'a>,
    frame: Frame,
    /// The functions and derived attributes that are being put in place, with the types that they got.
    entered: Vec<(&'a str, Vec<Type>)>,
    /// How many variables the terms have so far.
    variables: u32,
    steps: usize,
}

#[derive(Clone)]
struct Frame {
    /// SELF.
    subject: Value,
    /// What each variable stands for, by its slot.
    variables: FxHashMap<u32, Lowered>,
}

impl<'a> Lowering<'a> {
    /// Only FALSE is a violation.
    fn test(&mut self, rule: &Expr) -> Result<Test, Refusal> {
        Ok(Test::Holds(!self.truth(rule)?.no))
    }

    fn unique(&mut self, properties: &[PropertyId]) -> Result<Test, Refusal> {
        let mut values = Vec::new();
        for &property in properties {
            let value = self.attribute(&self.frame.subject.clone(), property)?.into_value()?;
            self.sort(&value.operand.of)?;
            values.push(value);
        }
        let has_all = Condition::all(values.iter().map(|value| value.defined.clone()));
        Ok(Test::Unique(values.into_iter().map(|value| value.operand).collect(), has_all))
    }

    /// A rule of the type of a derived attribute.
    fn test_of_derived(&mut self, property: PropertyId, rule: &Formula) -> Result<Test, Refusal> {
        let declared = &self.typing.model[property];
        if !declared.value.aggregates.is_empty() {
            return Err(format!("it is about the members of the derived `{}`", declared.express_name));
        }
        let value = self.attribute(&self.frame.subject.clone(), property)?.into_value()?;
        let defined = value.defined.clone();
        self.frame.subject = value;
        Ok(Test::Holds(!Condition::all([defined, self.truth(&rule.value)?.no])))
    }

    /// Runs `body` in the frame of a function or a derivation.
    fn enter(
        &mut self,
        name: &'a str,
        types: Vec<Type>,
        frame: Frame,
        body: impl FnOnce(&mut Self) -> Result<Lowered, Refusal>,
    ) -> Result<Lowered, Refusal> {
        const DEEPEST: usize = 16;
        let call = (name, types);
        if self.entered.len() >= DEEPEST || self.entered.contains(&call) {
            return Err(format!("`{name}` is recursive"));
        }
        self.entered.push(call);
        let outer = std::mem::replace(&mut self.frame, frame);
        let result = body(self);
        self.frame = outer;
        self.entered.pop();
        result
    }

    fn step(&mut self) -> Result<(), Refusal> {
        const MOST_STEPS: usize = 4000;
        self.steps += 1;
        if self.steps > MOST_STEPS { Err(TOO_LONG.into()) } else { Ok(()) }
    }

    /// Gives `slot` a new variable for the members of a collection.
    fn bind_member(&mut self, slot: u32, collection: &Operand) -> Result<u32, Refusal> {
        let (variable, member) = self.member_of(collection)?;
        self.frame.variables.insert(slot, Lowered::Value(member));
        Ok(variable)
    }

    fn member_of(&mut self, collection: &Operand) -> Result<(u32, Value), Refusal> {
        let of = self.typing.members(&collection.of).ok_or(ILL_TYPED)?;
        self.variables += 1;
        Ok((self.variables, Value::certain(Operand::new(Term::Variable(self.variables), of))))
    }
}

const ILL_TYPED: &str = "it has a value of the wrong type";
pub(crate) const TOO_LONG: &str = "it grows too long once its functions are put in place";

/// A target's text of one rule may have this many bytes.
pub(crate) fn bounded(text: String) -> Result<String, Refusal> {
    const LONGEST: usize = 60_000;
    if text.len() > LONGEST { Err(TOO_LONG.into()) } else { Ok(text) }
}
