//! Each public item of `tenon-compiler` 0.1.0, used by its signature.

use tenon_compiler::Encoding as _;
use tenon_compiler::build as _;
use tenon_compiler::diagnostic as _;
use tenon_compiler::diagnostic::Diagnostic as _;
use tenon_compiler::diagnostic::Error as _;
use tenon_compiler::diagnostic::codes as _;
use tenon_compiler::diff as _;
use tenon_compiler::limits as _;
use tenon_compiler::model as _;
use tenon_compiler::model::Model as _;

fn diagnostic(subject: &tenon_compiler::Diagnostic) {
    let tenon_compiler::Diagnostic { code, severity, message, file, place, help, notes, details, .. } =
        subject;
    let _: &&'static tenon_compiler::diagnostic::Code = code;
    let _: &tenon_compiler::diagnostic::Severity = severity;
    let _: &String = message;
    let _: &Option<String> = file;
    let _: &Option<tenon_compiler::diagnostic::Place> = place;
    let _: &Option<String> = help;
    let _: &Vec<String> = notes;
    let _: &indexmap::IndexMap<&'static str, serde_json::Value> = details;
}

fn diagnostic_to_coloured_string(receiver: &tenon_compiler::Diagnostic) -> String {
    <tenon_compiler::Diagnostic>::to_coloured_string(receiver)
}

fn diagnostic_to_line(receiver: &tenon_compiler::Diagnostic) -> String {
    <tenon_compiler::Diagnostic>::to_line(receiver)
}

fn diagnostic_new(
    severity: tenon_compiler::diagnostic::Severity,
    code: &'static tenon_compiler::diagnostic::Code,
    message: impl Into<String>,
) -> tenon_compiler::Diagnostic {
    <tenon_compiler::Diagnostic>::new(severity, code, message)
}

fn diagnostic_error(
    code: &'static tenon_compiler::diagnostic::Code,
    message: impl Into<String>,
) -> tenon_compiler::Diagnostic {
    <tenon_compiler::Diagnostic>::error(code, message)
}

fn diagnostic_warning(
    code: &'static tenon_compiler::diagnostic::Code,
    message: impl Into<String>,
) -> tenon_compiler::Diagnostic {
    <tenon_compiler::Diagnostic>::warning(code, message)
}

fn diagnostic_io(action: &str, path: &std::path::Path, error: &std::io::Error) -> tenon_compiler::Diagnostic {
    <tenon_compiler::Diagnostic>::io(action, path, error)
}

fn diagnostic_in_file(
    receiver: tenon_compiler::Diagnostic,
    file: impl Into<String>,
) -> tenon_compiler::Diagnostic {
    <tenon_compiler::Diagnostic>::in_file(receiver, file)
}

fn diagnostic_at(
    receiver: tenon_compiler::Diagnostic,
    place: tenon_compiler::diagnostic::Place,
) -> tenon_compiler::Diagnostic {
    <tenon_compiler::Diagnostic>::at(receiver, place)
}

fn diagnostic_with_help(
    receiver: tenon_compiler::Diagnostic,
    help: impl Into<String>,
) -> tenon_compiler::Diagnostic {
    <tenon_compiler::Diagnostic>::with_help(receiver, help)
}

fn diagnostic_with_detail(
    receiver: tenon_compiler::Diagnostic,
    key: &'static str,
    value: impl Into<serde_json::Value>,
) -> tenon_compiler::Diagnostic {
    <tenon_compiler::Diagnostic>::with_detail(receiver, key, value)
}

fn diagnostic_is_error(receiver: &tenon_compiler::Diagnostic) -> bool {
    <tenon_compiler::Diagnostic>::is_error(receiver)
}

fn diagnostic_traits() {
    fn implements<Subject: Send + Sync + std::fmt::Display + Clone + std::fmt::Debug + PartialEq>() {}
    implements::<tenon_compiler::Diagnostic>();
}

fn diagnostic_traits_2() {
    fn implements<Subject: From<tenon_compiler::Diagnostic>>() {}
    implements::<tenon_compiler::Error>();
}

fn error(subject: &tenon_compiler::Error) {
    let tenon_compiler::Error { .. } = subject;
}

fn error_new(diagnostics: Vec<tenon_compiler::Diagnostic>) -> tenon_compiler::Error {
    <tenon_compiler::Error>::new(diagnostics)
}

fn error_diagnostics<'r>(receiver: &'r tenon_compiler::Error) -> &'r [tenon_compiler::Diagnostic] {
    <tenon_compiler::Error>::diagnostics(receiver)
}

fn error_blames_input(receiver: &tenon_compiler::Error) -> bool {
    <tenon_compiler::Error>::blames_input(receiver)
}

fn error_traits() {
    fn implements<
        Subject: Send
            + Sync
            + Clone
            + PartialEq
            + From<Box<tenon_compiler::Diagnostic>>
            + std::fmt::Display
            + std::fmt::Debug
            + std::error::Error,
    >() {
    }
    implements::<tenon_compiler::Error>();
}

fn emitter(subject: &tenon_compiler::Emitter) {
    let tenon_compiler::Emitter { .. } = subject;
}

fn emitter_new() -> tenon_compiler::Emitter {
    <tenon_compiler::Emitter>::new()
}

fn emitter_targets(
    receiver: tenon_compiler::Emitter,
    targets: impl IntoIterator<Item = tenon_compiler::Target>,
) -> tenon_compiler::Emitter {
    <tenon_compiler::Emitter>::targets(receiver, targets)
}

fn emitter_encoding(
    receiver: tenon_compiler::Emitter,
    encoding: tenon_compiler::Encoding,
) -> tenon_compiler::Emitter {
    <tenon_compiler::Emitter>::encoding(receiver, encoding)
}

fn emitter_structure_only(receiver: tenon_compiler::Emitter, yes: bool) -> tenon_compiler::Emitter {
    <tenon_compiler::Emitter>::structure_only(receiver, yes)
}

fn emitter_express_per_package(receiver: tenon_compiler::Emitter, yes: bool) -> tenon_compiler::Emitter {
    <tenon_compiler::Emitter>::express_per_package(receiver, yes)
}

fn emitter_only(
    receiver: tenon_compiler::Emitter,
    entities: impl IntoIterator<Item = impl Into<String>>,
) -> tenon_compiler::Emitter {
    <tenon_compiler::Emitter>::only(receiver, entities)
}

fn emitter_templates(
    receiver: tenon_compiler::Emitter,
    folder: impl Into<std::path::PathBuf>,
) -> tenon_compiler::Emitter {
    <tenon_compiler::Emitter>::templates(receiver, folder)
}

fn emitter_emit(
    receiver: &tenon_compiler::Emitter,
    model: &tenon_compiler::Model,
) -> Result<tenon_compiler::Output, tenon_compiler::Error> {
    <tenon_compiler::Emitter>::emit(receiver, model)
}

fn emitter_traits() {
    fn implements<Subject: Send + Sync + Clone + std::fmt::Debug + Default>() {}
    implements::<tenon_compiler::Emitter>();
}

fn file(subject: &tenon_compiler::File) {
    let tenon_compiler::File { name, text, .. } = subject;
    let _: &String = name;
    let _: &String = text;
}

fn file_traits() {
    fn implements<Subject: Send + Sync + Clone + std::fmt::Debug + PartialEq + Eq>() {}
    implements::<tenon_compiler::File>();
}

fn target(subject: &tenon_compiler::Target) {
    match subject {
        tenon_compiler::Target::Xmi => {}
        tenon_compiler::Target::Xsd => {}
        tenon_compiler::Target::Express => {}
        tenon_compiler::Target::Rust => {}
        tenon_compiler::Target::Html => {}
        tenon_compiler::Target::Sql => {}
        _ => {}
    }
}

fn target_all() {
    let _: &[tenon_compiler::Target] = <tenon_compiler::Target>::ALL;
}

fn target_default() {
    let _: &[tenon_compiler::Target] = <tenon_compiler::Target>::DEFAULT;
}

fn target_name(receiver: tenon_compiler::Target) -> &'static str {
    <tenon_compiler::Target>::name(receiver)
}

fn target_traits() {
    fn implements<
        Subject: Send
            + Sync
            + Clone
            + Copy
            + std::fmt::Debug
            + PartialEq
            + Eq
            + PartialOrd
            + Ord
            + std::hash::Hash
            + std::fmt::Display
            + std::str::FromStr<Err = String>,
    >() {
    }
    implements::<tenon_compiler::Target>();
}

