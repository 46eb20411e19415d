//! Writes the elements for one value. None means that they cannot hold it.

use tenon_base::xml::{Reader, XLINK, XSI};
use tenon_step::{Annotations, Entry, Id, Value};

use super::{Mode, Pen};
use crate::gml::{
    names::{UNKNOWN_UNIT, annotation},
    plan::{Class, Field, Leaf, Text},
};

/// Whether the content of an element has ended it too.
#[derive(PartialEq)]
enum Element {
    Open,
    Closed,
}

impl<'a> Pen<'_, 'a> {
    /// Writes the elements of a field at `depth`: one for each member, or else one for the whole value.
    pub(super) fn level(&mut self, field: &Field, depth: usize, entry: Entry) -> Option<()> {
        match (field.levels[depth].is_member, entry.value()) {
            (false, _) => self.occurrence(field, depth, entry),
            (true, Value::List(members)) => {
                members.entries().try_for_each(|member| self.occurrence(field, depth, member))
            }
            (true, _) => None,
        }
    }

    pub(super) fn occurrence(&mut self, field: &Field, depth: usize, entry: Entry) -> Option<()> {
        let name = field.levels[depth].name.expanded();
        if self.change.is_some()
            && let Value::String(text) = entry.value()
            && (field.is_position || entry.annotations().get(Annotations::SYSTEM).is_some())
        {
            self.changed_position(name, text, entry.annotations());
            return Some(());
        }
        if let (Leaf::Content(_), Value::Reference(id), 1) =
            (&field.leaf, entry.value(), field.levels.len() - depth)
        {
            return self.content_of(name, field, id);
        }
        self.start(name);
        let element = match entry.annotations().text(annotation::MEMBER) {
            Some(path) if depth + 1 == field.levels.len() => self.stated_member(field, path, entry)?,
            _ => self.sparing_templates(name, |pen| pen.rest_of_element(field, depth, entry))?,
        };
        if element == Element::Open {
            self.close(name);
        }
        Some(())
    }

    /// Goes on from the name in a start tag.
    fn rest_of_element(&mut self, field: &Field, depth: usize, entry: Entry) -> Option<Element> {
        self.attributes(entry.annotations());
        let is_innermost = depth + 1 == field.levels.len();
        let is_null = entry.value() == Value::Null;
        if is_innermost && field.needs_unit && !self.is_as_read() && (field.is_voidable || !is_null) {
            self.unit(field, entry);
        }
        if is_null && entry.annotations().get(annotation::SPELLING).is_none() {
            // A link may be empty without being nil.
            let is_empty_link = !field.levels[depth].is_nillable && field.takes_address;
            if !entry.is_annotated() && (!is_empty_link || self.writer.plan.is_numbered()) {
                self.start_attribute(XSI, "nil").raw("true\"");
            }
            self.xml.raw("/>");
            let may_be_nil = entry.is_annotated() || field.levels[depth].is_member || field.is_voidable;
            return may_be_nil.then_some(Element::Closed);
        }
        if is_innermost {
            return self.content(field, entry);
        }
        self.xml.raw(">");
        self.level(field, depth + 1, entry)?;
        Some(Element::Open)
    }

    fn unit(&mut self, field: &Field, entry: Entry) {
        if entry.annotations().get(Annotations::UNIT).is_some() {
            return;
        }
        let measure = if let Leaf::Text(text) = &field.leaf { text.classifier } else { None };
        let of_type = || self.writer.context?.unit_of_type(measure?);
        let unit = self.unit.or_else(of_type).unwrap_or(UNKNOWN_UNIT);
        self.xml.attribute(Annotations::UNIT, unit);
    }

    fn content(&mut self, field: &Field, entry: Entry) -> Option<Element> {
        let is_laid_out = !self.is_as_read();
        match (&field.leaf, entry.value()) {
            (_, Value::Link(address)) => return Some(self.address(entry, address)),
            (Leaf::Union(id), _) if is_laid_out => {
                let class = self.writer.plan.class(*id);
                let (member, entry) = self.member_by_type(class, entry)?;
                self.wrapped(class, |pen| pen.occurrence(member, 0, entry))?;
            }
            (Leaf::Object, Value::Reference(id)) => return self.reference(field, id, entry),
            (Leaf::Union(_) | Leaf::Open, Value::Reference(id)) if !is_laid_out => {
                return self.reference(field, id, entry);
            }
            (_, Value::Node(_)) => {
                self.xml.raw(">");
                self.part(entry);
            }
            (Leaf::Objects, Value::List(members)) => {
                self.xml.raw(">");
                members.entries().try_for_each(|member| self.member_of_array(member))?;
            }
            (Leaf::Collection(id), _) => {
                let class = self.writer.plan.class(*id);
                self.wrapped(class, |pen| pen.level(class.fields.first()?, 0, entry))?;
            }
            // ISO 10303-21 holds a geometry as the text of its XML.
            (Leaf::Open, Value::String(text)) if is_laid_out && field.may_hold() && is_fragment(text) => {
                self.xml.raw(">").raw(text);
            }
            (Leaf::Text(_) | Leaf::Open, Value::String(address)) if is_laid_out && field.takes_address => {
                return Text::is_legal(entry.value()).then(|| self.address(entry, address));
            }
            _ => {
                self.xml.raw(">");
                self.simple(field, entry)?;
            }
        }
        Some(Element::Open)
    }

    fn address(&mut self, entry: Entry, address: &str) -> Element {
        let address = entry.annotations().text(annotation::SPELLING).unwrap_or(address);
        self.start_attribute(XLINK, "href").text(address).raw("\"/>");
        Element::Closed
    }

    fn reference(&mut self, field: &Field, id: Id, entry: Entry) -> Option<Element> {
        let is_inline = match &mut self.mode {
            Mode::AsRead => entry.is_inline(),
            Mode::Flat => false,
            Mode::Nested(nesting) => nesting.place(self.writer, field, id),
        };
        if is_inline {
            self.xml.raw(">");
            self.inline(id)?;
            return Some(Element::Open);
        }
        if let Some(address) = entry.annotations().text(annotation::SPELLING) {
            return Some(self.address(entry, address));
        }
        self.start_attribute(XLINK, "href").raw("#");
        self.id_text(id);
        self.xml.raw("\"/>");
        Some(Element::Closed)
    }

    fn member_of_array(&mut self, member: Entry) -> Option<()> {
        match (member.value(), &self.mode) {
            (Value::Reference(_) | Value::Node(_), Mode::AsRead) => self.part(member),
            (Value::Reference(id), Mode::Nested(nesting)) if nesting.has_room_for(id) => self.inline(id)?,
            _ => return None,
        }
        Some(())
    }

    /// Ends the start tag, and puts the element of an aggregate type or a select around what `write` adds.
    fn wrapped(&mut self, class: &Class, write: impl FnOnce(&mut Self) -> Option<()>) -> Option<()> {
        self.xml.raw(">");
        self.start(class.name.expanded());
        self.xml.raw(">");
        write(self)?;
        self.close(class.name.expanded());
        Some(())
    }

    /// Writes the value of a select within the members that its document had, which `path` names.
    fn stated_member(&mut self, field: &Field, path: &str, entry: Entry) -> Option<Element> {
        let Leaf::Union(id) = field.leaf else { return None };
        let class = self.writer.plan.class(id);
        let (first, rest) = path.split_once('/').unwrap_or((path, ""));
        let member = class.fields.iter().find(|member| member.name().local() == first)?;
        self.wrapped(class, |pen| {
            pen.start(member.name().expanded());
            let element = if rest.is_empty() {
                let untyped = if let Value::Typed(typed) = entry.value() { typed.entry() } else { entry };
                pen.rest_of_element(member, 0, untyped)?
            } else {
                pen.stated_member(member, rest, entry)?
            };
            if element == Element::Open {
                pen.close(member.name().expanded());
            }
            Some(())
        })?;
        Some(Element::Open)
    }

    /// Gives the member of a select that can hold a value, and the value as that member has it.
    fn member_by_type<'v>(&self, union: &'a Class, entry: Entry<'v>) -> Option<(&'a Field, Entry<'v>)> {
        let writer = self.writer;
        let holding = |id| union.fields.iter().find(|member| member.holds.contains(&id));
        match entry.value() {
            Value::Reference(target) => {
                let class = writer.store.get(target).and_then(|instance| writer.class_of(instance));
                let holds_entities =
                    |member: &&Field| member.holds.iter().any(|&id| writer.plan.model[id].is_entity());
                let member = class.and_then(|class| holding(class.id));
                Some((member.or_else(|| union.fields.iter().find(holds_entities))?, entry))
            }
            Value::Typed(typed) => {
                let id =
                    writer.plan.classifier(typed.name()).filter(|&id| !writer.plan.model[id].is_entity())?;
                let member = holding(id)?;
                Some((member, if matches!(member.leaf, Leaf::Union(_)) { entry } else { typed.entry() }))
            }
            _ => None,
        }
    }

    /// Writes a value as the text of an element or of an attribute.
    pub(super) fn simple(&mut self, field: &Field, entry: Entry) -> Option<()> {
        if let Some(spelling) = entry.annotations().text(annotation::SPELLING) {
            self.xml.text(spelling);
            return Some(());
        }
        match (&field.leaf, entry.value()) {
            (Leaf::Text(form), value) => self.word(form, value),
            (Leaf::Words(form), Value::List(members)) => {
                for (index, member) in members.entries().enumerate() {
                    if index > 0 {
                        self.xml.raw(" ");
                    }
                    match (member.annotations().text(annotation::SPELLING), member.value()) {
                        (Some(spelling), _) => _ = self.xml.text(spelling),
                        (_, Value::String(word))
                            if word.is_empty() || word.contains(tenon_base::xml::is_space) =>
                        {
                            return None;
                        }
                        (_, value) => self.word(form, value)?,
                    }
                }
                Some(())
            }
            (Leaf::Open, value @ Value::String(text))
                if !self.writer.plan.is_numbered() || self.is_as_read() =>
            {
                self.xml.text(text);
                Text::is_legal(value).then_some(())
            }
            _ => None,
        }
    }

    fn word(&mut self, form: &Text, value: Value) -> Option<()> {
        let stand_in = match value {
            Value::String(string) if self.takes_stand_ins => form.stand_in(string),
            _ => None,
        };
        self.is_exact &= stand_in.is_none() && Text::is_legal(value);
        form.write(stand_in.map_or(value, Value::String), &mut self.xml)
    }
}

/// Whether a string is whole elements of XML, and so can stand as it is.
fn is_fragment(text: &str) -> bool {
    let is_well_formed =
        || Reader::new(format!("<a>{text}</a>").as_bytes()).is_ok_and(|mut xml| xml.tree().is_ok());
    text.contains('<') && !text.contains("<?") && !text.contains("<!") && is_well_formed()
}
