//! Polygons as indices of shared vertices, with their materials and templates.

use std::hash::BuildHasher;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap};
use serde_json::{Value, json};
use tenon_base::diagnostic::{Fate, Loss};
use tenon_geometry::{Crs, Point, Polygon, bounds};
use tenon_scene::{Colour, Georeference};

use crate::citygml::from_ifc::{city::City, files::Files, members::Key};

/// A tenth of a millimetre, in metres and in degrees.
const METRE_STEP: f64 = 1e-4;
const DEGREE_STEP: f64 = 1e-9;

/// The rings of each polygon, in steps.
type Rings = Vec<Vec<[i64; 3]>>;

pub(super) struct Face<'a> {
    pub polygon: &'a Polygon,
    /// The index of its semantic surface.
    pub surface: Option<usize>,
    pub colour: Option<Colour>,
}

impl<'a> Face<'a> {
    pub fn plain(polygons: &'a [Polygon], colour: Option<Colour>) -> Vec<Self> {
        polygons.iter().map(|polygon| Self { polygon, surface: None, colour }).collect()
    }
}

pub(super) struct Encoder<'a> {
    files: Files<'a>,
    georeference: &'a Georeference,
    scale: Point,
    /// The box around all objects, on the map.
    extent: (Point, Point),
    vertices: IndexSet<[i64; 3], FxBuildHasher>,
    materials: Vec<Colour>,
    /// How many products have each shape, by its hash.
    repeats: FxHashMap<u64, usize>,
    /// By the hash of their shape.
    templates: IndexMap<u64, Value, FxBuildHasher>,
    template_vertices: IndexSet<[i64; 3], FxBuildHasher>,
}

/// The same for shapes that are only moved.
fn shape_hash(polygons: &[Polygon]) -> u64 {
    let first = polygons.first().map_or(Point::ZERO, |polygon| polygon.rings[0][0]);
    let steps = |&corner: &Point| ((corner - first) / METRE_STEP).round().as_i64vec3().to_array();
    let rings: Vec<Rings> = polygons
        .iter()
        .map(|polygon| polygon.rings.iter().map(|ring| ring.iter().map(steps).collect()).collect())
        .collect();
    std::hash::BuildHasherDefault::<std::hash::DefaultHasher>::default().hash_one(rings)
}

impl<'a> Encoder<'a> {
    pub fn new(files: Files<'a>, georeference: &'a Georeference, city: &City) -> Self {
        let (low, high) = bounds(city.corners().filter_map(|corner| georeference.to_map(corner)));
        let in_plan =
            if georeference.crs().is_some_and(Crs::is_geographic) { DEGREE_STEP } else { METRE_STEP };
        let mut repeats = FxHashMap::<_, usize>::default();
        // A template in degrees would have no one shape.
        for building in city.buildings.iter().filter(|_| in_plan == METRE_STEP) {
            let inner = building.levels.iter().flat_map(|level| &level.objects);
            for object in inner
                .flat_map(|object| std::iter::once(object).chain(&object.fillings))
                .chain(&building.shell.installations)
            {
                *repeats.entry(shape_hash(&object.polygons)).or_default() += 1;
            }
        }
        Self {
            files,
            georeference,
            scale: Point::new(in_plan, in_plan, METRE_STEP),
            extent: if low.x <= high.x { (low, high) } else { Default::default() },
            vertices: IndexSet::default(),
            materials: Vec::new(),
            repeats,
            templates: IndexMap::default(),
            template_vertices: IndexSet::default(),
        }
    }

    fn translation(&self) -> Point {
        self.extent.0.floor()
    }

    /// What all features share.
    pub fn head(&self) -> Value {
        let (low, high) = self.extent;
        let mut head = json!({
            "type": "CityJSON",
            "version": "2.0",
            "transform": { "scale": self.scale.to_array(), "translate": self.translation().to_array() },
            "metadata": { "geographicalExtent": ([low.to_array(), high.to_array()].concat()) },
        });
        for (name, value) in self.georeference.crs().map(tenon_city::system_metadata).unwrap_or_default() {
            head["metadata"][name] = value;
        }
        if !self.templates.is_empty() {
            let vertices = self
                .template_vertices
                .iter()
                .map(|vertex| vertex.map(|steps| steps as f64 / METRE_STEP.recip()));
            head["geometry-templates"] = json!({ "templates": Vec::from_iter(self.templates.values()), "vertices-templates": Vec::from_iter(vertices) });
        }
        head
    }

