//! Rust names: their case, keywords and collisions.

use heck::{ToSnakeCase, ToUpperCamelCase};
use tenon_model::{
    Model,
    names::{self, Namespace},
};

#[rustfmt::skip]
const KEYWORDS: &[&str] = &[
    "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "do", "dyn", "else", "enum",
    "extern", "false", "final", "fn", "for", "gen", "if", "impl", "in", "let", "loop", "macro", "match", "mod", "move",
    "mut", "override", "priv", "pub", "ref", "return", "static", "struct", "trait", "true", "try", "type", "typeof",
    "unsafe", "unsized", "use", "virtual", "where", "while", "yield",
];

/// What the generated file names itself, and what a glob import of it must not hide.
const TAKEN_TYPE_NAMES: &[&str] =
    &["Box", "Dataset", "Err", "None", "Ok", "Option", "Result", "Schema", "Self", "Some", "String", "Vec"];

/// By classifier.
pub(super) fn type_names(model: &Model) -> Vec<String> {
    let mut taken = Namespace::numbering_with("");
    let mut all = vec![String::new(); model.parts().classifiers.len()];
    for id in model.classifiers() {
        let mut name = camel(&model[id].name);
        if TAKEN_TYPE_NAMES.contains(&name.as_str()) {
            name += if model[id].is_entity() { "Entity" } else { "Type" };
        }
        all[id.index()] = taken.claim(name);
    }
    all
}

/// Keeps a name that is in camel case already, so that it can be searched for as the schema spells it.
fn camel(name: &str) -> String {
    let legal = names::express_identifier(name);
    let is_camel = legal.starts_with(|c: char| c.is_ascii_uppercase())
        && !legal.contains('_')
        && legal.contains(|c: char| c.is_ascii_lowercase());
    if is_camel { legal } else { legal.to_upper_camel_case() }
}

pub(super) fn variant(name: &str) -> String {
    let variant = camel(name);
    if variant == "Self" { "Itself".into() } else { variant }
}

/// Not yet escaped, so that it can be made unique first.
pub(super) fn snake(name: &str) -> String {
    names::express_identifier(name).to_snake_case()
}

pub(super) fn escaped(field: String) -> String {
    match field.as_str() {
        // These have no raw form.
        "self" | "super" | "crate" => field + "_",
        word if KEYWORDS.contains(&word) => format!("r#{word}"),
        _ => field,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_idiomatic() {
        assert_eq!(
            ["NOT_DEFINED", "oiled", "TwoD", "SELF"].map(variant),
            ["NotDefined", "Oiled", "TwoD", "Itself"]
        );
        let fields = ["globalId", "type", "super", "3d", "größe"].map(|name| escaped(snake(name)));
        assert_eq!(fields, ["global_id", "r#type", "super_", "x3d", "gr_e"]);
    }
}
