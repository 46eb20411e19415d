//! Instances as Turtle, in the terms of the ontology that the compiler writes for their model.
//!
//! The address of an instance is its id after a `#`, so it is relative to where the file is published.

mod express;
mod uml;

use std::io::{self, Write};

use oxrdf::{BlankNode, Literal, NamedNode, NamedOrBlankNode, TermRef, TripleRef};
use oxttl::{TurtleSerializer, turtle::WriterTurtleSerializer};
use tenon_model::rdf::{RDF, Term, XSD, escaped};

pub use express::write_express;
pub use uml::write_uml;

/// Some statements that are being written.
struct Graph<'w> {
    serializer: WriterTurtleSerializer<&'w mut dyn Write>,
    blank_nodes: u64,
}

impl<'w> Graph<'w> {
    /// Each of `prefixes` is a name and a namespace.
    fn new<'p>(out: &'w mut dyn Write, prefixes: impl IntoIterator<Item = (&'p str, String)>) -> Self {
        let mut serializer = TurtleSerializer::new();
        for (prefix, namespace) in [("rdf", RDF.into()), ("xsd", XSD.into())].into_iter().chain(prefixes) {
            // A namespace that is no address is written out each time.
            serializer = serializer.clone().with_prefix(prefix, namespace).unwrap_or(serializer);
        }
        Self { serializer: serializer.for_writer(out), blank_nodes: 0 }
    }

    fn add<'t>(
        &mut self,
        subject: &NamedOrBlankNode,
        predicate: &NamedNode,
        object: impl Into<TermRef<'t>>,
    ) -> io::Result<()> {
        self.serializer.serialize_triple(TripleRef::new(subject, predicate, object.into()))
    }

    fn add_type(&mut self, subject: &NamedOrBlankNode, class: &NamedNode) -> io::Result<()> {
        self.add(subject, &term(RDF, "type"), class)
    }

    /// Gives a node without an address. Nodes are numbered, so that the output is the same each time.
    fn blank(&mut self) -> NamedOrBlankNode {
        self.blank_nodes += 1;
        BlankNode::new_unchecked(format!("n{}", self.blank_nodes)).into()
    }

    fn finish(self) -> io::Result<()> {
        self.serializer.finish().map(drop)
    }
}

fn node(term: &Term) -> NamedNode {
    NamedNode::new_unchecked(term.iri())
}

/// Gives a term of a standard vocabulary.
fn term(namespace: &str, name: &str) -> NamedNode {
    NamedNode::new_unchecked([namespace, name].concat())
}

fn address(text: &str) -> NamedNode {
    NamedNode::new_unchecked(escaped(text))
}

/// Gives the address of the instance with an id.
fn own(id: &str) -> NamedNode {
    node(&Term::new("#", id))
}

fn typed(text: impl Into<String>, datatype: &str) -> Literal {
    Literal::new_typed_literal(text, term(XSD, datatype))
}
