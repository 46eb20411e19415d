//! Makes the geometries of an object from its shapes and those of its boundaries.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxHashMap, FxHashSet};
use serde_json::{Value as Json, json};

use super::{Writing, geometry::legal_lod};
use crate::{
    Form, GeometryId, Group, Instance, ObjectId, Shape, classes,
    geometry::Dimension,
    hints::{self, Hints},
    json::{
        types::{GENERIC, OF_SURFACES, ObjectType},
        values,
    },
    omission::Omission,
};

/// A shape as one geometry of CityJSON.
struct Piece {
    shape: Shape,
    dimension: Dimension,
    /// Whether it is made of what only the boundaries have.
    is_of_boundaries: bool,
}

/// The semantic surface of each point, line and face.
pub(super) type Owners = FxHashMap<GeometryId, ObjectId>;

impl Writing {
    /// Whether an instance of an object stays one. Otherwise the object gets a copy of the template.
    pub(super) fn keeps_instance(&self, id: ObjectId, instance: &Instance) -> bool {
        let takes_instances = self.type_of(id).unwrap_or(GENERIC).dimensions.contains(&Dimension::Instance);
        takes_instances && !self.is_surface(id) && self.city.dimension(instance.template).is_some()
    }

    /// Gives the boundaries of an object, with theirs and with those that it links to.
    fn surfaces_of(&self, id: ObjectId) -> IndexSet<ObjectId> {
        let mut surfaces = IndexSet::new();
        let mut pending = vec![id];
        while let Some(holder) = pending.pop() {
            if holder == id || surfaces.insert(holder) {
                let linked =
                    self.city[holder].links().filter(|link| link.is_to_part()).map(|link| link.target);
                let all: Vec<_> =
                    self.city[holder].parts().chain(linked).filter(|&other| self.is_surface(other)).collect();
                pending.extend(all.into_iter().rev());
            }
        }
        surfaces
    }

    /// Splits the shapes of an object into pieces of one dimension each.
    fn pieces(&mut self, id: ObjectId) -> Vec<Piece> {
        let mut pieces = Vec::new();
        for shape in Vec::from_iter(self.city[id].shapes().cloned()) {
            let geometry = match &self.city[shape.geometry].form {
                Form::Instance(instance) if !self.keeps_instance(id, instance) => {
                    self.city.explicit(shape.geometry)
                }
                _ => shape.geometry,
            };
            for (dimension, geometry) in self.city.unmixed(geometry) {
                pieces.push(Piece {
                    shape: Shape { geometry, ..shape.clone() },
                    dimension,
                    is_of_boundaries: false,
                });
            }
        }
        pieces
    }

    pub(super) fn geometries(&mut self, id: ObjectId, of_type: ObjectType, hints: &mut Hints) -> Vec<Json> {
        let mut pieces = self.pieces(id);
        let surfaces = self.surfaces_of(id);
        let owners = self.add_boundaries(&surfaces, &mut pieces);
        let mut geometries = Vec::new();
        let mut unwritten = surfaces.clone();
        for Piece { shape, dimension, is_of_boundaries } in pieces {
            let is_flattened = dimension == Dimension::Solids && !of_type.dimensions.contains(&dimension);
            let dimension = if is_flattened { Dimension::Surfaces } else { dimension };
            // The outline of a relief would pass for a second terrain.
            if !of_type.dimensions.contains(&dimension) || shape.purpose.as_deref() == Some("extent") {
                self.city.count(Omission::ShapeWithoutPlace.loss(), id);
                continue;
            }
            if shape.lod != Some(legal_lod(&shape)) || shape.purpose.is_some() {
                hints.add_shape(&geometries.len().to_string(), &shape);
            }
            if shape.level() == Some(4) {
                self.city.count(Omission::ShiftedLevel.loss(), id);
            }
            if is_of_boundaries && shape.level().is_none_or(|level| level < 2) {
                hints.add_only_boundaries(geometries.len());
            }
            let (geometry, used) = self.geometry(id, &shape, dimension, of_type, &owners);
            unwritten.retain(|surface| !used.contains(surface));
            geometries.push((geometry, used));
        }
        // A surface that has no geometry is listed with the last that the object has.
        match geometries.iter_mut().rfind(|(geometry, _)| geometry["type"] != "GeometryInstance") {
            Some((_, used)) => used.extend(unwritten),
            None => unwritten
                .into_iter()
                .for_each(|surface| self.city.count(Omission::SurfaceWithoutShape.loss(), surface)),
        }
        geometries.into_iter().map(|(geometry, used)| self.with_surfaces(geometry, used, &surfaces)).collect()
    }

