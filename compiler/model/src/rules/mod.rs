//! The expressions and algorithms of a schema, with every name resolved.
//!
//! A model keeps the text of each for people and for EXPRESS. All that runs or restates a rule takes this form.

mod library;
mod operator;
pub mod types;
mod walk;

pub use super::vocabulary::BuiltIn;
pub use library::{Function, Iteration};
pub use operator::{Operator, UnaryOperator};

use tenon_base::diagnostic::Span;

use crate::{AggregateKind, ClassifierId, OperationId, OperationKind, Primitive, PropertyId};

/// Why a constraint that is no code cannot be run.
pub const PROSE: &str = "it is prose";

/// All the code of a model.
#[derive(Clone, Debug, Default)]
pub struct Program {
    /// Constants, functions, procedures and global rules, nested ones too, by [`AlgorithmId`].
    pub algorithms: Vec<Algorithm>,
    /// The WHERE rules of each classifier that has any, in the order of its `domain_rules`.
    pub domain_rules: Vec<(ClassifierId, Vec<Formula>)>,
    /// How each derived property is computed.
    pub derivations: Vec<(PropertyId, Formula)>,
    /// The type of each property that has an aggregate, with its bounds as expressions.
    pub shapes: Vec<(PropertyId, Formula<Shape>)>,
    /// The widths of the strings and binaries within each classifier.
    pub widths: Vec<(ClassifierId, Formula)>,
    /// The invariants in OCL that can be run, each by its owner and its position there.
    pub invariants: Vec<(ClassifierId, usize, Formula)>,
    /// The other invariants.
    pub unrunnable: Vec<Unrunnable>,
    /// The names of attributes and enumeration values in lower case, by [`Symbol`].
    pub symbols: Vec<String>,
}

/// An invariant that is prose, or has a mistake.
#[derive(Clone, Debug)]
pub struct Unrunnable {
    /// The classifier that has it.
    pub owner: ClassifierId,
    /// Its position among the invariants of that.
    pub position: usize,
    /// Why it cannot be run.
    pub reason: String,
}

impl Program {
    /// The symbol of a name, which is added if it is new.
    pub fn symbol(&mut self, name: &str) -> Symbol {
        let known = self.symbols.iter().position(|symbol| symbol.eq_ignore_ascii_case(name));
        Symbol(known.unwrap_or_else(|| {
            self.symbols.push(name.to_ascii_lowercase());
            self.symbols.len() - 1
        }) as u32)
    }
}

/// Where a piece of code was read.
#[derive(Clone, Copy, Debug, Default)]
pub struct Site(pub Span);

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
    /// Where its name stands.
    pub span: Span,
    /// Where the type of its result stands.
    pub result_span: Span,
    /// Where each parameter and local variable is declared.
    pub variable_spans: Vec<Span>,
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
    /// Nothing, as the value has this primitive already.
    Simple(Primitive),
    /// Nothing. It is GENERIC, or GENERIC_ENTITY if so flagged, with its label.
    Generic(bool, Option<Symbol>),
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
    /// OCL's `if`: a condition, and the values for TRUE and for FALSE.
    If(Box<[Expr; 3]>),
    /// OCL's `let`: the slot of its variable, its value, and the expression that uses it.
    Let(u32, Box<Expr>, Box<Expr>),
    /// An iterator of OCL: the slot of its variable, its source and its body.
    Iterate(Iteration, u32, Box<Expr>, Box<Expr>),
    /// An operation of OCL that EXPRESS lacks, with its source first.
    Library(Function, Vec<Expr>),
    /// An expression with its place. Only a model that is being checked has these.
    At(Site, Box<Expr>),
}

impl Expr {
    /// The same without its place.
    pub fn bare(&self) -> &Self {
        if let Self::At(_, bare) = self { bare } else { self }
    }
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
    /// A statement with its place. Only a model that is being checked has these.
    At(Site, Box<Statement>),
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
