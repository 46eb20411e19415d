//! The XML Schema of a model, as values. The XSD emitter lays them out, and documents are checked against them.

mod appinfo;
mod as_read;
mod components;
mod definitions;
mod memories;
mod properties;
mod trees;
mod version;

use std::cell::RefCell;

use indexmap::{IndexMap, IndexSet};
use tenon_base::{
    Diagnostic, Error,
    diagnostic::{Fate, Loss, codes},
};

use crate::{
    ClassifierId, Element, EncodingRule as Rule, IsoNature, Model, OutsideType, Tags, XsdParameters,
    gml::{GmlMapping, Names, Occurrence, XmlDocument, XmlSchema, tags},
};
use components::MOST_COUNTED;
pub use components::{
    AppInfo, Child, Class, Definition, Derivation, GmlView, Import, Leaf, Level, List, PropertyType, Schema,
    SimpleType,
};
use memories::Memories;
use version::Gml;

/// The XSD files of one mapping.
pub struct Schemas<'a> {
    mapping: &'a GmlMapping<'a>,
    gml: &'static Gml,
    parameters: XsdParameters,
    memories: Memories,
}

impl<'a> Schemas<'a> {
    /// Fails if the model asks for a version of GML that is not known, or for GML's own namespace.
    pub fn new(mapping: &'a GmlMapping<'a>) -> Result<Self, Error> {
        let gml = Gml::of(mapping.model, mapping)?;
        Gml::check_namespaces(mapping.model, mapping)?;
        let memories = Memories::new(mapping.model)?;
        Ok(Self { mapping, gml, parameters: mapping.model.xsd_parameters(), memories })
    }

    /// The namespace of the version of GML that they build on.
    pub fn gml_namespace(&self) -> &'static str {
        self.gml.namespace
    }

    /// The namespace that a prefix has in them, if it is one of an outside schema.
    pub fn outside_namespace(&self, prefix: &str) -> Option<&str> {
        Some(known_namespace(self.mapping.model, &self.parameters, prefix)?.namespace)
    }

    /// Gives each file that is written, with the namespace that it belongs to.
    pub fn documents(&self) -> Vec<(&'a XmlSchema, &'a XmlDocument)> {
        let mut documents = Vec::new();
        for schema in self.mapping.schemas() {
            let written = schema.documents.iter().filter(|document| !document.is_imported);
            documents.extend(written.map(|document| (schema, document)));
        }
        documents
    }

    /// Works out the content of one of the [`Schemas::documents`].
    pub fn content(&'a self, schema: &'a XmlSchema, document: &'a XmlDocument) -> Schema<'a> {
        let mapper = DocumentMapper {
            model: self.mapping.model,
            mapping: self.mapping,
            gml: self.gml,
            parameters: &self.parameters,
            memories: &self.memories,
            schema,
            imports: RefCell::default(),
        };
        mapper.document(document)
    }

    /// Warns of what the model asks for and they lack.
    pub fn warnings(&self) -> Vec<Diagnostic> {
        let mut warnings = Vec::new();
        report_loosened_bounds(self.mapping.model, self.mapping, &mut warnings);
        report_unknown_prefixes(self.mapping.model, self.mapping, &self.parameters, &mut warnings);
        self.report_changes(&mut warnings);
        warnings
    }
}

