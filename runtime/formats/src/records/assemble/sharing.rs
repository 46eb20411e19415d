//! Keeps what records share true after an edit: geometries that link to others, ids in copies, and links to members.

use rustc_hash::FxHashSet;
use serde_json::{Value as Json, json};
use tenon_model::data::DataMapping;

use super::{Assembler, Ids};
use crate::records::{Datum, Habits, Hidden, Item, Object, claims, habits::Linking, key, tree};

impl Assembler<'_> {
    /// Gives a new id to each geometry or time whose id an earlier one has, as in a feature that has been copied.
    pub(super) fn rename_copies(&mut self, records: &mut [Object]) {
        let mut met = FxHashSet::default();
        for_each_live_item(records, &self.claims.is_live, &mut |item| {
            let mut own = Vec::new();
            written_tree(&item.hidden).into_iter().for_each(|tree| add_ids(tree, &mut own));
            for id in own.into_iter().filter(|id| !met.insert(id.clone())) {
                let fresh = self.ids.fresh(&id);
                item.hidden.values_mut().for_each(|tree| rename(tree, &id, &fresh));
                self.notes.note_repeated_id(&id);
            }
        });
    }

    /// Makes a value that links to a geometry or a time state its own, if its target has been edited or deleted.
    ///
    /// The file has shown the value in full, and that is what its user expects to get.
    pub(super) fn detach_from_changes(&self, frame: Option<&Json>, records: &mut [Object]) {
        // What is detached loses the ids of its parts, to which others may link in turn.
        loop {
            let mut intact = Vec::new();
            frame.into_iter().for_each(|frame| add_ids(frame, &mut intact));
            for (record, _) in records.iter().zip(&self.claims.is_live).filter(|(_, is_live)| **is_live) {
                add_intact_ids(record, &mut intact);
            }
            let intact = FxHashSet::from_iter(intact);
            let mut has_detached = false;
            for_each_live_item(records, &self.claims.is_live, &mut |item| {
                if targets(item).into_iter().any(|id| !intact.contains(id)) {
                    item.hidden.shift_remove(key::EXACT);
                    item.hidden.insert(key::EDITED.into(), true.into());
                    has_detached = true;
                }
            });
            if !has_detached {
                return;
            }
        }
    }
}

/// Makes each new reference to a member of the collection a link, where its property usually has its object within it.
pub(super) fn link_to_members(
    data: &DataMapping,
    habits: &Habits,
    ids: &Ids,
    root: Option<&str>,
    records: &mut [Object],
) {
    let is_member = |record: &Object| {
        let is_known =
            !record.hidden.is_empty() || record.values.iter().flatten().any(|item| !item.hidden.is_empty());
        is_known && !record.hidden.contains_key(key::PART_OF) && claims::is_named(data, record)
    };
    let members: Vec<_> = records.iter().map(is_member).collect();
    let root = root.and_then(|id| ids.positions.get(id).copied());
    for (_, record) in records.iter_mut().enumerate().filter(|&(at, _)| Some(at) != root) {
        let of_members = data.members(record.class).iter().zip(&mut record.values);
        let usually_holds = |member| habits.linking(member) == Linking::Inline;
        for item in of_members
            .filter(|(member, _)| member.may_link && usually_holds(member))
            .flat_map(|(_, items)| items)
        {
            if let Datum::Reference(id) = &item.datum
                && ids.positions.get(id).is_some_and(|&target| members[target])
            {
                item.hidden.entry(key::LINKING).or_insert_with(|| json!(Linking::Fragment));
            }
        }
    }
}

fn for_each_live_item(records: &mut [Object], is_live: &[bool], visit: &mut impl FnMut(&mut Item)) {
    for (record, _) in records.iter_mut().zip(is_live).filter(|(_, is_live)| **is_live) {
        record.for_each_item_mut(visit);
    }
}

fn written_tree(hidden: &Hidden) -> Option<&Json> {
    [key::WHOLE, key::EXACT, key::FORM].into_iter().find_map(|name| hidden.get(name))
}

fn add_ids(tree: &Json, ids: &mut Vec<String>) {
    ids.extend(tree::texts_under(tree, tree::is_id));
}

fn add_intact_ids(object: &Object, ids: &mut Vec<String>) {
    ids.extend(object.id.clone());
    object.hidden.values().for_each(|tree| add_ids(tree, ids));
    for item in object.values.iter().flatten() {
        if let Datum::Object(inner) = &item.datum {
            add_intact_ids(inner, ids);
        } else if !item.hidden.contains_key(key::EDITED) {
            written_tree(&item.hidden).into_iter().for_each(|tree| add_ids(tree, ids));
        }
    }
}

/// Gives the ids of what a value has been shown as, or as a part of.
fn targets(item: &Item) -> Vec<&str> {
    let mut ids = Vec::new();
    let Some(exact) = item.hidden.get(key::EXACT) else { return ids };
    match (&item.datum, exact.get("link").and_then(Json::as_str)) {
        (Datum::Unseen, _) => {}
        (_, Some(address)) => ids.push(address.trim_start_matches('#')),
        (Datum::Geometry(_), None) => tree::for_each(exact, &mut |part| {
            if tree::local(part)
                .is_some_and(|name| !matches!(name, "metaDataProperty" | "descriptionReference"))
            {
                let links =
                    part[1].as_object().into_iter().flatten().filter(|(name, _)| name.ends_with("href"));
                ids.extend(links.filter_map(|(_, address)| address.as_str()?.strip_prefix('#')));
            }
        }),
        _ => {}
    }
    ids
}

fn rename(tree: &mut Json, old: &str, new: &str) {
    match tree {
        Json::Array(parts) => parts.iter_mut().for_each(|part| rename(part, old, new)),
        Json::Object(parts) => {
            for (name, part) in parts {
                if tree::is_id(name) && part == old {
                    *part = new.into();
                } else {
                    rename(part, old, new);
                }
            }
        }
        _ => {}
    }
}
