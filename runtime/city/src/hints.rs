//! What an encoding has no word for, kept so that Tenon can restore it.
//!
//! In CityGML a hint is a generic attribute whose name starts with `tenon:`. In CityJSON, hints are the member `+tenon`.

use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use crate::{Attribute, Lod, Object, Property, Shape, Value, attribute::CODE_SPACE};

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

    /// Keeps the code space of each attribute and member that has one.
    pub fn add_code_spaces<'a>(&mut self, attributes: impl Iterator<Item = &'a Attribute>) {
        self.add_code_spaces_below(CODE_SPACE, &attributes.collect::<Vec<_>>());
    }

    fn add_code_spaces_below(&mut self, path: &str, attributes: &[&Attribute]) {
        let mut paths = Paths::default();
        for attribute in attributes {
            let path = paths.next(path, attribute);
            if let Some(code_space) = attribute.mark(CODE_SPACE) {
                self.add(&path, code_space);
            }
            self.add_code_spaces_below(&path, &Vec::from_iter(attribute.members()));
        }
    }

    /// Gives an object its class and its code spaces back. Its id is restored once all links have been followed.
    pub fn restore(&self, object: &mut Object) {
        if let Some(class) = self.get(CLASS) {
            object.class = class.into();
            object.extension = None;
        }
        if self.0.keys().any(|key| key.starts_with(CODE_SPACE)) {
            let attributes = object.properties.iter_mut().filter_map(|property| match property {
                Property::Attribute(attribute) if attribute.mark(CODE_SPACE).is_none() => Some(attribute),
                _ => None,
            });
            self.restore_code_spaces(CODE_SPACE, attributes.collect());
        }
    }

    fn restore_code_spaces(&self, path: &str, attributes: Vec<&mut Attribute>) {
        let mut paths = Paths::default();
        for attribute in attributes {
            let path = paths.next(path, attribute);
            if let Some(code_space) = self.get(&path) {
                attribute.add_mark(CODE_SPACE, code_space);
            }
            if let Value::Set(members) = &mut attribute.value {
                self.restore_code_spaces(&path, members.iter_mut().collect());
            }
        }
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
