//! Writes the instances of a model drawn in UML, each value in the form that the XSD gives its property.

use std::io::{self, Write};

use indexmap::IndexSet;
use rustc_hash::FxHashSet;
use tenon_base::{
    Diagnostic,
    diagnostic::{Fate, Loss, Place},
};
use tenon_model::{ClassifierId, Element, Kind};
use tenon_open::{
    gml::{
        ID_PREFIX, UNKNOWN_UNIT,
        plan::{Class, Field, Leaf},
        xsd::{Form, Grammar},
    },
    xml::Element as XmlElement,
};
use tenon_step::{Id, Instance, Value};

use super::{
    features::FeatureWriter,
    values::{Encoder, Tag},
};
use crate::{codes, xml::Xml};

/// Objects within objects. Deeper ones are linked, so that the document can be read again.
const DEEPEST: usize = 64;
/// A value of a data type is repeated for each owner. This bounds the repeats within one feature.
const MOST_REPEATS: usize = 100_000;

/// The text is checked against the XSD, and a warning says why it is not valid, if it is not.
pub(super) fn write(
    out: &mut dyn Write,
    features: &FeatureWriter,
    grammar: &Grammar,
) -> io::Result<Vec<Diagnostic>> {
    let mut writer = DrawnWriter {
        features,
        grammar,
        xml: Xml::default(),
        placed: IndexSet::default(),
        with_id: IndexSet::default(),
        linked: FxHashSet::default(),
        open: Vec::new(),
        repeats: 0,
        warnings: Vec::new(),
    };
    let members = writer.members();
    let others = writer.others();
    let mut document = features.head(grammar.gml_namespace(), &others);
    document.append(&members).raw("</gml:FeatureCollection>\n");
    out.write_all(document.as_bytes())?;

    let mut warnings = writer.warnings;
    let invalid =
        |reason: String| Diagnostic::warning(&codes::INVALID_GML, format!("the GML is not valid: {reason}"));
    match XmlElement::parse(document.as_bytes()) {
        Ok(root) => {
            for violation in grammar.check(&root).violations {
                warnings.push(invalid(format!("on its line {}, {violation}", violation.line)));
            }
        }
        Err(fault) => warnings.push(invalid(fault.in_file("").message)),
    }
    Ok(warnings)
}

struct DrawnWriter<'w, 'a> {
    features: &'w FeatureWriter<'a>,
    grammar: &'w Grammar,
    xml: Xml,
    /// The instances that have been written.
    placed: IndexSet<Id>,
    /// Those of them that got their `gml:id`.
    with_id: IndexSet<Id>,
    /// The instances that links lead to.
    linked: FxHashSet<Id>,
    /// The instances whose elements are open, outermost first.
    open: Vec<Id>,
    repeats: usize,
    warnings: Vec<Diagnostic>,
}

