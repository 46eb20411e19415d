//! Reads the objects of CityGML 1.0, 2.0 or 3.0 by the patterns that they and their extensions share.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use tenon_compiler::Diagnostic;
use tenon_geometry::Polygon;
use tenon_ifc::authoring::IfcPostalAddress;

use super::{
    geometry::{Geometry, Placed},
    properties::{self, Properties},
};
use crate::{
    citygml::mapping::Mapping,
    xml::stream::{Fault, Node, Stream, Vocabulary},
};

#[derive(Default)]
pub(super) struct Object {
    /// Its element, without a prefix.
    pub class: String,
    pub id: Option<String>,
    pub name: Option<String>,
    pub description: Option<String>,
    pub properties: Properties,
    pub address: Option<IfcPostalAddress>,
    pub geometries: Vec<Placed>,
    pub parent: Option<usize>,
    pub children: Vec<usize>,
    /// Whether it bounds its parent, and is not a part of it.
    pub is_boundary: bool,
    /// What is chosen of its geometries, in metres on the map.
    pub polygons: Vec<Polygon>,
    pub is_dropped: bool,
}

#[derive(Default)]
pub(super) struct City {
    pub name: Option<String>,
    /// The first `srsName`.
    pub system: Option<String>,
    /// The `srsDimension` of the envelope.
    pub dimension: Option<usize>,
    pub objects: Vec<Object>,
    pub geometries: Vec<Geometry>,
    pub geometry_ids: FxHashMap<String, usize>,
    pub left_out: BTreeMap<&'static str, usize>,
    pub warnings: Vec<Diagnostic>,
    /// How many geometries and points the file has, and how many have been gone through, by links too.
    pub size: usize,
    pub visits: usize,
    /// From an object, by a property, to an id.
    links: Vec<(usize, String, String)>,
}

/// The properties that refer to an object and do not own it.
const MENTIONS: [&str; 6] =
    ["generalizesTo", "groupMember", "parent", "relatedTo", "predecessor", "successor"];

fn is_appearance(node: &Node) -> bool {
    matches!(&*node.name, "appearance" | "appearanceMember")
}

/// The level of a property such as `lod2Solid`. Relief has geometry that is of any.
fn lod(property: &Node) -> Option<Option<u8>> {
    match property.name.as_bytes() {
        [b'l', b'o', b'd', digit @ b'0'..=b'4', _, ..] if property.text.trim().is_empty() => {
            Some(Some(digit - b'0'))
        }
        _ => (property.vocabulary != Vocabulary::Gml
            && property.children.iter().any(|own| {
                own.vocabulary == Vocabulary::Gml
                    && own.name.starts_with(char::is_uppercase)
                    && !own.name.starts_with("Time")
            }))
        .then_some(None),
    }
}

pub(super) fn target(href: &str) -> &str {
    href.strip_prefix('#').unwrap_or(href)
}

impl City {
    pub fn read(stream: &mut Stream, mapping: &Mapping) -> Result<Self, Fault> {
        let mut city = Self::default();
        while let Some(node) = stream.next_start()? {
            let is_member =
                matches!(&*node.name, "cityObjectMember" | "featureMember" | "featureMembers" | "member");
            if is_appearance(&node) {
                stream.complete(node, |_| true)?;
                city.leave_out("appearance");
            } else if is_member {
                node.href.iter().for_each(|_| city.leave_out("linked member"));
                for object in &stream.complete(node, is_appearance)?.children {
                    city.object(object, None, mapping)?;
                }
            } else if node.name == "Envelope" {
                city.note_envelope(&node);
            } else if node.name == "name" && node.vocabulary == Vocabulary::Gml {
                city.name = Some(stream.complete(node, |_| true)?.text.trim().into());
            }
        }
        city.follow_links();
        Ok(city)
    }

    pub fn leave_out(&mut self, kind: &'static str) {
        *self.left_out.entry(kind).or_default() += 1;
    }

    /// The objects that no other holds.
    pub fn roots(&self) -> impl Iterator<Item = usize> {
        (0..self.objects.len())
            .filter(|&own| self.objects[own].parent.is_none() && !self.objects[own].is_dropped)
    }

    /// An object and all within it, each before its children.
    pub fn family(&self, top: usize) -> Vec<usize> {
        let (mut pending, mut family) = (vec![top], Vec::new());
        while let Some(own) = pending.pop() {
            family.push(own);
            pending.extend(
                self.objects[own].children.iter().rev().filter(|&&child| !self.objects[child].is_dropped),
            );
        }
        family
    }

