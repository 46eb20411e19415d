//! What an encoding has no word for, kept so that Tenon can restore it.
//!
//! In CityGML a hint is a generic attribute whose name starts with `tenon:`. In CityJSON, hints are the member `+tenon`.

use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use tenon_base::xml::Name;

use crate::{
    Attribute, Lod, Object, Origin, Property, Shape, Value, Version, attribute::CODE_SPACE, json, schema,
};

pub(crate) const GML_PREFIX: &str = "tenon:";
pub(crate) const JSON_MEMBER: &str = "+tenon";

/// The class, where the object is written as another.
pub(crate) const CLASS: &str = "class";
/// The id, where that is illegal or taken.
pub(crate) const ID: &str = "id";
/// The id of the object that it is a part of, where that cannot hold it.
pub(crate) const PART_OF: &str = "partOf";
/// The id of the object that it bounds, where that cannot hold it.
pub(crate) const BOUNDARY_OF: &str = "boundaryOf";
/// The id of the `ReliefFeature` that it is a component of, which CityJSON lacks.
pub(crate) const RELIEF: &str = "relief";

/// With the name of a date, it has the name of the year that this was.
pub(crate) const YEAR: &str = "year";

/// With the path of an attribute, it says which of the following that is.
const KIND: &str = "kind";
/// It is a property of its class in another version.
const DECLARED: &str = "declared";
/// It is generic, though a class has a property of its name.
const GENERIC: &str = "generic";
const DATE: &str = "date";
const URI: &str = "uri";
/// It is an array of one value.
const LIST: &str = "list";
/// Its text is a value of JSON.
const JSON: &str = "json";

/// The hints of one object, by their keys.
#[derive(Default)]
pub(crate) struct Hints(pub IndexMap<String, String>);

impl Hints {
    pub fn add(&mut self, key: &str, value: &str) {
        self.0.insert(key.into(), value.into());
    }

    pub fn get(&self, key: &str) -> Option<&str> {
        self.0.get(key).map(String::as_str)
    }

    /// Keeps the level and the purpose of a shape that is written at `position`, as in `2.2 TerrainIntersection`.
    pub fn add_shape(&mut self, position: &str, shape: &Shape) {
        let lod = shape.lod.map_or_else(|| "-".into(), |lod| lod.to_string());
        let label = format!("{lod} {}", shape.purpose.as_deref().unwrap_or_default());
        self.add(&format!("shape.{position}"), label.trim_end());
    }

    pub fn restore_shape(&self, position: &str, shape: &mut Shape) {
        if let Some(label) = self.get(&format!("shape.{position}")) {
            let (lod, purpose) =
                label.split_once(' ').map_or((label, None), |(lod, rest)| (lod, Some(rest.into())));
            *shape = Shape { purpose, ..Shape::new(Lod::parse(lod), shape.geometry) };
        }
    }

    /// Says that the geometry at `position` is only that of the object's boundaries, which below LoD2 is not the rule.
    pub fn add_only_boundaries(&mut self, position: usize) {
        self.add(&format!("owner.{position}"), "boundaries");
    }

    pub fn is_only_boundaries(&self, position: usize) -> bool {
        self.get(&format!("owner.{position}")).is_some()
    }

