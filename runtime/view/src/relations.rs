//! The neighbours of an instance in the graph of its file, with each relationship as one edge.

use indexmap::IndexSet;
use serde_json::{Value, json};
use tenon_ifc::common::{IfcOwnerHistory, IfcRelationship};
use tenon_scene::Scene;
use tenon_step::{Id, Instance};

use crate::{model::Model, routes::Key};

/// A point or an owner may have all of a file for its neighbours.
const MOST_EDGES: usize = 2000;

#[derive(PartialEq, Eq, Hash)]
struct Edge {
    label: String,
    other: Id,
    /// Whether it leads from the instance to the other.
    is_outward: bool,
}

pub(crate) fn of(model: &Model, key: Key) -> Value {
    let scene = &model.scenes[key.file];
    let edges = scene.store().get(key.id).map(|instance| edges(scene, instance)).unwrap_or_default();
    let edge = |edge: &Edge| json!({ "label": edge.label, "isOutward": edge.is_outward, "node": model.entry(Key { id: edge.other, ..key }) });
    json!({ "node": model.entry(key), "edges": Vec::from_iter(edges.iter().take(MOST_EDGES).map(edge)), "total": edges.len() })
}

fn edges(scene: &Scene, instance: Instance) -> IndexSet<Edge> {
    let mut edges = IndexSet::new();
    for (referrer, position) in instance.referrers() {
        if !scene.is::<IfcRelationship>(referrer.id()) {
            edges.insert(Edge {
                label: attribute_name(referrer, position),
                other: referrer.id(),
                is_outward: false,
            });
            continue;
        }
        let label = referrer.layout().name().trim_start_matches("IfcRel");
        let is_outward = attribute_name(referrer, position).starts_with("Relating");
        for (_, other) in
            references(scene, referrer).into_iter().filter(|&(other_position, _)| other_position != position)
        {
            edges.insert(Edge { label: label.into(), other, is_outward });
        }
    }
    for (position, other) in references(scene, instance) {
        edges.insert(Edge { label: attribute_name(instance, position), other, is_outward: true });
    }
    edges
}

/// Each with the position of its attribute. Who made an instance says nothing of the building.
fn references(scene: &Scene, instance: Instance) -> Vec<(usize, Id)> {
    let mut references = Vec::new();
    for (position, value) in instance.values().iter().enumerate() {
        value.for_each_reference(&mut |target| references.push((position, target)));
    }
    references
        .retain(|&(_, target)| scene.store().get(target).is_some() && !scene.is::<IfcOwnerHistory>(target));
    references
}

fn attribute_name(instance: Instance, position: usize) -> String {
    let attribute = instance.layout().slots().get(position).and_then(|slot| slot.attribute);
    attribute.map_or_else(
        || format!("attribute {}", position + 1),
        |id| instance.store().dictionary().attribute_name(id).into(),
    )
}