impl<'w, 'a> DrawnWriter<'w, 'a> {
    fn form_of(&self, class: &Class) -> Option<Form<'w>> {
        let (namespace, local) = self.features.plan.element_name(class);
        self.grammar.form(namespace, local)
    }

    fn is_feature(&self, entity: ClassifierId) -> bool {
        let model = self.features.plan.model;
        model.lineage(entity).iter().any(|&id| matches!(model[id].kind, Kind::Feature))
    }

    /// The features, but for those that another can only hold inline.
    fn members(&mut self) -> Xml {
        let store = self.features.scene.store();
        let parts = self.parts();
        for instance in store.instances().filter(|instance| !parts.contains(&instance.id())) {
            if let Some((entity, class)) = self.features.class_of(instance)
                && self.is_feature(entity)
                && !self.placed.contains(&instance.id())
            {
                self.xml.raw("  ").open("gml:featureMember");
                self.outermost(instance, entity, class);
                self.xml.close("gml:featureMember").raw("\n");
            }
        }
        std::mem::take(&mut self.xml)
    }

    /// The instances that a property holds which takes no link.
    fn parts(&self) -> FxHashSet<Id> {
        let mut parts = FxHashSet::default();
        for instance in self.features.scene.store().instances() {
            // The others stand in the head.
            let Some((_, class)) = self.features.class_of(instance) else { continue };
            let form = self.form_of(class);
            for (field, value) in stored_values(instance, class) {
                if form.and_then(|form| form.child(field.element.name())).is_some_and(|form| !form.may_link())
                {
                    add_targets(value, &mut parts);
                }
            }
        }
        parts
    }

    /// What no feature holds, for the collection's metadata, which takes any element.
    fn others(&mut self) -> Xml {
        let store = self.features.scene.store();
        let mut held = FxHashSet::default();
        for value in store.instances().flat_map(|instance| instance.values().iter()) {
            add_targets(value, &mut held);
        }
        // Owners come first. Each round may link to more instances that have no id yet.
        let mut instances: Vec<_> = store.instances().collect();
        instances.sort_by_key(|instance| held.contains(&instance.id()));
        loop {
            let start = self.xml.mark();
            for &instance in &instances {
                let id = instance.id();
                let is_wanted =
                    !self.placed.contains(&id) || (self.linked.contains(&id) && !self.with_id.contains(&id));
                if is_wanted && let Some((entity, class)) = self.features.class_of(instance) {
                    self.xml.raw("\n    ");
                    self.outermost(instance, entity, class);
                }
            }
            if self.xml.mark() == start {
                return std::mem::take(&mut self.xml);
            }
        }
    }

    fn outermost(&mut self, instance: Instance, entity: ClassifierId, class: &'a Class<'a>) {
        self.repeats = 0;
        self.object(instance, entity, class);
    }

    fn object(&mut self, instance: Instance, entity: ClassifierId, class: &'a Class<'a>) {
        let id = instance.id();
        let has_identity = self.features.plan.model[entity].has_identity();
        let form = self.form_of(class);
        self.repeats += usize::from(!self.placed.insert(id));
        self.open.push(id);
        self.xml.start(&class.name);
        if (has_identity || self.linked.contains(&id)) && self.with_id.insert(id) {
            self.xml.raw(" gml:id=\"").raw(ID_PREFIX).display(id.0).raw("\"");
        }
        let is_attribute = |field: &Field| {
            let name = field.element.name();
            form.is_some_and(|form| form.has_attribute(name) && form.child(name).is_none())
        };
        let (attributes, elements): (Vec<_>, Vec<_>) =
            stored_values(instance, class).partition(|(field, _)| is_attribute(field));
        let mut misfits = Vec::new();
        for (field, value) in attributes {
            if self.attribute(field, value).is_none() {
                misfits.push((field, value));
            }
        }
        self.xml.raw(">");
        // Metadata comes first, and what it holds is known last.
        let outer = std::mem::take(&mut self.xml);
        for (field, value) in elements {
            if self.property(field, value, form.and_then(|form| form.child(field.element.name()))).is_none() {
                misfits.push((field, value));
            }
        }
        let content = std::mem::replace(&mut self.xml, outer);
        if has_identity && !misfits.is_empty() {
            self.features.metadata(instance, &misfits, &mut self.xml);
        } else {
            for (field, value) in misfits {
                self.lose(instance, field, value);
            }
        }
        self.open.pop();
        // A type without elements takes no white space either.
        if !content.as_bytes().is_empty() {
            self.xml.append(&content);
            self.new_line();
        }
        self.xml.close(&class.name);
    }

    fn new_line(&mut self) {
        self.xml.raw("\n  ").raw(&"  ".repeat(self.open.len()));
    }

    fn lose(&mut self, instance: Instance, field: &Field, value: Value) {
        let message = format!("{value} has no form as `{}` of {}", field.element.name(), instance.id());
        let loss = Loss::new(Fate::Lost, "value", "it is not of its type, and a data type has no metadata");
        let mut warning =
            Diagnostic::warning(&codes::INVALID_GML, message).in_file(self.features.scene.name());
        warning.place = instance.line().map(Place::line);
        self.warnings.push(warning.with_loss(loss));
    }

    fn encoder(&mut self) -> Encoder<'_, 'a> {
        Encoder { writer: self.features, xml: &mut self.xml, unit: None, is_exact: true }
    }

    fn attribute(&mut self, field: &Field, value: Value) -> Option<()> {
        if value == Value::Null {
            return Some(());
        }
        let plan = self.features.plan;
        let start = self.xml.mark();
        self.xml.raw(" ").raw(field.element.name()).raw("=\"");
        let outcome = match (plan.leaf(plan.element_of(field)?), value) {
            (Leaf::Text(text), _) => self.encoder().exact_text(&text, value),
            (Leaf::Open, Value::String(text)) => self.encoder().exact_string(text),
            _ => None,
        };
        self.xml.raw("\"");
        if outcome.is_none() {
            self.xml.rewind(start);
        }
        outcome
    }

    /// None, with nothing written, if its elements cannot hold the value.
    fn property(&mut self, field: &Field, value: Value, form: Option<Form>) -> Option<()> {
        let is_void = !field.element.is_optional && form.is_some_and(Form::is_nillable);
        match value {
            Value::Null if !is_void || field.element.levels[0].times.lower == 0 => return Some(()),
            Value::List(members) if members.is_empty() && field.element.is_optional => return Some(()),
            Value::Derived => return field.is_derived.then_some(()),
            _ => {}
        }
        let start = self.xml.mark();
        let placed_count = self.placed.len();
        let id_count = self.with_id.len();
        let outcome = self.level(field, 0, value, form);
        if outcome.is_none() {
            self.xml.rewind(start);
            self.placed.truncate(placed_count);
            self.with_id.truncate(id_count);
            // The metadata refers to them by number.
            add_targets(value, &mut self.linked);
        }
        outcome
    }

    fn level(&mut self, field: &Field, depth: usize, value: Value, form: Option<Form>) -> Option<()> {
        match (field.element.levels[depth].is_member, value) {
            (false, _) | (true, Value::Null) => self.occurrence(field, depth, value, form),
            (true, Value::List(members)) => {
                members.iter().try_for_each(|member| self.occurrence(field, depth, member, form))
            }
            (true, _) => None,
        }
    }

    fn occurrence(&mut self, field: &Field, depth: usize, value: Value, form: Option<Form>) -> Option<()> {
        let name = &field.names[depth];
        self.new_line();
        self.xml.start(name);
        if form.is_some_and(|form| form.has_attribute("uom")) {
            self.xml.attribute("uom", UNKNOWN_UNIT);
        }
        if value == Value::Null {
            self.xml.raw(" xsi:nil=\"true\"/>");
            return Some(());
        }
        if field.is_joined(self.features.plan.model) {
            self.xml.raw(">");
            self.joined(field, value)?;
        } else if let Some(inner) = field.element.levels.get(depth + 1) {
            self.xml.raw(">");
            self.level(field, depth + 1, value, form.and_then(|form| form.child(&inner.name)))?;
        } else if self.content(self.features.plan.element_of(field)?, value, form)? == Tag::Closed {
            return Some(());
        }
        self.xml.close(name);
        Some(())
    }

    /// All members of an aggregate, in one element.
    fn joined(&mut self, field: &Field, value: Value) -> Option<()> {
        let Value::List(members) = value else { return None };
        let plan = self.features.plan;
        for (index, member) in members.iter().enumerate() {
            if index > 0 {
                self.xml.raw(" ");
            }
            match (plan.leaf(plan.element_of(field)?), member) {
                (_, Value::String(word)) if word.is_empty() || word.contains(char::is_whitespace) => {
                    return None;
                }
                (Leaf::Text(text), _) => self.encoder().exact_text(&text, member)?,
                (Leaf::Reference, Value::Reference(id)) if self.has_room_for(id) => {
                    let target = self.features.scene.store().get(id)?;
                    let (entity, class) = self.features.class_of(target)?;
                    self.object(target, entity, class);
                }
                _ => return None,
            }
        }
        Some(())
    }

    fn has_room_for(&self, id: Id) -> bool {
        self.open.len() < DEEPEST && self.repeats < MOST_REPEATS && !self.open.contains(&id)
    }

    /// Goes on from the name in a start tag.
    fn content(&mut self, element: &Element, value: Value, form: Option<Form>) -> Option<Tag> {
        let takes_link = form.is_some_and(|form| form.may_link() && !form.holds_text());
        match (self.features.plan.leaf(element), value) {
            (Leaf::Reference, Value::Reference(id)) => return Some(self.reference(id, form)),
            (Leaf::Open, Value::String(text))
                if is_fragment(text) && form.is_some_and(Form::may_hold_elements) =>
            {
                self.xml.raw(">").raw(text);
            }
            (Leaf::Text(_) | Leaf::Open, Value::String(target)) if takes_link => {
                self.xml.raw(" xlink:href=\"");
                self.encoder().exact_string(target)?;
                self.xml.raw("\"/>");
                return Some(Tag::Closed);
            }
            (Leaf::Open, Value::String(text)) => {
                self.xml.raw(">");
                self.encoder().exact_string(text)?;
            }
            (Leaf::Text(text), _) => {
                self.xml.raw(">");
                self.encoder().exact_text(&text, value)?;
            }
            (Leaf::List(_), _) => return self.encoder().content(element, value),
            (Leaf::Collection(class), _) => self.wrapped(class, class.fields.first()?, value)?,
            (Leaf::Union(class), _) => {
                let (field, member) = self.features.member_of(class, value)?;
                self.wrapped(class, field, member)?;
            }
            _ => return None,
        }
        Some(Tag::Open)
    }

    fn wrapped(&mut self, class: &Class, field: &Field, value: Value) -> Option<()> {
        let form = self.form_of(class).and_then(|form| form.child(field.element.name()));
        self.xml.raw(">").open(&class.name);
        self.level(field, 0, value, form)?;
        self.xml.close(&class.name);
        Some(())
    }

    /// A feature is linked where it can be. Anything else stands in its first owner.
    fn reference(&mut self, id: Id, form: Option<Form>) -> Tag {
        if let Some(form) = form.filter(|form| self.has_room_for(id) && form.may_hold_elements())
            && let Some(target) = self.features.scene.store().get(id)
            && let Some((entity, class)) = self.features.class_of(target)
            && !(form.may_link() && (self.is_feature(entity) || self.with_id.contains(&id)))
        {
            self.xml.raw(">");
            self.object(target, entity, class);
            return Tag::Open;
        }
        self.linked.insert(id);
        self.xml.raw(" xlink:href=\"#").raw(ID_PREFIX).display(id.0).raw("\"/>");
        Tag::Closed
    }
}

fn stored_values<'v, 'a>(
    instance: Instance<'v>,
    class: &'a Class<'a>,
) -> impl Iterator<Item = (&'a Field<'a>, Value<'v>)> {
    // The other fields are derived.
    class.fields.iter().filter_map(move |field| Some((field, instance.values().get(field.property?.1)?)))
}

fn add_targets(value: Value, targets: &mut FxHashSet<Id>) {
    match value.untyped() {
        Value::Reference(id) => _ = targets.insert(id),
        Value::List(members) => {
            for member in members.iter() {
                add_targets(member, targets);
            }
        }
        _ => {}
    }
}

/// Whether a string is whole elements of XML, as the reader keeps geometry, and so can stand as it is.
fn is_fragment(text: &str) -> bool {
    text.contains('<')
        && !text.contains("<?")
        && !text.contains("<!")
        && XmlElement::parse(format!("<a>{text}</a>").as_bytes()).is_ok()
}
