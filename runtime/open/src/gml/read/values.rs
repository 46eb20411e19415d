//! From the elements of a property to the text of its value.

use std::fmt::Write;

use tenon_model::{Element, Primitive};
use tenon_step::Value;

use super::features::Translator;
use crate::{
    gml::{
        lexical,
        plan::{Class, Field, Leaf, Text},
    },
    xml::Node,
};

impl Translator<'_> {
    /// `elements` are all that have the name of this level.
    pub fn level(&mut self, out: &mut String, field: &Field, depth: usize, elements: &[&Node]) {
        match (field.element.levels[depth].is_member, elements) {
            (true, _) => {
                out.push('(');
                for (index, element) in elements.iter().enumerate() {
                    if index > 0 {
                        out.push(',');
                    }
                    self.occurrence(out, field, depth, element);
                }
                out.push(')');
            }
            (false, [only]) => self.occurrence(out, field, depth, only),
            (false, [_, second, ..]) => self.fault(second, format!("`{}` may stand only once", second.name)),
            (false, []) if field.is_joined(self.plan.model) => *out += "()",
            (false, []) => out.push('$'),
        }
    }

    fn occurrence(&mut self, out: &mut String, field: &Field, depth: usize, node: &Node) {
        if node.is_nil {
            out.push('$');
        } else if depth + 1 < field.names.len() {
            self.children(out, field, depth + 1, node);
        } else if let Some(element) = self.plan.element_of(field) {
            if field.is_joined(self.plan.model) {
                self.list(out, element, node);
            } else {
                self.content(out, element, node);
            }
        }
    }

    fn children(&mut self, out: &mut String, field: &Field, depth: usize, parent: &Node) {
        let name = &field.element.levels[depth].name;
        if let Some(other) = parent.children.iter().find(|child| child.name != *name) {
            self.fault(other, format!("`{}` stands where `{name}` belongs", other.name));
        }
        self.level(out, field, depth, &Vec::from_iter(&parent.children));
    }

    fn content(&mut self, out: &mut String, element: &Element, node: &Node) {
        let plan = self.plan;
        let is_element_of = |class: &Class, inner: &Node| {
            class.name.split_once(':').is_some_and(|(_, name)| name == inner.name)
        };
        match (plan.leaf(element), &node.href, &node.children[..]) {
            (Leaf::Reference | Leaf::Union(_), Some(href), []) => {
                let (file, id) = href.rsplit_once('#').unwrap_or(("", href));
                if !self.input.is_named_by(file) {
                    return self.fault(
                        node,
                        format!("`{href}` is in another file, and an instance can refer only to its own"),
                    );
                }
                self.ids.refer(out, id, node.line);
            }
            (Leaf::Reference | Leaf::Union(_), _, [inline]) if self.is_feature(inline) => {
                let id = self.feature(inline);
                self.ids.declare(out, &id);
            }
            (Leaf::Reference, _, [other]) => self.unknown_feature(other),
            (Leaf::Text(text), _, []) => {
                if let (Element::Classifier(id), Some(uom)) = (element, &node.uom) {
                    self.note_unit(*id, uom);
                }
                self.text(out, &text, node);
            }
            (Leaf::Open, _, []) if plan.model.is_from_uml() => {
                _ = write!(out, "{:#}", Value::String(&node.text))
            }
            (Leaf::List(item), _, []) => self.list(out, item, node),
            (Leaf::Collection(class), _, [inner]) if is_element_of(class, inner) => {
                for field in &class.fields {
                    self.children(out, field, 0, inner);
                }
            }
            (Leaf::Union(class), _, [inner]) if is_element_of(class, inner) => self.member(out, class, inner),
            (leaf, ..) => {
                let expected = match leaf {
                    Leaf::Reference => "one feature, or an `xlink:href`".into(),
                    Leaf::Text(_) | Leaf::List(_) => "only text".into(),
                    Leaf::Collection(class) | Leaf::Union(class) => format!("one `{}`", class.name),
                    Leaf::Open => "nothing that an instance can hold".into(),
                };
                self.fault(node, format!("`{}` must hold {expected}", node.name));
            }
        }
    }

    fn member(&mut self, out: &mut String, union: &Class, node: &Node) {
        let plan = self.plan;
        if node.children.is_empty() && plan.model.is_from_uml() {
            // Its member was a link that leads to no instance, which has been counted.
            return out.push('$');
        }
        let chosen = node
            .children
            .first()
            .and_then(|first| union.fields.iter().find(|field| field.element.name() == first.name));
        let Some((field, element)) = chosen.and_then(|field| Some((field, plan.element_of(field)?))) else {
            return self.fault(node, format!("`{}` must hold one of its members", node.name));
        };
        match (element, plan.leaf(element)) {
            (Element::Classifier(id), Leaf::Text(_) | Leaf::List(_) | Leaf::Collection(_)) => {
                *out += &plan.model[*id].express_name.to_ascii_uppercase();
                out.push('(');
                self.children(out, field, 0, node);
                out.push(')');
            }
            _ => self.children(out, field, 0, node),
        }
    }

    fn list(&mut self, out: &mut String, item: &Element, node: &Node) {
        out.push('(');
        for (index, object) in node.children.iter().enumerate() {
            if index > 0 {
                out.push(',');
            }
            if self.is_feature(object) {
                let id = self.feature(object);
                self.ids.declare(out, &id);
            } else {
                self.unknown_feature(object);
            }
        }
        for (index, word) in node.text.split_ascii_whitespace().enumerate() {
            if index > 0 {
                out.push(',');
            }
            let member =
                Node { name: node.name.clone(), line: node.line, text: word.into(), ..Node::default() };
            self.content(out, item, &member);
        }
        out.push(')');
    }

    fn text(&mut self, out: &mut String, form: &Text, node: &Node) {
        match simple_value(form, &node.text) {
            Some(value) => _ = write!(out, "{value:#}"),
            None => self.fault(node, format!("`{}` is no value of `{}`", node.text.trim(), node.name)),
        }
    }
}

