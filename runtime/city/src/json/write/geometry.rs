//! Writes one geometry as nested arrays of indexes.

use glam::DMat4;
use indexmap::{IndexMap, IndexSet};
use serde_json::{Value as Json, json};
use tenon_geometry::Point;

use super::{Writing, pools::Pools, semantics::Owners};
use crate::{
    Face, Form, GeometryId, Group, Leaf, Lod, Look, ObjectId, Shape, Side,
    geometry::Dimension,
    json::types::{GENERIC, ObjectType},
    omission::Omission,
};

/// The leaves of a geometry, nested as its boundaries are.
enum Nested {
    Leaves(Vec<Leaf>),
    Arrays(Vec<Nested>),
}

impl Nested {
    fn map(&self, value_of: &mut dyn FnMut(Leaf) -> Json) -> Json {
        match self {
            Self::Leaves(leaves) => leaves.iter().map(|&leaf| value_of(leaf)).collect(),
            Self::Arrays(arrays) => arrays.iter().map(|array| array.map(value_of)).collect(),
        }
    }
}

/// Gives the nearest level that CityJSON has. It has no LoD4.
pub(super) fn legal_lod(shape: &Shape) -> Lod {
    match shape.lod {
        Some(Lod { level: level @ ..=3, refinement }) => {
            Lod { level, refinement: refinement.filter(|&one| one <= 3) }
        }
        Some(_) => Lod::of(3),
        None => Lod::of(0),
    }
}

impl Writing {
    /// Gives a geometry, and the semantic surfaces that the values of its `semantics` refer to.
    pub(super) fn geometry(
        &mut self,
        id: ObjectId,
        shape: &Shape,
        dimension: Dimension,
        of_type: ObjectType,
        owners: &Owners,
    ) -> (Json, IndexSet<ObjectId>) {
        let mut used = IndexSet::new();
        if let Form::Instance(instance) = &self.city[shape.geometry].form {
            let geometry = json!({
                "type": "GeometryInstance",
                "template": self.templates.get_index_of(&(instance.template, legal_lod(shape))),
                "boundaries": [self.pools.vertex(instance.anchor)],
                "transformationMatrix": DMat4::from(instance.matrix).transpose().to_cols_array(),
            });
            return (geometry, used);
        }
        let (kind, nested) = self.nested(shape.geometry, dimension, of_type);
        let mut geometry = self.encode(kind, &nested, legal_lod(shape), Pools::vertex);
        let values =
            nested.map(&mut |leaf| json!(owners.get(&leaf.geometry).map(|&owner| used.insert_full(owner).0)));
        if !used.is_empty() {
            geometry["semantics"] = values;
        }
        let faces = self.city.leaves(shape.geometry).into_iter().filter_map(|leaf| self.face(leaf));
        let backs = faces
            .flat_map(|face| &face.looks)
            .filter(|look| self.city.theme_of(look).1 == Side::Back)
            .count();
        self.city.count(Omission::BackSide.loss().times(backs), id);
        (geometry, used)
    }

    pub(super) fn template(&mut self, template: GeometryId, lod: Lod) -> Json {
        let dimension = self.city.dimension(template).expect("a template that is kept has one dimension");
        let (kind, nested) = self.nested(template, dimension, GENERIC);
        self.encode(kind, &nested, lod, Pools::template_vertex)
    }

    /// Gives the points of an address.
    pub(super) fn location(&mut self, points: GeometryId) -> Json {
        let leaves = self.city.leaves(points);
        let positions = leaves.iter().flat_map(|leaf| self.city[leaf.geometry].form.positions());
        let boundaries: Vec<_> = positions.map(|&point| self.pools.vertex(point)).collect();
        json!({ "type": "MultiPoint", "lod": "1", "boundaries": boundaries })
    }

    fn face(&self, leaf: Leaf) -> Option<&Face> {
        match &self.city[leaf.geometry].form {
            Form::Face(face) => Some(face),
            _ => None,
        }
    }