fn target_traits_2<'de>() {
    fn implements<'de, Subject: serde::Deserialize<'de>>() {}
    implements::<tenon_compiler::Target>();
}

fn loaded(subject: &tenon_compiler::Loaded) {
    let tenon_compiler::Loaded { model, warnings, program, .. } = subject;
    let _: &tenon_compiler::Model = model;
    let _: &Vec<tenon_compiler::Diagnostic> = warnings;
}

fn loaded_traits() {
    fn implements<Subject: Send + Sync + std::fmt::Debug>() {}
    implements::<tenon_compiler::Loaded>();
}

fn loader(subject: &tenon_compiler::Loader) {
    let tenon_compiler::Loader { .. } = subject;
}

fn loader_new() -> tenon_compiler::Loader {
    <tenon_compiler::Loader>::new()
}

fn loader_input(
    receiver: tenon_compiler::Loader,
    path: impl Into<std::path::PathBuf>,
) -> tenon_compiler::Loader {
    <tenon_compiler::Loader>::input(receiver, path)
}

fn loader_built_in(receiver: tenon_compiler::Loader, name: &str) -> tenon_compiler::Loader {
    <tenon_compiler::Loader>::built_in(receiver, name)
}

fn loader_text(
    receiver: tenon_compiler::Loader,
    name: impl Into<String>,
    text: impl Into<String>,
) -> tenon_compiler::Loader {
    <tenon_compiler::Loader>::text(receiver, name, text)
}

fn loader_data(
    receiver: tenon_compiler::Loader,
    folder: impl Into<std::path::PathBuf>,
) -> tenon_compiler::Loader {
    <tenon_compiler::Loader>::data(receiver, folder)
}

fn loader_load(receiver: &tenon_compiler::Loader) -> Result<tenon_compiler::Loaded, tenon_compiler::Error> {
    <tenon_compiler::Loader>::load(receiver)
}

fn loader_check(receiver: &tenon_compiler::Loader) -> Result<tenon_compiler::Loaded, tenon_compiler::Error> {
    <tenon_compiler::Loader>::check(receiver)
}

fn loader_check_syntax(receiver: &tenon_compiler::Loader) -> Result<usize, tenon_compiler::Error> {
    <tenon_compiler::Loader>::check_syntax(receiver)
}

fn loader_traits() {
    fn implements<Subject: Send + Sync + Clone + std::fmt::Debug + Default>() {}
    implements::<tenon_compiler::Loader>();
}

fn model(subject: &tenon_compiler::Model) {
    let tenon_compiler::Model { .. } = subject;
}

fn model_needs(
    receiver: &tenon_compiler::Model,
    declaration: tenon_compiler::model::Declaration,
) -> Vec<tenon_compiler::model::Declaration> {
    <tenon_compiler::Model>::needs(receiver, declaration)
}

fn model_uses<'r>(
    receiver: &'r tenon_compiler::Model,
    declaration: tenon_compiler::model::Declaration,
) -> &'r [tenon_compiler::model::Declaration] {
    <tenon_compiler::Model>::uses(receiver, declaration)
}

fn model_code<'r>(
    receiver: &'r tenon_compiler::Model,
    declaration: tenon_compiler::model::Declaration,
) -> impl Iterator<Item = &'r str> {
    <tenon_compiler::Model>::code(receiver, declaration)
}

fn model_declarations(
    receiver: &tenon_compiler::Model,
    package: tenon_compiler::model::PackageId,
) -> impl Iterator<Item = tenon_compiler::model::Declaration> {
    <tenon_compiler::Model>::declarations(receiver, package)
}

fn model_dependencies(
    receiver: &tenon_compiler::Model,
    package: tenon_compiler::model::PackageId,
) -> Vec<tenon_compiler::model::PackageId> {
    <tenon_compiler::Model>::dependencies(receiver, package)
}

fn model_lineage(
    receiver: &tenon_compiler::Model,
    classifier: tenon_compiler::model::ClassifierId,
) -> Vec<tenon_compiler::model::ClassifierId> {
    <tenon_compiler::Model>::lineage(receiver, classifier)
}

fn model_specializations<'r>(
    receiver: &'r tenon_compiler::Model,
    classifier: tenon_compiler::model::ClassifierId,
) -> &'r [tenon_compiler::model::ClassifierId] {
    <tenon_compiler::Model>::specializations(receiver, classifier)
}

fn model_family(
    receiver: &tenon_compiler::Model,
    classifier: tenon_compiler::model::ClassifierId,
) -> Vec<tenon_compiler::model::ClassifierId> {
    <tenon_compiler::Model>::family(receiver, classifier)
}

fn model_underlying(
    receiver: &tenon_compiler::Model,
    classifier: tenon_compiler::model::ClassifierId,
) -> tenon_compiler::model::ClassifierId {
    <tenon_compiler::Model>::underlying(receiver, classifier)
}

fn model_property_named(
    receiver: &tenon_compiler::Model,
    entity: tenon_compiler::model::ClassifierId,
    name: &str,
) -> Option<tenon_compiler::model::PropertyId> {
    <tenon_compiler::Model>::property_named(receiver, entity, name)
}

fn model_all_properties(
    receiver: &tenon_compiler::Model,
    entity: tenon_compiler::model::ClassifierId,
) -> impl Iterator<Item = tenon_compiler::model::PropertyId> {
    <tenon_compiler::Model>::all_properties(receiver, entity)
}

fn model_stored_properties(
    receiver: &tenon_compiler::Model,
    entity: tenon_compiler::model::ClassifierId,
) -> impl Iterator<Item = tenon_compiler::model::PropertyId> {
    <tenon_compiler::Model>::stored_properties(receiver, entity)
}

fn model_original(
    receiver: &tenon_compiler::Model,
    property: tenon_compiler::model::PropertyId,
) -> tenon_compiler::model::PropertyId {
    <tenon_compiler::Model>::original(receiver, property)
}

fn model_redeclared_in(
    receiver: &tenon_compiler::Model,
    entity: tenon_compiler::model::ClassifierId,
    property: tenon_compiler::model::PropertyId,
) -> tenon_compiler::model::PropertyId {
    <tenon_compiler::Model>::redeclared_in(receiver, entity, property)
}

fn model_sometimes_derived(
    receiver: &tenon_compiler::Model,
) -> impl Iterator<Item = tenon_compiler::model::PropertyId> {
    <tenon_compiler::Model>::sometimes_derived(receiver)
}

fn model_is_abstract(receiver: &tenon_compiler::Model, entity: tenon_compiler::model::ClassifierId) -> bool {
    <tenon_compiler::Model>::is_abstract(receiver, entity)
}

fn model_literals<'r>(
    receiver: &'r tenon_compiler::Model,
    enumeration: tenon_compiler::model::ClassifierId,
) -> Vec<&'r tenon_compiler::model::Literal> {
    <tenon_compiler::Model>::literals(receiver, enumeration)
}

fn model_members(
    receiver: &tenon_compiler::Model,
    union: tenon_compiler::model::ClassifierId,
) -> Vec<tenon_compiler::model::PropertyId> {
    <tenon_compiler::Model>::members(receiver, union)
}

fn model_alternatives(
    receiver: &tenon_compiler::Model,
    union: tenon_compiler::model::ClassifierId,
) -> Vec<tenon_compiler::model::ClassifierId> {
    <tenon_compiler::Model>::alternatives(receiver, union)
}

fn model_iso_links<'r>(
    receiver: &'r tenon_compiler::Model,
    classifier: tenon_compiler::model::ClassifierId,
) -> impl Iterator<Item = &'r tenon_compiler::model::IsoType> {
    <tenon_compiler::Model>::iso_links(receiver, classifier)
}

fn model_to_structure_only(receiver: &tenon_compiler::Model) -> tenon_compiler::Model {
    <tenon_compiler::Model>::to_structure_only(receiver)
}

fn model_root(receiver: &tenon_compiler::Model) -> tenon_compiler::model::PackageId {
    <tenon_compiler::Model>::root(receiver)
}

fn model_name<'r>(receiver: &'r tenon_compiler::Model) -> &'r str {
    <tenon_compiler::Model>::name(receiver)
}

fn model_is_structure_only(receiver: &tenon_compiler::Model) -> bool {
    <tenon_compiler::Model>::is_structure_only(receiver)
}

