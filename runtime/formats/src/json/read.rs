//! Reads a collection of features, a list of objects, or just one of either.

use indexmap::IndexMap;
use serde::Deserialize;
use serde_json::{Value as Json, value::RawValue};
use tenon_base::{
    Diagnostic, Error,
    diagnostic::{Fate, Loss, Place, codes::SYNTAX},
};
use tenon_model::{ClassifierId, json::JsonMapping};

use super::{Codec, ENTITY_TYPE, EXTRA, FEATURE_TYPE, JsonEncoding, SYSTEM, parse, primaries, show::Members};
use crate::{
    codes,
    geometry::{
        Projector, System,
        json::{self as shapes, WGS_84},
    },
    gml::{Document, Plan},
    records::{self, Damaged, Habits, Header, Notes, Object, Rest},
};

/// The members of the root, whose objects are parsed one at a time.
struct Root<'t> {
    text: &'t str,
    members: IndexMap<String, &'t RawValue>,
}

/// What the extra member of a collection has.
#[derive(Default, Deserialize)]
#[serde(default)]
struct Extra<'t> {
    document: Json,
    #[serde(borrow)]
    objects: Vec<&'t RawValue>,
}

impl<'t> Root<'t> {
    fn new(text: &'t str) -> Result<Self, Error> {
        Ok(Self { text, members: serde_json::from_str(text).map_err(|error| malformed(&error, 1))? })
    }

    /// The line on which a part of the text starts.
    fn line_of(&self, part: &str) -> usize {
        let offset = part.as_ptr() as usize - self.text.as_ptr() as usize;
        1 + memchr::memchr_iter(b'\n', &self.text.as_bytes()[..offset]).count()
    }

    fn parse<T: Deserialize<'t>>(&self, part: &'t str) -> Result<T, Error> {
        serde_json::from_str(part).map_err(|error| malformed(&error, self.line_of(part)))
    }

    fn get<T: Deserialize<'t> + Default>(&self, name: &str) -> Result<T, Error> {
        self.members.get(name).map_or_else(|| Ok(T::default()), |value| self.parse(value.get()))
    }

    /// The name of the member that lists its objects, unless it is one itself.
    fn list(&self) -> Option<&'static str> {
        let is_object = self.members.contains_key(ENTITY_TYPE) || self.members.contains_key("properties");
        ["features", "objects"].into_iter().find(|name| !is_object && self.members.contains_key(*name))
    }

    fn extra(&self) -> Result<Extra<'t>, Error> {
        if self.list().is_some() { self.get(EXTRA) } else { Ok(Extra::default()) }
    }

    fn encoding(&self) -> Result<JsonEncoding, Error> {
        Ok(if ["conformsTo", SYSTEM, "place"].iter().any(|name| self.members.contains_key(*name)) {
            JsonEncoding::JsonFg
        } else if matches!(self.get::<Json>("type")?.as_str(), Some("Feature" | "FeatureCollection")) {
            JsonEncoding::GeoJson
        } else {
            JsonEncoding::Plain
        })
    }

    fn system(&self) -> Result<System, Error> {
        let (stated, old): (Json, Json) = (self.get(SYSTEM)?, self.get("crs")?);
        let system = match (&stated, &old["properties"]["name"]) {
            (Json::Null, Json::Null) => Some(shapes::default_system()),
            // GeoJSON of 2008 has east first in any system.
            (Json::Null, name) => {
                shapes::system(name).map(|system| System { is_north_first: false, ..system })
            }
            _ => shapes::system(&stated),
        };
        let unknown =
            || format!("the reference system {} is not known", if stated.is_null() { &old } else { &stated });
        system.ok_or_else(|| Diagnostic::error(&codes::GEOREFERENCE, unknown()).into())
    }
}

fn malformed(error: &serde_json::Error, first_line: usize) -> Error {
    let message = error.to_string();
    let reason = message.rsplit_once(" at line ").map_or(message.as_str(), |(reason, _)| reason);
    let place = Place::line(first_line + error.line().saturating_sub(1));
    Diagnostic::error(&SYNTAX, format!("the JSON is not as it must be: {reason}")).at(place).into()
}

/// Gives what a text keeps of its document, which is nothing unless Tenon has written it.
pub(crate) fn header(text: &str) -> Result<Header, Error> {
    header_of(&Root::new(text)?.extra()?)
}

fn header_of(extra: &Extra) -> Result<Header, Error> {
    if extra.document.is_null() { Ok(Header::default()) } else { Header::of_json(&extra.document) }
}

