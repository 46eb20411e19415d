//! What the EXPRESS template is given.

use serde::Serialize;

#[derive(Serialize)]
pub(super) struct Document<'a> {
    pub notice: String,
    pub is_structure_only: bool,
    pub schemas: Vec<Schema<'a>>,
}

#[derive(Serialize)]
pub(super) struct Schema<'a> {
    pub remarks: Vec<&'a str>,
    pub name: String,
    pub version: Option<String>,
    pub interfaces: Vec<Interface>,
    pub constants: Vec<Code<'a>>,
    pub types: Vec<Type<'a>>,
    pub entities: Vec<Entity<'a>>,
    pub subtype_constraints: Vec<SubtypeConstraint<'a>>,
    pub algorithms: Vec<Code<'a>>,
}

#[derive(Clone, Serialize)]
pub(super) struct Interface {
    pub keyword: &'static str,
    pub schema: String,
    /// None for the whole schema.
    pub items: Vec<String>,
}

#[derive(Serialize)]
pub(super) struct Code<'a> {
    pub remarks: Vec<&'a str>,
    pub code: &'a str,
}

#[derive(Serialize)]
pub(super) struct Type<'a> {
    pub remarks: Vec<&'a str>,
    pub name: &'a str,
    /// All that follows `=`, up to the list of values or members.
    pub underlying: String,
    pub items: Vec<Item<'a>>,
    pub domain_rules: Vec<Rule<'a>>,
}

#[derive(Serialize)]
pub(super) struct Item<'a> {
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub remarks: Vec<&'a str>,
    pub name: String,
}

#[derive(Serialize)]
pub(super) struct Entity<'a> {
    pub remarks: Vec<&'a str>,
    pub name: &'a str,
    /// ABSTRACT and SUPERTYPE, as far as they are said.
    pub supertype_words: Option<&'static str>,
    pub subtypes: Option<String>,
    pub supertypes: Vec<String>,
    pub explicit: Vec<Attribute<'a>>,
    pub derived: Vec<Attribute<'a>>,
    pub inverse: Vec<Attribute<'a>>,
    pub unique_rules: Vec<Rule<'a>>,
    pub domain_rules: Vec<Rule<'a>>,
}

#[derive(Serialize)]
pub(super) struct Attribute<'a> {
    pub remarks: Vec<&'a str>,
    pub names: String,
    pub value_type: String,
    /// The expression of a derived attribute, or what follows an inverse's FOR.
    pub source: Option<String>,
}

#[derive(Serialize)]
pub(super) struct Rule<'a> {
    pub label: Option<&'a str>,
    pub code: String,
}

#[derive(Serialize)]
pub(super) struct SubtypeConstraint<'a> {
    pub name: &'a str,
    pub entity: String,
    pub is_abstract: bool,
    pub total_over: Vec<String>,
    pub subtypes: Option<String>,
}