fn model_is_from_uml(receiver: &tenon_compiler::Model) -> bool {
    <tenon_compiler::Model>::is_from_uml(receiver)
}

fn model_application_schema_of(
    receiver: &tenon_compiler::Model,
    package: tenon_compiler::model::PackageId,
) -> tenon_compiler::model::PackageId {
    <tenon_compiler::Model>::application_schema_of(receiver, package)
}

fn model_packages(
    receiver: &tenon_compiler::Model,
) -> impl Iterator<Item = tenon_compiler::model::PackageId> + Clone {
    <tenon_compiler::Model>::packages(receiver)
}

fn model_packages_under(
    receiver: &tenon_compiler::Model,
    top: tenon_compiler::model::PackageId,
) -> impl Iterator<Item = tenon_compiler::model::PackageId> + Clone {
    <tenon_compiler::Model>::packages_under(receiver, top)
}

fn model_classifiers(
    receiver: &tenon_compiler::Model,
) -> impl Iterator<Item = tenon_compiler::model::ClassifierId> {
    <tenon_compiler::Model>::classifiers(receiver)
}

fn model_operations(
    receiver: &tenon_compiler::Model,
) -> impl Iterator<Item = tenon_compiler::model::OperationId> {
    <tenon_compiler::Model>::operations(receiver)
}

fn model_find(receiver: &tenon_compiler::Model, name: &str) -> Option<tenon_compiler::model::ClassifierId> {
    <tenon_compiler::Model>::find(receiver, name)
}

fn model_express_name<'r>(
    receiver: &'r tenon_compiler::Model,
    declaration: tenon_compiler::model::Declaration,
) -> &'r str {
    <tenon_compiler::Model>::express_name(receiver, declaration)
}

fn model_package_of(
    receiver: &tenon_compiler::Model,
    declaration: tenon_compiler::model::Declaration,
) -> tenon_compiler::model::PackageId {
    <tenon_compiler::Model>::package_of(receiver, declaration)
}

fn model_traits() {
    fn implements<
        Subject: Send
            + Sync
            + Clone
            + std::fmt::Debug
            + std::ops::Index<tenon_compiler::model::PackageId, Output = tenon_compiler::model::Package>
            + std::ops::Index<tenon_compiler::model::ClassifierId, Output = tenon_compiler::model::Classifier>
            + std::ops::Index<tenon_compiler::model::PropertyId, Output = tenon_compiler::model::Property>
            + std::ops::Index<tenon_compiler::model::OperationId, Output = tenon_compiler::model::Operation>
            + std::ops::Index<tenon_compiler::model::IsoTypeId, Output = tenon_compiler::model::IsoType>,
    >() {
    }
    implements::<tenon_compiler::Model>();
}

fn output(subject: &tenon_compiler::Output) {
    let tenon_compiler::Output { .. } = subject;
}

fn output_files<'r>(
    receiver: &'r tenon_compiler::Output,
    target: tenon_compiler::Target,
) -> &'r [tenon_compiler::File] {
    <tenon_compiler::Output>::files(receiver, target)
}

fn output_warnings<'r>(receiver: &'r tenon_compiler::Output) -> &'r [tenon_compiler::Diagnostic] {
    <tenon_compiler::Output>::warnings(receiver)
}

fn output_write(
    receiver: &tenon_compiler::Output,
    folder: impl AsRef<std::path::Path>,
) -> Result<Vec<tenon_compiler::Written>, tenon_compiler::Error> {
    <tenon_compiler::Output>::write(receiver, folder)
}

fn output_drift(
    receiver: &tenon_compiler::Output,
    folder: impl AsRef<std::path::Path>,
    command: &str,
) -> Result<Vec<tenon_compiler::Diagnostic>, tenon_compiler::Error> {
    <tenon_compiler::Output>::drift(receiver, folder, command)
}

fn output_traits() {
    fn implements<Subject: Send + Sync + Clone + std::fmt::Debug>() {}
    implements::<tenon_compiler::Output>();
}

fn written(subject: &tenon_compiler::Written) {
    let tenon_compiler::Written { target, entry, files, changed, removed, .. } = subject;
    let _: &tenon_compiler::Target = target;
    let _: &std::path::PathBuf = entry;
    let _: &usize = files;
    let _: &usize = changed;
    let _: &usize = removed;
}

fn written_traits() {
    fn implements<Subject: Send + Sync + Clone + std::fmt::Debug>() {}
    implements::<tenon_compiler::Written>();
}

fn project(subject: &tenon_compiler::Project) {
    let tenon_compiler::Project { .. } = subject;
}

fn project_file_name() {
    let _: &str = <tenon_compiler::Project>::FILE_NAME;
}

fn project_open(path: impl AsRef<std::path::Path>) -> Result<tenon_compiler::Project, tenon_compiler::Error> {
    <tenon_compiler::Project>::open(path)
}

fn project_find() -> Result<Option<tenon_compiler::Project>, tenon_compiler::Error> {
    <tenon_compiler::Project>::find()
}

fn project_validate(receiver: &tenon_compiler::Project) -> tenon_compiler::ValidateSettings {
    <tenon_compiler::Project>::validate(receiver)
}

fn project_compile(
    receiver: &tenon_compiler::Project,
) -> Result<Vec<(std::path::PathBuf, tenon_compiler::Output)>, tenon_compiler::Error> {
    <tenon_compiler::Project>::compile(receiver)
}

fn project_traits() {
    fn implements<Subject: Send + Sync + std::fmt::Debug>() {}
    implements::<tenon_compiler::Project>();
}

fn project_traits_2<'de>() {
    fn implements<'de, Subject: serde::Deserialize<'de>>() {}
    implements::<tenon_compiler::Project>();
}

fn validate_settings(subject: &tenon_compiler::ValidateSettings) {
    let tenon_compiler::ValidateSettings { schemas, strict, allow, deny, .. } = subject;
    let _: &Option<std::path::PathBuf> = schemas;
    let _: &bool = strict;
    let _: &Vec<String> = allow;
    let _: &Vec<String> = deny;
}

fn validate_settings_traits() {
    fn implements<Subject: Send + Sync + Clone + std::fmt::Debug + Default>() {}
    implements::<tenon_compiler::ValidateSettings>();
}

fn validate_settings_traits_2<'de>()
where
    tenon_compiler::ValidateSettings: Default,
{
    fn implements<'de, Subject: serde::Deserialize<'de>>()
    where
        tenon_compiler::ValidateSettings: Default,
    {
    }
    implements::<tenon_compiler::ValidateSettings>();
}

fn compile(model: impl Into<std::path::PathBuf>) -> Result<(), tenon_compiler::Error> {
    tenon_compiler::build::compile(model)
}

fn config(subject: &tenon_compiler::build::Config) {
    let tenon_compiler::build::Config { .. } = subject;
}

fn config_new() -> tenon_compiler::build::Config {
    <tenon_compiler::build::Config>::new()
}

fn config_only(
    receiver: tenon_compiler::build::Config,
    entities: impl IntoIterator<Item = impl Into<String>>,
) -> tenon_compiler::build::Config {
    <tenon_compiler::build::Config>::only(receiver, entities)
}

fn config_templates(
    receiver: tenon_compiler::build::Config,
    folder: impl Into<std::path::PathBuf>,
) -> tenon_compiler::build::Config {
    <tenon_compiler::build::Config>::templates(receiver, folder)
}

fn config_data(
    receiver: tenon_compiler::build::Config,
    folder: impl Into<std::path::PathBuf>,
) -> tenon_compiler::build::Config {
    <tenon_compiler::build::Config>::data(receiver, folder)
}

fn config_out_dir(
    receiver: tenon_compiler::build::Config,
    folder: impl Into<std::path::PathBuf>,
) -> tenon_compiler::build::Config {
    <tenon_compiler::build::Config>::out_dir(receiver, folder)
}

fn config_compile(
    receiver: &tenon_compiler::build::Config,
    inputs: impl IntoIterator<Item = impl Into<std::path::PathBuf>>,
) -> Result<(), tenon_compiler::Error> {
    <tenon_compiler::build::Config>::compile(receiver, inputs)
}

fn config_traits() {
    fn implements<Subject: Send + Sync + Clone + std::fmt::Debug + Default>() {}
    implements::<tenon_compiler::build::Config>();
}

