//! Where the flow starts.

use rustc_hash::FxHashSet;

use super::{Guesses, circuits::may_be_crossing, direction::orient, stated, strong_parts};
use crate::graph::{Basis, Element, Family, Graph, Kind, Medium, Way};

pub(super) fn mark_known(graph: &mut Graph, named: &[usize]) {
    let receivers: Vec<_> = stated(graph).map(|[_, to]| to).collect();
    let has_inflow = graph.marks(&receivers);
    for (element, has_inflow) in graph.elements.iter_mut().zip(has_inflow) {
        element.is_source = element.kind == Kind::Source || (element.kind == Kind::Feeder && !has_inflow);
    }
    for unit in Vec::from_iter(graph.sources().filter(|&source| is_heated_by_another(graph, source))) {
        let element = &mut graph.elements[unit];
        element.is_source = false;
        element.kind = Kind::Terminal;
        element.family = Some(Family::Emitter);
    }
    for &source in named {
        graph.elements[source].is_source = true;
    }
}

/// A fan coil has the entity of an air handler or a heat pump, and is told from those by a boiler or a chiller before it.
fn is_heated_by_another(graph: &Graph, unit: usize) -> bool {
    let is_unit = |element: usize| graph.elements[element].family == Some(Family::Unit);
    if !is_unit(unit) || graph.links_of(unit).count() != 2 {
        return false;
    }
    let above = graph.reach([unit], Way::Upstream, |from, link, _| {
        link.carries() && !link.is_two_way && (from == unit || graph.elements[from].is_passage())
    });
    above.into_iter().any(|element| graph.elements[element].is_source && !is_unit(element))
}

/// A part that nothing flows into is fed from outside, unless something that is more surely a source feeds what it leads to.
pub(super) fn guess(graph: &mut Graph, named: &[usize], in_circuit: &[bool]) -> Guesses {
    let mut guesses = Guesses::default();
    guesses.contradictions.extend(graph.all().filter(|&element| is_dead_point(graph, element)));
    let has_named_source =
        graph.marks(&graph.reach(named.iter().copied(), Way::Either, |_, link, _| link.carries()));
    let mut candidates: Vec<_> = parts(graph).iter().flat_map(|part| entrances(graph, part)).collect();
    candidates.retain(|&candidate| !graph.elements[candidate].is_source);
    candidates.sort_unstable();
    let (likely, unlikely): (Vec<_>, Vec<_>) =
        candidates.into_iter().partition(|&candidate| is_likely_source(graph, candidate));
    for rank in [likely, unlikely] {
        let is_fed = graph.marks(&graph.reach(graph.sources(), Way::Downstream, |_, link, _| link.carries()));
        let mut sources = Vec::new();
        for candidate in rank {
            let branch = Branch::from(graph, candidate, &is_fed);
            if branch.runs_against_the_flow(graph) {
                guesses.contradictions.push(candidate);
                branch.forget_directions(graph);
            } else if !branch.is_stub(graph, in_circuit, &is_fed) && !has_named_source[candidate] {
                sources.push(candidate);
            }
        }
        for &source in &sources {
            graph.elements[source].is_source = true;
        }
        guesses.sources.extend(sources);
    }
    guesses.contradictions.sort_unstable();
    guesses.contradictions.dedup();
    guesses
}

/// Whether the flow is stated to come from both sides of a pipe, a bend or a valve.
fn is_dead_point(graph: &Graph, index: usize) -> bool {
    let element = &graph.elements[index];
    matches!(element.kind, Kind::Segment | Kind::Fitting | Kind::Controller)
        && element.open_ports == 0
        && graph.links_of(index).count() == 2
        && graph.links_of(index).all(|link| !link.is_two_way && link.ends[1] == index)
}

/// A loose end may be where the mains come in. A cap hardly is, nor a point from which the flow goes to all sides.
fn is_likely_source(graph: &Graph, candidate: usize) -> bool {
    let element = &graph.elements[candidate];
    !matches!(element.kind, Kind::Fitting | Kind::Terminal) && !is_spring(graph, candidate)
}

