//! The direction in a circuit of which nothing is stated, from one side of its source to the other.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::direction::orient;
use crate::graph::{Graph, Side, Way};

/// Gives each source whose circuit it has oriented. Either way round gives the same service.
pub(super) fn orient_undirected(graph: &mut Graph, in_circuit: &[bool]) -> Vec<usize> {
    let mut oriented = Vec::new();
    for source in Vec::from_iter(graph.sources()) {
        let ends: Vec<_> = graph
            .links_of(source)
            .map(|link| link.other_end(source))
            .filter(|&end| in_circuit[end])
            .collect();
        let [first, last] = ends[..] else { continue };
        let members = graph.reach([first], Way::Either, |_, link, to| link.carries() && in_circuit[to]);
        let links = || members.iter().flat_map(|&member| graph.links_of(member));
        let has_other_source =
            links().flat_map(|link| link.ends).any(|end| end != source && graph.elements[end].is_source);
        let is_inside = |end: usize| in_circuit[end] || end == source;
        let inner = || links().filter(|link| link.ends.into_iter().all(is_inside));
        if first == last
            || has_other_source
            || !inner().all(|link| link.is_two_way && link.side == Side::Supply)
        {
            continue;
        }
        let neighbours = |node: usize| {
            graph.links_of(node).map(move |link| link.other_end(node)).filter(|&end| is_inside(end)).collect()
        };
        let places = numbered(neighbours, source, last);
        for link in graph.links.iter_mut().filter(|link| link.carries()) {
            let [Some(a), Some(b)] = link.ends.map(|end| places.get(&end)) else { continue };
            let is_last = link.ends.contains(&source) && link.ends.contains(&last);
            orient(link, if is_last { last } else { link.ends[usize::from(b < a)] });
        }
        oriented.push(source);
    }
    oriented
}

/// An st-numbering, after Tarjan (1986): each node but the two has a neighbour before it and one after it.
/// `start` and `end` are neighbours.
fn numbered(neighbours: impl Fn(usize) -> Vec<usize>, start: usize, end: usize) -> FxHashMap<usize, usize> {
    let mut order = vec![start];
    let mut found_at = FxHashMap::from_iter([(start, 0)]);
    let mut parents = FxHashMap::default();
    let mut pending = vec![(start, end)];
    while let Some((parent, node)) = pending.pop() {
        if let Entry::Vacant(entry) = found_at.entry(node) {
            entry.insert(order.len());
            order.push(node);
            parents.insert(node, parent);
            pending.extend(neighbours(node).into_iter().map(|next| (node, next)));
        }
    }
    // For each node, the earliest that its subtree has an edge to.
    let mut lowest: Vec<_> = order
        .iter()
        .map(|&node| neighbours(node).into_iter().map(|other| found_at[&other]).min().unwrap_or(0))
        .collect();
    for place in (1..order.len()).rev() {
        let parent = found_at[&parents[&order[place]]];
        lowest[parent] = lowest[parent].min(lowest[place]);
    }
    let mut line = vec![start, end];
    let mut is_after = vec![false; order.len()];
    for (place, &node) in order.iter().enumerate().skip(2) {
        let parent = parents[&node];
        let goes_after = is_after[lowest[place]];
        let beside = line.iter().position(|&other| other == parent).expect("a parent comes before its child");
        line.insert(beside + usize::from(goes_after), node);
        is_after[found_at[&parent]] = !goes_after;
    }
    line.into_iter().zip(0..).collect()
}
