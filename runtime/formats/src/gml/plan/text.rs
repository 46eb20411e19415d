//! The values of a simple type as text, both ways.

use tenon_base::xml::{self, Xml, is_space};
use tenon_model::{ClassifierId, Primitive, gml::Restriction};
use tenon_step::Value;

use crate::gml::xsd::BuiltIn;

/// For each type of XML Schema that not every string is a value of, a value to put in the place of such a string.
const STAND_INS: [(&str, &str); 5] = [
    ("date", "0001-01-01"),
    ("time", "00:00:00"),
    ("dateTime", "0001-01-01T00:00:00"),
    ("duration", "P0D"),
    ("anyURI", ""),
];

/// Whether the writer may have put this text in the place of another.
pub(crate) fn may_be_stand_in(text: &str) -> bool {
    STAND_INS.iter().any(|&(_, stand_in)| text == stand_in) || text.contains(char::REPLACEMENT_CHARACTER)
}

/// How the values of a type are written as text.
pub(crate) struct Text {
    /// The type, if the model declares it.
    pub classifier: Option<ClassifierId>,
    /// Whether it has a `uom`.
    pub is_measure: bool,
    pub primitive: Primitive,
    keeps_space: bool,
    /// `xs:decimal` has no exponent.
    is_decimal: bool,
    stand_in: Option<(BuiltIn, &'static str)>,
    literals: Option<Vec<Literal>>,
}

/// A value of an enumeration.
struct Literal {
    /// Its spelling in a store.
    keyword: String,
    name: String,
}

impl Text {
    pub(super) fn new(primitive: Primitive, restriction: &Restriction) -> Self {
        let base = restriction.base.as_str();
        let stand_in = STAND_INS.iter().find(|(name, _)| *name == base).map(|&(_, stand_in)| stand_in);
        Self {
            classifier: None,
            is_measure: restriction.is_measure,
            primitive,
            keeps_space: matches!(base, "string" | "anyURI"),
            is_decimal: base == "decimal",
            stand_in: BuiltIn::named(base).zip(stand_in),
            literals: None,
        }
    }

    pub(super) fn of_type(self, id: ClassifierId) -> Self {
        Self { classifier: Some(id), ..self }
    }

    pub(super) fn listing(self, literals: &[&tenon_model::Literal]) -> Self {
        let literal = |literal: &&tenon_model::Literal| Literal {
            keyword: literal.express_name.to_ascii_uppercase(),
            name: literal.name.clone(),
        };
        Self { literals: Some(literals.iter().map(literal).collect()), ..self }
    }

    /// Gives the value that a text stands for. A number that no store holds, such as `INF`, gives null.
    pub fn value<'a>(&'a self, text: &'a str) -> Option<Value<'a>> {
        let word = text.trim_matches(is_space);
        if let Some(literals) = &self.literals {
            let literal = literals.iter().find(|literal| literal.name == text || literal.name == word)?;
            return Some(Value::Enumeration(&literal.keyword));
        }
        match (self.primitive, word) {
            (Primitive::String, _) => Some(Value::String(if self.keeps_space { text } else { word })),
            (Primitive::Real, _) => real(word),
            (Primitive::Integer, _) => integer(word),
            (Primitive::Number, _) => word.parse().ok().map(Value::Integer).or_else(|| real(word)),
            (Primitive::Binary, _) => Some(Value::Binary(word)),
            (_, "true" | "1") => Some(Value::Enumeration("T")),
            (_, "false" | "0") => Some(Value::Enumeration("F")),
            (Primitive::Logical, "unknown") => Some(Value::Enumeration("U")),
            _ => None,
        }
    }

    /// Whether it is an enumeration.
    pub fn is_listed(&self) -> bool {
        self.literals.is_some()
    }

    /// Gives the name of the literal that a store knows by `keyword`.
    pub fn literal(&self, keyword: &str) -> Option<&str> {
        Some(&self.literals.as_ref()?.iter().find(|literal| literal.keyword == keyword)?.name)
    }

    /// Whether [`Text::write`] gives `word` for the value that it stands for.
    pub fn is_usual(&self, value: Value, word: &str) -> bool {
        match value {
            Value::Real(real) if self.is_decimal => real.to_string() == word,
            Value::Real(real) => zmij::Buffer::new().format(real) == word,
            Value::Integer(integer) => itoa::Buffer::new().format(integer) == word,
            Value::Enumeration(_) => self.literals.is_some() || !matches!(word, "0" | "1"),
            Value::Binary(_) => !word.contains(char::is_lowercase),
            Value::Null => false,
            _ => true,
        }
    }

    /// Gives a value to write in the place of a string that is none of this type.
    pub fn stand_in(&self, string: &str) -> Option<&'static str> {
        let (built_in, stand_in) = self.stand_in?;
        (!built_in.has_value(string)).then_some(stand_in)
    }

    /// Writes a value, unless it is of another type.
    pub fn write(&self, value: Value, xml: &mut Xml) -> Option<()> {
        match (&self.literals, self.primitive, value) {
            (Some(_), _, Value::Enumeration(keyword)) => xml.text(self.literal(keyword)?),
            (Some(_), ..) => return None,
            (_, Primitive::Real | Primitive::Number, Value::Real(real)) if self.is_decimal => {
                xml.display(real)
            }
            (_, Primitive::Real | Primitive::Number, Value::Real(real)) => xml.real(real),
            (_, Primitive::Integer | Primitive::Number | Primitive::Real, Value::Integer(integer)) => {
                xml.display(integer)
            }
            (_, Primitive::Boolean | Primitive::Logical, Value::Enumeration("T")) => xml.raw("true"),
            (_, Primitive::Boolean | Primitive::Logical, Value::Enumeration("F")) => xml.raw("false"),
            (_, Primitive::Logical, Value::Enumeration("U")) => xml.raw("unknown"),
            (_, Primitive::Binary, Value::Binary(digits)) => xml.text(digits),
            (_, Primitive::String, Value::String(string)) => xml.text(string),
            _ => return None,
        };
        Some(())
    }

    /// Whether a value reads back as it is. XML lacks most control characters.
    pub fn is_legal(value: Value) -> bool {
        !matches!(value, Value::String(string) if !string.chars().all(xml::is_legal))
    }
}

fn real(word: &str) -> Option<Value<'static>> {
    let real: f64 = fast_float2::parse(word).ok()?;
    Some(if real.is_finite() { Value::Real(real) } else { Value::Null })
}

fn integer(word: &str) -> Option<Value<'static>> {
    use std::num::IntErrorKind::{NegOverflow, PosOverflow};
    match word.parse() {
        Ok(integer) => Some(Value::Integer(integer)),
        Err(error) => matches!(error.kind(), PosOverflow | NegOverflow).then_some(Value::Null),
    }
}
