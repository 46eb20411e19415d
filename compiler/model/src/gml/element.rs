//! What the mapping says of one child element or attribute.

use crate::{ClassifierId, Element, IsoTypeId, Multiplicity, PropertyId};

/// One child element, or an attribute in its place.
#[derive(Clone, Debug)]
pub struct PropertyElement {
    /// What it holds.
    pub content: Content,
    /// Whether it may be left out altogether, however often it stands otherwise.
    pub is_optional: bool,
    /// The element itself, and then those nested in it. The last holds one value.
    pub levels: Vec<Occurrence>,
    /// Where it stands.
    pub placement: Placement,
    /// The type of its values. Rules may put another in the place of the one that the property declares.
    pub value: Element,
    /// How it gives a value.
    pub form: ValueForm,
    /// The type of GML that its own extends, from GML 3.2 on.
    pub membership: Option<Membership>,
    /// Whether it may have a `nilReason`, whatever its type allows.
    pub has_nil_reason: bool,
    /// Whether it may have the attribute `metadata`.
    pub has_metadata: bool,
    /// The value of an empty element or an absent attribute.
    pub default: Option<String>,
    /// The base of its text, with the facets that the property adds to those of its type.
    pub restriction: Option<Restriction>,
}

/// One entry in the content of a class, as a schema lists it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Particle {
    /// The added element with this index.
    Element(usize),
    /// All elements of this mixin.
    Group(ClassifierId),
}

/// What a classifier adds to its base.
#[derive(Clone, Debug, Default)]
pub(super) struct Contents {
    pub elements: Vec<PropertyElement>,
    pub particles: Vec<Particle>,
}

impl Contents {
    pub fn push(&mut self, element: PropertyElement) {
        self.particles.push(Particle::Element(self.elements.len()));
        self.elements.push(element);
    }
}

/// What a [`PropertyElement`] holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Content {
    /// The value of a property.
    Property(PropertyId),
    /// A GML geometry of this ISO 19107 type.
    Geometry(IsoTypeId),
}

/// An element, and how often it stands in its parent.
#[derive(Clone, Debug)]
pub struct Occurrence {
    /// Its name.
    pub name: String,
    /// How often it stands.
    pub times: Multiplicity,
    /// Whether each occurrence is a member of an aggregate, and not the whole value.
    pub is_member: bool,
    /// Whether it may be `xsi:nil`, for a gap in an array or a void value.
    pub is_nillable: bool,
}

impl PropertyElement {
    pub(super) fn new(content: Content, is_optional: bool, levels: Vec<Occurrence>, value: Element) -> Self {
        Self {
            content,
            is_optional,
            levels,
            placement: Placement::Element,
            value,
            form: ValueForm::Outside,
            membership: None,
            has_nil_reason: false,
            has_metadata: false,
            default: None,
            restriction: None,
        }
    }

    /// The name of the outermost element.
    pub fn name(&self) -> &str {
        &self.levels[0].name
    }
}

/// Where a property stands in the element of its class.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Placement {
    /// It is a child element.
    Element,
    /// It is a child element in no namespace.
    UnqualifiedElement,
    /// It is an XML attribute, in no namespace.
    Attribute,
    /// It is this global element of another schema.
    OutsideElement(String),
    /// It is this global attribute of another schema.
    OutsideAttribute(String),
    /// It is the attributes of this group of another schema.
    OutsideAttributeGroup(String),
    /// It has no element. One of the elements of this union stands in its place.
    UnionGroup(ClassifierId),
}

impl Placement {
    /// Whether it is among the attributes, and not among the child elements.
    pub fn is_attribute(&self) -> bool {
        matches!(self, Self::Attribute | Self::OutsideAttribute(_) | Self::OutsideAttributeGroup(_))
    }
}

/// How the innermost element of a property gives its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ValueForm {
    /// As text, with a `uom` for a measure.
    Text,
    /// As one text that has all values, with spaces between them.
    List,
    /// As text, with an optional `codeSpace`.
    Code,
    /// As a code in `xlink:href`.
    CodeReference,
    /// By holding its element.
    Inline,
    /// By `xlink:href`.
    Reference,
    /// By either of those.
    InlineOrReference,
    /// By holding its properties, with no element around them.
    Content,
    /// By holding the elements of all values.
    Array,
    /// As a type of another schema says, such as a geometry.
    Outside,
}

/// The type of GML that the type of a property extends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Membership {
    /// `gml:AbstractFeatureMemberType`: the value is a feature that is part of its holder.
    Feature,
    /// `gml:AbstractMemberType`: the value is another object that is part of its holder.
    Object,
    /// `gml:AbstractMetadataPropertyType`.
    Metadata,
}

/// A type of XML Schema or GML, narrowed by facets.
#[derive(Clone, Debug, PartialEq)]
pub struct Restriction {
    /// The type, with a prefix unless it is one of XML Schema.
    pub base: String,
    /// Whether that is a GML measure, which has a `uom` attribute.
    pub is_measure: bool,
    /// The name and value of each facet.
    pub facets: Vec<(&'static str, String)>,
}
