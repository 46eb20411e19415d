//! What a schema tells applications in `appinfo`. Each element declares its namespace, and none is imported.

use crate::{
    ClassifierId, Element, EncodingRule as Rule, PackageId, PropertyId, Tags,
    gml::{PropertyElement, Rules, ValueForm, tags, xml_name},
};

use super::{DocumentMapper, components::AppInfo};

const SHAPECHANGE: &str = "http://www.interactive-instruments.de/ShapeChange/AppInfo";
const EXTENDED_ENCODING: &str = "http://www.opengis.net/gml/3.3/exr";
const SIMPLE_FEATURES: &str = "http://www.opengis.net/gmlsf/2.0";

fn in_gml(name: &str, text: impl Into<String>) -> AppInfo {
    AppInfo { name: format!("gml:{name}"), attributes: Vec::new(), text: text.into() }
}

fn in_namespace(namespace: &str, name: &str, text: impl Into<String>) -> AppInfo {
    AppInfo { name: name.into(), attributes: vec![("xmlns", namespace.into())], text: text.into() }
}

impl DocumentMapper<'_> {
    pub(super) fn tagged_values(&self, tags: &Tags, rules: Rules) -> Vec<AppInfo> {
        let mut entries = Vec::new();
        if rules.has(Rule::TaggedValues) {
            for (name, value) in tags.iter() {
                if self.parameters.represented_tags.iter().any(|chosen| chosen == name) {
                    let mut entry = in_namespace(SHAPECHANGE, "taggedValue", value);
                    entry.attributes.push(("tag", name.into()));
                    entries.push(entry);
                }
            }
        }
        entries
    }

    pub(super) fn package_appinfo(&self, id: PackageId) -> Vec<AppInfo> {
        let tags = &self.model[id].tags;
        let rules = self.mapping.package_rules(id);
        let mut entries = Vec::new();
        if let Some(location) = tags.get(tags::PROFILE_SCHEMA).filter(|_| rules.has(Rule::GmlProfileSchema)) {
            entries.push(in_gml("gmlProfileSchema", location));
        }
        if let Some(level) =
            tags.get(tags::SIMPLE_FEATURES_LEVEL).filter(|_| rules.has(Rule::SimpleFeaturesLevel))
        {
            entries.push(in_namespace(SIMPLE_FEATURES, "ComplianceLevel", level));
        }
        entries.extend(self.tagged_values(tags, rules));
        entries
    }

    pub(super) fn code_list_uri(&self, list: ClassifierId) -> Option<&str> {
        let tags = &self.model[list].tags;
        tags.get(tags::CODE_LIST).or_else(|| tags.get(tags::VOCABULARY))
    }

    pub(super) fn property_appinfo(
        &self,
        element: &PropertyElement,
        id: PropertyId,
        targets: Vec<String>,
    ) -> Vec<AppInfo> {
        let property = &self.model[id];
        let rules = self.mapping.property_rules(id);
        let mut entries: Vec<_> = targets.into_iter().map(|target| in_gml("targetElement", target)).collect();
        if let Element::Classifier(class) = element.value {
            if self.model[class].code_list.is_some() {
                self.add_code_list(&mut entries, class, element.form, rules);
            }
            if let Some(name) =
                property.tags.get(Tags::REVERSE_PROPERTY_NAME).filter(|_| rules.has(Rule::ReverseProperty))
            {
                entries.push(in_gml(
                    "reversePropertyName",
                    format!("{}:{}", self.prefix_of(class), xml_name(name)),
                ));
            }
        }
        if let Some(space) =
            property.tags.get(tags::DEFAULT_CODE_SPACE).filter(|_| rules.has(Rule::DefaultCodeSpace))
        {
            entries.push(in_gml("defaultCodeSpace", space));
        }
        entries.extend(self.tagged_values(&property.tags, rules));
        entries
    }

    fn add_code_list(&self, entries: &mut Vec<AppInfo>, list: ClassifierId, form: ValueForm, rules: Rules) {
        if form == ValueForm::CodeReference && rules.has(Rule::CodeListAsReference) {
            entries.push(in_namespace(EXTENDED_ENCODING, "targetCodeList", &self.model[list].name));
        }
        if let Some(uri) = self.code_list_uri(list).filter(|_| rules.has(Rule::TargetCodeListUri)) {
            entries.push(in_namespace(SHAPECHANGE, "targetCodeListURI", uri));
        }
        if rules.has(Rule::ReferencedCodeList) {
            let name =
                xml_name(self.parameters.code_list_annotation.as_deref().unwrap_or("referencedCodeList"));
            let text = self.qualified(list, |names| &names.element);
            entries.push(match &self.parameters.code_list_annotation_namespace {
                Some(namespace) => in_namespace(namespace, &name, text),
                None => AppInfo { name, attributes: Vec::new(), text },
            });
        }
    }
}
