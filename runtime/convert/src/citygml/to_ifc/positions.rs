//! Reads the coordinates of GML, in each of their spellings.

use std::borrow::Cow;

use tenon_geometry::Point;
use tenon_open::xml::{Fault, Node};

use crate::codes;

pub(super) fn has_positions(node: &Node) -> bool {
    matches!(&*node.name, "pos" | "posList" | "coord" | "coordinates")
}

/// Where none is stated, or a faulty one, the numbers show it.
pub(super) fn dimension(node: &Node) -> Option<usize> {
    node.attribute("srsDimension")?.parse().ok()
}

/// The text of a node, with spaces between its numbers and dots within them.
fn spaced(node: &Node) -> Cow<'_, str> {
    match &*node.name {
        "coord" => Vec::from_iter(node.children.iter().map(|axis| &*axis.text)).join(" ").into(),
        "coordinates" => {
            let mut text = node.text.clone();
            for (attribute, default, replacement) in
                [("cs", ",", " "), ("ts", " ", " "), ("decimal", ".", ".")]
            {
                let mark = node.attribute(attribute).unwrap_or(default);
                if !mark.is_empty() {
                    text = text.replace(mark, replacement);
                }
            }
            text.into()
        }
        _ => Cow::from(&node.text),
    }
}

pub(super) fn numbers(node: &Node) -> Result<Vec<f64>, Fault> {
    // Beyond this, no position is on the Earth, and products of coordinates could overflow.
    const LARGEST: f64 = 1e12;
    let number = |word: &str| match word.parse::<f64>() {
        Ok(number) if number.abs() < LARGEST => Ok(number),
        _ => Err(Fault::new(&codes::BAD_GML, node.line, format!("`{word:.40}` is no coordinate"))),
    };
    spaced(node).split_ascii_whitespace().map(number).collect()
}

/// All positions within a node. A list that closes in only one dimension has that, whatever is stated.
pub(super) fn positions(node: &Node, inherited: Option<usize>) -> Result<Vec<Point>, Fault> {
    let mut points = Vec::new();
    for list in node.descendants().filter(|descendant| has_positions(descendant)) {
        let numbers = numbers(list)?;
        let is_one_position = matches!(&*list.name, "pos" | "coord");
        let stated = if is_one_position {
            Some(numbers.len())
        } else {
            dimension(list).or(dimension(node)).or(inherited)
        };
        let mut sizes = stated
            .into_iter()
            .chain([3, 2])
            .filter(|size| matches!(size, 2 | 3) && numbers.len() % size == 0);
        let closing = sizes.find(|&size| numbers.chunks(size).next() == numbers.chunks(size).last());
        // Any other dimension would put a list that has lost a number far away.
        let expected = stated.filter(|size| matches!(size, 2 | 3)).unwrap_or(3);
        let Some(size) = closing.or((numbers.len() % expected == 0).then_some(expected)) else {
            let message = format!("{} numbers make no whole positions", numbers.len());
            return Err(Fault::new(&codes::BAD_GML, list.line, message));
        };
        for position in numbers.chunks(size) {
            points.push(Point::new(position[0], position[1], position.get(2).copied().unwrap_or(0.0)));
        }
    }
    points.dedup();
    Ok(points)
}
