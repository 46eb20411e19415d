//! The geometry of an object in CityJSON, with its semantic surfaces and its colours.

use indexmap::IndexMap;
use serde::Deserialize;
use serde_json::{Map, Value};
use tenon_base::xml::Fault;
use tenon_geometry::{Point, Polygon};

use super::{Reader, attributes};
use crate::citygml::to_ifc::{
    geometry::{Geometry, Representation},
    omission::Omission,
};

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct JsonGeometry {
    #[serde(rename = "type")]
    kind: String,
    #[serde(default)]
    lod: Value,
    boundaries: Value,
    semantics: Option<Semantics>,
    #[serde(default)]
    material: IndexMap<String, Theme>,
    texture: Option<serde::de::IgnoredAny>,
    template: Option<usize>,
    transformation_matrix: Option<[f64; 16]>,
}

#[derive(Deserialize)]
struct Semantics {
    surfaces: Vec<Map<String, Value>>,
    #[serde(default)]
    values: Value,
}

#[derive(Deserialize)]
struct Theme {
    value: Option<usize>,
    #[serde(default)]
    values: Value,
}

/// The end of a sentence about a geometry.
type Reason = String;

impl JsonGeometry {
    fn level(&self) -> Option<f64> {
        self.lod.as_f64().or_else(|| self.lod.as_str()?.parse().ok())
    }

    /// How many arrays lie around a polygon. None for points and curves.
    fn depth(&self) -> Result<Option<usize>, Reason> {
        Ok(Some(match self.kind.as_str() {
            "MultiPoint" | "MultiLineString" => return Ok(None),
            "MultiSurface" | "CompositeSurface" => 1,
            "Solid" => 2,
            "MultiSolid" | "CompositeSolid" => 3,
            other => return Err(format!("is of the unknown type `{other:.40}`")),
        }))
    }
}

fn index(value: &Value) -> Option<usize> {
    value.as_u64().and_then(|index| usize::try_from(index).ok())
}

fn array(value: &Value) -> Result<&Vec<Value>, Reason> {
    value.as_array().ok_or_else(|| "has boundaries that are not nested as its type demands".into())
}

fn point(value: &Value, points: &[Point]) -> Result<Point, Reason> {
    index(value)
        .and_then(|index| points.get(index).copied())
        .ok_or_else(|| format!("refers to a vertex `{:.40}` that is not there", value.to_string()))
}

