//! The map that a model is stored on. A layer of a GIS has one system, so all models go on one map where they can.

use postgres::Transaction;
use tenon_base::{
    Diagnostic, Error,
    diagnostic::{Fate, Loss},
};
use tenon_formats::codes::GEOREFERENCE;
use tenon_geometry::{Crs, Point, Reprojection};
use tenon_scene::{Georeference, Scene};

use crate::failure::Failure;

/// By what share a map may stretch the lengths of a model that is not of its area.
const MOST_STRETCH: f64 = 0.01;
/// A zone of UTM stretches by up to this much.
const USUAL_STRETCH: f64 = 0.001;

pub(crate) struct Map<'a> {
    georeference: &'a Georeference,
    /// To the system of the other models, if the model's own is another.
    onward: Option<(Reprojection, Crs)>,
    /// The size in metres of the heights that it gives.
    height_unit: f64,
}

/// The system of the first other model that is on a map.
pub(crate) fn of_others(transaction: &mut Transaction, model: i32) -> Result<Option<Crs>, Failure> {
    let query =
        "SELECT srid FROM tenon.model WHERE srid IS NOT NULL AND model_id <> $1 ORDER BY model_id LIMIT 1";
    Ok(transaction.query_opt(query, &[&model])?.and_then(|row| crs_of(row.get(0))))
}

pub(crate) fn crs_of(srid: i32) -> Option<Crs> {
    Crs::named(&srid.to_string())
}

impl<'a> Map<'a> {
    /// In `wanted` if that is true enough to scale at the point that `near` gives, and else in the scene's own system.
    pub fn new(scene: &'a Scene, wanted: Option<Crs>, near: impl FnOnce() -> Point) -> Result<Self, Error> {
        let georeference = scene.georeference()?;
        let height_unit = georeference.crs().map_or(1.0, Crs::height_metres);
        let mut map = Self { georeference, onward: None, height_unit };
        let (Some(from), Some(to)) = (georeference.crs(), wanted) else { return Ok(map) };
        if from.code() == to.code() || to.is_geographic() {
            return Ok(map);
        }
        let near = near();
        let to = to.with_heights_of(from);
        // The caller warns of a model that stays on its own map.
        let Some(Ok(reprojection)) =
            georeference.to_map(near).map(|place| Reprojection::new(from, to, place.truncate()))
        else {
            return Ok(map);
        };
        let doubts = reprojection.doubts();
        (map.onward, map.height_unit) = (Some((reprojection, to)), to.height_metres());
        let Some(stretch) = map.stretch(near).filter(|stretch| stretch.abs() <= MOST_STRETCH) else {
            return Ok(Self { georeference, onward: None, height_unit });
        };
        if stretch.abs() > USUAL_STRETCH {
            let message = format!(
                "the model is stored in EPSG:{}, as the others are, where its lengths are off by {:.1}%",
                to.code(),
                stretch * 100.0
            );
            let help = "the column `area` has true areas; --crs keeps a model in a system of its own";
            scene.warn(Diagnostic::warning(&GEOREFERENCE, message).with_help(help));
        }
        for doubt in doubts {
            let loss = Loss::new(Fate::Guessed, "georeference", doubt.reason());
            scene.warn(Diagnostic::warning(&GEOREFERENCE, doubt.to_string()).with_loss(loss));
        }
        Ok(map)
    }

    /// The share by which it is most off in scale at a point of the project.
    fn stretch(&self, near: Point) -> Option<f64> {
        let unit = self.crs()?.metres();
        let stretch = |step: Point| Some(self.place(near)?.distance(self.place(near + step)?) * unit - 1.0);
        let [east, north] = [stretch(Point::X)?, stretch(Point::Y)?];
        Some(if east.abs() > north.abs() { east } else { north })
    }

    /// Warns if a layer that spans this model and the others has no one system.
    pub fn warn_if_apart(&self, scene: &Scene, others: Option<Crs>) {
        let Some(others) = others.filter(|others| Some(others.code().into()) != self.srid()) else { return };
        let here = self.srid().map_or("on no map".into(), |srid| format!("has the SRID {srid}"));
        let is = if self.srid().is_none() { "is " } else { "" };
        let message = format!("the model {is}{here}, and the others have the SRID {}", others.code());
        let help = "a layer that spans them is right only by its column `outline`; to put them on one map, give --crs";
        scene.warn(Diagnostic::warning(&GEOREFERENCE, message).with_help(help));
    }

    /// Warns if the heights of another model are measured from something else.
    pub fn warn_of_other_heights(
        &self,
        transaction: &mut Transaction,
        scene: &Scene,
        model: i32,
    ) -> Result<(), Failure> {
        let Some(crs) = self.crs() else { return Ok(()) };
        let query = "SELECT DISTINCT ON (heights) name, heights FROM tenon.model WHERE heights IS NOT NULL AND model_id <> $1 ORDER BY heights, model_id";
        for row in transaction.query(query, &[&model])? {
            let (name, heights): (&str, &str) = (row.get(0), row.get(1));
            if crs
                .without_added_heights()
                .with_height_datum(heights)
                .is_some_and(|other| other.has_other_height_datum(crs))
            {
                let message = format!("the heights of the model `{name}` have another datum, {heights}");
                scene.warn(
                    Diagnostic::warning(&GEOREFERENCE, message)
                        .with_help("tenon.model names that of each in `heights`"),
                );
            }
        }
        Ok(())
    }

    pub fn crs(&self) -> Option<Crs> {
        self.adopted().or(self.georeference.crs())
    }

    /// The system of the other models, if it is put in that.
    pub fn adopted(&self) -> Option<Crs> {
        self.onward.as_ref().map(|(_, crs)| *crs)
    }

    /// The EPSG code, which is the SRID in PostGIS.
    pub fn srid(&self) -> Option<i32> {
        self.crs().map(|crs| crs.code().into())
    }

    /// From the project's metres, with east first. Heights are in metres on any map, so that all models agree.
    pub fn place(&self, point: Point) -> Option<Point> {
        let mut placed = self.georeference.to_map(point)?;
        if let Some((reprojection, _)) = &self.onward {
            placed = reprojection.apply(placed)?;
        }
        Some(placed.with_z(placed.z * self.height_unit))
    }
}
