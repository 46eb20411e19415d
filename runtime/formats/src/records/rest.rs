//! What a format has not shown of an object, and how it joins what has been read.

use std::collections::VecDeque;

use indexmap::IndexMap;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use tenon_model::data::{DataMapping, Member};
use twox_hash::XxHash3_64;

use super::{Damaged, Datum, Habits, Hidden, Item, Object, Qualifier, key};

/// The rest of an object.
#[derive(Clone, Debug, Default, Deserialize, Serialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Rest {
    #[serde(skip_serializing_if = "Hidden::is_empty")]
    also: Hidden,
    /// These are by the name of the member.
    #[serde(skip_serializing_if = "IndexMap::is_empty")]
    of: IndexMap<String, MemberRest>,
}

#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(untagged, deny_unknown_fields)]
enum MemberRest {
    /// Another number of values was shown than there are. `seen` is the checksum of those.
    Whole {
        seen: String,
        whole: Vec<ItemRest>,
    },
    /// This many values were shown, and some have a rest. Those in `unshown` stood between them.
    Several {
        count: usize,
        items: Vec<ItemRest>,
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        unshown: Vec<ItemRest>,
    },
    One(Box<ItemRest>),
}

#[derive(Clone, Debug, Default, Deserialize, Serialize)]
#[serde(default, deny_unknown_fields)]
struct ItemRest {
    /// The checksum of what was shown.
    #[serde(skip_serializing_if = "String::is_empty")]
    seen: String,
    #[serde(skip_serializing_if = "is_zero")]
    at: usize,
    #[serde(skip_serializing_if = "Hidden::is_empty")]
    also: Hidden,
    /// The value, if another was shown.
    #[serde(skip_serializing_if = "Option::is_none")]
    exact: Option<Datum>,
    /// The class of the object that is the value, if that was not shown as one of it.
    #[serde(skip_serializing_if = "Option::is_none")]
    class: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    within: Option<Rest>,
}

fn is_zero(number: &usize) -> bool {
    *number == 0
}

/// Whether something hidden is true only of the value that it came with.
fn is_perishable(name: &str) -> bool {
    let local = name.rsplit([':', '}']).next().unwrap_or(name);
    [key::EXACT, key::WHOLE, key::SPELLING, "#member", "title", "nil"].contains(&local)
}

impl Rest {
    /// Gives what `exact` has, and `seen` lacks. They must be of one class.
    pub fn of(data: &DataMapping, habits: &Habits, seen: &Object, exact: Object) -> Self {
        let mut rest = Self { also: exact.hidden, of: IndexMap::new() };
        if seen.id != exact.id && !rest.also.contains_key(key::ID) {
            rest.also.insert(key::ID.into(), exact.id.into());
        }
        for ((member, seen), exact) in data.members(exact.class).iter().zip(&seen.values).zip(exact.values) {
            let differ = Differ { data, habits, member };
            if let Some(of_member) = differ.member(seen, exact) {
                rest.of.insert(member.name.clone(), of_member);
            }
        }
        rest
    }

    fn is_empty(&self) -> bool {
        self.also.is_empty() && self.of.is_empty()
    }

    /// Gives it as the text that a file keeps, unless it is empty.
    pub fn to_text(&self) -> Option<String> {
        (!self.is_empty()).then(|| serde_json::to_string(self).expect("all keys are strings"))
    }

    /// Gives it as the JSON that a file keeps, unless it is empty.
    pub fn to_json(&self) -> Option<serde_json::Value> {
        (!self.is_empty()).then(|| serde_json::to_value(self).expect("all keys are strings"))
    }

    /// Gives an object that has been read all that is still true of it.
    pub fn restore(self, data: &DataMapping, object: &mut Object) -> Result<(), Damaged> {
        object.hidden.extend(self.also);
        for (name, rest) in self.of {
            let position =
                data.members(object.class).iter().position(|member| member.name == name).ok_or(Damaged)?;
            let items = &mut object.values[position];
            match rest {
                MemberRest::One(only) => restore_each(data, vec![*only], 1, items)?,
                MemberRest::Several { count, items: rests, unshown } => {
                    restore_each(data, rests, count, items)?;
                    // A list that has been emptied has no value left.
                    if !items.is_empty() {
                        insert_each(data, unshown, items)?;
                    }
                }
                MemberRest::Whole { seen, whole } if seen == checksum(data, items) => {
                    *items = vec![Item::default(); whole.len()];
                    whole.into_iter().zip(items).try_for_each(|(rest, item)| rest.restore(data, item))?;
                }
                MemberRest::Whole { .. } => {}
            }
        }
        Ok(())
    }
}

