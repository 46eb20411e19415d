//! What each class is.

use tenon_model::{Tags, gml_tags};

use super::{Adapter, Conventions};
use crate::read::uml::{
    document::{Classifier, Head, Metaclass, Operation, Property},
    omissions::Omission,
    profile::{self, Stereotype, tag},
};

const ADE_ELEMENT: &str = "ADEElement";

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

/// Gives the stereotype that says most about a class, as it is written and as it is meant. Their order does not count.
fn decisive_stereotype<'a>(head: &Head<'a>) -> Option<(&'a str, &'static Stereotype)> {
    use profile::{CODE_LIST, DATA_TYPE, ENUMERATION, FEATURE_TYPE, TYPE, UNION};
    // ShapeChange takes a class that is both a data type and a union for a data type.
    let mut meanings = [CODE_LIST, ENUMERATION, DATA_TYPE, UNION, FEATURE_TYPE, TYPE].into_iter();
    meanings.find_map(|wanted| {
        let known = head.stereotypes.iter().filter_map(|&written| Some((written, meaning(written)?)));
        // «BasicType» and «FeatureCollection» say more than the standard's own word.
        known
            .filter(|(_, meant)| meant.name == wanted.name)
            .min_by_key(|(written, _)| written.eq_ignore_ascii_case(wanted.name))
    })
}

/// Whether a class only lends its properties to others, where the rules have mixins.
pub(super) fn may_be_mixin(classifier: &Classifier) -> bool {
    let head = &classifier.head;
    let is_interface = classifier.metaclass == Metaclass::Interface || head.is("interface");
    let is_abstract_type = (classifier.is_abstract || head.is("abstract"))
        && decisive_stereotype(head).is_some_and(|(_, meant)| meant.name == profile::TYPE.name);
    match head.tags.get(gml_tags::MIXIN).filter(|value| !value.is_empty()) {
        Some(_) => head.tags.flag(gml_tags::MIXIN),
        None => is_interface || is_abstract_type,
    }
}

/// Whether a stereotype is understood, though it does not say what sort of class it is on.
fn is_modifier(stereotype: &str) -> bool {
    ["abstract", ADE_ELEMENT].iter().any(|known| known.eq_ignore_ascii_case(stereotype))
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

impl Adapter<'_, '_, '_> {
    pub(super) fn adapt_stereotypes(&mut self, conventions: Conventions) {
        let omissions = &mut self.document.omissions;
        for classifier in &mut self.document.classifiers {
            let head = &mut classifier.head;
            let stated = decisive_stereotype(head);
            let is_feature = |written: &&str| {
                meaning(written).is_some_and(|meant| meant.name == profile::FEATURE_TYPE.name)
            };
            if let Some((written, meant)) = stated
                && meant.name != profile::FEATURE_TYPE.name
                && head.stereotypes.iter().any(is_feature)
            {
                omissions.add(Omission::RivalStereotypes, head.span, written);
            }
            let stereotype = stated.map(|(_, meant)| meant).unwrap_or(match classifier.metaclass {
                Metaclass::DataType => &profile::DATA_TYPE,
                Metaclass::Enumeration => &profile::ENUMERATION,
                Metaclass::Class if conventions == Conventions::Express => &profile::FEATURE_TYPE,
                Metaclass::Class | Metaclass::Interface => &profile::TYPE,
            });
            let written = if head.is(ADE_ELEMENT) {
                Some(ADE_ELEMENT)
            } else {
                stated.map(|(written, _)| written).or(head.stereotypes.first().copied())
            };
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
}
