//! What differs between the versions of GML that a schema can build on.

use crate::{
    Model, Tags,
    gml::{ClassForm, GmlMapping},
    xsd,
};
use tenon_base::{Diagnostic, Error, diagnostic::codes};

pub(super) struct Gml {
    number: &'static str,
    pub namespace: &'static str,
    pub location: &'static str,
    /// Whether it has owned members, and a `nilReason` in each reference.
    pub has_ownership: bool,
    pub nil_reason: &'static str,
    /// The type of the name of a unit.
    pub unit: &'static str,
    /// The elements that features, other objects and data types can stand for.
    pub feature: &'static str,
    pub object: &'static str,
    pub value: &'static str,
    pub geometry: &'static str,
    pub collection: &'static str,
}

static VERSIONS: [Gml; 2] = [
    Gml {
        number: "3.2",
        namespace: xsd::GML_3_2,
        location: xsd::GML_3_2_LOCATION,
        has_ownership: true,
        feature: "gml:AbstractFeature",
        object: "gml:AbstractGML",
        value: "gml:AbstractObject",
        geometry: "gml:AbstractGeometry",
        collection: "gml:AbstractFeatureCollection",
        nil_reason: "gml:NilReasonType",
        unit: "gml:UomIdentifier",
    },
    Gml {
        number: "3.1",
        namespace: xsd::GML_3_1,
        location: xsd::GML_3_1_LOCATION,
        has_ownership: false,
        feature: "gml:_Feature",
        object: "gml:_GML",
        value: "gml:_Object",
        geometry: "gml:_Geometry",
        collection: "gml:_FeatureCollection",
        nil_reason: "gml:NullType",
        unit: "anyURI",
    },
];

impl Gml {
    /// A schema in the namespace of GML would have to import itself.
    pub fn check_namespaces(model: &Model, mapping: &GmlMapping) -> Result<(), Error> {
        for schema in mapping.schemas() {
            if model.profile().states_encoding
                && VERSIONS.iter().any(|version| version.namespace == schema.namespace)
                && let Some(document) = schema.documents.iter().find(|document| !document.is_imported)
            {
                let message = format!(
                    "`{}` would have the `targetNamespace` of GML, {}",
                    document.file, schema.namespace
                );
                let help = "give its package another namespace, or choose other schemas with `--package`";
                return Err(Diagnostic::error(&codes::BAD_VALUE, message).with_help(help).into());
            }
        }
        Ok(())
    }

    /// The one that a package names with its `gmlVersion`. Without that it is 3.2, or 3.1 where
    /// hooks are used, which only the CityGML of that version has.
    pub fn of(model: &Model, mapping: &GmlMapping) -> Result<&'static Self, Error> {
        let mut stated = model.packages().filter_map(|id| model[id].tags.get(Tags::GML_VERSION));
        let Some(stated) = stated.find(|version| !version.is_empty()) else {
            let uses_hooks = model.classifiers().any(|id| mapping.form(id) == ClassForm::Hooks);
            return Ok(if uses_hooks { &VERSIONS[1] } else { &VERSIONS[0] });
        };
        // GML 3.3 only adds to 3.2.
        let wanted = if stated.starts_with("3.3") { "3.2" } else { stated };
        VERSIONS.iter().find(|version| wanted.starts_with(version.number)).ok_or_else(|| {
            let error = Diagnostic::error(&codes::BAD_VALUE, format!("Tenon writes no GML {stated}"));
            error.with_help("`gmlVersion` is 3.1.1 or 3.2").into()
        })
    }
}
