//! The code lists that take no other codes than their own.

use percent_encoding::percent_decode_str;
use rustc_hash::FxHashSet;
use tenon_model::{ClassifierId, Model};

use crate::gml::xsd::none_of;

/// The tag by which INSPIRE says who may add codes to a list.
const EXTENSIBILITY: &str = "extensibility";

pub(super) struct ClosedList {
    codes: Vec<String>,
    /// It has the codes, and in lower case the names that the model gives them, which a register uses in addresses.
    known: FxHashSet<String>,
}

impl ClosedList {
    /// Gives None for any other type, and for a list whose codes only a register has.
    pub fn of(model: &Model, id: ClassifierId) -> Option<Self> {
        if !model[id].tags.get(EXTENSIBILITY)?.eq_ignore_ascii_case("none") {
            return None;
        }
        let lists = model.lineage(id).into_iter().chain(model.family(id));
        let mut list = Self { codes: Vec::new(), known: FxHashSet::default() };
        for literal in lists.flat_map(|list| model[list].own_literals()) {
            if list.known.insert(literal.name.clone()) {
                list.codes.push(literal.name.clone());
            }
            list.known.insert(literal.express_name.clone());
        }
        (!list.codes.is_empty()).then_some(list)
    }

    /// Says what is wrong with a code, or with the address of one.
    pub fn fault(&self, value: &str) -> Option<String> {
        let last_part = value.trim_end_matches('/').rsplit(['/', '#', ':']).next().unwrap_or(value);
        let code = percent_decode_str(last_part).decode_utf8_lossy();
        let is_known = self.known.contains(value) || self.known.contains(&*code);
        (!is_known).then(|| format!("{}, and the list takes no other code", none_of(&code, &self.codes)))
    }
}
