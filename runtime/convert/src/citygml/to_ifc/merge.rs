//! Makes one object of those that stand for the same element of IFC.

use rustc_hash::FxHashMap;

use super::{city::City, properties::GENERIC};
use crate::citygml::GLOBAL_ID;

/// An element of IFC may have become several surfaces, and an inner object, which comes last and says most.
pub(super) fn by_global_id(city: &mut City, root: usize) {
    let mut wholes = FxHashMap::<String, usize>::default();
    for place in city.family(root).into_iter().rev() {
        let object = &city.objects[place];
        let Some(global_id) = object.properties.get(GENERIC, GLOBAL_ID) else { continue };
        if object.polygons.is_empty() {
            continue;
        }
        let whole = *wholes.entry(global_id.into()).or_insert(place);
        if whole != place && place != root && !city.ancestors(whole).any(|ancestor| ancestor == place) {
            merge_into(city, whole, place);
        }
    }
}

fn merge_into(city: &mut City, whole: usize, part: usize) {
    city.objects[part].is_dropped = true;
    let polygons = std::mem::take(&mut city.objects[part].polygons);
    city.objects[whole].polygons.extend(polygons);
    let colours = std::mem::take(&mut city.objects[part].colours);
    city.objects[whole].colours.extend(colours);
    for child in std::mem::take(&mut city.objects[part].children) {
        city.objects[child].parent = Some(whole);
        city.objects[whole].children.push(child);
    }
}
