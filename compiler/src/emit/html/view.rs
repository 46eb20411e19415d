//! What the HTML templates are given.

use serde::Serialize;

use super::diagram::Diagram;

#[derive(Serialize)]
pub(super) struct Assets {
    pub notice: String,
    /// JSON.
    pub index: String,
}

#[derive(Clone, Copy, Serialize)]
pub(super) struct Link<'a> {
    pub text: &'a str,
    /// From the top of the catalogue; none for what has no page.
    pub path: Option<&'a str>,
}

#[derive(Serialize)]
pub(super) struct Page<'a> {
    pub notice: String,
    pub model: &'a str,
    pub title: &'a str,
    /// The way from this page to the top of the catalogue.
    pub top: &'static str,
    /// The packages that hold it.
    pub trail: Vec<Link<'a>>,
}

#[derive(Serialize)]
pub(super) struct PackagePage<'a> {
    pub page: Page<'a>,
    pub stereotype: Option<&'static str>,
    pub documentation: Option<&'a str>,
    pub tags: Vec<(&'a str, &'a str)>,
    pub diagram: Option<Diagram<'a>>,
    /// Each package within it, with how deep it lies and how many classifiers it holds.
    pub packages: Vec<(Link<'a>, usize, usize)>,
    /// By stereotype.
    pub classifiers: Vec<(&'a str, Vec<Link<'a>>)>,
    pub operations: Vec<Code<'a>>,
}

#[derive(Serialize)]
pub(super) struct ClassPage<'a> {
    pub page: Page<'a>,
    pub stereotype: &'a str,
    /// What the notation of the model calls rules.
    pub rules_heading: &'a str,
    pub is_abstract: bool,
    pub documentation: Option<&'a str>,
    pub diagram: Diagram<'a>,
    /// What a data type is defined as.
    pub definition: Option<Value<'a>>,
    pub supertypes: Vec<Link<'a>>,
    pub subtypes: Vec<Link<'a>>,
    /// The name and standard of each ISO type.
    pub iso_links: Vec<(&'a str, &'a str)>,
    /// Attributes, members, derived attributes and inverses, each with its heading.
    pub tables: Vec<(&'static str, Vec<Row<'a>>)>,
    pub literals: Vec<(&'a str, Option<&'a str>)>,
    pub rules: Vec<Code<'a>>,
    pub used_by: Vec<(Link<'a>, &'a str)>,
    pub tags: Vec<(&'a str, &'a str)>,
}

#[derive(Serialize)]
pub(super) struct Value<'a> {
    pub before: String,
    /// The classifier that ends the text, if one does.
    pub link: Option<Link<'a>>,
}

#[derive(Serialize)]
pub(super) struct Row<'a> {
    /// Its place in an instance, from 1.
    pub position: Option<usize>,
    pub name: &'a str,
    /// In guillemets, or empty.
    pub stereotypes: String,
    pub value: Value<'a>,
    pub multiplicity: String,
    /// Where it is inherited from.
    pub origin: Option<Link<'a>>,
    pub remark: Option<String>,
    pub documentation: Option<&'a str>,
}

#[derive(Serialize)]
pub(super) struct Code<'a> {
    pub name: &'a str,
    pub origin: Option<Link<'a>>,
    pub text: String,
}
