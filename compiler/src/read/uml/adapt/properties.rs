//! Multiplicities and tags as people type them.

use tenon_base::diagnostic::codes;
use tenon_model::Tags;

use super::{Adapter, Conventions};
use crate::read::uml::{
    document::{Head, Property, Reference},
    omissions::Omission,
    profile::{self, tag},
};

impl<'a> Adapter<'a, '_, '_> {
    pub(super) fn adapt_properties(&mut self, conventions: Conventions) {
        for index in 0..self.document.classifiers.len() {
            let owner = self.document.classifiers[index].head.name;
            for mut property in std::mem::take(&mut self.document.classifiers[index].properties) {
                // Some tools mark a derived property in its name only.
                let unmarked = property.head.name.strip_prefix('/');
                property.is_derived |= unmarked.is_some();
                property.head.name = unmarked.unwrap_or(property.head.name).trim();
                if property.head.name.is_empty() {
                    self.unnamed_role(&property);
                    continue;
                }
                self.check_property(owner, &property, conventions);
                let any = Reference { id: "Any", span: property.head.span };
                property.value_type = property.value_type.or(Some(any));
                if conventions == Conventions::Iso {
                    self.unwrap_collection(&mut property);
                    self.tidy_multiplicity(&mut property);
                    self.keep_stereotypes(&mut property.head);
                    if !self.is_imported(self.document.classifiers[index].package) {
                        self.check_sequence_number(owner, &property.head);
                    }
                    tidy_tags(&mut property);
                    let is_member = self.document.classifiers[index].head.is(profile::UNION.name);
                    if is_member && property.lower.and_then(count) == Some(0) {
                        property.head.tags.set(Tags::IS_OPTIONAL_MEMBER, "true");
                    }
                }
                self.document.classifiers[index].properties.push(property);
            }
        }
    }

    fn check_sequence_number(&mut self, owner: &str, head: &Head) {
        if head.tags.all(tag::SEQUENCE_NUMBER).any(|value| !value.is_empty() && count(value).is_none()) {
            self.omit(Omission::MalformedSequenceNumber, head.span, &format!("{owner}.{}", head.name));
        }
    }

    fn keep_stereotypes(&self, head: &mut Head<'a>) {
        let mut stated = Vec::new();
        for &stereotype in &head.stereotypes {
            if !stereotype.eq_ignore_ascii_case(profile::PROPERTY.name) && !stated.contains(&stereotype) {
                stated.push(stereotype);
            }
        }
        if !stated.is_empty() {
            head.tags.values.push((Tags::STEREOTYPE, self.keep(&stated.join(","))));
        }
    }

    /// `Set<T>`, `Sequence<T>`, `Bag<T>` and `T[1..*]` are multiplicities in the place of a type.
    fn unwrap_collection(&mut self, property: &mut Property<'a>) {
        let Some(reference) = property.value_type.as_mut() else { return };
        let written = self.document.stubs.get(reference.id).copied().unwrap_or_default();
        let template = written.strip_suffix('>').and_then(|rest| rest.split_once('<'));
        let element = match (template, written.strip_suffix(']').and_then(|rest| rest.split_once('['))) {
            (Some((kind @ ("Set" | "Sequence" | "Bag"), element)), _) => {
                property.is_ordered = kind == "Sequence";
                property.is_unique = kind == "Set";
                (property.lower, property.upper) = (Some("0"), Some("*"));
                element.trim()
            }
            (_, Some((element, range))) => {
                (property.lower, property.upper) = (range.split('.').next(), range.rsplit('.').next());
                element.trim()
            }
            _ => return,
        };
        reference.id = element;
        self.document.stubs.insert(element, element);
    }

    pub(super) fn unnamed_role(&mut self, end: &Property) {
        let target = match end.value_type {
            Some(reference) => {
                self.class(reference).map_or(self.outside_name(reference), |class| class.head.name)
            }
            None => "",
        };
        let message = format!("the navigable end of this association, at `{target}`, has no role name");
        self.nonconforming(end.head.span, &codes::UNNAMED_ROLE, message);
        self.omit(Omission::UnnamedRole, end.head.span, target);
    }

    fn check_property(&mut self, owner: &str, property: &Property, conventions: Conventions) {
        let Head { name, span, .. } = property.head;
        if property.value_type.is_none() {
            self.nonconforming(span, &codes::UNTYPED_PROPERTY, format!("`{owner}.{name}` has no type"));
            self.omit(Omission::UntypedProperty, span, &format!("{owner}.{name}"));
        }
        let states_none = property.lower.is_none() && property.upper.is_none();
        if property.is_role && conventions == Conventions::Iso && states_none {
            self.nonconforming(
                span,
                &codes::NO_MULTIPLICITY,
                format!("the role `{owner}.{name}` states no multiplicity"),
            );
            self.omit(Omission::RoleWithoutMultiplicity, span, &format!("{owner}.{name}"));
        }
    }

    fn tidy_multiplicity(&mut self, property: &mut Property) {
        let Head { name, span, .. } = property.head;
        for bound in [property.lower, property.upper].into_iter().flatten() {
            let means_no_limit = matches!(bound.trim(), "*" | "-1" | "n" | "N");
            if count(bound).is_none() && !means_no_limit {
                self.omit(Omission::BoundThatIsNoNumber, span, name);
            }
        }
        property.lower = property.lower.map(|lower| count(lower).map_or("0", |_| lower));
        property.upper = property.upper.map(|upper| count(upper).map_or("*", |_| upper));
        let [lower, upper] = [property.lower, property.upper].map(|bound| count(bound.unwrap_or("1")));
        if upper.is_some() && lower > upper {
            // A lower bound that stands alone means that there is no upper one.
            if property.upper.is_some() {
                self.omit(Omission::UpperBoundBelowLower, span, name);
            }
            property.upper = Some("*");
        }
    }
}

fn count(text: &str) -> Option<u32> {
    text.trim().parse().ok()
}

fn tidy_tags(property: &mut Property) {
    let is_voidable = property.head.is("voidable");
    let tags = &mut property.head.tags;
    if property.is_role {
        tags.set(Tags::IS_ROLE, "true");
    }
    if is_voidable {
        tags.set(Tags::NILLABLE, "true");
    }
    tags.values.retain(|(name, value)| {
        !value.is_empty() && (*name != tag::SEQUENCE_NUMBER || count(value).is_some())
    });
    if tags.get(tag::SEQUENCE_NUMBER).is_none() {
        tags.set(Tags::IS_UNNUMBERED, "true");
    } else {
        tags.values.retain(|(name, _)| !Tags::CONNECTOR_NUMBERS.contains(name));
    }
    // With no rule to derive it by, the value has to be stated.
    if std::mem::take(&mut property.is_derived) {
        tags.set(Tags::IS_DERIVED, "true");
    }
    if let Some(value) = property.default {
        tags.values.push((Tags::DEFAULT_VALUE, value));
    }
    // A redefinition is found by name, also where a file refers to one that it does not hold.
    property.redefines = None;
}
