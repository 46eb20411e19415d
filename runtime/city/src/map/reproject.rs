//! Takes the positions of all systems to one.

use glam::{DAffine3, DMat3, DVec2, Vec3Swizzles};
use tenon_base::{
    Diagnostic, Error,
    diagnostic::{Fate, Loss, Place, codes::USAGE},
};
use tenon_formats::codes;
use tenon_geometry::{Crs, Doubt, Point, Precision, Reprojection};

use super::{Map, orient::Oriented, steps};
use crate::{City, Form, GeometryId, Options, Purpose};

/// A map whose scale is further from 1 than this gives no true sizes. A zone of UTM stays within a fifth of it.
const MOST_SCALE_ERROR: f64 = 0.005;

impl City {
    /// Takes all positions to one system, and warns of what is doubtful.
    pub(crate) fn reproject(
        &mut self,
        systems: &[Oriented],
        options: &Options,
        file: &str,
    ) -> Result<(), Error> {
        let Some(main) = systems.iter().find(|one| one.sample.is_some()).or(systems.first()) else {
            return Ok(());
        };
        let target = main.stated.crs.map(|source| target(source, main, systems, options));
        let is_unmoved =
            main.stated.crs == target && main.stated.doubts.iter().all(|doubt| !doubt.is_other_system());
        self.map = Map {
            crs: target,
            stated_name: main.system.name.clone().filter(|name| is_unmoved && is_named(name, target)),
            stated_order: (is_unmoved && !main.system.is_east_first).then_some(main.stated.order),
            is_order_turned: main.stated.is_order_turned && !main.system.is_east_first,
            datum_shift: None,
        };
        let mut ways = Vec::new();
        for one in systems {
            let mut doubts = one.stated.doubts.clone();
            // An envelope may name a system that no geometry is in.
            if one.sample.is_none() && !std::ptr::eq(one, main) {
                ways.push(None);
                continue;
            }
            let way = match (one.stated.crs, target) {
                (Some(source), Some(target)) if source.is_known() || source.is_same_map(target) => {
                    let is_at_other_sea_level = |first: Crs| {
                        first.has_other_height_datum(source)
                            && !first.has_ellipsoidal_heights()
                            && !source.has_ellipsoidal_heights()
                    };
                    // Where a document names no heights, they are those of the others, and not those that the user wants.
                    let source = systems
                        .iter()
                        .filter_map(|other| other.stated.crs)
                        .fold(source, Crs::with_heights_of);
                    let source = if target.has_ellipsoidal_heights() {
                        source
                    } else {
                        source.with_heights_of(target)
                    };
                    if main.stated.crs.is_some_and(is_at_other_sea_level) {
                        self.warn_of_mixture(one, main);
                    }
                    way(source, target, one.sample, options, &mut doubts)
                        .map_err(|error| error.in_file(file))?
                }
                _ => {
                    if one.system.name != main.system.name {
                        self.warn_of_mixture(one, main);
                    }
                    None
                }
            };
            for doubt in doubts {
                let warning = Diagnostic::warning(&codes::GEOREFERENCE, doubt.to_string()).in_file(file);
                let loss = Loss::new(Fate::Guessed, "georeference", doubt.reason());
                self.losses.warn(warning.with_help(doubt.help()).with_loss(loss));
            }
            self.map.datum_shift =
                self.map.datum_shift.or(way.as_ref().and_then(|way| way.reprojection.datum_shift()));
            ways.push(way);
        }
        self.move_all(&ways, options.purpose)
    }

    fn warn_of_mixture(&mut self, one: &Oriented, main: &Oriented) {
        let [name, first] = [one, main].map(|one| one.system.name.as_deref().unwrap_or_default());
        let message = format!(
            "this geometry is in `{name}`, and cannot be taken to `{first}`, which the others are in"
        );
        let warning = Diagnostic::warning(&codes::GEOREFERENCE, message)
            .in_file(&self.documents[one.system.document].name)
            .at(Place::line(one.system.line));
        let reason = "its system is not known, or its heights have another datum";
        self.losses.warn(warning.with_loss(Loss::new(Fate::Lost, "CRS of a geometry", reason)));
    }

