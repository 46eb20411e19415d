//! The network as CityGML 2.0 with the Utility Network ADE 0.9.9.

use std::io::{self, Write};

use tenon_convert::__private::{DECLARATION, Frame, GML_3_1, Relations, XLINK, Xml};
use tenon_geometry::Shape;
use tenon_ifc::common::{IfcCableSegment, IfcCableSegmentType};

use crate::{
    Network,
    answer::Thing,
    graph::{Kind, Link},
};

const NAMESPACES: [(&str, &str); 4] = [
    ("xmlns:core", "http://www.opengis.net/citygml/2.0"),
    ("xmlns:utility", "http://www.citygml.org/ade/utility/0.9.9"),
    ("xmlns:gml", GML_3_1),
    ("xmlns:xlink", XLINK),
];

fn identified<'x>(xml: &'x mut Xml, name: &str, id: &str) -> &'x mut Xml {
    xml.start(name).attribute("gml:id", id).raw(">")
}

fn refer(xml: &mut Xml, property: &str, id: &str) {
    xml.start(property).attribute("xlink:href", &format!("#{id}")).raw("/>");
}

fn name(xml: &mut Xml, thing: &Thing) {
    thing.name.iter().for_each(|own| _ = xml.leaf("gml:name", own));
    if let Some(id) = &thing.global_id {
        xml.nest(&["core:externalReference"], |xml| {
            xml.leaf("core:informationSystem", "urn:x-tenon:ifc")
                .nest(&["core:externalObject"], |xml| _ = xml.leaf("core:name", id))
        });
    }
}

impl Network {
    /// Writes all of it as CityGML with the Utility Network ADE: one network, with a subnetwork for each system.
    pub fn write_citygml(&self, out: &mut dyn Write) -> io::Result<()> {
        let (graph, frame, relations) =
            (&self.graph, Frame::new(self.site().crs, false), Relations::of(&self.file));
        let mut xml = Xml::default();
        xml.raw(DECLARATION).start("core:CityModel");
        NAMESPACES.iter().for_each(|(prefix, uri)| _ = xml.attribute(prefix, uri));
        identified(xml.raw(">\n<core:cityObjectMember>"), "utility:Network", "network");
        for (place, system) in graph.systems.iter().enumerate() {
            xml.raw("\n").nest(&["utility:subNetwork"], |xml| {
                name(
                    identified(xml, "utility:Network", &format!("i{}", system.id.0)),
                    &Thing::of(&self.file, system.id),
                );
                let members = graph.elements.iter().filter(|own| own.systems.contains(&place));
                members.for_each(|own| refer(xml, "utility:networkFeature", &format!("i{}", own.id.0)));
                xml.close("utility:Network");
            });
        }
        for element in graph.all() {
            xml.raw("\n")
                .nest(&["utility:networkFeature"], |xml| self.feature(xml, element, &frame, &relations));
            out.write_all(std::mem::take(&mut xml).as_bytes())?;
        }
        xml.raw("\n").nest(&["utility:networkGraph", "utility:NetworkGraph"], |xml| {
            graph
                .elements
                .iter()
                .for_each(|own| refer(xml.raw("\n"), "utility:featureGraph", &format!("graph{}", own.id.0)));
            for (place, link) in graph.links.iter().enumerate() {
                xml.raw("\n").nest(&["utility:interFeatureLink", "utility:InterFeatureLink"], |xml| {
                    ends(xml, link, link.ends.map(|own| self.port(own, place)))
                        .leaf("utility:type", "connects");
                });
            }
        });
        out.write_all(xml.raw("\n</utility:Network></core:cityObjectMember>\n</core:CityModel>\n").as_bytes())
    }

    fn port(&self, element: usize, link: usize) -> String {
        format!("node{}.{link}", self.graph.elements[element].id.0)
    }

    fn feature(&self, xml: &mut Xml, place: usize, frame: &Frame, relations: &Relations) {
        let (element, site) = (&self.graph.elements[place], self.site());
        let is_cable = self.file.cast::<IfcCableSegment>(element.id).is_some()
            || relations.types(element.id).any(|own| self.file.cast::<IfcCableSegmentType>(own).is_some());
        let class = match element.kind {
            Kind::Segment if is_cable => "utility:Cable",
            Kind::Segment => "utility:OtherShapePipe",
            Kind::Fitting => "utility:ConnectionComponent",
            Kind::Controller => "utility:ControllerComponent",
            Kind::Terminal => "utility:TerminalComponent",
            Kind::Source | Kind::Feeder | Kind::Device => "utility:OtherComponent",
        };
        identified(xml, class, &format!("i{}", element.id.0))
            .leaf("gml:description", &site.places[place].in_words(self.building()));
        name(xml, &self.thing(place));
        let shape = site.shapes.get(element.id);
        xml.nest(&["utility:featureGraph"], |xml| self.feature_graph(xml, place, shape, frame));
        if let Some(shape @ Shape::Bodies(_)) = shape {
            frame.system(xml.open("utility:lod3MultiSurface").start("gml:MultiSurface"));
            xml.raw(">");
            shape.polygons().for_each(|own| {
                xml.raw("\n").nest(&["gml:surfaceMember", "gml:Polygon"], |xml| frame.rings(xml, own, ""))
            });
            xml.close("gml:MultiSurface").close("utility:lod3MultiSurface");
        }
        xml.close(class);
    }

    /// An inner node in its middle, linked to an outer node for each connection.
    fn feature_graph(&self, xml: &mut Xml, place: usize, shape: Option<&Shape>, frame: &Frame) {
        let element = &self.graph.elements[place];
        let middle = format!("node{}", element.id.0);
        identified(xml, "utility:FeatureGraph", &format!("graph{}", element.id.0));
        identified(xml.open("utility:node"), "utility:Node", &middle).leaf("utility:type", "interior");
        if let Some((low, high)) = shape.map(Shape::bounds) {
            frame.system(xml.open("utility:realization").start("gml:Point"));
            xml.raw(">").nest(&["gml:pos"], |xml| frame.position(xml, low.midpoint(high)));
            xml.close("gml:Point").close("utility:realization");
        }
        xml.close("utility:Node").close("utility:node");
        for &link in &element.links {
            xml.nest(&["utility:node"], |xml| {
                _ = identified(xml, "utility:Node", &self.port(place, link))
                    .leaf("utility:type", "exterior")
                    .close("utility:Node")
            });
        }
        for (port, link) in element.links.iter().map(|&own| (self.port(place, own), &self.graph.links[own])) {
            let nodes = if link.ends[0] == place { [middle.clone(), port] } else { [port, middle.clone()] };
            xml.nest(&["utility:interiorFeatureLink", "utility:InteriorFeatureLink"], |xml| {
                _ = ends(xml, link, nodes)
            });
        }
        xml.close("utility:FeatureGraph");
    }
}

fn ends<'x>(xml: &'x mut Xml, link: &Link, [start, end]: [String; 2]) -> &'x mut Xml {
    if !link.is_two_way {
        xml.leaf("utility:direction", "+");
    }
    refer(xml, "utility:startNode", &start);
    refer(xml, "utility:endNode", &end);
    xml
}
