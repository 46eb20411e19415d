//! How names are spelled in EXPRESS and in UML, and how they are kept apart.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::vocabulary;

/// ISO 19103's form for a class: `product_definition` gives `ProductDefinition`.
pub fn upper_camel(name: &str) -> String {
    let is_shouted = name.contains('_') && !name.contains(char::is_lowercase);
    let mut camel = String::with_capacity(name.len());
    for word in name.split('_') {
        let mut letters = word.chars();
        if let Some(first) = letters.next() {
            camel.extend(first.to_uppercase());
        }
        if is_shouted {
            camel.extend(letters.flat_map(char::to_lowercase));
        } else {
            camel.extend(letters);
        }
    }
    camel
}

/// ISO 19103's form for a property: `GlobalId` gives `globalId`, and `UDegree` gives `uDegree`.
pub fn lower_camel(name: &str) -> String {
    let mut camel = upper_camel(name);
    let capitals = camel.bytes().take_while(u8::is_ascii_uppercase).count();
    let starts_a_word = capitals > 1 && camel[capitals..].starts_with(char::is_lowercase);
    camel[..capitals - usize::from(starts_a_word)].make_ascii_lowercase();
    camel
}

/// A legal EXPRESS identifier for a UML name, which may hold anything.
pub fn express_identifier(name: &str) -> String {
    let legal = |letter: char| if letter.is_ascii_alphanumeric() { letter } else { '_' };
    let mut identifier = String::with_capacity(name.len());
    identifier.extend(name.chars().map(legal));
    if !identifier.starts_with(|letter: char| letter.is_ascii_alphabetic()) {
        identifier.insert(0, 'X');
    }
    if vocabulary::is_reserved(&identifier) {
        identifier.push('_');
    }
    identifier
}

/// The EXPRESS name of a property or operation that has no spelling of its own.
pub fn express_member(name: &str) -> String {
    let mut capitalized = name.to_owned();
    if let Some(first) = capitalized.get_mut(..1) {
        first.make_ascii_uppercase();
    }
    express_identifier(&capitalized)
}

/// A legal XML name without a colon.
pub fn xml_name(name: &str) -> String {
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-' | b'.');
    if name.starts_with(|c: char| c.is_ascii_alphabetic()) && name.bytes().all(is_plain) {
        return name.to_owned();
    }
    // XML 1.0 fourth edition, which schema processors follow, has no letters for many scripts.
    let is_letter = |c: char| {
        c.is_alphabetic()
            && matches!(c, 'A'..='z' | 'À'..='ı' | 'Ĵ'..='ľ' | 'Ł'..='ň' | 'Ŋ'..='ž' | 'Α'..='ώ' | 'А'..='я' | 'ぁ'..='ゔ' | 'ァ'..='ヺ' | '一'..='龥' | '가'..='힣')
    };
    let is_legal = |c: char| is_letter(c) || c.is_ascii_digit() || matches!(c, '-' | '.');
    let mut legal: String = name.chars().map(|c| if is_legal(c) { c } else { '_' }).collect();
    if !legal.starts_with(|c| c == '_' || is_letter(c)) {
        legal.insert(0, '_');
    }
    legal
}

/// A file name that cannot leave its folder, on any system.
pub fn file_stem(name: &str) -> String {
    const LONGEST: usize = 120;
    let safe = |c: char| if c.is_ascii_alphanumeric() || c == '-' { c } else { '_' };
    let mut stem: String = name.chars().take(LONGEST).map(safe).collect();
    let is_device = matches!(
        stem.to_ascii_uppercase().as_bytes(),
        b"CON" | b"PRN" | b"AUX" | b"NUL" | [b'C', b'O', b'M', b'0'..=b'9'] | [b'L', b'P', b'T', b'0'..=b'9']
    );
    if is_device || stem.is_empty() {
        stem.push('_');
    }
    stem
}

/// Whether `name` is `wanted`, perhaps with the number that a [`Namespace`] adds.
pub fn stems_from(name: &str, wanted: &str) -> bool {
    name.strip_prefix(wanted).is_some_and(|rest| {
        rest.is_empty() || rest.strip_prefix('_').is_some_and(|n| n.parse::<u32>().is_ok())
    })
}

/// A scope that hands out each name once.
#[derive(Clone, Default)]
pub struct Namespace {
    taken: FxHashSet<String>,
    last_number: FxHashMap<String, u32>,
    ignores_case: bool,
    separator: Option<&'static str>,
}

impl Namespace {
    /// Makes a scope in which names that differ only in case are one.
    pub fn ignoring_case() -> Self {
        Self { ignores_case: true, ..Self::default() }
    }

    /// A scope that puts `separator`, and not `_`, before a number.
    pub fn numbering_with(separator: &'static str) -> Self {
        Self { separator: Some(separator), ..Self::default() }
    }

    /// Takes `name` if it is free.
    pub fn try_claim(&mut self, name: &str) -> bool {
        self.taken.insert(if self.ignores_case { name.to_ascii_lowercase() } else { name.to_owned() })
    }

    /// Whether nothing has taken `name`.
    pub fn is_free(&self, name: &str) -> bool {
        !self.taken.contains(&if self.ignores_case { name.to_ascii_lowercase() } else { name.to_owned() })
    }

    /// Takes `wanted`, or else the first free one of `wanted_2`, `wanted_3` and so on.
    pub fn claim(&mut self, wanted: String) -> String {
        if self.try_claim(&wanted) {
            return wanted;
        }
        loop {
            let number = self.last_number.entry(wanted.clone()).or_insert(1);
            *number += 1;
            let numbered = format!("{wanted}{}{number}", self.separator.unwrap_or("_"));
            if self.try_claim(&numbered) {
                return numbered;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn camel_case_keeps_acronyms_and_digits() {
        assert_eq!(upper_camel("axis2_placement_3d"), "Axis2Placement3d");
        assert_eq!(upper_camel("SIUnit"), "SIUnit");
        assert_eq!(upper_camel("CHECK_VALVE"), "CheckValve");
        assert_eq!(lower_camel("GlobalId"), "globalId");
        assert_eq!(lower_camel("UDegree"), "uDegree");
        assert_eq!(lower_camel("URLReference"), "urlReference");
        assert_eq!(lower_camel("ID"), "id");
        assert_eq!(lower_camel("P11"), "p11");
    }

    #[test]
    fn any_name_becomes_an_express_identifier() {
        assert_eq!(express_member("type"), "Type_");
        assert_eq!(express_member("length"), "Length_");
        assert_eq!(express_identifier("3 point"), "X3_point");
    }

    #[test]
    fn file_names_stay_in_their_folder() {
        assert_eq!(file_stem("../a\\b"), "___a_b");
        assert_eq!(file_stem("Con"), "Con_");
    }

    #[test]
    fn a_namespace_numbers_repeats() {
        let mut names = Namespace::ignoring_case();
        let claimed = ["a", "A", "a", "a_2"].map(|name| names.claim(name.into()));
        assert_eq!(claimed, ["a", "A_2", "a_3", "a_2_2"]);
        assert!(stems_from("a_3", "a") && !stems_from("a_b", "a"));
    }
}
