//! Mapped items. The shells of a map are made once, and moved to each product that only has copies.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use glam::{DMat3, DMat4, DVec3};
use rustc_hash::FxHashMap;
use tenon_ifc::common::{
    IfcGeometricSet, IfcMappedItem, IfcRepresentation, IfcRepresentationMap, reference, references,
};
use tenon_step::Id;

use super::{Body, Builder, Built, MOST_WORK, frames, representation};
use crate::Scene;

/// What a mapped item shows, and where.
pub(super) struct Mapping {
    map: Id,
    pub items: Vec<Id>,
    pub transform: DMat4,
}

impl Mapping {
    pub fn of(scene: &Scene, item: Id) -> Option<Self> {
        let mapped: IfcMappedItem = scene.get(item)?;
        let id = reference(&mapped.mapping_source)?;
        let map: IfcRepresentationMap = scene.get(id)?;
        let source: IfcRepresentation = scene.get(reference(&map.mapped_representation)?)?;
        let target = frames::operator(scene, reference(&mapped.mapping_target)?)?;
        let transform = target * frames::position(scene, &map.mapping_origin)?;
        Some(Self { map: id, items: references(&source.items), transform })
    }
}

/// Gives the items of a representation, through its sets and maps, each with where those put it.
///
/// A mapped item stays as it is if it cannot be read, or if the maps go round in a circle or multiply without bounds.
pub(in crate::shapes) fn placed_items(scene: &Scene, representation: &IfcRepresentation) -> Vec<(Id, DMat4)> {
    const MOST_OPENED: usize = 1_000_000;
    let mut pending: Vec<_> =
        references(&representation.items).into_iter().rev().map(|item| (item, DMat4::IDENTITY)).collect();
    let (mut items, mut opened) = (Vec::new(), 0);
    while let Some((item, transform)) = pending.pop() {
        let content = match scene.get::<IfcGeometricSet>(item) {
            Some(set) => Some((references(&set.elements), transform)),
            None => Mapping::of(scene, item).map(|mapping| (mapping.items, transform * mapping.transform)),
        };
        match content {
            Some((members, transform)) if opened < MOST_OPENED => {
                opened += members.len().max(1);
                pending.extend(members.into_iter().rev().map(|member| (member, transform)));
            }
            _ => items.push((item, transform)),
        }
    }
    items
}

/// The body of each map that has been made, in metres from its own origin.
#[derive(Default)]
pub(in crate::shapes) struct Originals(Mutex<FxHashMap<Id, Arc<Built>>>);

impl Originals {
    fn known(&self) -> MutexGuard<'_, FxHashMap<Id, Arc<Built>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn clear(&self) {
        self.known().clear();
    }
}

/// Whether a transformation only turns and moves.
fn is_rigid(transform: DMat4) -> bool {
    let axes = DMat3::from_mat4(transform);
    axes.determinant() > 0.0 && (axes.transpose() * axes).abs_diff_eq(DMat3::IDENTITY, 1e-9)
}

impl Builder<'_, '_> {
    /// Makes a body that consists of unchanged copies of maps. It gives None for any other, and leaves that untouched.
    pub(super) fn copied(&mut self, product: Id) -> Option<Built> {
        let scene = self.scene;
        let items = references(&representation::body(scene, product)?.items);
        let mappings: Vec<_> = items.iter().map(|&item| Mapping::of(scene, item)).collect::<Option<_>>()?;
        if !representation::cutters(scene, product).is_empty() {
            return None;
        }
        let placement = Builder::new(scene, self.worker).placement(product)?;
        let from_metres = DMat4::from_scale(DVec3::splat(1.0 / self.worker.unit()));
        let mut body = Body::default();
        let mut faces = 0;
        for (&item, mapping) in items.iter().zip(&mappings) {
            let motion =
                Some(placement * mapping.transform * from_metres).filter(|&motion| is_rigid(motion))?;
            let original = self.original(mapping);
            faces += original.body.shells.iter().map(|shell| shell.polygons.len()).sum::<usize>();
            // The usual way says what is wrong, and where the work ends.
            if original.fault.is_some() || faces > MOST_WORK {
                return None;
            }
            for (shell, items) in original.body.shells.iter().zip(&original.body.items) {
                body.add(
                    vec![shell.mapped(|point| motion.transform_point3(point))],
                    &[items, &[item][..]].concat(),
                );
            }
        }
        Some(Built { body, fault: None })
    }

    fn original(&mut self, mapping: &Mapping) -> Arc<Built> {
        let originals = &self.scene.meshing.originals;
        if let Some(known) = originals.known().get(&mapping.map) {
            return known.clone();
        }
        // No lock is held meanwhile, so two threads may both make it, with the same result.
        let to_metres = DMat4::from_scale(DVec3::splat(self.worker.unit()));
        let mut builder = Builder::new(self.scene, self.worker);
        let parts = builder.all_parts(&mapping.items, to_metres);
        let built = Arc::new(builder.finish(&parts));
        originals.known().insert(mapping.map, built.clone());
        built
    }
}
