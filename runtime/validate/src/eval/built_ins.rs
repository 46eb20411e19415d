//! The built-in functions.

use std::f64::consts::FRAC_PI_2;

use tenon_model::{
    AggregateKind, ClassifierId, PropertyId,
    rules::{BuiltIn, Expr},
};
use tenon_step::{Instance, Logical};

use super::{
    Evaluator, Outcome,
    comparison::By,
    formatting, measures,
    value::{Data, Value},
};

impl<'a> Evaluator<'a> {
    /// The resolver has checked the number of arguments.
    pub(super) fn built_in(&mut self, function: BuiltIn, arguments: &'a [Expr]) -> Outcome<Value<'a>> {
        let value = self.value(&arguments[0])?;
        let real = |function: fn(f64) -> f64| value.number().map(function).into();
        let aggregate = value.as_aggregate();
        Ok(match function {
            BuiltIn::Exists => value.exists().into(),
            BuiltIn::SizeOf => aggregate.map(|aggregate| aggregate.members.len()).into(),
            BuiltIn::LoIndex => aggregate.map(|aggregate| aggregate.first_index).into(),
            BuiltIn::HiIndex => aggregate
                .map(|aggregate| aggregate.first_index.saturating_add(aggregate.members.len() as i64 - 1))
                .into(),
            BuiltIn::LoBound => aggregate.map(|aggregate| aggregate.bounds.0).into(),
            BuiltIn::HiBound => aggregate.and_then(|aggregate| aggregate.bounds.1).into(),
            BuiltIn::TypeOf => self.type_of(&value)?,
            BuiltIn::UsedIn => self.used_in(&value, &arguments[1])?,
            BuiltIn::RolesOf => self.roles_of(&value)?,
            BuiltIn::Nvl if value.exists() => value,
            BuiltIn::Nvl => self.value(&arguments[1])?,
            BuiltIn::Abs if let Data::Integer(integer) = value.data => integer.checked_abs().into(),
            BuiltIn::Abs => value.number().map(|number| measures::with_number(&value, number.abs())).into(),
            BuiltIn::Acos => real(f64::acos),
            BuiltIn::Asin => real(f64::asin),
            BuiltIn::Cos => real(f64::cos),
            BuiltIn::Exp => real(f64::exp),
            BuiltIn::Log => real(f64::ln),
            BuiltIn::Log10 => real(f64::log10),
            BuiltIn::Log2 => real(f64::log2),
            BuiltIn::Sin => real(f64::sin),
            BuiltIn::Sqrt => real(f64::sqrt),
            BuiltIn::Tan => real(f64::tan),
            BuiltIn::Atan => value.number().zip(self.value(&arguments[1])?.number()).map(arc_tangent).into(),
            BuiltIn::Odd => {
                value.integer().map_or(Logical::Unknown, |integer| (integer % 2 != 0).into()).into()
            }
            BuiltIn::Length => self.text(&value).map(|text| text.chars().count()).into(),
            BuiltIn::BLength if let Data::Binary(bits) = &value.data => bits.len().into(),
            BuiltIn::Value => self.text(&value).and_then(|text| formatting::number_in(&text)).into(),
            BuiltIn::Format => {
                let format = self.value(&arguments[1])?;
                self.text(&format).and_then(|format| formatting::format(&value, &format)).into()
            }
            BuiltIn::ValueIn => {
                let wanted = self.value(&arguments[1])?;
                self.is_member(&wanted, &value, By::Value)?.into()
            }
            BuiltIn::ValueUnique => self.are_unique(&value)?.into(),
            BuiltIn::BLength | BuiltIn::Insert | BuiltIn::Remove => Value::INDETERMINATE,
        })
    }

    fn are_unique(&mut self, value: &Value<'a>) -> Outcome<Logical> {
        let Some(aggregate) = value.as_aggregate() else { return Ok(Logical::Unknown) };
        let mut truth = Logical::True;
        for (position, member) in aggregate.members.iter().enumerate() {
            truth = truth & !self.find(member, &aggregate.members[..position], By::Value)?.truth();
        }
        Ok(truth)
    }

    /// Each instance that refers to `value`, once for each attribute by which it does.
    fn uses(&mut self, value: &Value<'a>) -> Outcome<Vec<(Instance<'a>, usize)>> {
        let mut uses: Vec<_> = if let Data::Instance(instance) = value.data {
            instance.referrers().collect()
        } else {
            Vec::new()
        };
        self.spend(uses.len())?;
        uses.dedup_by_key(|(user, position)| (user.index(), *position));
        Ok(uses)
    }

    fn used_in(&mut self, value: &Value<'a>, role: &'a Expr) -> Outcome<Value<'a>> {
        let role = match role {
            Expr::Role(entity, property) => Some((*entity, *property)),
            computed => match self.value(computed).map(|name| self.text(&name))? {
                Some(name) if name.is_empty() => {
                    return Ok(Value::aggregate(
                        AggregateKind::Bag,
                        self.uses(value)?.into_iter().map(|(user, _)| user.into()).collect(),
                    ));
                }
                name => name.and_then(|name| self.role_named(&name)),
            },
        };
        let mut users = match (&value.data, role) {
            (Data::Instance(instance), Some((entity, property))) => {
                self.population.users(*instance, entity, property).collect()
            }
            _ => Vec::new(),
        };
        self.spend(users.len())?;
        users.dedup_by_key(|user| user.index());
        Ok(Value::aggregate(AggregateKind::Bag, users.into_iter().map(Value::from).collect()))
    }

    fn role_named(&self, name: &str) -> Option<(ClassifierId, PropertyId)> {
        let (entity_name, attribute) = name.rsplit_once('.')?;
        let entity = self.schema.types.named(entity_name.split_once('.')?.1)?;
        let is_in_schema = self.schema.type_name(entity).eq_ignore_ascii_case(entity_name);
        if !is_in_schema {
            return None;
        }
        Some((entity, self.schema.model.property_named(entity, attribute)?))
    }

    fn roles_of(&mut self, value: &Value<'a>) -> Outcome<Value<'a>> {
        let uses = self.uses(value)?;
        // A value that belongs to no attribute has no role, and is reported with the structure.
        let mut roles: Vec<_> = uses
            .iter()
            .filter_map(|&(user, position)| *self.population.class(user).stored.get(position)?)
            .collect();
        roles.sort_unstable_by_key(|role| role.index());
        roles.dedup();
        let names = roles.into_iter().map(|role| self.role_name(self.schema.model[role].owner, role).into());
        Ok(value.exists().then(|| Value::aggregate(AggregateKind::Set, names.collect())).into())
    }
}

/// From -π/2 to π/2.
fn arc_tangent((rise, run): (f64, f64)) -> f64 {
    if run == 0.0 && rise != 0.0 { FRAC_PI_2.copysign(rise) } else { (rise / run).atan() }
}
