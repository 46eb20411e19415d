//! Finds why a shape is missing or incomplete, and the instance at fault.
//!
//! The mesher's report says only which products had trouble. Their items are then tried one by one.

use std::collections::{BTreeMap, BTreeSet};

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use tenon_ifc::common::{IfcProduct, IfcSolidModel, reference};
use tenon_step::Id;

use super::{
    bodies::Body,
    builder::Builder,
    face_sets,
    fault::Cause,
    mesher::{BooleanFailure, Mesher, Report, Worker},
    representation::{body_items, definition, has_no_length, is_curve, leaves, representations},
};
use crate::Scene;

/// What is wrong with each of `products` that has no shape, or only part of one.
pub(super) fn causes(
    scene: &Scene,
    mesher: &Mesher,
    report: &Report,
    products: &[Id],
    bodies: &FxHashMap<Id, Body>,
) -> BTreeMap<Id, Cause> {
    let has_body = |product: Id| bodies.contains_key(&product);
    let suspects: Vec<_> = products
        .iter()
        .copied()
        .filter(|&product| !has_body(product) || report.has_dropped_items(product))
        .collect();
    let mut causes = unmeshed_items(scene, mesher, &suspects, products);
    let bad_sets = face_sets::with_bad_indices(scene);
    if !bad_sets.is_empty() {
        for &product in products {
            if let Some(set) = body_items(scene, product).into_iter().find(|item| bad_sets.contains(item)) {
                causes.insert(product, Cause::BadIndex(set));
            }
        }
    }
    let cut: Vec<_> = products
        .iter()
        .copied()
        .filter(|&product| has_body(product) && !causes.contains_key(&product))
        .collect();
    causes.extend(failed_booleans(scene, mesher, report, &cut));

    for &product in products.iter().filter(|&&product| !has_body(product)) {
        causes.entry(product).or_insert_with(|| why_nothing(scene, mesher, report, product));
    }
    causes
}

/// Each product with an item that cannot be meshed.
fn unmeshed_items(scene: &Scene, mesher: &Mesher, suspects: &[Id], products: &[Id]) -> BTreeMap<Id, Cause> {
    let items: BTreeSet<_> = suspects.iter().flat_map(|&product| body_items(scene, product)).collect();
    let mut culprits = find_culprits(scene, mesher, &items);
    if culprits.is_empty() {
        return BTreeMap::new();
    }
    // The mesher reports an item for the first product that has it or its like, and then takes the
    // rest from a cache. So all items that are like a faulty one are tried too.
    let faulty_kinds: FxHashSet<_> = culprits.keys().map(|&item| kind(scene, item)).collect();
    let items_of_products: Vec<_> =
        products.par_iter().map(|&product| (product, body_items(scene, product))).collect();
    let all_items = items_of_products.iter().flat_map(|(_, items)| items).copied();
    let alike = all_items.filter(|item| !items.contains(item) && faulty_kinds.contains(&kind(scene, *item)));
    culprits.extend(find_culprits(scene, mesher, &alike.collect()));
    let cause = |items: &[Id]| {
        items.iter().find_map(|item| culprits.get(item)).map(|&culprit| Cause::NotMeshed(culprit))
    };
    items_of_products.iter().filter_map(|(product, items)| Some((*product, cause(items)?))).collect()
}

/// The entity of an item, and of its profile.
fn kind(scene: &Scene, item: Id) -> (&str, Option<&str>) {
    let profile = scene.get::<IfcSolidModel>(item).and_then(|solid| reference(&solid.swept_area));
    (scene.class(item), profile.map(|profile| scene.class(profile)))
}

/// Each of `items` that cannot be meshed, with the instance at fault.
fn find_culprits(scene: &Scene, mesher: &Mesher, items: &BTreeSet<Id>) -> FxHashMap<Id, Id> {
    items
        .par_iter()
        .map_init(|| mesher.worker(), |worker, &item| Some((item, culprit(scene, worker, item)?)))
        .flatten()
        .collect()
}

fn culprit(scene: &Scene, worker: &mut Worker, item: Id) -> Option<Id> {
    if worker.item(item).is_some() {
        return None;
    }
    let Some(solid) = scene.get::<IfcSolidModel>(item) else { return Some(item) };
    let profile = reference(&solid.swept_area).filter(|&profile| !worker.can_outline(profile));
    let directrix =
        reference(&solid.directrix).filter(|&curve| Builder::new(scene, worker).line(curve).is_none());
    Some(profile.or(directrix).unwrap_or(item))
}

/// Each of `products` of which something was not subtracted as the file says.
fn failed_booleans(scene: &Scene, mesher: &Mesher, report: &Report, products: &[Id]) -> BTreeMap<Id, Cause> {
    if !report.has_failed_booleans() {
        return BTreeMap::new();
    }
    let mut suspects: BTreeSet<_> =
        products.iter().copied().filter(|&product| report.has_boolean_remark(product)).collect();
    // Here too, only the first of several like products is reported.
    let keys: FxHashMap<_, _> = products
        .par_iter()
        .map_init(|| mesher.worker(), |worker, &product| (product, worker.shape_key(product)))
        .collect();
    let suspect_keys: FxHashSet<_> = suspects.iter().filter_map(|product| keys[product]).collect();
    suspects.extend(
        products.iter().filter(|product| keys[product].is_some_and(|key| suspect_keys.contains(&key))),
    );

    let cause = |product: Id| {
        // A new worker has no cache to hide a failure in.
        let cause = match mesher.worker().boolean_failure(product, scene.openings(product))? {
            BooleanFailure::Operand(entity) => {
                let items = body_items(scene, product);
                let operand = items.into_iter().find(|&item| scene.class(item).eq_ignore_ascii_case(&entity));
                operand.map_or_else(
                    || Cause::Boolean(format!("{entity} cannot be an operand")),
                    Cause::NotMeshed,
                )
            }
            BooleanFailure::Other(reason) => Cause::Boolean(reason),
        };
        Some((product, cause))
    };
    suspects.into_par_iter().filter_map(cause).collect()
}

/// For a product without a shape, none of whose solids and surfaces is at fault.
fn why_nothing(scene: &Scene, mesher: &Mesher, report: &Report, product: Id) -> Cause {
    let mut leaves = leaves(scene, product);
    let definition = definition(scene, product).unwrap_or(product);
    if let Some(placement) =
        scene.get::<IfcProduct>(product).and_then(|product| reference(&product.object_placement))
        && Builder::new(scene, &mut mesher.worker()).placement(product).is_none()
    {
        return Cause::NotPlaced(placement);
    }
    if !body_items(scene, product).is_empty() {
        return if report.has_stopped() { Cause::MesherStopped } else { Cause::NotChosen(definition) };
    }
    leaves.retain(|&item| !has_no_length(scene, item));
    match (leaves.iter().find(|&&item| is_curve(scene, item)), leaves.first()) {
        (Some(&curve), _) => Cause::NotMeshed(curve),
        (None, Some(&item)) => Cause::OtherItem(item),
        (None, None) if representations(scene, product).is_empty() => Cause::NotChosen(definition),
        (None, None) => Cause::NoExtent,
    }
}
