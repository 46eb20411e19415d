//! Takes a change to the name, the description or a property of a feature back to its city object.

use std::fmt;

use rustc_hash::FxHashMap;
use tenon_base::diagnostic::{Fate, Loss};
use tenon_city::{Attribute, City, Object, Origin, Property, Value};
use tenon_formats::Unit;
use tenon_scene::{PropertyName, PropertyValue};

use super::{
    paths::{self, DECLARED, GENERIC, HEIGHT, RENAMED, RESTATED, generic_set},
    properties::SEPARATOR,
    visit::{Keep, label_position, visit_named},
};
use crate::citygml::CityMapping;

/// A change to one value of an object.
#[derive(Clone, Debug)]
pub struct CityEdit {
    /// The key of the object, as its [`CityFeature`](crate::citygml::CityFeature) has it.
    pub key: String,
    /// What has been changed.
    pub field: CityField,
    /// The new value, unless it has been removed. A length, an area or a volume is in metres.
    pub value: Option<PropertyValue>,
}

/// What can be changed of a feature.
#[derive(Clone, Debug)]
pub enum CityField {
    /// Its name.
    Name,
    /// Its description.
    Description,
    /// One of its properties.
    Property(PropertyName),
}

impl fmt::Display for CityField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Name => f.write_str("the name"),
            Self::Description => f.write_str("the description"),
            Self::Property(name) => name.fmt(f),
        }
    }
}

/// Applies the edits in their order. One that has no place in its object is counted as lost.
pub(crate) fn apply(city: &mut City, edits: &[CityEdit], mapping: &CityMapping) {
    if edits.is_empty() {
        return;
    }
    let objects: FxHashMap<_, _> = city.keys().map(|(id, key)| (key, id)).collect();
    for edit in edits {
        let is_applied = objects.get(&edit.key).is_some_and(|&id| edit.apply(&mut city[id], mapping));
        if !is_applied {
            let loss = Loss::new(
                Fate::Lost,
                "edit",
                "the value is a link or lies in a list, or its object is not there",
            );
            city.losses.add(loss.such_as(format!("{} of {}", edit.field, edit.key)));
        }
    }
}

impl CityEdit {
    /// Says whether the object can take it.
    fn apply(&self, object: &mut Object, mapping: &CityMapping) -> bool {
        let text = self.value.as_ref().map(ToString::to_string);
        let name = match &self.field {
            CityField::Name => return set_label(object, "name", text),
            CityField::Description => return set_label(object, "description", text),
            CityField::Property(name) => name,
        };
        match (name.set.as_str(), name.name.as_str()) {
            (DECLARED, "gml:id") => false,
            (DECLARED, "gml:name") => set_label(object, "name", text),
            (DECLARED, link) if object.links().any(|known| known.name.local() == link) => false,
            _ => self.set_property(object, name, mapping),
        }
    }

    fn set_property(&self, object: &mut Object, name: &PropertyName, mapping: &CityMapping) -> bool {
        let is_it = |(_, property): &(&str, PropertyName)| property == name;
        let mapped = match object.class.as_str() {
            "Building" | "BuildingPart" => mapping.building_attributes().find(is_it),
            "Room" | "BuildingRoom" => mapping.room_attributes().find(is_it),
            _ => None,
        };
        let (set, path) =
            mapped.map_or((name.set.as_str(), name.name.as_str()), |(attribute, _)| (DECLARED, attribute));
        let mut names = vec![(set, path), (name.set.as_str(), name.name.as_str())];
        if set == DECLARED {
            let renamed = RENAMED.into_iter().filter(|&(_, old)| old == path);
            names.extend(renamed.map(|(new, _)| (DECLARED, new)).chain([(RESTATED, path)]));
        }
        for (set, own_path) in names {
            let mut count = 0;
            visit_named(object, set, own_path, &mut |_| {
                count += 1;
                Keep::Yes
            });
            if count > 0 && own_path == HEIGHT && path != HEIGHT {
                return set_first_height(object, set, self.value.clone());
            } else if count > 0 {
                let is_year_of_date = own_path.starts_with("dateOf") && own_path != path;
                let value =
                    if is_year_of_date { self.value.clone().map(first_day) } else { self.value.clone() };
                return replace(object, set, own_path, count, value);
            }
        }
        let mut is_unit = false;
        if let Some(stem) = path.strip_suffix(".uom") {
            visit_named(object, set, stem, &mut |attribute| {
                is_unit = true;
                *attribute =
                    attribute.clone().in_unit(self.value.as_ref().map(ToString::to_string).as_deref());
                Keep::Yes
            });
        }
        match &self.value {
            Some(value) if !is_unit => {
                add(object, set, path, value)
                    && (!is_repeatable(set, path) || replace(object, set, path, 1, Some(value.clone())))
            }
            Some(_) | None => true,
        }
    }
}

/// Gives the date that a year begins with. What is no year stays as it is.
fn first_day(year: PropertyValue) -> PropertyValue {
    year.to_string().parse::<u16>().map_or(year, |year| PropertyValue::Text(format!("{year:04}-01-01")))
}

/// Changes the first `Height` of CityGML 3.0. Without a number, nothing of it remains.
fn set_first_height(object: &mut Object, set: &str, value: Option<PropertyValue>) -> bool {
    if value.is_none() {
        let is_height = |property: &Property| matches!(property, Property::Attribute(known) if known.local() == "height" && !known.members().is_empty());
        let first = object.properties.iter().position(is_height);
        return first.map(|position| object.properties.remove(position)).is_some();
    }
    let mut value = value;
    visit_named(object, set, HEIGHT, &mut |attribute| {
        if let Some(value) = value.take() {
            attribute.value = value_like(attribute, value);
        }
        Keep::Yes
    });
    true
}

