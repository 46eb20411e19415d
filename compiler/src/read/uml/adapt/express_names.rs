//! buildingSMART's way of writing EXPRESS in the names of UML properties.
//!
//! `Points_L[1:?]_LU[2:3]` is a `LIST [1:?] OF LIST [2:3] OF UNIQUE`, and `INV_Parts_S[0:?]` an inverse.

use tenon_model::names;

use super::{Adapter, associations::PropertyPlace};
use crate::read::uml::{
    document::{Association, Constraint, Head, Metaclass, Property, Reference, Relation, Tags},
    omissions::Omission,
    profile::{self, language, tag},
};

pub(super) const COMPONENT: &str = "component";
const INVERSE_PREFIX: &str = "INV_";

/// One level of aggregation.
pub(super) struct AggregateLevel<'a> {
    pub keyword: &'a str,
    pub bounds: (&'a str, &'a str),
    pub is_unique: bool,
}

/// The name without its suffixes, and the aggregates that those stand for.
fn split_name(mut name: &str) -> (&str, Vec<AggregateLevel<'_>>) {
    let mut levels = Vec::new();
    while let Some((rest, level)) = last_level(name) {
        levels.insert(0, level);
        name = rest;
    }
    (name, levels)
}

fn last_level(name: &str) -> Option<(&str, AggregateLevel<'_>)> {
    let (rest, bounds) = name.strip_suffix(']')?.rsplit_once('[')?;
    let (rest, letters) = rest.rsplit_once('_')?;
    let keyword = ["LIST", "SET", "BAG", "ARRAY"]
        .into_iter()
        .find(|keyword| letters.trim_end_matches('U') == &keyword[..1])?;
    Some((
        rest,
        AggregateLevel { keyword, bounds: bounds.split_once(':')?, is_unique: letters.ends_with('U') },
    ))
}

impl<'a> Adapter<'a, '_, '_> {
    pub(super) fn follows_express_conventions(&self) -> bool {
        self.document.classifiers.iter().any(|classifier| {
            classifier.properties.iter().any(|property| last_level(property.head.name).is_some())
                || classifier
                    .constraints
                    .iter()
                    .any(|constraint| constraint.language.starts_with(language::BODY))
        })
    }

    pub(super) fn adapt_express_names(&mut self) {
        for owner in 0..self.document.classifiers.len() {
            let mut properties = std::mem::take(&mut self.document.classifiers[owner].properties);
            for property in &mut properties {
                self.interpret_name(property);
            }
            self.document.classifiers[owner].properties = properties;
            self.make_collection(owner);
        }
        let places = self.property_places();
        for association in std::mem::take(&mut self.document.associations) {
            let forward = association.roles.first().and_then(|id| places.get(id).copied());
            let is_inverse = |(end, _): &(Property, bool)| end.head.name.starts_with(INVERSE_PREFIX);
            match association.ends.iter().position(is_inverse) {
                Some(inverse) if self.add_inverse(&association, inverse, forward).is_none() => {
                    self.omit(
                        Omission::InverseOfNothing,
                        association.span,
                        association.ends[inverse].0.head.name,
                    );
                }
                Some(_) => {}
                None => self.document.associations.push(association),
            }
        }
        self.make_selects();
    }

    /// A data type with such a name is an aggregate of its supertype.
    fn make_collection(&mut self, index: usize) {
        let classifier = &self.document.classifiers[index];
        let (name, levels) = split_name(classifier.head.name);
        if levels.is_empty() {
            return;
        }
        let [element] = classifier.generals[..] else { return };
        let mut component = Property::new(Head::made("", COMPONENT, classifier.head.span), Some(element));
        self.set_aggregates(&mut component, &levels);
        let classifier = &mut self.document.classifiers[index];
        classifier.head.name = name;
        classifier.generals.clear();
        classifier.properties = vec![component];
    }

    fn interpret_name(&self, property: &mut Property<'a>) {
        let (name, levels) = split_name(property.head.name);
        property.head.name = self.keep(&names::lower_camel(name));
        property.head.tags.set(tag::EXPRESS_NAME, name);
        let is_optional = property.lower == Some("0");
        self.set_aggregates(property, &levels);
        if is_optional && !levels.is_empty() {
            property.head.tags.values.push((tag::IS_OPTIONAL, "true"));
        }
    }

