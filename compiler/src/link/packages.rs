//! Splits one long schema into packages by a map: `packages/<schema>.toml`.

use rustc_hash::FxHashMap;
use serde::Deserialize;
use tenon_base::Error;
use tenon_model::{Declaration, Package, PackageId, Parts, names};

use super::DataFiles;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct PackageMap {
    xmlns: Option<String>,
    #[serde(rename = "target-namespace")]
    target_namespace: Option<String>,
    #[serde(default, rename = "package")]
    packages: Vec<Entry>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Entry {
    name: String,
    layer: Option<String>,
    declarations: Vec<String>,
}

type Placement = FxHashMap<Declaration, PackageId>;

impl DataFiles {
    /// The map of this schema, or else of the release that it amends: `a_b_c`, `a_b`, `a`.
    pub(super) fn package_map(&self, schema: &str) -> Result<Option<PackageMap>, Error> {
        for name in std::iter::successors(Some(schema), |name| Some(name.rsplit_once('_')?.0)) {
            if let Some((map, _)) = self.read(&format!("packages/{name}.toml"))? {
                return Ok(Some(map));
            }
        }
        Ok(None)
    }
}

impl PackageMap {
    pub fn apply(self, parts: &mut Parts) {
        let root = &mut parts[Parts::ROOT];
        if let Some(schema) = &mut root.application_schema {
            if let Some(xmlns) = self.xmlns {
                schema.xmlns = xmlns;
            }
            if let Some(namespace) = self.target_namespace {
                schema.target_namespace = namespace;
            }
        }
        let classifiers = std::mem::take(&mut root.classifiers).into_iter().map(Declaration::Classifier);
        let operations = std::mem::take(&mut root.operations).into_iter().map(Declaration::Operation);
        let declarations: Vec<_> = classifiers.chain(operations).collect();

        let mut placement = place_listed(self.packages, &declarations, parts);
        place_others(&mut placement, &declarations, parts);
        for declaration in declarations {
            let package = placement.get(&declaration).copied().unwrap_or(Parts::ROOT);
            match declaration {
                Declaration::Classifier(id) => {
                    parts[id].package = package;
                    parts[package].classifiers.push(id);
                }
                Declaration::Operation(id) => {
                    parts[id].package = package;
                    parts[package].operations.push(id);
                }
            }
        }
    }
}

fn place_listed(entries: Vec<Entry>, declarations: &[Declaration], parts: &mut Parts) -> Placement {
    let by_name: FxHashMap<_, _> =
        declarations.iter().map(|&id| (parts.express_name(id).to_ascii_lowercase(), id)).collect();
    let mut placement = Placement::default();
    for entry in entries {
        let listed: Vec<_> =
            entry.declarations.iter().filter_map(|name| by_name.get(&name.to_ascii_lowercase())).collect();
        if !listed.is_empty() {
            let parent = entry.layer.map_or(Parts::ROOT, |layer| child_named(parts, Parts::ROOT, layer));
            let package = child_named(parts, parent, entry.name);
            placement.extend(listed.into_iter().map(|&declaration| (declaration, package)));
        }
    }
    placement
}

fn child_named(parts: &mut Parts, parent: PackageId, name: String) -> PackageId {
    let existing = parts[parent].packages.iter().copied().find(|&child| parts[child].name == name);
    existing.unwrap_or_else(|| {
        parts.add_child_package(
            parent,
            Package { express_name: names::express_identifier(&name), name, ..Package::default() },
        )
    })
}

/// A declaration goes with its supertype, or else with most of its users, or else with what it uses.
fn place_others(placement: &mut Placement, declarations: &[Declaration], parts: &Parts) {
    let mut pending: Vec<_> = declarations.iter().copied().filter(|id| !placement.contains_key(id)).collect();
    if pending.is_empty() {
        return;
    }
    let mut users = FxHashMap::<_, Vec<_>>::default();
    for &user in declarations {
        for needed in parts.needs(user) {
            users.entry(needed).or_default().push(user);
        }
    }
    let supertypes = |declaration| match declaration {
        Declaration::Classifier(id) => parts[id].generals().map(Declaration::Classifier).collect(),
        Declaration::Operation(_) => Vec::new(),
    };
    let users = |declaration| users.get(&declaration).cloned().unwrap_or_default();
    let needs = |declaration| parts.needs(declaration);
    let guides: [&dyn Fn(Declaration) -> Vec<Declaration>; 3] = [&supertypes, &users, &needs];

    // Each placement may open the way for a better guide, so start over after it.
    let mut next_guide = 0;
    while let Some(guide) = guides.get(next_guide) {
        let before = pending.len();
        pending.retain(|&declaration| match commonest_package(placement, &guide(declaration)) {
            Some(package) => {
                placement.insert(declaration, package);
                false
            }
            None => true,
        });
        next_guide = if pending.len() < before { 0 } else { next_guide + 1 };
    }
}

/// The package that most of these are placed in. Of equals it is the first.
fn commonest_package(placement: &Placement, declarations: &[Declaration]) -> Option<PackageId> {
    let packages: Vec<_> = declarations.iter().filter_map(|id| placement.get(id).copied()).collect();
    let votes = |package: &PackageId| packages.iter().filter(|&other| other == package).count();
    packages.iter().copied().rev().max_by_key(votes)
}
