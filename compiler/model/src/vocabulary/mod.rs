//! The reserved words of ISO 10303-11:2004.

mod built_in;

pub use built_in::BuiltIn;

/// Whether a word in upper case is a keyword, an operator or a built-in constant.
#[rustfmt::skip]
pub fn is_keyword(word: &[u8]) -> bool {
    matches!(
        word,
        b"ABSTRACT" | b"AGGREGATE" | b"ALIAS" | b"AND" | b"ANDOR" | b"ARRAY" | b"AS" | b"BAG"
        | b"BASED_ON" | b"BEGIN" | b"BINARY" | b"BOOLEAN" | b"BY" | b"CASE" | b"CONSTANT"
        | b"CONST_E" | b"DERIVE" | b"DIV" | b"ELSE" | b"END" | b"END_ALIAS" | b"END_CASE"
        | b"END_CONSTANT" | b"END_ENTITY" | b"END_FUNCTION" | b"END_IF" | b"END_LOCAL"
        | b"END_PROCEDURE" | b"END_REPEAT" | b"END_RULE" | b"END_SCHEMA"
        | b"END_SUBTYPE_CONSTRAINT" | b"END_TYPE" | b"ENTITY" | b"ENUMERATION" | b"ESCAPE"
        | b"EXTENSIBLE" | b"FALSE" | b"FIXED" | b"FOR" | b"FROM" | b"FUNCTION" | b"GENERIC"
        | b"GENERIC_ENTITY" | b"IF" | b"IN" | b"INTEGER" | b"INVERSE" | b"LIKE" | b"LIST"
        | b"LOCAL" | b"LOGICAL" | b"MOD" | b"NOT" | b"NUMBER" | b"OF" | b"ONEOF" | b"OPTIONAL"
        | b"OR" | b"OTHERWISE" | b"PI" | b"PROCEDURE" | b"QUERY" | b"REAL" | b"REFERENCE"
        | b"RENAMED" | b"REPEAT" | b"RETURN" | b"RULE" | b"SCHEMA" | b"SELECT" | b"SELF" | b"SET"
        | b"SKIP" | b"STRING" | b"SUBTYPE" | b"SUBTYPE_CONSTRAINT" | b"SUPERTYPE" | b"THEN" | b"TO"
        | b"TOTAL_OVER" | b"TRUE" | b"TYPE" | b"UNIQUE" | b"UNKNOWN" | b"UNTIL" | b"USE" | b"VAR"
        | b"WHERE" | b"WHILE" | b"WITH" | b"XOR"
    )
}

/// Whether the standard keeps a schema from declaring this name.
pub(crate) fn is_reserved(name: &str) -> bool {
    let mut word = name.to_ascii_lowercase();
    if BuiltIn::named(&word).is_some() {
        return true;
    }
    word.make_ascii_uppercase();
    is_keyword(word.as_bytes())
}