fn to_json(
    findings: &[tenon_compiler::Diagnostic],
    summary: serde_json::Map<String, serde_json::Value>,
) -> String {
    tenon_compiler::diagnostic::to_json(findings, summary)
}

fn to_sarif(
    findings: &[tenon_compiler::Diagnostic],
    summary: serde_json::Map<String, serde_json::Value>,
) -> String {
    tenon_compiler::diagnostic::to_sarif(findings, summary)
}

fn code(subject: &tenon_compiler::diagnostic::Code) {
    let tenon_compiler::diagnostic::Code { name, category, summary } = subject;
    let _: &&'static str = name;
    let _: &&'static str = category;
    let _: &&'static str = summary;
}

fn code_traits() {
    fn implements<Subject: Send + Sync + std::fmt::Debug + PartialEq + Eq>() {}
    implements::<tenon_compiler::diagnostic::Code>();
}

fn severity(subject: &tenon_compiler::diagnostic::Severity) {
    match subject {
        tenon_compiler::diagnostic::Severity::Error => {}
        tenon_compiler::diagnostic::Severity::Warning => {}
        tenon_compiler::diagnostic::Severity::Note => {}
    }
}

fn severity_traits() {
    fn implements<
        Subject: Send
            + Sync
            + Clone
            + Copy
            + std::fmt::Debug
            + PartialEq
            + Eq
            + PartialOrd
            + Ord
            + std::hash::Hash
            + serde::Serialize,
    >() {
    }
    implements::<tenon_compiler::diagnostic::Severity>();
}

fn place(subject: &tenon_compiler::diagnostic::Place) {
    let tenon_compiler::diagnostic::Place { line, column, .. } = subject;
    let _: &usize = line;
    let _: &Option<usize> = column;
}

fn place_line(line: usize) -> tenon_compiler::diagnostic::Place {
    <tenon_compiler::diagnostic::Place>::line(line)
}

fn place_traits() {
    fn implements<Subject: Send + Sync + Clone + std::fmt::Debug + PartialEq + Eq>() {}
    implements::<tenon_compiler::diagnostic::Place>();
}

fn diff(subject: &tenon_compiler::diff::Diff) {
    let tenon_compiler::diff::Diff { old, new, rules_compared, changes, .. } = subject;
    let _: &String = old;
    let _: &String = new;
    let _: &bool = rules_compared;
    let _: &Vec<tenon_compiler::diff::Change> = changes;
}

fn diff_to_text(receiver: &tenon_compiler::diff::Diff) -> String {
    <tenon_compiler::diff::Diff>::to_text(receiver)
}

fn diff_to_markdown(receiver: &tenon_compiler::diff::Diff) -> String {
    <tenon_compiler::diff::Diff>::to_markdown(receiver)
}

fn diff_to_json(receiver: &tenon_compiler::diff::Diff) -> String {
    <tenon_compiler::diff::Diff>::to_json(receiver)
}

fn diff_new(old: &tenon_compiler::Model, new: &tenon_compiler::Model) -> tenon_compiler::diff::Diff {
    <tenon_compiler::diff::Diff>::new(old, new)
}

fn diff_breaking(receiver: &tenon_compiler::diff::Diff) -> usize {
    <tenon_compiler::diff::Diff>::breaking(receiver)
}

fn diff_traits() {
    fn implements<Subject: Send + Sync + Clone + std::fmt::Debug>() {}
    implements::<tenon_compiler::diff::Diff>();
}

fn change(subject: &tenon_compiler::diff::Change) {
    let tenon_compiler::diff::Change { action, subject, name, detail, breaking, likely_renamed_to, .. } =
        subject;
    let _: &tenon_compiler::diff::Action = action;
    let _: &tenon_compiler::diff::Subject = subject;
    let _: &String = name;
    let _: &String = detail;
    let _: &bool = breaking;
    let _: &Option<String> = likely_renamed_to;
}

fn change_traits() {
    fn implements<Subject: Send + Sync + Clone + std::fmt::Debug + serde::Serialize>() {}
    implements::<tenon_compiler::diff::Change>();
}

fn action(subject: &tenon_compiler::diff::Action) {
    match subject {
        tenon_compiler::diff::Action::Added => {}
        tenon_compiler::diff::Action::Removed => {}
        tenon_compiler::diff::Action::Changed => {}
        _ => {}
    }
}

fn action_traits() {
    fn implements<
        Subject: Send + Sync + Clone + Copy + std::fmt::Debug + PartialEq + Eq + serde::Serialize,
    >() {
    }
    implements::<tenon_compiler::diff::Action>();
}

fn subject(subject: &tenon_compiler::diff::Subject) {
    match subject {
        tenon_compiler::diff::Subject::Entity => {}
        tenon_compiler::diff::Subject::Type => {}
        tenon_compiler::diff::Subject::Attribute => {}
        tenon_compiler::diff::Subject::Position => {}
        tenon_compiler::diff::Subject::Redeclaration => {}
        tenon_compiler::diff::Subject::Derived => {}
        tenon_compiler::diff::Subject::Inverse => {}
        tenon_compiler::diff::Subject::Literal => {}
        tenon_compiler::diff::Subject::Member => {}
        tenon_compiler::diff::Subject::Rule => {}
        tenon_compiler::diff::Subject::Function => {}
        _ => {}
    }
}

fn subject_traits() {
    fn implements<
        Subject: Send + Sync + Clone + Copy + std::fmt::Debug + PartialEq + Eq + serde::Serialize,
    >() {
    }
    implements::<tenon_compiler::diff::Subject>();
}

fn model_file_bytes() {
    let _: &u64 = &tenon_compiler::limits::MODEL_FILE_BYTES;
}

fn nesting() {
    let _: &usize = &tenon_compiler::limits::NESTING;
}

fn xml_nesting() {
    let _: &usize = &tenon_compiler::limits::XML_NESTING;
}

fn inheritance_depth() {
    let _: &usize = &tenon_compiler::limits::INHERITANCE_DEPTH;
}

fn classifier(subject: &tenon_compiler::model::Classifier) {
    let tenon_compiler::model::Classifier {
        name,
        express_name,
        documentation,
        package,
        kind,
        is_abstract,
        is_abstract_entity,
        supertypes,
        subtypes,
        properties,
        unique_rules,
        domain_rules,
        realizes,
        geometry,
        uses,
        code_list,
        invariants,
        tags,
        ..
    } = subject;
    let _: &String = name;
    let _: &String = express_name;
    let _: &Option<String> = documentation;
    let _: &tenon_compiler::model::PackageId = package;
    let _: &tenon_compiler::model::Kind = kind;
    let _: &bool = is_abstract;
    let _: &bool = is_abstract_entity;
    let _: &Vec<tenon_compiler::model::ClassifierId> = supertypes;
    let _: &Option<tenon_compiler::model::Subtypes> = subtypes;
    let _: &Vec<tenon_compiler::model::PropertyId> = properties;
    let _: &Vec<tenon_compiler::model::UniqueRule> = unique_rules;
    let _: &Vec<tenon_compiler::model::DomainRule> = domain_rules;
    let _: &Vec<tenon_compiler::model::IsoTypeId> = realizes;
    let _: &Option<tenon_compiler::model::IsoTypeId> = geometry;
    let _: &Vec<tenon_compiler::model::Declaration> = uses;
    let _: &Option<Vec<tenon_compiler::model::Literal>> = code_list;
    let _: &Vec<tenon_compiler::model::Invariant> = invariants;
    let _: &tenon_compiler::model::Tags = tags;
}

fn classifier_is_entity(receiver: &tenon_compiler::model::Classifier) -> bool {
    <tenon_compiler::model::Classifier>::is_entity(receiver)
}

fn classifier_has_identity(receiver: &tenon_compiler::model::Classifier) -> bool {
    <tenon_compiler::model::Classifier>::has_identity(receiver)
}

fn classifier_stereotype(receiver: &tenon_compiler::model::Classifier) -> &'static str {
    <tenon_compiler::model::Classifier>::stereotype(receiver)
}

fn classifier_own_literals<'r>(
    receiver: &'r tenon_compiler::model::Classifier,
) -> &'r [tenon_compiler::model::Literal] {
    <tenon_compiler::model::Classifier>::own_literals(receiver)
}