fn is_spring(graph: &Graph, candidate: usize) -> bool {
    let element = &graph.elements[candidate];
    element.kind != Kind::Terminal && element.open_ports == 0 && graph.links_of(candidate).count() > 1
}

/// What a candidate for a source leads to, up to where it meets the flow of the sources that are known.
struct Branch {
    /// The candidate comes first.
    members: Vec<usize>,
    junctions: Vec<usize>,
}

impl Branch {
    fn from(graph: &Graph, candidate: usize, is_fed: &[bool]) -> Self {
        let is_junction = |element: usize| {
            element != candidate
                && is_fed[element]
                && graph.elements[element].is_passage()
                && (graph.links_of(element).count() > 2 || is_dead_point(graph, element))
        };
        let leads_on = |element: usize| graph.elements[element].is_passage() && !is_junction(element);
        let reached = graph.reach([candidate], Way::Downstream, |from, link, _| {
            link.carries() && (from == candidate || leads_on(from))
        });
        let (junctions, members) = reached.into_iter().partition(|&element| is_junction(element));
        Self { members, junctions }
    }

    fn runs_against_the_flow(&self, graph: &Graph) -> bool {
        // A busbar or a manifold has only outlets too, but more than two.
        let starts_in_a_pipe =
            is_spring(graph, self.members[0]) && graph.links_of(self.members[0]).count() == 2;
        self.junctions.iter().any(|&junction| starts_in_a_pipe || is_dead_point(graph, junction))
    }

    /// The mains have a valve where they come in, and feed more than a closed circuit.
    fn is_stub(&self, graph: &Graph, in_circuit: &[bool], is_fed: &[bool]) -> bool {
        if self.members[1..]
            .iter()
            .any(|&member| graph.elements[member].kind == Kind::Terminal && !is_fed[member])
        {
            return false;
        }
        let has_valve = self.members.iter().any(|&member| graph.elements[member].kind == Kind::Controller);
        let is_cap = graph.elements[self.members[0]].kind == Kind::Fitting
            && graph.elements[self.members[0]].open_ports == 0;
        self.junctions.iter().any(|&junction| in_circuit[junction] || !has_valve || is_cap)
    }

    /// They are then inferred from the sources.
    fn forget_directions(&self, graph: &mut Graph) {
        let passages = self.members[1..].iter().filter(|&&member| graph.elements[member].is_passage());
        let uppers: FxHashSet<_> = passages.chain(&self.members[..1]).copied().collect();
        for &upper in &uppers {
            for &index in &graph.elements[upper].links {
                let link = &mut graph.links[index];
                if link.carries() && link.ends[0] == upper {
                    link.basis = Basis::Unknown;
                    link.is_two_way = true;
                }
            }
        }
    }
}

/// A heater that water flows into passes that on. It stays the source of its closed circuit, if it has one.
pub(super) fn mark_heaters(
    graph: &mut Graph,
    named: &[usize],
    guessed: &mut Vec<usize>,
    in_circuit: &[bool],
) {
    let is_heater = |element: &Element| element.family == Some(Family::Heater);
    let heaters: Vec<_> = graph.sources().filter(|&source| is_heater(&graph.elements[source])).collect();
    for heater in heaters.into_iter().filter(|heater| !named.contains(heater)) {
        let sides = inflow_sides(graph, heater, in_circuit);
        // Where no direction is stated, another tank or heater may as well be fed by this one.
        let feeds = |origin: usize| {
            let element = &graph.elements[origin];
            let gives_flow = graph.links_of(origin).any(|link| !link.is_two_way && link.ends[0] == origin);
            let is_mains = guessed.contains(&origin)
                || named.contains(&origin)
                || (element.kind == Kind::Source && !is_heater(element));
            element.is_source && (gives_flow || is_mains)
        };
        let mut inflows: Vec<_> =
            sides.iter().filter(|(_, above)| above.iter().any(|&origin| feeds(origin))).collect();
        if inflows.is_empty() && sides.len() > 1 && named.is_empty() {
            // Water must come in on one side, and that is the only one with a loose end.
            let is_loose = |&element: &usize| graph.elements[element].has_open_end();
            let open: Vec<_> = sides.iter().filter(|(_, above)| above.iter().any(is_loose)).collect();
            if let [side] = open[..]
                && !side.1.iter().any(|&element| graph.elements[element].is_source)
            {
                let mains =
                    *side.1.iter().rfind(|element| is_loose(element)).expect("the side has a loose end");
                graph.elements[mains].is_source = true;
                guessed.push(mains);
                inflows.push(side);
            }
        }
        if inflows.is_empty() {
            continue;
        }
        for (link, above) in inflows {
            orient(&mut graph.links[*link], above[0]);
        }
        let has_circuit = graph.links_of(heater).any(|link| in_circuit[link.other_end(heater)]);
        graph.elements[heater].is_source = has_circuit;
        graph.elements[heater].passes_inflow = has_circuit;
    }
}

