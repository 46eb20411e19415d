//! What one written schema takes from others, and under which names.

use indexmap::IndexMap;
use rustc_hash::FxHashSet;
use tenon_model::{ClassifierId, Declaration, Imported, Model, PackageId, names::Namespace};

use super::{SchemaNames, view::Interface};

pub(super) struct Scope<'a> {
    pub model: &'a Model,
    pub schema_name: String,
    pub interfaces: Vec<Interface>,
    /// What the interfaces name, by what it is called here.
    local_names: IndexMap<Declaration, String>,
}

impl<'a> Scope<'a> {
    pub fn of_long_form(model: &'a Model) -> Self {
        let schema_name = model[model.root()].express_name.clone();
        Self { model, schema_name, interfaces: Vec::new(), local_names: IndexMap::new() }
    }

    /// Keeps the interfaces that the package states, and adds a REFERENCE for all else it needs.
    pub fn of_package(model: &'a Model, schemas: &SchemaNames, package: PackageId) -> Self {
        let mut taken = Namespace::ignoring_case();
        for declaration in model.declarations(package) {
            taken.try_claim(model.express_name(declaration));
        }
        let StatedImports { whole, mut named } = stated_imports(model, schemas, package);
        let mut local_names = passed_on_aliases(model, whole.iter().map(|&(_, source)| source).collect());
        local_names.retain(|&id, alias| model.package_of(id) != package && taken.try_claim(alias));
        let comes_whole = |needed| {
            let is_taken = |&(is_use, source): &(bool, _)| {
                source == model.package_of(needed)
                    && (!is_use || matches!(needed, Declaration::Classifier(_)))
            };
            whole.iter().any(is_taken) || local_names.contains_key(&needed)
        };
        let mut computed: Vec<_> =
            model.outside_needs(package).into_iter().filter(|&needed| !comes_whole(needed)).collect();
        computed.retain(|needed| named.iter().all(|(_, stated, _)| stated != needed));
        computed.sort_by_key(|&needed| (schemas.of(model.package_of(needed)), model.express_name(needed)));
        named.extend(computed.into_iter().map(|needed| (false, needed, None)));

        let mut clauses = IndexMap::<_, Vec<_>>::new();
        for (is_use, id, alias) in named.into_iter().filter(|&(_, id, _)| model.package_of(id) != package) {
            let declared = model.express_name(id);
            let wanted = alias.unwrap_or(declared);
            let is_repeat = local_names.get(&id).is_some_and(|name| name.eq_ignore_ascii_case(wanted));
            let local = if is_repeat { wanted.to_owned() } else { taken.claim(wanted.into()) };
            let entry = if local == declared { local.clone() } else { format!("{declared} AS {local}") };
            clauses.entry((is_use, model.package_of(id))).or_default().push(entry);
            local_names.insert(id, local);
        }
        let interface = |((is_use, source), items): ((bool, PackageId), _)| Interface {
            keyword: if is_use { "USE" } else { "REFERENCE" },
            schema: schemas.of(source).into(),
            items,
        };
        let interfaces =
            whole.into_iter().map(|clause| (clause, Vec::new())).chain(clauses).map(interface).collect();
        Self { model, schema_name: schemas.of(package).into(), interfaces, local_names }
    }

    pub fn name(&self, id: ClassifierId) -> &str {
        self.local_names.get(&Declaration::Classifier(id)).unwrap_or(&self.model[id].express_name)
    }
}

/// What the interfaces of a package take. Each entry starts with whether it is a USE, and not a REFERENCE.
struct StatedImports<'a> {
    whole: Vec<(bool, PackageId)>,
    /// Single declarations, each with its alias.
    named: Vec<(bool, Declaration, Option<&'a str>)>,
}

fn stated_imports<'a>(model: &'a Model, schemas: &SchemaNames, package: PackageId) -> StatedImports<'a> {
    let mut whole = Vec::new();
    let mut named = Vec::new();
    for import in &model[package].imports {
        match import.imported {
            Imported::Package(source) => whole.push((import.is_use, source)),
            Imported::Declaration(id) => named.push((import.is_use, id, import.alias.as_deref())),
        }
    }
    // An empty root stands for the whole model, under the name that its rules use in TYPEOF.
    if package == model.root() && !model[package].has_declarations() && model[package].imports.is_empty() {
        whole.extend(schemas.packages().skip(1).map(|source| (true, source)));
    }
    StatedImports { whole, named }
}

/// The aliases that come with the whole of these schemas, from their USE clauses.
fn passed_on_aliases(model: &Model, mut pending: Vec<PackageId>) -> IndexMap<Declaration, String> {
    let mut seen = FxHashSet::default();
    let mut aliases = IndexMap::new();
    while let Some(source) = pending.pop() {
        for import in model[source].imports.iter().filter(|import| import.is_use) {
            match (import.imported, &import.alias) {
                (Imported::Package(next), _) if seen.insert(next) => pending.push(next),
                (Imported::Declaration(id), Some(alias)) => {
                    aliases.insert(id, alias.clone());
                }
                _ => {}
            }
        }
    }
    aliases
}
