//! The operations in which it matters how often a collection has a member.

use tenon_model::rules::{Expr, Function, Iteration, Operator};

use super::{
    Fault, Lowering, Typed, binary,
    collections::{iterate, select, size},
    syntax::Node,
};

impl Lowering<'_> {
    /// Whether two collections have each member equally often, in any order.
    pub(super) fn equal_as_bags(&mut self, left: Typed, right: Typed, node: &Node) -> Result<Expr, Fault> {
        self.with_both(left, right, |lowering, left, right| {
            let (slot, member) = lowering.new_variable(lowering.member_type(&left.of));
            let in_left = lowering.occurrences(left.clone(), member.clone(), node)?;
            let in_right = lowering.occurrences(right.clone(), member, node)?;
            let is_as_often = binary(size(in_left), Operator::Equal, size(in_right));
            let is_as_large = binary(size(left.expr.clone()), Operator::Equal, size(right.expr));
            Ok(binary(is_as_large, Operator::And, iterate(Iteration::ForAll, slot, left.expr, is_as_often)))
        })
    }

    /// Each member as often as the collection that has fewer of it.
    pub(super) fn intersection_of_bags(
        &mut self,
        left: Typed,
        right: Typed,
        node: &Node,
    ) -> Result<Expr, Fault> {
        self.with_both(left, right, |lowering, left, right| {
            let (slot, member) = lowering.new_variable(lowering.member_type(&left.of));
            let in_left = lowering.occurrences(left.clone(), member.clone(), node)?;
            let in_right = lowering.occurrences(right, member, node)?;
            let left_has_fewer = binary(size(in_left.clone()), Operator::Less, size(in_right.clone()));
            let fewer = Expr::If(Box::new([left_has_fewer, in_left, in_right]));
            Ok(iterate(Iteration::Collect, slot, Expr::Library(Function::Distinct, vec![left.expr]), fewer))
        })
    }

    /// The members of a collection that equal `wanted`.
    pub(super) fn occurrences(&mut self, source: Typed, wanted: Typed, node: &Node) -> Result<Expr, Fault> {
        let (slot, member) = self.new_variable(self.member_type(&source.of));
        Ok(select(slot, source.expr, self.infix("=", member, wanted, node)?.expr))
    }

    /// Gives `body` two values as variables, so that it can use each often and they are worked out once.
    fn with_both(
        &mut self,
        left: Typed,
        right: Typed,
        body: impl FnOnce(&mut Self, Typed, Typed) -> Result<Expr, Fault>,
    ) -> Result<Expr, Fault> {
        let (left_slot, left_variable) = self.new_variable(left.of);
        let (right_slot, right_variable) = self.new_variable(right.of);
        let body = body(self, left_variable, right_variable)?;
        let inner = Expr::Let(right_slot, Box::new(right.expr), Box::new(body));
        Ok(Expr::Let(left_slot, Box::new(left.expr), Box::new(inner)))
    }
}
