//! The definitions that the rules make, as trees like those that are read from an XSD.

use super::components::{AppInfo, Child, Class, Definition, Leaf, Level, PropertyType, Schema, SimpleType};
use crate::xsd::Component;

/// The pattern that ISO 19136 gives a code which its list lacks.
const OTHER_CODE: &str = r"other: \w{2,}";

type Attributes = [(&'static str, String)];

impl Schema<'_> {
    /// Gives the `schema` element, with the definitions and no imports.
    pub fn into_tree(self) -> Component {
        let definitions =
            self.definitions.into_iter().flat_map(|definition| definition.into_trees(self.prefix));
        let schema = Component { attributes: self.defaults, ..Component::new("schema") };
        schema.with("targetNamespace", self.target_namespace).holding(definitions)
    }
}

impl Definition<'_> {
    pub(super) fn into_trees(self, prefix: &str) -> Vec<Component> {
        match self {
            Self::Simple { name, documentation, appinfo, content } => {
                vec![annotated(simple_type(&content).with("name", name), documentation, &appinfo)]
            }
            Self::List { name, documentation, appinfo, item_type, facets } => {
                vec![annotated(list(&item_type, &facets).with("name", name), documentation, &appinfo)]
            }
            Self::CodeList { name, documentation, appinfo, parts: [listed, other], codes } => {
                let union = Component::new("union")
                    .with("memberTypes", format!("{prefix}:{listed} {prefix}:{other}"));
                let others = restriction("string", &[("pattern", OTHER_CODE.into())]);
                vec![
                    annotated(named("simpleType", name).holding([union]), documentation, &appinfo),
                    simple_type(&codes).with("name", listed),
                    named("simpleType", other).holding([others]),
                ]
            }
            Self::Class(class) => class_trees(&class, prefix),
            Self::PropertyType { name, holds } => vec![property_type(&holds).with("name", name)],
            Self::Group { group, documentation, compositor, children } => {
                let content = Component::new(compositor).holding(children.iter().map(Child::to_tree));
                vec![annotated(named("group", &group).holding([content]), documentation, &[])]
            }
            Self::Leaf { leaf } => vec![leaf.to_tree()],
            Self::Hooks { hook, children } => {
                children.iter().map(|child| child.to_tree().with("substitutionGroup", &hook)).collect()
            }
            Self::AsRead { components } => components,
        }
    }
}

impl Leaf {
    fn to_tree(&self) -> Component {
        stating(self.tag, &self.attributes)
    }
}

impl Child<'_> {
    pub(super) fn to_tree(&self) -> Component {
        let declaration = match &self.leaf {
            Some(leaf) => leaf.to_tree(),
            None => annotated(self.declaration(&self.levels), self.documentation, &self.appinfo),
        };
        if self.is_all_or_none {
            Component::new("sequence").with("minOccurs", "0").holding([declaration])
        } else {
            declaration
        }
    }

    /// Gives the first of `levels`, with the others nested in it.
    fn declaration(&self, levels: &[Level]) -> Component {
        let mut declaration = named(if self.is_attribute { "attribute" } else { "element" }, levels[0].name);
        if levels.len() > 1 {
            let content = Component::new("sequence").holding([self.declaration(&levels[1..])]);
            declaration.children.push(Component::new("complexType").holding([content]));
        } else if let Some(name) = &self.type_name {
            declaration = declaration.with("type", name);
        } else {
            declaration.children.extend(self.own_type());
        }
        declaration.attributes.extend(owned(&levels[0].attributes));
        declaration
    }

    fn own_type(&self) -> Option<Component> {
        if let Some(simple) = &self.simple_type {
            return Some(simple_type(simple));
        }
        if let Some(words) = &self.list {
            return Some(list(&words.item_type, &words.facets));
        }
        let Some(derived) = &self.derivation else { return self.property_type.as_ref().map(property_type) };
        let attributes = derived.attributes.iter().map(Leaf::to_tree);
        let derivation = Component::new(derived.method).with("base", &derived.base).holding(attributes);
        Some(Component::new("complexType").holding([Component::new(derived.content).holding([derivation])]))
    }
}

fn class_trees(class: &Class, prefix: &str) -> Vec<Component> {
    let mut element =
        named("element", class.element).with("type", format!("{prefix}:{}", class.content_type));
    if let Some(head) = &class.substitution_group {
        element = element.with("substitutionGroup", head);
    }
    let compositor = if class.base.is_some() { "sequence" } else { class.compositor };
    let mut content = vec![Component::new(compositor).holding(class.children.iter().map(Child::to_tree))];
    content.extend(class.attributes.iter().map(Child::to_tree));
    let mut content_type = complex_type(class.base.as_deref(), content).with("name", class.content_type);
    if class.is_abstract {
        element = element.with("abstract", "true");
        content_type = content_type.with("abstract", "true");
    }
    let mut trees = vec![annotated(element, class.documentation, &class.appinfo), content_type];
    trees.extend(class.property_type.map(|name| property_type(&class.property).with("name", name)));
    trees
}

fn property_type(property: &PropertyType) -> Component {
    let head = |name: &String| stating("element", &property.head_occurs).with("ref", name);
    let mut content =
        vec![stating(property.compositor, &property.occurs).holding(property.heads.iter().map(head))];
    content.extend(property.attributes.iter().map(Leaf::to_tree));
    complex_type(property.base, content)
}

fn complex_type(base: Option<&str>, content: Vec<Component>) -> Component {
    let Some(base) = base else { return Component::new("complexType").holding(content) };
    let extension = Component::new("extension").with("base", base).holding(content);
    Component::new("complexType").holding([Component::new("complexContent").holding([extension])])
}

fn simple_type(simple: &SimpleType) -> Component {
    let restriction = restriction(&simple.base, &simple.facets);
    if simple.is_measure {
        Component::new("complexType").holding([Component::new("simpleContent").holding([restriction])])
    } else {
        Component::new("simpleType").holding([restriction])
    }
}

fn list(item_type: &str, limits: &Attributes) -> Component {
    let list = Component::new("simpleType").holding([Component::new("list").with("itemType", item_type)]);
    if limits.is_empty() {
        return list;
    }
    Component::new("simpleType")
        .holding([Component::new("restriction").holding([list]).holding(facets(limits))])
}

fn restriction(base: &str, stated: &Attributes) -> Component {
    Component::new("restriction").with("base", base).holding(facets(stated))
}

fn facets(stated: &Attributes) -> impl Iterator<Item = Component> {
    stated.iter().map(|(name, value)| Component::new(name).with("value", value))
}

fn annotated(mut component: Component, notes: Option<&str>, appinfo: &[AppInfo]) -> Component {
    if !appinfo.is_empty() {
        let entry = |entry: &AppInfo| Component {
            text: entry.text.clone(),
            ..stating(&entry.name, &entry.attributes)
        };
        let appinfo = Component::new("appinfo").holding(appinfo.iter().map(entry));
        component.children.insert(0, Component::new("annotation").holding([appinfo]));
    }
    if notes.is_some() {
        component.set_notes(notes);
    }
    component
}

fn named(tag: &str, name: &str) -> Component {
    Component::new(tag).with("name", name)
}

fn stating(tag: &str, attributes: &Attributes) -> Component {
    Component { attributes: owned(attributes).collect(), ..Component::new(tag) }
}

fn owned(attributes: &Attributes) -> impl Iterator<Item = (String, String)> {
    attributes.iter().map(|(name, value)| ((*name).into(), value.clone()))
}
