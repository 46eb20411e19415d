//! Finds what the user names by GlobalId, `#id` or name, which may follow the name of a file and a colon.

use tenon_base::{Diagnostic, Error};
use tenon_step::Id;

use crate::{
    answer::Thing,
    codes,
    files::{Files, Key},
    graph::Graph,
};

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

/// The indices of the elements that are meant.
pub(crate) fn elements<'a>(
    files: &Files,
    graph: &Graph,
    names: impl IntoIterator<Item = &'a String>,
) -> Result<Vec<usize>, Error> {
    let element = |wanted: &String| {
        // A number spares the reading of every name.
        if files.with_networks().len() == 1
            && let Some(element) = as_id(wanted).and_then(|id| graph.find(Key { file: 0, id }))
        {
            return Ok(element);
        }
        among(files, graph.elements.iter().map(|element| element.key), wanted, "element of a network")
    };
    names.into_iter().map(element).collect()
}

/// The index among `keys` of the one that is meant. `noun` says what those are.
pub(crate) fn among(
    files: &Files,
    keys: impl Iterator<Item = Key>,
    wanted: &str,
    noun: &str,
) -> Result<usize, Error> {
    let things: Vec<_> = keys.map(|key| files.thing(key)).collect();
    match matches(&things, wanted)[..] {
        [only] => Ok(only),
        [] => Err(unknown(&things, wanted, noun).into()),
        ref several => {
            let message = format!("`{wanted}` is ambiguous: {} have that name", several.len());
            let candidates = listed(several.iter().map(|&index| &things[index]));
            let in_file = if files.with_networks().len() > 1 { ", or as FILE:NAME" } else { "" };
            let help = format!("name one by its GlobalId or its number{in_file}:{candidates}");
            Err(Diagnostic::error(&codes::AMBIGUOUS_ELEMENT, message).with_help(help).into())
        }
    }
}

/// Those with this GlobalId or number, or else with this name, or else with this name in any letter case.
fn matches(things: &[Thing], wanted: &str) -> Vec<usize> {
    let after_file = |thing: &Thing| wanted.strip_prefix(thing.file.as_ref()?)?.strip_prefix(':');
    let within_file = things.iter().find_map(after_file);
    let indices = |is_meant: &dyn Fn(&Thing) -> bool| -> Vec<usize> {
        let is_in_file = |thing: &Thing| within_file.is_none() || after_file(thing).is_some();
        (0..things.len()).filter(|&index| is_in_file(&things[index]) && is_meant(&things[index])).collect()
    };
    let wanted = within_file.unwrap_or(wanted);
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
