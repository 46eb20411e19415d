//! Finds the outside types that the data files list with a prefix, such as `bldg:Room`, for names without one.

use indexmap::IndexMap;
use tenon_base::{
    Diagnostic,
    diagnostic::{Fate, Loss, codes},
};
use tenon_model::{IsoNature, IsoType, Tags};

use super::{Adapter, outside::references};
use crate::read::uml::document::Reference;

/// The namespaces that copies of the ISO models state.
const ISO_NAMESPACES: [&str; 5] =
    ["isotc211.org/", "opengis.net/gml", "opengis.net/om/", "opengis.net/sampling", "standards.iso.org/"];

const INSPIRE: &str = "INSPIRE";
/// The standards whose classes have everyday names.
const THEMATIC_STANDARDS: [&str; 3] = [INSPIRE, "AIXM 5.1.1", "METCE 1.2"];

/// Whether a type has this name after its prefix. A model may write `AbstractOpening` for `_Opening`.
fn has_local_name(iso: &IsoType, name: &str) -> bool {
    let Some((_, local)) = iso.name.split_once(':') else { return false };
    let Some(stem) = local.strip_prefix('_') else { return local == name };
    local == name || name.strip_prefix("Abstract") == Some(stem.strip_prefix("Abstract").unwrap_or(stem))
}

fn is_citygml(standard: &str) -> bool {
    standard.starts_with("CityGML")
}

impl<'a> Adapter<'a, '_, '_> {
    /// The outside type of which a class in this namespace is a copy.
    pub(super) fn outside_type_in(&self, namespace: Option<&str>, name: &'a str) -> Option<&'a str> {
        let is_iso = namespace.is_none_or(|uri| ISO_NAMESPACES.iter().any(|part| uri.contains(part)));
        if is_iso && (name == "Binary" || self.catalogue.iter().any(|iso| iso.name == name)) {
            return Some(name);
        }
        // A schema on an older GML was not made by the rules, so its names do not follow from its model.
        let irregular = self.catalogue.iter().find(|iso| {
            matches!(&iso.nature, IsoNature::Complex(outside)
                if outside.gml_version.is_some() && outside.namespace.as_deref() == namespace)
                && has_local_name(iso, name)
        });
        irregular.map(|iso| self.keep(&iso.name))
    }

    /// A name is looked for in the standard that has most of the model's unknown names.
    pub(super) fn qualify_outside_names(&mut self) {
        let mut by_id = IndexMap::new();
        for (_, reference) in references(self.document) {
            by_id.entry(reference.id).or_insert(*reference);
        }
        let mut unknown: Vec<(Reference, &str)> = Vec::new();
        for reference in by_id.into_values().filter(|&reference| self.class(reference).is_none()) {
            let name = self.outside_name(reference);
            if self.mapped_name(name).is_none() {
                unknown.push((reference, name));
            }
        }
        let extends_citygml = self.extends_citygml(&unknown);
        let mut counts = IndexMap::<&str, usize>::new();
        for iso in self.catalogue.iter().filter(|iso| extends_citygml || !is_citygml(&iso.standard)) {
            if unknown.iter().any(|(_, name)| has_local_name(iso, name)) {
                counts.entry(&iso.standard).or_default();
            }
        }
        for (standard, count) in &mut counts {
            *count = unknown.iter().filter(|(_, name)| self.local_type(standard, name).is_some()).count();
        }
        // Many models have a `Unit` or a `Pipe` of their own, so one such word is no sign of a large schema.
        let is_compound = |name: &str| name.chars().skip(1).any(char::is_uppercase);
        counts.retain(|standard, count| {
            let is_telling = |(_, name): &(Reference, &str)| {
                is_compound(name) && self.local_type(standard, name).is_some()
            };
            !THEMATIC_STANDARDS.contains(standard) || *count > 2 || unknown.iter().any(is_telling)
        });
        counts.sort_by(|_, first, _, second| second.cmp(first));
        // The versions of CityGML do not go together.
        let citygml = counts.keys().copied().find(|standard| is_citygml(standard));
        counts.retain(|standard, _| !is_citygml(standard) || Some(*standard) == citygml);
        for (reference, name) in unknown {
            // What no standard has is reported as unmapped.
            let is_code_list = counts.contains_key(INSPIRE) && name.ends_with("Value");
            let found = counts.keys().find_map(|standard| self.local_type(standard, name));
            let Some(iso) =
                found.or_else(|| if is_code_list { self.local_type(INSPIRE, "AnyCodeList") } else { None })
            else {
                continue;
            };
            let message =
                format!("the type `{name}` is not in the model, and is taken from {}", iso.standard);
            let loss =
                Loss::new(Fate::Guessed, "outside type", format!("its name is one of {}", iso.standard));
            let warning = Diagnostic::warning(&codes::NOT_READ, message)
                .with_help("if it is another, add it to `outside-types.toml` in the `--data` folder")
                .with_loss(loss.such_as(format!("`{name}`")));
            self.findings.report(reference.span, warning);
            let qualified = self.keep(&iso.name);
            self.document.stubs.insert(reference.id, qualified);
        }
    }

    fn local_type(&self, standard: &str, name: &str) -> Option<&'a IsoType> {
        self.catalogue.iter().find(|iso| iso.standard == standard && has_local_name(iso, name))
    }

    /// Many models have a `Building` or an `Address`, so those alone are no sign of CityGML.
    fn extends_citygml(&self, unknown: &[(Reference, &str)]) -> bool {
        let is_telling = |name: &str| {
            name.starts_with('_') || ["ADEOf", "City", "OccupiedSpace"].iter().any(|part| name.contains(part))
        };
        let is_ade_element = |stereotype: &str| stereotype.eq_ignore_ascii_case("ADEElement");
        let mut classifiers = self.document.classifiers.iter();
        classifiers.any(|classifier| classifier.head.tags.all(Tags::STEREOTYPE).any(is_ade_element))
            || unknown.iter().any(|(_, name)| is_telling(name))
    }
}
