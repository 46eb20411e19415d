//! Each public item of `tenon-validate` 0.1.0, used by its signature.

use tenon_validate::codes as _;
use tenon_validate::limits as _;

fn report(subject: &tenon_validate::Report) {
    let tenon_validate::Report { findings, allowed, schema, instances, has_checked_rules, .. } = subject;
    let _: &Vec<tenon_compiler::Diagnostic> = findings;
    let _: &usize = allowed;
    let _: &Option<String> = schema;
    let _: &usize = instances;
    let _: &bool = has_checked_rules;
}

fn report_traits() {
    fn implements<Subject: Send + Sync + std::fmt::Debug>() {}
    implements::<tenon_validate::Report>();
}

fn validator(subject: &tenon_validate::Validator) {
    let tenon_validate::Validator { .. } = subject;
}

fn validator_new() -> tenon_validate::Validator {
    <tenon_validate::Validator>::new()
}

fn validator_schema(
    receiver: tenon_validate::Validator,
    model: tenon_compiler::Loader,
) -> tenon_validate::Validator {
    <tenon_validate::Validator>::schema(receiver, model)
}

fn validator_schemas(
    receiver: tenon_validate::Validator,
    folder: impl Into<std::path::PathBuf>,
) -> tenon_validate::Validator {
    <tenon_validate::Validator>::schemas(receiver, folder)
}

fn validator_strict(receiver: tenon_validate::Validator, yes: bool) -> tenon_validate::Validator {
    <tenon_validate::Validator>::strict(receiver, yes)
}

fn validator_allow(
    receiver: tenon_validate::Validator,
    name: impl Into<String>,
) -> tenon_validate::Validator {
    <tenon_validate::Validator>::allow(receiver, name)
}

fn validator_deny(receiver: tenon_validate::Validator, name: impl Into<String>) -> tenon_validate::Validator {
    <tenon_validate::Validator>::deny(receiver, name)
}

fn validator_validate(
    receiver: &tenon_validate::Validator,
    path: &std::path::Path,
) -> Result<tenon_validate::Report, tenon_compiler::Error> {
    <tenon_validate::Validator>::validate(receiver, path)
}

fn validator_traits() {
    fn implements<Subject: Send + Sync + Default>() {}
    implements::<tenon_validate::Validator>();
}

fn bad_header() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_validate::codes::BAD_HEADER;
}

fn header_text() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_validate::codes::HEADER_TEXT;
}

fn abstract_entity() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_validate::codes::ABSTRACT_ENTITY;
}

fn bad_combination() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_validate::codes::BAD_COMBINATION;
}

fn missing_value() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_validate::codes::MISSING_VALUE;
}

fn misplaced_derived() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_validate::codes::MISPLACED_DERIVED;
}

fn wrong_type() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_validate::codes::WRONG_TYPE;
}

fn unknown_value() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_validate::codes::UNKNOWN_VALUE;
}

fn wrong_size() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_validate::codes::WRONG_SIZE;
}

fn repeated_member() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_validate::codes::REPEATED_MEMBER;
}

fn wrong_width() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_validate::codes::WRONG_WIDTH;
}

fn bad_global_id() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_validate::codes::BAD_GLOBAL_ID;
}

fn inverse_count() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_validate::codes::INVERSE_COUNT;
}

fn not_unique() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_validate::codes::NOT_UNIQUE;
}

fn where_rule() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_validate::codes::WHERE_RULE;
}

fn global_rule() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_validate::codes::GLOBAL_RULE;
}

fn erratum() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_validate::codes::ERRATUM;
}

fn not_evaluated() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_validate::codes::NOT_EVALUATED;
}

fn all() {
    let _: &&[&tenon_compiler::diagnostic::Code] = &tenon_validate::codes::ALL;
}

fn steps() {
    let _: &u64 = &tenon_validate::limits::STEPS;
}

fn steps_per_instance() {
    let _: &u64 = &tenon_validate::limits::STEPS_PER_INSTANCE;
}

fn steps_after_exhaustion() {
    let _: &u64 = &tenon_validate::limits::STEPS_AFTER_EXHAUSTION;
}

fn depth() {
    let _: &usize = &tenon_validate::limits::DEPTH;
}
