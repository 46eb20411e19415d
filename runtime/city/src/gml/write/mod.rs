//! Writes CityGML 2.0 and 3.0, fitting each object to the classes of that version.

mod address;
mod appearance;
mod attributes;
mod geometry;
mod namespaces;
mod objects;
mod shapes;

use std::{
    collections::VecDeque,
    io::{self, Write},
};

use rustc_hash::FxHashMap;
use tenon_base::{
    Losses,
    xml::{self, Xml},
};
use tenon_geometry::{AxisOrder, Crs};
use tenon_model::gml::xml_name;

use crate::{City, GeometryId, ObjectId, Version, ids::Ids, omission::Omission};
use appearance::Targets;
use namespaces::Namespaces;

/// What is known of a document while it is written.
struct Writing {
    city: City,
    version: Version,
    namespaces: Namespaces,
    ids: Ids,
    /// The object whose geometries are being written.
    owner: Option<ObjectId>,
    /// The `srsName` of each geometry.
    system: Option<String>,
    order: AxisOrder,
    /// The objects that are yet to be written as members of the model.
    pending: VecDeque<ObjectId>,
    /// How many shapes have each geometry, up to 2.
    uses: Vec<u8>,
    /// The ids of the faces and the templates that have been written, and that others may link to.
    written: FxHashMap<GeometryId, String>,
    targets: Targets,
}

impl City {
    /// Writes it as CityGML, and gives the whole account of what was lost in reading and in writing.
    pub fn write_gml(self, version: Version, out: &mut dyn Write) -> io::Result<Losses> {
        let registered = if self.map.crs.is_some_and(Crs::is_north_first) {
            AxisOrder::NorthFirst
        } else {
            AxisOrder::EastFirst
        };
        // A document of CityGML that stays in its system keeps its numbers, and so the name that they go with.
        let (system, of_envelope, order) = match (self.map.stated_order, &self.map.stated_name, self.map.crs)
        {
            (Some(order), Some(name), _) => (Some(name.clone()), Some(name.clone()), order),
            (_, name, None) => (name.clone(), name.clone(), registered),
            (_, _, Some(crs)) => (Some(crs.name_in_gml()), Some(crs.urn()), registered),
        };
        let mut writing = Writing {
            version,
            namespaces: Namespaces::new(&self, version),
            ids: Ids::new(&self, xml_name),
            owner: None,
            system,
            order,
            pending: self.roots.iter().copied().collect(),
            uses: uses(&self),
            written: FxHashMap::default(),
            targets: Targets::default(),
            city: self,
        };
        out.write_all(writing.head(of_envelope.as_deref()).as_bytes())?;
        while let Some(id) = writing.pending.pop_front() {
            let mut xml = Xml::default();
            xml.raw("\n")
                .open("core:cityObjectMember")
                .append(&writing.member(id))
                .close("core:cityObjectMember");
            out.write_all(xml.as_bytes())?;
        }
        writing.appearances(out)?;
        out.write_all(b"\n</core:CityModel>\n")?;
        Ok(writing.city.losses)
    }
}

/// Adds the attributes that name the system to a start tag.
fn name_system(xml: &mut Xml, system: Option<&str>) {
    if let Some(system) = system {
        xml.attribute("srsName", system);
    }
    xml.attribute("srsDimension", "3");
}

fn uses(city: &City) -> Vec<u8> {
    let mut uses = vec![0_u8; city.geometries.len()];
    let of_shapes = city.objects().flat_map(|id| city[id].shapes()).map(|shape| shape.geometry);
    let mut pending: Vec<_> = of_shapes.collect();
    while let Some(id) = pending.pop() {
        if uses[id.0] < 2 {
            uses[id.0] += 1;
            pending.extend(city[id].form.members());
        }
    }
    uses
}

impl Writing {
    /// `system` is the full name of the system, with its heights.
    fn head(&mut self, system: Option<&str>) -> Xml {
        let mut xml = Xml::default();
        self.namespaces.declare(xml.raw(xml::DECLARATION).start("core:CityModel"));
        xml.raw(">");
        let mut attributes = std::mem::take(&mut self.city.attributes);
        for (name, most) in [("description", 1), ("name", usize::MAX)] {
            for attribute in
                attributes.extract_if(.., |one| one.local() == name && one.value.is_simple()).take(most)
            {
                xml.raw("\n").leaf(&format!("gml:{name}"), &attribute.value.to_string());
            }
        }
        for attribute in attributes {
            let loss = Omission::ModelAttribute.loss().such_as(format!("`{:.40}`", attribute.local()));
            self.city.losses.add(loss);
        }
        self.city.losses.add(Omission::DefaultTheme.loss().times(self.city.default_themes.len()));
        if let Some(corners) = self.city.extent() {
            name_system(xml.raw("\n").open("gml:boundedBy").start("gml:Envelope"), system);
            xml.raw(">");
            for (name, corner) in ["gml:lowerCorner", "gml:upperCorner"].into_iter().zip(corners) {
                geometry::positions(xml.open(name), [corner], self.order);
                xml.close(name);
            }
            xml.close("gml:Envelope").close("gml:boundedBy");
        }
        xml
    }

    /// Whether an object's document is of the version that is written, so that its extensions still apply.
    fn is_of_version(&self, id: ObjectId) -> bool {
        self.city.documents[self.city[id].document].version == Some(self.version)
    }
}
