//! Works out what a file leaves unsaid of the flow: its sources, sides, directions and circuits.

mod circuits;
mod direction;
mod loops;
mod sides;
mod sources;

use petgraph::graph::{DiGraph, NodeIndex};

use crate::graph::{Basis, Graph, Kind, Link, Way};

/// The elements at which something had to be guessed.
#[derive(Default)]
pub(crate) struct Guesses {
    pub sources: Vec<usize>,
    /// Where the stated directions cannot all be right.
    pub contradictions: Vec<usize>,
    /// Emitters and sources of which nothing tells which side is the return.
    pub returns: Vec<usize>,
    /// Devices that may keep two circuits apart, such as a heat exchanger, and are taken to join them.
    pub crossings: Vec<usize>,
}

/// `named` are the sources that the user gives, which take the place of those that could be guessed.
pub(crate) fn work_out(graph: &mut Graph, named: &[usize]) -> Guesses {
    sides::mark_earthing(graph);
    sources::mark_known(graph, named);
    sides::mark_return(graph);
    let in_circuit = circuits::members(graph);
    let mut guesses = sources::guess(graph, named, &in_circuit);
    sources::mark_heaters(graph, named, &mut guesses.sources, &in_circuit);
    guesses.returns = sides::guess_return(graph, &in_circuit);
    guesses.returns.extend(loops::orient_undirected(graph, &in_circuit));
    direction::infer(graph);
    circuits::mark(graph);
    let is_unsure = |&index: &usize| {
        in_circuit[index] && graph.elements[index].kind == Kind::Terminal && !graph.elements[index].circulates
    };
    guesses.returns.extend(graph.all().filter(is_unsure));
    guesses.crossings = graph.all().filter(|&element| circuits::may_be_crossing(graph, element)).collect();
    guesses
}

/// The ends of the links whose direction the file states, upstream first.
fn stated(graph: &Graph) -> impl Iterator<Item = [usize; 2]> {
    graph.links.iter().filter(|link| link.basis == Basis::Stated && link.carries()).map(|link| link.ends)
}

/// The arcs that a flow can take `way` along some links. Node 0 is spare, and each element is one higher.
fn arcs(graph: &Graph, way: Way, is_taken: impl Fn(&Link) -> bool) -> DiGraph<(), ()> {
    let mut arcs = DiGraph::new();
    for _ in 0..=graph.elements.len() {
        arcs.add_node(());
    }
    for link in graph.links.iter().filter(|link| is_taken(link)) {
        for from in link.ends {
            if let Some(to) = link.beyond(from, way) {
                arcs.add_edge(node(from), node(to), ());
            }
        }
    }
    arcs
}

fn node(element: usize) -> NodeIndex {
    NodeIndex::new(element + 1)
}

/// The groups of elements that can all reach one another with the flow.
fn strong_parts(graph: &Graph) -> Vec<Vec<usize>> {
    let parts = petgraph::algo::kosaraju_scc(&arcs(graph, Way::Downstream, Link::carries));
    // The spare node is no element.
    parts.iter().map(|nodes| nodes.iter().filter_map(|node| node.index().checked_sub(1)).collect()).collect()
}
