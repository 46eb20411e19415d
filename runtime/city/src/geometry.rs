//! The geometries of a city model, which objects may share.

use std::ops::Index;

use glam::DAffine3;
use tenon_geometry::{Point, Polygon, bounds};

use crate::{City, Look, Property};

/// The index of a geometry in its [`City`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct GeometryId(pub(crate) usize);

/// A point, a line, a face, or what is made of those.
pub struct Geometry {
    /// What it is.
    pub form: Form,
    pub(crate) id: Option<Box<str>>,
    /// The index of the system that its document states. The positions of a template have none.
    pub(crate) system: Option<u32>,
}

/// What a geometry is.
pub enum Form {
    /// A position.
    Point(Point),
    /// A line through positions.
    Line(Vec<Point>),
    /// A polygon.
    Face(Face),
    /// Several geometries. The members of a solid are its shells, the outer one first.
    Group(Group, Vec<GeometryId>),
    /// A surface or a curve that faces or runs the other way.
    Reversed(GeometryId),
    /// A template at a position.
    Instance(Box<Instance>),
}

/// A polygon with its appearance. Its rings have three positions or more, and do not repeat their first.
#[derive(Clone)]
pub struct Face {
    /// Its outline and its holes.
    pub polygon: Polygon,
    /// It has at most one material and one texture for each theme and side.
    pub looks: Vec<Look>,
}

/// A kind of group, by its name in GML.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "GML defines them")]
pub enum Group {
    MultiPoint,
    MultiCurve,
    CompositeCurve,
    MultiSurface,
    CompositeSurface,
    TriangulatedSurface,
    Solid,
    MultiSolid,
    CompositeSolid,
    GeometricComplex,
    MultiGeometry,
}

/// A template at a position.
#[derive(Clone, Copy)]
pub struct Instance {
    /// The geometry that is repeated.
    pub template: GeometryId,
    /// From the template to steps from the anchor. Those are in the units of the map, or in metres if it has degrees.
    pub matrix: DAffine3,
    /// The position that it stands on.
    pub anchor: Point,
}

/// A point, a line, a face or an instance, as a part of a larger geometry.
#[derive(Clone, Copy)]
pub struct Leaf {
    /// Its geometry.
    pub geometry: GeometryId,
    /// Whether it is used the other way round.
    pub is_reversed: bool,
}

/// What all of a geometry is made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Dimension {
    Points,
    Lines,
    Surfaces,
    Solids,
    Instance,
}

impl Form {
    /// The geometries that it refers to.
    pub(crate) fn members(&self) -> &[GeometryId] {
        match self {
            Self::Group(_, members) => members,
            Self::Reversed(base) => std::slice::from_ref(base),
            Self::Instance(instance) => std::slice::from_ref(&instance.template),
            Self::Point(_) | Self::Line(_) | Self::Face(_) => &[],
        }
    }

    /// Its own positions: those of a point, a line or an outline, or the anchor of an instance.
    pub fn positions(&self) -> &[Point] {
        match self {
            Self::Point(point) => std::slice::from_ref(point),
            Self::Line(points) => points,
            Self::Face(face) => &face.polygon.rings[0],
            Self::Instance(instance) => std::slice::from_ref(&instance.anchor),
            Self::Group(..) | Self::Reversed(_) => &[],
        }
    }

    /// Gives `change` each of its own positions, those of holes too.
    pub(crate) fn for_each_position(&mut self, mut change: impl FnMut(&mut Point)) {
        match self {
            Self::Point(point) => change(point),
            Self::Line(points) => points.iter_mut().for_each(change),
            Self::Face(face) => face.polygon.rings.iter_mut().flatten().for_each(change),
            Self::Instance(instance) => change(&mut instance.anchor),
            Self::Group(..) | Self::Reversed(_) => {}
        }
    }

    /// How much work it is to copy it, without its members.
    pub(crate) fn size(&self) -> usize {
        match self {
            Self::Face(face) => 1 + face.polygon.rings.iter().map(Vec::len).sum::<usize>(),
            other => 1 + other.positions().len(),
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        matches!(self, Self::Group(_, members) if members.is_empty())
    }

    pub(crate) fn empty() -> Self {
        Self::Group(Group::MultiGeometry, Vec::new())
    }
}

impl Face {
    /// Gives it facing the other way.
    #[must_use]
    pub(crate) fn flipped(mut self) -> Self {
        for look in &mut self.looks {
            if let Look::Texture { coordinates, .. } = look {
                coordinates.iter_mut().for_each(|ring| ring.reverse());
            }
        }
        Self { polygon: self.polygon.flipped(), looks: self.looks }
    }
}

impl City {
    /// Gives the points, lines, faces and instances that a geometry is made of.
    pub fn leaves(&self, top: GeometryId) -> Vec<Leaf> {
        let mut pending = vec![Leaf { geometry: top, is_reversed: false }];
        let mut leaves = Vec::new();
        while let Some(leaf @ Leaf { geometry, is_reversed }) = pending.pop() {
            match &self[geometry].form {
                Form::Group(_, members) => {
                    pending.extend(members.iter().rev().map(|&geometry| Leaf { geometry, is_reversed }));
                }
                Form::Reversed(base) => pending.push(Leaf { geometry: *base, is_reversed: !is_reversed }),
                Form::Point(_) | Form::Line(_) | Form::Face(_) | Form::Instance(_) => leaves.push(leaf),
            }
        }
        leaves
    }

