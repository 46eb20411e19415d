//! What a feature of GeoJSON or JSON-FG has besides its properties: its place, its geometry in WGS 84, and its time.

use serde_json::{Value as Json, json};
use tenon_base::Losses;
use tenon_model::{
    data::{Member, ValueKind},
    json::TimePart,
};
use tenon_step::{DateTime, Geometry, ShapeKind};

use super::{
    Codec, ENTITY_TYPE, EXTRA, FEATURE_TYPE, ID, JsonEncoding, SYSTEM,
    parse::{Complain, id_of},
    show::Members,
};
use crate::{
    geometry::json::{self as shapes, WGS_84},
    records::{Object, times},
};

/// Stands for the open end of an interval.
const OPEN: &str = "..";

impl Codec<'_> {
    pub(super) fn feature(&self, object: &Object, losses: &mut Losses) -> Members {
        let mut feature = Members::from_iter([("type".into(), "Feature".into())]);
        feature.extend(object.id.as_deref().map(|id| (ID.into(), id.into())));
        let mut properties = Members::new();
        let class = self.data.name(object.class).into();
        if self.encoding == JsonEncoding::JsonFg {
            feature.insert(FEATURE_TYPE.into(), class);
        } else {
            properties.insert(self.own_key(object.class, ENTITY_TYPE), class);
        }
        self.add_properties(object, &mut properties, losses);
        let shown = self.way_to_shown(object).and_then(|way| object.item_at(&way)?.datum.as_geometry());
        let is_primary = self.primaries.contains_key(&object.class);
        let placed =
            if is_primary { shown.and_then(|geometry| self.in_system(geometry, losses)) } else { None };
        if self.encoding == JsonEncoding::JsonFg {
            feature.insert("time".into(), self.take_time(object, &mut properties));
            // JSON-FG wants no place where GeoJSON has the same.
            let place = placed
                .filter(|geometry| geometry.epsg != Some(WGS_84) || !shapes::is_simple(&geometry.shape));
            feature.insert(
                "place".into(),
                place.map(|place| shapes::write(&place.shape, place.has_heights, &self.system)).into(),
            );
        }
        let on_globe = shown.and_then(|geometry| self.on_globe(geometry));
        let geometry = on_globe
            .map(|geometry| shapes::write(&geometry.shape, geometry.has_heights, &shapes::default_system()));
        feature.insert("geometry".into(), geometry.into());
        feature.insert("properties".into(), properties.into());
        feature
    }

    /// Finds the geometry that a map shows for a feature: the main one of its class, or else its first.
    pub(super) fn way_to_shown(&self, object: &Object) -> Option<Vec<[usize; 2]>> {
        self.primaries
            .get(&object.class)
            .map_or_else(|| object.way_to_geometry(), |&primary| Some(vec![[primary, 0]]))
    }

    /// Gives a geometry as GeoJSON has it.
    pub(super) fn on_globe(&self, geometry: &Geometry) -> Option<Geometry> {
        let simple = Geometry { shape: shapes::simplified(&geometry.shape), ..*geometry };
        let mut moved = self.projector.moved(&simple, WGS_84)?;
        if !matches!(geometry.shape.kind, ShapeKind::Solid | ShapeKind::MultiSolid) {
            shapes::wind(&mut moved.shape);
        }
        Some(moved)
    }

    fn time_members(&self, object: &Object) -> impl Iterator<Item = (usize, &Member, TimePart)> + use<'_> {
        let members = self.data.members(object.class).iter().enumerate();
        members.filter_map(|(position, member)| {
            Some((position, member, self.mapping.time_part(member.property()?)?))
        })
    }

    /// Moves the properties that are the time of a feature into that.
    fn take_time(&self, object: &Object, properties: &mut Members) -> Json {
        let in_utc = |value: &Json| {
            let text = value.as_str().unwrap_or(OPEN);
            let time = if text.contains('T') { text.parse().ok().and_then(DateTime::in_utc) } else { None };
            time.map(|time| format!("{time}Z")).or_else(|| times::day(text)).unwrap_or_else(|| OPEN.into())
        };
        let mut time = Members::new();
        for (_, member, part) in self.time_members(object) {
            let Some(value) = properties.shift_remove(&member.name) else { continue };
            let mut set_end = |end: usize, value: &Json| {
                time.entry("interval").or_insert(json!([OPEN, OPEN]))[end] = in_utc(value).into()
            };
            match part {
                TimePart::Start => set_end(0, &value),
                TimePart::End => set_end(1, &value),
                TimePart::Interval => (0..2).for_each(|end| set_end(end, &value[end])),
                TimePart::Instant => {
                    let text = Some(in_utc(&value)).filter(|text| text != OPEN);
                    time.extend(text.map(|text| {
                        (if text.contains('T') { "timestamp" } else { "date" }.into(), text.into())
                    }));
                }
            }
        }
        if time.is_empty() { Json::Null } else { time.into() }
    }

    pub(super) fn parse_feature(&self, feature: &Members, object: &mut Object, complain: Complain) {
        const KNOWN: [&str; 12] = [
            "type",
            ID,
            FEATURE_TYPE,
            "featureSchema",
            "conformsTo",
            SYSTEM,
            "time",
            "place",
            "geometry",
            "properties",
            "bbox",
            EXTRA,
        ];
        for (name, _) in
            feature.iter().filter(|(name, value)| !value.is_null() && !KNOWN.contains(&name.as_str()))
        {
            complain(name, "a feature has no such member");
        }
        object.id = id_of(feature.get(ID));
        if let Json::Object(properties) = &feature["properties"] {
            self.parse_properties(properties, object, complain);
        }
        let stated = |name: &str| feature.get(name).filter(|value| !value.is_null());
        if let Some(time) = stated("time") {
            self.parse_time(time, object, complain);
        }
        let Some((name, value)) =
            ["place", "geometry"].into_iter().find_map(|name| Some((name, stated(name)?)))
        else {
            return;
        };
        let members = self.data.members(object.class);
        // A feature that another program has made may have a geometry where the model has no main one.
        let first = || members.iter().position(|member| matches!(member.kind, ValueKind::Geometry(_)));
        let position = match self.primaries.get(&object.class) {
            Some(&primary) => Some(primary),
            None if object.way_to_geometry().is_some() => {
                if name == "place" {
                    complain(name, "its class has no primary geometry, so only its properties count");
                }
                return;
            }
            None => first(),
        };
        let Some((position, ValueKind::Geometry(declared))) =
            position.map(|position| (position, members[position].kind))
        else {
            return complain(name, "its class has no geometry");
        };
        let default = shapes::default_system();
        let is_in_own_system = name == "place" || self.encoding == JsonEncoding::GeoJson;
        match self.parse_geometry(declared, value, if is_in_own_system { &self.system } else { &default }) {
            Some(datum) => object.values[position] = vec![datum.into()],
            None => complain(name, "it is no well-formed geometry"),
        }
    }

    fn parse_time(&self, time: &Json, object: &mut Object, complain: Complain) {
        let parts: Vec<_> = self.time_members(object).collect();
        if parts.is_empty() {
            complain("time", "no property of its class is tagged as its time");
        }
        for (position, member, part) in parts {
            let value = match part {
                TimePart::Instant => time.get("timestamp").or(time.get("date")),
                TimePart::Interval => time.get("interval"),
                TimePart::Start => time["interval"].get(0),
                TimePart::End => time["interval"].get(1),
            };
            if let Some(value) = value.filter(|value| *value != OPEN) {
                object.values[position] = self.parse_member(member, value, complain);
            }
        }
    }
}