    /// Sets the multiplicity and the tags that Tenon's profile has for these aggregates.
    pub(super) fn set_aggregates(&self, property: &mut Property<'a>, levels: &[AggregateLevel<'a>]) {
        let Some((outermost, nested)) = levels.split_first() else { return };
        let tags_of = |level: &AggregateLevel<'a>| {
            let (lower, upper) = level.bounds;
            vec![(tag::AGGREGATION_TYPE, level.keyword), (tag::LOWER_BOUND, lower), (tag::UPPER_BOUND, upper)]
        };
        let is_set = outermost.keyword == "SET";
        (property.lower, property.upper) = (Some("0"), Some("*"));
        property.is_ordered = !is_set && outermost.keyword != "BAG";
        property.is_unique = is_set || outermost.is_unique;
        let tags = &mut property.head.tags;
        tags.values.extend(tags_of(outermost));
        for level in nested {
            let mut values = tags_of(level);
            if level.is_unique {
                values.push((tag::IS_UNIQUE, "true"));
            }
            tags.nested.push(Tags { values, nested: Vec::new() });
        }
    }

    /// The other end is the attribute itself, or has its name in parentheses.
    fn add_inverse(
        &mut self,
        association: &Association<'a>,
        index: usize,
        forward: Option<PropertyPlace>,
    ) -> Option<()> {
        let mut inverse = association.ends[index].0.clone();
        let (owner, forward) = match forward {
            Some(place) => (self.property_at(place).value_type?, self.property_at(place).head.id),
            None => {
                let (other, _) = association.ends.get(1 - index.min(1))?;
                let referrer = *self.classes.get(inverse.value_type?.id)?;
                (other.value_type?, self.attribute_named(referrer, other.head.name.trim_matches(['(', ')']))?)
            }
        };
        inverse.head.name = &inverse.head.name[INVERSE_PREFIX.len()..];
        inverse.lower = Some("1");
        self.interpret_name(&mut inverse);
        let span = inverse.head.span;
        let constraint = Constraint {
            constrained: [inverse.head.id, forward].map(|id| Reference { id, span }).into(),
            ..Constraint::new(Head::made("", inverse.head.name, span), language::INVERSE, None)
        };
        let owner = &mut self.document.classifiers[*self.classes.get(owner.id)?];
        owner.constraints.push(constraint);
        owner.properties.push(inverse);
        Some(())
    }

    /// The id of the own or inherited property with this EXPRESS name.
    pub(super) fn attribute_named(&self, class: usize, name: &str) -> Option<&'a str> {
        let ancestry = self.ancestry(class).into_iter();
        let mut heads = ancestry
            .flat_map(|index| &self.document.classifiers[index].properties)
            .map(|property| &property.head);
        let is_named = |head: &&Head| {
            head.tags.get(tag::EXPRESS_NAME).is_some_and(|spelling| spelling.eq_ignore_ascii_case(name))
        };
        heads.find(is_named).map(|head| head.id)
    }

    /// A SELECT is a class with nothing in it, which depends on each of its members.
    fn make_selects(&mut self) {
        for dependency in std::mem::take(&mut self.document.dependencies) {
            let is_select = |&&index: &&usize| {
                let client = &self.document.classifiers[index];
                let is_empty =
                    client.properties.is_empty() && client.generals.is_empty() && !client.is_abstract;
                dependency.kind == Relation::Dependency && (is_empty || client.head.is(profile::UNION.name))
            };
            let Some(&index) = self.classes.get(dependency.client.id).filter(is_select) else {
                self.document.dependencies.push(dependency);
                continue;
            };
            for supplier in dependency.suppliers {
                let name = self.class(supplier).map_or(supplier.id, |member| member.head.name);
                let head = Head::made("", self.keep(&names::lower_camel(name)), supplier.span);
                let select = &mut self.document.classifiers[index];
                select.properties.push(Property::new(head, Some(supplier)));
                select.metaclass = Metaclass::DataType;
                select.head.stereotypes = vec![profile::UNION.name];
            }
        }
    }
}
