//! The objects of a city model.

use std::{
    fmt,
    ops::{Index, IndexMut},
};

use rustc_hash::FxHashMap;
use tenon_base::{Losses, diagnostic::Loss, xml::Name};

use tenon_formats::Kind;

use crate::{
    Address, Attribute, Geometry, GeometryId, Map, Material, Origin, Texture, Value, Version, map::System,
};

/// The objects of one or more documents, with their geometry and their appearance.
#[derive(Default)]
pub struct City {
    /// The documents that it was read from.
    pub documents: Vec<Document>,
    /// What is said of the model as a whole, such as its `name`.
    pub attributes: Vec<Attribute>,
    /// The objects that no other holds.
    pub roots: Vec<ObjectId>,
    /// The materials that faces refer to by their index.
    pub materials: Vec<Material>,
    /// The textures that faces refer to by their index.
    pub textures: Vec<Texture>,
    /// The system that its positions are in.
    pub map: Map,
    /// The account of what was not read, or was guessed.
    pub losses: Losses,
    pub(crate) objects: Vec<Object>,
    pub(crate) geometries: Vec<Geometry>,
    /// Few geometries have a name or a description.
    pub(crate) geometry_attributes: FxHashMap<GeometryId, Vec<Attribute>>,
    /// The members of CityJSON's appearance that name a default theme, each with its theme.
    pub(crate) default_themes: Vec<(&'static str, String)>,
    /// The systems as the documents state them.
    pub(crate) systems: Vec<System>,
}

/// A file, or an entry of an archive.
#[derive(Default)]
pub struct Document {
    /// What messages call it.
    pub name: String,
    /// The index of its input.
    pub input: usize,
    /// Its index among the documents of that input.
    pub index: usize,
    /// Its encoding.
    pub kind: Option<Kind>,
    /// Its version, if it is CityGML in one that Tenon writes.
    pub(crate) version: Option<Version>,
    /// Each prefix with its namespace.
    pub(crate) prefixes: Vec<(String, String)>,
    /// Each namespace with the address of its schema.
    pub(crate) schema_locations: Vec<(String, String)>,
}

/// The index of an object in its [`City`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ObjectId(pub(crate) usize);

/// A city object or a semantic surface.
#[derive(Default)]
pub struct Object {
    /// The name that its document has for its class, without a prefix.
    pub class: String,
    /// Its id in its document.
    pub id: Option<String>,
    /// The index of its document.
    pub document: usize,
    /// The line of the document where it starts, or 0 if it was not read from one.
    pub line: usize,
    /// The object that holds it.
    pub parent: Option<ObjectId>,
    /// Whether it bounds its parent, and is not a part of it.
    pub is_boundary: bool,
    /// All that is said of it, in the order of the document.
    pub properties: Vec<Property>,
    /// The full name of its class, if that is of an extension. One of CityJSON has no namespace.
    pub extension: Option<Name>,
    /// Whether it has been taken out of the city. Links may still lead to it.
    pub(crate) is_removed: bool,
}

/// Something that is said of an object.
pub enum Property {
    /// A value.
    Attribute(Attribute),
    /// A geometry.
    Shape(Shape),
    /// An object that it holds.
    Part(Part),
    /// An object that it refers to.
    Link(Link),
    /// A postal address.
    Address(Box<Address>),
}

/// One geometry of an object.
#[derive(Clone)]
pub struct Shape {
    /// Its level of detail, if it has one.
    pub lod: Option<Lod>,
    /// What it shows, if that is not the object itself: `FootPrint`, `TerrainIntersection`, `extent` and so on.
    pub purpose: Option<String>,
    /// Its geometry.
    pub geometry: GeometryId,
    /// The element that held it in CityGML.
    pub element: Option<Name>,
}

/// A level of detail, such as 2 or 2.2.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Lod {
    /// The level, from 0 to 4.
    pub level: u8,
    /// The refinement that CityJSON may state.
    pub refinement: Option<u8>,
}

/// An object within another.
pub struct Part {
    /// The object.
    pub object: ObjectId,
    /// The element that held it in CityGML.
    pub(crate) element: Option<Name>,
}

/// A reference to an object of the same document.
pub struct Link {
    /// The name of the property, such as `groupMember`.
    pub name: Name,
    /// The object.
    pub target: ObjectId,
    /// The role of a member in its group.
    pub role: Option<String>,
}

impl Lod {
    /// Gives a level without a refinement.
    pub fn of(level: u8) -> Self {
        Self { level, refinement: None }
    }

    pub(crate) fn parse(text: &str) -> Option<Self> {
        match *text.trim().as_bytes() {
            [level @ b'0'..=b'4'] => Some(Self::of(level - b'0')),
            [level @ b'0'..=b'4', b'.', refinement @ b'0'..=b'9'] => {
                Some(Self { level: level - b'0', refinement: Some(refinement - b'0') })
            }
            _ => None,
        }
    }
}