fn is_repeatable(set: &str, path: &str) -> bool {
    set == DECLARED && matches!(path, "function" | "usage")
}

/// Repeats the last of the `count` attributes of a name until there are `wanted`, where that may be. Gives how many there are.
fn repeat(object: &mut Object, set: &str, path: &str, count: usize, wanted: usize) -> usize {
    let is_it = |known: &Attribute| {
        paths::set_of(known) == Some(set) && known.local() == path && known.value.is_simple()
    };
    let last = object.properties.iter().enumerate().rev().find_map(|(position, property)| match property {
        Property::Attribute(known) if is_it(known) => Some((position, known.clone())),
        _ => None,
    });
    match last {
        Some((position, known)) if wanted > count && (count > 1 || is_repeatable(set, path)) => {
            let copies = (count..wanted).map(|_| Property::Attribute(known.clone()));
            object.properties.splice(position..position, copies);
            wanted
        }
        _ => count,
    }
}

fn set_label(object: &mut Object, label: &str, text: Option<String>) -> bool {
    match (label_position(object, label), text) {
        (Some(position), None) => _ = object.properties.remove(position),
        (Some(position), Some(text)) => {
            if let Property::Attribute(attribute) = &mut object.properties[position] {
                attribute.value = Value::Text(text);
            }
        }
        (None, Some(text)) => insert(object, Attribute::text(label, text)),
        (None, None) => {}
    }
    true
}

/// Gives the `count` attributes of a name a new value. The text of a repeated one is split among them.
fn replace(object: &mut Object, set: &str, path: &str, count: usize, value: Option<PropertyValue>) -> bool {
    let values = match value {
        Some(PropertyValue::Text(text)) => {
            let count = repeat(object, set, path, count, text.split(SEPARATOR).count());
            text.splitn(count, SEPARATOR).map(|piece| PropertyValue::Text(piece.into())).collect()
        }
        other => Vec::from_iter(other),
    };
    let (mut values, mut is_whole) = (values.into_iter(), true);
    visit_named(object, set, path, &mut |attribute| {
        let Some(value) = values.next() else { return Keep::No };
        if let Value::List(old) = &attribute.value {
            is_whole &= old.iter().all(Value::is_simple);
            let like = attribute.with_value(old.first().cloned().unwrap_or(Value::Null));
            let of_piece = |piece: &str| value_like(&like, PropertyValue::Text(piece.into()));
            attribute.value = Value::List(value.to_string().split(SEPARATOR).map(of_piece).collect());
        } else {
            attribute.value = value_like(attribute, value);
        }
        Keep::Yes
    });
    is_whole
}

/// Gives a new value the type and the unit of an attribute, where it fits those.
fn value_like(old: &Attribute, value: PropertyValue) -> Value {
    let from_metres = |number: f64| {
        let unit = Unit::named(old.unit()?)?;
        ["m", "m2", "m3"].into_iter().find_map(|metric| Unit::named(metric)?.convert(number, unit))
    };
    match (value, &old.value) {
        (PropertyValue::Text(text), Value::Date(_)) => Value::Date(text),
        (PropertyValue::Text(text), Value::Uri(_)) => Value::Uri(text),
        (PropertyValue::Text(text), Value::Integer(_)) if let Ok(integer) = text.parse() => {
            Value::Integer(integer)
        }
        (PropertyValue::Text(text), Value::Integer(_) | Value::Real(_))
            if let Ok(real) = text.parse::<f64>()
                && real.is_finite() =>
        {
            Value::Real(real)
        }
        (PropertyValue::Text(text), Value::Boolean(_)) if let Ok(truth) = text.parse() => {
            Value::Boolean(truth)
        }
        (PropertyValue::Text(text), _) => Value::Text(text),
        (PropertyValue::Boolean(truth), _) => Value::Boolean(truth),
        (PropertyValue::Real(real), _) => Value::Real(from_metres(real).unwrap_or(real)),
        (PropertyValue::Integer(integer), old) => match from_metres(integer as f64) {
            Some(real) => Value::Real(real),
            None if matches!(old, Value::Real(_)) => Value::Real(integer as f64),
            None => Value::Integer(integer),
        },
    }
}

/// Adds an attribute for a property that the object lacks. Says whether that has a place.
fn add(object: &mut Object, set: &str, name: &str, value: &PropertyValue) -> bool {
    let origin = if set == DECLARED { Origin::Json } else { Origin::Generic };
    let like = Attribute::new(
        name,
        if name.starts_with("yearOf") { Value::Integer(0) } else { Value::Null },
        origin,
    );
    let attribute = like.with_value(value_like(&like, value.clone()));
    let is_within =
        |known: &Attribute| name.strip_prefix(known.local()).is_some_and(|rest| rest.starts_with('.'));
    if object.attributes().any(|known| matches!(known.value, Value::List(_)) && is_within(known)) {
        return false;
    }
    if set == DECLARED || set == GENERIC {
        insert(object, attribute);
        return true;
    }
    for property in &mut object.properties {
        if let Property::Attribute(known) = property
            && paths::set_of(known).is_none()
            && generic_set(known.local()) == set
            && let Value::Set(members) = &mut known.value
        {
            members.push(attribute);
            return true;
        }
    }
    insert(object, Attribute::new(set, Value::Set(vec![attribute]), origin));
    true
}

/// In a class of an extension, a generic attribute must follow those of GML and of the core of CityGML.
fn insert(object: &mut Object, attribute: Attribute) {
    let is_leading = |property: &&Property| match property {
        Property::Attribute(known) => {
            known.origin != Origin::Element || known.is_of_gml() || known.is_of_core()
        }
        _ => false,
    };
    let position = object.properties.iter().take_while(is_leading).count();
    object.properties.insert(position, Property::Attribute(attribute));
}