    /// Gives the points, lines and faces of an instance where they are on the map.
    pub fn placed(&self, instance: &Instance) -> Vec<Form> {
        let steps = self.map.steps(instance.anchor);
        let is_mirror = instance.matrix.matrix3.determinant() < 0.0;
        let mut forms = Vec::new();
        for leaf in self.leaves(instance.template) {
            let mut form = match &self[leaf.geometry].form {
                Form::Face(face) if leaf.is_reversed != is_mirror => Form::Face(face.clone().flipped()),
                Form::Face(face) => Form::Face(face.clone()),
                Form::Line(points) => Form::Line(points.clone()),
                Form::Point(point) => Form::Point(*point),
                Form::Group(..) | Form::Reversed(_) | Form::Instance(_) => continue,
            };
            form.for_each_position(|point| {
                *point = instance.anchor + instance.matrix.transform_point3(*point) * steps;
            });
            forms.push(form);
        }
        forms
    }

    /// Gives a geometry without a template: itself, or for an instance a copy of the template on the map.
    pub(crate) fn explicit(&mut self, id: GeometryId) -> GeometryId {
        let Geometry { form: Form::Instance(instance), system, .. } = &self[id] else { return id };
        let (system, precision) = (*system, self.map.precision());
        let mut members = Vec::new();
        for mut form in self.placed(instance) {
            form.for_each_position(|point| *point = precision.rounded(*point));
            members.push(self.add_geometry(form, system));
        }
        self.add_group(Group::MultiGeometry, members)
    }

    /// Gives the corners of the box around all objects, if any has a shape.
    pub(crate) fn extent(&self) -> Option<[Point; 2]> {
        let mut corners = Vec::new();
        for property in self.objects().flat_map(|id| &self[id].properties) {
            let geometry = match property {
                Property::Shape(shape) => Some(shape.geometry),
                Property::Address(address) => address.location,
                _ => None,
            };
            for leaf in geometry.map(|geometry| self.leaves(geometry)).unwrap_or_default() {
                let (low, high) = match &self[leaf.geometry].form {
                    Form::Instance(instance) => {
                        let placed = self.placed(instance);
                        let points = placed.iter().flat_map(Form::positions).copied();
                        bounds(
                            points.chain([instance.anchor]).map(|point| self.map.precision().rounded(point)),
                        )
                    }
                    form => bounds(form.positions().iter().copied()),
                };
                corners = <[Point; 2]>::from(bounds(corners.into_iter().chain([low, high]))).into();
            }
        }
        corners.try_into().ok()
    }

    /// Says what a geometry is made of, unless that is mixed.
    pub(crate) fn dimension(&self, id: GeometryId) -> Option<Dimension> {
        match &self[id].form {
            Form::Point(_) => Some(Dimension::Points),
            Form::Line(_) => Some(Dimension::Lines),
            Form::Face(_) => Some(Dimension::Surfaces),
            Form::Instance(_) => Some(Dimension::Instance),
            Form::Reversed(base) => self.dimension(*base),
            Form::Group(kind, members) => {
                let mut dimensions = members.iter().map(|&member| self.dimension(member));
                let first = dimensions.next()??;
                if first == Dimension::Instance || dimensions.any(|other| other != Some(first)) {
                    return None;
                }
                Some(if *kind == Group::Solid && first == Dimension::Surfaces {
                    Dimension::Solids
                } else {
                    first
                })
            }
        }
    }

    /// Splits a mixed geometry into one for each dimension, and one for each instance.
    pub(crate) fn unmixed(&mut self, id: GeometryId) -> Vec<(Dimension, GeometryId)> {
        if let Some(dimension) = self.dimension(id) {
            return vec![(dimension, id)];
        }
        let members = self[id].form.members().to_vec();
        let mut pieces: Vec<_> = members.into_iter().flat_map(|member| self.unmixed(member)).collect();
        for dimension in [Dimension::Points, Dimension::Lines, Dimension::Surfaces, Dimension::Solids] {
            let alike = pieces.extract_if(.., |(other, _)| *other == dimension);
            let alike: Vec<_> = alike.map(|(_, piece)| piece).collect();
            if !alike.is_empty() {
                pieces.push((dimension, self.add_group(Group::MultiGeometry, alike)));
            }
        }
        pieces
    }

    /// Gives the solids of a geometry whose dimension is that.
    pub(crate) fn solids(&self, id: GeometryId) -> Vec<GeometryId> {
        match &self[id].form {
            Form::Group(Group::Solid, shells) if self.dimension(shells[0]) == Some(Dimension::Surfaces) => {
                vec![id]
            }
            form => form.members().iter().flat_map(|&member| self.solids(member)).collect(),
        }
    }

    /// Frees the memory of all shapes and addresses, for a caller that has taken what it needs of them.
    pub fn drop_geometries(&mut self) {
        for object in &mut self.objects {
            object
                .properties
                .retain(|property| !matches!(property, Property::Shape(_) | Property::Address(_)));
        }
        self.geometries = Vec::new();
        self.geometry_attributes.clear();
    }

    pub(crate) fn add_geometry(&mut self, form: Form, system: Option<u32>) -> GeometryId {
        self.geometries.push(Geometry { form, id: None, system });
        GeometryId(self.geometries.len() - 1)
    }

    /// Adds a geometry that is made of others.
    pub fn add_group(&mut self, kind: Group, members: Vec<GeometryId>) -> GeometryId {
        self.add_geometry(Form::Group(kind, members), None)
    }

    /// Gives a geometry that stands for a leaf.
    pub(crate) fn of_leaf(&mut self, leaf: Leaf) -> GeometryId {
        if leaf.is_reversed { self.add_geometry(Form::Reversed(leaf.geometry), None) } else { leaf.geometry }
    }
}

impl Index<GeometryId> for City {
    type Output = Geometry;

    fn index(&self, id: GeometryId) -> &Geometry {
        &self.geometries[id.0]
    }
}
