//! Reads the records of a document: its one text, or its header and its features.

mod appearance;
mod geometry;
mod objects;

use std::{fmt, io::Read, path::Path};

use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Deserializer, de};
use serde_json::{Map, Value as Json, value::RawValue};
use tenon_base::{
    diagnostic::{Fate, Loss, codes::LIMIT},
    xml::Fault,
};
use tenon_formats::codes;
use tenon_geometry::{Crs, Point};

use super::{HEIGHT_SYSTEM, values};
use crate::{City, GeometryId, Lod, ObjectId, Origin, Purpose, hints::Hints, map::System};
use appearance::{Appearance, Palette};
use geometry::JsonGeometry;
use objects::Relation;

/// The whole text is held in memory. An archive has a limit of its own.
const MOST_BYTES: u64 = 1 << 30;

/// The members of a record, each still as its text.
struct Members<'a>(IndexMap<String, &'a RawValue>);

#[derive(Clone, Copy, Deserialize)]
struct Transform {
    scale: [f64; 3],
    translate: [f64; 3],
}

#[derive(Deserialize)]
struct Templates {
    templates: Vec<JsonGeometry>,
    #[serde(rename = "vertices-templates")]
    vertices: Vec<[f64; 3]>,
}

/// A plain map would keep the last member of a name, and drop the others.
impl<'de> Deserialize<'de> for Members<'de> {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        struct MembersVisitor;
        impl<'de> de::Visitor<'de> for MembersVisitor {
            type Value = Members<'de>;

            fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
                f.write_str("an object")
            }

            fn visit_map<A: de::MapAccess<'de>>(self, mut entries: A) -> Result<Self::Value, A::Error> {
                let mut members = IndexMap::new();
                while let Some(name) = entries.next_key::<String>()? {
                    if members.contains_key(&name) {
                        return Err(de::Error::custom(format!("two city objects have the id `{name:.80}`")));
                    }
                    members.insert(name, entries.next_value()?);
                }
                Ok(Members(members))
            }
        }
        source.deserialize_map(MembersVisitor)
    }
}

/// What is known of a document while it is read.
struct Reading<'a> {
    city: &'a mut City,
    purpose: Purpose,
    text: &'a str,
    /// An offset in the text, and its line.
    cursor: (usize, usize),
    /// The index of its system.
    system: u32,
    transform: Option<Transform>,
    /// The level and the geometry of each template.
    templates: Vec<(Option<Lod>, GeometryId)>,
    palette: Palette,
    /// The last object of each id.
    by_id: FxHashMap<String, ObjectId>,
    /// The relations of the record that is being read.
    relations: Vec<Relation>,
    /// The relations to ids that their own records lack.
    unrelated: Vec<Relation>,
    /// Each parent with each child, as both name one another.
    related: FxHashSet<(ObjectId, ObjectId)>,
    hinted: Vec<(ObjectId, Hints)>,
}

fn no_cityjson(line: usize, reason: &dyn fmt::Display) -> Fault {
    Fault::new(&codes::BAD_CITYJSON, line, format!("this is no CityJSON: {reason}"))
}

/// Gives the fault of a piece of text that starts on `line`.
fn fault_of(error: &serde_json::Error, line: usize) -> Fault {
    let (line, message) = (line + error.line().saturating_sub(1), error.to_string());
    // Only its words tell this error from others of syntax.
    if message.starts_with("recursion limit") {
        return Fault::new(&LIMIT, line, "values are nested more than 128 levels deep");
    }
    no_cityjson(line, &message.rsplit_once(" at line ").map_or(message.as_str(), |(reason, _)| reason))
}

/// Adds the document to the city.
pub(crate) fn read(city: &mut City, content: &mut dyn Read, purpose: Purpose) -> Result<(), Fault> {
    if Path::new(city.current_name()).metadata().is_ok_and(|facts| facts.len() > MOST_BYTES) {
        return Err(Fault::new(
            &LIMIT,
            1,
            format!("a CityJSON file may have at most {} MiB", MOST_BYTES >> 20),
        ));
    }
    let mut text = tenon_formats::json_text(content).map_err(|error| no_cityjson(1, &error))?;
    // A text sequence may have a record separator before each record.
    if text.contains('\u{1E}') {
        text = text.replace('\u{1E}', " ");
    }
    let start = city.start();
    city.systems.push(System {
        name: None,
        is_east_first: true,
        document: city.documents.len() - 1,
        line: 1,
    });
    let mut reading = Reading {
        system: city.systems.len() as u32 - 1,
        city,
        purpose,
        text: &text,
        cursor: (0, 1),
        transform: None,
        templates: Vec::new(),
        palette: Palette::default(),
        by_id: FxHashMap::default(),
        relations: Vec::new(),
        unrelated: Vec::new(),
        related: FxHashSet::default(),
        hinted: Vec::new(),
    };
    let mut records = serde_json::Deserializer::from_str(&text).into_iter::<Members>();
    let mut offset = 0;
    while let Some(record) = records.next() {
        let line = reading.line_of(text[offset..].trim_start());
        reading.record(record.map_err(|error| fault_of(&error, 1))?, line, offset)?;
        offset = records.byte_offset();
    }
    reading.relate_the_rest();
    reading.city.finish_geometries(start)?;
    reading.city.finish_objects(start, reading.hinted);
    Ok(())
}

