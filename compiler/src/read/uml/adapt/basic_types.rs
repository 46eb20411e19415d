//! Tells data types with properties from basic types, whose values are text.

use tenon_model::{IsoNature, Primitive, Tags};

use super::{Adapter, express_names::COMPONENT, generalizations::realization};
use crate::read::uml::{
    document::{Classifier, Constraint, Dependency, Head, Metaclass, Property, Reference},
    omissions::Omission,
    profile::{self, language, tag},
};

impl<'a> Adapter<'a, '_, '_> {
    pub(super) fn adapt_data_types(&mut self) {
        let lists: Vec<_> = (0..self.document.classifiers.len()).map(|index| self.list_item(index)).collect();
        let are_basic: Vec<_> = (0..lists.len()).map(|index| self.is_basic(index)).collect();
        for (index, (member, is_basic)) in lists.into_iter().zip(are_basic).enumerate() {
            let is_collection = self.is_collection(index);
            let classifier = &mut self.document.classifiers[index];
            if member.is_some() || is_basic {
                classifier.metaclass = Metaclass::DataType;
                classifier.head.stereotypes = vec![profile::DATA_TYPE.name];
            }
            match member {
                Some(member) => make_list(classifier, member),
                None if is_basic => self.add_facets(index),
                None if classifier.head.is(profile::DATA_TYPE.name) && !is_collection => {
                    classifier.head.tags.set(tag::IS_RECORD, "true");
                }
                None => {}
            }
        }
    }

    /// Whether it is, or builds on, an aggregate type of EXPRESS.
    fn is_collection(&self, index: usize) -> bool {
        let is_component =
            |head: &Head| head.name == COMPONENT && head.tags.get(tag::AGGREGATION_TYPE).is_some();
        let mut ancestry = self.ancestry(index).into_iter().map(|index| &self.document.classifiers[index]);
        ancestry.any(|classifier| matches!(&classifier.properties[..], [only] if is_component(&only.head)))
    }