/// Makes a document of a text. Messages call that `name`.
pub(crate) fn read(text: &str, plan: &Plan, name: &str) -> Result<Document, Error> {
    let mut notes = Notes::default();
    let (header, records) = records_of(text, plan, &mut notes).map_err(|error| error.in_file(name))?;
    records::assemble(plan, header, records, notes, name)
}

fn records_of(text: &str, plan: &Plan, notes: &mut Notes) -> Result<(Header, Vec<Object>), Error> {
    let root = Root::new(text)?;
    let extra = root.extra()?;
    let header = header_of(&extra)?;
    let (data, mapping, encoding) = (plan.data(), &JsonMapping::new(plan.data()), root.encoding()?);
    let (habits, primaries) = (&Habits::new(data, &header.habits), primaries(data, mapping, encoding));
    let mut codec = Codec {
        data,
        mapping,
        habits,
        encoding,
        system: root.system()?,
        projector: Projector::default(),
        primaries,
    };
    let parts = match root.list() {
        Some(list) => {
            count_strangers(&root, list, notes);
            root.get::<Vec<&RawValue>>(list)?.into_iter().chain(extra.objects).map(RawValue::get).collect()
        }
        None => vec![text],
    };
    let named = [root.get::<Json>(FEATURE_TYPE)?, root.get("name")?];
    let usual =
        named.iter().find_map(|name| data.class_named(name.as_str()?)).or_else(|| only_feature_type(&codec));
    let mut records = Vec::new();
    for part in &parts {
        let members: Members = root.parse(part)?;
        let whose = || members.get("id").map_or_else(|| "an object".into(), |id| format!("the object {id}"));
        let class = match parse::stated_class(&members) {
            Some(name) => data
                .class_named(name)
                .filter(|class| data.classes().contains(class))
                .ok_or("the model has no such class"),
            None => usual.ok_or("it has no `featureType` or `entityType`"),
        };
        match class {
            Ok(class) => {
                let mut complain = |name: &str, reason: &str| {
                    notes.lose("value", reason, format!("`{name}` of {}", whose()))
                };
                let mut record = codec.parse(class, &members, &mut complain);
                restore(&mut codec, &members, &mut record, &mut complain)?;
                records.push(record);
            }
            Err(reason) => notes.lose("object", reason, whose()),
        }
    }
    if let (true, Some(first)) = (records.is_empty(), parts.first()) {
        let message = format!("no object is of a class of {}", plan.model.name());
        let error = Diagnostic::error(&codes::BAD_RECORD, message).at(Place::line(root.line_of(first)));
        return Err(error.with_help("each names its class in `featureType` or `entityType`").into());
    }
    Ok((header, records))
}

fn restore(
    codec: &mut Codec,
    members: &Members,
    record: &mut Object,
    complain: parse::Complain,
) -> Result<(), Damaged> {
    let is_feature = parse::is_feature(members);
    let key = if is_feature { EXTRA.into() } else { codec.own_key(record.class, EXTRA) };
    let Some(rest) = members.get(&key) else { return Ok(()) };
    Rest::deserialize(rest)?.restore(codec.data, record)?;
    if is_feature {
        record.for_each_item(&mut |item| {
            if let Some((epsg, [east, north, _])) =
                item.datum.as_geometry().and_then(|geometry| geometry.epsg.zip(geometry.shape.start()))
            {
                // What is doubtful in this way was said when the file was written.
                codec.projector.prepare(epsg, WGS_84, [east, north], &mut Default::default());
            }
        });
        codec.follow_copy(members, record, complain);
    }
    Ok(())
}

fn only_feature_type(codec: &Codec) -> Option<ClassifierId> {
    let model = codec.data.model();
    let mut own = codec
        .data
        .classes()
        .iter()
        .filter(|&&class| codec.mapping.is_feature(class) && !model.is_imported(model[class].package));
    if let (Some(&only), None) = (own.next(), own.next()) { Some(only) } else { None }
}

/// Counts what a service or a program says of a collection.
fn count_strangers(root: &Root, list: &str, notes: &mut Notes) {
    let known =
        ["type", "conformsTo", SYSTEM, "crs", FEATURE_TYPE, "featureSchema", "name", "bbox", EXTRA, list];
    for name in root.members.keys().filter(|name| !known.contains(&name.as_str())) {
        notes.losses.add(
            Loss::new(Fate::LeftOut, "member of the collection", "it is no part of any object")
                .such_as(format!("`{name}`")),
        );
    }
}
