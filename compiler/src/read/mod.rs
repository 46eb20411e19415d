//! The readers. Each makes the parts of a model from the sources in its format.

mod ea;
pub(crate) mod express;
pub(crate) mod other_forms;
pub(crate) mod setup;
pub(crate) mod xmi;

/// Whether a reader also reports what can be compiled, but is probably a mistake.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Lints {
    On,
    Off,
}
