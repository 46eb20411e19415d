//! Turns map entries into outside types, in the form that the data files give those.

use tenon_model::{IsoNature, IsoType, OutsideContent, OutsideType, Primitive};

use super::{Reader, tree::Element, tree::attribute};
use crate::read::setup::{TypeMap, TypeMaps};

pub(super) struct MapEntry<'c> {
    pub type_name: String,
    pub rule_sets: Vec<String>,
    /// It has no namespace yet, as that may be stated later.
    pub outside: OutsideType,
    /// Whether `xsd` is a simple type.
    pub is_simple: bool,
    /// Its element, unless it is from a standard file. Those hold much that no one model needs.
    pub origin: Option<&'c Element>,
}

impl<'c> Reader<'c> {
    pub fn read_map_entry(&mut self, element: &'c Element) {
        let Some(type_name) = self.required(element, "type") else { return };
        let stated = |name| attribute(element, name).map(without_schema_prefix);
        let has_text = stated("xmlTypeContent") == Some("simple") || stated("xmlTypeType") == Some("simple");
        let (xsd, content) = match stated("xmlPropertyType") {
            Some("_P_") => (stated("xmlElement"), OutsideContent::Element),
            Some("_MP_") => (stated("xmlElement"), OutsideContent::MetadataElement),
            Some(xsd) if has_text => (Some(xsd), OutsideContent::Text),
            Some(xsd) => (Some(xsd), OutsideContent::Elements),
            None if stated("xmlAttribute").is_some() => (stated("xmlAttribute"), OutsideContent::Attribute),
            None if stated("xmlAttributeGroup").is_some() => {
                (stated("xmlAttributeGroup"), OutsideContent::AttributeGroup)
            }
            None if has_text => (stated("xmlType"), OutsideContent::Text),
            None if stated("xmlElement").is_some() => (stated("xmlElement"), OutsideContent::Element),
            None => (stated("xmlType"), OutsideContent::Elements),
        };
        let Some(xsd) = xsd else {
            return self.error(format!("this entry names no XML type or element for `{type_name}`"), element);
        };
        let mut outside = OutsideType::named(xsd, content);
        if let Some(xml_element) = stated("xmlElement") {
            outside.element = Some(xml_element.into());
            outside.base = stated("xmlType").map(String::from);
        }
        if content == OutsideContent::Elements {
            outside.has_nil_reason = stated("xmlTypeNilReason").map(|value| value == "true");
        }
        let is_of_xml_schema = !xsd.contains(':') && xsd != "anyType" && outside.element.is_none();
        let is_standard =
            self.files.name_of_file(element).is_some_and(|name| self.standard_files.contains_key(name));
        self.map_entries.push(MapEntry {
            origin: (!is_standard).then_some(element),
            type_name: type_name.into(),
            rule_sets: stated("xsdEncodingRules")
                .unwrap_or("*")
                .split_whitespace()
                .map(String::from)
                .collect(),
            outside,
            is_simple: is_of_xml_schema
                || (content == OutsideContent::Text
                    && stated("xmlTypeType") == Some("simple")
                    && stated("xmlTypeContent") != Some("complex")),
        });
    }

    /// Needs all namespaces. `catalogue` is what the data files have.
    pub fn type_maps(&mut self, catalogue: &[IsoType]) -> TypeMaps {
        let mut maps = TypeMaps::default();
        for mut entry in std::mem::take(&mut self.map_entries) {
            let undeclared_prefixes = self.check_xml_names(&entry, catalogue);
            self.find_namespace(&mut entry.outside);
            let known = catalogue.iter().find(|iso| iso.name == entry.type_name).map(|iso| &iso.nature);
            if entry.outside.hook.is_none() {
                entry.outside.hook = hook_of(&entry.outside, catalogue);
            }
            let stated = nature_of(&entry, known, catalogue);
            // A measure or a geometry of the data files means more to the other targets than its XML type.
            let is_known = match known {
                Some(IsoNature::Complex(_) | IsoNature::Concept) | None => known == Some(&stated),
                Some(nature) => nature.xsd() == Some(&entry.outside.xsd),
            };
            let can_be_extended = entry.outside.base.is_some();
            let mut name = entry.type_name.clone();
            if !is_known || (can_be_extended && known != Some(&stated)) {
                name = add_type(&entry.type_name, stated, known.is_some(), &mut maps.outside_types);
            }
            let map = TypeMap {
                rule_sets: entry.rule_sets.iter().map(|set| set.to_ascii_lowercase()).collect(),
                as_value: if is_known { entry.type_name.clone() } else { name.clone() },
                as_supertype: name,
                undeclared_prefixes,
            };
            maps.by_type.entry(entry.type_name).or_default().push(map);
        }
        maps
    }

