//! Finds an instance by its id.

use std::collections::HashMap;

use crate::Id;

/// Ids are mostly small and close together, so a table holds those, and a map the others.
#[derive(Clone, Debug, Default)]
pub(crate) struct IdIndex {
    table: Vec<u32>,
    others: HashMap<Id, u32>,
    highest: u64,
}

const ABSENT: u32 = u32::MAX;

/// An id that is too high for an index is past the end of any table.
#[inline]
fn table_index(id: Id) -> usize {
    usize::try_from(id.0).unwrap_or(usize::MAX)
}

impl IdIndex {
    /// For `count` ids of at most `highest`.
    pub fn with_room(count: usize, highest: u64) -> Self {
        Self { table: vec![ABSENT; (highest + 1).min(Self::reach(count)) as usize], ..Self::default() }
    }

    /// How far the table may go for this many instances.
    fn reach(count: usize) -> u64 {
        8 * count as u64 + 1024
    }

    #[inline]
    pub fn get(&self, id: Id) -> Option<usize> {
        match self.table.get(table_index(id)) {
            Some(&position) if position != ABSENT => Some(position as usize),
            _ => self.others.get(&id).map(|&position| position as usize),
        }
    }

    /// The id must not be in it yet.
    pub fn insert(&mut self, id: Id, position: usize) {
        self.highest = self.highest.max(id.0);
        if id.0 >= self.table.len() as u64 && id.0 < Self::reach(position) {
            self.table.resize(id.0 as usize + 1, ABSENT);
        }
        match self.table.get_mut(table_index(id)) {
            Some(entry) => *entry = position as u32,
            None => _ = self.others.insert(id, position as u32),
        }
    }

    pub fn remove(&mut self, id: Id) {
        self.others.remove(&id);
        if let Some(entry) = self.table.get_mut(table_index(id)) {
            *entry = ABSENT;
        }
    }

    /// An id that has never been in it.
    pub fn next_free(&self) -> Id {
        Id(self.highest + 1)
    }
}
