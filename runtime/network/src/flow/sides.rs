//! Which connections are the return, and which the earthing.

use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;

use super::stated;
use crate::graph::{Basis, Family, Graph, Kind, Medium, Side, Way};

pub(super) fn mark_earthing(graph: &mut Graph) {
    let is_earthing: Vec<_> = graph
        .all()
        .map(|element| graph.elements[element].is_earthing || graph.carries_only(element, Medium::Earthing))
        .collect();
    for link in &mut graph.links {
        if link.ends.iter().any(|&end| is_earthing[end]) {
            link.side = Side::Earthing;
        }
    }
}

/// The return is what is named so, and what a terminal passes on to another system than it is fed by.
pub(super) fn mark_return(graph: &mut Graph) {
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
    let is_return =
        graph.marks(&graph.reach(seeds, Way::Downstream, |_, link, to| link.carries() && may_return(to)));
    set_return(graph, &is_return);
}

fn set_return(graph: &mut Graph, is_return: &[bool]) {
    for link in &mut graph.links {
        if link.carries() && link.ends.iter().any(|&end| is_return[end]) {
            link.side = Side::Return;
        }
    }
}

/// Where an emitter stands between two stretches of pipes that both lead to a source, one of them is the return.
/// Gives the emitters for which it had to choose.
pub(super) fn guess_return(graph: &mut Graph, in_circuit: &[bool]) -> Vec<usize> {
    let is_pipe = |element: usize| in_circuit[element] && graph.elements[element].is_passage();
    let mut stretches = UnionFind::new(graph.elements.len());
    for link in graph.links.iter().filter(|link| link.carries() && link.ends.into_iter().all(is_pipe)) {
        stretches.union(link.ends[0], link.ends[1]);
    }
    // Of the stretches that touch a source. None where nothing tells.
    let mut sides = FxHashMap::<usize, Option<Side>>::default();
    for source in graph.sources() {
        for link in graph.links_of(source).filter(|link| is_pipe(link.other_end(source))) {
            let side = sides.entry(stretches.find(link.other_end(source))).or_default();
            if link.side == Side::Return || (link.basis == Basis::Stated && link.ends[1] == source) {
                *side = Some(Side::Return);
            } else if link.basis == Basis::Stated {
                *side = Some(Side::Supply);
            }
        }
    }
    let mut chosen_for = Vec::new();
    let mut is_return = vec![false; graph.elements.len()];
    for emitter in graph.all().filter(|&element| graph.elements[element].family == Some(Family::Emitter)) {
        let [first, second] = graph.links_of(emitter).collect::<Vec<_>>()[..] else { continue };
        let mut pair = [first, second].map(|link| stretches.find(link.other_end(emitter)));
        let is_undirected = [first, second].iter().all(|link| link.is_two_way && link.side == Side::Supply);
        if !is_undirected || pair[0] == pair[1] || !pair.iter().all(|stretch| sides.contains_key(stretch)) {
            continue;
        }
        match pair.map(|stretch| sides[&stretch]) {
            [None, None] => chosen_for.push(emitter),
            [Some(first), Some(second)] if first == second => continue,
            [Some(Side::Return), _] | [_, Some(Side::Supply)] => pair.reverse(),
            _ => {}
        }
        sides.extend(pair.into_iter().zip([Some(Side::Supply), Some(Side::Return)]));
        is_return[pair[1]] = true;
    }
    let is_return: Vec<_> = graph.all().map(|element| is_return[stretches.find(element)]).collect();
    set_return(graph, &is_return);
    chosen_for
}
