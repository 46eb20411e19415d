//! CityJSON 1.0 to 2.0 in, and 2.0 out, as one text or as a sequence of features.

mod read;
mod types;
pub(crate) mod values;
mod write;

pub(crate) use read::read;
pub use write::Layout;

/// The member of the metadata that names the system of the heights, where the register has no code for the pair.
const HEIGHT_SYSTEM: &str = "verticalReferenceSystem";
