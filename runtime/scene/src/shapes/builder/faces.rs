//! Items that list their flat faces.

use glam::DVec3;
use tenon_geometry::{Mesh, Polygon};
use tenon_ifc::common::{
    IfcCartesianPointList, IfcConnectedFaceSet, IfcFace, IfcFaceBasedSurfaceModel, IfcFaceBound,
    IfcIndexedPolygonalFace, IfcManifoldSolidBrep, IfcPolyLoop, IfcShellBasedSurfaceModel,
    IfcTessellatedFaceSet, reference, references, text,
};
use tenon_step::{Any, Id, Value};

use super::{Builder, Cause, frames};

impl Builder<'_, '_> {
    /// The sets of faces of a boundary representation or a surface model, without any voids.
    fn sets_of(&self, item: Id) -> Vec<Id> {
        if let Some(brep) = self.scene.get::<IfcManifoldSolidBrep>(item) {
            references(&brep.outer)
        } else if let Some(model) = self.scene.get::<IfcFaceBasedSurfaceModel>(item) {
            references(&model.fbsm_faces)
        } else if let Some(model) = self.scene.get::<IfcShellBasedSurfaceModel>(item) {
            references(&model.sbsm_boundary)
        } else if self.scene.is::<IfcConnectedFaceSet>(item) {
            vec![item]
        } else {
            Vec::new()
        }
    }

    pub(super) fn faces_of(&self, item: Id) -> Vec<Id> {
        let sets =
            self.sets_of(item).into_iter().filter_map(|set| self.scene.get::<IfcConnectedFaceSet>(set));
        sets.flat_map(|set| references(&set.cfs_faces)).collect()
    }

    /// Whether all its faces are polygons. The mesher has those that are curved.
    pub(super) fn is_faceted(&self, item: Id) -> bool {
        let scene = self.scene;
        let is_polygon =
            |face: Id| scene.get::<IfcFace>(face).is_some_and(|face| face.face_surface.is_none());
        let has_polygons = |&set: &Id| {
            scene
                .get::<IfcConnectedFaceSet>(set)
                .is_some_and(|set| references(&set.cfs_faces).into_iter().all(is_polygon))
        };
        let sets = self.sets_of(item);
        scene.is::<IfcTessellatedFaceSet>(item) || (!sets.is_empty() && sets.iter().all(has_polygons))
    }

    pub(super) fn faceted(&mut self, item: Id) -> Option<Mesh> {
        match self.scene.get::<IfcTessellatedFaceSet>(item) {
            Some(set) => self.tessellation(item, &set),
            None => self.face_sets(&self.sets_of(item)),
        }
    }

    pub(super) fn face_sets(&mut self, sets: &[Id]) -> Option<Mesh> {
        let mut mesh = Mesh::default();
        for &set in sets {
            for face in references(&self.scene.get::<IfcConnectedFaceSet>(set)?.cfs_faces) {
                match self.face(face) {
                    Some(polygon) => mesh.add_face(&polygon),
                    None => match self.by_mesher(face) {
                        Some(curved) => mesh.append(&curved),
                        None => self.fail(Cause::NotMeshed(face)),
                    },
                }
            }
        }
        Some(mesh)
    }

    fn face(&self, face: Id) -> Option<Polygon> {
        let scene = self.scene;
        let mut bounds = Vec::new();
        for bound in references(&scene.get::<IfcFace>(face)?.bounds) {
            let bound: IfcFaceBound = scene.get(bound)?;
            let corners = scene.get::<IfcPolyLoop>(reference(&bound.bound)?)?.polygon?;
            let mut ring: Vec<_> =
                corners.into_iter().map(|id| frames::point(scene, id)).collect::<Option<_>>()?;
            if text(&bound.orientation) == Some("F") {
                ring.reverse();
            }
            bounds.push(Polygon { rings: vec![ring] });
        }
        // The outline is the largest, whether or not the file marks it.
        bounds.sort_by(|a, b| b.area().total_cmp(&a.area()));
        Some(Polygon { rings: bounds.into_iter().flat_map(|bound| bound.rings).collect() })
    }

    fn tessellation(&mut self, item: Id, set: &IfcTessellatedFaceSet) -> Option<Mesh> {
        let mut mesh = Mesh::default();
        // A triangle of a terrain with a negative flag is a void or a hole.
        let is_absent = |index| match set.flags.as_ref().map(Any::value) {
            Some(Value::List(flags)) => {
                matches!(flags.get(index).map(Value::untyped), Some(Value::Integer(..0)))
            }
            _ => false,
        };
        for (_, face) in
            indexed_faces(self.scene, set)?.into_iter().enumerate().filter(|&(index, _)| !is_absent(index))
        {
            match face {
                Some(polygon) => mesh.add_face(&polygon),
                None => self.fail(Cause::BadIndex(item)),
            }
        }
        Some(mesh)
    }
}

/// The faces of a set in their order, with None for one that has an index that names no point.
fn indexed_faces(scene: &crate::Scene, set: &IfcTessellatedFaceSet) -> Option<Vec<Option<Polygon>>> {
    let list = scene.get::<IfcCartesianPointList>(reference(&set.coordinates)?)?.coord_list?;
    let mut points: Vec<_> =
        list.iter().map(|coordinates| frames::vector(coordinates)).collect::<Option<_>>()?;
    if let Some(indices @ Value::List(list)) = set.pn_index.as_ref().map(Any::value)
        && !list.is_empty()
    {
        points = pick(&points, indices)?;
    }
    if let Some(Value::List(triangles)) = set.coord_index.as_ref().map(Any::value) {
        return Some(
            triangles.iter().map(|indices| Some(Polygon { rings: vec![pick(&points, indices)?] })).collect(),
        );
    }
    let polygon = |face: Id| {
        let face: IfcIndexedPolygonalFace = scene.get(face)?;
        let mut rings = vec![pick(&points, face.coord_index.as_ref()?.value())?];
        if let Some(Value::List(holes)) = face.inner_coord_indices.as_ref().map(Any::value) {
            for hole in holes.iter() {
                rings.push(pick(&points, hole)?);
            }
        }
        Some(Polygon { rings })
    };
    Some(references(&set.faces).into_iter().map(polygon).collect())
}

/// The points that a list of indices names, counting from 1.
pub(super) fn pick(points: &[DVec3], indices: Value) -> Option<Vec<DVec3>> {
    let Value::List(indices) = indices else { return None };
    let point = |index: Value| match index.untyped() {
        Value::Integer(index) => points.get(usize::try_from(index).ok()?.checked_sub(1)?).copied(),
        _ => None,
    };
    indices.iter().map(point).collect()
}
