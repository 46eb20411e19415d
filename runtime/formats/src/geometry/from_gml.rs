//! From the nodes of a geometry in GML to a shape.

use std::f64::consts::TAU;

use tenon_base::xml::Name;
use tenon_geometry::Crs;
use tenon_step::{Coordinates, Geometry, Node, Shape, ShapeKind, Value};

use super::{System, is_well_formed, of_parts};
use crate::{
    Unit,
    gml::{
        geometry::has_positions,
        names::{HREF, is_gml},
        positions::Positions,
    },
};

/// The curves that a GIS lacks, and has straight lines for.
pub(crate) const APPROXIMATED: [&str; 5] =
    ["ArcByCenterPoint", "BSpline", "Bezier", "CircleByCenterPoint", "CubicSpline"];

/// Links may lead in a circle, or to one part very many times.
const DEEPEST: usize = 64;
const MOST_NODES: usize = 10_000_000;

/// Gives the geometry that a node is, unless a GIS has no form for it. `find` gives the node that has an id.
pub(crate) fn of_node<'n>(
    node: Node<'n>,
    system: &System,
    find: &dyn Fn(&str) -> Option<Node<'n>>,
) -> Option<Geometry> {
    let mut reader = ShapeReader { system, find, has_heights: false, depth: 0, count: 0 };
    let shape = reader.shape(node, None).filter(|shape| shape.start().is_some() && is_well_formed(shape))?;
    Some(Geometry { shape, has_heights: reader.has_heights, epsg: system.epsg })
}

struct ShapeReader<'r, 'n> {
    system: &'r System,
    find: &'r dyn Fn(&str) -> Option<Node<'n>>,
    has_heights: bool,
    depth: usize,
    count: usize,
}

fn local(node: Node<'_>) -> &str {
    Name::split(node.name()).1
}

fn children(node: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    node.content().iter().filter_map(|part| if let Value::Node(child) = part { Some(child) } else { None })
}

/// Gives the name in GML of what a node is. One of another schema is told by its parts.
fn kind(node: Node<'_>) -> Option<&str> {
    if is_gml(Name::split(node.name()).0) {
        return Some(local(node));
    }
    children(node).find_map(|child| match local(child) {
        "pos" => Some("Point"),
        "posList" => Some("LineString"),
        "segments" => Some("Curve"),
        "patches" => Some("Surface"),
        "exterior" => Some("Polygon"),
        _ => None,
    })
}

fn stated_dimension(node: Node) -> Option<usize> {
    node.attributes().text("srsDimension")?.trim().parse().ok()
}

fn line(positions: Vec<Coordinates>) -> Shape {
    Shape::of_positions(ShapeKind::LineString, positions)
}