fn classifier_extension<'r>(
    receiver: &'r tenon_compiler::model::Classifier,
) -> Option<&'r tenon_compiler::model::Extension> {
    <tenon_compiler::model::Classifier>::extension(receiver)
}

fn classifier_generals(
    receiver: &tenon_compiler::model::Classifier,
) -> impl Iterator<Item = tenon_compiler::model::ClassifierId> {
    <tenon_compiler::model::Classifier>::generals(receiver)
}

fn classifier_traits() {
    fn implements<Subject: Send + Sync + Clone + std::fmt::Debug>() {}
    implements::<tenon_compiler::model::Classifier>();
}

fn domain_rule(subject: &tenon_compiler::model::DomainRule) {
    let tenon_compiler::model::DomainRule { label, code, facet, .. } = subject;
    let _: &Option<String> = label;
    let _: &Option<String> = code;
    let _: &Option<tenon_compiler::model::Facet> = facet;
}

fn domain_rule_traits() {
    fn implements<Subject: Send + Sync + Clone + std::fmt::Debug>() {}
    implements::<tenon_compiler::model::DomainRule>();
}

fn extension(subject: &tenon_compiler::model::Extension) {
    let tenon_compiler::model::Extension { is_extensible, is_entities_only, based_on, .. } = subject;
    let _: &bool = is_extensible;
    let _: &bool = is_entities_only;
    let _: &Option<tenon_compiler::model::ClassifierId> = based_on;
}

fn extension_traits() {
    fn implements<Subject: Send + Sync + Clone + std::fmt::Debug + Default>() {}
    implements::<tenon_compiler::model::Extension>();
}

fn facet(subject: &tenon_compiler::model::Facet) {
    match subject {
        tenon_compiler::model::Facet::Range { min, max } => {
            let _: &Option<tenon_compiler::model::Limit> = min;
            let _: &Option<tenon_compiler::model::Limit> = max;
        }
        tenon_compiler::model::Facet::Strings(field_0) => {
            let _: &Vec<String> = field_0;
        }
        tenon_compiler::model::Facet::Numbers(field_0) => {
            let _: &Vec<f64> = field_0;
        }
        _ => {}
    }
}

fn facet_traits() {
    fn implements<Subject: Send + Sync + Clone + std::fmt::Debug + PartialEq>() {}
    implements::<tenon_compiler::model::Facet>();
}

fn invariant(subject: &tenon_compiler::model::Invariant) {
    let tenon_compiler::model::Invariant { name, language, text, .. } = subject;
    let _: &String = name;
    let _: &String = language;
    let _: &String = text;
}

fn invariant_traits() {
    fn implements<Subject: Send + Sync + Clone + std::fmt::Debug>() {}
    implements::<tenon_compiler::model::Invariant>();
}

fn kind(subject: &tenon_compiler::model::Kind) {
    match subject {
        tenon_compiler::model::Kind::Feature => {}
        tenon_compiler::model::Kind::Object => {}
        tenon_compiler::model::Kind::Record => {}
        tenon_compiler::model::Kind::Choice => {}
        tenon_compiler::model::Kind::Simple(field_0) => {
            let _: &tenon_compiler::model::SimpleType = field_0;
        }
        tenon_compiler::model::Kind::Specialized(field_0) => {
            let _: &tenon_compiler::model::ClassifierId = field_0;
        }
        tenon_compiler::model::Kind::Collection(field_0) => {
            let _: &tenon_compiler::model::PropertyId = field_0;
        }
        tenon_compiler::model::Kind::Enumeration(field_0, field_1) => {
            let _: &Vec<tenon_compiler::model::Literal> = field_0;
            let _: &tenon_compiler::model::Extension = field_1;
        }
        tenon_compiler::model::Kind::Union(field_0) => {
            let _: &tenon_compiler::model::Extension = field_0;
        }
        _ => {}
    }
}

fn kind_traits() {
    fn implements<Subject: Send + Sync + Clone + std::fmt::Debug>() {}
    implements::<tenon_compiler::model::Kind>();
}

fn limit(subject: &tenon_compiler::model::Limit) {
    let tenon_compiler::model::Limit { value, is_inclusive } = subject;
    let _: &f64 = value;
    let _: &bool = is_inclusive;
}

fn limit_traits() {
    fn implements<Subject: Send + Sync + Clone + Copy + std::fmt::Debug + PartialEq>() {}
    implements::<tenon_compiler::model::Limit>();
}

fn literal(subject: &tenon_compiler::model::Literal) {
    let tenon_compiler::model::Literal { name, express_name, documentation, .. } = subject;
    let _: &String = name;
    let _: &String = express_name;
    let _: &Option<String> = documentation;
}

fn literal_traits() {
    fn implements<Subject: Send + Sync + Clone + std::fmt::Debug>() {}
    implements::<tenon_compiler::model::Literal>();
}

fn subtype_constraint(subject: &tenon_compiler::model::SubtypeConstraint) {
    let tenon_compiler::model::SubtypeConstraint { name, entity, is_abstract, total_over, subtypes, .. } =
        subject;
    let _: &String = name;
    let _: &tenon_compiler::model::ClassifierId = entity;
    let _: &bool = is_abstract;
    let _: &Vec<tenon_compiler::model::ClassifierId> = total_over;
    let _: &Option<tenon_compiler::model::Subtypes> = subtypes;
}

fn subtype_constraint_traits() {
    fn implements<Subject: Send + Sync + Clone + std::fmt::Debug>() {}
    implements::<tenon_compiler::model::SubtypeConstraint>();
}

fn subtypes(subject: &tenon_compiler::model::Subtypes) {
    match subject {
        tenon_compiler::model::Subtypes::Entity(field_0) => {
            let _: &tenon_compiler::model::ClassifierId = field_0;
        }
        tenon_compiler::model::Subtypes::OneOf(field_0) => {
            let _: &Vec<tenon_compiler::model::Subtypes> = field_0;
        }
        tenon_compiler::model::Subtypes::And(field_0) => {
            let _: &Vec<tenon_compiler::model::Subtypes> = field_0;
        }
        tenon_compiler::model::Subtypes::AndOr(field_0) => {
            let _: &Vec<tenon_compiler::model::Subtypes> = field_0;
        }
        tenon_compiler::model::Subtypes::Group(field_0) => {
            let _: &Box<tenon_compiler::model::Subtypes> = field_0;
        }
    }
}

fn subtypes_operands<'r>(
    receiver: &'r tenon_compiler::model::Subtypes,
) -> &'r [tenon_compiler::model::Subtypes] {
    <tenon_compiler::model::Subtypes>::operands(receiver)
}

fn subtypes_entities(receiver: &tenon_compiler::model::Subtypes) -> Vec<tenon_compiler::model::ClassifierId> {
    <tenon_compiler::model::Subtypes>::entities(receiver)
}

fn subtypes_traits() {
    fn implements<Subject: Send + Sync + Clone + std::fmt::Debug>() {}
    implements::<tenon_compiler::model::Subtypes>();
}

fn unique_rule(subject: &tenon_compiler::model::UniqueRule) {
    let tenon_compiler::model::UniqueRule { label, properties, .. } = subject;
    let _: &Option<String> = label;
    let _: &Vec<tenon_compiler::model::PropertyPath> = properties;
}

fn unique_rule_traits() {
    fn implements<Subject: Send + Sync + Clone + std::fmt::Debug>() {}
    implements::<tenon_compiler::model::UniqueRule>();
}

fn iso_nature(subject: &tenon_compiler::model::IsoNature) {
    match subject {
        tenon_compiler::model::IsoNature::Simple { xsd, express } => {
            let _: &String = xsd;
            let _: &tenon_compiler::model::Primitive = express;
        }
        tenon_compiler::model::IsoNature::Measure { xsd } => {
            let _: &String = xsd;
        }
        tenon_compiler::model::IsoNature::Geometry { xsd, property } => {
            let _: &String = xsd;
            let _: &String = property;
        }
        tenon_compiler::model::IsoNature::Complex(field_0) => {
            let _: &tenon_compiler::model::OutsideType = field_0;
        }
        tenon_compiler::model::IsoNature::Concept => {}
        _ => {}
    }
}

fn iso_nature_xsd<'r>(receiver: &'r tenon_compiler::model::IsoNature) -> Option<&'r str> {
    <tenon_compiler::model::IsoNature>::xsd(receiver)
}

