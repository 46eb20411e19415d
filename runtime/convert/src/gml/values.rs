//! The elements for one value. None means that they cannot hold it.

use tenon_model::{Element, Primitive};
use tenon_open::gml::{
    ID_PREFIX, UNKNOWN_UNIT, lexical,
    plan::{Class, Field, Leaf, Text},
};
use tenon_step::Value;

use super::features::FeatureWriter;
use crate::xml::{self, Xml};

/// Whether an element's content has ended it too.
#[derive(PartialEq)]
pub(super) enum Tag {
    Open,
    Closed,
}

pub(super) struct Encoder<'w, 'a> {
    pub writer: &'w FeatureWriter<'a>,
    pub xml: &'w mut Xml,
    /// The unit that the instance names itself.
    pub unit: Option<&'a str>,
    /// False once a stand-in has been written.
    pub is_exact: bool,
}

impl Encoder<'_, '_> {
    /// Whether reading the elements gives the value back.
    pub fn attribute(&mut self, field: &Field, value: Value) -> bool {
        let is_empty_if_absent = field.is_empty_if_absent(self.writer.plan.model) && !field.is_derived;
        match value {
            Value::Derived => return field.is_derived,
            Value::Null => return !(field.is_derived || is_empty_if_absent),
            Value::List(list) if list.is_empty() && field.element.levels[0].is_member => {
                return is_empty_if_absent;
            }
            _ => {}
        }
        let start = self.xml.mark();
        self.is_exact = true;
        self.xml.raw("\n    ");
        let is_written = self.level(field, 0, value).is_some();
        // A stand-in is needed only where the schema wants an element, or where it is nearly the text.
        let is_nearly_the_text =
            matches!(value.untyped(), Value::String(text) if !text.chars().all(xml::is_legal));
        if !is_written || (!self.is_exact && field.element.is_optional && !is_nearly_the_text) {
            self.xml.rewind(start);
        }
        is_written && self.is_exact
    }

    fn level(&mut self, field: &Field, depth: usize, value: Value) -> Option<()> {
        match (field.element.levels[depth].is_member, value) {
            (false, _) => self.occurrence(field, depth, value),
            (true, Value::List(members)) => {
                members.iter().try_for_each(|member| self.occurrence(field, depth, member))
            }
            (true, _) => None,
        }
    }

    fn occurrence(&mut self, field: &Field, depth: usize, value: Value) -> Option<()> {
        let name = &field.names[depth];
        self.xml.start(name);
        if value == Value::Null {
            self.xml.raw(" xsi:nil=\"true\"/>");
            return field.element.levels[depth].is_member.then_some(());
        }
        if depth + 1 < field.names.len() {
            self.xml.raw(">");
            self.level(field, depth + 1, value)?;
        } else if self.content(self.writer.plan.element_of(field)?, value)? == Tag::Closed {
            return Some(());
        }
        self.xml.close(name);
        Some(())
    }

    /// Goes on from the name in a start tag.
    pub fn content(&mut self, element: &Element, value: Value) -> Option<Tag> {
        let plan = self.writer.plan;
        match (plan.leaf(element), value) {
            (Leaf::Reference, Value::Reference(id)) => {
                self.xml.raw(" xlink:href=\"#").raw(ID_PREFIX).display(id.0).raw("\"/>");
                return Some(Tag::Closed);
            }
            (Leaf::Text(text), _) => {
                if text.is_measure {
                    let of_project =
                        if let Element::Classifier(id) = element { self.writer.units.get(id) } else { None };
                    self.xml.attribute("uom", self.unit.or(of_project.copied()).unwrap_or(UNKNOWN_UNIT));
                }
                self.xml.raw(">");
                self.text(&text, value)?;
            }
            (Leaf::List(item), Value::List(members)) => {
                let Leaf::Text(text) = plan.leaf(item) else { return None };
                self.xml.raw(">");
                for (index, member) in members.iter().enumerate() {
                    if matches!(member, Value::String(word) if word.is_empty() || word.contains(char::is_whitespace))
                    {
                        return None;
                    }
                    if index > 0 {
                        self.xml.raw(" ");
                    }
                    self.text(&text, member)?;
                }
            }
            (Leaf::Collection(class), _) => self.wrapped(class, class.fields.first()?, value)?,
            (Leaf::Union(class), _) => {
                let (field, member) = self.writer.member_of(class, value)?;
                self.wrapped(class, field, member)?;
            }
            _ => return None,
        }
        Some(Tag::Open)
    }

