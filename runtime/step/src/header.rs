//! The header section of a file.

use std::{fmt, time::SystemTime};

use jiff::Timestamp;

use crate::{Value, Values};

/// The entities of the header section, in order.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Header {
    /// FILE_DESCRIPTION, FILE_NAME, FILE_SCHEMA and any others.
    pub entities: Vec<HeaderEntity>,
}

/// One entity of the header section.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct HeaderEntity {
    /// Its name, in upper case.
    pub name: String,
    /// Its values.
    pub values: Values,
    /// Its line, if it was read from a file.
    pub line: Option<usize>,
}

impl HeaderEntity {
    /// An entity that was not read from a file.
    pub fn new(name: &str, values: Values) -> Self {
        Self { name: name.to_ascii_uppercase(), values, line: None }
    }
}

/// Its line in a file.
impl fmt::Display for HeaderEntity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{:#};", self.name, Value::List(self.values.as_list()))
    }
}

impl PartialEq for HeaderEntity {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name && self.values == other.values
    }
}

impl Header {
    /// A complete header for a file of `schema` that is made at `time`.
    pub fn new(schema: &str, time: SystemTime) -> Self {
        // A clock that is thousands of years off is wrong anyway, and counts as 1970.
        let time_stamp =
            Timestamp::try_from(time).unwrap_or_default().strftime("%Y-%m-%dT%H:%M:%S").to_string();
        let blank = Value::String("");
        let blanks = Values::from_iter([blank]);
        let blank_list = Value::List(blanks.as_list());
        let schemas = Values::from_iter([Value::String(schema)]);
        let file_name =
            [blank, Value::String(&time_stamp), blank_list, blank_list, Value::String("Tenon"), blank, blank];
        let entities = vec![
            HeaderEntity::new("FILE_DESCRIPTION", Values::from_iter([blank_list, Value::String("2;1")])),
            HeaderEntity::new("FILE_NAME", Values::from_iter(file_name)),
            HeaderEntity::new("FILE_SCHEMA", Values::from_iter([Value::List(schemas.as_list())])),
        ];
        Self { entities }
    }

    /// The first entity with this name.
    pub fn get(&self, name: &str) -> Option<&HeaderEntity> {
        self.entities.iter().find(|entity| entity.name.eq_ignore_ascii_case(name))
    }

    /// The first schema that FILE_SCHEMA names.
    pub fn schema(&self) -> Option<&str> {
        let mut value = self.get("FILE_SCHEMA")?.values.as_list().get(0)?;
        while let Value::List(names) = value {
            value = names.get(0)?;
        }
        if let Value::String(name) = value { Some(name) } else { None }
    }

    /// Whether the file follows the third edition of ISO 10303-21, which allows UTF-8.
    pub(crate) fn allows_utf8(&self) -> bool {
        let level = self.get("FILE_DESCRIPTION").and_then(|description| description.values.as_list().get(1));
        matches!(level, Some(Value::String(level)) if level.starts_with("4;"))
    }
}

#[cfg(test)]
mod tests {
    use std::time::{Duration, UNIX_EPOCH};

    use super::*;

    #[test]
    fn the_time_stamp_is_in_utc_and_has_whole_seconds() {
        let header = Header::new("PARK", UNIX_EPOCH + Duration::from_millis(1_709_251_199_600));
        let name = header.get("FILE_NAME").unwrap();
        assert_eq!(name.values.as_list().get(1), Some(Value::String("2024-02-29T23:59:59")));
    }
}
