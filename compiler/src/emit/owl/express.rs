//! EXPRESS as OWL, by the conventions of ifcOWL (Pauwels and Terkaj, 2016).
//!
//! Every type is a class, and every attribute an object property. A set is several values, and a list a chain of nodes.

use rustc_hash::FxHashMap;
use tenon_base::diagnostic::Fate;
use tenon_model::{
    Aggregate, ClassifierId, Element, Kind, Model, Multiplicity, PropertyId, Role, Subtypes,
    rdf::{EXPRESS, ExpressTerms, LIST, split_set},
};

use super::graph::{Graph, cardinalities, restriction, union_of};
use crate::{emit::unstated::Unstated, link::WebTypes};

pub(super) const PREFIXES: [(&str, &str); 2] = [("expr", EXPRESS), ("list", LIST)];
const NEXT: &str = "list:hasNext";
/// A longer list's bounds would take as many restrictions within one another.
const LONGEST_CHAIN: u64 = 32;

struct Writer<'a> {
    model: &'a Model,
    graph: Graph,
    terms: &'a ExpressTerms<'a>,
    /// The class of the empty lists of each class of lists.
    empty_lists: FxHashMap<String, String>,
    /// How many inverses each attribute has.
    inverses: FxHashMap<PropertyId, usize>,
    unstated: &'a mut Unstated,
}

pub(super) fn ontology(model: &Model, types: &WebTypes, unstated: &mut Unstated) -> Graph {
    let terms = &ExpressTerms::new(model, &types.ontology_of(model));
    let mut inverses = FxHashMap::<_, usize>::default();
    for id in model.classifiers() {
        for &property in &model[id].properties {
            if let Role::Inverse(path) = model[property].role {
                *inverses.entry(model.original(path.property)).or_default() += 1;
            }
        }
    }
    let mut writer = Writer {
        model,
        graph: Graph::ontology(terms.namespace(), model.name(), &PREFIXES),
        terms,
        empty_lists: FxHashMap::default(),
        inverses,
        unstated,
    };
    for id in model.classifiers() {
        writer.classifier(id);
    }
    writer.graph
}

