//! The properties and quantities of an object, of every kind, as named values.

use std::fmt;

use indexmap::IndexMap;
use tenon_compiler::diagnostic::{Fate, Loss};
use tenon_ifc::common::{
    IfcElementQuantity, IfcPhysicalQuantity, IfcProperty, IfcPropertySet, IfcTypeObject, reference,
    references,
};
use tenon_step::{Any, Id, Value};

use crate::Scene;

/// How many levels of complex properties are read. The database has the same limit.
const MOST_LEVELS: usize = 8;
/// Complex properties that share their members could multiply a small file without end.
const MOST_MEMBERS_OF_AN_OBJECT: usize = 100_000;

/// The values of one object.
pub type Properties = IndexMap<PropertyName, PropertyValue>;

/// What a value is known by.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct PropertyName {
    /// The name of the property set or quantity set.
    pub set: String,
    /// The name of the property. A part of one follows it after a dot: a member of a complex property,
    /// the `min`, `max` or `setPoint` of a bounded one, or the `defining` or `defined` values of a table.
    pub name: String,
}

impl fmt::Display for PropertyName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}.{}", self.set, self.name)
    }
}

/// The value of a property, without its unit.
#[derive(Clone, Debug, PartialEq)]
pub enum PropertyValue {
    /// A boolean, or a logical that is known.
    Boolean(bool),
    /// An integer.
    Integer(i64),
    /// A real.
    Real(f64),
    /// A string, the name of what is referred to, or a list with `; ` between its members.
    Text(String),
}

impl fmt::Display for PropertyValue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Boolean(boolean) => boolean.fmt(f),
            Self::Integer(integer) => integer.fmt(f),
            Self::Real(real) => f.write_str(zmij::Buffer::new().format(*real)),
            Self::Text(text) => text.fmt(f),
        }
    }
}

impl Scene {
    /// The properties and quantities of an object. Its own go over those of its type.
    pub fn properties(&self, object: Id) -> Properties {
        let mut reader = Reader { scene: self, properties: Properties::new(), path: Vec::new(), members: 0 };
        for type_object in self.types(object).iter().filter_map(|&id| self.get::<IfcTypeObject>(id)) {
            for set in references(&type_object.has_property_sets) {
                reader.set(set);
            }
        }
        let mut properties = std::mem::take(&mut reader.properties);
        for &set in self.direct_property_sets(object) {
            reader.set(set);
        }
        if properties.is_empty() {
            return reader.properties;
        }
        properties.extend(reader.properties);
        properties
    }
}

struct Reader<'a> {
    scene: &'a Scene,
    properties: Properties,
    /// The complex properties that are being read, outermost first.
    path: Vec<Id>,
    members: usize,
}

/// A property or a quantity.
struct Member {
    name: Option<String>,
    /// Each with what follows the name.
    values: Vec<(&'static str, Any)>,
    unit: Option<Id>,
    parts: Option<Any>,
}

impl Member {
    fn of_property(property: IfcProperty) -> Self {
        let values = [
            ("", property.nominal_value),
            ("", property.enumeration_values),
            ("", property.list_values),
            ("", property.property_reference),
            (".min", property.lower_bound_value),
            (".max", property.upper_bound_value),
            (".setPoint", property.set_point_value),
            (".defining", property.defining_values),
            (".defined", property.defined_values),
        ];
        Self {
            name: property.name,
            values: values.into_iter().filter_map(|(suffix, value)| Some((suffix, value?))).collect(),
            unit: reference(&property.unit),
            parts: property.has_properties,
        }
    }

