//! Each public item of `tenon-templates` 0.1.0, used by its signature.

fn get(name: &str) -> Option<&'static str> {
    tenon_templates::get(name)
}

fn names() -> impl Iterator<Item = &'static str> {
    tenon_templates::names()
}
