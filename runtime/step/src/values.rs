//! Builds new values.

use std::fmt;

use rustc_hash::FxHashMap;

use crate::{
    Entry, Id, List, Value,
    cell::{Cell, Segment, Tag},
    limits,
    value::{is_binary, is_entity_or_type_name, is_keyword},
};

/// Units and code spaces repeat, and ids do not. Beyond this many different texts, no more are looked out for.
const MOST_SHARED: usize = 2048;

/// A value that has been taken off a list that is being built. It can be put back on that list alone.
#[derive(Clone, Copy, Debug)]
pub struct Held(Cell);

/// A list of values that is being built, such as those of a new instance.
///
/// A value that a file cannot hold, such as NaN, is refused where the list is put to use.
#[derive(Clone, Default)]
pub struct Values {
    pub(crate) segment: Segment,
    /// The values so far, followed by the members of the lists that are still open.
    pub(crate) stack: Vec<Cell>,
    /// The names and other texts that the segment has once for all their uses.
    shared: FxHashMap<Box<str>, Cell>,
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
        self.shared.clear();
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
            Value::Link(address) => self.segment.add_text(Tag::Link, address),
            Value::List(list) => return self.push_list(|members| members.push_entries(list)),
            Value::Typed(typed) => {
                return self.push_typed(typed.name(), |inner| inner.push_entry(typed.entry()));
            }
            Value::Node(node) => {
                return self.push_node(node.name(), node.attributes().iter(), |content| {
                    content.push_entries(node.content())
                });
            }
            _ => self.refuse(format!("a file cannot hold {value:?}")),
        };
        self.stack.push(cell);
    }

    /// Adds a copy of a value, with all that is said of it.
    pub fn push_entry(&mut self, entry: Entry) {
        match entry.value() {
            Value::Reference(id) if entry.is_inline() => self.push_inline(id),
            value => self.push(value),
        }
        if entry.is_annotated() {
            self.annotate(entry.annotations().iter());
        }
    }

    pub(crate) fn push_entries(&mut self, list: List) {
        for entry in list.entries() {
            self.push_entry(entry);
        }
    }

    /// Adds a reference to an instance that stands in this place of its document.
    pub fn push_inline(&mut self, id: Id) {
        self.stack.push(Cell::new(Tag::Inline, id.0));
    }

    /// Adds a string that is likely to come again, such as indentation.
    pub fn push_shared(&mut self, text: &str) {
        if self.shared.len() < MOST_SHARED {
            return self.push_name(text);
        }
        let cell = self.shared.get(text).copied();
        self.stack.push(cell.unwrap_or_else(|| self.segment.add_text(Tag::String, text)));
    }

    fn push_name(&mut self, name: &str) {
        let cell = self.shared.get(name).copied().unwrap_or_else(|| {
            let cell = self.segment.add_text(Tag::String, name);
            self.shared.insert(name.into(), cell);
            cell
        });
        self.stack.push(cell);
    }

    fn push_pairs<'a>(&mut self, pairs: impl IntoIterator<Item = (&'a str, Value<'a>)>) {
        for (name, value) in pairs {
            self.push_name(name);
            match value {
                Value::String(text) => self.push_shared(text),
                other => self.push(other),
            }
        }
    }

    /// Says more of the value that was added last. Even with no annotation, that marks it as stated.
    pub fn annotate<'a>(&mut self, annotations: impl IntoIterator<Item = (&'a str, Value<'a>)>) {
        let start = self.reopen_last();
        self.push_pairs(annotations);
        self.close(Tag::Annotated, start);
    }

    /// Annotates the value that was added last with one that has been taken off this list.
    pub fn annotate_with(&mut self, name: &str, value: Held) {
        let start = self.reopen_last();
        self.push_name(name);
        self.put(value);
        self.close(Tag::Annotated, start);
    }

    /// Puts the annotations that the last value has so far after it, and gives its position.
    fn reopen_last(&mut self) -> usize {
        let last = self.take().0;
        let start = self.stack.len();
        if last.tag() == Tag::Annotated {
            self.stack.extend_from_slice(self.segment.cells_of(last));
        } else {
            self.stack.push(last);
        }
        start
    }

    /// Adds a node, with the content that `fill` pushes.
    pub fn push_node<'a, T>(
        &mut self,
        name: &str,
        attributes: impl IntoIterator<Item = (&'a str, Value<'a>)>,
        fill: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let start = self.stack.len();
        self.push_name(name);
        self.push_pairs(attributes);
        self.close(Tag::List, start + 1);
        let result = fill(self);
        self.close(Tag::Node, start);
        result
    }

    /// Takes off the value that was added last, so that it can be put in another place. An empty list gives null.
    pub fn take(&mut self) -> Held {
        Held(self.stack.pop().unwrap_or(Cell::NULL))
    }

    /// Adds a value that has been taken off this list.
    pub fn put(&mut self, value: Held) {
        self.stack.push(value.0);
    }

    /// Gives the one value that `fill` pushes. If it fails, or pushes what no store holds, the list stays as it was.
    pub fn attempt<E>(
        &mut self,
        fill: impl FnOnce(&mut Self) -> Result<(), E>,
        refusal: impl FnOnce() -> E,
    ) -> Result<Held, E> {
        let start = self.stack.len();
        let earlier_fault = self.fault.take();
        let outcome =
            fill(self).and_then(|()| if self.fault.is_none() { Ok(self.take()) } else { Err(refusal()) });
        self.stack.truncate(start);
        self.fault = earlier_fault;
        outcome
    }

    /// Hands over all text and cells, and leaves it empty.
    pub(crate) fn take_segment(&mut self) -> Segment {
        let mut segment = std::mem::take(self).segment;
        segment.cells.shrink_to_fit();
        segment.text.shrink_to_fit();
        segment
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

    /// Whether more is said of any value, at any depth.
    pub(crate) fn has_annotations(&self) -> bool {
        self.stack.iter().chain(&self.segment.cells).any(|cell| cell.tag() == Tag::Annotated)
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