    fn move_all(&mut self, ways: &[Option<Way>], purpose: Purpose) -> Result<(), Error> {
        if ways.iter().all(Option::is_none) {
            return Ok(());
        }
        let precision = (purpose == Purpose::Copy).then(|| self.map.precision());
        let mut nowhere = Vec::new();
        for (geometry, index) in self.geometries.iter_mut().zip(0..) {
            if let Some(way) = geometry.system.and_then(|system| ways[system as usize].as_ref())
                && way.apply(&mut geometry.form, precision).is_none()
            {
                nowhere.push(GeometryId(index));
            }
        }
        let is_nowhere = |id: GeometryId| nowhere.binary_search_by_key(&id.0, |other| other.0).is_ok();
        let has_such = |&id: &_| {
            let object: &crate::Object = &self[id];
            object
                .shapes()
                .flat_map(|shape| self.leaves(shape.geometry))
                .any(|leaf| is_nowhere(leaf.geometry))
        };
        let Some(id) = (if nowhere.is_empty() { None } else { self.objects().find(has_such) }) else {
            return Ok(());
        };
        let error = Diagnostic::error(&codes::BAD_GML, "a position lies outside what the CRS can show")
            .with_help(
                "the file may name the wrong system, as for metres in degrees; name the right one with --crs",
            );
        Err(error.in_file(&self.documents[self[id].document].name).at(Place::line(self[id].line)).into())
    }
}

/// Whether a name stands for a system, and not only the user's option does.
fn is_named(name: &str, crs: Option<Crs>) -> bool {
    crs.is_none() || Crs::named(name).or_else(|| Crs::titled(name)) == crs
}

/// Chooses the system of the whole city.
fn target(source: Crs, main: &Oriented, systems: &[Oriented], options: &Options) -> Crs {
    let position = main.sample.unwrap_or_default();
    let position_in =
        |crs| Some(Reprojection::new(source, crs, position).ok()?.apply(position.extend(0.0))?.xy());
    let is_true_to_scale = |crs: Crs| {
        let ground = position_in(crs).and_then(|position| crs.ground_metres(position));
        let is_near =
            ground.is_none_or(|ground| (ground / crs.metres() - 1.0).abs().max_element() < MOST_SCALE_ERROR);
        // Far outside of its area, a position is more likely local than distorted.
        !crs.is_geographic() && (is_near || main.sample.is_none() || source.covers(position) == Some(false))
    };
    let target = match (options.purpose, options.crs) {
        (Purpose::Copy, wanted) => wanted.unwrap_or(source),
        (Purpose::Shapes, Some(wanted)) if is_true_to_scale(wanted) => wanted,
        (Purpose::Shapes, _) if is_true_to_scale(source) => source,
        (Purpose::Shapes, _) if source.is_geographic() => Crs::utm_zone(position),
        (Purpose::Shapes, _) => position_in(Crs::WGS84).map_or(source, Crs::utm_zone),
    };
    // Some documents leave out the heights that others name.
    let others = systems.iter().filter_map(|one| one.stated.crs);
    let with_heights = others.fold(target.with_heights_of(source), |target, other| {
        if other.is_same_map(target) && options.crs.is_none() && target.height_datum().is_none() {
            other
        } else {
            target.with_heights_of(other)
        }
    });
    if with_heights.height_datum().is_some() { with_heights } else { target }
}

/// From one system to that of the city.
struct Way {
    source: Crs,
    target: Crs,
    reprojection: Reprojection,
}

/// Gives the way between two systems, unless they are one. It adds what is doubtful about it.
fn way(
    source: Crs,
    target: Crs,
    sample: Option<DVec2>,
    options: &Options,
    doubts: &mut Vec<Doubt>,
) -> Result<Option<Way>, Error> {
    let reprojection = Reprojection::checked(source, target, sample, doubts).map_err(|error| {
        let is_the_users = options.crs.map(Crs::code) == Some(error.crs().code());
        Diagnostic::error(if is_the_users { &USAGE } else { &codes::GEOREFERENCE }, error.to_string())
    })?;
    Ok(reprojection.map(|reprojection| Way { source, target, reprojection }))
}

impl Way {
    /// Moves a geometry, unless a position of it has no place. An instance turns and stretches with the map.
    fn apply(&self, form: &mut Form, precision: Option<Precision>) -> Option<()> {
        if let Form::Instance(instance) = form {
            instance.matrix = DAffine3::from_mat3(self.derivative(instance.anchor)?) * instance.matrix;
        }
        let mut outcome = Some(());
        form.for_each_position(|point| {
            match self.reprojection.apply(*point).filter(|moved| moved.is_finite()) {
                Some(moved) => *point = precision.map_or(moved, |precision| precision.rounded(moved)),
                None => outcome = None,
            }
        });
        outcome
    }

    /// Tells what becomes of the units of a template at a position.
    fn derivative(&self, position: Point) -> Option<DMat3> {
        // A longer step has less of the error of rounding.
        const STEP: f64 = 10.0;
        let before = steps(Some(self.source), position) * STEP;
        let after = steps(Some(self.target), self.reprojection.apply(position)?) * STEP;
        let [x, y, z] = Point::AXES.map(|axis| {
            let [behind, ahead] =
                [-0.5, 0.5].map(|share| self.reprojection.apply(position + axis * before * share));
            Some((ahead? - behind?) / after)
        });
        // Heights that change with the place, as a geoid's do, tilt no template.
        Some(DMat3::from_cols(x?.with_z(0.0), y?.with_z(0.0), z?))
    }
}
