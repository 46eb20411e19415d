//! JSON Schema 2020-12, by OGC's UML to JSON encoding rules: a file of definitions for each application schema.

mod classes;
mod values;

use serde::Serialize;
use serde_json::{Map, Value, json};
use tenon_base::{Diagnostic, Error};
use tenon_model::{
    ClassifierId, Descriptors, Model, PackageId, Tags,
    data::DataMapping,
    gml::{Encoding, GmlMapping},
    json::{JsonEncoding, JsonMapping},
};

use super::{File, templates::Templates, unstated::Unstated};
use crate::link::WebTypes;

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
    mapping: &'a JsonMapping<'a>,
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
    let data = DataMapping::new(&GmlMapping::new(model, Encoding::Lossless));
    let mapping = &JsonMapping::new(&data);
    let mut writer =
        Writer { model, types, encoding, mapping, schema: model.root(), unstated: Unstated::default() };
    let mut files = Vec::new();
    for (schema, name) in mapping.files().filter(|&(schema, _)| !model.is_published_for_web(schema)) {
        writer.schema = schema;
        let mut definitions = Vec::new();
        for id in model.classifiers().filter(|&id| model.application_schema_of(model[id].package) == schema) {
            let key = json!(mapping.key(id));
            let mut definition = Map::from_iter([("$anchor".into(), key.clone())]);
            definition.extend(described(&model[id].tags, model[id].documentation.as_deref()));
            definition.extend(writer.definition(id));
            definitions
                .push((key.to_string(), format!("{:#}", Value::from(definition)).replace('\n', "\n    ")));
        }
        let document = Document {
            notice: json!(super::notice(model)).to_string(),
            id: json!(mapping.id(schema)).to_string(),
            definitions,
        };
        files.push(File::new(name.into(), templates.render("json-schema/definitions.json.j2", &document)?));
    }
    warnings.extend(writer.unstated.into_findings("JSON Schema"));
    Ok(files)
}

impl Writer<'_> {
    /// A file in the same folder goes by its name, and any other by its id.
    fn reference(&self, id: ClassifierId) -> Map<String, Value> {
        let schema = self.model.application_schema_of(self.model[id].package);
        let mut address = String::new();
        if schema != self.schema {
            let (here, there) = (self.mapping.id(self.schema), self.mapping.id(schema));
            address = match (here.rsplit_once('/'), there.rsplit_once('/')) {
                (Some((folder, _)), Some((other_folder, file))) if folder == other_folder => file.into(),
                _ => there,
            };
        }
        object(json!({ "$ref": format!("{address}#/$defs/{}", self.mapping.key(id)) }))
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

/// The members of a literal that is an object.
fn object(literal: Value) -> Map<String, Value> {
    if let Value::Object(members) = literal { members } else { Map::new() }
}
