//! Puts shapes on the map, with their colours. One that repeats may become a template.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use glam::DAffine3;
use rustc_hash::FxHashMap;
use tenon_base::diagnostic::{Fate, Loss};
use tenon_city::{Face, Form, GeometryId, Group, Instance, Lod, Look, Material, ObjectId, Property, Shape};
use tenon_geometry::{Crs, Point, Polygon, Precision};
use tenon_scene::Colour;

use super::{Assembly, Recipe};
use crate::citygml::{
    encoding::Encoding,
    from_ifc::{building::Building, members::Key, outdoors::Outdoors},
};

/// CityJSON has positions in tenths of a millimetre, which is about this many steps of a metre and of a degree.
const STEPS_PER_METRE: f64 = 1e4;
const STEPS_PER_DEGREE: f64 = 1e9;

/// What several shapes have in common.
#[derive(Default)]
pub(super) struct Shared {
    /// The colour of each material of the city.
    colours: Vec<Colour>,
    /// How many products have each shape, by its hash.
    repeats: FxHashMap<u64, usize>,
    templates: FxHashMap<u64, GeometryId>,
}

impl Shared {
    pub fn new(recipe: &Recipe, buildings: &[Building], outdoors: &Outdoors) -> Self {
        let mut shared = Self::default();
        // A template in degrees would have no one shape, and few programs show those of CityGML.
        if recipe.encoding != Encoding::Json || recipe.georeference.crs().is_some_and(Crs::is_geographic) {
            return shared;
        }
        let inner = buildings.iter().flat_map(|building| &building.levels).flat_map(|level| &level.objects);
        let outer = buildings.iter().flat_map(|building| &building.shell.installations);
        let of_buildings =
            inner.flat_map(|object| std::iter::once(object).chain(&object.fillings)).chain(outer);
        let loose = outdoors.others.iter().map(|object| shape_hash(object.shape.polygons()));
        for hash in of_buildings.map(|object| shape_hash(&object.polygons)).chain(loose) {
            *shared.repeats.entry(hash).or_default() += 1;
        }
        shared
    }
}

/// Gives a hash that shapes share if they are only moved.
fn shape_hash<'p>(polygons: impl IntoIterator<Item = &'p Polygon>) -> u64 {
    let mut polygons = polygons.into_iter().peekable();
    let first = polygons.peek().map_or(Point::ZERO, |polygon| polygon.rings[0][0]);
    let steps = |&corner: &Point| ((corner - first) * STEPS_PER_METRE).round().as_i64vec3().to_array();
    let rings =
        polygons.flat_map(|polygon| &polygon.rings).map(|ring| Vec::from_iter(ring.iter().map(steps)));
    BuildHasherDefault::<DefaultHasher>::default().hash_one(Vec::from_iter(rings))
}

