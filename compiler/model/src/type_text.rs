//! Value types as text, in the notation of EXPRESS.

use std::fmt::{self, Write};

use super::{Element, Model, SimpleType, ValueType};

fn labelled(keyword: &str, label: Option<&String>) -> String {
    label.map_or_else(|| keyword.into(), |label| format!("{keyword} : {label}"))
}

impl ValueType {
    /// All that stands before the name of the element type, such as `LIST [1:?] OF `.
    pub fn aggregates_text(&self) -> String {
        let mut text = String::new();
        for aggregate in &self.aggregates {
            text += &labelled(aggregate.kind.keyword(), aggregate.label.as_ref());
            if let Some((lower, upper)) = &aggregate.bounds {
                _ = write!(text, " [{lower}:{upper}]");
            }
            text += if aggregate.has_optional_elements { " OF OPTIONAL " } else { " OF " };
            text += if aggregate.is_unique { "UNIQUE " } else { "" };
        }
        text
    }
}

impl fmt::Display for SimpleType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.primitive.keyword())?;
        match &self.width {
            Some(width) => write!(f, "({width}){}", if self.is_fixed { " FIXED" } else { "" }),
            None => Ok(()),
        }
    }
}

impl Model {
    /// An ISO type keeps its own name.
    pub fn element_text(&self, element: &Element) -> String {
        match element {
            Element::Classifier(id) => self[*id].express_name.clone(),
            Element::Simple(simple) => simple.to_string(),
            Element::Iso(id) => self[*id].name.clone(),
            Element::Any { is_entity, label } => {
                labelled(if *is_entity { "GENERIC_ENTITY" } else { "GENERIC" }, label.as_ref())
            }
        }
    }

    /// Writes a type as EXPRESS does.
    pub fn type_text(&self, value: &ValueType) -> String {
        value.aggregates_text() + &self.element_text(&value.element)
    }
}
