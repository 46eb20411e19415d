//! The explicit attributes of an instance. It takes none from its type.

use tenon_step::{Instance, Value};

use super::{Check, Standing, listed};
use crate::{
    ids::constraint::{Constraint, Datum},
    ifc::File,
};

#[derive(Debug)]
pub(in crate::ids) struct Attribute {
    pub name: Constraint,
    pub value: Option<Constraint>,
}

impl Attribute {
    fn named<'a>(&self, instance: Instance<'a>) -> impl Iterator<Item = (&'a str, Value<'a>)> {
        let dictionary = instance.store().dictionary();
        let slots = instance.layout().slots().iter().zip(instance.values().iter());
        slots
            .filter_map(|(slot, value)| Some((dictionary.attribute_name(slot.attribute?), value)))
            .filter(|(name, _)| self.name.allows_text(name))
    }
}

impl Check for Attribute {
    fn standing(&self, _: &File, instance: Instance) -> Standing {
        let stated: Vec<_> = self.named(instance).filter(|(_, value)| *value != Value::Null).collect();
        let data: Vec<_> = stated.iter().filter_map(|&(_, value)| Datum::of(value)).collect();
        let is_allowed = |&datum: &Datum| self.value.as_ref().is_none_or(|wanted| wanted.allows(datum));
        if stated.is_empty() {
            Standing::Absent
        } else if data.iter().any(is_allowed) {
            Standing::Met
        } else {
            Standing::Different
        }
    }

    fn wanted(&self) -> String {
        match &self.value {
            Some(value) => format!("the attribute {} to be {value}", self.name.as_name()),
            None => format!("a value of the attribute {}", self.name.as_name()),
        }
    }

    fn found(&self, _: &File, instance: Instance) -> String {
        let describe = |(name, value)| match (Datum::of(value), value) {
            (Some(datum), _) => format!("{name} = {datum}"),
            (None, Value::Null) => format!("no {name}"),
            (None, _) => format!("{name} = {value}, which counts as no value"),
        };
        listed(self.named(instance).map(describe), "no such attribute")
    }
}
