//! Unions, differences and intersections of solids in metres, by manifold-rust, which no other module names.

use std::{
    borrow::Cow,
    panic::{AssertUnwindSafe, catch_unwind},
};

use glam::{DMat3, DVec3};
use manifold_rust::{
    manifold::Manifold,
    types::{BooleanEngine, Error, MeshGLP, OpType},
};

use super::{Mesh, edges, topology, weld};

/// How far a tool is grown, so that one that is flush with a face leaves no skin. Welding hides the step.
const GROWTH: f64 = weld::TOLERANCE / 10.0;

/// What is done with a tool.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    /// It is added.
    Union,
    /// It is taken away.
    Difference,
    /// Only what lies in it stays.
    Intersection,
}

/// A closed mesh that points away from its material, with each point once.
#[derive(Clone, Debug, Default)]
pub struct Solid(Mesh);

impl Solid {
    /// None if the mesh is open.
    pub fn new(mesh: &Mesh) -> Option<Self> {
        let (mut points, mut faces) = weld::weld(&mesh.points, &mesh.triangles);
        weld::split_at_junctions(&points, &mut faces);
        let mut triangles = Vec::new();
        for shell in topology::shells(&points, faces) {
            if !shell.is_closed {
                return None;
            }
            for face in shell.faces.iter().chain(shell.cavities.iter().flatten()) {
                if let [a, b, c] = face[..] {
                    triangles.push([a, b, c]);
                    continue;
                }
                // It is a triangle with further points on its edges.
                let middle =
                    face.iter().map(|&index| points[index as usize]).sum::<DVec3>() / face.len() as f64;
                triangles.extend(edges(face).map(|(from, to)| [from, to, points.len() as u32]));
                points.push(middle);
            }
        }
        Some(Self(Mesh { points, triangles }))
    }

    /// Its triangles.
    pub fn mesh(&self) -> &Mesh {
        &self.0
    }

    /// Whether its box and that of another touch.
    pub fn is_near(&self, other: &Self) -> bool {
        touch(self.0.bounds(), other.0.bounds())
    }

    /// The same solids, with those that lie apart joined, so that fewer operations take them all away.
    pub fn batches<'a>(solids: impl IntoIterator<Item = &'a Self>) -> Vec<Self> {
        let mut batches: Vec<(Self, Vec<_>)> = Vec::new();
        for solid in solids {
            let bounds = solid.0.bounds();
            match batches.iter_mut().find(|(_, boxes)| !boxes.iter().any(|&other| touch(bounds, other))) {
                Some((batch, boxes)) => {
                    batch.0.append(&solid.0);
                    boxes.push(bounds);
                }
                None => batches.push((solid.clone(), vec![bounds])),
            }
        }
        batches.into_iter().map(|(batch, _)| batch).collect()
    }

    /// The result of an operation, which may be empty. None if the library fails.
    pub fn combine(&self, operation: Operation, tool: &Self) -> Option<Self> {
        let origin = self.0.points.first().copied().unwrap_or_default();
        let operation = match operation {
            Operation::Union => OpType::Add,
            Operation::Difference => OpType::Subtract,
            Operation::Intersection => OpType::Intersect,
        };
        let host = self.ready_for(tool);
        let work = || {
            let tool = import(&tool.grown(), origin)?;
            let result = import(&host, origin)?.boolean_with_engine(&tool, operation, BooleanEngine::Auto);
            (result.status() == Error::NoError).then(|| result.get_mesh_glp::<f64, u32>(-1))
        };
        // A panic of the library is a failure like any other.
        let result = catch_unwind(AssertUnwindSafe(work)).ok()??;
        let positions = result.vert_properties.chunks_exact(result.num_prop.max(3) as usize);
        Some(Self(Mesh {
            points: positions.map(|position| origin + DVec3::from_slice(position)).collect(),
            triangles: result.tri_verts.as_chunks().0.to_vec(),
        }))
    }

    /// Gives its mesh with so many triangles that few parts of a tool meet each.
    ///
    /// The library takes quadratic time for the holes in one triangle.
    fn ready_for(&self, tool: &Self) -> Cow<'_, Mesh> {
        const FEW: usize = 4_000;
        const MOST_PER_TRIANGLE: usize = 32;
        let cutting = tool.0.triangles.len();
        let mut mesh = Cow::Borrowed(&self.0);
        while cutting > FEW && (1..cutting / MOST_PER_TRIANGLE).contains(&mesh.triangles.len()) {
            mesh = Cow::Owned(mesh.quartered());
        }
        mesh
    }

    /// Moves each point so that all its faces move outward alike, by least squares.
    fn grown(&self) -> Mesh {
        let mut mesh = self.0.clone();
        let mut equations = vec![(DMat3::IDENTITY * 1e-3, DVec3::ZERO); mesh.points.len()];
        for triangle in &mesh.triangles {
            let [a, b, c] = triangle.map(|index| mesh.points[index as usize]);
            let normal = (b - a).cross(c - a);
            // A sliver has no direction to go by.
            if normal.length() <= GROWTH * (a.distance(b) + a.distance(c)) {
                continue;
            }
            let normal = normal.normalize();
            for &index in triangle {
                let (matrix, sum) = &mut equations[index as usize];
                *matrix += DMat3::from_cols(normal * normal.x, normal * normal.y, normal * normal.z);
                *sum += normal;
            }
        }
        for (point, (matrix, sum)) in mesh.points.iter_mut().zip(equations) {
            *point += (matrix.inverse() * sum).clamp_length_max(4.0) * GROWTH;
        }
        mesh
    }
}

fn touch(first: (DVec3, DVec3), second: (DVec3, DVec3)) -> bool {
    (first.0 - weld::TOLERANCE).cmple(second.1).all() && (second.0 - weld::TOLERANCE).cmple(first.1).all()
}

fn import(mesh: &Mesh, origin: DVec3) -> Option<Manifold> {
    if mesh.triangles.is_empty() {
        return Some(Manifold::empty());
    }
    let manifold = Manifold::from_mesh_glp_robust(&MeshGLP::<f64, u32> {
        num_prop: 3,
        vert_properties: mesh.points.iter().flat_map(|&point| (point - origin).to_array()).collect(),
        tri_verts: mesh.triangles.as_flattened().to_vec(),
        ..MeshGLP::default()
    });
    (manifold.status() == Error::NoError).then_some(manifold)
}
