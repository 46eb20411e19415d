//! The graph that a file states, in any version of IFC.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::{FxHashMap, FxHashSet};
use tenon_convert::__private::Relations;
use tenon_geometry::Point;
use tenon_ifc::common::{self, *};
use tenon_step::{Any, Id};

use crate::{
    graph::{Basis, Element, Graph, Kind, Link, Side, System},
    knowledge::Knowledge,
};

#[derive(Clone, Copy)]
struct Port {
    element: Id,
    /// 1 for an outlet, -1 for an inlet, and 0 for both or neither.
    outflow: i8,
    is_open: bool,
}

fn one(value: &Option<Any>) -> Option<Id> {
    common::references(value).first().copied()
}

fn ports(file: &Dataset) -> BTreeMap<Id, Port> {
    let attached = read_all::<IfcRelConnectsPortToElement>(file)
        .map(|(_, own)| (own.related_element, own.relating_port));
    let nested = read_all::<IfcRelNests>(file).map(|(_, own)| (own.relating_object, own.related_objects));
    let mut ports = BTreeMap::new();
    for (element, members) in attached.chain(nested) {
        let Some(element) = one(&element).filter(|&own| file.cast::<IfcElement>(own).is_some()) else {
            continue;
        };
        for (id, port) in
            common::references(&members).into_iter().filter_map(|id| Some((id, read::<IfcPort>(file, id)?)))
        {
            let outflow = match common::text(&port.flow_direction) {
                Some("SOURCE") => 1,
                Some("SINK") => -1,
                _ => 0,
            };
            ports.entry(id).or_insert(Port { element, outflow, is_open: true });
        }
    }
    ports
}

/// None if the file has no network.
pub(crate) fn graph(file: &Dataset, knowledge: &Knowledge, join_within: Option<f64>) -> Option<Graph> {
    let (mut ports, relations) = (ports(file), Relations::of(file));
    let ids: BTreeSet<_> = file
        .all::<IfcDistributionElement>()
        .map(Id::from)
        .chain(ports.values().map(|own| own.element))
        .collect();
    let element = |id| {
        let kind = knowledge.kinds.of(file, &relations, id).unwrap_or(Kind::Device);
        Element {
            id,
            kind,
            systems: Vec::new(),
            open_ports: 0,
            has_open_inlet: false,
            is_source: false,
            links: Vec::new(),
        }
    };
    let mut graph =
        Graph { elements: ids.into_iter().map(element).collect(), ports: ports.len(), ..Graph::default() };
    for (_, own) in read_all::<IfcRelConnectsPorts>(file) {
        graph.port_connections += 1;
        if let Some(ends) = one(&own.relating_port).zip(one(&own.related_port)) {
            connect_ports(&mut graph, &mut ports, ends.into(), one(&own.realizing_element), false);
        }
    }
    for ends in join_within.map(|distance| coinciding(file, &ports, distance)).unwrap_or_default() {
        connect_ports(&mut graph, &mut ports, ends, None, true);
    }
    let mut known: FxHashSet<_> =
        graph.links.iter().flat_map(|own| [own.ends, [own.ends[1], own.ends[0]]]).collect();
    for (_, own) in read_all::<IfcRelConnectsElements>(file) {
        let [first, second] = [own.relating_element, own.related_element].map(|end| graph.find(one(&end)?));
        if let Some((a, b)) = first.zip(second).filter(|&(a, b)| known.insert([a, b]) && known.insert([b, a]))
        {
            connect(&mut graph, [a, b], 0, false);
        }
    }
    for port in ports.values().filter(|own| own.is_open) {
        let place = graph.find(port.element)?;
        graph.elements[place].open_ports += 1;
        graph.elements[place].has_open_inlet |= port.outflow < 0;
    }
    add_systems(&mut graph, file, knowledge);
    (graph.ports > 0 || !graph.links.is_empty()).then_some(graph)
}

/// `flow` is positive from the first end to the second, and zero where that is not stated.
fn connect(graph: &mut Graph, [first, second]: [usize; 2], flow: i8, is_joined: bool) {
    if first != second {
        let (ends, basis) = (
            if flow < 0 { [second, first] } else { [first, second] },
            if flow == 0 { Basis::Unknown } else { Basis::Stated },
        );
        ends.iter().for_each(|&own| graph.elements[own].links.push(graph.links.len()));
        graph.links.push(Link { ends, basis, is_two_way: flow == 0, side: Side::Supply, is_joined });
    }
}

/// Two outlets, or two inlets, contradict one another and so state nothing.
fn connect_ports(
    graph: &mut Graph,
    ports: &mut BTreeMap<Id, Port>,
    ends: [Id; 2],
    through: Option<Id>,
    is_joined: bool,
) {
    let [Some(first), Some(second)] = ends.map(|own| ports.get(&own).copied()) else { return };
    ends.iter().for_each(|own| _ = ports.entry(*own).and_modify(|own| own.is_open = false));
    let chain: Vec<_> = [Some(first.element), through, Some(second.element)]
        .into_iter()
        .filter_map(|own| graph.find(own?))
        .collect();
    chain
        .windows(2)
        .for_each(|pair| connect(graph, [pair[0], pair[1]], first.outflow - second.outflow, is_joined));
}

/// Pairs of open ports of different elements, each port with the nearest that is left.
fn coinciding(file: &Dataset, ports: &BTreeMap<Id, Port>, distance: f64) -> Vec<[Id; 2]> {
    let is_placed = |&id: &Id| read::<IfcProduct>(file, id).is_some_and(|own| own.object_placement.is_some());
    let open: Vec<_> =
        ports.iter().filter(|(_, own)| own.is_open).map(|(id, _)| *id).filter(is_placed).collect();
    let mut waiting = FxHashMap::<_, Vec<(Id, Point)>>::default();
    let (mut pairs, mut taken) = (Vec::new(), FxHashSet::default());
    for (id, point) in tenon_geometry::origins(file, &open) {
        let cell = (point / distance).floor();
        let around = (0..27).map(|own| {
            (cell + Point::from([own % 3, own / 3 % 3, own / 9].map(f64::from)) - 1.0).as_i64vec3()
        });
        let others = around.filter_map(|own| waiting.get(&own)).flatten();
        let near = others.filter(|(other, at)| {
            !taken.contains(other)
                && at.distance(point) <= distance
                && ports[other].element != ports[&id].element
        });
        match near.min_by_key(|(_, at)| at.distance(point).to_bits()).map(|(other, _)| *other) {
            Some(other) => pairs.extend(taken.insert(other).then_some([other, id])),
            None => waiting.entry(cell.as_i64vec3()).or_default().push((id, point)),
        }
    }
    pairs
}

fn add_systems(graph: &mut Graph, file: &Dataset, knowledge: &Knowledge) {
    let mut members = BTreeMap::<_, BTreeSet<_>>::new();
    for (_, own) in read_all::<IfcRelAssignsToGroup>(file) {
        if let Some(group) = one(&own.relating_group) {
            members.entry(group).or_default().extend(
                common::references(&own.related_objects).into_iter().filter_map(|own| graph.find(own)),
            );
        }
    }
    for (id, members) in members.into_iter().filter(|(_, members)| !members.is_empty()) {
        let Some(system) = read::<IfcSystem>(file, id) else { continue };
        members.into_iter().for_each(|own| graph.elements[own].systems.push(graph.systems.len()));
        graph.systems.push(System {
            id,
            named_side: [system.name, system.object_type].into_iter().find_map(|own| knowledge.side(&own?)),
        });
    }
}
