//! What the values of a property usually have in one document. It is kept once, and a new value gets it too.

use indexmap::IndexMap;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use tenon_model::{
    data::{DataMapping, Member, Origin, ValueKind},
    gml::STANDARD_PROPERTIES,
};

use super::{Datum, Qualifier};
use crate::gml::names::UNKNOWN_UNIT;

/// Stands for the class that has the properties of GML itself. No class has a colon in its name.
const GML_OBJECT: &str = "gml:AbstractGML";

#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
#[serde(default)]
pub(crate) struct Habit {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unit: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub code_space: Option<String>,
    /// What the address of a code has before its name.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub base: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub linking: Option<Linking>,
}

/// How a property has a record.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Linking {
    /// The record stands within it.
    Inline,
    /// It links to `#id`.
    Fragment,
    /// It links to the id alone, as some deliveries do.
    Bare,
}

pub(crate) struct Habits<'d> {
    data: &'d DataMapping<'d>,
    of: FxHashMap<Origin, Habit>,
}

type ByName = IndexMap<String, IndexMap<String, Habit>>;

impl<'d> Habits<'d> {
    pub fn new(data: &'d DataMapping<'d>, stated: &ByName) -> Self {
        let model = data.model();
        let mut of = FxHashMap::default();
        for (class, habits) in stated {
            for (name, habit) in habits {
                let origin = match data.class_named(class) {
                    Some(class) => model[class]
                        .properties
                        .iter()
                        .copied()
                        .find(|&id| model[id].name == *name)
                        .map(Origin::Property),
                    None => {
                        STANDARD_PROPERTIES.iter().position(|standard| standard == name).map(Origin::Standard)
                    }
                };
                of.extend(origin.map(|origin| (origin, habit.clone())));
            }
        }
        Self { data, of }
    }

    pub fn by_name(&self) -> ByName {
        let model = self.data.model();
        let mut all = ByName::new();
        for (origin, habit) in self.of.iter().filter(|(_, habit)| **habit != Habit::default()) {
            let (class, name) = match *origin {
                Origin::Property(id) => (self.data.name(model[id].owner), model[id].name.as_str()),
                Origin::Standard(position) => (GML_OBJECT, STANDARD_PROPERTIES[position]),
                Origin::Shape => continue,
            };
            all.entry(class.into()).or_default().insert(name.into(), habit.clone());
        }
        all.sort_keys();
        all.values_mut().for_each(IndexMap::sort_keys);
        all
    }

    pub(super) fn of_mut(&mut self, member: &Member) -> &mut Habit {
        self.of.entry(member.origin).or_default()
    }

    /// Gives what a value has unless it says otherwise.
    pub fn usual(&self, which: Qualifier, member: &Member, datum: &Datum) -> Option<&str> {
        let habit = self.of.get(&member.origin);
        let is_simple = matches!(datum, Datum::Text(_) | Datum::Integer(_) | Datum::Real(_));
        match which {
            Qualifier::Unit if member.kind == ValueKind::Measure => Some(
                habit
                    .and_then(|habit| habit.unit.as_deref())
                    .or(self.data.unit(member))
                    .unwrap_or(UNKNOWN_UNIT),
            ),
            Qualifier::Unit if is_simple => habit?.unit.as_deref(),
            Qualifier::CodeSpace if is_simple => habit?.code_space.as_deref(),
            _ => None,
        }
    }

    pub(super) fn linking(&self, member: &Member) -> Linking {
        let of_model = if member.may_link { Linking::Fragment } else { Linking::Inline };
        self.of.get(&member.origin).and_then(|habit| habit.linking).unwrap_or(of_model)
    }

    /// Gives what the address of a code has before its name.
    pub fn base(&self, member: &Member) -> String {
        let of_data = self.of.get(&member.origin).and_then(|habit| habit.base.clone());
        of_data.or_else(|| self.data.code_base(member)).unwrap_or_default()
    }

    /// Gives the name of a code, or its whole address if that starts otherwise than usual.
    pub fn code_name<'t>(&self, member: &Member, address: &'t str) -> &'t str {
        address.strip_prefix(&self.base(member)).filter(|name| is_name(name)).unwrap_or(address)
    }

    /// Gives the address of the code that [`Habits::code_name`] has named.
    pub fn code_address(&self, member: &Member, name: &str) -> String {
        if is_name(name) { self.base(member) + name } else { name.into() }
    }
}

fn is_name(text: &str) -> bool {
    !(text.is_empty() || text.contains([':', '/', '#']))
}
