//! The element or attribute for each property, and its type.

use crate::{
    ClassifierId, Element, EncodingRule as Rule, IsoNature, IsoTypeId, Kind, Multiplicity, OutsideContent,
    Primitive, PropertyId,
    gml::{ClassForm, Content, Membership, Placement, PropertyElement, Restriction, ValueForm},
};

use super::{
    DocumentMapper,
    components::{Child, Derivation, Leaf, List, PropertyType, occurs},
};

/// The types of ISO 19103 that ISO 19139 encodes under their own names.
const COMMON_TYPES: [&str; 16] = [
    "Angle",
    "Binary",
    "Boolean",
    "CharacterString",
    "Date",
    "DateTime",
    "Decimal",
    "Distance",
    "GenericName",
    "Integer",
    "Length",
    "LocalName",
    "Measure",
    "Real",
    "Scale",
    "ScopedName",
];

fn named<'a>(type_name: impl Into<String>) -> Child<'a> {
    Child { type_name: Some(type_name.into()), ..Child::default() }
}

/// What a named type holds, which decides how attributes are added to it.
#[derive(Clone, Copy)]
enum Holds {
    Text,
    /// It is a text that has a `nilReason` already.
    VoidableText,
    Elements {
        has_nil_reason: bool,
    },
}

impl<'a> DocumentMapper<'a> {
    pub(super) fn child(&self, element: &'a PropertyElement) -> Child<'a> {
        let Child { mut levels, is_all_or_none, .. } = element.into();
        let id = match element.content {
            Content::Geometry(iso) => return Child { levels, ..named(self.iso_type(iso)) },
            Content::Property(id) => id,
        };
        let is_required = !element.is_optional && element.default.is_none();
        let usage = if is_required { vec![("use", "required".into())] } else { Vec::new() };
        let reference = |tag, name: String, further: &[(&'static str, String)]| {
            let mut leaf = Leaf::reference(tag, name);
            leaf.attributes.extend_from_slice(further);
            Child { leaf: Some(leaf), is_all_or_none, ..Child::default() }
        };
        match &element.placement {
            Placement::Element => {}
            Placement::UnqualifiedElement => levels[0].attributes.push(("form", "unqualified".into())),
            Placement::Attribute => levels[0].attributes.clone_from(&usage),
            Placement::OutsideElement(name) => {
                return reference("element", self.foreign(name), &levels[0].attributes);
            }
            Placement::OutsideAttribute(name) => return reference("attribute", self.foreign(name), &usage),
            Placement::OutsideAttributeGroup(name) => {
                return reference("attributeGroup", self.foreign(name), &[]);
            }
            &Placement::UnionGroup(union) => {
                return reference("group", self.group_name(union), &levels[0].attributes);
            }
        }
        if let (Some(innermost), Some(value)) = (levels.last_mut(), &element.default) {
            innermost.attributes.push(("default", value.clone()));
        }
        let property = &self.model[id];
        let rules = self.mapping.property_rules(id);
        let targets = self.targets(element, id);
        Child {
            levels,
            is_all_or_none,
            is_attribute: element.placement.is_attribute(),
            documentation: property.documentation.as_deref().filter(|_| !rules.has(Rule::NoDocumentation)),
            appinfo: self.property_appinfo(element, id, targets),
            ..self.typed(element, id)
        }
    }

    /// The elements that a reference leads to.
    fn targets(&self, element: &PropertyElement, id: PropertyId) -> Vec<String> {
        let rules = self.mapping.property_rules(id);
        if element.form != ValueForm::Reference || !rules.has(Rule::TargetElement) {
            return Vec::new();
        }
        match element.value {
            Element::Classifier(union) if self.mapping.form(union) == ClassForm::FeatureSet => {
                let members = self.model[union].properties.iter();
                members
                    .filter_map(|&member| self.model[member].value.classifier())
                    .flat_map(|class| self.heads(class))
                    .collect()
            }
            Element::Classifier(class) if self.mapping.form(class) == ClassForm::Object => {
                vec![self.qualified(class, |names| &names.element)]
            }
            _ => self.value_elements(&element.value),
        }
    }

    /// Just the type of a child.
    fn typed(&self, element: &PropertyElement, id: PropertyId) -> Child<'a> {
        let holds_references = Holds::Elements { has_nil_reason: self.gml.has_ownership };
        let rules = self.mapping.property_rules(id);
        match element.form {
            ValueForm::Text => self.text(element),
            ValueForm::List => {
                let list = self.list(&element.value, self.model[id].multiplicity());
                Child { list: Some(list), ..Child::default() }
            }
            ValueForm::Code => self.code(element),
            ValueForm::Content => self.extended(
                self.type_name(&element.value),
                Holds::Elements { has_nil_reason: false },
                element,
            ),
            ValueForm::Outside if rules.has(Rule::MetadataPropertyTypes) => {
                let name = self.common_type(&element.value).unwrap_or_else(|| self.type_name(&element.value));
                self.extended(name, Holds::Elements { has_nil_reason: true }, element)
            }
            ValueForm::Outside
                if rules.has(Rule::GmlNilReason)
                    && let Some(measure) = self.voidable_measure(element) =>
            {
                measure
            }
            ValueForm::Outside => {
                self.extended(self.type_name(&element.value), self.holds(&element.value), element)
            }
            ValueForm::CodeReference | ValueForm::Reference
                if rules.has(Rule::NoGmlTypes) || rules.has(Rule::CodeListAsXlink) =>
            {
                let attributes = vec![Leaf::reference("attributeGroup", self.foreign("xlink:simpleAttrs"))];
                Child {
                    property_type: Some(PropertyType { attributes, ..PropertyType::of(Vec::new()) }),
                    ..Child::default()
                }
            }
            ValueForm::CodeReference | ValueForm::Reference if self.member_type(element).is_none() => {
                self.extended("gml:ReferenceType".into(), holds_references, element)
            }
            _ => match self.named_property_type(element) {
                Some(name) => self.extended(name, Holds::Elements { has_nil_reason: true }, element),
                None => Child {
                    property_type: Some(self.anonymous_property_type(element, id)),
                    ..Child::default()
                },
            },
        }
    }

    fn text(&self, element: &PropertyElement) -> Child<'a> {
        let has_attributes = element.has_nil_reason || element.has_metadata;
        let unnamed = match &element.value {
            Element::Simple(simple) => Some(Restriction::from(simple)).filter(|text| !text.facets.is_empty()),
            &Element::Classifier(id) if self.mapping.is_local(id) => self.mapping.restriction(id),
            _ => None,
        };
        let restricted = match (unnamed, element.restriction.clone()) {
            // Attributes can be added only to a type with a name.
            (Some(text), _) if has_attributes => {
                return self.extended(self.foreign(&text.base), Holds::Text, element);
            }
            (Some(mut text), Some(added)) => {
                text.facets.retain(|(name, _)| added.facets.iter().all(|(other, _)| other != name));
                text.facets.extend(added.facets);
                text
            }
            (Some(text), None) => text,
            (None, Some(added)) if added.facets.is_empty() => {
                return self.extended(added.base, Holds::Text, element);
            }
            (None, Some(added)) if matches!(element.value, Element::Classifier(_)) => {
                Restriction { base: self.type_name(&element.value), ..added }
            }
            (None, Some(added)) => Restriction { base: self.foreign(&added.base), ..added },
            (None, None) => return self.extended(self.type_name(&element.value), Holds::Text, element),
        };
        Child { simple_type: Some(restricted.into()), ..Child::default() }
    }

