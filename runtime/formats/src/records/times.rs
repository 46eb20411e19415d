//! Days and times in the narrower forms that tables and JSON have for them.

use tenon_base::diagnostic::{Fate, Loss};
use tenon_step::{Date, DateTime};

/// The years that have four digits, and that every database takes.
const YEARS: std::ops::RangeInclusive<i16> = 1..=9999;

/// Gives a day without its time zone.
pub(crate) fn day(text: &str) -> Option<String> {
    let day: Date = text.get(..10)?.parse().ok()?;
    YEARS.contains(&day.year()).then(|| day.to_string())
}

/// Gives a time in UTC to the millisecond, with all three digits of that.
pub(crate) fn in_utc(time: DateTime) -> Option<String> {
    let time = time.in_utc().filter(|time| YEARS.contains(&time.year()))?;
    Some(format!("{time:.3}Z"))
}

/// Gives a time without the zeros at its end, and any other text as it is.
pub(crate) fn shortest(text: &str) -> String {
    text.parse::<DateTime>().map_or_else(|_| text.into(), |time| time.to_string())
}

/// Gives the guess that is made for a time without a zone.
pub(crate) fn guess_of_zone() -> Loss {
    Loss::new(Fate::Guessed, "time zone", "a time names none, so it is shown as UTC")
}
