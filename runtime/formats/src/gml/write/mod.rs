//! Writes a store as one document.
//!
//! A store that was read from GML has a frame, and is written as it stood. Any other is laid out by its model's arrangement.

mod collection;
mod nesting;
mod nodes;
mod objects;
mod values;

use std::io::{self, Write};

use tenon_base::{
    Diagnostic, Losses,
    xml::{self, Name, Xml},
};
use tenon_model::{ClassifierId, IsoTypeId};
use tenon_step::{Entry, Instance, Layout, Node, Store, Value, Values};

use super::{Plan, plan::Class, prefixes::Prefixes};
use nesting::Nesting;
pub(crate) use objects::{is_absent, values};

/// What the user of a writer knows of instances beyond their values.
pub trait Context: Sync {
    /// The unit that an instance names for all its measures.
    fn unit_of_instance(&self, instance: Instance) -> Option<&str>;

    /// The unit of the other measures of a type.
    fn unit_of_type(&self, measure: ClassifierId) -> Option<&str>;

    /// Writes the geometry of this type that an instance has, if it has one.
    fn shape(&self, instance: Instance, of_type: IsoTypeId, xml: &mut Xml);
}

/// Changes each geometry on its way out.
pub trait GeometryChange {
    /// Adds the geometry to write in the place of `geometry`. `system` is that of the box around it, if any names one.
    fn change(&mut self, geometry: Node, system: Option<&str>, values: &mut Values);

    /// Hears of a geometry that is placed by a matrix and a point, and so stays as it is.
    fn pass_template(&mut self);
}

/// Writes the instances of one store.
pub struct Writer<'a> {
    plan: &'a Plan<'a>,
    store: &'a Store,
    prefixes: Prefixes,
    /// These are by layout.
    classes: Vec<Option<&'a Class>>,
    has_own_ids: bool,
    context: Option<&'a dyn Context>,
}

impl<'a> Writer<'a> {
    /// Prepares to write a store of the plan's model.
    pub fn new(plan: &'a Plan<'a>, store: &'a Store) -> Self {
        let class_of_layout = |layout: &Layout| {
            let id = plan.classifier(&layout.name().to_ascii_uppercase())?;
            (plan.model[id].is_entity() && layout.parts().next().is_none()).then(|| plan.class(id))
        };
        let mut prefixes = Prefixes::default();
        match store.frame() {
            Some(frame) => {
                for (prefix, namespace) in frame.annotations().iter() {
                    if let Value::String(namespace) = namespace {
                        prefixes.declare(prefix, namespace);
                    }
                }
            }
            None => prefixes = Prefixes::of_model(plan),
        }
        Self {
            plan,
            store,
            prefixes,
            classes: store.layouts().iter().map(class_of_layout).collect(),
            has_own_ids: store.instances().any(|instance| instance.own_id().is_some()),
            context: None,
        }
    }

    /// Takes units and shapes from `context`.
    #[must_use]
    pub fn with_context(self, context: &'a dyn Context) -> Self {
        Self { context: Some(context), ..self }
    }

    /// Writes the document, and tells `progress` how many instances of how many are done.
    ///
    /// It gives a warning for each instance or value that has no form in the model's XSD. Those name no file.
    pub fn write(&self, out: &mut dyn Write, progress: &dyn Fn(usize, usize)) -> io::Result<Losses> {
        match self.store.frame() {
            Some(frame) => self.write_as_read(frame, out, None),
            None => self.write_collection(out, progress),
        }
    }

    /// Writes a store that has a frame, with each geometry changed.
    pub fn write_changed(&self, out: &mut dyn Write, change: &mut dyn GeometryChange) -> io::Result<Losses> {
        let frame =
            self.store.frame().ok_or_else(|| io::Error::other("only a document has geometry to change"))?;
        self.write_as_read(frame, out, Some(change))
    }

    fn write_as_read<'p>(
        &'p self,
        frame: Entry,
        out: &'p mut dyn Write,
        change: Option<&'p mut dyn GeometryChange>,
    ) -> io::Result<Losses> {
        let mut pen = Pen { sink: Some(Ok(out)), change, is_at_root: true, ..Pen::new(self, Mode::AsRead) };
        pen.xml.raw(xml::DECLARATION);
        pen.part(frame);
        pen.xml.raw("\n");
        if let Some(sink) = pen.sink {
            sink?.write_all(pen.xml.as_bytes())?;
        }
        Ok(pen.warnings.into_iter().collect())
    }

    /// Gives a node or an instance of a store with a frame as XML that declares its own prefixes.
    pub(super) fn fragment(&self, entry: Entry) -> String {
        let mut pen = Pen { depth: None, ..Pen::new(self, Mode::AsRead) };
        match entry.value() {
            Value::Node(group) if group.name().is_empty() => {
                return group.content().entries().map(|part| self.fragment(part)).collect();
            }
            _ => pen.part(entry),
        }
        let text = pen.xml.as_str();
        if text.starts_with('<')
            && let Some(end_of_name) = text.find([' ', '/', '>'])
        {
            let mut declarations = Xml::default();
            let is_used = |prefix: &str| prefix.is_empty() || text.contains(&format!("{prefix}:"));
            for (prefix, namespace) in self.prefixes.iter().filter(|&(prefix, _)| is_used(prefix)) {
                declare(&mut declarations, prefix, namespace);
            }
            pen.xml.insert(end_of_name, &declarations);
        }
        pen.xml.as_str().into()
    }

    /// Gives None for an instance that is complex, is unknown, or has the wrong number of values.
    pub(crate) fn class_of(&self, instance: Instance) -> Option<&'a Class> {
        let class = self.classes[instance.layout_index()]?;
        let count = instance.values().len();
        let wanted = if self.store.frame().is_some() { class.slots.len() } else { class.stored_count };
        (count == wanted).then_some(class)
    }
}

