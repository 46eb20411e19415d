//! The definition of each class and type.

use serde_json::{Map, Value, json};
use tenon_base::diagnostic::Fate;
use tenon_model::{ClassifierId, Element, Facet, IsoNature, IsoType, Kind, PropertyId, Role, Tags};

use super::{JsonEncoding, Writer, object, values};

const GEOJSON: &str = "https://geojson.org/schema/";

impl<'a> Writer<'a> {
    pub(super) fn definition(&mut self, id: ClassifierId) -> Map<String, Value> {
        let model = self.model;
        let classifier = &model[id];
        let literal_type = values::literal_type(&classifier.tags);
        let mut definition = match &classifier.kind {
            Kind::Simple(_) if classifier.code_list.is_some() => object(json!({ "type": literal_type })),
            Kind::Simple(simple) => {
                let inherited =
                    if model.profile().inherits_outside_types { &classifier.realizes[..] } else { &[] };
                let realized = inherited.iter().find_map(|&iso| self.types.json.of(&model[iso]));
                realized.cloned().unwrap_or_else(|| self.simple(simple))
            }
            Kind::Specialized(underlying) => self.reference(*underlying),
            Kind::Collection(component) => self.value(*component),
            Kind::Enumeration(_, extension) if extension.is_extensible => {
                object(json!({ "type": literal_type }))
            }
            Kind::Enumeration(..) => {
                let literals: Vec<_> = model
                    .literals(id)
                    .iter()
                    .map(|literal| values::typed(&literal.name, literal_type))
                    .collect();
                // A value that is no number would otherwise be allowed and forbidden at once.
                let is_typed = literal_type == "string" || literals.iter().all(Value::is_number);
                object(if is_typed {
                    json!({ "type": literal_type, "enum": literals })
                } else {
                    json!({ "enum": literals })
                })
            }
            Kind::Union(_) => self.choice(id, model.members(id)),
            Kind::Choice => self.choice(id, model.all_properties(id).collect()),
            Kind::Feature | Kind::Object | Kind::Record => self.class(id),
        };
        definition.extend(classifier.tags.get("codeList").map(|address| ("codeList".into(), json!(address))));
        let facets: Vec<_> = classifier.domain_rules.iter().filter_map(|rule| rule.facet.as_ref()).collect();
        self.unstated.add_rules(model, id, facets.len());
        let mut tagged = self.tagged_facets(&classifier.tags, &classifier.name);
        tagged.retain(|keyword, value| definition.get(keyword) != Some(value));
        for restriction in facets.into_iter().map(facet).chain([tagged]) {
            if restriction.keys().any(|keyword| definition.contains_key(keyword)) {
                definition = object(json!({ "allOf": [definition, restriction] }));
            } else {
                definition.extend(restriction);
            }
        }
        definition
    }

    /// A union is an object with one of its members, or by a tag any value of their types.
    fn choice(&mut self, id: ClassifierId, members: Vec<PropertyId>) -> Map<String, Value> {
        let model = self.model;
        let options: Map<_, _> = members
            .into_iter()
            .map(|member| (model[member].name.clone(), self.property(member).into()))
            .collect();
        if model[id].tags.get("jsonEncodingRule").is_some_and(|rule| rule.contains("TypeDiscriminator"))
            && !options.is_empty()
        {
            // `oneOf` would refuse a value that is of two of them, as a whole number is.
            return object(json!({ "anyOf": Vec::from_iter(options.into_iter().map(|(_, option)| option)) }));
        }
        object(
            json!({ "type": "object", "properties": options, "additionalProperties": false, "minProperties": 1, "maxProperties": 1 }),
        )
    }

    fn class(&mut self, id: ClassifierId) -> Map<String, Value> {
        let model = self.model;
        let is_feature = |id: ClassifierId| matches!(model[id].kind, Kind::Feature);
        let mut bases: Vec<_> =
            model[id].supertypes.iter().map(|&supertype| self.reference(supertype)).collect();
        if model[id].subtypes.is_some() {
            self.unstated.add(
                Fate::LeftOut,
                "supertype constraint",
                "an object does not say of which classes it is",
                || model[id].name.clone(),
            );
        }
        let own = if self.encoding == JsonEncoding::Plain || !is_feature(id) {
            self.members(&model[id].properties)
        } else {
            if !model[id]
                .supertypes
                .iter()
                .any(|&supertype| model.lineage(supertype).into_iter().any(is_feature))
            {
                let address = match self.encoding {
                    JsonEncoding::JsonFg => "https://beta.schemas.opengis.net/json-fg/feature.json".into(),
                    _ => format!("{GEOJSON}Feature.json"),
                };
                bases.insert(0, object(json!({ "$ref": address })));
            }
            // The properties of a supertype that is no feature belong among those of the feature.
            let mixins = model[id].supertypes.iter().filter(|&&supertype| !is_feature(supertype));
            bases.retain(|base| !mixins.clone().any(|&mixin| *base == self.reference(mixin)));
            let mut properties: Vec<_> = mixins.flat_map(|&mixin| model.all_properties(mixin)).collect();
            properties.extend(&model[id].properties);
            self.feature(id, properties)
        };
        if bases.is_empty() {
            return own;
        }
        bases.push(own);
        object(json!({ "allOf": bases }))
    }

