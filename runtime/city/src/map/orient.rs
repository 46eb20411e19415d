//! Finds out which system each document is in, and puts east first.

use glam::{DVec2, Vec3Swizzles};
use tenon_geometry::{AxisOrder, StatedSystem, bounds};

use super::System;
use crate::{City, Face, Form, Options};

/// A system that has been made sense of, with one position in it.
pub(crate) struct Oriented {
    pub(super) system: System,
    pub(super) stated: StatedSystem,
    pub(super) sample: Option<DVec2>,
}

impl City {
    /// Finds out what each system is, and puts east first. Afterwards, geometries refer to the systems that it gives.
    pub(crate) fn orient(&mut self, options: &Options) -> Vec<Oriented> {
        let systems = self.merge_systems();
        let mut samples = vec![None; systems.len()];
        for geometry in self.geometries.iter().rev() {
            if let (Some(system), Some(position)) = (geometry.system, geometry.form.positions().first()) {
                samples[system as usize] = Some(position.xy());
            }
        }
        let mut oriented = Vec::new();
        for ((system, sample), index) in systems.into_iter().zip(samples).zip(0..) {
            let order = options.axis_order.or(system.is_east_first.then_some(AxisOrder::EastFirst));
            let name = system.name.as_deref().unwrap_or_default();
            let stated = StatedSystem::new(name, options.assumed_crs.or(options.crs), order, sample, || {
                self.order_by_volume(index)
            });
            let sample = sample.map(|sample| stated.order.east_first(sample));
            oriented.push(Oriented { system, stated, sample });
        }
        for geometry in &mut self.geometries {
            if geometry
                .system
                .is_some_and(|system| oriented[system as usize].stated.order == AxisOrder::NorthFirst)
            {
                geometry.form.for_each_position(|point| *point = point.yxz());
            }
        }
        oriented
    }

    /// Makes one of the systems that are stated alike. A document that names none is in that of the others.
    fn merge_systems(&mut self) -> Vec<System> {
        let first_name = self.systems.iter().find_map(|system| system.name.clone());
        let mut merged = Vec::<System>::new();
        let mut indexes = Vec::new();
        for mut system in std::mem::take(&mut self.systems) {
            system.name = system.name.or(first_name.clone());
            let is_alike =
                |other: &System| other.name == system.name && other.is_east_first == system.is_east_first;
            let index = merged.iter().position(is_alike).unwrap_or(merged.len());
            if index == merged.len() {
                merged.push(system);
            }
            indexes.push(index as u32);
        }
        for geometry in &mut self.geometries {
            geometry.system = geometry.system.map(|system| indexes[system as usize]);
        }
        merged
    }

    /// Gives the order in which the faces of a system are not inside out.
    fn order_by_volume(&self, system: u32) -> Option<AxisOrder> {
        // A hundredth of a cubic metre, if the plan is in degrees.
        const LEAST_VOLUME: f64 = 1e-12;
        let mut volume = 0.0;
        for &root in &self.roots {
            let shapes = self.family(root).into_iter().flat_map(|member| self[member].shapes());
            // A footprint faces down or up, as its maker liked.
            let shapes: Vec<_> = shapes.collect();
            let has_more = shapes.iter().any(|shape| shape.level() != Some(0));
            let shapes = shapes.iter().filter(|shape| !has_more || shape.level() != Some(0));
            let mut leaves: Vec<_> = shapes.flat_map(|shape| self.leaves(shape.geometry)).collect();
            leaves.retain(|leaf| self[leaf.geometry].system == Some(system));
            let (lowest, _) =
                bounds(leaves.iter().flat_map(|leaf| self[leaf.geometry].form.positions()).copied());
            for leaf in leaves {
                // The sum is positive where roofs face up, whether or not the object is closed below.
                if let Form::Face(Face { polygon, .. }) = &self[leaf.geometry].form {
                    let column =
                        polygon.normal().z * polygon.area() * (polygon.rings[0][0].z - lowest.z + 1.0);
                    volume += if leaf.is_reversed { -column } else { column };
                }
            }
        }
        let order = if volume > 0.0 { AxisOrder::EastFirst } else { AxisOrder::NorthFirst };
        (volume.abs() > LEAST_VOLUME).then_some(order)
    }
}
