//! Writes CityJSON 2.0, one object at a time.

mod geometry;
mod objects;
mod pools;
mod semantics;

use std::io::{self, Write};

use indexmap::IndexSet;
use rustc_hash::{FxHashMap, FxHashSet};
use serde_json::{Map, Value as Json, json};
use tenon_base::Losses;
use tenon_geometry::{Crs, Point};

use super::{HEIGHT_SYSTEM, values};
use crate::{City, Form, GeometryId, Lod, ObjectId, Origin, ids::Ids, omission::Omission};
use pools::{Pools, Transform};

/// How the objects stand in a file of CityJSON.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    /// All are in one text.
    Whole,
    /// A line has what all share, and then each line has one object with its parts.
    Sequence,
}

/// What is known of a document while it is written.
struct Writing {
    city: City,
    ids: Ids,
    /// What the record that is being written refers to by index.
    pools: Pools,
    /// Each template, once for each level that it is used at.
    templates: IndexSet<(GeometryId, Lod)>,
    /// The groups and the other objects that link to an object as their member or part.
    linked_from: FxHashMap<ObjectId, Vec<ObjectId>>,
}

impl City {
    /// Writes it as CityJSON, and gives the whole account of what was lost in reading and in writing.
    pub fn write_json(self, layout: Layout, out: &mut dyn Write) -> io::Result<Losses> {
        let extent = self.extent();
        let transform = Transform::new(&self, extent);
        let mut writing = Writing {
            ids: Ids::new(&self, str::to_owned),
            pools: Pools::new(transform),
            templates: IndexSet::new(),
            linked_from: FxHashMap::default(),
            city: self,
        };
        writing.find_links();
        let mut head = writing.head(transform, extent);
        head.extend(writing.templates());
        let features = writing.features();
        match layout {
            Layout::Whole => writing.record(out, head, &features.concat())?,
            Layout::Sequence => {
                writing.record(out, head, &[])?;
                for feature in features {
                    let id = writing.ids.needed(&writing.city, feature[0]);
                    let head =
                        Map::from_iter([("type".into(), json!("CityJSONFeature")), ("id".into(), json!(id))]);
                    writing.record(out, head, &feature)?;
                }
            }
        }
        let labelled = writing.city.geometries.iter().enumerate().filter(|(index, geometry)| {
            let has_label =
                geometry.id.is_some() || writing.city.geometry_attributes.contains_key(&GeometryId(*index));
            has_label && !geometry.form.is_empty()
        });
        let loss = Omission::GeometryLabel.loss().times(labelled.count());
        writing.city.losses.add(loss);
        let of_materials =
            writing.city.materials.iter().map(|one| [&one.label.id, &one.label.description, &None]);
        let of_textures =
            writing.city.textures.iter().map(|one| [&one.label.id, &one.label.description, &one.label.name]);
        let labels = of_materials.chain(of_textures).flatten().flatten().count();
        writing.city.losses.add(Omission::LookLabel.loss().times(labels));
        Ok(writing.city.losses)
    }
}

/// Gives the members of CityJSON's `metadata` that name a system and its heights.
fn system_metadata(crs: Crs) -> Map<String, Json> {
    let crs = crs.with_one_code();
    let codes = [("referenceSystem", Some(crs.code())), (HEIGHT_SYSTEM, crs.added_vertical())];
    let member = |(name, code): (&str, Option<u16>)| {
        Some((name.into(), format!("https://www.opengis.net/def/crs/EPSG/0/{}", code?).into()))
    };
    codes.into_iter().filter_map(member).collect()
}

impl Writing {
    fn head(&mut self, transform: Transform, extent: Option<[Point; 2]>) -> Map<String, Json> {
        let attributes: Vec<_> = self.city.attributes.iter().map(|attribute| attribute.plain()).collect();
        let (members, stated): (Vec<_>, Vec<_>) =
            attributes.iter().partition(|one| one.origin == Origin::JsonMember);
        let mut metadata = values::to_map(stated);
        if let Some(name) = metadata.shift_remove("name") {
            let names = name.as_array().map_or(std::slice::from_ref(&name), Vec::as_slice);
            metadata.insert(
                "title".into(),
                Vec::from_iter(names.iter().filter_map(Json::as_str)).join("; ").into(),
            );
        }
        match self.city.map.crs {
            Some(crs) => metadata.extend(system_metadata(crs)),
            // The schema allows no other name there than one of the OGC's.
            None => metadata.extend(
                self.city.map.stated_name.clone().map(|name| ("referenceSystemName".into(), name.into())),
            ),
        }
        if let Some(corners) = extent {
            metadata
                .insert("geographicalExtent".into(), json!(corners.map(|corner| corner.to_array()).concat()));
        }
        let mut head = Map::new();
        head.insert("type".into(), "CityJSON".into());
        head.insert("version".into(), "2.0".into());
        head.insert("transform".into(), transform.to_json());
        head.insert("metadata".into(), metadata.into());
        head.extend(values::to_map(members));
        head
    }

    /// Gives the member that has the templates, if there are any.
    fn templates(&mut self) -> Option<(String, Json)> {
        for id in Vec::from_iter(self.city.objects()) {
            for shape in self.city[id].shapes() {
                if let Form::Instance(instance) = &self.city[shape.geometry].form
                    && self.keeps_instance(id, instance)
                {
                    self.templates.insert((instance.template, geometry::legal_lod(shape)));
                }
            }
        }
        let templates: Vec<_> =
            self.templates.clone().into_iter().map(|(template, lod)| self.template(template, lod)).collect();
        let member =
            json!({ "templates": templates, "vertices-templates": self.pools.take_template_vertices() });
        (!self.templates.is_empty()).then(|| ("geometry-templates".into(), member))
    }

    /// Gives the objects that are written, in sets that hang together. The first of each has no parent, if any has none.
    fn features(&self) -> Vec<Vec<ObjectId>> {
        let all: Vec<_> = self.city.objects().filter(|&id| self.is_city_object(id)).collect();
        let tops = all.iter().filter(|&&id| self.parents(id).is_empty());
        let mut seen = FxHashSet::default();
        let mut features = Vec::new();
        for &top in tops.chain(&all) {
            let (mut feature, mut pending) = (Vec::new(), vec![top]);
            while let Some(id) = pending.pop() {
                if seen.insert(id) {
                    feature.push(id);
                    pending.extend(self.children(id).into_iter().rev().map(|(child, _)| child));
                }
            }
            if !feature.is_empty() {
                features.push(feature);
            }
        }
        features
    }

    /// Writes one line, which has the members of `head`, these objects, and all that they refer to.
    fn record(
        &mut self,
        out: &mut dyn Write,
        head: Map<String, Json>,
        objects: &[ObjectId],
    ) -> io::Result<()> {
        out.write_all(b"{")?;
        for (name, value) in head {
            write!(out, "{}:{value},", Json::from(name))?;
        }
        out.write_all(b"\"CityObjects\":{")?;
        for (index, &id) in objects.iter().enumerate() {
            let name = Json::from(self.ids.needed(&self.city, id));
            write!(out, "{}{name}:", if index > 0 { "," } else { "" })?;
            out.write_all(&serde_json::to_vec(&self.object(id))?)?;
        }
        out.write_all(b"}")?;
        self.pools.drain(&self.city, out)?;
        out.write_all(b"}\n")
    }
}
