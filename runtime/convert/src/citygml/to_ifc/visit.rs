//! Finds the attributes of a city object that a property stands for.

use tenon_city::{Attribute, Object, Property, Value};

use super::{
    paths::{self, DECLARED, generic_set},
    properties::label,
};

/// Whether an attribute stays in its object.
#[derive(PartialEq)]
pub(super) enum Keep {
    Yes,
    No,
}

/// Gives `change` each attribute and member that a property stands for. A structure goes with its last member.
pub(super) fn visit_named(
    object: &mut Object,
    set: &str,
    name: &str,
    change: &mut dyn FnMut(&mut Attribute) -> Keep,
) {
    let mut visitor = Visitor { name, change };
    let labels = ["name", "description"].map(|label| label_position(object, label));
    let mut positions = 0..;
    object.properties.retain_mut(|property| {
        let is_label = labels.contains(&positions.next());
        match property {
            Property::Attribute(attribute) if !is_label => visitor.top(attribute, set) == Keep::Yes,
            Property::Address(address) if set == DECLARED => {
                address.edit(|parts| {
                    parts.retain_mut(|part| visitor.visit(part, &paths::of_address_part(part)) == Keep::Yes)
                });
                true
            }
            _ => true,
        }
    });
}

struct Visitor<'a> {
    name: &'a str,
    change: &'a mut dyn FnMut(&mut Attribute) -> Keep,
}

impl Visitor<'_> {
    fn top(&mut self, attribute: &mut Attribute, set: &str) -> Keep {
        match paths::set_of(attribute) {
            Some(own) if own == set => {
                let name = attribute.name.clone();
                self.visit(attribute, name.local())
            }
            None if label(generic_set(attribute.local())) == set => {
                let names = attribute.members().iter().map(|member| member.local().into()).collect();
                self.members(attribute, names)
            }
            Some(_) | None => Keep::Yes,
        }
    }

    fn visit(&mut self, attribute: &mut Attribute, path: &str) -> Keep {
        if matches!(attribute.value, Value::Set(_)) {
            self.members(attribute, paths::of_members(attribute, path))
        } else if label(path) == self.name {
            (self.change)(attribute)
        } else {
            Keep::Yes
        }
    }

    fn members(&mut self, attribute: &mut Attribute, names: Vec<String>) -> Keep {
        let Value::Set(members) = &mut attribute.value else { return Keep::Yes };
        let had_members = !members.is_empty();
        let mut names = names.into_iter();
        members.retain_mut(|member| self.visit(member, &names.next().unwrap_or_default()) == Keep::Yes);
        if had_members && members.is_empty() { Keep::No } else { Keep::Yes }
    }
}

/// Gives the position among the properties of the `name` or the `description` of an object.
pub(super) fn label_position(object: &Object, label: &str) -> Option<usize> {
    let is_it = |property: &Property| matches!(property, Property::Attribute(attribute) if paths::label_text(attribute, label).is_some());
    object.properties.iter().position(is_it)
}
