//! The diagnostic codes of validation, besides those of reading a file.

tenon_base::declare_codes! {
    BAD_HEADER = "bad-header", "header", "A header entity is missing, unknown or out of order, or has wrong values.";
    HEADER_TEXT = "header-text", "header", "A string in the header is too long, or the time stamp is not ISO 8601.";
    ABSTRACT_ENTITY = "abstract-entity", "structure", "An instance is of an abstract entity, and of none of its subtypes.";
    BAD_COMBINATION = "bad-combination", "structure", "An instance is of entities that the schema does not let go together.";
    MISSING_VALUE = "missing-value", "structure", "`$` stands where a value is mandatory.";
    MISPLACED_DERIVED = "misplaced-derived", "structure", "`*` stands for an explicit attribute, or a value for a derived one.";
    WRONG_TYPE = "wrong-type", "structure", "A value or a referenced instance is not of the attribute's type.";
    UNKNOWN_VALUE = "unknown-value", "structure", "An enumeration does not have this value.";
    UNKNOWN_CODE = "unknown-code", "structure", "A code list that takes no other codes lacks one.";
    BAD_GEOMETRY = "bad-geometry", "structure", "Coordinates do not fit their dimension, or make no line or no closed ring.";
    WRONG_SIZE = "wrong-size", "structure", "An aggregate has more or fewer members than its bounds allow.";
    REPEATED_MEMBER = "repeated-member", "structure", "A set, or an aggregate of unique members, has one twice.";
    WRONG_WIDTH = "wrong-width", "structure", "A string or a binary is longer than its width, or not of its fixed width.";
    BAD_GLOBAL_ID = "bad-global-id", "structure", "A GlobalId is not a UUID in IFC's 22 digits.";
    INVERSE_COUNT = "inverse-count", "structure", "More or fewer instances refer to this one than an inverse attribute allows.";
    NOT_UNIQUE = "not-unique", "structure", "Two instances have the same values where a UNIQUE rule forbids that.";
    WHERE_RULE = "where-rule", "rule", "A WHERE rule of an entity or a type is false.";
    GLOBAL_RULE = "global-rule", "rule", "A global rule is false.";
    ERRATUM = "erratum", "rule", "A rule is false only because of a known mistake in the schema.";
    RULES_NOT_RUN = "rules-not-run", "rule", "The rules of the schema, or rules that were asked for, are not at hand or do not fit the file.";
    NO_INSTANCES = "no-instances", "structure", "The file has no instance, so it breaks no rule.";
    BAD_IDS = "bad-ids", "ids", "A specification is malformed, or names what its versions of IFC lack.";
    IDS_REQUIREMENT = "ids-requirement", "ids", "An element does not meet a requirement of a specification.";
    IDS_MISSING = "ids-missing", "ids", "A required specification applies to no element.";
    IDS_PROHIBITED = "ids-prohibited", "ids", "A specification prohibits an element.";
    IMPLEMENTER_AGREEMENT = "implementer-agreement", "normative", "The file breaks an agreement of IFC's implementers.";
    INFORMAL_PROPOSITION = "informal-proposition", "normative", "The file breaks a rule that IFC states in prose.";
    INDUSTRY_PRACTICE = "industry-practice", "normative", "The file is legal, and goes against common practice.";
    NOT_EVALUATED = "not-evaluated", "rule", "A rule could not be evaluated, so it has neither passed nor failed.";
}
