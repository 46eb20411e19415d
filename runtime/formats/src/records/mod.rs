//! Instances as tables, JSON, RDF and Rust have them: named members with plain values.
//!
//! A document of GML says more than that, such as the id of each geometry, or how a time is spelled. So an [`Object`] has a
//! part that people see, and a hidden one. A format shows what it can of the first, and reads that back at once. All that
//! it has not got back is the [`Rest`], which the format keeps out of sight. So nothing is lost whatever a format lacks.
//!
//! On the way back, the rest of a value counts in full only if the value is as it was shown. An edit wins over it.

mod assemble;
mod boxes;
mod claims;
mod habits;
mod header;
mod markup;
pub(crate) mod plain;
mod recorder;
mod rest;
pub(crate) mod scalars;
mod selection;
mod survey;
pub(crate) mod times;
pub(crate) mod tree;

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value as Json};
use tenon_base::{
    Diagnostic, Losses,
    diagnostic::{Fate, Loss},
};
use tenon_model::{ClassifierId, data::DataMapping};
use tenon_step::{Annotations, Geometry};

pub(crate) use assemble::assemble;
pub(crate) use habits::Habits;
pub(crate) use header::Header;
pub(crate) use recorder::Recorder;
pub(crate) use rest::Rest;
pub use selection::Selection;

use crate::codes;

/// An instance.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Object {
    pub class: ClassifierId,
    /// One that stands within no other always has an id, which may have been made up.
    pub id: Option<String>,
    /// These are by member.
    pub values: Vec<Vec<Item>>,
    pub hidden: Hidden,
}

/// One value of a member.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Item {
    pub datum: Datum,
    /// These are by [`Qualifier`].
    pub qualifiers: [Option<String>; 3],
    pub hidden: Hidden,
}

/// What people see of a value.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Datum {
    /// It is stated, and is void or empty.
    #[default]
    Nil,
    /// All of it is hidden.
    Unseen,
    Text(String),
    Integer(i64),
    Real(f64),
    Boolean(bool),
    /// It is the address of a code, or of an object that has no record.
    Link(String),
    /// It is the record with this id.
    Reference(String),
    Geometry(Box<Geometry>),
    #[serde(skip)]
    Object(Box<Object>),
    List(Vec<Datum>),
    /// It is a value of this member of a select.
    Choice(String, Box<Datum>),
}

/// What a format may show beside a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Qualifier {
    Unit,
    CodeSpace,
    NilReason,
}

impl Qualifier {
    pub const ALL: [Self; 3] = [Self::Unit, Self::CodeSpace, Self::NilReason];

    /// The name of its attribute in GML.
    pub fn attribute(self) -> &'static str {
        match self {
            Self::Unit => Annotations::UNIT,
            Self::CodeSpace => Annotations::CODE_SPACE,
            Self::NilReason => Annotations::NIL_REASON,
        }
    }
}

/// The attributes of an element by their names, and what else the way back needs under the names in [`key`].
pub(crate) type Hidden = Map<String, Json>;

/// The names in [`Hidden`] that are no attributes. Files hold them, so they cannot change.
pub(crate) mod key {
    /// Has the tree of a value, which takes the place of the value unless that has been edited.
    pub const EXACT: &str = "#exact";
    /// Has the tree of all the values of a member.
    pub const WHOLE: &str = "#whole";
    /// Has the tree of a geometry or of other XML, with holes for what is shown.
    pub const FORM: &str = "#form";
    /// Has the text of a value or of a link.
    pub const SPELLING: &str = "#spelling";
    /// Has the position of the system of a geometry among those of the header, unless it is the first.
    pub const SYSTEM: &str = "#system";
    /// Says whether an empty element has `xsi:nil`, where that is not as usual.
    pub const NIL: &str = "#nil";
    /// Says that a text is the address of a link.
    pub const LINK: &str = "#link";
    /// Says how a reference is written, where that is not as usual.
    pub const LINKING: &str = "#linking";
    /// Has the id of an object, or null, where it is shown with another.
    pub const ID: &str = "#id";
    /// Has the id of the record that a record stands within.
    pub const PART_OF: &str = "#part";
    /// Lists the children of an object that are not just its members in order.
    pub const ORDER: &str = "#order";
    /// Has the trees of the values that no member stands for, by their positions.
    pub const OTHERS: &str = "#others";
    /// Has the checksum of the `geometry` that JSON shows for a feature.
    pub const COPY: &str = "#copy";
    /// Marks a value that has been edited. No file has it.
    pub const EDITED: &str = "#edited";
    /// Has the id with which a record was written, which may have been edited. No file has it.
    pub const FORMER_ID: &str = "#former";
}

impl Object {
    /// Makes an object without values.
    pub fn new(data: &DataMapping, class: ClassifierId) -> Self {
        Self { class, id: None, values: vec![Vec::new(); data.members(class).len()], hidden: Hidden::new() }
    }

    /// Calls `visit` for each of its values, and for those of the objects within it.
    pub fn for_each_item<'a>(&'a self, visit: &mut impl FnMut(&'a Item)) {
        for item in self.values.iter().flatten() {
            visit(item);
            if let Datum::Object(inner) = &item.datum {
                inner.for_each_item(visit);
            }
        }
    }

    /// Calls `visit` for each of its values, and for those of the objects within it, for changing.
    pub fn for_each_item_mut(&mut self, visit: &mut impl FnMut(&mut Item)) {
        for item in self.values.iter_mut().flatten() {
            visit(item);
            if let Datum::Object(inner) = &mut item.datum {
                inner.for_each_item_mut(visit);
            }
        }
    }

