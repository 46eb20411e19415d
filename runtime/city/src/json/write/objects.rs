//! Gives each object a type of CityJSON, its attributes and its relations.

use serde_json::{Map, Value as Json, json};

use super::Writing;
use crate::{
    Address, Attribute, Link, Lod, ObjectId, Origin, Property, classes,
    hints::{self, Hints},
    json::{
        types::{GENERIC, GROUP, ObjectType, ROAD},
        values,
    },
    omission::Omission,
};

impl Writing {
    /// Whether an object is one of `CityObjects`. A boundary is a semantic surface, and CityJSON has no `ReliefFeature`.
    pub(super) fn is_city_object(&self, id: ObjectId) -> bool {
        let object = &self.city[id];
        let is_bare = |property: &Property| match property {
            Property::Attribute(attribute) => attribute.local() == "lod",
            property => matches!(property, Property::Part(_)),
        };
        let is_bare_relief = object.class == "ReliefFeature"
            && object.parent.is_none()
            && !self.linked_from.contains_key(&id)
            && object.parts().next().is_some()
            && object.properties.iter().all(is_bare);
        !is_bare_relief && !self.is_surface(id)
    }

    /// A relief may bound a space, and is still an object.
    pub(super) fn is_surface(&self, id: ObjectId) -> bool {
        self.city[id].is_boundary && !self.city[id].class.contains("Relief")
    }

    fn is_child(&self, link: &Link) -> bool {
        (link.is_to_part() || link.name.local() == Link::MEMBER) && !self.is_surface(link.target)
    }

    pub(super) fn find_links(&mut self) {
        for id in Vec::from_iter(self.city.objects().filter(|&id| !self.is_surface(id))) {
            for target in Vec::from_iter(
                self.city[id].links().filter(|link| self.is_child(link)).map(|link| link.target),
            ) {
                self.linked_from.entry(target).or_default().push(id);
            }
        }
    }

    /// The parent that holds an object comes first.
    pub(super) fn parents(&self, id: ObjectId) -> Vec<ObjectId> {
        let holder = self.city.ancestors(id).find(|&ancestor| self.is_city_object(ancestor));
        let others =
            self.linked_from.get(&id).into_iter().flatten().copied().filter(|&other| Some(other) != holder);
        holder.into_iter().chain(others).collect()
    }

    /// Gives the children of an object, each with its role. Those of its surfaces are its own.
    pub(super) fn children(&self, id: ObjectId) -> Vec<(ObjectId, Option<&str>)> {
        let mut children = Vec::new();
        for property in &self.city[id].properties {
            match property {
                Property::Part(part) if self.is_surface(part.object) => {
                    children.extend(self.children(part.object))
                }
                Property::Part(part) => children.push((part.object, None)),
                Property::Link(link) if !self.is_surface(id) && self.is_child(link) => {
                    children.push((link.target, link.role.as_deref()))
                }
                _ => {}
            }
        }
        children
    }

    /// Gives the type that an object is written as. None stands for that of an extension of CityJSON.
    pub(super) fn type_of(&self, id: ObjectId) -> Option<ObjectType> {
        let object = &self.city[id];
        match object.extension.as_ref().map(|name| name.expanded().as_bytes()) {
            Some([b'+', b'A'..=b'Z', second, ..]) if second.is_ascii_alphanumeric() => return None,
            Some(_) => return Some(GENERIC),
            None => {}
        }
        let named = classes::names(&object.class).find_map(ObjectType::named);
        Some(match named {
            Some(named) if !named.needs_parent || !self.parents(id).is_empty() => named,
            None if classes::is_of_transport(&object.class) => {
                let around = self.city.ancestors(id).filter_map(|ancestor| {
                    classes::names(&self.city[ancestor].class).find_map(ObjectType::named)
                });
                around.last().filter(|around| around.is_of_transport()).unwrap_or(ROAD)
            }
            None if object.class == "ReliefFeature" => GROUP,
            _ => GENERIC,
        })
    }

