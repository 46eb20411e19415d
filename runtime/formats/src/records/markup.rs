//! XML whose structure the model does not give, as one text: a time, or the texts of all its elements.

use serde_json::{Map, Value as Json};
use tenon_base::xml::is_blank;
use tenon_model::data::ValueKind;

use super::tree;

/// Stands for the open end of a period, as in ISO 8601.
const OPEN: &str = "..";

fn is_time(kind: ValueKind) -> bool {
    matches!(kind, ValueKind::Instant | ValueKind::Period | ValueKind::Time)
}

fn separator(kind: ValueKind) -> &'static str {
    if is_time(kind) { "/" } else { "; " }
}

/// Takes the texts out of a tree, and leaves a null in the place of each. It gives them as one, if there are any.
///
/// It also says whether [`fill`] can tell them apart again.
pub(super) fn hollow(form: &mut Json, kind: ValueKind) -> Option<(String, Parting)> {
    let mut texts = Vec::new();
    take_texts(form, kind, &mut texts);
    let is_clear = texts.len() == 1 || texts.iter().all(|text| !text.contains(separator(kind)));
    (!texts.is_empty())
        .then(|| (texts.join(separator(kind)), if is_clear { Parting::Clear } else { Parting::Unclear }))
}

/// Whether the texts of a tree can be told apart once they are one.
#[derive(PartialEq)]
pub(super) enum Parting {
    Clear,
    Unclear,
}

fn take_texts(form: &mut Json, kind: ValueKind, texts: &mut Vec<String>) {
    let is_position = matches!(tree::local(form), Some("timePosition" | "beginPosition" | "endPosition"));
    let Json::Array(parts) = form else { return };
    if is_position && is_time(kind) && parts.len() == 2 {
        parts.push(OPEN.into());
    }
    for part in parts.iter_mut().skip(2) {
        match part {
            Json::String(text) if !is_blank(text) && (is_position || !is_time(kind)) => {
                texts.push(std::mem::take(text));
                *part = Json::Null;
            }
            _ => take_texts(part, kind, texts),
        }
    }
}

/// Puts the parts of a text into the holes of a tree, unless their numbers differ.
pub(super) fn fill(form: &Json, kind: ValueKind, text: &str) -> Option<Json> {
    let mut holes = 0;
    tree::for_each(form, &mut |part| holes += usize::from(part.is_null()));
    let texts: Vec<_> = if holes == 1 { vec![text] } else { text.split(separator(kind)).collect() };
    let mut filled = form.clone();
    (texts.len() == holes).then(|| put_texts(&mut filled, kind, &mut texts.into_iter()))?;
    Some(filled)
}

fn put_texts<'t>(form: &mut Json, kind: ValueKind, texts: &mut impl Iterator<Item = &'t str>) {
    let Json::Array(parts) = form else { return };
    let mut is_open = false;
    for part in parts.iter_mut().skip(2) {
        if part.is_null() {
            let text = texts.next().unwrap_or_default();
            is_open = text == OPEN && is_time(kind);
            *part = text.into();
        } else {
            put_texts(part, kind, texts);
        }
    }
    if is_open {
        parts.truncate(2);
    }
}

/// Gives the usual elements of GML for a time or a period.
pub(super) fn time(gml: &str, kind: ValueKind, text: &str, id: impl FnOnce() -> String) -> Option<Json> {
    let name = |local: &str| format!("{{{gml}}}{local}");
    let position = |local: &str, text: &str| match text {
        OPEN => {
            tree::node(name(local), Map::from_iter([("indeterminatePosition".into(), "unknown".into())]), [])
        }
        _ => tree::node(name(local), Map::new(), [text.into()]),
    };
    let (element, positions) = match (kind, text.split_once('/')) {
        (ValueKind::Instant | ValueKind::Time, None) => ("TimeInstant", vec![position("timePosition", text)]),
        (ValueKind::Period | ValueKind::Time, Some((start, end))) => {
            ("TimePeriod", vec![position("beginPosition", start), position("endPosition", end)])
        }
        _ => return None,
    };
    Some(tree::node(name(element), Map::from_iter([(name("id"), id().into())]), positions))
}
