//! The coordinates of a tileset: metres near the models, and their place on the globe.

use glam::{DAffine3, DMat3, DMat4, DVec3};
use tenon_base::{
    Diagnostic,
    diagnostic::{Fate, Loss},
};
use tenon_geometry::{Crs, Reprojection, Shape};
use tenon_ifc::common::IfcProject;
use tenon_scene::{Georeference, Scene};
use tenon_step::Id;

use crate::codes;

/// From the coordinates of one project to those of the world: the earth's own, or those of a map that is nowhere.
struct Way<'a> {
    georeference: &'a Georeference,
    to_degrees: Option<Reprojection>,
    /// A point of the project amid its shapes.
    middle: DVec3,
}

pub(super) struct Frame<'a> {
    ways: Vec<Way<'a>>,
    /// The file whose axes it has: the first that is on the globe, or else the first.
    anchor: usize,
    /// From the tileset to the world of that file.
    to_world: DAffine3,
}

impl<'a> Way<'a> {
    fn of(scene: &Scene, georeference: &'a Georeference) -> Self {
        let shapes = scene.shapes(&|_, _| {});
        let corners: Vec<_> =
            scene.products().filter_map(|product| Some(shapes.get(product)?.bounds().0)).collect();
        // The median is amid the model even where a few products stray.
        let middle = DVec3::from([0, 1, 2].map(|axis| {
            let mut values: Vec<_> = corners.iter().map(|corner| corner[axis]).collect();
            values.sort_by(f64::total_cmp);
            values.get(values.len() / 2).map_or(0.0, |value| value.round())
        }));
        let mut way = Self { georeference, to_degrees: None, middle };
        let warn = |message: String, fate, reason| {
            scene.warn(Diagnostic::warning(&codes::GEOREFERENCE, message).with_loss(Loss::new(
                fate,
                "georeference",
                reason,
            )));
        };
        let (Some(crs), Some(place)) = (georeference.crs(), georeference.to_map(middle)) else { return way };
        match Reprojection::new(crs, Crs::WGS84_3D, place.truncate()) {
            Ok(reprojection) => {
                for doubt in reprojection.doubts() {
                    warn(doubt.to_string(), Fate::Guessed, doubt.reason());
                }
                way.to_degrees = Some(reprojection);
            }
            Err(error) => {
                warn(error.to_string(), Fate::Lost, "it cannot be put on the globe, so the tiles are local")
            }
        }
        if way.to_degrees.is_some() && way.axes_at(middle).is_none() {
            warn(
                format!("the model lies outside what {crs} can show"),
                Fate::Lost,
                "it cannot be put on the globe, so the tiles are local",
            );
            way.to_degrees = None;
        }
        way
    }

    fn apply(&self, point: DVec3) -> Option<DVec3> {
        let on_map = self.georeference.to_map(point)?;
        match &self.to_degrees {
            Some(reprojection) => reprojection.apply(on_map).map(earth_centred),
            None => Some(on_map),
        }
    }

    /// What it does to the points near one.
    fn axes_at(&self, point: DVec3) -> Option<DAffine3> {
        const STEP: f64 = 10.0;
        let axis = |way: DVec3| {
            Some((self.apply(point + way * STEP)? - self.apply(point - way * STEP)?) / (2.0 * STEP))
        };
        let axes = DMat3::from_cols(axis(DVec3::X)?, axis(DVec3::Y)?, axis(DVec3::Z)?);
        Some(DAffine3::from_mat3_translation(axes, self.apply(point)?) * DAffine3::from_translation(-point))
    }

    fn has_heights_above_ellipsoid(&self) -> bool {
        self.georeference.crs().is_some_and(Crs::has_ellipsoidal_heights)
    }

    fn names_heights(&self) -> bool {
        self.georeference.crs().and_then(Crs::height_datum).is_some()
    }
}

