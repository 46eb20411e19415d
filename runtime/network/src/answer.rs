//! What a question gives. Its fields are those of the JSON.

use serde::Serialize;
use tenon_ifc::common::{IfcRoot, IfcSpace};
use tenon_scene::Scene;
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

/// What identifies an instance of IFC to a user.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Thing {
    pub id: u64,
    pub global_id: Option<String>,
    pub class: String,
    pub name: Option<String>,
}

impl Thing {
    /// A room has its number as its name, and so its long name is added.
    pub fn of(scene: &Scene, id: Id) -> Self {
        let (global_id, name) =
            scene.get::<IfcRoot>(id).map(|root| (root.global_id, root.name)).unwrap_or_default();
        let long_name = scene.get::<IfcSpace>(id).and_then(|space| space.long_name);
        let mut names: Vec<_> =
            [name, long_name].into_iter().flatten().filter(|name| !name.is_empty()).collect();
        names.dedup();
        Self {
            id: id.0,
            global_id,
            class: scene.class(id).into(),
            name: (!names.is_empty()).then(|| names.join(" ")),
        }
    }

    /// What a sentence calls it.
    pub fn label(&self) -> String {
        match &self.name {
            Some(name) => name.replace(char::is_control, " "),
            None => format!("{} #{}", self.class, self.id),
        }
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
            Content::Summary(summary) => vec![("Sources", &summary.sources)],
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
