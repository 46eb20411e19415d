//! From objects and their values to JSON.

use serde_json::{Map, Value as Json, json};
use tenon_base::{
    Losses,
    diagnostic::{Fate, Loss},
};
use tenon_model::{
    ClassifierId,
    data::{GeometryType, Member, ValueKind},
};
use tenon_step::{DateTime, Geometry};

use super::{Codec, ENTITY_TYPE, ID, JsonEncoding, SYSTEM, converted, is_feature};
use crate::{
    geometry::{
        System,
        json::{self as shapes, WGS_84},
    },
    gml::names::UNKNOWN_UNIT,
    records::{Datum, Item, Object, Qualifier, plain, times},
};

pub(super) type Members = Map<String, Json>;

impl Codec<'_> {
    /// Gives an object as JSON. It names its class unless that is the `declared` one.
    pub(super) fn object(
        &self,
        object: &Object,
        declared: Option<ClassifierId>,
        losses: &mut Losses,
    ) -> Members {
        if is_feature(self.mapping, self.encoding, object.class) {
            return self.feature(object, losses);
        }
        let mut members = Members::new();
        if declared.is_none() || (declared != Some(object.class) && !self.is_union(object.class)) {
            members.insert(self.own_key(object.class, ENTITY_TYPE), self.data.name(object.class).into());
        }
        if let (Some(id), true) = (&object.id, declared.is_none() || !self.is_union(object.class)) {
            members.insert(self.own_key(object.class, ID), id.as_str().into());
        }
        self.add_properties(object, &mut members, losses);
        members
    }

    pub(super) fn add_properties(&self, object: &Object, members: &mut Members, losses: &mut Losses) {
        let primary = self.primaries.get(&object.class);
        for (position, (member, items)) in
            self.data.members(object.class).iter().zip(&object.values).enumerate()
        {
            if primary != Some(&position) {
                members.extend(self.member(member, items, losses).map(|value| (member.name.clone(), value)));
            }
        }
    }

    fn member(&self, member: &Member, items: &[Item], losses: &mut Losses) -> Option<Json> {
        let mut values = Vec::new();
        for item in items.iter().filter(|item| item.datum != Datum::Nil) {
            match self.item(member, item, losses) {
                Some(value) => values.push(value),
                None => {
                    let loss =
                        Loss::new(Fate::LeftOut, "value", "JSON has no form for it, so it is not shown");
                    losses.add(loss.such_as(format!("`{}`", member.name)));
                }
            }
        }
        let holds = |test: &dyn Fn(_) -> bool| member.property().is_some_and(test);
        if values.is_empty()
            && !items.is_empty()
            && holds(&|id| self.mapping.is_nullable(id) || self.mapping.is_required(id))
        {
            Some(Json::Null)
        } else if member.is_many {
            (!values.is_empty() || holds(&|id| self.mapping.is_required(id))).then(|| values.into())
        } else {
            values.pop()
        }
    }

    fn item(&self, member: &Member, item: &Item, losses: &mut Losses) -> Option<Json> {
        Some(match (member.kind, &item.datum) {
            (ValueKind::Object(declared), Datum::Object(inner)) => {
                let mut members = self.object(inner, declared, losses);
                let is_bare = self.is_union(inner.class)
                    && self.mapping.is_told_by_type(inner.class)
                    && members.len() == 1;
                if is_bare { members.values_mut().next()?.take() } else { members.into() }
            }
            (ValueKind::Geometry(declared), Datum::Geometry(geometry)) => {
                self.geometry(geometry, declared, losses)?
            }
            (ValueKind::Measure, Datum::Real(_) | Datum::Integer(_)) => self.measure(member, item)?,
            (ValueKind::Date, Datum::Text(text)) => times::day(text).unwrap_or_else(|| text.clone()).into(),
            (ValueKind::Timestamp, Datum::Text(text))
                if text.parse().is_ok_and(|time: DateTime| time.offset.is_none()) =>
            {
                losses.add(times::guess_of_zone());
                format!("{}Z", times::shortest(text)).into()
            }
            (ValueKind::Period | ValueKind::Time, Datum::Text(text))
                if let Some(ends) = text.split_once('/') =>
            {
                <[&str; 2]>::from(ends).into()
            }
            (ValueKind::Numbers, Datum::Text(text)) => text
                .split_ascii_whitespace()
                .map(|word| word.parse().ok().map(Json::Number))
                .collect::<Option<_>>()?,
            (ValueKind::LinkedCode(Some(list)), Datum::Link(address))
                if self.mapping.literal_type(list) != "string" =>
            {
                self.literal(list, self.habits.code_name(member, address))
            }
            (ValueKind::LinkedCode(_), Datum::Link(address)) => address.as_str().into(),
            (ValueKind::Enumeration(list) | ValueKind::Code(Some(list)), Datum::Text(text)) => {
                self.literal(list, text)
            }
            (_, datum) => plain::write(datum)?,
        })
    }

    fn literal(&self, list: ClassifierId, text: &str) -> Json {
        match text.parse() {
            Ok(number) if self.mapping.literal_type(list) != "string" => Json::Number(number),
            _ => text.into(),
        }
    }

    fn measure(&self, member: &Member, item: &Item) -> Option<Json> {
        let (value, unit) =
            (plain::write(&item.datum)?, item.qualifier(Qualifier::Unit).unwrap_or(UNKNOWN_UNIT));
        if member.property().is_some_and(|id| self.mapping.states_unit(id)) {
            return Some(json!({ "value": value, "uom": unit }));
        }
        match self.implied_unit(member) {
            Some(implied) if implied != unit && unit != UNKNOWN_UNIT => {
                // A number in an unknown unit must not pass for one in the implied unit.
                let number = converted(value.as_f64()?, unit, implied);
                Some(number.map_or_else(|| json!({ "value": value, "uom": unit }), Json::from))
            }
            _ => Some(value),
        }
    }

    /// Gives the geometry of a property. Only JSON-FG has arcs, and the others have solids only where one is declared.
    fn geometry(&self, geometry: &Geometry, declared: GeometryType, losses: &mut Losses) -> Option<Json> {
        let mut geometry = if self.encoding == JsonEncoding::Plain {
            geometry.clone()
        } else {
            self.in_system(geometry, losses)?
        };
        if self.encoding != JsonEncoding::JsonFg {
            let is_solid = matches!(declared, GeometryType::Solid | GeometryType::MultiSolid);
            geometry.shape =
                if is_solid { geometry.shape.straightened() } else { shapes::simplified(&geometry.shape) };
        }
        if self.encoding != JsonEncoding::Plain || geometry.epsg == Some(WGS_84) {
            return Some(shapes::write(&geometry.shape, geometry.has_heights, &self.system).into());
        }
        let system = geometry.epsg.map(System::of_code).unwrap_or_default();
        let mut members = shapes::write(&geometry.shape, geometry.has_heights, &system);
        members.insert(SYSTEM.into(), shapes::address(geometry.epsg, geometry.has_heights).into());
        Some(members.into())
    }

    /// Gives a geometry in the system of the file.
    pub(super) fn in_system(&self, geometry: &Geometry, losses: &mut Losses) -> Option<Geometry> {
        if geometry.epsg == self.system.epsg {
            return Some(geometry.clone());
        }
        let moved = self.system.epsg.and_then(|epsg| self.projector.moved(geometry, epsg));
        if moved.is_none() {
            losses.add(Loss::new(
                Fate::Lost,
                "geometry",
                "it has no place in the system of the file; name its own with --crs",
            ));
        }
        moved
    }
}
