//! The definition of each class and type.

use serde_json::{Map, Value, json};
use tenon_base::diagnostic::Fate;
use tenon_model::{ClassifierId, Element, Facet, Kind, PropertyId, json::JsonEncoding};

use super::{Writer, object, values};

const GEOJSON: &str = "https://geojson.org/schema/";

impl Writer<'_> {
    pub(super) fn definition(&mut self, id: ClassifierId) -> Map<String, Value> {
        let model = self.model;
        let classifier = &model[id];
        let literal_type = self.mapping.literal_type(id);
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
        if self.mapping.is_told_by_type(id) && !options.is_empty() {
            // `oneOf` would refuse a value that is of two of them, as a whole number is.
            return object(json!({ "anyOf": Vec::from_iter(options.into_iter().map(|(_, option)| option)) }));
        }
        object(
            json!({ "type": "object", "properties": options, "additionalProperties": false, "minProperties": 1, "maxProperties": 1 }),
        )
    }

    fn class(&mut self, id: ClassifierId) -> Map<String, Value> {
        let model = self.model;
        let mapping = self.mapping;
        let is_feature = |id: ClassifierId| mapping.is_feature(id);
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
                    JsonEncoding::JsonFg => "https://schemas.opengis.net/json-fg/feature.json".into(),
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
            if self.mapping.is_sometimes_derived(id) && !model[id].is_optional {
                let reason = "a subtype derives it, so it is not required";
                self.unstated.add(Fate::LeftOut, "mandatory attribute", reason, || {
                    format!("{}.{}", model[model[id].owner].name, name(id))
                });
            }
        }
        let mut required: Vec<_> =
            properties.iter().filter(|&&id| self.mapping.is_required(id)).map(|&id| name(id)).collect();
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

    fn feature(&mut self, id: ClassifierId, mut properties: Vec<PropertyId>) -> Map<String, Value> {
        let model = self.model;
        let mut members = Map::new();
        if let Some(primary) =
            self.mapping.primary_geometry(id, self.encoding).filter(|primary| properties.contains(primary))
            && let Element::Iso(geometry) = model[primary].value.element
        {
            let geometry = &model[geometry];
            let or_null = |schema: Value| json!({ "oneOf": [{ "type": "null" }, schema] });
            let in_geojson = self.types.json.of(geometry).filter(|schema| {
                schema.get("$ref").and_then(Value::as_str).is_some_and(|address| address.starts_with(GEOJSON))
            });
            match (self.encoding, self.types.place.of(geometry), in_geojson) {
                (JsonEncoding::JsonFg, Some(addresses), _) => {
                    let options = addresses.all().iter().map(|address| json!({ "$ref": address }));
                    let options: Vec<_> = std::iter::once(json!({ "type": "null" })).chain(options).collect();
                    members.insert("place".into(), json!({ "oneOf": options }));
                }
                (JsonEncoding::GeoJson, _, Some(schema)) => {
                    members.insert(
                        "geometry".into(),
                        if model[primary].is_optional || self.mapping.is_nullable(primary) {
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
            properties.retain(|&id| self.mapping.time_part(id).is_none());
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
