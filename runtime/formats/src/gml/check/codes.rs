//! The code lists that take no other codes than their own.

use percent_encoding::percent_decode_str;
use rustc_hash::FxHashSet;
use tenon_model::{ClassifierId, Model, Tags};

use crate::gml::xsd::none_of;

pub(super) struct ClosedList {
    codes: Vec<String>,
    /// It has the codes, and the names that they have in a diagram, which a register uses in addresses.
    known: FxHashSet<String>,
}

impl ClosedList {
    /// Gives None for any other type, and for a list whose codes only a register has.
    pub fn of(model: &Model, id: ClassifierId) -> Option<Self> {
        if !model[id].tags.get(Tags::EXTENSIBILITY)?.eq_ignore_ascii_case("none") {
            return None;
        }
        let mut list = Self { codes: Vec::new(), known: FxHashSet::default() };
        for part in model.lineage(id).into_iter().chain(model.family(id)) {
            for literal in model[part].own_literals() {
                if list.known.insert(literal.name.clone()) {
                    list.codes.push(literal.name.clone());
                }
            }
            list.known.extend(model[part].code_names().into_values());
        }
        (!list.codes.is_empty()).then_some(list)
    }

    /// Says what is wrong with a code, or with the address of one.
    pub fn fault(&self, value: &str) -> Option<String> {
        let is_address = value.contains([':', '#']) || value.starts_with(['.', '/']);
        let last_part = value.trim_end_matches('/').rsplit(['/', '#', ':']).next().unwrap_or(value);
        let last_part = if is_address { last_part } else { value };
        let code = percent_decode_str(last_part).decode_utf8_lossy();
        let is_known = self.known.contains(value) || self.known.contains(&*code);
        (!is_known).then(|| format!("{}, and the list takes no other code", none_of(&code, &self.codes)))
    }
}
