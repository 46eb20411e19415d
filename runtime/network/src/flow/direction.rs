//! The direction of the connections that state none.

use petgraph::{
    algo::dominators,
    graph::{DiGraph, NodeIndex},
};

use super::{arcs, node};
use crate::graph::{Basis, Graph, Kind, Link, Side, Way};

pub(super) fn infer(graph: &mut Graph) {
    orient_at_ends(graph);
    infer_side(graph, Side::Supply, Way::Downstream);
    infer_side(graph, Side::Return, Way::Upstream);
}

/// A supply leaves a source, and a return leaves a terminal and enters a source.
fn orient_at_ends(graph: &mut Graph) {
    for link in &mut graph.links {
        // The flow goes from the higher rank to the lower.
        let [first, second] = link.ends.map(|end| {
            let element = &graph.elements[end];
            match link.side {
                Side::Supply => i8::from(element.is_source),
                Side::Return => i8::from(element.kind == Kind::Terminal) - i8::from(element.is_source),
                Side::Earthing => 0,
            }
        });
        if first != second {
            orient(link, if first > second { link.ends[0] } else { link.ends[1] });
        }
    }
}

/// Makes a two-way link flow away from its end `upper`.
pub(super) fn orient(link: &mut Link, upper: usize) {
    if link.is_two_way {
        link.is_two_way = false;
        link.basis = Basis::Inferred;
        if link.ends[0] != upper {
            link.ends.reverse();
        }
    }
}

/// When a walk of a tree enters a node and when it leaves it. Its descendants lie between.
#[derive(Clone, Copy)]
struct Visit {
    entered: usize,
    left: usize,
}

impl Visit {
    fn encloses(self, other: Self) -> bool {
        self.entered < other.entered && other.left < self.left
    }
}

/// The visit of each node in a walk of the dominator tree. None for one that `root` does not reach.
fn dominator_visits(arcs: &DiGraph<(), ()>, root: NodeIndex) -> Vec<Option<Visit>> {
    let dominators = dominators::simple_fast(arcs, root);
    let mut children = vec![Vec::new(); arcs.node_count()];
    for node in arcs.node_indices() {
        if let Some(parent) = dominators.immediate_dominator(node) {
            children[parent.index()].push(node.index());
        }
    }
    let mut visits = vec![None::<Visit>; arcs.node_count()];
    let mut pending = vec![root.index()];
    let mut time = 0;
    // A node comes off the stack twice: before its children, and after them.
    while let Some(node) = pending.pop() {
        time += 1;
        if let Some(visit) = &mut visits[node] {
            visit.left = time;
        } else {
            visits[node] = Some(Visit { entered: time, left: time });
            pending.push(node);
            pending.extend(&children[node]);
        }
    }
    visits
}

/// If every way from the sources to one end leads through the other, the flow cannot go back. A ring stays two-way.
fn infer_side(graph: &mut Graph, side: Side, way: Way) {
    let is_undecided = |link: &Link| link.is_two_way && link.side == side;
    if !graph.links.iter().any(is_undecided) {
        return;
    }
    let mut arcs = arcs(graph, way, |link| link.side == side);
    let root = NodeIndex::new(0);
    for source in graph.sources() {
        arcs.add_edge(root, node(source), ());
    }
    let visits = dominator_visits(&arcs, root);
    for link in graph.links.iter_mut().filter(|link| is_undecided(link)) {
        // What no source reaches stays unknown.
        let [Some(first), Some(second)] = link.ends.map(|end| visits[node(end).index()]) else { continue };
        link.basis = Basis::Inferred;
        let [nearer, farther] = if first.encloses(second) {
            link.ends
        } else if second.encloses(first) {
            [link.ends[1], link.ends[0]]
        } else {
            continue;
        };
        orient(link, if way == Way::Downstream { nearer } else { farther });
    }
}
