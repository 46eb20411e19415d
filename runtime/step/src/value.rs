//! Values as ISO 10303-21 has them: views into a store, and a list to build new ones in.

use std::fmt;

use crate::{
    cell::{Cell, Segment, Tag},
    limits,
};

/// The number that names an instance in its file, such as `#12`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Id(pub u64);

impl fmt::Display for Id {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{}", self.0)
    }
}

/// One value. `Display` gives its form in a file, but with strings unescaped.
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
            Tag::Reference => Self::Reference(Id(cell.payload())),
            Tag::String => Self::String(segment.text_of(cell)),
            Tag::Binary => Self::Binary(segment.text_of(cell)),
            Tag::Enumeration => Self::Enumeration(segment.text_of(cell)),
            Tag::List => Self::List(List::of(cell, segment)),
            Tag::Typed => Self::Typed(Typed(List::of(cell, segment))),
        }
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
                    if matches!(cell.tag(), Tag::Reference | Tag::List | Tag::Typed) {
                        Value::of(cell, list.segment).for_each_reference(visit);
                    }
                }
            }
            Self::Typed(typed) => typed.value().for_each_reference(visit),
            _ => {}
        }
    }
}

/// The members of an aggregate, or the values of an instance.
#[derive(Clone, Copy)]
pub struct List<'a> {
    segment: &'a Segment,
    cells: &'a [Cell],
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

    /// Calls `visit` for each reference at any depth, with the position of the value that holds it.
    pub(crate) fn for_each_reference(self, visit: &mut impl FnMut(usize, Id)) {
        for (position, &cell) in self.cells.iter().enumerate() {
            match cell.tag() {
                Tag::Reference => visit(position, Id(cell.payload())),
                Tag::List | Tag::Typed => Value::List(Self::of(cell, self.segment))
                    .for_each_reference(&mut |id| visit(position, id)),
                _ => {}
            }
        }
    }
}

impl PartialEq for List<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other.iter())
    }
}

impl fmt::Debug for List<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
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
        Value::of(self.0.cells[1], self.0.segment)
    }
}

/// A list of values that is being built, such as those of a new instance.
///
/// A value that a file cannot hold, such as NaN, is refused where the list is put to use.
#[derive(Clone, Default)]
pub struct Values {
    pub(crate) segment: Segment,
    /// The values so far, followed by the members of the lists that are still open.
    pub(crate) stack: Vec<Cell>,
    depth: usize,
    fault: Option<String>,
}

impl Values {
    /// An empty list.
    pub fn new() -> Self {
        Self::default()
    }

    /// The values so far.
    pub fn as_list(&self) -> List<'_> {
        List { segment: &self.segment, cells: &self.stack }
    }

    /// Empties it for the next use.
    pub fn clear(&mut self) {
        self.segment.cells.clear();
        self.segment.text.clear();
        self.stack.clear();
        self.fault = None;
    }

    /// Adds a copy of a value.
    pub fn push(&mut self, value: Value) {
        let cell = match value {
            Value::Null => Cell::NULL,
            Value::Derived => Cell::DERIVED,
            Value::Integer(integer) => self.segment.add_integer(integer),
            Value::Real(real) if real.is_finite() => Cell::from_real(real),
            Value::String(text) => self.segment.add_text(Tag::String, text),
            Value::Binary(digits) if is_binary(digits.as_bytes()) => self.upper_case(Tag::Binary, digits),
            Value::Enumeration(name) if is_keyword(name) => self.upper_case(Tag::Enumeration, name),
            Value::Reference(id) if id.0 <= limits::HIGHEST_ID => Cell::new(Tag::Reference, id.0),
            Value::List(list) => {
                return self.push_list(|members| members.push_all(list.iter()));
            }
            Value::Typed(typed) => return self.push_typed(typed.name(), |inner| inner.push(typed.value())),
            _ => self.refuse(format!("a file cannot hold {value:?}")),
        };
        self.stack.push(cell);
    }

    pub(crate) fn push_all<'a>(&mut self, values: impl IntoIterator<Item = Value<'a>>) {
        for value in values {
            self.push(value);
        }
    }

    /// Adds an aggregate of the values that `fill` pushes.
    pub fn push_list<T>(&mut self, fill: impl FnOnce(&mut Self) -> T) -> T {
        let start = self.stack.len();
        let result = self.nested(fill);
        self.close(Tag::List, start);
        result
    }

    /// Adds the one value that `fill` pushes, under the name of its type.
    pub fn push_typed<T>(&mut self, name: &str, fill: impl FnOnce(&mut Self) -> T) -> T {
        let start = self.stack.len();
        let name_cell = self.upper_case(Tag::Enumeration, name);
        self.stack.push(name_cell);
        let result = self.nested(fill);
        if self.stack.len() != start + 2 || !is_entity_or_type_name(name) {
            let filler = self.refuse(format!("`{name}` is not the name of a type with one value"));
            self.stack.resize(start + 2, filler);
        }
        self.close(Tag::Typed, start);
        result
    }

    fn nested<T>(&mut self, fill: impl FnOnce(&mut Self) -> T) -> T {
        self.depth += 1;
        if self.depth > limits::NESTING {
            self.refuse(format!("values are nested more than {} levels deep", limits::NESTING));
        }
        let result = fill(self);
        self.depth -= 1;
        result
    }

    /// Makes one value of those from `start` on.
    #[inline]
    pub(crate) fn close(&mut self, tag: Tag, start: usize) {
        let cell = self.segment.add_cells(tag, &self.stack[start..]);
        self.stack.truncate(start);
        self.stack.push(cell);
    }

    pub(crate) fn upper_case(&mut self, tag: Tag, text: &str) -> Cell {
        let start = self.segment.text.len();
        self.segment.text.push_str(text);
        self.segment.text[start..].make_ascii_uppercase();
        self.segment.text_since(tag, start)
    }

    fn refuse(&mut self, reason: String) -> Cell {
        self.fault.get_or_insert(reason);
        Cell::NULL
    }

    /// Why it cannot be put to use, if so.
    pub(crate) fn fault(&self) -> Option<&str> {
        self.fault.as_deref()
    }
}

impl<'a> FromIterator<Value<'a>> for Values {
    fn from_iter<I: IntoIterator<Item = Value<'a>>>(values: I) -> Self {
        let mut list = Self::new();
        list.push_all(values);
        list
    }
}

impl PartialEq for Values {
    fn eq(&self, other: &Self) -> bool {
        self.as_list() == other.as_list()
    }
}

impl fmt::Debug for Values {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_list().fmt(f)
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
