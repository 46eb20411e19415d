//! The syntax tree. Names in it are not resolved yet.
//!
//! Operators and qualifiers in a row are lists, so only nesting makes a tree deep.

use tenon_base::diagnostic::Span;
use tenon_model::{
    AggregateKind, OperationKind, Primitive,
    rules::{Literal, Operator, UnaryOperator},
};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Name<'a> {
    /// As it is written.
    pub text: &'a str,
    /// In lower case, for look-ups.
    pub key: &'a str,
    pub span: Span,
}

#[derive(Debug)]
pub(crate) struct Schema<'a> {
    pub name: Name<'a>,
    pub head: Span,
    pub version: Option<String>,
    pub interfaces: Vec<Interface<'a>>,
    pub declarations: Vec<Declaration<'a>>,
}

#[derive(Debug)]
pub(crate) struct Interface<'a> {
    pub is_use: bool,
    pub schema: Name<'a>,
    /// Each name with its alias. An empty list stands for the whole schema.
    pub items: Vec<(Name<'a>, Option<Name<'a>>)>,
}

#[derive(Debug)]
pub(crate) struct Declaration<'a> {
    pub name: Name<'a>,
    pub span: Span,
    pub body: Body<'a>,
}

#[derive(Debug)]
pub(crate) enum Body<'a> {
    Entity(Entity<'a>),
    Type(TypeBody<'a>, Vec<DomainRule<'a>>),
    Algorithm(Algorithm<'a>),
    SubtypeConstraint(SubtypeConstraint<'a>),
}

#[derive(Debug, Default)]
pub(crate) struct Entity<'a> {
    pub is_abstract: bool,
    pub says_supertype: bool,
    pub subtypes: Option<Subtypes<'a>>,
    pub supertypes: Vec<Name<'a>>,
    pub attributes: Vec<Attributes<'a>>,
    pub unique_rules: Vec<UniqueRule<'a>>,
    pub domain_rules: Vec<DomainRule<'a>>,
}

#[derive(Debug)]
pub(crate) enum Subtypes<'a> {
    Entity(Name<'a>),
    OneOf(Vec<Subtypes<'a>>),
    And(Vec<Subtypes<'a>>),
    AndOr(Vec<Subtypes<'a>>),
    Group(Box<Subtypes<'a>>),
}

#[derive(Debug)]
pub(crate) struct SubtypeConstraint<'a> {
    pub entity: Name<'a>,
    pub is_abstract: bool,
    pub total_over: Vec<Name<'a>>,
    pub subtypes: Option<Subtypes<'a>>,
}

/// One or more attributes of one type.
#[derive(Debug)]
pub(crate) struct Attributes<'a> {
    pub span: Span,
    pub names: Vec<AttributeName<'a>>,
    pub is_optional: bool,
    pub data_type: DataType<'a>,
    pub role: Role<'a>,
}

#[derive(Debug)]
pub(crate) enum Role<'a> {
    Explicit,
    Derived(Expression<'a>),
    Inverse(AttributePath<'a>),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct AttributeName<'a> {
    pub path: AttributePath<'a>,
    pub renamed: Option<Name<'a>>,
}

impl<'a> AttributeName<'a> {
    /// The name that the attribute goes by.
    pub fn name(&self) -> Name<'a> {
        self.renamed.unwrap_or(self.path.attribute)
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct AttributePath<'a> {
    pub through: Option<Name<'a>>,
    pub attribute: Name<'a>,
}

#[derive(Debug)]
pub(crate) struct UniqueRule<'a> {
    pub label: Option<Name<'a>>,
    pub attributes: Vec<AttributePath<'a>>,
}

#[derive(Debug)]
pub(crate) struct DomainRule<'a> {
    pub label: Option<Name<'a>>,
    pub condition: Expression<'a>,
}

#[derive(Debug)]
pub(crate) enum TypeBody<'a> {
    Defined(DataType<'a>),
    Enumeration(Choices<'a>),
    Select(Choices<'a>),
}

#[derive(Debug, Default)]
pub(crate) struct Choices<'a> {
    pub is_extensible: bool,
    pub is_entities_only: bool,
    pub based_on: Option<Name<'a>>,
    pub items: Vec<Name<'a>>,
}

#[derive(Debug)]
pub(crate) struct DataType<'a> {
    pub span: Span,
    /// Outermost first.
    pub aggregates: Vec<Aggregate<'a>>,
    pub element: ElementType<'a>,
}

#[derive(Debug)]
pub(crate) struct Aggregate<'a> {
    pub kind: AggregateKind,
    pub bounds: Option<(Expression<'a>, Expression<'a>)>,
    pub is_unique: bool,
    pub has_optional_elements: bool,
    pub label: Option<Name<'a>>,
}

#[derive(Debug)]
pub(crate) enum ElementType<'a> {
    Named(Name<'a>),
    Simple { primitive: Primitive, width: Option<Expression<'a>>, is_fixed: bool },
    Generic { is_entity: bool, label: Option<Name<'a>> },
}

/// A function, procedure or rule. A constant is a function that only returns its value.
#[derive(Debug)]
pub(crate) struct Algorithm<'a> {
    pub kind: OperationKind,
    pub parameters: Vec<Variables<'a>>,
    pub result: Option<DataType<'a>>,
    /// The entities after a rule's FOR.
    pub populations: Vec<Name<'a>>,
    pub declarations: Vec<Declaration<'a>>,
    pub locals: Vec<Variables<'a>>,
    pub statements: Vec<Statement<'a>>,
    pub domain_rules: Vec<DomainRule<'a>>,
}

/// One or more parameters or local variables of one type.
#[derive(Debug)]
pub(crate) struct Variables<'a> {
    pub is_var: bool,
    pub names: Vec<Name<'a>>,
    pub data_type: DataType<'a>,
    pub initial: Option<Expression<'a>>,
}

#[derive(Debug)]
pub(crate) struct Statement<'a> {
    pub span: Span,
    pub kind: StatementKind<'a>,
}

#[derive(Debug)]
pub(crate) enum StatementKind<'a> {
    Assign(Target<'a>, Expression<'a>),
    Call(Name<'a>, Vec<Expression<'a>>),
    If(Expression<'a>, Vec<Statement<'a>>, Vec<Statement<'a>>),
    Case(Expression<'a>, Vec<(Vec<Expression<'a>>, Statement<'a>)>, Option<Box<Statement<'a>>>),
    Repeat(Box<Repeat<'a>>),
    Alias(Name<'a>, Target<'a>, Vec<Statement<'a>>),
    /// BEGIN to END, or a lone semicolon.
    Compound(Vec<Statement<'a>>),
    Return(Option<Expression<'a>>),
    Escape,
    Skip,
}

#[derive(Debug)]
pub(crate) struct Target<'a> {
    pub variable: Name<'a>,
    pub qualifiers: Vec<Qualifier<'a>>,
}

#[derive(Debug)]
pub(crate) struct Repeat<'a> {
    pub increment: Option<Increment<'a>>,
    pub while_true: Option<Expression<'a>>,
    pub until_true: Option<Expression<'a>>,
    pub body: Vec<Statement<'a>>,
}

#[derive(Debug)]
pub(crate) struct Increment<'a> {
    pub variable: Name<'a>,
    pub from: Expression<'a>,
    pub to: Expression<'a>,
    pub by: Option<Expression<'a>>,
}

#[derive(Debug)]
pub(crate) struct Expression<'a> {
    pub span: Span,
    pub kind: ExpressionKind<'a>,
}

#[derive(Debug)]
pub(crate) enum ExpressionKind<'a> {
    Literal(Literal),
    SelfValue,
    Name(Name<'a>),
    Call(Name<'a>, Vec<Expression<'a>>),
    Qualified(Box<Expression<'a>>, Vec<Qualifier<'a>>),
    Unary(UnaryOperator, Box<Expression<'a>>),
    /// Operators of one precedence, applied from left to right.
    Operation(Box<Expression<'a>>, Vec<(Operator, Expression<'a>)>),
    /// `{low < item <= high}`.
    Interval(Box<[Expression<'a>; 3]>, [Operator; 2]),
    /// Each element with its repetition.
    Aggregate(Vec<(Expression<'a>, Option<Expression<'a>>)>),
    Query {
        variable: Name<'a>,
        source: Box<Expression<'a>>,
        condition: Box<Expression<'a>>,
    },
}

#[derive(Debug)]
pub(crate) enum Qualifier<'a> {
    Attribute(Name<'a>),
    Group(Name<'a>),
    Index(Box<Expression<'a>>, Option<Box<Expression<'a>>>),
}
