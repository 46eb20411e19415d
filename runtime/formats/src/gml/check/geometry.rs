//! Whether coordinates fit their dimension, and make the line or the ring that they stand in.

use tenon_base::xml::Tag;

use crate::gml::{
    geometry::{size_of_tuples, spaced_coordinates},
    names::is_core,
};

/// What is known of the geometry that is open.
#[derive(Default)]
pub(super) struct Geometry {
    /// The dimension that the nearest element states.
    dimension: Option<usize>,
    /// The positions so far of each line or ring that is open, outermost first.
    paths: Vec<Path>,
}

/// What held before an element started.
pub(super) struct Outer {
    dimension: Option<usize>,
    paths: usize,
}

#[derive(Default)]
struct Path {
    first: Vec<f64>,
    last: Vec<f64>,
    /// How many of its positions stand in lists. The XSD counts those that have an element each.
    listed: Option<usize>,
    /// Whether it is a ring of several curves.
    is_joined: bool,
    /// Whether it has a part whose ends are not its first and last position here, such as a link.
    is_unknown: bool,
}

impl Geometry {
    pub fn enter(&mut self, tag: &Tag) -> Outer {
        let outer = Outer { dimension: self.dimension, paths: self.paths.len() };
        if let Some(stated) = tag.attribute("srsDimension") {
            self.dimension = stated.parse().ok().filter(|&dimension| dimension > 0);
        } else if tag.attribute("srsName").is_some() {
            self.dimension = None;
        }
        if is_core(&tag.name) && least_positions(tag).is_some() {
            self.paths.push(Path { is_joined: tag.local() == "Ring", ..Path::default() });
        }
        if !self.paths.is_empty()
            && (tag.href().is_some() || matches!(tag.local(), "Circle" | "OrientableCurve"))
        {
            self.give_up();
        }
        outer
    }

    /// Says what is wrong with the line or the ring that ends here.
    pub fn leave(&mut self, tag: &Tag, outer: &Outer) -> Option<String> {
        self.dimension = outer.dimension;
        let path = if self.paths.len() > outer.paths { self.paths.pop()? } else { return None };
        let least = least_positions(tag)?;
        if path.is_unknown {
            None
        } else if tag.local().ends_with("Ring") && path.first != path.last {
            Some(format!("the ring starts at {}, and ends at {}", spaced(&path.first), spaced(&path.last)))
        } else {
            let listed = path.listed.filter(|&listed| listed < least)?;
            Some(format!("`gml:{}` needs at least {least} positions, and has {listed}", tag.local()))
        }
    }

    /// Notes that the open lines have a part which cannot be followed.
    pub fn give_up(&mut self) {
        for path in &mut self.paths {
            path.is_unknown = true;
        }
    }

    /// Takes the text of an element, and says what is wrong with it if it holds positions.
    pub fn text(&mut self, tag: &Tag, text: &str) -> Option<String> {
        if !is_core(&tag.name) {
            return None;
        }
        let fault = match tag.local() {
            "pos" | "lowerCorner" | "upperCorner" => self.position(text),
            "posList" => self.list(text, tag.attribute("count").and_then(|count| count.parse().ok())),
            "coordinates" => self.tuples(tag, text),
            _ => None,
        };
        if fault.is_some() {
            self.give_up();
        }
        fault
    }

    fn position(&mut self, text: &str) -> Option<String> {
        let count = text.split_ascii_whitespace().count();
        if let Some(dimension) = self.dimension.filter(|&dimension| count > 0 && count != dimension) {
            return Some(format!("a position has {count} numbers, and its dimension is {dimension}"));
        }
        self.extend(text, count, None);
        None
    }

    fn list(&mut self, text: &str, stated_count: Option<usize>) -> Option<String> {
        let count = text.split_ascii_whitespace().count();
        if self.dimension.is_none() && count.is_multiple_of(6) {
            // The ends of a part cannot be told, and no part closes by itself to show its dimension.
            self.paths.iter_mut().filter(|path| path.is_joined).for_each(|path| path.is_unknown = true);
        }
        let Some(dimension) = self.dimension.or_else(|| likely_dimension(text, count)) else {
            return Some(format!("{count} numbers make no positions of 2 or of 3 coordinates"));
        };
        if !count.is_multiple_of(dimension) {
            return Some(format!("{count} numbers make no positions of {dimension} coordinates"));
        }
        let positions = count / dimension;
        if let Some(stated) = stated_count.filter(|&stated| self.dimension.is_some() && stated != positions) {
            return Some(format!("`count` is {stated}, and the list has {positions} positions"));
        }
        self.extend(text, dimension, Some(positions));
        None
    }

    fn tuples(&mut self, tag: &Tag, text: &str) -> Option<String> {
        let numbers = spaced_coordinates(text, |name| tag.attribute(name));
        // Some writers put the same mark between all numbers.
        let Some(size @ 2..) = size_of_tuples(text, |name| tag.attribute(name)) else {
            return self.list(&numbers, None);
        };
        if let Some(dimension) = self.dimension.filter(|&dimension| dimension != size) {
            return Some(format!("a position has {size} numbers, and its dimension is {dimension}"));
        }
        self.extend(&numbers, size, Some(numbers.split_ascii_whitespace().count() / size));
        None
    }

    fn extend(&mut self, text: &str, dimension: usize, listed: Option<usize>) {
        if self.paths.is_empty() {
            return;
        }
        let (first, last) = ends(text, dimension);
        for path in &mut self.paths {
            if path.first.is_empty() {
                path.first.clone_from(&first);
            }
            path.last.clone_from(&last);
            path.listed = path.listed.into_iter().chain(listed).reduce(usize::saturating_add);
        }
    }
}

/// Gives the fewest positions that a line or a ring has, and None for any other element of GML.
fn least_positions(tag: &Tag) -> Option<usize> {
    match tag.local() {
        "LinearRing" => Some(4),
        "Arc" | "ArcString" => Some(3),
        "Ring" | "LineString" | "LineStringSegment" => Some(2),
        _ => None,
    }
}

/// Where no dimension is stated, a list gets the benefit of the doubt: it has 2 unless 3 fits it better.
fn likely_dimension(text: &str, count: usize) -> Option<usize> {
    let is_closed = |dimension| {
        let (first, last) = ends(text, dimension);
        first == last
    };
    match (count.is_multiple_of(2), count.is_multiple_of(3)) {
        (true, true) if is_closed(3) && !is_closed(2) => Some(3),
        (true, _) => Some(2),
        (false, true) => Some(3),
        (false, false) => None,
    }
}

/// Gives the first and the last position of a list.
fn ends(text: &str, dimension: usize) -> (Vec<f64>, Vec<f64>) {
    let numbers = || text.split_ascii_whitespace().filter_map(|word| fast_float2::parse::<f64, _>(word).ok());
    let mut last: Vec<_> = numbers().rev().take(dimension).collect();
    last.reverse();
    (numbers().take(dimension).collect(), last)
}

fn spaced(position: &[f64]) -> String {
    Vec::from_iter(position.iter().map(f64::to_string)).join(" ")
}
