//! Reads city objects, with their addresses and their relations.

use serde::Deserialize;
use serde_json::{Map, Value as Json, value::RawValue};
use tenon_base::{
    diagnostic::{Fate, Loss},
    xml::{Fault, Name},
};
use tenon_formats::codes;
use tenon_geometry::Point;

use super::{Reading, geometry::JsonGeometry};
use crate::{
    Address, Link, Object, ObjectId, Origin, Property,
    hints::{self, Hints},
    json::{types, values},
    omission::Omission,
};

#[derive(Deserialize)]
struct JsonObject {
    #[serde(rename = "type")]
    kind: String,
    attributes: Option<Map<String, Json>>,
    geometry: Option<Vec<JsonGeometry>>,
    #[serde(default, alias = "members")]
    children: Vec<String>,
    #[serde(default)]
    children_roles: Vec<Option<String>>,
    #[serde(default)]
    parents: Vec<String>,
    address: Option<Json>,
    #[serde(flatten)]
    others: Map<String, Json>,
}

/// An id that an object names, which may be that of an object of a later record.
pub(super) struct Relation {
    from: ObjectId,
    to: String,
    kind: RelationKind,
}

enum RelationKind {
    Child { role: Option<String> },
    Parent,
}

/// Takes the hints from the members of an object or a semantic surface. A member of their name that has none stays.
pub(super) fn take_hints(members: &mut Map<String, Json>) -> Hints {
    let Some(Ok(hints)) = members.get(hints::JSON_MEMBER).map(Deserialize::deserialize) else {
        return Hints::default();
    };
    members.shift_remove(hints::JSON_MEMBER);
    Hints(hints)
}

impl<'a> Reading<'a> {
    pub(super) fn object(&mut self, id: String, text: &'a RawValue, points: &[Point]) -> Result<(), Fault> {
        let mut stated: JsonObject = self.parse(text)?;
        let line = self.line_of(text.get());
        let known = types::OF_OBJECTS.iter().map(|one| one.name).chain([types::FORMER]);
        let object = self.add_object(&stated.kind, known, Some(id.clone()), line);
        let hints = take_hints(&mut stated.others);
        // The extent follows from the geometry.
        stated.others.shift_remove("geographicalExtent");
        self.add_attributes(object, stated.attributes.unwrap_or_default(), Origin::Json);
        self.add_attributes(object, stated.others, Origin::JsonMember);
        let fault =
            |reason| Fault::new(&codes::BAD_CITYJSON, line, format!("the geometry of `{id:.80}` {reason}"));
        let addresses = match stated.address {
            Some(Json::Array(addresses)) => addresses,
            address => Vec::from_iter(address),
        };
        for address in addresses {
            self.address(object, address, points).map_err(fault)?;
        }
        self.shapes(object, &stated.geometry.unwrap_or_default(), &hints, points).map_err(fault)?;
        let roles = stated.children_roles.into_iter().chain(std::iter::repeat(None));
        let children =
            stated.children.into_iter().zip(roles).map(|(to, role)| (to, RelationKind::Child { role }));
        let parents = stated.parents.into_iter().map(|to| (to, RelationKind::Parent));
        self.relations.extend(children.chain(parents).map(|(to, kind)| Relation { from: object, to, kind }));
        self.city[object].properties.shrink_to_fit();
        self.by_id.insert(id, object);
        self.restore(object, hints);
        Ok(())
    }

    pub(super) fn restore(&mut self, object: ObjectId, hints: Hints) {
        if !hints.0.is_empty() {
            hints.restore(&mut self.city[object]);
            self.hinted.push((object, hints));
        }
    }

    /// The type of an extension starts with `+`. Any other must be one of `known`.
    pub(super) fn add_object(
        &mut self,
        written: &str,
        mut known: impl Iterator<Item = &'static str>,
        id: Option<String>,
        line: usize,
    ) -> ObjectId {
        let standard = known.find(|name| name.eq_ignore_ascii_case(written));
        if !written.starts_with('+') && standard != Some(written) {
            let reason = match standard {
                Some(_) => "it is read as the type of CityJSON that differs only in case",
                None => "CityJSON has no such type in this place, so it is read as that of an extension",
            };
            self.city.count_here(Loss::new(Fate::Guessed, "type", reason), written, line);
        }
        let class = standard.unwrap_or(written.trim_start_matches('+')).into();
        let extension = standard.is_none().then(|| Name::new("", written));
        self.city.add_object(Object { class, id, line, extension, ..Object::default() })
    }

    pub(super) fn add_attributes(&mut self, object: ObjectId, members: Map<String, Json>, origin: Origin) {
        let attributes =
            members.into_iter().flat_map(|(name, value)| values::attributes(&name, value, origin));
        self.city[object].properties.extend(attributes.map(Property::Attribute));
    }

    pub(super) fn address(&mut self, object: ObjectId, stated: Json, points: &[Point]) -> Result<(), String> {
        let mut members = match stated {
            Json::Object(members) => members,
            Json::Null => return Ok(()),
            text => Map::from_iter([(crate::address::LINES.into(), text)]),
        };
        let mut address =
            Address { id: take_hints(&mut members).get(hints::ID).map(String::from), ..Address::default() };
        if let Some(location) =
            members.get("location").and_then(|location| JsonGeometry::deserialize(location).ok())
        {
            address.location = Some(self.geometry(&location, points, Some(self.system))?.top);
            members.shift_remove("location");
        }
        address.parts = members
            .into_iter()
            .flat_map(|(name, value)| values::attributes(&name, value, Origin::Json))
            .collect();
        self.city[object].properties.push(Property::Address(address.into()));
        Ok(())
    }

    /// Joins the objects whose ids are known. An object goes to the first that names it, and others link to it.
    pub(super) fn relate(&mut self) {
        let by_id = &self.by_id;
        let (mut known, unknown): (Vec<_>, _) =
            std::mem::take(&mut self.relations).into_iter().partition(|one| by_id.contains_key(&one.to));
        self.unrelated.extend::<Vec<_>>(unknown);
        known.sort_by_key(|one| matches!(one.kind, RelationKind::Parent));
        for Relation { from, to, kind } in known {
            let (parent, target, role) = match kind {
                RelationKind::Child { role } => (from, self.by_id[&to], role),
                RelationKind::Parent => (self.by_id[&to], from, None),
            };
            let is_group = self.city[parent].class == types::GROUP.name;
            if !self.related.insert((parent, target)) {
                continue;
            }
            if self.city.is_within(parent, target) {
                self.city.count(Omission::CircularLink.loss(), parent);
            } else if is_group || !self.city.adopt(parent, target) {
                let name = Name::new("", if is_group { Link::MEMBER } else { "part" });
                self.city[parent].properties.push(Property::Link(Link { name, target, role }));
            }
        }
    }

    /// Joins objects of different records, and counts the ids that no object has.
    pub(super) fn relate_the_rest(&mut self) {
        self.relations = std::mem::take(&mut self.unrelated);
        self.relate();
        for Relation { from, .. } in std::mem::take(&mut self.unrelated) {
            self.city.count(Omission::LinkedObject.loss(), from);
        }
    }
}
