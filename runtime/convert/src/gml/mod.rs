//! Instances as GML, in the lossless encoding of the compiler's mapping.
//!
//! What that has no place for stands in metadata, as the text of ISO 10303-21.

pub(crate) mod geometry;
mod lexical;
mod measures;
mod plan;
pub(crate) mod read;
pub(crate) mod write;

pub(crate) const METADATA_STEM: &str = "urn:x-tenon:gml:";
/// The format version of Tenon's GML. It ends the namespace of the metadata.
const VERSION: &str = "1";
/// With the number of an instance, the `gml:id` of its feature.
pub(crate) const ID_PREFIX: &str = "i";
