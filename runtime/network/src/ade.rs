//! The network as CityGML 2.0 with the Utility Network ADE 0.9.9.

use std::io::{self, Write};

use tenon_base::xml::{DECLARATION, XLINK, Xml};
use tenon_convert::gml::Coordinates;
use tenon_formats::gml::GML_3_1;
use tenon_geometry::Shape;

use crate::{
    Network,
    answer::Thing,
    files::Key,
    graph::{Kind, Link},
    read::ifc::is_cable,
};

/// The system in which a GlobalId is an external reference.
pub(crate) const IFC: &str = "urn:x-tenon:ifc";

const NAMESPACES: [(&str, &str); 4] = [
    ("xmlns:core", "http://www.opengis.net/citygml/2.0"),
    ("xmlns:utility", "http://www.citygml.org/ade/utility/0.9.9"),
    ("xmlns:gml", GML_3_1),
    ("xmlns:xlink", XLINK),
];

/// A `gml:id`, which is unique across files.
fn id(prefix: &str, key: Key) -> String {
    match key.file {
        0 => format!("{prefix}{}", key.id.0),
        file => format!("{prefix}{}-{file}", key.id.0),
    }
}

fn identified<'x>(xml: &'x mut Xml, name: &str, id: &str) -> &'x mut Xml {
    xml.start(name).attribute("gml:id", id).raw(">")
}

fn refer(xml: &mut Xml, property: &str, id: &str) {
    xml.start(property).attribute("xlink:href", &format!("#{id}")).raw("/>");
}

fn name(xml: &mut Xml, thing: &Thing) {
    if let Some(name) = &thing.name {
        xml.leaf("gml:name", name);
    }
    if let Some(id) = &thing.global_id {
        xml.nest(&["core:externalReference"], |xml| {
            xml.leaf("core:informationSystem", IFC).nest(&["core:externalObject"], |xml| {
                xml.leaf("core:name", id);
            })
        });
    }
}

impl Network {
    /// Writes all of it as CityGML with the Utility Network ADE: one network, with a subnetwork for each system.
    pub fn write_citygml(&self, out: &mut dyn Write) -> io::Result<()> {
        let coordinates = Coordinates::new(self.map.crs_to_write(&self.files));
        let mut xml = Xml::default();
        xml.raw(DECLARATION).start("core:CityModel");
        for (prefix, uri) in NAMESPACES {
            xml.attribute(prefix, uri);
        }
        identified(xml.raw(">\n<core:cityObjectMember>"), "utility:Network", "network");
        for system in 0..self.graph.systems.len() {
            xml.raw("\n").nest(&["utility:subNetwork"], |xml| self.subnetwork(xml, system));
        }
        for element in self.graph.all() {
            xml.raw("\n").nest(&["utility:networkFeature"], |xml| self.feature(xml, element, &coordinates));
            out.write_all(std::mem::take(&mut xml).as_bytes())?;
        }
        xml.raw("\n").nest(&["utility:networkGraph", "utility:NetworkGraph"], |xml| self.network_graph(xml));
        out.write_all(xml.raw("\n</utility:Network></core:cityObjectMember>\n</core:CityModel>\n").as_bytes())
    }

    fn subnetwork(&self, xml: &mut Xml, system: usize) {
        let key = self.graph.systems[system].key;
        identified(xml, "utility:Network", &id("i", key));
        name(xml, &self.files.thing(key));
        for member in self.graph.elements.iter().filter(|element| element.systems.contains(&system)) {
            refer(xml, "utility:networkFeature", &id("i", member.key));
        }
        xml.close("utility:Network");
    }

    fn network_graph(&self, xml: &mut Xml) {
        for element in &self.graph.elements {
            refer(xml.raw("\n"), "utility:featureGraph", &id("graph", element.key));
        }
        for (index, link) in self.graph.links.iter().enumerate() {
            xml.raw("\n").nest(&["utility:interFeatureLink", "utility:InterFeatureLink"], |xml| {
                ends(xml, link, link.ends.map(|end| self.port(end, index)));
                xml.leaf("utility:type", "connects");
            });
        }
    }

    /// The id of the node at which a link meets an element.
    fn port(&self, element: usize, link: usize) -> String {
        format!("{}.{link}", id("node", self.graph.elements[element].key))
    }

    pub(crate) fn is_cable(&self, element: usize) -> bool {
        let Key { file, id } = self.graph.elements[element].key;
        match self.files.scene(file) {
            Some(scene) => is_cable(scene, id),
            None => self.thing(element).class == "Cable",
        }
    }

    fn feature(&self, xml: &mut Xml, index: usize, coordinates: &Coordinates) {
        let element = &self.graph.elements[index];
        let class = match element.kind {
            Kind::Segment if self.is_cable(index) => "utility:Cable",
            Kind::Segment => "utility:OtherShapePipe",
            Kind::Fitting => "utility:ConnectionComponent",
            Kind::Controller => "utility:ControllerComponent",
            Kind::Terminal => "utility:TerminalComponent",
            Kind::Source | Kind::Feeder | Kind::Device => "utility:OtherComponent",
        };
        identified(xml, class, &id("i", element.key))
            .leaf("gml:description", &self.places()[index].in_words(&self.files));
        name(xml, &self.thing(index));
        if element.is_source {
            xml.leaf("utility:function", "source");
        } else if self.is_switch(index) && element.kind == Kind::Controller {
            xml.leaf("utility:function", "switch");
        }
        let shape = self.map.shapes(&self.files).get(element.key);
        xml.nest(&["utility:featureGraph"], |xml| self.feature_graph(xml, index, shape, coordinates));
        if let Some(shape @ Shape::Bodies(_)) = shape {
            xml.nest(&["utility:lod3MultiSurface"], |xml| coordinates.multi_surface(xml, shape.polygons()));
        }
        xml.close(class);
    }

    /// An inner node in its middle, linked to an outer node for each connection.
    fn feature_graph(&self, xml: &mut Xml, index: usize, shape: Option<&Shape>, coordinates: &Coordinates) {
        let element = &self.graph.elements[index];
        let middle = id("node", element.key);
        identified(xml, "utility:FeatureGraph", &id("graph", element.key));
        identified(xml.open("utility:node"), "utility:Node", &middle).leaf("utility:type", "interior");
        if let Some((low, high)) = shape.map(Shape::bounds) {
            coordinates.system(xml.open("utility:realization").start("gml:Point"));
            xml.raw(">").nest(&["gml:pos"], |xml| coordinates.position(xml, low.midpoint(high)));
            xml.close("gml:Point").close("utility:realization");
        }
        xml.close("utility:Node").close("utility:node");
        for &link in &element.links {
            xml.nest(&["utility:node"], |xml| {
                identified(xml, "utility:Node", &self.port(index, link))
                    .leaf("utility:type", "exterior")
                    .close("utility:Node");
            });
        }
        for &link in &element.links {
            let port = self.port(index, link);
            let link = &self.graph.links[link];
            let nodes = if link.ends[0] == index { [middle.clone(), port] } else { [port, middle.clone()] };
            xml.nest(&["utility:interiorFeatureLink", "utility:InteriorFeatureLink"], |xml| {
                ends(xml, link, nodes)
            });
        }
        xml.close("utility:FeatureGraph");
    }
}

fn ends(xml: &mut Xml, link: &Link, [start, end]: [String; 2]) {
    if !link.is_two_way {
        xml.leaf("utility:direction", "+");
    }
    refer(xml, "utility:startNode", &start);
    refer(xml, "utility:endNode", &end);
}
