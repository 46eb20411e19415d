//! Reads a document into a store, in one pass.
//!
//! An element of an entity becomes an instance, and each of its properties a value. All else becomes a node in its place.

mod ids;
mod nodes;
mod objects;
mod pieces;
mod values;

use rustc_hash::FxHashSet;
use tenon_base::{
    Diagnostic, Error,
    diagnostic::{Fate, Loss, Place, Severity},
    limits,
    xml::{Fault, Reader, Tag},
};
use tenon_model::PropertyId;
use tenon_step::{Builder, Value, Values};

use super::{
    Plan,
    names::{GmlTag, shown},
    plan::Class,
    prefixes::Prefixes,
};
use crate::{Input, Instances, codes, exchange};
use ids::Ids;

/// A document with this many faults is of another model, and nobody reads on.
const MOST_FAULTS: usize = 1000;

/// What becomes of a geometry that is only made of other instances, as that of a product in IFC is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shapes {
    /// It is kept as a node.
    Kept,
    /// It is passed over, as it can be made again.
    Skipped,
}

/// All that a document holds.
#[derive(Debug)]
#[non_exhaustive]
pub struct Document {
    /// Its instances. Their store has the rest of the document as its frame.
    pub instances: Instances,
    /// The properties of which it has values that no rule can use, such as a link to another file.
    pub unusable: FxHashSet<PropertyId>,
    /// Each is an error about something that breaks the model, and has been kept as it is.
    faults: Vec<Diagnostic>,
}

impl Document {
    /// Makes the document that a file of another format stands for.
    pub(crate) fn new(instances: Instances) -> Self {
        Self { instances, unusable: FxHashSet::default(), faults: Vec::new() }
    }

    /// Gives the instances, unless something in the document breaks the model.
    pub fn into_faultless(self) -> Result<Instances, Error> {
        Error::check(self.faults)?;
        Ok(self.instances)
    }

    /// Gives the instances, with a warning for each thing that breaks the model.
    pub fn into_whole(mut self) -> Instances {
        for mut fault in self.faults {
            fault.severity = Severity::Warning;
            fault.notes.push("it is kept as it is".into());
            self.instances.losses.warn(fault);
        }
        self.instances
    }
}

/// Reads GML by a plan. It fails only if the file is no XML, or is of another version of the model.
pub fn read(input: &Input, plan: &Plan, shapes: Shapes) -> Result<Document, Error> {
    limits::with_deep_stack(|| input.xml(|xml| DocumentReader::new(xml, input, plan, shapes).document())?)
}

struct DocumentReader<'r, 'x> {
    xml: &'r mut Reader<'x>,
    input: &'r Input,
    plan: &'r Plan<'r>,
    shapes: Shapes,
    builder: Builder,
    ids: Ids,
    faults: Vec<Fault>,
    unusable: FxHashSet<PropertyId>,
    /// The first element that has the name of an entity or a property in another namespace.
    misplaced: Option<Misplaced>,
    /// It is used again for each list of coordinates.
    numbers: Vec<f64>,
}

struct Misplaced {
    tag: Tag,
    /// The namespace that the model has it in.
    namespace: String,
}

impl<'r, 'x> DocumentReader<'r, 'x> {
    fn new(xml: &'r mut Reader<'x>, input: &'r Input, plan: &'r Plan<'r>, shapes: Shapes) -> Self {
        Self {
            xml,
            input,
            plan,
            shapes,
            builder: Builder::new(plan.dictionary()),
            ids: Ids::default(),
            faults: Vec::new(),
            unusable: FxHashSet::default(),
            misplaced: None,
            numbers: Vec::new(),
        }
    }

    fn document(mut self) -> Result<Result<Document, Error>, Fault> {
        let mut frame = Values::new();
        let root = self.xml.root()?;
        self.element(root, &mut frame)?;
        self.xml.finish()?;
        let mut prefixes = Prefixes::of_document(self.xml.bindings(), self.plan);
        if self.misplaced.is_some() && self.plan.is_numbered() {
            for schema in self.plan.mapping.schemas() {
                prefixes.require(&schema.prefix, &schema.namespace);
            }
        }
        frame.annotate(prefixes.iter().map(|(prefix, namespace)| (prefix, Value::String(namespace))));
        self.builder.set_frame(frame);
        Ok(self.finish())
    }

