//! What follows an arrow: the operations and iterators of collections.

use tenon_model::{
    AggregateKind,
    rules::{
        BuiltIn, Expr, Function, Iteration, Operator,
        types::{Form, Type},
    },
};

use super::{
    Fault, Lowering, Typed, binary,
    expressions::{either, integer, not},
    syntax::{self, Node, Rule},
};

const ITERATORS: [&str; 10] =
    ["select", "reject", "forAll", "exists", "one", "any", "collect", "isUnique", "closure", "sortedBy"];

pub(super) fn size(collection: Expr) -> Expr {
    Expr::BuiltIn(BuiltIn::SizeOf, vec![collection])
}

pub(super) fn iterate(iteration: Iteration, slot: u32, source: Expr, body: Expr) -> Expr {
    Expr::Iterate(iteration, slot, Box::new(source), Box::new(body))
}

pub(super) fn select(slot: u32, source: Expr, condition: Expr) -> Expr {
    Expr::Query(slot, Box::new(source), Box::new(condition))
}

pub(super) fn is_a(kind: AggregateKind, collection: &Typed) -> bool {
    matches!(collection.of, Type::Aggregate(stated, _) if stated == kind)
}

impl Lowering<'_> {
    /// The members without repeats. Those of an ordered set are kept as a list, which compares by order.
    pub(super) fn as_set(&mut self, collection: Expr, members: Type, name: &str) -> Typed {
        let mut distinct = Expr::Library(Function::Distinct, vec![collection]);
        if name.ends_with("OrderedSet") {
            let (slot, member) = self.new_variable(members.clone());
            distinct = iterate(Iteration::Collect, slot, distinct, member.expr);
        }
        Typed::new(distinct, Type::aggregate(AggregateKind::Set, members))
    }

    pub(super) fn is_collection(&self, of: &Type) -> bool {
        self.typing.forms(of).iter().all(|form| matches!(form, Form::Aggregate(..)))
    }

    pub(super) fn member_type(&self, of: &Type) -> Type {
        self.typing.members(of).unwrap_or(Type::Unknown)
    }

    /// Before an arrow, a single value is a set of one or none.
    pub(super) fn as_collection(&self, value: Typed) -> Typed {
        if matches!(value.of, Type::Aggregate(..)) {
            return value;
        }
        let members = if self.is_collection(&value.of) { self.member_type(&value.of) } else { value.of };
        Typed::new(
            Expr::Library(Function::Members, vec![value.expr]),
            Type::aggregate(AggregateKind::List, members),
        )
    }

    pub(super) fn arrow(&mut self, source: Typed, node: Node) -> Result<Typed, Fault> {
        let source = self.as_collection(source);
        let mut parts = node.into_inner().peekable();
        let name = parts.next().expect("a name follows the arrow");
        let declared = parts.next_if(|part| part.as_rule() == Rule::variables);
        let mut variables: Vec<_> = declared
            .into_iter()
            .flat_map(Node::into_inner)
            .map(|variable| variable.into_inner().next().map(|name| syntax::name(&name)))
            .collect();
        let arguments: Vec<_> = parts.collect();
        match (&arguments[..], ITERATORS.contains(&name.as_str())) {
            ([body], true) => {
                if variables.len() > 1 && !["forAll", "exists"].contains(&name.as_str())
                    || variables.len() > 4
                {
                    return Err(Fault::mistake(&name, format!("`{}` has too many variables", name.as_str())));
                }
                variables.resize(variables.len().max(1), None);
                self.iterator(source, name.as_str(), &variables, body)
            }
            _ if variables.is_empty() => self.call_on_collection(source, name.as_str(), &arguments, &name),
            _ => Err(Fault::unsupported(&name, format!("`{}` is no iterator that is read", name.as_str()))),
        }
    }

    fn iterator(
        &mut self,
        source: Typed,
        name: &str,
        variables: &[Option<String>],
        body: &Node,
    ) -> Result<Typed, Fault> {
        let member_type = self.member_type(&source.of);
        let (slot, member) = self.new_variable(member_type.clone());
        self.scope.push((variables[0].clone(), member));
        let value = match &variables[1..] {
            [] => self.expression(body.clone()),
            inner => self.iterator(source.clone(), name, inner, body),
        };
        self.scope.pop();
        let value = value?;
        let condition = |value| self.expect(value, &Type::BOOLEAN, body);
        let (expr, of) = match name {
            "collect" => return Ok(self.collected(slot, source, value)),
            "select" => (select(slot, source.expr, condition(value)?), source.of),
            "reject" => (select(slot, source.expr, not(condition(value)?)), source.of),
            "forAll" => (iterate(Iteration::ForAll, slot, source.expr, condition(value)?), Type::BOOLEAN),
            "exists" => (iterate(Iteration::Exists, slot, source.expr, condition(value)?), Type::BOOLEAN),
            "one" => (
                binary(size(select(slot, source.expr, condition(value)?)), Operator::Equal, integer(1)),
                Type::BOOLEAN,
            ),
            "any" => (
                Expr::Library(Function::At, vec![select(slot, source.expr, condition(value)?), integer(1)]),
                member_type,
            ),
            "isUnique" => (iterate(Iteration::IsUnique, slot, source.expr, value.expr), Type::BOOLEAN),
            "closure" => (iterate(Iteration::Closure, slot, source.expr, value.expr), source.of),
            _ => (iterate(Iteration::SortedBy, slot, source.expr, value.expr), source.of),
        };
        Ok(Typed::new(expr, of))
    }

    pub(super) fn call_on_collection(
        &mut self,
        source: Typed,
        name: &str,
        arguments: &[Node],
        node: &Node,
    ) -> Result<Typed, Fault> {
        let member_type = self.member_type(&source.of);
        let library = |function, source| Expr::Library(function, vec![source]);
        let (expr, of) = match (name, arguments) {
            ("size", []) => (size(source.expr), Type::INTEGER),
            ("isEmpty", []) => (binary(size(source.expr), Operator::Equal, integer(0)), Type::BOOLEAN),
            ("notEmpty", []) => (binary(size(source.expr), Operator::Greater, integer(0)), Type::BOOLEAN),
            ("asSet" | "asOrderedSet", []) => return Ok(self.as_set(source.expr, member_type, name)),
            ("asSequence", []) => (source.expr, Type::aggregate(AggregateKind::List, member_type)),
            ("asBag", []) => (source.expr, Type::aggregate(AggregateKind::Bag, member_type)),
            ("flatten", []) => return self.for_each(source, |_, member| Ok(member)),
            ("sum" | "min" | "max", []) => {
                let numbers =
                    self.expect(source, &Type::aggregate(AggregateKind::Bag, Type::NUMBER), node)?;
                let function = match name {
                    "sum" => Function::Sum,
                    "min" => Function::Least,
                    _ => Function::Greatest,
                };
                (library(function, numbers), Type::NUMBER)
            }
            ("first", []) => (Expr::Library(Function::At, vec![source.expr, integer(1)]), member_type),
            ("last", []) => {
                let (slot, all) = self.new_variable(source.of);
                let last = Expr::Library(Function::At, vec![all.expr.clone(), size(all.expr)]);
                (Expr::Let(slot, Box::new(source.expr), Box::new(last)), member_type)
            }
            ("at", [position]) => (
                Expr::Library(
                    Function::At,
                    vec![source.expr, self.expression_of(position.clone(), &Type::INTEGER)?],
                ),
                member_type,
            ),
            ("selectByKind" | "selectByType", [wanted]) => {
                let kind = if let Type::Aggregate(kind, _) = source.of { kind } else { AggregateKind::List };
                let (slot, member) = self.new_variable(member_type);
                let test = self.type_test(
                    member,
                    if name == "selectByKind" { "oclIsKindOf" } else { "oclIsTypeOf" },
                    wanted,
                )?;
                (
                    select(slot, source.expr, test.expr),
                    Type::aggregate(kind, Type::Named(self.named_type(wanted)?)),
                )
            }
            (_, [other]) => {
                let other = self.expression(other.clone())?;
                return self.with_other(source, name, other, node);
            }
            _ => return Err(unknown_operation(name, node)),
        };
        Ok(Typed::new(expr, of))
    }

    /// The operations that take a member or another collection.
    fn with_other(&mut self, source: Typed, name: &str, other: Typed, node: &Node) -> Result<Typed, Fault> {
        let truth = |expr| Ok(Typed::new(expr, Type::BOOLEAN));
        match name {
            "includes" => truth(self.includes(source, other, node)?),
            "excludes" => truth(not(self.includes(source, other, node)?)),
            "count" => Ok(Typed::new(size(self.occurrences(source, other, node)?), Type::INTEGER)),
            "excluding" => {
                let (slot, member) = self.new_variable(self.member_type(&source.of));
                let is_equal = self.infix("=", member, other, node)?.expr;
                Ok(Typed::new(select(slot, source.expr, not(is_equal)), source.of))
            }
            "intersection" if !is_a(AggregateKind::Set, &source) && !is_a(AggregateKind::Set, &other) => {
                let of = Type::aggregate(AggregateKind::Bag, self.member_type(&source.of));
                Ok(Typed::new(self.intersection_of_bags(source, self.as_collection(other), node)?, of))
            }
            "includesAll" | "excludesAll" | "intersection" => {
                let other = self.as_collection(other);
                let (slot, member) = self.new_variable(self.member_type(&other.of));
                let is_included = self.includes(source, member, node)?;
                match name {
                    "includesAll" => truth(iterate(Iteration::ForAll, slot, other.expr, is_included)),
                    "excludesAll" => truth(not(iterate(Iteration::Exists, slot, other.expr, is_included))),
                    _ => {
                        let members = self.member_type(&other.of);
                        Ok(self.as_set(select(slot, other.expr, is_included), members, "Set"))
                    }
                }
            }
            "union" | "including" | "append" => {
                let stays_set = is_a(AggregateKind::Set, &source)
                    && (is_a(AggregateKind::Set, &other) || name != "union");
                let is_bag = is_a(AggregateKind::Bag, &source) || is_a(AggregateKind::Bag, &other);
                let kind = if is_bag { AggregateKind::Bag } else { AggregateKind::List };
                let other = self.as_collection(other);
                let members = either([&source.of, &other.of].map(|of| self.member_type(of)));
                let joined = Expr::Library(Function::Join, vec![source.expr, other.expr]);
                Ok(if stays_set {
                    Typed::new(
                        Expr::Library(Function::Distinct, vec![joined]),
                        Type::aggregate(AggregateKind::Set, members),
                    )
                } else {
                    Typed::new(joined, Type::aggregate(kind, members))
                })
            }
            _ => Err(unknown_operation(name, node)),
        }
    }

    fn includes(&mut self, source: Typed, wanted: Typed, node: &Node) -> Result<Expr, Fault> {
        let (slot, member) = self.new_variable(self.member_type(&source.of));
        Ok(iterate(Iteration::Exists, slot, source.expr, self.infix("=", member, wanted, node)?.expr))
    }

    /// `-` between sets.
    pub(super) fn without(&mut self, source: Typed, other: Typed, node: &Node) -> Result<Typed, Fault> {
        let (slot, member) = self.new_variable(self.member_type(&source.of));
        let is_included = self.includes(other, member, node)?;
        Ok(Typed::new(select(slot, source.expr, not(is_included)), source.of))
    }
}

fn unknown_operation(name: &str, node: &Node) -> Fault {
    Fault::unsupported(
        node,
        format!("`{name}` with these arguments is no operation of collections that is read"),
    )
}
