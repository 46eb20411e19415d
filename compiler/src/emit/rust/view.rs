//! What the Rust template is given. Each `doc` is Markdown, with the model's own text escaped.

use minijinja::Value;
use serde::Serialize;

#[derive(Serialize)]
pub(super) struct Head<'a> {
    pub notice: String,
    pub schema: &'a str,
    pub entities: Vec<&'a str>,
    pub dictionary: String,
}

#[derive(Serialize)]
pub(super) struct Items<'a> {
    pub items: Vec<Item<'a>>,
    /// Whether the types can be serialized, where `tenon-step` has that feature.
    pub has_serde: bool,
}

#[derive(Serialize)]
pub(super) struct Item<'a> {
    pub name: &'a str,
    pub doc: Vec<String>,
    /// The lints that its shape would trip through no fault of the schema's.
    pub allows: Option<&'static str>,
    #[serde(flatten)]
    pub shape: RustDefinition<'a>,
}

#[derive(Serialize)]
#[serde(tag = "shape", rename_all = "lowercase")]
pub(super) enum RustDefinition<'a> {
    Entity {
        express_name: &'a str,
        index: usize,
        /// Each is a [`Field`], shared among the entities that inherit it.
        fields: Vec<Value>,
        supertypes: String,
        /// Each field with the index of its attribute.
        attributes: String,
        /// The names of the fields.
        names: String,
        constructor: Option<Constructor>,
        inverses: Vec<Inverse<'a>>,
    },
    Newtype {
        derives: &'static str,
        inner: String,
        /// Whether the declaration is too long for one line.
        is_wrapped: bool,
        sources: String,
        is_shown: bool,
    },
    Enumeration {
        variants: Vec<Variant>,
    },
    Select {
        variants: Vec<Variant>,
        entities: String,
        types: String,
    },
}

#[derive(Serialize)]
pub(super) struct Field {
    pub doc: Vec<String>,
    pub name: String,
    pub rust_type: String,
    /// What a constructor takes for it, if it is mandatory.
    #[serde(skip)]
    pub required_type: Option<String>,
    /// Whether the type is too long for the line of the name.
    pub is_wrapped: bool,
}

#[derive(Serialize)]
pub(super) struct Constructor {
    pub required: String,
    pub optional: String,
}

#[derive(Serialize)]
pub(super) struct Inverse<'a> {
    pub doc: Vec<String>,
    pub name: String,
    pub referrer: &'a str,
    pub attribute: usize,
}

#[derive(Serialize)]
pub(super) struct Variant {
    pub doc: Vec<String>,
    pub name: String,
    /// The keyword of an enumeration value, or the type that a select's variant holds.
    pub value: String,
    pub is_wrapped: bool,
}
