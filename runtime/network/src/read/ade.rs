//! The networks of CityGML with the Utility Network ADE. Its versions differ in the names of properties, and
//! so objects are found by their own names.

use std::{
    cmp::Ordering,
    sync::{Mutex, PoisonError},
};

use rustc_hash::FxHashMap;
use tenon_base::{
    Diagnostic, Error, Losses,
    diagnostic::{Fate, Loss},
    xml::{Element as XmlElement, Fault},
};
use tenon_city::positions;
use tenon_formats::{Input, gml::GmlTag};
use tenon_geometry::{Point, Polygon};
use tenon_step::Id;

use super::{Cause, Port, PortFlow, Reader};
use crate::{
    files::Key,
    graph::{Element, Family, Kind, System},
    knowledge::Knowledge,
};

/// A network, a feature or a node. Its id is its place among these, from 1.
#[derive(Default)]
pub(crate) struct Object {
    pub class: String,
    /// That of IFC if it refers to one, and else its `gml:id`.
    pub global_id: Option<String>,
    pub name: Option<String>,
    pub line: usize,
    /// In the file's coordinates. A node has one line of one point.
    pub lines: Vec<Vec<Point>>,
    pub polygons: Vec<Polygon>,
}

struct Feature {
    id: Id,
    kind: Kind,
    family: Option<Family>,
}

struct GraphNode {
    /// The index of its feature.
    feature: usize,
    is_exterior: bool,
    flow: PortFlow,
}

#[derive(Default)]
pub(crate) struct AdeFile {
    pub name: String,
    /// The first `srsName`.
    pub system: Option<String>,
    objects: Vec<Object>,
    features: Vec<Feature>,
    nodes: FxHashMap<Id, GraphNode>,
    /// Two nodes of different features, and whether the flow goes from the first to the second.
    links: Vec<([Id; 2], Ordering)>,
    /// Each with the indices of its features.
    networks: Vec<(Id, Vec<usize>)>,
    losses: Mutex<Losses>,
}

impl AdeFile {
    /// None if the file has no network.
    pub fn read(input: &Input, knowledge: &Knowledge) -> Result<Option<Self>, Error> {
        let name = input.name();
        input.xml(|xml| {
            let root = xml.root()?;
            let root = xml.complete(root, |tag| tag.local().starts_with("appearance"))?;
            Document::read(&root, &name, input.unread_files(), knowledge)
        })
    }

    pub fn object(&self, id: Id) -> &Object {
        &self.objects[id.0 as usize - 1]
    }

    pub fn objects(&self) -> impl Iterator<Item = &Object> {
        self.objects.iter()
    }

    pub fn note(&self, line: usize, loss: Loss) {
        self.losses
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .add(loss.in_file(&self.name).on_line(line));
    }

    pub fn warn(&self, warning: Diagnostic) {
        self.losses.lock().unwrap_or_else(PoisonError::into_inner).warn(warning.in_file(&self.name));
    }

    pub fn losses(&self) -> Losses {
        self.losses.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }
}

struct Document<'a> {
    file: AdeFile,
    by_gml_id: FxHashMap<&'a str, &'a XmlElement>,
    /// The features and the nodes that have been read, by their addresses.
    features: FxHashMap<*const XmlElement, usize>,
    nodes: FxHashMap<*const XmlElement, Id>,
    dimension: Option<usize>,
}

fn text<'a>(node: &'a XmlElement, property: &str) -> Option<&'a str> {
    node.child(property).map(|child| child.text.trim()).filter(|text| !text.is_empty())
}

