//! The `any` and the `anyAttribute` of XML Schema.

use tenon_base::xml::Name;
use tenon_model::xsd::Component;

/// The place of elements or attributes that a type does not name.
#[derive(Clone)]
pub(in crate::gml) struct Wildcard {
    namespaces: Namespaces,
    pub demand: Demand,
}

#[derive(Clone)]
enum Namespaces {
    All,
    /// They are all but this one, and but none.
    OtherThan(String),
    Listed(Vec<String>),
}

/// What is asked of that which fills a wildcard.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::gml) enum Demand {
    /// It is declared, and valid.
    Strict,
    /// It is valid if it is declared.
    Lax,
    /// It is well-formed.
    Skip,
}

impl Wildcard {
    /// `target` is the namespace of the file that has the component.
    pub(super) fn new(component: &Component, target: &str) -> Self {
        let namespace = |word| match word {
            "##targetNamespace" => target.into(),
            "##local" => String::new(),
            uri => uri.into(),
        };
        let namespaces = match component.get("namespace").unwrap_or("##any") {
            "##any" => Namespaces::All,
            "##other" => Namespaces::OtherThan(target.into()),
            listed => Namespaces::Listed(listed.split_whitespace().map(namespace).collect()),
        };
        let demand = match component.get("processContents") {
            Some("lax") => Demand::Lax,
            Some("skip") => Demand::Skip,
            _ => Demand::Strict,
        };
        Self { namespaces, demand }
    }

    pub fn allows(&self, name: &Name) -> bool {
        let namespace = name.namespace();
        match &self.namespaces {
            Namespaces::All => true,
            Namespaces::OtherThan(own) => !namespace.is_empty() && namespace != own,
            Namespaces::Listed(listed) => listed.iter().any(|allowed| allowed == namespace),
        }
    }
}
