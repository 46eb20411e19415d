//! What each classifier becomes, and what it builds on.

use rustc_hash::FxHashSet;

use super::{GmlMapping, Rules, tags};
use crate::{
    ClassifierId, EncodingRule as Rule, IsoNature, IsoTypeId, Kind, Model, OutsideType, PropertyId, Tags,
};

/// What a classifier becomes in GML.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ClassForm {
    /// An element with a complex type.
    Object,
    /// A complex type with no element. A property of that type holds its properties directly.
    Content,
    /// A simple type.
    Text,
    /// A code list whose values stand in no schema.
    Dictionary,
    /// No element: its subtypes repeat its properties.
    Mixin,
    /// No element: its properties are global elements for the hook of its supertype.
    Hooks,
    /// Nothing: its supertype stands for it.
    Suppressed,
    /// A union whose choice stands in the place of each property of its type.
    UnionGroup,
    /// A union that is a string.
    UnionText,
    /// A union of this property and a reason, which is that property with a `nilReason`.
    UnionDirect(PropertyId),
    /// A union of feature types, which is a reference.
    FeatureSet,
    /// Nothing here: another schema encodes it.
    NotEncoded,
}

pub(super) fn form_of(model: &Model, id: ClassifierId, rules: Rules) -> ClassForm {
    let classifier = &model[id];
    // Another schema encodes an imported class, whatever its package says here.
    let own_set = classifier.tags.get(Tags::XSD_ENCODING_RULE);
    let set = if model.is_imported(classifier.package) { own_set } else { model.rule_set_of_classifier(id) };
    if set.is_some_and(|set| set.eq_ignore_ascii_case(Tags::NOT_ENCODED)) {
        ClassForm::NotEncoded
    } else if model.is_dictionary(id, rules) {
        ClassForm::Dictionary
    } else if is_text(model, id) {
        ClassForm::Text
    } else if rules.is_as_read && classifier.tags.is(tags::NO_ELEMENT, "true") {
        ClassForm::Content
    } else if rules.is_as_read && classifier.tags.get(tags::HOOK).is_some() {
        ClassForm::Hooks
    } else if matches!(classifier.kind, Kind::Choice) {
        union_form(model, id, rules)
    } else if rules.has(Rule::AdeElement) && is_ade_element(model, id) && extends_a_class(model, id) {
        ClassForm::Hooks
    } else if rules.obeys(Rule::Suppress, &classifier.tags, tags::SUPPRESS) && extends_a_class(model, id) {
        ClassForm::Suppressed
    } else if model.is_mixin(id, rules) {
        ClassForm::Mixin
    } else {
        ClassForm::Object
    }
}

pub(super) fn is_ade_element(model: &Model, id: ClassifierId) -> bool {
    model[id].tags.is(Tags::STEREOTYPE, "ADEElement")
}

fn extends_a_class(model: &Model, id: ClassifierId) -> bool {
    let has_element = |&iso: &IsoTypeId| matches!(&model[iso].nature, IsoNature::Complex(outside) if outside.element.is_some() || outside.hook.is_some());
    !model[id].supertypes.is_empty() || model[id].realizes.iter().any(has_element)
}

fn union_form(model: &Model, id: ClassifierId, rules: Rules) -> ClassForm {
    let union = &model[id];
    let is_reason = |member: PropertyId| {
        let is_named_so = model[member].name.eq_ignore_ascii_case("reason") && union.name.ends_with("Reason");
        is_named_so || model[member].tags.is(tags::BY_NIL_REASON, "true")
    };
    if let [first, second] = union.properties[..]
        && rules.has(Rule::UnionDirect)
        && is_reason(first) != is_reason(second)
    {
        ClassForm::UnionDirect(if is_reason(first) { second } else { first })
    } else if rules.obeys(Rule::UnionAsGroup, &union.tags, tags::AS_GROUP) {
        ClassForm::UnionGroup
    } else if rules.obeys(Rule::UnionAsText, &union.tags, tags::AS_TEXT) {
        ClassForm::UnionText
    } else if rules.obeys(Rule::UnionAsReference, &union.tags, tags::FEATURE_TYPE_SET) {
        ClassForm::FeatureSet
    } else {
        ClassForm::Object
    }
}

impl<'a> GmlMapping<'a> {
    /// What a classifier becomes.
    pub fn form(&self, classifier: ClassifierId) -> ClassForm {
        self.forms[classifier.index()]
    }

    /// Whether a classifier has a definition here, and is not left to another schema.
    pub fn is_encoded(&self, classifier: ClassifierId) -> bool {
        self.form(classifier) != ClassForm::NotEncoded
    }

    /// Whether its supertype stands for a class.
    pub(super) fn is_suppressed(&self, id: ClassifierId) -> bool {
        matches!(self.form(id), ClassForm::Hooks | ClassForm::Suppressed)
    }

    /// The direct supertypes, with the supertypes of a suppressed one in its place.
    pub(super) fn visible_supertypes(&self, id: ClassifierId) -> Vec<ClassifierId> {
        let mut visible = Vec::new();
        for &supertype in &self.model[id].supertypes {
            if self.is_suppressed(supertype) {
                visible.extend(self.visible_supertypes(supertype));
            } else {
                visible.push(supertype);
            }
        }
        visible
    }

    /// The supertype that an entity extends. XML Schema allows one, so it is the first that fits.
    pub fn base(&self, entity: ClassifierId) -> Option<ClassifierId> {
        self.bases[entity.index()]
    }

