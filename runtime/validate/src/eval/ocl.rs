//! The iterators and operations that OCL has beyond EXPRESS.

use std::cmp::Ordering;

use jiff::{civil::Time, fmt::temporal::Pieces, tz::Offset};
use rustc_hash::FxHashMap;
use tenon_base::xml::Name;
use tenon_model::{
    AggregateKind,
    rules::{Expr, Function, Iteration, Operator, Variable},
};
use tenon_step::Logical;

use super::{
    By, Evaluator, Halt, Outcome, measures,
    value::{Data, Value, hash},
};

/// Values without repeats, in the order in which they came.
#[derive(Default)]
struct Distinct<'a> {
    values: Vec<Value<'a>>,
    by_hash: FxHashMap<u64, Vec<usize>>,
}

fn list(members: Vec<Value<'_>>) -> Value<'_> {
    Value::aggregate(AggregateKind::List, members)
}

/// The members of a collection and of those within it, or a value that is there.
fn flatten<'a>(value: Value<'a>, flat: &mut Vec<Value<'a>>) {
    match value.as_aggregate().filter(|_| value.defined().is_none()) {
        Some(aggregate) => aggregate.members.iter().for_each(|member| flatten(member.clone(), flat)),
        None if value.exists() => flat.push(value),
        None => {}
    }
}

