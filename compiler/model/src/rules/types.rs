//! The types that expressions have before they are run.
//!
//! A select or a supertype stands for many types at run time, so each question here is whether a value
//! *can* be something. Only a no is certain.

use std::{
    cell::{OnceCell, RefCell},
    rc::Rc,
};

use rustc_hash::FxHashMap;

use super::Shape;
use crate::{
    AggregateKind, ClassifierId, Element, IsoNature, IsoTypeId, Kind, Model, Primitive, PropertyId, Subtypes,
    ValueType,
};

/// What is known of a value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Type {
    /// Nothing: `?`, GENERIC, or what has been reported.
    Unknown,
    /// A value of a primitive.
    Simple(Primitive),
    /// A value of a declared type or entity.
    Named(ClassifierId),
    /// A value of a type from outside the model.
    Iso(IsoTypeId),
    /// GENERIC_ENTITY.
    AnyEntity,
    /// An aggregate, with the type of its members.
    Aggregate(AggregateKind, Rc<Type>),
    /// A value of any of these types.
    OneOf(Rc<[Type]>),
}

/// One sort of value that a [`Type`] allows, with selects and defined types seen through.
#[derive(Clone, Debug, PartialEq)]
pub enum Form {
    /// Any value.
    Unknown,
    /// A value of a primitive.
    Simple(Primitive),
    /// An item of this enumeration.
    Enumeration(ClassifierId),
    /// An instance of this entity, or of any.
    Entity(Option<ClassifierId>),
    /// An aggregate, with the type of its members.
    Aggregate(AggregateKind, Rc<Type>),
}

impl Type {
    /// BINARY.
    pub const BINARY: Self = Self::Simple(Primitive::Binary);
    /// BOOLEAN.
    pub const BOOLEAN: Self = Self::Simple(Primitive::Boolean);
    /// INTEGER.
    pub const INTEGER: Self = Self::Simple(Primitive::Integer);
    /// LOGICAL.
    pub const LOGICAL: Self = Self::Simple(Primitive::Logical);
    /// NUMBER.
    pub const NUMBER: Self = Self::Simple(Primitive::Number);
    /// REAL.
    pub const REAL: Self = Self::Simple(Primitive::Real);
    /// STRING.
    pub const STRING: Self = Self::Simple(Primitive::String);

    /// Makes the type of an aggregate of `members`.
    pub fn aggregate(kind: AggregateKind, members: Self) -> Self {
        Self::Aggregate(kind, Rc::new(members))
    }

    /// Gives the type of a property or a parameter.
    pub fn of(declared: &ValueType) -> Self {
        let element = Self::of_element(&declared.element);
        declared.aggregates.iter().rev().fold(element, |members, outer| Self::aggregate(outer.kind, members))
    }

    /// Gives the type of a variable or a result in resolved code.
    pub fn of_shape(shape: &Shape) -> Self {
        match shape {
            Shape::Any | Shape::Generic(false, _) => Self::Unknown,
            Shape::Generic(true, _) => Self::AnyEntity,
            Shape::Simple(primitive) => Self::Simple(*primitive),
            Shape::Named(id) => Self::Named(*id),
            Shape::Aggregate(kind, _, members) => Self::aggregate(*kind, Self::of_shape(members)),
        }
    }

    /// Gives the type of one value of a property.
    pub fn of_element(element: &Element) -> Self {
        match element {
            Element::Classifier(id) => Self::Named(*id),
            Element::Simple(simple) => Self::Simple(simple.primitive),
            Element::Iso(id) => Self::Iso(*id),
            Element::Any { is_entity: true, .. } => Self::AnyEntity,
            Element::Any { .. } => Self::Unknown,
        }
    }

    /// Gives the type of a value that is of any of these, unless there are none.
    pub fn one_of(types: impl IntoIterator<Item = Self>) -> Option<Self> {
        let mut distinct = Vec::new();
        for one in types {
            let members = if let Self::OneOf(members) = &one { members } else { std::slice::from_ref(&one) };
            for member in members {
                if !distinct.contains(member) {
                    distinct.push(member.clone());
                }
            }
        }
        match distinct.len() {
            0 | 1 => distinct.pop(),
            _ if distinct.contains(&Self::Unknown) => Some(Self::Unknown),
            _ => Some(Self::OneOf(distinct.into())),
        }
    }
}

/// Answers questions about the types of one model, and keeps the answers.
pub struct Typing<'a> {
    /// The model that it answers for.
    pub model: &'a Model,
    /// By classifier.
    lineages: Vec<OnceCell<Vec<ClassifierId>>>,
    /// By classifier.
    forms: Vec<OnceCell<Rc<[Form]>>>,
    /// For each classifier, one of those that inheritance connects it with.
    clans: OnceCell<Vec<ClassifierId>>,
    /// By the name in lower case.
    attributes: OnceCell<FxHashMap<String, Vec<PropertyId>>>,
    /// By the first declaration.
    redeclarations: OnceCell<FxHashMap<PropertyId, Vec<PropertyId>>>,
    pairs: RefCell<FxHashMap<[ClassifierId; 2], bool>>,
}

