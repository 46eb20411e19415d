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
}

/// An object is a copy if another document has one of the same class, id and shape.
///
/// Some tiles count their ids from 1 again, so the id alone does not make one.
pub(super) fn keep_once(city: &mut City) {
    if city.files.len() < 2 {
        return;
    }
    let mut kept = FxHashMap::<_, Vec<Measures>>::default();
    for root in Vec::from_iter(city.roots()) {
        let measures = Measures::of(city, root);
        let CityObject { class, id, file, .. } = &city.objects[root];
        if id.is_none() && measures.polygons == 0 {
            continue;
        }
        // Objects without an id are many, so each is compared only with those in its square metre.
        let square = if id.is_none() { Some(measures.mean.floor().as_i64vec3()) } else { None };
        let alike = kept.entry((class.clone(), id.clone(), square)).or_default();
        let mut elsewhere = alike.iter().filter(|other| city.objects[other.root].file != *file).peekable();
        let is_id_taken = id.is_some() && elsewhere.peek().is_some();
        match elsewhere.find(|other| other.agree(&measures)) {
            Some(first) => drop_copy(city, first.root, root),
            None => {
                if is_id_taken {
                    city.omit_of(Omission::RepeatedId, root);
                }
                alike.push(measures);
            }
        }
    }
}

fn drop_copy(city: &mut City, first: usize, copy: usize) {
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
    let omission = if said(copy).iter().all(is_known) { Omission::Copy } else { Omission::AttributesOfCopy };
    city.omit_of(omission, copy);
    for member in city.family(copy) {
        city.objects[member].is_dropped = true;
    }
}
