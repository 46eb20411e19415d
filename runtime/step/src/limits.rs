//! How much input the reader takes. Past a limit it reports an error.

/// Lists and typed values within one another.
pub const NESTING: usize = 64;

/// The text of one instance.
pub const INSTANCE_BYTES: usize = 256 << 20;

/// The highest instance id.
pub const HIGHEST_ID: u64 = (1 << 48) - 1;

/// Findings of one kind that are listed. The rest are counted.
pub const LISTED_FINDINGS: usize = 100;
