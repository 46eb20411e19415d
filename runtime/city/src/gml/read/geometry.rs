//! Reads the geometries of GML 3.1 and 3.2.

use glam::{DAffine3, DMat4};
use tenon_base::xml::{Element, Fault};
use tenon_formats::{codes, gml::GmlTag};
use tenon_geometry::Polygon;

use super::{
    Reading,
    positions::{dimension, every_position, has_positions, numbers, positions},
    target, values,
};
use crate::{Face, Form, Geometry, GeometryId, Group, Instance, omission::Omission};

/// What a geometry takes from those around it.
#[derive(Clone, Copy)]
struct Surroundings {
    dimension: Option<usize>,
    /// A template has none, whichever it names.
    system: Option<u32>,
}

fn group_of(element: &str) -> Group {
    match element {
        "MultiPoint" => Group::MultiPoint,
        "MultiCurve" | "MultiLineString" => Group::MultiCurve,
        "CompositeCurve" | "Curve" => Group::CompositeCurve,
        "MultiSurface" | "MultiPolygon" => Group::MultiSurface,
        "CompositeSurface" | "Shell" | "Surface" | "PolyhedralSurface" => Group::CompositeSurface,
        "TriangulatedSurface" | "Tin" => Group::TriangulatedSurface,
        "Solid" => Group::Solid,
        "MultiSolid" => Group::MultiSolid,
        "CompositeSolid" => Group::CompositeSolid,
        "GeometricComplex" => Group::GeometricComplex,
        _ => Group::MultiGeometry,
    }
}

fn is_label(node: &Element) -> bool {
    matches!(node.local(), "name" | "description" | "identifier")
}

