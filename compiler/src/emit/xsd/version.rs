//! What differs between the versions of GML that a schema can build on.

use serde::Serialize;

use crate::{
    diagnostic::{Diagnostic, Error, codes},
    model::{Model, Tags},
};

#[derive(Serialize)]
pub(super) struct Gml {
    number: &'static str,
    namespace: &'static str,
    location: &'static str,
    has_ownership: bool,
    /// The elements that features, other objects and data types can stand for.
    pub feature: &'static str,
    pub object: &'static str,
    pub value: &'static str,
}

static VERSIONS: [Gml; 2] = [
    Gml {
        number: "3.2",
        namespace: "http://www.opengis.net/gml/3.2",
        location: "http://schemas.opengis.net/gml/3.2.1/gml.xsd",
        has_ownership: true,
        feature: "gml:AbstractFeature",
        object: "gml:AbstractGML",
        value: "gml:AbstractObject",
    },
    Gml {
        number: "3.1",
        namespace: "http://www.opengis.net/gml",
        location: "http://schemas.opengis.net/gml/3.1.1/base/gml.xsd",
        has_ownership: false,
        feature: "gml:_Feature",
        object: "gml:_GML",
        value: "gml:_Object",
    },
];

impl Gml {
    /// The one that a package names with its `gmlVersion`, or else 3.2.
    pub fn of(model: &Model) -> Result<&'static Self, Error> {
        let mut stated = model.packages().filter_map(|id| model[id].tags.get(Tags::GML_VERSION));
        let Some(stated) = stated.find(|version| !version.is_empty()) else { return Ok(&VERSIONS[0]) };
        // GML 3.3 only adds to 3.2.
        let wanted = if stated.starts_with("3.3") { "3.2" } else { stated };
        VERSIONS.iter().find(|version| wanted.starts_with(version.number)).ok_or_else(|| {
            let error = Diagnostic::error(&codes::BAD_VALUE, format!("Tenon writes no GML {stated}"));
            error.with_help("`gmlVersion` is 3.1.1 or 3.2").into()
        })
    }
}
