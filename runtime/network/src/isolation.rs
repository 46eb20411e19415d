//! What isolates an element, and what loses service then. `runtime/store/sql` has the same for the database.

use crate::graph::{Graph, Way};

/// What it takes to isolate an element.
pub(crate) struct Isolation {
    /// What hangs together with it, up to the devices that can be closed. It comes first.
    pub section: Vec<usize>,
    /// The sources in the section, which no device can keep from it.
    pub sources: Vec<usize>,
    /// The tanks and batteries in the section that lie before it.
    pub stores: Vec<usize>,
    /// The devices on the edge of the section that have to be closed.
    pub needed: Vec<usize>,
    /// The others there, behind which there is no source.
    pub spared: Vec<usize>,
}

impl Graph {
    /// Water and air come from any side, so directions do not count.
    pub fn isolate(&self, target: usize, is_closable: &[bool]) -> Isolation {
        let is_edge =
            |element: usize| element != target && (is_closable[element] || self.elements[element].is_closed);
        let reached = self.reach([target], Way::Either, |from, link, _| link.carries() && !is_edge(from));
        let (mut edge, section): (Vec<_>, Vec<_>) =
            reached.into_iter().partition(|&element| is_edge(element));
        edge.retain(|&device| !self.elements[device].is_closed);
        let is_inside = self.marks(&section);
        let is_on_edge = self.marks(&edge);
        let outside_from = |starts: Vec<usize>, start: Option<usize>| {
            self.reach(starts, Way::Either, |from, link, to| {
                let stops = is_on_edge[from] || self.elements[from].is_closed;
                link.carries() && !is_inside[to] && (Some(from) == start || !stops)
            })
        };
        let (sources, mut outer_sources): (Vec<_>, Vec<_>) =
            self.sources().partition(|&source| is_inside[source]);
        let above = self.reach([target], Way::Upstream, |_, link, _| link.carries() && !link.is_two_way);
        let stores =
            above.into_iter().filter(|&element| element != target && self.elements[element].is_store());
        let (stores, outer_stores): (Vec<_>, Vec<_>) = stores.partition(|&store| is_inside[store]);
        outer_sources.extend(outer_stores);
        let is_fed = self.marks(&outside_from(outer_sources, None));
        // With the source inside, what a ring or a circuit holds is all that could come back.
        let leads_round = |device: usize| {
            !sources.is_empty()
                && outside_from(vec![device], Some(device))
                    .iter()
                    .any(|&other| other != device && is_on_edge[other])
        };
        let (needed, spared) = edge.iter().partition(|&&device| is_fed[device] || leads_round(device));
        Isolation { section, sources, stores, needed, spared }
    }

    /// What lies behind a device that an isolation spares, and so stays connected to the section.
    pub fn behind_spared(&self, isolation: &Isolation, device: usize) -> Vec<usize> {
        let is_barred = self.marks(&[&isolation.section[..], &isolation.needed[..]].concat());
        self.reach([device], Way::Either, |_, link, to| {
            link.carries() && !is_barred[to] && !self.elements[to].is_closed
        })
    }

    /// For each element, whether it has service while `closed` let nothing pass, beside those that are closed anyway.
    pub fn served(&self, closed: &[usize]) -> Vec<bool> {
        let elements = &self.elements;
        let is_named = self.marks(closed);
        let is_open = |element: usize| !is_named[element] && !elements[element].is_closed;
        let mut starts = Vec::new();
        for source in self.sources() {
            if !elements[source].passes_inflow {
                starts.push(source);
            } else if is_open(source) {
                let next = self.links_of(source).filter_map(|link| link.beyond(source, Way::Downstream));
                starts.extend(next.filter(|&element| elements[element].circulates));
            }
        }
        let is_fed =
            self.marks(&self.reach(starts, Way::Downstream, |from, link, _| {
                link.carries() && link.feeds && is_open(from)
            }));
        let outlets = self.all().filter(|&element| elements[element].is_outlet);
        let drains =
            self.marks(&self.reach(outlets, Way::Upstream, |from, link, _| link.carries() && is_open(from)));
        let has_service = |index: usize| {
            let element = &elements[index];
            (element.is_source || is_fed[index]) && (drains[index] || !element.circulates)
        };
        self.all().map(has_service).collect()
    }

    /// What has service, and would not with these closed.
    pub fn lost(&self, closed: &[usize]) -> Vec<usize> {
        let before = self.served(&[]);
        let after = self.served(closed);
        self.all().filter(|&element| before[element] && !after[element]).collect()
    }
}
