//! The stations of alignments, of their referents, and of all that is placed along them.

use rustc_hash::FxHashMap;
use tenon_formats::Unit;
use tenon_ifc::common::{
    IfcAlignment, IfcAxis2PlacementLinear, IfcLinearPlacement, IfcPointByDistanceExpression, IfcProduct,
    IfcReferent, number, reference,
};
use tenon_step::Id;

use super::{alignments, builder::axes};
use crate::{PropertyName, PropertyValue, Scene};

/// Where a product is along a road or a railway, in metres.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Stationing {
    /// The length of an alignment in plan.
    pub length: Option<f64>,
    /// The station at which an alignment starts.
    pub start: Option<f64>,
    /// The station of a referent, or of another product that is placed along a curve.
    pub station: Option<f64>,
}

/// A referent that states its station.
#[derive(Clone, Copy)]
struct Mark {
    distance: f64,
    station: f64,
    /// It is -1 if the stations fall from here on.
    sense: f64,
}

/// The marks of each curve in plan, and of each alignment without one, in the order of their distances.
#[derive(Default)]
pub(super) struct Marks(FxHashMap<Id, Vec<Mark>>);

impl Marks {
    fn of(scene: &Scene) -> Self {
        let mut marks = Self::default();
        for referent in scene.all::<IfcReferent>() {
            let Some(station) = stated_station(scene, referent) else { continue };
            let is_falling =
                property(scene, referent, "HasIncreasingStation") == Some(PropertyValue::Boolean(false));
            let sense = if is_falling { -1.0 } else { 1.0 };
            let owner = scene.within::<IfcAlignment>(referent).map(|alignment| key_of(scene, alignment));
            let (key, distance) = match (distance_along(scene, referent), owner) {
                (Some(place), _) => place,
                // The first referent of an alignment marks its start, however it is placed.
                (None, Some(owner)) if !marks.0.contains_key(&owner) => (owner, 0.0),
                _ => continue,
            };
            marks.0.entry(key).or_default().push(Mark { distance, station, sense });
        }
        marks
            .0
            .values_mut()
            .for_each(|marks| marks.sort_by(|one, other| one.distance.total_cmp(&other.distance)));
        marks
    }

    /// The last mark before a distance counts, as the stations may jump at each.
    fn station(&self, key: Id, distance: f64) -> f64 {
        let Some(marks) = self.0.get(&key) else { return distance };
        let mark = marks[marks.partition_point(|mark| mark.distance <= distance).max(1) - 1];
        mark.station + mark.sense * (distance - mark.distance)
    }
}

fn property(scene: &Scene, referent: Id, name: &str) -> Option<PropertyValue> {
    scene.properties(referent).swap_remove(&PropertyName { set: "Pset_Stationing".into(), name: name.into() })
}

/// Gives the station that a referent states, in the file's unit.
fn stated_station(scene: &Scene, referent: Id) -> Option<f64> {
    let station = match property(scene, referent, "Station")? {
        PropertyValue::Real(station) => station,
        PropertyValue::Integer(station) => station as f64,
        PropertyValue::Boolean(_) | PropertyValue::Text(_) => return None,
    };
    let Some(PropertyValue::Text(own_unit)) = property(scene, referent, "Station.unit") else {
        return Some(station);
    };
    let metres = Unit::named(&own_unit)?.convert(station, Unit::named("m")?)?;
    Some(metres / scene.length_unit().unwrap_or(1.0))
}

fn in_plan(scene: &Scene, curve: Id) -> Id {
    axes::layers(scene, curve).last().unwrap_or(curve)
}

fn key_of(scene: &Scene, alignment: Id) -> Id {
    alignments::curve_of(scene, alignment).map_or(alignment, |curve| in_plan(scene, curve))
}

/// Gives the curve in plan that a product is placed along, and how far along that.
fn distance_along(scene: &Scene, product: Id) -> Option<(Id, f64)> {
    let placement: IfcLinearPlacement =
        scene.peek(reference(&scene.peek::<IfcProduct>(product)?.object_placement)?)?;
    let position: IfcAxis2PlacementLinear = scene.get(reference(&placement.relative_placement)?)?;
    let point: IfcPointByDistanceExpression = scene.get(reference(&position.location)?)?;
    Some((in_plan(scene, reference(&point.basis_curve)?), number(&point.distance_along)?))
}

impl Scene {
    /// Says where a product is along its axis. An alignment has its length only once shapes have been asked for.
    pub fn stationing(&self, product: Id) -> Stationing {
        let marks = || self.meshing.marks.get_or_init(|| Marks::of(self));
        // A length is exact to less than this rounding, which hides the last bits of a conversion.
        let in_metres = |length: f64| (length * self.length_unit().unwrap_or(1.0) * 1e5).round() / 1e5 + 0.0;
        if let Some(&length) = self.meshing.lengths.get().and_then(|lengths| lengths.get(&product)) {
            let start = marks().station(key_of(self, product), 0.0);
            return Stationing {
                length: Some(in_metres(length)),
                start: Some(in_metres(start)),
                station: None,
            };
        }
        let stated = if self.is::<IfcReferent>(product) { stated_station(self, product) } else { None };
        let by_placement =
            || distance_along(self, product).map(|(curve, distance)| marks().station(curve, distance));
        Stationing { station: stated.or_else(by_placement).map(in_metres), ..Stationing::default() }
    }
}
