//! The vertices, materials and textures that the geometries of a record refer to by index.

use std::io::{self, Write};

use glam::DVec2;
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use serde_json::{Value as Json, json};
use tenon_geometry::{Crs, Point};

use crate::{City, Form, Material, Texture};

/// From positions to whole numbers.
#[derive(Clone, Copy)]
pub(super) struct Transform {
    /// How many steps make one unit.
    steps: Point,
    origin: Point,
}

impl Transform {
    /// The steps are millimetres, or as much finer as the positions are, while the numbers fit into 32 bits.
    pub fn new(city: &City, extent: Option<[Point; 2]>) -> Self {
        let [low, high] = extent.unwrap_or_default();
        let is_geographic = city.map.crs.is_some_and(Crs::is_geographic);
        let (least, most) = if is_geographic {
            (Point::new(1e8, 1e8, 1e3), Point::new(1e12, 1e12, 1e6))
        } else {
            (Point::splat(1e3), Point::splat(1e6))
        };
        let mut steps = least;
        let mut refine = |point: &Point| {
            for axis in 0..3 {
                let is_on_step = |steps: f64| {
                    ((point[axis] * steps).round() / steps - point[axis]).abs() <= 1e-14 * point[axis].abs()
                };
                while steps[axis] < most[axis]
                    && !is_on_step(steps[axis])
                    && (high - low)[axis] * steps[axis] * 10.0 < f64::from(i32::MAX)
                {
                    steps[axis] *= 10.0;
                }
            }
        };
        for geometry in city.geometries.iter().filter(|geometry| geometry.system.is_some()) {
            match &geometry.form {
                Form::Face(face) => face.polygon.rings.iter().flatten().for_each(&mut refine),
                form => form.positions().iter().for_each(&mut refine),
            }
        }
        Self { steps, origin: (low * least).floor() / least }
    }

    pub fn to_json(self) -> Json {
        json!({ "scale": self.steps.recip().to_array(), "translate": self.origin.to_array() })
    }
}

pub(super) struct Pools {
    transform: Transform,
    vertices: IndexSet<[i64; 3], FxBuildHasher>,
    /// The bits of the positions of templates, which are not transformed.
    template_vertices: IndexSet<[u64; 3], FxBuildHasher>,
    /// The bits of the positions in images.
    texture_vertices: IndexSet<[u64; 2], FxBuildHasher>,
    /// The indexes that the materials have in the city.
    materials: IndexSet<usize, FxBuildHasher>,
    textures: IndexSet<usize, FxBuildHasher>,
}

impl Pools {
    pub fn new(transform: Transform) -> Self {
        let (vertices, template_vertices, texture_vertices, materials, textures) = Default::default();
        Self { transform, vertices, template_vertices, texture_vertices, materials, textures }
    }

    pub fn vertex(&mut self, point: Point) -> usize {
        let Transform { steps, origin } = self.transform;
        self.vertices.insert_full(((point - origin) * steps).round().as_i64vec3().to_array()).0
    }

    pub fn template_vertex(&mut self, point: Point) -> usize {
        self.template_vertices.insert_full(point.to_array().map(f64::to_bits)).0
    }

    pub fn texture_vertex(&mut self, pair: DVec2) -> usize {
        self.texture_vertices.insert_full(pair.to_array().map(f64::to_bits)).0
    }

    pub fn material(&mut self, index: usize) -> usize {
        self.materials.insert_full(index).0
    }

    pub fn texture(&mut self, index: usize) -> usize {
        self.textures.insert_full(index).0
    }

    pub fn take_template_vertices(&mut self) -> Vec<[f64; 3]> {
        self.template_vertices.drain(..).map(|bits| bits.map(f64::from_bits)).collect()
    }

    /// Writes the last members of a record, and starts anew for the next.
    pub fn drain(&mut self, city: &City, out: &mut dyn Write) -> io::Result<()> {
        out.write_all(b",\"vertices\":")?;
        out.write_all(&serde_json::to_vec(&std::mem::take(&mut self.vertices))?)?;
        if self.materials.is_empty() && self.textures.is_empty() {
            return Ok(());
        }
        let materials: Json =
            self.materials.drain(..).map(|index| material(&city.materials[index], index)).collect();
        let textures: Json = self.textures.drain(..).map(|index| texture(&city.textures[index])).collect();
        write!(
            out,
            ",\"appearance\":{{\"materials\":{materials},\"textures\":{textures},\"vertices-texture\":"
        )?;
        let pairs: Vec<_> = self.texture_vertices.drain(..).map(|bits| bits.map(f64::from_bits)).collect();
        serde_json::to_writer(&mut *out, &pairs)?;
        for (member, theme) in &city.default_themes {
            write!(out, ",\"{member}\":{}", json!(theme))?;
        }
        out.write_all(b"}")
    }
}

fn without_nulls(mut object: Json) -> Json {
    if let Json::Object(members) = &mut object {
        members.retain(|_, value| !value.is_null());
    }
    object
}

fn material(material: &Material, index: usize) -> Json {
    without_nulls(json!({
        "name": material.label.name.clone().unwrap_or_else(|| format!("Material {}", index + 1)),
        "ambientIntensity": material.ambient_intensity,
        "diffuseColor": material.diffuse,
        "emissiveColor": material.emissive,
        "specularColor": material.specular,
        "shininess": material.shininess,
        "transparency": material.transparency,
        "isSmooth": material.is_smooth,
    }))
}

fn texture(texture: &Texture) -> Json {
    let told = texture.mime_type.as_ref().unwrap_or(&texture.image).to_ascii_lowercase();
    let formats = [("png", "PNG"), ("jpg", "JPG"), ("jpeg", "JPG")];
    without_nulls(json!({
        "type": formats.into_iter().find(|(end, _)| told.ends_with(end)).map(|(_, format)| format),
        "image": texture.image,
        "wrapMode": texture.wrap_mode,
        "textureType": texture.kind,
        "borderColor": texture.border_colour,
    }))
}
