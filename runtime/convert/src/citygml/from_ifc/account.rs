//! What of a file has no place in its city model.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;
use tenon_base::{
    Losses,
    diagnostic::{Fate, Loss},
};
use tenon_ifc::common::IfcRoot;
use tenon_scene::Scene;
use tenon_step::{Id, Instance};

use super::{assembly::Contents, building::Building, members::Key};

/// Counts what of one file has no place in the city at these levels of detail.
pub(super) fn left_out(
    scene: &Scene,
    file: usize,
    buildings: &[Building],
    written: &Contents,
    excluded: &FxHashSet<Key>,
) -> Losses {
    let shapes = scene.shapes(&|_, _| {});
    let is_written = |id: Id| written.objects.contains(&Key { file, id });
    let mut losses = Losses::new();
    let mut leave_out = |kind: &str, reason: &str, example: Id, count: usize| {
        let loss = Loss::new(Fate::LeftOut, kind, reason).times(count).such_as(scene.describe(example));
        losses.add(loss.in_file(scene.name()).on_line(scene.store().get(example).and_then(Instance::line)));
    };
    let mut by_class = BTreeMap::<_, Vec<_>>::new();
    for product in scene.products().filter(|&id| shapes.get(id).is_some() && !is_written(id)) {
        by_class
            .entry((scene.class(product), excluded.contains(&Key { file, id: product })))
            .or_default()
            .push(product);
    }
    for ((class, is_excluded), products) in by_class {
        let reason = if is_excluded {
            "it is excluded"
        } else {
            "it has no object of its own at this level of detail"
        };
        leave_out(&format!("{class} product"), reason, products[0], products.len());
    }
    for element in
        buildings.iter().flat_map(|building| &building.shell.products).filter(|element| element.file == file)
    {
        if !written.with_properties.contains(element) {
            let reason = "an element has its properties in LoD4, and only if it has faces inside";
            leave_out("element property value", reason, element.id, scene.properties(element.id).len());
        }
    }
    let others: Vec<_> =
        scene.all::<IfcRoot>().filter(|&id| shapes.get(id).is_none() && !is_written(id)).collect();
    if let Some(&first) = others.first() {
        leave_out(
            "relationship, type or other definition",
            "CityGML has no class for it",
            first,
            others.len(),
        );
    }
    losses
}
