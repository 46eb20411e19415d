//! Takes only the objects that the user asks for.

use rustc_hash::FxHashSet;
use tenon_base::{Diagnostic, diagnostic::codes::USAGE};
use tenon_geometry::{Grid, bounds};

use super::{
    city::{City, CityObject},
    geometry::Leaf,
    omission::Omission,
};

/// The default takes all.
#[derive(Default, PartialEq)]
pub(super) struct Filter {
    /// West, south, east and north, in the file's coordinates.
    pub bbox: Option<[f64; 4]>,
    pub types: Vec<String>,
    pub ids: Vec<String>,
}

impl Filter {
    /// What holds a wanted object stays, without geometry of its own.
    pub fn apply(&self, city: &mut City, root: usize, grid: &Grid, chosen: &mut [Vec<Leaf>]) {
        let family = city.family(root);
        let is_in_box = self.bbox.is_none_or(|[west, south, east, north]| {
            let points =
                family.iter().flat_map(|&member| &chosen[member]).flat_map(|&leaf| city.points_of(leaf));
            let (low, high) = bounds(points.map(|&point| grid.east_first(point)));
            low.x <= east && high.x >= west && low.y <= north && high.y >= south
        });
        let is_wanted = |place: usize| {
            let lineage =
                || std::iter::once(place).chain(city.ancestors(place)).map(|member| &city.objects[member]);
            is_in_box
                && lineage().any(|object| self.has_type(object))
                && lineage().any(|object| self.has_id(object))
        };
        let (wanted, others): (Vec<_>, Vec<_>) = family.iter().partition(|&&place| is_wanted(place));
        if others.is_empty() {
            return;
        }
        let ancestors: FxHashSet<_> = wanted.iter().flat_map(|&place| city.ancestors(place)).collect();
        for place in others {
            chosen[place].clear();
            if !ancestors.contains(&place) {
                city.objects[place].is_dropped = true;
                city.omit_of(Omission::FilteredObject, place);
            }
        }
    }

    /// Warns of each type and id that no object has.
    pub fn check(&self, city: &mut City) {
        if self.types.is_empty() && self.ids.is_empty() {
            return;
        }
        let objects = &city.objects;
        let ids: FxHashSet<_> = objects.iter().filter_map(|object| object.id.as_ref()).collect();
        let types = self.types.iter().filter(|name| !objects.iter().any(|object| is_of_type(object, name)));
        let idle = types
            .map(|name| ("type", name))
            .chain(self.ids.iter().filter(|id| !ids.contains(id)).map(|id| ("id", id)));
        for (what, name) in idle {
            city.losses.warn(Diagnostic::warning(&USAGE, format!("no city object has the {what} `{name}`")));
        }
    }

    fn has_type(&self, object: &CityObject) -> bool {
        self.types.is_empty() || self.types.iter().any(|name| is_of_type(object, name))
    }

    fn has_id(&self, object: &CityObject) -> bool {
        self.ids.is_empty() || object.id.as_ref().is_some_and(|id| self.ids.contains(id))
    }
}

/// The user may write a prefix, and any case.
fn is_of_type(object: &CityObject, name: &str) -> bool {
    name.rsplit(':').next().is_some_and(|name| name.eq_ignore_ascii_case(&object.class))
}