    fn finish(mut self) -> Result<Document, Error> {
        let file = self.input.name();
        if self.plan.is_numbered() {
            for (id, line) in self.ids.undeclared() {
                self.fault(line, format!("no feature has the id `{id}`"));
            }
        }
        let numbering = self.ids.into_numbering(self.plan.model.profile().data);
        self.builder.renumber(|provisional| numbering.target(provisional));
        drop(numbering);
        let mut instances = exchange::instances(self.builder.finish(), &file)?;
        match self.misplaced {
            Some(misplaced) if self.plan.is_numbered() => {
                instances.losses.warn(misplaced.guess(self.plan.model.name()).in_file(&file));
            }
            Some(misplaced) if instances.store.is_empty() => return Err(misplaced.refusal(&file).into()),
            // Beside the objects of the model, it is one of another schema that has the name by chance.
            Some(_) | None => {}
        }
        let comments = Loss::new(Fate::LeftOut, "comment", "a comment is no part of any instance");
        instances.losses.add(comments.times(self.xml.comments()).in_file(&file));
        instances.losses.merge(self.input.unread_files());
        self.faults.sort_by_key(Fault::line);
        let faults = self.faults.into_iter().map(|fault| fault.in_file(&file)).collect();
        Ok(Document { instances, unusable: self.unusable, faults })
    }

    /// Adds one value for the element that has just started: an instance, or else a node.
    fn element(&mut self, tag: Tag, values: &mut Values) -> Result<(), Fault> {
        match self.entity(&tag) {
            Some(class) => {
                let id = self.object(&tag, class)?;
                values.push_inline(id);
                Ok(())
            }
            None => self.node(&tag, values),
        }
    }

    /// A schema in EXPRESS has no namespace, so other tools give it their own, and its entities are known by name.
    fn entity(&mut self, tag: &Tag) -> Option<&'r Class> {
        let plan = self.plan;
        if let Some(class) = plan.entity(&tag.name) {
            return Some(class);
        }
        if tag.is_gml() {
            return None;
        }
        let class = plan.entity_in_any_namespace(tag.local())?;
        if plan.is_numbered() || !plan.imports(tag.name.namespace()) {
            self.note_misplaced(tag, class.name.namespace());
        }
        plan.is_numbered().then_some(class)
    }

    fn note_misplaced(&mut self, tag: &Tag, namespace: &str) {
        self.misplaced.get_or_insert_with(|| Misplaced { tag: tag.clone(), namespace: namespace.into() });
    }

    fn fault(&mut self, line: usize, message: String) {
        self.add_fault(Fault::new(&codes::BAD_GML, line, message));
    }

    fn add_fault(&mut self, fault: Fault) {
        if self.faults.len() < MOST_FAULTS {
            self.faults.push(fault);
        }
    }

    fn no_feature_type(&self, tag: &Tag) -> String {
        format!("{} has no feature type `{}`", self.plan.model.name(), shown(tag.name.expanded()))
    }
}

impl Misplaced {
    fn guess(&self, model: &str) -> Diagnostic {
        let namespace = self.tag.name.namespace();
        let message =
            format!("the features are in the namespace `{namespace}`, and are read as those of {model}");
        let loss = Loss::new(
            Fate::Guessed,
            "schema",
            "the namespace is not the model's, so classes are known by name",
        );
        Diagnostic::warning(&codes::OTHER_NAMESPACE, message).at(Place::line(self.tag.line)).with_loss(loss)
    }

    fn refusal(&self, file: &str) -> Diagnostic {
        let name = &self.tag.name;
        let message = format!(
            "`{name}` is in the namespace `{}`, and the model has it in `{}`",
            name.namespace(),
            self.namespace
        );
        let fault = Fault::new(&codes::OTHER_NAMESPACE, self.tag.line, message);
        fault.in_file(file).with_help("name the version of the model that the file is of")
    }
}
