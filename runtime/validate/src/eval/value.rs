//! The values that expressions have.

use std::{
    hash::{Hash, Hasher},
    rc::Rc,
};

use rustc_hash::FxHasher;
use tenon_model::{AggregateKind, ClassifierId};
use tenon_step::{Instance, Logical, Node};

use super::measures::Measure;
use crate::class::Class;

#[derive(Clone, Default)]
pub(crate) struct Value<'a> {
    pub data: Data<'a>,
    pub typing: Option<Typing>,
}

/// The defined type of a value that is no entity.
#[derive(Clone, Copy)]
pub(crate) struct Typing {
    pub defined: ClassifierId,
    /// Whether it is the value of a select, where its type is part of what it says.
    pub is_selected: bool,
}

impl Typing {
    pub fn plain(defined: ClassifierId) -> Self {
        Self { defined, is_selected: false }
    }
}

// With a tag of a whole word, a value is copied in aligned words, which is faster than in smaller pieces.
#[derive(Clone, Default)]
#[repr(u64)]
pub(crate) enum Data<'a> {
    /// `?`
    #[default]
    Indeterminate,
    Logical(Logical),
    Integer(i64),
    Real(f64),
    Measure(Rc<Measure<'a>>),
    Text(Text<'a>),
    /// A string that is the name of this type, so that comparing two is comparing numbers.
    TypeName(ClassifierId),
    /// The digits 0 and 1.
    Binary(Text<'a>),
    /// A value of an enumeration, in upper case.
    Enumeration(&'a str),
    Instance(Instance<'a>),
    /// An instance that a constructor made.
    Built(Rc<Built<'a>>),
    Aggregate(Rc<Aggregate<'a>>),
    /// A geometry, or other content that the model does not describe.
    Node(Rc<Node<'a>>),
}

#[derive(Clone)]
pub(crate) enum Text<'a> {
    Borrowed(&'a str),
    Made(Rc<String>),
}

#[derive(Clone)]
pub(crate) struct Built<'a> {
    pub class: ClassRef<'a>,
    pub values: Vec<Value<'a>>,
    /// It counts as the depth of an aggregate does.
    pub depth: usize,
}

impl<'a> Built<'a> {
    pub fn new(class: ClassRef<'a>, values: Vec<Value<'a>>) -> Self {
        Self { depth: 1 + values.iter().map(Value::depth).max().unwrap_or(0), class, values }
    }
}

#[derive(Clone)]
pub(crate) enum ClassRef<'a> {
    OfEntity(&'a Class),
    Combined(Rc<Class>),
}

impl std::ops::Deref for ClassRef<'_> {
    type Target = Class;

    #[inline]
    fn deref(&self) -> &Class {
        match self {
            Self::OfEntity(class) => class,
            Self::Combined(class) => class,
        }
    }
}

#[derive(Clone)]
pub(crate) struct Aggregate<'a> {
    /// `General` for an initializer, which takes the kind of where it is put.
    pub kind: AggregateKind,
    /// The index of the first member.
    pub first_index: i64,
    /// What LOBOUND and HIBOUND give.
    pub bounds: (i64, Option<i64>),
    pub members: Vec<Value<'a>>,
    /// Whether it is declared to hold a select, so that what joins it is a value of that.
    pub holds_select: bool,
    /// How many aggregates and built instances lie within one another here.
    pub depth: usize,
}

impl<'a> Aggregate<'a> {
    pub fn new(kind: AggregateKind, members: Vec<Value<'a>>) -> Self {
        let depth = 1 + members.iter().map(Value::depth).max().unwrap_or(0);
        Self { kind, first_index: 1, bounds: (0, None), members, holds_select: false, depth }
    }

    pub fn position(&self, index: i64) -> Option<usize> {
        usize::try_from(index.checked_sub(self.first_index)?)
            .ok()
            .filter(|&position| position < self.members.len())
    }
}

impl std::ops::Deref for Text<'_> {
    type Target = str;

    fn deref(&self) -> &str {
        match self {
            Self::Borrowed(text) => text,
            Self::Made(text) => text,
        }
    }
}

impl<'a> Value<'a> {
    pub const INDETERMINATE: Self = Self { data: Data::Indeterminate, typing: None };

    pub fn aggregate(kind: AggregateKind, members: Vec<Self>) -> Self {
        Aggregate::new(kind, members).into()
    }

    pub fn defined(&self) -> Option<ClassifierId> {
        self.typing.map(|typing| typing.defined)
    }

    /// Gives it as the value of a select.
    pub fn selected(self) -> Self {
        Self { typing: self.typing.map(|typing| Typing { is_selected: true, ..typing }), ..self }
    }

    pub fn exists(&self) -> bool {
        !matches!(self.data, Data::Indeterminate)
    }

    /// Anything but a logical counts as UNKNOWN.
    pub fn truth(&self) -> Logical {
        if let Data::Logical(truth) = self.data { truth } else { Logical::Unknown }
    }

    pub fn number(&self) -> Option<f64> {
        match self.data {
            Data::Integer(integer) => Some(integer as f64),
            Data::Real(real) => Some(real),
            Data::Measure(ref measure) => Some(measure.number),
            _ => None,
        }
    }

    /// A whole real counts too, as NUMBER may hold one.
    pub fn integer(&self) -> Option<i64> {
        match self.data {
            Data::Integer(integer) => Some(integer),
            Data::Real(real) if real.fract() == 0.0 => Some(real as i64),
            _ => None,
        }
    }

    pub fn as_aggregate(&self) -> Option<&Aggregate<'a>> {
        if let Data::Aggregate(aggregate) = &self.data { Some(aggregate) } else { None }
    }

    pub fn depth(&self) -> usize {
        match &self.data {
            Data::Aggregate(aggregate) => aggregate.depth,
            Data::Built(built) => built.depth,
            _ => 0,
        }
    }
}

impl<'a> From<Data<'a>> for Value<'a> {
    #[inline]
    fn from(data: Data<'a>) -> Self {
        Self { data, typing: None }
    }
}

macro_rules! conversions {
    ($($source:ty => |$value:ident| $data:expr,)*) => {$(
        impl<'a> From<$source> for Value<'a> {
            #[inline]
            fn from($value: $source) -> Self {
                $data.into()
            }
        }
    )*};
}

conversions! {
    Logical => |truth| Data::Logical(truth),
    bool => |truth| Data::Logical(truth.into()),
    i64 => |integer| Data::Integer(integer),
    usize => |count| Data::Integer(count as i64),
    // An operation outside its domain has no value.
    f64 => |real| if real.is_finite() { Data::Real(real) } else { Data::Indeterminate },
    &'a str => |text| Data::Text(Text::Borrowed(text)),
    String => |text| Data::Text(Text::Made(text.into())),
    Built<'a> => |built| Data::Built(Rc::new(built)),
    Instance<'a> => |instance| Data::Instance(instance),
    Aggregate<'a> => |aggregate| Data::Aggregate(Rc::new(aggregate)),
}

impl<'a, T: Into<Value<'a>>> From<Option<T>> for Value<'a> {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::INDETERMINATE, Into::into)
    }
}

/// Equal values have equal hashes, sets in any order too.
pub(crate) fn hash(value: &Value) -> u64 {
    let mut hasher = FxHasher::default();
    match &value.data {
        Data::Integer(_) | Data::Real(_) => {
            value.number().map(|number| (number + 0.0).to_bits()).hash(&mut hasher)
        }
        Data::Measure(measure) => Some((measure.in_si() + 0.0).to_bits()).hash(&mut hasher),
        Data::Text(text) | Data::Binary(text) => text.hash(&mut hasher),
        Data::Enumeration(name) => name.hash(&mut hasher),
        Data::Instance(instance) => instance.id().hash(&mut hasher),
        Data::Aggregate(aggregate) => {
            aggregate.members.iter().map(hash).fold(0, u64::wrapping_add).hash(&mut hasher)
        }
        // The rest share one hash, and are told apart by comparing them.
        _ => {}
    }
    hasher.finish()
}
