//! The `uom` of each measure.

use rustc_hash::{FxHashMap, FxHashSet};
use tenon_compiler::{Model, model::ClassifierId};
use tenon_geometry::Units;
use tenon_ifc::common::Dataset;
use tenon_step::{Instance, Value};

pub(super) const UNKNOWN: &str = "unknown";

/// The project's unit for a type, or for what that is defined as.
pub(super) fn of_type<'u>(units: &'u Units, model: &Model, id: ClassifierId) -> Option<&'u str> {
    model.lineage(id).into_iter().rev().find_map(|own| units.of_measure(&model[own].express_name))
}

/// The unit that an instance names for its own values.
pub(super) fn of_instance<'u>(units: &'u Units, instance: Instance) -> Option<&'u str> {
    let symbol = |value| if let Value::Reference(id) = value { units.symbol(id) } else { None };
    let mut named = instance.values().iter().filter_map(symbol);
    named.next().filter(|_| named.next().is_none())
}

/// The units that a document states, each with the lines of the features that use it.
#[derive(Default)]
pub(super) struct Stated(FxHashMap<ClassifierId, FxHashMap<String, Vec<usize>>>);

impl Stated {
    pub fn note(&mut self, measure: ClassifierId, uom: &str, line: usize) {
        let lines = self.0.entry(measure).or_default().entry(uom.into()).or_default();
        lines.extend((lines.last() != Some(&line)).then_some(line));
    }

    /// The first line and a message for each unit that is not the one that IFC gives its value.
    pub fn contradictions(&self, model: &Model, file: &Dataset) -> Vec<(usize, String)> {
        let units = Units::of(file);
        let own: FxHashSet<_> =
            file.store().instances().filter_map(|own| own.line().zip(of_instance(&units, own))).collect();
        let stated = self
            .0
            .iter()
            .flat_map(|(&id, uses)| uses.iter().map(move |(uom, lines)| (id, uom.as_str(), lines)));
        let contradiction = |(id, uom, lines): (_, &str, &Vec<usize>)| {
            let expected =
                of_type(&units, model, id).filter(|&expected| expected != uom && uom != UNKNOWN)?;
            let line = *lines.iter().find(|&&line| !own.contains(&(line, uom)))?;
            Some((
                line,
                format!(
                    "a value of {} is in `{uom}`, and its number is taken as the project's `{expected}`",
                    model[id].name
                ),
            ))
        };
        let mut found: Vec<_> = stated.filter_map(contradiction).collect();
        found.sort();
        found
    }
}
