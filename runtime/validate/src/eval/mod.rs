//! Evaluates EXPRESS, in three-valued logic.
//!
//! An operation on a value that is absent, or not of the kind that it needs, gives `?` or UNKNOWN.
//! So a fault in the data is reported once, by the check of its structure.

mod aggregates;
mod assignment;
mod attributes;
mod built_ins;
mod comparison;
mod expressions;
mod formatting;
mod keys;
mod measures;
mod ocl;
mod operators;
mod patterns;
mod statements;
pub(crate) mod value;

use std::{fmt, rc::Rc};

use rustc_hash::FxHashMap;
use tenon_model::{
    ClassifierId, PropertyId,
    rules::{AlgorithmId, Expr, Formula, Variable},
};

use crate::{class::Class, limits, population::Population, schema::Schema};
pub(crate) use comparison::By;
use value::Value;

/// Why a rule could not be evaluated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
// A whole word, for the reason given at `Data`.
#[repr(u64)]
pub(crate) enum Halt {
    Steps,
    Depth,
    Cycle,
    LocalEntity,
    NoPlace,
    Pattern,
    Metadata,
    Units,
}

impl fmt::Display for Halt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Steps => "it takes more steps than the limit",
            Self::Depth => "it recurses more deeply than the limit, as it does on cyclic data",
            Self::Cycle => "a derived attribute or a constant depends on itself",
            Self::LocalEntity => "it uses an entity that is declared within a function",
            Self::NoPlace => "it assigns to an index or an attribute that the value does not have",
            Self::Pattern => "its pattern is none of XPath",
            Self::Metadata => "it asks for the metadata of a property, which an instance does not hold",
            Self::Units => "it relates measures whose units cannot be converted into one another",
        })
    }
}

pub(crate) type Outcome<T> = Result<T, Halt>;

/// Evaluates on one thread, and keeps what it has worked out.
pub(crate) struct Evaluator<'a> {
    pub population: &'a Population<'a>,
    schema: &'a Schema,
    /// The variables of all frames.
    stack: Vec<Value<'a>>,
    frame: Frame<'a>,
    /// Where the frames of the callers start.
    callers: Vec<(Option<AlgorithmId>, usize)>,
    steps: u64,
    depth: usize,
    /// None while the value is being worked out.
    cache: FxHashMap<CacheKey, Option<Value<'a>>>,
    patterns: FxHashMap<&'a str, Option<regex_automata::meta::Regex>>,
    /// By the address of the condition that each is for.
    key_indices: FxHashMap<usize, Rc<keys::KeyIndex<'a>>>,
    combined: FxHashMap<Vec<ClassifierId>, Rc<Class>>,
}

#[derive(Default)]
struct Frame<'a> {
    algorithm: Option<AlgorithmId>,
    start: usize,
    self_value: Value<'a>,
}

/// The values that are worth keeping.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum CacheKey {
    /// Of the instance with this index.
    Attribute(usize, PropertyId),
    Constant(AlgorithmId),
    Population(ClassifierId),
    /// Of the instances of this layout.
    TypeOfLayout(usize),
}

impl<'a> Evaluator<'a> {
    pub fn new(population: &'a Population<'a>) -> Self {
        Self {
            population,
            schema: population.schema,
            stack: Vec::new(),
            frame: Frame::default(),
            callers: Vec::new(),
            steps: limits::STEPS,
            depth: 0,
            cache: FxHashMap::default(),
            patterns: FxHashMap::default(),
            key_indices: FxHashMap::default(),
            combined: FxHashMap::default(),
        }
    }

    /// Sets how many steps the next evaluation may take.
    pub fn set_step_limit(&mut self, steps: u64) {
        self.steps = steps;
    }

    /// The value of a formula of an entity or a type.
    pub fn formula(&mut self, formula: &'a Formula, self_value: Value<'a>) -> Outcome<Value<'a>> {
        self.within(formula.slots, self_value, |evaluator| evaluator.value(&formula.value))
    }

    /// Runs `body` where SELF is `self_value`, with room for the variables of a formula.
    pub fn within<T>(
        &mut self,
        slots: u32,
        self_value: Value<'a>,
        body: impl FnOnce(&mut Self) -> Outcome<T>,
    ) -> Outcome<T> {
        self.in_frame(Frame { algorithm: None, start: self.stack.len(), self_value }, slots, body)
    }

    /// The frame takes over what is on the stack from its start on.
    fn in_frame<T>(
        &mut self,
        frame: Frame<'a>,
        slots: u32,
        body: impl FnOnce(&mut Self) -> Outcome<T>,
    ) -> Outcome<T> {
        self.stack.resize(frame.start + slots as usize, Value::INDETERMINATE);
        let caller = std::mem::replace(&mut self.frame, frame);
        self.callers.push((caller.algorithm, caller.start));
        let result = body(self);
        self.callers.pop();
        self.stack.truncate(self.frame.start);
        self.frame = caller;
        result
    }

    #[inline]
    fn variable(&mut self, variable: Variable) -> &mut Value<'a> {
        // A nested algorithm can only be called from within the one that encloses it.
        let enclosing = |outer| self.callers.iter().rev().find(|(algorithm, _)| *algorithm == Some(outer));
        let start = variable.outer.and_then(enclosing).map_or(self.frame.start, |&(_, start)| start);
        &mut self.stack[start + variable.slot as usize]
    }

    #[inline]
    fn spend(&mut self, steps: usize) -> Outcome<()> {
        self.steps = self.steps.checked_sub(steps as u64).ok_or(Halt::Steps)?;
        Ok(())
    }

    /// One step, one level down.
    #[inline]
    fn descend<T>(&mut self, body: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        self.spend(1)?;
        if self.depth >= limits::DEPTH {
            return Err(Halt::Depth);
        }
        self.depth += 1;
        let result = body(self);
        self.depth -= 1;
        result
    }

    /// Works a value out the first time that it is asked for.
    fn cached(
        &mut self,
        key: CacheKey,
        work_out: impl FnOnce(&mut Self) -> Outcome<Value<'a>>,
    ) -> Outcome<Value<'a>> {
        if let Some(entry) = self.cache.get(&key) {
            return entry.clone().ok_or(Halt::Cycle);
        }
        self.cache.insert(key, None);
        let outcome = work_out(self);
        match &outcome {
            Ok(value) => self.cache.insert(key, Some(value.clone())),
            Err(_) => self.cache.remove(&key),
        };
        outcome
    }

    fn values(&mut self, expressions: &'a [Expr]) -> Outcome<Vec<Value<'a>>> {
        expressions.iter().map(|expression| self.value(expression)).collect()
    }
}
