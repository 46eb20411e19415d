//! The graph that a file states, in any version of IFC.

use std::{
    cmp::Ordering,
    collections::{BTreeMap, BTreeSet},
};

use rustc_hash::{FxHashMap, FxHashSet};
use tenon_compiler::diagnostic::{Fate, Loss};
use tenon_geometry::Point;
use tenon_ifc::common::{
    self, IfcDistributionElement, IfcElement, IfcPort, IfcProduct, IfcRelAssignsToGroup,
    IfcRelConnectsElements, IfcRelConnectsPortToElement, IfcRelConnectsPorts, IfcRelNests, IfcSystem,
    reference, references,
};
use tenon_scene::Scene;
use tenon_step::Id;

use crate::{
    graph::{Basis, Element, Graph, Kind, Link, Side, System},
    knowledge::Knowledge,
};

/// What a port does. The flow goes from the greater to the lesser.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum PortFlow {
    Inlet,
    BothOrNeither,
    Outlet,
}

#[derive(Clone, Copy)]
struct Port {
    element: Id,
    flow: PortFlow,
    is_open: bool,
}

/// Why two elements are connected.
#[derive(Clone, Copy, PartialEq)]
enum Cause {
    Relationship,
    CoincidingPorts,
}

/// None if the file has no network.
pub(crate) fn graph(scene: &Scene, knowledge: &Knowledge, join_within: Option<f64>) -> Option<Graph> {
    let ports = ports(scene);
    let graph =
        Graph { elements: elements(scene, knowledge, &ports), ports: ports.len(), ..Graph::default() };
    let mut reader = Reader { scene, ports, graph };
    reader.port_connections();
    if let Some(distance) = join_within {
        for ends in coinciding(scene, &reader.ports, distance) {
            reader.connect_ports(ends, None, Cause::CoincidingPorts);
        }
    }
    reader.element_connections();
    reader.open_ports();
    reader.systems(knowledge);
    let graph = reader.graph;
    (graph.ports > 0 || !graph.links.is_empty()).then_some(graph)
}

/// The ports that belong to an element.
fn ports(scene: &Scene) -> BTreeMap<Id, Port> {
    let attached = scene
        .get_all::<IfcRelConnectsPortToElement>()
        .map(|(_, relation)| (relation.related_element, relation.relating_port));
    let nested = scene
        .get_all::<IfcRelNests>()
        .map(|(_, relation)| (relation.relating_object, relation.related_objects));
    let mut ports = BTreeMap::new();
    for (element, members) in attached.chain(nested) {
        // The ports of a type object are patterns, and connect nothing.
        let Some(element) = reference(&element).filter(|&id| scene.is::<IfcElement>(id)) else { continue };
        for id in references(&members) {
            // An element may nest other things too.
            let Some(port) = scene.get::<IfcPort>(id) else { continue };
            let flow = match common::text(&port.flow_direction) {
                Some("SOURCE") => PortFlow::Outlet,
                Some("SINK") => PortFlow::Inlet,
                _ => PortFlow::BothOrNeither,
            };
            if ports.entry(id).or_insert(Port { element, flow, is_open: true }).element != element {
                scene.note(
                    id,
                    Loss::new(
                        Fate::Guessed,
                        "port owner",
                        "several elements have the port, and the first is taken",
                    ),
                );
            }
        }
    }
    ports
}

/// The distribution elements, and whatever else has a port.
fn elements(scene: &Scene, knowledge: &Knowledge, ports: &BTreeMap<Id, Port>) -> Vec<Element> {
    let mut ids: BTreeSet<_> = scene.all::<IfcDistributionElement>().collect();
    ids.extend(ports.values().map(|port| port.element));
    let element = |id| Element {
        id,
        // A device lets the flow pass and does nothing else, which is all that a port tells.
        kind: knowledge.kinds.of(scene, id).unwrap_or(Kind::Device),
        systems: Vec::new(),
        open_ports: 0,
        has_open_inlet: false,
        is_source: false,
        links: Vec::new(),
    };
    ids.into_iter().map(element).collect()
}

struct Reader<'a> {
    scene: &'a Scene,
    ports: BTreeMap<Id, Port>,
    graph: Graph,
}