impl<'a> Evaluator<'a> {
    pub(super) fn iterate(
        &mut self,
        iteration: Iteration,
        slot: u32,
        source: &'a Expr,
        body: &'a Expr,
    ) -> Outcome<Value<'a>> {
        let source = match iteration {
            Iteration::ForAll => self.candidates(slot, source, body, Logical::True)?,
            Iteration::Exists => self.candidates(slot, source, body, Logical::False)?,
            _ => self.value(source)?,
        };
        let Some(members) = source.as_aggregate().map(|source| &source.members) else {
            return Ok(Value::INDETERMINATE);
        };
        let body_of = |evaluator: &mut Self, member: &Value<'a>| {
            evaluator.spend(1)?;
            *evaluator.variable(Variable { slot, outer: None }) = member.clone();
            evaluator.value(body)
        };
        Ok(match iteration {
            Iteration::ForAll | Iteration::Exists => {
                let decisive = Logical::from(iteration == Iteration::Exists);
                let mut truth = !decisive;
                for member in members {
                    match body_of(self, member)?.truth() {
                        Logical::Unknown => truth = Logical::Unknown,
                        known if known == decisive => return Ok(decisive.into()),
                        _ => {}
                    }
                }
                truth.into()
            }
            Iteration::Collect => {
                let mut flat = Vec::new();
                for member in members {
                    flatten(body_of(self, member)?, &mut flat);
                }
                self.spend(flat.len())?;
                list(flat)
            }
            Iteration::IsUnique => {
                let mut seen = Distinct::default();
                for member in members {
                    let value = body_of(self, member)?;
                    self.add_distinct(&mut seen, value)?;
                }
                (seen.values.len() == members.len()).into()
            }
            Iteration::Closure => {
                let mut reached = self.distinct(members)?;
                let mut next = 0;
                while let Some(member) = reached.values.get(next).cloned() {
                    let mut further = Vec::new();
                    flatten(body_of(self, &member)?, &mut further);
                    for value in further {
                        self.add_distinct(&mut reached, value)?;
                    }
                    next += 1;
                }
                list(reached.values)
            }
            Iteration::SortedBy => {
                let mut keyed = Vec::new();
                for member in members {
                    keyed.push((body_of(self, member)?, member.clone()));
                }
                if keyed.iter().any(|(key, _)| self.order(key, &keyed[0].0).is_none()) {
                    return Ok(Value::INDETERMINATE);
                }
                keyed.sort_by(|(one, _), (other, _)| self.order(one, other).unwrap_or(Ordering::Equal));
                list(keyed.into_iter().map(|(_, member)| member).collect())
            }
        })
    }

    pub(super) fn library(&mut self, function: &'a Function, arguments: &'a [Expr]) -> Outcome<Value<'a>> {
        let value = self.value(&arguments[0])?;
        let other = arguments.get(1).map(|other| self.value(other)).transpose()?.unwrap_or_default();
        let members = value.as_aggregate().map(|aggregate| &aggregate.members[..]);
        let text = self.text(&value);
        Ok(match function {
            Function::Equals => self.is_same_value(&value, &other)?.into(),
            Function::Members if members.is_some() => Value { typing: None, ..value },
            Function::Members => list(if value.exists() { vec![value] } else { Vec::new() }),
            Function::Distinct => match members {
                Some(members) => Value::aggregate(AggregateKind::Set, self.distinct(members)?.values),
                None => Value::INDETERMINATE,
            },
            Function::Join => {
                let joined = members
                    .zip(other.as_aggregate())
                    .map(|(first, second)| [first, &second.members].concat());
                self.spend(joined.as_ref().map_or(0, Vec::len))?;
                joined.map(list).into()
            }
            Function::At => {
                let index =
                    other.integer().and_then(|position| usize::try_from(position).ok()?.checked_sub(1));
                members.zip(index).and_then(|(members, index)| members.get(index).cloned()).into()
            }
            Function::Sum => {
                let mut sum = members.map(|_| 0_i64).into();
                for member in members.unwrap_or_default() {
                    sum = self.apply(Operator::Add, sum, member.clone())?;
                }
                sum
            }
            Function::Least => self.extreme(members.unwrap_or_default(), Ordering::Less)?,
            Function::Greatest => self.extreme(members.unwrap_or_default(), Ordering::Greater)?,
            Function::Floor => {
                value.number().map(|number| measures::with_number(&value, number.floor())).into()
            }
            Function::UpperCase => text.map(|text| text.to_uppercase()).into(),
            Function::LowerCase => text.map(|text| text.to_lowercase()).into(),
            Function::Position => {
                let position =
                    |text: &str, part: &str| text.find(part).map_or(0, |at| text[..at].chars().count() + 1);
                text.zip(self.text(&other)).map(|(text, part)| position(&text, &part)).into()
            }
            Function::Matches(pattern) => {
                let compiled = self
                    .patterns
                    .entry(pattern)
                    .or_insert_with(|| regex_automata::meta::Regex::new(pattern).ok());
                let compiled = compiled.as_ref().ok_or(Halt::Pattern)?;
                text.map(|text| compiled.is_match(&*text)).into()
            }
            Function::Text => match value.data {
                Data::Logical(truth) => truth.to_string().to_lowercase().into(),
                Data::Integer(_) | Data::Real(_) | Data::Measure(_) => {
                    value.number().map(|number| number.to_string()).into()
                }
                _ => text.map(Data::Text).into(),
            },
            Function::Instant => text.and_then(|text| instant(text.trim())).into(),
            Function::IsCode(_, code) => {
                let before = text.as_deref().and_then(|text| text.trim().strip_suffix(code.as_str()));
                before.is_some_and(|before| before.is_empty() || before.ends_with(['/', '#'])).into()
            }
            Function::IsExactly(wanted) => match self.class_of(&value) {
                Some(class) => (class.entities.last() == Some(wanted)).into(),
                None => (value.defined() == Some(*wanted)).into(),
            },
            Function::IsGeometry(elements) => match &value.data {
                Data::Node(node) => elements.contains(&Name::split(node.name()).1).into(),
                Data::Text(text) => element_in(text).map(|name| elements.contains(&name)).into(),
                _ => false.into(),
            },
            Function::Metadata(..) => return Err(Halt::Metadata),
        })
    }

    /// Gives the number that is `wanted` to all others.
    fn extreme(&self, members: &[Value<'a>], wanted: Ordering) -> Outcome<Value<'a>> {
        let Some(mut best) = members.first() else { return Ok(Value::INDETERMINATE) };
        for member in members {
            if member.number().is_none() {
                return Ok(Value::INDETERMINATE);
            }
            measures::check_comparable(member, best)?;
            if self.order(member, best) == Some(wanted) {
                best = member;
            }
        }
        Ok(best.clone())
    }

    fn has_identity(&self, value: &Value) -> bool {
        let class = if let Data::Instance(instance) = value.data {
            Some(self.population.class(instance))
        } else {
            None
        };
        class
            .and_then(|class| class.entities.last())
            .is_none_or(|&entity| self.schema.model[entity].has_identity())
    }

    /// Values that OCL's `=` finds equal have the same hash.
    pub(super) fn hash_for_equals(&self, value: &Value) -> u64 {
        if self.has_identity(value) { hash(value) } else { 0 }
    }

    fn is_same_value(&mut self, one: &Value<'a>, other: &Value<'a>) -> Outcome<bool> {
        let by = if self.has_identity(one) { By::Instance } else { By::Value };
        Ok(self.equal(one, other, by)? == Logical::True || !(one.exists() || other.exists()))
    }

    fn distinct(&mut self, members: &[Value<'a>]) -> Outcome<Distinct<'a>> {
        let mut distinct = Distinct::default();
        for member in members {
            self.add_distinct(&mut distinct, member.clone())?;
        }
        Ok(distinct)
    }

    fn add_distinct(&mut self, distinct: &mut Distinct<'a>, value: Value<'a>) -> Outcome<()> {
        let alike = distinct.by_hash.entry(self.hash_for_equals(&value)).or_default();
        self.spend(1 + alike.len())?;
        for &known in alike.iter() {
            if self.is_same_value(&distinct.values[known], &value)? {
                return Ok(());
            }
        }
        alike.push(distinct.values.len());
        distinct.values.push(value);
        Ok(())
    }
}

/// ISO 10303-21 holds a geometry as the text of its XML. This gives the local name of that, and None for a link.
fn element_in(text: &str) -> Option<&str> {
    text.trim_start().strip_prefix('<')?.split([' ', '\n', '>', '/']).next()?.rsplit(':').next()
}

/// The seconds since 1970 of a date or a time of XML Schema. Without a zone, it is in UTC.
fn instant(text: &str) -> Option<f64> {
    // ISO 8601 has neither a zone on a date nor, any longer, the hour 24.
    let (date, rest) = text.split_at_checked("2000-01-01".len())?;
    let (rest, days) = match rest.strip_prefix("T24") {
        Some(rest) => (format!("T00{rest}"), 1.0),
        None if rest.starts_with('T') => (rest.into(), 0.0),
        None => (format!("T00:00:00{rest}"), 0.0),
    };
    let text = format!("{date}{rest}");
    let pieces = Pieces::parse(&text).ok()?;
    let moment = pieces.date().to_datetime(pieces.time().unwrap_or(Time::midnight()));
    let since_1970 = moment.duration_since(jiff::civil::date(1970, 1, 1).into()).as_secs_f64();
    Some(
        since_1970 + 86_400.0 * days - f64::from(pieces.to_numeric_offset().unwrap_or(Offset::UTC).seconds()),
    )
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_time_is_an_instant_whatever_its_zone() {
        assert_eq!(super::instant("1970-01-01"), Some(0.0));
        assert_eq!(super::instant("2000-02-29T23:00:00-01:00"), Some(951_868_800.0));
        assert_eq!(super::instant("2000-03-01T00:00:00Z"), Some(951_868_800.0));
        assert_eq!(super::instant("2000-02-29T24:00:00"), Some(951_868_800.0));
        assert_eq!(super::instant("2000-03-01+01:00"), Some(951_865_200.0));
        assert_eq!(super::instant("soon"), None);
    }
}
