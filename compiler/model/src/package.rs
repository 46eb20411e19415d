//! Packages, and the operations that they hold.

use super::{ClassifierId, OperationId, PackageId, SubtypeConstraint, Tags, ValueType};

/// A UML package: an EXPRESS schema, or a group of them.
#[derive(Clone, Debug, Default)]
pub struct Package {
    /// Its name in UML.
    pub name: String,
    /// Its name as an EXPRESS schema.
    pub express_name: String,
    /// What it is for.
    pub documentation: Option<String>,
    /// The package that holds it; only the root has none.
    pub parent: Option<PackageId>,
    /// Its tagged values as an «ApplicationSchema», if it is one.
    pub application_schema: Option<ApplicationSchema>,
    /// The version string after the name of an EXPRESS schema.
    pub version: Option<String>,
    /// The packages directly within it.
    pub packages: Vec<PackageId>,
    /// Its classes and data types.
    pub classifiers: Vec<ClassifierId>,
    /// Its constants, functions, procedures and rules.
    pub operations: Vec<OperationId>,
    /// Its SUBTYPE_CONSTRAINT declarations.
    pub subtype_constraints: Vec<SubtypeConstraint>,
    /// What its USE and REFERENCE clauses bring in.
    pub imports: Vec<Import>,
    /// Its other tagged values.
    pub tags: Tags,
}

impl Package {
    /// Whether it holds anything but other packages.
    pub fn has_declarations(&self) -> bool {
        !(self.classifiers.is_empty() && self.operations.is_empty() && self.subtype_constraints.is_empty())
    }
}

/// The tagged values that ISO 19136 asks of an «ApplicationSchema».
#[derive(Clone, Debug)]
pub struct ApplicationSchema {
    /// The XML namespace of its GML encoding.
    pub target_namespace: String,
    /// The usual prefix of that namespace.
    pub xmlns: String,
}

impl ApplicationSchema {
    /// For a schema that states no namespace of its own.
    pub fn named_after(package: &str) -> Self {
        let name = crate::names::file_stem(package).to_ascii_lowercase();
        Self { target_namespace: format!("urn:x-tenon:schema:{name}"), xmlns: "app".into() }
    }
}

/// Something with a name of its own in an EXPRESS schema.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Declaration {
    /// An entity or a type.
    Classifier(ClassifierId),
    /// A constant, function, procedure or rule.
    Operation(OperationId),
}

/// One item of a USE or REFERENCE clause.
#[derive(Clone, Debug)]
pub struct Import {
    /// USE, which passes the names on, and not REFERENCE.
    pub is_use: bool,
    /// What it brings in.
    pub imported: Imported,
    /// The name after AS.
    pub alias: Option<String>,
}

/// What an [`Import`] brings in.
#[derive(Clone, Copy, Debug)]
pub enum Imported {
    /// All that a schema offers.
    Package(PackageId),
    /// One declaration.
    Declaration(Declaration),
}

/// An EXPRESS algorithm or constant, as an operation of one of its package's interfaces.
#[derive(Clone, Debug)]
pub struct Operation {
    /// Its name in UML.
    pub name: String,
    /// Its name in EXPRESS.
    pub express_name: String,
    /// What it is for.
    pub documentation: Option<String>,
    /// The package that holds it.
    pub package: PackageId,
    /// What it is in EXPRESS.
    pub kind: OperationKind,
    /// Its parameters and its result; for a rule, the populations that it reads.
    pub parameters: Vec<Parameter>,
    /// The whole declaration, in EXPRESS.
    pub code: String,
    /// The declarations that the code names.
    pub uses: Vec<Declaration>,
}

/// What an [`Operation`] is in EXPRESS.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OperationKind {
    /// One item of the CONSTANT block.
    Constant,
    /// A FUNCTION.
    Function,
    /// A PROCEDURE.
    Procedure,
    /// A global RULE.
    Rule,
}

impl OperationKind {
    /// Every kind of operation.
    pub const ALL: [Self; 4] = [Self::Constant, Self::Function, Self::Procedure, Self::Rule];

    /// The keyword that declares it.
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Constant => "CONSTANT",
            Self::Function => "FUNCTION",
            Self::Procedure => "PROCEDURE",
            Self::Rule => "RULE",
        }
    }

    /// What follows the package's name in the name of the interface that holds it.
    pub fn interface(self) -> &'static str {
        match self {
            Self::Constant => "Constants",
            Self::Function | Self::Procedure => "Functions",
            Self::Rule => "Rules",
        }
    }
}

/// A parameter or the result of an [`Operation`].
#[derive(Clone, Debug)]
pub struct Parameter {
    /// Its name in UML; the result has none.
    pub name: Option<String>,
    /// Whether the operation may change it: VAR in EXPRESS.
    pub is_variable: bool,
    /// Its type.
    pub value: ValueType,
}
