//! Keeps one of the copies of an object that several tiles share.

use rustc_hash::FxHashMap;
use tenon_geometry::{Point, Polygon, bounds};

use super::{
    city::{City, CityObject},
    omission::Omission,
};

/// In metres. Each tile of CityJSON rounds its points to a grid of its own.
const TOLERANCE: f64 = 0.01;

/// What two copies of an object agree in, whatever the order of their polygons and corners.
struct Measures {
    root: usize,
    polygons: usize,
    corners: [Point; 2],
    mean: Point,
}

impl Measures {
    fn of(city: &City, root: usize) -> Self {
        let family = city.family(root);
        let polygons = || family.iter().flat_map(|&member| &city.objects[member].polygons);
        let points = || polygons().flat_map(Polygon::points);
        let mean = points().sum::<Point>() / points().count().max(1) as f64;
        Self { root, polygons: polygons().count(), corners: bounds(points()).into(), mean }
    }

    fn agree(&self, other: &Self) -> bool {
        self.polygons == other.polygons
            && self.mean.abs_diff_eq(other.mean, TOLERANCE)
            && self.corners.iter().zip(other.corners).all(|(one, other)| one.abs_diff_eq(other, TOLERANCE))
    }

    /// Whether either has its middle within the other's box on the map. Neighbours that only touch have not.
    fn overlap(&self, other: &Self) -> bool {
        let holds = |one: &Self, other: &Self| {
            let [low, high] = one.corners.map(Point::truncate);
            other.mean.truncate().cmpgt(low).all() && other.mean.truncate().cmplt(high).all()
        };
        holds(self, other) || holds(other, self)
    }
}

/// An object is a copy if another has the same class, id and place. The copy with more polygons is kept.
///
/// Some tiles count their ids from 1 again, so the id alone does not make one.
pub(super) fn keep_once(city: &mut City) {
    let mut kept = FxHashMap::<_, Vec<Measures>>::default();
    for root in Vec::from_iter(city.roots()) {
        let mut measures = Measures::of(city, root);
        let CityObject { class, id, file, .. } = &city.objects[root];
        if id.is_none() && (measures.polygons == 0 || city.files.len() == 1) {
            continue;
        }
        // Objects without an id are many, so each is compared only with those in its square metre.
        let square = if id.is_none() { Some(measures.mean.floor().as_i64vec3()) } else { None };
        let alike = kept.entry((class.clone(), id.clone(), square)).or_default();
        let is_elsewhere = |other: &Measures| city.objects[other.root].file != *file;
        let is_id_taken = id.is_some() && alike.iter().any(is_elsewhere);
        let is_same = |other: &&Measures| other.agree(&measures) && (id.is_some() || is_elsewhere(other));
        let is_variant =
            |other: &&mut Measures| is_id_taken && is_elsewhere(other) && other.overlap(&measures);
        if let Some(first) = alike.iter().find(is_same) {
            let omission =
                if adds_nothing(city, first.root, root) { Omission::Copy } else { Omission::DifferingCopy };
            drop_copy(city, root, omission);
        } else if let Some(first) = alike.iter_mut().find(is_variant) {
            if measures.polygons > first.polygons {
                std::mem::swap(first, &mut measures);
            }
            drop_copy(city, measures.root, Omission::DifferingCopy);
        } else {
            if is_id_taken {
                city.omit_of(Omission::RepeatedId, root);
            }
            alike.push(measures);
        }
    }
}

/// Whether the first has each name, description and property that the copy has.
fn adds_nothing(city: &City, first: usize, copy: usize) -> bool {
    let said = |root| {
        let objects = city.family(root).into_iter().map(|member| &city.objects[member]);
        objects.map(|object| (&object.name, &object.description, &object.properties)).collect::<Vec<_>>()
    };
    let of_first = said(first);
    let is_known = |(name, description, properties): &(&Option<String>, &Option<String>, &_)| {
        of_first.iter().any(|known| {
            (name.is_none() || *name == known.0)
                && (description.is_none() || *description == known.1)
                && known.2.includes(properties)
        })
    };
    said(copy).iter().all(is_known)
}

fn drop_copy(city: &mut City, copy: usize, omission: Omission) {
    city.omit_of(omission, copy);
    for member in city.family(copy) {
        city.objects[member].is_dropped = true;
    }
}
