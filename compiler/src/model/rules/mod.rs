//! The expressions and algorithms of a schema, with every name resolved.
//!
//! A model holds these as EXPRESS text. This form is for running them.

mod operator;

pub use super::vocabulary::BuiltIn;
pub use operator::{Operator, UnaryOperator};

use crate::model::{AggregateKind, ClassifierId, OperationId, OperationKind, PropertyId};

/// All the code of a model.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Program {
    /// Constants, functions, procedures and global rules, nested ones too, by [`AlgorithmId`].
    pub algorithms: Vec<Algorithm>,
    /// The WHERE rules of each classifier that has any, in the order of its `domain_rules`.
    pub domain_rules: Vec<(ClassifierId, Vec<Formula>)>,
    /// How each derived property is computed.
    pub derivations: Vec<(PropertyId, Formula)>,
    /// The type of each property that has an aggregate, with its bounds as expressions.
    pub shapes: Vec<(PropertyId, Formula<Shape>)>,
    /// The names of attributes and enumeration values in lower case, by [`Symbol`].
    pub symbols: Vec<String>,
}

/// An index into [`Program::algorithms`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct AlgorithmId(pub u32);

/// An index into [`Program::symbols`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Symbol(pub u32);

/// A parameter or a local, query, loop or alias variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Variable {
    /// Its place in a frame. Parameters come first, then local variables.
    pub slot: u32,
    /// The enclosing algorithm whose frame that is, unless it is the current one.
    pub outer: Option<AlgorithmId>,
}

/// An expression or a type within an entity or type.
#[derive(Clone, Debug)]
pub struct Formula<T = Expr> {
    /// The expression or type.
    pub value: T,
    /// How many variables its frame holds.
    pub slots: u32,
}

/// A constant, function, procedure or global rule.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Algorithm {
    /// Its name in EXPRESS.
    pub name: String,
    /// What it is.
    pub kind: OperationKind,
    /// The operation that stands for it in the model; a nested algorithm has none.
    pub operation: Option<OperationId>,
    /// Each parameter's type, and whether it is VAR.
    pub parameters: Vec<(Shape, bool)>,
    /// Each local variable's type and first value.
    pub locals: Vec<(Shape, Option<Expr>)>,
    /// The type of its result.
    pub result: Shape,
    /// How many variables its frame holds.
    pub slots: u32,
    /// Its statements.
    pub body: Vec<Statement>,
    /// The entities that a global rule is about.
    pub populations: Vec<ClassifierId>,
    /// The WHERE clause of a global rule.
    pub conditions: Vec<Condition>,
}

/// One WHERE rule of a global rule.
#[derive(Clone, Debug)]
pub struct Condition {
    /// Its label.
    pub label: Option<String>,
    /// Its text.
    pub code: String,
    /// What must not be false.
    pub value: Expr,
}

/// What a declared type does to a value that is put into it.
#[derive(Clone, Debug)]
pub enum Shape {
    /// Nothing.
    Any,
    /// Makes it a value of this type.
    Named(ClassifierId),
    /// Makes it this aggregate, with these bounds and members.
    Aggregate(AggregateKind, Option<Box<[Expr; 2]>>, Box<Shape>),
}

/// A value that is written out.
#[derive(Clone, Debug, PartialEq)]
pub enum Literal {
    /// `?`.
    Indeterminate,
    /// TRUE, FALSE, or none for UNKNOWN.
    Logical(Option<bool>),
    /// An integer.
    Integer(i64),
    /// A real.
    Real(f64),
    /// A string, decoded.
    String(String),
    /// Bits, as the digits 0 and 1.
    Binary(String),
}

/// An expression.
#[derive(Clone, Debug)]
pub enum Expr {
    /// A literal or a built-in constant.
    Literal(Literal),
    /// SELF.
    SelfValue,
    /// The value of a variable.
    Variable(Variable),
    /// An attribute of SELF.
    Attribute(PropertyId),
    /// A value of an enumeration, with its type where that is certain.
    Item(Option<ClassifierId>, Symbol),
    /// A string that names an entity or a type, as TYPEOF does.
    TypeName(ClassifierId),
    /// A string that names an attribute of an entity, as ROLESOF does.
    Role(ClassifierId, PropertyId),
    /// All instances of an entity.
    Population(ClassifierId),
    /// A call of a function, or the value of a constant.
    Call(AlgorithmId, Vec<Expr>),
    /// A call of a built-in function.
    BuiltIn(BuiltIn, Vec<Expr>),
    /// An entity constructor, with the values of the entity's own attributes.
    Construct(ClassifierId, Vec<Expr>),
    /// A value with qualifiers.
    Qualified(Box<Expr>, Vec<Qualifier>),
    /// A sign or NOT.
    Unary(UnaryOperator, Box<Expr>),
    /// Operators of one precedence, applied from left to right.
    Operation(Box<Expr>, Vec<(Operator, Expr)>),
    /// `{low < item <= high}`.
    Interval(Box<[Expr; 3]>, [Operator; 2]),
    /// An aggregate initializer: each element with its repetition.
    Aggregate(Vec<(Expr, Option<Expr>)>),
    /// QUERY: the slot of its variable, its source and its condition.
    Query(u32, Box<Expr>, Box<Expr>),
    /// Uses an entity that is local to an algorithm, which the model does not hold.
    LocalEntity,
}

/// What may follow a value.
#[derive(Clone, Debug)]
pub enum Qualifier {
    /// `.name`, where only the instance tells which attribute that is.
    Attribute(Symbol),
    /// `\entity.name`.
    Property(ClassifierId, PropertyId),
    /// `\entity`.
    Group(ClassifierId),
    /// `[index]` or `[first:last]`.
    Index(Expr, Option<Expr>),
}

/// A statement. An ALIAS is replaced by what it stands for.
#[derive(Clone, Debug)]
pub enum Statement {
    /// Sets a variable or a part of it.
    Assign(Variable, Vec<Qualifier>, Expr),
    /// Calls a procedure.
    Call(AlgorithmId, Vec<Expr>),
    /// Calls INSERT or REMOVE.
    BuiltIn(BuiltIn, Vec<Expr>),
    /// IF, with both branches.
    If(Expr, Vec<Statement>, Vec<Statement>),
    /// CASE: the selector, each action with its labels, and OTHERWISE.
    Case(Expr, Vec<(Vec<Expr>, Statement)>, Option<Box<Statement>>),
    /// REPEAT.
    Repeat(Box<Repeat>),
    /// Statements in a row.
    Block(Vec<Statement>),
    /// RETURN.
    Return(Option<Expr>),
    /// ESCAPE.
    Escape,
    /// SKIP.
    Skip,
}

/// A REPEAT statement.
#[derive(Clone, Debug)]
pub struct Repeat {
    /// The slot of the loop variable, with its first value, last value and step.
    pub increment: Option<(u32, [Expr; 3])>,
    /// The WHILE condition.
    pub while_true: Option<Expr>,
    /// The UNTIL condition.
    pub until_true: Option<Expr>,
    /// The statements that are repeated.
    pub body: Vec<Statement>,
}
