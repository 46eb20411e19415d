//! Takes only the objects and the levels that the user asks for.

use rustc_hash::FxHashSet;
use tenon_base::{Diagnostic, diagnostic::codes::USAGE};
use tenon_geometry::bounds;

use crate::{City, Object, ObjectId, Property, classes, omission::Omission};

/// Which objects and levels to take. The default takes all.
#[derive(Clone, Default)]
pub struct Filter {
    /// West, south, east and north, in the coordinates of the documents.
    pub bbox: Option<[f64; 4]>,
    /// The classes, in any letter case, unless it is empty.
    pub types: Vec<String>,
    /// The ids, unless it is empty.
    pub ids: Vec<String>,
    /// The levels of detail, unless it is empty.
    pub levels: Vec<u8>,
}

impl Filter {
    pub(crate) fn takes_all_objects(&self) -> bool {
        self.bbox.is_none() && self.types.is_empty() && self.ids.is_empty()
    }

    pub(crate) fn apply(&self, city: &mut City) {
        if !self.takes_all_objects() {
            self.warn_of_idle_names(city);
            self.keep_objects(city);
        }
        if !self.levels.is_empty() {
            self.keep_levels(city);
        }
    }

    /// What holds a wanted object stays, without geometry of its own.
    fn keep_objects(&self, city: &mut City) {
        let is_named = |&id: &ObjectId| {
            let lineage = || std::iter::once(id).chain(city.ancestors(id)).map(|member| &city[member]);
            lineage().any(|object| self.has_type(object)) && lineage().any(|object| self.has_id(object))
        };
        let families = city.roots.iter().map(|&root| city.family(root));
        let mut pending: Vec<_> =
            families.filter(|family| self.reaches_box(city, family)).flatten().filter(is_named).collect();
        let mut wanted = FxHashSet::default();
        while let Some(id) = pending.pop() {
            if wanted.insert(id) {
                pending.extend(city[id].parts());
                pending.extend(city[id].links().filter(|link| link.is_to_part()).map(|link| link.target));
            }
        }
        let ancestors: FxHashSet<_> = wanted.iter().flat_map(|&id| city.ancestors(id)).collect();
        for id in Vec::from_iter(city.objects().filter(|id| !wanted.contains(id))) {
            city[id].properties.retain(|property| !matches!(property, Property::Shape(_)));
            if !ancestors.contains(&id) {
                city[id].is_removed = true;
                city.count(Omission::FilteredObject.loss(), id);
            }
        }
        city.sweep();
    }

    /// A surface goes with its last shape. Any other object stays.
    fn keep_levels(&self, city: &mut City) {
        let is_other = |property: &mut Property| matches!(property, Property::Shape(shape) if shape.level().is_some_and(|level| !self.levels.contains(&level)));
        for id in Vec::from_iter(city.objects()).into_iter().rev() {
            let others = city[id].properties.extract_if(.., is_other).count();
            city.count(Omission::OtherLevel.loss().times(others), id);
            let object = &city[id];
            let is_bare =
                object.shapes().next().is_none() && object.parts().all(|part| city[part].is_removed);
            city[id].is_removed = object.is_boundary && others > 0 && is_bare;
        }
        city.sweep();
    }

    fn reaches_box(&self, city: &City, family: &[ObjectId]) -> bool {
        let Some([west, south, east, north]) = self.bbox else { return true };
        let leaves =
            family.iter().flat_map(|&id| city[id].shapes()).flat_map(|shape| city.leaves(shape.geometry));
        let (low, high) = bounds(leaves.flat_map(|leaf| city[leaf.geometry].form.positions()).copied());
        low.x <= east && high.x >= west && low.y <= north && high.y >= south
    }

    fn warn_of_idle_names(&self, city: &mut City) {
        let objects = &city.objects;
        let ids: FxHashSet<_> = objects.iter().filter_map(|object| object.id.as_ref()).collect();
        let types = self.types.iter().filter(|name| !objects.iter().any(|object| is_of_type(object, name)));
        let idle_ids = self.ids.iter().filter(|id| !ids.contains(id));
        for (what, name) in types.map(|name| ("type", name)).chain(idle_ids.map(|id| ("id", id))) {
            city.losses.warn(Diagnostic::warning(&USAGE, format!("no city object has the {what} `{name}`")));
        }
    }

    fn has_type(&self, object: &Object) -> bool {
        self.types.is_empty() || self.types.iter().any(|name| is_of_type(object, name))
    }

    fn has_id(&self, object: &Object) -> bool {
        self.ids.is_empty() || object.id.as_ref().is_some_and(|id| self.ids.contains(id))
    }
}

/// The user may write a prefix, any case, and the name of any encoding.
fn is_of_type(object: &Object, name: &str) -> bool {
    let name = name.rsplit(':').next().unwrap_or(name);
    classes::names(&object.class)
        .any(|own| own.eq_ignore_ascii_case(name) && classes::is_told_by(&object.class, own))
}
