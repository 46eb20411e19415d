//! The properties and quantities of an object, of every kind, as named values.

use std::fmt;

use indexmap::IndexMap;
use tenon_base::diagnostic::{Fate, Loss};
use tenon_ifc::common::{
    IfcElementQuantity, IfcPhysicalQuantity, IfcProperty, IfcPropertySet, IfcPropertySetDefinition,
    IfcTypeObject, reference, references,
};
use tenon_step::{Any, Id, Instance, Value};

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
    /// the `min`, `max` or `setPoint` of a bounded one, the `defining` or `defined` values of a table,
    /// or the `unit` of a value that is not in the project's.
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
        let mut reader = Reader {
            scene: self,
            properties: Properties::new(),
            path: Vec::new(),
            predefined: Vec::new(),
            members: 0,
        };
        for type_object in self.types(object).iter().filter_map(|&id| self.get::<IfcTypeObject>(id)) {
            for set in references(&type_object.has_property_sets) {
                reader.set(set);
            }
        }
        let mut properties = std::mem::take(&mut reader.properties);
        reader.predefined.clear();
        for &set in self.direct_property_sets(object) {
            reader.set(set);
        }
        if properties.is_empty() {
            return reader.properties;
        }
        // The unit of a type's value must not stay beside another value.
        let is_overridden = |name: &PropertyName| {
            let stem = name.name.strip_suffix(".unit");
            stem.is_some_and(|stem| {
                reader.properties.contains_key(&PropertyName { set: name.set.clone(), name: stem.into() })
            })
        };
        properties.retain(|name, _| !is_overridden(name));
        properties.extend(reader.properties);
        properties
    }
}

struct Reader<'a> {
    scene: &'a Scene,
    properties: Properties,
    /// The complex properties that are being read, outermost first.
    path: Vec<Id>,
    /// The predefined sets that have been read.
    predefined: Vec<Id>,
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
            match self.scene.store().get(id) {
                Some(set) if self.scene.is::<IfcPropertySetDefinition>(id) => self.predefined_set(set),
                _ => self.note(id, Fate::Lost, "property set", "it is of no entity that holds properties"),
            }
        }
    }

    /// A set such as the lining of a door has its values as attributes. It goes by its entity, as exporters
    /// name it after each type of door, and by a number from the second of that entity on.
    fn predefined_set(&mut self, instance: Instance) {
        /// Every set starts with its GlobalId, owner history, name and description.
        const ATTRIBUTES_OF_ROOT: usize = 4;
        let entity = instance.layout().name();
        let earlier = self.predefined.iter().filter(|&&other| self.scene.class(other) == entity).count();
        let set = if earlier == 0 { entity.to_owned() } else { format!("{entity}{}", earlier + 1) };
        self.predefined.push(instance.id());
        for (slot, value) in
            instance.layout().slots().iter().zip(instance.values().iter()).skip(ATTRIBUTES_OF_ROOT)
        {
            if let (Some(attribute), Some(value)) = (slot.attribute, self.value(instance.id(), value)) {
                let name = self.scene.store().dictionary().attribute_name(attribute).into();
                self.properties.insert(PropertyName { set: set.clone(), name }, value);
            }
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
        if let Some(unit) = member.unit.filter(|&unit| !self.scene.units().is_of_project(unit)) {
            match self.scene.units().symbol(unit) {
                Some(symbol) => {
                    let name = PropertyName { set: set.into(), name: format!("{name}.unit") };
                    self.properties.insert(name, PropertyValue::Text(symbol.into()));
                }
                None => {
                    self.note(id, Fate::Lost, "property unit", "it is not the project's, and has no name")
                }
            }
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
