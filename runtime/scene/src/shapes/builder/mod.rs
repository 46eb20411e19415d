//! Makes the body of one product in f64, where the mesher would fail or has to be checked.
//!
//! Curves, profiles and single solids are in the file's unit. Parts are in the project's metres.
//! A step that gives None has failed, and the item that it belongs to is then reported.

pub(super) mod axes;
mod booleans;
mod curves;
mod cylinders;
mod division;
mod faces;
pub(super) mod frames;
pub(super) mod maps;
mod paths;
pub(super) mod placements;
mod profiles;
mod sectioned;
mod sections;
mod solids;
mod splines;
mod surfaces;

use glam::DMat4;
use tenon_geometry::{Mesh, Shell, Solid};
use tenon_ifc::common::{
    IfcBooleanResult, IfcGeometricSet, IfcManifoldSolidBrep, IfcMappedItem, IfcProduct, IfcSolidModel,
    IfcTriangulatedIrregularNetwork, reference, references,
};
use tenon_step::Id;

use super::{
    bodies::Body,
    fault::Cause,
    mesher::Worker,
    representation::{self, is_body_item, is_solid},
};
use crate::Scene;
use division::{Division, stretch};
pub(super) use frames::operator;
pub(super) use placements::is_placed_linearly;
pub(super) use sections::is_section;
pub(super) use surfaces::is_bounded_surface;

/// How deep instances may refer to one another. It also ends those that go round in a circle.
const DEEPEST: usize = 48;

/// The work for one product, in triangles made or put through an operation: some seconds' worth.
const MOST_WORK: usize = 4_000_000;

/// One item of a body.
struct Part {
    mesh: Mesh,
    /// The item, and then the items that it is part of.
    items: Vec<Id>,
    /// The same as an operation left it. Welding that again could open it.
    cut: Option<Solid>,
}

/// A body, and the first thing that it lacks.
pub(super) struct Built {
    pub body: Body,
    pub fault: Option<Cause>,
}

pub(super) struct Builder<'a, 'b> {
    scene: &'a Scene,
    worker: &'a mut Worker<'b>,
    /// The items that are being made, the innermost last.
    within: Vec<Id>,
    depth: usize,
    division: Division,
    work: usize,
    /// How many axes are being made, each for the one before.
    axes_in_making: usize,
    /// The profile or directrix that made the current item fail.
    culprit: Option<Id>,
    fault: Option<Cause>,
}

impl<'a, 'b> Builder<'a, 'b> {
    /// Each product gets a builder of its own, as that counts its work.
    pub fn new(scene: &'a Scene, worker: &'a mut Worker<'b>) -> Self {
        let division = Division::new(worker.unit());
        Self {
            scene,
            worker,
            within: Vec::new(),
            depth: 0,
            division,
            work: 0,
            axes_in_making: 0,
            culprit: None,
            fault: None,
        }
    }

    pub fn build(scene: &'a Scene, worker: &'a mut Worker<'b>, product: Id) -> Built {
        let mut builder = Self::new(scene, worker);
        if let Some(built) = builder.copied(product) {
            return built;
        }
        let mut parts = builder.parts_of(product);
        if !parts.is_empty() {
            let tools = builder.openings(product);
            for part in &mut parts {
                builder.cut(part, &tools);
            }
        }
        builder.finish(&parts)
    }

    /// Makes the shells of a body of its parts.
    fn finish(mut self, parts: &[Part]) -> Built {
        if self.work > MOST_WORK {
            return Built { body: Body::default(), fault: Some(Cause::TooMuchWork) };
        }
        let mut body = Body::default();
        for part in parts {
            let item = part.items[0];
            // The edges of a terrain are its breaklines, also between triangles of one plane.
            let is_terrain = self.scene.is::<IfcTriangulatedIrregularNetwork>(item);
            let mut shells = if is_terrain { part.mesh.unmerged_shells() } else { part.mesh.shells() };
            if part.cut.is_some() {
                shells.retain(|shell| shell.is_closed || !is_film(shell));
            } else if shells.is_empty() {
                self.fail(Cause::NotMeshed(item));
            }
            if shells.iter().any(|shell| !shell.is_closed) && is_solid(self.scene, item) {
                self.fail(Cause::Open(item));
            }
            body.add(shells, &part.items);
        }
        if !parts.is_empty() && body.shells.is_empty() {
            self.fail(Cause::CutAway);
        }
        Built { body, fault: self.fault }
    }

