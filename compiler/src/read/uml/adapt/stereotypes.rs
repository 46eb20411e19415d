//! What each class is, and what it may inherit from.

use tenon_model::{IsoNature, Tags};

use super::{Adapter, Conventions};
use crate::read::uml::{
    document::{Classifier, Dependency, Head, Metaclass, Operation, Property, Reference, Relation},
    omissions::Omission,
    profile::{self, Stereotype, tag},
};

/// The stereotype of Tenon's profile that another one means. Profiles add words in front.
fn meaning(stereotype: &str) -> Option<&'static Stereotype> {
    let word = stereotype.replace([' ', '-', '_'], "").to_ascii_lowercase();
    if word.ends_with("featuretype") {
        return Some(&profile::FEATURE_TYPE);
    }
    Some(match word.as_str() {
        "feature" | "featurecollection" => &profile::FEATURE_TYPE,
        "datatype" | "basictype" | "primitive" => &profile::DATA_TYPE,
        "union" => &profile::UNION,
        "enumeration" | "enum" => &profile::ENUMERATION,
        "codelist" => &profile::CODE_LIST,
        "type" | "objecttype" | "interface" => &profile::TYPE,
        _ => return None,
    })
}

/// Whether a stereotype is understood, though it does not say what sort of class it is on.
fn is_modifier(stereotype: &str) -> bool {
    ["abstract", "ADEElement"].iter().any(|known| known.eq_ignore_ascii_case(stereotype))
}

/// An initial value is the code that data has, and the name then only explains it.
fn literal(Property { mut head, default, .. }: Property) -> Head {
    if let Some(code) = default
        .map(|text| text.trim().trim_matches('"').trim())
        .filter(|text| !text.is_empty() && *text != head.name)
    {
        head.documentation = Some(
            head.documentation.map_or_else(|| head.name.into(), |text| format!("{}: {text}", head.name)),
        );
        head.tags.set(Tags::CODE_NAME, head.name);
        head.name = code;
    }
    head
}

/// Whether it is an entity in EXPRESS.
pub(super) fn is_structured(Classifier { metaclass, head, .. }: &Classifier) -> bool {
    *metaclass == Metaclass::Class || head.tags.flag(tag::IS_RECORD) || head.tags.flag(tag::IS_CHOICE)
}

impl<'a> Adapter<'a, '_, '_> {
    pub(super) fn adapt_stereotypes(&mut self, conventions: Conventions) {
        let omissions = &mut self.document.omissions;
        for classifier in &mut self.document.classifiers {
            let head = &mut classifier.head;
            let stated = head.stereotypes.iter().find_map(|&written| Some((written, meaning(written)?)));
            let stereotype = stated.map(|(_, meant)| meant).unwrap_or(match classifier.metaclass {
                Metaclass::DataType => &profile::DATA_TYPE,
                Metaclass::Enumeration => &profile::ENUMERATION,
                Metaclass::Class if conventions == Conventions::Express => &profile::FEATURE_TYPE,
                Metaclass::Class | Metaclass::Interface => &profile::TYPE,
            });
            let written = stated.map(|(written, _)| written).or(head.stereotypes.first().copied());
            if let Some(written) = written.filter(|written| !written.eq_ignore_ascii_case(stereotype.name)) {
                head.tags.set(Tags::STEREOTYPE, written);
            }
            if stated.is_none()
                && let Some(unknown) = head.stereotypes.iter().find(|written| !is_modifier(written))
            {
                omissions.add(Omission::UnknownStereotype, head.span, unknown);
            }
            classifier.is_abstract |= head.is("abstract");
            if stated.is_none()
                && classifier.is_abstract
                && classifier.metaclass == Metaclass::Class
                && conventions == Conventions::Iso
            {
                head.tags.set(Tags::HAS_NO_STEREOTYPE, "true");
            }
            head.stereotypes = vec![stereotype.name];
            head.tags.remove(tag::IS_EXTENSIBLE);
            if head.is(profile::UNION.name) {
                head.tags.set(tag::IS_CHOICE, "true");
            }
            classifier.metaclass = match stereotype.base {
                "Class" => Metaclass::Class,
                "Enumeration" => Metaclass::Enumeration,
                _ => Metaclass::DataType,
            };
            if classifier.metaclass == Metaclass::Enumeration {
                classifier.literals.extend(classifier.properties.drain(..).map(literal));
                for unnamed in classifier.literals.extract_if(.., |literal| literal.name.is_empty()) {
                    omissions.add(Omission::UnnamedLiteral, unnamed.span, "");
                }
            } else {
                let literals = classifier.literals.drain(..);
                classifier.properties.extend(literals.map(|head| Property::new(head, None)));
            }
            for Operation { head, .. } in classifier.operations.drain(..) {
                omissions.add(Omission::Operation, head.span, head.name);
            }
        }
    }

