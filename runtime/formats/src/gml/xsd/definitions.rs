//! What schemas define, while they still refer to one another by name.

use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};
use tenon_base::xml::{Name, XML, XS};
use tenon_model::{Multiplicity, xsd::Component};

use super::{Blocked, Preset, Wildcard, simple::Facets};
use crate::gml::names::GML_3_1;

/// The global definitions of all files.
#[derive(Default)]
pub(super) struct Definitions {
    /// The namespaces of the files.
    pub namespaces: FxHashSet<String>,
    pub elements: Vec<ElementDefinition>,
    pub types: IndexMap<Name, TypeDefinition>,
    pub attributes: FxHashMap<Name, AttributeDefinition>,
    pub groups: FxHashMap<Name, Vec<Part>>,
    pub attribute_groups: FxHashMap<Name, Vec<Part>>,
}

pub(super) struct ElementDefinition {
    pub name: Name,
    /// Without one, it has the type of its head, or else `anyType`.
    pub of_type: Option<TypeSource>,
    /// The element that it can stand for.
    pub head: Option<Name>,
    pub is_abstract: bool,
    pub is_nillable: bool,
    pub preset: Option<Preset>,
    pub blocked: Blocked,
}

pub(super) struct AttributeDefinition {
    pub name: Name,
    /// A reference to a global attribute has none.
    pub of_type: Option<TypeSource>,
    pub is_required: bool,
    pub is_prohibited: bool,
    pub preset: Option<Preset>,
}

pub(super) enum TypeSource {
    Named(Name),
    Anonymous(Box<TypeDefinition>),
}

pub(super) struct TypeDefinition {
    pub origin: Origin,
    pub parts: Vec<Part>,
    pub is_abstract: bool,
    pub is_mixed: bool,
    pub blocked: Blocked,
}

/// What a type is made of, besides its own parts.
pub(super) enum Origin {
    Nothing,
    Extension(TypeSource),
    Restriction {
        base: TypeSource,
        /// A complex type may give its text a narrower type than that of its base.
        text: Option<TypeSource>,
        facets: Facets,
    },
    List(TypeSource),
    Union(Vec<TypeSource>),
}

/// A part of a complex type or of a group.
pub(super) enum Part {
    Particle(Shape, Multiplicity),
    Attribute(AttributeDefinition),
    AttributeGroup(Name),
    AnyAttribute(Wildcard),
}

/// What a particle matches.
pub(super) enum Shape {
    Local(ElementDefinition),
    Global(Name),
    Any(Wildcard),
    Group(Name),
    Sequence(Vec<Part>),
    Choice(Vec<Part>),
    All(Vec<Part>),
}

impl Definitions {
    /// Adds the definitions within a `schema` element. `prefixes` has the namespace of each prefix there.
    pub fn add(&mut self, schema: &Component, prefixes: &[(&str, &str)]) {
        let file = File { schema, target: schema.get("targetNamespace").unwrap_or_default(), prefixes };
        self.namespaces.insert(file.target.into());
        for global in schema.parts() {
            let name = name_in(file.target, global.name());
            match global.tag.as_str() {
                "element" => self.elements.push(file.element(global, name)),
                "attribute" => _ = self.attributes.insert(name.clone(), file.attribute(global, name)),
                "group" => _ = self.groups.insert(name, file.parts(global)),
                "attributeGroup" => _ = self.attribute_groups.insert(name, file.parts(global)),
                "simpleType" | "complexType" => _ = self.types.insert(name, file.type_definition(global)),
                // A notation bears on no element.
                _ => {}
            }
        }
    }
}

/// GML 3.1 has `_Feature` for `AbstractFeature`. No document holds these, so both versions go by the later names.
fn name_in(namespace: &str, local: &str) -> Name {
    match local.strip_prefix('_') {
        Some(stem) if namespace == GML_3_1 => Name::new(namespace, &format!("Abstract{stem}")),
        _ => Name::new(namespace, local),
    }
}

fn preset(declaration: &Component) -> Option<Preset> {
    let fixed = declaration.get("fixed").map(|value| Preset::Fixed(value.into()));
    fixed.or_else(|| declaration.get("default").and(Some(Preset::Default)))
}

/// One XSD file.
struct File<'a> {
    schema: &'a Component,
    target: &'a str,
    prefixes: &'a [(&'a str, &'a str)],
}

