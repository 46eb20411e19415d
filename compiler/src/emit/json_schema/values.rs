//! The schema of the value of a property.

use serde_json::{Map, Value, json};
use tenon_base::diagnostic::Fate;
use tenon_model::{
    Bound, ClassifierId, Element, IsoNature, Kind, Primitive, PropertyId, Role, SimpleType, Tags,
    json::{Holding, JsonEncoding},
};

use super::{Writer, object};

const SHARED: &str =
    "https://register.geostandaarden.nl/jsonschema/uml2json/0.1/schema_definitions.json#/$defs/";

fn shared(name: &str) -> Map<String, Value> {
    object(json!({ "$ref": format!("{SHARED}{name}") }))
}

/// A text of the model as a value of a type of JSON, if it is one.
pub(super) fn typed(text: &str, json_type: &str) -> Value {
    match json_type {
        "integer" | "number" => {
            text.trim().parse::<serde_json::Number>().map_or_else(|_| text.into(), Value::from)
        }
        _ => text.into(),
    }
}

/// A tag, its keyword and the type of that.
const FACETS: [(&str, &str, &str); 11] = [
    ("jsonFormat", "format", "string"),
    ("jsonPattern", "pattern", "string"),
    ("length", "maxLength", "integer"),
    ("minLength", "minLength", "integer"),
    ("maxLength", "maxLength", "integer"),
    ("rangeMinimum", "minimum", "number"),
    ("rangeMaximum", "maximum", "number"),
    ("minInclusive", "minimum", "number"),
    ("minExclusive", "exclusiveMinimum", "number"),
    ("maxInclusive", "maximum", "number"),
    ("maxExclusive", "exclusiveMaximum", "number"),
];

