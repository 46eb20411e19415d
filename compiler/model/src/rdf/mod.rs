//! The terms of a model in RDF, which its ontology, its shapes and its data share.
//!
//! A UML model follows ISO 19150-2 and GeoSPARQL, and a schema in EXPRESS follows ifcOWL.

mod express;
mod uml;

pub use express::{ExpressTerms, split_set};
pub use uml::{UmlTerms, primitive_datatype};

/// The namespace of RDF.
pub const RDF: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
/// The namespace of RDF Schema.
pub const RDFS: &str = "http://www.w3.org/2000/01/rdf-schema#";
/// The namespace of the datatypes of XML Schema.
pub const XSD: &str = "http://www.w3.org/2001/XMLSchema#";
/// The namespace of SKOS.
pub const SKOS: &str = "http://www.w3.org/2004/02/skos/core#";
/// The namespace of the terms of Dublin Core.
pub const DCT: &str = "http://purl.org/dc/terms/";
/// The namespace of GeoSPARQL.
pub const GEO: &str = "http://www.opengis.net/ont/geosparql#";
/// The namespace of QUDT, which has measures.
pub const QUDT: &str = "http://qudt.org/schema/qudt/";
/// The namespace of OWL-Time.
pub const TIME: &str = "http://www.w3.org/2006/time#";
/// The namespace of the simple types of EXPRESS in ifcOWL.
pub const EXPRESS: &str = "https://w3id.org/express#";
/// The namespace of the lists of ifcOWL.
pub const LIST: &str = "https://w3id.org/list#";

/// A name in a namespace.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Term {
    /// Its namespace.
    pub namespace: String,
    /// Its name there, which may hold any character.
    pub name: String,
}

impl Term {
    /// Makes a term.
    pub fn new(namespace: &str, name: &str) -> Self {
        Self { namespace: namespace.into(), name: name.into() }
    }

    /// Gives its whole address.
    pub fn iri(&self) -> String {
        escaped(&format!("{}{}", self.namespace, self.name.replace('%', "%25").replace('#', "%23")))
    }
}

/// Gives an address without the characters that an IRI may not have.
pub fn escaped(address: &str) -> String {
    let mut escaped = String::with_capacity(address.len());
    for letter in address.chars() {
        if letter <= ' ' || "<>\"{}|^`\\".contains(letter) {
            escaped += &format!("%{:02X}", u32::from(letter));
        } else {
            escaped.push(letter);
        }
    }
    escaped
}
