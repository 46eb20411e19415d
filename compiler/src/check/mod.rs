//! Judges a finished model.

pub(crate) mod conformance;
