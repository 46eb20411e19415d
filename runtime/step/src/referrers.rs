//! Which instances refer to each one.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Instance, Store};

/// An instance by its index, and the position of the value that refers.
type Referrer = (u32, u32);

#[derive(Clone, Debug)]
pub(crate) struct Referrers {
    /// Those of instance `i` are `entries[starts[i]..starts[i + 1]]`.
    starts: Vec<usize>,
    entries: Vec<Referrer>,
    /// Instances that were edited since. Their references are in `recent` only.
    edited: FxHashSet<u32>,
    recent: FxHashMap<usize, Vec<Referrer>>,
}

fn for_each_target(instance: Instance, mut visit: impl FnMut(usize, Referrer)) {
    instance.values().for_each_reference(&mut |position, id| {
        // A dangling reference has no instance to be listed under. The reader warns of it.
        if let Some(target) = instance.store().ids.get(id) {
            visit(target, (instance.index() as u32, position as u32));
        }
    });
}

impl Referrers {
    pub fn new(store: &Store) -> Self {
        let mut references = Vec::with_capacity(store.records.len());
        for instance in store.instances() {
            for_each_target(instance, |target, referrer| references.push((target as u32, referrer)));
        }
        // A counting sort. The counts go two places on, so that after summing `starts[i + 1]` is where
        // the entries of `i` start. Filling them in moves it to where those of `i + 1` start.
        let mut starts = vec![0; store.records.len() + 2];
        for &(target, _) in &references {
            starts[target as usize + 2] += 1;
        }
        for at in 1..starts.len() {
            starts[at] += starts[at - 1];
        }
        let mut entries = vec![(0, 0); references.len()];
        for (target, referrer) in references {
            let next = &mut starts[target as usize + 1];
            entries[*next] = referrer;
            *next += 1;
        }
        starts.pop();
        Self { starts, entries, edited: FxHashSet::default(), recent: FxHashMap::default() }
    }

    /// One that refers twice is listed twice.
    pub fn of(&self, target: usize) -> impl Iterator<Item = Referrer> {
        let built =
            self.starts.get(target..target + 2).map_or(&[][..], |span| &self.entries[span[0]..span[1]]);
        let current = built.iter().filter(|(source, _)| !self.edited.contains(source));
        current.chain(self.recent.get(&target).into_iter().flatten()).copied()
    }

    pub fn forget(&mut self, source: Instance) {
        if !self.edited.insert(source.index() as u32) {
            for_each_target(source, |target, referrer| {
                self.recent.entry(target).or_default().retain(|&known| known != referrer)
            });
        }
    }

    pub fn note(&mut self, source: Instance) {
        self.edited.insert(source.index() as u32);
        for_each_target(source, |target, referrer| self.recent.entry(target).or_default().push(referrer));
    }
}
