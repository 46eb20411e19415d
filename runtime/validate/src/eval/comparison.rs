//! Comparisons, by value and by instance.

use std::{cmp::Ordering, rc::Rc};

use tenon_model::{AggregateKind, rules::Operator};
use tenon_step::Logical;

use super::{
    Evaluator, Outcome, measures, patterns,
    value::{Aggregate, Data, Text, Typing, Value},
};

/// Whether two entities are equal when their attributes are, or only when they are one instance.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum By {
    Value,
    Instance,
}

/// What the search for a member gives.
#[derive(Clone, Copy)]
pub(super) enum Search {
    At(usize),
    Absent,
    /// No member is equal, but for some that is UNKNOWN.
    Unknown,
}

impl Search {
    /// Whether the member is there.
    pub fn truth(self) -> Logical {
        match self {
            Self::At(_) => Logical::True,
            Self::Absent => Logical::False,
            Self::Unknown => Logical::Unknown,
        }
    }
}

impl<'a> Evaluator<'a> {
    pub(super) fn text(&self, value: &Value<'a>) -> Option<Text<'a>> {
        match &value.data {
            Data::Text(text) => Some(text.clone()),
            Data::TypeName(id) => Some(Text::Made(self.schema.type_name(*id).into())),
            _ => None,
        }
    }

    pub(super) fn compare(
        &mut self,
        operator: Operator,
        left: &Value<'a>,
        right: &Value<'a>,
    ) -> Outcome<Logical> {
        let wanted: fn(Ordering) -> bool = match operator {
            Operator::Equal => return self.equal(left, right, By::Value),
            Operator::NotEqual => return Ok(!self.equal(left, right, By::Value)?),
            Operator::Same => return self.equal(left, right, By::Instance),
            Operator::NotSame => return Ok(!self.equal(left, right, By::Instance)?),
            Operator::In => return self.is_member(left, right, By::Instance),
            Operator::Like => {
                let Some((text, pattern)) = self.text(left).zip(self.text(right)) else {
                    return Ok(Logical::Unknown);
                };
                self.spend(text.len().saturating_mul(pattern.len()))?;
                return Ok(patterns::is_like(&text, &pattern).into());
            }
            Operator::Less => Ordering::is_lt,
            Operator::LessOrEqual => Ordering::is_le,
            Operator::Greater => Ordering::is_gt,
            // `apply` has dealt with every other operator but `>=`.
            _ => Ordering::is_ge,
        };
        measures::check_comparable(left, right)?;
        match (left.as_aggregate().zip(right.as_aggregate()), operator) {
            (Some((part, whole)), Operator::LessOrEqual)
            | (Some((whole, part)), Operator::GreaterOrEqual) => self.is_within(part, whole, By::Instance),
            _ => Ok(self.order(left, right).map_or(Logical::Unknown, |order| wanted(order).into())),
        }
    }

    pub(super) fn order(&self, left: &Value<'a>, right: &Value<'a>) -> Option<Ordering> {
        match (&left.data, &right.data) {
            (Data::Integer(left), Data::Integer(right)) => Some(left.cmp(right)),
            (Data::Measure(left), Data::Measure(right)) => left.order(right),
            (Data::Integer(_) | Data::Real(_) | Data::Measure(_), _) => {
                left.number()?.partial_cmp(&right.number()?)
            }
            (Data::Logical(left), Data::Logical(right)) => Some(left.cmp(right)),
            (Data::Binary(left), Data::Binary(right)) => Some(str::cmp(left, right)),
            (Data::Enumeration(first), Data::Enumeration(second)) => {
                let model = &self.schema.model;
                let literals = model.literals(model.underlying(left.defined().or(right.defined())?));
                let position = |name| {
                    literals.iter().position(|literal| literal.express_name.eq_ignore_ascii_case(name))
                };
                Some(position(first)?.cmp(&position(second)?))
            }
            _ => Some(str::cmp(&self.text(left)?, &self.text(right)?)),
        }
    }

    #[inline]
    pub fn equal(&mut self, left: &Value<'a>, right: &Value<'a>, by: By) -> Outcome<Logical> {
        Ok(match (&left.data, &right.data) {
            (Data::TypeName(left), Data::TypeName(right)) => left == right,
            (Data::Instance(left), Data::Instance(right))
                if by == By::Instance || left.index() == right.index() =>
            {
                left.index() == right.index()
            }
            (Data::Enumeration(left), Data::Enumeration(right)) => left == right,
            (Data::Text(left), Data::Text(right)) | (Data::Binary(left), Data::Binary(right)) => {
                **left == **right
            }
            _ => return self.equal_otherwise(left, right, by),
        }
        .into())
    }

    fn equal_otherwise(&mut self, left: &Value<'a>, right: &Value<'a>, by: By) -> Outcome<Logical> {
        Ok(match (&left.data, &right.data) {
            (Data::Indeterminate, _) | (_, Data::Indeterminate) => Logical::Unknown,
            (Data::TypeName(id), Data::Text(text)) | (Data::Text(text), Data::TypeName(id)) => {
                let name = &self.schema.model[*id].express_name;
                (text.len() > name.len() && self.schema.type_name(*id).eq_ignore_ascii_case(text)).into()
            }
            (Data::Node(left), Data::Node(right)) => (left == right).into(),
            (Data::Measure(_), Data::Measure(_)) => {
                measures::check_comparable(left, right)?;
                self.order(left, right).is_some_and(Ordering::is_eq).into()
            }
            (Data::Built(first), Data::Built(second)) if Rc::ptr_eq(first, second) => Logical::True,
            (Data::Instance(_) | Data::Built(_), Data::Instance(_) | Data::Built(_)) if by == By::Value => {
                self.descend(|evaluator| evaluator.have_equal_attributes(left, right))?
            }
            (Data::Aggregate(left), Data::Aggregate(right)) => {
                self.descend(|evaluator| evaluator.have_equal_members(left, right, by))?
            }
            _ => self.order(left, right).is_some_and(Ordering::is_eq).into(),
        })
    }

    fn have_equal_attributes(&mut self, left: &Value<'a>, right: &Value<'a>) -> Outcome<Logical> {
        let Some((left_class, right_class)) = self.class_of(left).zip(self.class_of(right)) else {
            return Ok(Logical::False);
        };
        if left_class.entities.len() != right_class.entities.len()
            || !left_class.entities.iter().all(|&entity| right_class.is.contains(entity))
        {
            return Ok(Logical::False);
        }
        let mut truth = Logical::True;
        for &property in left_class.stored.iter().flatten() {
            let first = self.attribute(left, |class| class.access(property))?;
            let second = self.attribute(right, |class| class.access(property))?;
            // An optional attribute that both lack makes no difference between them.
            if first.exists() || second.exists() {
                truth = truth & self.equal(&first, &second, By::Value)?;
            }
            if truth == Logical::False {
                break;
            }
        }
        Ok(truth)
    }

    fn have_equal_members(
        &mut self,
        left: &Aggregate<'a>,
        right: &Aggregate<'a>,
        by: By,
    ) -> Outcome<Logical> {
        let is_unordered =
            |aggregate: &Aggregate| matches!(aggregate.kind, AggregateKind::Set | AggregateKind::Bag);
        if left.members.len() != right.members.len() {
            return Ok(Logical::False);
        }
        if is_unordered(left) || is_unordered(right) {
            return self.is_within(left, right, by);
        }
        self.spend(left.members.len())?;
        let mut truth = Logical::True;
        for (left, right) in left.members.iter().zip(&right.members) {
            truth = truth & self.equal(left, right, by)? & Logical::from(!self.are_of_two_types(left, right));
        }
        Ok(truth)
    }

    /// As members of an aggregate, SLANT(0.) and TURN(0.) of a select differ. A type and one defined by it do not.
    fn are_of_two_types(&self, one: &Value, other: &Value) -> bool {
        let (Some(first), Some(second)) = (one.typing, other.typing) else { return false };
        let is_kind_of =
            |one: Typing, other: Typing| self.schema.model.lineage(one.defined).contains(&other.defined);
        first.defined != second.defined
            && (first.is_selected || second.is_selected)
            && !matches!(one.data, Data::Enumeration(_))
            && !is_kind_of(first, second)
            && !is_kind_of(second, first)
    }

    /// Whether each member of `part` stands in `whole` at least as often.
    fn is_within(&mut self, part: &Aggregate<'a>, whole: &Aggregate<'a>, by: By) -> Outcome<Logical> {
        let mut rest = whole.members.clone();
        let mut truth = Logical::True;
        for member in &part.members {
            let search = self.find(member, &rest, by)?;
            if let Search::At(position) = search {
                rest.swap_remove(position);
            }
            truth = truth & search.truth();
        }
        Ok(truth)
    }

    pub(super) fn is_member(&mut self, wanted: &Value<'a>, among: &Value<'a>, by: By) -> Outcome<Logical> {
        match among.as_aggregate() {
            Some(among) if wanted.exists() => Ok(self.find(wanted, &among.members, by)?.truth()),
            _ => Ok(Logical::Unknown),
        }
    }

    /// Looks for the first member that is equal to `wanted`.
    pub(super) fn find(&mut self, wanted: &Value<'a>, members: &[Value<'a>], by: By) -> Outcome<Search> {
        // Most of these comparisons are of two numbers, and take far less than a step.
        self.spend(members.len() / 8)?;
        let mut search = Search::Absent;
        let text = if let Data::Text(text) = &wanted.data { Some(&**text) } else { None };
        for (position, member) in members.iter().enumerate() {
            // Rules on unique names compare each with all others, so most strings are ruled out cheaply.
            if let (Some(text), Data::Text(other)) = (text, &member.data)
                && (text.len() != other.len() || text.as_bytes().last() != other.as_bytes().last())
            {
                continue;
            }
            if self.are_of_two_types(wanted, member) {
                continue;
            }
            match self.equal(wanted, member, by)? {
                Logical::True => return Ok(Search::At(position)),
                Logical::Unknown => search = Search::Unknown,
                Logical::False => {}
            }
        }
        Ok(search)
    }
}
