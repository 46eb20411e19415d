//! Operators, literals, `if` and `let`.

use std::iter::Peekable;

use pest::iterators::Pairs;
use tenon_base::limits;
use tenon_model::{
    AggregateKind, IsoNature,
    rules::{Expr, Function, Iteration, Literal, Operator, UnaryOperator, types::Type},
};

use super::{
    Fault, Lowering, Typed, binary,
    collections::is_a,
    syntax::{self, Node, Rule},
};

/// Clause 7.5.8 of OCL 2.4. A higher one binds more tightly.
fn precedence(operator: &str) -> u8 {
    match operator {
        "implies" => 0,
        "xor" => 1,
        "or" => 2,
        "and" => 3,
        "=" | "<>" => 4,
        "<" | "<=" | ">" | ">=" => 5,
        "+" | "-" => 6,
        _ => 7,
    }
}

pub(super) fn not(condition: Expr) -> Expr {
    Expr::Unary(UnaryOperator::Not, Box::new(condition))
}

pub(super) fn integer(value: i64) -> Expr {
    Expr::Literal(Literal::Integer(value))
}

impl Lowering<'_> {
    pub(super) fn expression(&mut self, node: Node) -> Result<Typed, Fault> {
        self.operation(&mut node.into_inner().peekable(), 0)
    }

    /// What stands in a row makes the lowered expression one level deeper each.
    fn descend(&mut self, node: &Node) -> Result<(), Fault> {
        const DEEPEST: usize = 4 * limits::NESTING;
        self.depth += 1;
        if self.depth > DEEPEST {
            return Err(Fault::unsupported(
                node,
                format!("it has more than {DEEPEST} operations within one another"),
            ));
        }
        Ok(())
    }

    fn operation(&mut self, row: &mut Peekable<Pairs<Rule>>, least: u8) -> Result<Typed, Fault> {
        let depth = self.depth;
        let mut left = self.operand(row.next().expect("an operand follows each operator"))?;
        while let Some(operator) = row.next_if(|operator| precedence(operator.as_str()) >= least) {
            self.descend(&operator)?;
            let right = self.operation(row, precedence(operator.as_str()) + 1)?;
            left = self.infix(operator.as_str(), left, right, &operator)?;
        }
        self.depth = depth;
        Ok(left)
    }

    pub(super) fn infix(
        &mut self,
        operator: &str,
        left: Typed,
        right: Typed,
        node: &Node,
    ) -> Result<Typed, Fault> {
        let is_many = |operand: &Typed| matches!(operand.of, Type::Aggregate(..));
        let is_one = |operand: &Typed| self.typing.members(&operand.of).is_none();
        // Models written for ShapeChange compare a collection with a value, and mean one of its members.
        if operator.starts_with(['=', '<', '>']) && is_many(&left) && is_one(&right) {
            let (slot, member) = self.new_variable(self.member_type(&left.of));
            let test = self.infix(operator, member, right, node)?;
            return Ok(Typed::new(
                Expr::Iterate(Iteration::Exists, slot, Box::new(left.expr), Box::new(test.expr)),
                test.of,
            ));
        }
        let both = |of: &Type| self.typing.overlap(&left.of, of) && self.typing.overlap(&right.of, of);
        let (lowered, of) = match operator {
            "=" | "<>" if self.are_comparable(&left.of, &right.of) => {
                let has_bag = is_a(AggregateKind::Bag, &left) || is_a(AggregateKind::Bag, &right);
                let equals = if has_bag && is_many(&left) && is_many(&right) {
                    self.equal_as_bags(left, right, node)?
                } else {
                    self.equals(left, right)
                };
                return Ok(Typed::new(if operator == "=" { equals } else { not(equals) }, Type::BOOLEAN));
            }
            "implies" if both(&Type::BOOLEAN) => {
                return Ok(Typed::new(binary(not(left.expr), Operator::Or, right.expr), Type::BOOLEAN));
            }
            "div" | "mod" if both(&Type::INTEGER) => return Ok(self.divided(operator, left.expr, right.expr)),
            "-" if self.is_collection(&left.of) && self.is_collection(&right.of) => {
                return self.without(left, right, node);
            }
            "and" | "or" | "xor" if both(&Type::BOOLEAN) => (operator.to_ascii_uppercase(), Type::BOOLEAN),
            "<" | "<=" | ">" | ">=" if both(&Type::NUMBER) || both(&Type::STRING) => {
                (operator.into(), Type::BOOLEAN)
            }
            "+" | "-" | "*" | "/" if both(&Type::NUMBER) => (operator.into(), Type::NUMBER),
            "+" if both(&Type::STRING) => (operator.into(), Type::STRING),
            _ => {
                let [first, second] = [&left.of, &right.of].map(|of| self.type_name(of));
                return Err(Fault::mistake(
                    node,
                    format!("`{operator}` does not apply to {first} and {second}"),
                ));
            }
        };
        let operator = Operator::written(&lowered).expect("EXPRESS has these operators");
        let [left, right] = self.on_one_scale([left, right]);
        Ok(Typed::new(binary(left, operator, right), of))
    }

    fn are_comparable(&self, one: &Type, other: &Type) -> bool {
        let is_entity = |of| self.typing.overlap(of, &Type::AnyEntity);
        self.typing.overlap(one, other) || (is_entity(one) && is_entity(other))
    }

    /// Times are compared as instants, since their zones may differ.
    fn on_one_scale(&self, operands: [Typed; 2]) -> [Expr; 2] {
        let is_time = |operand: &Typed| match operand.of {
            Type::Iso(id) => {
                matches!(&self.typing.model[id].nature, IsoNature::Simple { xsd, .. } if xsd.ends_with("dateTime") || xsd.ends_with("date"))
            }
            _ => false,
        };
        let are_times =
            operands.iter().any(is_time) && operands.iter().all(|operand| operand.of != Type::Unknown);
        operands.map(|operand| {
            if are_times { Expr::Library(Function::Instant, vec![operand.expr]) } else { operand.expr }
        })
    }

    pub(super) fn equals(&self, left: Typed, right: Typed) -> Expr {
        let code = |operand: &Typed| match (&operand.expr, &operand.of) {
            (Expr::Literal(Literal::String(code)), Type::Named(list)) => {
                Some(Function::IsCode(*list, code.clone()))
            }
            _ => None,
        };
        match (code(&left), code(&right)) {
            (_, Some(is_code)) => Expr::Library(is_code, vec![left.expr]),
            (Some(is_code), _) => Expr::Library(is_code, vec![right.expr]),
            _ => Expr::Library(Function::Equals, self.on_one_scale([left, right]).into()),
        }
    }

    /// OCL rounds towards zero, and EXPRESS down.
    fn divided(&mut self, operator: &str, dividend: Expr, divisor: Expr) -> Typed {
        let [(first, a), (second, b)] = [(); 2].map(|()| self.new_variable(Type::INTEGER));
        let floor = |value| Expr::Library(Function::Floor, vec![value]);
        let negated = |value| Expr::Unary(UnaryOperator::Minus, Box::new(value));
        let ratio = binary(a.expr.clone(), Operator::Divide, b.expr.clone());
        let is_negative = binary(ratio.clone(), Operator::Less, integer(0));
        let mut result =
            Expr::If(Box::new([is_negative, negated(floor(negated(ratio.clone()))), floor(ratio)]));
        if operator == "mod" {
            result = binary(a.expr, Operator::Subtract, binary(b.expr, Operator::Multiply, result));
        }
        let inner = Expr::Let(second, Box::new(divisor), Box::new(result));
        Typed::new(Expr::Let(first, Box::new(dividend), Box::new(inner)), Type::INTEGER)
    }

    fn operand(&mut self, node: Node) -> Result<Typed, Fault> {
        let mut parts = node.clone().into_inner().peekable();
        let prefixes: Vec<_> =
            std::iter::from_fn(|| parts.next_if(|part| part.as_rule() == Rule::prefix)).collect();
        for part in node.clone().into_inner() {
            self.descend(&part)?;
        }
        let primary = parts.next().expect("an operand has a primary");
        let is_all_instances = |part: &Node| {
            part.clone().into_inner().next().is_some_and(|name| name.as_str() == "allInstances")
        };
        let mut value = match parts.next_if(is_all_instances) {
            Some(_) => self.all_instances(primary)?,
            None => self.primary(primary)?,
        };
        for part in parts {
            value =
                if part.as_rule() == Rule::arrow { self.arrow(value, part)? } else { self.dot(value, part)? };
        }
        for prefix in prefixes.iter().rev() {
            let (operator, of) = match prefix.as_str() {
                "not" => (UnaryOperator::Not, Type::BOOLEAN),
                _ => (UnaryOperator::Minus, Type::NUMBER),
            };
            value = Typed::new(Expr::Unary(operator, Box::new(self.expect(value, &of, &node)?)), of);
        }
        Ok(value)
    }

    fn primary(&mut self, node: Node) -> Result<Typed, Fault> {
        let text = node.as_str();
        let mut expressions = node.clone().into_inner().filter(|part| part.as_rule() == Rule::expression);
        let mut next = || expressions.next().expect("the grammar counts them");
        Ok(match node.as_rule() {
            Rule::number => match (text.parse(), text.parse::<f64>()) {
                (Ok(whole), _) => Typed::new(integer(whole), Type::INTEGER),
                (_, Ok(real)) if real.is_finite() => {
                    Typed::new(Expr::Literal(Literal::Real(real)), Type::REAL)
                }
                _ => return Err(Fault::mistake(&node, "this number is too large".into())),
            },
            Rule::string => Typed::new(Expr::Literal(Literal::String(syntax::string(text))), Type::STRING),
            Rule::group => self.expression(next())?,
            Rule::conditional => {
                let condition = self.condition(next())?;
                let then = self.expression(next())?;
                let otherwise = self.expression(next())?;
                let of = either([then.of, otherwise.of]);
                Typed::new(Expr::If(Box::new([condition, then.expr, otherwise.expr])), of)
            }
            Rule::binding => self.binding(node)?,
            Rule::collection => self.collection(node)?,
            Rule::call => {
                let implicit = self.scope.iter().rev().find(|(name, _)| name.is_none());
                let source = implicit.map_or(Typed::self_value(self.owner), |(_, variable)| variable.clone());
                self.dot(source, node)?
            }
            _ => self.path(node)?,
        })
    }

    fn binding(&mut self, node: Node) -> Result<Typed, Fault> {
        let outer = self.scope.len();
        let mut parts =
            node.into_inner().filter(|part| matches!(part.as_rule(), Rule::variable | Rule::expression));
        let mut bound = Vec::new();
        let mut body = loop {
            let part = parts.next().expect("an expression ends it");
            let Some(value) = parts.next() else { break self.expression(part)? };
            self.descend(&part)?;
            let value = self.expression(value)?;
            let (slot, variable) = self.new_variable(value.of);
            self.scope.push((part.into_inner().next().map(|name| syntax::name(&name)), variable));
            bound.push((slot, value.expr));
        };
        self.scope.truncate(outer);
        for (slot, value) in bound.into_iter().rev() {
            body.expr = Expr::Let(slot, Box::new(value), Box::new(body.expr));
        }
        Ok(body)
    }

    fn collection(&mut self, node: Node) -> Result<Typed, Fault> {
        let mut parts = node.into_inner();
        let kind = parts.next().expect("a collection starts with its kind");
        if let Some(range) = parts.clone().find(|part| part.as_rule() == Rule::range) {
            return Err(Fault::unsupported(&range, "a range is not read; compare with its ends".into()));
        }
        let members = parts.map(|member| self.expression(member)).collect::<Result<Vec<_>, _>>()?;
        // Only `=` knows that the order of a bag does not count.
        if members.iter().any(|member| is_a(AggregateKind::Bag, member)) {
            return Err(Fault::unsupported(&kind, "a collection of bags is not read".into()));
        }
        let of = either(members.iter().map(|member| member.of.clone()));
        let listed = Expr::Aggregate(members.into_iter().map(|member| (member.expr, None)).collect());
        Ok(match kind.as_str() {
            "Set" | "OrderedSet" => self.as_set(listed, of, kind.as_str()),
            "Bag" => Typed::new(listed, Type::aggregate(AggregateKind::Bag, of)),
            _ => Typed::new(listed, Type::aggregate(AggregateKind::List, of)),
        })
    }
}

/// The type of what has one of these. `null` goes with any.
pub(super) fn either(types: impl IntoIterator<Item = Type>) -> Type {
    Type::one_of(types.into_iter().filter(|of| *of != Type::Unknown)).unwrap_or(Type::Unknown)
}
