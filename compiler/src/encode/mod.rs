//! How a model is encoded: the mappings that an emitter and the runtime share.

pub(crate) mod constraints;
pub(crate) mod dictionary;
pub(crate) mod escape;
pub mod gml;
pub mod sql;
