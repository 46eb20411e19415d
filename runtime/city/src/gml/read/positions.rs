//! Reads the coordinates of GML, in each of their spellings.

use std::borrow::Cow;

use tenon_base::xml::{Element, Fault, Tag};
use tenon_formats::{codes, gml::spaced_coordinates};
use tenon_geometry::Point;

pub(super) fn has_positions(node: &Element) -> bool {
    matches!(node.local(), "pos" | "posList" | "coord" | "coordinates")
}

/// Where none is stated, or a faulty one, the numbers show it.
pub(super) fn dimension(node: &Tag) -> Option<usize> {
    node.attribute("srsDimension")?.parse().ok()
}

/// The text of a node, with spaces between its numbers and dots within them.
fn spaced(node: &Element) -> Cow<'_, str> {
    match node.local() {
        "coord" => Vec::from_iter(node.children.iter().map(|axis| &*axis.text)).join(" ").into(),
        "coordinates" => spaced_coordinates(&node.text, |name| node.attribute(name)).into(),
        _ => Cow::from(&node.text),
    }
}

pub(super) fn numbers(node: &Element) -> Result<Vec<f64>, Fault> {
    // Beyond this, no position is on the Earth, and products of coordinates could overflow.
    const LARGEST: f64 = 1e12;
    let number = |word: &str| match fast_float2::parse::<f64, _>(word) {
        Ok(number) if number.abs() < LARGEST => Ok(number),
        _ => Err(Fault::new(&codes::BAD_GML, node.line, format!("`{word:.40}` is no coordinate"))),
    };
    spaced(node).split_ascii_whitespace().map(number).collect()
}

/// How many numbers make a position. Files state the wrong dimension, so a list that closes only in the other has that.
fn size_of_positions(numbers: &[f64], stated: Option<usize>) -> Option<usize> {
    let (expected, other) = if stated == Some(2) { (2, 3) } else { (3, 2) };
    let is_whole = |size| numbers.len().is_multiple_of(size);
    let closes = |size| is_whole(size) && numbers.chunks(size).next() == numbers.chunks(size).last();
    // A ring in 3D that has lost its last number closes in 2D too, but then mixes its axes.
    let spread = |size| {
        let firsts = || numbers.iter().step_by(size).copied();
        firsts().fold(f64::MIN, f64::max) - firsts().fold(f64::MAX, f64::min)
    };
    let is_one_short = (numbers.len() + 1).is_multiple_of(expected) && spread(expected) < spread(other);
    if !closes(expected) && closes(other) && !is_one_short {
        return Some(other);
    }
    is_whole(expected).then_some(expected)
}

/// Gives the positions within a node of GML, each once where it comes twice in a row.
///
/// `inherited` is the `srsDimension` around the node.
pub fn positions(node: &Element, inherited: Option<usize>) -> Result<Vec<Point>, Fault> {
    let mut points = every_position(node, inherited)?;
    points.dedup();
    Ok(points)
}

/// Gives the positions as they are stated, which is how texture coordinates count them.
pub(super) fn every_position(node: &Element, inherited: Option<usize>) -> Result<Vec<Point>, Fault> {
    let mut points = Vec::new();
    for list in node.descendants().filter(|descendant| has_positions(descendant)) {
        let numbers = numbers(list)?;
        let is_one_position = matches!(list.local(), "pos" | "coord");
        let stated = if is_one_position {
            Some(numbers.len())
        } else {
            dimension(list).or(dimension(node)).or(inherited)
        };
        let Some(size) = size_of_positions(&numbers, stated) else {
            let message = format!("{} numbers make no whole positions", numbers.len());
            return Err(Fault::new(&codes::BAD_GML, list.line, message));
        };
        for position in numbers.chunks(size) {
            points.push(Point::new(position[0], position[1], position.get(2).copied().unwrap_or(0.0)));
        }
    }
    Ok(points)
}
