//! The ids of a document, and the links to them.

use string_interner::{DefaultStringInterner, Symbol, symbol::SymbolU32};
use tenon_model::{ClassifierId, Model};

use super::{Breach, Violation};

/// What has an id.
#[derive(Clone, Copy)]
struct Holder {
    line: u32,
    entity: Option<ClassifierId>,
}

struct Link {
    target: SymbolU32,
    line: u32,
    wanted: Option<ClassifierId>,
}

#[derive(Default)]
pub(super) struct Ids {
    names: DefaultStringInterner,
    /// These are by symbol.
    holders: Vec<Option<Holder>>,
    links: Vec<Link>,
}

impl Ids {
    /// Gives an id to the element on `line`. If an earlier one has it, it gives the line of that.
    pub fn declare(&mut self, id: &str, line: usize, entity: Option<ClassifierId>) -> Option<usize> {
        let symbol = self.symbol(id);
        let holder = &mut self.holders[symbol.to_usize()];
        let earlier = holder.map(|earlier| earlier.line as usize);
        holder.get_or_insert(Holder { line: line as u32, entity });
        earlier
    }

    /// Notes a link, which must lead to an instance of `wanted` if it leads to one of the model.
    pub fn link(&mut self, id: &str, line: usize, wanted: Option<ClassifierId>) {
        let target = self.symbol(id);
        self.links.push(Link { target, line: line as u32, wanted });
    }

    fn symbol(&mut self, id: &str) -> SymbolU32 {
        let symbol = self.names.get_or_intern(id);
        self.holders.resize(self.names.len(), None);
        symbol
    }

    /// Gives the faults of all links, once the document has ended.
    pub fn faults<'a>(&'a self, model: &'a Model) -> impl Iterator<Item = Violation> + 'a {
        self.links.iter().filter_map(|link| self.fault(link, model))
    }

    fn fault(&self, link: &Link, model: &Model) -> Option<Violation> {
        let id = self.names.resolve(link.target)?;
        let (breach, fault) = match self.holders[link.target.to_usize()] {
            None => (Breach::Dangling, format!("nothing has the id `{id}`")),
            Some(holder) => {
                let (entity, wanted) = holder.entity.zip(link.wanted)?;
                if entity == wanted || model.lineage(entity).contains(&wanted) {
                    return None;
                }
                (
                    Breach::WrongTarget,
                    format!("`#{id}` is of {}, and {} belongs here", model[entity].name, model[wanted].name),
                )
            }
        };
        Some(Violation { breach, line: link.line as usize, class: None, property: None, id: None, fault })
    }
}
