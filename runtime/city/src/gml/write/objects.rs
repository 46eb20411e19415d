//! Gives each object a class, and each of its parts and links a property.

use tenon_base::xml::{Name, Xml};

use super::{Writing, namespaces::element};
use crate::{
    Attribute, Link, ObjectId, Part, Property, Shape, Version,
    attribute::is_standard,
    classes,
    hints::{self, Hints},
    omission::Omission,
    schema::Class,
};

/// An object that is being written.
pub(super) struct Feature {
    pub id: ObjectId,
    /// None for a class of an extension, whose properties stay as they are.
    pub class: Option<&'static Class>,
    pub hints: Hints,
    /// The index of the property that is being written.
    pub current: usize,
    pieces: Vec<Piece>,
}

/// One property as XML.
struct Piece {
    /// The index of the property of the object that it stands for.
    index: usize,
    rank: Rank,
    xml: Xml,
}

/// Where a property stands among the others.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Rank {
    /// It is in the slot of this index.
    Slot(usize),
    Generic,
    /// It is of an extension, and stays behind the property before it.
    Extension,
}

impl Feature {
    pub fn add(&mut self, rank: Rank, xml: Xml) {
        self.pieces.push(Piece { index: self.current, rank, xml });
    }

    /// Gives its class, unless a property of this name is of an extension, and so has no slot there.
    pub fn class_for(&self, name: &Name) -> Option<&'static Class> {
        if is_of_extension(name) { None } else { self.class }
    }

    /// Whether the slot of this index takes another value.
    pub fn has_room(&self, slot: usize) -> bool {
        let is_repeated = self.class.is_some_and(|class| class.slots[slot].is_repeated);
        is_repeated || self.pieces.iter().rev().all(|piece| piece.rank != Rank::Slot(slot))
    }

    pub fn is_filled(&self, slot: usize) -> bool {
        self.pieces.iter().any(|piece| piece.rank == Rank::Slot(slot))
    }

    /// Gives the properties in the order of the schema.
    fn content(mut self) -> Xml {
        self.pieces.sort_by_key(|piece| piece.index);
        let generic = self.class.map_or(0, Class::generic_slot);
        let mut place = generic;
        let mut placed: Vec<_> = Vec::new();
        for Piece { rank, xml, .. } in self.pieces {
            let own = match rank {
                Rank::Slot(slot) => (slot, 0),
                Rank::Generic => (generic, 1),
                Rank::Extension => (place, 1),
            };
            place = own.0.max(place);
            placed.push((own, xml));
        }
        placed.sort_by_key(|&(place, _)| place);
        let mut content = Xml::default();
        for (_, xml) in placed {
            content.raw("\n").append(&xml);
        }
        content
    }
}

pub(super) fn is_of_extension(name: &Name) -> bool {
    !name.namespace().is_empty() && !is_standard(name)
}

impl Writing {
    /// Writes an object as a member of the model. It may be a part that its parent has no property for.
    pub(super) fn member(&mut self, id: ObjectId) -> Xml {
        let mut hints = Hints::default();
        if let Some(parent) = self.city[id].parent {
            let key = if self.city[id].is_boundary { hints::BOUNDARY_OF } else { hints::PART_OF };
            hints.add(key, &self.ids.needed(&self.city, parent));
        }
        let class = if self.is_verbatim(id) { None } else { self.classes_for(id).into_iter().next() };
        self.object(id, class, hints)
    }

    /// Whether an object is of an extension of the version that is written.
    fn is_verbatim(&self, id: ObjectId) -> bool {
        self.city[id].extension.is_some() && self.is_of_version(id)
    }

