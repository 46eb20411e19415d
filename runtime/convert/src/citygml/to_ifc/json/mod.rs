//! Reads CityJSON, one text or a sequence of features, into the objects that CityGML gives too.

mod attributes;
mod geometry;
mod types;

use std::{fmt, io::Read, path::Path};

use indexmap::IndexMap;
use serde::{Deserialize, Deserializer, de};
use serde_json::{Map, Value};
use tenon_base::xml::Fault;
use tenon_base::{
    diagnostic::{Fate, Loss, codes::LIMIT},
    limits::XML_NESTING,
};
use tenon_geometry::Point;
use tenon_scene::Colour;

use super::{
    appearance,
    city::{City, CityObject},
    omission::Omission,
};
use crate::codes;
use geometry::JsonGeometry;

#[derive(Deserialize)]
struct Record {
    #[serde(rename = "type")]
    kind: String,
    version: Option<Value>,
    transform: Option<Transform>,
    #[serde(default)]
    metadata: Map<String, Value>,
    #[serde(rename = "CityObjects", deserialize_with = "by_unique_ids")]
    objects: IndexMap<String, JsonObject>,
    vertices: Vec<[f64; 3]>,
    appearance: Option<Appearance>,
    #[serde(rename = "geometry-templates")]
    templates: Option<Templates>,
}

#[derive(Clone, Copy, Deserialize)]
struct Transform {
    scale: [f64; 3],
    translate: [f64; 3],
}

#[derive(Deserialize)]
struct Appearance {
    #[serde(default)]
    materials: Vec<Material>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Material {
    diffuse_color: Option<Vec<f64>>,
    transparency: Option<f64>,
}

#[derive(Deserialize)]
struct Templates {
    templates: Vec<JsonGeometry>,
    #[serde(rename = "vertices-templates")]
    vertices: Vec<[f64; 3]>,
}

#[derive(Deserialize)]
struct JsonObject {
    #[serde(rename = "type")]
    kind: String,
    attributes: Option<Map<String, Value>>,
    geometry: Option<Vec<JsonGeometry>>,
    #[serde(default)]
    children: Vec<String>,
    #[serde(default)]
    parents: Vec<String>,
    address: Option<Value>,
}

/// A plain map would keep the last object of an id, and drop the others.
fn by_unique_ids<'de, D: Deserializer<'de>>(source: D) -> Result<IndexMap<String, JsonObject>, D::Error> {
    struct ObjectsVisitor;
    impl<'de> de::Visitor<'de> for ObjectsVisitor {
        type Value = IndexMap<String, JsonObject>;

        fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
            f.write_str("city objects by their ids")
        }

        fn visit_map<A: de::MapAccess<'de>>(self, mut entries: A) -> Result<Self::Value, A::Error> {
            let mut objects = IndexMap::new();
            while let Some(id) = entries.next_key::<String>()? {
                if objects.contains_key(&id) {
                    return Err(de::Error::custom(format!("two city objects have the id `{id:.80}`")));
                }
                objects.insert(id, entries.next_value()?);
            }
            Ok(objects)
        }
    }
    source.deserialize_map(ObjectsVisitor)
}

struct Reader<'a> {
    city: &'a mut City,
    highest_lod: u8,
    /// Where the record starts.
    line: usize,
    /// Of the first record.
    transform: Option<Transform>,
    /// The level of each template, and its place among the geometries.
    templates: Vec<(Option<f64>, usize)>,
    /// Of the record.
    colours: Vec<Option<Colour>>,
}

/// The whole text is held in memory. An archive has a limit of its own.
pub(super) fn check_size(file: &Path) -> Result<(), Fault> {
    const MOST_BYTES: u64 = 1 << 30;
    if file.metadata().is_ok_and(|facts| facts.len() > MOST_BYTES) {
        return Err(Fault::new(
            &LIMIT,
            1,
            format!("a CityJSON file may have at most {} MiB", MOST_BYTES >> 20),
        ));
    }
    Ok(())
}

pub(super) fn read(city: &mut City, content: &mut dyn Read, highest_lod: u8) -> Result<(), Fault> {
    let fault = |line, reason: &dyn std::fmt::Display| {
        Fault::new(&codes::BAD_CITYJSON, line, format!("this is no CityJSON: {reason}"))
    };
    // A text sequence may have a record separator before each record.
    let text = tenon_formats::json_text(content).map_err(|error| fault(1, &error))?.replace('\u{1E}', " ");
    city.is_east_first = true;
    let mut reader =
        Reader { city, highest_lod, line: 1, transform: None, templates: Vec::new(), colours: Vec::new() };
    let mut records = serde_json::Deserializer::from_str(&text).into_iter::<Record>();
    let mut start = 0;
    while let Some(record) = records.next() {
        let record = record.map_err(|error| {
            // Only its words tell this error from others of syntax.
            if error.to_string().starts_with("recursion limit") {
                Fault::new(&LIMIT, error.line(), "values are nested more than 128 levels deep".to_owned())
            } else {
                fault(error.line(), &error)
            }
        })?;
        let whole = &text[start..records.byte_offset()];
        let (blank, own_text) = whole.split_at(whole.len() - whole.trim_start().len());
        reader.line += blank.matches('\n').count();
        if record.kind != "CityJSON" && (start == 0 || record.kind != "CityJSONFeature") {
            return Err(fault(
                reader.line,
                &format!("a record of the type `{:.40}` does not belong here", record.kind),
            ));
        }
        reader.record(record)?;
        reader.line += own_text.matches('\n').count();
        start = records.byte_offset();
    }
    Ok(())
}

