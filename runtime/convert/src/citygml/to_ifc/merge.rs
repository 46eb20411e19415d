//! Makes one object of those that stand for the same element of IFC.

use rustc_hash::FxHashMap;

use super::{draft::Draft, paths::GENERIC};
use crate::citygml::GLOBAL_ID;

/// An element of IFC may have become several surfaces, and an inner object, which comes last and says most.
pub(super) fn by_global_id(draft: &mut Draft, root: usize) {
    let mut wholes = FxHashMap::<String, usize>::default();
    for place in draft.family(root).into_iter().rev() {
        let object = &draft.objects[place];
        let Some(global_id) = object.properties.get(GENERIC, GLOBAL_ID) else { continue };
        if object.polygons.is_empty() {
            continue;
        }
        let whole = *wholes.entry(global_id).or_insert(place);
        if whole != place && place != root && !draft.ancestors(whole).any(|ancestor| ancestor == place) {
            merge_into(draft, whole, place);
        }
    }
}

fn merge_into(draft: &mut Draft, whole: usize, part: usize) {
    draft.objects[part].is_dropped = true;
    let polygons = std::mem::take(&mut draft.objects[part].polygons);
    draft.objects[whole].polygons.extend(polygons);
    let lines = std::mem::take(&mut draft.objects[part].lines);
    draft.objects[whole].lines.extend(lines);
    let colours = std::mem::take(&mut draft.objects[part].colours);
    draft.objects[whole].colours.extend(colours);
    for child in std::mem::take(&mut draft.objects[part].children) {
        draft.objects[child].parent = Some(whole);
        draft.objects[whole].children.push(child);
    }
}