/// From a longitude, a latitude and a height above the ellipsoid of WGS 84.
fn earth_centred(place: DVec3) -> DVec3 {
    const RADIUS: f64 = 6_378_137.0;
    const FLATTENING: f64 = 1.0 / 298.257_223_563;
    const ECCENTRICITY_SQUARED: f64 = FLATTENING * (2.0 - FLATTENING);
    let (sine, cosine) = place.y.to_radians().sin_cos();
    let to_axis = RADIUS / (1.0 - ECCENTRICITY_SQUARED * sine * sine).sqrt();
    let outward = glam::DVec2::from_angle(place.x.to_radians()) * (to_axis + place.z) * cosine;
    outward.extend((to_axis * (1.0 - ECCENTRICITY_SQUARED) + place.z) * sine)
}

impl<'a> Frame<'a> {
    pub fn of(scenes: &[(&Scene, &'a Georeference)]) -> Self {
        let ways: Vec<_> = scenes.iter().map(|&(scene, georeference)| Way::of(scene, georeference)).collect();
        let anchor = ways.iter().position(|way| way.to_degrees.is_some()).unwrap_or(0);
        let mut to_world = DAffine3::IDENTITY;
        if let Some(way) = ways.get(anchor)
            && let Some(axes) = way.axes_at(way.middle)
        {
            let up = axes.z_axis.normalize();
            let right = axes.x_axis.reject_from_normalized(up).normalize();
            to_world = DAffine3::from_cols(right, up.cross(right), up, axes.transform_point3(way.middle));
        }
        let frame = Self { ways, anchor, to_world };
        for (way, (scene, _)) in frame.ways.iter().zip(scenes) {
            let project = scene.all::<IfcProject>().next().unwrap_or(Id(0));
            let guess = |kind, reason| scene.note(project, Loss::new(Fate::Guessed, kind, reason));
            if way.to_degrees.is_none() && frame.is_on_globe() {
                guess("place", "the file is on no known map, so it stands amid the others");
            } else if way.to_degrees.is_some() && !way.names_heights() {
                guess("height", "the file names no system of heights, so they are taken as above sea level");
            }
        }
        frame
    }

    fn is_on_globe(&self) -> bool {
        self.ways.get(self.anchor).is_some_and(|way| way.to_degrees.is_some())
    }

    /// That of the root tile.
    pub fn transform(&self) -> Option<DMat4> {
        (self.to_world != DAffine3::IDENTITY).then(|| self.to_world.into())
    }

    pub fn describe(&self, scenes: &[(&Scene, &Georeference)]) -> String {
        let stated = scenes[self.anchor].1;
        if !self.is_on_globe() {
            format!("local, and not on the globe: {stated}")
        } else if self.ways[self.anchor].has_heights_above_ellipsoid() {
            format!("on the globe, from its place {stated}")
        } else {
            format!("on the globe, from its place {stated}; sea level is the geoid EGM96")
        }
    }

    /// Gives what takes the shapes of one file into the tileset.
    pub fn placer(&self, file: usize) -> Placer<'_> {
        let way = &self.ways[file];
        let mut from_world = self.to_world.inverse();
        if way.to_degrees.is_none() && self.is_on_globe() {
            let first_loose = self.ways.iter().find(|way| way.to_degrees.is_none()).unwrap_or(way);
            from_world =
                DAffine3::from_translation(-first_loose.apply(first_loose.middle).unwrap_or_default());
        }
        Placer { way, from_world }
    }
}

/// Takes the shapes of one file into the tileset.
pub(super) struct Placer<'a> {
    way: &'a Way<'a>,
    from_world: DAffine3,
}

impl Placer<'_> {
    /// It gives None for a shape that has no place there.
    pub fn place(&self, shape: Shape) -> Option<Shape> {
        match self.motion_of(shape.bounds()) {
            Some(motion) => shape.moved(|point| Some(motion.transform_point3(point))),
            None => shape.moved(|point| Some(self.from_world.transform_point3(self.way.apply(point)?))),
        }
    }

    /// Gives what happens to all points between two corners, unless they are too far apart to move as one.
    pub fn motion_of(&self, (one, other): (DVec3, DVec3)) -> Option<DAffine3> {
        // Within these, the earth is flat to a millimetre.
        const CELL: f64 = 50.0;
        const LARGEST: f64 = 150.0;
        if one.distance(other) > LARGEST {
            return None;
        }
        let middle = self.way.middle;
        let cell = middle + ((one.midpoint(other) - middle) / CELL).round() * CELL;
        Some(self.from_world * self.way.axes_at(cell)?)
    }
}
