//! Works out the return side, the sources, and the direction of the connections that state none.

use petgraph::{
    algo::{dominators, kosaraju_scc},
    graph::{DiGraph, NodeIndex},
};

use crate::graph::{Basis, Graph, Kind, Link, Side, Way};

/// `named` are the sources that the user gives, which take the place of those that could be guessed.
pub(crate) fn work_out(graph: &mut Graph, named: &[usize]) {
    let has_inflow = graph.marks(&Vec::from_iter(
        graph.links.iter().filter(|own| own.basis == Basis::Stated).map(|own| own.ends[1]),
    ));
    for (element, has_inflow) in graph.elements.iter_mut().zip(has_inflow) {
        element.is_source = element.kind == Kind::Source || (element.kind == Kind::Feeder && !has_inflow);
    }
    named.iter().for_each(|&own| graph.elements[own].is_source = true);
    mark_return(graph);
    guess_sources(graph, named);
    for place in 0..graph.links.len() {
        let link = graph.links[place];
        // A supply leaves a source, and a return leaves a terminal and enters a source.
        let rank = |own: usize| match (link.side, &graph.elements[own]) {
            (Side::Supply, own) => i8::from(own.is_source),
            (Side::Return, own) => i8::from(own.kind == Kind::Terminal) - i8::from(own.is_source),
        };
        orient(&mut graph.links[place], rank(link.ends[0]) - rank(link.ends[1]));
    }
    infer(graph, Side::Supply, Way::Downstream);
    infer(graph, Side::Return, Way::Upstream);
}

/// `flow` is positive from the first end to the second, and zero for either way.
fn orient(link: &mut Link, flow: i8) {
    if link.is_two_way && flow != 0 {
        (link.is_two_way, link.basis) = (false, Basis::Inferred);
        link.ends.rotate_left(usize::from(flow < 0));
    }
}

/// The return is what is named so, and what a terminal passes on to another system than it is fed by.
fn mark_return(graph: &mut Graph) {
    let is_end = |own: usize| graph.elements[own].is_source || graph.elements[own].kind == Kind::Terminal;
    let is_terminal = |own: usize| graph.elements[own].kind == Kind::Terminal;
    let stated = || graph.links.iter().filter(|own| own.basis == Basis::Stated).map(|own| own.ends);
    let mut sides: Vec<_> = graph.systems.iter().map(|own| own.named_side).collect();
    let mut has_inlet = vec![false; graph.elements.len()];
    for [from, to] in stated().filter(|&[_, to]| is_terminal(to)) {
        has_inlet[to] = true;
        graph.elements[from]
            .systems
            .iter()
            .filter(|_| !is_end(from))
            .for_each(|&own| _ = sides[own].get_or_insert(Side::Supply));
    }
    let is_on =
        |own: usize, side| graph.elements[own].systems.iter().any(|&system| sides[system] == Some(side));
    let may_return = |own: usize| !is_end(own) && !is_on(own, Side::Supply);
    let outlets = stated()
        .filter(|&[from, to]| has_inlet[from] && !graph.elements[to].systems.is_empty())
        .map(|[_, to]| to);
    let seeds =
        graph.all().filter(|&own| is_on(own, Side::Return)).chain(outlets).filter(|&own| may_return(own));
    let is_return = graph.marks(&graph.reach(seeds, Way::Downstream, |_, _, to| may_return(to)));
    graph
        .links
        .iter_mut()
        .filter(|link| link.ends.iter().any(|&own| is_return[own]))
        .for_each(|link| link.side = Side::Return);
}

/// The arcs that a flow can take `way` along some links. Node 0 is spare, and each element is one higher.
fn arcs(graph: &Graph, way: Way, is_taken: impl Fn(&Link) -> bool) -> DiGraph<(), ()> {
    let mut arcs = DiGraph::new();
    (0..=graph.elements.len()).for_each(|_| _ = arcs.add_node(()));
    for link in graph.links.iter().filter(|own| is_taken(own)) {
        for (from, to) in link.ends.into_iter().filter_map(|from| Some((from, link.beyond(from, way)?))) {
            arcs.add_edge(node(from), node(to), ());
        }
    }
    arcs
}

