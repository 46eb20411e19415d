//! Reads a document by the patterns that CityGML 1.0, 2.0, 3.0 and their extensions share.

mod appearance;
mod geometry;
mod links;
mod objects;
pub(super) mod positions;
mod values;

use rustc_hash::FxHashMap;
use tenon_base::xml::{Element, Fault, Reader, Tag, XSI};
use tenon_formats::gml::{CITYGML_STEM, GmlTag};

use crate::{City, GeometryId, ObjectId, Purpose, Version, hints::Hints, map::System, omission::Omission};
use appearance::Looks;
use links::PendingLink;

/// What is known of a document while it is read.
struct Reading<'a> {
    city: &'a mut City,
    /// The version whose classes tell the types of attributes. 2.0 does that for 1.0 too.
    version: Version,
    /// The index of the system of a geometry that names none.
    default_system: u32,
    /// The `srsDimension` of the first envelope.
    dimension: Option<usize>,
    /// Each id that has been defined or linked to.
    geometry_ids: FxHashMap<String, GeometryId>,
    /// The geometries that are linked to and not yet defined, with the line of the first link.
    undefined: FxHashMap<GeometryId, usize>,
    /// The face of each ring that has an id, and its index in that.
    rings: FxHashMap<String, (GeometryId, usize)>,
    looks: Looks,
    links: Vec<PendingLink>,
    hinted: Vec<(ObjectId, Hints)>,
}

/// Adds the document to the city.
pub(crate) fn read(city: &mut City, xml: &mut Reader, purpose: Purpose) -> Result<(), Fault> {
    let start = city.start();
    let root = xml.root()?;
    let document = city.documents.len() - 1;
    let words =
        Vec::from_iter(root.attribute_in(XSI, "schemaLocation").unwrap_or_default().split_whitespace());
    let locations =
        words.as_chunks().0.iter().map(|&[namespace, address]| (namespace.into(), address.into()));
    city.documents[document].schema_locations = locations.collect();
    city.systems.push(System { name: None, is_east_first: false, document, line: root.line });
    let mut reading = Reading {
        default_system: city.systems.len() as u32 - 1,
        city,
        version: Version::V2,
        dimension: None,
        geometry_ids: FxHashMap::default(),
        undefined: FxHashMap::default(),
        rings: FxHashMap::default(),
        looks: Looks::default(),
        links: Vec::new(),
        hinted: Vec::new(),
    };
    reading.collection(xml, root, purpose)?;
    xml.finish()?;
    let prefixes = xml.bindings().map(|(prefix, namespace)| (prefix.into(), namespace.into()));
    reading.city.documents[document].prefixes = prefixes.collect();
    reading.follow_links(start);
    reading.city.finish_geometries(start)?;
    reading.apply_looks();
    reading.city.finish_objects(start, reading.hinted);
    Ok(())
}

fn is_member(tag: &Tag) -> bool {
    matches!(tag.local(), "cityObjectMember" | "featureMember" | "featureMembers" | "member")
}

impl Reading<'_> {
    /// Reads the members one by one, however the answer of a web service wraps them.
    fn collection(&mut self, xml: &mut Reader, root: Tag, purpose: Purpose) -> Result<(), Fault> {
        let is_skipped: fn(&Tag) -> bool = match purpose {
            Purpose::Copy => |_| false,
            Purpose::Shapes => |tag| matches!(tag.local(), "ParameterizedTexture" | "GeoreferencedTexture"),
        };
        self.note_version(&root);
        let mut open = vec![root];
        while let Some(around) = open.last() {
            let Some(tag) = xml.next_child()? else {
                open.pop();
                continue;
            };
            self.note_version(&tag);
            let is_collection = tag.local() == "CityModel" || tag.local().ends_with("FeatureCollection");
            let is_label = tag.is_gml() && matches!(tag.local(), "name" | "description");
            let is_of_model = is_label || (around.local() == "CityModel" && tag.local() != "boundedBy");
            if is_member(around) && !is_collection {
                self.member(xml.complete(tag, is_skipped)?)?;
            } else if is_member(&tag) {
                if tag.href().is_some() {
                    self.count(Omission::LinkedMember, &tag);
                }
                open.push(tag);
            } else if tag.local() == "Envelope" {
                self.note_envelope(&tag);
                xml.skip()?;
            } else if is_of_model {
                self.of_model(xml.complete(tag, is_skipped)?)?;
            } else {
                open.push(tag);
            }
        }
        Ok(())
    }

    fn member(&mut self, node: Element) -> Result<(), Fault> {
        if node.local() == "Appearance" {
            self.appearance(&node);
            return Ok(());
        }
        self.object(node, None, None).map(drop)
    }

    /// Reads a property of the model itself.
    fn of_model(&mut self, property: Element) -> Result<(), Fault> {
        if matches!(property.local(), "appearance" | "appearanceMember") {
            property.children.iter().for_each(|appearance| self.appearance(appearance));
        } else if property.children.iter().any(|child| self.is_object(child)) {
            property.children.into_iter().try_for_each(|child| self.member(child))?;
        } else {
            self.city.attributes.push(values::tree(&property, None, self.version));
        }
        Ok(())
    }

    fn note_version(&mut self, tag: &Tag) {
        if let Some(rest) = tag.name.namespace().strip_prefix(CITYGML_STEM) {
            let version = rest.rsplit('/').next().and_then(|number| number.parse().ok());
            self.version = version.unwrap_or(Version::V2);
            self.city.documents.last_mut().expect("a document is being read").version = version;
        }
    }

    /// Gives the system that an envelope names.
    fn note_envelope(&mut self, envelope: &Tag) -> Option<u32> {
        self.dimension = self.dimension.or(positions::dimension(envelope));
        self.system_of(envelope)
    }

    /// Gives the system that a node names. The first that is named is that of all which name none.
    fn system_of(&mut self, node: &Tag) -> Option<u32> {
        let name = node.attribute("srsName")?;
        let (systems, first) = (&mut self.city.systems, self.default_system as usize);
        let named = System { name: Some(name.into()), line: node.line, ..systems[first].clone() };
        let is_it = |system: &System| system.name.as_deref().is_none_or(|other| other == name);
        match systems[first..].iter().position(is_it) {
            Some(index) => {
                if systems[first + index].name.is_none() {
                    systems[first + index] = named;
                }
                Some((first + index) as u32)
            }
            None => {
                systems.push(named);
                Some(systems.len() as u32 - 1)
            }
        }
    }

    fn count(&mut self, omission: Omission, node: &Tag) {
        self.city.count_here(omission.loss(), node.local(), node.line);
    }
}

/// Gives the id that a link within the file names.
fn target(href: &str) -> &str {
    href.strip_prefix('#').unwrap_or(href)
}
