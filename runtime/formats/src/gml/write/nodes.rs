//! Writes geometry, and all else that a document had beyond its model.

use tenon_base::xml::{self, Name, XSI};
use tenon_step::{Annotations, Entry, Node, Value, Values};

use super::Pen;
use crate::gml::{
    geometry::{is_spatial, system_of_box},
    names::{annotation, is_gml},
};

impl Pen<'_, '_> {
    /// Writes what a node or an object holds besides properties: a node, an instance or text.
    pub(super) fn part(&mut self, entry: Entry) {
        match entry.value() {
            Value::Node(node) => self.node(node),
            Value::Reference(id) => _ = self.inline(id),
            Value::String(text) => _ = self.xml.raw(&xml::escape_content(text)),
            other => _ = self.xml.text(&other.to_string()),
        }
        self.drain();
    }

    fn node(&mut self, node: Node) {
        if self.change.is_none() {
            return self.unchanged(node);
        }
        if is_spatial(node) {
            return self.changed(node);
        }
        let outer_system = self.system.clone();
        if let Some(system) = node.attributes().text(Annotations::SYSTEM) {
            self.system = Some(system.into());
        }
        self.sparing_templates(node.name(), |pen| pen.unchanged(node));
        // A box names the system for the rest of the element that it bounds.
        self.system = system_of_box(node).map(String::from).or(outer_system);
    }

    /// While the change is taken, the parts of its result are written as they are.
    fn changed(&mut self, geometry: Node) {
        let Some(change) = self.change.take() else { return };
        let mut changed = Values::new();
        change.change(geometry, self.system.as_deref(), &mut changed);
        changed.as_list().entries().for_each(|entry| self.part(entry));
        self.change = Some(change);
    }

    /// Writes the element of this name for a property whose text is a position, changed as a geometry is.
    pub(super) fn changed_position(&mut self, name: &str, text: &str, attributes: Annotations) {
        let mut element = Values::new();
        element.push_node(name, attributes.iter(), |content| content.push(Value::String(text)));
        if let Some(Value::Node(position)) = element.as_list().get(0) {
            self.changed(position);
        }
    }

    /// Runs `write` without changing geometry, if the element of this name holds a template.
    pub(super) fn sparing_templates<T>(&mut self, name: &str, write: impl FnOnce(&mut Self) -> T) -> T {
        let change = if is_template(name) { self.change.take() } else { None };
        let Some(change) = change else { return write(self) };
        change.pass_template();
        let result = write(self);
        self.change = Some(change);
        result
    }

    fn unchanged(&mut self, node: Node) {
        let name = node.name();
        let content = node.content();
        if name.is_empty() {
            return content.entries().for_each(|part| self.part(part));
        }
        self.start(name);
        self.attributes(node.attributes());
        if content.is_empty() {
            self.xml.raw("/>");
            return;
        }
        self.xml.raw(">");
        let is_element = |part: Value| matches!(part, Value::Node(_) | Value::Reference(_));
        if let Some(Value::Real(_)) = content.get(0) {
            self.coordinates(node);
        } else if content.len() > 1 && is_gml(Name::split(name).0) && content.iter().all(is_element) {
            self.indented(|pen| content.entries().for_each(|part| pen.part_on_new_line(part)));
            self.new_line();
        } else {
            content.entries().for_each(|part| self.part(part));
        }
        self.close(name);
    }

    pub(super) fn part_on_new_line(&mut self, entry: Entry) {
        self.new_line();
        self.part(entry);
    }

    fn coordinates(&mut self, list: Node) {
        for (index, value) in list.content().iter().enumerate() {
            if index > 0 {
                self.xml.raw(" ");
            }
            if let Value::Real(real) = value {
                let mut buffer = zmij::Buffer::new();
                let shortest = buffer.format(real);
                self.xml.raw(shortest.strip_suffix(".0").unwrap_or(shortest));
            }
        }
    }

    /// Writes those annotations that are attributes, into the tag that has been started.
    pub(super) fn attributes(&mut self, annotations: Annotations) {
        for (name, value) in annotations.iter().filter(|(name, _)| annotation::is_attribute(name)) {
            let Value::String(text) = value else { continue };
            let (namespace, local) = Name::split(name);
            self.start_attribute(namespace, local);
            if (namespace, local) == (XSI, "type") {
                let (namespace, local) = Name::split(text);
                self.name(self.writer.prefixes.of_element(namespace), &xml::escape(local));
            } else {
                self.xml.text(text);
            }
            self.xml.raw("\"");
        }
    }
}

/// CityGML gives the shape of a template in coordinates of its own, whichever system that names.
fn is_template(name: &str) -> bool {
    matches!(Name::split(name).1, "relativeGeometry" | "relativeGMLGeometry")
}
