//! The switches of the GML encoding, and which of them hold for each part of a model.
//!
//! The rule sets that a model names are kept as tags of its root package, so that its XMI holds them.

use super::{ClassifierId, Model, PackageId, PropertyId, Tags};

macro_rules! encoding_rules {
    ($($variant:ident $spelling:literal $summary:literal,)*) => {
        /// One switch of the GML encoding.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum EncodingRule {
            $(#[doc = $summary] $variant,)*
        }

        impl EncodingRule {
            /// Every rule.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// Its name in data files, which is the one that ShapeChange has for it.
            pub fn spelling(self) -> &'static str {
                match self {
                    $(Self::$variant => $spelling,)*
                }
            }
        }
    };
}

encoding_rules! {
    GmlNames "rule-xsd-all-naming-gml" "Types are named as in ISO 19136.",
    MachineNumbers "rule-xsd-all-machine-numbers" "`Integer` is `int`, and `Decimal` is `double`.",
    MetadataNames "rule-xsd-all-naming-19139" "Names and base types are those of ISO 19139.",
    NoDocumentation "rule-xsd-all-no-documentation" "Notes are left out.",
    NotEncoded "rule-xsd-all-notEncoded" "The rule set `notEncoded` leaves a class or property out.",
    TaggedValues "rule-xsd-all-tagged-values" "The chosen tags are written in `appinfo`.",
    AdeElement "rule-xsd-cls-adeelement" "The properties of an «ADEElement» are global elements for a hook.",
    AdeHook "rule-xsd-cls-adehook" "Each class ends with a hook for extensions.",
    BasicType "rule-xsd-cls-basictype" "A subtype of a simple type restricts it by its tags.",
    BasicTypeList "rule-xsd-cls-basictype-list" "A basic type with one repeated property is an XML list.",
    ByValuePropertyType "rule-xsd-cls-byValuePropertyType" "`byValuePropertyType` adds a type for inline values.",
    CodeListAsXlink "rule-xsd-cls-codelist-anonymous-xlink" "A code is a plain XLink.",
    CodeListAsDictionary "rule-xsd-cls-codelist-asDictionary" "`asDictionary` makes a code a `gml:CodeType`.",
    CodeListAsReference "rule-xsd-cls-codelist-asDictionaryGml33" "A code is a `gml:ReferenceType`.",
    CodeListWithCodeSpace "rule-xsd-cls-codelist-gmlsf" "A code has its list as a fixed `codeSpace`.",
    DataTypesWithoutGroup "rule-xsd-cls-datatype-no-group" "The element of a data type is in no substitution group.",
    TaggedMixinsOnly "rule-xsd-cls-mixin-by-tag-only" "Only `gmlMixin` makes a mixin.",
    PlainEnumerationNames "rule-xsd-cls-enum-plain-name" "The type of an enumeration has no `Type` after its name.",
    OptionalValueElement "rule-xsd-cls-optional-value-element" "A property type makes its element optional, and not its sequence.",
    EnumerationElement "rule-xsd-cls-enum-object-element" "Enumerations and code lists have an element.",
    EnumerationPropertyType "rule-xsd-cls-enum-property-type" "Enumerations and code lists have a property type.",
    FeatureCollection "rule-xsd-cls-gmlFeatureCollection" "A «FeatureCollection» extends GML's feature collection.",
    LocalBasicType "rule-xsd-cls-local-basictype" "A basic type is written out in each property.",
    LocalEnumeration "rule-xsd-cls-local-enumeration" "An enumeration is written out in each property.",
    Mixins "rule-xsd-cls-mixin-classes" "Subtypes repeat the properties of a mixin.",
    MixinsAsGroups "rule-xsd-cls-mixin-classes-as-group" "A mixin is a group.",
    MixinsWithSupertypes "rule-xsd-cls-mixin-classes-non-mixin-supertypes" "A mixin may inherit from any class.",
    NoAbstractClasses "rule-xsd-cls-no-abstract-classes" "Every abstract class is a mixin.",
    NoBaseClass "rule-xsd-cls-no-base-class" "No type extends that of a supertype.",
    NoGmlTypes "rule-xsd-cls-no-gml-types" "No type extends one of GML.",
    NoPropertyType "rule-xsd-cls-noPropertyType" "`noPropertyType` leaves out the property type.",
    IsoTypeAttribute "rule-xsd-cls-standard-19139-isoType" "A subtype of an ISO 19139 type has `gco:isoType`.",
    MetadataPropertyTypes "rule-xsd-cls-standard-19139-property-types" "Property types are those of ISO 19139.",
    GmlPropertyTypes "rule-xsd-cls-standard-gml-property-types" "Property types are those of ISO 19136.",
    Suppress "rule-xsd-cls-suppress" "`suppress` leaves a class to its supertype.",
    UnionAsText "rule-xsd-cls-union-asCharacterString" "`gmlAsCharacterString` makes a union a string.",
    UnionAsGroup "rule-xsd-cls-union-asGroup" "`gmlAsGroup` makes a union a group.",
    UnionDirect "rule-xsd-cls-union-direct" "A union of a value and a reason is that value, nillable.",
    UnionAsReference "rule-xsd-cls-union-omitUnionsRepresentingFeatureTypeSets" "`representsFeatureTypeSet` makes a union a reference.",
    GmlProfileSchema "rule-xsd-pkg-gmlProfileSchema" "`gmlProfileSchema` is written in `appinfo`.",
    SimpleFeaturesLevel "rule-xsd-pkg-gmlsf" "`gmlsfComplianceLevel` is written in `appinfo`.",
    MappedAttributes "rule-xsd-prop-att-map-entry" "An outside type may be an attribute or a group of them.",
    ConstrainingFacets "rule-xsd-prop-constrainingFacets" "Lengths, patterns and ranges of a property are facets.",
    DefaultCodeSpace "rule-xsd-prop-defaultCodeSpace" "`defaultCodeSpace` is written in `appinfo`.",
    ExcludeDerived "rule-xsd-prop-exclude-derived" "Derived properties are left out.",
    FeaturesByReference "rule-xsd-prop-featureType-gmlsf-byReference" "A feature is always referred to.",
    GmlNilReason "rule-xsd-prop-gml-nil-reason" "A voidable measure of another schema takes any `nilReason` that GML has.",
    ArrayProperty "rule-xsd-prop-gmlArrayProperty" "`gmlArrayProperty` puts all values in one element.",
    ListProperty "rule-xsd-prop-gmlListProperty" "`gmlListProperty` puts all values in one XML list.",
    InitialValue "rule-xsd-prop-initialValue" "An initial value is the default.",
    InlineOrByReference "rule-xsd-prop-inlineOrByReference" "`inlineOrByReference` chooses how a value is given.",
    LengthSizePattern "rule-xsd-prop-length-size-pattern" "`length`, or `pattern` with `size`, restricts a string.",
    PropertyMetadata "rule-xsd-prop-metadata" "«propertyMetadata» adds the attribute `metadata`.",
    MetadataByReference "rule-xsd-prop-metadata-gmlsf-byReference" "Metadata is always referred to.",
    Nillable "rule-xsd-prop-nillable" "A voidable property is nillable, with a `nilReason`.",
    NilReasonAllowed "rule-xsd-prop-nilReasonAllowed" "`nilReasonAllowed` does the same.",
    ReferencedCodeList "rule-xsd-prop-referencedCodeList" "The name of a code list is written in `appinfo`.",
    ReverseProperty "rule-xsd-prop-reverseProperty" "The opposite role is written in `appinfo`.",
    TargetCodeListUri "rule-xsd-prop-targetCodeListURI" "The URI of a code list is written in `appinfo`.",
    TargetElement "rule-xsd-prop-targetElement" "The target of a reference is written in `appinfo`.",
    AsAttribute "rule-xsd-prop-xsdAsAttribute" "`xsdAsAttribute` makes a property an XML attribute.",
    AssociationClasses "rule-xsd-rel-association-classes" "A role leads through its association class.",
}