fn iso_nature_primitive(receiver: &tenon_compiler::model::IsoNature) -> tenon_compiler::model::Primitive {
    <tenon_compiler::model::IsoNature>::primitive(receiver)
}

fn iso_nature_traits() {
    fn implements<Subject: Send + Sync + Clone + std::fmt::Debug + Default>() {}
    implements::<tenon_compiler::model::IsoNature>();
}

fn iso_nature_traits_2<'de>() {
    fn implements<'de, Subject: serde::Deserialize<'de>>() {}
    implements::<tenon_compiler::model::IsoNature>();
}

fn iso_type(subject: &tenon_compiler::model::IsoType) {
    let tenon_compiler::model::IsoType { standard, name, nature, .. } = subject;
    let _: &String = standard;
    let _: &String = name;
    let _: &tenon_compiler::model::IsoNature = nature;
}

fn iso_type_traits() {
    fn implements<Subject: Send + Sync + Clone + std::fmt::Debug>() {}
    implements::<tenon_compiler::model::IsoType>();
}

fn outside_type(subject: &tenon_compiler::model::OutsideType) {
    let tenon_compiler::model::OutsideType { xsd, base, element, hook, namespace, location, .. } = subject;
    let _: &String = xsd;
    let _: &Option<String> = base;
    let _: &Option<String> = element;
    let _: &Option<String> = hook;
    let _: &Option<String> = namespace;
    let _: &Option<String> = location;
}

fn outside_type_traits() {
    fn implements<Subject: Send + Sync + Clone + std::fmt::Debug>() {}
    implements::<tenon_compiler::model::OutsideType>();
}

fn outside_type_traits_2<'de>() {
    fn implements<'de, Subject: serde::Deserialize<'de>>() {}
    implements::<tenon_compiler::model::OutsideType>();
}

fn application_schema(subject: &tenon_compiler::model::ApplicationSchema) {
    let tenon_compiler::model::ApplicationSchema { target_namespace, xmlns, .. } = subject;
    let _: &String = target_namespace;
    let _: &String = xmlns;
}

fn application_schema_traits() {
    fn implements<Subject: Send + Sync + Clone + std::fmt::Debug>() {}
    implements::<tenon_compiler::model::ApplicationSchema>();
}

fn declaration(subject: &tenon_compiler::model::Declaration) {
    match subject {
        tenon_compiler::model::Declaration::Classifier(field_0) => {
            let _: &tenon_compiler::model::ClassifierId = field_0;
        }
        tenon_compiler::model::Declaration::Operation(field_0) => {
            let _: &tenon_compiler::model::OperationId = field_0;
        }
    }
}

fn declaration_traits() {
    fn implements<
        Subject: Send + Sync + Clone + Copy + std::fmt::Debug + PartialEq + Eq + std::hash::Hash,
    >() {
    }
    implements::<tenon_compiler::model::Declaration>();
}

fn import(subject: &tenon_compiler::model::Import) {
    let tenon_compiler::model::Import { is_use, imported, alias, .. } = subject;
    let _: &bool = is_use;
    let _: &tenon_compiler::model::Imported = imported;
    let _: &Option<String> = alias;
}

fn import_traits() {
    fn implements<Subject: Send + Sync + Clone + std::fmt::Debug>() {}
    implements::<tenon_compiler::model::Import>();
}

fn imported(subject: &tenon_compiler::model::Imported) {
    match subject {
        tenon_compiler::model::Imported::Package(field_0) => {
            let _: &tenon_compiler::model::PackageId = field_0;
        }
        tenon_compiler::model::Imported::Declaration(field_0) => {
            let _: &tenon_compiler::model::Declaration = field_0;
        }
    }
}

fn imported_traits() {
    fn implements<Subject: Send + Sync + Clone + Copy + std::fmt::Debug>() {}
    implements::<tenon_compiler::model::Imported>();
}

fn operation(subject: &tenon_compiler::model::Operation) {
    let tenon_compiler::model::Operation {
        name,
        express_name,
        documentation,
        package,
        kind,
        parameters,
        code,
        uses,
        ..
    } = subject;
    let _: &String = name;
    let _: &String = express_name;
    let _: &Option<String> = documentation;
    let _: &tenon_compiler::model::PackageId = package;
    let _: &tenon_compiler::model::OperationKind = kind;
    let _: &Vec<tenon_compiler::model::Parameter> = parameters;
    let _: &String = code;
    let _: &Vec<tenon_compiler::model::Declaration> = uses;
}

fn operation_traits() {
    fn implements<Subject: Send + Sync + Clone + std::fmt::Debug>() {}
    implements::<tenon_compiler::model::Operation>();
}

fn operation_kind(subject: &tenon_compiler::model::OperationKind) {
    match subject {
        tenon_compiler::model::OperationKind::Constant => {}
        tenon_compiler::model::OperationKind::Function => {}
        tenon_compiler::model::OperationKind::Procedure => {}
        tenon_compiler::model::OperationKind::Rule => {}
    }
}

fn operation_kind_keyword(receiver: tenon_compiler::model::OperationKind) -> &'static str {
    <tenon_compiler::model::OperationKind>::keyword(receiver)
}

fn operation_kind_traits() {
    fn implements<Subject: Send + Sync + Clone + Copy + std::fmt::Debug + PartialEq + Eq>() {}
    implements::<tenon_compiler::model::OperationKind>();
}

fn package(subject: &tenon_compiler::model::Package) {
    let tenon_compiler::model::Package {
        name,
        express_name,
        documentation,
        parent,
        application_schema,
        version,
        packages,
        classifiers,
        operations,
        subtype_constraints,
        imports,
        tags,
        ..
    } = subject;
    let _: &String = name;
    let _: &String = express_name;
    let _: &Option<String> = documentation;
    let _: &Option<tenon_compiler::model::PackageId> = parent;
    let _: &Option<tenon_compiler::model::ApplicationSchema> = application_schema;
    let _: &Option<String> = version;
    let _: &Vec<tenon_compiler::model::PackageId> = packages;
    let _: &Vec<tenon_compiler::model::ClassifierId> = classifiers;
    let _: &Vec<tenon_compiler::model::OperationId> = operations;
    let _: &Vec<tenon_compiler::model::SubtypeConstraint> = subtype_constraints;
    let _: &Vec<tenon_compiler::model::Import> = imports;
    let _: &tenon_compiler::model::Tags = tags;
}

fn package_has_declarations(receiver: &tenon_compiler::model::Package) -> bool {
    <tenon_compiler::model::Package>::has_declarations(receiver)
}

fn package_traits() {
    fn implements<Subject: Send + Sync + Clone + std::fmt::Debug + Default>() {}
    implements::<tenon_compiler::model::Package>();
}

fn parameter(subject: &tenon_compiler::model::Parameter) {
    let tenon_compiler::model::Parameter { name, is_variable, value, .. } = subject;
    let _: &Option<String> = name;
    let _: &bool = is_variable;
    let _: &tenon_compiler::model::ValueType = value;
}

fn parameter_traits() {
    fn implements<Subject: Send + Sync + Clone + std::fmt::Debug>() {}
    implements::<tenon_compiler::model::Parameter>();
}

fn property(subject: &tenon_compiler::model::Property) {
    let tenon_compiler::model::Property {
        name,
        express_name,
        documentation,
        owner,
        role,
        value,
        is_optional,
        redeclares,
        is_declared_with_previous,
        tags,
        ..
    } = subject;
    let _: &String = name;
    let _: &String = express_name;
    let _: &Option<String> = documentation;
    let _: &tenon_compiler::model::ClassifierId = owner;
    let _: &tenon_compiler::model::Role = role;
    let _: &tenon_compiler::model::ValueType = value;
    let _: &bool = is_optional;
    let _: &Option<tenon_compiler::model::Redeclaration> = redeclares;
    let _: &bool = is_declared_with_previous;
    let _: &tenon_compiler::model::Tags = tags;
}

fn property_is_stored(receiver: &tenon_compiler::model::Property) -> bool {
    <tenon_compiler::model::Property>::is_stored(receiver)
}

fn property_multiplicity(receiver: &tenon_compiler::model::Property) -> tenon_compiler::model::Multiplicity {
    <tenon_compiler::model::Property>::multiplicity(receiver)
}

fn property_traits() {
    fn implements<Subject: Send + Sync + Clone + std::fmt::Debug>() {}
    implements::<tenon_compiler::model::Property>();
}

