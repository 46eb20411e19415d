//! Decides which record stands within which, once records may have been added, changed and deleted.

use rustc_hash::{FxHashMap, FxHashSet};
use serde::Deserialize;
use serde_json::Value as Json;
use tenon_base::diagnostic::{Fate, Loss};
use tenon_model::data::{DataMapping, Member};

use super::{Datum, Habits, Hidden, Item, Notes, Object, habits::Linking, key, tree};

/// A record that would stand deeper is a member of the collection, so that the document can be read again.
const DEEPEST: usize = 100;

/// The position of a record, or None for the frame.
pub(super) type Holder = Option<usize>;

#[derive(Default)]
pub(super) struct Claims {
    /// Each holder, with a record that stands within it.
    pub granted: FxHashSet<(Holder, usize)>,
    /// The first holder of each record that has one.
    pub holders: FxHashMap<usize, Holder>,
    /// The records that nothing holds, in order.
    pub members: Vec<usize>,
    /// These are by record. One that is not live is not written.
    pub is_live: Vec<bool>,
}

/// Says how an item has its record.
pub(super) fn linking(habits: &Habits, member: &Member, item: &Item) -> Linking {
    item.hidden
        .get(key::LINKING)
        .and_then(|stated| Linking::deserialize(stated).ok())
        .unwrap_or_else(|| habits.linking(member))
}

/// Whether the element of an object has an id.
pub(super) fn is_named(data: &DataMapping, object: &Object) -> bool {
    object.hidden.get(key::ID).map_or_else(|| data.model().is_gml_object(object.class), Json::is_string)
}

pub(super) struct Claimant<'c> {
    pub data: &'c DataMapping<'c>,
    pub habits: &'c Habits<'c>,
    pub records: &'c [Object],
    /// The position of the record with each id.
    pub positions: &'c FxHashMap<String, usize>,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    Unplaced,
    /// The records within it are being placed.
    Open,
    Placed,
}

impl Claimant<'_> {
    pub fn settle(&self, frame: Option<&Json>, notes: &mut Notes) -> Claims {
        let wanted: Vec<_> = self.records.iter().map(|record| self.wanted_by(record)).collect();
        let mut claims = Claims { is_live: vec![false; self.records.len()], ..Claims::default() };
        let mut states = vec![State::Unplaced; self.records.len()];
        let mut of_frame = Vec::new();
        frame.into_iter().for_each(|frame| self.add_of_tree(frame, &mut of_frame));
        self.place(None, &of_frame, &wanted, &mut states, &mut claims, 0);
        let is_wanted: FxHashSet<_> = wanted.iter().flatten().copied().collect();
        // What is wanted and still has no place at the end stands in a circle, or too deep.
        let (free, others): (Vec<_>, Vec<_>) =
            (0..self.records.len()).partition(|at| !is_wanted.contains(at));
        let mut dropped = FxHashSet::default();
        for at in free.into_iter().chain(others) {
            if states[at] != State::Unplaced {
                continue;
            }
            if self.is_dropped(at, &dropped, notes) {
                dropped.insert(at);
                continue;
            }
            claims.members.push(at);
            self.enter(at, &wanted, &mut states, &mut claims, 0);
        }
        claims.members.sort_unstable();
        claims
    }

    /// A part goes with the record that it stood in. A value of a data type cannot stand alone.
    fn is_dropped(&self, at: usize, dropped: &FxHashSet<usize>, notes: &mut Notes) -> bool {
        let record = &self.records[at];
        let example =
            format!("`{}` of {}", record.id.as_deref().unwrap_or_default(), self.data.name(record.class));
        let holder = record.hidden.get(key::PART_OF).and_then(Json::as_str);
        if holder.is_some_and(|id| self.positions.get(id).is_none_or(|holder| dropped.contains(holder))) {
            notes.losses.add(
                Loss::new(Fate::LeftOut, "part", "the object that it stood in has been deleted")
                    .such_as(example),
            );
            return true;
        }
        let is_alone =
            !self.data.model().is_gml_object(record.class) && (holder.is_some() || self.records.len() > 1);
        if is_alone {
            notes.lose("value of a data type", "nothing has it", example);
        }
        is_alone
    }

    fn enter(
        &self,
        at: usize,
        wanted: &[Vec<usize>],
        states: &mut [State],
        claims: &mut Claims,
        depth: usize,
    ) {
        (states[at], claims.is_live[at]) = (State::Open, true);
        self.place(Some(at), &wanted[at], wanted, states, claims, depth + 1);
        states[at] = State::Placed;
    }

    fn place(
        &self,
        holder: Holder,
        own: &[usize],
        wanted: &[Vec<usize>],
        states: &mut [State],
        claims: &mut Claims,
        depth: usize,
    ) {
        for &at in own {
            match states[at] {
                State::Unplaced if depth < DEEPEST => {
                    claims.granted.insert((holder, at));
                    claims.holders.insert(at, holder);
                    self.enter(at, wanted, states, claims, depth);
                }
                // What has no id can stand in several places.
                State::Placed if !is_named(self.data, &self.records[at]) => {
                    _ = claims.granted.insert((holder, at))
                }
                _ => {}
            }
        }
    }

    /// Gives the records that an object would have within it.
    fn wanted_by(&self, object: &Object) -> Vec<usize> {
        let mut wanted = Vec::new();
        self.add_of_hidden(&object.hidden, &mut wanted);
        for (member, items) in self.data.members(object.class).iter().zip(&object.values) {
            for item in items {
                self.add_of_hidden(&item.hidden, &mut wanted);
                match &item.datum {
                    Datum::Object(inner) => wanted.extend(self.wanted_by(inner)),
                    Datum::Reference(id) if let Some(&at) = self.positions.get(id) => {
                        let has_no_id = !is_named(self.data, &self.records[at]);
                        if linking(self.habits, member, item) == Linking::Inline
                            || (has_no_id && member.may_hold)
                        {
                            wanted.push(at);
                        }
                    }
                    _ => {}
                }
            }
        }
        wanted
    }

    fn add_of_hidden(&self, hidden: &Hidden, wanted: &mut Vec<usize>) {
        let trees = hidden.iter().filter(|(name, _)| *name != key::FORM || !hidden.contains_key(key::EXACT));
        trees.for_each(|(_, tree)| self.add_of_tree(tree, wanted));
    }

    fn add_of_tree(&self, tree: &Json, wanted: &mut Vec<usize>) {
        tree::for_each(tree, &mut |part| {
            wanted.extend(tree::inline(part).and_then(|id| self.positions.get(id)))
        });
    }
}
