//! Finds the tags that ask for an encoding which no rule in force applies.

use tenon_base::Diagnostic;

use super::{
    ClassForm, GmlMapping, Rules, classes, facets, tags,
    unapplied::{NO_RULE, Unapplied},
    values,
};
use crate::{ClassifierId, EncodingRule as Rule, Kind, Tags};

const NO_BOOLEAN: &str = "its value is neither `true` nor `false`";
const BOOLEANS: &[&str] = &["true", "false"];
const NOT_SUPPORTED: &str = "Tenon has no rule that applies it";

/// Each tag with the rules that apply it. It asks for something unless it is `false`.
const SWITCHES: &[(&str, &[Rule])] = &[
    (tags::ARRAY_PROPERTY, &[Rule::ArrayProperty]),
    (tags::AS_ATTRIBUTE, &[Rule::AsAttribute]),
    (tags::AS_GROUP, &[Rule::UnionAsGroup]),
    (tags::AS_TEXT, &[Rule::UnionAsText]),
    (tags::AS_XML_ATTRIBUTE, &[Rule::AsAttribute]),
    (tags::BY_NIL_REASON, &[Rule::UnionDirect]),
    (tags::BY_VALUE_PROPERTY_TYPE, &[Rule::ByValuePropertyType]),
    (tags::DEFAULT_CODE_SPACE, &[Rule::DefaultCodeSpace]),
    (tags::FEATURE_TYPE_SET, &[Rule::UnionAsReference]),
    (tags::IS_COLLECTION, &[]),
    (tags::IS_METADATA, &[Rule::GmlPropertyTypes]),
    (tags::LIST_PROPERTY, &[Rule::ListProperty]),
    (tags::MIXIN, &[Rule::Mixins]),
    (tags::NIL_REASON_ALLOWED, &[Rule::NilReasonAllowed]),
    (tags::PROFILE_SCHEMA, &[Rule::GmlProfileSchema]),
    (tags::SIMPLE_FEATURES_LEVEL, &[Rule::SimpleFeaturesLevel]),
    (tags::SOFT_TYPED, &[]),
    (tags::SUPPRESS, &[Rule::Suppress]),
    (tags::XML_SCHEMA_TYPE, &[]),
    (Tags::NILLABLE, &[Rule::Nillable]),
    (Tags::NO_PROPERTY_TYPE, &[Rule::NoPropertyType]),
];

/// These switches have a text as their value, and not `true` or `false`.
const WITH_TEXT: &[&str] =
    &[tags::DEFAULT_CODE_SPACE, tags::PROFILE_SCHEMA, tags::SIMPLE_FEATURES_LEVEL, tags::XML_SCHEMA_TYPE];

/// Each tag of a property that holds a value, with the rules that apply it.
const VALUES: &[(&str, &[Rule])] = &[
    (tags::LENGTH, &[Rule::ConstrainingFacets, Rule::LengthSizePattern]),
    (tags::MAX_LENGTH, &[Rule::ConstrainingFacets]),
    (tags::PATTERN, &[Rule::ConstrainingFacets, Rule::LengthSizePattern]),
    (tags::RANGE_MAXIMUM, &[Rule::ConstrainingFacets]),
    (tags::RANGE_MINIMUM, &[Rule::ConstrainingFacets]),
    (Tags::DEFAULT_VALUE, &[Rule::InitialValue]),
];

impl Unapplied {
    fn check(&mut self, tag: &'static str, needed: &[Rule], rules: Rules, place: &dyn Fn() -> String) {
        if !needed.iter().any(|&rule| rules.has(rule)) {
            self.add(tag, if needed.is_empty() { NOT_SUPPORTED } else { NO_RULE }, place());
        }
    }

    fn check_switches(&mut self, tags: &Tags, rules: Rules, place: &dyn Fn() -> String) {
        for &(tag, needed) in SWITCHES {
            if !WITH_TEXT.contains(&tag) && is_malformed(tags, tag, BOOLEANS) {
                self.add(tag, NO_BOOLEAN, place());
            } else if tags.get(tag).is_some() && !tags.is(tag, "false") {
                self.check(tag, needed, rules, place);
            }
        }
        if is_malformed(tags, Tags::AS_DICTIONARY, BOOLEANS) {
            self.add(Tags::AS_DICTIONARY, NO_BOOLEAN, place());
        }
        if is_malformed(tags, Tags::INLINE_OR_BY_REFERENCE, &["inline", "byReference", "inlineOrByReference"])
        {
            let reason = "its value is not `inline`, `byReference` or `inlineOrByReference`";
            self.add(Tags::INLINE_OR_BY_REFERENCE, reason, place());
        }
    }
}

fn is_malformed(tags: &Tags, tag: &str, allowed: &[&str]) -> bool {
    tags.get(tag).is_some() && !allowed.iter().any(|value| tags.is(tag, value))
}

impl GmlMapping<'_> {
    /// A warning for each kind of tag that bears on the encoding and is not applied.
    pub fn unapplied_tags(&self) -> Vec<Diagnostic> {
        let model = self.model;
        let mut unapplied = self.unapplied.clone();
        for id in model.packages().filter(|&id| !model.is_imported(id)) {
            let package = &model[id];
            unapplied.check_switches(&package.tags, self.package_rules(id), &|| package.name.clone());
        }
        for id in
            model.selected_classifiers().filter(|&id| self.is_encoded(id) && !self.class_rules(id).is_as_read)
        {
            self.check_class(id, &mut unapplied);
        }
        unapplied.into_warnings()
    }

    fn check_class(&self, id: ClassifierId, unapplied: &mut Unapplied) {
        let model = self.model;
        let classifier = &model[id];
        let name = || classifier.name.clone();
        unapplied.check_switches(&classifier.tags, self.class_rules(id), &name);
        if classes::is_ade_element(model, id) && self.form(id) != ClassForm::Hooks {
            unapplied.add("ADEElement", "it needs its rule, and a supertype with a hook", name());
        }
        if self.form(id) == ClassForm::Suppressed && !classifier.properties.is_empty() {
            unapplied.add(tags::SUPPRESS, "the properties of a suppressed class have no place", name());
        }
        if matches!(classifier.kind, Kind::Simple(_) | Kind::Specialized(_))
            && let Some(text) = self.restriction(id)
        {
            for (tag, reason) in facets::of_tags(&classifier.tags, &text).1 {
                unapplied.add(tag, reason, name());
            }
        }
        for &property in &classifier.properties {
            let tags = &model[property].tags;
            let rules = self.property_rules(property);
            let path = || self.path(property);
            unapplied.check_switches(tags, rules, &path);
            for &(tag, needed) in VALUES {
                if facets::stated(tags, tag).is_some() {
                    unapplied.check(tag, needed, rules, &path);
                }
            }
            if values::has_stereotype(tags, "propertyMetadata") {
                unapplied.check("propertyMetadata", &[Rule::PropertyMetadata], rules, &path);
            }
        }
    }
}