impl<'a> Document<'a> {
    fn read(
        root: &'a XmlElement,
        name: &str,
        losses: Losses,
        knowledge: &Knowledge,
    ) -> Result<Option<AdeFile>, Fault> {
        let attribute = |name| root.descendants().find_map(|node| node.attribute(name));
        let mut document = Self {
            file: AdeFile {
                name: name.into(),
                system: attribute("srsName").map(String::from),
                losses: losses.into(),
                ..AdeFile::default()
            },
            by_gml_id: root.descendants().filter_map(|node| Some((node.id()?, node))).collect(),
            features: FxHashMap::default(),
            nodes: FxHashMap::default(),
            dimension: attribute("srsDimension").and_then(|text| text.parse().ok()),
        };
        let objects = || root.descendants().filter(|node| node.local().starts_with(char::is_uppercase));
        for node in objects() {
            document.feature(node, knowledge)?;
        }
        if document.features.is_empty() {
            return Ok(None);
        }
        for node in objects() {
            match node.local() {
                "InterFeatureLink" | "NetworkLink" | "InteriorFeatureLink" => document.link(node),
                "Network" => document.network(node),
                // The rest is geometry, media, materials and the like, which change no trace.
                _ => {}
            }
        }
        for member in root.children.iter().flat_map(|property| &property.children) {
            if member.local() != "Network"
                && member.local() != "Envelope"
                && !document.features.contains_key(&(member as _))
            {
                let loss = Loss::new(Fate::LeftOut, "city object", "it is no part of a network");
                document.file.note(member.line, loss.such_as(member.local()));
            }
        }
        Ok(Some(document.file))
    }

