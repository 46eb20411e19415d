//! The XML namespaces of a model, and the documents of each.

use indexmap::IndexMap;

use crate::{
    ApplicationSchema, Model, PackageId, Tags,
    names::{self, Namespace},
};

/// One XML namespace: an application schema, or several that state the same one.
#[derive(Clone, Debug)]
pub struct XmlSchema {
    /// Its URI.
    pub namespace: String,
    /// Its prefix, which no other of the model has.
    pub prefix: String,
    /// Its files. The first includes the others.
    pub documents: Vec<XmlDocument>,
}

/// One XSD file.
#[derive(Clone, Debug)]
pub struct XmlDocument {
    /// Its name, or where it is if it is imported.
    pub file: String,
    /// Whether it belongs to a schema that is not selected, and so is not written.
    pub is_imported: bool,
    /// The packages whose classifiers it defines.
    pub packages: Vec<PackageId>,
}

/// The first is that of the root package, and its first document is named after the model or by its tag.
pub(super) fn of_model(model: &Model) -> Vec<XmlSchema> {
    let mut prefixes = Namespace::default();
    let mut files = Namespace::ignoring_case();
    prefixes.try_claim("gml");
    // The names that a UML model asks for go before all that are made up.
    let mut asked_for = vec![None; model.parts.packages.len()];
    for id in model.packages().filter(|&id| model.profile().states_encoding && !model.is_imported(id)) {
        if let Some(path) = model[id].tags.get(Tags::XSD_DOCUMENT) {
            let parts: Vec<_> =
                stem_of_path(path).split('.').filter(|part| !part.is_empty()).map(names::file_stem).collect();
            if !parts.is_empty() {
                asked_for[id.index()] = Some(files.claim(parts.join(".")));
            }
        }
    }
    let document =
        |stem: String| XmlDocument { file: format!("{stem}.xsd"), is_imported: false, packages: Vec::new() };
    let mut schemas = IndexMap::<String, XmlSchema>::new();
    // The places of the schema and the document of each package.
    let mut places = vec![(0, 0); model.parts.packages.len()];
    for id in model.packages() {
        let package = &model[id];
        let owner = &model[model.application_schema_of(id)];
        let stated =
            owner.application_schema.clone().unwrap_or_else(|| ApplicationSchema::named_after(&owner.name));
        // A package that only holds application schemas leaves them the usual prefix.
        let is_only_a_group = owner.application_schema.is_none() && owner.classifiers.is_empty();
        let prefix = if is_only_a_group {
            "model".into()
        } else if model.profile().states_encoding && stated.xmlns.contains([':', ' ']) {
            // It is an address or a remark, of which no part would serve.
            "app".into()
        } else {
            legal_prefix(&stated.xmlns)
        };
        let entry = schemas.entry(stated.target_namespace.clone());
        let index = entry.index();
        let XmlSchema { documents, .. } = entry.or_insert_with(|| XmlSchema {
            namespace: stated.target_namespace,
            prefix: prefixes.claim(prefix),
            documents: Vec::new(),
        });
        if model.is_imported(id) {
            places[id.index()] = match package.parent {
                Some(parent) if package.application_schema.is_none() => places[parent.index()],
                _ => {
                    documents.push(imported_document(model, id));
                    (index, documents.len() - 1)
                }
            };
            documents[places[id.index()].1].packages.push(id);
            continue;
        }
        let tagged = package.tags.get(Tags::XSD_DOCUMENT).map(stem_of_path);
        let entry_stem = model.name().to_ascii_lowercase();
        if id == model.root() && asked_for[id.index()].is_none() {
            documents.push(document(files.claim(names::file_stem(&entry_stem))));
        }
        // A package from EXPRESS is a schema there, and so has a file of its own.
        let is_apart = package.application_schema.is_some()
            || !(model.profile().states_encoding || package.classifiers.is_empty());
        let stem = match package.parent {
            None => tagged.filter(|stem| !stem.eq_ignore_ascii_case(&entry_stem)),
            Some(_) => tagged.or(is_apart.then_some(&package.name)),
        };
        if let Some(asked_for) = asked_for[id.index()].take() {
            documents.push(document(asked_for));
        } else if let Some(stem) = stem {
            documents.push(document(files.claim(names::file_stem(stem))));
        }
        places[id.index()] = match (stem, package.parent) {
            (None, Some(parent)) => places[parent.index()],
            _ => (index, documents.len() - 1),
        };
        documents[places[id.index()].1].packages.push(id);
    }
    schemas.into_values().collect()
}

/// It is at the location that the parameters give its namespace, or else where its `xsdDocument` says.
fn imported_document(model: &Model, schema: PackageId) -> XmlDocument {
    let package = &model[schema];
    let parameters = model.xsd_parameters();
    let stated = package.application_schema.as_ref();
    let location =
        stated.and_then(|stated| parameters.location_of(&stated.target_namespace)).map(String::from);
    let file = location.unwrap_or_else(|| match package.tags.get(Tags::XSD_DOCUMENT) {
        Some(path) if path.contains("://") || path.ends_with(".xsd") => path.replace('\\', "/"),
        tagged => format!("{}.xsd", names::file_stem(tagged.unwrap_or(&package.name))),
    });
    XmlDocument { file, is_imported: true, packages: Vec::new() }
}

fn stem_of_path(path: &str) -> &str {
    let file = path.rsplit(['/', '\\']).next().unwrap_or(path);
    file.strip_suffix(".xsd").unwrap_or(file)
}

fn legal_prefix(wanted: &str) -> String {
    let prefix = names::xml_name(wanted);
    if prefix == "gml" || prefix.to_ascii_lowercase().starts_with("xml") { "app".into() } else { prefix }
}
