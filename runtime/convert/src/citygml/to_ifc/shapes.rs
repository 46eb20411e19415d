//! Polygons as the body of a product, and points and lines beside that.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;
use tenon_geometry::{Point, Polygon};
use tenon_ifc::authoring::*;
use tenon_scene::Colour;
use tenon_step::{Error, Ref};

use super::{author::Author, draft::DraftObject};

/// Coordinates are rounded to one part in this many of a metre.
const STEPS: f64 = 1e6;
/// Meshers flatten a face or refuse it, so one that is warped by more than this is split.
const MOST_WARP: f64 = 1e-5;

/// Rings of places among the points.
type Face = Vec<Vec<usize>>;

/// Faces that share their points.
#[derive(Default)]
struct IndexedFaces {
    /// In steps from the origin of the project.
    points: IndexSet<[i64; 3], FxBuildHasher>,
    faces: Vec<Face>,
}

impl IndexedFaces {
    fn add(&mut self, polygon: &Polygon, origin: Point) {
        let face: Face = polygon.rings.iter().map(|corners| self.ring(corners, origin)).collect();
        if polygon.warp() < MOST_WARP && face.iter().all(|ring| is_simple(ring)) {
            self.faces.push(face);
            return;
        }
        for corners in tight_triangles(polygon) {
            let ring = self.ring(&corners, origin);
            // A triangle that is not has corners within one step, and no area.
            if is_simple(&ring) {
                self.faces.push(vec![ring]);
            }
        }
    }

    fn ring(&mut self, corners: &[Point], origin: Point) -> Vec<usize> {
        let steps = |&corner: &Point| ((corner - origin) * STEPS).round().as_i64vec3().to_array();
        let mut ring: Vec<_> =
            corners.iter().map(|corner| self.points.insert_full(steps(corner)).0).collect();
        ring.dedup();
        ring
    }

    fn coordinates(&self) -> Vec<[f64; 3]> {
        self.points.iter().map(|point| point.map(|steps| steps as f64 / STEPS)).collect()
    }
}

/// A warped quadrangle is split by the diagonal that gives it the least area. The other may fold it.
fn tight_triangles(polygon: &Polygon) -> Vec<[Point; 3]> {
    let [ring] = &polygon.rings[..] else { return polygon.triangles() };
    let [a, b, c, d] = ring[..] else { return polygon.triangles() };
    let area =
        |halves: &[[Point; 3]; 2]| halves.iter().map(|&[a, b, c]| (b - a).cross(c - a).length()).sum::<f64>();
    let first = [[a, b, c], [c, d, a]];
    let second = [[b, c, d], [d, a, b]];
    Vec::from(if area(&first) <= area(&second) { first } else { second })
}

fn bits(Colour { rgb: [red, green, blue], transparency }: Colour) -> [u64; 4] {
    [red, green, blue, transparency].map(f64::to_bits)
}

/// No loop of IFC may touch itself.
fn is_simple(ring: &[usize]) -> bool {
    ring.len() > 2 && ring.iter().collect::<IndexSet<_, FxBuildHasher>>().len() == ring.len()
}

