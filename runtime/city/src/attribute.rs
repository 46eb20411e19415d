//! The values that are said of an object.

use std::fmt;

use tenon_base::xml::{self, Name, XLINK, XSI};
use tenon_formats::{
    Unit,
    gml::{CITYGML_STEM, GML_3_1},
};

/// A named value. A name may come several times.
#[derive(Clone, Debug)]
pub struct Attribute {
    /// Its name. Only an element of XML has a namespace.
    pub name: Name,
    /// Its value.
    pub value: Value,
    /// How its document states it.
    pub origin: Origin,
    /// The attributes of its element, such as `uom` and `codeSpace`.
    pub(crate) marks: Vec<xml::Attribute>,
}

/// How a document states an attribute.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// It is an element of CityGML or of an extension, and its value is that element's tree.
    Element,
    /// It is a generic attribute of CityGML.
    Generic,
    /// It is one of the `attributes` of CityJSON, which does not tell generic ones from others.
    Json,
    /// It is a member of an object of CityJSON, beside its `attributes`.
    JsonMember,
}

/// The value of an attribute.
#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    /// It is not known.
    Null,
    /// A text or a code.
    Text(String),
    /// A whole number.
    Integer(i64),
    /// A finite number.
    Real(f64),
    /// True or false.
    Boolean(bool),
    /// A date, as XML Schema spells it.
    Date(String),
    /// An address, or a link that leads to no object of the document.
    Uri(String),
    /// An array of JSON that cannot be told as a repeated attribute: a short one, or one of arrays.
    List(Vec<Value>),
    /// The members of a structure.
    Set(Vec<Attribute>),
}

pub(crate) const UNIT: &str = "uom";
pub(crate) const CODE_SPACE: &str = "codeSpace";

/// Whether a name is of CityGML or of GML.
pub(crate) fn is_standard(name: &Name) -> bool {
    [CITYGML_STEM, GML_3_1].iter().any(|stem| name.namespace().starts_with(stem))
}

impl Attribute {
    /// Makes an attribute whose name has no namespace.
    pub fn new(name: &str, value: Value, origin: Origin) -> Self {
        Self { name: Name::new("", name), value, origin, marks: Vec::new() }
    }

    /// Makes a text, which is a property of its class if that has one of the name, and else generic.
    pub fn text(name: &str, text: impl Into<String>) -> Self {
        Self::new(name, Value::Text(text.into()), Origin::Json)
    }

    /// Gives it as a measure in this unit, or without any.
    #[must_use]
    pub fn in_unit(mut self, unit: Option<&str>) -> Self {
        self.marks.retain(|mark| mark.name.local() != UNIT);
        if let Some(unit) = unit {
            self.add_mark(UNIT, unit);
        }
        self
    }

    /// Gives one of the same name and unit with another value.
    #[must_use]
    pub fn with_value(&self, value: Value) -> Self {
        Self { name: self.name.clone(), value, origin: self.origin, marks: self.marks.clone() }
    }

    /// Its name without a namespace.
    pub fn local(&self) -> &str {
        self.name.local()
    }

    /// The unit of a measure.
    pub fn unit(&self) -> Option<&str> {
        self.mark(UNIT)
    }

    pub(crate) fn is_in_metres(&self) -> bool {
        self.unit().and_then(Unit::named).is_some_and(|unit| Some(unit) == Unit::named("m"))
    }

    pub(crate) fn mark(&self, local: &str) -> Option<&str> {
        self.marks.iter().find(|mark| mark.name.local() == local).map(|mark| mark.value.trim())
    }

    pub(crate) fn add_mark(&mut self, local: &str, value: &str) {
        self.marks.push(xml::Attribute { name: Name::new("", local), value: value.into() });
    }

    /// Whether GML itself declares it, as it does `name` and `description`.
    pub fn is_of_gml(&self) -> bool {
        self.name.namespace().starts_with(GML_3_1)
    }

    /// Whether the core module of CityGML declares it, as it does `creationDate`.
    pub fn is_of_core(&self) -> bool {
        self.name.namespace().strip_prefix(CITYGML_STEM).is_some_and(|rest| !rest.contains('/'))
    }

    /// Whether CityGML or GML declares it.
    pub(crate) fn is_standard(&self) -> bool {
        is_standard(&self.name)
    }

    /// The members of a structure, and none for any other value.
    pub fn members(&self) -> &[Self] {
        match &self.value {
            Value::Set(members) => members,
            _ => &[],
        }
    }