impl fmt::Display for Lod {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.refinement {
            Some(refinement) => write!(f, "{}.{refinement}", self.level),
            None => write!(f, "{}", self.level),
        }
    }
}

impl Shape {
    /// Makes a shape of the object itself.
    pub fn new(lod: Option<Lod>, geometry: GeometryId) -> Self {
        Self { lod, purpose: None, geometry, element: None }
    }

    pub(crate) fn level(&self) -> Option<u8> {
        self.lod.map(|lod| lod.level)
    }
}

impl Link {
    pub(crate) const MEMBER: &str = "groupMember";

    /// Gives it as a plain attribute, for an encoding that has no such link.
    pub(crate) fn to_attribute(&self, href: String) -> Attribute {
        let mut attribute =
            Attribute { name: self.name.clone(), ..Attribute::new("", Value::Uri(href), Origin::Element) };
        if let Some(role) = &self.role {
            attribute.add_mark("role", role);
        }
        attribute.plain()
    }

    /// Whether the target is a part or a boundary that is shared, and is not only mentioned.
    pub fn is_to_part(&self) -> bool {
        const MENTIONS: [&str; 6] =
            ["generalizesTo", Link::MEMBER, "parent", "relatedTo", "predecessor", "successor"];
        !MENTIONS.contains(&self.name.local())
    }
}

impl Object {
    /// Its attributes.
    pub fn attributes(&self) -> impl Iterator<Item = &Attribute> {
        self.properties.iter().filter_map(|property| match property {
            Property::Attribute(attribute) => Some(attribute),
            _ => None,
        })
    }

    /// Its own geometries.
    pub fn shapes(&self) -> impl Iterator<Item = &Shape> {
        self.properties.iter().filter_map(|property| match property {
            Property::Shape(shape) => Some(shape),
            _ => None,
        })
    }

    /// The objects that it holds, boundaries included.
    pub fn parts(&self) -> impl DoubleEndedIterator<Item = ObjectId> {
        self.properties.iter().filter_map(|property| match property {
            Property::Part(part) => Some(part.object),
            _ => None,
        })
    }

    /// Its references to other objects.
    pub fn links(&self) -> impl Iterator<Item = &Link> {
        self.properties.iter().filter_map(|property| match property {
            Property::Link(link) => Some(link),
            _ => None,
        })
    }

    /// Its addresses.
    pub fn addresses(&self) -> impl Iterator<Item = &Address> {
        self.properties.iter().filter_map(|property| match property {
            Property::Address(address) => Some(&**address),
            _ => None,
        })
    }
}

impl City {
    /// Gives an object and all within it, each before its parts.
    pub fn family(&self, top: ObjectId) -> Vec<ObjectId> {
        let mut pending = vec![top];
        let mut family = Vec::new();
        while let Some(id) = pending.pop() {
            family.push(id);
            pending.extend(self[id].parts().rev());
        }
        family
    }

    /// Gives every object, each before its parts.
    pub fn objects(&self) -> impl Iterator<Item = ObjectId> {
        self.roots.iter().flat_map(|&root| self.family(root))
    }

    pub(crate) fn ancestors(&self, id: ObjectId) -> impl Iterator<Item = ObjectId> {
        std::iter::successors(self[id].parent, |&id| self[id].parent)
    }

    /// Adds an object of the document that is being read.
    pub(crate) fn add_object(&mut self, object: Object) -> ObjectId {
        self.objects.push(Object { document: self.documents.len() - 1, ..object });
        ObjectId(self.objects.len() - 1)
    }

    /// Counts a loss, with an object as its example.
    pub fn count(&mut self, loss: Loss, id: ObjectId) {
        let Object { class, id, document, line, .. } = &self.objects[id.0];
        let example = format!("{class} {}", id.as_deref().unwrap_or("without an id"));
        let loss = loss.such_as(example).in_file(&self.documents[*document].name);
        self.losses.add(loss.on_line((*line > 0).then_some(*line)));
    }

    /// Counts a loss at a line of the document that is being read.
    pub(crate) fn count_here(&mut self, loss: Loss, example: &str, line: usize) {
        let loss = loss.such_as(format!("`{example:.40}`")).in_file(self.current_name());
        self.losses.add(loss.on_line(line));
    }

    /// The name of the document that is being read.
    pub(crate) fn current_name(&self) -> &str {
        self.documents.last().map_or("", |document| &document.name)
    }
}

impl Index<ObjectId> for City {
    type Output = Object;

    fn index(&self, id: ObjectId) -> &Object {
        &self.objects[id.0]
    }
}

impl IndexMut<ObjectId> for City {
    fn index_mut(&mut self, id: ObjectId) -> &mut Object {
        &mut self.objects[id.0]
    }
}
