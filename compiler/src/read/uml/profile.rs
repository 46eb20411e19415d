//! Tenon's UML profile: the stereotypes of ISO 19103, 19109 and 19136, and what EXPRESS adds.
//!
//! A tag holds only what UML itself cannot, so an edit to a name or a multiplicity counts.

pub(crate) const NAMESPACE_STEM: &str = "urn:x-tenon:profile:";

/// The format version of Tenon's XMI. It ends the profile's namespace.
pub(crate) const VERSION: &str = "2";

/// The formats of Tenon's XMI that are read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Format {
    /// It has tags for composition, initial values and the other end of an association.
    One,
    /// It says those in UML's own terms.
    Two,
}

impl Format {
    pub fn of(version: &str) -> Option<Self> {
        match version {
            "1" => Some(Self::One),
            VERSION => Some(Self::Two),
            _ => None,
        }
    }
}

pub(crate) mod tag {
    pub const AGGREGATE_LABEL: &str = "aggregateLabel";
    pub const AGGREGATION_TYPE: &str = "aggregationType";
    pub const ALIAS: &str = "alias";
    pub const DECLARED_WITH_PREVIOUS: &str = "isDeclaredWithPrevious";
    pub const EXPRESS_NAME: &str = "expressName";
    pub const GENERIC_LABEL: &str = "genericLabel";
    pub const GEOMETRY: &str = "geometry";
    pub const HAS_NO_BOUNDS: &str = "hasNoBounds";
    pub const HAS_OPTIONAL_ELEMENTS: &str = "hasOptionalElements";
    pub const IS_ABSTRACT: &str = "isAbstract";
    pub const IS_ABSTRACT_ENTITY: &str = "isAbstractEntity";
    /// In a UML model: a derived property has no value in the data.
    pub const IS_COMPUTED: &str = "isComputed";
    pub const IS_CHOICE: &str = "isChoice";
    pub const FOLLOWS_ISO_19109: &str = "isFromUml";
    pub const IS_RECORD: &str = "isRecord";
    pub const IS_EXTENSIBLE: &str = "isExtensible";
    pub const IS_FIXED: &str = "isFixed";
    pub const IS_GENERIC_ENTITY: &str = "isGenericEntity";
    pub const IS_OPTIONAL: &str = "isOptional";
    pub const IS_RENAMED: &str = "isRenamed";
    pub const IS_STRUCTURE_ONLY: &str = "isStructureOnly";
    pub const IS_UNIQUE: &str = "isUnique";
    pub const KIND: &str = "kind";
    pub const LOWER_BOUND: &str = "lowerBound";
    pub const MAX_EXCLUSIVE: &str = "maxExclusive";
    pub const MAX_INCLUSIVE: &str = "maxInclusive";
    pub const MIN_EXCLUSIVE: &str = "minExclusive";
    pub const MIN_INCLUSIVE: &str = "minInclusive";
    pub const MIN_INDEX: &str = "minIndex";
    pub const NESTED: &str = "nested";
    pub const NUMBER: &str = "number";
    pub const SEQUENCE_NUMBER: &str = "sequenceNumber";
    pub const STRING: &str = "string";
    /// Any tag that cannot be an attribute of its own name, as `name=value`.
    pub const TAGGED_VALUE: &str = "taggedValue";
    pub const TARGET_NAMESPACE: &str = "targetNamespace";
    pub const THROUGH: &str = "through";
    pub const UPPER_BOUND: &str = "upperBound";
    pub const VERSION: &str = "version";
    pub const WIDTH: &str = "width";
    pub const XMLNS: &str = "xmlns";
}

/// The kinds of constraint, as the language of their specification.
pub(crate) mod language {
    pub const BODY: &str = "EXPRESS";
    pub const DERIVE: &str = "EXPRESS_DERIVE";
    pub const INVERSE: &str = "EXPRESS_INVERSE";
    pub const UNIQUE: &str = "EXPRESS_UNIQUE";
    pub const WHERE: &str = "EXPRESS_WHERE";
}

/// The operators of a supertype expression, as the symbols of a UML Expression.
pub(crate) mod symbol {
    pub const AND: &str = "and";
    pub const AND_OR: &str = "andOr";
    pub const GROUP: &str = "group";
    pub const ONE_OF: &str = "oneOf";
}

/// In a list of qualifiers, stands for a property that has none.
pub(crate) const NO_QUALIFIER: &str = "-";

pub(crate) struct Stereotype {
    pub name: &'static str,
    /// The metaclass that it extends.
    pub base: &'static str,
    /// The name, type and upper multiplicity of each tag.
    pub tags: &'static [Tag],
}

