//! The terms of a schema in EXPRESS, by the conventions of ifcOWL (Pauwels and Terkaj, 2016).

use rustc_hash::FxHashMap;

use super::{EXPRESS, Term};
use crate::{Aggregate, ClassifierId, Element, Model, Primitive, PropertyId, Role, names::Namespace};

/// Names the entities, types, attributes and items of a schema. A name that two things would have gets a number for the second.
pub struct ExpressTerms<'a> {
    model: &'a Model,
    namespace: String,
    /// These are by classifier.
    classes: Vec<String>,
    properties: FxHashMap<PropertyId, String>,
    /// The items of all enumerations share their individuals, by their names in upper case.
    individuals: FxHashMap<String, String>,
    taken: Namespace,
}

/// An outermost set or bag is several values of a property. Every other aggregate is a list.
pub fn split_set(aggregates: &[Aggregate]) -> (Option<&Aggregate>, &[Aggregate]) {
    match aggregates {
        [outermost, inner @ ..] if !outermost.kind.is_ordered() => (Some(outermost), inner),
        _ => (None, aggregates),
    }
}

impl<'a> ExpressTerms<'a> {
    /// Names all that a model has, in the namespace of its ontology.
    pub fn new(model: &'a Model, namespace: &str) -> Self {
        let mut terms = Self {
            model,
            namespace: namespace.into(),
            classes: vec![String::new(); model.parts().classifiers.len()],
            properties: FxHashMap::default(),
            individuals: FxHashMap::default(),
            taken: Namespace::default(),
        };
        for id in model.classifiers() {
            terms.classes[id.index()] = terms.taken.claim(model[id].express_name.clone());
        }
        for id in model.classifiers() {
            for literal in model.literals(id) {
                let name = literal.express_name.to_ascii_uppercase();
                terms.individuals.entry(name.clone()).or_insert_with(|| terms.taken.claim(name));
            }
            let is_stated = |&&property: &&PropertyId| !matches!(model[property].role, Role::Derived(_));
            for property in
                model[id].properties.iter().filter(is_stated).map(|&property| model.original(property))
            {
                let (first, rest) = model[property].express_name.split_at(1);
                let name = format!(
                    "{}{rest}_{}",
                    first.to_ascii_lowercase(),
                    terms.classes[model[property].owner.index()]
                );
                if model[id].is_entity() {
                    terms.properties.entry(property).or_insert_with(|| terms.taken.claim(name));
                }
            }
        }
        terms
    }

    /// The namespace of its own terms.
    pub fn namespace(&self) -> &str {
        &self.namespace
    }

    /// Gives the term of an entity or a type.
    pub fn classifier(&self, id: ClassifierId) -> Term {
        Term::new(&self.namespace, &self.classes[id.index()])
    }

    /// Gives the term of an attribute that is not derived.
    pub fn property(&self, id: PropertyId) -> Term {
        Term::new(&self.namespace, &self.properties[&self.model.original(id)])
    }

    /// Gives the individual for the item of an enumeration, by its name in upper case.
    pub fn individual(&self, item: &str) -> Option<Term> {
        Some(Term::new(&self.namespace, self.individuals.get(item)?))
    }

    /// Gives the property that leads from a value of a simple type to its literal.
    pub fn value_property(primitive: Primitive) -> Term {
        let name = match primitive {
            Primitive::Binary => "hasHexBinary",
            Primitive::Boolean => "hasBoolean",
            Primitive::Integer => "hasInteger",
            Primitive::Logical => "hasLogical",
            Primitive::Number | Primitive::Real => "hasDouble",
            Primitive::String => "hasString",
        };
        Term::new(EXPRESS, name)
    }

    /// Gives the class of the values of an element, unless they may be of any.
    pub fn element(&self, element: &Element) -> Option<Term> {
        match element {
            Element::Classifier(id) => Some(self.classifier(*id)),
            Element::Simple(simple) => Some(Term::new(EXPRESS, simple.primitive.keyword())),
            Element::Iso(_) | Element::Any { .. } => None,
        }
    }

    /// Gives the class of the lists of some members, and that of such lists that are empty.
    pub fn lists_of(&self, members: Option<&Term>) -> [Term; 2] {
        let (namespace, stem) =
            members.map_or((self.namespace(), "Thing"), |term| (&term.namespace, &term.name));
        ["List", "EmptyList"].map(|kind| {
            let name = format!("{stem}_{kind}");
            let mut names =
                std::iter::once(name.clone()).chain((2..).map(|number| format!("{name}_{number}")));
            let free = names.find(|name| namespace != self.namespace || self.taken.is_free(name));
            Term::new(namespace, &free.expect("the numbers have no end"))
        })
    }

    /// Gives the class of lists within one another, as many as `depth`, of an element.
    pub fn range(&self, depth: usize, element: &Element) -> Option<Term> {
        (0..depth)
            .fold(self.element(element), |members, _| self.lists_of(members.as_ref()).into_iter().next())
    }
}