    pub(crate) fn member(&self, local: &str) -> Option<&Self> {
        self.members().iter().find(|member| member.local() == local)
    }

    /// Gives it without what only XML has, for another encoding.
    ///
    /// GML wraps a structure in an element of its type. That goes, and is a member `type` where it tells more than
    /// the property does. Attributes of XML other than the unit and the code space become members.
    #[must_use]
    pub fn plain(&self) -> Self {
        if self.origin != Origin::Element {
            return self.clone();
        }
        let mut members: Vec<_> = self.extra_marks().collect();
        let mut content = self;
        if let [only] = self.members()
            && only.local().starts_with(char::is_uppercase)
            && matches!(only.value, Value::Set(_))
        {
            content = only;
            if !only.is_standard() && !only.local().eq_ignore_ascii_case(self.local()) {
                members.push(Self::text("type", only.local()));
            }
            members.extend(only.extra_marks());
        }
        members.extend(content.members().iter().map(Self::plain));
        let mut marks = self.marks.clone();
        marks.retain(|mark| [UNIT, CODE_SPACE].contains(&mark.name.expanded()));
        let (name, origin) = (self.name.clone(), self.origin);
        match &self.value {
            Value::Set(_) => Self { name, origin, marks, value: Value::Set(members) },
            value if members.is_empty() => Self { name, origin, marks, value: value.clone() },
            value => {
                members.insert(0, Self { marks, ..Self::new("value", value.clone(), origin) });
                Self { name, origin, marks: Vec::new(), value: Value::Set(members) }
            }
        }
    }

    fn extra_marks(&self) -> impl Iterator<Item = Self> {
        let is_extra = |mark: &&xml::Attribute| {
            let name = &mark.name;
            let is_in_value =
                name.is(XSI, "nil") || (name.is(XLINK, "href") && matches!(self.value, Value::Uri(_)));
            ![UNIT, CODE_SPACE].contains(&name.expanded()) && !is_in_value && !name.is(XLINK, "type")
        };
        self.marks.iter().filter(is_extra).map(|mark| Self::text(mark.name.local(), &mark.value))
    }
}

/// Attributes are equal if they say the same, however their documents state it.
impl PartialEq for Attribute {
    fn eq(&self, other: &Self) -> bool {
        let is_same_value = match (self.value.as_real(), other.value.as_real()) {
            (Some(one), Some(other)) => one == other,
            _ => {
                self.value == other.value
                    || (self.value.is_simple() && self.value.to_string() == other.value.to_string())
            }
        };
        self.local() == other.local() && is_same_value
    }
}

impl Value {
    /// The text of a value that is one.
    pub fn as_text(&self) -> Option<&str> {
        match self {
            Self::Text(text) | Self::Date(text) | Self::Uri(text) => Some(text),
            _ => None,
        }
    }

    /// The number of a value that is one.
    pub fn as_real(&self) -> Option<f64> {
        match *self {
            Self::Integer(integer) => Some(integer as f64),
            Self::Real(real) => Some(real),
            _ => None,
        }
    }

    /// Whether no generic attributes of CityGML can stand for it, but one with its text as JSON.
    pub(crate) fn is_only_json(&self) -> bool {
        match self {
            Self::List(values) => {
                values.is_empty()
                    || values.iter().any(|value| !value.is_simple() || matches!(value, Self::Boolean(_)))
            }
            Self::Set(members) => members.is_empty(),
            _ => false,
        }
    }

    /// Whether XML has each character of its texts.
    pub(crate) fn is_legal_xml(&self) -> bool {
        match self {
            Self::List(values) => values.iter().all(Self::is_legal_xml),
            Self::Set(members) => members.iter().all(|member| member.value.is_legal_xml()),
            value => value.as_text().is_none_or(|text| text.chars().all(xml::is_legal)),
        }
    }

    /// Whether it is one known value.
    pub fn is_simple(&self) -> bool {
        !matches!(self, Self::Null | Self::List(_) | Self::Set(_))
    }
}

/// A value displays as its text, and a list or a structure as JSON.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Null => Ok(()),
            Self::Text(text) | Self::Date(text) | Self::Uri(text) => f.write_str(text),
            Self::Integer(integer) => write!(f, "{integer}"),
            Self::Real(real) => write!(f, "{real:?}"),
            Self::Boolean(truth) => write!(f, "{truth}"),
            Self::List(_) | Self::Set(_) => write!(f, "{}", crate::json::values::to_json(self)),
        }
    }
}
