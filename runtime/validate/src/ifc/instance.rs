//! The attributes of an instance, by their names.

use tenon_step::{Instance, Value};

pub(crate) trait ByName<'a>: Sized {
    /// Whether it is of this entity, or of a subtype.
    fn is(self, entity: &str) -> bool;
    fn class(self) -> &'a str;
    /// None for `$` and `*`.
    fn get(self, attribute: &str) -> Option<Value<'a>>;
    /// A string, or a value of an enumeration.
    fn text(self, attribute: &str) -> Option<&'a str>;
    fn number(self, attribute: &str) -> Option<f64>;
    /// The members of an aggregate, or else the one value.
    fn members(self, attribute: &str) -> Vec<Value<'a>>;
    fn one(self, attribute: &str) -> Option<Self>;
    /// All that an attribute refers to, at any depth.
    fn many(self, attribute: &str) -> Vec<Self>;
    /// The instances of `entity` that refer to it by `attribute`.
    fn users(self, entity: &str, attribute: &str) -> impl Iterator<Item = Self>;
    /// What the relationships that have it as `near` have as `far`.
    fn related(self, relationship: &str, near: &str, far: &str) -> Vec<Self>;
    fn type_object(self) -> Option<Self>;
}

impl<'a> ByName<'a> for Instance<'a> {
    fn is(self, entity: &str) -> bool {
        let dictionary = self.store().dictionary();
        self.layout().entities().iter().any(|&id| dictionary.entity_name(id).eq_ignore_ascii_case(entity))
    }

    fn class(self) -> &'a str {
        self.layout().name()
    }

    fn get(self, attribute: &str) -> Option<Value<'a>> {
        self.value(attribute).filter(|value| !matches!(value, Value::Null | Value::Derived))
    }

    fn text(self, attribute: &str) -> Option<&'a str> {
        text(self.value(attribute)?)
    }

    fn number(self, attribute: &str) -> Option<f64> {
        number(self.value(attribute)?)
    }

    fn members(self, attribute: &str) -> Vec<Value<'a>> {
        match self.get(attribute) {
            Some(Value::List(members)) => members.iter().collect(),
            other => other.into_iter().collect(),
        }
    }

    fn one(self, attribute: &str) -> Option<Self> {
        let Value::Reference(id) = self.value(attribute)? else { return None };
        self.store().get(id)
    }

    fn many(self, attribute: &str) -> Vec<Self> {
        let mut targets = Vec::new();
        if let Some(value) = self.value(attribute) {
            value.for_each_reference(&mut |id| targets.extend(self.store().get(id)));
        }
        targets
    }

    fn users(self, entity: &str, attribute: &str) -> impl Iterator<Item = Self> {
        let dictionary = self.store().dictionary();
        let is_wanted = move |&(user, position): &(Self, usize)| {
            let used = user.layout().slots().get(position).and_then(|slot| slot.attribute);
            used.is_some_and(|id| dictionary.attribute_name(id).eq_ignore_ascii_case(attribute))
                && user.is(entity)
        };
        self.referrers().filter(is_wanted).map(|(user, _)| user)
    }

    fn related(self, relationship: &str, near: &str, far: &str) -> Vec<Self> {
        self.users(relationship, near).flat_map(|relation| relation.many(far)).collect()
    }

    fn type_object(self) -> Option<Self> {
        self.users("IfcRelDefinesByType", "RelatedObjects").find_map(|relation| relation.one("RelatingType"))
    }
}

pub(crate) fn text(value: Value<'_>) -> Option<&str> {
    match value.untyped() {
        Value::String(text) | Value::Enumeration(text) => Some(text),
        _ => None,
    }
}

pub(crate) fn number(value: Value) -> Option<f64> {
    match value.untyped() {
        Value::Real(real) => Some(real),
        Value::Integer(integer) => Some(integer as f64),
        _ => None,
    }
}
