//! The questions of a facility manager.

use indexmap::IndexSet;
use rayon::prelude::*;
use tenon_compiler::{Error, diagnostic::count};
use tenon_convert::__private::{Relations, Role};
use tenon_step::Id;

use crate::{
    Network,
    answer::{Answer, Content, Directions, Entry, Location, Summary, SystemSize, Thing},
    graph::{Basis, Kind, Shutoff, Way},
    lookup,
};

/// A question to a network. Elements are named by GlobalId, `#id` or name.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Question {
    /// Its systems, elements, open ports and islands.
    Summary,
    /// What the flow passes on its way to an element.
    Upstream(String),
    /// What it passes after an element.
    Downstream(String),
    /// The sources of an element, or all of them.
    Sources(Option<String>),
    /// What is upstream of all these elements, nearest to the first one first.
    Ancestors(Vec<String>),
    /// What loses service when these elements are closed. Without any, what no source feeds.
    Disconnected(Vec<String>),
    /// The shortest way from one element to another.
    Route(String, String),
    /// The valves or switches that isolate an element, and what loses service then.
    Shutoff(String),
    /// Where an element is.
    Locate(String),
    /// What lies in a wall or a slab, or passes through it.
    Within(String),
}

impl Network {
    /// Answers a question. It fails where that names no element, or several.
    pub fn ask(&self, question: &Question) -> Result<Answer, Error> {
        let (name, named): (_, Vec<&String>) = match question {
            Question::Summary => ("summary", Vec::new()),
            Question::Upstream(own) => ("upstream", vec![own]),
            Question::Downstream(own) => ("downstream", vec![own]),
            Question::Sources(own) => ("sources", own.iter().collect()),
            Question::Ancestors(own) => ("ancestors", own.iter().collect()),
            Question::Disconnected(own) => ("disconnected", own.iter().collect()),
            Question::Route(from, to) => ("route", vec![from, to]),
            Question::Shutoff(own) => ("shutoff", vec![own]),
            Question::Locate(own) => ("locate", vec![own]),
            Question::Within(_) => ("within", Vec::new()),
        };
        let subjects = named
            .into_iter()
            .map(|own| lookup::element(&self.file, &self.graph, own))
            .collect::<Result<Vec<_>, _>>()?;
        let (graph, labels) = (&self.graph, self.labels(&subjects));
        let listed = |elements: Vec<usize>, what: String| {
            (
                format!("{} {what}.", count(elements.len(), "element")),
                Content::Elements { elements: self.entries(&elements) },
            )
        };
        let (mut message, content) = match question {
            Question::Summary => self.summary(),
            Question::Upstream(_) => {
                listed(graph.trace(subjects[0], Way::Upstream), format!("upstream of {labels}"))
            }
            Question::Downstream(_) => {
                listed(graph.trace(subjects[0], Way::Downstream), format!("downstream of {labels}"))
            }
            Question::Sources(None) => listed(graph.sources().collect(), "where a flow starts".into()),
            Question::Sources(_) => {
                listed(graph.sources_of(subjects[0]), format!("where the flow to {labels} starts"))
            }
            Question::Ancestors(_) => {
                listed(self.ancestors(&subjects), format!("upstream of {labels} alike"))
            }
            Question::Route(..) => match graph.route(subjects[0], subjects[1]) {
                route if route.is_empty() => {
                    (format!("{labels} are not connected."), Content::Elements { elements: Vec::new() })
                }
                route => listed(route, format!("on the way between {labels}")),
            },
            Question::Disconnected(_) => self.disconnected(&subjects, &labels),
            Question::Shutoff(_) => self.shutoff(subjects[0], &labels),
            Question::Locate(_) => {
                (format!("Where {labels} is."), Content::Elements { elements: self.located(&subjects) })
            }
            Question::Within(wall) => self.within(wall)?,
        };
        let is_unknown = |&own: &usize| {
            graph.elements[own].links.iter().any(|&link| graph.links[link].basis == Basis::Unknown)
        };
        if !matches!(question, Question::Route(..) | Question::Locate(_) | Question::Shutoff(_))
            && subjects.iter().any(is_unknown)
        {
            message += " The direction of the flow is not known here; name a source with --source.";
        }
        let joined =
            graph.links.iter().filter(|own| own.is_joined).map(|link| link.ends.map(|own| self.thing(own)));
        Ok(Answer {
            question: name,
            message,
            subjects: self.entries(&subjects),
            content,
            joined: joined.collect(),
        })
    }

    pub(crate) fn thing(&self, element: usize) -> Thing {
        Thing::of(&self.file, self.graph.elements[element].id)
    }

    fn labels(&self, elements: &[usize]) -> String {
        Vec::from_iter(elements.iter().map(|&own| self.thing(own).label())).join(" and ")
    }

    fn entries(&self, elements: &[usize]) -> Vec<Entry> {
        let entry = |&place: &usize| {
            let element = &self.graph.elements[place];
            let inferred = element.links.iter().any(|&own| self.graph.links[own].basis == Basis::Inferred);
            Entry { thing: self.thing(place), kind: element.kind, inferred, location: None }
        };
        elements.par_iter().map(entry).collect()
    }

    fn places(&self, ids: impl IntoIterator<Item = Id>) -> Vec<Thing> {
        IndexSet::<Id>::from_iter(ids).into_iter().map(|id| Thing::of(self.building(), id)).collect()
    }

