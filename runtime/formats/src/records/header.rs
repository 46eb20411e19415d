//! What a file keeps of its document as a whole.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};
use serde_json::Value as Json;
use tenon_base::{Diagnostic, Error, diagnostic::codes::BAD_VALUE};

use super::{Damaged, habits::Habit};
use crate::geometry::System;

/// The version of the format of the header and of each [`Rest`](super::Rest).
const FORMAT: u64 = 1;

#[derive(Clone, Debug, Default, Deserialize, Serialize)]
#[serde(default)]
pub(crate) struct Header {
    pub format: u64,
    /// The name of the model.
    pub schema: String,
    /// The application schemas that the document names, each as a namespace and a location.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub locations: Vec<(String, String)>,
    /// Each prefix with its namespace.
    #[serde(skip_serializing_if = "IndexMap::is_empty")]
    pub prefixes: IndexMap<String, String>,
    /// The tree of the root.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub frame: Option<Json>,
    /// If the root is an instance, this member of it holds the records that nothing else does.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub member: Option<String>,
    /// The first is that of the document.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub systems: Vec<System>,
    /// These are by the names of a class and of its property.
    #[serde(skip_serializing_if = "IndexMap::is_empty")]
    pub habits: IndexMap<String, IndexMap<String, Habit>>,
    /// The header of ISO 10303-21, and each instance that fits no class, in the text of that.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub exchange: Vec<String>,
}

impl Header {
    pub fn new(schema: &str) -> Self {
        Self { format: FORMAT, schema: schema.into(), ..Self::default() }
    }

    /// Fails for one that a later release has written.
    pub fn of_json(stated: &Json) -> Result<Self, Error> {
        if let Some(format) = stated["format"].as_u64().filter(|&format| format > FORMAT) {
            let message = format!("this file has format {format}, and this Tenon reads format {FORMAT}");
            return Err(Diagnostic::error(&BAD_VALUE, message).with_help("update Tenon").into());
        }
        Ok(Self::deserialize(stated).map_err(Damaged::from)?)
    }

    pub fn of_text(text: &str) -> Result<Self, Error> {
        Self::of_json(&serde_json::from_str(text).map_err(Damaged::from)?)
    }

    pub fn to_json(&self) -> Json {
        serde_json::to_value(self).expect("all keys are strings")
    }
}
