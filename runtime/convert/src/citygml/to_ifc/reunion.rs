//! Makes one object of those that stand for the same element of IFC.

use rustc_hash::FxHashMap;

use super::{city::City, properties::GENERIC};
use crate::citygml::GLOBAL_ID;

/// An element of IFC may have become several surfaces, and an inner object, which comes last and says most.
pub(super) fn reunite(city: &mut City, root: usize) {
    let mut wholes = FxHashMap::<String, usize>::default();
    for place in city.family(root).into_iter().rev() {
        let object = &city.objects[place];
        let id = object.properties.get(GENERIC, GLOBAL_ID).filter(|_| !object.polygons.is_empty());
        let Some(whole) = id.map(|id| *wholes.entry(id.into()).or_insert(place)) else { continue };
        if whole != place && place != root && !city.ancestors(whole).any(|own| own == place) {
            let part = &mut city.objects[place];
            part.is_dropped = true;
            let (polygons, children) =
                (std::mem::take(&mut part.polygons), std::mem::take(&mut part.children));
            children.iter().for_each(|&own| city.objects[own].parent = Some(whole));
            city.objects[whole].polygons.extend(polygons);
            city.objects[whole].children.extend(children);
        }
    }
}