    /// Keeps what the generic attributes of a version of CityGML cannot say of these plain attributes.
    pub fn add_for_gml<'a>(&mut self, attributes: impl Iterator<Item = &'a Attribute>, version: Version) {
        walk(attributes, "", &mut |path, attribute| {
            let kind = match &attribute.value {
                Value::Boolean(_) => Some(JSON),
                value if value.is_only_json() => Some(JSON),
                Value::List(values) if values.len() == 1 && values[0].is_simple() => Some(LIST),
                _ if attribute.is_standard() && path.matches('.').count() == 1 => Some(DECLARED),
                _ => None,
            };
            self.0.extend(kind.map(|kind| (format!("{KIND}{path}"), kind.into())));
            if version == Version::V2 {
                self.add_code_space(path, attribute);
            }
        });
    }

    /// Keeps what CityJSON cannot say of these plain attributes.
    pub fn add_for_json<'a>(&mut self, attributes: impl Iterator<Item = &'a Attribute>) {
        walk(attributes, "", &mut |path, attribute| {
            let kind = match (attribute.origin, &attribute.value) {
                (Origin::Generic, Value::Date(_)) => Some(DATE),
                (Origin::Generic, Value::Uri(_)) => Some(URI),
                (Origin::Generic, _)
                    if path.matches('.').count() == 1 && schema::is_property(attribute.local()) =>
                {
                    Some(GENERIC)
                }
                _ => None,
            };
            self.0.extend(kind.map(|kind| (format!("{KIND}{path}"), kind.into())));
            self.add_code_space(path, attribute);
        });
    }

    fn add_code_space(&mut self, path: &str, attribute: &Attribute) {
        if let Some(code_space) = attribute.mark(CODE_SPACE) {
            self.add(&format!("{CODE_SPACE}{path}"), code_space);
        }
    }

    /// Gives an object its class and its attributes back. Its id is restored once all links have been followed.
    pub fn restore(&self, object: &mut Object) {
        if let Some(class) = self.get(CLASS) {
            object.class = class.trim_start_matches('+').into();
            object.extension = class.starts_with('+').then(|| Name::new("", class));
        }
        for property in &mut object.properties {
            if let Property::Attribute(date) = property
                && let Some(name) = self.get(&format!("{YEAR}.{}", date.name))
                && let Some(year) =
                    date.value.as_text().and_then(|text| text.strip_suffix("-01-01")?.parse().ok())
            {
                *date = Attribute::new(name, Value::Integer(year), Origin::Json);
            }
        }
        let attributes = object.properties.iter_mut().filter_map(|property| match property {
            Property::Attribute(attribute) if matches!(attribute.origin, Origin::Generic | Origin::Json) => {
                Some(attribute)
            }
            _ => None,
        });
        self.restore_attributes("", attributes.collect());
    }

    fn restore_attributes(&self, path: &str, attributes: Vec<&mut Attribute>) {
        let mut paths = Paths::default();
        for attribute in attributes {
            let path = paths.next(path, attribute);
            if let Some(code_space) = self.get(&format!("{CODE_SPACE}{path}")) {
                attribute.add_mark(CODE_SPACE, code_space);
            }
            if let Value::Set(members) = &mut attribute.value {
                self.restore_attributes(&path, members.iter_mut().collect());
            }
            if let Some(kind) = self.get(&format!("{KIND}{path}")) {
                restore_kind(attribute, kind);
            }
        }
    }
}

/// A value that has been edited to one of another kind stays as it is.
fn restore_kind(attribute: &mut Attribute, kind: &str) {
    let text = attribute.value.as_text().map(String::from);
    attribute.origin = if matches!(kind, DATE | URI | GENERIC) { Origin::Generic } else { Origin::Json };
    let restored = match kind {
        DATE => text.map(Value::Date),
        URI => text.map(Value::Uri),
        JSON => text.and_then(|text| serde_json::from_str(&text).ok()).map(json::values::of_json),
        LIST => Some(Value::List(vec![attribute.value.clone()])),
        _ => None,
    };
    if let Some(value) = restored {
        attribute.value = value;
    }
}

/// Gives `visit` each attribute and each member with its path, such as `.height.value`.
fn walk<'a>(
    attributes: impl Iterator<Item = &'a Attribute>,
    around: &str,
    visit: &mut dyn FnMut(&str, &Attribute),
) {
    let mut paths = Paths::default();
    for attribute in attributes {
        let path = paths.next(around, attribute);
        visit(&path, attribute);
        walk(attribute.members().iter(), &path, visit);
    }
}

/// Names the members of one structure, as `function` and then `function[2]`.
#[derive(Default)]
struct Paths(FxHashMap<String, usize>);

impl Paths {
    fn next(&mut self, around: &str, attribute: &Attribute) -> String {
        let count = self.0.entry(attribute.local().into()).or_default();
        *count += 1;
        match count {
            1 => format!("{around}.{}", attribute.name),
            _ => format!("{around}.{}[{count}]", attribute.name),
        }
    }
}
