//! Narrows a document to what ISO 10303-21 can hold, and counts the rest as lost.
//!
//! A geometry becomes the text of its XML, and a code that is a link becomes its address. What Tenon has put into metadata on
//! the way to GML takes its place again.

mod metadata;

use tenon_base::{
    Error, Losses,
    diagnostic::{Fate, Loss},
    xml::{Name, XLINK, XSI},
};
use tenon_model::ClassifierId;
use tenon_step::{Annotations, Builder, Entry, Id, Instance, Node, Store, Value, Values};

use super::{
    Plan, Writer,
    names::{UNKNOWN_UNIT, annotation, is_gml, is_id, number_of, shown},
    plan::{Class, Field, Leaf, Source, Text},
    write::{is_absent, values},
};
use crate::{Instances, exchange};

const NO_PLACE: &str = "an instance has no place for it";

/// A number that a document gives in a unit.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Measure<'a> {
    /// The instance that has it.
    pub instance: Id,
    /// Its type, if the model declares that.
    pub of_type: Option<ClassifierId>,
    /// The number.
    pub number: f64,
    /// The unit, as the document names it.
    pub unit: &'a str,
}

/// Gives the instances of a document as ISO 10303-21 has them. They keep their numbers and their lines.
///
/// `convert` gives the number of a measure in the unit that the instances imply. Where it gives none, the unit is lost.
pub fn narrow<'a>(
    document: &'a Instances,
    plan: &'a Plan<'a>,
    convert: &mut dyn FnMut(Measure<'a>) -> Option<f64>,
) -> Result<Instances, Error> {
    let store = &document.store;
    let mut narrowing = Narrowing {
        plan,
        store,
        file: &document.name,
        writer: Writer::new(plan, store),
        convert,
        builder: Builder::new(crate::dictionary(plan.model)),
        losses: Losses::new(),
    };
    if let Some(Value::Node(root)) = store.frame().map(Entry::value) {
        narrowing.frame(root);
    }
    for instance in store.instances() {
        let class =
            narrowing.writer.class_of(instance).expect("the reader makes only instances that have a class");
        narrowing.instance(instance, class)?;
    }
    let mut instances = exchange::instances(narrowing.builder.finish(), &document.name)?;
    instances.losses.merge(document.losses.clone());
    instances.losses.merge(narrowing.losses);
    Ok(instances)
}

struct Narrowing<'n, 'a> {
    plan: &'a Plan<'a>,
    store: &'a Store,
    file: &'a str,
    writer: Writer<'a>,
    convert: &'n mut dyn FnMut(Measure<'a>) -> Option<f64>,
    builder: Builder,
    losses: Losses,
}

/// The property that a value is of.
#[derive(Clone, Copy)]
struct Site<'a> {
    instance: Instance<'a>,
    field: &'a Field,
}

