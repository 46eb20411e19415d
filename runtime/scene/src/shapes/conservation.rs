//! Finds the products that should have a shape, and have neither one nor a reason why not.

use rustc_hash::FxHashSet;
use tenon_ifc::common::{IfcAlignment, IfcAlignmentHorizontal, IfcProduct, IfcRelNests, reference};
use tenon_step::{Id, Instance, Value};

use super::fault::Cause;
use crate::Scene;

/// Where every version of IFC has the representation among the attributes of a product.
const REPRESENTATION: usize = 6;
const GLOBAL_ID_LENGTH: usize = 22;

/// Gives each product with a representation or the layout of an alignment, and why it would have no shape.
pub(super) fn expected(scene: &Scene) -> Vec<(Id, Cause)> {
    let mut expected = Vec::new();
    let nests = scene.get_all::<IfcRelNests>().filter_map(|(_, nest)| reference(&nest.relating_object));
    let hosts: FxHashSet<_> = nests.collect();
    for product in scene.products() {
        let is_axis = scene.is::<IfcAlignment>(product)
            || (scene.is::<IfcAlignmentHorizontal>(product)
                && scene.within::<IfcAlignment>(product).is_none());
        match scene.get::<IfcProduct>(product).map(|attributes| reference(&attributes.representation)) {
            Some(Some(definition)) => expected.push((product, Cause::NotChosen(definition))),
            _ if is_axis && hosts.contains(&product) => expected.push((product, Cause::NoAxis)),
            None if scene.store().get(product).is_some_and(has_representation) => {
                expected.push((product, Cause::NotReadable));
            }
            Some(None) | None => {}
        }
    }
    for instance in scene.store().instances().filter(|instance| !instance.layout().is_known()) {
        let is_rooted =
            matches!(instance.values().get(0), Some(Value::String(id)) if id.len() == GLOBAL_ID_LENGTH);
        // The editions before IFC 4.3 have the axis of an alignment in an attribute of its own.
        let is_alignment = instance.layout().name().eq_ignore_ascii_case("IfcAlignment");
        if is_rooted && (is_alignment || has_representation(instance)) {
            expected.push((instance.id(), Cause::UnknownEntity));
        }
    }
    expected
}

fn has_representation(instance: Instance) -> bool {
    let Some(Value::Reference(target)) = instance.values().get(REPRESENTATION) else { return false };
    instance.store().get(target).is_none_or(|target| target.value("Representations").is_some())
}