fn node(element: usize) -> NodeIndex {
    NodeIndex::new(element + 1)
}

/// A part that nothing flows into is fed from outside: at its open inlet, or where it is stated to give a flow.
fn guess_sources(graph: &mut Graph, named: &[usize]) {
    let is_told = graph.marks(&graph.reach(named.iter().copied(), Way::Either, |_, _, _| true));
    let parts = kosaraju_scc(&arcs(graph, Way::Downstream, |_| true));
    let parts: Vec<Vec<_>> =
        parts.iter().map(|part| part.iter().filter_map(|own| own.index().checked_sub(1)).collect()).collect();
    let (mut part_of, mut inflow, mut outflow) =
        (vec![0; graph.elements.len()], vec![false; parts.len()], vec![false; parts.len()]);
    parts.iter().enumerate().for_each(|(place, part)| part.iter().for_each(|&own| part_of[own] = place));
    for [from, to] in
        graph.links.iter().map(|link| link.ends.map(|own| part_of[own])).filter(|[from, to]| from != to)
    {
        (outflow[from], inflow[to]) = (true, true);
    }
    for (place, part) in parts
        .iter()
        .enumerate()
        .filter(|(place, part)| !inflow[*place] && !part.iter().any(|&own| is_told[own]))
    {
        let elements = &graph.elements;
        let having = |is_wanted: &dyn Fn(usize) -> bool| {
            Some(Vec::from_iter(part.iter().copied().filter(|&own| is_wanted(own))))
                .filter(|own| !own.is_empty())
        };
        let inlets = having(&|own| {
            elements[own].has_open_inlet
                && elements[own].kind != Kind::Terminal
                && !elements[own].links.is_empty()
        });
        let is_guessed = outflow[place] && !part.iter().any(|&own| elements[own].is_source);
        let loose_ends = || {
            having(&|own| elements[own].open_ports > 0)
                .or_else(|| having(&|own| elements[own].links.len() == 1))
        };
        let guessed = || {
            is_guessed
                .then(|| loose_ends().unwrap_or_else(|| part.iter().copied().min().into_iter().collect()))
        };
        inlets.or_else(guessed).into_iter().flatten().for_each(|own| graph.elements[own].is_source = true);
    }
}

/// If every way from the sources to one end leads through the other, the flow cannot go back. A ring stays two-way.
fn infer(graph: &mut Graph, side: Side, way: Way) {
    if !graph.links.iter().any(|own| own.is_two_way && own.side == side) {
        return;
    }
    let (mut arcs, root) = (arcs(graph, way, |own| own.side == side), NodeIndex::new(0));
    graph.sources().for_each(|own| _ = arcs.add_edge(root, node(own), ()));
    let dominators = dominators::simple_fast(&arcs, root);
    let mut below = vec![Vec::new(); arcs.node_count()];
    arcs.node_indices().for_each(|own| {
        dominators
            .immediate_dominator(own)
            .into_iter()
            .for_each(|above| below[above.index()].push(own.index()))
    });
    // When each element is entered and left in a walk of the tree, so that its descendants lie between.
    let (mut spans, mut pending, mut time) = (vec![None::<[usize; 2]>; below.len()], vec![(0, false)], 0);
    while let Some((own, is_left)) = pending.pop() {
        time += 1;
        spans[own].get_or_insert([time; 2])[1] = time;
        pending.extend(
            (!is_left)
                .then_some((own, true))
                .into_iter()
                .chain(below[own].iter().filter(|_| !is_left).map(|&child| (child, false))),
        );
    }
    for link in graph.links.iter_mut().filter(|own| own.is_two_way && own.side == side) {
        if let [Some(first), Some(second)] = link.ends.map(|own| spans[own + 1]) {
            let holds =
                |outer: [usize; 2], inner: [usize; 2]| i8::from(outer[0] < inner[0] && inner[1] < outer[1]);
            link.basis = Basis::Inferred;
            orient(
                link,
                (holds(first, second) - holds(second, first)) * if way == Way::Downstream { 1 } else { -1 },
            );
        }
    }
}
