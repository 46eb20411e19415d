//! What Enterprise Architect puts in the `xmi:Extension` of XMI 2: notes, stereotypes, tags and stubs.

use bumpalo::Bump;
use rustc_hash::{FxHashMap, FxHashSet};
use tenon_model::Tags;

use super::xml::XmlElement;
use crate::read::uml::{
    document::{Constraint, Head, Reference},
    ea_conventions::{self, style_setting, tag_value},
    notes,
};

#[derive(Default)]
pub(super) struct EaExtension<'a> {
    /// By the id of the element or attribute that each is about.
    entries: FxHashMap<&'a str, XmlElement<'a>>,
    /// By what the id of an association end has in common with that of its connector.
    ends: FxHashMap<(&'a str, &'a str), XmlElement<'a>>,
    /// By the same.
    connectors: FxHashMap<&'a str, XmlElement<'a>>,
    /// By the id of the connector.
    connector_tags: FxHashMap<&'a str, Vec<XmlElement<'a>>>,
    drawings: FxHashSet<&'a str>,
    /// Whether Enterprise Architect wrote the file.
    pub is_present: bool,
}

/// An end has the id of its connector, with `src` or `dst` in place of the first two digits.
fn end_key(id: &str) -> Option<(&str, &str)> {
    id.strip_prefix("EAID_")?.split_at_checked("src".len())
}

impl<'a> EaExtension<'a> {
    pub fn read(root: XmlElement<'a>, stubs: &mut FxHashMap<&'a str, &'a str>) -> Self {
        let mut extension = Self::default();
        for section in root.within("Extension") {
            extension.is_present |= matches!(section.name(), "elements" | "connectors");
            match section.name() {
                "elements" => {
                    for element in section.children() {
                        extension.add_element(element, stubs);
                    }
                }
                "connectors" => {
                    for connector in section.children() {
                        extension.add_ends(connector, stubs);
                    }
                }
                "EAStub" | "primitivetypes" => {
                    let named = |stub: XmlElement<'a>| stub.xmi("id").zip(stub.attribute("name"));
                    stubs.extend(section.descendants().filter_map(named));
                }
                // The rest is diagrams, and copies of the profiles.
                _ => {}
            }
        }
        extension
    }

    fn add_element(&mut self, element: XmlElement<'a>, stubs: &mut FxHashMap<&'a str, &'a str>) {
        let Some(id) = element.xmi("idref") else { return };
        if matches!(element.xmi("type"), Some("uml:Text" | "uml:Note" | "uml:Boundary" | "uml:UMLDiagram")) {
            self.drawings.insert(id);
        }
        self.entries.insert(id, element);
        for attribute in element.within("attributes") {
            if let Some(id) = attribute.xmi("idref") {
                self.entries.insert(id, attribute);
            }
            if let Some(name) = detail(attribute, "properties", "type") {
                stubs.insert(name, name);
            }
        }
    }

    fn add_ends(&mut self, connector: XmlElement<'a>, stubs: &mut FxHashMap<&'a str, &'a str>) {
        if let Some(id) = connector.xmi("idref") {
            self.connector_tags.insert(id, connector.within("tags").collect());
        }
        let shared = connector.xmi("idref").and_then(|id| id.get("EAID_00".len()..));
        for (side, name) in [("src", "source"), ("dst", "target")] {
            let Some(end) = connector.child(name) else { continue };
            if let Some(shared) = shared {
                self.ends.insert((side, shared), end);
                self.connectors.insert(shared, connector);
            }
            if let (Some(id), Some(name)) = (end.xmi("idref"), detail(end, "model", "name")) {
                stubs.insert(id, name);
            }
        }
    }

