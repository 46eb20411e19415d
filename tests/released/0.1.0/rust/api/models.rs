//! Each public item of `tenon-models` 0.1.0, used by its signature.

fn built_in(name: &str) -> Option<&'static str> {
    tenon_models::built_in(name)
}

fn built_in_names() -> impl Iterator<Item = &'static str> {
    tenon_models::built_in_names()
}

fn data_file(path: &str) -> Option<&'static str> {
    tenon_models::data_file(path)
}
