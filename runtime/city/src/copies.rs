//! Keeps one of the copies of an object that several tiles share.

use rustc_hash::{FxHashMap, FxHashSet};
use tenon_geometry::{Point, bounds};

use crate::{Attribute, City, Object, ObjectId, Property, Value, omission::Omission};

/// In metres. Each tile of CityJSON rounds its points to a grid of its own.
const TOLERANCE: f64 = 0.01;

/// What two copies of an object agree in, whatever the order of their polygons and corners.
struct Measures {
    root: ObjectId,
    leaves: usize,
    /// It has a bit for each level of detail.
    levels: u8,
    corners: [Point; 2],
    mean: Point,
}

impl Measures {
    /// `steps` are the units of the map in about a metre.
    fn of(city: &City, root: ObjectId, steps: Point) -> Self {
        let shapes = city.family(root).into_iter().flat_map(|member| city[member].shapes());
        let shapes: Vec<_> = shapes.collect();
        let levels =
            shapes.iter().filter_map(|shape| shape.level()).fold(0, |levels, level| levels | 1 << level);
        let mut leaves: Vec<_> = shapes.iter().flat_map(|shape| city.leaves(shape.geometry)).collect();
        let mut seen = FxHashSet::default();
        leaves.retain(|leaf| seen.insert(leaf.geometry));
        let points = || {
            leaves.iter().flat_map(|leaf| city[leaf.geometry].form.positions()).map(|&point| point / steps)
        };
        let mean = points().sum::<Point>() / points().count().max(1) as f64;
        Self { root, leaves: leaves.len(), levels, corners: bounds(points()).into(), mean }
    }

    fn agree(&self, other: &Self) -> bool {
        (self.leaves, self.levels) == (other.leaves, other.levels)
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

impl City {
    /// An object is a copy if another has the same class, id and place. The copy with more polygons is kept.
    ///
    /// Some tiles count their ids from 1 again, so the id alone does not make one.
    pub(crate) fn keep_each_once(&mut self) {
        let sample = self
            .geometries
            .iter()
            .filter(|one| one.system.is_some())
            .find_map(|one| one.form.positions().first());
        let steps = self.map.steps(sample.copied().unwrap_or_default());
        let mut kept = FxHashMap::<_, Vec<Measures>>::default();
        let mut originals = FxHashMap::default();
        for root in self.roots.clone() {
            let mut measures = Measures::of(self, root, steps);
            let Object { class, id, document, .. } = &self[root];
            if id.is_none() && (measures.leaves == 0 || self.documents.len() == 1) {
                continue;
            }
            // Objects without an id are many, so each is compared only with those in its square metre.
            let square = if id.is_none() { Some(measures.mean.floor().as_i64vec3()) } else { None };
            let alike = kept.entry((class.clone(), id.clone(), square)).or_default();
            let is_elsewhere = |other: &Measures| self[other.root].document != *document;
            let is_id_taken = id.is_some() && alike.iter().any(is_elsewhere);
            let is_same = |other: &&Measures| other.agree(&measures) && (id.is_some() || is_elsewhere(other));
            let is_variant =
                |other: &&mut Measures| is_id_taken && is_elsewhere(other) && other.overlap(&measures);
            let is_other_level = |other: &&mut Measures| {
                is_id_taken
                    && other.levels & measures.levels == 0
                    && other.overlap(&measures)
                    && self.says_all(other.root, root)
            };
            if let Some(first) = alike.iter_mut().find(is_other_level) {
                first.levels |= measures.levels;
                originals.insert(root, first.root);
                self.join(first.root, root);
            } else if let Some(first) = alike.iter().find(is_same) {
                let omission = if self.adds_nothing(first.root, root) {
                    Omission::Copy
                } else {
                    Omission::DifferingCopy
                };
                originals.insert(root, first.root);
                self.remove_copy(root, omission);
            } else if let Some(first) = alike.iter_mut().find(is_variant) {
                if measures.leaves > first.leaves {
                    std::mem::swap(first, &mut measures);
                }
                originals.insert(measures.root, first.root);
                self.remove_copy(measures.root, Omission::DifferingCopy);
            } else {
                if is_id_taken {
                    self.count(Omission::RepeatedId.loss(), root);
                }
                alike.push(measures);
            }
        }
        for property in self.objects.iter_mut().flat_map(|object| &mut object.properties) {
            while let Property::Link(link) = property
                && let Some(&original) = originals.get(&link.target)
            {
                link.target = original;
            }
        }
        self.sweep();
    }

    /// Whether an object has each attribute that another has itself.
    fn says_all(&self, first: ObjectId, other: ObjectId) -> bool {
        let known: Vec<_> = self[first].attributes().map(Attribute::plain).collect();
        self[other].attributes().all(|attribute| known.contains(&attribute.plain()))
    }

    /// Gives an object the shapes and the parts of the same object at other levels of detail.
    fn join(&mut self, first: ObjectId, other: ObjectId) {
        let mut properties = std::mem::take(&mut self[other].properties);
        let has_address = self[first].addresses().next().is_some();
        properties.retain(|property| match property {
            Property::Attribute(_) => false,
            Property::Address(_) => !has_address,
            Property::Shape(_) | Property::Part(_) | Property::Link(_) => true,
        });
        self[first].properties.extend(properties);
        for part in Vec::from_iter(self[first].parts()) {
            self[part].parent = Some(first);
        }
        self[other].is_removed = true;
    }

    /// Whether the first has each attribute that the copy has, in itself or in a part.
    fn adds_nothing(&self, first: ObjectId, copy: ObjectId) -> bool {
        let said = |root| -> Vec<Vec<Attribute>> {
            let of = |member: ObjectId| self[member].attributes().filter(|one| one.value != Value::Null);
            self.family(root).into_iter().map(|member| of(member).map(Attribute::plain).collect()).collect()
        };
        let of_first = said(first);
        let is_known = |stated: &Vec<Attribute>| {
            of_first.iter().any(|known| stated.iter().all(|attribute| known.contains(attribute)))
        };
        said(copy).iter().all(is_known)
    }

    fn remove_copy(&mut self, copy: ObjectId, omission: Omission) {
        self.count(omission.loss(), copy);
        for member in self.family(copy) {
            self[member].is_removed = true;
        }
    }
}
