//! The diagnostic codes of the compiler, of which the runtime uses the general ones too.

/// Declares diagnostic codes as constants, and lists them in `ALL`.
#[macro_export]
macro_rules! declare_codes {
    ($($constant:ident = $name:literal, $category:literal, $summary:literal;)*) => {
        $(
            #[doc = $summary]
            pub const $constant: $crate::diagnostic::Code =
                $crate::diagnostic::Code { name: $name, category: $category, summary: $summary };
        )*
        /// Every code of this module.
        pub const ALL: &[&$crate::diagnostic::Code] = &[$(&$constant),*];
    };
}

declare_codes! {
    IO = "io", "usage", "A file cannot be read or written.";
    NOT_OURS = "not-ours", "usage", "An output would replace an input, a read-only file, or a file that Tenon did not write.";
    USAGE = "usage", "usage", "The inputs or options do not make sense together.";
    SETTINGS = "settings", "usage", "A settings or data file has a mistake.";
    TEMPLATE = "template", "usage", "A template has a mistake.";
    MISSING_SCHEMA = "missing-schema", "usage", "An XSD that is imported, included or named is not at hand.";
    BAD_DOWNLOAD = "bad-download", "model", "What an address gives is not the schema that was asked for.";
    ENCODING = "encoding", "syntax", "The file is not text in a known encoding.";
    SYNTAX = "syntax", "syntax", "The text does not follow the grammar of its format.";
    LIMIT = "limit", "syntax", "The input is larger or nested more deeply than Tenon allows.";
    UNKNOWN_NAME = "unknown-name", "names", "A name or id refers to nothing that is visible there.";
    UNKNOWN_ATTRIBUTE = "unknown-attribute", "names", "An expression asks for an attribute that its value cannot have.";
    UNKNOWN_NAME_STRING = "unknown-name-string", "names", "A string that is compared with the name of a type or a role names none.";
    DUPLICATE_NAME = "duplicate-name", "names", "Two things in one scope have the same name or id.";
    RESERVED_NAME = "reserved-name", "names", "A declaration has the name of a built-in function or procedure.";
    WRONG_KIND = "wrong-kind", "names", "A name refers to the wrong kind of thing, such as a type where an entity belongs.";
    ARGUMENT_COUNT = "argument-count", "names", "A call has too many or too few arguments.";
    TYPE_MISMATCH = "type-mismatch", "types", "A value can never be of the type that its place needs.";
    MISSING_RETURN = "missing-return", "types", "A function can end without a value.";
    CYCLIC_VALUE = "cyclic-value", "types", "A constant or a derived attribute needs its own value.";
    BAD_LABEL = "bad-label", "types", "A generic type's label is that of no parameter.";
    BAD_REDECLARATION = "bad-redeclaration", "types", "A redeclared attribute allows what the inherited one does not.";
    BAD_INVERSE = "bad-inverse", "types", "The role of an inverse attribute cannot refer to its entity.";
    AMBIGUOUS_NAME = "ambiguous-name", "types", "A UNIQUE rule names an attribute that two supertypes have.";
    BAD_OCL = "bad-ocl", "types", "An invariant in OCL names what the model lacks, or has a value of the wrong type.";
    NOT_OCL = "not-ocl", "model", "A constraint is prose, or beyond the OCL that Tenon reads, and is not run.";
    CYCLE = "cycle", "model", "A type or entity is defined in terms of itself.";
    BAD_BOUNDS = "bad-bounds", "model", "Bounds or a multiplicity allow no value.";
    BAD_VALUE = "bad-value", "model", "A tagged value or an attribute in XMI is missing or malformed.";
    BROKEN_CODE = "broken-code", "model", "A rule or function in XMI does not parse, or names what the model no longer has.";
    NOT_READ = "not-read", "model", "Part of the input is left out of the model, or its meaning is guessed.";
    UNMAPPED_TYPE = "unmapped-type", "model", "A type from outside the model has no entry in the data files.";
    ILLEGAL_NAME = "illegal-name", "conformance", "A name has a space or another character that XML names cannot have.";
    NAME_CASE = "name-case", "conformance", "A class does not start in upper case, or a property in lower case.";
    NAME_NOT_UNIQUE = "name-not-unique", "conformance", "Two classes of one application schema, or two properties of one class, have one name.";
    UNKNOWN_STEREOTYPE = "unknown-stereotype", "conformance", "A class has a stereotype that the standards do not define.";
    MIXED_STEREOTYPES = "mixed-stereotypes", "conformance", "A class with identity inherits from a data type, or the other way round.";
    NESTED_SCHEMA = "nested-schema", "conformance", "An application schema lies within another.";
    UNNAMED_ROLE = "unnamed-role", "conformance", "A navigable association end has no role name.";
    NO_MULTIPLICITY = "no-multiplicity", "conformance", "A navigable association end states no multiplicity.";
    UNTYPED_PROPERTY = "untyped-property", "conformance", "A property has no type.";
    MISSING_TAG = "missing-tag", "conformance", "An application schema lacks `targetNamespace` or `xmlns`.";
    PACKAGE_CYCLE = "package-cycle", "conformance", "Packages depend on one another.";
    HARMONIZED = "harmonized", "output", "How many properties took an ISO type in the harmonized encoding.";
    NO_LONG_FORM = "no-long-form", "output", "The schemas cannot be joined into one, so they stay apart.";
    NOT_WRITTEN = "not-written", "output", "Part of the model is beyond a limit of the target and is left out.";
    LOSSES = "losses", "output", "Input was lost that the output could hold, and that is not allowed.";
    STALE = "stale", "output", "A generated file differs from what the model gives.";
    MISSING = "missing", "output", "A generated file is not there.";
    LEFT_OVER = "left-over", "output", "A file among the generated ones is not generated any more.";
}
