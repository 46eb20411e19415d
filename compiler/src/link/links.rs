//! Links from a schema's declarations to ISO types: `links.toml`.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use serde::Deserialize;
use tenon_base::{Diagnostic, Error, diagnostic::codes};
use tenon_model::{ClassifierId, IsoTypeId, Kind, Parts, Primitive};
use toml::Spanned;

use super::DataFiles;

/// The names of declarations, by the ISO type that they are linked to.
type ByIsoType = BTreeMap<Spanned<String>, Vec<String>>;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Links {
    #[serde(default)]
    realizes: ByIsoType,
    #[serde(default)]
    geometry: ByIsoType,
}

/// The tables of the file.
#[derive(Clone, Copy)]
enum LinkKind {
    Realizes,
    HasGeometry,
}

impl DataFiles {
    pub(super) fn link(&self, parts: &mut Parts) -> Result<(), Error> {
        let Some((links, source)) = self.read::<Links>("links.toml")? else { return Ok(()) };
        let mut by_name = FxHashMap::<_, Vec<ClassifierId>>::default();
        for id in parts.classifier_ids() {
            by_name.entry(parts[id].express_name.to_ascii_lowercase()).or_default().push(id);
        }
        let mut faults = Vec::new();
        for (table, relation) in
            [(&links.realizes, LinkKind::Realizes), (&links.geometry, LinkKind::HasGeometry)]
        {
            for (target, names) in table {
                let name = target.get_ref();
                let Some(index) = parts.iso_types.iter().position(|iso| iso.name == *name) else {
                    let error =
                        Diagnostic::error(&codes::SETTINGS, format!("`{name}` is not in iso-types.toml"));
                    let known = parts.iso_types.iter().map(|iso| iso.name.as_str());
                    faults.push(source.locate(error.suggesting(name, known), target.span()));
                    continue;
                };
                let is_primitive = Primitive::ALL.iter().any(|primitive| primitive.uml_name() == name);
                // The file serves every schema, so most of its names are not in this one.
                for &id in names.iter().filter_map(|name| by_name.get(&name.to_ascii_lowercase())).flatten() {
                    let classifier = &mut parts[id];
                    match relation {
                        LinkKind::HasGeometry => classifier.geometry = Some(IsoTypeId::new(index)),
                        // A simple type realizes its primitive without a link.
                        LinkKind::Realizes if is_primitive && matches!(classifier.kind, Kind::Simple(_)) => {}
                        LinkKind::Realizes => classifier.realizes.push(IsoTypeId::new(index)),
                    }
                }
            }
        }
        Error::check(faults).map(drop)
    }
}
