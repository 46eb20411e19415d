//! Goes through the nodes of a document. Tenon's metadata holds ISO 10303-21, and any other node with data is lost.

use tenon_base::{
    Error,
    diagnostic::codes::SYNTAX,
    xml::{Fault, Name, XLINK, is_blank},
};
use tenon_step::{Entry, Instance, Node, Value, Values};

use super::{NO_PLACE, Narrowing, line_of};
use crate::gml::{
    names::{METADATA_STEM, annotation, is_id, is_wrapper},
    plan::{Field, may_be_stand_in},
};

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
        // A box is derived from the members.
        if local == "boundedBy" {
            return;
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
        for child in children(node) {
            self.frame(child);
        }
    }

    /// Counts the children of an object that are no properties, and gives the exact values among them.
    pub(super) fn other_children(&mut self, instance: Instance<'a>) -> Result<Vec<Exact<'a>>, Error> {
        let mut exact_values = Vec::new();
        let Some(Value::List(order)) = instance.annotations().get(annotation::ORDER) else {
            return Ok(exact_values);
        };
        for child in order.iter() {
            match child {
                Value::Node(node) => {
                    let in_metadata: Vec<_> =
                        children(node).flat_map(children).filter(|&inner| is_metadata(inner)).collect();
                    if in_metadata.is_empty() && Name::split(node.name()).1 != "boundedBy" {
                        self.lose_element(node.name(), NO_PLACE, line_of(node).or(instance.line()));
                    }
                    for inner in in_metadata {
                        exact_values.push(self.exact(inner)?);
                    }
                }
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
