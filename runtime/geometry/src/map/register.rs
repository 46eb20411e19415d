//! The facts of the EPSG register. `register/README.md` describes the tables.

use std::sync::LazyLock;

use super::area::Area;

/// Only the codes are read at the start, and the rest of a row when it is asked for.
static SYSTEMS: LazyLock<Vec<(u16, &str)>> = LazyLock::new(|| {
    let rows = include_str!("../../register/systems.tsv").lines();
    rows.map(|row| (number(row.split('\t').next().unwrap_or(row)), row)).collect()
});

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Projected,
    Geographic,
    /// With heights above the ellipsoid.
    Geographic3d,
    Vertical,
    Compound,
}

/// A row of `systems.tsv`.
#[derive(Clone, Copy)]
pub(super) struct System {
    pub code: u16,
    pub kind: Kind,
    /// The initials of the directions of its axes, in their order.
    pub axes: &'static str,
    unit: &'static str,
    /// The geographic system of its datum, the datum of a vertical system, or the horizontal part of a compound.
    pub base: u16,
    pub definition: &'static str,
    area: &'static str,
    /// Empty if the system has been withdrawn.
    pub name: &'static str,
    pub esri_name: &'static str,
}

impl System {
    pub fn of(code: u16) -> Option<Self> {
        let place = SYSTEMS.binary_search_by_key(&code, |&(code, _)| code).ok()?;
        Some(Self::parse(SYSTEMS[place].1))
    }

    pub fn all() -> impl Iterator<Item = Self> {
        SYSTEMS.iter().map(|(_, row)| Self::parse(row))
    }

    fn parse(row: &'static str) -> Self {
        let [code, kind, axes, unit, base, definition, area, name, esri_name] = columns(row);
        let kind = match kind {
            "projected" => Kind::Projected,
            "geographic" => Kind::Geographic,
            "geographic3d" => Kind::Geographic3d,
            "vertical" => Kind::Vertical,
            "compound" => Kind::Compound,
            other => unreachable!("the register has no kind {other}"),
        };
        Self { code: number(code), kind, axes, unit, base: number(base), definition, area, name, esri_name }
    }

    pub fn is_geographic(self) -> bool {
        matches!(self.kind, Kind::Geographic | Kind::Geographic3d)
    }

    /// In metres or degrees, and negative for depths. A compound system has none.
    pub fn unit(self) -> f64 {
        number(self.unit)
    }

    pub fn area(self) -> Option<Area> {
        Area::parse(self.area)
    }

    /// The code of the vertical part of a compound system.
    pub fn vertical(self) -> Option<u16> {
        (self.kind == Kind::Compound).then(|| number(self.definition))
    }

    /// The datum of a projected or geographic system.
    pub fn datum(self) -> Datum {
        let geographic = Self::of(self.base).expect("the register has the base of each system");
        let (meridian, ellipsoid) =
            geographic.definition.split_once(' ').expect("a geographic system has an ellipsoid");
        Datum { code: self.base, meridian: number(meridian), ellipsoid }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Datum {
    /// That of its geographic system.
    pub code: u16,
    /// The longitude of its prime meridian, in degrees.
    pub meridian: f64,
    /// In the syntax of PROJ.
    pub ellipsoid: &'static str,
}

/// A row of `shifts.tsv`: a Helmert transformation from one datum to another.
pub(super) struct Helmert {
    /// In metres.
    pub accuracy: f64,
    pub area: Area,
    /// As `+towgs84` takes them.
    pub parameters: &'static str,
}

impl Helmert {
    pub fn between(source: u16, target: u16) -> Vec<Self> {
        let key = format!("{source}\t{target}\t");
        let rows = include_str!("../../register/shifts.tsv").lines().filter(|row| row.starts_with(&key));
        rows.map(Self::parse).collect()
    }

    fn parse(row: &'static str) -> Self {
        let [_, _, accuracy, area, parameters] = columns(row);
        Self {
            accuracy: number(accuracy),
            area: Area::parse(area).expect("each shift has an area"),
            parameters,
        }
    }
}

fn columns<const COUNT: usize>(row: &str) -> [&str; COUNT] {
    let mut columns = row.split('\t');
    std::array::from_fn(|_| columns.next().expect("each row of the register is whole"))
}

fn number<T: std::str::FromStr>(text: &str) -> T {
    text.parse().unwrap_or_else(|_| unreachable!("the register has `{text}` for a number"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_row_is_whole_and_refers_to_rows_of_the_right_kind() {
        assert!(SYSTEMS.is_sorted());
        for system in System::all() {
            if let Some(vertical) = system.vertical() {
                assert!(System::of(vertical).unwrap().kind == Kind::Vertical);
                assert_eq!(System::of(system.base).unwrap().axes.len(), 2);
                continue;
            }
            assert!(system.unit().is_normal(), "{}", system.code);
            if system.kind != Kind::Vertical {
                assert!(system.datum().ellipsoid.starts_with("+a="));
            }
        }
        for row in include_str!("../../register/shifts.tsv").lines() {
            assert_eq!(Helmert::parse(row).parameters.split(',').count(), 7);
        }
    }
}
