//! Finds what the user names by GlobalId, `#id` or name.

use tenon_compiler::{Diagnostic, Error};
use tenon_scene::Scene;
use tenon_step::Id;

use crate::{answer::Thing, codes, graph::Graph};

const MOST_SHOWN: usize = 10;

/// A line for each of the first few, and one that counts the rest.
fn listed<'a>(things: impl ExactSizeIterator<Item = &'a Thing>) -> String {
    let total = things.len();
    let mut lines: String = things.take(MOST_SHOWN).map(|thing| format!("\n  {thing}")).collect();
    if total > MOST_SHOWN {
        lines += &format!("\n  and {} more", total - MOST_SHOWN);
    }
    lines
}

fn as_id(wanted: &str) -> Option<Id> {
    wanted.strip_prefix('#')?.parse().ok().map(Id)
}

/// The index of the element that is meant.
pub(crate) fn element(scene: &Scene, graph: &Graph, wanted: &str) -> Result<usize, Error> {
    // A number spares the reading of every name.
    if let Some(element) = as_id(wanted).and_then(|id| graph.find(id)) {
        return Ok(element);
    }
    among(scene, graph.elements.iter().map(|element| element.id), wanted, "element of a network")
}

/// The index among `ids` of the one that is meant. `noun` says what those are.
pub(crate) fn among(
    scene: &Scene,
    ids: impl Iterator<Item = Id>,
    wanted: &str,
    noun: &str,
) -> Result<usize, Error> {
    let things: Vec<_> = ids.map(|id| Thing::of(scene, id)).collect();
    match matches(&things, wanted)[..] {
        [only] => Ok(only),
        [] => Err(unknown(&things, wanted, noun).into()),
        ref several => {
            let message = format!("`{wanted}` is ambiguous: {} have that name", several.len());
            let candidates = listed(several.iter().map(|&index| &things[index]));
            let help = format!("name one by its GlobalId or its number:{candidates}");
            Err(Diagnostic::error(&codes::AMBIGUOUS_ELEMENT, message).with_help(help).into())
        }
    }
}

/// Those with this GlobalId or number, or else with this name, or else with this name in any letter case.
fn matches(things: &[Thing], wanted: &str) -> Vec<usize> {
    let indices = |is_meant: &dyn Fn(&Thing) -> bool| -> Vec<usize> {
        (0..things.len()).filter(|&index| is_meant(&things[index])).collect()
    };
    let id = as_id(wanted);
    let by_key = indices(&|thing| thing.global_id.as_deref() == Some(wanted) || id == Some(Id(thing.id)));
    if !by_key.is_empty() {
        return by_key;
    }
    let by_name = indices(&|thing| thing.name.as_deref() == Some(wanted));
    if !by_name.is_empty() {
        return by_name;
    }
    let lower = wanted.to_lowercase();
    indices(&|thing| thing.name.as_ref().is_some_and(|name| name.to_lowercase() == lower))
}

fn unknown(things: &[Thing], wanted: &str, noun: &str) -> Diagnostic {
    let message = format!("no {noun} has the GlobalId, number or name `{wanted}`");
    let error = Diagnostic::error(&codes::UNKNOWN_ELEMENT, message);
    if things.is_empty() {
        return error.with_help("the file has none; name the architecture with --architecture");
    }
    let lower = wanted.to_lowercase();
    let has_it =
        |thing: &&Thing| thing.name.as_ref().is_some_and(|name| name.to_lowercase().contains(&lower));
    let alike: Vec<_> = things.iter().filter(has_it).collect();
    if !alike.is_empty() {
        return error.with_help(format!("these have it in their names:{}", listed(alike.into_iter())));
    }
    error
        .with_help(format!("there are:{}", listed(things.iter())))
        .suggesting(wanted, things.iter().filter_map(|thing| thing.name.as_deref()))
}
