//! What a classifier has through its supertypes and extensions.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::{ClassifierId, Kind, Literal, Model, Parts, PropertyId, Role};

type ClassifierSet = IndexSet<ClassifierId, FxBuildHasher>;

/// All that `start` reaches by `next`, itself first. It ends on cycles too.
fn reach<I: IntoIterator<Item = ClassifierId>>(
    start: ClassifierId,
    next: impl Fn(ClassifierId) -> I,
) -> ClassifierSet {
    let mut reached = ClassifierSet::default();
    let mut pending = vec![start];
    while let Some(id) = pending.pop() {
        if reached.insert(id) {
            let first_new = pending.len();
            pending.extend(next(id));
            pending[first_new..].reverse();
        }
    }
    reached
}

impl Parts {
    /// See [`Model::lineage`]. The inheritance must have been checked for cycles and depth.
    pub fn lineage(&self, classifier: ClassifierId) -> Vec<ClassifierId> {
        fn visit(parts: &Parts, id: ClassifierId, lineage: &mut Vec<ClassifierId>) {
            if lineage.contains(&id) {
                return;
            }
            if let Kind::Specialized(underlying) = parts[id].kind {
                visit(parts, underlying, lineage);
            }
            for &supertype in &parts[id].supertypes {
                visit(parts, supertype, lineage);
            }
            lineage.push(id);
        }
        let mut lineage = Vec::with_capacity(8);
        visit(self, classifier, &mut lineage);
        lineage
    }

    /// See [`Model::property_named`].
    pub fn property_named(&self, entity: ClassifierId, name: &str) -> Option<PropertyId> {
        let declared_by = |id: ClassifierId| {
            let mut properties = self[id].properties.iter().copied();
            properties.find(|&property| self[property].express_name.eq_ignore_ascii_case(name))
        };
        declared_by(entity).or_else(|| self.lineage(entity).into_iter().rev().find_map(declared_by))
    }

    /// See [`Model::underlying`].
    pub fn underlying(&self, mut classifier: ClassifierId) -> ClassifierId {
        while let Kind::Specialized(underlying) = self[classifier].kind {
            classifier = underlying;
        }
        classifier
    }
}

impl Model {
    /// All supertypes or underlying types, and then the classifier itself.
    ///
    /// Each stands once, after its own supertypes: the order of attributes in ISO 10303-21.
    pub fn lineage(&self, classifier: ClassifierId) -> Vec<ClassifierId> {
        self.parts.lineage(classifier)
    }

    /// Its direct subtypes, and the types that are defined in terms of it.
    pub fn specializations(&self, classifier: ClassifierId) -> &[ClassifierId] {
        &self.specializations[classifier.index()]
    }

    /// The classifier and all its specializations, in depth-first order.
    pub fn family(&self, classifier: ClassifierId) -> Vec<ClassifierId> {
        reach(classifier, |id| self.specializations(id).iter().copied()).into_iter().collect()
    }

    /// The type at the end of a chain of `TYPE a = b`.
    pub fn underlying(&self, classifier: ClassifierId) -> ClassifierId {
        self.parts.underlying(classifier)
    }

    /// The own or inherited property with this EXPRESS name, in any letter case.
    pub fn property_named(&self, entity: ClassifierId, name: &str) -> Option<PropertyId> {
        self.parts.property_named(entity, name)
    }

    /// All own and inherited properties, redeclarations too, supertypes first.
    pub fn all_properties(&self, entity: ClassifierId) -> impl Iterator<Item = PropertyId> {
        self.lineage(entity).into_iter().flat_map(|id| self[id].properties.iter().copied())
    }

    /// The properties that an instance has values for, in the order of ISO 10303-21.
    pub fn stored_properties(&self, entity: ClassifierId) -> impl Iterator<Item = PropertyId> {
        self.all_properties(entity).filter(|&property| self[property].is_stored())
    }

    /// The first declaration of a property that may be a redeclaration.
    pub fn original(&self, mut property: PropertyId) -> PropertyId {
        while let Some(redeclaration) = self[property].redeclares {
            property = redeclaration.property;
        }
        property
    }

    /// What an inherited property is in `entity`: its last redeclaration, or itself.
    pub fn redeclared_in(&self, entity: ClassifierId, property: PropertyId) -> PropertyId {
        let original = self.original(property);
        let versions = self.all_properties(entity).filter(|&id| self.original(id) == original);
        // Of two branches that redeclare it, one that derives it leaves no value to store.
        let is_derived = |id: &PropertyId| matches!(self[*id].role, Role::Derived(_));
        versions.max_by_key(is_derived).unwrap_or(property)
    }

    /// The stored properties that some subtype derives, so that its instances have no value for them.
    pub fn sometimes_derived(&self) -> impl Iterator<Item = PropertyId> {
        let properties = self.classifiers().flat_map(|id| &self[id].properties).copied();
        let derived = properties.filter(|&id| matches!(self[id].role, Role::Derived(_)));
        derived.map(|id| self.original(id)).filter(|&id| self[id].is_stored())
    }

    /// Whether an entity is abstract, by its own word or by a SUBTYPE_CONSTRAINT.
    pub fn is_abstract(&self, entity: ClassifierId) -> bool {
        let mut constraints = self.parts.packages.iter().flat_map(|package| &package.subtype_constraints);
        self[entity].is_abstract
            || constraints.any(|constraint| constraint.entity == entity && constraint.is_abstract)
    }

    /// The values of an enumeration, with those that it is based on and those added to it.
    pub fn literals(&self, enumeration: ClassifierId) -> Vec<&Literal> {
        let mut seen = rustc_hash::FxHashSet::default();
        self.extension_family(enumeration)
            .flat_map(|id| match &self[id].kind {
                Kind::Enumeration(literals, _) => literals.as_slice(),
                _ => &[],
            })
            .filter(|literal| seen.insert(literal.express_name.to_ascii_lowercase()))
            .collect()
    }

    /// The members of a union, with those that it is based on and those added to it.
    pub fn members(&self, union: ClassifierId) -> Vec<PropertyId> {
        let mut seen = rustc_hash::FxHashSet::default();
        self.extension_family(union)
            .flat_map(|id| self[id].properties.iter().copied())
            .filter(|&member| self[member].value.classifier().is_none_or(|id| seen.insert(id)))
            .collect()
    }

    /// The entities and types that a union can hold, through the unions within it too.
    pub fn alternatives(&self, union: ClassifierId) -> Vec<ClassifierId> {
        let is_union = |id: ClassifierId| matches!(self[self.underlying(id)].kind, Kind::Union(_));
        let within = |id| {
            let members = if is_union(id) { self.members(self.underlying(id)) } else { Vec::new() };
            members.into_iter().filter_map(|member| self[member].value.classifier())
        };
        reach(union, within).into_iter().filter(|&id| !is_union(id)).collect()
    }

    fn extension_family(&self, classifier: ClassifierId) -> impl Iterator<Item = ClassifierId> {
        let bases = reach(classifier, |id| self[id].extension().and_then(|extension| extension.based_on));
        let extensions = reach(classifier, |id| {
            self.specializations(id).iter().copied().filter(|&id| self[id].extension().is_some())
        });
        bases.into_iter().rev().chain(extensions.into_iter().skip(1))
    }
}
