//! Tagged values that the model keeps as they are.

use std::collections::BTreeMap;

use indexmap::IndexSet;

/// The tagged values of one element, by name. A tag may have several.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tags(BTreeMap<String, Vec<String>>);

/// The parts of the notes of an element. A target with one place for notes has them all, each as a paragraph.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Descriptors<'a> {
    /// It is its name in plain words.
    pub name: Option<&'a str>,
    /// It says what the element is. Notes that have no parts are all definition.
    pub definition: Option<&'a str>,
    /// It says more about it.
    pub description: Option<&'a str>,
}

impl Tags {
    /// Says that the codes of a list stand in a dictionary, and not in the XSD.
    pub const AS_DICTIONARY: &str = "asDictionary";
    /// On the root package: the rule set of all that names none.
    pub const DEFAULT_RULE_SET: &str = "xsdDefaultEncodingRule";
    /// On the root package, followed by the name of a rule set: its rules.
    pub(crate) const RULE_SET_STEM: &str = "xsdRuleSet.";
    /// Has the initial value of a property.
    pub const DEFAULT_VALUE: &str = "defaultValue";
    /// Names the version of GML that a schema builds on.
    pub const GML_VERSION: &str = "gmlVersion";
    /// Says whether the value of a role stands in it, is linked, or may be either.
    pub const INLINE_OR_BY_REFERENCE: &str = "inlineOrByReference";
    /// On a class that is taken as a «Type» for want of a stereotype.
    pub const HAS_NO_STEREOTYPE: &str = "hasNoStereotype";
    /// On the role of an association class that stands for an end of its association.
    pub const IS_ASSOCIATION_END: &str = "isAssociationEnd";
    /// On a role that has its association class in the place of its type.
    pub const LEADS_TO_ASSOCIATION_CLASS: &str = "leadsToAssociationClass";
    /// On a property that is the end of an association.
    pub const IS_ROLE: &str = "isRole";
    /// On a property that its author gave no `sequenceNumber`.
    pub const IS_UNNUMBERED: &str = "isUnnumbered";
    /// On a role from Enterprise Architect: its numbers for the connector, and for the classes at both ends.
    pub const CONNECTOR_NUMBERS: [&str; 3] = ["connectorNumber", "sourceNumber", "targetNumber"];
    /// On a supertype from Enterprise Architect: its number there, by which it is ordered among several.
    pub const ELEMENT_NUMBER: &str = "elementNumber";
    /// On an enumeration or a code list: the name of a supertype, whose values it has too.
    pub const EXTENDED_LIST: &str = "extendedList";
    /// On a member of a union whose own multiplicity starts at 0, so that the union may be empty.
    pub const IS_OPTIONAL_MEMBER: &str = "isOptionalMember";
    /// Has the name of an element in plain words. Its notes start with that.
    pub const DESIGNATION: &str = "designation";
    /// Has what the notes of an element say after its definition.
    pub const DESCRIPTION: &str = "description";
    /// Says that a property is derived in UML.
    pub const IS_DERIVED: &str = "isDerived";
    /// On a literal whose initial value is its code: its name in the diagram.
    pub const CODE_NAME: &str = "codeName";
    /// On a code list: who may add codes to it, as INSPIRE has it. With `none`, nobody may.
    pub const EXTENSIBILITY: &str = "extensibility";
    /// On an enumeration or a code list: those names by their codes, in JSON.
    pub const CODE_NAMES: &str = "codeNames";
    /// On an application schema or the root: it is referred to, and not written.
    pub const IS_IMPORTED: &str = "isImported";
    /// On a collection of text values, which is then one text in XML.
    pub const IS_XML_LIST: &str = "isXmlList";
    /// Lets a property be nil.
    pub const NILLABLE: &str = "nillable";
    /// Keeps the property type of a class out of the XSD.
    pub const NO_PROPERTY_TYPE: &str = "noPropertyType";
    /// Names the role at the other end of an association.
    pub const REVERSE_PROPERTY_NAME: &str = "reversePropertyName";
    /// The stereotype that another tool gave a class, where Tenon has another.
    pub const STEREOTYPE: &str = "stereotype";
    /// On a role that leads from a whole to its parts: `shared` or `composite`.
    pub const AGGREGATION: &str = "aggregation";
    /// The alias of an element in Enterprise Architect.
    pub const EA_ALIAS: &str = "eaAlias";
    /// The GUID of an element in a project file, as its XMI spells it: `EAID_…`.
    pub const EA_GUID: &str = "eaGuid";
    /// Says that a property is read-only in UML.
    pub const IS_READ_ONLY: &str = "isReadOnly";
    /// On a measure: the unit that all its values have.
    pub const UNIT: &str = "unit";
    /// On what is not public: `private`, `protected` or `package`.
    pub const VISIBILITY: &str = "visibility";
    /// Names the file of the XSD of a package.
    pub const XSD_DOCUMENT: &str = "xsdDocument";
    /// On a property: the global element of another schema that stands for it.
    pub const XSD_ELEMENT: &str = "xsdElement";
    /// Names the set of encoding rules of a package, a class or a property.
    pub const XSD_ENCODING_RULE: &str = "xsdEncodingRule";
    /// The encoding rule of what another schema encodes.
    pub const NOT_ENCODED: &str = "notEncoded";
    /// The encoding rule of a package that was read from an XSD, and is written as that has it.
    pub const AS_READ: &str = "asRead";

    /// The first value of a tag.
    pub fn get(&self, name: &str) -> Option<&str> {
        self.0.get(name)?.first().map(String::as_str)
    }

    /// Whether a tag has this value, in any letter case.
    pub fn is(&self, name: &str, value: &str) -> bool {
        self.get(name).is_some_and(|stated| stated.eq_ignore_ascii_case(value))
    }

    /// Takes the notes of the element apart.
    pub fn descriptors<'a>(&'a self, notes: Option<&'a str>) -> Descriptors<'a> {
        let mut rest = notes.unwrap_or_default();
        let name = self.get(Self::DESIGNATION).filter(|name| rest.split("\n\n").next() == Some(name));
        rest = rest[name.map_or(0, str::len)..].trim_start_matches('\n');
        let is_last_part =
            |part: &&str| rest.strip_suffix(part).is_some_and(|before| before.ends_with("\n\n"));
        let description = self.get(Self::DESCRIPTION).filter(is_last_part);
        let definition = description.map_or(rest, |last| rest[..rest.len() - last.len()].trim_end());
        Descriptors { name, definition: Some(definition).filter(|text| !text.is_empty()), description }
    }

    /// Gives a tag this value, in the place of any other.
    pub fn set(&mut self, name: impl Into<String>, value: impl Into<String>) {
        self.0.insert(name.into(), vec![value.into()]);
    }

    /// Takes a tag away, if it is there.
    pub fn remove(&mut self, name: &str) {
        self.0.remove(name);
    }

    /// Each value with its name, in the order of the names.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0
            .iter()
            .flat_map(|(name, values)| values.iter().map(move |value| (name.as_str(), value.as_str())))
    }
}

/// A value that is repeated counts once.
impl<'a> FromIterator<(&'a str, &'a str)> for Tags {
    fn from_iter<I: IntoIterator<Item = (&'a str, &'a str)>>(tags: I) -> Self {
        let mut values = BTreeMap::<_, Vec<_>>::new();
        for (name, value) in tags.into_iter().collect::<IndexSet<_>>() {
            values.entry(name.to_owned()).or_default().push(value.to_owned());
        }
        Self(values)
    }
}