    /// Gives the type that a geometry has in an object, and its leaves.
    fn nested(&self, id: GeometryId, dimension: Dimension, of_type: ObjectType) -> (&'static str, Nested) {
        let flat = |geometry| Nested::Leaves(self.city.leaves(geometry));
        let solid = |solid: GeometryId| {
            Nested::Arrays(self.city[solid].form.members().iter().copied().map(flat).collect())
        };
        let is_composite = |id: GeometryId| {
            matches!(self.city[id].form, Form::Group(Group::CompositeSurface | Group::TriangulatedSurface, _))
        };
        match (dimension, &self.city[id].form) {
            (Dimension::Points, _) => ("MultiPoint", flat(id)),
            (Dimension::Lines, _) => ("MultiLineString", flat(id)),
            (Dimension::Solids, form) => match (form, &self.city.solids(id)[..]) {
                (Form::Group(Group::Solid | Group::MultiGeometry, _), &[only]) => ("Solid", solid(only)),
                (form, solids) => {
                    let is_composite = matches!(form, Form::Group(Group::CompositeSolid, _))
                        || !of_type.takes_multi_solids();
                    (
                        if is_composite { "CompositeSolid" } else { "MultiSolid" },
                        Nested::Arrays(solids.iter().copied().map(solid).collect()),
                    )
                }
            },
            _ if of_type.name == "TINRelief" || is_composite(id) => ("CompositeSurface", flat(id)),
            (_, Form::Group(_, members)) if matches!(members[..], [only] if is_composite(only)) => {
                ("CompositeSurface", flat(id))
            }
            _ => ("MultiSurface", flat(id)),
        }
    }

    fn encode(
        &mut self,
        kind: &str,
        nested: &Nested,
        lod: Lod,
        vertex: fn(&mut Pools, Point) -> usize,
    ) -> Json {
        let (city, pools) = (&self.city, &mut self.pools);
        let (mut material_themes, mut texture_themes) = (IndexSet::new(), IndexSet::new());
        let boundaries = nested.map(&mut |leaf| {
            let mut line =
                |points: &[Point]| in_order(points.iter().map(|&point| vertex(pools, point)).collect(), leaf);
            match &city[leaf.geometry].form {
                Form::Face(face) => {
                    for look in face.looks.iter().filter(|look| city.theme_of(look).1 == Side::Front) {
                        let themes = if matches!(look, Look::Material(_)) {
                            &mut material_themes
                        } else {
                            &mut texture_themes
                        };
                        themes.insert(city.theme_of(look).0);
                    }
                    face.polygon.rings.iter().map(|ring| json!(line(ring))).collect()
                }
                Form::Line(points) => json!(line(points)),
                form => json!(line(form.positions())[0]),
            }
        });
        let mut geometry = json!({ "type": kind, "lod": lod.to_string() });
        geometry["boundaries"] = boundaries;
        let looks = |leaf: Leaf, theme: &str| -> Vec<&Look> {
            let Form::Face(face) = &city[leaf.geometry].form else { return Vec::new() };
            face.looks.iter().filter(|look| city.theme_of(look) == (theme, Side::Front)).collect()
        };
        let (mut materials, mut textures) = (IndexMap::new(), IndexMap::new());
        for theme in material_themes {
            let values = nested.map(&mut |leaf| material(&looks(leaf, theme), pools));
            materials.insert(theme, Json::from_iter([("values", values)]));
        }
        for theme in texture_themes {
            let values = nested.map(&mut |leaf| texture(&looks(leaf, theme), leaf, pools));
            textures.insert(theme, Json::from_iter([("values", values)]));
        }
        for (name, themes) in [("material", materials), ("texture", textures)] {
            if !themes.is_empty() {
                geometry[name] = themes.into_iter().collect();
            }
        }
        geometry
    }
}

fn in_order(mut indexes: Vec<usize>, leaf: Leaf) -> Vec<usize> {
    if leaf.is_reversed {
        indexes.reverse();
    }
    indexes
}

fn material(looks: &[&Look], pools: &mut Pools) -> Json {
    json!(looks.iter().find_map(|look| look.material()).map(|index| pools.material(index)))
}

/// Gives for each ring of a face the index of its texture, and then those of its positions in the image.
fn texture(looks: &[&Look], leaf: Leaf, pools: &mut Pools) -> Json {
    let Some(Look::Texture { texture, coordinates }) =
        looks.iter().find(|look| matches!(look, Look::Texture { .. }))
    else {
        return json!([[null]]);
    };
    let of_ring = |pairs: &Vec<_>| {
        let mut indexes = in_order(pairs.iter().map(|&pair| pools.texture_vertex(pair)).collect(), leaf);
        indexes.insert(0, pools.texture(*texture));
        if pairs.is_empty() { json!([null]) } else { json!(indexes) }
    };
    coordinates.iter().map(of_ring).collect()
}