    fn located(&self, elements: &[usize]) -> Vec<Entry> {
        let locate = |(entry, &element): (Entry, &usize)| {
            let place = &self.site().places[element];
            let location = Location {
                text: place.in_words(self.building()),
                building: self.places(place.building).pop(),
                storey: self.places(place.storey).pop(),
                rooms: self.places(place.spaces.iter().copied()),
                part: place.part.clone(),
                within: self.places(place.holders.iter().copied()),
            };
            Entry { location: Some(location.into()), ..entry }
        };
        self.entries(elements).into_iter().zip(elements).map(locate).collect()
    }

    /// The terminals among some elements, and their rooms.
    fn outage(&self, elements: &[usize]) -> (Vec<Entry>, Vec<Thing>) {
        let terminals: Vec<_> =
            elements.iter().copied().filter(|&own| self.graph.elements[own].kind == Kind::Terminal).collect();
        (
            self.located(&terminals),
            self.places(terminals.iter().filter_map(|&own| self.site().places[own].spaces.first().copied())),
        )
    }

    fn summary(&self) -> (String, Content) {
        let (graph, island_sizes) = (&self.graph, self.graph.islands());
        let with = |basis| graph.links.iter().filter(|own| own.basis == basis).count();
        let mut sizes = vec![0; graph.systems.len()];
        graph.elements.iter().flat_map(|own| &own.systems).for_each(|&own| sizes[own] += 1);
        let summary = Summary {
            elements: graph.elements.len(),
            ports: graph.ports,
            connections: graph.port_connections,
            open_ports: graph.elements.iter().map(|own| own.open_ports).sum(),
            islands: island_sizes.len(),
            island_sizes,
            directions: Directions {
                stated: with(Basis::Stated),
                inferred: with(Basis::Inferred),
                unknown: with(Basis::Unknown),
            },
            sources: self.entries(&Vec::from_iter(graph.sources())),
            systems: graph
                .systems
                .iter()
                .zip(sizes)
                .map(|(own, elements)| SystemSize { system: Thing::of(&self.file, own.id), elements })
                .collect(),
        };
        let counts = [
            (summary.elements, "element"),
            (summary.connections, "port connection"),
            (summary.open_ports, "open port"),
            (summary.islands, "island"),
        ];
        let Directions { stated, inferred, unknown } = summary.directions;
        let counts = counts.map(|(number, noun)| count(number, noun)).join(", ");
        (
            format!("{counts}. Directions: {stated} stated, {inferred} inferred, {unknown} unknown."),
            Content::Summary(summary),
        )
    }

    fn ancestors(&self, elements: &[usize]) -> Vec<usize> {
        let traces = elements.iter().map(|&own| self.graph.trace(own, Way::Upstream));
        let common = traces.reduce(|mut common, other| {
            let is_shared = self.graph.marks(&other);
            common.retain(|&own| is_shared[own]);
            common
        });
        common.unwrap_or_default()
    }

    fn disconnected(&self, closed: &[usize], labels: &str) -> (String, Content) {
        let is_fed = self.graph.fed(&[]);
        let (elements, what) = match closed {
            [] => (self.graph.all().filter(|&own| !is_fed[own]).collect(), "that no source feeds".into()),
            _ => (self.graph.lost(closed), format!("without service while {labels} let nothing pass")),
        };
        let (terminals, rooms) = self.outage(&elements);
        (
            format!("{} {what}.", count(elements.len(), "element")),
            Content::Outage { elements: self.entries(&elements), terminals, rooms },
        )
    }

    fn shutoff(&self, element: usize, label: &str) -> (String, Content) {
        let (valves, sources) = match self.graph.shutoff(element) {
            Shutoff::Close(valves) => (valves, Vec::new()),
            Shutoff::Impossible(sources) => (Vec::new(), sources),
        };
        let (terminals, rooms) = self.outage(&self.graph.lost(&valves));
        let message = match (valves.len(), sources.len()) {
            (0, 0) => format!(
                "No known source feeds {label}, so no valve or switch can be told. Name a source with --source."
            ),
            (0, _) => {
                format!("No valve or switch can isolate {label}: there is none between it and its source.")
            }
            _ => format!(
                "To isolate {label}, close {}. That cuts off {} in {}.",
                self.labels(&valves),
                count(terminals.len(), "terminal"),
                count(rooms.len(), "room")
            ),
        };
        (
            message,
            Content::Shutoff {
                possible: !valves.is_empty(),
                valves: self.located(&valves),
                sources: self.located(&sources),
                terminals,
                rooms,
            },
        )
    }

    fn within(&self, name: &str) -> Result<(String, Content), Error> {
        let (file, graph, relations) = (self.building(), &self.graph, Relations::of(self.building()));
        let walls: Vec<_> = self
            .fabric(&relations)
            .into_iter()
            .filter(|(_, role)| *role != Role::Room)
            .map(|(id, _)| id)
            .collect();
        let wall = walls[lookup::among(file, walls.iter().copied(), name, "wall, slab or roof")?];
        let is_wall = |&holder: &Id| holder == wall || relations.holders(holder).any(|whole| whole == wall);
        let elements: Vec<_> =
            graph.all().filter(|&own| self.site().places[own].holders.iter().any(is_wall)).collect();
        let systems: IndexSet<_> = elements.iter().flat_map(|&own| &graph.elements[own].systems).collect();
        let (systems, wall): (Vec<_>, _) = (
            systems.into_iter().map(|&own| Thing::of(&self.file, graph.systems[own].id)).collect(),
            Thing::of(file, wall),
        );
        let message = format!(
            "Work on {} would touch {} and {}.",
            wall.label(),
            count(systems.len(), "system"),
            count(elements.len(), "element")
        );
        Ok((message, Content::Within { wall, systems, elements: self.entries(&elements) }))
    }
}
