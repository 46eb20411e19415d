//! Reads the objects of CityGML 1.0, 2.0 or 3.0 by the patterns that they and their extensions share.

use rustc_hash::FxHashMap;
use tenon_base::{
    Losses,
    xml::{Element, Fault, Reader, Tag},
};
use tenon_formats::gml::GmlTag;
use tenon_geometry::Polygon;
use tenon_ifc::authoring::IfcPostalAddress;
use tenon_scene::Colour;

use super::{
    appearance::is_texture,
    geometry::{Geometry, Representation},
    links::{self, Link, is_boundary},
    omission::Omission,
    positions::dimension,
    properties::{self, CityProperties},
};
use crate::citygml::CityMapping;

#[derive(Default)]
pub(super) struct CityObject {
    /// Its element, without a prefix.
    pub class: String,
    /// Its place among [`City::files`].
    pub file: usize,
    pub line: usize,
    pub id: Option<String>,
    pub name: Option<String>,
    pub description: Option<String>,
    pub properties: CityProperties,
    pub address: Option<IfcPostalAddress>,
    pub representations: Vec<Representation>,
    pub parent: Option<usize>,
    pub children: Vec<usize>,
    /// Whether it bounds its parent, and is not a part of it.
    pub is_boundary: bool,
    /// What is chosen of its representations, in metres on the map.
    pub polygons: Vec<Polygon>,
    /// By polygon.
    pub colours: Vec<Option<Colour>>,
    pub is_dropped: bool,
    /// Whether it has a shape at a higher level than is wanted.
    pub has_finer_shape: bool,
}

#[derive(Default)]
pub(super) struct City {
    /// What messages call each document. The last is being read.
    pub files: Vec<String>,
    /// Of all geometry that the documents have.
    pub lowest_lod: Option<u8>,
    /// Whether the encoding has east first, whatever its system says.
    pub is_east_first: bool,
    /// By the place of a geometry.
    pub colours: FxHashMap<usize, Colour>,
    pub name: Option<String>,
    pub description: Option<String>,
    /// The first `srsName`.
    pub system: Option<String>,
    /// The `srsDimension` of the envelope.
    pub dimension: Option<usize>,
    pub objects: Vec<CityObject>,
    pub geometries: Vec<Geometry>,
    /// By document and id. None for a point or a curve.
    pub geometry_ids: FxHashMap<(usize, String), Option<usize>>,
    pub losses: Losses,
    /// How many geometries and points the file has.
    pub size: usize,
    /// How many have been gone through, by links too.
    pub visits: usize,
    links: Vec<Link>,
    /// The colours of the document that is being read, with the ids of their geometries.
    pub materials: Vec<(String, Colour)>,
}

/// The level of a property such as `lod2Solid`.
fn lod(property: &Element) -> Option<u8> {
    match property.local().as_bytes() {
        [b'l', b'o', b'd', digit @ b'0'..=b'4', _, ..] if property.text.trim().is_empty() => {
            Some(digit - b'0')
        }
        _ => None,
    }
}

/// Relief has geometry that is of no level.
fn is_geometry_property(property: &Element) -> bool {
    let is_geometry = |child: &Element| {
        child.is_gml() && child.local().starts_with(char::is_uppercase) && !child.local().starts_with("Time")
    };
    lod(property).is_some() || (!property.is_gml() && property.children.iter().any(is_geometry))
}

fn is_city_object(node: &Element, mapping: &CityMapping) -> bool {
    !node.is_gml()
        && (mapping.entities.contains_key(node.local()) || node.descendants().any(is_geometry_property))
}

fn text(node: &Element) -> Option<String> {
    let text = node.text.trim();
    (!text.is_empty()).then(|| text.into())
}

impl City {
    /// Adds a document in CityGML.
    pub fn read(&mut self, xml: &mut Reader, mapping: &CityMapping) -> Result<(), Fault> {
        while let Some(node) = xml.next_start()? {
            match (node.local(), node.is_gml()) {
                ("appearance" | "appearanceMember", _) => {
                    self.note_appearance(&xml.complete(node, is_texture)?)
                }
                ("cityObjectMember" | "featureMember" | "featureMembers" | "member", _) => {
                    if node.href().is_some() {
                        self.omit_node(Omission::LinkedMember, &node);
                    }
                    for object in &xml.complete(node, is_texture)?.children {
                        self.object(object, None, mapping)?;
                    }
                }
                ("Envelope", _) => self.note_envelope(&node),
                ("name", true) => self.name = Some(xml.complete(node, |_| true)?.text.trim().into()),
                ("description", true) => self.description = text(&xml.complete(node, |_| true)?),
                // The rest is the collection itself, and the corners of its box.
                _ => {}
            }
        }
        let links = std::mem::take(&mut self.links);
        links::follow(self, links);
        self.apply_materials();
        Ok(())
    }

    /// The place of the document that is being read.
    pub fn current(&self) -> usize {
        self.files.len() - 1
    }