    pub(super) fn choose_base(&self, entity: ClassifierId) -> Option<ClassifierId> {
        let model = self.model;
        let rules = self.class_rules(entity);
        if self.form(entity) == ClassForm::Mixin || rules.has(Rule::NoBaseClass) {
            return None;
        }
        let is_choice = |id: ClassifierId| matches!(model[id].kind, Kind::Choice);
        let is_feature =
            |id| model.lineage(id).iter().any(|&ancestor| matches!(model[ancestor].kind, Kind::Feature));
        let is_alike = |base: ClassifierId| {
            model[base].has_identity() == model[entity].has_identity()
                && (matches!(model[base].kind, Kind::Feature) || is_feature(base) == is_feature(entity))
        };
        let can_be_extended = |&base: &ClassifierId| {
            // A second choice after the inherited one would ask for two values.
            let adds_no_choice = rules.is_named && is_choice(base) && model[entity].properties.is_empty();
            if self.class_rules(base).is_as_read {
                return matches!(self.form(base), ClassForm::Object | ClassForm::Content);
            }
            self.form(base) == ClassForm::Object
                && (rules.is_named || is_alike(base))
                && (adds_no_choice || !(is_choice(base) || is_choice(entity)))
        };
        self.visible_supertypes(entity).into_iter().find(can_be_extended)
    }

    /// The outside types that a class inherits from without a class of this schema in between.
    pub fn outside_supertypes(&self, id: ClassifierId) -> Vec<IsoTypeId> {
        let mut outside = self.model[id].realizes.clone();
        for &supertype in &self.model[id].supertypes {
            if self.is_suppressed(supertype) || (self.class_rules(id).is_named && !self.is_encoded(supertype))
            {
                outside.extend(self.outside_supertypes(supertype));
            }
        }
        outside
    }

    /// The first of those that has an element or a hook.
    pub fn outside_class(&self, id: ClassifierId) -> Option<&'a OutsideType> {
        let model = self.model;
        self.outside_supertypes(id).into_iter().find_map(|iso| match &model[iso].nature {
            IsoNature::Complex(outside) if outside.element.is_some() || outside.hook.is_some() => {
                Some(outside)
            }
            _ => None,
        })
    }

    /// The elements that, with their substitution groups, stand for all instances of an entity.
    ///
    /// A subtype whose first supertype lies elsewhere is not in the entity's own group.
    pub fn heads(&self, entity: ClassifierId) -> Vec<ClassifierId> {
        let mut family = self.model.family(entity);
        family.retain(|&id| self.form(id) == ClassForm::Object);
        let members: FxHashSet<_> = family.iter().copied().collect();
        family.into_iter().filter(|&id| self.head(id).is_none_or(|head| !members.contains(&head))).collect()
    }

    /// The nearest base that has an element, which that of the entity can stand for.
    pub(super) fn head(&self, entity: ClassifierId) -> Option<ClassifierId> {
        let mut bases = std::iter::successors(self.base(entity), |&id| self.base(id));
        bases.find(|&id| self.form(id) != ClassForm::Content)
    }

    /// Whether a property may refer to an instance, and need not hold it.
    pub fn has_identity(&self, id: ClassifierId) -> bool {
        self.model[id].has_identity() || (self.form(id) == ClassForm::Mixin && self.class_rules(id).is_named)
    }

    /// Whether a class is a GML feature collection.
    pub fn is_feature_collection(&self, id: ClassifierId) -> bool {
        self.class_rules(id).has(Rule::FeatureCollection)
            && self.model[id].tags.is(Tags::STEREOTYPE, "FeatureCollection")
    }

    /// Whether a class has a named type for the properties that hold it.
    pub fn has_property_type(&self, id: ClassifierId) -> bool {
        !self.class_rules(id).obeys(Rule::NoPropertyType, &self.model[id].tags, Tags::NO_PROPERTY_TYPE)
    }

    /// Whether it has a further one for those that always hold it inline.
    pub fn has_by_value_type(&self, id: ClassifierId) -> bool {
        self.class_rules(id).obeys(
            Rule::ByValuePropertyType,
            &self.model[id].tags,
            tags::BY_VALUE_PROPERTY_TYPE,
        ) && self.form(id) == ClassForm::Object
            && self.has_identity(id)
            && self.has_property_type(id)
    }

    /// Whether a simple type is written out in each property, and has no name.
    pub fn is_local(&self, id: ClassifierId) -> bool {
        let classifier = &self.model[id];
        let is_enumeration = matches!(classifier.kind, Kind::Enumeration(..));
        self.class_rules(id).has(if is_enumeration { Rule::LocalEnumeration } else { Rule::LocalBasicType })
            && classifier.code_list.is_none()
            && self.restriction(id).is_some()
    }

    /// Whether a mixin is a group, which its subtypes refer to.
    pub fn is_group(&self, id: ClassifierId) -> bool {
        self.form(id) == ClassForm::Mixin && self.class_rules(id).has(Rule::MixinsAsGroups)
    }
}

/// Whether the values of a classifier are text, and have no element of their own.
pub(super) fn is_text(model: &Model, classifier: ClassifierId) -> bool {
    let underlying = &model[model.underlying(classifier)];
    matches!(underlying.kind, Kind::Simple(_) | Kind::Enumeration(..))
        || underlying.tags.is(Tags::IS_XML_LIST, "true")
}