impl Assembly<'_> {
    /// Gives an object a shape, if there is a geometry.
    pub(super) fn add_shape(&mut self, id: ObjectId, level: u8, geometry: impl Into<Option<GeometryId>>) {
        let shape = geometry.into().map(|geometry| Shape::new(Some(Lod::of(level)), geometry));
        self.city[id].properties.extend(shape.map(Property::Shape));
    }

    /// Gives the polygons of an instance as surfaces without a colour.
    pub(super) fn surfaces(&mut self, key: Key, polygons: &[Polygon]) -> Option<GeometryId> {
        let faces = self.faces(key, polygons, None);
        self.group(Group::MultiSurface, faces)
    }

    /// Gives the polygons of a product as surfaces in its colour.
    pub(super) fn coloured<'p>(
        &mut self,
        key: Key,
        polygons: impl IntoIterator<Item = &'p Polygon>,
    ) -> Option<GeometryId> {
        let faces = self.faces(key, polygons, self.recipe.files.colour(key));
        self.group(Group::MultiSurface, faces)
    }

    /// Gives the body of a product. One that others have too is a template, unless it has a colour, which a sequence cannot share.
    pub(super) fn body(&mut self, key: Key, polygons: &[&Polygon]) -> Option<GeometryId> {
        let hash = shape_hash(polygons.iter().copied());
        let is_repeated = self.shared.repeats.get(&hash).is_some_and(|&count| count > 1);
        if !is_repeated || self.recipe.files.colour(key).is_some() {
            return self.coloured(key, polygons.iter().copied());
        }
        let anchor = self.on_map(key, polygons.first()?.rings[0][0])?;
        if !self.shared.templates.contains_key(&hash) {
            let placed = polygons.iter().filter_map(|polygon| self.polygon_on_map(key, polygon));
            let relative = placed.map(|polygon| polygon.mapped(|corner| self.rounded(corner - anchor)));
            let faces: Vec<_> =
                relative.map(|polygon| Form::Face(Face { polygon, looks: Vec::new() })).collect();
            if faces.is_empty() {
                return None;
            }
            self.shared.templates.insert(hash, self.city.add_template(faces));
        }
        let instance =
            Instance { template: self.shared.templates[&hash], matrix: DAffine3::IDENTITY, anchor };
        Some(self.city.add_leaf(Form::Instance(instance.into())))
    }

    /// Gives the curves or the points of a product that has no body.
    pub(super) fn sketch(&mut self, key: Key, shape: &tenon_geometry::Shape) -> Option<GeometryId> {
        let line = |points: &Vec<Point>| {
            points.iter().map(|&point| self.on_map(key, point)).collect::<Option<_>>().map(Form::Line)
        };
        let (kind, forms): (_, Vec<_>) = match shape {
            tenon_geometry::Shape::Curves(lines) => {
                (Group::MultiCurve, lines.iter().filter_map(line).collect())
            }
            other => (
                Group::MultiPoint,
                other.points().iter().filter_map(|&point| self.on_map(key, point)).map(Form::Point).collect(),
            ),
        };
        let members = forms.into_iter().map(|form| self.city.add_leaf(form)).collect();
        self.group(kind, members)
    }

    pub(super) fn solid(&mut self, faces: Vec<GeometryId>) -> Option<GeometryId> {
        let shell = self.group(Group::CompositeSurface, faces)?;
        self.group(Group::Solid, vec![shell])
    }

    pub(super) fn group(&mut self, kind: Group, members: Vec<GeometryId>) -> Option<GeometryId> {
        (!members.is_empty()).then(|| self.city.add_group(kind, members))
    }

    pub(super) fn faces<'p>(
        &mut self,
        key: Key,
        polygons: impl IntoIterator<Item = &'p Polygon>,
        colour: Option<Colour>,
    ) -> Vec<GeometryId> {
        let looks = Vec::from_iter(colour.map(|colour| Look::Material(self.material(colour))));
        let mut faces = Vec::new();
        for polygon in polygons {
            if let Some(polygon) = self.polygon_on_map(key, polygon) {
                faces.push(self.city.add_leaf(Form::Face(Face { polygon, looks: looks.clone() })));
            }
        }
        faces
    }

    fn material(&mut self, colour: Colour) -> usize {
        if let Some(index) = self.shared.colours.iter().position(|known| *known == colour) {
            return index;
        }
        let mut material = Material::default();
        material.theme = "colours".into();
        material.diffuse = Some(colour.rgb.map(|share| share.clamp(0.0, 1.0)));
        material.transparency = Some(colour.transparency.clamp(0.0, 1.0));
        self.city.materials.push(material);
        self.shared.colours.push(colour);
        self.shared.colours.len() - 1
    }

    /// Gives None if it has no place on the map, or no area once it is rounded.
    fn polygon_on_map(&self, key: Key, polygon: &Polygon) -> Option<Polygon> {
        let mut rings = Vec::with_capacity(polygon.rings.len());
        for ring in &polygon.rings {
            let mut ring: Vec<_> =
                ring.iter().map(|&corner| self.on_map(key, corner)).collect::<Option<_>>()?;
            ring.dedup();
            if ring.first() == ring.last() {
                ring.pop();
            }
            if ring.len() > 2 {
                rings.push(ring);
            } else if rings.is_empty() {
                return None;
            }
        }
        Some(Polygon { rings })
    }

    fn on_map(&self, key: Key, point: Point) -> Option<Point> {
        let placed = self.recipe.georeference.to_map(point);
        if placed.is_none() {
            self.recipe
                .files
                .note(key, Loss::new(Fate::Lost, "partial shape", "it lies outside what the CRS can show"));
        }
        placed.map(|placed| self.rounded(placed))
    }

    fn rounded(&self, point: Point) -> Point {
        let crs = self.recipe.georeference.crs();
        if self.recipe.encoding != Encoding::Json {
            return Precision::of(crs).rounded(point);
        }
        let in_plan = if crs.is_some_and(Crs::is_geographic) { STEPS_PER_DEGREE } else { STEPS_PER_METRE };
        let steps = Point::new(in_plan, in_plan, STEPS_PER_METRE);
        (point * steps).round() / steps
    }
}