    pub fn current_name(&self) -> String {
        self.files[self.current()].clone()
    }

    pub fn note_lod(&mut self, lod: u8) {
        self.lowest_lod = Some(self.lowest_lod.map_or(lod, |lowest| lowest.min(lod)));
    }

    pub fn omit_node(&mut self, omission: Omission, node: &Tag) {
        self.losses.add(
            omission
                .loss()
                .such_as(format!("`{}`", node.name))
                .in_file(&self.files[self.files.len() - 1])
                .on_line(node.line),
        );
    }

    /// Counts something of an object, or the object itself.
    pub fn omit_of(&mut self, omission: Omission, object: usize) {
        let CityObject { class, id, file, line, .. } = &self.objects[object];
        let example = format!("{class} {}", id.as_deref().unwrap_or("without an id"));
        self.losses.add(omission.loss().such_as(example).in_file(&self.files[*file]).on_line(*line));
    }

    /// The objects that no other holds.
    pub fn roots(&self) -> impl Iterator<Item = usize> {
        let is_root = |object: &CityObject| object.parent.is_none() && !object.is_dropped;
        (0..self.objects.len()).filter(move |&place| is_root(&self.objects[place]))
    }

    /// An object and all within it, each before its children.
    pub fn family(&self, top: usize) -> Vec<usize> {
        let mut pending = vec![top];
        let mut family = Vec::new();
        while let Some(place) = pending.pop() {
            family.push(place);
            pending.extend(
                self.objects[place].children.iter().rev().filter(|&&child| !self.objects[child].is_dropped),
            );
        }
        family
    }

    pub fn ancestors(&self, object: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(self.objects[object].parent, |&place| self.objects[place].parent)
    }

    fn note_envelope(&mut self, envelope: &Tag) {
        self.note_system(envelope);
        self.dimension = self.dimension.or(dimension(envelope));
    }

    fn object(
        &mut self,
        node: &Element,
        parent: Option<usize>,
        mapping: &CityMapping,
    ) -> Result<usize, Fault> {
        let place = self.objects.len();
        let class = node.local().into();
        self.objects.push(CityObject {
            class,
            file: self.files.len() - 1,
            line: node.line,
            id: node.id().map(String::from),
            parent,
            ..CityObject::default()
        });
        for property in &node.children {
            self.property(place, property, mapping)?;
        }
        Ok(place)
    }

    fn property(&mut self, place: usize, property: &Element, mapping: &CityMapping) -> Result<(), Fault> {
        let object = &mut self.objects[place];
        match (property.local(), property.is_gml()) {
            ("name", true) if object.name.is_none() => object.name = text(property),
            ("description", true) => object.description = text(property),
            ("boundedBy", true) => {
                for envelope in &property.children {
                    self.note_envelope(envelope);
                }
            }
            ("appearance" | "appearanceMember", _) => self.note_appearance(property),
            ("address", _) => {
                if object.address.is_none() && property.href().is_none() {
                    object.address = properties::address(property);
                }
                object.properties.add(property);
            }
            _ => self.other_property(place, property, mapping)?,
        }
        Ok(())
    }

    /// One that is told by its content, and not by its name.
    fn other_property(
        &mut self,
        place: usize,
        property: &Element,
        mapping: &CityMapping,
    ) -> Result<(), Fault> {
        if is_geometry_property(property) {
            if let Some(geometry) = self.read_geometry(property)? {
                self.objects[place].representations.push(Representation { lod: lod(property), geometry });
                if let Some(lod) = lod(property) {
                    self.note_lod(lod);
                }
            }
        } else if let (Some(href), []) = (property.href(), &property.children[..]) {
            self.links.push(Link {
                from: place,
                property: property.local().into(),
                href: href.into(),
                line: property.line,
            });
        } else if property.children.iter().any(|child| is_city_object(child, mapping)) {
            for node in &property.children {
                let child = self.object(node, Some(place), mapping)?;
                self.objects[child].is_boundary = is_boundary(property.local());
                self.adopt(place, child, mapping);
            }
        } else {
            self.objects[place].properties.add(property);
        }
        Ok(())
    }

    fn adopt(&mut self, parent: usize, child: usize, mapping: &CityMapping) {
        let class = &self.objects[parent].class;
        // A door of 3.0 and its surface are one door.
        if self.objects[child].class.strip_suffix("Surface") == Some(class)
            && mapping.entities.contains_key(class)
        {
            let representations = std::mem::take(&mut self.objects[child].representations);
            self.objects[parent].representations.extend(representations);
            self.objects[child].is_dropped = true;
            let [filling, surface] = [parent, child].map(|place| &self.objects[place]);
            let says_more = (surface.name.is_some() && surface.name != filling.name)
                || (surface.description.is_some() && surface.description != filling.description)
                || !filling.properties.includes(&surface.properties);
            if says_more {
                self.omit_of(Omission::FillingSurface, child);
            }
        } else {
            self.objects[parent].children.push(child);
        }
    }
}
