//! The positions in one node, in each of GML's spellings.

use tenon_base::xml::Name;
use tenon_geometry::{Crs, Point};
use tenon_step::{Node, Value, Values};

use super::geometry::{size_of_tuples, spaced_coordinates};

/// Why a geometry stays as it is.
pub(crate) type Refusal = &'static str;

pub(crate) const MALFORMED: Refusal = "its numbers make no positions of two or three coordinates";

pub(crate) struct Positions {
    /// A position of two coordinates has the height 0.
    pub points: Vec<Point>,
    pub dimension: usize,
}

impl Positions {
    /// Reads a node in the order of its own axes. `usual` is the dimension of its system.
    pub fn of(list: Node, stated: Option<usize>, usual: usize) -> Result<Self, Refusal> {
        let numbers = numbers(list).ok_or(MALFORMED)?;
        let dimension = match Name::split(list.name()).1 {
            "posList" => stated.unwrap_or_else(|| inferred_dimension(&numbers, usual)),
            "coordinates" => match list.content().get(0) {
                Some(Value::String(text)) => {
                    size_of_tuples(text, |name| list.attributes().text(name)).unwrap_or(0)
                }
                _ => 0,
            },
            _ => numbers.len(),
        };
        if numbers.is_empty() {
            return Ok(Self { points: Vec::new(), dimension: usual });
        }
        if !matches!(dimension, 2 | 3) || !numbers.len().is_multiple_of(dimension) {
            return Err(MALFORMED);
        }
        let point =
            |position: &[f64]| Point::new(position[0], position[1], position.get(2).copied().unwrap_or(0.0));
        Ok(Self { points: numbers.chunks(dimension).map(point).collect(), dimension })
    }

    /// Adds the content for a node like `list`. The points are east first, and go in the order of the axes of `crs`.
    pub fn push(&self, list: Node, crs: Crs, content: &mut Values) {
        let is_north_first = crs.is_north_first();
        let positions = self.points.iter().map(|point| {
            let all = if is_north_first { [point.y, point.x, point.z] } else { point.to_array() };
            all.into_iter().take(self.dimension)
        });
        match Name::split(list.name()) {
            (_, "coordinates") => {
                let tuples = positions
                    .map(|position| Vec::from_iter(position.map(|number| number.to_string())).join(","));
                content.push(Value::String(&Vec::from_iter(tuples).join(" ")));
            }
            (namespace, "coord") => {
                for (number, axis) in positions.flatten().zip(["X", "Y", "Z"]) {
                    let name = Name::new(namespace, axis);
                    content
                        .push_node(name.expanded(), [], |text| text.push(Value::String(&number.to_string())));
                }
            }
            _ => positions.flatten().for_each(|number| content.push(Value::Real(number))),
        }
    }
}

fn numbers(list: Node) -> Option<Vec<f64>> {
    let mut numbers = Vec::new();
    for part in list.content().iter() {
        match part {
            Value::Real(number) => numbers.push(number),
            Value::Node(axis) => numbers.extend(self::numbers(axis)?),
            Value::String(text) => {
                for word in
                    spaced_coordinates(text, |name| list.attributes().text(name)).split_ascii_whitespace()
                {
                    numbers.push(word.parse().ok().filter(|number: &f64| number.is_finite())?);
                }
            }
            _ => return None,
        }
    }
    Some(numbers)
}

/// Many files have heights in a system without any, or the reverse. Reading them by the wrong dimension mixes the axes,
/// and so spreads the positions far apart.
fn inferred_dimension(numbers: &[f64], usual: usize) -> usize {
    const TELLING_RATIO: f64 = 100.0;
    let other = if usual == 2 { 3 } else { 2 };
    let spread =
        |dimension| spread(numbers, dimension).max(spread(numbers.get(1..).unwrap_or_default(), dimension));
    let is_whole = |dimension| numbers.len().is_multiple_of(dimension);
    let is_other = is_whole(other) && (!is_whole(usual) || TELLING_RATIO * spread(other) < spread(usual));
    if is_other { other } else { usual }
}

/// Gives the range of the first coordinates.
fn spread(numbers: &[f64], dimension: usize) -> f64 {
    let firsts = || numbers.iter().step_by(dimension).copied();
    firsts().fold(f64::MIN, f64::max) - firsts().fold(f64::MAX, f64::min)
}

/// Gives how many coordinates a position has in a system.
pub(crate) fn dimension_of(crs: Crs) -> usize {
    if crs.height_datum().is_some() { 3 } else { 2 }
}

/// Whether the name of a system says that north comes first.
///
/// Only a URN or an address of OGC promises the register's order of axes. Other names have east first.
pub(crate) fn is_north_first_by_name(crs: Crs, name: &str) -> bool {
    let follows_register = (name.starts_with("urn:") || name.contains("/def/")) && !name.contains("CRS84");
    crs.is_north_first() && follows_register
}

/// Gives the order of axes in which a position lies in the area of a system. It tries that of the name first.
pub(crate) fn is_north_first_by_area(crs: Crs, name: &str, [first, second]: [f64; 2]) -> Option<bool> {
    let stated = is_north_first_by_name(crs, name);
    let is_covered = |&is_north_first: &bool| {
        crs.covers(if is_north_first { [second, first] } else { [first, second] }.into()) != Some(false)
    };
    [stated, !stated].into_iter().find(is_covered)
}
