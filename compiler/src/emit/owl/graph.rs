//! The statements of one ontology, as terms of Turtle.

use std::fmt::Display;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use serde::Serialize;
use tenon_model::{
    ClassifierId, Descriptors, Model, Multiplicity,
    rdf::{self, DCT, RDF, RDFS, SKOS, Term, XSD},
};

const STANDARD: [(&str, &str); 6] = [
    ("rdf", RDF),
    ("rdfs", RDFS),
    ("owl", "http://www.w3.org/2002/07/owl#"),
    ("xsd", XSD),
    ("skos", SKOS),
    ("dct", DCT),
];

pub(super) struct Graph {
    prefixes: Vec<(String, String)>,
    subjects: IndexMap<String, Vec<String>, FxBuildHasher>,
}

#[derive(Serialize)]
pub(super) struct View {
    notice: String,
    prefixes: Vec<(String, String)>,
    subjects: Vec<(String, Vec<String>)>,
}

pub(super) fn literal(text: &str) -> String {
    // The escapes of JSON are all among those of Turtle.
    serde_json::Value::from(text).to_string()
}

pub(super) fn iri(address: &str) -> String {
    format!("<{}>", rdf::escaped(address))
}

/// `test` is the rest of what it says, such as `owl:allValuesFrom :Tree`.
pub(super) fn restriction(property: &str, test: impl Display) -> String {
    format!("[ a owl:Restriction ; owl:onProperty {property} ; {test} ]")
}

/// The restrictions for a number of values, which are of `class` if that is given.
pub(super) fn cardinalities(
    property: &str,
    Multiplicity { lower, upper }: Multiplicity,
    class: Option<&str>,
) -> Vec<String> {
    let limits = match upper {
        Some(upper) if upper == lower => vec![(["cardinality", "qualifiedCardinality"], lower)],
        _ => {
            let least = (lower > 0).then_some((["minCardinality", "minQualifiedCardinality"], lower));
            least
                .into_iter()
                .chain(upper.map(|upper| (["maxCardinality", "maxQualifiedCardinality"], upper)))
                .collect()
        }
    };
    let limit = |([plain, qualified], count): ([&str; 2], u64)| match class {
        Some(class) => restriction(
            property,
            format_args!("owl:{qualified} \"{count}\"^^xsd:nonNegativeInteger ; owl:onClass {class}"),
        ),
        None => restriction(property, format_args!("owl:{plain} \"{count}\"^^xsd:nonNegativeInteger")),
    };
    limits.into_iter().map(limit).collect()
}

pub(super) fn union_of(classes: impl Iterator<Item = String>) -> String {
    format!("[ a owl:Class ; owl:unionOf ( {} ) ]", Vec::from_iter(classes).join(" "))
}

impl Graph {
    /// Makes a graph that says nothing yet. It has `namespace` under the empty prefix.
    pub fn new(namespace: &str, prefixes: &[(&str, &str)]) -> Self {
        let all = [("", namespace)].into_iter().chain(STANDARD).chain(prefixes.iter().copied());
        Self {
            prefixes: all.map(|(prefix, namespace)| (prefix.into(), namespace.into())).collect(),
            subjects: IndexMap::default(),
        }
    }

    /// An ontology whose own names are in `namespace`, under the empty prefix.
    pub fn ontology(namespace: &str, title: &str, prefixes: &[(&str, &str)]) -> Self {
        let mut graph = Self::new(namespace, prefixes);
        let ontology = iri(namespace.trim_end_matches('#'));
        graph.add(&ontology, "a", "owl:Ontology");
        graph.add(&ontology, "rdfs:label", literal(title));
        graph
    }

    /// With a prefix where that is possible.
    pub fn term(&self, term: &Term) -> String {
        let Term { namespace, name } = term;
        let is_plain = name.chars().all(|letter| letter.is_ascii_alphanumeric() || "_.-".contains(letter))
            && !name.starts_with(['.', '-'])
            && !name.ends_with('.');
        match self.prefixes.iter().find(|(_, known)| known == namespace).filter(|_| is_plain) {
            Some((prefix, _)) => format!("{prefix}:{name}"),
            None => iri(&term.iri()),
        }
    }

    pub fn has(&self, subject: &str) -> bool {
        self.subjects.contains_key(subject)
    }

    pub fn add(&mut self, subject: &str, predicate: &str, object: impl Display) {
        let statement = format!("{predicate} {object}");
        match self.subjects.get_mut(subject) {
            Some(statements) if statements.contains(&statement) => {}
            Some(statements) => statements.push(statement),
            None => _ = self.subjects.insert(subject.into(), vec![statement]),
        }
    }

    /// Says what sort of thing a name is, and gives the name.
    pub fn declare<'n>(&mut self, name: &'n str, sort: &str) -> &'n str {
        self.add(name, "a", sort);
        name
    }

    pub fn describe(&mut self, subject: &str, label: &str, documentation: Option<&String>) {
        let definition = documentation.map(String::as_str);
        self.describe_in_parts(subject, label, Descriptors { name: None, definition, description: None });
    }

    pub fn describe_in_parts(&mut self, subject: &str, label: &str, notes: Descriptors) {
        self.add(subject, "rdfs:label", literal(label));
        let parts = [
            ("skos:prefLabel", notes.name),
            ("skos:definition", notes.definition),
            ("dct:description", notes.description),
        ];
        for (predicate, text) in parts {
            if let Some(text) = text {
                self.declare(predicate, "owl:AnnotationProperty");
                self.add(subject, predicate, literal(text));
            }
        }
    }

    /// The ISO types that a classifier realizes, as annotations.
    pub fn link(&mut self, subject: &str, model: &Model, id: ClassifierId) {
        for &iso in &model[id].realizes {
            self.declare("dct:conformsTo", "owl:AnnotationProperty");
            self.add(
                subject,
                "dct:conformsTo",
                literal(&format!("{}: {}", model[iso].standard, model[iso].name)),
            );
        }
    }

    pub fn into_view(self, notice: String) -> View {
        let prefixes =
            self.prefixes.into_iter().map(|(prefix, namespace)| (prefix, iri(&namespace))).collect();
        View { notice, prefixes, subjects: self.subjects.into_iter().collect() }
    }
}
