//! Classes and data types, and their constraints.

use indexmap::IndexMap;

use super::{
    ClassifierId, Declaration, IsoTypeId, Model, PackageId, PropertyId, PropertyPath, SimpleType, Tags,
};

/// A UML class, data type or enumeration: an EXPRESS entity or type.
#[derive(Clone, Debug)]
pub struct Classifier {
    /// Its name in UML.
    pub name: String,
    /// Its name in EXPRESS.
    pub express_name: String,
    /// What it is for.
    pub documentation: Option<String>,
    /// The package that holds it.
    pub package: PackageId,
    /// What sort of classifier it is.
    pub kind: Kind,
    /// Whether only its subtypes have instances.
    pub is_abstract: bool,
    /// Declared with a bare ABSTRACT, which also allows generic attributes.
    pub is_abstract_entity: bool,
    /// The direct supertypes of an entity, in order.
    pub supertypes: Vec<ClassifierId>,
    /// Which subtypes one instance can have together: SUPERTYPE OF.
    pub subtypes: Option<Subtypes>,
    /// Its own properties, in order. Those of a union are its members.
    pub properties: Vec<PropertyId>,
    /// Its UNIQUE rules.
    pub unique_rules: Vec<UniqueRule>,
    /// Its WHERE rules.
    pub domain_rules: Vec<DomainRule>,
    /// The ISO/TC 211 types that it realizes, besides the primitive of a simple type.
    pub realizes: Vec<IsoTypeId>,
    /// The ISO 19107 type of a geometry that its instances have without being one.
    pub geometry: Option<IsoTypeId>,
    /// The declarations that its rules, derivations and bounds name.
    pub uses: Vec<Declaration>,
    /// The known values of a «CodeList», which is text that may have others too.
    pub code_list: Option<Vec<Literal>>,
    /// Its constraints in other languages than EXPRESS.
    pub invariants: Vec<Invariant>,
    /// Its other tagged values.
    pub tags: Tags,
}

impl Classifier {
    /// Makes a classifier that has only its names and its package so far.
    pub fn new(name: String, express_name: String, package: PackageId) -> Self {
        Self {
            name,
            express_name,
            documentation: None,
            package,
            kind: Kind::Feature,
            is_abstract: false,
            is_abstract_entity: false,
            supertypes: Vec::new(),
            subtypes: None,
            properties: Vec::new(),
            unique_rules: Vec::new(),
            domain_rules: Vec::new(),
            realizes: Vec::new(),
            geometry: None,
            uses: Vec::new(),
            code_list: None,
            invariants: Vec::new(),
            tags: Tags::default(),
        }
    }

    /// Whether it is an ENTITY in EXPRESS.
    pub fn is_entity(&self) -> bool {
        matches!(self.kind, Kind::Feature | Kind::Object | Kind::Record | Kind::Choice)
    }

    /// Whether its instances can be referred to in GML.
    pub fn has_identity(&self) -> bool {
        matches!(self.kind, Kind::Feature | Kind::Object)
    }

    /// Its stereotype by ISO 19103 and ISO 19109.
    pub fn stereotype(&self) -> &'static str {
        match &self.kind {
            Kind::Feature => "FeatureType",
            Kind::Object => "Type",
            Kind::Simple(_) if self.code_list.is_some() => "CodeList",
            Kind::Record | Kind::Simple(_) | Kind::Specialized(_) | Kind::Collection(_) => "DataType",
            Kind::Enumeration(_, extension) if extension.is_extensible => "CodeList",
            Kind::Enumeration(..) => "Enumeration",
            Kind::Union(_) | Kind::Choice => "Union",
        }
    }

    /// Gives each code that stands for a value in data, with the name that the value has in a diagram.
    pub fn code_names(&self) -> IndexMap<String, String> {
        self.tags.get(Tags::CODE_NAMES).and_then(|text| serde_json::from_str(text).ok()).unwrap_or_default()
    }

    /// The values that an enumeration or a code list names itself.
    pub fn own_literals(&self) -> &[Literal] {
        match &self.kind {
            Kind::Enumeration(literals, _) => literals,
            _ => self.code_list.as_deref().unwrap_or_default(),
        }
    }

    /// How an enumeration or union extends another, or may be extended.
    pub fn extension(&self) -> Option<&Extension> {
        match &self.kind {
            Kind::Enumeration(_, extension) | Kind::Union(extension) => Some(extension),
            _ => None,
        }
    }

    /// What it is defined in terms of: its supertypes, underlying type or BASED_ON type.
    pub fn generals(&self) -> impl Iterator<Item = ClassifierId> {
        let underlying = match self.kind {
            Kind::Specialized(underlying) => Some(underlying),
            _ => self.extension().and_then(|extension| extension.based_on),
        };
        self.supertypes.iter().copied().chain(underlying)
    }
}

