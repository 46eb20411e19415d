//! Puts files in their places together, and touches none that is not Tenon's.

mod destination;
mod folder;
mod hidden;
mod staged;

pub use destination::Destination;
pub use folder::{Folder, checksum, head, holds, is_same_file};
pub use hidden::sweep_below;
pub use staged::Staged;
