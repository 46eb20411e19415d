//! What the start of a document says of its format and its schema.

use tenon_base::{
    Error,
    diagnostic::codes::{BAD_VALUE, USAGE},
    xml::{Fault, Reader, Tag, XSI},
};
use tenon_model::xsd;

use super::names::{CITYGML_STEM, GmlTag, METADATA_STEM, PRODUCTS_NAMESPACE, VERSION, is_wrapper};
use crate::{Input, codes, exchange::SCHEMA_HELP};

/// Gives what `choose` has for the schema that a document names: in its header, or else by its first feature's namespace.
pub fn schema_of<T>(input: &Input, choose: impl FnOnce(&str) -> Option<T>) -> Result<T, Error> {
    let schema = match input.header()? {
        Some(header) => header.schema,
        None => input.xml(schema_name)?,
    };
    choose(&schema).ok_or_else(|| {
        let message = match schema.as_str() {
            "" => "the file does not say which model it is of".into(),
            schema => format!("the file is of `{schema}`, which is no version of IFC"),
        };
        Fault::new(&codes::UNKNOWN_SCHEMA, 1, message).in_file(&input.name()).with_help(SCHEMA_HELP).into()
    })
}

/// Gives the application schemas in the `xsi:schemaLocation` of a document's root, each as a namespace and a location.
pub fn schema_locations(input: &Input) -> Result<Vec<(String, String)>, Error> {
    if let Some(header) = input.header()? {
        return Ok(header.locations);
    }
    let root = input.xml(|xml| xml.root())?;
    Ok(application_schemas(root.attribute_in(XSI, "schemaLocation").unwrap_or_default()))
}

/// Gives the application schemas in the value of an `xsi:schemaLocation`.
pub(crate) fn application_schemas(stated: &str) -> Vec<(String, String)> {
    // A web service wraps features in a collection of its own, which is no part of their model.
    const WRAPPERS: [&str; 3] = [
        "http://www.opengis.net/wfs",
        "http://www.opengis.net/ogcapi-features",
        "http://www.opengis.net/ows",
    ];
    let words: Vec<_> = stated.split_ascii_whitespace().collect();
    let is_of_application = |namespace: &str| {
        !(xsd::is_standard(namespace) || WRAPPERS.iter().any(|wrapper| namespace.starts_with(wrapper)))
    };
    let pairs = words.chunks_exact(2).filter(|pair| is_of_application(pair[0]));
    pairs.map(|pair| (pair[0].into(), pair[1].into())).collect()
}

fn schema_name(xml: &mut Reader) -> Result<String, Fault> {
    let mut stated = None;
    while let Some(tag) = xml.next_start()? {
        refuse_other_formats(&tag)?;
        let namespace = tag.name.namespace();
        if namespace.starts_with(CITYGML_STEM) {
            return Err(Fault::new(
                &USAGE,
                tag.line,
                "this is CityGML that names no XSD, so it needs one in --schema",
            ));
        }
        if namespace.starts_with(METADATA_STEM) {
            let element = xml.complete(tag, |_| true)?;
            if let Some(parameters) = element.text.trim_start().strip_prefix("FILE_SCHEMA(") {
                stated = parameters.split('\'').nth(1).map(String::from);
            }
        } else if !tag.is_gml() && !is_wrapper(tag.local()) {
            let last_part = namespace.trim_end_matches('/').rsplit([':', '/']).next().unwrap_or_default();
            return Ok(stated.unwrap_or_else(|| last_part.to_ascii_uppercase()));
        }
    }
    Ok(stated.unwrap_or_default())
}

/// Fails for what Tenon writes and this reader must not take for instances.
pub(super) fn refuse_other_formats(tag: &Tag) -> Result<(), Fault> {
    let namespace = tag.name.namespace();
    if let Some(version) = namespace.strip_prefix(METADATA_STEM)
        && version != VERSION
    {
        let message = format!("this GML has format {version}, and this Tenon reads format {VERSION}");
        return Err(Fault::new(&BAD_VALUE, tag.line, message));
    }
    if namespace == PRODUCTS_NAMESPACE {
        let message = "this is the products-only view of a model, which does not convert back";
        return Err(Fault::new(&codes::BAD_GML, tag.line, message));
    }
    Ok(())
}
