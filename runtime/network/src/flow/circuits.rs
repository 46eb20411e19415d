//! Closed circuits, in which a terminal needs a way back to its source.

use super::{stated, strong_parts};
use crate::graph::{Family, Graph, Kind, Way};

/// For each element, whether it holds the water of a closed circuit. This needs no directions where there are emitters.
pub(super) fn members(graph: &Graph) -> Vec<bool> {
    let leads_back = graph
        .marks(&graph.reach(graph.sources(), Way::Upstream, |_, link, _| link.carries() && !link.is_two_way));
    let mut is_emitter: Vec<_> =
        graph.elements.iter().map(|element| element.family == Some(Family::Emitter)).collect();
    for [from, to] in stated(graph) {
        is_emitter[from] |= graph.elements[from].kind == Kind::Terminal && leads_back[to];
    }
    let is_inside = |element: usize| is_emitter[element] || graph.elements[element].is_passage();
    let has_source = graph.marks(&graph.reach(graph.sources(), Way::Either, |from, link, to| {
        link.carries() && is_inside(to) && (is_inside(from) || graph.elements[from].is_source)
    }));
    let emitters = graph.all().filter(|&element| is_emitter[element] && has_source[element]);
    graph.marks(&graph.reach(emitters, Way::Either, |_, link, to| link.carries() && is_inside(to)))
}

/// Once the directions are known.
pub(super) fn mark(graph: &mut Graph) {
    for part in strong_parts(graph) {
        let has_source = part.iter().any(|&member| graph.elements[member].is_source);
        let has_terminal = part.iter().any(|&member| graph.elements[member].kind == Kind::Terminal);
        if has_source && has_terminal {
            for member in part {
                let element = &mut graph.elements[member];
                element.circulates = true;
                element.is_outlet = element.is_source;
            }
        }
    }
    // The return of these leaves the model, as it does for district heating.
    let is_on_open_circuit = |&index: &usize| {
        let element = &graph.elements[index];
        let has_outflow = graph.links_of(index).any(|link| !link.is_two_way && link.ends[0] == index);
        element.family == Some(Family::Emitter) && !element.circulates && has_outflow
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
