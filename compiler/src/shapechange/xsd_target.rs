//! The XSD target: its parameters, rule sets, namespaces and map entries.

use tenon_base::diagnostic::Fate;
use tenon_model::{EncodingRule, IsoType, XmlNamespace};

use super::{
    Reader,
    map_entries::MapEntry,
    section::{Entry, Section},
    standard::StandardFile,
    targets::OUTPUT_PARAMETERS,
    tree::{Element, attribute, children},
};
use crate::{
    emit::Target,
    link::{RuleSet, expand_pattern},
    read::setup::PropertyMap,
};

const DEFAULT_RULE_SET: &str = "iso19136_2007";
const GML_3_1: &str = "http://www.opengis.net/gml";

/// Parameters of the form of the Schematron, which has only one here.
const SCHEMATRON_PARAMETERS: &[&str] = &[
    "defaultCodeListRepresentation",
    "defaultCodeListValuePattern",
    "schematronExtension.matches.function",
    "schematronExtension.matches.namespace",
    "schematronFileNameTemplate",
    "schematronQueryBinding",
    "schematronXlinkHrefPostfix",
    "schematronXlinkHrefPrefix",
    "segmentSchematron",
];

impl<'c> Reader<'c> {
    pub fn read_xsd_target(&mut self, mut section: Section<'c>) {
        for entry in &section.entries {
            match *entry {
                Entry::Standard(file, _) => self.read_standard_file(file),
                Entry::Stated(element) => match element.name.as_str() {
                    "EncodingRule" => self.read_rule_set(element),
                    "XmlNamespace" => self.read_namespace(element),
                    "XsdMapEntry" => self.read_map_entry(element),
                    "XsdPropertyMapEntry" => self.property_entries.push(element),
                    _ => self.unknown_element(element),
                },
            }
        }
        section.pass_over(OUTPUT_PARAMETERS);
        section.pass_over(SCHEMATRON_PARAMETERS);
        section.pass_over(&["documentationNoValue"]);
        section.accept("skipXmlSchemaOutput", &["false"]);
        section.accept("documentationTemplate", &["[[documentation]]"]);
        section.accept("writeXmlEncodingInfos", &["false"]);

        let stated_set = section.take_located("defaultEncodingRule");
        let (default_set, element) = stated_set.unwrap_or((DEFAULT_RULE_SET, section.element));
        self.default_set_element = Some(element);
        self.encoding.default_set = Some(default_set.into());
        if section.take_flag("includeDocumentation") == Some(false) {
            let same_rules = RuleSet { extends: Some(default_set.into()), ..RuleSet::default() };
            let set = self.encoding.sets.entry(default_set.into()).or_insert(same_rules);
            set.rules.push(EncodingRule::NoDocumentation.spelling().into());
        }
        let parameters = &mut self.encoding.parameters;
        parameters.represented_tags.extend(section.take_list("representTaggedValues"));
        parameters.code_list_annotation = section.take("referencedCodeListAnnotationName").map(String::from);
        parameters.code_list_annotation_namespace =
            section.take("referencedCodeListAnnotationNamespace").map(String::from);
        self.setup.gml_version = section.take("gmlVersion").map(String::from);
        if parameters.namespaces.get("gml").is_some_and(|gml| gml.uri == GML_3_1) {
            self.setup.gml_version = Some("3.1.1".into());
        }
        self.finish(&section);
    }

    fn read_standard_file(&mut self, file: &StandardFile) {
        for (prefix, addresses) in &file.namespaces {
            if let Some(uri) = addresses.first() {
                let namespace = XmlNamespace { uri: uri.clone(), location: addresses.get(1).cloned() };
                self.encoding.parameters.namespaces.insert(prefix.clone(), namespace);
            }
        }
        for group in &file.types {
            for listed in &group.names {
                let (name, outside) = expand_pattern(&group.pattern, listed);
                self.map_entries.push(MapEntry {
                    type_name: name.into(),
                    rule_sets: group.rule_sets.clone(),
                    outside,
                    is_simple: group.is_simple,
                    origin: None,
                });
            }
        }
    }

    fn read_rule_set(&mut self, element: &'c Element) {
        let Some(name) = self.required(element, "name") else { return };
        let mut set = RuleSet {
            extends: Some(attribute(element, "extends").unwrap_or("*").into()),
            ..RuleSet::default()
        };
        for rule in children(element) {
            if rule.name != "rule" {
                self.unknown_element(rule);
            } else if let Some(spelling) = self.required(rule, "name") {
                if spelling != "rule-xsd-pkg-schematron" {
                    set.rules.push(spelling.into());
                } else if !self.targets.contains(&Target::Schematron) {
                    self.targets.push(Target::Schematron);
                }
            }
        }
        self.encoding.sets.insert(name.into(), set);
    }

    fn read_namespace(&mut self, element: &'c Element) {
        if let Some((prefix, uri)) = self.required(element, "nsabr").zip(self.required(element, "ns")) {
            let location = attribute(element, "location").map(String::from);
            self.encoding
                .parameters
                .namespaces
                .insert(prefix.into(), XmlNamespace { uri: uri.into(), location });
        }
        if let Some(package) = attribute(element, "packageName") {
            self.not_applied(Fate::Lost, "namespace of the package", package, element);
        }
    }

    /// Needs all namespaces.
    pub fn read_property_map(&mut self, element: &'c Element, catalogue: &[IsoType]) {
        let Some(written) = self.required(element, "property") else { return };
        let (class, property) = match written.split_once("::") {
            Some((class, property)) => (Some(class.into()), property),
            None => (None, written),
        };
        let target = attribute(element, "targetElement");
        let undeclared_prefixes = self.undeclared_prefixes(target.as_slice(), element, catalogue);
        let unmatched = self.unmatched("property", written, element);
        self.setup.property_maps.push(PropertyMap {
            schema: attribute(element, "schema").map(String::from),
            class,
            property: property.into(),
            element: target.map(String::from),
            undeclared_prefixes,
            unmatched,
        });
    }
}