impl Reader<'_> {
    fn fault(&self, message: String) -> Fault {
        Fault::new(&codes::BAD_CITYJSON, self.line, message)
    }

    fn points(&self, vertices: &[[f64; 3]], transform: Option<Transform>) -> Result<Vec<Point>, Fault> {
        // Beyond this, no position is on the Earth, and products of coordinates could overflow.
        const LARGEST: f64 = 1e12;
        let Transform { scale, translate } =
            transform.unwrap_or(Transform { scale: [1.0; 3], translate: [0.0; 3] });
        let points: Vec<_> = vertices
            .iter()
            .map(|&vertex| Point::from(vertex) * Point::from(scale) + Point::from(translate))
            .collect();
        match points.iter().position(|point| !point.abs().cmplt(Point::splat(LARGEST)).all()) {
            Some(index) => Err(self.fault(format!("vertex {index} is no position"))),
            None => Ok(points),
        }
    }

    fn record(&mut self, record: Record) -> Result<(), Fault> {
        if record.kind == "CityJSON" {
            self.transform = record.transform;
            self.metadata(&record.metadata);
            if let Some(version) = record.version.as_ref().and_then(Value::as_str) {
                self.check_version(version);
            }
        }
        if let Some(Appearance { materials }) = record.appearance {
            self.colours = materials
                .into_iter()
                .map(|one| appearance::colour(one.diffuse_color, one.transparency))
                .collect();
        }
        if let Some(Templates { templates, vertices }) = record.templates {
            let points = self.points(&vertices, None)?;
            self.templates = templates
                .iter()
                .map(|template| self.template(template, &points))
                .collect::<Result<_, _>>()?;
        }
        let points = self.points(&record.vertices, self.transform)?;
        let first = self.city.objects.len();
        for (id, object) in &record.objects {
            let class = self.class_of(&object.kind, types::OF_OBJECTS).replace("BuildingStorey", "Storey");
            let place = self.add_object(class, Some(id.clone()));
            attributes::add(&mut self.city.objects[place], object.attributes.iter().flatten());
            if let Some(address) = &object.address {
                attributes::add_address(&mut self.city.objects[place], address);
            }
        }
        for (index, (id, object)) in record.objects.iter().enumerate() {
            self.shape(first + index, object.geometry.as_deref().unwrap_or_default(), &points)
                .map_err(|reason| self.fault(format!("the geometry of `{id:.80}` {reason}")))?;
            let place = |id: &String| record.objects.get_index_of(id).map(|index| first + index);
            let downwards = object.children.iter().map(|child| (Some(first + index), place(child), child));
            for (parent, child, other) in downwards
                .chain(object.parents.iter().map(|parent| (place(parent), Some(first + index), parent)))
            {
                match parent.zip(child) {
                    Some((parent, child)) if self.city.objects[parent].class != "CityObjectGroup" => {
                        self.adopt(parent, child)
                    }
                    Some((group, _)) => {
                        let role = if group == first + index { "groupMember" } else { "parent" };
                        self.city.objects[first + index].properties.add_text(role, other)
                    }
                    None => self.city.omit_of(Omission::LinkedObject, first + index),
                }
            }
        }
        Ok(())
    }

    fn check_version(&mut self, version: &str) {
        if !matches!(version.split('.').next(), Some("1" | "2")) {
            let loss = Loss::new(Fate::Guessed, "CityJSON version", "the file is read as 2.0");
            let example = format!("`{version:.40}`");
            self.city.losses.add(loss.such_as(example).in_file(self.city.current_name()).on_line(self.line));
        }
    }

    fn metadata(&mut self, metadata: &Map<String, Value>) {
        if let Some(system) = metadata.get("referenceSystem").and_then(Value::as_str) {
            self.city.note_system_name(system, self.line);
        }
        if let Some(title) = metadata.get("title").and_then(Value::as_str) {
            self.city.name = Some(title.into());
        }
    }

    /// The type of an extension starts with `+`. Any other must be one of `known`.
    fn class_of(&mut self, written: &str, known: &'static str) -> String {
        let standard = types::standard(known, written);
        if !written.starts_with('+') && standard != Some(written) {
            let reason = match standard {
                Some(_) => "it is read as the type of CityJSON that differs only in case",
                None => "CityJSON has no such type in this place, so it is read as that of an extension",
            };
            let loss = Loss::new(Fate::Guessed, "type", reason).such_as(format!("`{written:.40}`"));
            self.city.losses.add(loss.in_file(self.city.current_name()).on_line(self.line));
        }
        standard.unwrap_or(written.trim_start_matches('+')).into()
    }

    fn add_object(&mut self, class: String, id: Option<String>) -> usize {
        let object =
            CityObject { class, id, file: self.city.current(), line: self.line, ..CityObject::default() };
        self.city.objects.push(object);
        self.city.objects.len() - 1
    }

    /// An object goes to the first that names it, unless that makes a circle or too long a chain.
    fn adopt(&mut self, parent: usize, child: usize) {
        let city = &mut *self.city;
        let ancestors: Vec<_> = city.ancestors(parent).take(XML_NESTING).collect();
        if city.objects[child].parent.is_none()
            && parent != child
            && !ancestors.contains(&child)
            && ancestors.len() < XML_NESTING
        {
            city.objects[child].parent = Some(parent);
            city.objects[parent].children.push(child);
        }
    }
}