struct Differ<'d> {
    data: &'d DataMapping<'d>,
    habits: &'d Habits<'d>,
    member: &'d Member,
}

impl Differ<'_> {
    fn member(&self, seen: &[Item], mut exact: Vec<Item>) -> Option<MemberRest> {
        let is_shown = |item: &Item| !matches!(item.datum, Datum::Nil | Datum::Unseen);
        let count = seen.len();
        let mut unshown = Vec::new();
        if count > 0 && count < exact.len() && count == exact.iter().filter(|item| is_shown(item)).count() {
            for (at, item) in std::mem::take(&mut exact).into_iter().enumerate() {
                if is_shown(&item) {
                    exact.push(item);
                } else {
                    unshown.push(ItemRest { at, ..self.item(&Item::default(), item).unwrap_or_default() });
                }
            }
        }
        if exact.len() != count {
            let whole = exact.into_iter().map(|item| self.item(&Item::default(), item).unwrap_or_default());
            return Some(MemberRest::Whole { seen: checksum(self.data, seen), whole: whole.collect() });
        }
        let of_item = |(at, (seen, exact)): (usize, (&Item, Item))| {
            let rest = self.item(seen, exact)?;
            Some(ItemRest { at, seen: checksum(self.data, std::slice::from_ref(seen)), ..rest })
        };
        let mut items: Vec<_> = seen.iter().zip(exact).enumerate().filter_map(of_item).collect();
        if count == 1 && unshown.is_empty() {
            return items.pop().map(|only| MemberRest::One(Box::new(only)));
        }
        (!items.is_empty() || !unshown.is_empty()).then_some(MemberRest::Several { count, items, unshown })
    }

    fn item(&self, seen: &Item, mut exact: Item) -> Option<ItemRest> {
        let mut rest = ItemRest { also: std::mem::take(&mut exact.hidden), ..ItemRest::default() };
        for which in Qualifier::ALL {
            let implied =
                seen.qualifier(which).or_else(|| self.habits.usual(which, self.member, &exact.datum));
            if exact.qualifier(which) != implied {
                rest.also.insert(which.attribute().into(), exact.qualifier(which).into());
            }
        }
        match (&seen.datum, exact.datum) {
            (Datum::Object(seen), Datum::Object(exact)) if seen.class == exact.class => {
                rest.within =
                    Some(Rest::of(self.data, self.habits, seen, *exact)).filter(|within| !within.is_empty());
            }
            (_, Datum::Object(exact)) => {
                rest.class = Some(self.data.name(exact.class).into());
                rest.within =
                    Some(Rest::of(self.data, self.habits, &Object::new(self.data, exact.class), *exact));
            }
            (seen, exact) => rest.exact = Some(exact).filter(|exact| exact != seen),
        }
        (!rest.also.is_empty() || rest.exact.is_some() || rest.within.is_some()).then_some(rest)
    }
}

/// Puts values that were not shown back in their places.
fn insert_each(data: &DataMapping, rests: Vec<ItemRest>, items: &mut Vec<Item>) -> Result<(), Damaged> {
    for rest in rests {
        let (at, mut item) = (rest.at.min(items.len()), Item::default());
        rest.restore(data, &mut item)?;
        items.insert(at, item);
    }
    Ok(())
}

/// A rest belongs to the value with its checksum. If there is none, the one in its place has been edited.
fn restore_each(
    data: &DataMapping,
    rests: Vec<ItemRest>,
    count: usize,
    items: &mut [Item],
) -> Result<(), Damaged> {
    let mut sums: Vec<_> =
        items.iter().map(|item| Some(checksum(data, std::slice::from_ref(item)))).collect();
    let mut moved = Vec::new();
    for rest in rests {
        match sums.get_mut(rest.at).and_then(|sum| sum.take_if(|sum| *sum == rest.seen)) {
            Some(_) => items.get_mut(rest.at).map_or(Ok(()), |item| rest.restore(data, item))?,
            None => moved.push(rest),
        }
    }
    if moved.is_empty() {
        return Ok(());
    }
    let mut by_sum = FxHashMap::<_, VecDeque<_>>::default();
    for (at, sum) in sums.iter().enumerate() {
        by_sum.entry(sum.clone()).or_default().push_back(at);
    }
    let mut edited = Vec::new();
    for rest in moved {
        match by_sum.get_mut(&Some(rest.seen.clone())).and_then(VecDeque::pop_front) {
            Some(at) => {
                sums[at] = None;
                rest.restore(data, &mut items[at])?;
            }
            None => edited.push(rest),
        }
    }
    let is_in_place = |rest: &ItemRest| sums.len() >= count && sums.get(rest.at).is_some_and(Option::is_some);
    edited.into_iter().filter(is_in_place).try_for_each(|rest| {
        let item = &mut items[rest.at];
        rest.restore_edited(data, item)
    })
}

