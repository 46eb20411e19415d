//! Judges a finished model.

pub(crate) mod conformance;
pub(crate) mod types;
