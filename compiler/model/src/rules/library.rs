//! What OCL has beyond EXPRESS.

use crate::{ClassifierId, PropertyId};

/// A way of going through a collection. `select` is a QUERY.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Iteration {
    /// Whether the body holds for each member.
    ForAll,
    /// Whether it holds for some member.
    Exists,
    /// The values of the body that are there, flattened.
    Collect,
    /// Whether no two members give equal values.
    IsUnique,
    /// The members, and all that the body leads to from them, again and again.
    Closure,
    /// The members in the order of the body's values.
    SortedBy,
}

/// An operation on its first argument.
#[derive(Clone, Debug, PartialEq)]
pub enum Function {
    /// `=`, by which an absent value equals only another. Instances of a data type are equal by their values.
    Equals,
    /// A collection as it is, and any other value as a collection of one or none.
    Members,
    /// The members of a collection without repeats.
    Distinct,
    /// The members of two collections in a row.
    Join,
    /// The member at a position, from 1.
    At,
    /// The sum of a collection.
    Sum,
    /// Its least member.
    Least,
    /// Its greatest member.
    Greatest,
    /// The whole number at or below.
    Floor,
    /// A text in upper case.
    UpperCase,
    /// A text in lower case.
    LowerCase,
    /// The position, from 1, at which a text holds another, or else 0.
    Position,
    /// Whether a part of a text matches this pattern of XPath.
    Matches(String),
    /// A number or a truth as text.
    Text,
    /// A date or a time as the seconds since 1970.
    Instant,
    /// Whether a value is this code of this list, or a URI that ends in it.
    IsCode(ClassifierId, String),
    /// The metadata of this property of an object, which is of this class if that is known.
    Metadata(PropertyId, Option<ClassifierId>),
    /// Whether a value is of this type, and of no subtype.
    IsExactly(ClassifierId),
    /// Whether a geometry is one of these elements of GML.
    IsGeometry(&'static [&'static str]),
}
