//! The instances of a schema in EXPRESS, by the conventions of ifcOWL.
//!
//! Each simple value is a node of its type that has a literal, a set is several values, and a list is a chain of nodes.

use std::io::{self, Write};

use oxrdf::{Literal, NamedNode, NamedOrBlankNode, Term as Node};
use rustc_hash::FxHashMap;
use tenon_base::{
    Losses,
    diagnostic::{Fate, Loss},
};
use tenon_model::{
    Aggregate, ClassifierId, Element, Kind, Model, Primitive, PropertyId,
    rdf::{EXPRESS, ExpressTerms, LIST, RDF, Term, split_set},
};
use tenon_step::{Instance, Layout, List, Store, Value};

use super::{Graph, node, own, term, typed};
use crate::{Account, gml::ID_PREFIX};

/// Writes the instances of a store, in the terms of the ontology with this namespace.
///
/// It tells `progress` how many of how many are done.
pub fn write_express(
    model: &Model,
    namespace: &str,
    store: &Store,
    out: &mut dyn Write,
    progress: &dyn Fn(usize, usize),
) -> io::Result<Account> {
    let prefix = if model.find("IfcRoot").is_some() { "ifc" } else { "schema" };
    let mut writer = ExpressWriter {
        model,
        terms: ExpressTerms::new(model, namespace),
        by_keyword: model.classifiers().map(|id| (model[id].express_name.to_ascii_uppercase(), id)).collect(),
        graph: Graph::new(out, [(prefix, namespace.into()), ("expr", EXPRESS.into()), ("list", LIST.into())]),
        later: Vec::new(),
        losses: Losses::new(),
    };
    let classes: Vec<_> = store.layouts().iter().map(|layout| writer.class_of(store, layout)).collect();
    for (done, instance) in store.instances().enumerate() {
        progress(done, store.len());
        writer.instance(instance, &classes[instance.layout_index()])?;
    }
    writer.graph.finish()?;
    writer.losses.add(Loss::new(Fate::LeftOut, "header", "it is no instance of the schema"));
    Ok(Account { count: store.len(), losses: writer.losses })
}

/// The terms for the instances of one layout.
struct Class {
    types: Vec<NamedNode>,
    /// These are by the position of the value.
    attributes: Vec<Option<(PropertyId, NamedNode)>>,
}

struct ExpressWriter<'w> {
    model: &'w Model,
    terms: ExpressTerms<'w>,
    by_keyword: FxHashMap<String, ClassifierId>,
    graph: Graph<'w>,
    /// The statements about the values of the current instance, which follow its own.
    later: Vec<(NamedOrBlankNode, NamedNode, Node)>,
    losses: Losses,
}

impl<'w> ExpressWriter<'w> {
    fn class_of(&self, store: &Store, layout: &Layout) -> Class {
        let (model, dictionary) = (self.model, store.dictionary());
        let named = |name: &str| self.by_keyword.get(&name.to_ascii_uppercase()).copied();
        let parts = layout.parts().map(|(name, _)| name);
        let entities: Vec<_> = parts.chain([layout.name()]).filter_map(named).collect();
        let attribute = |slot: &tenon_step::Slot| {
            let owner = named(dictionary.entity_name(dictionary.attribute_owner(slot.attribute?)))?;
            let name = dictionary.attribute_name(slot.attribute?);
            let declared = model[owner]
                .properties
                .iter()
                .copied()
                .find(|&id| model[id].express_name.eq_ignore_ascii_case(name))?;
            let mut narrowed = entities.iter().map(|&entity| model.redeclared_in(entity, declared));
            Some((
                narrowed.find(|&id| id != declared).unwrap_or(declared),
                node(&self.terms.property(declared)),
            ))
        };
        Class {
            types: entities.iter().map(|&id| node(&self.terms.classifier(id))).collect(),
            attributes: layout.slots().iter().map(attribute).collect(),
        }
    }

    fn instance(&mut self, instance: Instance, class: &Class) -> io::Result<()> {
        let subject = own(&format!("{ID_PREFIX}{}", instance.id().0)).into();
        class.types.iter().try_for_each(|of_type| self.graph.add_type(&subject, of_type))?;
        for (position, value) in instance
            .values()
            .iter()
            .enumerate()
            .filter(|(_, value)| !matches!(value, Value::Null | Value::Derived))
        {
            let stated =
                class.attributes.get(position).and_then(Option::as_ref).and_then(|(property, predicate)| {
                    let declared = &self.model[*property].value;
                    Some((predicate, self.set(&declared.aggregates, &declared.element, value)?))
                });
            match stated {
                Some((predicate, objects)) => {
                    objects.iter().try_for_each(|object| self.graph.add(&subject, predicate, object))?
                }
                None => {
                    let loss = Loss::new(
                        Fate::Lost,
                        "value",
                        "the schema has no attribute of its type in its place",
                    );
                    self.losses.add(
                        loss.such_as(format!("value {} of {}", position + 1, instance.id()))
                            .on_line(instance.line()),
                    );
                }
            }
        }
        let later = std::mem::take(&mut self.later);
        later.iter().try_for_each(|(subject, predicate, object)| self.graph.add(subject, predicate, object))
    }

