//! The property and quantity sets that IFC defines. `models/README.md` gives the format of their tables.

use rayon::prelude::*;
use rustc_hash::FxHashMap;
use tenon_base::diagnostic::nearest;
use tenon_step::{Instance, Value};

use super::{Breach, each};
use crate::{
    check::finding::shortened,
    ifc::{self, ByName, File, sets},
};

struct Definition {
    /// `type`, `occurrence` or `any`.
    owners: &'static str,
    /// Each may have a predefined type after a `/`.
    entities: &'static str,
    /// Each with its entity, and then its data type or its values.
    members: Vec<(&'static str, &'static str)>,
}

fn definitions(file: &File, prefix: &str) -> FxHashMap<&'static str, Definition> {
    let mut all = Vec::new();
    for line in tenon_models::standard_sets(file.version.name()).lines() {
        let mut columns = line.splitn(3, '\t');
        let [first, second, rest] = [(); 3].map(|()| columns.next().unwrap_or_default());
        match all.last_mut() {
            Some((_, Definition { members, .. })) if first.is_empty() => members.push((second, rest)),
            _ => all.push((first, Definition { owners: second, entities: rest, members: Vec::new() })),
        }
    }
    all.into_iter().filter(|(name, _)| name.starts_with(prefix)).collect()
}

pub(super) fn reserved_names<'a>(file: &File<'a>) -> Vec<Breach<'a>> {
    each(file, "IfcPropertySet", |set| {
        let name = set.text("Name")?;
        (name.get(..4)?.eq_ignore_ascii_case("pset") && !name.starts_with("Pset_")).then(String::new)
    })
}

pub(super) fn property_sets<'a>(file: &File<'a>) -> Vec<Breach<'a>> {
    check(file, "IfcPropertySet", "Pset_")
}

pub(super) fn quantity_sets<'a>(file: &File<'a>) -> Vec<Breach<'a>> {
    check(file, "IfcElementQuantity", "Qto_")
}

fn check<'a>(file: &File<'a>, entity: &str, prefix: &str) -> Vec<Breach<'a>> {
    let definitions = definitions(file, prefix);
    let mut all = file.all(entity);
    all.retain(|set| set.text("Name").is_some_and(|name| name.starts_with(prefix)));
    let mut unknown = FxHashMap::default();
    for name in all.iter().filter_map(|set| set.text("Name")).filter(|name| !definitions.contains_key(name)) {
        unknown.entry(name).or_insert_with(|| {
            let mut names = Vec::from_iter(definitions.keys().copied());
            names.sort_unstable();
            format!("a name that {} lacks{}", file.version.name(), suggestion(name, names))
        });
    }
    let faults = |set: Instance<'a>| {
        let name = set.text("Name").unwrap_or_default();
        let Some(definition) = definitions.get(name) else { return vec![unknown[name].clone()] };
        let mut faults =
            Vec::from_iter(sets::owners(set).into_iter().find_map(|owner| definition.fault_of_owner(owner)));
        faults.extend(
            sets::members(set)
                .into_iter()
                .flatten()
                .filter_map(|member| definition.fault_of_member(file, member)),
        );
        faults
    };
    all.into_par_iter()
        .flat_map_iter(|set| faults(set).into_iter().map(move |found| Breach::by(set, found)))
        .collect()
}

fn suggestion<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    nearest(name, known).map(|near| format!(" (the nearest is {near})")).unwrap_or_default()
}

/// Whether a type is one for an entity.
fn is_type_for(owner: Instance, entity: &str) -> bool {
    let general: &[_] = match entity {
        "IfcObject" => &["IfcTypeObject"],
        "IfcProduct" => &["IfcTypeProduct"],
        "IfcElement" | "IfcBuildingElement" => &["IfcDoorStyle", "IfcWindowStyle"],
        _ => &[],
    };
    general.iter().any(|class| owner.is(class))
        || ["Type", "Style"].iter().any(|suffix| owner.is(&format!("{entity}{suffix}")))
}

impl Definition {
    fn fault_of_owner(&self, owner: Instance) -> Option<String> {
        let is_type = owner.is("IfcTypeObject");
        let place = || format!("it on {} {}", owner.id(), owner.class());
        if self.owners == if is_type { "occurrence" } else { "type" } {
            return Some(format!("{}, though it is for {}s only", place(), self.owners));
        }
        let applies = |entry: &str| {
            let (entity, predefined) = entry.split_once('/').unwrap_or((entry, ""));
            let has_type = || {
                sets::predefined_type(owner)
                    .is_some_and(|(value, name)| name.unwrap_or(value).eq_ignore_ascii_case(predefined))
            };
            (owner.is(entity) || (is_type && is_type_for(owner, entity)))
                && (predefined.is_empty() || has_type())
        };
        let is_misplaced = !self.entities.is_empty() && !self.entities.split('\t').any(applies);
        is_misplaced.then(|| {
            format!("{}, though it is for {}", place(), shortened(&self.entities.replace('\t', ", ")))
        })
    }

    fn fault_of_member(&self, file: &File, member: Instance) -> Option<String> {
        let name = member.text("Name")?;
        let Some((_, facts)) = self.members.iter().find(|(known, _)| *known == name) else {
            let near = suggestion(name, self.members.iter().map(|(known, _)| *known));
            return Some(format!("'{}', which is not of this set{near}", shortened(name)));
        };
        let (entity, allowed) = facts.split_once('\t').unwrap_or((facts, ""));
        if !entity.is_empty() && !member.is(entity) {
            return Some(format!("{name} as an {}, where an {entity} belongs", member.class()));
        }
        if allowed.is_empty() {
            return None;
        }
        if let Some(value @ Value::Typed(typed)) = member.get("NominalValue") {
            let schema = file.population.schema;
            let wanted = schema.types.named(allowed)?;
            let fits = schema.types.named(typed.name()).is_some_and(|found| found == wanted);
            return (!fits)
                .then(|| format!("{name} = {}, where an {allowed} belongs", shortened(&value.to_string())));
        }
        let is_listed = |&value: &Value| {
            ifc::text(value).is_none_or(|text| allowed.split('\t').any(|listed| listed == text))
        };
        let stray = member.members("EnumerationValues").into_iter().find(|value| !is_listed(value))?;
        Some(format!(
            "{name} = {}, which is none of {}",
            shortened(&stray.to_string()),
            shortened(&allowed.replace('\t', ", "))
        ))
    }
}
