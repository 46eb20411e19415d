//! Works out the return side, the sources, and the direction of the connections that state none.

use petgraph::{
    algo::{dominators, kosaraju_scc},
    graph::{DiGraph, NodeIndex},
};

use crate::graph::{Basis, Element, Graph, Kind, Link, Side, Way};

/// Gives the sources that it had to guess.
///
/// `named` are the sources that the user gives, which take the place of those that could be guessed.
pub(crate) fn work_out(graph: &mut Graph, named: &[usize]) -> Vec<usize> {
    mark_sources(graph, named);
    mark_return(graph);
    let guessed = guess_sources(graph, named);
    orient_at_ends(graph);
    infer(graph, Side::Supply, Way::Downstream);
    infer(graph, Side::Return, Way::Upstream);
    guessed
}

/// The ends of the links whose direction the file states, upstream first.
fn stated(graph: &Graph) -> impl Iterator<Item = [usize; 2]> {
    graph.links.iter().filter(|link| link.basis == Basis::Stated).map(|link| link.ends)
}

fn mark_sources(graph: &mut Graph, named: &[usize]) {
    let receivers: Vec<_> = stated(graph).map(|[_, to]| to).collect();
    let has_inflow = graph.marks(&receivers);
    for (element, has_inflow) in graph.elements.iter_mut().zip(has_inflow) {
        element.is_source = element.kind == Kind::Source || (element.kind == Kind::Feeder && !has_inflow);
    }
    for &source in named {
        graph.elements[source].is_source = true;
    }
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
            }
        });
        if first != second {
            orient(link, if first > second { link.ends[0] } else { link.ends[1] });
        }
    }
}

/// Makes a two-way link flow away from its end `upper`.
fn orient(link: &mut Link, upper: usize) {
    if link.is_two_way {
        link.is_two_way = false;
        link.basis = Basis::Inferred;
        if link.ends[0] != upper {
            link.ends.reverse();
        }
    }
}

/// The return is what is named so, and what a terminal passes on to another system than it is fed by.
fn mark_return(graph: &mut Graph) {
    let elements = &graph.elements;
    let is_terminal = |element: usize| elements[element].kind == Kind::Terminal;
    let is_end = |element: usize| elements[element].is_source || is_terminal(element);
    let mut sides: Vec<_> = graph.systems.iter().map(|system| system.named_side).collect();
    let mut is_fed_terminal = vec![false; elements.len()];
    for [from, to] in stated(graph).filter(|&[_, to]| is_terminal(to)) {
        is_fed_terminal[to] = true;
        if !is_end(from) {
            for &system in &elements[from].systems {
                sides[system].get_or_insert(Side::Supply);
            }
        }
    }
    let is_on =
        |element: usize, side| elements[element].systems.iter().any(|&system| sides[system] == Some(side));
    let may_return = |element: usize| !is_end(element) && !is_on(element, Side::Supply);
    let named = graph.all().filter(|&element| is_on(element, Side::Return));
    let outlets = stated(graph)
        .filter(|&[from, to]| is_fed_terminal[from] && !elements[to].systems.is_empty())
        .map(|[_, to]| to);
    let seeds = named.chain(outlets).filter(|&element| may_return(element));
    let is_return = graph.marks(&graph.reach(seeds, Way::Downstream, |_, _, to| may_return(to)));
    for link in &mut graph.links {
        if link.ends.iter().any(|&end| is_return[end]) {
            link.side = Side::Return;
        }
    }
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

/// Elements that can all reach one another with the flow.
struct Part {
    members: Vec<usize>,
    has_inflow: bool,
    has_outflow: bool,
}

fn parts(graph: &Graph) -> Vec<Part> {
    let mut parts = Vec::new();
    let mut part_of = vec![0; graph.elements.len()];
    for nodes in kosaraju_scc(&arcs(graph, Way::Downstream, |_| true)) {
        // The spare node is no element.
        let members: Vec<_> = nodes.iter().filter_map(|node| node.index().checked_sub(1)).collect();
        for &member in &members {
            part_of[member] = parts.len();
        }
        parts.push(Part { members, has_inflow: false, has_outflow: false });
    }
    for link in &graph.links {
        let [from, to] = link.ends.map(|end| part_of[end]);
        if from != to {
            parts[from].has_outflow = true;
            parts[to].has_inflow = true;
        }
    }
    parts
}

/// A part that nothing flows into is fed from outside, unless it hangs together with a source that is named.
fn guess_sources(graph: &mut Graph, named: &[usize]) -> Vec<usize> {
    let has_named_source = graph.marks(&graph.reach(named.iter().copied(), Way::Either, |_, _, _| true));
    let mut guessed = Vec::new();
    for part in parts(graph) {
        if part.has_inflow || part.members.iter().any(|&member| has_named_source[member]) {
            continue;
        }
        for source in entrances(graph, &part) {
            if !graph.elements[source].is_source {
                graph.elements[source].is_source = true;
                guessed.push(source);
            }
        }
    }
    guessed
}

/// Where a part is fed: at its open inlets, or else at its loose ends if it is stated to give a flow.
fn entrances(graph: &Graph, part: &Part) -> Vec<usize> {
    let members_with = |is_wanted: fn(&Element) -> bool| -> Vec<usize> {
        part.members.iter().copied().filter(|&member| is_wanted(&graph.elements[member])).collect()
    };
    let inlets = members_with(|element| {
        element.has_open_inlet && element.kind != Kind::Terminal && !element.links.is_empty()
    });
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
fn infer(graph: &mut Graph, side: Side, way: Way) {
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
