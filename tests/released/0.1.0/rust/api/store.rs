//! Each public item of `tenon-store` 0.1.0, used by its signature.

use tenon_store::codes as _;

fn import(subject: &tenon_store::Import) {
    let tenon_store::Import { replace, defer_geometry, crs, origin, .. } = subject;
    let _: &bool = replace;
    let _: &bool = defer_geometry;
    let _: &Option<tenon_geometry::Crs> = crs;
    let _: &Option<[f64; 3]> = origin;
}

fn import_traits() {
    fn implements<Subject: Send + Sync + Clone + std::fmt::Debug + Default>() {}
    implements::<tenon_store::Import>();
}

fn database(subject: &tenon_store::Database) {
    let tenon_store::Database { .. } = subject;
}

fn database_import(
    receiver: &mut tenon_store::Database,
    file: &std::path::Path,
    name: &str,
    options: &tenon_store::Import,
) -> Result<tenon_convert::Summary, tenon_compiler::Error> {
    <tenon_store::Database>::import(receiver, file, name, options)
}

fn database_refresh(
    receiver: &mut tenon_store::Database,
    name: &str,
) -> Result<tenon_convert::Summary, tenon_compiler::Error> {
    <tenon_store::Database>::refresh(receiver, name)
}

fn database_connect(url: &str) -> Result<tenon_store::Database, tenon_compiler::Error> {
    <tenon_store::Database>::connect(url)
}

fn database_init(receiver: &mut tenon_store::Database) -> Result<usize, tenon_compiler::Error> {
    <tenon_store::Database>::init(receiver)
}

fn database_models(
    receiver: &mut tenon_store::Database,
) -> Result<Vec<tenon_store::StoredModel>, tenon_compiler::Error> {
    <tenon_store::Database>::models(receiver)
}

fn database_export(
    receiver: &mut tenon_store::Database,
    name: &str,
) -> Result<tenon_convert::Opened, tenon_compiler::Error> {
    <tenon_store::Database>::export(receiver, name)
}

fn database_remove(receiver: &mut tenon_store::Database, name: &str) -> Result<(), tenon_compiler::Error> {
    <tenon_store::Database>::remove(receiver, name)
}

fn database_traits() {
    fn implements<Subject: Send + std::fmt::Debug>() {}
    implements::<tenon_store::Database>();
}

fn stored_model(subject: &tenon_store::StoredModel) {
    let tenon_store::StoredModel {
        id,
        name,
        schema,
        is_from_citygml,
        srid,
        features,
        stale_features,
        has_stale_network,
        ..
    } = subject;
    let _: &i32 = id;
    let _: &String = name;
    let _: &String = schema;
    let _: &bool = is_from_citygml;
    let _: &Option<i32> = srid;
    let _: &i64 = features;
    let _: &i64 = stale_features;
    let _: &bool = has_stale_network;
}

fn stored_model_traits() {
    fn implements<Subject: Send + Sync + Clone + std::fmt::Debug>() {}
    implements::<tenon_store::StoredModel>();
}

fn database_2() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_store::codes::DATABASE;
}

fn database_format() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_store::codes::DATABASE_FORMAT;
}

fn unknown_model() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_store::codes::UNKNOWN_MODEL;
}

fn model_exists() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_store::codes::MODEL_EXISTS;
}

fn bad_row() {
    let _: &tenon_compiler::diagnostic::Code = &tenon_store::codes::BAD_ROW;
}

fn all() {
    let _: &&[&tenon_compiler::diagnostic::Code] = &tenon_store::codes::ALL;
}