fn property_path(subject: &tenon_compiler::model::PropertyPath) {
    let tenon_compiler::model::PropertyPath { through, property, .. } = subject;
    let _: &Option<tenon_compiler::model::ClassifierId> = through;
    let _: &tenon_compiler::model::PropertyId = property;
}

fn property_path_traits() {
    fn implements<Subject: Send + Sync + Clone + Copy + std::fmt::Debug>() {}
    implements::<tenon_compiler::model::PropertyPath>();
}

fn redeclaration(subject: &tenon_compiler::model::Redeclaration) {
    let tenon_compiler::model::Redeclaration { through, property, is_renamed, .. } = subject;
    let _: &tenon_compiler::model::ClassifierId = through;
    let _: &tenon_compiler::model::PropertyId = property;
    let _: &bool = is_renamed;
}

fn redeclaration_traits() {
    fn implements<Subject: Send + Sync + Clone + Copy + std::fmt::Debug>() {}
    implements::<tenon_compiler::model::Redeclaration>();
}

fn role(subject: &tenon_compiler::model::Role) {
    match subject {
        tenon_compiler::model::Role::Explicit => {}
        tenon_compiler::model::Role::Derived(field_0) => {
            let _: &Option<String> = field_0;
        }
        tenon_compiler::model::Role::Inverse(field_0) => {
            let _: &tenon_compiler::model::PropertyPath = field_0;
        }
    }
}

fn role_traits() {
    fn implements<Subject: Send + Sync + Clone + std::fmt::Debug>() {}
    implements::<tenon_compiler::model::Role>();
}

fn tags(subject: &tenon_compiler::model::Tags) {
    let tenon_compiler::model::Tags { .. } = subject;
}

fn tags_get<'r>(receiver: &'r tenon_compiler::model::Tags, name: &str) -> Option<&'r str> {
    <tenon_compiler::model::Tags>::get(receiver, name)
}

fn tags_is(receiver: &tenon_compiler::model::Tags, name: &str, value: &str) -> bool {
    <tenon_compiler::model::Tags>::is(receiver, name, value)
}

fn tags_iter<'r>(receiver: &'r tenon_compiler::model::Tags) -> impl Iterator<Item = (&'r str, &'r str)> {
    <tenon_compiler::model::Tags>::iter(receiver)
}

fn tags_traits() {
    fn implements<Subject: Send + Sync + Clone + std::fmt::Debug + Default + PartialEq + Eq>() {}
    implements::<tenon_compiler::model::Tags>();
}

fn tags_traits_2<'a>() {
    fn implements<'a, Subject: FromIterator<(&'a str, &'a str)>>() {}
    implements::<tenon_compiler::model::Tags>();
}

fn aggregate(subject: &tenon_compiler::model::Aggregate) {
    let tenon_compiler::model::Aggregate { kind, bounds, is_unique, has_optional_elements, label, .. } =
        subject;
    let _: &tenon_compiler::model::AggregateKind = kind;
    let _: &Option<(tenon_compiler::model::Bound, tenon_compiler::model::Bound)> = bounds;
    let _: &bool = is_unique;
    let _: &bool = has_optional_elements;
    let _: &Option<String> = label;
}

fn aggregate_size(receiver: &tenon_compiler::model::Aggregate) -> tenon_compiler::model::Multiplicity {
    <tenon_compiler::model::Aggregate>::size(receiver)
}

fn aggregate_forbids_repeats(receiver: &tenon_compiler::model::Aggregate) -> bool {
    <tenon_compiler::model::Aggregate>::forbids_repeats(receiver)
}

fn aggregate_traits() {
    fn implements<Subject: Send + Sync + Clone + std::fmt::Debug + PartialEq>() {}
    implements::<tenon_compiler::model::Aggregate>();
}

fn aggregate_kind(subject: &tenon_compiler::model::AggregateKind) {
    match subject {
        tenon_compiler::model::AggregateKind::Array => {}
        tenon_compiler::model::AggregateKind::List => {}
        tenon_compiler::model::AggregateKind::Set => {}
        tenon_compiler::model::AggregateKind::Bag => {}
        tenon_compiler::model::AggregateKind::General => {}
    }
}

fn aggregate_kind_keyword(receiver: tenon_compiler::model::AggregateKind) -> &'static str {
    <tenon_compiler::model::AggregateKind>::keyword(receiver)
}

fn aggregate_kind_is_ordered(receiver: tenon_compiler::model::AggregateKind) -> bool {
    <tenon_compiler::model::AggregateKind>::is_ordered(receiver)
}

fn aggregate_kind_traits() {
    fn implements<
        Subject: Send + Sync + Clone + Copy + std::fmt::Debug + PartialEq + Eq + std::hash::Hash,
    >() {
    }
    implements::<tenon_compiler::model::AggregateKind>();
}

fn bound(subject: &tenon_compiler::model::Bound) {
    match subject {
        tenon_compiler::model::Bound::Number(field_0) => {
            let _: &i64 = field_0;
        }
        tenon_compiler::model::Bound::Unlimited => {}
        tenon_compiler::model::Bound::Expression(field_0) => {
            let _: &String = field_0;
        }
    }
}

fn bound_number(receiver: &tenon_compiler::model::Bound) -> Option<i64> {
    <tenon_compiler::model::Bound>::number(receiver)
}

fn bound_traits() {
    fn implements<Subject: Send + Sync + Clone + std::fmt::Debug + PartialEq + std::fmt::Display>() {}
    implements::<tenon_compiler::model::Bound>();
}

fn element(subject: &tenon_compiler::model::Element) {
    match subject {
        tenon_compiler::model::Element::Classifier(field_0) => {
            let _: &tenon_compiler::model::ClassifierId = field_0;
        }
        tenon_compiler::model::Element::Simple(field_0) => {
            let _: &tenon_compiler::model::SimpleType = field_0;
        }
        tenon_compiler::model::Element::Iso(field_0) => {
            let _: &tenon_compiler::model::IsoTypeId = field_0;
        }
        tenon_compiler::model::Element::Any { is_entity, label } => {
            let _: &bool = is_entity;
            let _: &Option<String> = label;
        }
    }
}

fn element_traits() {
    fn implements<Subject: Send + Sync + Clone + std::fmt::Debug + PartialEq>() {}
    implements::<tenon_compiler::model::Element>();
}

fn multiplicity(subject: &tenon_compiler::model::Multiplicity) {
    let tenon_compiler::model::Multiplicity { lower, upper } = subject;
    let _: &u64 = lower;
    let _: &Option<u64> = upper;
}

fn multiplicity_one() {
    let _: tenon_compiler::model::Multiplicity = <tenon_compiler::model::Multiplicity>::ONE;
}

fn multiplicity_any() {
    let _: tenon_compiler::model::Multiplicity = <tenon_compiler::model::Multiplicity>::ANY;
}

fn multiplicity_allows(receiver: tenon_compiler::model::Multiplicity, count: usize) -> bool {
    <tenon_compiler::model::Multiplicity>::allows(receiver, count)
}

fn multiplicity_traits() {
    fn implements<
        Subject: Send + Sync + Clone + Copy + std::fmt::Debug + PartialEq + Eq + std::fmt::Display,
    >() {
    }
    implements::<tenon_compiler::model::Multiplicity>();
}

fn primitive(subject: &tenon_compiler::model::Primitive) {
    match subject {
        tenon_compiler::model::Primitive::Binary => {}
        tenon_compiler::model::Primitive::Boolean => {}
        tenon_compiler::model::Primitive::Integer => {}
        tenon_compiler::model::Primitive::Logical => {}
        tenon_compiler::model::Primitive::Number => {}
        tenon_compiler::model::Primitive::Real => {}
        tenon_compiler::model::Primitive::String => {}
    }
}

fn primitive_keyword(receiver: tenon_compiler::model::Primitive) -> &'static str {
    <tenon_compiler::model::Primitive>::keyword(receiver)
}

fn primitive_uml_name(receiver: tenon_compiler::model::Primitive) -> &'static str {
    <tenon_compiler::model::Primitive>::uml_name(receiver)
}

fn primitive_standard(receiver: tenon_compiler::model::Primitive) -> &'static str {
    <tenon_compiler::model::Primitive>::standard(receiver)
}

fn primitive_is_numeric(receiver: tenon_compiler::model::Primitive) -> bool {
    <tenon_compiler::model::Primitive>::is_numeric(receiver)
}