impl Writer<'_> {
    pub(super) fn tagged_facets(&mut self, tags: &Tags, owner: &str) -> Map<String, Value> {
        let mut facets = Map::new();
        for (tag, keyword, json_type) in FACETS {
            let Some(text) = tags.get(tag) else { continue };
            let value = typed(text, json_type);
            if json_type == "string" || value.is_u64() || (json_type == "number" && value.is_number()) {
                facets.insert(keyword.into(), value);
            } else {
                self.unstated.add(Fate::Lost, "facet", "its value is no fitting number", || {
                    format!("`{tag}` of {owner}")
                });
            }
        }
        if tags.get("pattern").is_some() && !facets.contains_key("pattern") {
            let reason = "those of XML Schema are another dialect; give one as `jsonPattern`";
            self.unstated.add(Fate::Lost, "pattern", reason, || owner.into());
        }
        facets
    }

    /// None if the type of the property has no such value.
    fn default(&self, id: PropertyId, text: &str) -> Option<Value> {
        let model = self.model;
        let text = text.trim_matches('"');
        let primitive = match &model[id].value.element {
            Element::Simple(simple) => simple.primitive,
            Element::Iso(iso) => model[*iso].nature.primitive(),
            Element::Classifier(class) => match &model[model.underlying(*class)].kind {
                Kind::Simple(simple) => simple.primitive,
                Kind::Enumeration(..) => {
                    let name = text.rsplit("::").next()?;
                    let literals = model.literals(model.underlying(*class));
                    let literal = literals.iter().find(|literal| {
                        literal.name == name || literal.express_name.eq_ignore_ascii_case(name)
                    })?;
                    return Some(typed(&literal.name, self.mapping.literal_type(*class)));
                }
                _ => return None,
            },
            Element::Any { .. } => Primitive::String,
        };
        match primitive {
            Primitive::Boolean | Primitive::Logical => {
                text.to_ascii_lowercase().parse::<bool>().ok().map(Value::from)
            }
            Primitive::Integer => Some(typed(text, "integer")).filter(Value::is_i64),
            Primitive::Number | Primitive::Real => Some(typed(text, "number")).filter(Value::is_number),
            Primitive::Binary | Primitive::String => Some(text.into()),
        }
    }

    /// The members of a select have a wrapper, so a narrower type would contradict the inherited schema.
    fn changes_a_select(&self, id: PropertyId) -> bool {
        let model = self.model;
        let inherited = model[model.original(id)].value.classifier();
        let is_select = |id| matches!(model[model.underlying(id)].kind, Kind::Union(_) | Kind::Choice);
        let narrowed = model[id].value.classifier();
        inherited != narrowed && inherited.into_iter().chain(narrowed).any(is_select)
    }

    fn path(&self, id: PropertyId) -> String {
        format!("{}.{}", self.model[self.model[id].owner].name, self.model[id].name)
    }

    pub(super) fn simple(&self, simple: &SimpleType) -> Map<String, Value> {
        let usual = object(match simple.primitive {
            Primitive::Binary => json!({ "type": "string", "pattern": "^[01]*$" }),
            Primitive::Boolean => json!({ "type": "boolean" }),
            Primitive::Logical => json!({ "enum": [true, false, "unknown"] }),
            Primitive::Integer => json!({ "type": "integer" }),
            Primitive::Number | Primitive::Real => json!({ "type": "number" }),
            Primitive::String => json!({ "type": "string" }),
        });
        let mut schema = self.types.json.of_primitive(simple.primitive).cloned().unwrap_or(usual);
        if let Some(width) = simple
            .width
            .as_ref()
            .and_then(Bound::number)
            .filter(|&width| width >= 0 && !simple.primitive.is_numeric())
        {
            schema.extend(simple.is_fixed.then(|| ("minLength".into(), width.into())));
            schema.insert("maxLength".into(), width.into());
        }
        schema
    }

    pub(super) fn property(&mut self, id: PropertyId) -> Map<String, Value> {
        let property = &self.model[id];
        let tags = &property.tags;
        let mut schema = self.value(id);
        if let Some(text) = tags.get(Tags::DEFAULT_VALUE) {
            match self.default(id, text) {
                Some(value) => {
                    let value = property.value.aggregates.iter().fold(value, |inner, _| json!([inner]));
                    schema.insert("default".into(), value);
                }
                None => {
                    let path = self.path(id);
                    self.unstated.add(Fate::Lost, "initial value", "it is no value of its type", || path);
                }
            }
        }
        // A schema that allows anything has `null` already, and `oneOf` would then refuse that.
        if self.mapping.is_nullable(id) && !schema.is_empty() {
            schema = object(json!({ "oneOf": [{ "type": "null" }, schema] }));
        }
        if !matches!(property.role, Role::Explicit)
            || tags.is(Tags::IS_DERIVED, "true")
            || tags.is(Tags::IS_READ_ONLY, "true")
        {
            schema.insert("readOnly".into(), true.into());
        }
        schema.extend(super::described(tags, property.documentation.as_deref()));
        schema
    }

    /// With its aggregates.
    pub(super) fn value(&mut self, id: PropertyId) -> Map<String, Value> {
        let model = self.model;
        let property = &model[id];
        let is_measure = matches!(property.value.element, Element::Iso(iso) if matches!(model[iso].nature, IsoNature::Measure { .. }));
        let unit = property.tags.get(Tags::UNIT).filter(|_| is_measure);
        let mut schema = match &property.value.element {
            _ if self.changes_a_select(id) => {
                let path = self.path(id);
                self.unstated.add(
                    Fate::Lost,
                    "redeclaration",
                    "a value keeps the form of the inherited select",
                    || path,
                );
                Map::new()
            }
            _ if unit.is_some() => object(json!({ "type": "number" })),
            Element::Simple(of) => self.simple(of),
            Element::Classifier(class) => self.instance(id, *class),
            Element::Any { is_entity: true, .. } => shared("LinkObject"),
            Element::Any { .. } => Map::new(),
            Element::Iso(iso)
                if self.encoding == JsonEncoding::JsonFg
                    && let Some(addresses) = self.types.place.of(&model[*iso]) =>
            {
                match addresses.all() {
                    [only] => object(json!({ "$ref": only })),
                    all => object(
                        json!({ "oneOf": Vec::from_iter(all.iter().map(|address| json!({ "$ref": address }))) }),
                    ),
                }
            }
            Element::Iso(iso) => match (self.types.json.of(&model[*iso]), &model[*iso].nature) {
                (Some(mapped), _) => mapped.clone(),
                (None, IsoNature::Measure { .. }) => shared("Measure"),
                (None, IsoNature::Simple { express, .. }) => self.simple(&SimpleType::from(*express)),
                (None, _) => {
                    self.unstated.add_unmapped(&model[*iso].name);
                    Map::new()
                }
            },
        };
        schema.extend(self.tagged_facets(&property.tags, &property.name));
        for aggregate in property.value.aggregates.iter().rev() {
            let items = if aggregate.has_optional_elements {
                json!({ "anyOf": [{ "type": "null" }, schema] })
            } else {
                schema.into()
            };
            let size = aggregate.size();
            schema = object(json!({ "type": "array", "items": items }));
            schema.extend((size.lower > 0).then(|| ("minItems".into(), size.lower.into())));
            schema.extend(size.upper.map(|upper| ("maxItems".into(), upper.into())));
            if aggregate.forbids_repeats() && aggregate.has_optional_elements {
                self.unstated.add(Fate::LeftOut, "uniqueness constraint", "`null` may repeat", || {
                    property.name.clone()
                });
            } else if aggregate.forbids_repeats() {
                schema.insert("uniqueItems".into(), true.into());
            }
            if aggregate
                .bounds
                .iter()
                .flat_map(|(lower, upper)| [lower, upper])
                .any(|bound| matches!(bound, Bound::Expression(_)))
            {
                self.unstated.add(Fate::LeftOut, "bound", "it is computed", || {
                    format!("{}.{}", model[property.owner].name, property.name)
                });
            }
        }
        schema.extend(unit.map(|unit| ("unit".into(), unit.into())));
        schema
    }

    fn instance(&self, id: PropertyId, class: ClassifierId) -> Map<String, Value> {
        let model = self.model;
        let mut inline = self.reference(class);
        if !model[class].is_entity() {
            return inline;
        }
        match self.mapping.holding(id, class) {
            Holding::Inline => inline,
            Holding::Link => shared("LinkObject"),
            Holding::Either => {
                // A link would pass for an object that needs no member.
                if !model.all_properties(class).any(|property| self.mapping.is_required(property)) {
                    inline.insert("not".into(), json!({ "required": ["href"] }));
                }
                object(json!({ "oneOf": [shared("LinkObject"), inline] }))
            }
        }
    }
}
