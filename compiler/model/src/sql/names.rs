//! Identifiers that PostgreSQL keeps whole.

use heck::ToSnakeCase;

/// PostgreSQL cuts a longer name off without a word.
pub(super) const MOST_BYTES: usize = 63;

/// Room for `create_` before a name, and for the number after it that keeps two apart.
const STEM_BYTES: usize = MOST_BYTES - "create_".len() - "_999".len();

/// In snake case. A long one ends in a hash of the whole, so it does not depend on other names.
pub(super) fn identifier(name: &str) -> String {
    let snake = name.to_snake_case();
    if snake.is_empty() { "unnamed".into() } else { shortened(&snake, name) }
}

/// Gives `name` if it is short enough, and else its start with a hash of `whole`.
pub(crate) fn shortened(name: &str, whole: &str) -> String {
    if name.len() <= STEM_BYTES {
        return name.into();
    }
    let fnv1a =
        whole.bytes().fold(0x811C_9DC5_u32, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193));
    format!("{}_{fnv1a:08x}", kept_start(name))
}

/// Gives what stands before the hash in a long name.
pub(crate) fn kept_start(name: &str) -> &str {
    &name[..name.floor_char_boundary(STEM_BYTES - 9)]
}

/// Gives the name of the schema for a model or a dataset of this name.
pub fn schema(model: &str) -> String {
    let name = identifier(&model.to_lowercase());
    let is_reserved = name.starts_with("pg_") || matches!(&*name, "public" | "information_schema");
    if is_reserved { format!("model_{name}") } else { name }
}
