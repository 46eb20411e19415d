//! The UML model, to ISO/TC 211's rules, and its mappings. Readers produce it, and emitters and the runtime consume it.
//!
//! It has no parser and no template, and names no entity of IFC. These hold:
//!
//! - A [`Model`] comes only from [`integrity::check`]. Its references are typed ids, so indexing it with one of its
//!   own cannot fail, and its inheritance is finite.
//! - Each encoding is one typed mapping, such as [`gml`] or [`sql`], which the emitter of its schema shares with
//!   the readers and writers of its data. So they cannot disagree.

mod classifier;
pub mod data;
mod dependencies;
pub mod dictionary;
pub mod encoding_rules;
pub mod escape;
pub mod gml;
pub mod gml_tags;
mod inheritance;
pub mod integrity;
mod iso;
pub mod json;
mod memory;
pub mod names;
mod package;
mod profile;
mod property;
pub mod rdf;
pub mod rules;
pub mod rules_in_force;
pub mod sql;
mod structure_only;
pub mod tables;
mod tags;
mod type_text;
mod value_type;
pub mod vocabulary;
pub mod xsd;
mod xsd_parameters;

use std::ops::{Index, IndexMut};

use rules::Program;
use std::sync::Arc;
use tenon_base::Error;

pub use classifier::{
    Classifier, DomainRule, Extension, Facet, Invariant, Kind, Limit, Literal, SubtypeConstraint, Subtypes,
    UniqueRule,
};
pub use encoding_rules::{EncodingRule, EncodingRules};
pub use iso::{IsoNature, IsoType, OutsideContent, OutsideType};
pub use package::{
    ApplicationSchema, Declaration, Import, Imported, Operation, OperationKind, Package, Parameter,
};
pub use profile::{Arrangement, Notation, Profile};
pub use property::{Property, PropertyPath, Redeclaration, Role};
pub use tags::{Descriptors, Tags};
pub use value_type::{
    Aggregate, AggregateKind, Bound, Element, Multiplicity, Primitive, SimpleType, ValueType,
};
pub use xsd_parameters::{XmlNamespace, XsdParameters};

/// A resolved model: one tree of packages, and all that they hold.
#[derive(Clone, Debug)]
pub struct Model {
    parts: Parts,
    /// Worked out from the parts, in the order of the package tree.
    specializations: Vec<Vec<ClassifierId>>,
    program: Result<Arc<Program>, Error>,
}

/// What a reader fills in. It may be cyclic, and [`integrity::check`] makes a [`Model`] of it.
#[derive(Clone, Debug, Default)]
pub struct Parts {
    /// The packages by id. The first is the root.
    pub packages: Vec<Package>,
    /// The classifiers by id.
    pub classifiers: Vec<Classifier>,
    /// The properties by id.
    pub properties: Vec<Property>,
    /// The operations by id.
    pub operations: Vec<Operation>,
    /// The types from outside the model by id.
    pub iso_types: Vec<IsoType>,
    /// Whether rule bodies, functions and remarks were left out.
    pub is_structure_only: bool,
    /// The conventions that it follows.
    pub profile: Profile,
    /// The schemas that it imports. They are found anew whenever it is read.
    pub imported_schemas: Arc<xsd::ImportedSchemas>,
}

