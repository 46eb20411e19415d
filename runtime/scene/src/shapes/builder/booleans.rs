//! Boolean results, half spaces and openings.

use glam::{DMat4, DVec3};
use tenon_geometry::{Mesh, Operation, Solid};
use tenon_ifc::common::{IfcBooleanResult, IfcHalfSpaceSolid, IfcPlane, reference, text};
use tenon_step::Id;

use super::{Builder, Cause, Part, frames, representation, solids};

/// One link in a chain of boolean results.
struct Step {
    operation: Operation,
    operand: Id,
    /// Whether it takes away a bounded solid. Several of those in a row are cut at once, or each would cost all before it.
    is_hole: bool,
}

impl Builder<'_, '_> {
    /// A chain of first operands is followed in a loop, as it may be thousands long.
    pub(super) fn boolean_result(&mut self, item: Id, transform: DMat4) -> Option<Vec<Part>> {
        let mut steps = Vec::new();
        let mut first = item;
        while let Some(result) = self.scene.get::<IfcBooleanResult>(first) {
            let operation = match text(&result.operator)? {
                "UNION" => Operation::Union,
                "DIFFERENCE" => Operation::Difference,
                "INTERSECTION" => Operation::Intersection,
                _ => return None,
            };
            let operand = reference(&result.second_operand)?;
            let is_hole = operation == Operation::Difference && !self.scene.is::<IfcHalfSpaceSolid>(operand);
            steps.push(Step { operation, operand, is_hole });
            first = reference(&result.first_operand)?;
            if steps.len() > self.scene.store().len() {
                return None;
            }
        }
        steps.reverse();
        let mut parts = self.parts(first, transform);
        for part in &mut parts {
            let Some(mut solid) = self.solid(part) else { continue };
            for run in steps.chunk_by(|one, next| one.is_hole && next.is_hole) {
                let operation = run[0].operation;
                if solid.mesh().triangles.is_empty() && operation != Operation::Union {
                    continue;
                }
                let mut tools: Vec<_> =
                    run.iter().flat_map(|step| self.tools(step.operand, transform, &solid)).collect();
                if run.len() > 1 {
                    tools = Solid::batches(&tools);
                }
                for tool in tools {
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

    pub(super) fn openings(&mut self, product: Id) -> Vec<Solid> {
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

    pub(super) fn cut(&mut self, part: &mut Part, tools: &[Solid]) {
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
