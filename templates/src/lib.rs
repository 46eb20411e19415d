//! The MiniJinja templates that lay out Tenon's output, a folder per target.

macro_rules! embed {
    ($($name:literal,)*) => {
        &[$(($name, include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/", $name)))),*]
    };
}

const TEMPLATES: &[(&str, &str)] = embed![
    "code-lists/dictionary.xml.j2",
    "express/schema.exp.j2",
    "html/catalogue.css.j2",
    "html/class.html.j2",
    "html/package.html.j2",
    "html/page.html.j2",
    "html/parts.html.j2",
    "html/search.js.j2",
    "json-schema/definitions.json.j2",
    "ocl/document.ocl.j2",
    "owl/ontology.ttl.j2",
    "rust/head.rs.j2",
    "rust/items.rs.j2",
    "rust/tail.rs.j2",
    "schematron/schema.sch.j2",
    "sql/base.sql.j2",
    "sql/schema.sql.j2",
    "sql/tables.sql.j2",
    "xmi/elements.xmi.j2",
    "xmi/model.xmi.j2",
    "xmi/profile.xmi.j2",
    "xsd/schema.xsd.j2",
];

/// The template with this name, such as `xsd/schema.xsd.j2`.
pub fn get(name: &str) -> Option<&'static str> {
    TEMPLATES.iter().find(|(path, _)| *path == name).map(|(_, text)| *text)
}

/// The names of all templates.
pub fn names() -> impl Iterator<Item = &'static str> {
    TEMPLATES.iter().map(|(name, _)| *name)
}
