//! Reads GML geometries as polygons that others may refer to.

use rustc_hash::FxHashSet;
use tenon_base::{
    Diagnostic,
    diagnostic::{Fate, Loss, Place},
    xml::{Element, Fault, Tag},
};
use tenon_formats::gml::GmlTag;
use tenon_geometry::{Crs, Point, Polygon};

use super::{
    city::City,
    links::target,
    omission::Omission,
    positions::{dimension, has_positions, numbers, positions},
};
use crate::codes;

pub(super) enum Geometry {
    Polygon(Polygon),
    Group {
        members: Vec<usize>,
        is_flipped: bool,
    },
    Link {
        file: usize,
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
        match self {
            Self::Polygon(polygon) => 1 + polygon.rings.iter().map(Vec::len).sum::<usize>(),
            Self::Group { .. } | Self::Link { .. } | Self::Implicit { .. } => 1,
        }
    }
}

/// One geometry property of an object.
#[derive(Clone, Copy)]
pub(super) struct Representation {
    pub lod: Option<u8>,
    pub geometry: usize,
}

/// A polygon or an implicit geometry.
#[derive(Clone, Copy)]
pub(super) struct Leaf {
    pub geometry: usize,
    pub is_flipped: bool,
}

/// What a geometry takes from those around it.
#[derive(Clone, Copy)]
struct Surroundings {
    dimension: Option<usize>,
    /// A template has coordinates of its own, whichever system it names.
    is_in_template: bool,
}

impl City {
    /// Gives its place among the geometries, unless it has no surface.
    pub(super) fn read_geometry(&mut self, property: &Element) -> Result<Option<usize>, Fault> {
        self.geometry(property, Surroundings { dimension: self.dimension, is_in_template: false })
    }

    fn geometry(&mut self, node: &Element, around: Surroundings) -> Result<Option<usize>, Fault> {
        let around = Surroundings { dimension: dimension(node).or(around.dimension), ..around };
        let geometry = match (node.local(), node.href()) {
            ("Point" | "MultiPoint" | "LineString" | "Curve" | "MultiCurve" | "CompositeCurve", _) => {
                self.omit_node(Omission::PointOrCurve, node);
                if let Some(id) = node.id() {
                    self.geometry_ids.insert((self.current(), id.into()), None);
                }
                return Ok(None);
            }
            (_, Some(href)) if node.children.is_empty() => {
                Geometry::Link { file: self.current(), id: target(href).into(), line: node.line }
            }
            ("Polygon" | "PolygonPatch" | "Triangle" | "Rectangle", _) => {
                Geometry::Polygon(self.polygon(node, around)?)
            }
            ("ImplicitGeometry", _) => return self.implicit(node, around),
            _ => {
                let members = self.members(node, around)?;
                let is_flipped = node.attribute("orientation") == Some("-");
                match members[..] {
                    [] => return Ok(None),
                    [only] if node.id().is_none() && node.plain_attributes().next().is_none() => {
                        return Ok(Some(only));
                    }
                    _ => Geometry::Group { members, is_flipped },
                }
            }
        };
        if !around.is_in_template {
            self.note_system(node);
        }
        Ok(Some(self.keep(node, geometry)))
    }

    fn members(&mut self, node: &Element, around: Surroundings) -> Result<Vec<usize>, Fault> {
        // The control points and break lines of a TIN only repeat its triangles.
        if node.local() != "controlPoint" && node.children.iter().any(has_positions) {
            self.omit_node(
                if node.local() == "LineStringSegment" {
                    Omission::PointOrCurve
                } else {
                    Omission::UnknownGeometry
                },
                node,
            );
        }
        let mut members = Vec::new();
        for child in &node.children {
            if let Some(member) = self.geometry(child, around)? {
                members.push(member);
            }
        }
        Ok(members)
    }

    fn polygon(&mut self, node: &Element, around: Surroundings) -> Result<Polygon, Fault> {
        let mut rings = vec![Vec::new()];
        for side in &node.children {
            let mut ring =
                positions(side, side.children.first().and_then(|ring| dimension(ring)).or(around.dimension))?;
            if ring.len() > 1 && ring.first() == ring.last() {
                ring.pop();
            }
            if matches!(side.local(), "exterior" | "outerBoundaryIs") {
                rings[0] = ring;
            } else if ring.len() > 2 {
                rings.push(ring);
            } else if !ring.is_empty() {
                self.omit_node(Omission::DegenerateHole, side);
            }
        }
        Ok(Polygon { rings })
    }

    fn keep(&mut self, node: &Element, geometry: Geometry) -> usize {
        let place = self.geometries.len();
        if let Some(id) = node.id() {
            self.geometry_ids.insert((self.current(), id.into()), Some(place));
        }
        self.add_geometry(geometry)
    }

    pub(super) fn add_geometry(&mut self, geometry: Geometry) -> usize {
        self.size += geometry.size();
        self.geometries.push(geometry);
        self.geometries.len() - 1
    }

