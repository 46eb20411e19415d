//! The answer to a shut-off, in words, with what makes it unsafe.

use tenon_base::diagnostic::count;

use crate::{
    Network,
    answer::{Content, Reply},
    graph::{Family, Kind},
    isolation::Isolation,
};

impl Network {
    pub(crate) fn shutoff(&self, target: usize) -> Reply {
        let graph = &self.graph;
        let is_closable =
            |element: usize| graph.elements[element].kind == Kind::Controller && self.is_wanted(element);
        let isolation = graph.isolate(target, &Vec::from_iter(graph.all().map(is_closable)));
        let Isolation { needed, sources, .. } = &isolation;
        let is_cut_off = needed.is_empty() && sources.is_empty() && self.is_cut_off_already(target);
        let is_possible =
            is_cut_off || (!needed.is_empty() && sources.iter().all(|&source| source == target));
        let shut_down = if needed.is_empty() { &[][..] } else { sources };
        let lost = graph.lost(&[needed, shut_down].concat());
        let (terminals, rooms) = self.outage(&lost);
        let outage = format!(
            "That cuts off {} in {}.",
            count(terminals.len(), "terminal"),
            count(rooms.len(), "room")
        );
        let label = self.labels(&[target]);
        let mut message = match (needed.is_empty(), sources.is_empty()) {
            (true, true) if is_cut_off => {
                format!("{label} is isolated already: what is closed keeps every source from it.")
            }
            (true, true) => format!(
                "No known source feeds {label}, so no valve or switch can be told. Name a source with --source."
            ),
            (true, false) if !self.kinds.is_empty() => format!("No device of that kind can isolate {label}."),
            (true, false) => {
                format!("No valve or switch can isolate {label}: there is none between it and its source.")
            }
            (false, _) if is_possible => format!("To isolate {label}, {}. {outage}", self.steps(needed)),
            (false, _) => format!(
                "No valve or switch lies between {label} and {}. Shut that down, and {}. {outage}",
                self.labels(sources),
                self.steps(needed)
            ),
        };
        let mut cautions = self.cautions(&isolation);
        cautions.extend(self.starved_sources(&lost, needed));
        if !cautions.is_empty() {
            message += " The model's gaps may make this unsafe.";
        }
        let content = Content::Shutoff {
            section: self.entries(&isolation.section),
            possible: is_possible,
            valves: self.located(needed),
            sources: self.located(if is_possible { &[] } else { sources }),
            terminals,
            rooms,
        };
        Reply { message, content, cautions }
    }

    fn is_cut_off_already(&self, target: usize) -> bool {
        let connected = self.graph.reach([target], crate::graph::Way::Either, |_, link, _| link.carries());
        connected.iter().any(|&element| self.graph.elements[element].is_source)
    }

    /// To close a switch would turn it on.
    fn steps(&self, devices: &[usize]) -> String {
        let (switches, valves): (Vec<_>, Vec<_>) =
            devices.iter().partition(|&&device| self.is_switch(device));
        let mut steps = Vec::new();
        if !valves.is_empty() {
            steps.push(format!("close {}", self.labels(&valves)));
        }
        if !switches.is_empty() {
            steps.push(format!("switch off {}", self.labels(&switches)));
        }
        steps.join(", and ")
    }

    pub(crate) fn is_switch(&self, device: usize) -> bool {
        match self.graph.elements[device].family {
            Some(family) => family == Family::Switch,
            None => self.graph.links_of(device).any(|link| self.is_cable(link.other_end(device))),
        }
    }

    /// The gaps of the model that may make an isolation fail.
    fn cautions(&self, isolation: &Isolation) -> Vec<String> {
        let graph = &self.graph;
        let among = |elements: &[usize], is_meant: &dyn Fn(usize) -> bool| -> Vec<usize> {
            elements.iter().copied().filter(|&element| is_meant(element)).collect()
        };
        let has_open_end = |element: usize| graph.elements[element].has_open_end();
        let mut cautions = Vec::new();
        let open = among(&isolation.section, &has_open_end);
        if !open.is_empty() {
            cautions.push(format!(
                "The section has an open end at {}. Whatever is connected there is not in the model, and may still feed it.",
                self.some_labels(&open)
            ));
        }
        for &device in &isolation.spared {
            let open = among(&graph.behind_spared(isolation, device), &has_open_end);
            if !open.is_empty() {
                let step = self.steps(&[device]);
                cautions
                    .push(format!("If the open end at {} is a feed, also {step}.", self.some_labels(&open)));
            }
        }
        if !isolation.stores.is_empty() {
            cautions.push(format!(
                "{} lies in the section, and feeds it until it is empty.",
                self.some_labels(&isolation.stores)
            ));
        }
        let doubtful = among(&isolation.needed, &|device| graph.elements[device].has_doubtful_type);
        if !doubtful.is_empty() {
            cautions.push(format!(
                "By its type, {} isolates nothing. It is used all the same, as the file gives such a type to all of its kind.",
                self.some_labels(&doubtful)
            ));
        }
        let joined = among(&isolation.section, &|element| graph.links_of(element).any(|link| link.is_joined));
        if !joined.is_empty() {
            cautions.push(format!(
                "The connections of {} are inferred from where they are.",
                self.some_labels(&joined)
            ));
        }
        cautions
    }

    /// A word on the sources whose fuel, power or inflow ends.
    pub(crate) fn starved_sources(&self, lost: &[usize], closed: &[usize]) -> Option<String> {
        let graph = &self.graph;
        let gives_nothing = graph.marks(&[lost, closed].concat());
        let is_starved = |&source: &usize| {
            let mut inflows =
                graph.links_of(source).filter(|link| !link.is_two_way && link.ends[1] == source);
            !gives_nothing[source]
                && inflows.any(|link| gives_nothing[link.ends[0]] && !graph.elements[link.ends[0]].circulates)
        };
        let starved: Vec<_> = graph.sources().filter(is_starved).collect();
        (!starved.is_empty()).then(|| {
            format!("{} loses a supply too, and is taken to go on working.", self.some_labels(&starved))
        })
    }

    fn some_labels(&self, elements: &[usize]) -> String {
        const MOST_NAMED: usize = 3;
        match elements.split_at_checked(MOST_NAMED) {
            Some((named, rest @ [_, ..])) => format!("{} and {} more", self.labels(named), rest.len()),
            _ => self.labels(elements),
        }
    }
}