impl ItemRest {
    fn restore(self, data: &DataMapping, item: &mut Item) -> Result<(), Damaged> {
        for which in Qualifier::ALL.into_iter().filter(|which| self.also.contains_key(which.attribute())) {
            item.qualifiers[which as usize] = None;
        }
        item.hidden.extend(self.also);
        if let Some(class) = self.class {
            item.datum = Datum::Object(Box::new(Object::new(data, data.class_named(&class).ok_or(Damaged)?)));
        } else if let Some(exact) = self.exact {
            item.datum = exact;
        }
        match (self.within, &mut item.datum) {
            (Some(within), Datum::Object(object)) => within.restore(data, object),
            _ => Ok(()),
        }
    }

    fn restore_edited(self, data: &DataMapping, item: &mut Item) -> Result<(), Damaged> {
        let is_nil = item.datum == Datum::Nil;
        let lasts = |name: &str| !is_perishable(name) && (is_nil || name != Qualifier::NilReason.attribute());
        item.hidden.extend(self.also.into_iter().filter(|(name, _)| lasts(name)));
        item.hidden.insert(key::EDITED.into(), true.into());
        let is_of_class = |within: &Rest, object: &Object| {
            within.of.keys().all(|name| data.members(object.class).iter().any(|member| member.name == *name))
        };
        match (self.within, &mut item.datum, self.class) {
            (Some(within), Datum::Object(object), None) if is_of_class(&within, object) => {
                within.restore(data, object)
            }
            _ => Ok(()),
        }
    }
}

/// Sums up what people see of some values. Files hold these sums, so the way to them cannot change.
fn checksum(data: &DataMapping, items: &[Item]) -> String {
    let mut bytes = Vec::new();
    add_items(data, items, &mut bytes);
    format!("{:012x}", XxHash3_64::oneshot(&bytes) >> 16)
}

fn add_text(tag: u8, text: &str, bytes: &mut Vec<u8>) {
    bytes.push(tag);
    bytes.extend(text.as_bytes());
    bytes.push(0);
}

/// Adding zero takes the sign from a negative zero, as a database does.
fn add_real(real: f64, bytes: &mut Vec<u8>) {
    bytes.extend((real + 0.0).to_le_bytes());
}

fn add_items(data: &DataMapping, items: &[Item], bytes: &mut Vec<u8>) {
    for item in items {
        add_datum(data, &item.datum, bytes);
        for qualifier in &item.qualifiers {
            add_text(b'q', qualifier.as_deref().unwrap_or_default(), bytes);
        }
    }
}

fn add_datum(data: &DataMapping, datum: &Datum, bytes: &mut Vec<u8>) {
    match datum {
        Datum::Nil | Datum::Unseen => bytes.push(b'n'),
        Datum::Text(text) | Datum::Link(text) | Datum::Reference(text) => add_text(b't', text, bytes),
        Datum::Integer(_) | Datum::Real(_) | Datum::Boolean(_) => {
            let number = if *datum == Datum::Real(0.0) { &Datum::Integer(0) } else { datum };
            add_text(b's', &number.text().unwrap_or_default(), bytes);
        }
        Datum::Geometry(geometry) => geometry.shape.for_each(&mut |shape| {
            bytes.push(shape.kind as u8);
            shape.positions.iter().flatten().for_each(|&number| add_real(number, bytes));
        }),
        Datum::Object(object) => {
            add_text(b'o', data.name(object.class), bytes);
            for (member, items) in
                data.members(object.class).iter().zip(&object.values).filter(|(_, items)| !items.is_empty())
            {
                add_text(b'm', &member.name, bytes);
                add_items(data, items, bytes);
            }
        }
        Datum::List(members) => {
            bytes.push(b'[');
            members.iter().for_each(|member| add_datum(data, member, bytes));
            bytes.push(b']');
        }
        Datum::Choice(name, chosen) => {
            add_text(b'c', name, bytes);
            add_datum(data, chosen, bytes);
        }
    }
}
