//! The targets of a configuration, and the transformers that lead to them.

use tenon_base::diagnostic::Fate;
use tenon_model::Tags;

use super::{
    Processes, Reader,
    section::{Entry, Section},
    tree::{Element, attribute, children},
};
use crate::{
    emit::{Target, code_lists::tag},
    read::setup::{SchemaFilter, Selection},
};

/// Tenon writes into the folder that `-o` names, in the order of the model.
pub(super) const OUTPUT_PARAMETERS: &[&str] = &["outputDirectory", "sortedOutput", "sortedSchemaOutput"];

/// The name of its Java class, without the package, which differs between versions.
fn class_name(process: &Element) -> &str {
    let default = if process.name == "TargetXmlSchema" { "XmlSchema" } else { &process.name };
    let class = attribute(process, "class").unwrap_or(default);
    class.rsplit('.').next().unwrap_or(class)
}

fn is_enabled(process: &Element) -> bool {
    attribute(process, "mode").is_none_or(|mode| mode.eq_ignore_ascii_case("enabled"))
}

impl<'c> Reader<'c> {
    /// Reports modes that are not known, and inputs that are not there.
    pub fn check_processes(&mut self, processes: &Processes<'c>, input_id: &str) {
        let mut ids = vec![input_id];
        ids.extend(processes.transformers.iter().filter_map(|transformer| attribute(transformer, "id")));
        for &process in processes.transformers.iter().chain(&processes.targets) {
            let mode = attribute(process, "mode").unwrap_or("enabled");
            match mode.to_ascii_lowercase().as_str() {
                "enabled" => {
                    let sources = attribute(process, "inputs").or(attribute(process, "input"));
                    for id in sources.unwrap_or_default().split_whitespace().filter(|id| !ids.contains(id)) {
                        let message = format!(
                            "no transformer or input has the id `{id}`, so the model is taken as it is read"
                        );
                        self.guess(message, "it names an input that is not there", process);
                    }
                }
                "disabled" => {}
                "diagnostics-only" => self.not_applied(Fate::LeftOut, "mode", mode, process),
                _ => self.error(
                    format!("the mode `{mode}` is not `enabled`, `disabled` or `diagnostics-only`"),
                    process,
                ),
            }
        }
    }

    /// The XSD target selects the schemas. Without one, the code list targets do, or else the input.
    pub fn read_targets(
        &mut self,
        targets: &[&'c Element],
        transformers: &[&'c Element],
        input_filter: SchemaFilter,
    ) {
        let mut xsd_filter = None;
        let mut other_filters = Vec::new();
        let mut sources = Vec::new();
        for &element in targets.iter().filter(|target| is_enabled(target)) {
            let target = match class_name(element) {
                "XmlSchema" if xsd_filter.is_none() => {
                    let mut section = self.section(element);
                    xsd_filter =
                        Some(self.schema_filter(&mut section).unwrap_or_else(|| input_filter.clone()));
                    self.read_xsd_target(section);
                    Target::Xsd
                }
                "XmlSchema" => {
                    self.not_applied(Fate::Lost, "further target", "XmlSchema", element);
                    continue;
                }
                "CodelistDictionaries" => {
                    let mut section = self.section(element);
                    let filter = self.schema_filter(&mut section).unwrap_or_else(|| input_filter.clone());
                    other_filters.push(filter.clone());
                    self.read_code_list_target(section, filter);
                    Target::CodeLists
                }
                "FeatureCatalogue" => {
                    self.not_applied(Fate::LeftOut, "layout", "FeatureCatalogue", element);
                    Target::Html
                }
                other => {
                    self.not_applied(Fate::Lost, "target", other, element);
                    continue;
                }
            };
            self.targets.push(target);
            sources.extend(attribute(element, "inputs").unwrap_or_default().split_whitespace());
        }
        self.setup.selection = Selection::Filters(match xsd_filter {
            Some(filter) => vec![filter],
            None if other_filters.is_empty() => vec![input_filter],
            None => other_filters,
        });
        self.report_transformers(transformers, sources);
    }

    /// One that leads to a target which Tenon writes would have changed that output.
    fn report_transformers(&mut self, transformers: &[&'c Element], mut sources: Vec<&'c str>) {
        let mut next = 0;
        while let Some(&id) = sources.get(next) {
            let transformer =
                transformers.iter().find(|transformer| attribute(transformer, "id") == Some(id));
            if let Some(input) = transformer.and_then(|transformer| attribute(transformer, "input"))
                && !sources.contains(&input)
            {
                sources.push(input);
            }
            next += 1;
        }
        for &transformer in transformers.iter().filter(|transformer| is_enabled(transformer)) {
            let name = class_name(transformer);
            let sets_tags = children(transformer).any(|child| child.name == "taggedValues");
            if name != "IdentityTransform" || sets_tags {
                let is_used = attribute(transformer, "id").is_some_and(|id| sources.contains(&id));
                let fate = if is_used { Fate::Lost } else { Fate::LeftOut };
                self.not_applied(fate, "transformer", name, transformer);
            }
        }
    }

    fn read_code_list_target(&mut self, mut section: Section<'c>, filter: SchemaFilter) {
        section.pass_over(OUTPUT_PARAMETERS);
        // The style sheet is ShapeChange's, and a code without an initial value always goes by its name.
        section.pass_over(&["addStylesheetProcessingInstruction", "useNameInCaseOfBlankInitialValue"]);
        section.accept("documentationTemplate", &["[[documentation]]"]);
        section.accept("gmlid", &["name"]);
        let mut kinds = Vec::new();
        if section.take_flag("codelists").unwrap_or(true) {
            kinds.push(tag::DICTIONARY_CODE_LISTS);
        }
        if section.take_flag("enumerations").unwrap_or(false) {
            kinds.push(tag::ENUMERATIONS);
        }
        let mut tags = Tags::default();
        tags.set(tag::KINDS, if kinds.is_empty() { "none".into() } else { kinds.join(" ") });
        tags.set(tag::ID_TEMPLATE, "{name}");
        match section.take_located("identifier") {
            None | Some(("name", _)) => tags.set(tag::IDENTIFIER_TEMPLATE, "{name}"),
            Some((sources, _))
                if sources.replace(' ', "") == "initialValue,name" || sources == "initialValue" => {}
            Some((_, element)) => self.not_applied(Fate::Lost, "parameter", "identifier", element),
        }
        if let Some(code_space) = section.take("fixedIdentifierCodeSpace") {
            tags.set(tag::CODE_SPACE, code_space);
        }
        let templates = [
            ("definitionGmlIdTemplate", tag::ID_TEMPLATE),
            ("definitionGmlIdentifierTemplate", tag::IDENTIFIER_TEMPLATE),
        ];
        for (parameter, tag) in templates {
            if let Some((written, element)) = section.take_located(parameter) {
                let template =
                    written.replace("[[className]]", "{list}").replace("[[initialValue]]", "{code}");
                if template.contains("[[") {
                    self.not_applied(Fate::Lost, "parameter", parameter, element);
                } else {
                    tags.set(tag, template);
                }
            }
        }
        self.setup.schema_tags.push((filter, tags));
        for entry in &section.entries {
            match *entry {
                Entry::Stated(element) if element.name != "XmlNamespace" => self.unknown_element(element),
                // A dictionary needs no namespace but GML's.
                Entry::Stated(_) | Entry::Standard(..) => {}
            }
        }
        self.finish(&section);
    }
}
