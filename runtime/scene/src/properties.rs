//! The properties and quantities of an object, of every kind, as named values.

use std::fmt;

use indexmap::IndexMap;
use tenon_base::diagnostic::{Fate, Loss};
use tenon_formats::Unit;
use tenon_ifc::common::{
    IfcElementQuantity, IfcPhysicalQuantity, IfcProperty, IfcPropertyEnumeration, IfcPropertySet,
    IfcPropertySetDefinition, IfcTypeObject, reference, references,
};
use tenon_step::{Any, Id, Instance, Value};

use crate::{Scene, units::type_of};

/// How many levels of complex properties are read. The database has the same limit.
const MOST_LEVELS: usize = 8;
/// Complex properties that share their members could multiply a small file without end.
const MOST_MEMBERS_OF_AN_OBJECT: usize = 100_000;

/// The values of one object.
pub type Properties = IndexMap<PropertyName, Property>;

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

/// A value as its file states it.
#[derive(Clone, Debug, PartialEq)]
pub struct Property {
    /// The value.
    pub value: PropertyValue,
    /// The UCUM symbol of the unit of a measure: its own, or else the project's. A unit that UCUM lacks has its name.
    pub unit: Option<String>,
}

impl Property {
    /// Gives its number in another unit, such as `m`. A number without a unit is taken to be in that already.
    pub fn number_in(&self, wanted: &str) -> Option<f64> {
        let number = match self.value {
            PropertyValue::Integer(integer) => integer as f64,
            PropertyValue::Real(real) => real,
            PropertyValue::Boolean(_) | PropertyValue::Text(_) => return None,
        };
        match self.unit.as_deref().filter(|&own| own != wanted) {
            Some(own) => Unit::named(own)?.convert(number, Unit::named(wanted)?),
            None => Some(number),
        }
    }

    /// Gives a length, an area or a volume in `m`, `m2` or `m3`, with that unit.
    pub fn metric(&self) -> Option<(f64, &'static str)> {
        self.unit.as_ref()?;
        ["m", "m2", "m3"].into_iter().find_map(|unit| Some((self.number_in(unit)?, unit)))
    }
}

impl From<PropertyValue> for Property {
    fn from(value: PropertyValue) -> Self {
        Self { value, unit: None }
    }
}

/// It displays as its value, and then its unit.
impl fmt::Display for Property {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.unit {
            Some(unit) => write!(f, "{} {unit}", self.value),
            None => self.value.fmt(f),
        }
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
        if let Some(of_city) = self.city_object(object) {
            return of_city.properties.iter().cloned().collect();
        }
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
    values: Vec<MemberValue>,
    parts: Option<Any>,
}

/// One value of a member. A bounded value or a table has several.
struct MemberValue {
    /// What follows the name of the member.
    suffix: &'static str,
    value: Any,
    /// The type of a value that does not name its own, as that of a quantity.
    declared: &'static str,
    unit: Option<Id>,
}

impl Member {
    fn of_property(scene: &Scene, property: IfcProperty) -> Self {
        let unit = reference(&property.unit);
        let of_enumeration = reference(&property.enumeration_reference)
            .and_then(|id| reference(&scene.get::<IfcPropertyEnumeration>(id)?.unit));
        let values = [
            ("", property.nominal_value, unit),
            ("", property.enumeration_values, of_enumeration),
            ("", property.list_values, unit),
            ("", property.property_reference, None),
            (".min", property.lower_bound_value, unit),
            (".max", property.upper_bound_value, unit),
            (".setPoint", property.set_point_value, unit),
            (".defining", property.defining_values, reference(&property.defining_unit)),
            (".defined", property.defined_values, reference(&property.defined_unit)),
        ];
        let stated = |(suffix, value, unit): (_, Option<Any>, _)| {
            Some(MemberValue { suffix, value: value?, declared: "", unit })
        };
        Self {
            name: property.name,
            values: values.into_iter().filter_map(stated).collect(),
            parts: property.has_properties,
        }
    }

    fn of_quantity(quantity: IfcPhysicalQuantity) -> Self {
        let unit = reference(&quantity.unit);
        let values = [
            (quantity.length_value, "IfcLengthMeasure"),
            (quantity.area_value, "IfcAreaMeasure"),
            (quantity.volume_value, "IfcVolumeMeasure"),
            (quantity.count_value, ""),
            (quantity.weight_value, "IfcMassMeasure"),
            (quantity.time_value, "IfcTimeMeasure"),
            (quantity.number_value, ""),
        ];
        let stated = |(value, declared): (Option<Any>, _)| {
            Some(MemberValue { suffix: "", value: value?, declared, unit })
        };
        Self {
            name: quantity.name,
            values: values.into_iter().filter_map(stated).collect(),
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
        let slots = instance.layout().slots().iter().zip(instance.values().iter());
        for (position, (slot, value)) in slots.enumerate().skip(ATTRIBUTES_OF_ROOT) {
            if let (Some(attribute), Some(value)) = (slot.attribute, self.value(instance.id(), value)) {
                let name = self.scene.store().dictionary().attribute_name(attribute).into();
                let unit = self.scene.unit_at(instance, position).map(String::from);
                self.properties.insert(PropertyName { set: set.clone(), name }, Property { value, unit });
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
            let property = self.scene.get(id).map(|property| Member::of_property(self.scene, property));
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
        for stated in member.values {
            let Some(value) = self.value(id, stated.value.value()) else { continue };
            let name = PropertyName { set: set.into(), name: format!("{name}{}", stated.suffix) };
            let unit = self.unit(id, &stated);
            let (index, earlier) = self.properties.insert_full(name, Property { value, unit });
            if earlier.is_some_and(|earlier| earlier != self.properties[index]) {
                let reason = "a later property of the same set and name has another value";
                self.note(id, Fate::Lost, "property value", reason);
            }
        }
        if member.parts.is_some() {
            self.path.push(id);
            self.members(set, &format!("{name}."), &member.parts);
            self.path.pop();
        }
    }

    fn unit(&self, member: Id, stated: &MemberValue) -> Option<String> {
        let units = self.scene.units();
        let Some(own) = stated.unit else {
            let measure = type_of(stated.value.value()).unwrap_or(stated.declared);
            return units.of_physical_measure(measure).map(String::from);
        };
        if units.symbol(own).is_none() && !units.is_of_project(own) {
            self.note(member, Fate::Lost, "property unit", "it is not the project's, and has no name");
        }
        units.symbol(own).map(String::from)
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
