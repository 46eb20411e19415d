//! The levels of detail.

/// The levels of detail that are wanted.
#[derive(Clone, Copy)]
pub(super) struct Detail {
    pub footprint: bool,
    pub block: bool,
    pub roofed: bool,
    pub shell: bool,
    pub interiors: bool,
}
