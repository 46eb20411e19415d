//! Union, difference and intersection, and what a declared type makes of a value.

use std::rc::Rc;

use tenon_model::{
    AggregateKind, ClassifierId, Kind,
    rules::{Expr, Operator, Shape},
};
use tenon_step::Logical;

use super::{
    Evaluator, Outcome,
    comparison::{By, Search},
    expressions::bounded,
    value::{Aggregate, Data, Typing, Value},
};

/// Where a union puts the new members.
#[derive(Clone, Copy)]
enum End {
    Front,
    Back,
}

impl<'a> Evaluator<'a> {
    /// `+`, `-` or `*`, where at least one operand is an aggregate.
    pub(super) fn on_aggregates(
        &mut self,
        operator: Operator,
        left: Value<'a>,
        right: Value<'a>,
    ) -> Outcome<Value<'a>> {
        if !(left.exists() && right.exists()) {
            return Ok(Value::INDETERMINATE);
        }
        // An operand that is an aggregate counts as one member if the members of the other are aggregates too.
        let is_member = |part: &Value, whole: &Aggregate| {
            part.as_aggregate()
                .is_none_or(|part| part.depth < whole.depth && whole.depth > 1 && !part.members.is_empty())
        };
        let (mut whole, other, end) = match (left.data.clone(), right.data.clone()) {
            (Data::Aggregate(whole), _) => (whole, right, End::Back),
            (_, Data::Aggregate(whole)) if operator == Operator::Add => (whole, left.clone(), End::Front),
            _ => return Ok(Value::INDETERMINATE),
        };
        // Without this second reference, the aggregate can often be changed in place.
        drop(left);
        if Rc::strong_count(&whole) > 1 {
            self.spend(whole.members.len() / 8)?;
        }
        let (others, other_kind) = match other.as_aggregate() {
            Some(aggregate) if !is_member(&other, &whole) => (&aggregate.members[..], aggregate.kind),
            _ => (std::slice::from_ref(&other), AggregateKind::General),
        };
        let result = Rc::make_mut(&mut whole);
        let narrows = operator == Operator::Multiply && other_kind == AggregateKind::Set;
        if result.kind == AggregateKind::General || narrows {
            self.change_kind(result, other_kind)?;
        }
        self.spend(others.len())?;
        match operator {
            Operator::Add => self.unite(result, others, end)?,
            Operator::Subtract => {
                for other in others {
                    if let Search::At(position) = self.find(other, &result.members, By::Instance)? {
                        result.members.remove(position);
                    }
                }
            }
            _ => self.intersect(result, others)?,
        }
        bounded(Data::Aggregate(whole).into())
    }

    fn unite(&mut self, whole: &mut Aggregate<'a>, others: &[Value<'a>], end: End) -> Outcome<()> {
        for other in others {
            let other = if whole.holds_select { other.clone().selected() } else { other.clone() };
            if whole.kind != AggregateKind::Set
                || self.find(&other, &whole.members, By::Instance)?.truth() != Logical::True
            {
                whole.depth = whole.depth.max(other.depth() + 1);
                match end {
                    End::Front => whole.members.insert(0, other),
                    End::Back => whole.members.push(other),
                }
            }
        }
        Ok(())
    }

    fn intersect(&mut self, whole: &mut Aggregate<'a>, others: &[Value<'a>]) -> Outcome<()> {
        let mut rest = std::borrow::Cow::Borrowed(others);
        for member in std::mem::take(&mut whole.members) {
            let Search::At(position) = self.find(&member, &rest, By::Instance)? else { continue };
            if whole.kind != AggregateKind::Set {
                rest.to_mut().swap_remove(position);
            }
            whole.members.push(member);
        }
        Ok(())
    }

    fn change_kind(&mut self, aggregate: &mut Aggregate<'a>, kind: AggregateKind) -> Outcome<()> {
        if kind == AggregateKind::General || kind == aggregate.kind {
            return Ok(());
        }
        aggregate.kind = kind;
        aggregate.first_index = 1;
        if kind == AggregateKind::Set {
            let members = std::mem::take(&mut aggregate.members);
            self.unite(aggregate, &members, End::Back)?;
        }
        Ok(())
    }

    /// A value as it is in a variable, parameter or attribute of this type.
    #[inline]
    pub(super) fn shaped(&mut self, value: Value<'a>, shape: &'a Shape) -> Outcome<Value<'a>> {
        match shape {
            Shape::Any | Shape::Simple(_) | Shape::Generic(..) => Ok(value),
            Shape::Named(defined) => self.named(value, *defined),
            Shape::Aggregate(..) => self.shaped_aggregate(value, shape),
        }
    }

    fn shaped_aggregate(&mut self, mut value: Value<'a>, shape: &'a Shape) -> Outcome<Value<'a>> {
        let (Shape::Aggregate(kind, bounds, member), Data::Aggregate(shared)) = (shape, &mut value.data)
        else {
            return Ok(value);
        };
        let is_alike = shared.kind == *kind || *kind == AggregateKind::General;
        if !shared.holds_select && matches!(**member, Shape::Named(named) if self.is_select(named)) {
            Rc::make_mut(shared).holds_select = true;
        }
        // An aggregate of the right kind keeps its bounds, as an argument must.
        if is_alike && (*kind != AggregateKind::Array || bounds.is_none()) {
            return Ok(value);
        }
        self.spend(shared.members.len())?;
        let aggregate = Rc::make_mut(shared);
        self.change_kind(aggregate, *kind)?;
        if let Some(bounds) = bounds {
            self.bound(aggregate, bounds)?;
        }
        for slot in &mut aggregate.members {
            *slot = self.descend(|evaluator| evaluator.shaped(std::mem::take(slot), member))?;
        }
        Ok(value)
    }

    fn bound(&mut self, aggregate: &mut Aggregate<'a>, [lower, upper]: &'a [Expr; 2]) -> Outcome<()> {
        aggregate.bounds = (self.value(lower)?.integer().unwrap_or(0), self.value(upper)?.integer());
        aggregate.first_index = if aggregate.kind == AggregateKind::Array { aggregate.bounds.0 } else { 1 };
        Ok(())
    }

    /// Gives the aggregates that lie `level` deep in a value, and those within them, the bounds of a shape.
    pub(super) fn set_bounds(
        &mut self,
        value: &mut Value<'a>,
        level: usize,
        shape: &'a Shape,
    ) -> Outcome<()> {
        let (Shape::Aggregate(_, bounds, inner), Data::Aggregate(shared)) = (shape, &mut value.data) else {
            return Ok(());
        };
        let aggregate = Rc::make_mut(shared);
        if let (0, Some(bounds)) = (level, bounds) {
            self.bound(aggregate, bounds)?;
        }
        let (level, shape) = level.checked_sub(1).map_or((0, &**inner), |level| (level, shape));
        aggregate.members.iter_mut().try_for_each(|member| self.set_bounds(member, level, shape))
    }

    fn is_select(&self, named: ClassifierId) -> bool {
        matches!(self.schema.model[self.schema.model.underlying(named)].kind, Kind::Union(_))
    }

    /// A value that has a defined type keeps it, as that is the more specific.
    pub(super) fn named(&mut self, value: Value<'a>, defined: ClassifierId) -> Outcome<Value<'a>> {
        if value.typing.is_some() {
            return Ok(if self.is_select(defined) { value.selected() } else { value });
        }
        if matches!(value.data, Data::Indeterminate | Data::Instance(_) | Data::Built(_)) {
            return Ok(value);
        }
        let schema = self.schema;
        let value = match schema.model[schema.model.underlying(defined)].kind {
            Kind::Simple(_) | Kind::Enumeration(..) => value,
            Kind::Collection(component) => match schema.shape(component) {
                Some(shape) => self.within(shape.slots, Value::INDETERMINATE, |evaluator| {
                    evaluator.shaped(value, &shape.value)
                })?,
                None => value,
            },
            _ => return Ok(value),
        };
        Ok(Value { typing: Some(Typing::plain(defined)), ..value })
    }
}
