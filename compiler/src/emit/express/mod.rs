//! The model as EXPRESS: one long form, or a schema per package.

mod declarations;
mod joined_names;
mod scope;
mod view;

use rustc_hash::FxHashSet;
use tenon_base::{Diagnostic, Error, diagnostic::codes};
use tenon_model::{Declaration, Imported, Model, OperationKind, PackageId, names::Namespace};

use super::{File, lines, templates::Templates};
use scope::Scope;
use view::{Document, Schema};

/// How the packages of a model are spread over schemas and files.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Layout {
    LongForm,
    PerPackage,
}

pub(super) fn emit(
    model: &Model,
    templates: &Templates,
    layout: Layout,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<File>, Error> {
    let stems = super::package_stems(model);
    let render = |schemas| {
        let document =
            Document { notice: super::notice(model), is_structure_only: model.is_structure_only(), schemas };
        templates.render("express/schema.exp.j2", &document)
    };
    let file = |package: PackageId, text| File::new(format!("{}.exp", stems[package.index()]), text);
    let names = SchemaNames::new(model);
    let apart = || {
        names
            .packages()
            .map(|package| (package, schema(&Scope::of_package(model, &names, package), &[package])))
    };
    if layout == Layout::PerPackage {
        return apart().map(|(package, schema)| Ok(file(package, render(vec![schema])?))).collect();
    }
    let long_form = match obstacle_to_joining(model) {
        None => {
            let joined = schema(&Scope::of_long_form(model), &model.packages().collect::<Vec<_>>());
            joined_names::rewritten(model, render(vec![joined])?)
        }
        Some(obstacle) => Err(obstacle),
    };
    let text = match long_form {
        Ok(text) => text,
        Err(obstacle) => {
            let message = format!("{obstacle}, so the EXPRESS file has a schema per package");
            warnings.push(Diagnostic::warning(&codes::NO_LONG_FORM, message));
            render(apart().map(|(_, schema)| schema).collect())?
        }
    };
    Ok(vec![file(model.root(), text)])
}

/// The packages that become schemas, each with a name of its own.
struct SchemaNames(indexmap::IndexMap<PackageId, String>);

impl SchemaNames {
    fn new(model: &Model) -> Self {
        let imports = model.packages().flat_map(|id| &model[id].imports);
        let imported: FxHashSet<_> = imports
            .filter_map(|import| if let Imported::Package(id) = import.imported { Some(id) } else { None })
            .collect();
        let is_schema = |&id: &PackageId| {
            let package = &model[id];
            let is_only_a_group =
                !package.packages.is_empty() && !package.has_declarations() && package.imports.is_empty();
            id == model.root() || !is_only_a_group || imported.contains(&id)
        };
        let mut taken = Namespace::ignoring_case();
        Self(
            model
                .packages()
                .filter(is_schema)
                .map(|id| (id, taken.claim(model[id].express_name.clone())))
                .collect(),
        )
    }

    fn packages(&self) -> impl Iterator<Item = PackageId> {
        self.0.keys().copied()
    }

    fn of(&self, package: PackageId) -> &str {
        &self.0[&package]
    }
}

/// Why the schemas cannot be one long form. Rules are kept as text, so the identifiers in them cannot change.
fn obstacle_to_joining(model: &Model) -> Option<String> {
    let declarations = || model.packages().flat_map(|package| model.declarations(package));
    let constraints = model
        .packages()
        .flat_map(|id| &model[id].subtype_constraints)
        .map(|constraint| constraint.name.as_str());
    let mut taken = Namespace::ignoring_case();
    if let Some(name) =
        declarations().map(|id| model.express_name(id)).chain(constraints).find(|name| !taken.try_claim(name))
    {
        return Some(format!("two packages declare `{name}`"));
    }
    // Packages that state no interfaces were one schema, or have no code.
    if model.packages().all(|id| model[id].imports.is_empty()) {
        return None;
    }
    if let Some(name) = declarations().find_map(|user| captured_item(model, user)) {
        return Some(format!(
            "a rule names the value `{name}`, which means something else in another schema"
        ));
    }
    let is_in_code = |wanted: Declaration| declarations().any(|user| model.uses(user).contains(&wanted));
    model.packages().flat_map(|id| &model[id].imports).find_map(|import| {
        match (import.imported, &import.alias) {
            (Imported::Declaration(id), Some(alias)) if is_in_code(id) => {
                Some(format!("rules may know `{}` as `{alias}`", model.express_name(id)))
            }
            _ => None,
        }
    })
}

/// An enumeration value that the code of `user` names without its type, and whose name another schema uses too.
fn captured_item(model: &Model, user: Declaration) -> Option<&str> {
    let home = model.package_of(user);
    let items = |declaration| -> Vec<_> {
        match declaration {
            Declaration::Classifier(id) => {
                model.literals(id).into_iter().map(|literal| literal.express_name.as_str()).collect()
            }
            Declaration::Operation(_) => Vec::new(),
        }
    };
    let is_bare = |name: &str| {
        let mut words = model
            .code(user)
            .flat_map(|code| code.split(|c: char| !(c.is_ascii_alphanumeric() || "_.".contains(c))));
        words.any(|word| word.eq_ignore_ascii_case(name))
    };
    let is_declared_elsewhere = |name: &str, enumeration| {
        let others = model.packages().filter(|&id| id != home).flat_map(|id| model.declarations(id));
        let is_rival = |&other: &Declaration| other != enumeration && items(other) != items(enumeration);
        others.filter(is_rival).any(|other| {
            items(other)
                .into_iter()
                .chain([model.express_name(other)])
                .any(|declared| declared.eq_ignore_ascii_case(name))
        })
    };
    model.uses(user).iter().find_map(|&used| {
        items(used).into_iter().find(|name| is_bare(name) && is_declared_elsewhere(name, used))
    })
}

/// One schema with the content of `packages`, named after the first.
fn schema<'a>(scope: &Scope<'a>, packages: &[PackageId]) -> Schema<'a> {
    let model = scope.model;
    let head = &model[packages[0]];
    let classifiers = || packages.iter().flat_map(|&id| &model[id].classifiers).copied();
    let operations = packages.iter().flat_map(|&id| &model[id].operations).map(|&id| &model[id]);
    let mut constants = Vec::new();
    let mut algorithms = Vec::new();
    for operation in operations {
        let code = view::Code { remarks: lines(operation.documentation.as_ref()), code: &operation.code };
        if operation.kind == OperationKind::Constant {
            constants.push(code);
        } else {
            algorithms.push(code);
        }
    }
    Schema {
        remarks: lines(head.documentation.as_ref()),
        name: scope.schema_name.clone(),
        version: head.version.as_deref().map(string_literal),
        interfaces: scope.interfaces.clone(),
        constants,
        types: classifiers().filter_map(|id| scope.type_declaration(id)).collect(),
        entities: classifiers().filter(|&id| model[id].is_entity()).map(|id| scope.entity(id)).collect(),
        subtype_constraints: packages
            .iter()
            .flat_map(|&id| &model[id].subtype_constraints)
            .map(|constraint| scope.subtype_constraint(constraint))
            .collect(),
        algorithms,
    }
}

fn string_literal(text: &str) -> String {
    if text.contains(char::is_control) {
        format!(
            "\"{}\"",
            text.chars().map(|character| format!("{:08X}", character as u32)).collect::<String>()
        )
    } else {
        format!("'{}'", text.replace('\'', "''"))
    }
}
