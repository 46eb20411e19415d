//! The entries of the input, a transformer or a target, and the findings about them.

use fancy_regex::Regex;
use indexmap::IndexMap;
use tenon_base::{
    Diagnostic,
    diagnostic::{Fate, Loss, codes},
};

use super::{
    Reader, java_patterns, paths,
    standard::StandardFile,
    tree::{Element, attribute, children, is_include},
};
use crate::read::setup::SchemaFilter;

/// Elements that only hold others.
const GROUPS: [&str; 13] = [
    "descriptorSources",
    "fallback",
    "mapEntries",
    "namespaces",
    "packages",
    "parameters",
    "rules",
    "stereotypeAliases",
    "tagAliases",
    "targets",
    "transformers",
    "xmlNamespaces",
    "xsdMapEntries",
];

pub(super) fn split_list(list: &str) -> Vec<String> {
    list.split(',').map(str::trim).filter(|value| !value.is_empty()).map(String::from).collect()
}

pub(super) enum Entry<'c> {
    Stated(&'c Element),
    Standard(&'c StandardFile, &'c Element),
}

pub(super) struct Section<'c> {
    pub element: &'c Element,
    /// All but the parameters, in order.
    pub entries: Vec<Entry<'c>>,
    /// Those that nothing has taken yet. Of two with one name, the later counts.
    parameters: IndexMap<&'c str, &'c Element>,
    /// The parameters that were taken as flags, and are neither `true` nor `false`.
    malformed_flags: Vec<&'c Element>,
}

impl<'c> Section<'c> {
    /// The value of a parameter unless it is blank, and its element.
    pub fn take_located(&mut self, name: &str) -> Option<(&'c str, &'c Element)> {
        let element = self.parameters.shift_remove(name)?;
        Some((attribute(element, "value")?, element))
    }

    pub fn take(&mut self, name: &str) -> Option<&'c str> {
        self.take_located(name).map(|(value, _)| value)
    }

    pub fn take_flag(&mut self, name: &str) -> Option<bool> {
        let (value, element) = self.take_located(name)?;
        let is_true = value.eq_ignore_ascii_case("true");
        if !is_true && !value.eq_ignore_ascii_case("false") {
            self.malformed_flags.push(element);
        }
        Some(is_true)
    }

    /// The values between commas.
    pub fn take_list(&mut self, name: &str) -> Vec<String> {
        split_list(self.take(name).unwrap_or_default())
    }

    /// Takes a parameter if it asks for what Tenon does anyway.
    pub fn accept(&mut self, name: &str, values: &[&str]) {
        let stated = self.parameters.get(name).and_then(|element| attribute(element, "value"));
        if stated.is_none_or(|stated| values.iter().any(|value| value.eq_ignore_ascii_case(stated))) {
            self.parameters.shift_remove(name);
        }
    }

    /// Takes parameters that do not bear on the output, whatever their values.
    pub fn pass_over(&mut self, names: &[&str]) {
        self.parameters.retain(|name, _| !names.contains(name));
    }
}

