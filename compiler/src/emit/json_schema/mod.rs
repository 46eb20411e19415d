//! JSON Schema 2020-12, by OGC's UML to JSON encoding rules: a file of definitions for each application schema.

mod classes;
mod values;

use indexmap::IndexMap;
use rustc_hash::FxHashSet;
use serde::Serialize;
use serde_json::{Map, Value, json};
use tenon_base::{Diagnostic, Error};
use tenon_model::{
    ApplicationSchema, ClassifierId, Descriptors, Model, PackageId, PropertyId, Tags,
    names::{self, Namespace},
};

use super::{File, templates::Templates, unstated::Unstated};
use crate::link::WebTypes;

/// How a feature is encoded in JSON.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Deserialize)]
#[non_exhaustive]
pub enum JsonEncoding {
    /// As an object with a member for each property.
    #[default]
    #[serde(rename = "plain")]
    Plain,
    /// As a feature of GeoJSON.
    #[serde(rename = "geojson")]
    GeoJson,
    /// As a feature of JSON-FG.
    #[serde(rename = "json-fg")]
    JsonFg,
}

#[derive(Serialize)]
struct Document {
    notice: String,
    id: String,
    definitions: Vec<(String, String)>,
}

struct Writer<'a> {
    model: &'a Model,
    types: &'a WebTypes,
    encoding: JsonEncoding,
    /// By classifier: its key among the definitions of its file.
    keys: Vec<String>,
    /// The name of the file of each application schema.
    files: IndexMap<PackageId, String>,
    sometimes_derived: FxHashSet<PropertyId>,
    /// The application schema that is being written.
    schema: PackageId,
    unstated: Unstated,
}

pub(super) fn emit(
    model: &Model,
    templates: &Templates,
    encoding: JsonEncoding,
    types: &WebTypes,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<File>, Error> {
    let mut writer = Writer::new(model, types, encoding);
    let mut files = Vec::new();
    for (schema, name) in
        writer.files.clone().into_iter().filter(|&(schema, _)| !model.is_published_for_web(schema))
    {
        writer.schema = schema;
        let mut definitions = Vec::new();
        for id in model.classifiers().filter(|&id| model.application_schema_of(model[id].package) == schema) {
            let key = json!(writer.keys[id.index()]);
            let mut definition = Map::from_iter([("$anchor".into(), key.clone())]);
            definition.extend(described(&model[id].tags, model[id].documentation.as_deref()));
            definition.extend(writer.definition(id));
            definitions
                .push((key.to_string(), format!("{:#}", Value::from(definition)).replace('\n', "\n    ")));
        }
        let document = Document {
            notice: json!(super::notice(model)).to_string(),
            id: json!(writer.id(schema)).to_string(),
            definitions,
        };
        files.push(File { name, text: templates.render("json-schema/definitions.json.j2", &document)? });
    }
    warnings.extend(writer.unstated.into_findings("JSON Schema"));
    Ok(files)
}

impl<'a> Writer<'a> {
    fn new(model: &'a Model, types: &'a WebTypes, encoding: JsonEncoding) -> Self {
        let mut stems = Namespace::ignoring_case();
        let mut files = IndexMap::new();
        let mut scopes = IndexMap::<_, Namespace>::new();
        let mut keys = vec![String::new(); model.parts().classifiers.len()];
        for id in model.classifiers() {
            let schema = model.application_schema_of(model[id].package);
            files.entry(schema).or_insert_with(|| {
                let stated = model[schema]
                    .tags
                    .get("jsonDocument")
                    .map(|name| names::file_stem(name.trim_end_matches(".json")));
                let of_name = || {
                    if schema == model.root() {
                        super::entry_stem(model)
                    } else {
                        names::file_stem(&model[schema].name)
                    }
                };
                format!("{}.json", stems.claim(stated.unwrap_or_else(of_name)))
            });
            keys[id.index()] = scopes.entry(schema).or_default().claim(anchor(&model[id].name));
        }
        let sometimes_derived = model.sometimes_derived().collect();
        Self {
            model,
            types,
            encoding,
            keys,
            files,
            sometimes_derived,
            schema: model.root(),
            unstated: Unstated::default(),
        }
    }

    fn id(&self, schema: PackageId) -> String {
        let package = &self.model[schema];
        let stated = package
            .application_schema
            .clone()
            .unwrap_or_else(|| ApplicationSchema::named_after(&package.name));
        let within_namespace =
            || format!("{}/{}", stated.target_namespace.trim_end_matches(['/', '#']), self.files[&schema]);
        package.tags.get("jsonId").map_or_else(within_namespace, String::from)
    }

    /// A file in the same folder goes by its name, and any other by its id.
    fn reference(&self, id: ClassifierId) -> Map<String, Value> {
        let schema = self.model.application_schema_of(self.model[id].package);
        let mut address = String::new();
        if schema != self.schema {
            let (here, there) = (self.id(self.schema), self.id(schema));
            address = match (here.rsplit_once('/'), there.rsplit_once('/')) {
                (Some((folder, _)), Some((other_folder, file))) if folder == other_folder => file.into(),
                _ => there,
            };
        }
        object(json!({ "$ref": format!("{address}#/$defs/{}", self.keys[id.index()]) }))
    }
}

/// Gives the `title` and the `description` for the notes of an element.
fn described(tags: &Tags, notes: Option<&str>) -> Map<String, Value> {
    let Descriptors { name, definition, description } = tags.descriptors(notes);
    let text = Vec::from_iter(definition.into_iter().chain(description)).join("\n\n");
    let mut members = Map::from_iter(name.map(|name| ("title".into(), name.into())));
    members.extend((!text.is_empty()).then(|| ("description".into(), text.into())));
    members
}

/// An anchor has only ASCII, and starts with a letter.
fn anchor(name: &str) -> String {
    let legal: String = name
        .chars()
        .map(|letter| if letter.is_ascii_alphanumeric() || "-._".contains(letter) { letter } else { '_' })
        .collect();
    if legal.starts_with(|first: char| first.is_ascii_alphabetic() || first == '_') {
        legal
    } else {
        format!("_{legal}")
    }
}

/// The members of a literal that is an object.
fn object(literal: Value) -> Map<String, Value> {
    if let Value::Object(members) = literal { members } else { Map::new() }
}
