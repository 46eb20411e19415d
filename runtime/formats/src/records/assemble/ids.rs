//! The ids and the numbers of records, where a user may have left an id out or repeated one.

use rustc_hash::{FxHashMap, FxHashSet};
use serde_json::Value as Json;
use tenon_model::gml::xml_name;
use tenon_step::Id;

use crate::{
    gml::{ID_PREFIX, Plan, names::number_of},
    records::{
        Datum, Header, Notes, Object,
        claims::{self, Claims},
        key, tree,
    },
};

pub(super) struct Ids {
    /// The position of the record with each id, and with each that has been changed since.
    pub positions: FxHashMap<String, usize>,
    /// These three are by record.
    pub numbers: Vec<Id>,
    pub is_named: Vec<bool>,
    pub texts: Vec<String>,
    /// Each id of the document, those of geometries too.
    taken: FxHashSet<String>,
    /// The ids that a property can only link to.
    linked: FxHashSet<String>,
    last_made_up: usize,
    last_number: u64,
    is_numbered: bool,
}

impl Ids {
    /// Gives each record an id that no other has, and a number.
    pub fn settle(plan: &Plan, header: &Header, records: &mut [Object], notes: &mut Notes) -> Self {
        let mut ids = Self {
            positions: FxHashMap::default(),
            numbers: Vec::new(),
            is_named: records.iter().map(|record| claims::is_named(plan.data(), record)).collect(),
            texts: Vec::new(),
            taken: FxHashSet::default(),
            linked: FxHashSet::default(),
            last_made_up: 0,
            last_number: 0,
            is_numbered: plan.is_numbered(),
        };
        header.frame.iter().for_each(|frame| ids.note_tree(frame));
        records.iter().for_each(|record| ids.note(plan, record));
        let embedded =
            header.exchange.iter().filter_map(|text| text.strip_prefix('#')?.split('=').next()?.parse().ok());
        let stated = ids.taken.iter().chain(&ids.linked).filter_map(|id| number_of(id));
        ids.last_number = if ids.is_numbered { embedded.chain(stated).max().unwrap_or(0) } else { 0 };
        for (at, record) in records.iter_mut().enumerate() {
            let is_repeat = record.id.as_ref().is_some_and(|id| ids.positions.contains_key(id));
            if let Some(id) = record.id.take_if(|id| is_repeat || id.is_empty()).filter(|id| !id.is_empty()) {
                notes.note_repeated_id(&id);
            }
            let stated = if ids.is_numbered { record.id.as_deref().and_then(number_of) } else { None };
            let number = stated.map_or_else(|| ids.next_number(), Id);
            let id = record.id.get_or_insert_with(|| {
                if ids.is_numbered {
                    format!("{ID_PREFIX}{}", number.0)
                } else {
                    ids.fresh(plan.data().name(record.class))
                }
            });
            ids.positions.insert(id.clone(), at);
            ids.texts.push(id.clone());
            ids.numbers.push(number);
        }
        for (at, record) in records.iter().enumerate() {
            if let Some(former) = record.hidden.get(key::FORMER_ID).and_then(Json::as_str) {
                ids.positions.entry(former.into()).or_insert(at);
            }
        }
        ids
    }

    fn note(&mut self, plan: &Plan, object: &Object) {
        self.taken.extend(object.id.clone());
        self.taken.extend(object.hidden.get(key::ID).and_then(Json::as_str).map(String::from));
        object.hidden.values().for_each(|tree| self.note_tree(tree));
        for (member, items) in plan.data().members(object.class).iter().zip(&object.values) {
            for item in items {
                item.hidden.values().for_each(|tree| self.note_tree(tree));
                match &item.datum {
                    Datum::Object(inner) => self.note(plan, inner),
                    // An instance that is missing in ISO 10303-21 must stay so.
                    Datum::Link(address) if self.is_numbered => {
                        self.linked.extend(address.strip_prefix('#').map(String::from))
                    }
                    other if self.is_numbered || !member.may_hold => {
                        other.for_each_reference(&mut |id| _ = self.linked.insert(id.into()))
                    }
                    _ => {}
                }
            }
        }
    }

    fn note_tree(&mut self, tree: &Json) {
        self.taken.extend(tree::texts_under(tree, |name| tree::is_id(name) || name == "reference"));
    }

    pub fn has(&self, id: &str) -> bool {
        self.taken.contains(id)
    }

    pub fn is_linked(&self, id: &str) -> bool {
        self.linked.contains(id)
    }

    /// Gives an id that the document does not have yet.
    pub fn fresh(&mut self, stem: &str) -> String {
        loop {
            self.last_made_up += 1;
            let id = format!("{}.{}", xml_name(stem), self.last_made_up);
            if self.taken.insert(id.clone()) {
                return id;
            }
        }
    }

    pub fn next_number(&mut self) -> Id {
        self.last_number += 1;
        Id(self.last_number)
    }

    /// Gives the instance that an id leads to. In ISO 10303-21, that may be one which is not there.
    pub fn number_of(&self, id: &str, claims: &Claims) -> Option<Id> {
        match self.positions.get(id) {
            Some(&at) => claims.is_live[at].then_some(self.numbers[at]),
            None if self.is_numbered => number_of(id).map(Id),
            None => None,
        }
    }
}
