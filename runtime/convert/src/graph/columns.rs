//! The attributes of an entity as the typed columns of its nodes.

use serde_json::Value as Json;
use tenon_scene::Scene;
use tenon_step::{Instance, Value};

pub(super) const ARRAY_DELIMITER: &str = ";";

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Scalar {
    Long,
    Double,
    Boolean,
    String,
}

/// The type of a column.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum ColumnType {
    One(Scalar),
    Array(Scalar),
    /// What is nested or mixed is a string.
    Json,
}

pub(super) struct Column {
    pub position: usize,
    pub kind: ColumnType,
    /// Whether a second column names the type of each value, as a select needs.
    pub is_typed: bool,
    /// Whether a further column has the values that are numbers, as this one may hold texts too.
    pub has_numbers: bool,
    /// Whether a further column has the unit of each measure.
    pub has_units: bool,
}

impl Column {
    /// None if no instance has anything but references there.
    pub fn of(scene: &Scene, instances: &[Instance], position: usize) -> Option<Self> {
        let values = || instances.iter().filter_map(|instance| instance.values().get(position));
        let kind = values().filter_map(ColumnType::of).reduce(ColumnType::join)?;
        let is_typed = values().any(|value| matches!(value, Value::Typed(_)));
        let is_numeric = matches!(kind, ColumnType::One(Scalar::Long | Scalar::Double));
        let has_numbers = (is_typed || !is_numeric) && values().any(is_number);
        let has_units = instances.iter().any(|&instance| scene.unit_at(instance, position).is_some());
        Some(Self { position, kind, is_typed, has_numbers, has_units })
    }
}

pub(super) fn is_number(value: Value) -> bool {
    matches!(value.untyped(), Value::Integer(_) | Value::Real(_))
}

impl Scalar {
    fn name(self) -> &'static str {
        match self {
            Self::Long => "long",
            Self::Double => "double",
            Self::Boolean => "boolean",
            Self::String => "string",
        }
    }
}

impl ColumnType {
    /// None for what is absent, empty or only references.
    pub fn of(value: Value) -> Option<Self> {
        Some(match value.untyped() {
            Value::Integer(_) => Self::One(Scalar::Long),
            Value::Real(_) => Self::One(Scalar::Double),
            Value::Enumeration("T" | "F") => Self::One(Scalar::Boolean),
            Value::String(_) | Value::Binary(_) | Value::Enumeration(_) => Self::One(Scalar::String),
            Value::List(members) => match members.iter().filter_map(Self::of).reduce(Self::join)? {
                Self::One(scalar) if members.iter().all(fits_in_array) => Self::Array(scalar),
                _ => Self::Json,
            },
            _ => return None,
        })
    }

    fn join(self, other: Self) -> Self {
        if self == other {
            return self;
        }
        match (self, other) {
            (Self::One(Scalar::Long | Scalar::Double), Self::One(Scalar::Long | Scalar::Double)) => {
                Self::One(Scalar::Double)
            }
            (Self::One(_), Self::One(_)) => Self::One(Scalar::String),
            _ => Self::Json,
        }
    }

    /// In Neo4j's words.
    pub fn name(self) -> String {
        match self {
            Self::One(scalar) => scalar.name().into(),
            Self::Array(scalar) => format!("{}[]", scalar.name()),
            Self::Json => Scalar::String.name().into(),
        }
    }

    pub fn text(self, value: Value) -> String {
        match (value.untyped(), self) {
            (Value::List(members), Self::Array(scalar)) => {
                let members: Vec<_> = members.iter().map(|member| Self::One(scalar).text(member)).collect();
                members.join(ARRAY_DELIMITER)
            }
            (Value::String(text) | Value::Binary(text), _) => text.into(),
            (Value::Enumeration(name), _) if !matches!(name, "T" | "F") => name.into(),
            (other, _) => json(other).to_string(),
        }
    }
}

fn fits_in_array(member: Value) -> bool {
    match member {
        Value::Typed(_) | Value::Null | Value::Reference(_) => false,
        Value::String(text) => !text.is_empty() && !text.contains(ARRAY_DELIMITER),
        _ => true,
    }
}

fn json(value: Value) -> Json {
    match value {
        Value::Integer(integer) => integer.into(),
        Value::Real(real) => real.into(),
        Value::Enumeration(name @ ("T" | "F")) => (name == "T").into(),
        Value::String(text) | Value::Binary(text) | Value::Enumeration(text) => text.into(),
        Value::List(members) => members.iter().map(json).collect(),
        Value::Typed(typed) => serde_json::json!({ "type": typed.name(), "value": json(typed.value()) }),
        // A reference is an edge.
        _ => Json::Null,
    }
}