    pub fn ancestors(&self, object: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(self.objects[object].parent, |&own| self.objects[own].parent)
    }

    fn note_envelope(&mut self, envelope: &Node) {
        self.note_system(envelope);
        self.dimension =
            self.dimension.or(envelope.attribute("srsDimension").and_then(|own| own.parse().ok()));
    }

    fn object(&mut self, node: &Node, parent: Option<usize>, mapping: &Mapping) -> Result<usize, Fault> {
        let place = self.objects.len();
        self.objects.push(Object::default());
        let mut object =
            Object { class: node.name.clone(), id: node.id.clone(), parent, ..Object::default() };
        let is_object = |own: &Node| {
            own.vocabulary == Vocabulary::Other
                && (mapping.entities.contains_key(&own.name)
                    || own.descendants().any(|own| lod(own).is_some()))
        };
        for property in &node.children {
            let text = || Some(property.text.trim().to_owned()).filter(|own| !own.is_empty());
            match (&*property.name, property.vocabulary, &property.href) {
                ("name", Vocabulary::Gml, _) if object.name.is_none() => object.name = text(),
                ("description", Vocabulary::Gml, _) => object.description = text(),
                ("boundedBy", Vocabulary::Gml, _) => {
                    property.children.iter().for_each(|own| self.note_envelope(own))
                }
                _ if is_appearance(property) => self.leave_out("appearance"),
                ("address", _, None) if object.address.is_none() => {
                    object.address = properties::address(property);
                    object.properties.add(property);
                }
                ("address", ..) => object.properties.add(property),
                _ if let Some(lod) = lod(property) => object.geometries.extend(self.placed(property, lod)?),
                (name, _, Some(href)) if property.children.is_empty() => {
                    self.links.push((place, name.into(), href.clone()))
                }
                (name, ..) if property.children.iter().any(is_object) => {
                    for child in &property.children {
                        let child = self.object(child, Some(place), mapping)?;
                        self.objects[child].is_boundary = is_boundary(name);
                        // A door of 3.0 and its surface are one door.
                        if self.objects[child].class == format!("{}Surface", node.name)
                            && mapping.entities.contains_key(&node.name)
                        {
                            object.geometries.append(&mut self.objects[child].geometries);
                            self.objects[child].is_dropped = true;
                            self.leave_out("door or window surface description");
                        } else {
                            object.children.push(child);
                        }
                    }
                }
                _ => object.properties.add(property),
            }
        }
        self.objects[place] = object;
        Ok(place)
    }

    /// An object that stands alone goes to the first that links to it, and a storey takes from its building.
    fn follow_links(&mut self) {
        let ids: FxHashMap<_, _> =
            self.objects.iter().zip(0..).filter_map(|(own, place)| Some((own.id.clone()?, place))).collect();
        // How many levels lie below each object. A child is read after its parent.
        let mut heights = vec![0; self.objects.len()];
        for (place, object) in self.objects.iter().enumerate().rev() {
            object
                .parent
                .into_iter()
                .for_each(|parent| heights[parent] = heights[parent].max(heights[place] + 1));
        }
        for (from, property, href) in std::mem::take(&mut self.links) {
            let is_storey = |own: usize| matches!(&*self.objects[own].class, "Storey" | "Level");
            let is_taken = |&to: &usize| {
                let is_free = self.objects[to]
                    .parent
                    .is_none_or(|old| is_storey(from) && Some(old) == self.objects[from].parent);
                let above: Vec<_> = self.ancestors(from).collect();
                is_free
                    && to != from
                    && !MENTIONS.contains(&&*property)
                    && above.len() + heights[to] < tenon_compiler::limits::XML_NESTING
                    && !above.contains(&to)
            };
            let Some(to) = ids.get(target(&href)).copied().filter(is_taken) else {
                self.objects[from].properties.add_text(&property, &href);
                continue;
            };
            if let Some(old) = self.objects[to].parent.replace(from) {
                self.objects[old].children.retain(|&own| own != to);
            }
            for (above, steps) in self.ancestors(to).zip(1..) {
                heights[above] = heights[above].max(heights[to] + steps);
            }
            self.objects[to].is_boundary = is_boundary(&property);
            self.objects[from].children.push(to);
        }
    }
}

fn is_boundary(property: &str) -> bool {
    matches!(
        property,
        "boundedBy" | "boundary" | "opening" | "fillingSurface" | "trafficArea" | "auxiliaryTrafficArea"
    )
}
