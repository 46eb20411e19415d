//! Elements and their connections, and the traces through them. Elements, links and systems are named by their indices.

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

/// The half of a circuit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Supply,
    Return,
}

/// How the direction of a link is known.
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
    /// Whether it joins open ports that coincide, and is not in the file.
    pub is_joined: bool,
}

impl Link {
    /// The other end, if one can get there from `element` by going this way.
    pub fn beyond(&self, element: usize, way: Way) -> Option<usize> {
        let [upper, lower] = self.ends;
        let (other, way_there) =
            if element == upper { (lower, Way::Downstream) } else { (upper, Way::Upstream) };
        (self.is_two_way || way == Way::Either || way == way_there).then_some(other)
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
        self.elements.binary_search_by_key(&id, |element| element.id).ok()
    }

    pub fn all(&self) -> std::ops::Range<usize> {
        0..self.elements.len()
    }

    pub fn sources(&self) -> impl Iterator<Item = usize> {
        self.all().filter(|&element| self.elements[element].is_source)
    }

    /// Nearest first, `starts` included, and each with the link that led to it.
    /// `may_go` is asked of each step: from an element, along a link, to an element.
    pub fn walk(
        &self,
        starts: impl IntoIterator<Item = usize>,
        way: Way,
        may_go: impl Fn(usize, &Link, usize) -> bool,
    ) -> Vec<(usize, Option<usize>)> {
        let mut is_seen = vec![false; self.elements.len()];
        let mut pending = VecDeque::new();
        for start in starts {
            if !is_seen[start] {
                is_seen[start] = true;
                pending.push_back((start, None));
            }
        }
        let mut reached = Vec::new();
        while let Some((element, by)) = pending.pop_front() {
            reached.push((element, by));
            for &index in &self.elements[element].links {
                let link = &self.links[index];
                if let Some(next) = link.beyond(element, way)
                    && !is_seen[next]
                    && may_go(element, link, next)
                {
                    is_seen[next] = true;
                    pending.push_back((next, Some(index)));
                }
            }
        }
        reached
    }

    /// The elements of a [`walk`](Self::walk).
    pub fn reach(
        &self,
        starts: impl IntoIterator<Item = usize>,
        way: Way,
        may_go: impl Fn(usize, &Link, usize) -> bool,
    ) -> Vec<usize> {
        self.walk(starts, way, may_go).into_iter().map(|(element, _)| element).collect()
    }

    /// For each element, whether it is among these.
    pub fn marks(&self, elements: &[usize]) -> Vec<bool> {
        let mut marks = vec![false; self.elements.len()];
        for &element in elements {
            marks[element] = true;
        }
        marks
    }

    /// Without `start`. A trace stays on its side of a circuit, so it ends at the terminals and the sources.
    pub fn trace(&self, start: usize, way: Way) -> Vec<usize> {
        let [supply, back] =
            [Side::Supply, Side::Return].map(|side| self.reach([start], way, |_, link, _| link.side == side));
        let is_supply = self.marks(&supply);
        supply.into_iter().skip(1).chain(back.into_iter().filter(|&element| !is_supply[element])).collect()
    }

    /// What the sources reach while `closed` lets nothing pass.
    pub fn fed(&self, closed: &[usize]) -> Vec<bool> {
        let is_closed = self.marks(closed);
        self.marks(&self.reach(self.sources(), Way::Downstream, |from, _, _| !is_closed[from]))
    }

    /// What the sources reach, and would not with these closed.
    pub fn lost(&self, closed: &[usize]) -> Vec<usize> {
        let (before, after) = (self.fed(&[]), self.fed(closed));
        self.all().filter(|&element| before[element] && !after[element]).collect()
    }

    pub fn sources_of(&self, start: usize) -> Vec<usize> {
        let above = self.reach([start], Way::Upstream, |from, _, _| !self.elements[from].is_source);
        above.into_iter().filter(|&element| self.elements[element].is_source).collect()
    }

    /// The nearest controller on each feed. Any other choice cuts off all that this one does.
    pub fn shutoff(&self, target: usize) -> Shutoff {
        let is_stop = |element: usize| element != target && self.elements[element].kind == Kind::Controller;
        let above = self
            .reach([target], Way::Upstream, |from, _, _| !is_stop(from) && !self.elements[from].is_source);
        let (stops, between): (Vec<_>, Vec<_>) = above.into_iter().partition(|&element| is_stop(element));
        let sources: Vec<_> =
            between.into_iter().filter(|&element| self.elements[element].is_source).collect();
        if !sources.is_empty() {
            return Shutoff::Impossible(sources);
        }
        // A controller on a branch of a ring is only fed through the others.
        let is_fed = self.fed(&stops);
        Shutoff::Close(stops.into_iter().filter(|&element| is_fed[element]).collect())
    }

    /// By the fewest connections, whichever way they carry the flow.
    pub fn route(&self, from: usize, to: usize) -> Vec<usize> {
        let mut onward = vec![None; self.elements.len()];
        for (element, by) in self.walk([to], Way::Either, |_, _, _| true) {
            onward[element] = by.and_then(|link| self.links[link].beyond(element, Way::Either));
        }
        let is_reached = from == to || onward[from].is_some();
        std::iter::successors(is_reached.then_some(from), |&element| onward[element]).collect()
    }

    /// The sizes of the parts that do not hang together, largest first.
    pub fn islands(&self) -> Vec<usize> {
        let mut parts = petgraph::unionfind::UnionFind::new(self.elements.len());
        for link in &self.links {
            parts.union(link.ends[0], link.ends[1]);
        }
        let mut labels = parts.into_labeling();
        labels.sort_unstable();
        let mut sizes: Vec<_> = labels.chunk_by(|a, b| a == b).map(<[_]>::len).collect();
        sizes.sort_unstable_by(|a, b| b.cmp(a));
        sizes
    }
}
