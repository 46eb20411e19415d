//! Instances as GML, in the lossless encoding of the compiler's mapping.
//!
//! What that has no place for stands in metadata, as the text of ISO 10303-21. The reader is here, with
//! all that the writer must agree with it on.

pub mod lexical;
pub mod plan;
pub(crate) mod read;
pub mod xsd;

/// The start of the namespace of Tenon's metadata.
pub const METADATA_STEM: &str = "urn:x-tenon:gml:";
/// The format version of Tenon's GML. It ends the namespace of the metadata.
pub const VERSION: &str = "1";
/// The namespace of the view of products, which holds no instances.
pub const PRODUCTS_NAMESPACE: &str = "urn:x-tenon:products:1";
/// With the number of an instance, the `gml:id` of its feature.
pub const ID_PREFIX: &str = "i";
/// The `uom` of a measure whose unit is not known.
pub const UNKNOWN_UNIT: &str = "unknown";

/// A unit that a document gives the values of one type.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct StatedUnit {
    /// The EXPRESS name of the type, and then of each type that it is defined as.
    pub types: Vec<String>,
    /// The unit, as the document has it.
    pub uom: String,
    /// Where the features with such values start.
    pub lines: Vec<usize>,
}
