//! The differences between two XSDs that their UML models do not show, such as a facet on digits.

use indexmap::IndexMap;
use rustc_hash::FxHashSet;
use tenon_model::{
    gml::{GmlMapping, schema::Schemas},
    xsd::Component,
};

use super::{Action, Change, Comparison, Impact, Subject};

/// The global definitions of an XSD, without their annotations.
#[derive(PartialEq)]
pub(super) struct Definitions {
    globals: IndexMap<Key, Component>,
    /// Each namespace that a file builds on, after the namespace of that file.
    imports: FxHashSet<(String, String)>,
}

#[derive(PartialEq, Eq, Hash)]
struct Key {
    namespace: String,
    tag: String,
    name: String,
}

impl Definitions {
    /// Gives None for a model that has no XSD.
    pub fn of(mapping: &GmlMapping) -> Option<Self> {
        let schemas = Schemas::new(mapping).ok()?;
        let mut definitions = Self { globals: IndexMap::new(), imports: FxHashSet::default() };
        for (schema, document) in schemas.documents() {
            let content = schemas.content(schema, document);
            let imported =
                content.imports.iter().map(|import| import.namespace).chain([schemas.gml_namespace()]);
            definitions
                .imports
                .extend(imported.map(|namespace| (schema.namespace.clone(), namespace.into())));
            let file = content.into_tree();
            for global in file.parts() {
                let key = Key {
                    namespace: schema.namespace.clone(),
                    tag: global.tag.clone(),
                    name: global.name().into(),
                };
                let parts = global.parts().map(|part| bare(part, &file));
                definitions.globals.insert(key, without_parts(global).holding(parts));
            }
        }
        Some(definitions)
    }
}

fn without_parts(component: &Component) -> Component {
    let mut attributes = component.attributes.clone();
    attributes.sort();
    Component { attributes, ..Component::new(&component.tag) }
}

/// Copies a component without its annotations. Each declaration states the form that it has in `file`.
fn bare(component: &Component, file: &Component) -> Component {
    let mut copy = without_parts(component);
    if is_declaration(component) && component.get("name").is_some() && component.get("form").is_none() {
        copy = copy.with("form", file.get(&format!("{}FormDefault", component.tag)).unwrap_or("unqualified"));
        copy.attributes.sort();
    }
    copy.holding(component.parts().map(|part| bare(part, file)))
}

fn is_declaration(component: &Component) -> bool {
    matches!(component.tag.as_str(), "element" | "attribute")
}

/// Copies a definition without the declarations of the named properties.
fn without(component: &Component, properties: &FxHashSet<&str>) -> Component {
    let is_named = |part: &Component| {
        let name = part.get("name").or_else(|| part.get("ref")?.rsplit(':').next());
        is_declaration(part) && name.is_some_and(|name| properties.contains(name))
    };
    let kept = component.parts().filter(|part| !is_named(part)).map(|part| without(part, properties));
    without_parts(component).holding(kept.filter(|part| part.tag != "sequence" || !part.children.is_empty()))
}

impl Comparison<'_> {
    /// Tells of each definition that differs in more than the changes so far, which must have their names in UML.
    pub(super) fn unexplained_definitions(&mut self, old: &Definitions, new: &Definitions) {
        let unexplained: Vec<_> = {
            let Some(mappings) = &self.mappings else { return };
            let explained = Explained::of(&self.changes, self, &mappings.new);
            let differs = |(key, before): &(&Key, &Component)| {
                new.globals.get(*key).is_some_and(|after| {
                    !explained.definitions.contains(key.name.as_str())
                        && without(before, &explained.properties) != without(after, &explained.properties)
                })
            };
            old.globals.iter().filter(differs).map(|(key, _)| key.name.clone()).collect()
        };
        for name in unexplained {
            let detail = "its definition in the XSD differs in what UML does not show".into();
            self.record(Action::Changed, Subject::Type, name, detail, Impact::Breaking);
        }
    }
}

/// The names of what the changes of a model account for.
struct Explained<'a> {
    definitions: FxHashSet<&'a str>,
    properties: FxHashSet<&'a str>,
}

impl<'a> Explained<'a> {
    fn of(changes: &'a [Change], comparison: &'a Comparison, mapping: &'a GmlMapping) -> Self {
        let mut classes = FxHashSet::default();
        let mut properties = FxHashSet::default();
        for change in changes {
            match (change.name.split_once('.'), change.subject) {
                (Some((class, _)), Subject::Literal | Subject::Rule) => classes.insert(class),
                (Some((_, property)), _) => properties.insert(property),
                (None, _) => classes.insert(change.name.as_str()),
            };
        }
        let model = comparison.new;
        let mut definitions = FxHashSet::default();
        for id in model.classifiers() {
            // The rules make all of the definitions of a class that was modelled in UML.
            if classes.contains(model[id].name.as_str()) || !model.is_as_read(model[id].package) {
                let names = mapping.names(id);
                let all = [&names.element, &names.content_type, &names.property_type].into_iter();
                definitions.extend(all.chain(&names.code_parts).map(String::as_str));
            }
            for property in model[id].properties.iter().map(|&property| &model[property]) {
                // An anonymous type stands within the declaration of its property.
                if property
                    .value
                    .classifier()
                    .is_some_and(|of_type| classes.contains(model[of_type].name.as_str()))
                {
                    properties.insert(&property.name);
                }
            }
        }
        Self { definitions, properties }
    }
}
