//! Goes through the nodes of a document. Tenon's metadata holds ISO 10303-21, and any other node with data is lost.

use tenon_base::{
    Error,
    diagnostic::codes::SYNTAX,
    xml::{Fault, Name, XLINK, is_blank},
};
use tenon_step::{Annotations, Entry, Instance, Node, Value, Values};

use super::{NO_PLACE, Narrowing, line_of};
use crate::gml::{
    names::{METADATA_STEM, annotation, is_id, is_wrapper},
    plan::{Class, Field, may_be_stand_in},
};

/// The start of the namespaces of the Web Feature Service.
const WFS_STEM: &str = "http://www.opengis.net/wfs";

/// A value that the elements of its property cannot hold.
pub(super) struct Exact<'a> {
    /// The local name of those elements.
    property: &'a str,
    value: Values,
}

impl<'a> Narrowing<'_, 'a> {
    /// Takes the header and the instances out of a node that stands in no object.
    pub(super) fn frame(&mut self, node: Node<'a>) {
        let local = Name::split(node.name()).1;
        if is_metadata(node) {
            return self.builder.add_embedded(&text_of(node), line_of(node).unwrap_or(1));
        }
        if local == "boundedBy" {
            return self.lose_box(node);
        }
        let has_text = node.content().iter().any(|part| match part {
            Value::String(text) => !is_blank(text),
            part => matches!(part, Value::Real(_)),
        });
        let is_data = |(name, _): (&str, Value)| {
            Name::split(name) == (XLINK, "href") || (is_id(name) && !is_wrapper(local))
        };
        if has_text || node.attributes().iter().any(is_data) {
            self.lose_element(node.name(), "it is no object of the model, and stands in none", line_of(node));
        }
        // A web service says in the attributes of its collection how it has answered.
        let is_answer = local == "FeatureCollection" && Name::split(node.name()).0.starts_with(WFS_STEM);
        if !is_answer {
            for (name, value) in node.attributes().iter().filter(|&attribute| !is_data(attribute)) {
                self.lose_attribute(node.name(), name, value, line_of(node));
            }
        }
        for child in children(node) {
            self.frame(child);
        }
    }

    /// A box is derived from its members. But they may take their reference system from it.
    fn lose_box(&mut self, bounds: Node<'a>) {
        let system = children(bounds).find_map(|envelope| envelope.attributes().text(Annotations::SYSTEM));
        if let Some(system) = system
            && !self.plan.is_numbered()
        {
            self.lose("reference system of a box", NO_PLACE, format!("`{system}`"), None);
        }
    }

    /// Adds the exact values within a child of an object to `exact_values`, and counts all else in it.
    fn other_child(
        &mut self,
        node: Node<'a>,
        line: Option<usize>,
        exact_values: &mut Vec<Exact<'a>>,
    ) -> Result<(), Error> {
        let inner: Vec<_> = children(node).flat_map(children).collect();
        if Name::split(node.name()).1 == "boundedBy" {
            self.lose_box(node);
        } else if !inner.iter().copied().any(is_metadata) {
            self.lose_element(node.name(), NO_PLACE, line_of(node).or(line));
        } else {
            for part in inner {
                if is_metadata(part) {
                    exact_values.push(self.exact(part)?);
                } else {
                    self.lose_element(part.name(), NO_PLACE, line_of(part).or(line));
                }
            }
        }
        Ok(())
    }

    /// Counts the children of an object that are no properties, and gives the exact values among them.
    pub(super) fn other_children(
        &mut self,
        instance: Instance<'a>,
        class: &Class,
    ) -> Result<Vec<Exact<'a>>, Error> {
        let mut exact_values = Vec::new();
        let Some(Value::List(order)) = instance.annotations().get(annotation::ORDER) else {
            return Ok(exact_values);
        };
        for child in order.iter() {
            match child {
                Value::Node(node) => self.other_child(node, instance.line(), &mut exact_values)?,
                Value::String(text) => {
                    self.lose("text", NO_PLACE, format!("`{:.80}`", text.trim()), instance.line())
                }
                Value::Reference(id) => {
                    let part = self.store.get(id).map_or("", |part| part.layout().name());
                    self.lose(
                        "link",
                        "an object stands in another outside any property",
                        format!("`{part}`"),
                        instance.line(),
                    );
                }
                // A number stands for a property.
                _ => {}
            }
        }
        for exact in &exact_values {
            if !class.fields.iter().any(|field| field.name().local() == exact.property) {
                self.lose(
                    "value",
                    "it is of no property of its object",
                    format!("`{}`", exact.property),
                    instance.line(),
                );
            }
        }
        Ok(exact_values)
    }

    fn exact(&self, node: Node<'a>) -> Result<Exact<'a>, Error> {
        let value = Values::parse(&text_of(node)).map_err(|error| {
            Fault::new(&SYNTAX, line_of(node).unwrap_or(1), error.to_string()).in_file(self.file)
        })?;
        Ok(Exact { property: node.attributes().text("of").unwrap_or_default(), value })
    }
}

/// Someone who has put a real value in the place of a stand-in means that one, and not the exact value.
pub(super) fn exact_value<'e>(exact_values: &'e [Exact], field: &Field, entry: Entry) -> Option<Value<'e>> {
    let exact = exact_values.iter().find(|exact| exact.property == field.name().local())?;
    if holds_stand_in(entry.value()) { exact.value.as_list().get(0) } else { None }
}

fn holds_stand_in(value: Value) -> bool {
    match value.untyped() {
        Value::String(text) => may_be_stand_in(text),
        Value::List(members) => members.is_empty() || members.iter().any(holds_stand_in),
        other => matches!(other, Value::Null | Value::Derived | Value::Reference(_)),
    }
}

fn is_metadata(node: Node) -> bool {
    Name::split(node.name()).0.starts_with(METADATA_STEM)
}

/// An editor may have wrapped the text, and a line end is no part of it.
fn text_of(node: Node) -> String {
    if let Some(Value::String(text)) = node.content().get(0) {
        text.trim().replace('\n', "")
    } else {
        String::new()
    }
}

fn children(node: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    node.content().iter().filter_map(|part| if let Value::Node(child) = part { Some(child) } else { None })
}
