//! How much work one rule may take. Past a limit it is reported as not evaluated.

/// Steps for one rule on one instance. A step is an operation, or one member of an aggregate.
pub const STEPS: u64 = 20_000_000;

/// What a global rule may take beyond that, for each instance of the file.
pub const STEPS_PER_INSTANCE: u64 = 500;

/// Steps for a rule that has just run out of them, and is likely never to end.
pub const STEPS_AFTER_EXHAUSTION: u64 = 20_000;

/// Expressions, statements and calls within one another.
pub const DEPTH: usize = 10_000;

/// The evaluator keeps within this stack at that depth, in a debug build too.
pub(crate) const STACK_BYTES: usize = 256 << 20;

/// The size of an IDS file.
pub const IDS_BYTES: u64 = 64 << 20;

/// The memory of its patterns, once they are compiled. A repeated class of Unicode takes megabytes.
pub(crate) const PATTERN_BYTES: usize = 64 << 20;

/// Named steps of a rule file within one another.
pub(crate) const NAMED_STEPS: usize = 8;

/// How far parents or bases of one kind are followed. Those of a faulty file may go round in a circle.
pub(crate) const CHAIN: usize = 64;
