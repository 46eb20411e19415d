//! Where the value of a property stands, and how it is given.

use super::{
    ClassForm, GmlMapping, Membership, Placement, PropertyElement, ValueForm, tags, unapplied::Unapplied,
};
use crate::{
    ClassifierId, Element, EncodingRule as Rule, IsoNature, IsoTypeId, Kind, Multiplicity, OutsideContent,
    Primitive, PropertyId, Tags,
};

impl GmlMapping<'_> {
    /// Fills in all that the rules decide about a property.
    pub(super) fn apply_rules(
        &self,
        element: &mut PropertyElement,
        id: PropertyId,
        unapplied: &mut Unapplied,
    ) {
        let property = &self.model[id];
        let rules = self.property_rules(id);
        let mut is_nillable = rules.obeys(Rule::Nillable, &property.tags, Tags::NILLABLE)
            || rules.obeys(Rule::NilReasonAllowed, &property.tags, tags::NIL_REASON_ALLOWED);
        let mut valued = id;
        element.value = self.visible_value(id);
        if let Element::Classifier(union) = element.value
            && let ClassForm::UnionDirect(member) = self.form(union)
        {
            take_multiplicity(element, self.model[member].multiplicity());
            element.value = self.visible_value(member);
            is_nillable = true;
            valued = member;
        }
        element.form = self.value_form(valued, &element.value);
        if element.form == ValueForm::Outside && self.stated_form(id) == Some(ValueForm::Reference) {
            let reason = "the property type of an outside type is taken as it is";
            unapplied.add(Tags::INLINE_OR_BY_REFERENCE, reason, self.path(id));
        }
        self.join_values(element, id, unapplied);
        element.placement = self.placement(element, id, unapplied);
        element.membership = self.membership(element, valued);
        if element.placement == Placement::Element {
            element.levels[0].is_nillable |= is_nillable;
            element.has_nil_reason = is_nillable;
            element.has_metadata =
                rules.has(Rule::PropertyMetadata) && has_stereotype(&property.tags, "propertyMetadata");
        } else if is_nillable {
            unapplied.add(Tags::NILLABLE, "only an element of this schema can be nil", self.path(id));
        }
        if matches!(element.placement, Placement::Element | Placement::Attribute) {
            self.restrict_property(element, id, unapplied);
        }
    }

    pub(super) fn path(&self, id: PropertyId) -> String {
        format!("{}.{}", self.model[self.model[id].owner].name, self.model[id].name)
    }

    /// The role of an association class that continues one which leads to that class.
    fn second_leg(&self, id: PropertyId) -> Option<PropertyId> {
        let property = &self.model[id];
        property.tags.get(Tags::LEADS_TO_ASSOCIATION_CLASS)?;
        let continues = |&leg: &PropertyId| {
            self.model[leg].name == property.name && self.model[leg].tags.is(Tags::IS_ASSOCIATION_END, "true")
        };
        self.model[property.value.classifier()?].properties.iter().copied().find(continues)
    }

    /// The type of the values, with what stands for a class that has no element.
    fn visible_value(&self, id: PropertyId) -> Element {
        let direct = self.second_leg(id).filter(|&leg| !self.leads_through_class(leg));
        let value =
            self.outside_type_of(id).map_or_else(|| self.value_element(direct.unwrap_or(id)), Element::Iso);
        let Element::Classifier(class) = value else { return value };
        if self.form(class) == ClassForm::UnionText {
            return Element::Simple(Primitive::String.into());
        }
        let mut visible = class;
        if self.is_suppressed(class) {
            match (self.visible_supertypes(class).first(), self.outside_supertypes(class).first()) {
                (Some(&supertype), _) => visible = supertype,
                (None, Some(&outside)) => return Element::Iso(outside),
                (None, None) => {}
            }
        }
        match self.model[visible].realizes.last() {
            Some(&outside) if !self.is_encoded(visible) => Element::Iso(outside),
            _ => Element::Classifier(visible),
        }
    }

    /// The outside type that a property was modelled with. The XSD has that whether or not its schema is at hand.
    pub fn outside_type_of(&self, id: PropertyId) -> Option<IsoTypeId> {
        let name = self.model[id].tags.get(tags::OUTSIDE_TYPE)?;
        self.model.parts.iso_types.iter().position(|iso| iso.name == name).map(IsoTypeId::new)
    }

    /// Whether the end of an association is a property of its association class.
    pub(super) fn leads_through_class(&self, second_leg: PropertyId) -> bool {
        self.class_rules(self.model[second_leg].owner).has(Rule::AssociationClasses)
    }

    fn value_form(&self, id: PropertyId, value: &Element) -> ValueForm {
        let rules = self.property_rules(id);
        match *value {
            Element::Simple(_) | Element::Iso(_) if rules.has(Rule::MetadataPropertyTypes) => {
                ValueForm::Outside
            }
            Element::Simple(_) => ValueForm::Text,
            Element::Any { .. } => ValueForm::Outside,
            Element::Iso(iso) => match &self.model[iso].nature {
                IsoNature::Simple { .. } | IsoNature::Measure { .. } => ValueForm::Text,
                IsoNature::Complex(outside) => match outside.content {
                    OutsideContent::MetadataElement if rules.has(Rule::MetadataByReference) => {
                        ValueForm::Reference
                    }
                    OutsideContent::Element | OutsideContent::MetadataElement => {
                        self.stated_form(id).unwrap_or(ValueForm::InlineOrReference)
                    }
                    _ => ValueForm::Outside,
                },
                IsoNature::Geometry { .. } | IsoNature::Concept => ValueForm::Outside,
            },
            Element::Classifier(class) => self.form_of_instances(id, class),
        }
    }

    fn form_of_instances(&self, id: PropertyId, class: ClassifierId) -> ValueForm {
        let rules = self.property_rules(id);
        let class_rules = self.class_rules(class);
        let is_code_list = self.model[class].code_list.is_some();
        let is_feature = matches!(self.model[class].kind, Kind::Feature);
        let is_metadata = self.model[id].tags.is(tags::IS_METADATA, "true");
        match self.form(class) {
            ClassForm::NotEncoded => ValueForm::Outside,
            ClassForm::FeatureSet => ValueForm::Reference,
            ClassForm::Content => ValueForm::Content,
            ClassForm::Object if rules.is_as_read && self.is_own_element(id, class) => ValueForm::Content,
            ClassForm::Dictionary if self.model[class].tags.is(tags::CODES_BY_REFERENCE, "true") => {
                ValueForm::CodeReference
            }
            ClassForm::Text | ClassForm::Dictionary if self.has_text_element(class) => ValueForm::Inline,
            _ if is_code_list && class_rules.has(Rule::CodeListWithCodeSpace) => ValueForm::Code,
            _ if is_code_list && class_rules.has(Rule::CodeListAsXlink) => ValueForm::CodeReference,
            ClassForm::Dictionary
                if self.class_rules(self.model[id].owner).has(Rule::CodeListAsReference) =>
            {
                ValueForm::CodeReference
            }
            ClassForm::Dictionary => ValueForm::Code,
            ClassForm::Text => ValueForm::Text,
            _ if is_feature && rules.has(Rule::FeaturesByReference) => ValueForm::Reference,
            _ if is_metadata && rules.has(Rule::MetadataByReference) => ValueForm::Reference,
            _ if self.has_identity(class) => self.stated_form(id).unwrap_or(ValueForm::InlineOrReference),
            _ if rules.is_named || rules.is_as_read => self.stated_form(id).unwrap_or(ValueForm::Inline),
            _ => ValueForm::Inline,
        }
    }

    /// Whether a property has no element but that of its value, as in schemas that do not keep to GML's alternation.
    fn is_own_element(&self, id: PropertyId, class: ClassifierId) -> bool {
        let names = self.names(class);
        let stated = self.model[id].tags.get(Tags::XSD_ELEMENT).and_then(|name| name.split_once(':'));
        stated == Some((&names.prefix, &names.element))
    }

    /// Whether the values of an enumeration or a code list have an element, as in ISO 19139.
    pub fn has_text_element(&self, id: ClassifierId) -> bool {
        let classifier = &self.model[id];
        self.class_rules(id).has(Rule::EnumerationElement)
            && (classifier.code_list.is_some() || matches!(classifier.kind, Kind::Enumeration(..)))
    }

    fn stated_form(&self, id: PropertyId) -> Option<ValueForm> {
        let tags = &self.model[id].tags;
        let rules = self.property_rules(id);
        if !rules.has(Rule::InlineOrByReference) {
            None
        } else if tags.is(Tags::INLINE_OR_BY_REFERENCE, "inline")
            || (!rules.is_named && tags.is(Tags::LEADS_TO_ASSOCIATION_CLASS, "true"))
        {
            Some(ValueForm::Inline)
        } else if tags.is(Tags::INLINE_OR_BY_REFERENCE, "byReference") {
            Some(ValueForm::Reference)
        } else {
            None
        }
    }

    /// Puts all values into one element, where a tag asks for that.
    fn join_values(&self, element: &mut PropertyElement, id: PropertyId, unapplied: &mut Unapplied) {
        let tags = &self.model[id].tags;
        let rules = self.property_rules(id);
        let (tag, joined, fits) = if rules.obeys(Rule::ListProperty, tags, tags::LIST_PROPERTY) {
            (tags::LIST_PROPERTY, ValueForm::List, self.is_plain_text(element))
        } else if rules.obeys(Rule::ArrayProperty, tags, tags::ARRAY_PROPERTY) {
            (tags::ARRAY_PROPERTY, ValueForm::Array, element.form == ValueForm::Inline)
        } else {
            return;
        };
        if !fits || element.levels.len() > 1 {
            return unapplied.add(
                tag,
                "a list holds only plain text, and an array only inline values",
                self.path(id),
            );
        }
        element.form = joined;
        element.is_optional |= element.levels[0].times.lower == 0;
        element.levels[0].times = Multiplicity::ONE;
        element.levels[0].is_member = false;
    }

    /// Whether the values are of a simple type of XML Schema, which has no attributes.
    fn is_plain_text(&self, element: &PropertyElement) -> bool {
        element.form == ValueForm::Text && self.text_type(&element.value).is_none_or(|text| !text.is_measure)
    }

    fn placement(&self, element: &PropertyElement, id: PropertyId, unapplied: &mut Unapplied) -> Placement {
        let property = &self.model[id];
        let rules = self.property_rules(id);
        if let Some(name) = property.tags.get(Tags::XSD_ELEMENT) {
            if rules.is_as_read && property.tags.is(tags::AS_ATTRIBUTE, "true") {
                return Placement::OutsideAttribute(name.into());
            }
            return Placement::OutsideElement(name.into());
        }
        if rules.is_as_read && property.tags.is(tags::UNQUALIFIED, "true") {
            return Placement::UnqualifiedElement;
        }
        // A hook takes only elements with a name of their own.
        if self.form(property.owner) == ClassForm::Hooks {
            return Placement::Element;
        }
        if let Element::Classifier(union) = element.value
            && self.form(union) == ClassForm::UnionGroup
        {
            return Placement::UnionGroup(union);
        }
        if let Element::Iso(iso) = element.value
            && let IsoNature::Complex(outside) = &self.model[iso].nature
        {
            match outside.content {
                OutsideContent::Attribute => return Placement::OutsideAttribute(outside.xsd.clone()),
                OutsideContent::AttributeGroup => {
                    return Placement::OutsideAttributeGroup(outside.xsd.clone());
                }
                _ => {}
            }
        }
        let mut names = [tags::AS_ATTRIBUTE, tags::AS_XML_ATTRIBUTE].into_iter();
        let Some(tag) = names.find(|tag| rules.obeys(Rule::AsAttribute, &property.tags, tag)) else {
            return Placement::Element;
        };
        let is_single = matches!(&element.levels[..], [only] if only.times.upper == Some(1));
        let is_choice = matches!(self.model[property.owner].kind, Kind::Choice | Kind::Union(_));
        if is_single && !is_choice && (element.form == ValueForm::List || self.is_plain_text(element)) {
            return Placement::Attribute;
        }
        unapplied.add(tag, "an attribute holds one plain text, and is no member of a union", self.path(id));
        Placement::Element
    }

    /// Whether a named rule set takes the values of a property as parts of their holder. Those of an attribute are.
    pub fn is_part(&self, id: PropertyId) -> bool {
        let tags = &self.model[id].tags;
        let is_attribute = self.model.profile().marks_roles && !tags.is(Tags::IS_ROLE, "true");
        self.property_rules(id).is_named
            && (is_attribute
                || tags.is(Tags::AGGREGATION, "shared")
                || tags.is(Tags::AGGREGATION, "composite"))
    }

    fn membership(&self, element: &PropertyElement, id: PropertyId) -> Option<Membership> {
        let model = self.model;
        let tags = &model[id].tags;
        let rules = self.property_rules(id);
        let holds_objects = matches!(
            element.form,
            ValueForm::Inline | ValueForm::Reference | ValueForm::InlineOrReference | ValueForm::Array
        );
        if !holds_objects || !rules.has(Rule::GmlPropertyTypes) || rules.has(Rule::NoGmlTypes) {
            return None;
        }
        let is_metadata = match element.value {
            Element::Iso(iso) => {
                matches!(&model[iso].nature, IsoNature::Complex(outside) if outside.content == OutsideContent::MetadataElement)
            }
            _ => false,
        };
        if is_metadata || tags.is(tags::IS_METADATA, "true") {
            return (!rules.has(Rule::MetadataByReference)).then_some(Membership::Metadata);
        }
        let Element::Classifier(class) = self.visible_value(self.second_leg(id).unwrap_or(id)) else {
            return None;
        };
        if !self.is_part(id) || self.form(class) != ClassForm::Object {
            return None;
        }
        let is_feature = matches!(model[class].kind, Kind::Feature);
        if is_feature && !rules.has(Rule::FeaturesByReference) {
            Some(Membership::Feature)
        } else if matches!(model[class].kind, Kind::Object) {
            Some(Membership::Object)
        } else {
            None
        }
    }
}

/// The tag has the stereotypes of a property with commas between them.
pub(super) fn has_stereotype(tags: &Tags, wanted: &str) -> bool {
    tags.get(Tags::STEREOTYPE)
        .is_some_and(|all| all.split(',').any(|name| name.trim().eq_ignore_ascii_case(wanted)))
}

/// The element of a property also stands for each value of the one member of its union.
fn take_multiplicity(element: &mut PropertyElement, member: Multiplicity) {
    let Some(level) = element.levels.last_mut() else { return };
    level.times.upper = level.times.upper.zip(member.upper).map(|(outer, inner)| outer.saturating_mul(inner));
    level.is_member |= level.times.upper != Some(1);
    // The members of a union are all optional in the model, which says nothing of their values.
    if member.upper != Some(1) {
        level.times.lower = level.times.lower.min(member.lower);
    }
}
