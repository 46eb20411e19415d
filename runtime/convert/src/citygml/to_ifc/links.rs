//! Gives a storey the rooms that it links to, and keeps other links as properties.

use rustc_hash::FxHashMap;
use tenon_city::ObjectId;

use super::draft::Draft;

/// `ids` has the object of the source for each of the draft, and `indexes` is the way back.
pub(super) fn follow(draft: &mut Draft, ids: &[ObjectId], indexes: &FxHashMap<ObjectId, usize>) {
    for (from, &id) in ids.iter().enumerate() {
        let links = draft.source[id]
            .links()
            .map(|link| (link.name.clone(), link.is_to_part(), indexes[&link.target]));
        for (name, is_to_part, to) in Vec::from_iter(links) {
            if is_to_part && may_take(draft, from, to) {
                if let Some(building) = draft.objects[to].parent.replace(from) {
                    draft.objects[building].children.retain(|&child| child != to);
                }
                draft.objects[from].children.push(to);
                continue;
            }
            let [own, target] = [from, to].map(|index| draft.objects[index].id.clone().unwrap_or_default());
            if draft.is_from_json(from) {
                draft.objects[from].properties.add_text(name.local(), &target);
                draft.objects[to].properties.add_text("parent", &own);
            } else {
                draft.objects[from].properties.add_text(name.local(), &format!("#{target}"));
            }
        }
    }
}

/// A storey may take what its building holds, but for another storey.
fn may_take(draft: &Draft, taker: usize, part: usize) -> bool {
    let [taker, part] = [taker, part].map(|index| &draft.objects[index]);
    let is_storey = |class: &str| matches!(class, "Storey" | "Level");
    is_storey(&taker.class)
        && !is_storey(&part.class)
        && taker.parent.is_some()
        && part.parent == taker.parent
}