impl<'a> Reading<'a> {
    /// Gives the line where a piece of the text starts.
    fn line_of(&mut self, piece: &str) -> usize {
        let (offset, (known, line)) = (piece.as_ptr().addr() - self.text.as_ptr().addr(), self.cursor);
        let between = self.text[offset.min(known)..offset.max(known)].matches('\n').count();
        self.cursor = (offset, if offset < known { line - between } else { line + between });
        self.cursor.1
    }

    fn parse<T: Deserialize<'a>>(&mut self, piece: &'a RawValue) -> Result<T, Fault> {
        serde_json::from_str(piece.get()).map_err(|error| fault_of(&error, self.line_of(piece.get())))
    }

    /// Takes a member from a record.
    fn take<T: Deserialize<'a>>(&mut self, record: &mut Members<'a>, name: &str) -> Result<Option<T>, Fault> {
        record.0.shift_remove(name).map_or(Ok(None), |piece| self.parse(piece))
    }

    /// `offset` is where the record starts, which is 0 for the first.
    fn record(&mut self, mut record: Members<'a>, line: usize, offset: usize) -> Result<(), Fault> {
        let missing = |name| no_cityjson(line, &format!("missing field `{name}`"));
        let kind: String = self.take(&mut record, "type")?.ok_or_else(|| missing("type"))?;
        if kind != "CityJSON" && (offset == 0 || kind != "CityJSONFeature") {
            return Err(no_cityjson(
                line,
                &format!("a record of the type `{kind:.40}` does not belong here"),
            ));
        }
        let objects: Members =
            self.take(&mut record, "CityObjects")?.ok_or_else(|| missing("CityObjects"))?;
        let vertices = self.take(&mut record, "vertices")?.ok_or_else(|| missing("vertices"))?;
        if let Some(appearance) = self.take::<Appearance>(&mut record, "appearance")? {
            self.use_appearance(appearance);
        }
        if let Some(Templates { templates, vertices }) = self.take(&mut record, "geometry-templates")? {
            let points = points(vertices, None, line)?;
            let template = |template| self.template(template, &points);
            let templates: Result<_, _> = templates.iter().map(template).collect();
            self.templates = templates
                .map_err(|reason| Fault::new(&codes::BAD_CITYJSON, line, format!("a template {reason}")))?;
        }
        if kind == "CityJSON" {
            self.header(record, line)?;
        }
        let points = points(vertices, self.transform, line)?;
        for (id, object) in objects.0 {
            self.object(id, object, &points)?;
        }
        self.relate();
        Ok(())
    }

    fn header(&mut self, mut record: Members<'a>, line: usize) -> Result<(), Fault> {
        self.transform = self.take(&mut record, "transform")?;
        if let Some(Json::String(version)) = self.take(&mut record, "version")?
            && !matches!(version.split('.').next(), Some("1" | "2"))
        {
            let loss = Loss::new(Fate::Guessed, "CityJSON version", "the file is read as 2.0");
            self.city.count_here(loss, &version, line);
        }
        let mut metadata: Map<String, Json> = self.take(&mut record, "metadata")?.unwrap_or_default();
        let heights = metadata.shift_remove(HEIGHT_SYSTEM);
        if let Some(Json::String(name)) = metadata.shift_remove("referenceSystem") {
            let with_heights = Crs::named(&name)
                .zip(heights)
                .and_then(|(crs, heights)| crs.with_height_datum(heights.as_str()?));
            let system = &mut self.city.systems[self.system as usize];
            (system.name, system.line) = (Some(with_heights.map_or(name, Crs::urn)), line);
        }
        // The extent follows from the geometry.
        metadata.shift_remove("geographicalExtent");
        let mut attributes = Vec::new();
        for (name, value) in metadata {
            attributes.extend(values::attributes(
                if name == "title" { "name" } else { &name },
                value,
                Origin::Json,
            ));
        }
        for (name, piece) in record.0 {
            attributes.extend(values::attributes(&name, self.parse(piece)?, Origin::JsonMember));
        }
        // Tiles of one city repeat what they say of the whole.
        attributes.retain(|new| self.city.attributes.iter().all(|known| known.local() != new.local()));
        self.city.attributes.extend(attributes);
        Ok(())
    }
}

fn points(vertices: Vec<[f64; 3]>, transform: Option<Transform>, line: usize) -> Result<Vec<Point>, Fault> {
    // Beyond this, no position is on the Earth, and products of coordinates could overflow.
    const LARGEST: f64 = 1e12;
    let mut points: Vec<_> = vertices.into_iter().map(Point::from).collect();
    if let Some(Transform { scale, translate }) = transform {
        let (scale, translate) = (Point::from(scale), Point::from(translate));
        // Fourteen digits hold what the file means, without the noise of the product.
        let largest =
            points.iter().fold(Point::ONE, |largest, &point| largest.max((point * scale + translate).abs()));
        let steps = largest.map(|largest| 10_f64.powi(13 - largest.log10() as i32));
        for point in &mut points {
            *point = ((*point * scale + translate) * steps).round() / steps;
        }
    }
    match points.iter().position(|point| !point.abs().cmplt(Point::splat(LARGEST)).all()) {
        Some(index) => Err(Fault::new(&codes::BAD_CITYJSON, line, format!("vertex {index} is no position"))),
        None => Ok(points),
    }
}