/// What sort of [`Classifier`] it is.
#[derive(Clone, Debug)]
pub enum Kind {
    /// A «FeatureType»: an ENTITY.
    Feature,
    /// A class with identity that is no feature: an ENTITY.
    Object,
    /// A «DataType» with properties: an ENTITY.
    Record,
    /// A «Union» that no SELECT can stand for: an ENTITY with a value for just one property.
    Choice,
    /// A «DataType» that realizes a primitive: `TYPE a = REAL`.
    Simple(SimpleType),
    /// A «DataType» that is a subtype of another: `TYPE a = b`.
    Specialized(ClassifierId),
    /// A «DataType» whose one property, `component`, holds an aggregate.
    Collection(PropertyId),
    /// An enumeration with its own literals; a «CodeList» if it is extensible.
    Enumeration(Vec<Literal>, Extension),
    /// A «Union»: a SELECT.
    Union(Extension),
}

/// EXTENSIBLE and BASED_ON.
#[derive(Clone, Debug, Default)]
pub struct Extension {
    /// Whether other types may add to it.
    pub is_extensible: bool,
    /// Whether they may add only entities: GENERIC_ENTITY.
    pub is_entities_only: bool,
    /// The type that it adds to.
    pub based_on: Option<ClassifierId>,
}

/// One value of an enumeration.
#[derive(Clone, Debug)]
pub struct Literal {
    /// Its name in UML and GML.
    pub name: String,
    /// Its name in EXPRESS.
    pub express_name: String,
    /// What it means.
    pub documentation: Option<String>,
}

/// A supertype expression: which subtypes one instance can have together.
#[derive(Clone, Debug)]
pub enum Subtypes {
    /// This subtype.
    Entity(ClassifierId),
    /// At most one of these.
    OneOf(Vec<Subtypes>),
    /// All of these or none.
    And(Vec<Subtypes>),
    /// Any of these.
    AndOr(Vec<Subtypes>),
    /// The same, in parentheses.
    Group(Box<Subtypes>),
}

impl Subtypes {
    /// What it is made of, one level down.
    pub fn operands(&self) -> &[Self] {
        match self {
            Self::Entity(_) => &[],
            Self::OneOf(operands) | Self::And(operands) | Self::AndOr(operands) => operands,
            Self::Group(inner) => std::slice::from_ref(inner),
        }
    }

    /// The entities that it names, in order.
    pub fn entities(&self) -> Vec<ClassifierId> {
        match self {
            Self::Entity(entity) => vec![*entity],
            _ => self.operands().iter().flat_map(Self::entities).collect(),
        }
    }
}

/// A SUBTYPE_CONSTRAINT, which may stand in another package than its entity.
#[derive(Clone, Debug)]
pub struct SubtypeConstraint {
    /// Its name in EXPRESS.
    pub name: String,
    /// The supertype that it constrains.
    pub entity: ClassifierId,
    /// Whether it makes that supertype abstract.
    pub is_abstract: bool,
    /// Every instance is of one of these, unless there are none.
    pub total_over: Vec<ClassifierId>,
    /// Which subtypes one instance can have together.
    pub subtypes: Option<Subtypes>,
}

/// No two instances have the same values for these properties.
#[derive(Clone, Debug)]
pub struct UniqueRule {
    /// Its label in EXPRESS.
    pub label: Option<String>,
    /// The properties that are compared together.
    pub properties: Vec<PropertyPath>,
}

/// A WHERE rule.
#[derive(Clone, Debug)]
pub struct DomainRule {
    /// Its label in EXPRESS.
    pub label: Option<String>,
    /// Its expression, in EXPRESS; none in a structure-only model.
    pub code: Option<String>,
    /// The same as a range or a list of values, if it is that simple.
    pub facet: Option<Facet>,
}

/// A constraint in OCL, which is run, or in prose.
#[derive(Clone, Debug)]
pub struct Invariant {
    /// Its name.
    pub name: String,
    /// Its language, such as `OCL`.
    pub language: String,
    /// What it says.
    pub text: String,
}

impl Invariant {
    /// What a finding has as its rule. A name with a dot stands for a rule of another type.
    pub fn rule_name(&self, model: &Model, owner: ClassifierId) -> String {
        let is_whole = self.name.split_once('.').is_some_and(|(other, _)| model.find(other).is_some());
        if is_whole { self.name.clone() } else { format!("{}.{}", model[owner].name, self.name) }
    }
}

/// The values that a simple [`DomainRule`] allows.
#[derive(Clone, Debug, PartialEq)]
pub enum Facet {
    /// The numbers within these limits.
    Range {
        /// The lower limit.
        min: Option<Limit>,
        /// The upper limit.
        max: Option<Limit>,
    },
    /// These strings.
    Strings(Vec<String>),
    /// These numbers.
    Numbers(Vec<f64>),
}

/// One end of a range.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Limit {
    /// Where the range ends.
    pub value: f64,
    /// Whether that value is in the range.
    pub is_inclusive: bool,
}
