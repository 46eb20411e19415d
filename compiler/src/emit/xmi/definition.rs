//! The profile as one file defines it. UML tools apply only tags that the profile has, so it has all of its model.

use indexmap::IndexSet;
use serde::Serialize;

use super::view::Application;
use crate::read::uml::profile;

/// A stereotype with its tags.
#[derive(Serialize)]
pub(super) struct Definition {
    name: &'static str,
    /// The metaclass that it extends.
    base: &'static str,
    /// The name, type and upper multiplicity of each tag.
    tags: Vec<(String, &'static str, &'static str)>,
}

pub(super) fn of_stereotypes(applications: &[Application]) -> Vec<Definition> {
    let define = |stereotype: &profile::Stereotype| {
        let mut tags: Vec<_> =
            stereotype.tags.iter().map(|&(name, of_type, upper)| (name.into(), of_type, upper)).collect();
        let applied = applications.iter().filter(|application| application.stereotype == stereotype.name);
        let mut added: IndexSet<_> = applied.flat_map(Application::added_tags).collect();
        added.sort();
        tags.extend(added.into_iter().map(|name| (name.into(), "String", "1")));
        Definition { name: stereotype.name, base: stereotype.base, tags }
    };
    profile::STEREOTYPES.iter().map(define).collect()
}

/// Whether a tag can be an attribute of its own name. Eclipse UML2 wants an identifier of Java there.
pub(super) fn can_be_attribute(tag: &str) -> bool {
    tag.starts_with(|first: char| first.is_ascii_alphabetic())
        && tag.chars().all(|letter| letter.is_ascii_alphanumeric() || letter == '_')
        && !["xmlns", "base_", "extension_"].iter().any(|reserved| tag.starts_with(reserved))
        && tag != "href"
        && !profile::is_interpreted(tag)
}
