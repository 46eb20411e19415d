//! Reads attributes: generic ones, and the trees of all others.

use percent_encoding::percent_decode_str;
use tenon_base::xml::Element;
use tenon_formats::gml::CITYGML_STEM;

use crate::{
    Attribute, Origin, Value, Version,
    attribute::{CODE_SPACE, UNIT},
    schema::Slot,
};

/// Gives the value of a text of this type. One that is none stays a text.
fn typed(text: &str, of_type: &str) -> Value {
    let value = match of_type {
        "integer" | "int" | "nonNegativeInteger" | "gYear" => text.parse().ok().map(Value::Integer),
        "double" | "measure" => text.parse().ok().filter(|real: &f64| real.is_finite()).map(Value::Real),
        "boolean" if matches!(text, "true" | "1" | "false" | "0") => {
            Some(Value::Boolean(matches!(text, "true" | "1")))
        }
        "date" => Some(Value::Date(text.into())),
        "anyURI" | "uri" => Some(Value::Uri(text.into())),
        _ => None,
    };
    value.unwrap_or_else(|| Value::Text(text.into()))
}

/// Reads an element with all that is in it. `slot` is where CityGML declares it.
pub(super) fn tree(node: &Element, slot: Option<&Slot>, version: Version) -> Attribute {
    let slot = if node.name.namespace().starts_with(CITYGML_STEM) { slot } else { None };
    let value = if !node.children.is_empty() {
        let data_type = slot.and_then(|slot| version.schema().data_type(slot));
        let member = |child: &Element| match data_type {
            Some(data_type) if data_type.name == child.local() => tree(child, slot, version),
            Some(data_type) => {
                tree(child, data_type.slot(child.local()).map(|index| &data_type.slots[index]), version)
            }
            None => tree(child, None, version),
        };
        Value::Set(node.children.iter().map(member).collect())
    } else if let (Some(href), "") = (node.href(), node.text.trim()) {
        Value::Uri(href.into())
    } else if node.is_nil() {
        Value::Null
    } else {
        let of_type =
            if node.attribute(UNIT).is_some() { "measure" } else { slot.map_or("string", |slot| slot.holds) };
        // A whole number stays as it is written, also where its type is that of reals.
        match typed(node.text.trim(), "integer") {
            whole @ Value::Integer(_) if of_type == "double" => whole,
            _ => typed(node.text.trim(), of_type),
        }
    };
    Attribute { name: node.name.clone(), value, origin: Origin::Element, marks: node.attributes.clone() }
}

/// Reads a generic attribute, if the property is one. Its name is an attribute of XML before 3.0, and an element since.
pub(super) fn generic(property: &Element) -> Option<Attribute> {
    let node = if property.local() == "genericAttribute" { property.children.first()? } else { property };
    let (kind, rest) = node.local().split_once("Attribute")?;
    let name = node.attribute("name").or(node.child("name").map(|name| name.text.trim()))?;
    let mut attribute = Attribute::new(name, Value::Null, Origin::Generic);
    let code_space = match (rest, node.child("value")) {
        ("Set", _) => {
            attribute.value = Value::Set(node.children.iter().filter_map(generic).collect());
            node.attribute(CODE_SPACE).or(node.child(CODE_SPACE).map(|child| child.text.trim()))
        }
        ("", Some(value)) => {
            let kind = kind.to_ascii_lowercase();
            attribute.value = typed(if kind == "string" { &value.text } else { value.text.trim() }, &kind);
            if let Some(unit) = value.attribute(UNIT) {
                attribute.add_mark(UNIT, &percent_decode_str(unit).decode_utf8_lossy());
            }
            value.attribute(CODE_SPACE)
        }
        _ => return None,
    };
    if let Some(code_space) = code_space {
        attribute.add_mark(CODE_SPACE, code_space);
    }
    Some(attribute)
}
