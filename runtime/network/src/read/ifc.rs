//! The elements, ports and systems of a file in any version of IFC.

use std::collections::{BTreeMap, BTreeSet};

use tenon_base::{
    Diagnostic,
    diagnostic::{Fate, Loss},
};
use tenon_ifc::common::{
    self, IfcCableSegment, IfcCableSegmentType, IfcDistributionElement, IfcElement, IfcPort,
    IfcRelAssignsToGroup, IfcRelConnectsElements, IfcRelConnectsPortToElement, IfcRelConnectsPorts,
    IfcRelNests, IfcSystem, reference, references,
};
use tenon_scene::Scene;
use tenon_step::Id;

use super::{Cause, Port, PortFlow, Reader};
use crate::{
    codes,
    files::Key,
    graph::{Element, Family, Kind, Medium, System},
};

/// The first type of a valve in IFC, which some exporters write where none was chosen.
const DEFAULT_VALVE_TYPE: &str = "AIRRELEASE";

impl Reader<'_> {
    pub(super) fn read_ifc(&mut self, file: usize, scene: &Scene) {
        let owners = owners_of_ports(scene);
        let mut ids: BTreeSet<_> = scene.all::<IfcDistributionElement>().collect();
        ids.extend(owners.values().map(|(_, owner)| owner));
        let first = self.graph.elements.len();
        for id in ids {
            // A device lets the flow pass and does nothing else, which is all that a port tells.
            let kind = self.knowledge.kinds.of(scene, id).copied().unwrap_or(Kind::Device);
            let mut element =
                Element::new(Key { file, id }, kind, self.knowledge.families.of(scene, id).copied());
            element.is_earthing = is_cable(scene, id) && self.is_for_earthing(scene, id);
            self.add_element(element);
        }
        for (id, (port, owner)) in owners {
            let flow = match common::text(&port.flow_direction) {
                Some("SOURCE") => PortFlow::Outlet,
                Some("SINK") => PortFlow::Inlet,
                _ => PortFlow::BothOrNeither,
            };
            let medium = common::text(&port.system_type).and_then(|name| self.knowledge.medium(name));
            let element =
                self.graph.find(Key { file, id: owner }).expect("whatever has a port is an element");
            let is_earthing = medium == Some(Medium::Earthing);
            self.ports.insert(Key { file, id }, Port { element, flow, is_earthing, is_open: true });
        }
        self.port_connections(file, scene);
        self.element_connections(file, scene);
        self.systems(file, scene);
        for family in [Family::Valve, Family::Damper, Family::Switch] {
            self.distrust_types(scene, first, family);
        }
    }

    /// Each version of IFC has another name for the function of a conductor.
    fn is_for_earthing(&self, scene: &Scene, conductor: Id) -> bool {
        let mut functions = scene
            .properties(conductor)
            .into_iter()
            .filter(|(property, _)| property.name.ends_with("Function"));
        functions.any(|(_, function)| self.knowledge.medium(&function.to_string()) == Some(Medium::Earthing))
    }

    fn port_connections(&mut self, file: usize, scene: &Scene) {
        for (id, connection) in scene.get_all::<IfcRelConnectsPorts>() {
            self.graph.port_connections += 1;
            let ends = [connection.relating_port, connection.related_port].map(|end| reference(&end));
            let [Some(first), Some(second)] =
                ends.map(|end| end.map(|id| Key { file, id }).filter(|key| self.ports.contains_key(key)))
            else {
                scene.note(
                    id,
                    Loss::new(Fate::Lost, "port connection", "one of its ends is no port of an element"),
                );
                continue;
            };
            let realizing = reference(&connection.realizing_element);
            let through = realizing.and_then(|id| self.graph.find(Key { file, id }));
            if realizing.is_some() && through.is_none() {
                let reason = "it is no element of a network, so the ports are connected directly";
                scene.note(id, Loss::new(Fate::LeftOut, "realizing element", reason));
            }
            let [port, other] = [first, second].map(|key| self.ports[&key]);
            if port.element == other.element && through.is_none() {
                let owner = self.files.thing(self.graph.elements[port.element].key).label();
                let warning = Diagnostic::warning(
                    &codes::SELF_CONNECTION,
                    format!("{id} joins {owner} to itself"),
                )
                .with_help(
                    "the exporter may have given both ports to one element; a connection is then missing",
                )
                .with_loss(Loss::new(
                    Fate::LeftOut,
                    "port connection",
                    "it joins an element to itself",
                ));
                self.files.warn(Key { file, id }, warning);
                continue;
            }
            if port.flow == other.flow && port.flow != PortFlow::BothOrNeither {
                let reason = "two outlets or two inlets are connected, so neither is believed";
                let message = format!("the directions of the ports of {id} contradict each other");
                let warning = Diagnostic::warning(&codes::FLOW_DIRECTION, message);
                self.files.warn(
                    Key { file, id },
                    warning.with_loss(Loss::new(Fate::Guessed, "flow direction", reason)),
                );
            }
            self.connect_ports([first, second], through, Cause::Relationship);
        }
    }

    /// Connections without ports, between elements that no ports connect.
    fn element_connections(&mut self, file: usize, scene: &Scene) {
        let mut pairs = Vec::new();
        for (_, connection) in scene.get_all::<IfcRelConnectsElements>() {
            let ends = [connection.relating_element, connection.related_element];
            // The same relationship joins walls, and fixes a pipe to one. Neither carries a flow.
            if let [Some(first), Some(second)] =
                ends.map(|end| self.graph.find(Key { file, id: reference(&end)? }))
            {
                pairs.push([first, second]);
            }
        }
        self.connect_once(pairs, Cause::Relationship);
    }

    fn systems(&mut self, file: usize, scene: &Scene) {
        let graph = &mut self.graph;
        let mut groups = BTreeMap::<_, BTreeSet<_>>::new();
        for (_, assignment) in scene.get_all::<IfcRelAssignsToGroup>() {
            let Some(group) = reference(&assignment.relating_group) else { continue };
            // A group may also hold ports, rooms and other groups, which no trace visits.
            for member in references(&assignment.related_objects)
                .into_iter()
                .filter_map(|id| graph.find(Key { file, id }))
            {
                groups.entry(group).or_default().insert(member);
            }
        }
        for (id, members) in groups {
            // Another kind of group says nothing of the flow.
            let Some(system) = scene.get::<IfcSystem>(id) else { continue };
            for member in members {
                graph.elements[member].systems.push(graph.systems.len());
            }
            let names = || [&system.name, &system.object_type].into_iter().flatten();
            let medium = match common::text(&system.predefined_type) {
                None | Some("NOTDEFINED" | "USERDEFINED") => {
                    names().find_map(|name| self.knowledge.medium(name))
                }
                Some(stated) => self.knowledge.medium(stated),
            };
            let named_side = names().find_map(|name| self.knowledge.side(name));
            graph.systems.push(System { key: Key { file, id }, named_side, medium });
        }
    }

    /// Where no device of a family could be closed, their type is the exporter's default and not the designer's word.
    /// `first` is the file's first element.
    fn distrust_types(&mut self, scene: &Scene, first: usize, family: Family) {
        let elements = &mut self.graph.elements[first..];
        let mut devices: Vec<_> =
            elements.iter_mut().filter(|element| element.family == Some(family)).collect();
        if devices.iter().any(|device| device.kind != Kind::Device) {
            return;
        }
        let types: BTreeSet<_> = devices.iter().map(|device| scene.predefined_type(device.key.id)).collect();
        if types.len() > 1 || devices.len() == 1 {
            devices
                .retain(|device| scene.predefined_type(device.key.id).as_deref() == Some(DEFAULT_VALVE_TYPE));
        }
        for device in devices {
            device.kind = Kind::Controller;
            device.has_doubtful_type = true;
            let reason =
                "none of its kind has a type that isolates, so the types are taken as the exporter's default";
            scene.note(device.key.id, Loss::new(Fate::Guessed, "closable device", reason));
        }
    }
}

