//! A GML dictionary for each code list.

use serde::Serialize;
use tenon_base::{
    Diagnostic, Error,
    diagnostic::{Severity, codes},
};
use tenon_model::{
    ApplicationSchema, ClassifierId, Kind, Literal, Model, Tags,
    names::{self, Namespace},
};

use super::{File, templates::Templates};

/// The tags of an application schema that shape its dictionaries.
pub(crate) mod tag {
    /// What gets a dictionary, with spaces between. Without it, every code list does.
    pub const KINDS: &str = "dictionariesFor";
    /// The code lists that do not say `asDictionary=false`.
    pub const DICTIONARY_CODE_LISTS: &str = "codeLists";
    pub const ENUMERATIONS: &str = "enumerations";
    /// The `codeSpace` of every identifier.
    pub const CODE_SPACE: &str = "dictionaryCodeSpace";
    /// In these two, `{list}` stands for the name of the list, `{code}` for the value that data has, and
    /// `{name}` for its name in the diagram.
    pub const ID_TEMPLATE: &str = "dictionaryEntryId";
    pub const IDENTIFIER_TEMPLATE: &str = "dictionaryEntryIdentifier";
}

#[derive(Serialize)]
struct Dictionary<'a> {
    notice: String,
    is_gml_3_1: bool,
    head: Definition<'a>,
    entries: Vec<Definition<'a>>,
}

#[derive(Serialize)]
struct Definition<'a> {
    id: String,
    description: Option<&'a str>,
    identifier: String,
    code_space: String,
}

pub(super) fn emit(
    model: &Model,
    templates: &Templates,
    notes: &mut Vec<Diagnostic>,
) -> Result<Vec<File>, Error> {
    let mut stems = Namespace::ignoring_case();
    let mut files = Vec::new();
    for id in model.selected_classifiers().filter(|&id| has_dictionary(model, id)) {
        let text = templates.render("code-lists/dictionary.xml.j2", &dictionary(model, id))?;
        files.push(File::new(format!("{}.xml", stems.claim(names::file_stem(&model[id].name))), text));
    }
    if files.is_empty() {
        let message = "there is no code list to write a dictionary for";
        notes.push(Diagnostic::new(Severity::Note, &codes::NOT_WRITTEN, message));
    }
    Ok(files)
}

fn has_dictionary(model: &Model, id: ClassifierId) -> bool {
    let classifier = &model[id];
    let is_code_list = match &classifier.kind {
        Kind::Enumeration(_, extension) => extension.is_extensible,
        _ => classifier.code_list.is_some(),
    };
    let schema = &model[model.application_schema_of(classifier.package)];
    let Some(kinds) = schema.tags.get(tag::KINDS) else { return is_code_list };
    let is_wanted = |wanted| kinds.split_whitespace().any(|kind| kind == wanted);
    if is_code_list {
        is_wanted(tag::DICTIONARY_CODE_LISTS) && !classifier.tags.is(Tags::AS_DICTIONARY, "false")
    } else {
        is_wanted(tag::ENUMERATIONS) && matches!(classifier.kind, Kind::Enumeration(..))
    }
}

fn dictionary(model: &Model, id: ClassifierId) -> Dictionary<'_> {
    let list = &model[id];
    let schema = &model[model.application_schema_of(list.package)];
    let stated = schema.application_schema.clone();
    let namespace = stated.unwrap_or_else(|| ApplicationSchema::named_after(&schema.name)).target_namespace;
    let fixed_code_space = schema.tags.get(tag::CODE_SPACE);
    let tagged_code_space = ["codeList", "infoURL", "vocabulary"].iter().find_map(|name| list.tags.get(name));
    let code_space = match fixed_code_space.or(tagged_code_space) {
        Some(code_space) => code_space.to_owned(),
        None => format!("{namespace}/{}", names::xml_name(&list.name)),
    };
    let mut ids = Namespace::default();
    let head = Definition {
        id: ids.claim(names::xml_name(&list.name)),
        description: list.documentation.as_deref(),
        identifier: list.name.clone(),
        code_space: fixed_code_space.map_or(namespace, String::from),
    };
    let codes: Vec<&Literal> = match &list.code_list {
        Some(codes) => codes.iter().collect(),
        None => model.literals(id),
    };
    // A code that has no other name in the tag goes by itself.
    let code_names = list.code_names();
    let mut entries = Vec::new();
    for code in codes {
        let name = code_names.get(&code.name).unwrap_or(&code.name);
        let filled = |tag| {
            let template = schema.tags.get(tag).unwrap_or("{code}");
            template.replace("{list}", &list.name).replace("{name}", name).replace("{code}", &code.name)
        };
        entries.push(Definition {
            id: ids.claim(names::xml_name(&filled(tag::ID_TEMPLATE))),
            description: code.documentation.as_deref(),
            identifier: filled(tag::IDENTIFIER_TEMPLATE),
            code_space: code_space.clone(),
        });
    }
    let mut gml_versions = model.packages().filter_map(|package| model[package].tags.get(Tags::GML_VERSION));
    let is_gml_3_1 = gml_versions.next().is_some_and(|version| version.starts_with("3.1"));
    Dictionary { notice: super::notice(model), is_gml_3_1, head, entries }
}
