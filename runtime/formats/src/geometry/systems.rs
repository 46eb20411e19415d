//! The reference systems of a document, and the ways from them to another.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use tenon_base::{
    Diagnostic, Losses,
    diagnostic::{Fate, Loss},
};
use tenon_geometry::{Crs, Point, Precision, Reprojection};
use tenon_step::{Coordinates, Geometry};

use crate::{codes, gml::positions};

/// A system as a document has it.
#[derive(Clone, Debug, Default, Deserialize, Serialize)]
pub(crate) struct System {
    /// It is None for geometry that names none.
    pub name: Option<String>,
    /// It is None if the register lacks the system.
    pub epsg: Option<u16>,
    pub is_north_first: bool,
    /// Whether a position has three coordinates unless it says otherwise.
    pub has_heights: bool,
    /// This is a position of the document in it, east first.
    #[serde(skip)]
    pub near: [f64; 2],
}

impl System {
    /// Tells the order of axes by the first position that a document has in the system.
    pub fn named(name: &str, [first, second]: [f64; 2], losses: &mut Losses) -> Self {
        let Some(crs) = Crs::named(name).filter(|crs| crs.is_known()) else {
            return Self { name: Some(name.into()), ..Self::default() };
        };
        let stated = positions::is_north_first_by_name(crs, name);
        let is_north_first = positions::is_north_first_by_area(crs, name, [first, second]).unwrap_or(stated);
        if is_north_first != stated {
            let message = format!("the coordinates fit `{name}` only with their axes swapped");
            let loss = Loss::new(Fate::Guessed, "georeference", "the order of axes is inferred");
            losses.warn(Diagnostic::warning(&codes::GEOREFERENCE, message).with_loss(loss));
        }
        let near = if is_north_first { [second, first] } else { [first, second] };
        let has_heights = positions::dimension_of(crs) == 3;
        Self { name: Some(name.into()), epsg: Some(crs.code()), is_north_first, has_heights, near }
    }

    /// Gives a system of the register under the name that Tenon has for it in GML.
    pub fn of_code(epsg: u16) -> Self {
        let crs = Crs::of(epsg);
        let (is_north_first, has_heights) = (crs.is_north_first(), positions::dimension_of(crs) == 3);
        Self { name: Some(crs.name_in_gml()), epsg: Some(epsg), is_north_first, has_heights, near: [0.0; 2] }
    }

    /// Gives the coordinates of a position that is east first, as the document has them.
    pub fn numbers(
        &self,
        [east, north, height]: Coordinates,
        has_heights: bool,
    ) -> impl Iterator<Item = f64> + use<> {
        let all = if self.is_north_first { [north, east, height] } else { [east, north, height] };
        all.into_iter().take(if has_heights { 3 } else { 2 })
    }

    /// Gives all coordinates of a geometry, as the document has them.
    pub fn all_numbers(&self, geometry: &Geometry) -> Vec<f64> {
        let mut numbers = Vec::new();
        geometry.shape.for_each(&mut |part| {
            numbers.extend(
                part.positions.iter().flat_map(|&position| self.numbers(position, geometry.has_heights)),
            );
        });
        numbers
    }
}

/// Takes geometries from one system to another.
#[derive(Default)]
pub struct Projector(FxHashMap<(u16, u16), Option<Reprojection>>);

impl Projector {
    /// Finds the way from one system to another for positions near one, unless it has it. It tells what is doubtful in that.
    pub fn prepare(&mut self, from: u16, to: u16, near: [f64; 2], losses: &mut Losses) {
        if from == to || self.0.contains_key(&(from, to)) {
            return;
        }
        let way = Reprojection::new(Crs::of(from), Crs::of(to), near.into()).ok();
        for doubt in way.iter().flat_map(Reprojection::doubts) {
            let loss = Loss::new(Fate::Guessed, "georeference", doubt.reason());
            losses.warn(Diagnostic::warning(&codes::GEOREFERENCE, doubt.to_string()).with_loss(loss));
        }
        self.0.insert((from, to), way);
    }

    /// Prepares the way for one geometry, and gives that in the system `to`.
    pub(crate) fn take(&mut self, geometry: &Geometry, to: u16, losses: &mut Losses) -> Option<Geometry> {
        let [east, north, _] = geometry.shape.start()?;
        self.prepare(geometry.epsg?, to, [east, north], losses);
        self.moved(geometry, to)
    }

    /// Gives a geometry in the system `to`, if the way there has been prepared and each position has a place.
    pub fn moved(&self, geometry: &Geometry, to: u16) -> Option<Geometry> {
        if geometry.epsg? == to {
            return Some(geometry.clone());
        }
        let way = self.0.get(&(geometry.epsg?, to))?.as_ref()?;
        let precision = Precision::of(Some(Crs::of(to)));
        let mut apply = |position| Some(precision.rounded(way.apply(Point::from(position))?).to_array());
        Some(Geometry {
            shape: geometry.shape.moved(&mut apply)?,
            has_heights: geometry.has_heights,
            epsg: Some(to),
        })
    }
}