    pub(super) fn object(&mut self, id: ObjectId) -> Json {
        let of_type = self.type_of(id);
        let name = of_type.map_or_else(|| format!("+{}", self.city[id].class), |of_type| of_type.name.into());
        let mut hints = self.hints_of(id, &name);
        let mut object = Map::from_iter([("type".into(), json!(name))]);
        let (members, attributes): (Vec<_>, Vec<_>) =
            self.attributes(id).into_iter().partition(|one| one.origin == Origin::JsonMember);
        hints.add_for_json(attributes.iter());
        object.insert("attributes".into(), values::to_map(&attributes).into());
        object.extend(values::to_map(&members));
        let addresses = self.addresses(id);
        if !addresses.is_empty() {
            object.insert("address".into(), addresses.into());
        }
        let geometries = self.geometries(id, of_type.unwrap_or(GENERIC), &mut hints);
        object.insert("geometry".into(), geometries.into());
        self.add_relations(id, &mut object, &mut hints);
        if !hints.0.is_empty() {
            object.insert(hints::JSON_MEMBER.into(), json!(hints.0));
        }
        object.into()
    }

    /// Gives the hints for an object that is written as the type `name`.
    pub(super) fn hints_of(&self, id: ObjectId, name: &str) -> Hints {
        let (object, mut hints) = (&self.city[id], Hints::default());
        if !classes::is_told_by(&object.class, name.trim_start_matches('+')) {
            hints.add(hints::CLASS, &object.class);
        }
        if let Some(own) = object.id.as_deref().filter(|&own| Some(own) != self.ids.of(id)) {
            hints.add(hints::ID, own);
        }
        hints
    }

    /// Gives the plain attributes of an object, with the links that are none of its children.
    pub(super) fn attributes(&mut self, id: ObjectId) -> Vec<Attribute> {
        let mut attributes = Vec::new();
        let level = self.city[id].shapes().find_map(|shape| shape.lod);
        for property in &self.city[id].properties {
            match property {
                // The geometry of a relief has its level.
                Property::Attribute(one)
                    if one.local() == "lod"
                        && one.is_standard()
                        && level == Lod::parse(&one.value.to_string()) => {}
                Property::Attribute(attribute) => {
                    let plain = attribute.plain();
                    attributes.push(crate::gml::renaming::measured_height(&plain).unwrap_or(plain));
                }
                Property::Link(link)
                    if self.is_surface(id) || !(self.is_child(link) || link.is_to_part()) =>
                {
                    let target = self.ids.of(link.target).unwrap_or_default();
                    attributes.push(link.to_attribute(format!("#{target}")));
                }
                _ => {}
            }
        }
        attributes
    }

    pub(super) fn addresses(&mut self, id: ObjectId) -> Vec<Json> {
        let (mut addresses, mut locations) = (Vec::new(), Vec::new());
        for address in self.city[id].addresses() {
            let mut members = values::to_map(&address.parts);
            members
                .extend(address.id.as_ref().map(|id| (hints::JSON_MEMBER.into(), json!({ hints::ID: id }))));
            addresses.push(Json::from(members));
            locations.push(address.location);
        }
        for (address, location) in addresses.iter_mut().zip(locations) {
            match location {
                // A semantic surface has attributes only, and tools would not know these to be vertices.
                Some(_) if self.is_surface(id) => self.city.count(Omission::ShapeWithoutPlace.loss(), id),
                Some(location) => address["location"] = self.location(location),
                None => {}
            }
        }
        let qualifiers = self.city[id].addresses().map(Address::qualifiers).sum();
        self.city.count(Omission::AddressQualifier.loss().times(qualifiers), id);
        addresses
    }

    fn add_relations(&mut self, id: ObjectId, object: &mut Map<String, Json>, hints: &mut Hints) {
        let (children, roles): (Vec<_>, Vec<_>) =
            self.children(id).into_iter().map(|(child, role)| (child, json!(role))).unzip();
        if !children.is_empty() || object["type"] == GROUP.name {
            object.insert(
                "children".into(),
                children.into_iter().map(|child| self.ids.needed(&self.city, child)).collect(),
            );
        }
        if roles.iter().any(|role| !role.is_null()) {
            object.insert("children_roles".into(), roles.into());
        }
        let parents = self.parents(id);
        if !parents.is_empty() {
            object.insert(
                "parents".into(),
                parents.into_iter().map(|parent| self.ids.needed(&self.city, parent)).collect(),
            );
        }
        if let Some(relief) =
            self.city[id].parent.filter(|&parent| !self.is_city_object(parent) && !self.is_surface(parent))
        {
            hints.add(hints::RELIEF, &self.ids.needed(&self.city, relief));
        }
    }
}