    /// What a property holds or links to.
    fn value(&self, property: &'a XmlElement) -> Option<&'a XmlElement> {
        let linked = || self.by_gml_id.get(property.href()?.rsplit('#').next()?).copied();
        property.children.first().or_else(linked)
    }

    fn values(&self, object: &'a XmlElement) -> Vec<&'a XmlElement> {
        object.children.iter().filter_map(|property| self.value(property)).collect()
    }

    fn add(&mut self, node: &XmlElement) -> Id {
        let external = node
            .child("externalReference")
            .filter(|link| text(link, "informationSystem") == Some(crate::ade::IFC));
        let global_id =
            external.and_then(|link| text(link.child("externalObject")?, "name")).map(String::from);
        self.file.objects.push(Object {
            class: node.local().into(),
            global_id: global_id.or_else(|| node.id().map(String::from)),
            name: text(node, "name").map(String::from),
            line: node.line,
            ..Object::default()
        });
        Id(self.file.objects.len() as u64)
    }

    fn feature(&mut self, node: &'a XmlElement, knowledge: &Knowledge) -> Result<(), Fault> {
        let graph = self.values(node).into_iter().find(|value| value.local() == "FeatureGraph");
        let has_graph = graph.is_some() && node.local() != "NetworkGraph";
        if !has_graph && !knowledge.ade_kinds.contains_key(&node.local().to_lowercase()) {
            return Ok(());
        }
        let words = [text(node, "function"), text(node, "class"), Some(node.local())];
        let words: Vec<_> =
            words.into_iter().flatten().map(|word| word.to_lowercase().replace([' ', '_'], "")).collect();
        let id = self.add(node);
        let feature = self.file.features.len();
        self.features.insert(node, feature);
        self.file.features.push(Feature {
            id,
            kind: words
                .iter()
                .find_map(|word| knowledge.ade_kinds.get(word).copied())
                .unwrap_or(Kind::Device),
            family: words.iter().find_map(|word| knowledge.ade_families.get(word).copied()),
        });
        // The levels of detail stand in their order, and the highest is taken.
        if let Some(geometry) = node.children.iter().rfind(|property| property.local().starts_with("lod")) {
            self.geometry(id, geometry)?;
        }
        for member in graph.map(|graph| self.values(graph)).unwrap_or_default() {
            if member.local() == "Node" {
                let port = self.add(member);
                self.geometry(port, member)?;
                self.nodes.insert(member, port);
                let is_exterior = text(member, "type") != Some("interior");
                self.file
                    .nodes
                    .insert(port, GraphNode { feature, is_exterior, flow: PortFlow::BothOrNeither });
            } else if member.local() == "InteriorFeatureLink" && self.file.object(id).polygons.is_empty() {
                self.geometry(id, member)?;
            }
        }
        Ok(())
    }

    fn geometry(&mut self, id: Id, within: &'a XmlElement) -> Result<(), Fault> {
        let linked: Vec<_> = within.children.iter().filter_map(|property| self.value(property)).collect();
        let object = &mut self.file.objects[id.0 as usize - 1];
        let roots = if within.local() == "Node" { linked } else { vec![within] };
        for part in roots.into_iter().flat_map(XmlElement::descendants) {
            match part.local() {
                "Point" | "LineString" | "LineStringSegment" => {
                    object.lines.push(positions(part, self.dimension)?)
                }
                "Polygon" | "PolygonPatch" | "Triangle" => {
                    let mut rings = Vec::new();
                    for ring in part.descendants().filter(|ring| ring.local() == "LinearRing") {
                        let mut points = positions(ring, self.dimension)?;
                        points.pop();
                        rings.push(points);
                    }
                    object.polygons.push(Polygon { rings });
                }
                // These only group the others.
                _ => {}
            }
        }
        Ok(())
    }

    fn link(&mut self, link: &'a XmlElement) {
        if text(link, "type") == Some("contains") {
            return self
                .file
                .note(link.line, Loss::new(Fate::LeftOut, "link", "to contain another carries no flow"));
        }
        let end = |stem: &str| {
            let property = link.children.iter().find(|property| property.local().starts_with(stem))?;
            self.nodes.get(&(self.value(property)? as _)).copied()
        };
        let [Some(start), Some(end)] = ["start", "end"].map(end) else {
            let loss = Loss::new(Fate::Lost, "link", "one of its ends is no node of a feature in this file");
            return self.file.note(link.line, loss.such_as(link.id().unwrap_or(link.local())));
        };
        let (ends, flow) = match text(link, "direction") {
            Some("+") => ([start, end], Ordering::Greater),
            Some("-") => ([end, start], Ordering::Greater),
            _ => ([start, end], Ordering::Equal),
        };
        if self.file.nodes[&start].feature != self.file.nodes[&end].feature {
            self.file.links.push((ends, flow));
        } else if flow == Ordering::Greater {
            for (end, flow) in ends.into_iter().zip([PortFlow::Inlet, PortFlow::Outlet]) {
                if let Some(node) = self.file.nodes.get_mut(&end).filter(|node| node.is_exterior) {
                    node.flow = flow;
                }
            }
        }
    }

    fn network(&mut self, network: &'a XmlElement) {
        let members =
            self.values(network).into_iter().filter_map(|value| self.features.get(&(value as _)).copied());
        let members: Vec<_> = members.collect();
        // One without a name only holds the others together.
        if !members.is_empty() && text(network, "name").is_some() {
            let id = self.add(network);
            self.file.networks.push((id, members));
        }
    }
}

impl Reader<'_> {
    pub(super) fn read_ade(&mut self, file: usize, ade: &AdeFile) {
        let first = self.graph.elements.len();
        for feature in &ade.features {
            self.add_element(Element::new(Key { file, id: feature.id }, feature.kind, feature.family));
        }
        for (&id, node) in ade.nodes.iter().filter(|(_, node)| node.is_exterior) {
            let port =
                Port { element: first + node.feature, flow: node.flow, is_earthing: false, is_open: true };
            self.ports.insert(Key { file, id }, port);
        }
        for &(ends, stated) in &ade.links {
            self.graph.port_connections += 1;
            for id in ends {
                if let Some(port) = self.ports.get_mut(&Key { file, id }) {
                    port.is_open = false;
                }
            }
            let [from, to] = ends.map(|id| &ade.nodes[&id]);
            let flow = stated.then(from.flow.cmp(&to.flow));
            self.connect([first + from.feature, first + to.feature], flow, Cause::Relationship);
        }
        for (id, members) in &ade.networks {
            for member in members {
                self.graph.elements[first + member].systems.push(self.graph.systems.len());
            }
            let name = ade.object(*id).name.as_deref().unwrap_or_default();
            let system = System {
                key: Key { file, id: *id },
                named_side: self.knowledge.side(name),
                medium: self.knowledge.medium(name),
            };
            self.graph.systems.push(system);
        }
    }
}
