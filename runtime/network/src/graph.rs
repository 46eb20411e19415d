//! Elements and their connections, and the traces through them. Elements, links and systems are named by their indices.

use std::collections::VecDeque;

use indexmap::IndexSet;
use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use crate::files::Key;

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

impl Kind {
    pub const ALL: [Self; 7] = [
        Self::Segment,
        Self::Fitting,
        Self::Controller,
        Self::Terminal,
        Self::Source,
        Self::Feeder,
        Self::Device,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Segment => "segment",
            Self::Fitting => "fitting",
            Self::Controller => "controller",
            Self::Terminal => "terminal",
            Self::Source => "source",
            Self::Feeder => "feeder",
            Self::Device => "device",
        }
    }
}

/// What an element is beyond its kind. `network.toml` says what follows from each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Family {
    Valve,
    Damper,
    Switch,
    Emitter,
    Heater,
    Unit,
}

impl Family {
    pub const ALL: [Self; 6] =
        [Self::Valve, Self::Damper, Self::Switch, Self::Emitter, Self::Heater, Self::Unit];

    pub fn name(self) -> &'static str {
        match self {
            Self::Valve => "valve",
            Self::Damper => "damper",
            Self::Switch => "switch",
            Self::Emitter => "emitter",
            Self::Heater => "heater",
            Self::Unit => "unit",
        }
    }
}

/// What a system carries, where that changes an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Medium {
    Earthing,
    /// Fuel or electricity.
    Energy,
}

/// The half of a circuit, or the earthing beside it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Supply,
    Return,
    Earthing,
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
    pub key: Key,
    pub kind: Kind,
    pub family: Option<Family>,
    /// Whether it is a controller only because all of its family have a type that isolates nothing.
    pub has_doubtful_type: bool,
    /// Whether its properties say that it is a conductor for earthing.
    pub is_earthing: bool,
    pub systems: Vec<usize>,
    pub open_ports: usize,
    /// Whether one of those takes the flow in.
    pub has_open_inlet: bool,
    pub is_source: bool,
    /// Whether it is the source of a closed circuit alone, and passes on to the rest what flows into it.
    pub passes_inflow: bool,
    /// Whether it serves only while the flow can go on from it to an outlet.
    pub circulates: bool,
    /// Whether the flow of a circuit ends here: at its source, or where the model ends.
    pub is_outlet: bool,
    /// Whether the user says that it lets nothing pass.
    pub is_closed: bool,
    pub links: Vec<usize>,
}

impl Element {
    pub fn new(key: Key, kind: Kind, family: Option<Family>) -> Self {
        Self {
            key,
            kind,
            family,
            has_doubtful_type: false,
            is_earthing: false,
            systems: Vec::new(),
            open_ports: 0,
            has_open_inlet: false,
            is_source: false,
            passes_inflow: false,
            circulates: false,
            is_outlet: false,
            is_closed: false,
            links: Vec::new(),
        }
    }

    /// Whether the flow neither starts nor ends here.
    pub fn is_passage(&self) -> bool {
        !self.is_source && self.kind != Kind::Terminal
    }

    /// Whether it goes on giving what it holds when its inflow ends, as a tank or a battery does.
    pub fn is_store(&self) -> bool {
        !self.is_source && matches!(self.kind, Kind::Feeder | Kind::Source)
    }

    /// Whether more may be connected to it than the model shows.
    pub fn has_open_end(&self) -> bool {
        let needs_two_links = matches!(self.kind, Kind::Segment | Kind::Controller);
        self.is_passage() && (self.open_ports > 0 || (needs_two_links && self.links.len() < 2))
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Link {
    /// Upstream first.
    pub ends: [usize; 2],
    pub basis: Basis,
    pub is_two_way: bool,
    pub side: Side,
    /// Whether it joins open ports or ends that coincide, and is in no file.
    pub is_joined: bool,
    /// False where a filling line enters a closed circuit, or the return of one enters a heater of drinking water.
    pub feeds: bool,
}

impl Link {
    pub fn other_end(&self, element: usize) -> usize {
        if element == self.ends[0] { self.ends[1] } else { self.ends[0] }
    }

    /// Whether water, air or a current goes through it.
    pub fn carries(&self) -> bool {
        self.side != Side::Earthing
    }

    /// The other end, if one can get there from `element` by going this way.
    pub fn beyond(&self, element: usize, way: Way) -> Option<usize> {
        let [upper, lower] = self.ends;
        let (other, way_there) =
            if element == upper { (lower, Way::Downstream) } else { (upper, Way::Upstream) };
        (self.is_two_way || way == Way::Either || way == way_there).then_some(other)
    }
}

pub(crate) struct System {
    pub key: Key,
    pub named_side: Option<Side>,
    pub medium: Option<Medium>,
}

#[derive(Default)]
pub(crate) struct Graph {
    /// In the order of their keys.
    pub elements: Vec<Element>,
    pub links: Vec<Link>,
    pub systems: Vec<System>,
    pub ports: usize,
    /// How many connections of ports the file states.
    pub port_connections: usize,
}

impl Graph {
    pub fn find(&self, key: Key) -> Option<usize> {
        self.elements.binary_search_by_key(&key, |element| element.key).ok()
    }

    /// The links of an element, but for its earthing.
    pub fn links_of(&self, element: usize) -> impl Iterator<Item = &Link> + Clone {
        self.elements[element].links.iter().map(|&link| &self.links[link]).filter(|link| link.carries())
    }

    /// Whether all systems of an element carry this, and it has some.
    pub fn carries_only(&self, element: usize, medium: Medium) -> bool {
        let systems = &self.elements[element].systems;
        !systems.is_empty() && systems.iter().all(|&system| self.systems[system].medium == Some(medium))
    }

    /// Whether a trace from `start` goes on through an element.
    fn lets_pass(&self, element: usize, start: usize) -> bool {
        element == start || !self.elements[element].is_closed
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
        // Most walks are short, and some callers make one for each element.
        let mut seen = FxHashSet::default();
        let mut pending = VecDeque::new();
        for start in starts {
            if seen.insert(start) {
                pending.push_back((start, None));
            }
        }
        let mut reached = Vec::new();
        while let Some((element, by)) = pending.pop_front() {
            reached.push((element, by));
            for &index in &self.elements[element].links {
                let link = &self.links[index];
                if let Some(next) = link.beyond(element, way)
                    && may_go(element, link, next)
                    && seen.insert(next)
                {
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
        let mut traced = IndexSet::new();
        for side in [Side::Supply, Side::Return, Side::Earthing] {
            traced.extend(
                self.reach([start], way, |from, link, _| link.side == side && self.lets_pass(from, start)),
            );
        }
        traced.into_iter().skip(1).collect()
    }

    /// A source that passes its inflow on is none for what lies outside its circuit.
    pub fn sources_of(&self, start: usize) -> Vec<usize> {
        let is_origin = |element: usize| {
            let element = &self.elements[element];
            element.is_source && (!element.passes_inflow || self.elements[start].circulates)
        };
        let mut above = self.reach([start], Way::Upstream, |from, link, _| {
            link.carries() && !is_origin(from) && self.lets_pass(from, start)
        });
        above.retain(|&element| is_origin(element) && self.lets_pass(element, start));
        above
    }

    /// By the fewest connections, whichever way they carry the flow.
    pub fn route(&self, from: usize, to: usize) -> Vec<usize> {
        let mut onward = vec![None; self.elements.len()];
        for (element, by) in self.walk([to], Way::Either, |through, _, _| self.lets_pass(through, to)) {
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
