//! From features to the text of instances.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};
use tenon_base::{
    Diagnostic, Error, Losses,
    diagnostic::{Fate, Loss, Place, codes::NOT_READ},
};
use tenon_model::ClassifierId;

use super::{Statement, ids::Ids};
use crate::{
    Input, codes,
    gml::{
        StatedUnit, lexical,
        plan::{Class, Field, Plan},
    },
    xml::{Fault, Node, Vocabulary},
};

pub(super) struct Translator<'a> {
    pub plan: &'a Plan<'a>,
    pub ids: Ids,
    pub input: &'a Input,
    /// By the name of the element.
    entities: FxHashMap<&'a str, &'a Class<'a>>,
    /// Where the innermost open feature starts.
    feature_line: usize,
    /// For each type and `uom`, the lines of the features that have it.
    units: IndexMap<(ClassifierId, String), Vec<usize>, FxBuildHasher>,
    statements: Vec<Statement>,
    faults: Vec<Fault>,
    /// The first element that stands in no feature, and how many do.
    strays: Option<(Diagnostic, usize)>,
    losses: Losses,
}

pub(super) struct Translation {
    pub statements: Vec<Statement>,
    pub stated_units: Vec<StatedUnit>,
    pub losses: Losses,
}

impl<'a> Translator<'a> {
    /// `in_metadata` are the instances that have no feature, and whose numbers are taken.
    pub fn new(plan: &'a Plan<'a>, input: &'a Input, in_metadata: &[Statement]) -> Self {
        let mut ids = Ids::default();
        for statement in in_metadata {
            // The parser reports a statement that starts with no number.
            if let Some(number) = statement.number() {
                ids.reserve(number);
            }
        }
        let mut entities = FxHashMap::default();
        for (id, class) in plan.entities() {
            // In UML, two namespaces may have the same name.
            let name = if plan.model.is_from_uml() { &class.name } else { &plan.mapping.names(id).element };
            entities.insert(name.as_str(), class);
        }
        Self {
            plan,
            ids,
            input,
            entities,
            feature_line: 0,
            units: IndexMap::default(),
            statements: Vec::new(),
            faults: Vec::new(),
            strays: None,
            losses: Losses::new(),
        }
    }

    pub fn is_feature(&self, node: &Node) -> bool {
        node.vocabulary == Vocabulary::Other && self.entities.contains_key(&*node.name)
    }

