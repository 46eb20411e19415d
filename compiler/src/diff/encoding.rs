//! What matters only between two UML models, whose data is GML: spellings, namespaces and tags.

use std::collections::BTreeSet;

use tenon_model::{ClassifierId, Kind, Model, Tags, gml_tags, rules_in_force::Rules};

use super::{Action, Comparison, Impact, Subject};

/// What a tag does to the documents that are valid.
#[derive(Clone, Copy)]
enum Effect {
    /// There are fewer with it.
    Restricts,
    /// There are more with it.
    Allows,
    /// They are written in another way.
    Reshapes,
}

const TAGS: &[(&str, Effect)] = &[
    (gml_tags::LENGTH, Effect::Restricts),
    (gml_tags::MAX_LENGTH, Effect::Restricts),
    (gml_tags::PATTERN, Effect::Restricts),
    (gml_tags::RANGE_MAXIMUM, Effect::Restricts),
    (gml_tags::RANGE_MINIMUM, Effect::Restricts),
    (gml_tags::SIZE, Effect::Restricts),
    (gml_tags::IS_METADATA, Effect::Reshapes),
    (gml_tags::NIL_REASON_ALLOWED, Effect::Allows),
    (Tags::NILLABLE, Effect::Allows),
    (Tags::DEFAULT_VALUE, Effect::Allows),
    (gml_tags::ARRAY_PROPERTY, Effect::Reshapes),
    (gml_tags::AS_ATTRIBUTE, Effect::Reshapes),
    (gml_tags::AS_GROUP, Effect::Reshapes),
    (gml_tags::AS_TEXT, Effect::Reshapes),
    (gml_tags::AS_XML_ATTRIBUTE, Effect::Reshapes),
    (gml_tags::BASE, Effect::Reshapes),
    (gml_tags::BY_NIL_REASON, Effect::Reshapes),
    (gml_tags::FEATURE_TYPE_SET, Effect::Reshapes),
    (gml_tags::LIST_PROPERTY, Effect::Reshapes),
    (gml_tags::SUPPRESS, Effect::Reshapes),
    (Tags::IS_DERIVED, Effect::Reshapes),
    (Tags::XSD_ELEMENT, Effect::Reshapes),
    (Tags::XSD_ENCODING_RULE, Effect::Reshapes),
];

/// A tool writes `false`, or nothing, for a switch that is not set.
fn stated<'a>(tags: &'a Tags, name: &str) -> Option<&'a str> {
    let is_switch = ![Tags::DEFAULT_VALUE, gml_tags::PATTERN].contains(&name);
    let is_off = is_switch && tags.is(name, "false");
    tags.get(name).filter(|value| !value.is_empty() && !is_off)
}

fn allows_more(tag: &str, old: &str, new: &str) -> bool {
    let (Ok(old), Ok(new)) = (old.parse::<f64>(), new.parse::<f64>()) else { return false };
    match tag {
        gml_tags::MAX_LENGTH | gml_tags::RANGE_MAXIMUM | gml_tags::SIZE => new >= old,
        gml_tags::RANGE_MINIMUM => new <= old,
        _ => false,
    }
}

pub(super) fn namespace(model: &Model, id: ClassifierId) -> &str {
    let schema = &model[model.application_schema_of(model[id].package)].application_schema;
    schema.as_ref().map_or("no application schema", |schema| &schema.target_namespace)
}

fn rule_set(model: &Model, id: ClassifierId) -> String {
    format!("encoded by {}", model.rule_set_of_package(model[id].package).unwrap_or("its tags"))
}

/// GML 3.3 only adds to 3.2.
pub(super) fn gml_version(model: &Model) -> String {
    let stated = model.packages().find_map(|id| stated(&model[id].tags, Tags::GML_VERSION));
    let is_3_1 = stated.is_some_and(|version| version.starts_with("3.1"));
    format!("in GML {}", if is_3_1 { "3.1" } else { "3.2" })
}

/// What an entity inherits from GML and from other schemas, whichever supertype brings it.
fn bases(model: &Model, id: ClassifierId) -> String {
    let mut bases = BTreeSet::new();
    for ancestor in model.lineage(id) {
        if matches!(model[ancestor].kind, Kind::Feature) {
            bases.insert("AbstractFeature");
        }
        bases.extend(model[ancestor].realizes.iter().map(|&outside| model[outside].name.as_str()));
    }
    let names = Vec::from_iter(bases).join(", ");
    format!("built on {}", if names.is_empty() { "nothing outside" } else { &names })
}