    pub(super) fn note_system(&mut self, node: &Tag) {
        if let Some(name) = node.attribute("srsName") {
            self.note_system_name(name, node.line);
        }
    }

    pub(super) fn note_system_name(&mut self, name: &str, line: usize) {
        let first = self.system.get_or_insert_with(|| name.into());
        if first == name {
            return;
        }
        let is_same = match (Crs::named(first), Crs::named(name)) {
            (Some(first_crs), Some(crs)) => {
                // One of them may leave out the heights.
                let full_crs = first_crs.with_heights_of(crs);
                if full_crs != first_crs && first_crs.code() == crs.code() {
                    *first = name.into();
                }
                first_crs.is_same_map(crs) && !first_crs.has_other_height_datum(crs)
            }
            (None, _) | (_, None) => false,
        };
        if !is_same {
            let message =
                format!("this geometry is in `{name}`, and is taken to be in `{first}` as the others are");
            let warning = Diagnostic::warning(&codes::GEOREFERENCE, message)
                .in_file(self.files.last().map_or("", String::as_str))
                .at(Place::line(line));
            self.losses.warn(warning.with_loss(Loss::new(
                Fate::Lost,
                "CRS of a geometry",
                "a city is read in one system",
            )));
        }
    }

    fn implicit(&mut self, node: &Element, around: Surroundings) -> Result<Option<usize>, Fault> {
        let rows = match node.child("transformationMatrix") {
            None => [[1.0, 0.0, 0.0, 0.0], [0.0, 1.0, 0.0, 0.0], [0.0, 0.0, 1.0, 0.0]],
            Some(matrix) => match numbers(matrix)?.as_chunks() {
                (&[x, y, z] | &[x, y, z, _], []) => [x, y, z],
                _ => return Err(Fault::new(&codes::BAD_GML, matrix.line, "a matrix has 16 numbers")),
            },
        };
        let anchor = match node.child("referencePoint") {
            Some(point) => positions(point, around.dimension)?.first().copied(),
            None => None,
        };
        let template = match node.children.iter().find(|child| child.local().starts_with("relative")) {
            Some(relative) => self.geometry(relative, Surroundings { is_in_template: true, ..around })?,
            None => None,
        };
        let (Some(template), Some(anchor)) = (template, anchor) else {
            self.omit_node(Omission::LibraryObject, node);
            return Ok(None);
        };
        Ok(Some(self.keep(node, Geometry::Implicit { template, rows: rows.into(), anchor })))
    }

    /// The polygons and implicit geometries that `top` is made of.
    /// What is in `seen` is passed over, so links can neither go round nor multiply.
    pub(super) fn leaves(&mut self, top: usize, seen: &mut FxHashSet<usize>) -> Vec<Leaf> {
        let mut pending = vec![(top, false)];
        let mut leaves = Vec::new();
        while let Some((place, is_turned)) = pending.pop() {
            if !seen.insert(place) {
                self.visits += 1;
                continue;
            }
            let geometry = &self.geometries[place];
            self.visits += geometry.size();
            match geometry {
                Geometry::Polygon(_) | Geometry::Implicit { .. } => {
                    leaves.push(Leaf { geometry: place, is_flipped: is_turned })
                }
                Geometry::Group { members, is_flipped } => {
                    pending.extend(members.iter().rev().map(|&member| (member, is_turned != *is_flipped)));
                }
                Geometry::Link { file, id, line } => match self.geometry_ids.get(&(*file, id.clone())) {
                    Some(&Some(linked)) => pending.push((linked, is_turned)),
                    // A point or a curve is counted where it stands.
                    Some(None) => {}
                    None => {
                        let warning = Diagnostic::warning(
                            &codes::DANGLING_REFERENCE,
                            format!("`{id}` is no geometry of this file"),
                        );
                        let warning = warning.in_file(&self.files[*file]).at(Place::line(*line));
                        self.losses.warn(warning.with_loss(Omission::LinkedGeometry.loss()));
                    }
                },
            }
        }
        leaves
    }

    /// Gives the leaves for a look ahead, which reports nothing: faults count when the geometry is taken.
    pub(super) fn leaves_unreported(&mut self, top: usize) -> Vec<Leaf> {
        let losses = std::mem::take(&mut self.losses);
        let leaves = self.leaves(top, &mut FxHashSet::default());
        self.losses = losses;
        leaves
    }

    /// The outline of a polygon, or the anchor of an implicit geometry.
    pub(super) fn points_of(&self, leaf: Leaf) -> &[Point] {
        match &self.geometries[leaf.geometry] {
            Geometry::Polygon(polygon) => &polygon.rings[0],
            Geometry::Implicit { anchor, .. } => std::slice::from_ref(anchor),
            Geometry::Group { .. } | Geometry::Link { .. } => &[],
        }
    }
}
