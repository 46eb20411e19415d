//! What a question gives. Its fields are those of the JSON.

use serde::Serialize;

use crate::{files::Key, graph::Kind};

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
    /// The pairs of elements whose open ports or ends were joined.
    pub(crate) joined: Vec<[Thing; 2]>,
    /// The gaps of the model that make it unsafe, each as a sentence.
    pub(crate) cautions: Vec<String>,
}

/// The parts of an answer that depend on the question.
pub(crate) struct Reply {
    pub message: String,
    pub content: Content,
    pub cautions: Vec<String>,
}

impl Reply {
    pub fn new(message: String, content: Content) -> Self {
        Self { message, content, cautions: Vec::new() }
    }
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
        /// What is isolated with it.
        section: Vec<Entry>,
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

/// What identifies an instance of IFC or a feature of the ADE to a user.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Thing {
    #[serde(skip)]
    pub key: Key,
    pub id: u64,
    pub global_id: Option<String>,
    pub class: String,
    pub name: Option<String>,
    /// Only where the network has several.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub file: Option<String>,
}

impl Thing {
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
    #[serde(skip)]
    pub is_switch: bool,
    /// Whether the file does not state one of its connections, or the direction of one.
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
                (if valves.iter().all(|device| device.is_switch) { "Switch off" } else { "Close" }, valves),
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
