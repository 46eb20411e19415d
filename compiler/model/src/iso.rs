//! Types of the ISO/TC 211 standards, which a model refers to but does not declare.

use serde::{Deserialize, Serialize};

use super::{ClassifierId, Model, Primitive};

/// A type of ISO 19103, 19107, 19108 or 19109.
#[derive(Clone, Debug)]
pub struct IsoType {
    /// The standard with its edition, such as `ISO 19107 Edition 2`.
    pub standard: String,
    /// Its name there.
    pub name: String,
    /// What its values are, and how GML writes them.
    pub nature: IsoNature,
}

/// What the values of an [`IsoType`] are.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
#[serde(tag = "is", rename_all = "lowercase", deny_unknown_fields)]
pub enum IsoNature {
    /// Text of an XML Schema simple type.
    Simple {
        /// That type, with its prefix.
        xsd: String,
        /// The EXPRESS type that holds the same values.
        express: Primitive,
    },
    /// A number with a unit.
    Measure {
        /// GML's type for it, with its prefix.
        xsd: String,
    },
    /// A geometry.
    Geometry {
        /// GML's property type for it, with its prefix.
        xsd: String,
        /// The name of the property that a linked class gains.
        property: String,
    },
    /// Any other type of some XML schema.
    Complex(OutsideType),
    /// A concept with no encoding, such as a metaclass.
    #[default]
    Concept,
}

/// A type that GML or another XML schema declares.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct OutsideType {
    /// The type of the properties that hold it, with its prefix.
    pub xsd: String,
    /// The type that its subtypes extend.
    pub base: Option<String>,
    /// The element that its subtypes can stand for.
    pub element: Option<String>,
    /// The element that the properties of an «ADEElement» under it can stand for.
    pub hook: Option<String>,
    /// The namespace of the prefix, unless it is GML's.
    pub namespace: Option<String>,
    /// Where the schema of that namespace is.
    pub location: Option<String>,
    /// What `xsd` holds.
    #[serde(default)]
    pub content: OutsideContent,
    /// Whether `xsd` has a `nilReason` already. Unless it is said, a type with elements has one.
    #[serde(rename = "nil-reason")]
    pub has_nil_reason: Option<bool>,
    /// For a text with a `uom` and a `nilReason` of its own: the type of that text alone.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unitless: Option<String>,
    /// The version of GML that its schema builds on, unless that is 3.2.
    #[serde(rename = "gml-version")]
    pub gml_version: Option<String>,
}

/// What the `xsd` of an [`OutsideType`] names.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum OutsideContent {
    /// A complex type with elements.
    #[default]
    Elements,
    /// A complex type with text, such as `gml:CodeType`.
    Text,
    /// An element with no property type, so that each property gets one.
    Element,
    /// The same for an element that is metadata.
    MetadataElement,
    /// A global attribute, which stands for the whole property.
    Attribute,
    /// A group of attributes, which stands for the whole property.
    AttributeGroup,
}

impl IsoType {
    /// A type that a user's map entry gives.
    pub fn mapped(name: String, nature: IsoNature) -> Self {
        Self { standard: "Mapped types".into(), name, nature }
    }
}

impl OutsideType {
    /// Makes a type that XML Schema knows by the name `xsd`.
    pub fn named(xsd: &str, content: OutsideContent) -> Self {
        Self {
            xsd: xsd.into(),
            base: None,
            element: None,
            hook: None,
            namespace: None,
            location: None,
            content,
            has_nil_reason: None,
            unitless: None,
            gml_version: None,
        }
    }
}

impl IsoNature {
    /// The type of the properties that hold it in GML, if it has an encoding.
    pub fn xsd(&self) -> Option<&str> {
        match self {
            Self::Simple { xsd, .. } | Self::Measure { xsd } | Self::Geometry { xsd, .. } => Some(xsd),
            Self::Complex(outside) => Some(&outside.xsd),
            Self::Concept => None,
        }
    }

    /// What holds its values in EXPRESS. What is neither simple nor a measure is held as text.
    pub fn primitive(&self) -> Primitive {
        match self {
            Self::Simple { express, .. } => *express,
            Self::Measure { .. } => Primitive::Real,
            Self::Geometry { .. } | Self::Complex(_) | Self::Concept => Primitive::String,
        }
    }
}

impl Model {
    /// The ISO types that a classifier realizes, or else those of its nearest supertype.
    pub fn iso_links(&self, classifier: ClassifierId) -> impl Iterator<Item = &IsoType> {
        let mut lineage = self.lineage(classifier).into_iter().rev();
        let linked = lineage.find(|&id| !self[id].realizes.is_empty()).unwrap_or(classifier);
        self[linked].realizes.iter().map(|&id| &self[id])
    }
}
