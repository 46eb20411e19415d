//! What each class inherits from.

use tenon_model::{IsoNature, Tags};

use super::{
    Adapter,
    stereotypes::{is_structured, may_be_mixin},
};
use crate::read::uml::{
    document::{Dependency, Head, Metaclass, Property, Reference, Relation},
    omissions::Omission,
    profile::tag,
};

impl<'a> Adapter<'a, '_, '_> {
    /// As in ShapeChange, a class that realizes a mixin inherits from it.
    pub(super) fn inherit_realized_mixins(&mut self) {
        if self.setup.ignores_realizations {
            return;
        }
        let mut dependencies = std::mem::take(&mut self.document.dependencies);
        dependencies.retain_mut(|dependency| {
            let Some(&client) = self.classes.get(dependency.client.id) else { return true };
            if dependency.kind != Relation::Realization {
                return true;
            }
            // A copy of an ISO type is realized as a link, and lends nothing.
            let lends = |supplier: &mut Reference| {
                self.class(*supplier)
                    .is_some_and(|class| may_be_mixin(class) && self.mapped_name(class.head.name).is_none())
            };
            let mixins: Vec<_> = dependency.suppliers.extract_if(.., lends).collect();
            let says_more = mixins.is_empty() || !dependency.suppliers.is_empty();
            self.document.classifiers[client].generals.extend(mixins);
            says_more
        });
        self.document.dependencies = dependencies;
    }

    /// ShapeChange orders the supertypes of a class by the numbers that they have in the project.
    fn keep_numbers_of_supertypes(&mut self) {
        let with_several =
            self.document.classifiers.iter().filter(|classifier| classifier.generals.len() > 1);
        let generals = with_several.flat_map(|classifier| &classifier.generals);
        for index in generals.filter_map(|general| self.classes.get(general.id).copied()).collect::<Vec<_>>()
        {
            let head = &mut self.document.classifiers[index].head;
            if let Some(number) = head.number {
                head.tags.set(Tags::ELEMENT_NUMBER, number);
            }
        }
    }

    /// An enumeration or a code list has the values of its supertypes before its own, and a tag that names them.
    fn inherit_literals(&mut self) {
        let classifiers = &self.document.classifiers;
        let all_of = |index: usize| {
            let ancestry = self.ancestry(index).into_iter().rev();
            let mut seen = rustc_hash::FxHashSet::default();
            let literals = ancestry
                .flat_map(|ancestor| &classifiers[ancestor].literals)
                .filter(|literal| seen.insert(literal.name));
            (index, literals.cloned().collect())
        };
        let enumerations =
            (0..classifiers.len()).filter(|&index| classifiers[index].metaclass == Metaclass::Enumeration);
        for (index, literals) in enumerations.map(all_of).collect::<Vec<_>>() {
            let generals = self.document.classifiers[index].generals.iter();
            let supertypes: Vec<_> =
                generals.filter_map(|&general| Some(self.class(general)?.head.name)).collect();
            let subtype = &mut self.document.classifiers[index];
            subtype.literals = literals;
            subtype.head.tags.values.extend(supertypes.into_iter().map(|name| (Tags::EXTENDED_LIST, name)));
            subtype.generals.retain(|general| !self.classes.contains_key(general.id));
        }
    }

    /// A class with properties cannot extend a measure or the like, so it holds one as its first.
    fn hold_value_of(&mut self, index: usize, supertype: Reference<'a>) {
        let name = self.outside_name(supertype);
        let cannot_be_extended =
            match self.catalogue.iter().find(|iso| iso.name == name).map(|iso| &iso.nature) {
                Some(IsoNature::Simple { .. } | IsoNature::Measure { .. }) => true,
                Some(IsoNature::Complex(outside)) => outside.base.is_none(),
                _ => false,
            };
        let subtype = &mut self.document.classifiers[index];
        if cannot_be_extended
            && is_structured(subtype)
            && subtype.properties.iter().all(|property| property.head.name != "value")
        {
            let mut head = Head::made("", "value", supertype.span);
            head.tags.set(tag::SEQUENCE_NUMBER, "0");
            subtype.properties.insert(0, Property::new(head, Some(supertype)));
        }
    }

    /// An outside supertype becomes a realization. One of another sort has no meaning in a schema.
    pub(super) fn adapt_generalizations(&mut self) {
        let realizes_outside = |dependency: &Dependency| {
            dependency.kind == Relation::Realization
                && self.classes.contains_key(dependency.client.id)
                && !dependency.suppliers.is_empty()
                && dependency.suppliers.iter().all(|supplier| !self.classes.contains_key(supplier.id))
        };
        let stated = std::mem::take(&mut self.document.dependencies);
        let (mut kept, others): (Vec<_>, Vec<_>) = stated.into_iter().partition(realizes_outside);
        for other in others {
            // Those between packages follow from the properties.
            if let Some(client) = self.class(other.client) {
                self.omit(Omission::Dependency, other.client.span, client.head.name);
            }
        }
        self.inherit_literals();
        let mut implied = Vec::new();
        for index in 0..self.document.classifiers.len() {
            for general in std::mem::take(&mut self.document.classifiers[index].generals) {
                let subtype = &self.document.classifiers[index];
                let Some(supertype) = self.class(general) else {
                    implied.push(realization(&subtype.head, general));
                    self.hold_value_of(index, general);
                    continue;
                };
                let is_alike = match (is_structured(subtype), is_structured(supertype)) {
                    (true, true) => subtype.generals.iter().all(|other| other.id != general.id),
                    (false, false) => subtype.metaclass == Metaclass::DataType && subtype.generals.is_empty(),
                    _ => false,
                };
                if is_alike {
                    self.document.classifiers[index].generals.push(general);
                } else {
                    self.omit(Omission::Generalization, general.span, subtype.head.name);
                }
            }
        }
        // The primitive of a basic type must be the first that it realizes.
        self.document.dependencies = self.primitives_of_basic_types(&implied);
        self.document.dependencies.append(&mut implied);
        self.document.dependencies.append(&mut kept);
        self.keep_numbers_of_supertypes();
    }
}

pub(super) fn realization<'a>(client: &Head<'a>, supplier: Reference<'a>) -> Dependency<'a> {
    Dependency {
        head: Head::default(),
        kind: Relation::Realization,
        client: Reference { id: client.id, span: client.span },
        suppliers: vec![supplier],
    }
}