    fn code(&self, element: &PropertyElement) -> Child<'a> {
        let list = match element.value {
            Element::Classifier(list) if self.mapping.class_rules(list).has(Rule::CodeListWithCodeSpace) => {
                list
            }
            _ => return self.extended("gml:CodeType".into(), Holds::Text, element),
        };
        if element.has_nil_reason || element.has_metadata {
            return self.extended("gml:CodeType".into(), Holds::Text, element);
        }
        let mut attributes = Vec::new();
        if let Some(uri) = self.code_list_uri(list) {
            let mut code_space = Leaf::attribute("codeSpace", "anyURI");
            code_space.attributes.push(("fixed", uri.into()));
            attributes.push(code_space);
        }
        let derivation = Derivation {
            content: "simpleContent",
            method: "restriction",
            base: "gml:CodeType".into(),
            attributes,
        };
        Child { derivation: Some(derivation), ..Child::default() }
    }

    /// A named type, or an extension of it by the attributes that the property needs.
    fn extended(&self, base: String, holds: Holds, element: &PropertyElement) -> Child<'a> {
        let (content, has_nil_reason) = match holds {
            Holds::Text => ("simpleContent", false),
            Holds::VoidableText => ("simpleContent", true),
            Holds::Elements { has_nil_reason } => ("complexContent", has_nil_reason),
        };
        let mut attributes = Vec::new();
        if element.has_nil_reason && !has_nil_reason {
            attributes.push(self.nil_reason());
        }
        if element.has_metadata {
            attributes.push(Leaf::attribute("metadata", "anyURI"));
        }
        // Any type allows any attribute.
        if attributes.is_empty() || base == "anyType" {
            return named(base);
        }
        Child {
            derivation: Some(Derivation { content, method: "extension", base, attributes }),
            ..Child::default()
        }
    }

    /// A type cannot widen the `nilReason` of its base, so this builds on the text alone.
    fn voidable_measure(&self, element: &PropertyElement) -> Option<Child<'a>> {
        let (Element::Iso(iso), true) = (&element.value, element.has_nil_reason) else { return None };
        let IsoNature::Complex(outside) = &self.model[*iso].nature else { return None };
        let base = self.outside(outside, outside.unitless.as_ref()?);
        let attributes = vec![Leaf::attribute("uom", self.gml.unit), self.nil_reason()];
        Some(Child {
            derivation: Some(Derivation { content: "simpleContent", method: "extension", base, attributes }),
            ..Child::default()
        })
    }

    fn nil_reason(&self) -> Leaf {
        Leaf::attribute("nilReason", self.gml.nil_reason)
    }

    fn holds(&self, value: &Element) -> Holds {
        let Element::Iso(iso) = *value else {
            return Holds::Elements { has_nil_reason: self.gml.has_ownership };
        };
        match &self.model[iso].nature {
            IsoNature::Complex(outside) if outside.content == OutsideContent::Text => {
                if outside.has_nil_reason == Some(true) { Holds::VoidableText } else { Holds::Text }
            }
            IsoNature::Complex(outside) => {
                let is_property_type =
                    outside.xsd.ends_with("PropertyType") || outside.xsd == "gml:ReferenceType";
                Holds::Elements {
                    has_nil_reason: outside.has_nil_reason.unwrap_or(is_property_type)
                        && self.gml.has_ownership,
                }
            }
            _ => Holds::Elements { has_nil_reason: self.gml.has_ownership },
        }
    }

    /// The named type for the properties that hold a value.
    pub(super) fn type_name(&self, value: &Element) -> String {
        match value {
            &Element::Classifier(id) if self.mapping.is_encoded(id) => {
                self.qualified(id, |names| &names.property_type)
            }
            Element::Simple(simple) => Restriction::from(simple).base,
            Element::Iso(id) => self.iso_type(*id),
            Element::Any { is_entity: true, .. } => "gml:FeaturePropertyType".into(),
            Element::Classifier(_) | Element::Any { .. } => "anyType".into(),
        }
    }

    /// The property type that ISO 19139 has for a type of ISO 19103.
    fn common_type(&self, value: &Element) -> Option<String> {
        let name = match value {
            Element::Simple(simple) if simple.primitive == Primitive::Number => "Real",
            Element::Simple(simple) => simple.primitive.uml_name(),
            &Element::Iso(iso) => &self.model[iso].name,
            Element::Classifier(_) | Element::Any { .. } => return None,
        };
        COMMON_TYPES.contains(&name).then(|| self.foreign(&format!("gco:{name}_PropertyType")))
    }

    fn iso_type(&self, id: IsoTypeId) -> String {
        match &self.model[id].nature {
            IsoNature::Complex(outside) => self.outside(outside, &outside.xsd),
            other => self.foreign(other.xsd().unwrap_or("anyType")),
        }
    }

    /// A list holds only simple types, so a measure loses its unit there.
    pub(super) fn list(&self, member: &Element, size: Multiplicity) -> List {
        let text = self.mapping.text_type(member);
        let item_type = match (member, text) {
            (_, Some(text)) if text.is_measure => "double".into(),
            (&Element::Classifier(id), Some(text))
                if self.mapping.is_local(id) || self.mapping.form(id) != ClassForm::Text =>
            {
                text.base
            }
            (Element::Simple(_), Some(text)) if !text.facets.is_empty() => "string".into(),
            _ => self.type_name(member),
        };
        let mut facets = Vec::new();
        if size.upper == Some(size.lower) {
            facets.push(("length", size.lower.to_string()));
        } else {
            if size.lower > 0 {
                facets.push(("minLength", size.lower.to_string()));
            }
            if let Some(upper) = size.upper {
                facets.push(("maxLength", upper.to_string()));
            }
        }
        List { item_type, facets }
    }

    /// GML 3.1 has no such types.
    fn member_type(&self, element: &PropertyElement) -> Option<&'static str> {
        element.membership.filter(|_| self.gml.has_ownership).map(|membership| match membership {
            Membership::Feature => "gml:AbstractFeatureMemberType",
            Membership::Object => "gml:AbstractMemberType",
            Membership::Metadata => "gml:AbstractMetadataPropertyType",
        })
    }

    /// The property type of the class of the values, if that is all that the property needs.
    fn named_property_type(&self, element: &PropertyElement) -> Option<String> {
        let Element::Classifier(id) = element.value else { return None };
        let mapping = self.mapping;
        let rules = mapping.class_rules(id);
        let name = || self.qualified(id, |names| &names.property_type);
        if rules.has(Rule::MetadataPropertyTypes) {
            return Some(name());
        }
        let has_nil_reason = element.form == ValueForm::InlineOrReference && self.gml.has_ownership;
        let needs_more = self.member_type(element).is_some()
            || element.has_metadata
            || (element.has_nil_reason && !has_nil_reason)
            || (mapping.form(id) == ClassForm::Mixin && rules.is_named);
        if needs_more || !mapping.has_property_type(id) {
            return None;
        }
        match element.form {
            ValueForm::Inline if mapping.has_by_value_type(id) => Some(self.by_value_type(id)),
            ValueForm::Inline if !mapping.has_identity(id) => Some(name()),
            ValueForm::InlineOrReference => Some(name()),
            _ => None,
        }
    }

    pub(super) fn by_value_type(&self, id: ClassifierId) -> String {
        format!("{}PropertyByValueType", self.qualified(id, |names| &names.element))
    }

    fn heads(&self, id: ClassifierId) -> Vec<String> {
        let heads = if self.model[id].is_entity() { self.mapping.heads(id) } else { vec![id] };
        heads.into_iter().map(|head| self.qualified(head, |names| &names.element)).collect()
    }

    fn value_elements(&self, value: &Element) -> Vec<String> {
        match *value {
            Element::Classifier(id) => self.heads(id),
            Element::Iso(iso) => vec![self.iso_type(iso)],
            Element::Simple(_) | Element::Any { .. } => Vec::new(),
        }
    }

    fn anonymous_property_type(&self, element: &PropertyElement, id: PropertyId) -> PropertyType {
        let is_reference = matches!(element.form, ValueForm::Reference | ValueForm::CodeReference);
        let may_refer = is_reference || element.form == ValueForm::InlineOrReference;
        let mut content =
            PropertyType::of(if is_reference { Vec::new() } else { self.value_elements(&element.value) });
        content.base = self.member_type(element);
        let has_identity = if let Element::Classifier(class) = element.value {
            if self.mapping.form(class) == ClassForm::Mixin && !is_reference {
                content.compositor = "choice";
            }
            self.mapping.has_identity(class)
        } else {
            // Of the elements of other schemas, only those of GML are known to be objects.
            content.heads.iter().any(|head| head.starts_with("gml:"))
        };
        if element.form == ValueForm::Array {
            content.occurs = occurs(self.model[id].multiplicity());
        } else if element.form == ValueForm::InlineOrReference {
            content.occurs = vec![("minOccurs", "0".into())];
        }
        let rules = self.mapping.property_rules(id);
        let is_owned = has_identity && content.base.is_none() && !self.mapping.is_part(id);
        if may_refer {
            content.attributes.push(self.association_attributes(rules.has(Rule::NoGmlTypes)));
        }
        if is_owned && self.gml.has_ownership && !rules.has(Rule::NoGmlTypes) {
            content.attributes.push(Leaf::reference("attributeGroup", "gml:OwnershipAttributeGroup".into()));
        }
        if element.has_nil_reason && !(may_refer && self.gml.has_ownership) {
            content.attributes.push(self.nil_reason());
        }
        if element.has_metadata {
            content.attributes.push(Leaf::attribute("metadata", "anyURI"));
        }
        content
    }

    fn association_attributes(&self, is_plain_xml: bool) -> Leaf {
        let name = if is_plain_xml { "xlink:simpleAttrs" } else { "gml:AssociationAttributeGroup" };
        Leaf::reference("attributeGroup", self.foreign(name))
    }

    /// The named type of the properties that hold a class.
    pub(super) fn property_type(&self, id: ClassifierId) -> PropertyType {
        let rules = self.mapping.class_rules(id);
        let has_identity = self.mapping.has_identity(id);
        let is_plain_xml = rules.has(Rule::NoGmlTypes);
        let mut content = PropertyType::of(self.heads(id));
        if self.mapping.form(id) == ClassForm::Mixin {
            content.compositor = "choice";
        }
        let optional = vec![("minOccurs", "0".into())];
        if rules.has(Rule::MetadataPropertyTypes) {
            content.occurs = optional;
            if self.model[id].is_entity() && !matches!(self.model[id].kind, Kind::Choice) {
                content
                    .attributes
                    .push(Leaf::reference("attributeGroup", self.foreign("gco:ObjectReference")));
            }
            content.attributes.push(Leaf::reference("attribute", self.foreign("gco:nilReason")));
        } else if has_identity || is_plain_xml {
            if rules.has(Rule::OptionalValueElement) {
                content.head_occurs = optional;
            } else {
                content.occurs = optional;
            }
            content.attributes.push(self.association_attributes(is_plain_xml));
            if self.gml.has_ownership && !is_plain_xml {
                content
                    .attributes
                    .push(Leaf::reference("attributeGroup", "gml:OwnershipAttributeGroup".into()));
            }
        } else if rules.has(Rule::OptionalValueElement) {
            content.head_occurs = optional;
        }
        content
    }
}
