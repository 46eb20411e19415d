//! Reads GML geometries as polygons that others may refer to.

use rustc_hash::FxHashSet;
use tenon_compiler::{Diagnostic, diagnostic::Place};
use tenon_geometry::{Crs, Point, Polygon};

use super::city::{City, target};
use crate::{
    codes,
    xml::stream::{Fault, Node},
};

pub(super) enum Geometry {
    Polygon(Polygon),
    Group {
        members: Vec<usize>,
        is_flipped: bool,
    },
    Link {
        id: String,
        line: usize,
    },
    /// A template, the rows of its matrix, and the point that it stands on.
    Implicit {
        template: usize,
        rows: Box<[[f64; 4]; 3]>,
        anchor: Point,
    },
}

impl Geometry {
    fn size(&self) -> usize {
        1 + if let Self::Polygon(own) = self { own.rings.iter().map(Vec::len).sum() } else { 0 }
    }
}

/// One geometry property of an object.
#[derive(Clone, Copy)]
pub(super) struct Placed {
    pub lod: Option<u8>,
    pub geometry: usize,
}

fn numbers(node: &Node) -> Result<Vec<f64>, Fault> {
    let text = match &*node.name {
        "coord" => Vec::from_iter(node.children.iter().map(|own| &*own.text)).join(" ").into(),
        "coordinates" => {
            let separators = [node.attribute("cs").unwrap_or(","), node.attribute("ts").unwrap_or(" ")];
            let spaced = separators
                .into_iter()
                .filter(|own| !own.is_empty())
                .fold(node.text.clone(), |text, own| text.replace(own, " "));
            spaced.replace(node.attribute("decimal").filter(|own| !own.is_empty()).unwrap_or("."), ".").into()
        }
        _ => std::borrow::Cow::from(&node.text),
    };
    let words = text.split_ascii_whitespace();
    // Beyond this, no position is on the Earth, and products of coordinates could overflow.
    const LARGEST: f64 = 1e12;
    let number = |word: &str| {
        let fault = || Fault::new(&codes::BAD_GML, node.line, format!("`{word:.40}` is no coordinate"));
        word.parse().ok().filter(|own: &f64| own.abs() < LARGEST).ok_or_else(fault)
    };
    words.map(number).collect()
}

fn dimension(node: &Node) -> Option<usize> {
    node.attribute("srsDimension")?.parse().ok()
}

/// All positions within a node. A list that closes in only one dimension has that, whatever is stated.
fn positions(node: &Node, inherited: Option<usize>) -> Result<Vec<Point>, Fault> {
    let mut points = Vec::new();
    for list in
        node.descendants().filter(|own| matches!(&*own.name, "pos" | "posList" | "coord" | "coordinates"))
    {
        let numbers = numbers(list)?;
        let stated = if matches!(&*list.name, "pos" | "coord") {
            Some(numbers.len())
        } else {
            dimension(list).or(dimension(node)).or(inherited)
        };
        let mut sizes = stated
            .into_iter()
            .chain([3, 2])
            .filter(|size| matches!(size, 2 | 3) && numbers.len() % size == 0);
        let closing = sizes.clone().find(|&size| numbers.chunks(size).next() == numbers.chunks(size).last());
        let Some(size) = closing.or(sizes.next()) else {
            return Err(Fault::new(
                &codes::BAD_GML,
                list.line,
                format!("{} numbers make no whole positions", numbers.len()),
            ));
        };
        points.extend(
            numbers.chunks(size).map(|own| Point::new(own[0], own[1], own.get(2).copied().unwrap_or(0.0))),
        );
    }
    points.dedup();
    Ok(points)
}

impl City {
    pub(super) fn placed(&mut self, property: &Node, lod: Option<u8>) -> Result<Option<Placed>, Fault> {
        Ok(self.geometry(property, self.dimension)?.map(|geometry| Placed { lod, geometry }))
    }

    fn geometry(&mut self, node: &Node, inherited: Option<usize>) -> Result<Option<usize>, Fault> {
        let inherited = dimension(node).or(inherited);
        let geometry = match (&*node.name, &node.href) {
            ("Point" | "MultiPoint" | "LineString" | "Curve" | "MultiCurve" | "CompositeCurve", _) => {
                self.leave_out("point or curve");
                self.geometry_ids.extend(node.id.clone().map(|id| (id, usize::MAX)));
                return Ok(None);
            }
            (_, Some(href)) if node.children.is_empty() => {
                Geometry::Link { id: target(href).into(), line: node.line }
            }
            ("Polygon" | "PolygonPatch" | "Triangle" | "Rectangle", _) => {
                Geometry::Polygon(polygon(node, inherited)?)
            }
            ("ImplicitGeometry", _) => return self.implicit(node, inherited),
            _ => {
                let members =
                    node.children.iter().filter_map(|own| self.geometry(own, inherited).transpose());
                let (members, is_flipped) =
                    (members.collect::<Result<Vec<_>, _>>()?, node.attribute("orientation") == Some("-"));
                match members[..] {
                    [] => return Ok(None),
                    [only] if node.id.is_none() && !is_flipped && node.attributes.is_empty() => {
                        return Ok(Some(only));
                    }
                    _ => Geometry::Group { members, is_flipped },
                }
            }
        };
        self.note_system(node);
        Ok(Some(self.keep(node, geometry)))
    }