    /// The same, for another thread.
    pub fn feature_test(&self) -> impl Fn(&Node) -> bool + use<'a> {
        let entities = self.entities.clone();
        move |node| node.vocabulary == Vocabulary::Other && entities.contains_key(&*node.name)
    }

    /// For an element outside all features. One with an id was meant to be a feature.
    pub fn pass_over(&mut self, node: &Node) {
        if node.vocabulary != Vocabulary::Other || super::is_wrapper_name(&node.name) {
            return;
        }
        if node.id.is_some() {
            self.unknown_feature(node);
            return;
        }
        let (_, count) = self.strays.get_or_insert_with(|| {
            let warning =
                Diagnostic::warning(&NOT_READ, format!("`{}` is no feature, and is passed over", node.name));
            (warning.in_file(self.input.name()).at(Place::line(node.line)), 0)
        });
        *count += 1;
    }

    pub fn unknown_feature(&mut self, node: &Node) {
        self.fault(node, format!("{} has no feature type `{}`", self.plan.model.name(), node.name));
    }

    pub fn fault(&mut self, node: &Node, message: String) {
        // The run has failed by then, and nobody reads on.
        const MOST_FAULTS: usize = 1000;
        if self.faults.len() < MOST_FAULTS {
            self.faults.push(Fault::new(&codes::BAD_GML, node.line, message));
        }
    }

    fn note(&mut self, loss: Loss, node: &Node) {
        self.losses
            .add(loss.such_as(format!("`{}`", node.name)).in_file(self.input.name()).on_line(node.line));
    }

    pub fn note_unit(&mut self, measure: ClassifierId, uom: &str) {
        let lines = self.units.entry((measure, uom.into())).or_default();
        if lines.last() != Some(&self.feature_line) {
            lines.push(self.feature_line);
        }
    }

    /// Gives its id.
    pub fn feature(&mut self, node: &Node) -> String {
        let class = self.entities[&*node.name];
        let id = node.id.clone().unwrap_or_else(|| self.ids.invent());
        let outer_line = std::mem::replace(&mut self.feature_line, node.line);
        let mut number = String::new();
        self.ids.declare(&mut number, &id);
        let mut values = vec![String::from("$"); class.length];
        let metadata = metadata(node);
        for field in &class.fields {
            // A geometry is derived from the values of instances, and so says nothing more.
            if let Some((_, position)) = field.property {
                self.value(&mut values[position], field, node, &metadata);
            }
        }
        self.feature_line = outer_line;
        self.account_for_children(node, class);
        let text = format!("{number}={}({});", class.keyword, values.join(","));
        self.statements.push(Statement { line: node.line, text });
        id
    }

    /// Replaces `value`, which is `$`, unless the feature has none.
    fn value(&mut self, value: &mut String, field: &Field, feature: &Node, metadata: &[&Node]) {
        let name = field.element.name();
        let is_of_field = |child: &&Node| child.vocabulary == Vocabulary::Other && child.name == name;
        let elements: Vec<_> = feature.children.iter().filter(is_of_field).collect();
        // Someone who has put a real value in the place of a stand-in means that one.
        if let Some(exact) = metadata.iter().find(|exact| exact.id.as_deref() == Some(name))
            && (elements.is_empty() || elements.iter().copied().any(holds_stand_in))
        {
            *value = exact.text.trim().replace('\n', "");
        } else if elements.is_empty() && field.is_derived {
            *value = "*".into();
        } else if !elements.is_empty() || field.is_empty_if_absent(self.plan.model) {
            value.clear();
            self.level(value, field, 0, &elements);
        }
    }

    fn account_for_children(&mut self, node: &Node, class: &Class) {
        for child in &node.children {
            match child.vocabulary {
                Vocabulary::Other if class.fields.iter().all(|field| field.element.name() != child.name) => {
                    self.fault(child, format!("`{}` has no property `{}`", node.name, child.name));
                }
                // The box is derived, as the geometry is.
                Vocabulary::Gml if !matches!(&*child.name, "metaDataProperty" | "boundedBy") => {
                    let kind = format!("gml:{} element", child.name);
                    self.note(Loss::new(Fate::Lost, kind, "the schema has no attribute for it"), child);
                }
                Vocabulary::Other | Vocabulary::Gml | Vocabulary::Metadata => {}
            }
        }
    }

    pub fn finish(mut self) -> Result<Translation, Error> {
        for (id, line) in self.ids.undeclared() {
            self.faults.push(Fault::new(&codes::BAD_GML, line, format!("no feature has the id `{id}`")));
        }
        if !self.faults.is_empty() {
            let file = self.input.name();
            self.faults.sort_by_key(Fault::line);
            return Err(Error::new(self.faults.into_iter().map(|fault| fault.in_file(&file)).collect()));
        }
        for statement in &mut self.statements {
            self.ids.settle(&mut statement.text);
        }
        if let Some((warning, count)) = self.strays {
            let loss = Loss::new(Fate::Lost, "XML element", "it is no feature, and stands in none");
            self.losses.warn(warning.with_loss(loss.times(count)));
        }
        let model = self.plan.model;
        let stated_units = self.units.into_iter().map(|((measure, uom), lines)| {
            let types = model.lineage(measure).into_iter().rev().map(|id| model[id].express_name.clone());
            StatedUnit { types: types.collect(), uom, lines }
        });
        Ok(Translation {
            statements: self.statements,
            stated_units: stated_units.collect(),
            losses: self.losses,
        })
    }
}

/// The exact values of a feature, each within `gml:metaDataProperty` and `gml:GenericMetaData`.
fn metadata(feature: &Node) -> Vec<&Node> {
    let containers = feature.children.iter().flat_map(|property| &property.children);
    let values = containers.flat_map(|container| &container.children);
    values.filter(|value| value.vocabulary == Vocabulary::Metadata).collect()
}

fn holds_stand_in(node: &Node) -> bool {
    if node.children.is_empty() {
        lexical::may_be_stand_in(&node.text)
    } else {
        node.children.iter().any(holds_stand_in)
    }
}