pub(crate) fn is_cable(scene: &Scene, element: Id) -> bool {
    scene.is::<IfcCableSegment>(element)
        || scene.types(element).iter().any(|&id| scene.is::<IfcCableSegmentType>(id))
}

/// The ports that belong to an element, each with that.
fn owners_of_ports(scene: &Scene) -> BTreeMap<Id, (IfcPort, Id)> {
    let attached = scene
        .get_all::<IfcRelConnectsPortToElement>()
        .map(|(_, relation)| (relation.related_element, relation.relating_port));
    let nested = scene
        .get_all::<IfcRelNests>()
        .map(|(_, relation)| (relation.relating_object, relation.related_objects));
    let mut owners = BTreeMap::new();
    for (element, members) in attached.chain(nested) {
        // The ports of a type object are patterns, and connect nothing.
        let Some(element) = reference(&element).filter(|&id| scene.is::<IfcElement>(id)) else { continue };
        for id in references(&members) {
            // An element may nest other things too.
            let Some(port) = scene.get::<IfcPort>(id) else { continue };
            let (_, owner) = owners.entry(id).or_insert((port, element));
            if *owner != element {
                let reason = "several elements have the port, and the first is taken";
                scene.note(id, Loss::new(Fate::Guessed, "port owner", reason));
            }
        }
    }
    owners
}
