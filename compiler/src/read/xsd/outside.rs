//! The types of XML Schema, GML and ISO 19139, which a model knows by their names in UML.

use tenon_model::{Element, IsoNature, IsoType, IsoTypeId, OutsideContent, OutsideType, Parts, Primitive};

use super::{
    Reverser,
    shapes::{self, local},
};
use crate::read::uml::OUTSIDE_TYPE_STEM;

const STRINGS: &str = "string normalizedString token language Name NCName NMTOKEN anyURI";
const OTHER_TEXTS: &str = "anySimpleType ID IDREF IDREFS NMTOKENS ENTITY ENTITIES NOTATION QName hexBinary base64Binary \
    date dateTime time duration gYear gYearMonth gMonth gMonthDay gDay dateTimeStamp dayTimeDuration yearMonthDuration";
const INTEGERS: &str = "integer long int short byte positiveInteger negativeInteger nonNegativeInteger nonPositiveInteger \
    unsignedLong unsignedInt unsignedShort unsignedByte";
const REALS: &str = "decimal double float";

/// The names in UML that go before others of the same type in XML Schema, where neither is named after that type.
const PREFERRED: [&str; 6] =
    ["GM_Object", "GM_Aggregate", "GM_Primitive", "TM_Primitive", "TM_Duration", "SC_CRS"];

fn primitive_of(built_in: &str) -> Option<Primitive> {
    let kinds = [
        (STRINGS, Primitive::String),
        (OTHER_TEXTS, Primitive::String),
        (INTEGERS, Primitive::Integer),
        (REALS, Primitive::Real),
        ("boolean", Primitive::Boolean),
    ];
    let (_, primitive) =
        kinds.into_iter().find(|(names, _)| names.split_ascii_whitespace().any(|name| name == built_in))?;
    Some(primitive)
}

/// Whether XML Schema has a type of this name.
pub(super) fn is_built_in(name: &str) -> bool {
    name == "anyType" || primitive_of(name).is_some()
}

/// Whether two values of a type of XML Schema are equal only if they are spelled alike.
pub(super) fn is_string(name: &str) -> bool {
    STRINGS.split(' ').any(|string| string == name)
}

/// Gives the name of an element or a type without what marks it as abstract, or as a type.
fn stem(name: &str) -> &str {
    let name = local(name).trim_start_matches('_');
    let name = name.strip_prefix("Abstract").unwrap_or(name);
    ["_PropertyType", "PropertyType", "_Type", "Type"]
        .iter()
        .find_map(|ending| name.strip_suffix(ending))
        .unwrap_or(name)
}

impl Reverser<'_, '_> {
    /// Gives the type in the model of a property whose element has an outside type.
    pub(super) fn outside_type(&mut self, name: &str) -> Element {
        let primitive = match name {
            "anyType" => return Element::Any { is_entity: false, label: None },
            "string" | "anySimpleType" => Primitive::String,
            "boolean" => Primitive::Boolean,
            "integer" => Primitive::Integer,
            "double" => Primitive::Real,
            _ => return Element::Iso(self.listed_type(name).unwrap_or_else(|| self.unlisted_type(name))),
        };
        Element::Simple(primitive.into())
    }

    /// Gives the type of a property whose element holds this outside element, such as `gml:AbstractSurface`.
    pub(super) fn type_holding_outside_element(&mut self, element: &str) -> Element {
        let prefix = element.split(':').next().unwrap_or_default();
        let names = [
            format!("{prefix}:{}PropertyType", stem(element)),
            format!("{prefix}:{}_PropertyType", stem(element)),
        ];
        Element::Iso(names.iter().find_map(|name| self.listed_type(name)).unwrap_or_else(|| {
            let outside = self.in_namespace(OutsideType::named(element, OutsideContent::Element));
            self.add_outside_type(element, IsoNature::Complex(outside))
        }))
    }

    /// Gives the type of an outside element that stands for a property, such as `gml:pos`.
    pub(super) fn type_of_outside_element(&mut self, element: &str) -> Element {
        self.outside_type(match element {
            "gml:pos" => "gml:DirectPositionType",
            "gml:featureMember" => "gml:FeaturePropertyType",
            "gml:validTime" => "gml:TimePrimitivePropertyType",
            _ => "anyType",
        })
    }

