//! A UML model as OWL, by ISO 19150-2, with GeoSPARQL for geometry and SKOS for code lists.

use tenon_base::diagnostic::Fate;
use tenon_model::{
    ClassifierId, Element, IsoNature, Kind, Literal, Model, Multiplicity, Primitive, PropertyId, Role, Tags,
    gml::{Encoding, GmlMapping},
    names,
    rdf::{GEO, QUDT, Term, UmlTerms, XSD, primitive_datatype},
};

use super::graph::{Graph, cardinalities, iri, literal, restriction, union_of};
use crate::{emit::unstated::Unstated, link::WebTypes};

const PREFIXES: [(&str, &str); 2] =
    [("geo", GEO), ("iso19150-2", "http://def.isotc211.org/iso19150/-2/2012/base#")];

/// What the values of a property are.
enum Range {
    Class(String),
    Datatype(String),
    Unknown,
}

struct Writer<'a> {
    model: &'a Model,
    terms: UmlTerms<'a>,
    types: &'a WebTypes,
    graph: Graph,
    unstated: &'a mut Unstated,
}

/// One for each namespace that is selected, with the stem of its file.
pub(super) fn ontologies(model: &Model, types: &WebTypes, unstated: &mut Unstated) -> Vec<(String, Graph)> {
    let mapping = GmlMapping::new(model, Encoding::Lossless);
    let mut stems = names::Namespace::ignoring_case();
    let written: Vec<_> =
        model.classifiers().filter(|&id| !model.is_published_for_web(model[id].package)).collect();
    let mut ontologies = Vec::new();
    for schema in mapping.schemas() {
        let classifiers: Vec<_> =
            written.iter().copied().filter(|&id| mapping.names(id).prefix == schema.prefix).collect();
        let Some(&first) = classifiers.first() else { continue };
        let title = &model[model.application_schema_of(model[first].package)].name;
        let graph = Graph::ontology(&UmlTerms::namespace(schema), title, &PREFIXES);
        let mut writer = Writer { model, terms: UmlTerms(&mapping), types, graph, unstated };
        classifiers.into_iter().for_each(|id| writer.classifier(id));
        ontologies.push((stems.claim(names::file_stem(title).to_lowercase()), writer.graph));
    }
    ontologies
}

fn primitive(primitive: Primitive) -> String {
    format!("xsd:{}", primitive_datatype(primitive))
}