impl<'a> Typing<'a> {
    /// Starts with no answers, as most are never asked for.
    pub fn new(model: &'a Model) -> Self {
        let count = model.parts.classifiers.len();
        Self {
            model,
            lineages: vec![OnceCell::new(); count],
            forms: vec![OnceCell::new(); count],
            clans: OnceCell::new(),
            attributes: OnceCell::new(),
            redeclarations: OnceCell::new(),
            pairs: RefCell::default(),
        }
    }

    /// Gives what [`Model::lineage`] does, and works that out only once.
    pub fn lineage(&self, id: ClassifierId) -> &[ClassifierId] {
        self.lineages[id.index()].get_or_init(|| self.model.lineage(id))
    }

    /// Whether each value of `special` is one of `general`, by inheritance or as a defined type.
    pub fn inherits(&self, special: ClassifierId, general: ClassifierId) -> bool {
        self.lineage(special).contains(&general)
    }

    /// Gives each sort of value that a type allows.
    pub fn forms(&self, of: &Type) -> Rc<[Form]> {
        Rc::new([match of {
            Type::Unknown => Form::Unknown,
            Type::Simple(primitive) => Form::Simple(*primitive),
            Type::Iso(id) => match &self.model[*id].nature {
                nature @ (IsoNature::Simple { .. } | IsoNature::Measure { .. }) => {
                    Form::Simple(nature.primitive())
                }
                _ => Form::Unknown,
            },
            Type::AnyEntity => Form::Entity(None),
            Type::Aggregate(kind, members) => Form::Aggregate(*kind, members.clone()),
            Type::Named(id) => {
                return self.forms[id.index()].get_or_init(|| self.forms_of_named(*id)).clone();
            }
            Type::OneOf(types) => return types.iter().flat_map(|one| self.forms(one).to_vec()).collect(),
        }])
    }

    fn forms_of_named(&self, id: ClassifierId) -> Rc<[Form]> {
        let model = self.model;
        let id = model.underlying(id);
        Rc::new([match &model[id].kind {
            Kind::Simple(simple) => Form::Simple(simple.primitive),
            Kind::Enumeration(..) => Form::Enumeration(id),
            Kind::Collection(component) => match Type::of(&model[*component].value) {
                Type::Aggregate(kind, members) => Form::Aggregate(kind, members),
                _ => Form::Unknown,
            },
            // Another schema may add to it.
            Kind::Union(extension) if extension.is_extensible && extension.is_entities_only => {
                Form::Entity(None)
            }
            Kind::Union(extension) if extension.is_extensible => Form::Unknown,
            Kind::Union(_) => {
                let alternatives = model.alternatives(id).into_iter();
                let forms: Rc<[_]> =
                    alternatives.flat_map(|one| self.forms(&Type::Named(one)).to_vec()).collect();
                return if forms.is_empty() { Rc::new([Form::Unknown]) } else { forms };
            }
            _ => Form::Entity(Some(id)),
        }])
    }

    /// Whether a value can have a form that passes `test`.
    pub fn can_be(&self, of: &Type, test: impl Fn(&Form) -> bool) -> bool {
        self.forms(of).iter().any(|form| *form == Form::Unknown || test(form))
    }

    /// The type of the members, if it can be an aggregate.
    pub fn members(&self, of: &Type) -> Option<Type> {
        Type::one_of(self.forms(of).iter().filter_map(|form| match form {
            Form::Unknown => Some(Type::Unknown),
            Form::Aggregate(_, members) => Some(Type::clone(members)),
            _ => None,
        }))
    }

    /// Whether one value can be of both types. The kind of an aggregate makes no difference.
    pub fn overlap(&self, one: &Type, other: &Type) -> bool {
        // A select may hold a list of itself.
        const DEEPEST: usize = 4;
        self.overlap_within(one, other, DEEPEST)
    }

    fn overlap_within(&self, one: &Type, other: &Type, depth: usize) -> bool {
        let is_truth = |primitive| matches!(primitive, Primitive::Boolean | Primitive::Logical);
        let meet = |first: &Form, second: &Form| match (first, second) {
            (&Form::Simple(first), &Form::Simple(second)) => {
                first == second
                    || (first.is_numeric() && second.is_numeric())
                    || (is_truth(first) && is_truth(second))
            }
            (&Form::Enumeration(first), &Form::Enumeration(second)) => self.clan(first) == self.clan(second),
            (&Form::Entity(Some(first)), &Form::Entity(Some(second))) => self.can_be_both(first, second),
            (Form::Entity(_), Form::Entity(_)) => true,
            (Form::Aggregate(_, first), Form::Aggregate(_, second)) => {
                depth == 0 || self.overlap_within(first, second, depth - 1)
            }
            _ => false,
        };
        one == other
            || self.forms(other).contains(&Form::Unknown)
            || self.can_be(one, |first| self.can_be(other, |second| meet(first, second)))
    }

