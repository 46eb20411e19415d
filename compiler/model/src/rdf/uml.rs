//! The terms of a UML model, by ISO 19150-2.

use super::Term;
use crate::{
    ClassifierId, Element, IsoNature, Kind, Primitive, PropertyId,
    gml::{GmlMapping, XmlSchema},
};

/// Names the classes, properties and codes of a UML model.
#[derive(Clone, Copy, Debug)]
pub struct UmlTerms<'a>(pub &'a GmlMapping<'a>);

/// Gives the datatype of XML Schema for a primitive.
pub fn primitive_datatype(primitive: Primitive) -> &'static str {
    match primitive {
        Primitive::Binary => "hexBinary",
        Primitive::Boolean => "boolean",
        Primitive::Integer => "integer",
        Primitive::Number | Primitive::Real => "double",
        Primitive::Logical | Primitive::String => "string",
    }
}

impl<'a> UmlTerms<'a> {
    /// Gives the namespace of the ontology of an application schema.
    pub fn namespace(schema: &XmlSchema) -> String {
        format!("{}#", schema.namespace.trim_end_matches('#'))
    }

    /// Gives the term of a class or a type.
    pub fn classifier(self, id: ClassifierId) -> Term {
        let names = self.0.names(id);
        let schema = self.0.schemas().iter().find(|schema| schema.prefix == names.prefix);
        Term { namespace: schema.map(Self::namespace).unwrap_or_default(), name: names.element.clone() }
    }

    /// Gives the term of a property or a code of a classifier.
    pub fn member(self, id: ClassifierId, member: &str) -> Term {
        let owner = self.classifier(id);
        Term { name: format!("{}.{member}", owner.name), ..owner }
    }

    /// Gives the term of a property. A redeclaration has that of the property which it narrows.
    pub fn property(self, id: PropertyId) -> Term {
        let model = self.0.model();
        let property = &model[model.original(id)];
        self.member(property.owner, &property.name)
    }

    /// Gives the datatype of XML Schema that the values of a property have, if they are literals.
    pub fn datatype(self, id: PropertyId) -> &'a str {
        let model = self.0.model();
        let mut element = &model[id].value.element;
        // The members of a list in XML are values of their own.
        if let Element::Classifier(list) = element
            && let Kind::Collection(member) = model[model.underlying(*list)].kind
        {
            element = &model[member].value.element;
        }
        match element {
            Element::Simple(simple) => primitive_datatype(simple.primitive),
            Element::Iso(iso) => match &model[*iso].nature {
                IsoNature::Simple { xsd, .. } if !xsd.contains(':') => xsd,
                nature => primitive_datatype(nature.primitive()),
            },
            Element::Classifier(id) => match &model[model.underlying(*id)].kind {
                Kind::Simple(simple) => primitive_datatype(simple.primitive),
                _ => "string",
            },
            Element::Any { .. } => "string",
        }
    }
}
