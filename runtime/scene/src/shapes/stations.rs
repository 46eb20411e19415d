//! The stations of alignments, of their referents, and of all that is placed along them.

use rustc_hash::FxHashMap;
use tenon_ifc::common::{IfcAlignment, IfcReferent};
use tenon_step::Id;

use super::{alignments, builder::placements};
use crate::{Property, PropertyName, PropertyValue, Scene};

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

/// The marks of each alignment, and of each curve that belongs to none, in the order of their distances.
#[derive(Default)]
pub(super) struct Marks(FxHashMap<Id, Vec<Mark>>);

impl Marks {
    fn of(scene: &Scene) -> Self {
        let mut marks = Self::default();
        for referent in scene.all::<IfcReferent>() {
            let Some(station) = stated_station(scene, referent) else { continue };
            let is_falling = property(scene, referent, "HasIncreasingStation")
                == Some(PropertyValue::Boolean(false).into());
            let sense = if is_falling { -1.0 } else { 1.0 };
            let (key, distance) =
                match (distance_along(scene, referent), scene.within::<IfcAlignment>(referent)) {
                    (Some((_, distance)), Some(owner)) => (owner, distance),
                    (Some((curve, distance)), None) => {
                        (keys_of(scene, curve).next().unwrap_or(curve), distance)
                    }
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
    ///
    /// The marks are those of the first of `keys` that has any.
    fn station(&self, mut keys: impl Iterator<Item = Id>, distance: f64) -> f64 {
        let Some(marks) = keys.find_map(|key| self.0.get(&key)) else { return distance };
        let mark = marks[marks.partition_point(|mark| mark.distance <= distance).max(1) - 1];
        mark.station + mark.sense * (distance - mark.distance)
    }
}

fn property(scene: &Scene, referent: Id, name: &str) -> Option<Property> {
    scene.properties(referent).swap_remove(&PropertyName { set: "Pset_Stationing".into(), name: name.into() })
}

/// Gives the station that a referent states, in the file's unit.
fn stated_station(scene: &Scene, referent: Id) -> Option<f64> {
    let station = property(scene, referent, "Station")?;
    station.number_in(scene.units().of_measure("IfcLengthMeasure").unwrap_or("m"))
}

/// Gives what may have the marks for a curve: the alignments that it belongs to, and then the curve in plan.
fn keys_of(scene: &Scene, curve: Id) -> impl Iterator<Item = Id> {
    let owners = alignments::owners_of(scene, curve).flat_map(|alignment| with_whole(scene, alignment));
    owners.chain(alignments::foundations(scene, curve).last())
}

/// An alignment that is a part of another shares its stations.
fn with_whole(scene: &Scene, alignment: Id) -> impl Iterator<Item = Id> {
    [alignment].into_iter().chain(scene.parent(alignment).filter(|&whole| scene.is::<IfcAlignment>(whole)))
}

/// Gives the curve that a product is placed along, or what it stands on is, and how far along that.
fn distance_along(scene: &Scene, product: Id) -> Option<(Id, f64)> {
    if !placements::is_placed_linearly(scene, product) {
        return None;
    }
    placements::chain(scene, product).find_map(|placement| placements::position_along(scene, placement))
}

impl Scene {
    /// Says where a product is along its axis. An alignment has its length only once shapes have been asked for.
    pub fn stationing(&self, product: Id) -> Stationing {
        let marks = || self.meshing.marks.get_or_init(|| Marks::of(self));
        // A length is exact to less than this rounding, which hides the last bits of a conversion.
        let in_metres = |length: f64| (length * self.length_unit().unwrap_or(1.0) * 1e5).round() / 1e5 + 0.0;
        if let Some(&length) = self.meshing.lengths.get().and_then(|lengths| lengths.get(&product)) {
            let of_curve =
                alignments::curve_of(self, product).into_iter().flat_map(|curve| keys_of(self, curve));
            let start = marks().station(with_whole(self, product).chain(of_curve), 0.0);
            return Stationing {
                length: Some(in_metres(length)),
                start: Some(in_metres(start)),
                station: None,
            };
        }
        let stated = if self.is::<IfcReferent>(product) { stated_station(self, product) } else { None };
        let by_placement = || {
            distance_along(self, product)
                .map(|(curve, distance)| marks().station(keys_of(self, curve), distance))
        };
        Stationing { station: stated.or_else(by_placement).map(in_metres), ..Stationing::default() }
    }
}
