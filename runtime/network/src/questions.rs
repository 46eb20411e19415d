//! The questions of a facility manager.

use indexmap::IndexSet;
use rayon::prelude::*;
use tenon_base::{Error, diagnostic::count};
use tenon_scene::Role;

use crate::{
    Network,
    answer::{Answer, Content, Directions, Entry, Location, Reply, Summary, SystemSize, Thing},
    files::Key,
    graph::{Basis, Kind, Way},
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

impl Question {
    /// As the command line and the JSON have it.
    fn name(&self) -> &'static str {
        match self {
            Self::Summary => "summary",
            Self::Upstream(_) => "upstream",
            Self::Downstream(_) => "downstream",
            Self::Sources(_) => "sources",
            Self::Ancestors(_) => "ancestors",
            Self::Disconnected(_) => "disconnected",
            Self::Route(..) => "route",
            Self::Shutoff(_) => "shutoff",
            Self::Locate(_) => "locate",
            Self::Within(_) => "within",
        }
    }

    /// The elements of the network that it names.
    fn subjects(&self) -> Vec<&String> {
        match self {
            Self::Summary | Self::Within(_) => Vec::new(),
            Self::Upstream(element)
            | Self::Downstream(element)
            | Self::Shutoff(element)
            | Self::Locate(element) => vec![element],
            Self::Sources(element) => element.iter().collect(),
            Self::Ancestors(elements) | Self::Disconnected(elements) => elements.iter().collect(),
            Self::Route(from, to) => vec![from, to],
        }
    }
}

impl Network {
    /// Answers a question. It fails where that names no element, or several.
    pub fn ask(&self, question: &Question) -> Result<Answer, Error> {
        if !matches!(question, Question::Locate(_) | Question::Within(_)) {
            self.require_connections()?;
        }
        let subjects = lookup::elements(&self.files, &self.graph, question.subjects())?;
        let Reply { mut message, content, cautions } = self.reply(question, &subjects)?;
        let needs_direction =
            !matches!(question, Question::Route(..) | Question::Locate(_) | Question::Shutoff(_));
        if needs_direction && subjects.iter().any(|&subject| self.has_link(subject, Basis::Unknown)) {
            message += " The direction of the flow is not known here; name a source with --source.";
        }
        let joined = self.graph.links.iter().filter(|link| link.is_joined);
        Ok(Answer {
            question: question.name(),
            message,
            subjects: self.entries(&subjects),
            content,
            joined: joined.map(|link| link.ends.map(|end| self.thing(end))).collect(),
            cautions,
        })
    }

    fn reply(&self, question: &Question, subjects: &[usize]) -> Result<Reply, Error> {
        let graph = &self.graph;
        let labels = self.labels(subjects);
        let listed = |mut elements: Vec<usize>, what: String| {
            elements.retain(|&element| self.is_wanted(element));
            let message = format!("{} {what}.", count(elements.len(), "element"));
            Reply::new(message, Content::Elements { elements: self.entries(&elements) })
        };
        Ok(match question {
            Question::Summary => self.summary(),
            Question::Upstream(_) => {
                listed(graph.trace(subjects[0], Way::Upstream), format!("upstream of {labels}"))
            }
            Question::Downstream(_) => {
                listed(graph.trace(subjects[0], Way::Downstream), format!("downstream of {labels}"))
            }
            Question::Sources(None) => listed(graph.sources().collect(), "where a flow starts".into()),
            Question::Sources(Some(_)) => {
                listed(graph.sources_of(subjects[0]), format!("where the flow to {labels} starts"))
            }
            Question::Ancestors(_) => listed(self.ancestors(subjects), format!("upstream of {labels} alike")),
            Question::Route(..) => {
                let route = graph.route(subjects[0], subjects[1]);
                if route.is_empty() {
                    Reply::new(
                        format!("{labels} are not connected."),
                        Content::Elements { elements: Vec::new() },
                    )
                } else {
                    listed(route, format!("on the way between {labels}"))
                }
            }
            Question::Disconnected(_) => self.disconnected(subjects, &labels),
            Question::Shutoff(_) => self.shutoff(subjects[0]),
            Question::Locate(_) => Reply::new(
                format!("Where {labels} is."),
                Content::Elements { elements: self.located(subjects) },
            ),
            Question::Within(wall) => self.within(wall)?,
        })
    }

    /// Whether a link of an element has its direction on this basis.
    fn has_link(&self, element: usize, basis: Basis) -> bool {
        self.graph.links_of(element).any(|link| link.basis == basis)
    }

    pub(crate) fn thing(&self, element: usize) -> Thing {
        self.files.thing(self.graph.elements[element].key)
    }

    /// Those of one name are told apart by their ids.
    pub(crate) fn labels(&self, elements: &[usize]) -> String {
        let mut by_label = indexmap::IndexMap::<_, Vec<_>>::new();
        for thing in elements.iter().map(|&element| self.thing(element)) {
            by_label.entry(thing.label()).or_default().push(format!("#{}", thing.id));
        }
        let label = |(name, ids): (String, Vec<_>)| {
            if ids.len() > 1 { format!("{name} ({})", ids.join(", ")) } else { name }
        };
        Vec::from_iter(by_label.into_iter().map(label)).join(" and ")
    }