impl<'n> ShapeReader<'_, 'n> {
    fn shape(&mut self, node: Node<'n>, dimension: Option<usize>) -> Option<Shape> {
        self.count += 1;
        let own_system =
            node.attributes().text("srsName").filter(|name| Some(*name) != self.system.name.as_deref());
        let is_elsewhere = own_system.is_some_and(|name| Crs::named(name).map(Crs::code) != self.system.epsg);
        if self.depth == DEEPEST || self.count > MOST_NODES || is_elsewhere {
            return None;
        }
        self.depth += 1;
        let shape = self.shape_of_kind(kind(node)?, node, stated_dimension(node).or(dimension));
        self.depth -= 1;
        let is_reversed = node.attributes().text("orientation") == Some("-");
        shape.map(|shape| if is_reversed { reversed(shape) } else { shape })
    }

    fn shape_of_kind(&mut self, kind: &str, node: Node<'n>, dimension: Option<usize>) -> Option<Shape> {
        use ShapeKind::*;
        Some(match kind {
            "Point" => Shape::of_positions(Point, self.positions(node, dimension)?),
            "LineString" | "LinearRing" | "LineStringSegment" | "GeodesicString" | "Geodesic"
            | "CubicSpline" | "BSpline" | "Bezier" => line(self.positions(node, dimension)?),
            "Arc" | "ArcString" | "SimpleArc" | "SimpleArcString" => {
                Shape::of_positions(CircularString, self.positions(node, dimension)?)
            }
            "Circle" | "SimpleCircle" => circle(&self.positions(node, dimension)?)?,
            "ArcByCenterPoint" | "CircleByCenterPoint" => self.around_centre(node, dimension)?,
            "Curve" | "CompositeCurve" | "Ring" | "OrientableCurve" => joined(self.parts(node, dimension)?)?,
            "Polygon" | "PolygonPatch" | "Triangle" | "Rectangle" => {
                of_parts(CurvePolygon, self.parts(node, dimension)?)
            }
            "SimplePolygon" | "SimpleTriangle" | "SimpleRectangle" => {
                let mut corners = self.positions(node, dimension)?;
                corners.push(*corners.first()?);
                Shape::of_parts(Polygon, vec![line(corners)])
            }
            "Surface" | "OrientableSurface" => {
                let mut parts = self.parts(node, dimension)?;
                if parts.len() == 1 { parts.remove(0) } else { of_parts(MultiSurface, flattened(parts)) }
            }
            "CompositeSurface"
            | "Shell"
            | "MultiSurface"
            | "MultiPolygon"
            | "PolyhedralSurface"
            | "TriangulatedSurface"
            | "Tin" => of_parts(MultiSurface, flattened(self.parts(node, dimension)?)),
            "Solid" => {
                let as_shell = |part: Shape| of_parts(MultiSurface, flattened(vec![part]));
                Shape::of_parts(Solid, self.parts(node, dimension)?.into_iter().map(as_shell).collect())
            }
            "CompositeSolid" | "MultiSolid" => {
                Shape::of_parts(MultiSolid, flattened(self.parts(node, dimension)?))
            }
            "MultiPoint" => Shape::of_parts(MultiPoint, self.parts(node, dimension)?),
            "SimpleMultiPoint" => {
                let points = self
                    .positions(node, dimension)?
                    .into_iter()
                    .map(|at| Shape::of_positions(Point, vec![at]));
                Shape::of_parts(MultiPoint, points.collect())
            }
            "MultiCurve" | "MultiLineString" => of_parts(MultiCurve, self.parts(node, dimension)?),
            "MultiGeometry" | "GeometricComplex" => Shape::of_parts(Collection, self.parts(node, dimension)?),
            _ => return None,
        })
    }

    /// Gives the shapes that the properties of a node hold, or link to.
    fn parts(&mut self, node: Node<'n>, dimension: Option<usize>) -> Option<Vec<Shape>> {
        const HOLDERS: [&str; 12] = [
            "segments",
            "patches",
            "trianglePatches",
            "polygonPatches",
            "exterior",
            "interior",
            "outerBoundaryIs",
            "innerBoundaryIs",
            "baseCurve",
            "baseSurface",
            "element",
            "Member",
        ];
        let is_holder = |child: &Node| {
            let name = local(*child).trim_end_matches('s');
            is_gml(Name::split(child.name()).0)
                && HOLDERS.iter().any(|holder| name.ends_with(holder.trim_end_matches('s')))
        };
        let mut parts = Vec::new();
        for property in children(node).filter(is_holder) {
            for held in self.held(property)? {
                parts.push(self.shape(held, dimension)?);
            }
        }
        Some(parts)
    }

    fn held(&self, property: Node<'n>) -> Option<Vec<Node<'n>>> {
        if property.content().iter().any(|part| matches!(part, Value::Reference(_))) {
            return None;
        }
        let inline: Vec<_> = children(property).collect();
        match property.attributes().text(HREF) {
            Some(address) if inline.is_empty() => {
                Some(vec![(self.find)(address.trim().trim_start_matches('#'))?])
            }
            _ => Some(inline),
        }
    }

    fn positions(&mut self, node: Node<'n>, dimension: Option<usize>) -> Option<Vec<Coordinates>> {
        let mut all = Vec::new();
        for child in children(node) {
            if has_positions(child.name()) {
                let usual = if self.system.has_heights { 3 } else { 2 };
                let list = Positions::of(child, stated_dimension(child).or(dimension), usual).ok()?;
                self.has_heights |= list.dimension == 3 && !list.points.is_empty();
                let is_swapped = self.system.is_north_first;
                all.extend(
                    list.points.iter().map(|at| if is_swapped { [at.y, at.x, at.z] } else { at.to_array() }),
                );
            } else if matches!(local(child), "pointProperty" | "pointRep") {
                for point in self.held(child)? {
                    all.extend(self.shape(point, dimension)?.positions);
                }
            }
        }
        Some(all)
    }

    /// Its angles turn from the first axis to the second. Without any, it is a whole circle.
    fn around_centre(&mut self, node: Node<'n>, dimension: Option<usize>) -> Option<Shape> {
        const STEPS: u8 = 180;
        const EARTH_METRES: f64 = 6_371_008.8;
        let [east, north, height] = *self.positions(node, dimension)?.first()?;
        let measure = |name: &str, unit: &str| {
            let stated = children(node).find(|&child| local(child) == name)?;
            let Value::String(text) = stated.content().get(0)? else { return None };
            Unit::named(stated.attributes().text("uom")?)?
                .convert(text.trim().parse().ok()?, Unit::named(unit)?)
        };
        let radius = measure("radius", "m")?;
        let (start, end) = match local(node) {
            "CircleByCenterPoint" => (0.0, TAU),
            _ => (measure("startAngle", "rad")?, measure("endAngle", "rad")?),
        };
        let crs = self.system.epsg.map(Crs::of);
        let at = |step: u8| {
            let angle = (start + (end - start) * f64::from(step) / f64::from(STEPS)) % TAU;
            let (eastwards, northwards) =
                if self.system.is_north_first { angle.sin_cos() } else { (angle.cos(), angle.sin()) };
            if !crs.is_some_and(Crs::is_geographic) {
                let radius = radius / crs.map_or(1.0, Crs::metres);
                return [east + radius * eastwards, north + radius * northwards, height];
            }
            let (way, from) = (radius / EARTH_METRES, north.to_radians());
            let to = (from.sin() * way.cos() + from.cos() * way.sin() * northwards).asin();
            let turn = (eastwards * way.sin() * from.cos()).atan2(way.cos() - from.sin() * to.sin());
            [east + turn.to_degrees(), to.to_degrees(), height]
        };
        Some(line((0..=STEPS).map(at).collect()))
    }
}

