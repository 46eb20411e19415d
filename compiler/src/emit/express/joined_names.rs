//! Lets the strings that name types and roles follow when schemas are joined into one.

use rustc_hash::FxHashMap;
use tenon_model::{Declaration, Imported, Model, PackageId};

use super::string_literal;
use crate::read::express::strings;

/// Gives the text of a long form, with its own name for that of each schema in a string such as `'BOATS.DINGHY'`.
///
/// It fails, with the reason, at a string whose meaning would change whether it is rewritten or not.
pub(super) fn rewritten(model: &Model, text: String) -> Result<String, String> {
    // Packages that state no interfaces were one schema.
    if model.packages().all(|id| model[id].imports.is_empty()) {
        return Ok(text);
    }
    let names = Names::of(model);
    let (mut result, mut done) = (String::with_capacity(text.len()), 0);
    for (range, string) in strings(&text) {
        let joined = names.joined(&string).filter(|joined| !joined.eq_ignore_ascii_case(&string));
        let (before, after) = (text[..range.start].trim_end(), text[range.end..].trim_start());
        match joined {
            Some(joined) if !is_compared(before, after) => {
                result.extend([&text[done..range.start], &string_literal(&joined)]);
                done = range.end;
            }
            None if !names.may_become_name(&string) => {}
            _ => return Err(format!("a rule has the string '{string}', which may or may not name a type")),
        }
    }
    Ok(result + &text[done..])
}

/// Whether the string between these texts is compared with another, which may be one of the data.
fn is_compared(before: &str, after: &str) -> bool {
    let follows_like =
        before.rsplit(char::is_whitespace).next().is_some_and(|word| word.eq_ignore_ascii_case("LIKE"));
    let is_beside = |operator| before.ends_with(operator) || after.starts_with(operator);
    follows_like || (["=", "<>"].into_iter().any(is_beside) && !before.ends_with(":="))
}

/// The schemas and the declarations of a model, by their names in upper case.
struct Names<'a> {
    model: &'a Model,
    schemas: FxHashMap<String, PackageId>,
    declarations: FxHashMap<String, Declaration>,
}

impl<'a> Names<'a> {
    fn of(model: &'a Model) -> Self {
        let schemas = model.packages().map(|id| (model[id].express_name.to_ascii_uppercase(), id));
        let declarations = model.packages().flat_map(|package| model.declarations(package));
        let declarations = declarations.map(|id| (model.express_name(id).to_ascii_uppercase(), id));
        Self { model, schemas: schemas.collect(), declarations: declarations.collect() }
    }

    /// Gives what a string is in the long form, if it names something or is the start of a name.
    fn joined(&self, string: &str) -> Option<String> {
        let string = string.to_ascii_uppercase();
        let (schema, rest) = string.split_once('.')?;
        let schema = *self.schemas.get(schema)?;
        let (name, role) = rest.split_at(rest.find('.').unwrap_or(rest.len()));
        let name =
            if name.is_empty() { name } else { self.model.express_name(self.declaration(schema, name)?) };
        Some(format!("{}.{name}{role}", self.model[self.model.root()].express_name).to_ascii_uppercase())
    }

    /// Whether a string is the bare name of a schema that is joined into the root, or a pattern for names of that.
    fn may_become_name(&self, string: &str) -> bool {
        let (schema, rest) = string.split_once('.').unwrap_or((string, ""));
        let is_joined =
            self.schemas.get(&schema.to_ascii_uppercase()).is_some_and(|&id| id != self.model.root());
        is_joined && (rest.is_empty() || rest.contains(['*', '?', '@', '^', '&', '#', '$', '!']))
    }

    /// Finds what a schema declares or interfaces by a name. Any other string never matched, and must not begin to.
    fn declaration(&self, schema: PackageId, name: &str) -> Option<Declaration> {
        let (model, declared) = (self.model, self.declarations.get(name).copied());
        let (mut reached, mut next) = (indexmap::IndexSet::from([schema]), 0);
        while let Some(&package) = reached.get_index(next) {
            if declared.is_some_and(|id| model.package_of(id) == package) {
                return declared;
            }
            // Only a USE passes names on.
            for import in model[package].imports.iter().filter(|import| import.is_use || package == schema) {
                match import.imported {
                    Imported::Package(id) => _ = reached.insert(id),
                    Imported::Declaration(id) => {
                        if import
                            .alias
                            .as_deref()
                            .unwrap_or(model.express_name(id))
                            .eq_ignore_ascii_case(name)
                        {
                            return Some(id);
                        }
                    }
                }
            }
            next += 1;
        }
        None
    }
}