    fn entry(&self, id: &str) -> Option<XmlElement<'a>> {
        self.entries.get(id).or_else(|| self.ends.get(&end_key(id)?)).copied()
    }

    /// Whether a class is really a note or a frame on some diagram.
    pub fn is_drawing(&self, element: XmlElement) -> bool {
        element.xmi("id").is_some_and(|id| self.drawings.contains(id))
    }

    pub fn is_navigable(&self, end: &str) -> bool {
        let style = self.entry(end).and_then(|entry| detail(entry, "style", "value"));
        style.is_some_and(|style| style.contains("Navigable=Navigable"))
    }

    pub fn complete(&self, head: &mut Head<'a>) {
        let Some(entry) = self.entry(head.id) else { return };
        if let Some(("src" | "dst", shared)) = end_key(head.id)
            && let Some(&connector) = self.connectors.get(shared)
        {
            let numbered = [Some(connector), connector.child("source"), connector.child("target")];
            head.set_connector_numbers(numbered.map(|element| detail(element?, "model", "ea_localid")));
        }
        head.number = detail(entry, "model", "ea_localid");
        let documentation =
            detail(entry, "properties", "documentation").or_else(|| detail(entry, "documentation", "value"));
        head.documentation = head.documentation.take().or_else(|| notes::plain_text(documentation?));
        let children = ["properties", "stereotype", "role"];
        if let Some(stereotype) = children.into_iter().find_map(|child| detail(entry, child, "stereotype")) {
            head.add_stereotype(stereotype);
        }
        let references = detail(entry, "xrefs", "value").unwrap_or_default();
        for stereotype in ea_conventions::exported_stereotypes(references, |_| true) {
            head.add_stereotype(stereotype);
        }
        head.tags.values.extend(entry.within("tags").filter_map(name_and_value));
        if let Some(alias) = alias(entry) {
            head.tags.set(Tags::EA_ALIAS, alias);
        }
        let containment =
            detail(entry, "containment", "containment").or(detail(entry, "type", "containment"));
        ea_conventions::apply_containment(head, containment.unwrap_or_default());
        // The diamond is drawn at the whole, and UML says it of the role that leads to the part.
        if let Some((side, shared)) = end_key(head.id)
            && let Some(&opposite) = self.ends.get(&(if side == "src" { "dst" } else { "src" }, shared))
            && matches!(side, "src" | "dst")
        {
            head.set_aggregation(detail(opposite, "type", "aggregation").unwrap_or_default());
        }
    }

    pub fn add_connector_stereotypes(&self, association: &mut Head<'a>) {
        let Some(&connector) =
            association.id.get("EAID_00".len()..).and_then(|shared| self.connectors.get(shared))
        else {
            return;
        };
        let listed = ea_conventions::exported_stereotypes(
            detail(connector, "xrefs", "value").unwrap_or_default(),
            |kind| !ea_conventions::END_REFERENCES.contains(&kind),
        );
        for stereotype in listed.chain(detail(connector, "properties", "stereotype")) {
            association.add_stereotype(stereotype);
        }
    }

    pub fn connector_tags(&self, id: &str) -> Vec<(&'a str, &'a str)> {
        self.connector_tags.get(id).into_iter().flatten().copied().filter_map(name_and_value).collect()
    }

    /// The type of an attribute whose type was typed in, and not picked.
    pub fn named_type(&self, attribute: &Head) -> Option<Reference<'a>> {
        Some(Reference { id: detail(self.entry(attribute.id)?, "properties", "type")?, span: attribute.span })
    }

    /// Those of a class or an attribute.
    pub fn constraints(&self, owner: &str, strings: &'a Bump) -> Vec<Constraint<'a>> {
        let constraint = |element: XmlElement<'a>| {
            let name = element.attribute("name").unwrap_or_default().trim();
            let language = element.attribute("type");
            let text = element
                .attribute("description")
                .or(element.attribute("notes"))
                .and_then(|text| notes::kept_text(text, strings));
            Constraint::new(
                Head::made("", name, element.span()),
                language.unwrap_or_default(),
                text.or(Some(name)),
            )
        };
        let lists = self.entry(owner).into_iter().flat_map(XmlElement::children);
        let lists = lists.filter(|list| list.name().eq_ignore_ascii_case("constraints"));
        lists.flat_map(XmlElement::children).map(constraint).collect()
    }
}

/// A tag without a name says nothing.
fn name_and_value(tag: XmlElement<'_>) -> Option<(&str, &str)> {
    Some((
        tag.attribute("name")?,
        tag_value(tag.attribute("value").unwrap_or_default(), tag.attribute("notes")),
    ))
}

fn alias(entry: XmlElement<'_>) -> Option<&str> {
    match entry.name() {
        "element" => detail(entry, "properties", "alias"),
        "attribute" => detail(entry, "style", "value"),
        _ => style_setting(detail(entry, "style", "value")?, "alias"),
    }
}

fn detail<'a>(entry: XmlElement<'a>, child: &str, attribute: &str) -> Option<&'a str> {
    entry.child(child)?.attribute(attribute).map(str::trim).filter(|value| !value.is_empty())
}
