//! The definitions of GML and XLink, from the outlines beside this file.

use tenon_base::xml::{Element, Reader, XLINK};

use super::{
    definitions::{Definitions, Origin, Part, Scope, Stated, TypeDefinition},
    simple::Facets,
};
use crate::gml::names::GML;

const XLINK_OUTLINE: &str = include_str!("outlines/xlink.xsd");
/// It has what the two versions of GML share.
const GML_OUTLINE: &str = include_str!("outlines/gml.xsd");
const GML_3_1_OUTLINE: &str = include_str!("outlines/gml-3.1.xsd");
const GML_3_2_OUTLINE: &str = include_str!("outlines/gml-3.2.xsd");

/// Adds XLink, and the version of GML that has this namespace.
pub(super) fn add(gml: &str, definitions: &mut Definitions) {
    let of_version = if gml == GML { GML_3_2_OUTLINE } else { GML_3_1_OUTLINE };
    for (target, outline) in [(XLINK, XLINK_OUTLINE), (gml, GML_OUTLINE), (gml, of_version)] {
        let schema = Reader::new(outline.as_bytes()).ok().and_then(|mut xml| xml.tree().ok());
        let scope = Scope { target, prefixes: vec![("gml", gml), ("xlink", XLINK)] };
        for global in &schema.expect("the outlines are well-formed").children {
            add_global(&scope, global, definitions);
        }
    }
}

fn add_global(scope: &Scope, global: &Element, definitions: &mut Definitions) {
    let name = scope.own(global.attribute("name").unwrap_or_default());
    match global.local() {
        "element" => definitions.elements.push(scope.element(&stated(global), own_type(scope, global))),
        "attribute" => _ = definitions.attributes.insert(name, scope.attribute(&stated(global), None)),
        "group" => _ = definitions.groups.insert(name, parts(scope, global)),
        "attributeGroup" => _ = definitions.attribute_groups.insert(name, parts(scope, global)),
        _ => _ = definitions.types.insert(name, type_definition(scope, global)),
    }
}

fn stated(element: &Element) -> Stated<'_> {
    Stated(
        element
            .attributes
            .iter()
            .map(|attribute| (attribute.name.local(), attribute.value.as_str()))
            .collect(),
    )
}

fn own_type(scope: &Scope, declaration: &Element) -> Option<TypeDefinition> {
    Some(type_definition(scope, declaration.children.first()?))
}

fn type_definition(scope: &Scope, definition: &Element) -> TypeDefinition {
    let content =
        definition.child("simpleContent").or(definition.child("complexContent")).unwrap_or(definition);
    let is_derivation =
        |child: &&Element| matches!(child.local(), "extension" | "restriction" | "list" | "union");
    let derivation = content.children.iter().find(is_derivation);
    TypeDefinition {
        origin: derivation.map_or(Origin::Nothing, |derivation| origin(scope, derivation)),
        parts: parts(scope, derivation.unwrap_or(definition)),
        is_abstract: stated(definition).is_set("abstract"),
    }
}

fn origin(scope: &Scope, derivation: &Element) -> Origin {
    let text = |attribute| derivation.attribute(attribute).unwrap_or_default();
    match derivation.local() {
        "extension" => Origin::Extension(scope.named_type(text("base"))),
        "list" => Origin::List(scope.named_type(text("itemType"))),
        "union" => Origin::Union(
            text("memberTypes").split_whitespace().map(|member| scope.named_type(member)).collect(),
        ),
        _ => {
            let facets = derivation
                .children
                .iter()
                .filter_map(|facet| Some((facet.local(), facet.attribute("value")?)));
            Origin::Restriction(scope.named_type(text("base")), Facets::new(facets))
        }
    }
}

fn parts(scope: &Scope, parent: &Element) -> Vec<Part> {
    let mut found = Vec::new();
    for child in &parent.children {
        match child.local() {
            tag @ ("sequence" | "choice") => {
                found.push(Part::compositor(tag, &stated(child), parts(scope, child)))
            }
            tag @ ("element" | "attribute" | "group" | "attributeGroup") => {
                found.push(scope.part(tag, &stated(child), own_type(scope, child)));
            }
            // A facet belongs to the origin.
            _ => {}
        }
    }
    found
}