impl<'a> Narrowing<'_, 'a> {
    fn lose(&mut self, kind: impl Into<String>, reason: &str, example: String, line: Option<usize>) {
        self.losses
            .add(Loss::new(Fate::Lost, kind, reason).such_as(example).in_file(self.file).on_line(line));
    }

    fn lose_element(&mut self, name: &str, reason: &str, line: Option<usize>) {
        let kind = if is_gml(Name::split(name).0) {
            format!("{} element", shown(name))
        } else {
            "XML element".into()
        };
        self.lose(kind, reason, format!("`{}`", shown(name)), line);
    }

    fn instance(&mut self, instance: Instance<'a>, class: &'a Class) -> Result<(), Error> {
        let exact_values = self.other_children(instance, class)?;
        for (field, entry) in values(instance, class) {
            if matches!(field.source, Source::Standard(_) | Source::Extension { .. }) && !is_absent(entry) {
                let count = if let Value::List(members) = entry.value() { members.len() } else { 1 };
                for _ in 0..count {
                    self.lose_element(field.name().expanded(), NO_PLACE, instance.line());
                }
            }
        }
        let mut draft = self.builder.begin(&class.keyword, instance.line().unwrap_or(0));
        let stored =
            instance.values().entries().zip(&class.slots).skip(class.slots.len() - class.stored_count);
        draft.push_list(|list| {
            for (entry, slot) in stored {
                match slot.map(|index| &class.fields[index]) {
                    Some(field) => match metadata::exact_value(&exact_values, field, entry) {
                        Some(exact) => list.push(exact),
                        None => self.property(Site { instance, field }, entry, list),
                    },
                    None => list.push(Value::Null),
                }
            }
        });
        self.lose_attributes(class.name.expanded(), instance.annotations(), instance.line());
        if let Some(own_id) = instance.own_id().filter(|id| number_of(id).is_none()) {
            // Where instances have numbers, an id only serves the links within its file.
            if self.plan.is_numbered() {
                draft.annotate([(Annotations::OWN_ID, Value::String(own_id))]);
            } else {
                self.lose(
                    "gml:id",
                    "an instance has a number in its place",
                    format!("`{own_id}`"),
                    instance.line(),
                );
            }
        }
        self.builder.end(draft, instance.id());
        Ok(())
    }

    fn property(&mut self, site: Site<'a>, entry: Entry<'a>, values: &mut Values) {
        let Site { instance, field } = site;
        if field.is_dissolved && !is_absent(entry) {
            self.lose_element(field.name().expanded(), "its type has no element in the XSD", instance.line());
            return values.push(Value::Null);
        }
        let is_nil = entry.value() == Value::Null
            && entry.annotations().iter().any(|(name, _)| Name::split(name) == (XSI, "nil"));
        if is_nil && field.is_optional {
            let example = format!("`{}`", field.name());
            self.lose(
                "xsi:nil attribute",
                "an instance does not tell void from absent",
                example,
                instance.line(),
            );
        }
        match entry.value() {
            Value::List(members) if field.levels[0].is_member && !members.is_empty() => {
                let kept: Vec<_> =
                    members.entries().filter(|&member| self.is_kept(site, &field.leaf, member)).collect();
                if kept.is_empty() && !field.is_empty_if_absent {
                    return values.push(Value::Null);
                }
                values.push_list(|list| {
                    kept.into_iter().for_each(|member| self.value(site, &field.leaf, member, list))
                });
            }
            _ => {
                if self.is_kept(site, &field.leaf, entry) {
                    self.value(site, &field.leaf, entry, values)
                } else {
                    values.push(Value::Null)
                }
            }
        }
    }

    /// Whether anything is left of a value. If not, it is counted.
    fn is_kept(&mut self, site: Site<'a>, leaf: &Leaf, entry: Entry<'a>) -> bool {
        let line = site.instance.line();
        let name = site.field.name();
        match (leaf, entry.value(), entry.annotations().text(annotation::SPELLING)) {
            (Leaf::Text(_) | Leaf::Open, Value::Link(_), _) | (Leaf::Open, Value::Node(_), _) => return true,
            (_, Value::Link(address), _) if address.starts_with('#') => {
                self.lose("link", "it leads to no instance", format!("`{address}`"), line);
            }
            (_, Value::Link(address), _) => {
                let reason = "an instance can refer only to those of its own file";
                self.lose("outside link", reason, format!("`{address}`"), line);
            }
            (_, Value::Node(node), _) => self.lose_element(
                node.name(),
                "it is of another schema than the model",
                line_of(node).or(line),
            ),
            (_, Value::Null, Some(number)) if !number.is_empty() => {
                let reason = "an instance holds only finite numbers of 64 bits";
                self.lose("number", reason, format!("`{number}` of `{name}`"), line);
            }
            _ => return true,
        }
        self.lose_attributes(name.expanded(), entry.annotations(), line);
        false
    }

    fn value(&mut self, site: Site<'a>, leaf: &'a Leaf, entry: Entry<'a>, values: &mut Values) {
        let mut has_used_unit = false;
        match (leaf, entry.value()) {
            (Leaf::Open, Value::Node(_) | Value::Reference(_)) => {
                values.push(Value::String(&self.writer.fragment(entry)))
            }
            (_, Value::Link(address)) => values.push(Value::String(address)),
            (_, Value::List(members)) => {
                let of_members = match leaf {
                    Leaf::Collection(id) => {
                        self.plan.class(*id).fields.first().map_or(leaf, |component| &component.leaf)
                    }
                    _ => leaf,
                };
                values.push_list(|list| {
                    members.entries().for_each(|member| self.member(site, of_members, member, list))
                });
            }
            (_, Value::Typed(typed)) => {
                let of_type = self.plan.classifier(typed.name()).map_or(leaf, |id| self.plan.leaf(id));
                if self.is_kept(site, of_type, typed.entry()) {
                    values.push_typed(typed.name(), |inner| self.value(site, of_type, typed.entry(), inner));
                } else {
                    values.push(Value::Null);
                }
            }
            (Leaf::Text(text), number) if let Some(converted) = self.converted(site, text, entry, number) => {
                has_used_unit = true;
                values.push(converted);
            }
            (_, plain) => values.push(plain),
        }
        for (name, value) in
            entry.annotations().iter().filter(|&(name, _)| !(has_used_unit && name == Annotations::UNIT))
        {
            self.lose_attribute(site.field.name().expanded(), name, value, site.instance.line());
        }
    }

    fn member(&mut self, site: Site<'a>, leaf: &'a Leaf, member: Entry<'a>, list: &mut Values) {
        if self.is_kept(site, leaf, member) {
            self.value(site, leaf, member, list);
        }
    }

    fn converted(
        &mut self,
        site: Site<'a>,
        text: &Text,
        entry: Entry<'a>,
        value: Value<'a>,
    ) -> Option<Value<'a>> {
        let unit = entry.unit().filter(|&unit| unit != UNKNOWN_UNIT)?;
        let number = match value {
            Value::Real(real) => real,
            Value::Integer(integer) => integer as f64,
            _ => return None,
        };
        let converted =
            (self.convert)(Measure { instance: site.instance.id(), of_type: text.classifier, number, unit })?;
        match value {
            Value::Integer(_) if converted == number => Some(value),
            Value::Integer(_) if converted.fract() == 0.0 => Some(Value::Integer(converted as i64)),
            _ => converted.is_finite().then_some(Value::Real(converted)),
        }
    }

    fn lose_attributes(&mut self, element: &str, annotations: Annotations, line: Option<usize>) {
        for (name, value) in annotations.iter() {
            self.lose_attribute(element, name, value, line);
        }
    }

    fn lose_attribute(&mut self, element: &str, name: &str, value: Value, line: Option<usize>) {
        let Value::String(text) = value else { return };
        // These say how to read the document, or what the writer says again.
        let is_no_data = !annotation::is_attribute(name)
            || is_id(name)
            || matches!(
                (Name::split(name), text),
                ((XSI, _) | (XLINK, "type"), _) | (("", "uom"), UNKNOWN_UNIT) | (("", "owns"), "false" | "0")
            );
        if !is_no_data {
            self.lose(
                format!("{} attribute", shown(name)),
                NO_PLACE,
                format!("`{text}` of `{}`", shown(element)),
                line,
            );
        }
    }
}

fn line_of(node: Node) -> Option<usize> {
    if let Value::Integer(line) = node.attributes().get(annotation::LINE)? {
        usize::try_from(line).ok()
    } else {
        None
    }
}
