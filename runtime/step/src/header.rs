//! The header section of a file.

use std::{fmt, time::SystemTime};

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
        // A clock that is set before 1970 is wrong anyway, and counts as 1970.
        let seconds = time.duration_since(SystemTime::UNIX_EPOCH).map_or(0, |since| since.as_secs());
        let time_stamp = time_stamp(seconds);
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

/// ISO 8601, in UTC.
fn time_stamp(seconds: u64) -> String {
    let is_leap =
        |year: u64| year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400));
    let days_in = |year, month| match month {
        2 => 28 + u64::from(is_leap(year)),
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    };
    let mut year = 1970;
    let mut month = 1;
    let mut days = seconds / 86_400;
    while days >= days_in(year, month) {
        days -= days_in(year, month);
        month += 1;
        if month > 12 {
            year += 1;
            month = 1;
        }
    }
    format!(
        "{year}-{month:02}-{:02}T{:02}:{:02}:{:02}",
        days + 1,
        seconds / 3600 % 24,
        seconds / 60 % 60,
        seconds % 60
    )
}

#[cfg(test)]
mod tests {
    #[test]
    fn time_stamps_follow_the_calendar() {
        assert_eq!(super::time_stamp(0), "1970-01-01T00:00:00");
        assert_eq!(super::time_stamp(1_709_251_199), "2024-02-29T23:59:59");
    }
}
