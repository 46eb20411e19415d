//! Values, as views into a store.

use std::fmt;

use crate::{
    Entry, Node,
    cell::{Cell, Segment, Tag},
};

/// The number that names an instance in its file, such as `#12`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Id(pub u64);

impl fmt::Display for Id {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{}", self.0)
    }
}

/// One value. `Display` gives its form in ISO 10303-21, but with strings unescaped.
///
/// What other formats say of a value besides, such as its unit, is in its [`Entry`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Value<'a> {
    /// `$`: no value.
    Null,
    /// `*`: a value that the entity derives.
    Derived,
    /// An integer.
    Integer(i64),
    /// A finite real.
    Real(f64),
    /// A string, decoded.
    String(&'a str),
    /// Hexadecimal digits in upper case, of which the first counts the unused bits.
    Binary(&'a str),
    /// A value of an enumeration in upper case, or `T`, `F` or `U`.
    Enumeration(&'a str),
    /// Another instance.
    Reference(Id),
    /// Any aggregate.
    List(List<'a>),
    /// A value with the name of its type, as in a select.
    Typed(Typed<'a>),
    /// The address of what is no instance of the store, such as a code or a feature of another file.
    Link(&'a str),
    /// A geometry, or other content whose structure the model does not give.
    Node(Node<'a>),
}

impl<'a> Value<'a> {
    #[inline]
    pub(crate) fn of(cell: Cell, segment: &'a Segment) -> Self {
        match cell.tag() {
            Tag::Null => Self::Null,
            Tag::Derived => Self::Derived,
            Tag::Integer => Self::Integer(cell.integer()),
            Tag::WideInteger => Self::Integer(segment.wide_integer(cell)),
            Tag::Real => Self::Real(cell.real()),
            Tag::Reference | Tag::Inline => Self::Reference(Id(cell.payload())),
            Tag::String => Self::String(segment.text_of(cell)),
            Tag::Binary => Self::Binary(segment.text_of(cell)),
            Tag::Enumeration => Self::Enumeration(segment.text_of(cell)),
            Tag::List => Self::List(List::of(cell, segment)),
            Tag::Typed => Self::Typed(Typed(List::of(cell, segment))),
            Tag::Link => Self::Link(segment.text_of(cell)),
            Tag::Node => Self::Node(Node(List::of(cell, segment))),
            Tag::Annotated => Self::of_annotated(cell, segment),
        }
    }

    /// It stands apart so that [`Value::of`] does not call itself, and can be inlined.
    #[cold]
    #[inline(never)]
    fn of_annotated(cell: Cell, segment: &'a Segment) -> Self {
        Self::of(segment.cells_of(cell)[0], segment)
    }

    /// The value itself, without the name of its type.
    pub fn untyped(self) -> Self {
        match self {
            Self::Typed(typed) => typed.value().untyped(),
            plain => plain,
        }
    }

    /// Calls `visit` for each instance that it refers to, at any depth.
    pub fn for_each_reference(self, visit: &mut impl FnMut(Id)) {
        match self {
            Self::Reference(id) => visit(id),
            Self::List(list) => {
                for &cell in list.cells {
                    if cell.may_refer() {
                        Value::of(cell, list.segment).for_each_reference(visit);
                    }
                }
            }
            Self::Typed(typed) => typed.value().for_each_reference(visit),
            Self::Node(node) => Self::List(node.content()).for_each_reference(visit),
            _ => {}
        }
    }
}

/// The members of an aggregate, or the values of an instance.
#[derive(Clone, Copy)]
pub struct List<'a> {
    pub(crate) segment: &'a Segment,
    pub(crate) cells: &'a [Cell],
}

impl<'a> List<'a> {
    #[inline]
    pub(crate) fn of(cell: Cell, segment: &'a Segment) -> Self {
        Self { segment, cells: segment.cells_of(cell) }
    }

    /// How many values it has.
    pub fn len(self) -> usize {
        self.cells.len()
    }

    /// Whether it has none.
    pub fn is_empty(self) -> bool {
        self.cells.is_empty()
    }

    /// The value at a position, from 0.
    #[inline]
    pub fn get(self, position: usize) -> Option<Value<'a>> {
        self.cells.get(position).map(|&cell| Value::of(cell, self.segment))
    }

    /// The values in order.
    #[inline]
    pub fn iter(self) -> impl ExactSizeIterator<Item = Value<'a>> + Clone + use<'a> {
        self.cells.iter().map(move |&cell| Value::of(cell, self.segment))
    }

    /// The value at a position, with all that is said of it.
    pub fn entry(self, position: usize) -> Option<Entry<'a>> {
        self.cells.get(position).map(|&cell| Entry { cell, segment: self.segment })
    }

    /// The values in order, each with all that is said of it.
    pub fn entries(self) -> impl ExactSizeIterator<Item = Entry<'a>> + Clone + use<'a> {
        self.cells.iter().map(move |&cell| Entry { cell, segment: self.segment })
    }

    /// Calls `visit` for each reference at any depth, with the position of the value that holds it.
    pub(crate) fn for_each_reference(self, visit: &mut impl FnMut(usize, Id)) {
        for (position, &cell) in self.cells.iter().enumerate() {
            match cell.tag() {
                Tag::Reference => visit(position, Id(cell.payload())),
                Tag::List | Tag::Typed | Tag::Annotated | Tag::Inline | Tag::Node => {
                    Value::of(cell, self.segment).for_each_reference(&mut |id| visit(position, id));
                }
                _ => {}
            }
        }
    }
}

impl PartialEq for List<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.entries().eq(other.entries())
    }
}

impl fmt::Debug for List<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.entries()).finish()
    }
}

/// A value with the name of its type, such as `IFCLABEL('Door')`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Typed<'a>(List<'a>);

impl<'a> Typed<'a> {
    /// The name of the type, in upper case.
    pub fn name(self) -> &'a str {
        self.0.segment.text_of(self.0.cells[0])
    }

    /// The value.
    pub fn value(self) -> Value<'a> {
        self.entry().value()
    }

    /// The value, with all that is said of it.
    pub fn entry(self) -> Entry<'a> {
        Entry { cell: self.0.cells[1], segment: self.0.segment }
    }
}

pub(crate) fn is_keyword(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
}

/// A keyword, which starts with `!` if it is user-defined.
pub(crate) fn is_entity_or_type_name(name: &str) -> bool {
    is_keyword(name.strip_prefix('!').unwrap_or(name))
}

pub(crate) fn is_binary(digits: &[u8]) -> bool {
    matches!(digits, [b'0'] | [b'0'..=b'3', _, ..]) && digits.iter().all(u8::is_ascii_hexdigit)
}