    /// In Tenon's own XMI, the data types and unions that an editor has taken beyond an EXPRESS type.
    pub(super) fn mark_structured_types(&mut self) {
        let is_declared = |adapter: &Self, property: &Property| {
            let package =
                property.value_type.and_then(|reference| adapter.class(reference)).map(|class| class.package);
            package.is_none_or(|package| !adapter.document.packages[package].head.is(profile::STANDARD.name))
        };
        for index in 0..self.document.classifiers.len() {
            let Classifier { head, metaclass, properties, .. } = &self.document.classifiers[index];
            let is_many = |upper: Option<&str>| upper.is_some_and(|upper| upper != "1");
            let is_aggregate = |property: &Property| {
                is_many(property.upper) || property.head.tags.get(tag::AGGREGATION_TYPE).is_some()
            };
            let mark = if head.is(profile::UNION.name) {
                let fits_no_select = |member: &Property| is_many(member.upper) || !is_declared(self, member);
                properties.iter().any(fits_no_select).then_some(tag::IS_CHOICE)
            } else {
                match &properties[..] {
                    [] => None,
                    [only] if is_aggregate(only) => None,
                    _ => (*metaclass == Metaclass::DataType).then_some(tag::IS_RECORD),
                }
            };
            if let Some(mark) = mark {
                self.document.classifiers[index].head.tags.set(mark, "true");
            }
        }
    }

    /// An enumeration or a code list has the values of its supertypes before its own.
    fn inherit_literals(&mut self) {
        let classifiers = &self.document.classifiers;
        let all_of = |index: usize| {
            let ancestry = self.ancestry(index).into_iter().rev();
            let mut seen = rustc_hash::FxHashSet::default();
            let literals = ancestry
                .flat_map(|ancestor| &classifiers[ancestor].literals)
                .filter(|literal| seen.insert(literal.name));
            (index, literals.cloned().collect())
        };
        let enumerations =
            (0..classifiers.len()).filter(|&index| classifiers[index].metaclass == Metaclass::Enumeration);
        for (index, literals) in enumerations.map(all_of).collect::<Vec<_>>() {
            let subtype = &mut self.document.classifiers[index];
            subtype.literals = literals;
            subtype.generals.retain(|general| !self.classes.contains_key(general.id));
        }
    }

    /// A class with properties cannot extend a measure or the like, so it holds one as its first.
    fn hold_value_of(&mut self, index: usize, supertype: Reference<'a>) {
        let name = self.outside_name(supertype);
        let cannot_be_extended =
            match self.catalogue.iter().find(|iso| iso.name == name).map(|iso| &iso.nature) {
                Some(IsoNature::Simple { .. } | IsoNature::Measure { .. }) => true,
                Some(IsoNature::Complex(outside)) => outside.base.is_none(),
                _ => false,
            };
        let subtype = &mut self.document.classifiers[index];
        if cannot_be_extended
            && is_structured(subtype)
            && subtype.properties.iter().all(|property| property.head.name != "value")
        {
            let mut head = Head::made("", "value", supertype.span);
            head.tags.set(tag::SEQUENCE_NUMBER, "0");
            subtype.properties.insert(0, Property::new(head, Some(supertype)));
        }
    }

    /// An outside supertype becomes a realization. One of another sort has no meaning in a schema.
    pub(super) fn adapt_generalizations(&mut self) {
        let realizes_outside = |dependency: &Dependency| {
            dependency.kind == Relation::Realization
                && self.classes.contains_key(dependency.client.id)
                && dependency.suppliers.iter().all(|supplier| !self.classes.contains_key(supplier.id))
        };
        let stated = std::mem::take(&mut self.document.dependencies);
        let (mut kept, others): (Vec<_>, Vec<_>) = stated.into_iter().partition(realizes_outside);
        for other in others {
            // Those between packages follow from the properties.
            if let Some(client) = self.class(other.client) {
                self.omit(Omission::Dependency, other.client.span, client.head.name);
            }
        }
        self.inherit_literals();
        let mut implied = Vec::new();
        for index in 0..self.document.classifiers.len() {
            for general in std::mem::take(&mut self.document.classifiers[index].generals) {
                let subtype = &self.document.classifiers[index];
                let Some(supertype) = self.class(general) else {
                    implied.push(realization(&subtype.head, general));
                    self.hold_value_of(index, general);
                    continue;
                };
                let is_alike = match (is_structured(subtype), is_structured(supertype)) {
                    (true, true) => subtype.generals.iter().all(|other| other.id != general.id),
                    (false, false) => subtype.metaclass == Metaclass::DataType && subtype.generals.is_empty(),
                    _ => false,
                };
                if is_alike {
                    self.document.classifiers[index].generals.push(general);
                } else {
                    self.omit(Omission::Generalization, general.span, subtype.head.name);
                }
            }
        }
        // The primitive of a basic type must be the first that it realizes.
        self.document.dependencies = self.primitives_of_basic_types(&implied);
        self.document.dependencies.append(&mut implied);
        self.document.dependencies.append(&mut kept);
    }
}

pub(super) fn realization<'a>(client: &Head<'a>, supplier: Reference<'a>) -> Dependency<'a> {
    Dependency {
        head: Head::default(),
        kind: Relation::Realization,
        client: Reference { id: client.id, span: client.span },
        suppliers: vec![supplier],
    }
}