fn primitive_traits() {
    fn implements<
        Subject: Send + Sync + Clone + Copy + std::fmt::Debug + PartialEq + Eq + std::hash::Hash,
    >() {
    }
    implements::<tenon_compiler::model::Primitive>();
}

fn primitive_traits_2() {
    fn implements<Subject: From<tenon_compiler::model::Primitive>>() {}
    implements::<tenon_compiler::model::SimpleType>();
}

fn primitive_traits_3<'de>() {
    fn implements<'de, Subject: serde::Deserialize<'de>>() {}
    implements::<tenon_compiler::model::Primitive>();
}

fn simple_type(subject: &tenon_compiler::model::SimpleType) {
    let tenon_compiler::model::SimpleType { primitive, width, is_fixed, .. } = subject;
    let _: &tenon_compiler::model::Primitive = primitive;
    let _: &Option<tenon_compiler::model::Bound> = width;
    let _: &bool = is_fixed;
}

fn simple_type_traits() {
    fn implements<Subject: Send + Sync + std::fmt::Display + Clone + std::fmt::Debug + PartialEq>() {}
    implements::<tenon_compiler::model::SimpleType>();
}

fn value_type(subject: &tenon_compiler::model::ValueType) {
    let tenon_compiler::model::ValueType { aggregates, element, .. } = subject;
    let _: &Vec<tenon_compiler::model::Aggregate> = aggregates;
    let _: &tenon_compiler::model::Element = element;
}

fn value_type_classifier(
    receiver: &tenon_compiler::model::ValueType,
) -> Option<tenon_compiler::model::ClassifierId> {
    <tenon_compiler::model::ValueType>::classifier(receiver)
}

fn value_type_multiplicity(
    receiver: &tenon_compiler::model::ValueType,
) -> tenon_compiler::model::Multiplicity {
    <tenon_compiler::model::ValueType>::multiplicity(receiver)
}

fn value_type_traits() {
    fn implements<Subject: Send + Sync + Clone + std::fmt::Debug + PartialEq>() {}
    implements::<tenon_compiler::model::ValueType>();
}

fn package_id(subject: &tenon_compiler::model::PackageId) {
    let tenon_compiler::model::PackageId { .. } = subject;
}

fn package_id_index(receiver: tenon_compiler::model::PackageId) -> usize {
    <tenon_compiler::model::PackageId>::index(receiver)
}

fn package_id_traits() {
    fn implements<
        Subject: Send + Sync + Clone + Copy + std::fmt::Debug + PartialEq + Eq + std::hash::Hash,
    >() {
    }
    implements::<tenon_compiler::model::PackageId>();
}

fn classifier_id(subject: &tenon_compiler::model::ClassifierId) {
    let tenon_compiler::model::ClassifierId { .. } = subject;
}

fn classifier_id_index(receiver: tenon_compiler::model::ClassifierId) -> usize {
    <tenon_compiler::model::ClassifierId>::index(receiver)
}

fn classifier_id_traits() {
    fn implements<
        Subject: Send + Sync + Clone + Copy + std::fmt::Debug + PartialEq + Eq + std::hash::Hash,
    >() {
    }
    implements::<tenon_compiler::model::ClassifierId>();
}

fn property_id(subject: &tenon_compiler::model::PropertyId) {
    let tenon_compiler::model::PropertyId { .. } = subject;
}

fn property_id_index(receiver: tenon_compiler::model::PropertyId) -> usize {
    <tenon_compiler::model::PropertyId>::index(receiver)
}

fn property_id_traits() {
    fn implements<
        Subject: Send + Sync + Clone + Copy + std::fmt::Debug + PartialEq + Eq + std::hash::Hash,
    >() {
    }
    implements::<tenon_compiler::model::PropertyId>();
}

fn operation_id(subject: &tenon_compiler::model::OperationId) {
    let tenon_compiler::model::OperationId { .. } = subject;
}

fn operation_id_index(receiver: tenon_compiler::model::OperationId) -> usize {
    <tenon_compiler::model::OperationId>::index(receiver)
}

fn operation_id_traits() {
    fn implements<
        Subject: Send + Sync + Clone + Copy + std::fmt::Debug + PartialEq + Eq + std::hash::Hash,
    >() {
    }
    implements::<tenon_compiler::model::OperationId>();
}

fn iso_type_id(subject: &tenon_compiler::model::IsoTypeId) {
    let tenon_compiler::model::IsoTypeId { .. } = subject;
}

fn iso_type_id_index(receiver: tenon_compiler::model::IsoTypeId) -> usize {
    <tenon_compiler::model::IsoTypeId>::index(receiver)
}

fn iso_type_id_traits() {
    fn implements<
        Subject: Send + Sync + Clone + Copy + std::fmt::Debug + PartialEq + Eq + std::hash::Hash,
    >() {
    }
    implements::<tenon_compiler::model::IsoTypeId>();
}

fn io() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_compiler::diagnostic::codes::IO;
}

fn usage() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_compiler::diagnostic::codes::USAGE;
}

fn settings() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_compiler::diagnostic::codes::SETTINGS;
}

fn template() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_compiler::diagnostic::codes::TEMPLATE;
}

fn encoding() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_compiler::diagnostic::codes::ENCODING;
}

fn syntax() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_compiler::diagnostic::codes::SYNTAX;
}

fn limit_2() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_compiler::diagnostic::codes::LIMIT;
}

fn unknown_name() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_compiler::diagnostic::codes::UNKNOWN_NAME;
}

fn unknown_attribute() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_compiler::diagnostic::codes::UNKNOWN_ATTRIBUTE;
}

fn unknown_name_string() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_compiler::diagnostic::codes::UNKNOWN_NAME_STRING;
}

fn duplicate_name() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_compiler::diagnostic::codes::DUPLICATE_NAME;
}

fn reserved_name() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_compiler::diagnostic::codes::RESERVED_NAME;
}

fn wrong_kind() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_compiler::diagnostic::codes::WRONG_KIND;
}

fn argument_count() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_compiler::diagnostic::codes::ARGUMENT_COUNT;
}

fn cycle() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_compiler::diagnostic::codes::CYCLE;
}

fn bad_bounds() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_compiler::diagnostic::codes::BAD_BOUNDS;
}

fn bad_value() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_compiler::diagnostic::codes::BAD_VALUE;
}

fn broken_code() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_compiler::diagnostic::codes::BROKEN_CODE;
}

fn not_read() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_compiler::diagnostic::codes::NOT_READ;
}

fn unmapped_type() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_compiler::diagnostic::codes::UNMAPPED_TYPE;
}

fn illegal_name() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_compiler::diagnostic::codes::ILLEGAL_NAME;
}

fn name_case() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_compiler::diagnostic::codes::NAME_CASE;
}

fn name_not_unique() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_compiler::diagnostic::codes::NAME_NOT_UNIQUE;
}

fn unknown_stereotype() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_compiler::diagnostic::codes::UNKNOWN_STEREOTYPE;
}

fn mixed_stereotypes() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_compiler::diagnostic::codes::MIXED_STEREOTYPES;
}

fn nested_schema() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_compiler::diagnostic::codes::NESTED_SCHEMA;
}

fn unnamed_role() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_compiler::diagnostic::codes::UNNAMED_ROLE;
}

fn no_multiplicity() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_compiler::diagnostic::codes::NO_MULTIPLICITY;
}

fn untyped_property() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_compiler::diagnostic::codes::UNTYPED_PROPERTY;
}

fn missing_tag() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_compiler::diagnostic::codes::MISSING_TAG;
}

fn package_cycle() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_compiler::diagnostic::codes::PACKAGE_CYCLE;
}

fn harmonized() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_compiler::diagnostic::codes::HARMONIZED;
}

fn no_long_form() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_compiler::diagnostic::codes::NO_LONG_FORM;
}

fn stale() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_compiler::diagnostic::codes::STALE;
}

fn missing() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_compiler::diagnostic::codes::MISSING;
}

fn left_over() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_compiler::diagnostic::codes::LEFT_OVER;
}

fn all() {
    let _: &&[&tenon_compiler::diagnostic::Code] = &tenon_compiler::diagnostic::codes::ALL;
}

fn encoding_2() -> [tenon_compiler::Encoding; 2] {
    [tenon_compiler::Encoding::Lossless, tenon_compiler::Encoding::Harmonized]
}
