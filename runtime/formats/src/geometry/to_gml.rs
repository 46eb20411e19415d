//! From a shape to the usual elements of GML for it, as a [tree](crate::records::tree).

use serde_json::{Map, Value as Json};
use tenon_model::data::GeometryType;
use tenon_step::{Shape, ShapeKind};

use super::System;
use crate::{gml::GML, records::tree};

pub(crate) struct GmlBuilder<'b> {
    /// The namespace of the version of GML.
    pub gml: &'b str,
    pub system: &'b System,
    pub has_heights: bool,
    /// Gives an id that the document does not have yet.
    pub new_id: &'b mut dyn FnMut() -> String,
}

impl GmlBuilder<'_> {
    /// Gives the element of a geometry for a property of the type `declared`.
    pub fn geometry(&mut self, shape: &Shape, declared: GeometryType) -> Json {
        match (declared, shape.kind) {
            (GeometryType::Surface, ShapeKind::MultiPolygon | ShapeKind::MultiSurface) => {
                self.in_pieces(shape)
            }
            (GeometryType::Solid, ShapeKind::MultiSolid) => {
                self.aggregate("CompositeSolid", "solidMember", shape)
            }
            _ => self.object(shape),
        }
    }

    /// Gives a curve with segments and a surface with patches, which is what the subtypes of other schemas extend.
    pub fn in_pieces(&mut self, shape: &Shape) -> Json {
        let (name, holder, pieces) = match shape.kind {
            ShapeKind::LineString | ShapeKind::CircularString => {
                ("Curve", "segments", vec![self.segment(shape)])
            }
            ShapeKind::CompoundCurve => {
                ("Curve", "segments", shape.parts.iter().map(|part| self.segment(part)).collect())
            }
            ShapeKind::Polygon | ShapeKind::CurvePolygon => ("Surface", "patches", vec![self.patch(shape)]),
            ShapeKind::MultiPolygon | ShapeKind::MultiSurface => {
                ("Surface", "patches", shape.parts.iter().map(|part| self.patch(part)).collect())
            }
            _ => return self.object(shape),
        };
        let pieces = self.element(holder, pieces);
        self.identified(name, vec![pieces])
    }

    fn object(&mut self, shape: &Shape) -> Json {
        match shape.kind {
            ShapeKind::Point => self.identified("Point", vec![self.positions("pos", shape)]),
            ShapeKind::LineString => self.identified("LineString", vec![self.positions("posList", shape)]),
            ShapeKind::CircularString | ShapeKind::CompoundCurve => self.in_pieces(shape),
            ShapeKind::Polygon | ShapeKind::CurvePolygon => {
                let rings = self.boundaries(shape, Self::ring);
                self.identified("Polygon", rings)
            }
            ShapeKind::Solid => {
                let shells = self.boundaries(shape, Self::shell);
                self.identified("Solid", shells)
            }
            ShapeKind::MultiPoint => self.aggregate("MultiPoint", "pointMember", shape),
            ShapeKind::MultiLineString | ShapeKind::MultiCurve => {
                self.aggregate("MultiCurve", "curveMember", shape)
            }
            ShapeKind::MultiPolygon | ShapeKind::MultiSurface => {
                self.aggregate("MultiSurface", "surfaceMember", shape)
            }
            ShapeKind::MultiSolid => self.aggregate("MultiSolid", "solidMember", shape),
            ShapeKind::Collection => self.aggregate("MultiGeometry", "geometryMember", shape),
        }
    }

    fn aggregate(&mut self, name: &str, member: &str, shape: &Shape) -> Json {
        let members = self.members(member, &shape.parts);
        self.identified(name, members)
    }

    fn members(&mut self, name: &str, parts: &[Shape]) -> Vec<Json> {
        let objects: Vec<_> = parts.iter().map(|part| self.object(part)).collect();
        objects.into_iter().map(|object| self.element(name, vec![object])).collect()
    }

    fn boundaries(&mut self, shape: &Shape, boundary: fn(&mut Self, &Shape) -> Json) -> Vec<Json> {
        let names = std::iter::once("exterior").chain(std::iter::repeat("interior"));
        let parts: Vec<_> = shape.parts.iter().map(|part| boundary(self, part)).collect();
        names.zip(parts).map(|(name, part)| self.element(name, vec![part])).collect()
    }

    fn ring(&mut self, ring: &Shape) -> Json {
        if ring.kind == ShapeKind::LineString {
            return self.element("LinearRing", vec![self.positions("posList", ring)]);
        }
        let curves = self.members("curveMember", std::slice::from_ref(ring));
        self.element("Ring", curves)
    }

    fn shell(&mut self, shell: &Shape) -> Json {
        let faces = self.members("surfaceMember", &shell.parts);
        self.element(if self.gml == GML { "Shell" } else { "CompositeSurface" }, faces)
    }

    fn patch(&mut self, polygon: &Shape) -> Json {
        let rings = self.boundaries(polygon, Self::ring);
        self.element("PolygonPatch", rings)
    }

    fn segment(&self, curve: &Shape) -> Json {
        let name = if curve.kind == ShapeKind::CircularString { "ArcString" } else { "LineStringSegment" };
        self.element(name, vec![self.positions("posList", curve)])
    }

    fn positions(&self, name: &str, shape: &Shape) -> Json {
        let numbers =
            shape.positions.iter().flat_map(|&position| self.system.numbers(position, self.has_heights));
        let dimension = if self.has_heights { "3" } else { "2" };
        let attributes = Map::from_iter([("srsDimension".into(), dimension.into())]);
        tree::node(self.name(name), attributes, numbers.map(Json::from))
    }

    /// GML 3.2 asks for an id on each geometry.
    fn identified(&mut self, name: &str, content: Vec<Json>) -> Json {
        let id = (self.gml == GML).then(|| (self.name("id"), (self.new_id)().into()));
        tree::node(self.name(name), Map::from_iter(id), content)
    }

    fn element(&self, name: &str, content: Vec<Json>) -> Json {
        tree::node(self.name(name), Map::new(), content)
    }

    fn name(&self, local: &str) -> String {
        format!("{{{}}}{local}", self.gml)
    }
}
