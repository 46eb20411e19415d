//! How a model is encoded in JSON, by OGC's UML to JSON encoding rules.
//!
//! The emitter of JSON Schema lays this mapping out, and whatever reads or writes instances follows it.

use indexmap::IndexMap;
use rustc_hash::FxHashSet;

use crate::{
    ApplicationSchema, ClassifierId, Element, IsoNature, Kind, Model, PackageId, PropertyId, Role, Tags,
    data::{DataMapping, ValueKind},
    names::{self, Namespace},
};

/// How a feature is encoded in JSON.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Deserialize)]
#[non_exhaustive]
pub enum JsonEncoding {
    /// As an object with a member for each property.
    #[default]
    #[serde(rename = "plain")]
    Plain,
    /// As a feature of GeoJSON.
    #[serde(rename = "geojson")]
    GeoJson,
    /// As a feature of JSON-FG.
    #[serde(rename = "json-fg")]
    JsonFg,
}

/// How a property has an object with identity.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Holding {
    /// The object stands in it.
    Inline,
    /// It has a link to the object.
    Link,
    /// It may do either.
    Either,
}

/// The part of `time` in JSON-FG that a property is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TimePart {
    /// It is the `date` or the `timestamp`.
    Instant,
    /// It is the whole `interval`.
    Interval,
    /// It is the start of that.
    Start,
    /// It is the end of that.
    End,
}

/// The names and forms in JSON of one model.
#[derive(Debug)]
pub struct JsonMapping<'a> {
    model: &'a Model,
    data: &'a DataMapping<'a>,
    /// Each classifier has this key among the definitions of its file.
    keys: Vec<String>,
    files: IndexMap<PackageId, String>,
    sometimes_derived: FxHashSet<PropertyId>,
}

impl<'a> JsonMapping<'a> {
    /// Maps every classifier of a model.
    pub fn new(data: &'a DataMapping<'a>) -> Self {
        let model = data.model();
        let mut stems = Namespace::ignoring_case();
        let mut files = IndexMap::new();
        let mut scopes = IndexMap::<_, Namespace>::new();
        let mut keys = vec![String::new(); model.parts().classifiers.len()];
        for id in model.classifiers() {
            let schema = model.application_schema_of(model[id].package);
            files.entry(schema).or_insert_with(|| format!("{}.json", stems.claim(file_stem(model, schema))));
            keys[id.index()] = scopes.entry(schema).or_default().claim(anchor(&model[id].name));
        }
        Self { model, data, keys, files, sometimes_derived: model.sometimes_derived().collect() }
    }

    /// Gives each application schema with the name of its file.
    pub fn files(&self) -> impl Iterator<Item = (PackageId, &str)> {
        self.files.iter().map(|(&schema, name)| (schema, name.as_str()))
    }

    /// Gives the `$id` of the file of an application schema.
    pub fn id(&self, schema: PackageId) -> String {
        let package = &self.model[schema];
        let stated = package
            .application_schema
            .clone()
            .unwrap_or_else(|| ApplicationSchema::named_after(&package.name));
        let within_namespace =
            || format!("{}/{}", stated.target_namespace.trim_end_matches(['/', '#']), self.files[&schema]);
        package.tags.get("jsonId").map_or_else(within_namespace, String::from)
    }

    /// The key of a classifier among the definitions of its file.
    pub fn key(&self, classifier: ClassifierId) -> &str {
        &self.keys[classifier.index()]
    }

    /// Gives the address of the definition of a classifier.
    pub fn address(&self, classifier: ClassifierId) -> String {
        let schema = self.model.application_schema_of(self.model[classifier].package);
        format!("{}#/$defs/{}", self.id(schema), self.key(classifier))
    }

    /// Whether an instance is a feature of GeoJSON or JSON-FG, in those encodings.
    pub fn is_feature(&self, class: ClassifierId) -> bool {
        matches!(self.model[class].kind, Kind::Feature)
    }

    /// Whether the value of a union stands alone, and not under the name of its member.
    pub fn is_told_by_type(&self, union: ClassifierId) -> bool {
        self.model[union].tags.get("jsonEncodingRule").is_some_and(|rule| rule.contains("TypeDiscriminator"))
    }

    /// Whether a subtype derives a property.
    pub fn is_sometimes_derived(&self, id: PropertyId) -> bool {
        self.sometimes_derived.contains(&id)
    }

    /// Whether every instance has a member for a property. EXPRESS stores no derived or inverse value.
    pub fn is_required(&self, id: PropertyId) -> bool {
        let property = &self.model[id];
        property.multiplicity().lower > 0
            && matches!(property.role, Role::Explicit)
            && !self.is_sometimes_derived(self.model.original(id))
    }

    /// Whether a property may be `null`. An XSD lets any property be empty that could be a link.
    pub fn is_nullable(&self, id: PropertyId) -> bool {
        let model = self.model;
        let may_be_empty = self.data.member_of(id).is_some_and(|member| {
            let has_elements = matches!(
                member.kind,
                ValueKind::Object(_)
                    | ValueKind::Geometry(_)
                    | ValueKind::LinkedCode(_)
                    | ValueKind::Instant
                    | ValueKind::Period
                    | ValueKind::Time
            );
            let is_void = member.is_nillable && model.profile().states_encoding;
            is_void || (has_elements && member.may_link && self.is_as_read(id))
        });
        may_be_empty || model[id].tags.is(Tags::NILLABLE, "true")
    }

