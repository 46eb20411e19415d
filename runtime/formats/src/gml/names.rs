//! The namespaces and the names that GML is known by.

use tenon_base::xml::{Name, Tag, XLINK, XSI, is_space};
use tenon_model::xsd;
use tenon_step::{Value, limits::HIGHEST_ID};

/// The namespace of GML 3.2.
pub const GML: &str = xsd::GML_3_2;
/// The namespace of GML up to 3.1, with which those of all later versions start.
pub const GML_3_1: &str = xsd::GML_3_1;
/// The start of every namespace of CityGML.
pub const CITYGML_STEM: &str = "http://www.opengis.net/citygml/";
/// The namespace of the view of products, which holds no instances.
pub const PRODUCTS_NAMESPACE: &str = "urn:x-tenon:products:1";
/// With the number of an instance after it, this is the `gml:id` of one that has no id of its own.
pub const ID_PREFIX: &str = "i";

/// The expanded name of `xlink:href`.
pub(crate) const HREF: &str = "{http://www.w3.org/1999/xlink}href";
/// The expanded name of `xsi:schemaLocation`.
pub(crate) const SCHEMA_LOCATION: &str = "{http://www.w3.org/2001/XMLSchema-instance}schemaLocation";
/// The expanded name of `xsi:nil`.
pub(crate) const NIL: &str = "{http://www.w3.org/2001/XMLSchema-instance}nil";
/// The start of the namespace of Tenon's metadata.
pub(crate) const METADATA_STEM: &str = "urn:x-tenon:gml:";
/// The format version of Tenon's GML. It ends the namespace of the metadata.
pub(crate) const VERSION: &str = "1";
/// The `uom` of a measure whose unit is not known.
pub(crate) const UNKNOWN_UNIT: &str = "unknown";

/// The annotations that say how a document has its values, and are no attributes.
pub(crate) mod annotation {
    /// Has the text of a value or of a link, where the writer would spell it otherwise.
    pub const SPELLING: &str = "#spelling";
    /// Has the members of unions that lead to a value, with `/` between them.
    pub const MEMBER: &str = "#member";
    /// Lists the children of an instance that are not just its properties in order. A number stands for that field.
    pub const ORDER: &str = "#order";
    /// Has the line where a node starts.
    pub const LINE: &str = "#line";

    pub fn is_attribute(name: &str) -> bool {
        !name.starts_with('#')
    }
}

/// What GML says in a start tag.
pub trait GmlTag {
    /// Whether the element is one of GML, of any version.
    fn is_gml(&self) -> bool;

    /// The value of its `gml:id`.
    fn id(&self) -> Option<&str>;
}

impl GmlTag for Tag {
    fn is_gml(&self) -> bool {
        is_gml(self.name.namespace())
    }

    fn id(&self) -> Option<&str> {
        let id = self.attributes.iter().find(|attribute| is_id(attribute.name.expanded()))?;
        Some(id.value.trim_matches(is_space))
    }
}

/// Whether a namespace is that of GML, or of one of the extensions in GML 3.3.
pub(crate) fn is_gml(namespace: &str) -> bool {
    namespace.strip_prefix(GML_3_1).is_some_and(|version| version.is_empty() || version.starts_with('/'))
}

/// Whether a name is in the namespace of GML 3.1 or 3.2 itself.
pub(crate) fn is_core(name: &Name) -> bool {
    matches!(name.namespace(), GML | GML_3_1)
}

/// Whether an expanded name is `gml:id`.
pub(crate) fn is_id(expanded: &str) -> bool {
    expanded.ends_with("}id") && matches!(Name::split(expanded).0, GML | GML_3_1)
}

/// Whether an element is a collection, a member or a box by its name, and so no feature of a model.
pub(crate) fn is_wrapper(local: &str) -> bool {
    local.contains("Collection")
        || ["member", "Member", "Members", "boundedBy"].iter().any(|end| local.ends_with(end))
}

/// Gives an expanded name as messages show it. Those of a model stand bare.
pub(crate) fn shown(expanded: &str) -> String {
    let (namespace, local) = Name::split(expanded);
    let prefix = match namespace {
        GML | GML_3_1 => "gml:",
        XLINK => "xlink:",
        XSI => "xsi:",
        _ => "",
    };
    format!("{prefix}{local}")
}

/// Gives the number of an id such as `i12`. `i012` has none, as it is another id.
pub(crate) fn number_of(id: &str) -> Option<u64> {
    let digits = id.strip_prefix(ID_PREFIX)?;
    if digits != "0" && !digits.starts_with(|first| matches!(first, '1'..='9')) {
        return None;
    }
    digits.parse().ok().filter(|number| *number <= HIGHEST_ID)
}

/// Gives the attributes of a tag as annotations.
pub(crate) fn attributes(tag: &Tag) -> impl Iterator<Item = (&str, Value<'_>)> {
    tag.attributes.iter().map(|attribute| (attribute.name.expanded(), Value::String(&attribute.value)))
}
