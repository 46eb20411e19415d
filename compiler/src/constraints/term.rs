//! Rules in two-valued logic, without statements, calls or derived attributes.
//!
//! A condition says for itself which values must be there, so a term need only be right where it has one.

use std::rc::Rc;

use tenon_model::{
    ClassifierId, PropertyId,
    rules::{Operator, types::Type},
};

/// A term with its type.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Operand {
    pub term: Rc<Term>,
    pub of: Type,
}

impl Operand {
    pub fn new(term: Term, of: Type) -> Self {
        Self { term: Rc::new(term), of }
    }

    pub fn integer(value: i64) -> Self {
        Self::new(Term::Number(value.to_string()), Type::INTEGER)
    }
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Term {
    Nothing,
    SelfValue,
    Variable(u32),
    /// As both languages write it.
    Number(String),
    Text(String),
    Truth(bool),
    /// A value of an enumeration, by its name in UML.
    Item(ClassifierId, String),
    /// An explicit or an inverse property, as it was first declared.
    Property(Operand, PropertyId),
    Metadata(Operand, PropertyId),
    /// The instances of an entity that refer to the operand by a property.
    Users(Operand, ClassifierId, PropertyId),
    Instances(ClassifierId),
    /// The operand if it is of this type.
    Cast(Operand, ClassifierId),
    /// The member at a position, from 1.
    At(Operand, Operand),
    Size(Operand),
    Select(u32, Operand, Condition),
    Collect(u32, Operand, Operand),
    Distinct(Operand, Sort),
    /// Those of these values that are there, and the members of those that are collections.
    List(Vec<Operand>),
    If(Condition, Operand, Operand),
    /// `+`, `-`, `*` or `/` on numbers.
    Arithmetic(Operator, Operand, Operand),
    Call(Call, Vec<Operand>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Call {
    Abs,
    Floor,
    Sum,
    Least,
    Greatest,
    Length,
    Concat,
    /// From a first to a last position.
    Substring,
    UpperCase,
    LowerCase,
    Position,
    Number,
    Text,
    Instant,
}

/// How two values are compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sort {
    Number,
    Text,
    /// Whether they are one instance.
    Identity,
    /// By all that they hold.
    Content,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Condition {
    Constant(bool),
    Not(Rc<Condition>),
    All(Rc<[Condition]>),
    Any(Rc<[Condition]>),
    /// Whether a member of a collection meets a condition.
    Some(u32, Operand, Rc<Condition>),
    Defined(Operand),
    /// Whether a logical value is TRUE, or is FALSE.
    Is(Operand, bool),
    /// `=` or an order, on values that are there.
    Compare(Operator, Sort, Operand, Operand),
    IsKind(Operand, ClassifierId),
    IsExactly(Operand, ClassifierId),
    IsGeometry(Operand, &'static [&'static str]),
    SameType(Operand, Operand),
    Matches(Operand, String),
    IsCode(Operand, ClassifierId, String),
}

impl Condition {
    pub const TRUE: Self = Self::Constant(true);
    pub const FALSE: Self = Self::Constant(false);

    pub fn all(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::joined(parts, true)
    }

    pub fn any(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::joined(parts, false)
    }

    /// `neutral` is the truth of no parts: true for all, and false for any.
    fn joined(parts: impl IntoIterator<Item = Self>, neutral: bool) -> Self {
        let mut kept: Vec<Self> = Vec::new();
        for part in parts {
            let inner = match (&part, neutral) {
                (&Self::Constant(truth), _) if truth == neutral => continue,
                (Self::Constant(_), _) => return part,
                (Self::All(inner), true) | (Self::Any(inner), false) => inner,
                _ => std::slice::from_ref(&part),
            };
            for one in inner {
                if !kept.contains(one) {
                    kept.push(one.clone());
                }
            }
        }
        match (kept.len(), neutral) {
            (0, _) => Self::Constant(neutral),
            (1, _) => kept.remove(0),
            (_, true) => Self::All(kept.into()),
            (_, false) => Self::Any(kept.into()),
        }
    }

    /// Whether it needs parentheses within another.
    pub fn is_compound(&self) -> bool {
        match self {
            Self::Not(inner) => inner.is_compound(),
            other => matches!(other, Self::All(_) | Self::Any(_)),
        }
    }

    /// `then` where this holds, and `otherwise` where it does not.
    pub fn choose(&self, then: Self, otherwise: Self) -> Self {
        match (&then, &otherwise) {
            _ if then == otherwise => then,
            (Self::Constant(true), _) => Self::any([self.clone(), otherwise]),
            (_, Self::Constant(true)) => Self::any([!self.clone(), then]),
            _ => Self::any([Self::all([self.clone(), then]), Self::all([!self.clone(), otherwise])]),
        }
    }
}

impl std::ops::Not for Condition {
    type Output = Self;

    fn not(self) -> Self {
        match self {
            Self::Constant(truth) => Self::Constant(!truth),
            Self::Not(inner) => Self::clone(&inner),
            _ => Self::Not(Rc::new(self)),
        }
    }
}

/// The sign of a comparison, or of its opposite. `unequal` is how the target writes `<>`.
pub(crate) fn sign(operator: Operator, is_wanted: bool, unequal: &'static str) -> &'static str {
    match (operator, is_wanted) {
        (_, true) => operator.text(),
        (Operator::Less, false) => ">=",
        (Operator::LessOrEqual, false) => ">",
        (Operator::Greater, false) => "<=",
        (Operator::GreaterOrEqual, false) => "<",
        (_, false) => unequal,
    }
}