    /// Gives a record the vertices and the materials since the last one.
    pub fn finish(&mut self, record: &mut Value) {
        record["vertices"] = json!(Vec::from_iter(self.vertices.drain(..)));
        let material = |(index, Colour { rgb, transparency })| json!({ "name": format!("Colour {index}"), "diffuseColor": rgb, "transparency": transparency });
        if !self.materials.is_empty() {
            record["appearance"] =
                json!({ "materials": Vec::from_iter(self.materials.drain(..).enumerate().map(material)) });
        }
    }

    /// None if it has no place on the map, or no area in whole steps.
    fn rings(&self, key: Key, polygon: &Polygon, origin: Point) -> Option<Rings> {
        let mut rings = Vec::new();
        for ring in &polygon.rings {
            let steps = |&corner: &Point| {
                Some(
                    ((self.georeference.to_map(corner)? - origin) / self.scale)
                        .round()
                        .as_i64vec3()
                        .to_array(),
                )
            };
            let Some(mut ring) = ring.iter().map(steps).collect::<Option<Vec<_>>>() else {
                self.files.note(
                    key,
                    Loss::new(Fate::Lost, "partial shape", "it lies outside what the CRS can show"),
                );
                return None;
            };
            ring.dedup();
            if ring.first() == ring.last() {
                ring.pop();
            }
            match (ring.len(), rings.is_empty()) {
                (..3, true) => return None,
                (..3, false) => {}
                _ => rings.push(ring),
            }
        }
        Some(rings)
    }

    /// None if no face is left.
    pub fn geometry(
        &mut self,
        key: Key,
        class: &str,
        lod: &str,
        faces: &[Face],
        surfaces: Vec<Value>,
    ) -> Option<Value> {
        let (mut boundaries, mut semantics, mut materials) = (Vec::new(), Vec::new(), Vec::new());
        for face in faces {
            let Some(rings) = self.rings(key, face.polygon, self.translation()) else { continue };
            boundaries.push(indices(rings, &mut self.vertices));
            semantics.push(face.surface);
            materials.push(face.colour.map(|colour| self.material(colour)));
        }
        let nested = |of_faces: Value| if class == "Solid" { json!([of_faces]) } else { of_faces };
        let mut geometry = json!({ "type": class, "lod": lod, "boundaries": nested(json!(boundaries)) });
        if !surfaces.is_empty() {
            geometry["semantics"] = json!({ "surfaces": surfaces, "values": nested(json!(semantics)) });
        }
        if materials.iter().any(Option::is_some) {
            geometry["material"] = json!({ "colours": { "values": nested(json!(materials)) } });
        }
        (!boundaries.is_empty()).then_some(geometry)
    }

    fn material(&mut self, colour: Colour) -> usize {
        self.materials.iter().position(|known| *known == colour).unwrap_or_else(|| {
            self.materials.push(colour);
            self.materials.len() - 1
        })
    }

    /// The shape of a product. One that others have too is a template, unless it has a colour, whose index is by feature.
    pub fn shape(
        &mut self,
        key: Key,
        polygons: &[Polygon],
        colour: Option<Colour>,
        may_be_template: bool,
    ) -> Option<Value> {
        let hash = shape_hash(polygons);
        let is_template =
            may_be_template && colour.is_none() && self.repeats.get(&hash).is_some_and(|&count| count > 1);
        let Some(anchor) = self.georeference.to_map(polygons.first()?.rings[0][0]).filter(|_| is_template)
        else {
            return self.geometry(key, "MultiSurface", "3", &Face::plain(polygons, colour), Vec::new());
        };
        if !self.templates.contains_key(&hash) {
            let faces: Vec<_> =
                polygons.iter().filter_map(|polygon| self.rings(key, polygon, anchor)).collect();
            let boundaries: Vec<_> =
                faces.into_iter().map(|rings| indices(rings, &mut self.template_vertices)).collect();
            if boundaries.is_empty() {
                return None;
            }
            self.templates
                .insert(hash, json!({ "type": "MultiSurface", "lod": "3", "boundaries": boundaries }));
        }
        let steps = ((anchor - self.translation()) / self.scale).round().as_i64vec3().to_array();
        Some(json!({
            "type": "GeometryInstance",
            "template": self.templates.get_index_of(&hash),
            "boundaries": [self.vertices.insert_full(steps).0],
            "transformationMatrix": [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1],
        }))
    }
}

fn indices(rings: Rings, vertices: &mut IndexSet<[i64; 3], FxBuildHasher>) -> Vec<Vec<usize>> {
    rings
        .into_iter()
        .map(|ring| ring.into_iter().map(|vertex| vertices.insert_full(vertex).0).collect())
        .collect()
}