    fn members(&mut self, properties: &[PropertyId]) -> Map<String, Value> {
        let model = self.model;
        let mut schema = object(json!({ "type": "object" }));
        // A renamed attribute is still the member that its supertype has.
        let name = |id| &model[model.original(id)].name;
        let mut members = Map::new();
        for &id in properties {
            members.insert(name(id).clone(), self.property(id).into());
            if self.sometimes_derived.contains(&id) && !model[id].is_optional {
                let reason = "a subtype derives it, so it is not required";
                self.unstated.add(Fate::LeftOut, "mandatory attribute", reason, || {
                    format!("{}.{}", model[model[id].owner].name, name(id))
                });
            }
        }
        let mut required: Vec<_> =
            properties.iter().filter(|&&id| self.is_required(id)).map(|&id| name(id)).collect();
        required.sort();
        required.dedup();
        if !members.is_empty() {
            schema.insert("properties".into(), members.into());
        }
        if !required.is_empty() {
            schema.insert("required".into(), json!(required));
        }
        schema
    }

    /// EXPRESS stores no derived or inverse value, so data need not have one.
    pub(super) fn is_required(&self, id: PropertyId) -> bool {
        let property = &self.model[id];
        property.multiplicity().lower > 0
            && matches!(property.role, Role::Explicit)
            && !self.sometimes_derived.contains(&self.model.original(id))
    }

    fn feature(&mut self, id: ClassifierId, mut properties: Vec<PropertyId>) -> Map<String, Value> {
        let model = self.model;
        let mut members = Map::new();
        if let Some((primary, geometry)) =
            self.primary_geometry(id).filter(|(primary, _)| properties.contains(primary))
        {
            let or_null = |schema: Value| json!({ "oneOf": [{ "type": "null" }, schema] });
            let in_geojson = self.types.json.of(geometry).filter(|schema| {
                schema.get("$ref").and_then(Value::as_str).is_some_and(|address| address.starts_with(GEOJSON))
            });
            match (self.encoding, self.types.place.of(geometry), in_geojson) {
                (JsonEncoding::JsonFg, Some(address), _) => {
                    _ = members.insert("place".into(), or_null(json!({ "$ref": address })))
                }
                (JsonEncoding::GeoJson, _, Some(schema)) => {
                    members.insert(
                        "geometry".into(),
                        if model[primary].is_optional || model[primary].tags.is(Tags::NILLABLE, "true") {
                            or_null(json!(schema))
                        } else {
                            json!(schema)
                        },
                    );
                }
                _ => {}
            }
            properties.retain(|&other| other != primary || members.is_empty());
        }
        if self.encoding == JsonEncoding::JsonFg {
            let is_time = |id: PropertyId| {
                model[id].tags.is("primaryInstant", "true")
                    || ["interval", "start", "end"]
                        .iter()
                        .any(|part| model[id].tags.is("primaryInterval", part))
            };
            properties.retain(|&id| !is_time(id));
        }
        let mut schema = object(json!({ "type": "object" }));
        if !properties.is_empty() {
            let nested = self.members(&properties);
            if nested.contains_key("required") {
                schema.insert("required".into(), json!(["properties"]));
            }
            members.insert("properties".into(), nested.into());
        }
        if !members.is_empty() {
            schema.insert("properties".into(), members.into());
        }
        schema
    }

    /// The one that is tagged so, or else the only one.
    fn primary_geometry(&self, id: ClassifierId) -> Option<(PropertyId, &'a IsoType)> {
        let model = self.model;
        let geometry = |id: PropertyId| match model[id].value.element {
            Element::Iso(iso) if matches!(model[iso].nature, IsoNature::Geometry { .. }) => {
                Some((id, &model[iso]))
            }
            _ => None,
        };
        let current =
            model.all_properties(id).filter(|&property| model.redeclared_in(id, property) == property);
        let all: Vec<_> = current.filter_map(geometry).collect();
        // OGC's rules have the first tag, and ShapeChange has the others.
        let tags = ["primaryGeometry", "jsonPrimaryGeometry", "defaultGeometry"];
        let is_tagged = |id: PropertyId| tags.iter().any(|tag| model[id].tags.is(tag, "true"));
        let tagged = all.iter().rfind(|&&(id, _)| is_tagged(id) || is_tagged(model.original(id)));
        let only = all.first().filter(|(id, _)| {
            all.len() == 1 && !tags[..2].iter().any(|tag| model[*id].tags.is(tag, "false"))
        });
        tagged.or(only).copied().filter(|(id, _)| model[*id].value.aggregates.is_empty())
    }
}

fn facet(facet: &Facet) -> Map<String, Value> {
    match facet {
        Facet::Range { min, max } => {
            let limits =
                [(min, "minimum", "exclusiveMinimum"), (max, "maximum", "exclusiveMaximum")].into_iter();
            let keyword = |(limit, inclusive, exclusive): (&Option<tenon_model::Limit>, &str, &str)| {
                limit.map(|limit| {
                    (if limit.is_inclusive { inclusive } else { exclusive }.into(), json!(limit.value))
                })
            };
            limits.filter_map(keyword).collect()
        }
        Facet::Strings(values) => object(json!({ "enum": values })),
        Facet::Numbers(values) => object(json!({ "enum": values })),
    }
}