macro_rules! ids {
    ($($id:ident => $element:ident in $arena:ident, $add:ident;)*) => {$(
        #[doc = concat!("Refers to one [`", stringify!($element), "`] of a [`Model`].")]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub struct $id(u32);

        impl $id {
            /// Refers to the element at this position of its arena.
            pub const fn new(index: usize) -> Self {
                Self(index as u32)
            }

            /// A small number that no other id of this kind has, for side tables.
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl Parts {
            /// Adds an element to its arena. The caller lists it in its owner.
            pub fn $add(&mut self, element: $element) -> $id {
                self.$arena.push(element);
                $id::new(self.$arena.len() - 1)
            }
        }

        impl Index<$id> for Parts {
            type Output = $element;
            fn index(&self, id: $id) -> &$element {
                &self.$arena[id.index()]
            }
        }

        impl IndexMut<$id> for Parts {
            fn index_mut(&mut self, id: $id) -> &mut $element {
                &mut self.$arena[id.index()]
            }
        }

        impl Index<$id> for Model {
            type Output = $element;
            fn index(&self, id: $id) -> &$element {
                &self.parts[id]
            }
        }
    )*};
}

ids! {
    PackageId => Package in packages, add_package;
    ClassifierId => Classifier in classifiers, add_classifier;
    PropertyId => Property in properties, add_property;
    OperationId => Operation in operations, add_operation;
    IsoTypeId => IsoType in iso_types, add_iso_type;
}

impl Parts {
    /// The package that holds all others.
    pub const ROOT: PackageId = PackageId::new(0);

    /// Gives every classifier, in the order of the ids.
    pub fn classifier_ids(&self) -> impl Iterator<Item = ClassifierId> + use<> {
        (0..self.classifiers.len()).map(ClassifierId::new)
    }

    /// Gives the name of a declaration in EXPRESS.
    pub fn express_name(&self, declaration: Declaration) -> &str {
        match declaration {
            Declaration::Classifier(id) => &self[id].express_name,
            Declaration::Operation(id) => &self[id].express_name,
        }
    }

    /// Adds a package as the last of `parent`.
    pub fn add_child_package(&mut self, parent: PackageId, package: Package) -> PackageId {
        let id = self.add_package(Package { parent: Some(parent), ..package });
        self[parent].packages.push(id);
        id
    }

    /// Adds a property as the last of its owner.
    pub fn add_owned_property(&mut self, property: Property) -> PropertyId {
        let owner = property.owner;
        let id = self.add_property(property);
        self[owner].properties.push(id);
        id
    }
}

impl Model {
    /// The package that holds all others.
    pub fn root(&self) -> PackageId {
        Parts::ROOT
    }

    /// Its arenas, in the order of the ids, which depends on the reader. They serve to size side tables.
    pub fn parts(&self) -> &Parts {
        &self.parts
    }

    /// The invariants of a classifier, to which a document in OCL may add. No condition of a model rests on them.
    pub fn invariants_mut(&mut self, owner: ClassifierId) -> &mut Vec<Invariant> {
        &mut self.parts[owner].invariants
    }

    /// Its rules, functions and derivations, with every name resolved.
    ///
    /// It fails if an edit in a UML tool has broken one of them. The rest of the model holds all the same.
    pub fn program(&self) -> Result<&Arc<Program>, Error> {
        self.program.as_ref().map_err(Error::clone)
    }

    /// Gives the model the program that its code resolves to, or the reasons why it has none.
    pub fn set_program(&mut self, program: Result<Program, Error>) {
        self.program = program.map(Arc::new);
    }

    /// The name of the root package.
    pub fn name(&self) -> &str {
        &self[self.root()].name
    }

    /// Whether rule bodies, functions and remarks were left out when the model was made.
    pub fn is_structure_only(&self) -> bool {
        self.parts.is_structure_only
    }

    /// The conventions that it follows.
    pub fn profile(&self) -> Profile {
        self.parts.profile
    }

    /// The «ApplicationSchema» that is or holds a package, or else the root.
    pub fn application_schema_of(&self, package: PackageId) -> PackageId {
        let mut outwards = std::iter::successors(Some(package), |&id| self[id].parent);
        outwards.find(|&id| self[id].application_schema.is_some()).unwrap_or(self.root())
    }

    /// All packages, each before those that it holds.
    ///
    /// Output follows this order and never that of the ids, which depends on the reader.
    pub fn packages(&self) -> impl Iterator<Item = PackageId> + Clone {
        self.packages_under(self.root())
    }

    /// `top` and all packages within it, each before those that it holds.
    pub fn packages_under(&self, top: PackageId) -> impl Iterator<Item = PackageId> + Clone {
        let mut pending = vec![top];
        std::iter::from_fn(move || {
            let package = pending.pop()?;
            pending.extend(self[package].packages.iter().rev());
            Some(package)
        })
    }

    /// All classifiers, package by package.
    pub fn classifiers(&self) -> impl Iterator<Item = ClassifierId> {
        self.packages().flat_map(|package| self[package].classifiers.iter().copied())
    }

    /// Whether a package lies in an application schema that was not selected. A target refers to such
    /// a schema, and does not write it. The model may hold only the part of it that the others need.
    pub fn is_imported(&self, package: PackageId) -> bool {
        self[self.application_schema_of(package)].tags.is(Tags::IS_IMPORTED, "true")
    }

    /// Whether a package was read from an XSD, and so states the names and the forms that its classes have in XML.
    pub fn is_as_read(&self, package: PackageId) -> bool {
        self.rule_set_of_package(package) == Some(Tags::AS_READ)
    }

    /// Whether a package has a JSON Schema and an ontology of its own elsewhere. One that is known by its XSD has none.
    pub fn is_published_for_web(&self, package: PackageId) -> bool {
        self.is_imported(package) && !self.is_as_read(package)
    }

    /// The classifiers that are not imported, package by package.
    pub fn selected_classifiers(&self) -> impl Iterator<Item = ClassifierId> {
        self.classifiers().filter(|&id| !self.is_imported(self[id].package))
    }

    /// All operations, package by package.
    pub fn operations(&self) -> impl Iterator<Item = OperationId> {
        self.packages().flat_map(|package| self[package].operations.iter().copied())
    }

    /// The classifier with this UML or EXPRESS name, in any letter case.
    pub fn find(&self, name: &str) -> Option<ClassifierId> {
        let named = |spelling: fn(&Classifier) -> &str| {
            self.classifiers().find(|&id| spelling(&self[id]).eq_ignore_ascii_case(name))
        };
        named(|classifier| &classifier.express_name).or_else(|| named(|classifier| &classifier.name))
    }

    /// The name of a declaration in EXPRESS.
    pub fn express_name(&self, declaration: Declaration) -> &str {
        self.parts.express_name(declaration)
    }

    /// The package that holds a declaration.
    pub fn package_of(&self, declaration: Declaration) -> PackageId {
        match declaration {
            Declaration::Classifier(id) => self[id].package,
            Declaration::Operation(id) => self[id].package,
        }
    }

    fn from_parts(mut parts: Parts) -> Self {
        // XMI groups operations by interface, so that is their order for every reader.
        for package in &mut parts.packages {
            package.operations.sort_by_key(|id| parts.operations[id.index()].kind.interface());
        }
        let mut model = Self { specializations: Vec::new(), parts, program: Ok(Arc::default()) };
        let mut specializations = vec![Vec::new(); model.parts.classifiers.len()];
        for id in model.classifiers() {
            for general in model[id].generals() {
                specializations[general.index()].push(id);
            }
        }
        model.specializations = specializations;
        model
    }
}
