//! The numbers of instances, from any `gml:id`.
//!
//! A link may come before its target, and an id such as `i12` keeps its number. So the reader uses provisional numbers until
//! it has seen all: even ones for instances in their order, and odd ones for the ids that links name.

use rustc_hash::FxHashSet;
use string_interner::{DefaultStringInterner, Symbol, symbol::SymbolU32};
use tenon_model::Arrangement;
use tenon_step::{Id, Target};

use crate::gml::names::number_of;

#[derive(Clone, Copy)]
enum State {
    /// The instance with this index has it.
    Declared(u32),
    /// So far there are only links to it, of which the first is on this line.
    Linked(u32),
}

#[derive(Default)]
pub(super) struct Ids {
    names: DefaultStringInterner,
    /// These are by symbol.
    states: Vec<State>,
    instance_count: usize,
    /// The numbers of the instances that stand in Tenon's metadata.
    reserved: FxHashSet<u64>,
    /// The highest number in the id of a node, which no instance may be given.
    highest_of_nodes: u64,
}

impl Ids {
    /// Gives the provisional number of the instance that has this index.
    pub fn of_instance(&mut self, index: usize) -> Id {
        self.instance_count = self.instance_count.max(index + 1);
        Id(2 * index as u64)
    }

    /// Gives an instance its id, and says whether that was free.
    pub fn declare(&mut self, id: &str, index: usize) -> bool {
        let symbol = self.symbol(id, State::Linked(0));
        let is_free = matches!(self.states[symbol], State::Linked(_));
        if is_free {
            self.states[symbol] = State::Declared(index as u32);
        }
        is_free
    }

    /// Gives the provisional number for a link on `line`.
    pub fn of_link(&mut self, id: &str, line: usize) -> Id {
        Id(2 * self.symbol(id, State::Linked(line as u32)) as u64 + 1)
    }

    /// Notes the id of a node.
    pub fn avoid(&mut self, id: &str) {
        self.highest_of_nodes = self.highest_of_nodes.max(number_of(id).unwrap_or(0));
    }

    pub fn reserve(&mut self, number: u64) {
        self.reserved.insert(number);
    }

    fn symbol(&mut self, id: &str, first_state: State) -> usize {
        let symbol = self.names.get_or_intern(id).to_usize();
        if symbol == self.states.len() {
            self.states.push(first_state);
        }
        symbol
    }

    /// Gives each id that is linked to, is no number and is never declared, with the line of its first use.
    pub fn undeclared(&self) -> Vec<(String, usize)> {
        let mut undeclared = Vec::new();
        for (symbol, id) in &self.names {
            if let (State::Linked(line), None) = (self.states[symbol.to_usize()], number_of(id)) {
                undeclared.push((id.into(), line as usize));
            }
        }
        undeclared
    }

    /// An instance without a number of its own gets one above all that the document has.
    pub fn into_numbering(self, arrangement: Arrangement) -> Numbering {
        let mut numbers = vec![UNNUMBERED; self.instance_count];
        let mut highest = self.reserved.iter().copied().fold(self.highest_of_nodes, u64::max);
        for (symbol, id) in &self.names {
            let Some(number) = number_of(id) else { continue };
            highest = highest.max(number);
            if let State::Declared(index) = self.states[symbol.to_usize()] {
                numbers[index as usize] = number;
            }
        }
        for (slot, number) in numbers.iter_mut().filter(|slot| **slot == UNNUMBERED).zip(highest + 1..) {
            *slot = number;
        }
        Numbering { ids: self, numbers, arrangement }
    }
}

const UNNUMBERED: u64 = u64::MAX;

pub(super) struct Numbering {
    ids: Ids,
    /// These are by the index of the instance.
    numbers: Vec<u64>,
    arrangement: Arrangement,
}

impl Numbering {
    pub fn target(&self, provisional: Id) -> Target {
        let half = (provisional.0 / 2) as usize;
        if provisional.0.is_multiple_of(2) {
            return Target::Instance(Id(self.numbers[half]));
        }
        if let State::Declared(index) = self.ids.states[half] {
            return Target::Instance(Id(self.numbers[index as usize]));
        }
        let id = SymbolU32::try_from_usize(half).and_then(|symbol| self.ids.names.resolve(symbol));
        let id = id.expect("each odd number was made of a symbol");
        match number_of(id) {
            // ISO 10303-21 can refer to an instance that is not there, and so the GML that is made of it does.
            Some(number)
                if self.arrangement == Arrangement::Numbered || self.ids.reserved.contains(&number) =>
            {
                Target::Instance(Id(number))
            }
            _ => Target::Link(format!("#{id}")),
        }
    }
}
