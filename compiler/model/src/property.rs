//! Attributes and association roles.

use super::{ClassifierId, Multiplicity, PropertyId, Tags, ValueType};

/// A UML property. It is an association role if its values are entities, else an attribute.
#[derive(Clone, Debug)]
pub struct Property {
    /// Its name in UML.
    pub name: String,
    /// Its name in EXPRESS.
    pub express_name: String,
    /// What it means.
    pub documentation: Option<String>,
    /// The classifier that declares it.
    pub owner: ClassifierId,
    /// Where its value comes from.
    pub role: Role,
    /// The type of its value.
    pub value: ValueType,
    /// Whether the value may be absent, which is not the same as an empty aggregate.
    pub is_optional: bool,
    /// The inherited property that it narrows.
    pub redeclares: Option<Redeclaration>,
    /// Declared together with the property before it, as in `a, b : REAL`.
    pub is_declared_with_previous: bool,
    /// Its other tagged values.
    pub tags: Tags,
}

impl Property {
    /// Makes an explicit property with no tags.
    pub fn new(name: String, express_name: String, owner: ClassifierId, value: ValueType) -> Self {
        Self {
            name,
            express_name,
            documentation: None,
            owner,
            role: Role::Explicit,
            value,
            is_optional: false,
            redeclares: None,
            is_declared_with_previous: false,
            tags: Tags::default(),
        }
    }

    /// Whether it adds a value to the instances in a file.
    pub fn is_stored(&self) -> bool {
        matches!(self.role, Role::Explicit) && self.redeclares.is_none()
    }

    /// How many values it has in UML, where an absent value counts as none.
    pub fn multiplicity(&self) -> Multiplicity {
        let present = self.value.multiplicity();
        Multiplicity { lower: if self.is_optional { 0 } else { present.lower }, ..present }
    }
}

/// Where the value of a [`Property`] comes from.
#[derive(Clone, Debug)]
pub enum Role {
    /// It is stated.
    Explicit,
    /// It is computed by this EXPRESS expression, which a structure-only model lacks.
    Derived(Option<String>),
    /// It is the instances that refer to this one through that property.
    Inverse(PropertyPath),
}

/// A property as EXPRESS names it, perhaps through an entity that has it.
#[derive(Clone, Copy, Debug)]
pub struct PropertyPath {
    /// The `e` of `SELF\e.a`, or of `FOR e.a`.
    pub through: Option<ClassifierId>,
    /// The property.
    pub property: PropertyId,
}

/// `SELF\e.a`, where a property is declared.
#[derive(Clone, Copy, Debug)]
pub struct Redeclaration {
    /// The supertype `e`.
    pub through: ClassifierId,
    /// The property `a`, which may be a redeclaration itself.
    pub property: PropertyId,
    /// Whether it has a new name: RENAMED.
    pub is_renamed: bool,
}
