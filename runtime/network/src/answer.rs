//! What a question gives. Its fields are those of the JSON.

use serde::Serialize;
use tenon_ifc::common::{Dataset, IfcRoot, IfcSpace, read};
use tenon_step::Id;

use crate::graph::Kind;

/// The answer to a [`Question`](crate::Question). It displays as text, and serializes as the command's JSON.
#[derive(Debug, Serialize)]
pub struct Answer {
    pub(crate) question: &'static str,
    /// The answer in one sentence.
    pub(crate) message: String,
    /// What was asked about.
    pub(crate) subjects: Vec<Entry>,
    #[serde(flatten)]
    pub(crate) content: Content,
    /// The pairs of elements whose open ports were joined.
    pub(crate) joined: Vec<[Thing; 2]>,
}

#[derive(Debug, Serialize)]
#[serde(untagged)]
pub(crate) enum Content {
    Summary(Summary),
    Elements {
        elements: Vec<Entry>,
    },
    Outage {
        elements: Vec<Entry>,
        terminals: Vec<Entry>,
        rooms: Vec<Thing>,
    },
    Shutoff {
        possible: bool,
        valves: Vec<Entry>,
        sources: Vec<Entry>,
        terminals: Vec<Entry>,
        rooms: Vec<Thing>,
    },
    Within {
        wall: Thing,
        systems: Vec<Thing>,
        elements: Vec<Entry>,
    },
}

#[derive(Debug, Serialize)]
pub(crate) struct Summary {
    pub elements: usize,
    pub ports: usize,
    pub connections: usize,
    pub open_ports: usize,
    pub islands: usize,
    pub island_sizes: Vec<usize>,
    pub directions: Directions,
    pub sources: Vec<Entry>,
    pub systems: Vec<SystemSize>,
}

#[derive(Debug, Serialize)]
pub(crate) struct Directions {
    pub stated: usize,
    pub inferred: usize,
    pub unknown: usize,
}

#[derive(Debug, Serialize)]
pub(crate) struct SystemSize {
    #[serde(flatten)]
    pub system: Thing,
    pub elements: usize,
}

/// An instance of IFC.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Thing {
    pub id: u64,
    pub global_id: Option<String>,
    pub class: String,
    pub name: Option<String>,
}

impl Thing {
    /// A room has its number as its name, and so its long name is added.
    pub fn of(file: &Dataset, id: Id) -> Self {
        let (global_id, name) =
            read::<IfcRoot>(file, id).map(|own| (own.global_id, own.name)).unwrap_or_default();
        let long_name =
            read::<IfcSpace>(file, id).and_then(|own| own.long_name).filter(|own| Some(own) != name.as_ref());
        let name = [name, long_name]
            .into_iter()
            .flatten()
            .filter(|own| !own.is_empty())
            .reduce(|a, b| format!("{a} {b}"));
        Self {
            id: id.0,
            global_id,
            class: file.store().get(id).map_or("", |own| own.layout().name()).into(),
            name,
        }
    }

    pub fn label(&self) -> String {
        self.name
            .as_ref()
            .map_or_else(|| format!("{} #{}", self.class, self.id), |own| own.replace(char::is_control, " "))
    }
}

/// An element of the network.
#[derive(Debug, Serialize)]
pub(crate) struct Entry {
    #[serde(flatten)]
    pub thing: Thing,
    pub kind: Kind,
    /// Whether one of its connections has a direction that the file does not state.
    pub inferred: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub location: Option<Box<Location>>,
}

#[derive(Debug, Serialize)]
pub(crate) struct Location {
    pub text: String,
    pub building: Option<Thing>,
    pub storey: Option<Thing>,
    pub rooms: Vec<Thing>,
    pub part: Option<String>,
    pub within: Vec<Thing>,
}

impl Answer {
    /// Its lists of elements, each with its heading.
    pub(crate) fn lists(&self) -> Vec<(&'static str, &[Entry])> {
        match &self.content {
            Content::Summary(own) => vec![("Sources", &own.sources)],
            Content::Elements { elements } | Content::Within { elements, .. } => vec![("Elements", elements)],
            Content::Outage { elements, terminals, .. } => {
                vec![("Elements", elements), ("Terminals without service", terminals)]
            }
            Content::Shutoff { valves, sources, terminals, .. } => vec![
                ("Close", valves),
                ("Fed directly by", sources),
                ("Terminals without service", terminals),
            ],
        }
    }

    pub(crate) fn rooms(&self) -> &[Thing] {
        if let Content::Outage { rooms, .. } | Content::Shutoff { rooms, .. } = &self.content {
            rooms
        } else {
            &[]
        }
    }
}
