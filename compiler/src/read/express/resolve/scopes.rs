//! The scopes within a declaration.

use rustc_hash::FxHashMap;
use tenon_model::{
    ClassifierId,
    rules::{AlgorithmId, Qualifier},
};

use crate::read::express::syntax::tree::{Name, TypeBody};

#[derive(Clone)]
pub(super) enum Local<'a> {
    /// A slot in the frame of an algorithm, or of a formula.
    Variable(Option<AlgorithmId>, u32),
    /// A part of such a variable.
    Alias(Option<AlgorithmId>, u32, Vec<Qualifier>),
    Algorithm(AlgorithmId),
    /// An entity after a rule's FOR.
    Population(ClassifierId),
    Entity,
    Type(&'a TypeBody<'a>),
    /// A value of a local enumeration.
    Item,
}

#[derive(Default)]
pub(super) struct Scopes<'a> {
    /// All meanings of a name with their depth, the innermost last.
    meanings: FxHashMap<&'a str, Vec<(usize, Local<'a>)>>,
    declared: Vec<Vec<Name<'a>>>,
}

impl<'a> Scopes<'a> {
    pub fn enter(&mut self) {
        self.declared.push(Vec::new());
    }

    pub fn leave(&mut self) {
        for name in self.declared.pop().unwrap_or_default() {
            self.meanings.entry(name.key).or_default().pop();
        }
    }

    /// Says whether the name was still free in the innermost scope.
    pub fn declare(&mut self, name: Name<'a>, local: Local<'a>) -> bool {
        let depth = self.declared.len();
        let meanings = self.meanings.entry(name.key).or_default();
        let was_free = meanings.last().is_none_or(|(last, _)| *last < depth);
        meanings.push((depth, local));
        if let Some(innermost) = self.declared.last_mut() {
            innermost.push(name);
        }
        was_free
    }

    /// The innermost meaning of a name that `fits`. A variable does not hide a type.
    pub fn find(&self, key: &str, fits: impl Fn(&Local) -> bool) -> Option<&Local<'a>> {
        self.meanings.get(key)?.iter().rev().map(|(_, local)| local).find(|local| fits(local))
    }

    pub fn names(&self) -> impl Iterator<Item = &'a str> {
        self.declared.iter().flatten().map(|name| name.text)
    }
}
