//! CityGML 1.0, 2.0 and 3.0 in, and 2.0 and 3.0 out.

mod read;
pub(crate) mod renaming;
mod spelling;
mod write;

pub use read::positions::positions;
pub(crate) use read::read;
