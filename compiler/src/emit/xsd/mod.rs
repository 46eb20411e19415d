//! The model as GML 3.2 application schemas, under one entry file.

mod definitions;
mod properties;
mod version;
mod view;

use std::cell::RefCell;

use indexmap::IndexMap;
use rayon::prelude::*;

use super::{File, templates::Templates};
use crate::{
    diagnostic::{Diagnostic, Error, Fate, Loss, Severity, codes},
    encode::gml::{Encoding, GmlMapping, Names, Occurrence, XmlDocument, XmlSchema},
    model::{ClassifierId, Model, OutsideType},
};
use version::Gml;
use view::{Import, MOST_COUNTED, Schema};

pub(super) fn emit(
    model: &Model,
    templates: &Templates,
    encoding: Encoding,
    notes: &mut Vec<Diagnostic>,
) -> Result<Vec<File>, Error> {
    let mapping = GmlMapping::new(model, encoding);
    let gml = Gml::of(model)?;
    if encoding == Encoding::Harmonized {
        let (replaced, linked) = mapping.replaced_properties();
        let message =
            format!("{replaced} of {linked} properties whose type realizes an ISO type took that type");
        notes.push(Diagnostic::new(Severity::Note, &codes::HARMONIZED, message));
    }
    report_loosened_bounds(model, &mapping, notes);
    let schemas = mapping.schemas().iter();
    let documents: Vec<_> =
        schemas.flat_map(|schema| schema.documents.iter().map(move |document| (schema, document))).collect();
    let file = |&(schema, document): &(&XmlSchema, &XmlDocument)| {
        let writer = XsdWriter { model, mapping: &mapping, gml, schema, imports: RefCell::default() };
        let text = templates.render("xsd/schema.xsd.j2", &writer.document(document))?;
        Ok(File { name: document.file.clone(), text })
    };
    documents.par_iter().map(file).collect::<Vec<_>>().into_iter().collect()
}

fn report_loosened_bounds(model: &Model, mapping: &GmlMapping, warnings: &mut Vec<Diagnostic>) {
    let is_too_high = |level: &Occurrence| level.times.upper.unwrap_or(level.times.lower) > MOST_COUNTED;
    // The length of an XML list is a facet, which has no such limit.
    for id in model.classifiers().filter(|&id| mapping.is_encoded(id) && !mapping.is_text(id)) {
        for element in
            mapping.added_elements(id).iter().filter(|element| element.levels.iter().any(is_too_high))
        {
            let name = format!("`{}.{}`", model[id].name, element.name());
            let message = format!("{name} has a bound above {MOST_COUNTED}, which the XSD does not enforce");
            let loss =
                Loss::new(Fate::LeftOut, "bound", "schema processors refuse one that high").such_as(name);
            warnings.push(Diagnostic::warning(&codes::NOT_WRITTEN, message).with_loss(loss));
        }
    }
}

/// Writes one file.
struct XsdWriter<'a> {
    model: &'a Model,
    mapping: &'a GmlMapping<'a>,
    gml: &'static Gml,
    schema: &'a XmlSchema,
    /// The other namespaces that it has named so far, by prefix.
    imports: RefCell<IndexMap<&'a str, Import<'a>>>,
}

impl<'a> XsdWriter<'a> {
    fn document(&self, document: &'a XmlDocument) -> Schema<'a> {
        let model = self.model;
        let schemas = self.mapping.schemas();
        let classifiers = document.packages.iter().flat_map(|&package| &model[package].classifiers);
        let definitions = classifiers.filter_map(|&id| self.definition(id)).collect();
        if document.file == schemas[0].documents[0].file {
            for schema in schemas {
                self.import(schema);
            }
        }
        // Each part includes the first file, so that it can be compiled on its own.
        let (first, parts) = self.schema.documents.split_at(1);
        let included = if document.file == first[0].file { parts } else { first };
        Schema {
            notice: super::notice(model),
            gml: self.gml,
            prefix: &self.schema.prefix,
            target_namespace: &self.schema.namespace,
            documentation: document.packages.first().and_then(|&id| model[id].documentation.as_deref()),
            imports: self.imports.take().into_values().collect(),
            includes: included.iter().map(|document| document.file.as_str()).collect(),
            definitions,
        }
    }

    fn import(&self, XmlSchema { prefix, namespace, documents }: &'a XmlSchema) {
        if *prefix != self.schema.prefix {
            self.imports
                .borrow_mut()
                .insert(prefix, Import { prefix, namespace, location: Some(&documents[0].file) });
        }
    }

    /// One of the names of a classifier, with its prefix.
    fn qualified(&self, id: ClassifierId, pick: fn(&Names) -> &String) -> String {
        let names = self.mapping.names(id);
        for schema in self.mapping.schemas() {
            if schema.prefix == names.prefix {
                self.import(schema);
            }
        }
        format!("{}:{}", names.prefix, pick(names))
    }

    /// One of the names of an outside type.
    fn outside(&self, outside: &'a OutsideType, name: &'a str) -> String {
        if let Some((namespace, (prefix, _))) = outside.namespace.as_deref().zip(name.split_once(':'))
            && prefix != "gml"
        {
            self.imports
                .borrow_mut()
                .insert(prefix, Import { prefix, namespace, location: outside.location.as_deref() });
        }
        name.into()
    }
}
