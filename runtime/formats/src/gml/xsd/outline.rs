//! The definitions of GML and XLink, from the outlines beside this file. They serve where the real ones are not at hand.

use tenon_base::xml::{Element, Reader, XLINK};
use tenon_model::xsd::Component;

use super::definitions::Definitions;
use crate::gml::names::GML;

const XLINK_OUTLINE: &str = include_str!("outlines/xlink.xsd");
/// It has what the two versions of GML share.
const GML_OUTLINE: &str = include_str!("outlines/gml.xsd");
const GML_3_1_OUTLINE: &str = include_str!("outlines/gml-3.1.xsd");
const GML_3_2_OUTLINE: &str = include_str!("outlines/gml-3.2.xsd");

/// Adds XLink and the version of GML that has this namespace, unless `definitions` has them.
pub(super) fn add(gml: &str, definitions: &mut Definitions) {
    let of_version = if gml == GML { GML_3_2_OUTLINE } else { GML_3_1_OUTLINE };
    let mut outlines = vec![(XLINK, XLINK_OUTLINE), (gml, GML_OUTLINE), (gml, of_version)];
    outlines.retain(|(target, _)| !definitions.namespaces.contains(*target));
    for (target, outline) in outlines {
        let root = Reader::new(outline.as_bytes()).ok().and_then(|mut xml| xml.tree().ok());
        let schema =
            Component::new("schema").with("targetNamespace", target).with("elementFormDefault", "qualified");
        let globals = root.expect("the outlines are well-formed").children;
        definitions.add(&schema.holding(globals.iter().map(component)), &[("gml", gml), ("xlink", XLINK)]);
    }
}

fn component(element: &Element) -> Component {
    let attributes =
        element.attributes.iter().map(|stated| (stated.name.local().into(), stated.value.clone()));
    Component { attributes: attributes.collect(), ..Component::new(element.local()) }
        .holding(element.children.iter().map(component))
}
