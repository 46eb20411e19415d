//! The Rust types for what an application schema has beyond EXPRESS: geometry, dates, measures, codes, links and nil.

use tenon_model::{
    ClassifierId, Element, Kind, Model, PropertyId,
    data::{DataMapping, GeometryType, ValueKind},
    gml::GmlMapping,
};

use super::RustWriter;

/// What an application schema says of its data.
pub(super) struct Application<'a> {
    gml: &'a GmlMapping<'a>,
    data: DataMapping<'a>,
    /// A select has no form for serde, so a schema with one has none at all.
    pub has_serde: bool,
}

impl<'a> Application<'a> {
    pub fn new(gml: &'a GmlMapping<'a>) -> Self {
        let model: &Model = gml.model();
        let has_serde = !model.classifiers().any(|id| matches!(model[id].kind, Kind::Union(_)));
        Self { gml, data: DataMapping::new(gml), has_serde }
    }

    /// Whether data has no place for a property, so that it never has a value.
    pub fn lacks(&self, id: PropertyId) -> bool {
        self.data.member_of(self.gml.model().original(id)).is_none()
    }

    /// Gives what a simple type holds, if that is more than a primitive.
    pub fn inner_type(&self, id: ClassifierId) -> Option<&'static str> {
        own_type(ValueKind::of_classifier(self.gml, id))
    }
}

/// Gives the type of `tenon-step` for values that are more than a primitive or an instance of a class.
fn own_type(kind: ValueKind) -> Option<&'static str> {
    Some(match kind {
        ValueKind::Date => "step::Date",
        ValueKind::Timestamp => "step::DateTime",
        ValueKind::Measure => "step::Measure",
        ValueKind::Code(_) | ValueKind::LinkedCode(_) => "step::Code",
        ValueKind::Geometry(GeometryType::Point) => "step::Point",
        ValueKind::Geometry(_) => "step::Geometry",
        ValueKind::Object(None) => "step::AnyLink",
        _ => return None,
    })
}

impl RustWriter<'_> {
    /// Gives the type of one value of a property of an application schema.
    pub(super) fn member_type(&self, application: &Application, id: PropertyId) -> String {
        let model = self.model;
        let element = &model[id].value.element;
        let member = application.data.member_of(model.original(id));
        let plain = match (element, member) {
            (&Element::Classifier(class), Some(member)) if model[class].is_entity() && member.may_link => {
                format!("step::Link<{}>", self.name(class))
            }
            (Element::Iso(_) | Element::Any { .. }, Some(member))
                if let Some(own) = own_type(member.kind) =>
            {
                own.into()
            }
            (Element::Any { .. }, _) => "String".into(),
            _ => self.element_type(element),
        };
        if member.is_some_and(|member| member.is_nillable) {
            format!("step::Voidable<{plain}>")
        } else {
            plain
        }
    }
}
