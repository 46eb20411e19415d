//! The code within a model, where each rule, derivation, bound and operation is a text of its own.

use rustc_hash::FxHashMap;
use tenon_base::diagnostic::Span;
use tenon_model::{
    Bound, ClassifierId, Declaration, Element, Kind, Model, OperationId, PropertyId, Role,
    integrity::{ModelElement, Origins},
};

use super::{
    Programs,
    resolve::{self, Trees},
    syntax,
    text::Texts,
};
use crate::{
    read::Lints,
    source::{Findings, Source},
};

/// Where in a model a piece of code stands.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Slot {
    Operation(OperationId),
    /// The WHERE rule at this position.
    Rule(ClassifierId, usize),
    Derivation(PropertyId),
    /// The bounds of a property are counted from the outermost aggregate, each lower one before its upper one.
    Bound(PropertyId, usize),
    WidthOfProperty(PropertyId),
    WidthOfType(ClassifierId),
}

/// All the code of a model, as sources that findings can point into.
#[derive(Default)]
pub(crate) struct Pieces {
    /// Each has the name of the declaration that holds it.
    pub sources: Vec<Source>,
    /// These are by source. The operations come first, in the order of their ids.
    slots: Vec<Slot>,
    holders: FxHashMap<String, Declaration>,
}

impl Pieces {
    pub fn of(model: &Model) -> Self {
        let mut pieces = Self::default();
        for id in (0..model.parts().operations.len()).map(OperationId::new) {
            pieces.add(model, Declaration::Operation(id), Slot::Operation(id), &model[id].code);
        }
        for id in model.classifiers() {
            for (slot, code) in code_of(model, id) {
                pieces.add(model, Declaration::Classifier(id), slot, code);
            }
        }
        pieces
    }

    fn add(&mut self, model: &Model, holder: Declaration, slot: Slot, code: &str) {
        let name = format!("{}.{}", model[model.package_of(holder)].express_name, model.express_name(holder));
        self.sources.push(Source::new(&name, code.to_owned()));
        self.slots.push(slot);
        self.holders.insert(name, holder);
    }

    /// Gives the declaration that holds the source of this name.
    pub fn holder(&self, source: &str) -> Option<Declaration> {
        self.holders.get(source).copied()
    }

    /// Says in which source each derived property stands.
    pub fn origins(&self) -> Origins {
        let mut origins = Origins::default();
        for (file, slot) in self.slots.iter().enumerate() {
            if let &Slot::Derivation(id) = slot {
                origins.insert(ModelElement::Property(id), Span::new(file, 0..0));
            }
        }
        origins
    }

    /// Resolves the code against its model, and reports its faults in the sources. After a syntax error it gives None.
    pub fn resolve(&self, model: &Model, lints: Lints, findings: &mut Findings) -> Option<Programs> {
        let numbered = self.sources.iter().enumerate();
        let inputs: Vec<_> =
            numbered.filter_map(|(file, source)| syntax::normalize(file, &source.text, findings)).collect();
        let mut trees = Trees::default();
        for input in &inputs {
            match self.slots[input.file] {
                Slot::Operation(_) => trees.operations.extend(syntax::parse_operation(input, findings)),
                slot => trees
                    .expressions
                    .extend(syntax::parse_expression(input, findings).map(|tree| (slot, tree))),
            }
        }
        (!findings.has_errors())
            .then(|| resolve::within_model(model, &trees, &Texts::new(&inputs), lints, findings))
    }
}

fn code_of(model: &Model, id: ClassifierId) -> Vec<(Slot, &str)> {
    let mut pieces = Vec::new();
    if let Kind::Simple(simple) = &model[id].kind {
        pieces.push((Slot::WidthOfType(id), simple.width.as_ref().and_then(computed)));
    }
    for property in resolve::typed_properties(model, id) {
        let value = &model[property].value;
        let bounds = value.aggregates.iter().filter_map(|aggregate| aggregate.bounds.as_ref());
        for (position, bound) in bounds.flat_map(|(lower, upper)| [lower, upper]).enumerate() {
            pieces.push((Slot::Bound(property, position), computed(bound)));
        }
        if let Element::Simple(simple) = &value.element {
            pieces.push((Slot::WidthOfProperty(property), simple.width.as_ref().and_then(computed)));
        }
        if let Role::Derived(code) = &model[property].role {
            pieces.push((Slot::Derivation(property), code.as_deref()));
        }
    }
    for (position, rule) in model[id].domain_rules.iter().enumerate() {
        pieces.push((Slot::Rule(id, position), rule.code.as_deref()));
    }
    pieces.into_iter().filter_map(|(slot, code)| Some((slot, code?))).collect()
}

fn computed(bound: &Bound) -> Option<&str> {
    if let Bound::Expression(code) = bound { Some(code) } else { None }
}
