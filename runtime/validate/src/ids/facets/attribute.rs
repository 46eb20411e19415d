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
    /// Each with its name, and with what it is to IDS.
    fn named<'a>(
        &self,
        file: &File<'a>,
        instance: Instance<'a>,
    ) -> Vec<(&'a str, Value<'a>, Option<Datum<'a>>)> {
        let model = &file.population.schema.model;
        let mut named = Vec::new();
        for (attribute, value) in file.population.class(instance).stored.iter().zip(instance.values().iter())
        {
            let Some(attribute) = attribute.map(|id| &model[id]) else { continue };
            if !self.name.allows_text(&attribute.express_name) {
                continue;
            }
            let declared = attribute.value.classifier().map_or("", |id| &model[id].express_name);
            let measure = if let Value::Typed(typed) = value { typed.name() } else { declared };
            let datum = match Datum::of(value) {
                Some(Datum::Real(real)) => file.scene.in_si_units(real, measure, None).map(Datum::Real),
                other => other,
            };
            named.push((attribute.express_name.as_str(), value, datum));
        }
        named
    }
}

impl Check for Attribute {
    fn standing(&self, file: &File, instance: Instance) -> Standing {
        let mut stated = self.named(file, instance);
        stated.retain(|(_, value, _)| *value != Value::Null);
        let data: Vec<_> = stated.iter().filter_map(|&(.., datum)| datum).collect();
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

    fn found(&self, file: &File, instance: Instance) -> String {
        let describe = |(name, value, datum)| match (datum, value) {
            (Some(datum), _) => format!("{name} = {datum}"),
            (None, Value::Null) => format!("no {name}"),
            (None, _) => format!("{name} = {value}, which counts as no value"),
        };
        listed(self.named(file, instance).into_iter().map(describe), "no such attribute")
    }
}
