//! Polygons as the body of a product.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use tenon_geometry::{Point, Polygon};
use tenon_ifc::authoring::*;
use tenon_step::{Error, Ref};

use super::author::Author;

/// Coordinates are rounded to one part in this many of a metre.
const STEPS: f64 = 1e6;
/// Meshers flatten a face or refuse it, so one that is warped by more than this is split.
const MOST_WARP: f64 = 1e-5;

/// Rings of places among the points.
type Face = Vec<Vec<usize>>;

impl Author<'_> {
    pub(super) fn shape(
        &mut self,
        polygons: &[Polygon],
    ) -> Result<Option<Ref<IfcProductDefinitionShape>>, Error> {
        let mut points = IndexSet::<_, FxBuildHasher>::default();
        let mut ring = |corners: &[Point]| {
            let mut ring: Vec<_> = corners
                .iter()
                .map(|&own| points.insert_full(((own - self.origin) * STEPS).round().as_i64vec3()).0)
                .collect();
            ring.dedup();
            ring
        };
        let mut faces = Vec::<Face>::new();
        for polygon in polygons {
            let face: Face = polygon.rings.iter().map(|own| ring(own)).collect();
            // No loop of IFC may touch itself.
            let is_simple = |ring: &Vec<usize>| {
                ring.len() > 2 && ring.iter().collect::<IndexSet<_, FxBuildHasher>>().len() == ring.len()
            };
            if polygon.warp() < MOST_WARP && face.iter().all(is_simple) {
                faces.push(face);
            } else {
                faces.extend(
                    polygon.triangles().iter().map(|own| ring(own)).filter(is_simple).map(|own| vec![own]),
                );
            }
        }
        if faces.is_empty() {
            return Ok(None);
        }
        let points: Vec<_> = points.into_iter().map(|own| (own.as_dvec3() / STEPS).to_array()).collect();
        let (kind, item) = match self.has_entity("IfcPolygonalFaceSet") {
            true => ("Tessellation", self.face_set(points, &faces)?),
            false => ("SurfaceModel", self.surface_model(points, &faces)?),
        };
        let body = self.file.add(IfcShapeRepresentation::new(self.frame.body, "Body", kind, [item]))?;
        self.file.add(IfcProductDefinitionShape::new([body])).map(Some)
    }

    fn face_set(
        &mut self,
        points: Vec<[f64; 3]>,
        faces: &[Face],
    ) -> Result<Ref<IfcRepresentationItem>, Error> {
        let numbers = |ring: &Vec<usize>| ring.iter().map(|&own| own as i64 + 1).collect::<Vec<_>>();
        let faces = faces.iter().map(|face| match face[1..].iter().map(numbers).collect::<Vec<_>>() {
            holes if holes.is_empty() => self.file.add(IfcIndexedPolygonalFace::new(numbers(&face[0]))),
            holes => self
                .file
                .add(IfcIndexedPolygonalFaceWithVoids::new(numbers(&face[0]), holes))
                .map(Ref::upcast),
        });
        let (faces, points) =
            (faces.collect::<Result<Vec<_>, _>>()?, self.file.add(IfcCartesianPointList3D::new(points))?);
        self.file.add(IfcPolygonalFaceSet::new(points, faces)).map(Ref::upcast)
    }

    fn surface_model(
        &mut self,
        points: Vec<[f64; 3]>,
        faces: &[Face],
    ) -> Result<Ref<IfcRepresentationItem>, Error> {
        let file = &mut self.file;
        let points = points
            .into_iter()
            .map(|own| file.add(IfcCartesianPoint::new(own)))
            .collect::<Result<Vec<_>, _>>()?;
        let mut face = |rings: &Face| {
            let bounds = rings.iter().enumerate().map(|(place, ring)| {
                let bound =
                    file.add(IfcPolyLoop::new(ring.iter().map(|&own| points[own]).collect::<Vec<_>>()))?;
                if place == 0 {
                    file.add(IfcFaceOuterBound::new(bound, true)).map(Ref::upcast)
                } else {
                    file.add(IfcFaceBound::new(bound, true))
                }
            });
            let bounds = bounds.collect::<Result<Vec<_>, _>>()?;
            file.add(IfcFace::new(bounds))
        };
        let faces = faces.iter().map(&mut face).collect::<Result<Vec<_>, _>>()?;
        let set = file.add(IfcConnectedFaceSet::new(faces))?;
        file.add(IfcFaceBasedSurfaceModel::new([set])).map(Ref::upcast)
    }
}