impl Writer<'_> {
    fn class(&self, id: ClassifierId) -> String {
        self.graph.term(&self.terms.classifier(id))
    }

    fn subclass(&mut self, class: &str, of: impl std::fmt::Display) {
        self.graph.add(class, "rdfs:subClassOf", of);
    }

    fn foreign_class(&mut self, name: &str) -> String {
        self.graph.declare(name, "owl:Class").into()
    }

    fn classifier(&mut self, id: ClassifierId) {
        let model = self.model;
        let (classifier, class) = (&model[id], self.class(id));
        self.graph.declare(&class, "owl:Class");
        self.graph.describe(&class, &classifier.express_name, classifier.documentation.as_ref());
        self.graph.link(&class, model, id);
        match &classifier.kind {
            Kind::Simple(simple) => {
                let primitive = self.element(&Element::Simple(simple.clone()));
                self.subclass(&class, primitive);
            }
            Kind::Specialized(underlying) => self.subclass(&class, self.class(*underlying)),
            Kind::Collection(component) => self.collection(&class, *component),
            Kind::Enumeration(..) => {
                let enumeration = self.foreign_class("expr:ENUMERATION");
                self.subclass(&class, enumeration);
                for value in model.literals(id) {
                    let name = value.express_name.to_ascii_uppercase();
                    let Some(individual) = self.terms.individual(&name) else { continue };
                    let individual = self.graph.term(&individual);
                    self.graph.declare(&individual, "owl:NamedIndividual");
                    self.graph.add(&individual, "a", &class);
                    self.graph.describe(&individual, &name, value.documentation.as_ref());
                }
            }
            Kind::Union(_) => {
                let select = self.foreign_class("expr:SELECT");
                self.subclass(&class, select);
                for member in
                    model.members(id).into_iter().filter_map(|member| model[member].value.classifier())
                {
                    self.subclass(&self.class(member), &class);
                }
            }
            Kind::Feature | Kind::Object | Kind::Record | Kind::Choice => self.entity(id, &class),
        }
    }

    fn entity(&mut self, id: ClassifierId, class: &str) {
        let model = self.model;
        for &supertype in &model[id].supertypes {
            self.subclass(class, self.class(supertype));
        }
        if model.is_abstract(id) && !model.specializations(id).is_empty() {
            self.subclass(
                class,
                union_of(model.specializations(id).iter().map(|&subtype| self.class(subtype))),
            );
        }
        if let Some(subtypes) = &model[id].subtypes {
            self.disjoint(subtypes, &subtypes.entities());
        }
        for &property in &model[id].properties {
            let example = || format!("{}.{}", model[id].express_name, model[property].express_name);
            match model[property].role {
                Role::Derived(_) => {
                    self.unstated.add(Fate::LeftOut, "derived attribute", "ifcOWL has none", example)
                }
                // What refers is the node of the list, and not the instance.
                Role::Inverse(path)
                    if model[path.property].value.aggregates.iter().any(|one| one.kind.is_ordered()) =>
                {
                    self.unstated.add(Fate::LeftOut, "inverse attribute", "its role is a list", example);
                }
                _ => self.attribute(class, property),
            }
        }
    }

    /// An entity that the whole expression names twice may go with the others after all.
    fn disjoint(&mut self, subtypes: &Subtypes, all: &[ClassifierId]) {
        let once = |branch: &Subtypes| {
            Vec::from_iter(
                branch
                    .entities()
                    .into_iter()
                    .filter(|id| all.iter().filter(|&other| other == id).count() == 1),
            )
        };
        if let Subtypes::OneOf(branches) = subtypes {
            let branches: Vec<_> = branches.iter().map(once).collect();
            for (position, branch) in branches.iter().enumerate() {
                let others = branches
                    .iter()
                    .enumerate()
                    .filter(|(other, _)| *other != position)
                    .flat_map(|(_, others)| others);
                let others = Vec::from_iter(others.map(|&id| self.class(id))).join(" , ");
                for &id in branch.iter().filter(|_| !others.is_empty()) {
                    self.graph.add(&self.class(id), "owl:disjointWith", &others);
                }
            }
        }
        for inner in subtypes.operands() {
            self.disjoint(inner, all);
        }
    }

    fn property_name(&self, id: PropertyId) -> String {
        self.graph.term(&self.terms.property(id))
    }

    fn attribute(&mut self, class: &str, id: PropertyId) {
        let model = self.model;
        let property = &model[id];
        let name = self.property_name(id);
        let (set, lists) = split_set(&property.value.aggregates);
        let range = self.range(lists, &property.value.element);
        let present = set.map_or(Multiplicity::ONE, |set| self.distinct_values(set, &name));
        let count = Multiplicity { lower: if property.is_optional { 0 } else { present.lower }, ..present };
        self.subclass(class, restriction(&name, format_args!("owl:allValuesFrom {range}")));
        for limit in cardinalities(&name, count, Some(&range)) {
            self.subclass(class, limit);
        }
        for length in lists.first().map(|list| self.lengths(list, &range)).unwrap_or_default() {
            self.subclass(class, restriction(&name, format_args!("owl:allValuesFrom {length}")));
        }
        self.graph.declare(&name, "owl:ObjectProperty");
        if property.redeclares.is_some() {
            return;
        }
        if count.upper == Some(1) {
            self.graph.declare(&name, "owl:FunctionalProperty");
        }
        self.graph.describe(&name, &property.express_name, property.documentation.as_ref());
        self.graph.add(&name, "rdfs:domain", class);
        self.graph.add(&name, "rdfs:range", &range);
        // With any other domain or range, a reasoner would take instances for what they are not.
        if let Role::Inverse(path) = property.role
            && self.inverses.get(&path.property) == Some(&1)
            && matches!(model[path.property].role, Role::Explicit)
            && model[path.property].value.classifier() == Some(property.owner)
            && property.value.classifier() == Some(model[path.property].owner)
        {
            let role = self.property_name(path.property);
            self.graph.add(&name, "owl:inverseOf", &role);
            self.graph.add(&role, "owl:inverseOf", &name);
        }
    }

    fn collection(&mut self, class: &str, component: PropertyId) {
        let value = &self.model[component].value;
        let (set, lists) = split_set(&value.aggregates);
        let range = self.range(lists, &value.element);
        let restrictions = match set {
            Some(set) => {
                let members = self.graph.declare("expr:hasSet", "owl:ObjectProperty");
                let mut all = cardinalities(members, self.distinct_values(set, class), Some(&range));
                all.push(restriction(members, format_args!("owl:allValuesFrom {range}")));
                all
            }
            None => [self.lengths(&lists[0], &range), vec![range]].concat(),
        };
        for one in restrictions {
            self.subclass(class, one);
        }
    }

    /// The members of a bag may all be one value.
    fn distinct_values(&mut self, set: &Aggregate, owner: &str) -> Multiplicity {
        let size = set.size();
        if set.forbids_repeats() {
            return size;
        }
        self.unstated.add(Fate::LeftOut, "bag", "the values of a property do not repeat", || owner.into());
        Multiplicity { lower: size.lower.min(1), ..size }
    }

    fn element(&mut self, element: &Element) -> String {
        if let Element::Simple(simple) = element
            && simple.width.is_some()
        {
            self.unstated
                .add(Fate::LeftOut, "width", "ifcOWL has none", || simple.primitive.keyword().into());
        }
        match element {
            Element::Classifier(id) => self.class(*id),
            Element::Simple(simple) => self.foreign_class(&format!("expr:{}", simple.primitive.keyword())),
            Element::Iso(_) | Element::Any { .. } => "owl:Thing".into(),
        }
    }

    /// The class of lists of lists of an element, each of which is declared.
    fn range(&mut self, lists: &[Aggregate], element: &Element) -> String {
        let mut members = self.element(element);
        if lists.iter().skip(1).any(|inner| inner.size() != Multiplicity { lower: 0, upper: None })
            || lists.iter().any(|list| !list.kind.is_ordered())
        {
            self.unstated
                .add(Fate::LeftOut, "inner aggregate", "it is a list of any length", || members.clone());
        }
        for depth in 0..lists.len() {
            let [list, empty] = self
                .terms
                .lists_of(self.terms.range(depth, element).as_ref())
                .map(|term| self.graph.term(&term));
            self.empty_lists.insert(list.clone(), empty.clone());
            if !self.graph.has(&empty) {
                let [any_list, any_empty] =
                    ["list:OWLList", "list:EmptyList"].map(|name| self.foreign_class(name));
                self.graph.declare(&list, "owl:Class");
                self.subclass(&list, any_list);
                for (property, values) in
                    [("list:hasContents", &members), (NEXT, &list), ("list:isFollowedBy", &list)]
                {
                    self.graph.declare(property, "owl:ObjectProperty");
                    self.subclass(&list, restriction(property, format_args!("owl:allValuesFrom {values}")));
                }
                self.graph.declare(&empty, "owl:Class");
                self.subclass(&empty, &list);
                self.subclass(&empty, any_empty);
            }
            members = list;
        }
        members
    }

    /// The restrictions on the first node of a list that give it its least and its greatest length.
    fn lengths(&mut self, aggregate: &Aggregate, list: &str) -> Vec<String> {
        let Multiplicity { lower, upper } = aggregate.size();
        if lower.max(upper.unwrap_or(0)) > LONGEST_CHAIN {
            self.unstated.add(
                Fate::LeftOut,
                "bound",
                "the list is too long for a chain of restrictions",
                || list.into(),
            );
            return Vec::new();
        }
        let within = |inner: String, times: u64, quantifier: &str| {
            (0..times).fold(inner, |inner, _| restriction(NEXT, format_args!("owl:{quantifier} {inner}")))
        };
        let least = (lower > 0).then(|| within(list.into(), lower, "someValuesFrom"));
        let empty = self.empty_lists.get(list).map(String::as_str);
        let ends = cardinalities(NEXT, Multiplicity::ONE, empty).concat();
        least
            .into_iter()
            .chain(upper.filter(|&upper| upper > 0).map(|upper| within(ends, upper - 1, "allValuesFrom")))
            .collect()
    }
}
