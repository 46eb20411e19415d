//! Finds what the user names by GlobalId, `#id` or name.

use tenon_compiler::{Diagnostic, Error};
use tenon_ifc::common::Dataset;
use tenon_step::Id;

use crate::{answer::Thing, codes, graph::Graph};

const MOST_SHOWN: usize = 10;

fn listed<'a>(things: impl ExactSizeIterator<Item = &'a Thing>) -> String {
    let more = things.len().checked_sub(MOST_SHOWN + 1).map(|rest| format!("\n  and {} more", rest + 1));
    things.take(MOST_SHOWN).map(|own| format!("\n  {own}")).chain(more).collect()
}

pub(crate) fn element(file: &Dataset, graph: &Graph, wanted: &str) -> Result<usize, Error> {
    let by_number = wanted.strip_prefix('#').and_then(|own| graph.find(Id(own.parse().ok()?)));
    by_number.map_or_else(
        || among(file, graph.elements.iter().map(|own| own.id), wanted, "element of a network"),
        Ok,
    )
}

/// The place among `ids` of the one that is meant. `sort` says what those are.
pub(crate) fn among(
    file: &Dataset,
    ids: impl Iterator<Item = Id>,
    wanted: &str,
    sort: &str,
) -> Result<usize, Error> {
    let (things, lower): (Vec<_>, _) = (ids.map(|id| Thing::of(file, id)).collect(), wanted.to_lowercase());
    let name = |own: &Thing| own.name.as_deref().map(str::to_lowercase);
    let matching = |is_meant: &dyn Fn(&Thing) -> bool| {
        Vec::from_iter((0..things.len()).filter(|&own| is_meant(&things[own])))
    };
    let tests: [&dyn Fn(&Thing) -> bool; 3] = [
        &|own| {
            own.global_id.as_deref() == Some(wanted)
                || wanted.strip_prefix('#').and_then(|own| own.parse().ok()) == Some(own.id)
        },
        &|own| own.name.as_deref() == Some(wanted),
        &|own| name(own).as_ref() == Some(&lower),
    ];
    let found = tests.into_iter().map(matching).find(|own| !own.is_empty()).unwrap_or_default();
    let shown = |places: &[usize]| listed(places.iter().map(|&own| &things[own]));
    match found[..] {
        [only] => Ok(only),
        [] => {
            let error = Diagnostic::error(
                &codes::UNKNOWN_ELEMENT,
                format!("no {sort} has the GlobalId, number or name `{wanted}`"),
            );
            let alike = Some(matching(&|own| name(own).is_some_and(|own| own.contains(&lower))))
                .filter(|own| !own.is_empty());
            Err(match alike {
                Some(alike) => error.with_help(format!("these have it in their names:{}", shown(&alike))),
                None if things.is_empty() => {
                    error.with_help("the file has none; name the architecture with --architecture")
                }
                None => error
                    .with_help(format!("there are:{}", listed(things.iter())))
                    .suggesting(wanted, things.iter().filter_map(|own| own.name.as_deref())),
            }
            .into())
        }
        _ => {
            let error = Diagnostic::error(
                &codes::AMBIGUOUS_ELEMENT,
                format!("`{wanted}` is ambiguous: {} have that name", found.len()),
            );
            Err(error.with_help(format!("name one by its GlobalId or its number:{}", shown(&found))).into())
        }
    }
}