impl EncodingRule {
    /// The rule with this spelling, in any letter case.
    pub fn spelled(spelling: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|rule| rule.spelling().eq_ignore_ascii_case(spelling))
    }
}

/// The rules that hold for one package, class or property.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct EncodingRules(u128);

impl EncodingRules {
    /// Whether this rule is among them.
    pub fn has(self, rule: EncodingRule) -> bool {
        self.0 & (1 << rule as u32) != 0
    }

    /// Adds a rule to the set.
    pub fn insert(&mut self, rule: EncodingRule) {
        self.0 |= 1 << rule as u32;
    }

    /// The spellings, with spaces between them.
    pub fn to_text(self) -> String {
        let rules = EncodingRule::ALL.iter().filter(|&&rule| self.has(rule));
        rules.map(|rule| rule.spelling()).collect::<Vec<_>>().join(" ")
    }

    /// Linking has reported the words that are no rules.
    pub fn from_text(text: &str) -> Self {
        text.split_whitespace().filter_map(EncodingRule::spelled).collect()
    }
}

impl FromIterator<EncodingRule> for EncodingRules {
    fn from_iter<I: IntoIterator<Item = EncodingRule>>(rules: I) -> Self {
        let mut set = Self::default();
        for rule in rules {
            set.insert(rule);
        }
        set
    }
}

/// The tag of the root package that lists the rules of a set.
pub fn rule_set_tag(name: &str) -> String {
    format!("{}{}", Tags::RULE_SET_STEM, name.to_ascii_lowercase())
}

impl Model {
    /// The name of the rule set of a package: by its tag, or else that of the package around it.
    pub fn rule_set_of_package(&self, package: PackageId) -> Option<&str> {
        let mut outwards = std::iter::successors(Some(package), |&id| self[id].parent);
        let tagged = outwards.find_map(|id| self[id].tags.get(Tags::XSD_ENCODING_RULE));
        tagged.or_else(|| self[self.root()].tags.get(Tags::DEFAULT_RULE_SET))
    }

    /// The name of the rule set of a classifier: by its tag, or else that of its package.
    pub fn rule_set_of_classifier(&self, classifier: ClassifierId) -> Option<&str> {
        let classifier = &self[classifier];
        classifier.tags.get(Tags::XSD_ENCODING_RULE).or_else(|| self.rule_set_of_package(classifier.package))
    }

    /// The name of the rule set of a property: by its tag, or else that of its class.
    pub fn rule_set_of_property(&self, property: PropertyId) -> Option<&str> {
        let property = &self[property];
        property.tags.get(Tags::XSD_ENCODING_RULE).or_else(|| self.rule_set_of_classifier(property.owner))
    }

    /// The rules of a set that the model names; none if that set is not known.
    pub fn rule_set(&self, name: &str) -> Option<EncodingRules> {
        if name.eq_ignore_ascii_case(Tags::NOT_ENCODED) {
            return Some(EncodingRules::from_iter([EncodingRule::NotEncoded]));
        }
        self[self.root()].tags.get(&rule_set_tag(name)).map(EncodingRules::from_text)
    }
}
