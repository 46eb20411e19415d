//! The global names of each classifier.

use rustc_hash::FxHashMap;

use super::{
    XmlSchema,
    classes::{self, is_text},
    rules::RuleTable,
    tags,
};
use crate::{
    ClassifierId, EncodingRule as Rule, Kind, Model,
    names::{self, Namespace},
};

/// The global names of one classifier in the schema.
#[derive(Clone, Debug, Default)]
pub struct Names {
    /// The prefix of their namespace.
    pub prefix: String,
    /// The element for its instances, where they have one.
    pub element: String,
    /// The type of that element, or of its values.
    pub content_type: String,
    /// The type of the properties that hold it, where that is another.
    pub property_type: String,
    /// For a code list, the types of its listed values and of all others.
    pub code_parts: [String; 2],
}

pub(super) fn of_model(model: &Model, schemas: &[XmlSchema], rules: &RuleTable) -> Vec<Names> {
    let mut prefixes = FxHashMap::default();
    for schema in schemas {
        let packages = schema.documents.iter().flat_map(|document| &document.packages);
        prefixes.extend(packages.map(|&package| (package, &schema.prefix)));
    }
    // An underscore keeps the type of `AProperty` apart from the property type of `A`.
    let stem = |id, element: &str| {
        let rules = rules.of_classifier(id);
        let is_parted =
            rules.has(Rule::MetadataNames) || (rules.has(Rule::GmlNames) && element.ends_with("Property"));
        format!("{element}{}", if is_parted { "_" } else { "" })
    };
    let mut all = vec![Names::default(); model.parts.classifiers.len()];
    let mut scopes = FxHashMap::<_, (Namespace, Namespace)>::default();
    // An «ADEElement» has no element, and so takes no name from a class that has one.
    let mut ids: Vec<_> = model.classifiers().collect();
    ids.sort_by_key(|&id| rules.of_classifier(id).is_named && classes::is_ade_element(model, id));
    for &id in &ids {
        let names = &mut all[id.index()];
        let prefix = prefixes[&model[id].package];
        let (elements, types) = scopes.entry(prefix).or_default();
        let rules = rules.of_classifier(id);
        let marker = if model[id].is_abstract && rules.has(Rule::MetadataNames) { "Abstract" } else { "" };
        let is_listed = model[id].code_list.is_some() || matches!(model[id].kind, Kind::Enumeration(..));
        names.prefix.clone_from(prefix);
        if rules.is_as_read {
            *names = as_read(model, id, prefix);
            continue;
        }
        names.element = elements.claim(names::xml_name(&format!("{marker}{}", model[id].name)));
        names.content_type = types.claim(if is_listed && rules.has(Rule::PlainEnumerationNames) {
            names.element.clone()
        } else {
            format!("{}Type", stem(id, &names.element))
        });
    }
    // After all content types, which keep their names where `A` and `AProperty` both exist.
    for id in ids.into_iter().filter(|&id| !rules.of_classifier(id).is_as_read) {
        let names = &mut all[id.index()];
        let (_, types) = scopes.entry(prefixes[&model[id].package]).or_default();
        names.property_type =
            if is_text(model, id) && !rules.of_classifier(id).has(Rule::EnumerationPropertyType) {
                names.content_type.clone()
            } else {
                types.claim(format!("{}PropertyType", stem(id, &names.element)))
            };
        if model[id].code_list.is_some() {
            names.code_parts =
                ["Enumeration", "Other"].map(|part| types.claim(format!("{}{part}Type", names.element)));
        }
    }
    all
}

/// The reader of an XSD has kept these names apart already.
fn as_read(model: &Model, id: ClassifierId, prefix: &str) -> Names {
    let classifier = &model[id];
    let stated = |tag, regular: String| classifier.tags.get(tag).map_or(regular, String::from);
    let element = stated(tags::XML_NAME, names::xml_name(&classifier.name));
    let content_type = stated(tags::TYPE_NAME, format!("{element}Type"));
    let property_type = if is_text(model, id) || classifier.tags.is(tags::NO_ELEMENT, "true") {
        content_type.clone()
    } else {
        stated(tags::PROPERTY_TYPE_NAME, format!("{element}PropertyType"))
    };
    let code_parts = ["Enumeration", "Other"].map(|part| format!("{element}{part}Type"));
    Names { prefix: prefix.into(), element, content_type, property_type, code_parts }
}