impl Reader<'_> {
    pub(super) fn template(
        &mut self,
        template: &JsonGeometry,
        points: &[Point],
    ) -> Result<(Option<f64>, usize), Fault> {
        let polygons =
            self.polygons(template, points).map_err(|reason| self.fault(format!("a template {reason}")))?;
        let members = polygons.into_iter().map(|(place, _)| place).collect();
        Ok((template.level(), self.city.add_geometry(Geometry::Group { members, is_flipped: false })))
    }

    /// Takes the geometries of the highest level that is wanted.
    pub(super) fn shape(
        &mut self,
        object: usize,
        geometries: &[JsonGeometry],
        points: &[Point],
    ) -> Result<(), Reason> {
        let mut levels = Vec::new();
        for geometry in geometries {
            let template = geometry
                .template
                .map(|index| self.templates.get(index).ok_or("refers to a template that is not there"))
                .transpose()?;
            if template.is_none() && geometry.depth()?.is_none() {
                self.city.omit_of(Omission::PointOrCurve, object);
                continue;
            }
            let level = template.map_or(geometry.level(), |(level, _)| *level).unwrap_or(0.0);
            self.city.note_lod(level as u8);
            levels.push((geometry, level));
        }
        let wanted = levels.iter().map(|(_, level)| *level).filter(|&level| level as u8 <= self.highest_lod);
        let best = wanted.max_by(f64::total_cmp);
        for (geometry, level) in levels {
            if Some(level) != best {
                self.city.objects[object].has_finer_shape |= level as u8 > self.highest_lod;
                self.city.omit_of(Omission::AlternativeShape, object);
                continue;
            }
            if geometry.texture.is_some() || geometry.material.len() > 1 {
                self.city.omit_of(Omission::Appearance, object);
            }
            match geometry.template {
                Some(template) => {
                    self.instance(object, geometry, self.templates[template].1, level as u8, points)?
                }
                None => self.surfaces(object, geometry, level as u8, points)?,
            }
        }
        Ok(())
    }

    fn instance(
        &mut self,
        object: usize,
        geometry: &JsonGeometry,
        template: usize,
        lod: u8,
        points: &[Point],
    ) -> Result<(), Reason> {
        let matrix = geometry
            .transformation_matrix
            .filter(|matrix| matrix.iter().all(|part| part.abs() < 1e12))
            .ok_or("has no matrix")?;
        let rows =
            Box::new(std::array::from_fn(|row| std::array::from_fn(|column| matrix[4 * row + column])));
        let geometry = self.city.add_geometry(Geometry::Implicit {
            template,
            rows,
            anchor: point(&geometry.boundaries[0], points)?,
        });
        self.city.objects[object].representations.push(Representation { lod: Some(lod), geometry });
        Ok(())
    }

    /// Each semantic surface becomes an object. A polygon that has none stays with the object itself.
    fn surfaces(
        &mut self,
        object: usize,
        geometry: &JsonGeometry,
        lod: u8,
        points: &[Point],
    ) -> Result<(), Reason> {
        let stated = geometry.semantics.as_ref().map_or(&[][..], |semantics| &semantics.surfaces);
        let first = self.city.objects.len();
        for surface in stated {
            let text = |name| surface.get(name).and_then(Value::as_str);
            let class = text("type").map_or_else(
                || "Surface".into(),
                |written| self.class_of(written, super::types::OF_SURFACES),
            );
            let place = self.add_object(class, text("id").map(String::from));
            let others = surface
                .iter()
                .filter(|(name, _)| !["type", "id", "parent", "children"].contains(&name.as_str()));
            attributes::add(&mut self.city.objects[place], others);
            self.city.objects[place].is_boundary = true;
        }
        for (position, surface) in stated.iter().enumerate() {
            if let Some(parent) =
                surface.get("parent").and_then(index).filter(|&parent| parent < stated.len())
            {
                self.adopt(first + parent, first + position);
            }
        }
        for surface in first..first + stated.len() {
            self.adopt(object, surface);
        }
        let mut by_owner = IndexMap::<_, Vec<_>>::new();
        for (polygon, surface) in self.polygons(geometry, points)? {
            if surface.is_some_and(|surface| surface >= stated.len()) {
                return Err("refers to a semantic surface that is not there".into());
            }
            by_owner.entry(surface.map_or(object, |surface| first + surface)).or_default().push(polygon);
        }
        for (owner, members) in by_owner {
            let geometry = self.city.add_geometry(Geometry::Group { members, is_flipped: false });
            self.city.objects[owner].representations.push(Representation { lod: Some(lod), geometry });
        }
        Ok(())
    }

    /// The place of each polygon among the geometries, with the index of its semantic surface.
    fn polygons(
        &mut self,
        geometry: &JsonGeometry,
        points: &[Point],
    ) -> Result<Vec<(usize, Option<usize>)>, Reason> {
        let theme = geometry.material.values().next();
        let semantics = geometry.semantics.as_ref().map_or(&Value::Null, |semantics| &semantics.values);
        let mut level =
            vec![(&geometry.boundaries, semantics, theme.map_or(&Value::Null, |theme| &theme.values))];
        let Some(depth) = geometry.depth()? else { return Ok(Vec::new()) };
        for _ in 0..depth {
            let mut inner = Vec::new();
            for (boundaries, semantics, materials) in level {
                inner.extend(
                    array(boundaries)?
                        .iter()
                        .enumerate()
                        .map(|(at, part)| (part, &semantics[at], &materials[at])),
                );
            }
            level = inner;
        }
        let mut polygons = Vec::new();
        for (rings, surface, material) in level {
            let ring = |ring: &Value| {
                let mut corners =
                    array(ring)?.iter().map(|vertex| point(vertex, points)).collect::<Result<Vec<_>, _>>()?;
                corners.dedup();
                if corners.len() > 1 && corners.first() == corners.last() {
                    corners.pop();
                }
                Ok(corners)
            };
            let mut rings = array(rings)?.iter().map(ring).collect::<Result<Vec<_>, Reason>>()?.into_iter();
            // A hole without an area takes nothing away.
            let rings = std::iter::once(rings.next().unwrap_or_default())
                .chain(rings.filter(|hole| hole.len() > 2))
                .collect();
            let place = self.city.add_geometry(Geometry::Polygon(Polygon { rings }));
            if let Some(&Some(colour)) = index(material)
                .or(theme.and_then(|theme| theme.value))
                .and_then(|index| self.colours.get(index))
            {
                self.city.colours.insert(place, colour);
            }
            polygons.push((place, index(surface)));
        }
        Ok(polygons)
    }
}
