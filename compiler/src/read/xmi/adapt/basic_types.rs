//! Tells data types with properties from basic types, whose values are text.

use super::{Adapter, express_names::COMPONENT, stereotypes::realization};
use crate::{
    model::{IsoNature, Primitive, Tags},
    read::xmi::{
        document::{Classifier, Constraint, Dependency, Head, Metaclass, Property, Reference},
        profile::{self, language, tag},
    },
};

impl<'a> Adapter<'a, '_, '_> {
    pub(super) fn adapt_data_types(&mut self) {
        let lists: Vec<_> = (0..self.document.classifiers.len()).map(|index| self.list_item(index)).collect();
        let are_basic: Vec<_> = (0..lists.len()).map(|index| self.is_basic(index)).collect();
        for (index, (item, is_basic)) in lists.into_iter().zip(are_basic).enumerate() {
            let is_collection = self.is_collection(index);
            let classifier = &mut self.document.classifiers[index];
            if item.is_some() || is_basic {
                classifier.metaclass = Metaclass::DataType;
                classifier.head.stereotypes = vec![profile::DATA_TYPE.name];
            }
            match item {
                Some(item) => make_list(classifier, item),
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
            |own: &Head| own.name == COMPONENT && own.tags.get(tag::AGGREGATION_TYPE).is_some();
        let mut ancestry = self.ancestry(index).into_iter().map(|index| &self.document.classifiers[index]);
        ancestry.any(|own| matches!(&own.properties[..], [only] if is_component(&only.head)))
    }

    /// The one property of a basic type that is a list of text values.
    fn list_item(&self, index: usize) -> Option<Property<'a>> {
        let own = &self.document.classifiers[index];
        let ancestry = self.ancestry(index).into_iter().map(|index| &self.document.classifiers[index]);
        let mut properties = ancestry.flat_map(|classifier| &classifier.properties);
        let item = properties.next().filter(|_| is_said_to_be_basic(own) && properties.next().is_none())?;
        let is_text = match self.classes.get(item.value_type?.id) {
            Some(&item_type) => self.is_basic(item_type),
            None => self.outside_primitive(item.value_type?).is_some(),
        };
        let is_list = item.head.name == "list" || item.upper.is_some_and(|upper| upper != "1");
        (is_text && is_list).then(|| item.clone())
    }

    fn is_basic(&self, index: usize) -> bool {
        let ancestry = self.ancestry(index);
        let mut classifiers = ancestry.iter().map(|&index| &self.document.classifiers[index]);
        let is_plain = |own: &Classifier| {
            own.properties.is_empty()
                && (own.head.is(profile::DATA_TYPE.name) || own.head.is(profile::TYPE.name))
        };
        let builds_on_text = |own: &Classifier| {
            let mut outside = own.generals.iter().filter(|general| self.class(**general).is_none());
            is_said_to_be_basic(own) || outside.any(|&general| self.outside_primitive(general).is_some())
        };
        classifiers.clone().all(is_plain) && classifiers.any(builds_on_text)
    }

    /// What holds the values of an outside type, if they are text.
    fn outside_primitive(&self, reference: Reference) -> Option<Primitive> {
        let name = self.outside_name(reference);
        let primitive = Primitive::ALL.into_iter().find(|primitive| primitive.uml_name() == name);
        let nature = self.catalogue.iter().find(|iso| iso.name == name).map(|iso| &iso.nature);
        let simple = nature.filter(|own| matches!(own, IsoNature::Simple { .. } | IsoNature::Measure { .. }));
        primitive.or(simple.map(IsoNature::primitive))
    }

    /// Restates the tags that restrict a basic type as a width and rules.
    fn add_facets(&mut self, index: usize) {
        let head = &self.document.classifiers[index].head;
        let number = |name| head.tags.get(name).filter(|text| text.parse::<f64>().is_ok_and(f64::is_finite));
        let rules = [("rangeMinimum", ">="), ("rangeMaximum", "<=")].map(|(name, operator)| {
            let code = self.keep(&format!("SELF {operator} {}", number(name)?));
            Some(Constraint::new(Head::made("", name, head.span), language::WHERE, Some(code)))
        });
        let width = number("maxLength").or_else(|| number("length"));
        let classifier = &mut self.document.classifiers[index];
        classifier.constraints.extend(rules.into_iter().flatten());
        width.into_iter().for_each(|width| classifier.head.tags.set(tag::WIDTH, width));
    }

    /// A basic type without a supertype in the model realizes the primitive of its outside one.
    pub(super) fn primitives_of_basic_types(
        &self,
        outside_supertypes: &[Dependency<'a>],
    ) -> Vec<Dependency<'a>> {
        let is_root = |own: &&Classifier| {
            own.metaclass == Metaclass::DataType
                && own.head.is(profile::DATA_TYPE.name)
                && !own.head.tags.flag(tag::IS_RECORD)
                && own.generals.is_empty()
                && own.properties.is_empty()
        };
        let primitive = |own: &Classifier<'a>| {
            let span = own.head.span;
            let stated = outside_supertypes.iter().filter(|link| link.client.id == own.head.id);
            let named = own.head.tags.get("base").into_iter().chain([own.head.name]);
            let mut bases =
                stated.map(|link| link.suppliers[0]).chain(named.map(|id| Reference { id, span }));
            let primitive = bases.find_map(|base| self.outside_primitive(base)).unwrap_or(Primitive::String);
            realization(&own.head, Reference { id: primitive.uml_name(), span })
        };
        self.document.classifiers.iter().filter(is_root).map(primitive).collect()
    }
}

fn is_said_to_be_basic(Classifier { head, .. }: &Classifier) -> bool {
    let stereotype = head.tags.get(Tags::STEREOTYPE).unwrap_or_default();
    ["BasicType", "primitive"].iter().any(|basic| basic.eq_ignore_ascii_case(stereotype))
        || head.tags.get("base").is_some_and(|base| !base.is_empty())
}

/// Each list has bounds of its own, so it repeats the item of its supertype.
fn make_list<'a>(classifier: &mut Classifier<'a>, item: Property<'a>) {
    let tags = &mut classifier.head.tags;
    let count = |name| tags.get(name).filter(|text| text.parse::<u32>().is_ok());
    let bound = |name| count("length").or_else(|| count(name));
    let (lower, upper) = (bound("minLength").or(Some("0")), bound("maxLength").or(Some("*")));
    tags.set(Tags::IS_XML_LIST, "true");
    let mut head = Head { id: "", ..item.head };
    head.tags.set(tag::AGGREGATION_TYPE, "LIST");
    classifier.properties = vec![Property { head, lower, upper, is_ordered: true, is_unique: false, ..item }];
    classifier.generals.clear();
}
