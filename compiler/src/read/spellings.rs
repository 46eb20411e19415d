//! What EXPRESS needs of a UML model: distinct names, and what its code names.

use indexmap::IndexSet;
use rustc_hash::FxHashMap;
use tenon_model::{
    ClassifierId, Declaration, Kind, OperationId, Parts, PropertyId, Role, Tags,
    names::{self, Namespace},
    vocabulary,
};

/// UML tells names apart by package, letter case and punctuation. A long form does not.
pub(super) fn make_unique(parts: &mut Parts) {
    let mut classifiers = in_tree_order(parts);
    // Of two classes with one name, the same keeps it when packages change places.
    classifiers
        .sort_by_cached_key(|&id| (is_of_imported_xsd(parts, id), parts[parts[id].package].name.clone()));
    let mut declarations = Namespace::ignoring_case();
    for &id in &classifiers {
        let classifier = &mut parts[id];
        classifier.express_name = declarations.claim(std::mem::take(&mut classifier.express_name));
        if let Kind::Enumeration(literals, _) = &mut classifier.kind {
            let mut values = Namespace::ignoring_case();
            for literal in literals {
                literal.express_name = values.claim(literal.express_name.clone());
            }
        }
    }
    classifiers.sort_by_cached_key(|&id| parts.lineage(id).len());
    for id in classifiers {
        let mut attributes = Namespace::ignoring_case();
        let supertypes = parts.lineage(id).into_iter().filter(|&other| other != id);
        for &inherited in supertypes.flat_map(|supertype| &parts[supertype].properties) {
            attributes.try_claim(&parts[inherited].express_name);
        }
        for property in parts[id].properties.clone() {
            parts[property].express_name =
                match parts[property].redeclares.filter(|redeclaration| !redeclaration.is_renamed) {
                    Some(redeclaration) => parts[redeclaration.property].express_name.clone(),
                    None => attributes.claim(parts[property].express_name.clone()),
                };
        }
    }
}

/// Such classes come and go with the files that are at hand, and so take no name from the model's own.
fn is_of_imported_xsd(parts: &Parts, id: ClassifierId) -> bool {
    let mut outwards = std::iter::successors(Some(parts[id].package), |&package| parts[package].parent);
    let schema = outwards
        .find(|&package| parts[package].application_schema.is_some())
        .map(|package| &parts[package].tags);
    schema.is_some_and(|tags| {
        tags.is(Tags::IS_IMPORTED, "true") && tags.is(Tags::XSD_ENCODING_RULE, Tags::AS_READ)
    })
}

/// The order in which XMI is written, so that reading that again gives the same names.
fn in_tree_order(parts: &Parts) -> Vec<ClassifierId> {
    let mut pending = if parts.packages.is_empty() { Vec::new() } else { vec![Parts::ROOT] };
    let mut classifiers = Vec::new();
    while let Some(package) = pending.pop() {
        classifiers.extend(&parts[package].classifiers);
        pending.extend(parts[package].packages.iter().rev());
    }
    classifiers
}

/// Takes every word of the code that is the name of a declaration as a use of it.
pub(super) fn find_uses(parts: &mut Parts) {
    let operations = (0..parts.operations.len()).map(|index| Declaration::Operation(OperationId::new(index)));
    let all: Vec<_> = parts.classifier_ids().map(Declaration::Classifier).chain(operations).collect();
    let by_name: FxHashMap<_, _> =
        all.iter().map(|&id| (parts.express_name(id).to_ascii_lowercase(), id)).collect();
    for user in all {
        let code = code_of(parts, user);
        let outside_strings = code.iter().flat_map(|text| text.split('\'').step_by(2));
        let words = outside_strings.flat_map(|text| text.split(|c: char| !(c.is_alphanumeric() || c == '_')));
        let named = words.filter_map(|word| by_name.get(&word.to_ascii_lowercase()).copied());
        let used = named.filter(|&id| id != user).collect::<IndexSet<_>>().into_iter().collect();
        match user {
            Declaration::Classifier(id) => parts[id].uses = used,
            Declaration::Operation(id) => parts[id].uses = used,
        }
    }
}

fn code_of(parts: &Parts, declaration: Declaration) -> Vec<&String> {
    let classifier = match declaration {
        Declaration::Operation(id) => return vec![&parts[id].code],
        Declaration::Classifier(id) => &parts[id],
    };
    let derivation =
        |&id: &PropertyId| if let Role::Derived(code) = &parts[id].role { code.as_ref() } else { None };
    let rules = classifier.domain_rules.iter().filter_map(|rule| rule.code.as_ref());
    classifier.properties.iter().filter_map(derivation).chain(rules).collect()
}

pub(super) fn is_identifier(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
        && !vocabulary::is_keyword(name.to_ascii_uppercase().as_bytes())
}

/// A name that means the same in UML and EXPRESS, such as a label.
pub(super) fn identifier(name: &str) -> String {
    if is_identifier(name) { name.to_owned() } else { names::express_identifier(name) }
}
