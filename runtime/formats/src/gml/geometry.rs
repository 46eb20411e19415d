//! What tells a geometry among nodes, and how its coordinates are spelled.

use tenon_base::xml::Name;
use tenon_step::{Annotations, Node, Value};

use super::names::is_gml;

/// The elements of GML that are whole geometries or boxes, besides those that start with `Multi` or `Simple`.
const KINDS: [&str; 22] = [
    "Box",
    "CompositeCurve",
    "CompositeSolid",
    "CompositeSurface",
    "Curve",
    "Envelope",
    "EnvelopeWithTimePeriod",
    "GeometricComplex",
    "LineString",
    "LinearRing",
    "OrientableCurve",
    "OrientableSurface",
    "Point",
    "Polygon",
    "PolyhedralSurface",
    "RectifiedGrid",
    "Ring",
    "Shell",
    "Solid",
    "Surface",
    "Tin",
    "TriangulatedSurface",
];

/// Gives the name in GML of the geometry that a node is, such as `Polygon`.
pub(crate) fn geometry_kind(node: Node<'_>) -> Option<&str> {
    let (namespace, local) = Name::split(node.name());
    let is_aggregate =
        (local.starts_with("Multi") || local.starts_with("Simple")) && !local.ends_with("Coverage");
    (is_gml(namespace) && (is_aggregate || KINDS.contains(&local))).then_some(local)
}

/// Whether a node is a geometry of GML or of a schema that extends one, or stands alone with coordinates.
pub(crate) fn is_spatial(node: Node) -> bool {
    let holds_instances = || {
        let mut is_found = false;
        Value::Node(node).for_each_reference(&mut |_| is_found = true);
        is_found
    };
    // A collection may name the system of its features.
    let is_foreign_geometry = || node.attributes().get(Annotations::SYSTEM).is_some() && !holds_instances();
    geometry_kind(node).is_some() || has_positions(node.name()) || is_foreign_geometry()
}

/// Whether the element of this expanded name holds coordinates with spaces between them.
pub(crate) fn has_coordinates(name: &str) -> bool {
    let (namespace, local) = Name::split(name);
    matches!(local, "pos" | "posList" | "lowerCorner" | "upperCorner") && is_gml(namespace)
}

/// Whether it holds positions in any spelling.
pub(crate) fn has_positions(name: &str) -> bool {
    let (namespace, local) = Name::split(name);
    has_coordinates(name) || (matches!(local, "coordinates" | "coord") && is_gml(namespace))
}

/// Gives the text of `gml:coordinates` with spaces between its numbers, and dots within them.
///
/// `attribute` gives the marks that the element names.
pub fn spaced_coordinates<'a>(text: &str, attribute: impl Fn(&str) -> Option<&'a str>) -> String {
    let mut text = text.to_owned();
    for (name, default, replacement) in [("cs", ",", " "), ("ts", " ", " "), ("decimal", ".", ".")] {
        let mark = attribute(name).unwrap_or(default);
        if !mark.is_empty() {
            text = text.replace(mark, replacement);
        }
    }
    text
}

/// Counts the numbers of each position in the text of `gml:coordinates`. It gives None if those counts differ.
pub(crate) fn size_of_tuples<'a>(text: &str, attribute: impl Fn(&str) -> Option<&'a str>) -> Option<usize> {
    let between_numbers = attribute("cs").filter(|mark| !mark.is_empty()).unwrap_or(",");
    let between_tuples = attribute("ts").map(str::trim).filter(|mark| !mark.is_empty());
    let tight = Vec::from_iter(text.trim().split(between_numbers).map(str::trim)).join(between_numbers);
    let tuples: Vec<_> = between_tuples
        .map_or_else(|| tight.split_ascii_whitespace().collect(), |mark| tight.split(mark).collect());
    let mut sizes = tuples.iter().map(|tuple| tuple.trim().split(between_numbers).count());
    let first = sizes.next()?;
    sizes.all(|size| size == first).then_some(first)
}

/// Gives the first system that a part of a geometry names.
pub(crate) fn first_system(node: Node<'_>) -> Option<&str> {
    node.content().iter().find_map(|part| match part {
        Value::Node(child) => child.attributes().text(Annotations::SYSTEM).or_else(|| first_system(child)),
        _ => None,
    })
}

/// Gives the system that a node names for all around it, if it is a `gml:boundedBy`.
pub(crate) fn system_of_box(node: Node<'_>) -> Option<&str> {
    let (namespace, local) = Name::split(node.name());
    if local == "boundedBy" && is_gml(namespace) { first_system(node) } else { None }
}