    /// Keeps the first fault, but a loss comes before a doubt.
    fn fail(&mut self, cause: Cause) {
        if self.fault.as_ref().is_none_or(|fault| fault.is_doubt() && !cause.is_doubt()) {
            self.fault = Some(cause);
        }
    }

    /// Counts some work, and says whether there is room for it.
    fn spend(&mut self, work: usize) -> bool {
        self.work += work;
        self.work <= MOST_WORK
    }

    /// Takes a step that may lead back to itself.
    fn nested<T>(&mut self, step: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        if self.depth >= DEEPEST || !self.spend(1) {
            return None;
        }
        self.depth += 1;
        let result = step(self);
        self.depth -= 1;
        result
    }

    /// Notes the instance at fault, if a step has failed.
    fn blame<T>(&mut self, id: Id, result: Option<T>) -> Option<T> {
        if result.is_none() {
            self.culprit.get_or_insert(id);
        }
        result
    }

    fn parts_of(&mut self, product: Id) -> Vec<Part> {
        let Some(body) = representation::body(self.scene, product) else { return Vec::new() };
        let Some(placement) = self.placement(product) else {
            let placement = self
                .scene
                .get::<IfcProduct>(product)
                .and_then(|product| reference(&product.object_placement));
            self.fail(Cause::NotPlaced(placement.unwrap_or(product)));
            return Vec::new();
        };
        self.all_parts(&references(&body.items), placement)
    }

    fn all_parts(&mut self, items: &[Id], transform: DMat4) -> Vec<Part> {
        items.iter().flat_map(|&item| self.parts(item, transform)).collect()
    }

    fn parts(&mut self, item: Id, transform: DMat4) -> Vec<Part> {
        if self.within.contains(&item) {
            self.fail(Cause::Circular(item));
            return Vec::new();
        }
        self.within.push(item);
        let parts = self.nested(|builder| builder.try_parts(item, transform));
        self.within.pop();
        let culprit = self.culprit.take().unwrap_or(item);
        if parts.is_none() {
            self.fail(Cause::NotMeshed(culprit));
        }
        parts.unwrap_or_default()
    }

    fn try_parts(&mut self, item: Id, transform: DMat4) -> Option<Vec<Part>> {
        let scene = self.scene;
        if scene.is::<IfcMappedItem>(item) {
            let mapping = maps::Mapping::of(scene, item)?;
            return Some(self.all_parts(&mapping.items, transform * mapping.transform));
        }
        if let Some(set) = scene.get::<IfcGeometricSet>(item) {
            return Some(self.all_parts(&references(&set.elements), transform));
        }
        if scene.is::<IfcBooleanResult>(item) {
            return self.boolean_result(item, transform);
        }
        if let Some(root) =
            scene.get::<IfcSolidModel>(item).and_then(|solid| reference(&solid.tree_root_expression))
        {
            return Some(self.parts(root, transform));
        }
        if !is_body_item(scene, item) {
            // Curves, points and text are no part of a body.
            return Some(Vec::new());
        }
        let scale = stretch(transform) / self.worker.unit();
        let mesh = self.enlarged(scale, |builder| builder.single_item(item))?.transformed(transform);
        if mesh.triangles.is_empty()
            || !mesh.points.iter().all(|point| point.is_finite())
            || !self.spend(mesh.triangles.len() / 4)
        {
            return None;
        }
        let mut part = Part { mesh, items: self.within.iter().rev().copied().collect(), cut: None };
        if let Some(brep) = scene.get::<IfcManifoldSolidBrep>(item) {
            let mut voids = Vec::new();
            for void in references(&brep.voids) {
                match Solid::new(&self.face_sets(&[void])?.transformed(transform)) {
                    Some(solid) => voids.push(solid),
                    None => self.fail(Cause::Open(item)),
                }
            }
            self.cut(&mut part, &voids);
        }
        Some(vec![part])
    }
}

/// Whether it is what an operation leaves between two faces that nearly coincide.
fn is_film(shell: &Shell) -> bool {
    const THICKEST: f64 = 2e-5;
    shell.volume().abs() < THICKEST * shell.faces().map(|face| face.area()).sum::<f64>()
}
