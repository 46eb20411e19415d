//! What a database keeps of each feature of a city model, beside what its scene has.

use rustc_hash::FxHashMap;
use tenon_city::Form;
use tenon_geometry::{Point, Polygon, bounds};
use tenon_scene::Scene;
use tenon_step::Id;

use super::{
    draft::Draft,
    features::{Features, is_surface},
};
use crate::citygml::{CityBuilding, from_ifc::outline::one_line};

/// A city model as features.
#[derive(Debug)]
#[non_exhaustive]
pub struct CityFeatures {
    /// It has a product for each object and each surface.
    pub scene: Scene,
    /// Those products.
    pub features: Vec<CityFeature>,
    /// The buildings and their parts, at the levels that the model has.
    pub buildings: Vec<CityBuilding>,
    pub(in crate::citygml) has_textures: bool,
}

/// An object or a surface of a city model.
#[derive(Debug)]
#[non_exhaustive]
pub struct CityFeature {
    /// Its product.
    pub id: Id,
    /// What an edit names it by. It is the same whenever the documents are read.
    pub key: String,
    /// Whether it only bounds another, whose shape includes its own.
    pub is_surface: bool,
}

/// The faces that a building has at LoD0 to LoD3, in metres on the map.
pub(super) type Levels = [Vec<Polygon>; 4];

/// Gives the faces of each building at each level. A building without its own has those of its surfaces, or else of its parts.
pub(super) fn levels(draft: &Draft) -> Vec<(usize, Levels)> {
    let buildings = (0..draft.objects.len()).filter(|&index| is_building(draft, index));
    buildings.map(|index| (index, [0, 1, 2, 3].map(|level| faces(draft, index, level)))).collect()
}

fn is_building(draft: &Draft, index: usize) -> bool {
    matches!(draft.objects[index].class.as_str(), "Building" | "BuildingPart")
}

fn faces(draft: &Draft, index: usize, level: u8) -> Vec<Polygon> {
    let object = &draft.objects[index];
    // Of two refinements, the finer counts. Of two shapes of one, the first does, which is the solid or the footprint.
    let of_level =
        object.representations.iter().rev().filter(|shape| shape.lod.is_some_and(|lod| lod.level == level));
    let own = of_level
        .max_by_key(|shape| shape.lod)
        .map(|shape| draft.source.leaves(shape.geometry))
        .unwrap_or_default();
    let mut polygons = Vec::new();
    for leaf in own {
        if let Form::Face(face) = &draft.source[leaf.geometry].form {
            let polygon = face.polygon.mapped(|position| position * draft.source.map.units());
            polygons.push(if leaf.is_reversed { polygon.flipped() } else { polygon });
        }
    }
    if polygons.is_empty() || object.is_boundary {
        let adds_to_it = |&&child: &&usize| draft.objects[child].is_boundary || is_building(draft, child);
        polygons
            .extend(object.children.iter().filter(adds_to_it).flat_map(|&child| faces(draft, child, level)));
    }
    polygons
}

impl CityFeatures {
    pub(super) fn new(
        draft: &Draft,
        Features { scene, products, origin }: Features,
        levels: Vec<(usize, Levels)>,
    ) -> Self {
        let mut keys: FxHashMap<_, _> = draft.source.keys().collect();
        let feature = |&(index, id): &(usize, Id)| CityFeature {
            id,
            key: keys.remove(&draft.objects[index].source).expect("each object has a key"),
            is_surface: is_surface(draft, index),
        };
        let features = products.iter().map(feature).collect();
        let ids: FxHashMap<_, _> = products.into_iter().collect();
        let building = |(index, levels)| Some(building(draft, index, *ids.get(&index)?, levels, origin));
        Self {
            scene,
            features,
            buildings: levels.into_iter().filter_map(building).collect(),
            has_textures: !draft.source.textures.is_empty(),
        }
    }
}

fn building(draft: &Draft, index: usize, id: Id, mut levels: Levels, origin: Point) -> CityBuilding {
    let points = levels.iter_mut().flatten().flat_map(|face| &mut face.rings).flatten();
    points.for_each(|point| *point -= origin);
    let (low, high) = bounds(levels[1..].iter().flatten().flat_map(Polygon::points));
    let postal = draft.objects[index].address.as_deref().cloned();
    let [lod0, lod1, lod2, lod3] = levels;
    CityBuilding {
        id,
        roof_type: None,
        height: (low.z < high.z).then_some(high.z - low.z),
        storeys_above_ground: None,
        storeys_below_ground: None,
        address: postal.and_then(|postal| {
            one_line(postal.address_lines, postal.postal_code, postal.town, postal.country)
        }),
        lod0,
        lod1,
        lod2,
        lod3,
    }
}
