//! Finds the map entries that cannot work, or that do not hold.

use rustc_hash::FxHashMap;
use tenon_base::{
    Diagnostic,
    diagnostic::{Fate, Loss, codes},
};
use tenon_model::{IsoNature, IsoType};

use super::{Reader, map_entries::MapEntry, tree::Element};
use crate::read::setup::UndeclaredPrefix;

/// The built-in types of XML Schema 1.0.
const XML_SCHEMA_TYPES: &str = "anyType anySimpleType string normalizedString token language Name NCName \
    ID IDREF IDREFS ENTITY ENTITIES NMTOKEN NMTOKENS QName NOTATION anyURI boolean base64Binary hexBinary \
    float double decimal integer nonPositiveInteger negativeInteger nonNegativeInteger positiveInteger \
    long int short byte unsignedLong unsignedInt unsignedShort unsignedByte \
    duration dateTime date time gYearMonth gYear gMonthDay gDay gMonth";

/// The prefixes that the XSD can have without being told their namespaces.
const BUILT_IN_PREFIXES: [&str; 4] = ["gco", "gml", "xlink", "xml"];

impl Reader<'_> {
    /// Reports the names without a prefix that XML Schema lacks, and gives the prefixes that only the model can have.
    pub fn check_xml_names(&mut self, entry: &MapEntry, catalogue: &[IsoType]) -> Vec<UndeclaredPrefix> {
        let Some(element) = entry.origin else { return Vec::new() };
        let outside = &entry.outside;
        let types = [Some(outside.xsd.as_str()), outside.base.as_deref()];
        let mut names: Vec<_> = types.into_iter().flatten().collect();
        names.dedup();
        for name in names.iter().filter(|name| !name.contains(':')) {
            if XML_SCHEMA_TYPES.split(' ').all(|known| known != *name) {
                let error = Diagnostic::error(&codes::SETTINGS, format!("XML Schema has no type `{name}`"))
                    .with_help("a name of another schema needs its prefix")
                    .suggesting(name, XML_SCHEMA_TYPES.split(' '));
                self.report(error, element);
            }
        }
        if let Some(name) = &outside.element {
            names.push(name);
        }
        self.undeclared_prefixes(&names, element, catalogue)
    }

    pub fn undeclared_prefixes(
        &self,
        names: &[&str],
        element: &Element,
        catalogue: &[IsoType],
    ) -> Vec<UndeclaredPrefix> {
        let mut undeclared = Vec::new();
        for (prefix, _) in names.iter().filter_map(|name| name.split_once(':')) {
            let is_declared = BUILT_IN_PREFIXES.contains(&prefix)
                || self.encoding.parameters.namespaces.contains_key(prefix)
                || catalogue.iter().any(|iso| prefix_of(iso) == Some(prefix));
            if !is_declared {
                let error =
                    Diagnostic::error(&codes::SETTINGS, format!("the prefix `{prefix}` is not declared"))
                        .with_help("add an `XmlNamespace` for it");
                undeclared.push(UndeclaredPrefix {
                    prefix: prefix.into(),
                    error: self.files.locate(error, element),
                });
            }
        }
        undeclared
    }

    /// Warns of entries for unknown rule sets, and of those that `--xsd-rules` puts out of force.
    pub fn check_entry_sets(&mut self, lineages: &FxHashMap<String, Vec<String>>) {
        let lineage = |name: &Option<String>| lineages.get(&name.as_ref()?.to_ascii_lowercase());
        let replaced = lineage(&self.replaced_set);
        let chosen = lineage(&self.encoding.default_set);
        for entry in &self.map_entries {
            let Some(element) = entry.origin else { continue };
            for set in entry.rule_sets.iter().filter(|set| !lineages.contains_key(&set.to_ascii_lowercase()))
            {
                self.findings.push(self.unmatched("rule set", set, element));
            }
            let holds_in = |lineage: &Vec<String>| {
                entry.rule_sets.iter().any(|set| lineage.contains(&set.to_ascii_lowercase()))
            };
            let is_for_stated_set = entry.rule_sets.iter().any(|set| self.encoding.sets.contains_key(set));
            if let (Some(replaced), Some(chosen)) = (replaced, chosen)
                && (holds_in(replaced) || is_for_stated_set)
                && !holds_in(chosen)
            {
                const REASON: &str = "`--xsd-rules` names a set that it is not for";
                let name = format!("`{}`", entry.type_name);
                let warning = Diagnostic::warning(
                    &codes::NOT_READ,
                    format!("the map entry for {name} is not applied: {REASON}"),
                )
                .with_help("add that set to its `xsdEncodingRules`")
                .with_loss(Loss::new(Fate::LeftOut, "ShapeChange map", REASON).such_as(name));
                self.findings.push(self.files.locate(warning, element));
            }
        }
    }
}

/// The prefix whose namespace an outside type gives.
fn prefix_of(iso: &IsoType) -> Option<&str> {
    let IsoNature::Complex(outside) = &iso.nature else { return None };
    outside.namespace.as_ref()?;
    Some(outside.element.as_ref().unwrap_or(&outside.xsd).split_once(':')?.0)
}