pub(crate) type Tag = (&'static str, &'static str, &'static str);

const fn text(name: &'static str) -> Tag {
    (name, "String", "1")
}

const fn flag(name: &'static str) -> Tag {
    (name, "Boolean", "1")
}

const fn stereotype(name: &'static str, base: &'static str, tags: &'static [Tag]) -> Stereotype {
    Stereotype { name, base, tags }
}

use tag::*;
use tenon_model::Tags;

const OTHERS: Tag = (TAGGED_VALUE, "String", "*");
const NO_PROPERTY_TYPE: Tag = text(Tags::NO_PROPERTY_TYPE);

/// Whether the model has a field for what a tag says, so that it is not among its [`Tags`].
pub(crate) fn is_interpreted(name: &str) -> bool {
    const UNINTERPRETED: [&str; 4] =
        [Tags::AS_DICTIONARY, Tags::INLINE_OR_BY_REFERENCE, Tags::NO_PROPERTY_TYPE, Tags::XSD_DOCUMENT];
    let mut defined = STEREOTYPES.iter().flat_map(|stereotype| stereotype.tags);
    defined.any(|(tag, ..)| *tag == name) && !UNINTERPRETED.contains(&name)
}

/// A tool writes a tag that may have several values as an element. As an attribute, `xmlns` would declare a namespace.
pub(crate) const APPLICATION_SCHEMA: Stereotype =
    stereotype("ApplicationSchema", "Package", &[text(TARGET_NAMESPACE), (XMLNS, "String", "*")]);
pub(crate) const SCHEMA: Stereotype = stereotype(
    "Schema",
    "Package",
    &[
        text(EXPRESS_NAME),
        text(tag::VERSION),
        flag(IS_STRUCTURE_ONLY),
        flag(FOLLOWS_ISO_19109),
        text(Tags::XSD_DOCUMENT),
        OTHERS,
    ],
);

/// A package that stands in for a standard, and holds the names that the model refers to.
pub(crate) const STANDARD: Stereotype = stereotype("Standard", "Package", &[]);
pub(crate) const FEATURE_TYPE: Stereotype = stereotype(
    "FeatureType",
    "Class",
    &[text(EXPRESS_NAME), flag(IS_ABSTRACT_ENTITY), text(GEOMETRY), NO_PROPERTY_TYPE, OTHERS],
);
pub(crate) const TYPE: Stereotype = stereotype("Type", "Class", FEATURE_TYPE.tags);
pub(crate) const DATA_TYPE: Stereotype = stereotype(
    "DataType",
    "DataType",
    &[text(EXPRESS_NAME), text(WIDTH), flag(IS_FIXED), flag(IS_RECORD), NO_PROPERTY_TYPE, OTHERS],
);
pub(crate) const UNION: Stereotype = stereotype(
    "Union",
    "DataType",
    &[
        text(EXPRESS_NAME),
        flag(IS_EXTENSIBLE),
        flag(IS_GENERIC_ENTITY),
        flag(IS_CHOICE),
        NO_PROPERTY_TYPE,
        OTHERS,
    ],
);
pub(crate) const ENUMERATION: Stereotype =
    stereotype("Enumeration", "Enumeration", &[text(EXPRESS_NAME), OTHERS]);
pub(crate) const CODE_LIST: Stereotype = stereotype(
    "CodeList",
    "Enumeration",
    &[text(EXPRESS_NAME), flag(IS_EXTENSIBLE), text(Tags::AS_DICTIONARY), OTHERS],
);
pub(crate) const PROPERTY: Stereotype = stereotype(
    "Property",
    "Property",
    &[
        (SEQUENCE_NUMBER, "Integer", "1"),
        text(EXPRESS_NAME),
        text(AGGREGATION_TYPE),
        flag(IS_OPTIONAL),
        flag(HAS_NO_BOUNDS),
        (MIN_INDEX, "Integer", "1"),
        text(LOWER_BOUND),
        text(UPPER_BOUND),
        flag(HAS_OPTIONAL_ELEMENTS),
        text(AGGREGATE_LABEL),
        (NESTED, "Aggregation", "*"),
        text(WIDTH),
        flag(IS_FIXED),
        flag(IS_GENERIC_ENTITY),
        text(GENERIC_LABEL),
        text(THROUGH),
        flag(IS_RENAMED),
        flag(DECLARED_WITH_PREVIOUS),
        flag(IS_COMPUTED),
        text(Tags::INLINE_OR_BY_REFERENCE),
        OTHERS,
    ],
);
pub(crate) const PARAMETER: Stereotype = stereotype("Parameter", "Parameter", PROPERTY.tags);
pub(crate) const VOIDABLE: Stereotype = stereotype("voidable", "Property", &[]);
pub(crate) const ALGORITHM: Stereotype =
    stereotype("Algorithm", "Operation", &[text(KIND), text(EXPRESS_NAME)]);
pub(crate) const ALLOWED_VALUES: Stereotype = stereotype(
    "AllowedValues",
    "Constraint",
    &[
        (MIN_INCLUSIVE, "Real", "1"),
        (MIN_EXCLUSIVE, "Real", "1"),
        (MAX_INCLUSIVE, "Real", "1"),
        (MAX_EXCLUSIVE, "Real", "1"),
        (STRING, "String", "*"),
        (NUMBER, "Real", "*"),
    ],
);
pub(crate) const QUALIFIED: Stereotype = stereotype("Qualified", "Constraint", &[text(THROUGH)]);
pub(crate) const SUBTYPE_CONSTRAINT: Stereotype =
    stereotype("SubtypeConstraint", "Constraint", &[flag(IS_ABSTRACT)]);
pub(crate) const IMPORT: Stereotype = stereotype("Import", "Usage", &[text(KIND), text(ALIAS)]);

pub(crate) const STEREOTYPES: &[Stereotype] = &[
    APPLICATION_SCHEMA,
    SCHEMA,
    STANDARD,
    FEATURE_TYPE,
    TYPE,
    DATA_TYPE,
    UNION,
    ENUMERATION,
    CODE_LIST,
    PROPERTY,
    PARAMETER,
    VOIDABLE,
    ALGORITHM,
    ALLOWED_VALUES,
    QUALIFIED,
    SUBTYPE_CONSTRAINT,
    IMPORT,
];

/// The parts of one value of the `nested` tag.
pub(crate) const AGGREGATION: &[Tag] = &[
    text(AGGREGATION_TYPE),
    text(LOWER_BOUND),
    text(UPPER_BOUND),
    flag(IS_UNIQUE),
    flag(HAS_OPTIONAL_ELEMENTS),
    text(AGGREGATE_LABEL),
];
