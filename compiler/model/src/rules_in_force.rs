//! The encoding rules that are in force, which both the GML encoding and `diff` go by.

use super::{ClassifierId, EncodingRule as Rule, EncodingRules, Kind, Model, Tags, gml_tags};

/// What holds where no rule set is named: each tag that a model states is obeyed.
const DEFAULT: [Rule; 13] = [
    Rule::AdeElement,
    Rule::AsAttribute,
    Rule::AssociationClasses,
    Rule::BasicType,
    Rule::BasicTypeList,
    Rule::CodeListAsDictionary,
    Rule::ConstrainingFacets,
    Rule::InitialValue,
    Rule::InlineOrByReference,
    Rule::Mixins,
    Rule::Nillable,
    Rule::NoPropertyType,
    Rule::TargetElement,
];

/// The rules of one package, class or property.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rules {
    rules: EncodingRules,
    /// Whether a set is named. Tenon's default differs from all named ones in what it makes of
    /// untagged things, such as compositions and abstract types.
    pub is_named: bool,
    /// Whether the model states each name and form as an XSD had it. What it does not state follows the default.
    pub is_as_read: bool,
}

impl Rules {
    /// Whether this rule holds.
    pub fn has(self, rule: Rule) -> bool {
        self.rules.has(rule)
    }

    /// Whether a rule holds, and the tag that asks for it is true.
    pub(crate) fn obeys(self, rule: Rule, tags: &Tags, tag: &str) -> bool {
        self.has(rule) && tags.is(tag, "true")
    }
}

impl Model {
    /// Those of the named set, or else the default. Linking has reported a set that is not known.
    pub fn rules_in_force(&self, set: Option<&str>) -> Rules {
        if set == Some(Tags::AS_READ) {
            let rules = DEFAULT.into_iter().chain([Rule::ArrayProperty]).collect();
            return Rules { rules, is_named: false, is_as_read: true };
        }
        let named =
            |name| self.rule_set(name).map(|rules| Rules { rules, is_named: true, is_as_read: false });
        // What is not encoded still has names.
        let encoded = set.filter(|name| !name.eq_ignore_ascii_case(Tags::NOT_ENCODED));
        encoded
            .and_then(named)
            .or_else(|| self[self.root()].tags.get(Tags::DEFAULT_RULE_SET).and_then(named))
            .unwrap_or_else(|| Rules {
                rules: DEFAULT.into_iter().collect(),
                is_named: false,
                is_as_read: false,
            })
    }

    /// Whether this is a code list whose codes stand in no XSD.
    pub fn is_dictionary(&self, id: ClassifierId, rules: Rules) -> bool {
        let Some(codes) = &self[id].code_list else { return false };
        let tags = &self[id].tags;
        rules.obeys(Rule::CodeListAsDictionary, tags, Tags::AS_DICTIONARY)
            || (rules.has(Rule::CodeListAsReference) && !tags.is(Tags::AS_DICTIONARY, "false"))
            || rules.has(Rule::EnumerationElement)
            || (!rules.is_named && codes.is_empty())
    }

    /// Whether this is a class with no element, whose subtypes repeat its properties.
    pub fn is_mixin(&self, id: ClassifierId, rules: Rules) -> bool {
        let classifier = &self[id];
        let tags = &classifier.tags;
        let is_abstract_type = classifier.is_abstract
            && matches!(classifier.kind, Kind::Object)
            && !tags.is(Tags::HAS_NO_STEREOTYPE, "true");
        let is_implied = rules.is_named
            && !rules.has(Rule::TaggedMixinsOnly)
            && (is_abstract_type || tags.is(Tags::STEREOTYPE, "interface"));
        let is_asked_for =
            tags.is(gml_tags::MIXIN, "true") || (is_implied && !tags.is(gml_tags::MIXIN, "false"));
        classifier.is_entity()
            && ((rules.has(Rule::Mixins) && is_asked_for)
                || (rules.has(Rule::NoAbstractClasses) && classifier.is_abstract))
    }
}
