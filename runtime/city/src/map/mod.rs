//! The one system that all positions of a city are put in, with east first.

mod orient;
mod reproject;

use std::fmt;

use glam::{DVec2, Vec3Swizzles};
use tenon_geometry::{AxisOrder, Crs, DatumShift, Point, Precision};

/// A system as a document states it.
#[derive(Clone, PartialEq)]
pub(crate) struct System {
    pub name: Option<String>,
    /// Whether the encoding has east first, whatever the system says.
    pub is_east_first: bool,
    pub document: usize,
    /// The line that names it.
    pub line: usize,
}

/// The system that a city is in.
#[derive(Default)]
pub struct Map {
    /// The system, if the documents or the user name one.
    pub crs: Option<Crs>,
    /// What the first document calls it, if the positions are still in that.
    pub stated_name: Option<String>,
    /// The order of the axes in that document, if it is CityGML and they are still in its system.
    pub(crate) stated_order: Option<AxisOrder>,
    is_order_turned: bool,
    datum_shift: Option<DatumShift>,
}

impl Map {
    /// The sizes of its units, in metres. Those of a geographic system are not told.
    pub fn units(&self) -> Point {
        self.crs.map_or(Point::ONE, |crs| DVec2::splat(crs.metres()).extend(crs.height_metres()))
    }

    /// The steps on the map that the units of a template take at a position.
    pub(crate) fn steps(&self, position: Point) -> Point {
        steps(self.crs, position)
    }

    pub(crate) fn precision(&self) -> Precision {
        Precision::of(self.crs)
    }
}

/// A template has the units of its map, or metres where that has degrees.
fn steps(crs: Option<Crs>, position: Point) -> Point {
    let ground = crs.filter(|crs| crs.is_geographic()).and_then(|crs| crs.ground_metres(position.xy()));
    ground.map_or(Point::ONE, |ground| ground.recip().extend(1.0))
}

/// It displays as the words that follow the name of its system in a summary.
impl fmt::Display for Map {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_order_turned {
            write!(f, ", read against the register's order of axes")?;
        }
        if let Some(shift) = self.datum_shift {
            write!(f, ", with {shift}")?;
        }
        match self.crs.and_then(Crs::describe_heights) {
            Some(heights) => write!(f, "; {heights}"),
            None => Ok(()),
        }
    }
}
