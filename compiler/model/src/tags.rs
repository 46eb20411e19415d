//! Tagged values that the model keeps as they are.

use std::collections::BTreeMap;

use indexmap::IndexSet;

/// The tagged values of one element, by name. A tag may have several.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tags(BTreeMap<String, Vec<String>>);

impl Tags {
    pub(crate) const AS_DICTIONARY: &str = "asDictionary";
    /// On the root package: the rule set of all that names none.
    pub(crate) const DEFAULT_RULE_SET: &str = "xsdDefaultEncodingRule";
    /// On the root package, followed by the name of a rule set: its rules.
    pub(crate) const RULE_SET_STEM: &str = "xsdRuleSet.";
    pub(crate) const DEFAULT_VALUE: &str = "defaultValue";
    pub(crate) const GML_VERSION: &str = "gmlVersion";
    pub(crate) const INLINE_OR_BY_REFERENCE: &str = "inlineOrByReference";
    /// On a class that is taken as a «Type» for want of a stereotype.
    pub(crate) const HAS_NO_STEREOTYPE: &str = "hasNoStereotype";
    /// On the role of an association class that stands for an end of its association.
    pub(crate) const IS_ASSOCIATION_END: &str = "isAssociationEnd";
    /// On a role that has its association class in the place of its type.
    pub(crate) const LEADS_TO_ASSOCIATION_CLASS: &str = "leadsToAssociationClass";
    /// On a property that was drawn as the end of an association.
    pub(crate) const IS_ROLE: &str = "isRole";
    /// On a property that was drawn without a `sequenceNumber`.
    pub(crate) const IS_UNNUMBERED: &str = "isUnnumbered";
    /// On a role from Enterprise Architect: its numbers for the connector, and for the classes at both ends.
    pub(crate) const CONNECTOR_NUMBERS: [&str; 3] = ["connectorNumber", "sourceNumber", "targetNumber"];
    pub(crate) const IS_DERIVED: &str = "isDerived";
    /// On a literal whose initial value is its code: its name in the diagram.
    pub(crate) const CODE_NAME: &str = "codeName";
    /// On an enumeration or a code list: those names by their codes, in JSON.
    pub(crate) const CODE_NAMES: &str = "codeNames";
    /// On an application schema or the root: it is referred to, and not written.
    pub(crate) const IS_IMPORTED: &str = "isImported";
    /// On a collection of text values, which is then one text in XML.
    pub(crate) const IS_XML_LIST: &str = "isXmlList";
    pub(crate) const NILLABLE: &str = "nillable";
    pub(crate) const NO_PROPERTY_TYPE: &str = "noPropertyType";
    pub(crate) const REVERSE_PROPERTY_NAME: &str = "reversePropertyName";
    /// The stereotype that another tool gave a class, where Tenon has another.
    pub(crate) const STEREOTYPE: &str = "stereotype";
    /// On a role that leads from a whole to its parts: `shared` or `composite`.
    pub(crate) const AGGREGATION: &str = "aggregation";
    /// The alias of an element in Enterprise Architect.
    pub(crate) const EA_ALIAS: &str = "eaAlias";
    /// The GUID of an element in a project file, as its XMI spells it: `EAID_…`.
    pub(crate) const EA_GUID: &str = "eaGuid";
    pub(crate) const IS_READ_ONLY: &str = "isReadOnly";
    /// On what is not public: `private`, `protected` or `package`.
    pub(crate) const VISIBILITY: &str = "visibility";
    pub(crate) const XSD_DOCUMENT: &str = "xsdDocument";
    /// On a property: the global element of another schema that stands for it.
    pub(crate) const XSD_ELEMENT: &str = "xsdElement";
    pub(crate) const XSD_ENCODING_RULE: &str = "xsdEncodingRule";
    /// The encoding rule of what another schema encodes.
    pub(crate) const NOT_ENCODED: &str = "notEncoded";

    /// The first value of a tag.
    pub fn get(&self, name: &str) -> Option<&str> {
        self.0.get(name)?.first().map(String::as_str)
    }

    /// Whether a tag has this value, in any letter case.
    pub fn is(&self, name: &str, value: &str) -> bool {
        self.get(name).is_some_and(|stated| stated.eq_ignore_ascii_case(value))
    }

    pub(crate) fn set(&mut self, name: impl Into<String>, value: impl Into<String>) {
        self.0.insert(name.into(), vec![value.into()]);
    }

    pub(crate) fn remove(&mut self, name: &str) {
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