    fn is_as_read(&self, id: PropertyId) -> bool {
        self.model.is_as_read(self.model[self.model[id].owner].package)
    }

    /// Says how a property has an instance of the class that it declares.
    ///
    /// An object with identity is linked to from a role, and stands in an attribute, unless a tag says otherwise.
    pub fn holding(&self, id: PropertyId, class: ClassifierId) -> Holding {
        let tags = &self.model[id].tags;
        match tags.get(Tags::INLINE_OR_BY_REFERENCE) {
            Some("inlineOrByReference") if self.model[class].has_identity() || self.is_as_read(id) => {
                Holding::Either
            }
            Some("byReference") if self.is_as_read(id) => Holding::Link,
            _ if !self.model[class].has_identity() => Holding::Inline,
            Some("inline") => Holding::Inline,
            // GML lets it link, so its data may have only a link.
            None if self.is_as_read(id)
                || (self.model.profile().marks_roles && !tags.is(Tags::IS_ROLE, "true")) =>
            {
                Holding::Either
            }
            _ => Holding::Link,
        }
    }

    /// Gives the property that stands in `geometry` or `place`, and not among the `properties`, in a feature of `class`.
    ///
    /// The schema of a feature type holds for its subtypes too, so the first that has a primary geometry decides.
    pub fn primary_geometry(&self, class: ClassifierId, encoding: JsonEncoding) -> Option<PropertyId> {
        let mut features = self.model.lineage(class).into_iter().filter(|&id| self.is_feature(id));
        features.find_map(|id| self.chosen_geometry(id, encoding))
    }

    /// Gives the geometry of a class that is tagged as the main one, or else its only one.
    fn chosen_geometry(&self, class: ClassifierId, encoding: JsonEncoding) -> Option<PropertyId> {
        let model = self.model;
        let is_geometry = |&id: &PropertyId| matches!(model[id].value.element, Element::Iso(iso) if matches!(model[iso].nature, IsoNature::Geometry { .. }));
        let current =
            model.all_properties(class).filter(|&property| model.redeclared_in(class, property) == property);
        let all: Vec<_> = current.filter(is_geometry).collect();
        let is_place = |id: PropertyId| model[id].tags.is("jsonPrimaryPlace", "true");
        let is_tagged = |id: PropertyId| is_place(id) || self.data.is_primary_geometry(id);
        let tagged = all.iter().copied().filter(|&id| is_tagged(id));
        let tagged = tagged.max_by_key(|&id| is_place(id) == (encoding == JsonEncoding::JsonFg));
        let is_barred = |id: PropertyId| {
            let of_subtypes = model.family(class).into_iter().flat_map(|subtype| &model[subtype].properties);
            ["primaryGeometry", "jsonPrimaryGeometry"].iter().any(|tag| model[id].tags.is(tag, "false"))
                || of_subtypes.into_iter().any(|&other| is_tagged(other))
        };
        let only = match all[..] {
            [only] if !is_barred(only) => Some(only),
            _ => None,
        };
        tagged.or(only).filter(|&id| model[id].value.aggregates.is_empty())
    }

    /// Says which part of `time` a property is in JSON-FG.
    pub fn time_part(&self, id: PropertyId) -> Option<TimePart> {
        let tags = &self.model[id].tags;
        let parts = [("interval", TimePart::Interval), ("start", TimePart::Start), ("end", TimePart::End)];
        let part = parts.into_iter().find(|(name, _)| tags.is("primaryInterval", name)).map(|(_, part)| part);
        if tags.is("primaryInstant", "true") { Some(TimePart::Instant) } else { part }
    }

    /// Gives the type in JSON of the values of an enumeration or a code list.
    pub fn literal_type(&self, list: ClassifierId) -> &'static str {
        match self.model[list].tags.get("literalEncodingType") {
            Some("Integer") => "integer",
            Some("Real" | "Number" | "Decimal") => "number",
            _ => "string",
        }
    }

    /// Whether a measure is an object with its `value` and its `uom`, and not a bare number.
    pub fn states_unit(&self, id: PropertyId) -> bool {
        let property = &self.model[id];
        matches!(property.value.element, Element::Iso(iso) if matches!(self.model[iso].nature, IsoNature::Measure { .. }))
            && property.tags.get(Tags::UNIT).is_none()
    }
}

fn file_stem(model: &Model, schema: PackageId) -> String {
    match model[schema].tags.get("jsonDocument") {
        Some(name) => names::file_stem(name.trim_end_matches(".json")),
        None if schema == model.root() => names::file_stem(model.name()).to_ascii_lowercase(),
        None => names::file_stem(&model[schema].name),
    }
}

/// An anchor has only ASCII, and starts with a letter.
fn anchor(name: &str) -> String {
    let legal: String = name
        .chars()
        .map(|letter| if letter.is_ascii_alphanumeric() || "-._".contains(letter) { letter } else { '_' })
        .collect();
    if legal.starts_with(|first: char| first.is_ascii_alphabetic() || first == '_') {
        legal
    } else {
        format!("_{legal}")
    }
}