    /// Whether one instance can be of both entities, as a subtype of both or as a combination.
    pub fn can_be_both(&self, one: ClassifierId, other: ClassifierId) -> bool {
        if self.clan(one) != self.clan(other) {
            return false;
        }
        if self.inherits(one, other) || self.inherits(other, one) {
            return true;
        }
        *self.pairs.borrow_mut().entry([one, other]).or_insert_with(|| {
            let mut shared = self.lineage(one).iter().filter(|&&id| self.inherits(other, id));
            let is_excluded = shared.any(|&id| {
                self.model[id].subtypes.as_ref().is_some_and(|subtypes| self.excludes(subtypes, one, other))
            });
            !is_excluded || self.model.family(one).into_iter().any(|id| self.inherits(id, other))
        })
    }

    /// Whether the two stand in different branches of a ONEOF, and nowhere else.
    fn excludes(&self, subtypes: &Subtypes, one: ClassifierId, other: ClassifierId) -> bool {
        let leads_to =
            |branch: &Subtypes, entity| branch.entities().into_iter().any(|id| self.inherits(entity, id));
        let branches: Vec<_> = subtypes
            .operands()
            .iter()
            .filter(|branch| leads_to(branch, one) || leads_to(branch, other))
            .collect();
        match branches[..] {
            [only] => self.excludes(only, one, other),
            [first, second] => {
                matches!(subtypes, Subtypes::OneOf(_))
                    && leads_to(first, one) != leads_to(second, one)
                    && leads_to(first, other) != leads_to(second, other)
            }
            _ => false,
        }
    }

    fn clan(&self, id: ClassifierId) -> ClassifierId {
        self.clans.get_or_init(|| {
            let model = self.model;
            let mut clans = vec![None; model.parts.classifiers.len()];
            for first in model.parts.classifier_ids() {
                let mut pending = vec![first];
                while let Some(id) = pending.pop() {
                    if clans[id.index()].is_none() {
                        clans[id.index()] = Some(first);
                        pending.extend(model[id].generals().chain(model.specializations(id).iter().copied()));
                    }
                }
            }
            clans.into_iter().flatten().collect()
        })[id.index()]
    }

    /// The attributes that a name in lower case can mean for a value, or none if anything may have it.
    pub fn attributes(&self, of: &Type, name: &str) -> Option<Vec<PropertyId>> {
        let mut found = Vec::new();
        for form in self.forms(of).iter() {
            match *form {
                Form::Unknown | Form::Entity(None) => return None,
                Form::Entity(Some(entity)) => match self.model.property_named(entity, name) {
                    Some(property) => found.push(property),
                    None => found.extend(
                        self.all_named(name)
                            .iter()
                            .filter(|&&id| self.can_be_both(entity, self.model[id].owner)),
                    ),
                },
                _ => {}
            }
        }
        found.sort_by_key(|id| id.index());
        found.dedup();
        Some(found)
    }

    /// The attributes of all entities that have this name, in lower case.
    pub fn all_named(&self, name: &str) -> &[PropertyId] {
        let model = self.model;
        let attributes = self.attributes.get_or_init(|| {
            let mut attributes = FxHashMap::<_, Vec<_>>::default();
            let entities = model.classifiers().filter(|&id| model[id].is_entity());
            for &id in entities.flat_map(|id| &model[id].properties) {
                attributes.entry(model[id].express_name.to_ascii_lowercase()).or_default().push(id);
            }
            attributes
        });
        attributes.get(name).map_or(&[], Vec::as_slice)
    }

    /// The redeclarations of a property in all entities.
    pub fn redeclarations(&self, original: PropertyId) -> &[PropertyId] {
        let model = self.model;
        let redeclarations = self.redeclarations.get_or_init(|| {
            let mut redeclarations = FxHashMap::<_, Vec<_>>::default();
            for &id in model
                .classifiers()
                .flat_map(|id| &model[id].properties)
                .filter(|&&id| model[id].redeclares.is_some())
            {
                redeclarations.entry(model.original(id)).or_default().push(id);
            }
            redeclarations
        });
        redeclarations.get(&original).map_or(&[], Vec::as_slice)
    }

    /// A type as EXPRESS writes it.
    pub fn text(&self, of: &Type) -> String {
        const MOST_NAMED: usize = 3;
        match of {
            Type::Unknown => "GENERIC".into(),
            Type::Simple(primitive) => primitive.keyword().into(),
            Type::Named(id) => self.model[*id].express_name.clone(),
            Type::Iso(id) => self.model[*id].name.clone(),
            Type::AnyEntity => "GENERIC_ENTITY".into(),
            Type::Aggregate(kind, members) => format!("{} OF {}", kind.keyword(), self.text(members)),
            Type::OneOf(types) => {
                let named: Vec<_> = types.iter().take(MOST_NAMED).map(|one| self.text(one)).collect();
                named.join(" or ") + if types.len() > MOST_NAMED { " or others" } else { "" }
            }
        }
    }
}