    /// Finds its first geometry, or that of an object within it. It gives the member and the item at each level.
    pub fn way_to_geometry(&self) -> Option<Vec<[usize; 2]>> {
        let items = || {
            let members = self.values.iter().enumerate();
            members.flat_map(|(member, items)| {
                items.iter().enumerate().map(move |(at, item)| ([member, at], item))
            })
        };
        let own = items().find(|(_, item)| item.datum.as_geometry().is_some()).map(|(step, _)| vec![step]);
        own.or_else(|| {
            items().find_map(|(step, item)| match &item.datum {
                Datum::Object(inner) => Some([vec![step], inner.way_to_geometry()?].concat()),
                _ => None,
            })
        })
    }

    /// Gives the item at the end of a way.
    pub fn item_at(&self, way: &[[usize; 2]]) -> Option<&Item> {
        let (&[member, at], further) = way.split_first()?;
        let item = self.values[member].get(at)?;
        match &item.datum {
            Datum::Object(inner) if !further.is_empty() => inner.item_at(further),
            _ => Some(item),
        }
    }

    /// Gives the item at the end of a way, for changing.
    pub fn item_at_mut(&mut self, way: &[[usize; 2]]) -> Option<&mut Item> {
        let (&[member, at], further) = way.split_first()?;
        let item = self.values[member].get_mut(at)?;
        if further.is_empty() {
            return Some(item);
        }
        if let Datum::Object(inner) = &mut item.datum { inner.item_at_mut(further) } else { None }
    }

    /// Makes each mandatory member without a value nil, if it may be. So a user need not fill in what is «voidable».
    pub fn void_what_is_missing(&mut self, data: &DataMapping) {
        for (member, items) in data.members(self.class).iter().zip(&mut self.values) {
            if items.is_empty() && member.is_mandatory && member.is_nillable {
                items.push(Item::default());
            }
        }
    }
}

impl Item {
    pub fn qualifier(&self, which: Qualifier) -> Option<&str> {
        self.qualifiers[which as usize].as_deref()
    }

    #[must_use]
    pub fn with(mut self, which: Qualifier, text: Option<&str>) -> Self {
        self.qualifiers[which as usize] = text.map(String::from);
        self
    }
}

impl From<Datum> for Item {
    fn from(datum: Datum) -> Self {
        Self { datum, ..Self::default() }
    }
}

impl From<Geometry> for Datum {
    fn from(geometry: Geometry) -> Self {
        Self::Geometry(Box::new(geometry))
    }
}

impl Datum {
    /// Gives what an address leads to: a record, if it has only an id after its `#`.
    pub fn of_address(address: &str) -> Self {
        address.strip_prefix('#').map_or_else(|| Self::Link(address.into()), |id| Self::Reference(id.into()))
    }

    pub fn as_geometry(&self) -> Option<&Geometry> {
        if let Self::Geometry(geometry) = self { Some(geometry) } else { None }
    }

    /// Gives it as one text, if it is a simple value, an address or a list of those.
    pub fn text(&self) -> Option<String> {
        Some(match self {
            Self::Text(text) | Self::Link(text) | Self::Reference(text) => text.clone(),
            Self::Integer(integer) => integer.to_string(),
            Self::Real(real) if real.abs() < 1e15 && real.fract() == 0.0 => real.to_string(),
            Self::Real(real) => zmij::Buffer::new().format(*real).into(),
            Self::Boolean(truth) => truth.to_string(),
            Self::List(members) => members.iter().map(Self::text).collect::<Option<Vec<_>>>()?.join(" "),
            _ => return None,
        })
    }

    /// Calls `visit` for the id of each record that it refers to, without looking into an object.
    pub fn for_each_reference<'a>(&'a self, visit: &mut impl FnMut(&'a str)) {
        match self {
            Self::Reference(id) => visit(id),
            Self::List(members) => members.iter().for_each(|member| member.for_each_reference(visit)),
            Self::Choice(_, value) => value.for_each_reference(visit),
            _ => {}
        }
    }
}

/// What the reader of a format has to say.
#[derive(Default)]
pub(crate) struct Notes {
    pub losses: Losses,
}

impl Notes {
    fn note_repeated_id(&mut self, id: &str) {
        let reason = "another object has it, so this one gets a new id";
        self.losses.add(Loss::new(Fate::Guessed, "id", reason).such_as(format!("`{id}`")));
    }

    /// Counts something that the file has, and that cannot be kept.
    pub fn lose(&mut self, kind: &str, reason: &str, example: String) {
        let is_first = !self.losses.iter().any(|loss| loss.kind == kind && loss.reason == reason);
        let loss = Loss::new(Fate::Lost, kind, reason).such_as(&example);
        if is_first {
            self.losses.warn(
                Diagnostic::warning(&codes::BAD_RECORD, format!("{example} is not read: {reason}"))
                    .with_loss(loss),
            );
        } else {
            self.losses.add(loss);
        }
    }
}

/// What only serves the way back is not as Tenon has written it.
#[derive(Debug)]
pub(crate) struct Damaged;

impl From<Damaged> for tenon_base::Error {
    fn from(_: Damaged) -> Self {
        Diagnostic::error(&codes::BAD_RECORD, "what Tenon keeps in the file for the way back is damaged")
            .with_help("convert the original again, and repeat the edits")
            .into()
    }
}

impl From<serde_json::Error> for Damaged {
    fn from(_: serde_json::Error) -> Self {
        Self
    }
}