/// Each link by which water could come into a heater, with what lies above it, nearest first.
fn inflow_sides(graph: &Graph, heater: usize, in_circuit: &[bool]) -> Vec<(usize, Vec<usize>)> {
    let is_heated =
        graph.marks(&graph.reach([heater], Way::Downstream, |_, link, _| link.carries() && !link.is_two_way));
    // What comes back from a cylinder or a heat exchanger that it heats is its own water.
    let lets_through = |element: usize| {
        graph.elements[element].is_passage() && !(is_heated[element] && may_be_crossing(graph, element))
    };
    let mut sides = Vec::new();
    for &index in &graph.elements[heater].links {
        let link = &graph.links[index];
        let Some(neighbour) = link.beyond(heater, Way::Upstream) else { continue };
        if link.carries() && !in_circuit[neighbour] && !graph.carries_only(neighbour, Medium::Energy) {
            let above = graph.reach([neighbour], Way::Upstream, |from, link, to| {
                link.carries() && to != heater && lets_through(from)
            });
            sides.push((index, above));
        }
    }
    sides
}

/// Elements that can all reach one another with the flow.
struct Part {
    members: Vec<usize>,
    has_inflow: bool,
    has_outflow: bool,
}

/// Those that nothing flows into.
fn parts(graph: &Graph) -> Vec<Part> {
    let mut parts = Vec::new();
    let mut part_of = vec![0; graph.elements.len()];
    for members in strong_parts(graph) {
        for &member in &members {
            part_of[member] = parts.len();
        }
        parts.push(Part { members, has_inflow: false, has_outflow: false });
    }
    for link in graph.links.iter().filter(|link| link.carries()) {
        let [from, to] = link.ends.map(|end| part_of[end]);
        if from != to {
            parts[from].has_outflow = true;
            parts[to].has_inflow = true;
        }
    }
    parts.retain(|part| !part.has_inflow);
    parts
}

/// Where a part is fed: at its open inlets, or else at its loose ends if it is stated to give a flow.
fn entrances(graph: &Graph, part: &Part) -> Vec<usize> {
    let members_with = |is_wanted: fn(&Element) -> bool| -> Vec<usize> {
        part.members.iter().copied().filter(|&member| is_wanted(&graph.elements[member])).collect()
    };
    let inlets = members_with(|element| element.has_open_inlet && element.kind != Kind::Terminal);
    let inlets: Vec<_> = inlets.into_iter().filter(|&inlet| graph.links_of(inlet).next().is_some()).collect();
    if !inlets.is_empty() {
        return inlets;
    }
    if !part.has_outflow || !members_with(|element| element.is_source).is_empty() {
        return Vec::new();
    }
    let open_ends = members_with(|element| element.open_ports > 0);
    if !open_ends.is_empty() {
        return open_ends;
    }
    let dead_ends = members_with(|element| element.links.len() == 1);
    if !dead_ends.is_empty() {
        return dead_ends;
    }
    Vec::from_iter(part.members.iter().copied().min())
}