impl<'c> Reader<'c> {
    pub fn section(&mut self, element: &'c Element) -> Section<'c> {
        let mut section = Section {
            element,
            entries: Vec::new(),
            parameters: IndexMap::new(),
            malformed_flags: Vec::new(),
        };
        self.collect(element, &mut section);
        section
    }

    fn collect(&mut self, parent: &'c Element, section: &mut Section<'c>) {
        for child in children(parent) {
            if is_include(child) {
                self.collect_missing_include(child, section);
            } else if GROUPS.contains(&child.name.as_str()) {
                self.collect(child, section);
            } else if !matches!(child.name.as_str(), "parameter" | "targetParameter" | "ProcessParameter") {
                section.entries.push(Entry::Stated(child));
            } else if let Some(name) = self.required(child, "name") {
                section.parameters.insert(name, child);
            }
        }
    }

    fn collect_missing_include(&mut self, include: &'c Element, section: &mut Section<'c>) {
        let href = attribute(include, "href").unwrap_or_default();
        if let Some(file) = self.standard_files.get(paths::file_name(href)) {
            let parts = file.includes.iter().filter_map(|name| self.standard_files.get(name));
            section.entries.extend(parts.chain([file]).map(|file| Entry::Standard(file, include)));
        } else if children(include).any(|child| child.name == "fallback") {
            self.collect(include, section);
        } else {
            let error = Diagnostic::error(&codes::SETTINGS, format!("the included `{href}` is not at hand"));
            self.report(error.with_help("Tenon fetches nothing: put a copy beside this file"), include);
        }
    }

    pub fn report(&mut self, finding: Diagnostic, element: &Element) {
        self.findings.push(self.files.locate(finding, element));
    }

    pub fn error(&mut self, message: String, element: &Element) {
        self.report(Diagnostic::error(&codes::SETTINGS, message), element);
    }

    pub fn required(&mut self, element: &'c Element, name: &str) -> Option<&'c str> {
        let value = attribute(element, name);
        if value.is_none() {
            self.error(format!("this `{}` has no `{name}`", element.name), element);
        }
        value
    }

    /// Warns of a part of the configuration that has no effect. `kind` is a noun such as "target".
    pub fn not_applied(&mut self, fate: Fate, kind: &str, name: &str, element: &Element) {
        let loss = Loss::new(fate, format!("ShapeChange {kind}"), "Tenon does not apply it");
        let warning = Diagnostic::warning(&codes::NOT_READ, format!("the {kind} `{name}` is not applied"));
        self.report(warning.with_loss(loss.such_as(format!("`{name}`"))), element);
    }

    /// The warning for an entry that names a package, a property or a rule set which is not there.
    pub fn unmatched(&self, kind: &str, name: &str, element: &Element) -> Diagnostic {
        let message = format!("there is no {kind} `{name}`, so this entry is not applied to it");
        let loss =
            Loss::new(Fate::Lost, "ShapeChange setting", format!("the {kind} that it names is not there"));
        let warning =
            Diagnostic::warning(&codes::NOT_READ, message).with_loss(loss.such_as(format!("`{name}`")));
        self.files.locate(warning, element)
    }

    pub fn expect_package(&mut self, name: &str, element: &Element) {
        let warning = self.unmatched("package", name, element);
        self.setup.named_packages.push((name.into(), warning));
    }

    /// Warns of a value that Tenon puts another in the place of.
    pub fn guess(&mut self, message: String, reason: &str, element: &Element) {
        let loss = Loss::new(Fate::Guessed, "ShapeChange setting", reason).such_as(&message);
        self.report(Diagnostic::warning(&codes::NOT_READ, message).with_loss(loss), element);
    }

    pub fn unknown_element(&mut self, element: &Element) {
        self.not_applied(Fate::Lost, "element", &element.name, element);
    }

    /// Warns of the parameters that nothing has taken.
    pub fn finish(&mut self, section: &Section) {
        for (name, element) in &section.parameters {
            self.not_applied(Fate::Lost, "parameter", name, element);
        }
        for element in &section.malformed_flags {
            let value = attribute(element, "value").unwrap_or_default();
            self.guess(format!("`{value}` is taken as `false`"), "it is neither `true` nor `false`", element);
        }
    }

    /// The schemas that a section selects; none if it does not say.
    pub fn schema_filter(&mut self, section: &mut Section<'c>) -> Option<SchemaFilter> {
        let name = section.take_located("appSchemaName");
        let name_pattern = section.take_located("appSchemaNameRegex");
        let namespace_pattern = section.take_located("appSchemaNamespaceRegex");
        let (_, first) = name.or(name_pattern).or(namespace_pattern)?;
        Some(SchemaFilter {
            name: name.map(|(name, _)| name.into()),
            name_pattern: name_pattern.and_then(|(pattern, element)| self.pattern(pattern, element)),
            namespace_pattern: namespace_pattern
                .and_then(|(pattern, element)| self.pattern(pattern, element)),
            ..self.every_schema(first)
        })
    }

    /// A filter that all schemas pass.
    pub fn every_schema(&self, element: &Element) -> SchemaFilter {
        let located = self.files.locate(Diagnostic::error(&codes::SETTINGS, ""), element);
        SchemaFilter { origin: located.file.zip(located.place), ..SchemaFilter::default() }
    }

    /// As in Java, a pattern has to match the whole text.
    fn pattern(&mut self, pattern: &str, element: &Element) -> Option<Regex> {
        match Regex::new(&format!("^(?:{})$", java_patterns::translated(pattern))) {
            Ok(regex) => Some(regex),
            Err(fault) => {
                let error = Diagnostic::error(&codes::SETTINGS, format!("this pattern is not read: {fault}"));
                self.report(error.with_help("name the schemas with `|` between them"), element);
                None
            }
        }
    }
}