    /// Gives the nodes for the value of an attribute, unless it is of another type.
    fn set(&mut self, aggregates: &[Aggregate], element: &'w Element, value: Value) -> Option<Vec<Node>> {
        match (split_set(aggregates), value) {
            ((Some(_), lists), Value::List(members)) => {
                members.iter().map(|member| self.value(lists.len(), element, member)).collect()
            }
            ((None, lists), _) => Some(vec![self.value(lists.len(), element, value)?]),
            _ => None,
        }
    }

    /// Gives the node for a value that has as many lists as `depth` around its elements.
    fn value(&mut self, depth: usize, element: &'w Element, value: Value) -> Option<Node> {
        let model = self.model;
        match (value, element) {
            (Value::List(members), _) if depth > 0 => self.list(None, depth, element, members),
            (_, _) if depth > 0 => None,
            (Value::Reference(id), _) => Some(own(&format!("{ID_PREFIX}{}", id.0)).into()),
            (Value::Typed(typed), _) => self.of_type(*self.by_keyword.get(typed.name())?, typed.value()),
            (_, &Element::Classifier(id)) if !model[id].is_entity() => self.of_type(id, value),
            (_, Element::Simple(simple)) => {
                self.literal(&self.terms.element(element)?, simple.primitive, value)
            }
            _ => None,
        }
    }

    fn of_type(&mut self, id: ClassifierId, value: Value) -> Option<Node> {
        let model = self.model;
        let class = self.terms.classifier(id);
        match (&model[model.underlying(id)].kind, value) {
            (Kind::Enumeration(..), Value::Enumeration(item)) => {
                Some(node(&self.terms.individual(item)?).into())
            }
            (Kind::Simple(simple), _) => self.literal(&class, simple.primitive, value),
            (&Kind::Collection(component), Value::List(members)) => {
                let declared = &model[component].value;
                if let (Some(_), lists) = split_set(&declared.aggregates) {
                    let members: Vec<_> = members
                        .iter()
                        .map(|member| self.value(lists.len(), &declared.element, member))
                        .collect::<Option<_>>()?;
                    let subject = self.blank(&class);
                    self.later.extend(
                        members.into_iter().map(|member| (subject.clone(), term(EXPRESS, "hasSet"), member)),
                    );
                    return Some(subject.into());
                }
                self.list(Some(&class), declared.aggregates.len(), &declared.element, members)
            }
            (Kind::Union(_), Value::Typed(typed)) => {
                self.of_type(*self.by_keyword.get(typed.name())?, typed.value())
            }
            _ => None,
        }
    }

    fn blank(&mut self, class: &Term) -> NamedOrBlankNode {
        let subject = self.graph.blank();
        self.later.push((subject.clone(), term(RDF, "type"), node(class).into()));
        subject
    }

    /// Gives the first node of a chain. That is of the class `named`, if the list is a value of a type.
    fn list(
        &mut self,
        named: Option<&Term>,
        depth: usize,
        element: &'w Element,
        members: List,
    ) -> Option<Node> {
        let [full, empty] = self.terms.lists_of(self.terms.range(depth - 1, element).as_ref());
        let content = |member| {
            if member == Value::Null { Some(None) } else { self.value(depth - 1, element, member).map(Some) }
        };
        let contents: Vec<_> = members.iter().map(content).collect::<Option<_>>()?;
        let first = self.blank(named.unwrap_or(if contents.is_empty() { &empty } else { &full }));
        let mut current = first.clone();
        let mut contents = contents.into_iter().peekable();
        while let Some(content) = contents.next() {
            self.later.extend(content.map(|content| (current.clone(), term(LIST, "hasContents"), content)));
            if contents.peek().is_some() {
                let next = self.graph.blank();
                self.later.push((current, term(LIST, "hasNext"), next.clone().into()));
                self.later.push((next.clone(), term(RDF, "type"), node(&full).into()));
                current = next;
            }
        }
        Some(first.into())
    }

    fn literal(&mut self, class: &Term, primitive: Primitive, value: Value) -> Option<Node> {
        let literal: Node = match (primitive, value) {
            (Primitive::String, Value::String(text)) => Literal::from(text).into(),
            (Primitive::Integer, Value::Integer(integer)) => typed(integer.to_string(), "integer").into(),
            (Primitive::Real | Primitive::Number, Value::Integer(integer)) => {
                typed(integer.to_string(), "double").into()
            }
            (Primitive::Real | Primitive::Number, Value::Real(real)) => {
                typed(format!("{real:E}"), "double").into()
            }
            (Primitive::Boolean, Value::Enumeration(truth @ ("T" | "F"))) => {
                Literal::from(truth == "T").into()
            }
            (Primitive::Logical, Value::Enumeration("T")) => term(EXPRESS, "TRUE").into(),
            (Primitive::Logical, Value::Enumeration("F")) => term(EXPRESS, "FALSE").into(),
            (Primitive::Logical, Value::Enumeration("U")) => term(EXPRESS, "UNKNOWN").into(),
            // The first digit counts the bits that are not used, and XML Schema wants whole bytes.
            (Primitive::Binary, Value::Binary(digits)) => {
                let digits = digits.get(1..)?;
                typed(format!("{}{digits}", "0".repeat(digits.len() % 2)), "hexBinary").into()
            }
            _ => return None,
        };
        let subject = self.blank(class);
        self.later.push((subject.clone(), node(&ExpressTerms::value_property(primitive)), literal));
        Some(subject.into())
    }
}
