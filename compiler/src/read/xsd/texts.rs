//! Makes an enumeration, a code list or a basic type of each type whose values are text.

use indexmap::IndexMap;
use tenon_model::{
    Aggregate, AggregateKind, Bound, ClassifierId, DomainRule, Element, Extension, IsoNature, Kind, Literal,
    Primitive, Property, Tags, ValueType, gml_tags, names,
    xsd::{Component, Subject},
};

use super::{
    Reverser,
    classes::stem,
    index::Definition,
    shapes::{Content, Shape, TypeOf, local},
};
use crate::read::{express, spellings};

const STRING: Element =
    Element::Simple(tenon_model::SimpleType { primitive: Primitive::String, width: None, is_fixed: false });

/// Each facet that limits a number, with its operator in EXPRESS.
const LIMITS: [(&str, &str); 4] =
    [("minInclusive", ">="), ("minExclusive", ">"), ("maxInclusive", "<="), ("maxExclusive", "<")];

pub(super) fn has_unit(content: &Content) -> bool {
    content.attributes.iter().any(|attribute| attribute.name() == "uom")
}

/// Whether a value has attributes besides those that the encoding rules give it.
pub(super) fn has_further_attributes(content: &Content) -> bool {
    let is_usual = |attribute: &Definition| match attribute.get("ref") {
        Some(name) => ["gml:", "xlink:", "gco:"].iter().any(|prefix| name.starts_with(prefix)),
        None => ["uom", "nilReason", "codeSpace", "owns"].contains(&attribute.name()),
    };
    content.has_any_attribute || !content.attributes.iter().all(is_usual)
}

