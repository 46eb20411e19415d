//! The compiler, through its public API.

mod conformance;
mod diff;
mod encoding_rules;
mod errors;
mod harmonized;
mod knowledge;
mod losses;
mod other_tools;
mod output;
mod pipeline;
#[cfg(feature = "ea")]
mod project_files;
mod round_trip;
mod shapechange;
mod types;
mod xmi_forms;
