//! Writes the element of one instance.

use tenon_base::{
    Diagnostic,
    diagnostic::{Fate, Loss, Place},
    xml::Xml,
};
use tenon_step::{Annotations, Entry, Id, Instance, List, Value};

use super::{Mode, Pen, collection::METADATA};
use crate::{
    codes,
    gml::{
        names::{ID_PREFIX, annotation, is_id},
        plan::{Class, Field, Source, Text},
    },
};

/// The values of an instance that its elements would not give back.
type Misfits<'v, 'a> = Vec<(&'a Field, Value<'v>)>;

impl<'a> Pen<'_, 'a> {
    /// Writes the instance with this id here. It gives None if that has no element.
    pub(super) fn inline(&mut self, id: Id) -> Option<()> {
        let instance = self.writer.store.get(id)?;
        self.object(instance, self.writer.class_of(instance)?);
        Some(())
    }

    pub(super) fn object(&mut self, instance: Instance, class: &'a Class) {
        self.object_named(class.name.expanded(), instance, class);
    }

    /// Writes an instance whose class has no element into that of its property, which has this name.
    pub(super) fn content_of(&mut self, name: &str, field: &Field, id: Id) -> Option<()> {
        if let Mode::Nested(nesting) = &mut self.mode
            && !nesting.place(self.writer, field, id)
        {
            return None;
        }
        let instance = self.writer.store.get(id)?;
        self.object_named(name, instance, self.writer.class_of(instance)?);
        Some(())
    }

    fn object_named(&mut self, name: &str, instance: Instance, class: &'a Class) {
        let has_metadata = self.writer.plan.model[class.id].has_identity() && !self.is_as_read();
        let unit = self.writer.context.and_then(|context| context.unit_of_instance(instance));
        let outer = (self.unit, self.takes_stand_ins, self.is_exact, self.system.clone());
        (self.unit, self.takes_stand_ins) = (unit, has_metadata);
        if let Some(system) = instance.annotations().text(Annotations::SYSTEM) {
            self.system = Some(system.into());
        }
        if let Mode::Nested(nesting) = &mut self.mode {
            nesting.enter(instance.id());
        }

        let mut misfits = Misfits::new();
        self.start(name);
        self.id(instance, class);
        self.attributes(instance.annotations());
        for (field, entry) in values(instance, class).filter(|(field, _)| field.is_attribute) {
            if !self.attribute(field, entry) {
                misfits.push((field, entry.value()));
            }
        }
        self.xml.raw(">");
        let start = self.xml.mark();
        let has_children = self.indented(|pen| match instance.annotations().get(annotation::ORDER) {
            Some(Value::List(order)) => pen.children_in_order(instance, class, order, &mut misfits),
            _ => pen.children(instance, class, &mut misfits),
        });
        if has_metadata {
            self.keep_as_metadata(instance, &misfits, start);
        } else {
            self.lose(instance, &misfits);
        }
        // A type without elements takes no white space either.
        if has_children || matches!(self.mode, Mode::Flat) {
            self.new_line();
        }
        self.close(name);

        if let Mode::Nested(nesting) = &mut self.mode {
            nesting.leave();
        }
        (self.unit, self.takes_stand_ins, self.is_exact, self.system) = outer;
        self.drain();
    }

    fn id(&mut self, instance: Instance, class: &Class) {
        let plan = self.writer.plan;
        let is_wanted = match &mut self.mode {
            // An id of another version of GML is among the attributes.
            Mode::AsRead => {
                instance.own_id().is_some() && !instance.annotations().iter().any(|(name, _)| is_id(name))
            }
            Mode::Flat => true,
            Mode::Nested(nesting) => nesting.claim_id(instance.id(), plan.model[class.id].has_identity()),
        };
        if is_wanted {
            self.start_attribute(plan.gml, "id");
            self.id_text(instance.id());
            self.xml.raw("\"");
        }
    }

    pub(super) fn id_text(&mut self, id: Id) {
        let instance = if self.writer.has_own_ids { self.writer.store.get(id) } else { None };
        match instance.and_then(Instance::own_id) {
            Some(own_id) => self.xml.text(own_id),
            None => self.xml.raw(ID_PREFIX).raw(itoa::Buffer::new().format(id.0)),
        };
    }

    /// Writes the properties in the order of the class, and says whether there were any.
    fn children<'v>(
        &mut self,
        instance: Instance<'v>,
        class: &'a Class,
        misfits: &mut Misfits<'v, 'a>,
    ) -> bool {
        let mut has_children = false;
        for field in class.fields.iter().filter(|field| !field.is_attribute) {
            if let Source::Shape(_) = field.source {
                self.shape(instance, field);
            } else if let Some(entry) = value(instance, class, field) {
                let written = self.property(field, entry);
                has_children |= written.has_element;
                if !written.is_exact {
                    misfits.push((field, entry.value()));
                }
            }
        }
        has_children
    }

    /// Writes the children as their document had them. Each number in `order` stands for the next value of that field.
    fn children_in_order<'v>(
        &mut self,
        instance: Instance<'v>,
        class: &'a Class,
        order: List,
        misfits: &mut Misfits<'v, 'a>,
    ) -> bool {
        let mut counts = vec![0; class.fields.len()];
        for child in order.entries() {
            let Value::Integer(index) = child.value() else {
                self.part_on_new_line(child);
                continue;
            };
            let field = &class.fields[index as usize];
            let Some(whole) = value(instance, class, field) else { continue };
            let entry = match whole.value() {
                Value::List(members) if field.levels[0].is_member => members.entry(counts[index as usize]),
                _ => Some(whole),
            };
            counts[index as usize] += 1;
            if let Some(entry) = entry {
                self.new_line();
                if self.occurrence(field, 0, entry).is_none() {
                    misfits.push((field, entry.value()));
                }
            }
        }
        true
    }

    fn shape(&mut self, instance: Instance, field: &Field) {
        let (Some(context), Source::Shape(of_type)) = (self.writer.context, field.source) else { return };
        let start = self.xml.mark();
        self.new_line();
        self.start(field.name().expanded());
        let content = self.xml.raw(">").mark();
        context.shape(instance, of_type, &mut self.xml);
        if self.xml.mark() == content {
            self.xml.rewind(start);
        } else {
            self.close(field.name().expanded());
        }
    }

    /// Says whether the attribute gives the value back. If it cannot, nothing is written.
    fn attribute(&mut self, field: &Field, entry: Entry) -> bool {
        if is_absent(entry) {
            return true;
        }
        let start = self.xml.mark();
        self.is_exact = true;
        self.start_attribute(field.name().namespace(), field.name().local());
        let is_written = self.simple(field, entry).is_some();
        self.xml.raw("\"");
        if !is_written {
            self.xml.rewind(start);
        }
        is_written && self.is_exact
    }

    fn property(&mut self, field: &Field, entry: Entry) -> Written {
        let value = entry.value();
        if is_absent(entry) && (self.is_as_read() || !has_element_when_absent(field, value)) {
            return Written {
                has_element: false,
                is_exact: self.is_as_read() || reads_back_when_absent(field, value),
            };
        }
        let start = self.xml.mark();
        let placed = if let Mode::Nested(nesting) = &self.mode { Some(nesting.mark()) } else { None };
        self.is_exact = true;
        let is_written = self.outermost(field, entry).is_some();
        // A stand-in is needed only where the schema wants an element, or where it is nearly the text.
        let is_needless = !self.is_exact && field.is_optional && Text::is_legal(value.untyped());
        let has_element = is_written && !is_needless;
        if !has_element && self.sink.is_none() {
            self.xml.rewind(start);
            if let (Mode::Nested(nesting), Some(placed)) = (&mut self.mode, placed) {
                nesting.rewind(placed, value);
            }
        }
        Written { has_element, is_exact: is_written && self.is_exact }
    }

    /// Writes each element of a field on a line of its own. A flat document has many, and keeps them on one.
    fn outermost(&mut self, field: &Field, entry: Entry) -> Option<()> {
        match entry.value() {
            Value::List(members) if field.levels[0].is_member && !matches!(self.mode, Mode::Flat) => {
                members.entries().try_for_each(|member| {
                    self.new_line();
                    self.occurrence(field, 0, member)
                })
            }
            Value::Null => {
                self.new_line();
                self.occurrence(field, 0, entry)
            }
            _ => {
                self.new_line();
                self.level(field, 0, entry)
            }
        }
    }

    /// Metadata comes first in an object, which is at `start`.
    fn keep_as_metadata(&mut self, instance: Instance, misfits: &Misfits, start: usize) {
        if misfits.is_empty() {
            return;
        }
        let mut metadata = Xml::default();
        metadata.raw("\n    ").nest(&METADATA, |xml| {
            for (field, value) in misfits {
                xml.start("tenon:value").attribute("of", field.name().local()).raw(">");
                xml.text(&format!("{value:#}")).close("tenon:value");
            }
        });
        self.xml.insert(start, &metadata);
        for property in misfits.iter().filter_map(|(field, _)| field.property()) {
            let attribute = &self.writer.plan.model[property].express_name;
            self.warnings
                .push(kept_as_metadata(instance, &format!("the value of {attribute} of {}", instance.id())));
        }
    }

    fn lose(&mut self, instance: Instance, misfits: &Misfits) {
        for (field, value) in misfits {
            let message = format!("{value} has no form as `{}` of {}", field.name(), instance.id());
            let loss =
                Loss::new(Fate::Lost, "value", "it is not of its type, and a data type has no metadata");
            let mut warning = Diagnostic::warning(&codes::INVALID_GML, message).with_loss(loss);
            warning.place = instance.line().map(Place::line);
            self.warnings.push(warning);
        }
    }
}

