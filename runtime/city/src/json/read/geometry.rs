//! Reads the geometries of an object, with their semantic surfaces.

use glam::{DAffine3, DMat4};
use indexmap::IndexMap;
use rustc_hash::FxHashMap;
use serde::Deserialize;
use serde_json::{Map, Value as Json};
use tenon_geometry::{Point, Polygon};

use super::{Reading, objects::take_hints};
use crate::{
    Face, Form, GeometryId, Group, Instance, Lod, ObjectId, Origin, Property, Shape, hints::Hints,
    json::types, omission::Omission,
};

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct JsonGeometry {
    #[serde(rename = "type")]
    kind: String,
    #[serde(default)]
    lod: Json,
    boundaries: Json,
    semantics: Option<Semantics>,
    #[serde(default)]
    material: IndexMap<String, Theme>,
    #[serde(default)]
    texture: IndexMap<String, Theme>,
    template: Option<usize>,
    transformation_matrix: Option<[f64; 16]>,
}

#[derive(Deserialize)]
struct Semantics {
    surfaces: Vec<Map<String, Json>>,
    #[serde(default)]
    values: Json,
}

#[derive(Deserialize)]
struct Theme {
    value: Option<usize>,
    #[serde(default)]
    values: Json,
}

/// The end of a sentence about a geometry.
type Reason = String;

/// A geometry that has been read.
pub(super) struct Built {
    pub top: GeometryId,
    /// Each point, line or face, with the index of its semantic surface.
    leaves: Vec<(GeometryId, Option<usize>)>,
}

/// What a geometry is read with.
struct Source<'s> {
    geometry: &'s JsonGeometry,
    points: &'s [Point],
    system: Option<u32>,
}

impl JsonGeometry {
    fn level(&self) -> Option<Lod> {
        Lod::parse(&self.lod.as_str().map_or_else(|| self.lod.to_string(), String::from))
    }

    /// Gives the kind of group that each level of its arrays is, from the outermost.
    fn groups(&self) -> Result<&'static [Group], Reason> {
        Ok(match self.kind.as_str() {
            "MultiPoint" => &[Group::MultiPoint],
            "MultiLineString" => &[Group::MultiCurve],
            "MultiSurface" => &[Group::MultiSurface],
            "CompositeSurface" => &[Group::CompositeSurface],
            "Solid" => &[Group::Solid, Group::CompositeSurface],
            "MultiSolid" => &[Group::MultiSolid, Group::Solid, Group::CompositeSurface],
            "CompositeSolid" => &[Group::CompositeSolid, Group::Solid, Group::CompositeSurface],
            other => return Err(format!("is of the unknown type `{other:.40}`")),
        })
    }
}

pub(super) fn index(value: &Json) -> Option<usize> {
    value.as_u64().and_then(|index| usize::try_from(index).ok())
}

fn array(value: &Json) -> Result<&Vec<Json>, Reason> {
    value.as_array().ok_or_else(|| "has boundaries that are not nested as its type demands".into())
}

fn point(value: &Json, points: &[Point]) -> Result<Point, Reason> {
    let point = index(value).and_then(|index| points.get(index).copied());
    point.ok_or_else(|| format!("refers to a vertex `{:.40}` that is not there", value.to_string()))
}

fn line(value: &Json, points: &[Point]) -> Result<Vec<Point>, Reason> {
    array(value)?.iter().map(|vertex| point(vertex, points)).collect()
}

/// Gives what arrays that are nested as the boundaries are have for the leaf at `path`.
fn at<'j>(values: &'j Json, path: &[usize]) -> &'j Json {
    path.iter().fold(values, |values, &step| &values[step])
}