    /// Adds a piece for each level at which the boundaries have what the object itself has not.
    fn add_boundaries(&mut self, surfaces: &IndexSet<ObjectId>, pieces: &mut Vec<Piece>) -> Owners {
        let leaves_of = |piece: &Piece| {
            self.city
                .leaves(piece.shape.geometry)
                .into_iter()
                .map(|leaf| (piece.shape.level(), leaf.geometry))
                .collect::<Vec<_>>()
        };
        let mut covered: FxHashSet<_> = if surfaces.is_empty() {
            FxHashSet::default()
        } else {
            pieces.iter().flat_map(leaves_of).collect()
        };
        let (mut owners, mut rest) = (Owners::default(), IndexMap::<_, Vec<_>>::new());
        for &surface in surfaces {
            for Piece { shape, dimension, .. } in self.pieces(surface) {
                let dimension = if dimension == Dimension::Solids { Dimension::Surfaces } else { dimension };
                for leaf in self.city.leaves(shape.geometry) {
                    // A door may repeat a face of its wall, and is then what the face is.
                    owners.insert(leaf.geometry, surface);
                    if covered.insert((shape.level(), leaf.geometry)) {
                        rest.entry((shape.lod, dimension)).or_default().push(self.city.of_leaf(leaf));
                    }
                }
            }
        }
        for ((lod, dimension), members) in rest {
            let shape = Shape::new(lod, self.city.add_group(Group::MultiGeometry, members));
            pieces.push(Piece { shape, dimension, is_of_boundaries: true });
        }
        owners
    }

    /// Adds the semantic surfaces that a geometry refers to, and the walls of its doors and windows.
    fn with_surfaces(
        &mut self,
        mut geometry: Json,
        mut used: IndexSet<ObjectId>,
        all: &IndexSet<ObjectId>,
    ) -> Json {
        if used.is_empty() {
            return geometry;
        }
        let mut index = 0;
        while let Some(&surface) = used.get_index(index) {
            used.extend(self.city[surface].parent.filter(|parent| all.contains(parent)));
            index += 1;
        }
        let surfaces: Json = used.iter().map(|&surface| self.surface(surface, &used)).collect();
        let values = geometry.get_mut("semantics").map_or(Json::Null, Json::take);
        geometry["semantics"] = json!({ "surfaces": surfaces, "values": values });
        geometry
    }

    fn surface(&mut self, id: ObjectId, listed: &IndexSet<ObjectId>) -> Json {
        let object = &self.city[id];
        let standard = classes::names(&object.class)
            .find(|name| object.extension.is_none() && OF_SURFACES.contains(name));
        let word: String = object
            .class
            .chars()
            .map(|letter| if letter.is_ascii_alphanumeric() { letter } else { '_' })
            .collect();
        let name = standard.map_or_else(|| format!("+{word}"), String::from);
        let mut hints = self.hints_of(id, &name);
        let mut surface = json!({ "type": name });
        // Its id is what tells a reader that a surface of several geometries is one.
        if object.id.is_some()
            || object.shapes().any(|shape| Some(shape.lod) != object.shapes().next().map(|first| first.lod))
        {
            surface["id"] = self.ids.needed(&self.city, id).into();
        }
        if let Some(parent) = self.city[id].parent.and_then(|parent| listed.get_index_of(&parent)) {
            surface["parent"] = parent.into();
        }
        let children: Vec<_> = self.city[id].parts().filter_map(|part| listed.get_index_of(&part)).collect();
        if !children.is_empty() {
            surface["children"] = children.into();
        }
        let attributes = self.attributes(id);
        hints.add_for_json(attributes.iter());
        for (name, value) in values::to_map(&attributes) {
            let is_reserved =
                ["type", "parent", "children"].contains(&name.as_str()) || surface.get(&name).is_some();
            surface[if is_reserved { format!("{name} attribute") } else { name }] = value;
        }
        let addresses = self.addresses(id);
        if !addresses.is_empty() {
            surface["address"] = addresses.into();
        }
        if !hints.0.is_empty() {
            surface[hints::JSON_MEMBER] = json!(hints.0);
        }
        surface
    }
}