    fn keep(&mut self, node: &Node, geometry: Geometry) -> usize {
        self.geometry_ids.extend(node.id.clone().map(|id| (id, self.geometries.len())));
        self.size += geometry.size();
        self.geometries.push(geometry);
        self.geometries.len() - 1
    }

    pub(super) fn note_system(&mut self, node: &Node) {
        let Some(name) = node.attribute("srsName") else { return };
        let first = self.system.get_or_insert_with(|| name.into());
        if first != name && first.parse::<Crs>().ok() != name.parse().ok() {
            let message =
                format!("this geometry is in `{name}`, and is taken to be in `{first}` as the others are");
            self.warnings.push(Diagnostic::warning(&codes::GEOREFERENCE, message).at(Place::line(node.line)));
        }
    }

    fn implicit(&mut self, node: &Node, inherited: Option<usize>) -> Result<Option<usize>, Fault> {
        let rows = match node.child("transformationMatrix") {
            None => [[1.0, 0.0, 0.0, 0.0], [0.0, 1.0, 0.0, 0.0], [0.0, 0.0, 1.0, 0.0]],
            Some(matrix) => match numbers(matrix)?.as_chunks() {
                (&[x, y, z] | &[x, y, z, _], []) => [x, y, z],
                _ => return Err(Fault::new(&codes::BAD_GML, matrix.line, "a matrix has 16 numbers".into())),
            },
        };
        let anchor = node
            .child("referencePoint")
            .map(|own| positions(own, inherited))
            .transpose()?
            .and_then(|own| own.first().copied());
        // A template has coordinates of its own, whichever system it names.
        let (system, warnings) = (self.system.clone(), self.warnings.len());
        let relative = node.children.iter().find(|own| own.name.starts_with("relative"));
        let template = relative.map(|own| self.geometry(own, inherited)).transpose()?.flatten();
        self.system = system;
        self.warnings.truncate(warnings);
        let Some((template, anchor)) = template.zip(anchor) else {
            self.leave_out("library object");
            return Ok(None);
        };
        Ok(Some(self.keep(node, Geometry::Implicit { template, rows: rows.into(), anchor })))
    }

    /// The polygons and implicit geometries that `top` is made of, with whether each is turned round.
    /// What is in `seen` is passed over, so links can neither go round nor multiply.
    pub(super) fn leaves(&mut self, top: usize, seen: &mut FxHashSet<usize>) -> Vec<(usize, bool)> {
        let (mut pending, mut leaves) = (vec![(top, false)], Vec::new());
        while let Some((own, is_turned)) = pending.pop() {
            let geometry = self.geometries.get(own).filter(|_| seen.insert(own));
            self.visits += geometry.map_or(1, Geometry::size);
            match geometry {
                None => {}
                Some(Geometry::Polygon(_) | Geometry::Implicit { .. }) => leaves.push((own, is_turned)),
                Some(Geometry::Group { members, is_flipped }) => {
                    pending.extend(members.iter().rev().map(|&own| (own, is_turned != *is_flipped)))
                }
                Some(Geometry::Link { id, line }) => match self.geometry_ids.get(id) {
                    Some(&found) => pending.push((found, is_turned)),
                    None => {
                        let message = format!("`{id}` is no geometry of this file");
                        self.warnings.push(
                            Diagnostic::warning(&codes::DANGLING_REFERENCE, message).at(Place::line(*line)),
                        );
                        self.leave_out("linked geometry part");
                    }
                },
            }
        }
        leaves
    }
}

fn polygon(node: &Node, inherited: Option<usize>) -> Result<Polygon, Fault> {
    let mut rings = vec![Vec::new()];
    for side in &node.children {
        let mut ring = positions(side, side.children.first().and_then(dimension).or(inherited))?;
        if ring.len() > 1 && ring.first() == ring.last() {
            ring.pop();
        }
        match &*side.name {
            "exterior" | "outerBoundaryIs" => rings[0] = ring,
            _ => rings.extend((ring.len() > 2).then_some(ring)),
        }
    }
    Ok(Polygon { rings })
}
