//! SHACL shapes for data in the terms of the ontology.
//!
//! A validator needs no ontology beside them, so each shape names the subclasses that it holds for.

use rustc_hash::FxHashSet;
use tenon_base::{Diagnostic, Error};
use tenon_model::{
    ClassifierId, Element, Facet, Kind, Limit, Model, Multiplicity, Notation, Primitive, PropertyId, Role,
    data::{DataMapping, Member, ValueKind},
    gml::{Encoding, GmlMapping},
    rdf::{ExpressTerms, GEO, QUDT, Term, UmlTerms, XSD, split_set},
};

use super::{
    express,
    graph::{Graph, literal},
};
use crate::{
    emit::{File, entry_stem, notice, templates::Templates, unstated::Unstated},
    link::WebTypes,
};

const SHACL: (&str, &str) = ("sh", "http://www.w3.org/ns/shacl#");

pub(in crate::emit) fn emit(
    model: &Model,
    templates: &Templates,
    types: &WebTypes,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<File>, Error> {
    let mapping = GmlMapping::new(model, Encoding::Lossless);
    let data = &DataMapping::new(&mapping);
    let (terms, graph) = match model.profile().notation {
        Notation::Uml => {
            let own =
                model.selected_classifiers().next().map(|id| UmlTerms(&mapping).classifier(id).namespace);
            (
                Terms::Uml(UmlTerms(&mapping)),
                Graph::new(&own.unwrap_or_default(), &[SHACL, ("geo", GEO), ("qudt", QUDT)]),
            )
        }
        Notation::Express => {
            let terms = ExpressTerms::new(model, &types.ontology_of(model));
            let graph = Graph::new(terms.namespace(), &[SHACL, express::PREFIXES[0], express::PREFIXES[1]]);
            (Terms::Express(terms), graph)
        }
    };
    let concrete = data.classes().iter().copied().collect();
    let mut writer = ShapeWriter {
        model,
        data,
        terms,
        graph,
        concrete,
        sometimes_derived: model.sometimes_derived().collect(),
    };
    let mut unstated = Unstated::default();
    for id in model.classifiers() {
        writer.classifier(id);
        let facets = model[id].domain_rules.iter().filter(|rule| rule.facet.is_some()).count();
        unstated.add_rules(model, id, facets);
    }
    warnings.extend(unstated.into_findings("SHACL"));
    let text = templates.render("owl/ontology.ttl.j2", &writer.graph.into_view(notice(model)))?;
    Ok(vec![File::new(format!("{}.ttl", entry_stem(model)), text)])
}

enum Terms<'a> {
    Uml(UmlTerms<'a>),
    Express(ExpressTerms<'a>),
}

struct ShapeWriter<'a> {
    model: &'a Model,
    data: &'a DataMapping<'a>,
    terms: Terms<'a>,
    graph: Graph,
    /// The classes that can have instances.
    concrete: FxHashSet<ClassifierId>,
    sometimes_derived: FxHashSet<PropertyId>,
}

fn blank(constraints: &[String]) -> String {
    format!("[ {} ]", constraints.join(" ; "))
}

fn list(members: impl IntoIterator<Item = String>) -> String {
    format!("( {} )", Vec::from_iter(members).join(" "))
}

fn counts(Multiplicity { lower, upper }: Multiplicity) -> impl Iterator<Item = String> {
    let least = (lower > 0).then(|| format!("sh:minCount {lower}"));
    least.into_iter().chain(upper.map(|upper| format!("sh:maxCount {upper}")))
}

impl ShapeWriter<'_> {
    fn term(&self, id: ClassifierId) -> Term {
        match &self.terms {
            Terms::Uml(terms) => terms.classifier(id),
            Terms::Express(terms) => terms.classifier(id),
        }
    }

    /// Names a shape after a classifier. No name of a model has a `-` after a dot.
    fn shape(&self, id: ClassifierId, job: &str) -> String {
        let term = self.term(id);
        self.graph.term(&Term { name: format!("{}.-{job}", term.name), ..term })
    }

    fn classifier(&mut self, id: ClassifierId) {
        let model = self.model;
        if !model[id].is_entity() {
            if let Terms::Express(_) = self.terms {
                self.express_type(id);
            }
            return;
        }
        let shape = self.shape(id, "shape");
        self.graph.declare(&shape, "sh:NodeShape");
        let family: Vec<_> =
            model.family(id).into_iter().filter(|class| self.concrete.contains(class)).collect();
        for &class in &family {
            self.graph.add(&shape, "sh:targetClass", self.graph.term(&self.term(class)));
        }
        let is_stated = |&&property: &&PropertyId| {
            matches!(model[property].role, Role::Explicit)
                && self.data.member_of(model.original(property)).is_some()
        };
        let properties: Vec<_> = model[id].properties.iter().filter(is_stated).copied().collect();
        for &property in &properties {
            self.graph.add(&shape, "sh:property", blank(&self.property(property)));
        }
        if matches!(model[id].kind, Kind::Choice) && properties.len() > 1 {
            let paths = properties.iter().map(|&member| self.path(member));
            let pairs = paths.map(|path| format!("[ sh:path {path} ; sh:minCount 1 ]"));
            // A member that is nil has no statement, so a union may have none.
            let none = properties
                .iter()
                .map(|&member| format!("sh:property [ sh:path {} ; sh:maxCount 0 ]", self.path(member)));
            self.graph.add(&shape, "sh:xone", list(pairs.chain([blank(&Vec::from_iter(none))])));
        }
        self.values_of(id, &family);
    }

    /// Adds the shape of a value that must be of one of some classes. A link to elsewhere has no class here.
    fn values_of(&mut self, id: ClassifierId, classes: &[ClassifierId]) {
        let shape = self.shape(id, "value");
        let classes = list(classes.iter().map(|&class| self.graph.term(&self.term(class))));
        self.graph.declare(&shape, "sh:NodeShape");
        self.graph.add(&shape, "sh:nodeKind", "sh:BlankNodeOrIRI");
        self.graph.add(&shape, "sh:property", format_args!("[ sh:path rdf:type ; sh:in {classes} ]"));
    }

    fn path(&self, id: PropertyId) -> String {
        self.graph.term(&match &self.terms {
            Terms::Uml(terms) => terms.property(id),
            Terms::Express(terms) => terms.property(id),
        })
    }

    fn property(&self, id: PropertyId) -> Vec<String> {
        let model = self.model;
        let mut constraints = vec![format!("sh:path {}", self.path(id))];
        let mut times = model[id].multiplicity();
        match (&self.terms, self.data.member_of(model.original(id))) {
            (Terms::Uml(terms), Some(member)) => {
                // The values of a property are a set, so repeats count once.
                times.lower = times.lower.min(u64::from(member.is_mandatory && !self.may_be_empty(member)));
                if member.kind == ValueKind::Structure {
                    times.upper = None;
                }
                constraints.extend(self.uml_value(*terms, id, member));
            }
            _ => {
                let (set, lists) = split_set(&model[id].value.aggregates);
                let is_derived_below = self.sometimes_derived.contains(&model.original(id));
                times = Multiplicity {
                    lower: if is_derived_below { 0 } else { times.lower.min(1) },
                    upper: set.map_or(Some(1), |set| set.size().upper),
                };
                constraints.extend(self.express_value(lists.len(), &model[id].value.element));
            }
        }
        constraints.extend(counts(times));
        constraints
    }

    /// Whether valid GML can have the element of a member, and no value in it.
    fn may_be_empty(&self, member: &Member) -> bool {
        let is_of_xsd = member
            .property()
            .is_some_and(|id| self.model.is_as_read(self.model[self.model[id].owner].package));
        let has_elements = !matches!(
            member.kind,
            ValueKind::Text
                | ValueKind::Integer
                | ValueKind::Real
                | ValueKind::Boolean
                | ValueKind::Date
                | ValueKind::Timestamp
                | ValueKind::Measure
                | ValueKind::Enumeration(_)
                | ValueKind::Code(_)
        );
        member.is_nillable || (is_of_xsd && has_elements && member.may_link)
    }

    fn uml_value(&self, terms: UmlTerms, id: PropertyId, member: &Member) -> Vec<String> {
        let has = |path: &str| format!("sh:property [ sh:path {path} ; sh:minCount 1 ; sh:maxCount 1 ]");
        let datatype = || format!("sh:datatype {}", self.graph.term(&Term::new(XSD, terms.datatype(id))));
        let declared = self.model[id].value.classifier();
        match member.kind {
            ValueKind::Object(Some(class)) => vec![format!("sh:node {}", self.shape(class, "value"))],
            ValueKind::Enumeration(values) => {
                vec![format!(
                    "sh:in {}",
                    list(self.model.literals(values).iter().map(|value| literal(&value.name)))
                )]
            }
            ValueKind::Geometry(_) => vec![has("geo:asWKT")],
            ValueKind::Measure if declared.is_none() => vec![has("qudt:numericValue")],
            ValueKind::Text
            | ValueKind::Integer
            | ValueKind::Real
            | ValueKind::Boolean
            | ValueKind::Logical
            | ValueKind::Date
            | ValueKind::Timestamp
            | ValueKind::Measure => std::iter::once(datatype())
                .chain(declared.into_iter().flat_map(|id| self.facets(id)))
                .collect(),
            ValueKind::Code(Some(_)) | ValueKind::LinkedCode(_) | ValueKind::Object(None) => {
                vec!["sh:nodeKind sh:BlankNodeOrIRI".into()]
            }
            _ => Vec::new(),
        }
    }

    /// Gives the constraints on the literals of a simple type, with those of its supertypes.
    fn facets(&self, id: ClassifierId) -> Vec<String> {
        let model = self.model;
        let mut constraints = Vec::new();
        let rules = model.lineage(id).into_iter().flat_map(|id| &model[id].domain_rules);
        for facet in rules.filter_map(|rule| rule.facet.as_ref()) {
            let bound = |side: &str, limit: &Option<Limit>| {
                limit.map(|limit| {
                    format!(
                        "sh:{side}{}clusive {}",
                        if limit.is_inclusive { "In" } else { "Ex" },
                        limit.value
                    )
                })
            };
            let one = |constraint: String| format!("sh:node [ {constraint} ]");
            match facet {
                Facet::Range { min, max } => {
                    constraints.extend(bound("min", min).into_iter().chain(bound("max", max)).map(one))
                }
                Facet::Strings(values) => constraints
                    .push(one(format!("sh:in {}", list(values.iter().map(|value| literal(value)))))),
                Facet::Numbers(values) => {
                    let exactly =
                        |value: &f64| format!("[ sh:minInclusive {value} ; sh:maxInclusive {value} ]");
                    constraints.push(format!("sh:or {}", list(values.iter().map(exactly))));
                }
            }
        }
        if let Kind::Simple(simple) = &model[model.underlying(id)].kind
            && simple.primitive == Primitive::String
            && let Some(width) = simple.width.as_ref().and_then(|width| width.number())
        {
            constraints.push(format!("sh:maxLength {width}"));
            constraints.extend(simple.is_fixed.then(|| format!("sh:minLength {width}")));
        }
        constraints
    }

    fn express_value(&self, depth: usize, element: &Element) -> Option<String> {
        let Terms::Express(terms) = &self.terms else { return None };
        match (depth, element) {
            (0, Element::Classifier(id)) => Some(format!("sh:node {}", self.shape(*id, "value"))),
            _ => Some(format!("sh:class {}", self.graph.term(&terms.range(depth, element)?))),
        }
    }

    fn express_type(&mut self, id: ClassifierId) {
        let model = self.model;
        let shape = self.shape(id, "value");
        self.graph.declare(&shape, "sh:NodeShape");
        match (&model[model.underlying(id)].kind, &self.terms) {
            (Kind::Enumeration(..), Terms::Express(terms)) => {
                let literals = model.literals(model.underlying(id));
                let items = literals
                    .iter()
                    .filter_map(|item| terms.individual(&item.express_name.to_ascii_uppercase()));
                let items = list(items.map(|item| self.graph.term(&item)));
                self.graph.add(&shape, "sh:in", items);
            }
            (Kind::Simple(simple), _) => {
                let mut constraints = self.facets(id);
                constraints.push(format!(
                    "sh:path {} ; sh:minCount 1 ; sh:maxCount 1",
                    self.graph.term(&ExpressTerms::value_property(simple.primitive))
                ));
                self.graph.add(&shape, "sh:property", blank(&constraints));
            }
            (Kind::Union(_), _) => {
                let family = model
                    .alternatives(model.underlying(id))
                    .into_iter()
                    .flat_map(|member| model.family(member));
                self.values_of(id, &Vec::from_iter(family));
            }
            _ => {}
        }
    }
}