/// What has become of the value of a property.
struct Written {
    has_element: bool,
    /// Whether reading gives the value back.
    is_exact: bool,
}

pub(super) fn kept_as_metadata(instance: Instance, what: &str) -> Diagnostic {
    let message = format!("{what} has no form in the GML schema, and is kept as metadata");
    let mut warning = Diagnostic::warning(&codes::KEPT_AS_METADATA, message);
    warning.place = instance.line().map(Place::line);
    warning
}

fn value<'v>(instance: Instance<'v>, class: &Class, field: &Field) -> Option<Entry<'v>> {
    instance.values().entry(class.position(field, instance.values().len())?)
}

/// Gives each field of an instance that has a value, with that.
pub(crate) fn values<'v, 'c>(
    instance: Instance<'v>,
    class: &'c Class,
) -> impl Iterator<Item = (&'c Field, Entry<'v>)> {
    class.fields.iter().filter_map(move |field| Some((field, value(instance, class, field)?)))
}

/// Whether it is what the reader gives a property that has no element.
pub(crate) fn is_absent(entry: Entry) -> bool {
    let is_nothing = match entry.value() {
        Value::Null | Value::Derived => true,
        Value::List(members) => members.is_empty(),
        _ => false,
    };
    is_nothing && !entry.is_annotated()
}

/// A void value is nil, and an empty aggregate within an element of its own is that element.
fn has_element_when_absent(field: &Field, value: Value) -> bool {
    match value {
        Value::Null => field.is_voidable,
        Value::List(_) => !field.levels[0].is_member,
        _ => false,
    }
}

fn reads_back_when_absent(field: &Field, value: Value) -> bool {
    match value {
        Value::Derived => field.is_derived,
        Value::Null => !(field.is_derived || field.is_empty_if_absent),
        _ => field.is_empty_if_absent && !field.is_derived,
    }
}
