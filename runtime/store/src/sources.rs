//! The instances that a geometry is made from, so that a change to one can mark it as stale.

use rustc_hash::FxHashSet;
use tenon_ifc::common::{
    self, IfcAlignmentSegment, IfcBuilding, IfcMapConversion, IfcProduct, IfcProject, IfcPropertySet,
    IfcRigidOperation, IfcSite,
};
use tenon_scene::Scene;
use tenon_step::{Id, Value};

pub(crate) struct Sources<'a> {
    scene: &'a Scene,
}

impl<'a> Sources<'a> {
    pub fn new(scene: &'a Scene) -> Self {
        Self { scene }
    }

    /// The placement and the representation of a product and of its openings, its type, and the address of a building.
    pub fn of_product(&self, id: Id) -> String {
        let mut products = vec![id];
        products.extend(self.scene.openings(id));
        let mut roots = Vec::new();
        // An opening that is no product has no shape to depend on.
        for product in products.iter().filter_map(|&id| self.scene.get::<IfcProduct>(id)) {
            roots.extend(common::references(&product.object_placement));
            roots.extend(common::references(&product.representation));
        }
        if let Some(address) =
            self.scene.get::<IfcBuilding>(id).and_then(|building| building.building_address)
        {
            roots.push(address.id());
        }
        self.ranges(roots, [&products, self.scene.types(id)].concat())
    }

    /// The units, the georeference, and the layouts and stations of alignments, which any product may depend on.
    pub fn of_model(&self) -> String {
        let projects = self.scene.get_all::<IfcProject>();
        let mut roots: Vec<_> =
            projects.filter_map(|(_, project)| project.units_in_context).map(Id::from).collect();
        roots.extend(self.scene.all::<IfcMapConversion>());
        roots.extend(self.scene.all::<IfcRigidOperation>());
        let mut leaves: Vec<_> = self.scene.all::<IfcSite>().collect();
        for (id, set) in self.scene.get_all::<IfcPropertySet>() {
            let name = set.name.unwrap_or_default().to_ascii_lowercase();
            // IFC2X3 has its georeference in property sets.
            if name.starts_with("epset_") || name == "pset_stationing" {
                leaves.push(id);
                roots.extend(common::references(&set.has_properties));
            }
        }
        for (id, segment) in self.scene.get_all::<IfcAlignmentSegment>() {
            leaves.extend([id].into_iter().chain(self.scene.parent(id)));
            roots.extend(common::references(&segment.design_parameters));
        }
        self.ranges(roots, leaves)
    }

    /// The `roots` with all that they lead to, and the `leaves` alone, as an `int8multirange`.
    fn ranges(&self, roots: Vec<Id>, leaves: Vec<Id>) -> String {
        let mut pending = roots;
        let mut seen = FxHashSet::from_iter(leaves);
        while let Some(id) = pending.pop() {
            if let Some(instance) = self.scene.store().get(id)
                && seen.insert(id)
            {
                Value::List(instance.values()).for_each_reference(&mut |target| pending.push(target));
            }
        }
        // A range needs an upper bound that is a `bigint` too.
        let mut ids: Vec<_> = seen.into_iter().map(|id| id.0).filter(|&id| id < i64::MAX as u64).collect();
        ids.sort_unstable();
        let ranges: Vec<_> = ids
            .chunk_by(|a, b| a + 1 == *b)
            .map(|run| format!("[{},{}]", run[0], run[run.len() - 1]))
            .collect();
        format!("{{{}}}", ranges.join(","))
    }
}
