//! From JSON to objects and their values.

use serde_json::Value as Json;
use tenon_model::{
    ClassifierId,
    data::{GeometryType, Member, ValueKind},
};

use super::{Codec, ENTITY_TYPE, EXTRA, FEATURE_TYPE, ID, show::Members};
use crate::{
    geometry::{self, json as shapes},
    records::{Datum, Item, Object, Qualifier, plain},
};

/// Hears of a member whose value cannot be read, and why.
pub(super) type Complain<'c> = &'c mut dyn FnMut(&str, &str);

/// Whether an object is a feature of GeoJSON or JSON-FG.
pub(super) fn is_feature(members: &Members) -> bool {
    members.get("type").is_some_and(|kind| kind == "Feature") && members.contains_key("properties")
}

/// Gives the name of the class that an object says it is of.
pub(super) fn stated_class(members: &Members) -> Option<&str> {
    if is_feature(members) {
        return members
            .get(FEATURE_TYPE)
            .map_or_else(|| stated_class(members["properties"].as_object()?), Json::as_str);
    }
    members.get(&format!("@{ENTITY_TYPE}")).or(members.get(ENTITY_TYPE))?.as_str()
}

pub(super) fn id_of(stated: Option<&Json>) -> Option<String> {
    match stated? {
        Json::String(id) => Some(id.clone()),
        // An id of XML cannot start with a digit.
        Json::Number(number) => Some(format!("id.{number}")),
        _ => None,
    }
}

impl Codec<'_> {
    /// Reads an object of a class.
    pub(super) fn parse(&self, class: ClassifierId, members: &Members, complain: Complain) -> Object {
        let mut object = Object::new(self.data, class);
        if is_feature(members) {
            self.parse_feature(members, &mut object, complain);
        } else {
            object.id = id_of(members.get(&self.own_key(class, ID)));
            self.parse_properties(members, &mut object, complain);
        }
        object.void_what_is_missing(self.data);
        object
    }

    pub(super) fn parse_properties(&self, members: &Members, object: &mut Object, complain: Complain) {
        let known = self.data.members(object.class);
        for (name, value) in members {
            match known.iter().position(|member| member.name == *name) {
                Some(position) => {
                    object.values[position] = self.parse_member(&known[position], value, complain)
                }
                None if value.is_null()
                    || [ID, ENTITY_TYPE, EXTRA].contains(&name.trim_start_matches('@')) => {}
                None => complain(name, "its class has no such property"),
            }
        }
    }

    pub(super) fn parse_member(&self, member: &Member, value: &Json, complain: Complain) -> Vec<Item> {
        let values = match value {
            // A GIS writes null for each field that has no value.
            Json::Null if !member.is_mandatory && !member.is_nillable => &[],
            Json::Array(values) if member.is_many => &values[..],
            one => std::slice::from_ref(one),
        };
        let mut items = Vec::new();
        for value in values {
            match self.parse_item(member, value, complain) {
                Some(item) => items.push(item),
                None => complain(&member.name, "it is no value of its property"),
            }
        }
        items
    }

    fn parse_item(&self, member: &Member, value: &Json, complain: Complain) -> Option<Item> {
        let is_link = value.get(plain::HREF).is_some_and(Json::is_string);
        let is_object =
            matches!(member.kind, ValueKind::Object(declared) if self.has_member(declared, plain::HREF));
        let known: Option<&[&str]> = match member.kind {
            ValueKind::Measure => Some(&["value", "uom"]),
            _ => (is_link && !is_object).then_some(&[plain::HREF]),
        };
        if let Some((known, members)) = known.zip(value.as_object()) {
            for name in members.keys().filter(|name| !known.contains(&name.as_str())) {
                complain(&format!("{}.{name}", member.name), "its value has no such member");
            }
        }
        let datum = match (member.kind, value) {
            (_, Json::Null) => Datum::Nil,
            (ValueKind::Object(declared), _) if !is_link || is_object => {
                self.parse_nested(declared, value, complain)?
            }
            (ValueKind::Geometry(_), _) if is_link => Datum::Link(value[plain::HREF].as_str()?.into()),
            (ValueKind::Geometry(declared), _) => self.parse_geometry(declared, value, &self.system)?,
            (ValueKind::Measure, Json::Object(measure)) => {
                let number = Item::from(number(measure.get("value")?)?);
                return Some(number.with(Qualifier::Unit, measure.get("uom").and_then(Json::as_str)));
            }
            (ValueKind::Measure, Json::Number(_)) => {
                return Some(Item::from(number(value)?).with(Qualifier::Unit, self.implied_unit(member)));
            }
            (ValueKind::Real, Json::Number(_)) => number(value)?,
            (ValueKind::Period | ValueKind::Time, Json::Array(ends)) => {
                let [Json::String(start), Json::String(end)] = &ends[..] else { return None };
                Datum::Text(format!("{start}/{end}"))
            }
            (ValueKind::LinkedCode(_), _) => {
                Datum::Link(self.habits.code_address(member, &plain::read(value)?.text()?))
            }
            (ValueKind::Enumeration(_) | ValueKind::Code(_), Json::Number(number)) => {
                Datum::Text(number.to_string())
            }
            (ValueKind::Structure | ValueKind::Numbers | ValueKind::Object(_), _) => plain::read(value)?,
            (_, Json::Array(_) | Json::Object(_)) if member.kind != ValueKind::Markup => return None,
            _ => plain::read(value)?,
        };
        Some(datum.into())
    }

    fn has_member(&self, class: Option<ClassifierId>, name: &str) -> bool {
        class.is_some_and(|class| self.data.members(class).iter().any(|member| member.name == name))
    }

    fn parse_nested(
        &self,
        declared: Option<ClassifierId>,
        value: &Json,
        complain: Complain,
    ) -> Option<Datum> {
        if let Some(union) =
            declared.filter(|&class| self.is_union(class) && self.mapping.is_told_by_type(class))
        {
            return self.parse_bare_union(union, value, complain);
        }
        let members = value.as_object()?;
        let stated = stated_class(members).and_then(|name| self.data.class_named(name));
        let class = stated.or(declared).filter(|class| self.data.classes().contains(class))?;
        Some(Datum::Object(Box::new(self.parse(class, members, complain))))
    }

    /// The value of such a union is of the first member that takes its type of JSON.
    fn parse_bare_union(&self, union: ClassifierId, value: &Json, complain: Complain) -> Option<Datum> {
        let takes = |member: &Member| match member.kind {
            ValueKind::Integer => value.is_i64(),
            ValueKind::Real => value.is_number(),
            ValueKind::Boolean | ValueKind::Logical => value.is_boolean(),
            ValueKind::Measure => value.is_number() || value.get("uom").is_some(),
            ValueKind::Object(_) | ValueKind::Geometry(_) => value.is_object(),
            _ => value.is_string(),
        };
        let members = self.data.members(union);
        let position = members
            .iter()
            .position(|member| if member.is_many { value.is_array() } else { takes(member) })?;
        let mut object = Object::new(self.data, union);
        object.values[position] = self.parse_member(&members[position], value, complain);
        Some(Datum::Object(Box::new(object)))
    }

    pub(super) fn parse_geometry(
        &self,
        declared: GeometryType,
        value: &Json,
        system: &geometry::System,
    ) -> Option<Datum> {
        let mut geometry = shapes::read(value, system)?;
        geometry.shape = geometry::conformed(geometry.shape, declared);
        Some(geometry.into())
    }
}

/// A program may write a real without its `.0`.
fn number(value: &Json) -> Option<Datum> {
    value.as_f64().map(Datum::Real)
}
