//! What the values of a property are.

use crate::{
    ClassifierId, Element, IsoNature, Kind, Model, Primitive, PropertyId,
    gml::{GmlMapping, PropertyElement, ValueForm},
};

/// What one value of a [`Member`](super::Member) is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ValueKind {
    /// It is a text.
    Text,
    /// It is a whole number.
    Integer,
    /// It is any number.
    Real,
    /// It is true or false.
    Boolean,
    /// It is true, false or unknown.
    Logical,
    /// It is a day.
    Date,
    /// It is a day with a time.
    Timestamp,
    /// It is a number with a unit.
    Measure,
    /// It is numbers with spaces between them.
    Numbers,
    /// It is one of the literals of this enumeration.
    Enumeration(ClassifierId),
    /// It is a text that may name its code space. The model may have its list.
    Code(Option<ClassifierId>),
    /// It is the address of a code. The model may have its list.
    LinkedCode(Option<ClassifierId>),
    /// It is a point in time, in elements of GML.
    Instant,
    /// It is a span of time, in elements of GML.
    Period,
    /// It is either of those.
    Time,
    /// It is a geometry.
    Geometry(GeometryType),
    /// It is an instance of this class, or of any.
    Object(Option<ClassifierId>),
    /// It is a select, or an aggregate within an aggregate or a type.
    Structure,
    /// It is XML whose structure the model does not give.
    Markup,
}

/// The geometries that a property takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "ISO 19107 defines them")]
pub enum GeometryType {
    Any,
    Point,
    Curve,
    Surface,
    Solid,
    MultiPoint,
    MultiCurve,
    MultiSurface,
    MultiSolid,
    MultiGeometry,
}

impl GeometryType {
    /// Gives the type that GML has under the name of an element or of a property type, such as `gml:CurvePropertyType`.
    pub fn named(xsd: &str) -> Option<Self> {
        let name = xsd.strip_prefix("gml:")?.trim_start_matches('_').trim_start_matches("Abstract");
        Some(match name.trim_end_matches("PropertyType") {
            "Geometry" | "GeometricPrimitive" | "GeometricComplex" | "GeometricAggregate" => Self::Any,
            "Point" => Self::Point,
            "Curve" | "LineString" | "CompositeCurve" | "Ring" | "LinearRing" => Self::Curve,
            "Surface" | "Polygon" | "CompositeSurface" | "TriangulatedSurface" | "Tin" | "Shell" => {
                Self::Surface
            }
            "Solid" | "CompositeSolid" => Self::Solid,
            "MultiPoint" => Self::MultiPoint,
            "MultiCurve" | "MultiLineString" => Self::MultiCurve,
            "MultiSurface" | "MultiPolygon" => Self::MultiSurface,
            "MultiSolid" => Self::MultiSolid,
            "MultiGeometry" => Self::MultiGeometry,
            _ => return None,
        })
    }

    /// Gives the geometry that a class is a subtype of.
    pub(super) fn extended_by(model: &Model, class: ClassifierId) -> Option<Self> {
        let mut realized = model.lineage(class).into_iter().flat_map(|id| &model[id].realizes);
        realized.find_map(|&iso| Self::named(model[iso].nature.xsd()?))
    }
}

impl ValueKind {
    pub(super) fn of(mapping: &GmlMapping, property: PropertyId, element: &PropertyElement) -> Self {
        let model = mapping.model();
        if element.levels.len() > 1 {
            return Self::Structure;
        }
        let value = match model[property].value.classifier() {
            Some(published) if mapping.outside_type_of(property).is_some() => &Element::Classifier(published),
            _ => &element.value,
        };
        match *value {
            Element::Simple(ref simple) => Self::of_text(mapping, value, simple.primitive),
            Element::Any { is_entity: true, .. } => Self::Object(None),
            Element::Any { .. } => Self::Markup,
            Element::Iso(iso) => match &model[iso].nature {
                IsoNature::Simple { .. } | IsoNature::Measure { .. } => {
                    Self::of_text(mapping, value, model[iso].nature.primitive())
                }
                nature => nature.xsd().map_or(Self::Markup, Self::of_outside_type),
            },
            Element::Classifier(id) => {
                let is_linked = element.form == ValueForm::CodeReference
                    || model[id].tags.is(crate::gml_tags::CODES_BY_REFERENCE, "true");
                match Self::of_classifier(mapping, id) {
                    Self::Code(list) if is_linked => Self::LinkedCode(list),
                    kind => kind,
                }
            }
        }
    }

    /// Gives what the values of a class or a type are, whichever property has them.
    pub fn of_classifier(mapping: &GmlMapping, id: ClassifierId) -> Self {
        let model = mapping.model();
        let underlying = model.underlying(id);
        match &model[underlying].kind {
            Kind::Feature | Kind::Object | Kind::Record | Kind::Choice => Self::Object(Some(id)),
            Kind::Union(_) | Kind::Collection(_) | Kind::Specialized(_) => Self::Structure,
            Kind::Enumeration(..) => Self::Enumeration(underlying),
            Kind::Simple(_) if model[underlying].code_list.is_some() => Self::Code(Some(underlying)),
            Kind::Simple(simple) => Self::of_text(mapping, &Element::Classifier(id), simple.primitive),
        }
    }

    fn of_text(mapping: &GmlMapping, value: &Element, primitive: Primitive) -> Self {
        // ISO 10303-21 has neither units nor dates, whichever types of ISO 19103 a schema is linked to.
        let text = if mapping.model().profile().states_encoding { mapping.text_type(value) } else { None };
        match (text.as_ref().map(|text| (text.base.as_str(), text.is_measure)), primitive) {
            (Some((_, true)), _) => Self::Measure,
            (Some(("date", _)), _) => Self::Date,
            (Some(("dateTime" | "dateTimeStamp", _)), _) => Self::Timestamp,
            (_, Primitive::Integer) => Self::Integer,
            (_, Primitive::Real | Primitive::Number) => Self::Real,
            (_, Primitive::Boolean) => Self::Boolean,
            (_, Primitive::Logical) => Self::Logical,
            (_, Primitive::String | Primitive::Binary) => Self::Text,
        }
    }

    fn of_outside_type(xsd: &str) -> Self {
        match xsd {
            "gml:ReferenceType" => Self::LinkedCode(None),
            "gml:FeaturePropertyType" => Self::Object(None),
            "gml:CodeType" | "gml:CodeWithAuthorityType" => Self::Code(None),
            "gml:TimeInstantPropertyType" => Self::Instant,
            "gml:TimePeriodPropertyType" => Self::Period,
            "gml:TimePrimitivePropertyType" => Self::Time,
            "gml:doubleList" | "gml:integerList" | "gml:VectorType" | "gml:DirectPositionType" => {
                Self::Numbers
            }
            "gml:TimePositionType"
            | "gml:StringOrRefType"
            | "gml:UomIdentifier"
            | "gml:NilReasonType"
            | "gml:SignType"
            | "gmlxbt:LanguageStringType" => Self::Text,
            _ => GeometryType::named(xsd).map_or(Self::Markup, Self::Geometry),
        }
    }
}
