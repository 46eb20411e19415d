//! Gives objects that stand alone to those that link to them.

use rustc_hash::FxHashMap;
use tenon_base::{
    Diagnostic,
    diagnostic::{Fate, Loss, Place},
    limits::XML_NESTING,
};

use super::city::City;
use crate::codes;

/// The properties that refer to an object and do not hold it.
const MENTIONS: [&str; 6] =
    ["generalizesTo", "groupMember", "parent", "relatedTo", "predecessor", "successor"];

pub(super) struct Link {
    pub from: usize,
    pub property: String,
    pub href: String,
    pub line: usize,
}

/// The id that a link within the file names.
pub(super) fn target(href: &str) -> &str {
    href.strip_prefix('#').unwrap_or(href)
}

pub(super) fn is_boundary(property: &str) -> bool {
    matches!(
        property,
        "boundedBy" | "boundary" | "opening" | "fillingSurface" | "trafficArea" | "auxiliaryTrafficArea"
    )
}

/// An object goes to the first that links to it. Any other link stays as the text of a property.
pub(super) fn follow(city: &mut City, links: Vec<Link>) {
    let places: FxHashMap<_, _> = city
        .objects
        .iter()
        .enumerate()
        .filter(|(_, object)| object.file == city.current())
        .filter_map(|(place, object)| Some((object.id.clone()?, place)))
        .collect();
    // How many levels lie below each object. A child is read after its parent.
    let mut heights = vec![0; city.objects.len()];
    for (place, object) in city.objects.iter().enumerate().rev() {
        if let Some(parent) = object.parent {
            heights[parent] = heights[parent].max(heights[place] + 1);
        }
    }
    for link in links {
        let is_to_part = is_boundary(&link.property) || link.property.ends_with("Part");
        if is_to_part && !places.contains_key(target(&link.href)) {
            let message = format!("`{}` is no city object of this file", link.href);
            let warning = Diagnostic::warning(&codes::DANGLING_REFERENCE, message).at(Place::line(link.line));
            let loss = Loss::new(Fate::Lost, "linked part", "the link leads to no object of the file");
            city.losses.warn(warning.in_file(city.current_name()).with_loss(loss));
        }
        let to = match places.get(target(&link.href)) {
            Some(&to) if may_take(city, &link, to, heights[to]) => to,
            _ => {
                city.objects[link.from].properties.add_text(&link.property, &link.href);
                continue;
            }
        };
        if let Some(old_parent) = city.objects[to].parent.replace(link.from) {
            city.objects[old_parent].children.retain(|&child| child != to);
        }
        for (ancestor, steps) in city.ancestors(to).zip(1..) {
            heights[ancestor] = heights[ancestor].max(heights[to] + steps);
        }
        city.objects[to].is_boundary = is_boundary(&link.property);
        city.objects[link.from].children.push(to);
    }
}

/// A storey may also take what its building holds.
fn may_take(city: &City, link: &Link, to: usize, height: usize) -> bool {
    let taker = &city.objects[link.from];
    let is_storey = matches!(&*taker.class, "Storey" | "Level");
    let is_free = city.objects[to].parent.is_none_or(|parent| is_storey && Some(parent) == taker.parent);
    let ancestors: Vec<_> = city.ancestors(link.from).collect();
    let makes_circle = to == link.from || ancestors.contains(&to);
    is_free && !makes_circle && !MENTIONS.contains(&&*link.property) && ancestors.len() + height < XML_NESTING
}
