//! The properties and quantities of an instance, in SI units. Its own go over those of its type.

use indexmap::IndexMap;
use tenon_step::{Instance, Value};

use super::{Check, Standing, listed};
use crate::{
    ids::constraint::{Constraint, Datum},
    ifc::{ByName, File, sets},
};

/// The attributes of a property that hold values, each with the one that holds their unit.
const VALUES: [(&str, &str); 8] = [
    ("NominalValue", "Unit"),
    ("EnumerationValues", "Unit"),
    ("ListValues", "Unit"),
    ("LowerBoundValue", "Unit"),
    ("UpperBoundValue", "Unit"),
    ("SetPointValue", "Unit"),
    ("DefiningValues", "DefiningUnit"),
    ("DefinedValues", "DefinedUnit"),
];
/// A quantity has its value after its name, its description and its unit.
const POSITION_OF_QUANTITY: usize = 3;
/// A predefined set has its properties after the attributes of IfcRoot.
const ATTRIBUTES_OF_ROOT: usize = 4;

#[derive(Debug)]
pub(in crate::ids) struct Property {
    pub line: usize,
    pub set: Constraint,
    pub name: Constraint,
    pub value: Option<Constraint>,
    pub data_type: Option<String>,
}

/// One value of a property.
struct Typed<'a> {
    type_name: &'a str,
    /// None for a measure whose unit has no size.
    datum: Option<Datum<'a>>,
}

/// The values of a property. It has none if it is empty, complex or a reference.
#[derive(Default)]
struct Values<'a> {
    members: Vec<Typed<'a>>,
    /// Whether it is a range that lacks an end.
    is_open: bool,
}

impl<'a> Values<'a> {
    fn of_property(file: &File<'a>, property: Instance<'a>) -> Self {
        if property.is("IfcPhysicalSimpleQuantity") {
            return Self::of_attribute(file, property, POSITION_OF_QUANTITY, property.one("Unit"));
        }
        let lacks = |attribute| property.value(attribute) == Some(Value::Null);
        let mut values =
            Self { members: Vec::new(), is_open: lacks("LowerBoundValue") || lacks("UpperBoundValue") };
        for (attribute, unit) in VALUES {
            for member in property.members(attribute) {
                let unit = property.one("EnumerationReference").unwrap_or(property).one(unit);
                values.add(file, member, "", unit);
            }
        }
        values
    }

    fn of_attribute(file: &File<'a>, owner: Instance<'a>, position: usize, unit: Option<Instance>) -> Self {
        let model = &file.population.schema.model;
        let attribute = file.population.class(owner).stored.get(position).copied().flatten();
        let declared = attribute.and_then(|attribute| model[attribute].value.classifier());
        let mut values = Self::default();
        if let Some(value) = owner.values().get(position) {
            values.add(file, value, declared.map_or("", |id| &model[id].express_name), unit);
        }
        values
    }

    fn add(&mut self, file: &File, value: Value<'a>, declared: &'a str, unit: Option<Instance>) {
        let type_name = if let Value::Typed(typed) = value { typed.name() } else { declared };
        let datum = match Datum::of(value) {
            None => return,
            Some(Datum::Real(real)) => {
                file.scene.in_si_units(real, type_name, unit.map(Instance::id)).map(Datum::Real)
            }
            other => other,
        };
        self.members.push(Typed { type_name, datum });
    }
}

/// By the name of the set, and then by that of the property.
type Sets<'a> = IndexMap<&'a str, IndexMap<&'a str, Values<'a>>>;

impl Property {
    /// The sets that it names, each with the properties that it names.
    fn named<'a>(&self, file: &File<'a>, instance: Instance<'a>) -> Sets<'a> {
        let mut named = Sets::new();
        for set in [instance.type_object(), Some(instance)].into_iter().flatten().flat_map(sets::of) {
            let Some(set_name) = set.text("Name").filter(|name| self.set.allows_text(name)) else { continue };
            let properties = named.entry(set_name).or_default();
            let Some(members) = sets::members(set) else {
                for (position, slot) in set.layout().slots().iter().enumerate().skip(ATTRIBUTES_OF_ROOT) {
                    let name = slot.attribute.map(|id| file.store().dictionary().attribute_name(id));
                    if let Some(name) = name.filter(|name| self.name.allows_text(name)) {
                        properties.insert(name, Values::of_attribute(file, set, position, None));
                    }
                }
                continue;
            };
            for member in members {
                if let Some(name) = member.text("Name").filter(|name| self.name.allows_text(name)) {
                    properties.insert(name, Values::of_property(file, member));
                }
            }
        }
        named
    }

    /// One value of the right type must be the wanted one, but all of them must be within a range.
    fn is_met_by(&self, values: &Values) -> bool {
        let has_type = |member: &&Typed| {
            self.data_type.as_ref().is_none_or(|wanted| wanted.eq_ignore_ascii_case(member.type_name))
        };
        let members: Vec<_> = values.members.iter().filter(has_type).collect();
        let Some(wanted) = &self.value else { return !members.is_empty() };
        let is_allowed = |member: &&Typed| member.datum.is_some_and(|datum| wanted.allows(datum));
        if wanted.bounds.is_empty() {
            members.iter().any(is_allowed)
        } else {
            !members.is_empty()
                && members.iter().all(is_allowed)
                && !(values.is_open && wanted.bounds.len() > 1)
        }
    }
}

impl Check for Property {
    fn standing(&self, file: &File, instance: Instance) -> Standing {
        let sets = self.named(file, instance);
        let mut standing = if sets.is_empty() { Standing::Absent } else { Standing::Met };
        for properties in sets.values() {
            let mut stated = properties.values().filter(|values| !values.members.is_empty()).peekable();
            if stated.peek().is_none() {
                standing = Standing::Absent;
            } else if !stated.all(|values| self.is_met_by(values)) {
                return Standing::Different;
            }
        }
        standing
    }

    fn is_found(&self, file: &File, instance: Instance) -> bool {
        self.named(file, instance).values().flat_map(IndexMap::values).any(|values| self.is_met_by(values))
    }

    fn wanted(&self) -> String {
        let property = format!("the property {}.{}", self.set.as_name(), self.name.as_name());
        let data_type = self.data_type.as_ref().map(|name| format!(", as {name}")).unwrap_or_default();
        match &self.value {
            Some(value) => format!("{property} to be {value}{data_type}"),
            None => format!("a value of {property}{data_type}"),
        }
    }

    fn found(&self, file: &File, instance: Instance) -> String {
        let describe = |Typed { type_name, datum }: &Typed| {
            let datum = datum.map_or("in a unit without a size".into(), |datum| datum.to_string());
            format!("{}({datum})", type_name.to_ascii_uppercase())
        };
        let mut found = Vec::new();
        for (set, properties) in self.named(file, instance) {
            if properties.is_empty() {
                found.push(format!("no such property in {set}"));
            }
            for (name, values) in properties {
                found.push(format!(
                    "{set}.{name} = {}",
                    listed(values.members.iter().map(describe), "no simple value")
                ));
            }
        }
        listed(found, "no such set")
    }
}
