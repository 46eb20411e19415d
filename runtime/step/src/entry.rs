//! What formats beyond ISO 10303-21 say of a value, and the nodes that geometry is made of.

use std::fmt;

use crate::{
    List, Value,
    cell::{Cell, Segment, Tag},
};

/// A value, with all that is said of it.
///
/// ```
/// use tenon_step::{Annotations, Value, Values};
///
/// let mut values = Values::from_iter([Value::Real(1018.0)]);
/// values.annotate([(Annotations::UNIT, Value::String("hPa"))]);
///
/// let pressure = values.as_list().entry(0).unwrap();
/// assert_eq!((pressure.value(), pressure.unit()), (Value::Real(1018.0), Some("hPa")));
/// ```
#[derive(Clone, Copy)]
pub struct Entry<'a> {
    pub(crate) cell: Cell,
    pub(crate) segment: &'a Segment,
}

impl<'a> Entry<'a> {
    pub(crate) const NULL: Self = Self { cell: Cell::NULL, segment: Segment::EMPTY };
    pub(crate) const DERIVED: Self = Self { cell: Cell::DERIVED, segment: Segment::EMPTY };

    /// The value itself.
    #[inline]
    pub fn value(self) -> Value<'a> {
        Value::of(self.cell, self.segment)
    }

    /// Whether more is said of it. A null that is annotated has been stated, as nil is, and is not just absent.
    #[inline]
    pub fn is_annotated(self) -> bool {
        self.cell.tag() == Tag::Annotated
    }

    /// What is said of it.
    #[inline]
    pub fn annotations(self) -> Annotations<'a> {
        let cells = if self.is_annotated() { &self.segment.cells_of(self.cell)[1..] } else { &[] };
        Annotations(List { segment: self.segment, cells })
    }

    /// Whether it refers to an instance that stands in this place of its document.
    pub fn is_inline(self) -> bool {
        let cell = if self.is_annotated() { self.segment.cells_of(self.cell)[0] } else { self.cell };
        cell.tag() == Tag::Inline
    }

    /// The unit of a measure.
    pub fn unit(self) -> Option<&'a str> {
        self.annotations().text(Annotations::UNIT)
    }

    /// The list or the authority that a code is of.
    pub fn code_space(self) -> Option<&'a str> {
        self.annotations().text(Annotations::CODE_SPACE)
    }

    /// Why there is no value.
    pub fn nil_reason(self) -> Option<&'a str> {
        self.annotations().text(Annotations::NIL_REASON)
    }
}

impl PartialEq for Entry<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.value() == other.value()
            && self.is_inline() == other.is_inline()
            && self.is_annotated() == other.is_annotated()
            && self.annotations() == other.annotations()
    }
}

impl fmt::Debug for Entry<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.value().fmt(f)?;
        if self.is_annotated() { write!(f, " {:?}", self.annotations()) } else { Ok(()) }
    }
}

/// What is said of a value, a node or an instance, by name.
///
/// The names are those of GML's attributes, as `{namespace}local` where they have a namespace. One that starts with `#`
/// is no attribute.
#[derive(Clone, Copy, PartialEq)]
pub struct Annotations<'a>(List<'a>);

impl<'a> Annotations<'a> {
    /// Names the unit of a measure.
    pub const UNIT: &'static str = "uom";
    /// Names the list or the authority of a code.
    pub const CODE_SPACE: &'static str = "codeSpace";
    /// Says why there is no value.
    pub const NIL_REASON: &'static str = "nilReason";
    /// Names the reference system of a geometry.
    pub const SYSTEM: &'static str = "srsName";
    /// Has the id that an instance has in its document.
    pub const OWN_ID: &'static str = "#id";

    /// Each name with its value, in order.
    pub fn iter(self) -> impl Iterator<Item = (&'a str, Value<'a>)> + Clone + use<'a> {
        let List { segment, cells } = self.0;
        let (pairs, _) = cells.as_chunks();
        pairs.iter().map(move |&[name, value]| (segment.text_of(name), Value::of(value, segment)))
    }

    /// The value under a name.
    pub fn get(self, name: &str) -> Option<Value<'a>> {
        self.iter().find(|(other, _)| *other == name).map(|(_, value)| value)
    }

    /// The value under a name, if it is a string.
    pub fn text(self, name: &str) -> Option<&'a str> {
        if let Value::String(text) = self.get(name)? { Some(text) } else { None }
    }
}

impl fmt::Debug for Annotations<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.iter()).finish()
    }
}

/// A part of a geometry, or of other content whose structure the model does not give.
///
/// A geometry is made of the parts that ISO 19107 has, under their names in GML. Its coordinates are reals.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Node<'a>(pub(crate) List<'a>);

impl<'a> Node<'a> {
    /// Its name, as `{namespace}local`. A node without one only holds its content together.
    pub fn name(self) -> &'a str {
        self.0.segment.text_of(self.0.cells[0])
    }

    /// What is said of it, such as its id and its [reference system](Annotations::SYSTEM).
    pub fn attributes(self) -> Annotations<'a> {
        Annotations(List::of(self.0.cells[1], self.0.segment))
    }

    /// What it holds, in order: nodes, strings, coordinates and instances.
    pub fn content(self) -> List<'a> {
        List { cells: &self.0.cells[2..], ..self.0 }
    }
}
