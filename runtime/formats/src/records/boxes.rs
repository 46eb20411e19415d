//! Keeps each `gml:boundedBy` true when a geometry within it has been changed or added.

use serde_json::Value as Json;
use tenon_geometry::Crs;
use tenon_step::{Coordinates, Geometry};

use super::{Datum, Object, key, tree};
use crate::geometry::System;

/// The box around some geometries of one system.
#[derive(Clone, Copy)]
pub(super) struct Extent {
    corners: [Coordinates; 2],
    has_heights: bool,
    epsg: Option<u16>,
}

/// The boxes around what has changed, one for each system.
#[derive(Clone, Default)]
pub(super) struct Changes(Vec<Extent>);

impl Changes {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn add_all(&mut self, other: &Self) {
        other.0.iter().for_each(|&extent| self.add(extent));
    }

    fn add(&mut self, extent: Extent) {
        let Some(known) = self.0.iter_mut().find(|known| known.epsg == extent.epsg) else {
            return self.0.push(extent);
        };
        known.has_heights |= extent.has_heights;
        for axis in 0..3 {
            known.corners[0][axis] = known.corners[0][axis].min(extent.corners[0][axis]);
            known.corners[1][axis] = known.corners[1][axis].max(extent.corners[1][axis]);
        }
    }

    /// Finds the geometries of an object that are new or edited, and widens the boxes around them within it.
    pub fn of(object: &mut Object, systems: &[System]) -> Self {
        let mut changes = Self::default();
        for item in object.values.iter_mut().flatten() {
            let is_as_read = [key::FORM, key::EXACT].iter().any(|name| item.hidden.contains_key(*name));
            match &mut item.datum {
                Datum::Object(inner) => changes.add_all(&Self::of(inner, systems)),
                Datum::Geometry(geometry) if !is_as_read || item.hidden.contains_key(key::EDITED) => {
                    let Geometry { ref shape, has_heights, epsg } = **geometry;
                    shape
                        .bounds()
                        .into_iter()
                        .for_each(|corners| changes.add(Extent { corners, has_heights, epsg }));
                }
                _ => {}
            }
        }
        changes.widen_in(object.hidden.get_mut(key::ORDER), systems);
        changes
    }

    /// Widens the box among some children. One that cannot be widened is removed, as GML asks for none.
    pub fn widen_in(&self, children: Option<&mut Json>, systems: &[System]) {
        let (Some(Json::Array(children)), false) = (children, self.is_empty()) else { return };
        children.retain_mut(|child| {
            tree::local(child) != Some("boundedBy") || self.widen(child, systems).is_some()
        });
    }

    fn widen(&self, bounded_by: &mut Json, systems: &[System]) -> Option<()> {
        let envelope = bounded_by.get_mut(2).filter(|held| tree::local(held) == Some("Envelope"))?;
        let name = envelope[1].get("srsName").and_then(Json::as_str);
        let system = systems.iter().find(|system| name.is_none() || system.name.as_deref() == name)?;
        let is_in_it = |extent: &&Extent| {
            extent.epsg.is_none()
                || extent
                    .epsg
                    .zip(system.epsg)
                    .is_some_and(|(one, other)| Crs::of(one).is_same_map(Crs::of(other)))
        };
        let [Json::Array(low), Json::Array(high)] = envelope.as_array_mut()?.get_mut(2..)? else {
            return None;
        };
        for extent in &self.0 {
            let Extent { corners, has_heights, .. } = *Some(extent).filter(is_in_it)?;
            for (corner, wanted, pick) in
                [(&mut *low, corners[0], f64::min as fn(f64, f64) -> f64), (&mut *high, corners[1], f64::max)]
            {
                for (stated, number) in corner.iter_mut().skip(2).zip(system.numbers(wanted, has_heights)) {
                    *stated = pick(stated.as_f64()?, number).into();
                }
            }
        }
        Some(())
    }
}