    /// The XSD imports by prefix, so an entry with none or several besides `gml` needs no namespace here.
    fn find_namespace(&self, outside: &mut OutsideType) {
        let names = [Some(&outside.xsd), outside.base.as_ref(), outside.element.as_ref()];
        let mut prefixes = Vec::new();
        for name in names.into_iter().flatten() {
            if let Some((prefix, _)) = name.split_once(':')
                && prefix != "gml"
                && !prefixes.contains(&prefix)
            {
                prefixes.push(prefix);
            }
        }
        if let [prefix] = prefixes[..]
            && let Some(namespace) = self.encoding.parameters.namespaces.get(prefix)
        {
            outside.namespace = Some(namespace.uri.clone());
            outside.location.clone_from(&namespace.location);
        }
    }
}

/// Tenon's XSD has XML Schema as its default namespace.
fn without_schema_prefix(name: &str) -> &str {
    name.strip_prefix("xs:").or(name.strip_prefix("xsd:")).unwrap_or(name)
}

/// The hook that the data files have for the same element.
fn hook_of(outside: &OutsideType, catalogue: &[IsoType]) -> Option<String> {
    let (prefix, element) = outside.element.as_ref()?.split_once(':')?;
    for iso in catalogue {
        if let IsoNature::Complex(known) = &iso.nature
            && known.namespace == outside.namespace
            && known.element.as_ref().and_then(|name| name.split(':').next_back()) == Some(element)
        {
            return Some(format!("{prefix}:{}", known.hook.as_ref()?.split(':').next_back()?));
        }
    }
    None
}

fn nature_of(entry: &MapEntry, known: Option<&IsoNature>, catalogue: &[IsoType]) -> IsoNature {
    let xsd = entry.outside.xsd.clone();
    let alike = catalogue.iter().map(|iso| &iso.nature).find(|nature| nature.xsd() == Some(&xsd));
    match (alike, known) {
        (Some(nature @ (IsoNature::Simple { .. } | IsoNature::Measure { .. })), _) => nature.clone(),
        (_, Some(&IsoNature::Simple { express, .. })) if entry.is_simple => {
            IsoNature::Simple { xsd, express }
        }
        _ if entry.is_simple => IsoNature::Simple { xsd, express: Primitive::String },
        _ => IsoNature::Complex(entry.outside.clone()),
    }
}

/// Gives the name of the type. A UML name that is taken gets the XML name added, as in `Integer as int`.
fn add_type(type_name: &str, nature: IsoNature, is_in_catalogue: bool, types: &mut Vec<IsoType>) -> String {
    let is_taken =
        is_in_catalogue || Primitive::ALL.iter().any(|primitive| primitive.uml_name() == type_name);
    let longer = format!("{type_name} as {}", nature.xsd().unwrap_or_default().replace(':', "."));
    let mut name = if is_taken { longer.clone() } else { type_name.to_owned() };
    let mut number = 0;
    while let Some(known) = types.iter().find(|iso| iso.name == name) {
        if known.nature == nature {
            return name;
        }
        number += 1;
        name = format!("{longer} {number}");
    }
    types.push(IsoType::mapped(name.clone(), nature));
    name
}