/// Gives the parts of each aggregate in its place.
fn flattened(shapes: Vec<Shape>) -> Vec<Shape> {
    let is_aggregate =
        |shape: &Shape| matches!(shape.kind.straight(), ShapeKind::MultiPolygon | ShapeKind::MultiSolid);
    shapes
        .into_iter()
        .flat_map(|shape| if is_aggregate(&shape) { shape.parts } else { vec![shape] })
        .collect()
}

/// Makes one curve of several. A straight line bridges any gap between them.
fn joined(curves: Vec<Shape>) -> Option<Shape> {
    let mut pieces: Vec<Shape> = Vec::new();
    let is_compound = |curve: &Shape| curve.kind == ShapeKind::CompoundCurve;
    for piece in
        curves.into_iter().flat_map(|curve| if is_compound(&curve) { curve.parts } else { vec![curve] })
    {
        let start = *piece.positions.first()?;
        if let Some(&end) = pieces.last().and_then(|last| last.positions.last()).filter(|&&end| end != start)
        {
            pieces.push(line(vec![end, start]));
        }
        pieces.push(piece);
    }
    if pieces.len() == 1 {
        return pieces.pop();
    }
    let is_straight = pieces.iter().all(|piece| piece.kind == ShapeKind::LineString);
    let compound = Shape::of_parts(ShapeKind::CompoundCurve, pieces);
    Some(if is_straight { compound.straightened() } else { compound })
}

/// Closes the arc through three positions with a second one.
fn circle(positions: &[Coordinates]) -> Option<Shape> {
    let &[first, second, third] = positions else { return None };
    let rest =
        Shape::of_positions(ShapeKind::CircularString, vec![second, third, first]).straightened().positions;
    // Of the way from the second position by the third to the first, the last step is surely beyond the third.
    let beyond = *rest.get(rest.len().checked_sub(2)?)?;
    Some(Shape::of_positions(ShapeKind::CircularString, vec![first, second, third, beyond, first]))
}

fn reversed(mut shape: Shape) -> Shape {
    shape.positions.reverse();
    shape.parts = shape.parts.into_iter().map(reversed).collect();
    if shape.kind == ShapeKind::CompoundCurve {
        shape.parts.reverse();
    }
    shape
}