    pub(crate) fn entries(&self, elements: &[usize]) -> Vec<Entry> {
        let entry = |&element: &usize| Entry {
            thing: self.thing(element),
            kind: self.graph.elements[element].kind,
            is_switch: self.is_switch(element),
            inferred: self.has_link(element, Basis::Inferred)
                || self.graph.links_of(element).any(|link| link.is_joined),
            location: None,
        };
        elements.par_iter().map(entry).collect()
    }

    /// Products of the architecture, each once.
    fn surroundings(&self, keys: impl IntoIterator<Item = Key>) -> Vec<Thing> {
        IndexSet::<Key>::from_iter(keys).into_iter().map(|key| self.files.thing(key)).collect()
    }

    pub(crate) fn located(&self, elements: &[usize]) -> Vec<Entry> {
        let locate = |(entry, &element): (Entry, &usize)| {
            let place = &self.places()[element];
            let location = Location {
                text: place.in_words(&self.files),
                building: self.surroundings(place.building).pop(),
                storey: self.surroundings(place.storey).pop(),
                rooms: self.surroundings(place.spaces.iter().copied()),
                part: place.part.clone(),
                within: self.surroundings(place.within.iter().copied()),
            };
            Entry { location: Some(location.into()), ..entry }
        };
        self.entries(elements).into_iter().zip(elements).map(locate).collect()
    }

    /// The terminals among some elements, and their rooms.
    pub(crate) fn outage(&self, elements: &[usize]) -> (Vec<Entry>, Vec<Thing>) {
        let terminals: Vec<_> = elements
            .iter()
            .copied()
            .filter(|&element| self.graph.elements[element].kind == Kind::Terminal)
            .collect();
        let rooms = terminals.iter().filter_map(|&terminal| self.places()[terminal].spaces.first().copied());
        (self.located(&terminals), self.surroundings(rooms))
    }

    fn summary(&self) -> Reply {
        let graph = &self.graph;
        let island_sizes = graph.islands();
        let with = |basis| graph.links.iter().filter(|link| link.basis == basis).count();
        let mut sizes = vec![0; graph.systems.len()];
        for &system in graph.elements.iter().flat_map(|element| &element.systems) {
            sizes[system] += 1;
        }
        let summary = Summary {
            elements: graph.elements.len(),
            ports: graph.ports,
            connections: graph.port_connections,
            open_ports: graph.elements.iter().map(|element| element.open_ports).sum(),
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
                .map(|(system, elements)| SystemSize { system: self.files.thing(system.key), elements })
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
        Reply::new(
            format!("{counts}. Directions: {stated} stated, {inferred} inferred, {unknown} unknown."),
            Content::Summary(summary),
        )
    }

    fn ancestors(&self, elements: &[usize]) -> Vec<usize> {
        let Some((&first, others)) = elements.split_first() else { return Vec::new() };
        let mut common = self.graph.trace(first, Way::Upstream);
        for &other in others {
            let is_above = self.graph.marks(&self.graph.trace(other, Way::Upstream));
            common.retain(|&element| is_above[element]);
        }
        common
    }

    fn disconnected(&self, closed: &[usize], labels: &str) -> Reply {
        let graph = &self.graph;
        let (mut elements, what) = if closed.is_empty() {
            let is_served = graph.served(&[]);
            let is_earthing = |element: usize| {
                !graph.elements[element].links.is_empty() && graph.links_of(element).next().is_none()
            };
            (
                graph.all().filter(|&element| !is_served[element] && !is_earthing(element)).collect(),
                "that no source feeds".into(),
            )
        } else {
            (graph.lost(closed), format!("without service while {labels} let nothing pass"))
        };
        let (terminals, rooms) = self.outage(&elements);
        let cautions = Vec::from_iter(self.starved_sources(&elements, closed));
        elements.retain(|&element| self.is_wanted(element));
        let message = format!("{} {what}.", count(elements.len(), "element"));
        Reply {
            message,
            content: Content::Outage { elements: self.entries(&elements), terminals, rooms },
            cautions,
        }
    }

    fn within(&self, name: &str) -> Result<Reply, Error> {
        let graph = &self.graph;
        let walls: Vec<_> =
            self.fabric().into_iter().filter(|(_, role)| *role != Role::Room).map(|(key, _)| key).collect();
        let wall = walls[lookup::among(&self.files, walls.iter().copied(), name, "wall, slab or roof")?];
        let scene = self.files.scene(wall.file).expect("only IFC has walls");
        let is_wall = |part: &Key| {
            part.file == wall.file
                && (part.id == wall.id || scene.ancestors(part.id).any(|whole| whole == wall.id))
        };
        let elements: Vec<_> = graph
            .all()
            .filter(|&element| self.places()[element].within.iter().any(is_wall) && self.is_wanted(element))
            .collect();
        let systems: IndexSet<_> =
            elements.iter().flat_map(|&element| &graph.elements[element].systems).collect();
        let systems: Vec<_> =
            systems.into_iter().map(|&system| self.files.thing(graph.systems[system].key)).collect();
        let wall = self.files.thing(wall);
        let message = format!(
            "Work on {} would touch {} and {}.",
            wall.label(),
            count(systems.len(), "system"),
            count(elements.len(), "element")
        );
        Ok(Reply::new(message, Content::Within { wall, systems, elements: self.entries(&elements) }))
    }
}
