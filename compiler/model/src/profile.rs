//! What holds for a model as a whole, and so for each of its encodings.

/// The conventions that a model follows. Code asks for the one that it depends on, and never where the model came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Profile {
    /// Whether data goes by the names of the model as they stand. Otherwise they are derived from names in EXPRESS.
    pub states_names: bool,
    /// Whether application schemas and their tags say how it is encoded. Otherwise each package is a schema.
    pub states_encoding: bool,
    /// Whether a property is an attribute unless it is marked as the role of an association.
    pub marks_roles: bool,
    /// Whether a class that realizes an outside type is a subtype of that. Otherwise it only corresponds to it.
    pub inherits_outside_types: bool,
    /// Whether a property with the name of an inherited one is that one, narrowed, whatever its type.
    pub redeclares_by_name: bool,
    /// How people read it.
    pub notation: Notation,
    /// How its data is arranged.
    pub data: Arrangement,
}

/// The language that the readers of a model know it in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// Entities, selects, aggregates and rules.
    Express,
    /// Classes, unions, multiplicities and constraints.
    Uml,
}

/// How the instances of a model stand in a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arrangement {
    /// They stand side by side and have numbers, as in ISO 10303-21. The model itself says which are valid.
    Numbered,
    /// They stand within one another and have ids of their own, as in GML. The XSD says which are valid.
    Nested,
}

impl Profile {
    /// The conventions of a schema by ISO 10303-11.
    pub const ISO_10303: Self = Self {
        states_names: false,
        states_encoding: false,
        marks_roles: false,
        inherits_outside_types: false,
        redeclares_by_name: true,
        notation: Notation::Express,
        data: Arrangement::Numbered,
    };

    /// The conventions of an application schema by ISO 19109.
    pub const ISO_19109: Self = Self {
        states_names: true,
        states_encoding: true,
        marks_roles: true,
        inherits_outside_types: true,
        redeclares_by_name: false,
        notation: Notation::Uml,
        data: Arrangement::Nested,
    };
}

impl Default for Profile {
    fn default() -> Self {
        Self::ISO_10303
    }
}
