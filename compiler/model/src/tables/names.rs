//! Names for tables and columns that cannot clash, whichever of them a file has.

use heck::ToSnakeCase;

use super::Dialect;
use crate::{names::Namespace, sql};

/// A name, with what joins it to the names of its parts.
#[derive(Clone, Debug)]
pub(super) struct Stem {
    pub name: String,
    /// No name beside this one starts with the name and this.
    separator: String,
}

impl Stem {
    /// Gives each of some names a stem that is apart from those of the others, and from the `reserved` names.
    pub fn apart<'n>(dialect: Dialect, reserved: &[&str], names: impl Iterator<Item = &'n str>) -> Vec<Self> {
        let mut taken = Namespace::ignoring_case();
        let reserved = reserved.iter().map(|name| dialect.spelled(name));
        let mut all: Vec<_> = reserved.map(|name| taken.claim(name)).collect();
        let start = all.len();
        all.extend(names.map(|name| taken.claim(dialect.spelled(name))));
        let mut sorted: Vec<_> = all.iter().map(|name| name.to_ascii_lowercase()).collect();
        sorted.sort_unstable();
        let starts_another = |start: &str| {
            sorted
                .get(sorted.partition_point(|name| name.as_str() < start))
                .is_some_and(|name| name.starts_with(start))
        };
        let stem = |name: String| {
            let mut separator = String::from("_");
            while starts_another(&format!("{}{separator}", name.to_ascii_lowercase())) {
                separator.push('_');
            }
            Self { name, separator }
        };
        all.split_off(start).into_iter().map(stem).collect()
    }

    /// What the names of all its parts start with.
    pub fn prefix(&self) -> String {
        format!("{}{}", self.name, self.separator)
    }

    pub fn join(&self, part: &Self) -> Self {
        Self { name: self.prefix() + &part.name, separator: part.separator.clone() }
    }
}

impl Dialect {
    pub(super) fn spelled(self, name: &str) -> String {
        let name = match self {
            Self::GeoPackage => name.replace(char::is_control, "_"),
            Self::Postgres => name.to_snake_case(),
        };
        // These start the names of a database's own tables.
        let is_reserved =
            ["gpkg", "sqlite_", "rtree_", "pg_"].iter().any(|own| name.to_ascii_lowercase().starts_with(own));
        if is_reserved || name.is_empty() || name.starts_with('_') { format!("x{name}") } else { name }
    }

    /// Gives a name that the database keeps whole.
    pub(super) fn fitted(self, name: &str) -> String {
        match self {
            Self::GeoPackage => name.into(),
            Self::Postgres => sql::shortened(name, name),
        }
    }

    /// Gives as much of the start of a name as [`Dialect::fitted`] keeps of any.
    pub(super) fn kept_start(self, name: &str) -> &str {
        match self {
            Self::GeoPackage => name,
            Self::Postgres => sql::kept_start(name),
        }
    }

    /// The names that a table has for itself.
    pub(super) fn own_columns(self) -> &'static [&'static str] {
        use super::{ID, PARENT, ROW_NUMBER};
        match self {
            Self::GeoPackage => &[ROW_NUMBER, ID, PARENT],
            Self::Postgres => &[ROW_NUMBER, ID, PARENT, "tableoid", "xmin", "xmax", "cmin", "cmax", "ctid"],
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_parts_of_one_name_never_are_another() {
        let stems = Stem::apart(Dialect::GeoPackage, &["fid"], ["depth", "Depth_uom", "FID"].into_iter());
        assert_eq!(Vec::from_iter(stems.iter().map(Stem::prefix)), ["depth__", "Depth_uom_", "FID_2_"]);
    }
}