impl Reading<'_> {
    /// Reads the geometry of a property. `system` is that of the envelope around it.
    pub(super) fn shape(
        &mut self,
        property: &Element,
        system: Option<u32>,
    ) -> Result<Option<GeometryId>, Fault> {
        self.held(
            property,
            Surroundings { dimension: self.dimension, system: system.or(Some(self.default_system)) },
        )
    }

    fn held(&mut self, property: &Element, around: Surroundings) -> Result<Option<GeometryId>, Fault> {
        let mut members = Vec::new();
        self.add_members(property, around, &mut members)?;
        Ok(match members[..] {
            [] => None,
            [only] => Some(only),
            _ => Some(self.city.add_group(Group::MultiGeometry, members)),
        })
    }

    fn add_members(
        &mut self,
        property: &Element,
        around: Surroundings,
        members: &mut Vec<GeometryId>,
    ) -> Result<(), Fault> {
        if let (Some(href), []) = (property.href(), &property.children[..]) {
            members.push(self.linked(target(href), property.line));
        }
        for node in &property.children {
            members.push(self.geometry(node, around)?);
        }
        Ok(())
    }

    fn linked(&mut self, id: &str, line: usize) -> GeometryId {
        if let Some(&known) = self.geometry_ids.get(id) {
            return known;
        }
        let geometry = self.city.add_geometry(Form::empty(), None);
        self.city.geometries[geometry.0].id = Some(id.into());
        self.geometry_ids.insert(id.into(), geometry);
        self.undefined.insert(geometry, line);
        geometry
    }

    fn geometry(&mut self, node: &Element, around: Surroundings) -> Result<GeometryId, Fault> {
        let system = around.system.map(|outer| self.system_of(node).unwrap_or(outer));
        let mut around = Surroundings { dimension: dimension(node).or(around.dimension), system };
        let mut ring_ids = Vec::new();
        let form = match node.local() {
            "Point" => positions(node, around.dimension)?
                .first()
                .map_or_else(Form::empty, |&point| Form::Point(point)),
            "LineString" | "LineStringSegment" | "LinearRing" => {
                let points = every_position(node, around.dimension)?;
                if points.len() > 1 { Form::Line(points) } else { Form::empty() }
            }
            "Polygon" | "PolygonPatch" | "Triangle" | "Rectangle" => {
                self.face(node, around, &mut ring_ids)?
            }
            "ImplicitGeometry" => self.instance(node, &mut around)?,
            _ if has_positions(node)
                || node.children.iter().any(has_positions)
                || node.local().contains("Grid") =>
            {
                self.count(Omission::UnknownGeometry, node);
                Form::empty()
            }
            _ => self.group(node, around)?,
        };
        let geometry =
            self.define(node, Geometry { form, id: node.id().map(Box::from), system: around.system });
        self.rings.extend(ring_ids.into_iter().map(|(id, index)| (id, (geometry, index))));
        Ok(geometry)
    }

    /// Adds a geometry, in the place that an earlier link has kept for it.
    fn define(&mut self, node: &Element, geometry: Geometry) -> GeometryId {
        let kept = node.id().and_then(|id| self.geometry_ids.get(id)).copied();
        let id = match kept.filter(|kept| self.undefined.remove(kept).is_some()) {
            Some(kept) => kept,
            None => self.city.add_geometry(Form::empty(), None),
        };
        self.city.geometries[id.0] = geometry;
        if let Some(name) = node.id() {
            self.geometry_ids.insert(name.into(), id);
        }
        let labels = node.children.iter().filter(|child| is_label(child));
        let labels: Vec<_> = labels.map(|label| values::tree(label, None, self.version)).collect();
        if !labels.is_empty() {
            self.city.geometry_attributes.insert(id, labels);
        }
        id
    }

    fn group(&mut self, node: &Element, around: Surroundings) -> Result<Form, Fault> {
        let mut members = Vec::new();
        for property in node.children.iter().filter(|child| !is_label(child)) {
            match property.local() {
                // The triangles of a TIN were made of these.
                "controlPoint" | "maxLength" | "metaDataProperty" => {}
                "breakLines" | "stopLines" if !property.children.is_empty() => {
                    self.count(Omission::UnknownGeometry, property)
                }
                // Some files leave out the property around a member.
                name if name.starts_with(char::is_uppercase) => {
                    members.push(self.geometry(property, around)?)
                }
                _ => self.add_members(property, around, &mut members)?,
            }
        }
        Ok(match (node.local(), &members[..]) {
            ("OrientableSurface" | "OrientableCurve", &[base])
                if node.attribute("orientation") == Some("-") =>
            {
                Form::Reversed(base)
            }
            ("OrientableSurface", _) => Form::Group(Group::CompositeSurface, members),
            ("OrientableCurve", _) => Form::Group(Group::CompositeCurve, members),
            (element, _) => Form::Group(group_of(element), members),
        })
    }

    /// Adds the id of each ring that has one, with its index in the face.
    fn face(
        &mut self,
        node: &Element,
        around: Surroundings,
        ring_ids: &mut Vec<(String, usize)>,
    ) -> Result<Form, Fault> {
        let is_outline = |side: &&Element| matches!(side.local(), "exterior" | "outerBoundaryIs");
        let holes =
            node.children.iter().filter(|side| matches!(side.local(), "interior" | "innerBoundaryIs"));
        let mut rings = Vec::new();
        for side in node.children.iter().find(is_outline).into_iter().chain(holes) {
            let Some(ring) = side.children.first() else { continue };
            let mut points = match ring.local() {
                "LinearRing" => every_position(ring, around.dimension)?,
                _ => positions(ring, around.dimension)?,
            };
            if ring
                .descendants()
                .any(|part| part.local().starts_with("Arc") || part.local().starts_with("Circle"))
            {
                self.count(Omission::UnknownGeometry, ring);
            }
            if points.len() > 1 && points.first() == points.last() {
                points.pop();
            }
            if points.len() > 2 && rings.is_empty() == is_outline(&side) {
                ring_ids.extend(ring.id().map(|id| (id.to_owned(), rings.len())));
                points.shrink_to_fit();
                rings.push(points);
            } else if !rings.is_empty() && !points.is_empty() {
                self.count(Omission::DegenerateHole, side);
            }
        }
        if rings.is_empty() {
            self.count(Omission::DegeneratePolygon, node);
            return Ok(Form::empty());
        }
        rings.shrink_to_fit();
        Ok(Form::Face(Face { polygon: Polygon { rings }, looks: Vec::new() }))
    }

    /// The system of its anchor is put in `around`.
    fn instance(&mut self, node: &Element, around: &mut Surroundings) -> Result<Form, Fault> {
        let matrix = match node.child("transformationMatrix") {
            None => DAffine3::IDENTITY,
            Some(matrix) => match numbers(matrix)?.as_chunks() {
                (&[x, y, z] | &[x, y, z, _], []) => DAffine3::from_mat4(
                    DMat4::from_cols_array_2d(&[x, y, z, [0.0, 0.0, 0.0, 1.0]]).transpose(),
                ),
                _ => return Err(Fault::new(&codes::BAD_GML, matrix.line, "a matrix has 16 numbers")),
            },
        };
        let mut anchor = None;
        if let Some(point) = node.child("referencePoint").and_then(|property| property.children.first()) {
            around.system = around.system.map(|outer| self.system_of(point).unwrap_or(outer));
            anchor = positions(point, around.dimension)?.first().copied();
        }
        for property in node.children.iter().filter(|child| child.local() == "appearance") {
            property.children.iter().for_each(|appearance| self.appearance(appearance));
        }
        let template = match node.children.iter().find(|child| child.local().starts_with("relative")) {
            Some(relative) => self.held(relative, Surroundings { system: None, ..*around })?,
            None => None,
        };
        let (Some(template), Some(anchor)) = (template, anchor) else {
            self.count(Omission::LibraryObject, node);
            return Ok(Form::empty());
        };
        Ok(Form::Instance(Instance { template, matrix, anchor }.into()))
    }
}
