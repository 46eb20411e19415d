//! The prefixes and the schemas of a document.

use std::collections::BTreeSet;

use indexmap::IndexMap;
use tenon_base::xml::{Name, XLINK, XML, XSI, Xml};
use tenon_formats::gml::{CITYGML_STEM, GML, GML_3_1};

use crate::{City, Version};

/// Each module has its name, its usual prefix, and the name of its XSD.
const MODULES: [[&str; 3]; 14] = [
    ["core", "core", "core"],
    ["appearance", "app", "appearance"],
    ["bridge", "brid", "bridge"],
    ["building", "bldg", "building"],
    ["cityfurniture", "frn", "cityFurniture"],
    ["cityobjectgroup", "grp", "cityObjectGroup"],
    ["construction", "con", "construction"],
    ["generics", "gen", "generics"],
    ["landuse", "luse", "landUse"],
    ["relief", "dem", "relief"],
    ["transportation", "tran", "transportation"],
    ["tunnel", "tun", "tunnel"],
    ["vegetation", "veg", "vegetation"],
    ["waterbody", "wtr", "waterBody"],
];

/// Gives the element of a class or a property of a module.
pub(super) fn element(module: &str, name: &str) -> String {
    let prefix = MODULES.iter().find(|[known, ..]| *known == module).map_or(module, |[_, prefix, _]| prefix);
    format!("{prefix}:{name}")
}

pub(super) struct Namespaces {
    /// The prefix of each namespace.
    prefixes: IndexMap<String, String>,
    /// The address of the schema of each namespace.
    locations: IndexMap<String, String>,
}

impl Namespaces {
    /// It has the modules of the version, and the extensions of the documents that are of that version.
    pub fn new(city: &City, version: Version) -> Self {
        let (mut prefixes, mut locations) = (IndexMap::new(), IndexMap::new());
        let number = version.number();
        for [module, prefix, file] in MODULES {
            if module == "core" {
                prefixes.insert(format!("{CITYGML_STEM}{number}"), prefix.into());
            } else if module != "construction" || version == Version::V3 {
                let namespace = format!("{CITYGML_STEM}{module}/{number}");
                locations.insert(
                    namespace.clone(),
                    format!("http://schemas.opengis.net/citygml/{module}/{number}/{file}.xsd"),
                );
                prefixes.insert(namespace, prefix.into());
            }
        }
        let (gml, xal) = match version {
            Version::V2 => (GML_3_1, "urn:oasis:names:tc:ciq:xsdschema:xAL:2.0"),
            Version::V3 => (GML, "urn:oasis:names:tc:ciq:xal:3"),
        };
        let fixed = [(gml, "gml"), (xal, "xAL"), (XLINK, "xlink"), (XSI, "xsi"), (XML, "xml")];
        prefixes.extend(fixed.map(|(namespace, prefix)| (namespace.into(), prefix.into())));
        let mut taken: BTreeSet<String> = prefixes.values().cloned().collect();
        for document in city.documents.iter().filter(|document| document.version == Some(version)) {
            for (stated, namespace) in &document.prefixes {
                if namespace.is_empty() || prefixes.contains_key(namespace) {
                    continue;
                }
                let numbered = (prefixes.len()..).map(|number| format!("ns{number}"));
                let mut choices = std::iter::once(stated.clone()).chain(numbered);
                let prefix = choices.find(|prefix| !prefix.is_empty() && taken.insert(prefix.clone()));
                prefixes.insert(namespace.clone(), prefix.expect("the numbers do not end"));
                locations
                    .extend(document.schema_locations.iter().find(|(known, _)| known == namespace).cloned());
            }
        }
        Self { prefixes, locations }
    }

    /// Adds the attributes of the root.
    pub fn declare(&self, xml: &mut Xml) {
        for (namespace, prefix) in self.prefixes.iter().filter(|(namespace, _)| *namespace != XML) {
            xml.attribute(&format!("xmlns:{prefix}"), namespace);
        }
        let pairs: Vec<_> =
            self.locations.iter().map(|(namespace, address)| format!("{namespace} {address}")).collect();
        xml.attribute("xsi:schemaLocation", &pairs.join(" "));
    }

    /// Gives a name of a document of this version, with its prefix.
    pub fn qualified(&self, name: &Name) -> String {
        self.of_expanded(name.expanded())
    }

    pub fn of_expanded(&self, expanded: &str) -> String {
        let (namespace, local) = Name::split(expanded);
        self.prefixes.get(namespace).map_or_else(|| local.into(), |prefix| format!("{prefix}:{local}"))
    }
}
