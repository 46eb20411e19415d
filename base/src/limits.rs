//! How much input Tenon takes. Past a limit it reports an error.

use std::sync::{Mutex, PoisonError};

/// The size of one model file.
pub const MODEL_FILE_BYTES: u64 = 256 << 20;

/// The size of a project file of Enterprise Architect. A Jet database can be no larger.
pub const PROJECT_FILE_BYTES: u64 = 2 << 30;

/// The memory that the packages, classes and connectors of a project file take as text.
pub const PROJECT_MODEL_BYTES: usize = 512 << 20;

/// The size of a ShapeChange configuration, with each file that it includes as often as it does.
pub const CONFIGURATION_BYTES: u64 = 8 << 20;

/// The rule sets of such a configuration. Each is compared with all, for what it extends.
pub const RULE_SETS: usize = 256;

/// Its map entries. Each is compared with all, for its name.
pub const MAP_ENTRIES: usize = 5_000;

/// Includes within one another in such a configuration.
pub const INCLUDE_DEPTH: usize = 16;

/// Brackets, statements, aggregates and declarations within one another in EXPRESS.
pub const NESTING: usize = 128;

/// Elements within one another in XMI. A bracket in a supertype expression takes up to three.
pub const XML_NESTING: usize = 4 * NESTING;

/// How many prefixes may be declared around one element of XML.
pub const XML_PREFIXES: usize = 1000;

/// The length of a chain of supertypes or underlying types.
pub const INHERITANCE_DEPTH: usize = 128;

/// The XSD files that one model imports, directly or through others.
pub const SCHEMA_FILES: usize = 2_000;

/// The elements and attributes of one type in an XSD, with those of each group as often as it is used.
pub const TYPE_PARTS: usize = 100_000;

/// A file in zip or gzip may expand to this many times its size.
pub const PACKING_RATIO: u64 = 100;

/// A small one may expand to this size, whatever its ratio.
pub const UNPACKED_BYTES_AT_ANY_RATIO: u64 = 32 << 20;

/// Recursive code that keeps to the limits fits in this stack, in a debug build too.
const STACK_BYTES: usize = 64 << 20;

/// Runs `work` on a stack of known size; the caller's may be as small as 1 MiB.
pub fn with_deep_stack<T: Send>(work: impl FnMut() -> T + Send) -> T {
    // The work must still be at hand if no thread can be started.
    let work = Mutex::new(work);
    join(|| (), || work.lock().unwrap_or_else(PoisonError::into_inner)()).1
}

/// Runs `here` on this thread while `beside` runs on a deep stack.
pub fn join<A, B: Send>(here: impl FnOnce() -> A, beside: impl Fn() -> B + Sync) -> (A, B) {
    std::thread::scope(|scope| {
        let spawned = std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, &beside);
        let first = here();
        match spawned {
            Ok(thread) => (first, thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))),
            Err(_) => (first, beside()),
        }
    })
}