impl File<'_> {
    fn resolve(&self, written: &str) -> Name {
        match written.split_once(':') {
            None => Name::new(XS, written),
            Some(("xml", local)) => Name::new(XML, local),
            Some((prefix, local)) => {
                let known = self.prefixes.iter().find(|(known, _)| *known == prefix);
                name_in(known.map_or("", |&(_, namespace)| namespace), local)
            }
        }
    }

    /// Gives the name of a local declaration. `default` is the attribute of the file that says whether it has a namespace.
    fn local_name(&self, declaration: &Component, default: &str) -> Name {
        let is_qualified = declaration.get("form").or(self.schema.get(default)) == Some("qualified");
        Name::new(if is_qualified { self.target } else { "" }, declaration.name())
    }

    /// Gives the type that `attribute` names, or else the one that the component holds.
    fn type_of(&self, component: &Component, attribute: &str) -> Option<TypeSource> {
        match component.get(attribute) {
            Some(written) => Some(TypeSource::Named(self.resolve(written))),
            None => component.own_type().map(|own| self.anonymous(own)),
        }
    }

    fn simple_type_of(&self, component: &Component, attribute: &str) -> TypeSource {
        self.type_of(component, attribute).unwrap_or_else(|| TypeSource::Named(self.resolve("anySimpleType")))
    }

    fn anonymous(&self, definition: &Component) -> TypeSource {
        TypeSource::Anonymous(Box::new(self.type_definition(definition)))
    }

    fn blocked(&self, component: &Component) -> Blocked {
        Blocked::new(component.get("block").or(self.schema.get("blockDefault")).unwrap_or_default())
    }

    fn element(&self, declaration: &Component, name: Name) -> ElementDefinition {
        ElementDefinition {
            name,
            of_type: self.type_of(declaration, "type"),
            head: declaration.get("substitutionGroup").map(|head| self.resolve(head)),
            is_abstract: declaration.is_set("abstract"),
            is_nillable: declaration.is_set("nillable"),
            preset: preset(declaration),
            blocked: self.blocked(declaration),
        }
    }

    fn attribute(&self, declaration: &Component, name: Name) -> AttributeDefinition {
        AttributeDefinition {
            name,
            of_type: declaration.get("ref").is_none().then(|| self.simple_type_of(declaration, "type")),
            is_required: declaration.get("use") == Some("required"),
            is_prohibited: declaration.get("use") == Some("prohibited"),
            preset: preset(declaration),
        }
    }

    fn type_definition(&self, definition: &Component) -> TypeDefinition {
        let derivation = definition.derivation();
        let content = definition.child(&["complexContent"]).filter(|content| content.get("mixed").is_some());
        TypeDefinition {
            origin: derivation.map_or(Origin::Nothing, |derivation| self.origin(derivation)),
            parts: self.parts(derivation.unwrap_or(definition)),
            is_abstract: definition.is_set("abstract"),
            is_mixed: content.unwrap_or(definition).is_set("mixed"),
            blocked: self.blocked(definition),
        }
    }

    fn origin(&self, derivation: &Component) -> Origin {
        match derivation.tag.as_str() {
            "extension" => Origin::Extension(self.simple_type_of(derivation, "base")),
            "list" => Origin::List(self.simple_type_of(derivation, "itemType")),
            "union" => {
                let named = derivation.get("memberTypes").unwrap_or_default().split_whitespace();
                let named = named.map(|member| TypeSource::Named(self.resolve(member)));
                Origin::Union(named.chain(derivation.parts().map(|member| self.anonymous(member))).collect())
            }
            _ => {
                let facets =
                    derivation.parts().filter_map(|facet| Some((facet.tag.as_str(), facet.get("value")?)));
                Origin::Restriction {
                    base: self.simple_type_of(derivation, "base"),
                    text: derivation.get("base").and(derivation.own_type()).map(|own| self.anonymous(own)),
                    facets: Facets::new(facets),
                }
            }
        }
    }

    fn parts(&self, parent: &Component) -> Vec<Part> {
        parent.parts().filter_map(|child| self.part(child)).collect()
    }

    /// Gives None for a facet, which belongs to the origin.
    fn part(&self, component: &Component) -> Option<Part> {
        let global = component.get("ref").map(|written| self.resolve(written));
        let shape = match (component.tag.as_str(), global) {
            ("attribute", global) => {
                let name = global.unwrap_or_else(|| self.local_name(component, "attributeFormDefault"));
                return Some(Part::Attribute(self.attribute(component, name)));
            }
            ("attributeGroup", Some(group)) => return Some(Part::AttributeGroup(group)),
            ("anyAttribute", _) => return Some(Part::AnyAttribute(Wildcard::new(component, self.target))),
            ("any", _) => Shape::Any(Wildcard::new(component, self.target)),
            ("group", Some(group)) => Shape::Group(group),
            ("element", Some(element)) => Shape::Global(element),
            ("element", None) => {
                Shape::Local(self.element(component, self.local_name(component, "elementFormDefault")))
            }
            ("sequence", _) => Shape::Sequence(self.parts(component)),
            ("choice", _) => Shape::Choice(self.parts(component)),
            ("all", _) => Shape::All(self.parts(component)),
            _ => return None,
        };
        Some(Part::Particle(shape, component.times()))
    }
}