impl Reader<'_> {
    fn port_connections(&mut self) {
        let scene = self.scene;
        for (id, connection) in scene.get_all::<IfcRelConnectsPorts>() {
            self.graph.port_connections += 1;
            let ends = [connection.relating_port, connection.related_port];
            let [Some(first), Some(second)] =
                ends.map(|end| reference(&end).filter(|port| self.ports.contains_key(port)))
            else {
                scene.note(
                    id,
                    Loss::new(Fate::Lost, "port connection", "one of its ends is no port of an element"),
                );
                continue;
            };
            let flow = self.ports[&first].flow;
            if flow == self.ports[&second].flow && flow != PortFlow::BothOrNeither {
                let reason = "two outlets or two inlets are connected, so neither is believed";
                scene.note(id, Loss::new(Fate::Guessed, "flow direction", reason));
            }
            let realizing = reference(&connection.realizing_element);
            let through = realizing.and_then(|element| self.graph.find(element));
            if realizing.is_some() && through.is_none() {
                let reason = "it is no element of a network, so the ports are connected directly";
                scene.note(id, Loss::new(Fate::LeftOut, "realizing element", reason));
            }
            self.connect_ports([first, second], through, Cause::Relationship);
        }
    }

    /// Connects the elements of two known ports, by way of the element `through` if there is one.
    fn connect_ports(&mut self, ends: [Id; 2], through: Option<usize>, cause: Cause) {
        let [first, second] = ends.map(|id| {
            let port = self.ports.get_mut(&id).expect("the port is known");
            port.is_open = false;
            *port
        });
        let flow = first.flow.cmp(&second.flow);
        let [from, to] = [first, second].map(|port| self.element_of(port));
        match through {
            Some(middle) => {
                self.connect([from, middle], flow, cause);
                self.connect([middle, to], flow, cause);
            }
            None => self.connect([from, to], flow, cause),
        }
    }

    fn element_of(&self, port: Port) -> usize {
        self.graph.find(port.element).expect("whatever has a port is an element")
    }

    /// `flow` is greater from the first end to the second, and equal where no direction is stated.
    fn connect(&mut self, [first, second]: [usize; 2], flow: Ordering, cause: Cause) {
        // A connection within one element changes no trace.
        if first == second {
            return;
        }
        let (ends, basis) = match flow {
            Ordering::Greater => ([first, second], Basis::Stated),
            Ordering::Less => ([second, first], Basis::Stated),
            Ordering::Equal => ([first, second], Basis::Unknown),
        };
        for end in ends {
            self.graph.elements[end].links.push(self.graph.links.len());
        }
        self.graph.links.push(Link {
            ends,
            basis,
            is_two_way: basis == Basis::Unknown,
            side: Side::Supply,
            is_joined: cause == Cause::CoincidingPorts,
        });
    }

    /// Connections without ports, between elements that no ports connect.
    fn element_connections(&mut self) {
        let pair = |[a, b]: [usize; 2]| [a.min(b), a.max(b)];
        let mut connected: FxHashSet<_> = self.graph.links.iter().map(|link| pair(link.ends)).collect();
        for (_, connection) in self.scene.get_all::<IfcRelConnectsElements>() {
            let ends = [connection.relating_element, connection.related_element];
            // The same relationship joins walls, and fixes a pipe to one. Neither carries a flow.
            if let [Some(first), Some(second)] = ends.map(|end| self.graph.find(reference(&end)?))
                && connected.insert(pair([first, second]))
            {
                self.connect([first, second], Ordering::Equal, Cause::Relationship);
            }
        }
    }

    fn open_ports(&mut self) {
        for &port in self.ports.values().filter(|port| port.is_open) {
            let index = self.element_of(port);
            let element = &mut self.graph.elements[index];
            element.open_ports += 1;
            element.has_open_inlet |= port.flow == PortFlow::Inlet;
        }
    }

    fn systems(&mut self, knowledge: &Knowledge) {
        let graph = &mut self.graph;
        let mut groups = BTreeMap::<_, BTreeSet<_>>::new();
        for (_, assignment) in self.scene.get_all::<IfcRelAssignsToGroup>() {
            let Some(group) = reference(&assignment.relating_group) else { continue };
            // A group may also hold ports, rooms and other groups, which no trace visits.
            for member in references(&assignment.related_objects).into_iter().filter_map(|id| graph.find(id))
            {
                groups.entry(group).or_default().insert(member);
            }
        }
        for (id, members) in groups {
            // Another kind of group says nothing of the flow.
            let Some(system) = self.scene.get::<IfcSystem>(id) else { continue };
            for member in members {
                graph.elements[member].systems.push(graph.systems.len());
            }
            let named_side =
                [system.name, system.object_type].into_iter().find_map(|name| knowledge.side(&name?));
            graph.systems.push(System { id, named_side });
        }
    }
}

/// Pairs of open ports of different elements, each port with the nearest that is left.
fn coinciding(scene: &Scene, ports: &BTreeMap<Id, Port>, distance: f64) -> Vec<[Id; 2]> {
    let mut open = Vec::new();
    for (&id, _) in ports.iter().filter(|(_, port)| port.is_open) {
        if scene.get::<IfcProduct>(id).is_some_and(|port| port.object_placement.is_some()) {
            open.push(id);
        } else {
            scene.note(
                id,
                Loss::new(Fate::LeftOut, "open port", "it has no placement, so it cannot be joined"),
            );
        }
    }
    // The ports without a partner so far, in cubic cells as wide as the distance.
    let mut waiting = FxHashMap::<_, Vec<(Id, Point)>>::default();
    let mut taken = FxHashSet::default();
    let mut pairs = Vec::new();
    for (id, point) in scene.origins(&open) {
        let cell = (point / distance).floor();
        let cells_around = (0..27).map(|index| {
            (cell + Point::from([index % 3, index / 3 % 3, index / 9].map(f64::from)) - 1.0).as_i64vec3()
        });
        let candidates =
            cells_around.filter_map(|cell| waiting.get(&cell)).flatten().filter(|(other, at)| {
                !taken.contains(other)
                    && at.distance(point) <= distance
                    && ports[other].element != ports[&id].element
            });
        match candidates.min_by_key(|(_, at)| at.distance(point).to_bits()) {
            Some(&(other, _)) => {
                taken.insert(other);
                pairs.push([other, id]);
            }
            None => waiting.entry(cell.as_i64vec3()).or_default().push((id, point)),
        }
    }
    pairs
}
