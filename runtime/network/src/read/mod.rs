//! The graph that some files state together.

pub(crate) mod ade;
mod ends;
pub(crate) mod ifc;
mod joining;

use std::{cmp::Ordering, collections::BTreeMap};

use rustc_hash::FxHashSet;

use crate::{
    files::{File, Files, Key},
    graph::{Basis, Element, Graph, Link, Side},
    knowledge::Knowledge,
    map::Map,
};

/// What a port does. The flow goes from the greater to the lesser.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum PortFlow {
    Inlet,
    BothOrNeither,
    Outlet,
}

#[derive(Clone, Copy)]
struct Port {
    element: usize,
    flow: PortFlow,
    is_earthing: bool,
    is_open: bool,
}

/// Why two elements are connected.
#[derive(Clone, Copy, PartialEq)]
enum Cause {
    Relationship,
    Coincidence,
}

struct Reader<'a> {
    files: &'a Files,
    knowledge: &'a Knowledge,
    ports: BTreeMap<Key, Port>,
    graph: Graph,
}

/// `join_within` is the distance in metres that the user gives for joining.
pub(crate) fn graph(files: &Files, map: &Map, knowledge: &Knowledge, join_within: Option<f64>) -> Graph {
    let mut reader = Reader { files, knowledge, ports: BTreeMap::new(), graph: Graph::default() };
    for (index, file) in files.with_networks().iter().enumerate() {
        match file {
            File::Ifc(scene) => reader.read_ifc(index, scene),
            File::Ade(ade) => reader.read_ade(index, ade),
        }
    }
    reader.join(map, join_within);
    let Reader { ports, mut graph, .. } = reader;
    graph.ports = ports.len();
    for port in ports.values().filter(|port| port.is_open) {
        let element = &mut graph.elements[port.element];
        element.open_ports += 1;
        element.has_open_inlet |= port.flow == PortFlow::Inlet && !port.is_earthing;
    }
    graph
}

impl Reader<'_> {
    fn add_element(&mut self, element: Element) -> usize {
        self.graph.elements.push(element);
        self.graph.elements.len() - 1
    }

    /// Connects the elements of two known ports, by way of the element `through` if there is one.
    fn connect_ports(&mut self, ends: [Key; 2], through: Option<usize>, cause: Cause) {
        let [first, second] = ends.map(|key| {
            let port = self.ports.get_mut(&key).expect("the port is known");
            port.is_open = false;
            *port
        });
        let flow = first.flow.cmp(&second.flow);
        let first_new = self.graph.links.len();
        match through {
            Some(middle) => {
                self.connect([first.element, middle], flow, cause);
                self.connect([middle, second.element], flow, cause);
            }
            None => self.connect([first.element, second.element], flow, cause),
        }
        if first.is_earthing || second.is_earthing {
            for link in &mut self.graph.links[first_new..] {
                link.side = Side::Earthing;
            }
        }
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
            is_joined: cause == Cause::Coincidence,
            feeds: true,
        });
    }

    /// Connects each pair that is not connected yet, with no direction.
    fn connect_once(&mut self, pairs: Vec<[usize; 2]>, cause: Cause) {
        let unordered = |[a, b]: [usize; 2]| [a.min(b), a.max(b)];
        let mut connected: FxHashSet<_> = self.graph.links.iter().map(|link| unordered(link.ends)).collect();
        for pair in pairs {
            if connected.insert(unordered(pair)) {
                self.connect(pair, Ordering::Equal, cause);
            }
        }
    }
}
