//! Elements and their connections, and the traces through them. An element is its place in the graph.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};
use tenon_step::Id;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Kind {
    Segment,
    Fitting,
    Controller,
    Terminal,
    Source,
    Feeder,
    Device,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Supply,
    Return,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Basis {
    Stated,
    Inferred,
    Unknown,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Way {
    Upstream,
    Downstream,
    Either,
}

pub(crate) struct Element {
    pub id: Id,
    pub kind: Kind,
    pub systems: Vec<usize>,
    pub open_ports: usize,
    /// Whether one of those takes the flow in.
    pub has_open_inlet: bool,
    pub is_source: bool,
    pub links: Vec<usize>,
}

#[derive(Clone, Copy)]
pub(crate) struct Link {
    /// Upstream first.
    pub ends: [usize; 2],
    pub basis: Basis,
    pub is_two_way: bool,
    pub side: Side,
    pub is_joined: bool,
}

impl Link {
    /// The other end, if one can get there from `element` by going this way.
    pub fn beyond(&self, element: usize, way: Way) -> Option<usize> {
        let is_upper = self.ends[0] == element;
        (self.is_two_way || way == Way::Either || is_upper == (way == Way::Downstream))
            .then_some(self.ends[usize::from(is_upper)])
    }
}

pub(crate) struct System {
    pub id: Id,
    pub named_side: Option<Side>,
}

#[derive(Default)]
pub(crate) struct Graph {
    /// In the order of their ids.
    pub elements: Vec<Element>,
    pub links: Vec<Link>,
    pub systems: Vec<System>,
    pub ports: usize,
    /// How many connections of ports the file states.
    pub port_connections: usize,
}

/// What it takes to isolate an element.
pub(crate) enum Shutoff {
    Close(Vec<usize>),
    /// These sources reach it past no controller.
    Impossible(Vec<usize>),
}

impl Graph {
    pub fn find(&self, id: Id) -> Option<usize> {
        self.elements.binary_search_by_key(&id, |own| own.id).ok()
    }

    pub fn all(&self) -> std::ops::Range<usize> {
        0..self.elements.len()
    }

    pub fn sources(&self) -> impl Iterator<Item = usize> {
        self.all().filter(|&own| self.elements[own].is_source)
    }

    /// Nearest first, `starts` included, and each with the link that led to it.
    /// `may_go` is asked of each step: from an element, along a link, to an element.
    pub fn walk(
        &self,
        starts: impl IntoIterator<Item = usize>,
        way: Way,
        may_go: impl Fn(usize, &Link, usize) -> bool,
    ) -> Vec<(usize, Option<usize>)> {
        let (mut is_seen, mut found) = (vec![false; self.elements.len()], Vec::new());
        let mut pending: VecDeque<_> = starts
            .into_iter()
            .filter(|&own| !std::mem::replace(&mut is_seen[own], true))
            .map(|own| (own, None))
            .collect();
        while let Some((element, by)) = pending.pop_front() {
            found.push((element, by));
            for &place in &self.elements[element].links {
                let link = &self.links[place];
                if let Some(next) =
                    link.beyond(element, way).filter(|&next| !is_seen[next] && may_go(element, link, next))
                {
                    is_seen[next] = true;
                    pending.push_back((next, Some(place)));
                }
            }
        }
        found
    }

    pub fn reach(
        &self,
        starts: impl IntoIterator<Item = usize>,
        way: Way,
        may_go: impl Fn(usize, &Link, usize) -> bool,
    ) -> Vec<usize> {
        self.walk(starts, way, may_go).into_iter().map(|(own, _)| own).collect()
    }

    pub fn marks(&self, elements: &[usize]) -> Vec<bool> {
        let mut marks = vec![false; self.elements.len()];
        elements.iter().for_each(|&own| marks[own] = true);
        marks
    }

    /// Without `start`. A trace stays on its side of a circuit, so it ends at the terminals and the sources.
    pub fn trace(&self, start: usize, way: Way) -> Vec<usize> {
        let [supply, back] =
            [Side::Supply, Side::Return].map(|side| self.reach([start], way, |_, link, _| link.side == side));
        let is_supply = self.marks(&supply);
        supply.into_iter().skip(1).chain(back.into_iter().filter(|&own| !is_supply[own])).collect()
    }

    /// What the sources reach while `closed` lets nothing pass.
    pub fn fed(&self, closed: &[usize]) -> Vec<bool> {
        let is_closed = self.marks(closed);
        self.marks(&self.reach(self.sources(), Way::Downstream, |from, _, _| !is_closed[from]))
    }

    /// What the sources reach, and would not with these closed.
    pub fn lost(&self, closed: &[usize]) -> Vec<usize> {
        let (before, after) = (self.fed(&[]), self.fed(closed));
        self.all().filter(|&own| before[own] && !after[own]).collect()
    }

    pub fn sources_of(&self, element: usize) -> Vec<usize> {
        let above = self.reach([element], Way::Upstream, |from, _, _| !self.elements[from].is_source);
        above.into_iter().filter(|&own| self.elements[own].is_source).collect()
    }

    /// The nearest controller on each feed. Any other choice cuts off all that this one does.
    pub fn shutoff(&self, element: usize) -> Shutoff {
        let is_stop = |own: usize| own != element && self.elements[own].kind == Kind::Controller;
        let above = self
            .reach([element], Way::Upstream, |from, _, _| !is_stop(from) && !self.elements[from].is_source);
        let (stops, between): (Vec<_>, Vec<_>) = above.into_iter().partition(|&own| is_stop(own));
        let sources: Vec<_> = between.into_iter().filter(|&own| self.elements[own].is_source).collect();
        if !sources.is_empty() {
            return Shutoff::Impossible(sources);
        }
        // A controller on a branch of a ring is only fed through the others.
        let is_fed = self.fed(&stops);
        Shutoff::Close(stops.into_iter().filter(|&own| is_fed[own]).collect())
    }

    /// By the fewest connections, whichever way they carry the flow.
    pub fn route(&self, from: usize, to: usize) -> Vec<usize> {
        let mut onward = vec![None; self.elements.len()];
        for (element, by) in self.walk([to], Way::Either, |_, _, _| true) {
            onward[element] = by.and_then(|own| self.links[own].beyond(element, Way::Either));
        }
        let is_reached = from == to || onward[from].is_some();
        std::iter::successors(is_reached.then_some(from), |&own| onward[own]).collect()
    }

    /// The sizes of the parts that do not hang together, largest first.
    pub fn islands(&self) -> Vec<usize> {
        let mut parts = petgraph::unionfind::UnionFind::new(self.elements.len());
        self.links.iter().for_each(|link| _ = parts.union(link.ends[0], link.ends[1]));
        let mut labels = parts.into_labeling();
        labels.sort_unstable();
        let mut sizes: Vec<_> = labels.chunk_by(|a, b| a == b).map(<[_]>::len).collect();
        sizes.sort_unstable_by(|a, b| b.cmp(a));
        sizes
    }
}