    /// The one property of a basic type that is a list of text values.
    fn list_item(&self, index: usize) -> Option<Property<'a>> {
        let classifier = &self.document.classifiers[index];
        let ancestry = self.ancestry(index).into_iter().map(|index| &self.document.classifiers[index]);
        let mut properties = ancestry.flat_map(|classifier| &classifier.properties);
        let member = properties.next().filter(|_| is_said_to_be_basic(classifier))?;
        // A subtype may state the property again, with other bounds.
        if properties.any(|other| other.head.name != member.head.name) {
            return None;
        }
        let is_text = match self.classes.get(member.value_type?.id) {
            Some(&item_type) => self.is_basic(item_type),
            None => self.outside_primitive(member.value_type?).is_some(),
        };
        let is_list = member.head.name == "list" || member.upper.is_some_and(|upper| upper != "1");
        (is_text && is_list).then(|| member.clone())
    }

    fn is_basic(&self, index: usize) -> bool {
        let ancestry = self.ancestry(index);
        let mut classifiers = ancestry.iter().map(|&index| &self.document.classifiers[index]);
        let is_plain = |classifier: &Classifier| {
            classifier.properties.is_empty()
                && (classifier.head.is(profile::DATA_TYPE.name) || classifier.head.is(profile::TYPE.name))
        };
        let builds_on_text = |classifier: &Classifier| {
            let mut outside = classifier.generals.iter().filter(|general| self.class(**general).is_none());
            is_said_to_be_basic(classifier)
                || outside.any(|&general| self.outside_primitive(general).is_some())
        };
        classifiers.clone().all(is_plain) && classifiers.any(builds_on_text)
    }

    /// What holds the values of an outside type, if they are text.
    fn outside_primitive(&self, reference: Reference) -> Option<Primitive> {
        let name = self.outside_name(reference);
        let primitive = Primitive::ALL.into_iter().find(|primitive| primitive.uml_name() == name);
        let nature = self.catalogue.iter().find(|iso| iso.name == name).map(|iso| &iso.nature);
        let simple =
            nature.filter(|nature| matches!(nature, IsoNature::Simple { .. } | IsoNature::Measure { .. }));
        primitive.or(simple.map(IsoNature::primitive))
    }

    /// Restates the tags that restrict a basic type as a width and rules.
    fn add_facets(&mut self, index: usize) {
        let head = &self.document.classifiers[index].head;
        let number = |name| head.tags.get(name).filter(|text| text.parse::<f64>().is_ok_and(f64::is_finite));
        let mut rules = Vec::new();
        for (name, operator) in [("rangeMinimum", ">="), ("rangeMaximum", "<=")] {
            if let Some(limit) = number(name) {
                let code = self.keep(&format!("SELF {operator} {limit}"));
                rules.push(Constraint::new(Head::made("", name, head.span), language::WHERE, Some(code)));
            }
        }
        let width = number("maxLength").or_else(|| number("length"));
        let classifier = &mut self.document.classifiers[index];
        classifier.constraints.extend(rules);
        if let Some(width) = width {
            classifier.head.tags.set(tag::WIDTH, width);
        }
    }

    /// A basic type without a supertype in the model realizes the primitive of its outside one.
    pub(super) fn primitives_of_basic_types(
        &mut self,
        outside_supertypes: &[Dependency<'a>],
    ) -> Vec<Dependency<'a>> {
        let is_root = |classifier: &&Classifier| {
            classifier.metaclass == Metaclass::DataType
                && classifier.head.is(profile::DATA_TYPE.name)
                && !classifier.head.tags.flag(tag::IS_RECORD)
                && classifier.generals.is_empty()
                && classifier.properties.is_empty()
        };
        let mut realizations = Vec::new();
        let mut without_base = Vec::new();
        for classifier in self.document.classifiers.iter().filter(is_root) {
            let span = classifier.head.span;
            let stated = outside_supertypes.iter().filter(|link| link.client.id == classifier.head.id);
            let named = classifier.head.tags.get("base").into_iter().chain([classifier.head.name]);
            let mut bases =
                stated.map(|link| link.suppliers[0]).chain(named.map(|id| Reference { id, span }));
            let primitive = bases.find_map(|base| self.outside_primitive(base));
            if primitive.is_none() {
                without_base.push((span, classifier.head.name));
            }
            let id = primitive.unwrap_or(Primitive::String).uml_name();
            realizations.push(realization(&classifier.head, Reference { id, span }));
        }
        for (span, name) in without_base {
            self.omit(Omission::BasicTypeWithoutBase, span, name);
        }
        realizations
    }
}

fn is_said_to_be_basic(Classifier { head, .. }: &Classifier) -> bool {
    let stereotype = head.tags.get(Tags::STEREOTYPE).unwrap_or_default();
    ["BasicType", "primitive"].iter().any(|basic| basic.eq_ignore_ascii_case(stereotype))
        || head.tags.get("base").is_some_and(|base| !base.is_empty())
}

/// Each list has bounds of its own, so it repeats the item of its supertype.
fn make_list<'a>(classifier: &mut Classifier<'a>, member: Property<'a>) {
    let tags = &mut classifier.head.tags;
    let count = |name| tags.get(name).filter(|text| text.parse::<u32>().is_ok());
    let bound = |name| count("length").or_else(|| count(name));
    let is_repeated = member.upper.is_some_and(|upper| upper != "1");
    let lower = bound("minLength").or(member.lower.filter(|_| is_repeated)).or(Some("0"));
    let upper = bound("maxLength").or(member.upper.filter(|_| is_repeated)).or(Some("*"));
    tags.set(Tags::IS_XML_LIST, "true");
    let mut head = Head { id: "", ..member.head };
    head.tags.set(tag::AGGREGATION_TYPE, "LIST");
    classifier.properties =
        vec![Property { head, lower, upper, is_ordered: true, is_unique: false, ..member }];
    classifier.generals.clear();
}