    /// Gives what a class realizes that extends an outside type. Its kind says already that it is a feature or an object.
    pub(super) fn outside_supertype(&mut self, base: &str) -> Option<IsoTypeId> {
        if matches!(base, "anyType" | "gml:AbstractFeatureType" | "gml:AbstractGMLType")
            || shapes::is_property_type(base)
        {
            return None;
        }
        let prefix = base.split(':').next().unwrap_or_default();
        let holder = self.listed_type(&format!("{prefix}:{}PropertyType", stem(base)));
        let is_extended = |iso: &IsoType| matches!(&iso.nature, IsoNature::Complex(outside) if outside.base.as_deref() == Some(base));
        let listed = holder.filter(|&iso| matches!(self.parts[iso].nature, IsoNature::Geometry { .. }));
        let listed = listed.or_else(|| self.parts.iso_types.iter().position(is_extended).map(IsoTypeId::new));
        Some(listed.unwrap_or_else(|| {
            let element = format!("{prefix}:{}", super::classes::stem(local(base)));
            let outside = OutsideType {
                base: Some(base.into()),
                element: Some(element.clone()),
                ..OutsideType::named(&element, OutsideContent::Element)
            };
            let outside = self.in_namespace(outside);
            self.add_outside_type(&format!("{element} as a supertype"), IsoNature::Complex(outside))
        }))
    }

    /// Finds the type that the data files encode by this name.
    fn listed_type(&self, xsd: &str) -> Option<IsoTypeId> {
        let rank = |iso: &IsoType| {
            let name = iso.name.strip_prefix("GM_").unwrap_or(&iso.name);
            let is_named_so = name.eq_ignore_ascii_case(stem(xsd)) || iso.name == xsd;
            // GML encodes the first edition of ISO 19107.
            (!(is_named_so || PREFERRED.contains(&&*iso.name)), !iso.name.starts_with("GM_"), !is_named_so)
        };
        // A type that stands for a general one of GML, as a code list of INSPIRE does, says more than the XSD.
        let is_encoded_so = |iso: &IsoType| {
            let is_of_other_schema =
                matches!(&iso.nature, IsoNature::Complex(outside) if outside.namespace.is_some());
            let is_general = ["gml:ReferenceType", "gml:FeaturePropertyType"].contains(&xsd) && rank(iso).2;
            iso.nature.xsd() == Some(xsd) && !(xsd.starts_with("gml:") && (is_of_other_schema || is_general))
        };
        let types = self.parts.iso_types.iter().enumerate().filter(|(_, iso)| is_encoded_so(iso));
        types.min_by_key(|(_, iso)| rank(iso)).map(|(position, _)| IsoTypeId::new(position))
    }

    fn unlisted_type(&mut self, name: &str) -> IsoTypeId {
        let nature = match primitive_of(name) {
            Some(express) => IsoNature::Simple { xsd: name.into(), express },
            None => {
                let has_elements = shapes::is_property_type(name) || shapes::object_shape(name).is_some();
                let content = if has_elements { OutsideContent::Elements } else { OutsideContent::Text };
                IsoNature::Complex(self.in_namespace(OutsideType::named(name, content)))
            }
        };
        self.add_outside_type(name, nature)
    }

    fn in_namespace(&self, outside: OutsideType) -> OutsideType {
        let prefix = outside.xsd.split(':').next().filter(|prefix| *prefix != "gml");
        let namespace = prefix.and_then(|prefix| self.index.prefixes.namespace(prefix));
        let location = namespace.and_then(|namespace| super::packages::location_of(self.index, namespace));
        OutsideType { namespace: namespace.map(String::from), location, ..outside }
    }

    /// The root package keeps the type as a tag, so that the XMI has it.
    fn add_outside_type(&mut self, name: &str, nature: IsoNature) -> IsoTypeId {
        let known = self.parts.iso_types.iter().position(|iso| iso.name == name);
        known.map(IsoTypeId::new).unwrap_or_else(|| {
            self.parts[Parts::ROOT]
                .tags
                .set(format!("{OUTSIDE_TYPE_STEM}{name}"), serde_json::json!(nature).to_string());
            self.parts.add_iso_type(IsoType::mapped(name.into(), nature))
        })
    }
}
