//! Closed circuits, in which a terminal needs a way back to its source.

use petgraph::graph::{NodeIndex, UnGraph};
use rustc_hash::FxHashSet;

use super::{stated, strong_parts};
use crate::graph::{Family, Graph, Kind, Link, Way};

/// For each element, whether it is on the ring of a closed circuit. This needs no directions where there are emitters.
pub(super) fn members(graph: &Graph) -> Vec<bool> {
    let leads_back = graph
        .marks(&graph.reach(graph.sources(), Way::Upstream, |_, link, _| link.carries() && !link.is_two_way));
    let mut is_emitter: Vec<_> =
        graph.elements.iter().map(|element| element.family == Some(Family::Emitter)).collect();
    for [from, to] in stated(graph) {
        is_emitter[from] |= graph.elements[from].kind == Kind::Terminal && leads_back[to];
    }
    let is_inside = |element: usize| is_emitter[element] || graph.elements[element].is_passage();
    let is_bridge = bridges(graph, |element| is_inside(element) || graph.elements[element].is_source);
    let is_on_ring = |link: &Link| link.carries() && !is_bridge.contains(&link.ends);
    let has_source = graph
        .marks(&graph.reach(graph.sources(), Way::Either, |_, link, to| is_on_ring(link) && is_inside(to)));
    let emitters = graph.all().filter(|&element| is_emitter[element] && has_source[element]);
    graph.marks(&graph.reach(emitters, Way::Either, |_, link, to| is_on_ring(link) && is_inside(to)))
}

/// The ends of the links among some elements that are on no ring.
fn bridges(graph: &Graph, is_taken: impl Fn(usize) -> bool) -> FxHashSet<[usize; 2]> {
    let mut rings = UnGraph::<(), [usize; 2]>::default();
    for _ in graph.all() {
        rings.add_node(());
    }
    for link in graph.links.iter().filter(|link| link.carries() && link.ends.into_iter().all(&is_taken)) {
        rings.add_edge(NodeIndex::new(link.ends[0]), NodeIndex::new(link.ends[1]), link.ends);
    }
    petgraph::algo::bridges(&rings).map(|edge| *edge.weight()).collect()
}

/// Whether it has ports enough for two circuits. IFC does not say which of them belong together.
pub(super) fn may_be_crossing(graph: &Graph, index: usize) -> bool {
    let element = &graph.elements[index];
    let is_device = match element.family {
        Some(family) => family == Family::Emitter,
        None => matches!(element.kind, Kind::Device | Kind::Feeder | Kind::Source),
    };
    is_device && graph.links_of(index).count() > 3
}

/// Once the directions are known.
pub(super) fn mark(graph: &mut Graph) {
    for part in strong_parts(graph) {
        let has_source = part.iter().any(|&member| graph.elements[member].is_source);
        let has_terminal = part.iter().any(|&member| graph.elements[member].kind == Kind::Terminal);
        if has_source && has_terminal && part.len() > 1 {
            for member in part {
                let element = &mut graph.elements[member];
                element.circulates = true;
                element.is_outlet = element.is_source;
            }
        }
    }
    mark_open_circuits(graph);
    for link in &mut graph.links {
        let [from, to] = link.ends.map(|end| &graph.elements[end]);
        let is_filling = !link.is_two_way
            && !from.circulates
            && to.circulates
            && matches!(to.kind, Kind::Segment | Kind::Fitting | Kind::Controller);
        link.feeds = !(is_filling || from.circulates && to.passes_inflow);
    }
}

/// The flow from these terminals leaves the model: the return of district heating, extract air or waste water.
fn mark_open_circuits(graph: &mut Graph) {
    let is_on_open_circuit = |&index: &usize| {
        let element = &graph.elements[index];
        let has_outflow = graph.links_of(index).any(|link| !link.is_two_way && link.ends[0] == index);
        let needs_way_out =
            element.family == Some(Family::Emitter) || (element.kind == Kind::Terminal && element.is_source);
        needs_way_out && !element.circulates && has_outflow
    };
    let emitters: Vec<_> = graph.all().filter(is_on_open_circuit).collect();
    let mut ends = graph.reach(emitters.iter().copied(), Way::Downstream, |_, link, _| link.carries());
    ends.retain(|&end| graph.links_of(end).all(|link| link.beyond(end, Way::Downstream).is_none()));
    let has_way_out =
        graph.marks(&graph.reach(ends.iter().copied(), Way::Upstream, |_, link, _| link.carries()));
    for emitter in emitters {
        graph.elements[emitter].circulates = has_way_out[emitter];
    }
    for end in ends {
        graph.elements[end].is_outlet = true;
    }
}