fn declare(xml: &mut Xml, prefix: &str, namespace: &str) {
    let colon = if prefix.is_empty() { "" } else { ":" };
    xml.attribute(&format!("xmlns{colon}{prefix}"), namespace);
}

/// What decides where an instance stands.
enum Mode {
    /// It stands where it stood in its document.
    AsRead,
    /// It is a member of the collection, and all others link to it.
    Flat,
    /// It stands in the first that holds it, unless it is a feature.
    Nested(Nesting),
}

/// Writes a run of a document.
struct Pen<'p, 'a> {
    writer: &'p Writer<'a>,
    mode: Mode,
    xml: Xml,
    /// Where the text goes once there is enough of it, or why that has failed. Without one, text can be taken back.
    sink: Option<io::Result<&'p mut dyn Write>>,
    /// How far lines are indented. None keeps all on one line.
    depth: Option<usize>,
    is_at_root: bool,
    change: Option<&'p mut dyn GeometryChange>,
    /// The reference system of the nearest box around.
    system: Option<String>,
    /// The unit that the innermost instance names.
    unit: Option<&'a str>,
    /// Whether that instance has metadata, so that a string which is none of its type can have a stand-in.
    takes_stand_ins: bool,
    /// It is false once a value has been written that does not read back as it is.
    is_exact: bool,
    warnings: Vec<Diagnostic>,
}

impl<'p, 'a> Pen<'p, 'a> {
    fn new(writer: &'p Writer<'a>, mode: Mode) -> Self {
        Self {
            writer,
            depth: Some(if matches!(mode, Mode::AsRead) { 0 } else { 1 }),
            mode,
            xml: Xml::default(),
            sink: None,
            is_at_root: false,
            change: None,
            system: None,
            unit: None,
            takes_stand_ins: false,
            is_exact: true,
            warnings: Vec::new(),
        }
    }

    fn is_as_read(&self) -> bool {
        matches!(self.mode, Mode::AsRead)
    }

    fn new_line(&mut self) {
        if let Some(depth) = self.depth {
            self.xml.raw("\n");
            for _ in 0..depth {
                self.xml.raw("  ");
            }
        }
    }

    fn indented<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.depth;
        self.depth = outer.map(|depth| depth + 1);
        let result = write(self);
        self.depth = outer;
        result
    }

    fn name(&mut self, prefix: &str, local: &str) -> &mut Xml {
        if !prefix.is_empty() {
            self.xml.raw(prefix).raw(":");
        }
        self.xml.raw(local)
    }

    /// Opens a start tag, by the expanded name of its element.
    fn start(&mut self, name: &str) {
        let prefixes = &self.writer.prefixes;
        let (namespace, local) = Name::split(name);
        self.xml.raw("<");
        self.name(prefixes.of_element(namespace), local);
        if std::mem::take(&mut self.is_at_root) {
            for (prefix, namespace) in prefixes.iter() {
                declare(&mut self.xml, prefix, namespace);
            }
        }
    }

    fn close(&mut self, name: &str) {
        let (namespace, local) = Name::split(name);
        self.xml.raw("</");
        self.name(self.writer.prefixes.of_element(namespace), local).raw(">");
    }

    /// Writes an attribute up to its opening quote.
    fn start_attribute(&mut self, namespace: &str, local: &str) -> &mut Xml {
        self.xml.raw(" ");
        self.name(self.writer.prefixes.of_attribute(namespace), local).raw("=\"")
    }

    /// Hands the text so far to the sink, if there is one and enough for it.
    fn drain(&mut self) {
        const ENOUGH_BYTES: usize = 1 << 16;
        if self.xml.mark() < ENOUGH_BYTES {
            return;
        }
        if let Some(sink) = self.sink.take() {
            self.sink = Some(sink.and_then(|out| out.write_all(self.xml.as_bytes()).map(|()| out)));
            self.xml.rewind(0);
        }
    }
}