    /// Gives the classes that an object may be written as, the best first.
    fn classes_for(&self, id: ObjectId) -> Vec<&'static Class> {
        let (object, schema) = (&self.city[id], self.version.schema());
        // In 3.0, a door is an element, and its surface is a class of its own.
        let is_of_kind = |class: &&Class| match (self.version, class.name) {
            (Version::V3, "Door" | "Window") => !object.is_boundary,
            _ => true,
        };
        let named = classes::names(&object.class).flat_map(|name| schema.city_objects(name));
        let mut classes: Vec<_> =
            if object.extension.is_none() { named.filter(is_of_kind).collect() } else { Vec::new() };
        if classes.is_empty() {
            let name = match self.version {
                Version::V2 if classes::is_of_transport(&object.class) => "TransportationComplex",
                Version::V2
                    if classes::names(&object.class).any(|name| name.starts_with("Transportation")) =>
                {
                    "AuxiliaryTrafficArea"
                }
                Version::V2 => "GenericCityObject",
                Version::V3 if object.is_boundary => "GenericThematicSurface",
                Version::V3 if classes::is_of_transport(&object.class) => "GenericUnoccupiedSpace",
                Version::V3 => "GenericOccupiedSpace",
            };
            classes.extend(schema.city_objects(name));
        }
        classes
    }

    /// Gives the slot of a class that holds an object, and the class that the object then has.
    fn place_in(&self, parent: Option<&Class>, id: ObjectId) -> Option<(usize, &'static Class)> {
        self.classes_for(id).into_iter().find_map(|class| Some((parent?.slot_for(class)?, class)))
    }

    fn object(&mut self, id: ObjectId, class: Option<&'static Class>, mut hints: Hints) -> Xml {
        let level = self
            .city
            .family(id)
            .into_iter()
            .find_map(|member| self.city[member].shapes().find_map(Shape::level));
        let object = &mut self.city[id];
        if class.is_some_and(|class| !classes::is_told_by(&object.class, class.name)) {
            let of_json = object.extension.as_ref().map(Name::expanded).filter(|name| name.starts_with('+'));
            hints.add(hints::CLASS, of_json.unwrap_or(&object.class));
        }
        if let Some(own) = object.id.as_deref().filter(|&own| Some(own) != self.ids.of(id)) {
            hints.add(hints::ID, own);
        }
        let properties = std::mem::take(&mut object.properties);
        let mut feature = Feature { id, class, hints, current: 0, pieces: Vec::new() };
        let (mut shapes, mut attributes) = (Vec::new(), Vec::new());
        let outer = self.owner.replace(id);
        // Boundaries are written before the shapes, so that they define the polygons, and solids link to those.
        for (index, property) in properties.into_iter().enumerate() {
            feature.current = index;
            match property {
                Property::Attribute(attribute) => attributes.push((index, attribute)),
                Property::Shape(shape) => shapes.push((index, shape)),
                Property::Part(part) => {
                    shapes.extend(self.part(&mut feature, &part).into_iter().map(|shape| (index, shape)))
                }
                Property::Link(link) => {
                    attributes.extend(self.link(&mut feature, link).map(|attribute| (index, attribute)))
                }
                Property::Address(address) => attributes
                    .extend(self.address(&mut feature, *address).map(|attribute| (index, attribute))),
            }
        }
        self.shapes(&mut feature, shapes);
        self.owner = outer;
        self.attributes(&mut feature, attributes, level);
        let name = match (class, &self.city[id].extension) {
            (Some(class), _) => element(class.module, class.name),
            (None, name) => self
                .namespaces
                .qualified(name.as_ref().expect("it has no class only if it is of an extension")),
        };
        let mut xml = Xml::default();
        xml.start(&name);
        if let Some(id) = self.ids.of(id) {
            xml.attribute("gml:id", id);
        }
        xml.raw(">").append(&feature.content()).close(&name);
        xml
    }

    /// Writes a part, or leaves it for later. It gives the shapes of a boundary that only its parent can hold.
    fn part(&mut self, feature: &mut Feature, part: &Part) -> Vec<Shape> {
        let id = part.object;
        let is_kept = |name: &&Name| {
            self.is_of_version(id)
                && (feature.class.is_none() || is_of_extension(name) || self.is_verbatim(id))
        };
        let (rank, property, class) =
            match (part.element.as_ref().filter(is_kept), self.place_in(feature.class, id)) {
                (Some(name), _) => {
                    let slot = feature.class_for(name).and_then(|class| class.slot(name.local()));
                    let class =
                        if self.is_verbatim(id) { None } else { self.classes_for(id).into_iter().next() };
                    (slot.map_or(Rank::Extension, Rank::Slot), self.namespaces.qualified(name), class)
                }
                (None, Some((slot, class))) => {
                    let holder = &feature.class.expect("it has the slot").slots[slot];
                    (Rank::Slot(slot), element(holder.module, holder.name), Some(class))
                }
                (None, None) => {
                    self.ids.needed(&self.city, feature.id);
                    self.pending.push_back(id);
                    return Vec::new();
                }
            };
        let mut for_parent = Vec::new();
        if let (true, Some(class)) = (self.city[id].is_boundary, class) {
            for_parent = self.take_unfit_shapes(id, class);
            let object = &self.city[id];
            if !for_parent.is_empty() && object.shapes().next().is_none() && object.parts().next().is_none() {
                self.city.count(Omission::SemanticSurface.loss(), id);
                return for_parent;
            }
        }
        let mut xml = Xml::default();
        xml.open(&property).append(&self.object(id, class, Hints::default())).close(&property);
        feature.add(rank, xml);
        for_parent
    }

    /// Writes a link. It gives it as an attribute if the class has no property for it.
    fn link(&mut self, feature: &mut Feature, link: Link) -> Option<Attribute> {
        let href = format!("#{}", self.ids.needed(&self.city, link.target));
        let is_kept =
            self.is_of_version(feature.id) && (feature.class.is_none() || is_of_extension(&link.name));
        let slot = match feature.class {
            Some(class) if link.is_to_part() => self.place_in(Some(class), link.target).map(|(slot, _)| slot),
            Some(class) => class
                .slot(link.name.local())
                .filter(|&slot| feature.has_room(slot) && link.name.local() != "relatedTo"),
            None => None,
        };
        let (rank, property) = if is_kept {
            (Rank::Extension, self.namespaces.qualified(&link.name))
        } else if let (Some(slot), Some(class)) = (slot, feature.class) {
            (Rank::Slot(slot), element(class.slots[slot].module, class.slots[slot].name))
        } else {
            return Some(link.to_attribute(href));
        };
        let mut xml = Xml::default();
        if link.name.local() == Link::MEMBER && self.version == Version::V3 && !is_kept {
            xml.nest(&[&property, "grp:Role"], |xml| {
                if let Some(role) = &link.role {
                    xml.leaf("grp:role", role);
                }
                xml.start(&property).attribute("xlink:href", &href).raw("/>");
            });
        } else {
            xml.start(&property).attribute("xlink:href", &href);
            if let Some(role) = &link.role {
                xml.attribute("role", role);
            }
            xml.raw("/>");
        }
        feature.add(rank, xml);
        None
    }
}