impl Author<'_> {
    pub(super) fn shape(
        &mut self,
        object: &DraftObject,
    ) -> Result<Option<Ref<IfcProductDefinitionShape>>, Error> {
        let representations: Vec<_> =
            [self.body(object)?, self.sketch(object)?].into_iter().flatten().collect();
        if representations.is_empty() {
            return Ok(None);
        }
        self.file.add(IfcProductDefinitionShape::new(representations)).map(Some)
    }

    /// Gives the points and the lines of an object, in the one kind of set that each version of IFC has.
    fn sketch(&mut self, object: &DraftObject) -> Result<Option<Ref<IfcShapeRepresentation>>, Error> {
        let mut elements = Vec::<Ref<IfcRepresentationItem>>::new();
        for line in &object.lines {
            let mut points = Vec::new();
            for &point in line {
                points.push(self.file.add(IfcCartesianPoint::new(
                    (((point - self.origin) * STEPS).round() / STEPS).to_array(),
                ))?);
            }
            elements.push(if let [only] = points[..] {
                only.upcast()
            } else {
                self.file.add(IfcPolyline::new(points))?.upcast()
            });
        }
        if elements.is_empty() {
            return Ok(None);
        }
        let (set, context) =
            (self.file.add(IfcGeometricSet::new(elements))?, self.context.reference(&mut self.file)?);
        self.file
            .add(IfcShapeRepresentation::new(context, "Reference", "GeometricSet", [set.upcast()]))
            .map(Some)
    }

    /// It has an item for each colour.
    fn body(&mut self, object: &DraftObject) -> Result<Option<Ref<IfcShapeRepresentation>>, Error> {
        let mut by_colour = IndexMap::<_, (Option<Colour>, IndexedFaces), FxBuildHasher>::default();
        for (polygon, &colour) in object.polygons.iter().zip(&object.colours) {
            let (_, indexed) =
                by_colour.entry(colour.map(bits)).or_insert_with(|| (colour, IndexedFaces::default()));
            indexed.add(polygon, self.origin);
        }
        let has_face_sets = self.has_entity("IfcPolygonalFaceSet");
        let mut items = Vec::new();
        for (colour, indexed) in by_colour.into_values().filter(|(_, indexed)| !indexed.faces.is_empty()) {
            let item = if has_face_sets { self.face_set(&indexed)? } else { self.surface_model(&indexed)? };
            if let Some(colour) = colour {
                let style = self.style(colour)?;
                self.file.add(IfcStyledItem::new(item, [style]))?;
            }
            items.push(item);
        }
        if items.is_empty() {
            return Ok(None);
        }
        let kind = if has_face_sets { "Tessellation" } else { "SurfaceModel" };
        self.file.add(IfcShapeRepresentation::new(self.context.body, "Body", kind, items)).map(Some)
    }

    fn style(&mut self, colour: Colour) -> Result<Style, Error> {
        if let Some(style) = self.styles.get(&bits(colour)) {
            return Ok(style.clone());
        }
        let [red, green, blue] = colour.rgb;
        let rgb = self.file.add(IfcColourRgb::new(red, green, blue))?;
        let rendering = self.file.add(IfcSurfaceStyleRendering::new(
            rgb,
            colour.transparency,
            Reflectance::Notdefined,
        ))?;
        let surface = self.file.add(IfcSurfaceStyle::new(SurfaceSide::Both, [rendering]))?;
        // Only IFC2X3 lacks face sets, and only it needs an assignment in between.
        let style: Style = if self.has_entity("IfcPolygonalFaceSet") {
            surface.into()
        } else {
            self.file.add(IfcPresentationStyleAssignment::new([surface]))?.into()
        };
        Ok(self.styles.entry(bits(colour)).or_insert(style).clone())
    }

    fn face_set(&mut self, indexed: &IndexedFaces) -> Result<Ref<IfcRepresentationItem>, Error> {
        let numbers = |ring: &Vec<usize>| ring.iter().map(|&place| place as i64 + 1).collect::<Vec<_>>();
        let mut faces = Vec::new();
        for face in &indexed.faces {
            let outline = numbers(&face[0]);
            let holes: Vec<_> = face[1..].iter().map(numbers).collect();
            faces.push(if holes.is_empty() {
                self.file.add(IfcIndexedPolygonalFace::new(outline))?
            } else {
                self.file.add(IfcIndexedPolygonalFaceWithVoids::new(outline, holes))?.upcast()
            });
        }
        let points = self.file.add(IfcCartesianPointList3D::new(indexed.coordinates()))?;
        self.file.add(IfcPolygonalFaceSet::new(points, faces)).map(Ref::upcast)
    }

    fn surface_model(&mut self, indexed: &IndexedFaces) -> Result<Ref<IfcRepresentationItem>, Error> {
        let file = &mut self.file;
        let mut points = Vec::new();
        for coordinates in indexed.coordinates() {
            points.push(file.add(IfcCartesianPoint::new(coordinates))?);
        }
        let mut faces = Vec::new();
        for rings in &indexed.faces {
            let mut bounds = Vec::new();
            for ring in rings {
                let corners =
                    file.add(IfcPolyLoop::new(ring.iter().map(|&place| points[place]).collect::<Vec<_>>()))?;
                bounds.push(if bounds.is_empty() {
                    file.add(IfcFaceOuterBound::new(corners, true))?.upcast()
                } else {
                    file.add(IfcFaceBound::new(corners, true))?
                });
            }
            faces.push(file.add(IfcFace::new(bounds))?);
        }
        let set = file.add(IfcConnectedFaceSet::new(faces))?;
        file.add(IfcFaceBasedSurfaceModel::new([set])).map(Ref::upcast)
    }
}