impl Writer<'_> {
    /// Of a classifier, or with `member` of a property or a code of it.
    fn term(&self, id: ClassifierId, member: Option<&str>) -> String {
        self.graph
            .term(&member.map_or_else(|| self.terms.classifier(id), |member| self.terms.member(id, member)))
    }

    fn is_code_list(&self, id: ClassifierId) -> bool {
        self.model[self.model.underlying(id)].stereotype() == "CodeList"
    }

    /// It is declared, also where another ontology defines it.
    fn range_of(&mut self, id: ClassifierId) -> Range {
        let term = self.term(id, None);
        if matches!(self.model[self.model.underlying(id)].kind, Kind::Simple(_) | Kind::Enumeration(..))
            && !self.is_code_list(id)
        {
            self.graph.declare(&term, "rdfs:Datatype");
            return Range::Datatype(term);
        }
        self.graph.declare(&term, "owl:Class");
        Range::Class(term)
    }

    fn subclass_of_foreign(&mut self, class: &str, foreign: &str) {
        self.graph.declare(foreign, "owl:Class");
        self.graph.add(class, "rdfs:subClassOf", foreign);
    }

    fn classifier(&mut self, id: ClassifierId) {
        let model = self.model;
        let (classifier, term) = (&model[id], self.term(id, None));
        self.range_of(id);
        self.graph.describe_in_parts(
            &term,
            &classifier.name,
            classifier.tags.descriptors(classifier.documentation.as_deref()),
        );
        self.graph.link(&term, model, id);
        let is_union = matches!(classifier.kind, Kind::Union(_) | Kind::Choice);
        for general in classifier.generals() {
            self.range_of(general);
            let general = self.term(general, None);
            // To extend a union or an enumeration is to allow more values.
            if is_union || matches!(classifier.kind, Kind::Enumeration(..)) {
                self.graph.add(&general, "rdfs:subClassOf", &term);
            } else {
                self.graph.add(&term, "rdfs:subClassOf", general);
            }
        }
        self.account_for_tags(&classifier.tags, &classifier.name);
        match &classifier.kind {
            Kind::Simple(_) | Kind::Enumeration(..) if self.is_code_list(id) => {
                self.code_list(id, &term, classifier.own_literals())
            }
            Kind::Simple(simple) => self.graph.add(&term, "rdfs:subClassOf", primitive(simple.primitive)),
            Kind::Enumeration(..) => {
                let values =
                    Vec::from_iter(model.literals(id).iter().map(|value| literal(&value.name))).join(" ");
                self.graph.add(
                    &term,
                    "owl:equivalentClass",
                    format_args!("[ a rdfs:Datatype ; owl:oneOf ( {values} ) ]"),
                );
            }
            Kind::Feature => self.subclass_of_foreign(&term, "geo:Feature"),
            _ => {}
        }
        if classifier.is_abstract {
            self.graph.declare("iso19150-2:isAbstract", "owl:AnnotationProperty");
            self.graph.add(&term, "iso19150-2:isAbstract", "true");
        }
        for &property in &classifier.properties {
            self.account_for_tags(&model[property].tags, &model[property].name);
            let name = self.property(&term, property);
            let count = model[property].multiplicity();
            let may_lack = is_union || model[property].tags.is(Tags::NILLABLE, "true");
            for limit in cardinalities(
                &name,
                Multiplicity { lower: if may_lack { 0 } else { count.lower }, ..count },
                None,
            ) {
                self.graph.add(&term, "rdfs:subClassOf", limit);
            }
        }
        let members = match classifier.kind {
            Kind::Union(_) => model.members(id),
            Kind::Choice => model.all_properties(id).collect(),
            _ => Vec::new(),
        };
        if members.len() > 1 {
            self.one_of(&term, &members);
        }
    }

    fn account_for_tags(&mut self, tags: &Tags, owner: &str) {
        #[rustfmt::skip]
        const UNSTATED: [&str; 12] = [
            "length", "minLength", "maxLength", "pattern", "jsonPattern", "rangeMinimum", "rangeMaximum",
            "minInclusive", "minExclusive", "maxInclusive", "maxExclusive", Tags::DEFAULT_VALUE,
        ];
        for (tag, _) in tags.iter() {
            if UNSTATED.contains(&tag) {
                self.unstated.add(
                    Fate::Lost,
                    "facet or initial value",
                    "a range is a whole datatype",
                    || format!("`{tag}` of {owner}"),
                );
            }
        }
    }

    /// A value of a union has one of its properties, and none of the others.
    fn one_of(&mut self, union: &str, properties: &[PropertyId]) {
        let only = |&chosen: &PropertyId| {
            let count = |&id: &PropertyId| {
                let count = if id == chosen {
                    Multiplicity { lower: 1, upper: None }
                } else {
                    Multiplicity { lower: 0, upper: Some(0) }
                };
                cardinalities(&self.property_term(id), count, None)
            };
            format!(
                "[ a owl:Class ; owl:intersectionOf ( {} ) ]",
                Vec::from_iter(properties.iter().flat_map(count)).join(" ")
            )
        };
        self.graph.add(union, "rdfs:subClassOf", union_of(properties.iter().map(only)));
    }

    fn code_list(&mut self, id: ClassifierId, class: &str, codes: &[Literal]) {
        self.subclass_of_foreign(class, "skos:Concept");
        let scheme = self.term(id, Some("scheme-of-codes"));
        self.graph.declare("skos:ConceptScheme", "owl:Class");
        self.graph.declare(&scheme, "skos:ConceptScheme");
        self.graph.describe(&scheme, &self.model[id].name, None);
        if let Some(address) = self.model[id].tags.get("codeList") {
            self.graph.add(&scheme, "rdfs:seeAlso", literal(address));
        }
        for code in codes {
            let concept = self.term(id, Some(&code.name));
            self.graph.declare(&concept, class);
            self.graph.declare(&concept, "skos:Concept");
            self.graph.describe(&concept, &code.name, code.documentation.as_ref());
            for (property, sort, value) in [
                ("skos:inScheme", "owl:ObjectProperty", scheme.clone()),
                ("skos:notation", "owl:DatatypeProperty", literal(&code.name)),
            ] {
                self.graph.declare(property, sort);
                self.graph.add(&concept, property, value);
            }
        }
    }

    fn property_term(&self, id: PropertyId) -> String {
        self.graph.term(&self.terms.property(id))
    }

    fn range(&mut self, element: &Element) -> Range {
        let outside = match element {
            Element::Classifier(id) => return self.range_of(*id),
            Element::Simple(simple) => {
                let mapped = self.types.owl.of_primitive(simple.primitive);
                return Range::Datatype(
                    mapped.map_or_else(|| primitive(simple.primitive), |address| iri(address)),
                );
            }
            Element::Any { .. } => return Range::Unknown,
            Element::Iso(id) => &self.model[*id],
        };
        let class = match (self.types.owl.of(outside), &outside.nature) {
            (Some(address), _) if let Some(name) = address.strip_prefix(XSD) => {
                return Range::Datatype(self.graph.term(&Term::new(XSD, name)));
            }
            (Some(address), _) => iri(address),
            (None, IsoNature::Simple { xsd, .. }) if !xsd.contains(':') => {
                return Range::Datatype(self.graph.term(&Term::new(XSD, xsd)));
            }
            (None, IsoNature::Simple { express, .. }) => return Range::Datatype(primitive(*express)),
            (None, IsoNature::Geometry { .. }) => "geo:Geometry".into(),
            (None, IsoNature::Measure { .. }) => iri(&format!("{QUDT}QuantityValue")),
            (None, _) => {
                self.unstated.add_unmapped(&outside.name);
                return Range::Unknown;
            }
        };
        self.graph.declare(&class, "owl:Class");
        Range::Class(class)
    }

    /// Declares a property of `class`, and gives its name.
    fn property(&mut self, class: &str, id: PropertyId) -> String {
        let model = self.model;
        let (property, name) = (&model[id], self.property_term(id));
        let (sort, range) = match self.range(&property.value.element) {
            Range::Class(range) => ("owl:ObjectProperty", Some(range)),
            Range::Datatype(range) => ("owl:DatatypeProperty", Some(range)),
            Range::Unknown => ("owl:ObjectProperty", None),
        };
        self.graph.declare(&name, sort);
        if let Some(range) = &range {
            self.graph.add(
                class,
                "rdfs:subClassOf",
                restriction(&name, format_args!("owl:allValuesFrom {range}")),
            );
        }
        if property.value.aggregates.len() > 1
            || property
                .value
                .aggregates
                .iter()
                .any(|aggregate| !aggregate.forbids_repeats() || aggregate.kind.is_ordered())
        {
            let example = || format!("{}.{}", model[property.owner].name, property.name);
            self.unstated.add(Fate::LeftOut, "value order", "the values of a property are a set", example);
        }
        if property.redeclares.is_some() {
            return name;
        }
        self.graph.describe_in_parts(
            &name,
            &property.name,
            property.tags.descriptors(property.documentation.as_deref()),
        );
        self.graph.add(&name, "rdfs:domain", class);
        if let Some(range) = range {
            if range == "geo:Geometry" && matches!(model[property.owner].kind, Kind::Feature) {
                self.graph.declare("geo:hasGeometry", "owl:ObjectProperty");
                self.graph.add(&name, "rdfs:subPropertyOf", "geo:hasGeometry");
            }
            self.graph.add(&name, "rdfs:range", range);
        }
        let reverse = match property.role {
            Role::Inverse(path) => Some(path.property),
            _ => property.tags.get(Tags::REVERSE_PROPERTY_NAME).zip(property.value.classifier()).and_then(
                |(reverse, other)| {
                    let reverse = reverse.rsplit(':').next()?;
                    model[other].properties.iter().copied().find(|&id| {
                        model[id].name == reverse && model[id].value.classifier() == Some(property.owner)
                    })
                },
            ),
        };
        if let Some(reverse) = reverse.map(|reverse| self.property_term(reverse)) {
            self.graph.declare(&reverse, "owl:ObjectProperty");
            self.graph.add(&name, "owl:inverseOf", reverse);
        }
        name
    }
}
