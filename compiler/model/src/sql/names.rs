//! Identifiers that PostgreSQL keeps whole.

use heck::ToSnakeCase;

/// PostgreSQL cuts a longer name off without a word.
pub(super) const MOST_BYTES: usize = 63;

/// Room for `create_` before a name, and for the number after it that keeps two apart.
const STEM_BYTES: usize = MOST_BYTES - "create_".len() - "_999".len();

/// In snake case. A long one ends in a hash of the whole, so it does not depend on other names.
pub(super) fn identifier(name: &str) -> String {
    let snake = name.to_snake_case();
    if snake.len() <= STEM_BYTES {
        return if snake.is_empty() { "unnamed".into() } else { snake };
    }
    let fnv1a =
        name.bytes().fold(0x811C_9DC5_u32, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193));
    format!("{}_{fnv1a:08x}", &snake[..snake.floor_char_boundary(STEM_BYTES - 9)])
}

pub(super) fn schema(model: &str) -> String {
    let name = identifier(&model.to_lowercase());
    let is_reserved = name.starts_with("pg_") || matches!(&*name, "public" | "information_schema");
    if is_reserved { format!("model_{name}") } else { name }
}
