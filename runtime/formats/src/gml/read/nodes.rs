//! Keeps an element that the mapping does not describe, such as a geometry, as it is.

use tenon_base::xml::{Fault, Tag, is_blank};
use tenon_step::{Value, Values};

use super::DocumentReader;
use crate::gml::{
    geometry::has_coordinates,
    head::refuse_other_formats,
    names::{GmlTag, METADATA_STEM, annotation, attributes, is_wrapper},
};

impl DocumentReader<'_, '_> {
    /// Adds the node for the element that has just started. The objects of the model within it become instances.
    pub(super) fn node(&mut self, tag: &Tag, values: &mut Values) -> Result<(), Fault> {
        if let Some(id) = tag.id() {
            self.ids.avoid(id);
        }
        if tag.is_gml() || is_wrapper(tag.local()) {
            return values
                .push_node(tag.name.expanded(), attributes(tag), |content| self.node_content(tag, content));
        }
        refuse_other_formats(tag)?;
        if tag.id().is_some() && (self.plan.is_numbered() || self.plan.has_namespace(tag.name.namespace())) {
            self.fault(tag.line, self.no_feature_type(tag));
        }
        let line = (annotation::LINE, Value::Integer(tag.line as i64));
        values.push_node(tag.name.expanded(), attributes(tag).chain([line]), |content| {
            self.node_content(tag, content)
        })
    }

    fn node_content(&mut self, tag: &Tag, content: &mut Values) -> Result<(), Fault> {
        let mut next = self.xml.next_child()?;
        if next.is_none() {
            self.only_text(tag, content);
            return Ok(());
        }
        // No element of GML but this one mixes text with elements. In any other, white space may be text.
        let keeps_space = !tag.is_gml() || tag.local() == "GenericMetaData";
        loop {
            match self.xml.text() {
                "" => {}
                text if !is_blank(text) => content.push(Value::String(text)),
                space if keeps_space => content.push_shared(space),
                _ => {}
            }
            let Some(child) = next else { return Ok(()) };
            self.element(child, content)?;
            next = self.xml.next_child()?;
        }
    }

    fn only_text(&mut self, tag: &Tag, content: &mut Values) {
        let text = self.xml.text();
        if has_coordinates(tag.name.expanded()) && parse_coordinates(text, &mut self.numbers).is_some() {
            return self.numbers.iter().for_each(|&number| content.push(Value::Real(number)));
        }
        if tag.local() == "instance"
            && tag.name.namespace().starts_with(METADATA_STEM)
            && let Some(Ok(number)) =
                text.trim().strip_prefix('#').and_then(|rest| rest.split('=').next()).map(str::parse)
        {
            self.ids.reserve(number);
        }
        if !text.is_empty() {
            content.push(Value::String(text));
        }
    }
}

/// Gives None unless each word is a number that a real says all of. A leading zero is more than that.
fn parse_coordinates(text: &str, numbers: &mut Vec<f64>) -> Option<()> {
    /// From here on, a real does not hold every whole number.
    const LARGEST: f64 = 1e15;
    numbers.clear();
    for word in text.split_ascii_whitespace() {
        let number: f64 = fast_float2::parse(word).ok().filter(|number: &f64| number.abs() < LARGEST)?;
        if matches!(word.trim_start_matches(['+', '-']).as_bytes(), [b'0', b'0'..=b'9', ..]) {
            return None;
        }
        numbers.push(number);
    }
    Some(())
}