impl<'a> Reverser<'a, '_> {
    /// Gives the type in the model of one whose values are text. An anonymous one is called `name`.
    pub(super) fn text_type(&mut self, of_type: TypeOf<'a>, name: &str) -> Element {
        match of_type {
            TypeOf::Outside(outside) => self.outside_type(outside),
            TypeOf::Defined(defined) => match self.text_classifier(defined, Some(name)) {
                Some(id) => Element::Classifier(id),
                None => self.index.base_of(defined).map_or(STRING, |base| self.text_type(base, name)),
            },
        }
    }

    /// Gives the classifier of a type whose values are text or codes, and makes it if there is none yet.
    ///
    /// A type that narrows a list or a position of GML has none, as the model knows that type by its name.
    pub(super) fn text_classifier(
        &mut self,
        of_type: Definition<'a>,
        name: Option<&str>,
    ) -> Option<ClassifierId> {
        if let Some(&id) = self.classifiers.get(&of_type) {
            return Some(id).filter(|&id| !self.parts[id].is_entity());
        }
        let index = self.index;
        let name = of_type.value("name").or(name)?;
        let shape = index.shape(of_type);
        let outside_base = index.outside_base(of_type);
        let is_code = outside_base.is_some_and(|base| base.starts_with("gml:Code") && !base.contains("List"));
        if is_code || (shape == Shape::Link && vocabulary(&of_type).is_some()) {
            return Some(self.add_open_code_list(of_type, name, shape));
        }
        let is_known_by_name = |base| matches!(self.outside_type(base), Element::Iso(iso) if matches!(self.parts[iso].nature, IsoNature::Complex(_)));
        if shape != Shape::Text || outside_base.is_some_and(is_known_by_name) {
            return None;
        }
        let id = self.add_type_classifier(of_type, name);
        self.parts[id].kind = Kind::Simple(Primitive::String.into());
        match of_type.component.derivation().map(|derivation| of_type.beside(derivation)) {
            Some(union) if union.tag == "union" => self.define_union(id, union),
            Some(list) if list.tag == "list" => self.define_list(id, list, None),
            Some(derivation) => self.define_derived(id, of_type, derivation),
            None => {}
        }
        if has_further_attributes(&index.content(of_type, &|_| true)) {
            self.note_only_in_xsd(id, "value attribute");
        }
        Some(id)
    }

    /// Adds a code list whose codes stand in no schema.
    fn add_open_code_list(&mut self, of_type: Definition<'a>, name: &str, shape: Shape) -> ClassifierId {
        let id = self.add_type_classifier(of_type, name);
        let list = &mut self.parts[id];
        (list.kind, list.code_list) = (Kind::Simple(Primitive::String.into()), Some(Vec::new()));
        if shape == Shape::Link {
            list.tags.set(gml_tags::CODES_BY_REFERENCE, "true");
        }
        if let Some(address) = vocabulary(&of_type) {
            list.tags.set(gml_tags::VOCABULARY, address);
        }
        id
    }

    /// A union of listed codes and of others is a code list. Any other is a text.
    fn define_union(&mut self, id: ClassifierId, union: Definition<'a>) {
        let named = union
            .value("memberTypes")
            .unwrap_or_default()
            .split_whitespace()
            .map(|name| self.index.type_named(name));
        let members: Vec<_> =
            named.chain(union.children().filter(|member| member.is_type()).map(TypeOf::Defined)).collect();
        let defined: Vec<_> = members
            .iter()
            .filter_map(|member| if let TypeOf::Defined(member) = member { Some(*member) } else { None })
            .collect();
        let codes = defined.iter().filter_map(|&member| self.listed_values(member)).flatten();
        let literals = self.literals(id, codes.collect());
        if literals.is_empty() {
            return self.note_only_in_xsd(id, "simple union");
        }
        self.parts[id].code_list = Some(literals);
        self.parts[id].tags.set(Tags::AS_DICTIONARY, "false");
    }

    /// Gives the `enumeration` facets of a type, if they list strings that UML can have as names.
    fn listed_values(&self, of_type: Definition<'a>) -> Option<Vec<Definition<'a>>> {
        let derivation = of_type.beside(of_type.component.derivation()?);
        let values: Vec<_> = derivation.children().filter(|facet| facet.tag == "enumeration").collect();
        let is_name = |facet: &Definition| {
            facet.get("value").is_some_and(|value| !value.is_empty() && value.trim() == value)
        };
        let is_string = self.index.outside_base(of_type).is_some_and(super::outside::is_string);
        (is_string && !values.is_empty() && values.iter().all(is_name)).then_some(values)
    }

    fn literals(&mut self, id: ClassifierId, facets: Vec<Definition<'a>>) -> Vec<Literal> {
        let mut literals = IndexMap::new();
        for facet in facets {
            let name = facet.value("value").unwrap_or_default();
            literals.entry(name).or_insert_with(|| {
                self.subjects.insert((id, facet), Subject::Literal(name.into()));
                Literal {
                    name: name.into(),
                    express_name: spellings::identifier(name),
                    documentation: facet.notes().map(String::from),
                }
            });
        }
        literals.into_values().collect()
    }

    /// `limits` is the restriction around an anonymous list.
    fn define_list(&mut self, id: ClassifierId, list: Definition<'a>, limits: Option<Definition<'a>>) {
        let name = format!("{}Item", self.parts[id].name);
        let element =
            self.index.stated_type(list, "itemType").map_or(STRING, |member| self.text_type(member, &name));
        let is_text = !matches!(element, Element::Iso(iso) if !matches!(self.parts[iso].nature, IsoNature::Simple { .. }));
        let count = |facets: &[&str]| {
            Some(Bound::Number(limits?.child(facets)?.get("value")?.trim().parse::<u32>().ok()?.into()))
        };
        let bounds = (
            count(&["length", "minLength"]).unwrap_or(Bound::Number(0)),
            count(&["length", "maxLength"]).unwrap_or(Bound::Unlimited),
        );
        let aggregates = vec![Aggregate::new(AggregateKind::List, Some(bounds))];
        let value = ValueType { aggregates, element: if is_text { element } else { STRING } };
        let member = self.parts.add_owned_property(Property::new(
            "list".into(),
            names::express_member("list"),
            id,
            value,
        ));
        self.parts[id].kind = Kind::Collection(member);
        self.parts[id].tags.set(Tags::IS_XML_LIST, "true");
    }

    fn define_derived(&mut self, id: ClassifierId, of_type: Definition<'a>, derivation: Definition<'a>) {
        if let Some(values) = self.listed_values(of_type) {
            self.parts[id].kind = Kind::Enumeration(self.literals(id, values), Extension::default());
            return;
        }
        if let Some(list) = derivation.component.own_type().and_then(|own| own.child(&["list"])) {
            return self.define_list(id, derivation.beside(list), Some(derivation));
        }
        let name = format!("{}BaseType", stem(&self.parts[id].name));
        let base = self.index.base_of(of_type).map_or(STRING, |base| self.text_type(base, &name));
        let primitive = self.primitive_of(&base);
        let is_measure =
            primitive.is_some_and(Primitive::is_numeric) && has_unit(&self.index.content(of_type, &|_| true));
        let measure = if is_measure { Some(self.outside_type("gml:MeasureType")) } else { None };
        let classifier = &mut self.parts[id];
        classifier.kind = match base {
            Element::Classifier(general) => Kind::Specialized(general),
            _ => Kind::Simple(primitive.unwrap_or(Primitive::String).into()),
        };
        if let Element::Iso(iso) = measure.unwrap_or(base) {
            classifier.realizes.push(iso);
        }
        for facet in derivation
            .component
            .parts()
            .filter(|part| part.get("value").is_some() && part.tag != "whiteSpace")
        {
            if self.add_facet(id, facet, primitive).is_none() {
                self.note_only_in_xsd(id, "facet");
            }
        }
    }

    /// Gives None for an enumeration or a list.
    fn primitive_of(&self, text: &Element) -> Option<Primitive> {
        match text {
            Element::Simple(simple) => Some(simple.primitive),
            Element::Iso(iso) => Some(self.parts[*iso].nature.primitive()),
            Element::Classifier(id) => match &self.parts[self.parts.underlying(*id)].kind {
                Kind::Simple(simple) => Some(simple.primitive),
                _ => None,
            },
            Element::Any { .. } => None,
        }
    }

    /// Restates a facet as a width, a tag or a rule. It gives None if the model has no form for it.
    fn add_facet(&mut self, id: ClassifierId, facet: &Component, primitive: Option<Primitive>) -> Option<()> {
        let value = facet.get("value")?;
        let classifier = &mut self.parts[id];
        match (facet.tag.as_str(), &mut classifier.kind) {
            ("pattern", _) => {
                // A value has to match one of the patterns of a restriction.
                let earlier = classifier.tags.get(gml_tags::PATTERN).map(|earlier| format!("{earlier}|"));
                classifier.tags.set(
                    gml_tags::PATTERN,
                    earlier.unwrap_or_default() + Some(value).filter(|value| !value.is_empty())?,
                );
            }
            (tag @ ("length" | "maxLength"), Kind::Simple(simple))
                if simple.primitive == Primitive::String =>
            {
                let width = value.trim().parse::<u32>().ok().filter(|&width| width > 0)?;
                (simple.width, simple.is_fixed) = (Some(Bound::Number(width.into())), tag == "length");
            }
            (tag, _) => {
                const LARGEST_EXACT: f64 = 1e15;
                let (_, operator) = LIMITS.into_iter().find(|(limit, _)| *limit == tag)?;
                let limit = value.trim().parse::<f64>().ok().filter(|limit| limit.abs() < LARGEST_EXACT)?;
                let code = primitive?.is_numeric().then(|| format!("SELF {operator} {limit}"))?;
                let facet = express::facet_of_code(&code);
                classifier.domain_rules.push(DomainRule { label: Some(tag.into()), code: Some(code), facet });
            }
        }
        Some(())
    }
}

/// Gives the address of the codes of a type, as its `appinfo` has it.
fn vocabulary(of_type: &Component) -> Option<&str> {
    let names = ["vocabulary", "defaultCodeSpace", "codeList"];
    let entry =
        of_type.appinfo().find(|entry| names.contains(&local(&entry.tag)) && !entry.text.is_empty())?;
    Some(&entry.text)
}
