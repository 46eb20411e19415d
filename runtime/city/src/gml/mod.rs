//! CityGML 1.0, 2.0 and 3.0 in, and 2.0 and 3.0 out.

mod read;
mod write;

pub use read::positions::positions;
pub(crate) use read::read;