fn report_loosened_bounds(model: &Model, mapping: &GmlMapping, warnings: &mut Vec<Diagnostic>) {
    let is_too_high = |level: &Occurrence| level.times.upper.unwrap_or(level.times.lower) > MOST_COUNTED;
    // The length of an XML list is a facet, which has no such limit.
    let has_bounds = |&id: &ClassifierId| {
        mapping.is_encoded(id) && !mapping.is_text(id) && !mapping.class_rules(id).is_as_read
    };
    for id in model.selected_classifiers().filter(has_bounds) {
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

/// The namespaces that rules bring in.
const NAMESPACES: [Import; 3] = [
    Import {
        prefix: "xml",
        namespace: tenon_base::xml::XML,
        location: Some("http://www.w3.org/2001/xml.xsd"),
    },
    Import {
        prefix: "gco",
        namespace: "http://www.isotc211.org/2005/gco",
        location: Some("http://schemas.opengis.net/iso/19139/20070417/gco/gco.xsd"),
    },
    Import {
        prefix: "xlink",
        namespace: "http://www.w3.org/1999/xlink",
        location: Some("http://www.w3.org/1999/xlink.xsd"),
    },
];

/// Finds the namespace of a prefix among the parameters, those above, and the outside types.
fn known_namespace<'a>(model: &'a Model, parameters: &'a XsdParameters, wanted: &str) -> Option<Import<'a>> {
    if let Some((prefix, namespace)) = parameters.namespaces.get_key_value(wanted) {
        return Some(Import { prefix, namespace: &namespace.uri, location: namespace.location.as_deref() });
    }
    let of_types = model.parts().iso_types.iter().filter_map(|iso| {
        let IsoNature::Complex(outside) = &iso.nature else { return None };
        let (prefix, _) = outside.element.as_ref().unwrap_or(&outside.xsd).split_once(':')?;
        Some(Import { prefix, namespace: outside.namespace.as_ref()?, location: outside.location.as_deref() })
    });
    NAMESPACES.into_iter().chain(of_types).find(|import| import.prefix == wanted)
}

/// Forced imports, mapped properties and some mapped types name a namespace only by its prefix.
fn report_unknown_prefixes(
    model: &Model,
    mapping: &GmlMapping,
    parameters: &XsdParameters,
    warnings: &mut Vec<Diagnostic>,
) {
    let forced = model.packages().filter_map(|id| model[id].tags.get(tags::FORCED_IMPORTS));
    let mapped = model
        .parts()
        .properties
        .iter()
        .filter_map(|property| property.tags.get(Tags::XSD_ELEMENT)?.split_once(':'));
    let mut prefixes: IndexSet<_> = forced
        .flat_map(|list| list.split(','))
        .chain(mapped.map(|(prefix, _)| prefix))
        .map(str::trim)
        .collect();
    for id in model.selected_classifiers() {
        let mut outside_types = model[id].realizes.clone();
        for &property in &model[id].properties {
            if let Element::Iso(iso) = model[property].value.element {
                outside_types.push(iso);
            }
        }
        for iso in outside_types {
            let names = match &model[iso].nature {
                IsoNature::Complex(outside) if outside.namespace.is_some() => continue,
                IsoNature::Complex(outside) => {
                    [Some(&*outside.xsd), outside.base.as_deref(), outside.element.as_deref()]
                }
                nature => [nature.xsd(), None, None],
            };
            // A name without a prefix is one of XML Schema.
            prefixes.extend(names.into_iter().flatten().filter_map(|name| Some(name.split_once(':')?.0)));
        }
    }
    for prefix in prefixes {
        let is_declared = prefix == "gml" || mapping.schemas().iter().any(|schema| schema.prefix == prefix);
        if !is_declared && known_namespace(model, parameters, prefix).is_none() {
            let message =
                format!("the prefix `{prefix}` has no known namespace, so nothing is imported for it");
            let loss = Loss::new(Fate::Lost, "import", "its prefix has no known namespace")
                .such_as(format!("`{prefix}`"));
            warnings.push(Diagnostic::warning(&codes::NOT_WRITTEN, message).with_loss(loss));
        }
    }
}

/// Works out the content of one file.
struct DocumentMapper<'a> {
    model: &'a Model,
    mapping: &'a GmlMapping<'a>,
    gml: &'static Gml,
    parameters: &'a XsdParameters,
    memories: &'a Memories,
    schema: &'a XmlSchema,
    /// The other namespaces that it has named so far, by prefix.
    imports: RefCell<IndexMap<&'a str, Import<'a>>>,
}

impl<'a> DocumentMapper<'a> {
    fn document(&self, document: &'a XmlDocument) -> Schema<'a> {
        let model = self.model;
        let schemas = self.mapping.schemas();
        let classifiers = document.packages.iter().flat_map(|&package| &model[package].classifiers);
        let mut definitions: Vec<_> = classifiers.flat_map(|&id| self.definitions_as_read(id)).collect();
        let remembered = document.packages.iter().filter_map(|package| self.memories.files.get(package));
        definitions.extend(remembered.clone().filter_map(|file| self.as_read(file.children.clone())));
        let defaults = match remembered.clone().next() {
            Some(file) => file.attributes.clone(),
            None => vec![("elementFormDefault".into(), "qualified".into())],
        };
        let package = document.packages.first().copied();
        let forced = document.packages.iter().filter_map(|&id| model[id].tags.get(tags::FORCED_IMPORTS));
        for prefix in forced.flat_map(|prefixes| prefixes.split(',')) {
            self.import_prefix(prefix.trim());
        }
        let is_documented = |&id: &_| !self.mapping.package_rules(id).has(Rule::NoDocumentation);
        let stated_in = if model.profile().states_encoding {
            package.map(|id| model.application_schema_of(id))
        } else {
            None
        };
        if document.file == schemas[0].documents[0].file {
            for schema in schemas.iter().filter(|schema| !schema.documents[0].is_imported) {
                self.import(schema);
            }
        }
        // Each part includes the first file, so that it can be compiled on its own.
        let (first, parts) = self.schema.documents.split_at(1);
        let included = if document.file == first[0].file { parts } else { first };
        Schema {
            gml: GmlView { namespace: self.gml.namespace },
            gml_location: self.parameters.location_of(self.gml.namespace).unwrap_or(self.gml.location),
            prefix: &self.schema.prefix,
            target_namespace: &self.schema.namespace,
            documentation: package.filter(is_documented).and_then(|id| model[id].documentation.as_deref()),
            version: stated_in.and_then(|id| model[id].version.as_deref()),
            defaults,
            appinfo: package.map(|id| self.package_appinfo(id)).unwrap_or_default(),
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

    /// The prefix of a classifier, whose schema is then imported.
    fn prefix_of(&self, id: ClassifierId) -> &'a str {
        let prefix = &self.mapping.names(id).prefix;
        for schema in self.mapping.schemas() {
            if schema.prefix == *prefix {
                self.import(schema);
            }
        }
        prefix
    }

    /// One of the names of a classifier, with its prefix.
    fn qualified(&self, id: ClassifierId, pick: fn(&Names) -> &String) -> String {
        format!("{}:{}", self.prefix_of(id), pick(self.mapping.names(id)))
    }

    /// A name of which only the prefix tells the schema.
    fn foreign(&self, name: &str) -> String {
        if name == "gml:UomIdentifier" {
            return self.gml.unit.into();
        }
        if let Some((prefix, _)) = name.split_once(':') {
            self.import_prefix(prefix);
        }
        name.into()
    }

    fn import_prefix(&self, prefix: &str) {
        if prefix == "gml" || prefix == self.schema.prefix || self.imports.borrow().contains_key(prefix) {
            return;
        }
        if let Some(schema) = self.mapping.schemas().iter().find(|schema| schema.prefix == prefix) {
            self.import(schema);
        } else if let Some(import) = known_namespace(self.model, self.parameters, prefix) {
            self.imports.borrow_mut().insert(import.prefix, import);
        }
    }

    /// One of the names of an outside type.
    fn outside(&self, outside: &'a OutsideType, name: &'a str) -> String {
        if let Some((namespace, (prefix, _))) = outside.namespace.as_deref().zip(name.split_once(':'))
            && prefix != "gml"
            && prefix != self.schema.prefix
            && outside.xsd.split(':').next().is_none_or(|stated| stated == "gml" || stated == prefix)
        {
            let location = self.parameters.location_of(namespace).or(outside.location.as_deref());
            self.imports.borrow_mut().insert(prefix, Import { prefix, namespace, location });
        }
        self.foreign(name)
    }
}
