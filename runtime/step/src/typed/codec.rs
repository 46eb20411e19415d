//! Between stored values and the fields of generated types.

use super::{Entity, Ref, binding::Binding};
use crate::{Entry, Id, List, Store, Value, Values};

/// Why a value does not fit its field.
pub struct Mismatch(pub(super) Box<str>);

impl Mismatch {
    /// For a value that is not what is `expected`.
    #[cold]
    pub fn new(value: Value, expected: &str) -> Self {
        let shown: String = value.to_string().chars().take(80).collect();
        Self(format!("is {shown}, where {expected} belongs").into())
    }
}

/// A Rust type that stands for an EXPRESS type.
pub trait Codec: Sized {
    /// Whether a null that is stated is a value of it, and not the lack of one.
    const MAY_BE_NIL: bool = false;

    /// Reads a stored value.
    fn decode(entry: Entry, decoder: Decoder) -> Result<Self, Mismatch>;
    /// Pushes exactly one value.
    fn encode(&self, out: &mut Values);
}

/// What is needed to check a reference.
#[derive(Clone, Copy)]
pub struct Decoder<'a> {
    pub(super) store: &'a Store,
    pub(super) binding: &'a Binding,
}

impl Decoder<'_> {
    /// The reference, if `id` is an instance of `T`.
    pub fn cast<T: Entity>(self, id: Id) -> Option<Ref<T>> {
        self.is(id, T::INDEX).then(|| Ref::new(id))
    }

    fn is(self, id: Id, entity: u32) -> bool {
        self.store.get(id).is_some_and(|instance| self.binding.is(instance.layout(), entity))
    }

    /// For a value that is none of the `expected` type.
    #[cold]
    pub fn mismatch(self, value: Value, expected: &str) -> Mismatch {
        let Value::Reference(id) = value else { return Mismatch::new(value, expected) };
        let what = self.store.get(id).map_or("not in the file", |instance| instance.layout().name());
        Mismatch(format!("is {id} ({what}), where {expected} belongs").into())
    }
}

/// The values of one instance, in the order of a struct's fields.
pub struct Fields<'a> {
    pub(super) decoder: Decoder<'a>,
    pub(super) values: List<'a>,
    /// Where the value of each attribute is, unless the values are in the order of the fields.
    pub(super) positions: Option<&'a [Option<u32>]>,
    pub(super) attributes: &'static [u32],
    /// How many have been taken.
    pub(super) taken: usize,
}

impl<'a> Fields<'a> {
    /// The next field.
    #[inline]
    pub fn take<T: Codec>(&mut self) -> Result<T, Mismatch> {
        T::decode(self.next_value(), self.decoder)
    }

    /// A value that the instance lacks is read as absent.
    fn next_value(&mut self) -> Entry<'a> {
        let position = match self.positions {
            Some(positions) => positions[self.attributes[self.taken] as usize],
            None => Some(self.taken as u32),
        };
        self.taken += 1;
        position.and_then(|position| self.values.entry(position as usize)).unwrap_or(Entry::NULL)
    }
}

impl<T: Entity> Codec for Ref<T> {
    fn decode(entry: Entry, decoder: Decoder) -> Result<Self, Mismatch> {
        let value = entry.value();
        let cast = if let Value::Reference(id) = value { decoder.cast(id) } else { None };
        cast.ok_or_else(|| decoder.mismatch(value, T::NAME))
    }

    fn encode(&self, out: &mut Values) {
        out.push(Value::Reference(self.id));
    }
}

impl<T: Codec> Codec for Option<T> {
    fn decode(entry: Entry, decoder: Decoder) -> Result<Self, Mismatch> {
        match entry.value() {
            Value::Null | Value::Derived if !(T::MAY_BE_NIL && entry.is_annotated()) => Ok(None),
            _ => T::decode(entry, decoder).map(Some),
        }
    }

    fn encode(&self, out: &mut Values) {
        match self {
            Some(value) => value.encode(out),
            None => out.push(Value::Null),
        }
    }
}

fn encode_aggregate<T: Codec>(members: &[T], out: &mut Values) {
    out.push_list(|out| {
        for member in members {
            member.encode(out);
        }
    });
}

impl<T: Codec> Codec for Vec<T> {
    fn decode(entry: Entry, decoder: Decoder) -> Result<Self, Mismatch> {
        let Value::List(members) = entry.value() else {
            return Err(Mismatch::new(entry.value(), "an aggregate"));
        };
        members.entries().map(|member| T::decode(member, decoder)).collect()
    }

    fn encode(&self, out: &mut Values) {
        encode_aggregate(self, out);
    }
}

impl<T: Codec, const N: usize> Codec for [T; N] {
    fn decode(entry: Entry, decoder: Decoder) -> Result<Self, Mismatch> {
        Vec::decode(entry, decoder)?
            .try_into()
            .map_err(|_| Mismatch::new(entry.value(), &format!("an aggregate of {N}")))
    }

    fn encode(&self, out: &mut Values) {
        encode_aggregate(self, out);
    }
}