impl Reading<'_> {
    pub(super) fn template(
        &mut self,
        template: &JsonGeometry,
        points: &[Point],
    ) -> Result<(Option<Lod>, GeometryId), Reason> {
        if template.semantics.is_some() {
            self.city.count_here(Omission::SemanticsOfTemplate.loss(), &template.kind, self.cursor.1);
        }
        Ok((template.level(), self.geometry(template, points, None)?.top))
    }

    pub(super) fn shapes(
        &mut self,
        object: ObjectId,
        geometries: &[JsonGeometry],
        hints: &Hints,
        points: &[Point],
    ) -> Result<(), Reason> {
        // A surface that has an id may have faces at several levels.
        let mut surfaces = FxHashMap::default();
        for (position, geometry) in geometries.iter().enumerate() {
            let (lod, built) = match geometry.template {
                Some(template) => self.instance(geometry, template, points)?,
                None => (geometry.level(), self.geometry(geometry, points, Some(self.system))?),
            };
            let mut shape = Shape::new(lod, built.top);
            hints.restore_shape(&position.to_string(), &mut shape);
            if let Some(semantics) = &geometry.semantics {
                self.surfaces(object, &semantics.surfaces, &built, &shape, &mut surfaces)?;
            }
            // From LoD2 on, CityGML has such a set of surfaces as the boundaries alone.
            let is_only_boundaries =
                matches!(geometry.kind.as_str(), "MultiSurface" | "MultiLineString" | "MultiPoint")
                    && shape.level().is_some_and(|level| level > 1 || hints.is_only_boundaries(position))
                    && built
                        .leaves
                        .iter()
                        .all(|(_, surface)| surface.is_some() && geometry.semantics.is_some());
            if !is_only_boundaries {
                self.city[object].properties.push(Property::Shape(shape));
            }
        }
        Ok(())
    }

    fn instance(
        &mut self,
        geometry: &JsonGeometry,
        template: usize,
        points: &[Point],
    ) -> Result<(Option<Lod>, Built), Reason> {
        let &(lod, template) =
            self.templates.get(template).ok_or("refers to a template that is not there")?;
        let rows = geometry
            .transformation_matrix
            .filter(|matrix| matrix.iter().all(|part| part.abs() < 1e12))
            .ok_or("has no matrix")?;
        let matrix = DAffine3::from_mat4(DMat4::from_cols_array(&rows).transpose());
        let instance = Instance { template, matrix, anchor: point(&geometry.boundaries[0], points)? };
        let top = self.city.add_geometry(Form::Instance(instance.into()), Some(self.system));
        Ok((lod, Built { top, leaves: vec![(top, None)] }))
    }

    /// Makes an object of each semantic surface. `known` has those of the object's other geometries, by their ids.
    fn surfaces(
        &mut self,
        object: ObjectId,
        stated: &[Map<String, Json>],
        built: &Built,
        whole: &Shape,
        known: &mut FxHashMap<String, ObjectId>,
    ) -> Result<(), Reason> {
        let surfaces: Vec<_> = stated
            .iter()
            .map(|members| self.surface(members.clone(), self.city[object].line, known))
            .collect();
        let surface_at = |position: &Json| surfaces.get(index(position)?).copied();
        for (members, &surface) in stated.iter().zip(&surfaces) {
            if let Some(parent) = members.get("parent").and_then(surface_at) {
                self.city.adopt(parent, surface);
            }
            for child in
                members.get("children").and_then(Json::as_array).into_iter().flatten().filter_map(surface_at)
            {
                self.city.adopt(surface, child);
            }
        }
        for &surface in &surfaces {
            self.city.adopt(object, surface);
        }
        let mut by_surface = IndexMap::<_, Vec<_>>::new();
        for &(leaf, surface) in &built.leaves {
            if let Some(surface) = surface {
                let surface =
                    surfaces.get(surface).ok_or("refers to a semantic surface that is not there")?;
                by_surface.entry(*surface).or_default().push(leaf);
            }
        }
        let kind = match self.city[built.top].form {
            Form::Group(kind @ (Group::MultiPoint | Group::MultiCurve), _) => kind,
            _ => Group::MultiSurface,
        };
        for (surface, leaves) in by_surface {
            let shape = Shape { geometry: self.city.add_group(kind, leaves), ..whole.clone() };
            self.city[surface].properties.push(Property::Shape(shape));
        }
        Ok(())
    }

    fn surface(
        &mut self,
        mut members: Map<String, Json>,
        line: usize,
        known: &mut FxHashMap<String, ObjectId>,
    ) -> ObjectId {
        let id = members.get("id").and_then(Json::as_str).map(String::from);
        if let Some(&surface) = id.as_ref().and_then(|id| known.get(id)) {
            return surface;
        }
        let kind = members.shift_remove("type");
        let surface = self.add_object(
            kind.as_ref().and_then(Json::as_str).unwrap_or("+Surface"),
            types::OF_SURFACES.into_iter(),
            id.clone(),
            line,
        );
        self.city[surface].is_boundary = true;
        let hints = take_hints(&mut members);
        members.retain(|name, _| {
            !matches!(name.as_str(), "parent" | "children") && (name != "id" || id.is_none())
        });
        // A door may have addresses, which have no positions here.
        let is_address = |one: &Json| one.is_object() && one.get("location").is_none();
        if let Some(Json::Array(addresses)) = members
            .get("address")
            .filter(|all| all.as_array().is_some_and(|all| all.iter().all(is_address)))
            .cloned()
        {
            members.shift_remove("address");
            addresses.into_iter().for_each(|address| _ = self.address(surface, address, &[]));
        }
        self.add_attributes(surface, members, Origin::Json);
        self.restore(surface, hints);
        known.extend(id.map(|id| (id, surface)));
        surface
    }

    /// `system` is None for a template.
    pub(super) fn geometry(
        &mut self,
        geometry: &JsonGeometry,
        points: &[Point],
        system: Option<u32>,
    ) -> Result<Built, Reason> {
        let mut leaves = Vec::new();
        let top = self.group(
            &Source { geometry, points, system },
            geometry.groups()?,
            &mut Vec::new(),
            &mut leaves,
        )?;
        Ok(Built { top, leaves })
    }

    /// Reads the array of the boundaries at `path`.
    fn group(
        &mut self,
        source: &Source,
        kinds: &[Group],
        path: &mut Vec<usize>,
        leaves: &mut Vec<(GeometryId, Option<usize>)>,
    ) -> Result<GeometryId, Reason> {
        let values = array(at(&source.geometry.boundaries, path))?;
        let mut members = Vec::with_capacity(values.len());
        for (position, value) in values.iter().enumerate() {
            path.push(position);
            let member = if kinds.len() > 1 {
                self.group(source, &kinds[1..], path, leaves)?
            } else {
                let form = match kinds[0] {
                    Group::MultiPoint => Form::Point(point(value, source.points)?),
                    Group::MultiCurve => Some(line(value, source.points)?)
                        .filter(|points| points.len() > 1)
                        .map_or_else(Form::empty, Form::Line),
                    _ => self.face(source, value, path)?,
                };
                let leaf = self.city.add_geometry(form, source.system);
                leaves.push((
                    leaf,
                    source
                        .geometry
                        .semantics
                        .as_ref()
                        .and_then(|semantics| index(at(&semantics.values, path))),
                ));
                leaf
            };
            members.push(member);
            path.pop();
        }
        Ok(self.city.add_group(kinds[0], members))
    }

    fn face(&mut self, source: &Source, value: &Json, path: &[usize]) -> Result<Form, Reason> {
        let (mut rings, mut positions) = (Vec::with_capacity(array(value)?.len()), Vec::new());
        for (position, ring) in array(value)?.iter().enumerate() {
            let mut corners = line(ring, source.points)?;
            if corners.len() > 1 && corners.first() == corners.last() {
                corners.pop();
            }
            if corners.len() > 2 && rings.is_empty() == (position == 0) {
                positions.push(position);
                corners.shrink_to_fit();
                rings.push(corners);
            } else if !rings.is_empty() {
                self.city.count_here(Omission::DegenerateHole.loss(), &source.geometry.kind, self.cursor.1);
            }
        }
        if rings.is_empty() {
            self.city.count_here(Omission::DegeneratePolygon.loss(), &source.geometry.kind, self.cursor.1);
            return Ok(Form::empty());
        }
        let mut looks = Vec::new();
        for (name, theme) in &source.geometry.material {
            if let Some(material) = index(at(&theme.values, path)).or(theme.value) {
                looks.push(self.material(name, material));
            }
        }
        for (name, theme) in &source.geometry.texture {
            let stated = at(&theme.values, path);
            if !stated[0][0].is_null() {
                let of_rings: Vec<_> = positions
                    .iter()
                    .zip(&rings)
                    .map(|(&position, ring)| (&stated[position], ring.len()))
                    .collect();
                looks.push(self.texture(name, &of_rings));
            }
        }
        let unread = looks.iter().filter(|look| look.is_none()).count();
        if unread > 0 {
            self.city.count_here(
                Omission::AbsentAppearance.loss().times(unread),
                &source.geometry.kind,
                self.cursor.1,
            );
        }
        let mut looks: Vec<_> = looks.into_iter().flatten().collect();
        looks.shrink_to_fit();
        Ok(Form::Face(Face { polygon: Polygon { rings }, looks }))
    }
}