    fn wrapped(&mut self, class: &Class, field: &Field, value: Value) -> Option<()> {
        self.xml.raw(">").open(&class.name);
        self.level(field, 0, value)?;
        self.xml.close(&class.name);
        Some(())
    }

    /// Writes no stand-in. The check of the document finds a text that is not of its type.
    pub fn exact_text(&mut self, text: &Text, value: Value) -> Option<()> {
        match value {
            Value::String(string) if text.primitive == Primitive::String && text.literals.is_none() => {
                self.exact_string(string)
            }
            // `xs:decimal` has no exponent.
            Value::Real(real) if text.base == "decimal" => {
                self.xml.display(real);
                Some(())
            }
            Value::Integer(integer) if text.primitive == Primitive::Real => {
                self.xml.display(integer);
                Some(())
            }
            _ => self.text(text, value),
        }
    }

    pub fn exact_string(&mut self, string: &str) -> Option<()> {
        self.xml.text(string);
        string.chars().all(xml::is_legal).then_some(())
    }

    fn text(&mut self, text: &Text, value: Value) -> Option<()> {
        match (&text.literals, text.primitive, value) {
            (Some(literals), _, Value::Enumeration(name)) => {
                self.xml.text(&literals.iter().find(|literal| literal.keyword == name)?.name)
            }
            (Some(_), ..) => return None,
            (_, Primitive::Real | Primitive::Number, Value::Real(real)) => self.xml.real(real),
            (_, Primitive::Integer | Primitive::Number, Value::Integer(integer)) => self.xml.display(integer),
            (_, Primitive::Boolean | Primitive::Logical, Value::Enumeration("T")) => self.xml.raw("true"),
            (_, Primitive::Boolean | Primitive::Logical, Value::Enumeration("F")) => self.xml.raw("false"),
            (_, Primitive::Logical, Value::Enumeration("U")) => self.xml.raw("unknown"),
            (_, Primitive::Binary, Value::Binary(digits)) => self.xml.text(digits),
            (_, Primitive::String, Value::String(string)) => {
                let stand_in = lexical::stand_in(&text.base, string);
                self.is_exact &= stand_in.is_none() && string.chars().all(xml::is_legal);
                self.xml.text(stand_in.unwrap_or(string))
            }
            _ => return None,
        };
        Some(())
    }
}

impl FeatureWriter<'_> {
    /// The member of a union that holds `value`, and the value as that member has it.
    pub(super) fn member_of<'c, 'f, 'v>(
        &self,
        union: &'c Class<'f>,
        value: Value<'v>,
    ) -> Option<(&'c Field<'f>, Value<'v>)> {
        let plan = self.plan;
        let holding = |id| union.fields.iter().find(|field| field.holds.contains(&id));
        match value {
            Value::Reference(target) => {
                let entity = self
                    .scene
                    .store()
                    .get(target)
                    .and_then(|instance| self.class_of(instance))
                    .map(|(id, _)| id);
                let for_any_entity = || {
                    union.fields.iter().find(|field| field.holds.iter().any(|&id| plan.model[id].is_entity()))
                };
                Some((entity.and_then(holding).or_else(for_any_entity)?, value))
            }
            Value::Typed(typed) => {
                let field = holding(*self.types.get(typed.name())?)?;
                let is_nested = matches!(plan.leaf(plan.element_of(field)?), Leaf::Union(_));
                Some((field, if is_nested { value } else { typed.value() }))
            }
            _ => None,
        }
    }
}
