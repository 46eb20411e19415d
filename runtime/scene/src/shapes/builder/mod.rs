//! Makes the body of one product in f64, where the mesher would fail or has to be checked.
//!
//! Curves, profiles and single solids are in the file's unit. Parts are in the project's metres.
//! A step that gives None has failed, and the item that it belongs to is then reported.

pub(super) mod axes;
mod curves;
mod division;
mod faces;
pub(super) mod frames;
mod paths;
mod placements;
mod profiles;
mod sectioned;
mod sections;
mod solids;
mod splines;
mod surfaces;

use glam::{DMat4, DVec3};
use tenon_geometry::{Mesh, Operation, Shell, Solid};
use tenon_ifc::common::{
    IfcBooleanResult, IfcGeometricSet, IfcHalfSpaceSolid, IfcManifoldSolidBrep, IfcMappedItem, IfcPlane,
    IfcProduct, IfcRepresentation, IfcRepresentationMap, IfcSolidModel, reference, references, text,
};
use tenon_step::Id;

use super::{
    bodies::Body,
    fault::Cause,
    mesher::Worker,
    representation::{self, is_body_item, is_solid},
};
use crate::Scene;
use division::Division;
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
        let division = Division::ByRadius { unit: worker.unit() };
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
        let mut parts = builder.parts_of(product);
        let had_parts = !parts.is_empty();
        if had_parts {
            let tools = builder.openings(product);
            for part in &mut parts {
                builder.cut(part, &tools);
            }
        }
        if builder.work > MOST_WORK {
            return Built { body: Body::default(), fault: Some(Cause::TooMuchWork) };
        }
        let mut body = Body::default();
        for part in &parts {
            let mut shells = part.mesh.shells();
            if part.cut.is_some() {
                shells.retain(|shell| shell.is_closed || !is_film(shell));
            } else if shells.is_empty() {
                builder.fail(Cause::NotMeshed(part.items[0]));
            }
            if shells.iter().any(|shell| !shell.is_closed) && is_solid(scene, part.items[0]) {
                builder.fail(Cause::Open(part.items[0]));
            }
            body.add(shells, &part.items);
        }
        if had_parts && body.shells.is_empty() {
            builder.fail(Cause::CutAway);
        }
        Built { body, fault: builder.fault }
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
        if let Some(mapped) = scene.get::<IfcMappedItem>(item) {
            let map: IfcRepresentationMap = scene.get(reference(&mapped.mapping_source)?)?;
            let source: IfcRepresentation = scene.get(reference(&map.mapped_representation)?)?;
            let target = frames::operator(scene, reference(&mapped.mapping_target)?)?;
            let origin = frames::position(scene, &map.mapping_origin)?;
            return Some(self.all_parts(&references(&source.items), transform * target * origin));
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
        let mesh = self.single_item(item)?.transformed(transform);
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

    /// A chain of first operands is followed in a loop, as it may be thousands long.
    fn boolean_result(&mut self, item: Id, transform: DMat4) -> Option<Vec<Part>> {
        let mut steps = Vec::new();
        let mut first = item;
        while let Some(result) = self.scene.get::<IfcBooleanResult>(first) {
            let operation = match text(&result.operator)? {
                "UNION" => Operation::Union,
                "DIFFERENCE" => Operation::Difference,
                "INTERSECTION" => Operation::Intersection,
                _ => return None,
            };
            steps.push((operation, reference(&result.second_operand)?));
            first = reference(&result.first_operand)?;
            if steps.len() > self.scene.store().len() {
                return None;
            }
        }
        let mut parts = self.parts(first, transform);
        for part in &mut parts {
            let Some(mut solid) = self.solid(part) else { continue };
            for &(operation, operand) in steps.iter().rev() {
                if solid.mesh().triangles.is_empty() && operation != Operation::Union {
                    continue;
                }
                for tool in self.tools(operand, transform, &solid) {
                    solid = self.combine(solid, operation, &tool);
                }
            }
            part.mesh = solid.mesh().clone();
            part.cut = Some(solid);
        }
        Some(parts)
    }

    /// None, with a fault, if the part is open.
    fn solid(&mut self, part: &Part) -> Option<Solid> {
        let solid = part.cut.clone().or_else(|| Solid::new(&part.mesh));
        if solid.is_none() {
            self.fail(Cause::OpenOperand(part.items[0]));
        }
        solid
    }

    fn tools(&mut self, operand: Id, transform: DMat4, host: &Solid) -> Vec<Solid> {
        let Some(half_space) = self.scene.get::<IfcHalfSpaceSolid>(operand) else {
            return self.parts(operand, transform).iter().filter_map(|part| self.solid(part)).collect();
        };
        match self.half_space(&half_space, transform, host) {
            Some(tool) => vec![tool],
            None => {
                self.fail(Cause::NotMeshed(operand));
                Vec::new()
            }
        }
    }

    /// As much of a half space as can reach the host.
    fn half_space(
        &mut self,
        half_space: &IfcHalfSpaceSolid,
        transform: DMat4,
        host: &Solid,
    ) -> Option<Solid> {
        let plane: IfcPlane = self.scene.get(reference(&half_space.base_surface)?)?;
        let around_host = |frame: DMat4| {
            let (low, high) = host.mesh().clone().transformed(frame.inverse()).bounds();
            let margin = low.distance(high) / 8.0;
            (low - margin, high + margin)
        };
        let frame = transform * frames::position(self.scene, &plane.position)?;
        let (mut low, mut high) = around_host(frame);
        let height = high.z - low.z;
        // The flag says that the plane's normal points away from the material.
        if text(&half_space.agreement_flag)? == "T" {
            low.z = low.z.min(-height);
            high.z = 0.0;
        } else {
            low.z = 0.0;
            high.z = high.z.max(height);
        }
        let side = Solid::new(&solids::block(low, high)?.transformed(frame))?;
        let Some(boundary) = reference(&half_space.polygonal_boundary) else { return Some(side) };
        let frame = transform * frames::position(self.scene, &half_space.position)?;
        let (low, high) = around_host(frame);
        let outline = self.area(boundary, &[])?;
        let ends = [low.z, high.z].map(|z| outline.mapped(|point| DVec3::new(point.x, point.y, z)));
        Solid::new(&Mesh::loft(&ends)?.transformed(frame))?.combine(Operation::Intersection, &side)
    }

    /// Gives the host back as it is, with a fault, if the operation fails.
    fn combine(&mut self, host: Solid, operation: Operation, tool: &Solid) -> Solid {
        if operation == Operation::Difference && !host.is_near(tool) {
            return host;
        }
        if !self.spend(4 * (host.mesh().triangles.len() + tool.mesh().triangles.len())) {
            return host;
        }
        host.combine(operation, tool).unwrap_or_else(|| {
            self.fail(Cause::Boolean("its operands give no solid".into()));
            host
        })
    }

    fn openings(&mut self, product: Id) -> Vec<Solid> {
        let mut tools = Vec::new();
        for opening in representation::cutters(self.scene, product) {
            let earlier = self.fault.take();
            let parts = self.parts_of(opening);
            tools.extend(parts.iter().filter_map(|part| self.solid(part)));
            let cause = match std::mem::replace(&mut self.fault, earlier) {
                Some(Cause::NotMeshed(culprit) | Cause::NotPlaced(culprit) | Cause::Circular(culprit)) => {
                    Cause::NotCut { opening, culprit }
                }
                Some(cause) => cause,
                None if parts.is_empty() => Cause::OpeningWithoutBody(opening),
                None => continue,
            };
            self.fail(cause);
        }
        tools
    }

    fn cut(&mut self, part: &mut Part, tools: &[Solid]) {
        let (low, high) = part.mesh.bounds();
        let reaches = |tool: &&Solid| {
            let (tool_low, tool_high) = tool.mesh().bounds();
            low.cmplt(tool_high).all() && tool_low.cmplt(high).all()
        };
        let batches = Solid::batches(tools.iter().filter(reaches));
        if batches.is_empty() {
            return;
        }
        let Some(mut solid) = self.solid(part) else { return };
        for batch in &batches {
            solid = self.combine(solid, Operation::Difference, batch);
        }
        part.mesh = solid.mesh().clone();
        part.cut = Some(solid);
    }
}

/// Whether it is what an operation leaves between two faces that nearly coincide.
fn is_film(shell: &Shell) -> bool {
    const THICKEST: f64 = 2e-5;
    shell.volume().abs() < THICKEST * shell.faces().map(|face| face.area()).sum::<f64>()
}