    fn of_quantity(quantity: IfcPhysicalQuantity) -> Self {
        let values = [
            quantity.length_value,
            quantity.area_value,
            quantity.volume_value,
            quantity.count_value,
            quantity.weight_value,
            quantity.time_value,
            quantity.number_value,
        ];
        Self {
            name: quantity.name,
            values: values.into_iter().flatten().map(|value| ("", value)).collect(),
            unit: reference(&quantity.unit),
            parts: quantity.has_quantities,
        }
    }
}

impl Reader<'_> {
    fn set(&mut self, id: Id) {
        if let Some(set) = self.scene.get::<IfcPropertySet>(id) {
            self.members(&set.name.unwrap_or_default(), "", &set.has_properties);
        } else if let Some(set) = self.scene.get::<IfcElementQuantity>(id) {
            self.members(&set.name.unwrap_or_default(), "", &set.quantities);
        } else if !self.scene.is::<IfcPropertySet>(id) && !self.scene.is::<IfcElementQuantity>(id) {
            let reason = "it has fixed attributes, and no named properties";
            self.note(id, Fate::LeftOut, "predefined property set", reason);
        }
    }

    fn members(&mut self, set: &str, prefix: &str, members: &Option<Any>) {
        for id in references(members) {
            self.members += 1;
            if self.path.contains(&id) {
                // It has been read one or more levels up.
                continue;
            }
            if self.path.len() > MOST_LEVELS || self.members > MOST_MEMBERS_OF_AN_OBJECT {
                self.note(
                    id,
                    Fate::Lost,
                    "property",
                    "complex properties nest too deeply, or repeat too often",
                );
                continue;
            }
            let property = self.scene.get(id).map(Member::of_property);
            match property.or_else(|| self.scene.get(id).map(Member::of_quantity)) {
                Some(member) => self.member(set, prefix, id, member),
                None => self.note(
                    id,
                    Fate::Lost,
                    "member of a set",
                    "it cannot be read as a property or a quantity",
                ),
            }
        }
    }

    fn member(&mut self, set: &str, prefix: &str, id: Id, member: Member) {
        let name = format!("{prefix}{}", member.name.unwrap_or_default());
        for (suffix, value) in member.values {
            let Some(value) = self.value(id, value.value()) else { continue };
            let name = PropertyName { set: set.into(), name: format!("{name}{suffix}") };
            let (index, earlier) = self.properties.insert_full(name, value);
            if earlier.is_some_and(|earlier| earlier != self.properties[index]) {
                let reason = "a later property of the same set and name has another value";
                self.note(id, Fate::Lost, "property value", reason);
            }
        }
        if member.unit.is_some_and(|unit| !self.scene.units().is_of_project(unit)) {
            let reason = "a property is a bare number, and this one is not in the project's unit";
            self.note(id, Fate::LeftOut, "property unit", reason);
        }
        if member.parts.is_some() {
            self.path.push(id);
            self.members(set, &format!("{name}."), &member.parts);
            self.path.pop();
        }
    }

    /// None for a value that is absent or UNKNOWN, which both say that none is known.
    fn value(&self, property: Id, value: Value) -> Option<PropertyValue> {
        Some(match value.untyped() {
            Value::Integer(integer) => PropertyValue::Integer(integer),
            Value::Real(real) => PropertyValue::Real(real),
            Value::Enumeration("T") => PropertyValue::Boolean(true),
            Value::Enumeration("F") => PropertyValue::Boolean(false),
            Value::Enumeration("U") => return None,
            Value::String(text) | Value::Binary(text) | Value::Enumeration(text) => {
                PropertyValue::Text(text.into())
            }
            Value::List(members) => {
                let members = members.iter().filter_map(|member| self.value(property, member));
                PropertyValue::Text(members.map(|member| member.to_string()).collect::<Vec<_>>().join("; "))
            }
            Value::Reference(target) => PropertyValue::Text(self.name_of(property, target)),
            _ => return None,
        })
    }

    fn name_of(&self, property: Id, target: Id) -> String {
        // What a property can refer to has no supertype in common.
        match self.scene.store().get(target).and_then(|instance| instance.value("Name")) {
            Some(Value::String(name)) if !name.is_empty() => name.into(),
            _ => {
                let reason = "it has no name, so the property gives only its id";
                self.note(property, Fate::LeftOut, "object that a property refers to", reason);
                target.to_string()
            }
        }
    }

    fn note(&self, id: Id, fate: Fate, kind: &str, reason: &str) {
        // The reader has warned of a reference to nothing.
        if self.scene.store().get(id).is_some() {
            self.scene.note(id, Loss::new(fate, kind, reason));
        }
    }
}