/// Whether `text` is a number of XML Schema that a store cannot hold.
pub(super) fn is_out_of_range(form: &Text, text: &str) -> bool {
    let word = text.trim();
    let is_number = match form.primitive {
        Primitive::Integer => lexical::is_digits(word.strip_prefix(['+', '-']).unwrap_or(word)),
        Primitive::Real | Primitive::Number => word.parse::<f64>().is_ok(),
        _ => false,
    };
    is_number && simple_value(form, word).is_none()
}

fn simple_value<'a>(form: &'a Text, text: &'a str) -> Option<Value<'a>> {
    let word = text.trim();
    if let Some(literals) = &form.literals {
        let literal = literals.iter().find(|literal| literal.name == word)?;
        return Some(Value::Enumeration(&literal.keyword));
    }
    let real = || word.parse().ok().filter(|real: &f64| real.is_finite()).map(Value::Real);
    let integer = || word.parse().ok().map(Value::Integer);
    match (form.primitive, word) {
        (Primitive::String, _) if matches!(&*form.base, "" | "string" | "anyURI") => {
            Some(Value::String(text))
        }
        (Primitive::String, _) => Some(Value::String(word)),
        (Primitive::Real, _) => real(),
        (Primitive::Integer, _) => integer(),
        (Primitive::Number, _) => integer().or_else(real),
        (Primitive::Binary, _) => {
            word.bytes().all(|digit| digit.is_ascii_hexdigit()).then_some(Value::Binary(word))
        }
        (_, "true" | "1") => Some(Value::Enumeration("T")),
        (_, "false" | "0") => Some(Value::Enumeration("F")),
        (Primitive::Logical, "unknown") => Some(Value::Enumeration("U")),
        _ => None,
    }
}