fn rules_of(model: &Model, id: ClassifierId) -> Rules {
    model.rules_in_force(model.rule_set_of_classifier(id))
}

/// What `asDictionary` and `gmlMixin` come to, since each rule set has its own defaults for them.
fn form(model: &Model, id: ClassifierId) -> String {
    let rules = rules_of(model, id);
    let form = if model.is_dictionary(id, rules) {
        "a dictionary"
    } else if model[id].tags.is(Tags::STEREOTYPE, "ADEElement") {
        "an ADE element"
    } else if model.is_mixin(id, rules) {
        "a mixin"
    } else {
        "a type in the XSD"
    };
    form.into()
}

/// Whether the XSD names the codes of a list, and takes any other only after `other: `.
pub(super) fn has_codes_in_xsd(model: &Model, id: ClassifierId) -> bool {
    !model.is_dictionary(id, rules_of(model, id)) && !model[id].own_literals().is_empty()
}

impl Comparison<'_> {
    /// Otherwise the data is ISO 10303-21, which tells values by their position alone.
    pub(super) fn is_about_gml(&self) -> bool {
        self.mappings.is_some()
    }

    /// Gives the namespaces of an old and a new class. A move that has been told of once is none.
    fn namespaces_of(&self, was: ClassifierId, is: ClassifierId) -> (String, String) {
        let before = namespace(self.old, was);
        let before = self.new_namespaces.get(before).map_or(before, String::as_str);
        (format!("in {before}"), format!("in {}", namespace(self.new, is)))
    }

    /// Gives what an attribute takes from the old and the new class that declare it.
    pub(super) fn homes(&self, from: ClassifierId, to: ClassifierId) -> (String, String) {
        let (before, after) = self.namespaces_of(from, to);
        (format!("{before}, {}", rule_set(self.old, from)), format!("{after}, {}", rule_set(self.new, to)))
    }

    pub(super) fn encoding(&mut self, subject: Subject, was: ClassifierId, is: ClassifierId) {
        let (old, new) = (self.old, self.new);
        let name = &new[is].express_name;
        self.spelling(subject, name, &old[was].name, &new[is].name, Impact::Breaking);
        self.compare_exactly(subject, name, self.namespaces_of(was, is), Impact::Breaking);
        if old[was].is_entity() && new[is].is_entity() {
            self.compare(subject, name, (bases(old, was), bases(new, is)), Impact::Breaking);
        }
        let (before, after) = (rule_set(old, was), rule_set(new, is));
        if before == after && rules_of(old, was) != rules_of(new, is) {
            let detail = format!("{after}, whose rules differ");
            self.record(Action::Changed, subject, name.clone(), detail, Impact::Breaking);
        }
        self.compare(subject, name, (before, after), Impact::Breaking);
        self.compare(subject, name, (form(old, was), form(new, is)), Impact::Breaking);
        self.tags(subject, name, &old[was].tags, &new[is].tags);
    }

    pub(super) fn spelling(&mut self, subject: Subject, name: &str, old: &str, new: &str, impact: Impact) {
        if old != new {
            self.record(Action::Changed, subject, name.into(), format!("was spelled {old}"), impact);
        }
    }

    pub(super) fn tags(&mut self, subject: Subject, name: &str, old: &Tags, new: &Tags) {
        for &(tag, effect) in TAGS {
            let (before, after) = (stated(old, tag), stated(new, tag));
            let is_switched_on = |tags: &Tags| tags.is(tag, "true");
            if before == after || (is_switched_on(old) && is_switched_on(new)) {
                continue;
            }
            let is_compatible = match (effect, before, after) {
                (Effect::Restricts, _, None) | (Effect::Allows, None, _) => true,
                (Effect::Restricts, Some(before), Some(after)) => allows_more(tag, before, after),
                _ => false,
            };
            let detail = format!("{tag}: {} → {}", before.unwrap_or("none"), after.unwrap_or("none"));
            self.record(Action::Changed, subject, name.into(), detail, Impact::breaking_if(!is_compatible));
        }
    }
}
