//! Finds the name that was probably meant.

/// The one of `known` that is closest to `unknown`, case aside, unless all are far from it.
pub fn nearest<'a>(unknown: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    // Comparing is quadratic in the length, and nobody misspells a name this long.
    const LONGEST: usize = 200;
    if unknown.len() > LONGEST {
        return None;
    }
    let unknown = unknown.to_lowercase();
    let tolerance = (unknown.len() / 2).max(2);
    known
        .into_iter()
        .filter(|name| name.len().abs_diff(unknown.len()) <= tolerance)
        .map(|name| (strsim::osa_distance(&unknown, &name.to_lowercase()), name))
        .filter(|(distance, _)| *distance <= tolerance)
        .min()
        .map(|(_, name)| name)
}

#[cfg(test)]
mod tests {
    use super::nearest;

    #[test]
    fn picks_the_closest_name_whatever_the_case() {
        assert_eq!(nearest("WAL", ["Window", "Wall", "Walls"]), Some("Wall"));
    }

    #[test]
    fn offers_nothing_when_all_are_far() {
        assert_eq!(nearest("Staircase", ["Wall", "Door"]), None);
    }
}
