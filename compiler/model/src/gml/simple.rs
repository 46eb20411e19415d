//! Simple types: the XML Schema or GML type that they build on, and their facets.

use super::{GmlMapping, PropertyElement, Restriction, ValueForm, facets, tags, unapplied::Unapplied};
use crate::{
    Bound, ClassifierId, Element, EncodingRule as Rule, Facet, IsoNature, Kind, Limit, Primitive, PropertyId,
    SimpleType, Tags,
};

impl GmlMapping<'_> {
    /// Sets the facets and the default value of a property.
    pub(super) fn restrict_property(
        &self,
        element: &mut PropertyElement,
        id: PropertyId,
        unapplied: &mut Unapplied,
    ) {
        let tags = &self.model[id].tags;
        let rules = self.property_rules(id);
        let text = if element.form == ValueForm::Text { self.text_type(&element.value) } else { None };
        let no_text = Restriction { base: String::new(), is_measure: false, facets: Vec::new() };
        let mut facets = Vec::new();
        let mut unfit = Vec::new();
        if rules.has(Rule::ConstrainingFacets) || rules.has(Rule::LengthSizePattern) {
            let is_listed = |text: &&Restriction| text.facets.iter().any(|(name, _)| *name == "enumeration");
            let restricted = text.as_ref().filter(|text| !is_listed(text));
            (facets, unfit) = facets::of_tags(tags, restricted.unwrap_or(&no_text));
            if !rules.has(Rule::ConstrainingFacets) {
                facets = facets::length_or_sized_pattern(tags, facets);
            }
            // XML Schema cannot restrict the text of a type and add attributes to it in one step.
            if restricted.is_none() || element.has_nil_reason || element.has_metadata {
                unfit.extend(facets.drain(..).map(|(name, _)| (name, facets::UNFIT_FOR_TYPE)));
            }
        }
        for (tag, reason) in unfit {
            unapplied.add(tag, reason, self.path(id));
        }
        if rules.has(Rule::InitialValue)
            && let Some(stated) = tags.get(Tags::DEFAULT_VALUE)
        {
            let text = match element.form {
                ValueForm::Code => Some(Restriction { base: "string".into(), ..no_text }),
                ValueForm::Text => self.type_of_default(&element.value),
                _ => None,
            };
            element.default = match text {
                Some(text) => facets::default_value(stated, &text, &facets),
                None => self.list_default(element, stated),
            };
            if element.default.is_none() {
                unapplied.add(
                    Tags::DEFAULT_VALUE,
                    "it is not known to be a value of its type",
                    self.path(id),
                );
            }
        }
        let Some(mut text) = text else { return };
        let is_declared = matches!(element.value, Element::Classifier(_));
        let is_machine_number = rules.has(Rule::MachineNumbers) && !is_declared;
        let narrower = match text.base.as_str() {
            "integer" if is_machine_number => Some("int"),
            "decimal" if is_machine_number => Some("double"),
            _ => None,
        };
        if let Some(base) = narrower {
            text.base = base.into();
            facets.retain(|(name, _)| *name != "totalDigits" || base == "int");
        }
        if narrower.is_some() || !facets.is_empty() {
            element.restriction = Some(Restriction { facets, ..text });
        }
    }

    /// The encoding of a classifier whose values are text, with the facets of all its supertypes.
    pub fn restriction(&self, classifier: ClassifierId) -> Option<Restriction> {
        let model = self.model;
        let underlying = model.underlying(classifier);
        match &model[underlying].kind {
            Kind::Simple(simple) => {
                let lineage = model.lineage(classifier);
                let mut links =
                    lineage.iter().rev().flat_map(|&id| &model[id].realizes).map(|&iso| &model[iso].nature);
                let rules = lineage.iter().flat_map(|&id| &model[id].domain_rules);
                let facets: Vec<_> = rules.filter_map(|rule| rule.facet.as_ref()).collect();
                let mut text = restrict(simple, links.find(|link| holds(link, simple.primitive)), &facets);
                if model.profile().states_encoding {
                    for &id in &lineage {
                        self.restrict_by_tags(id, &mut text);
                    }
                }
                Some(text)
            }
            Kind::Enumeration(..) => {
                let facets = model
                    .literals(underlying)
                    .iter()
                    .map(|literal| ("enumeration", literal.name.clone()))
                    .collect();
                Some(Restriction { base: "string".into(), is_measure: false, facets })
            }
            _ => None,
        }
    }

    /// Ranges are rules of the model already. A value must match every pattern.
    fn restrict_by_tags(&self, id: ClassifierId, text: &mut Restriction) {
        let tags = &self.model[id].tags;
        if let Some(base) = tags.get(tags::BASE).filter(|_| self.class_rules(id).is_named) {
            let base = base.strip_prefix("xs:").or(base.strip_prefix("xsd:")).unwrap_or(base);
            if facets::is_known_base(base) {
                text.base = base.into();
            }
        }
        for (name, value) in facets::of_tags(tags, text).0 {
            match text.facets.iter_mut().find(|(known, _)| *known == name && name != "pattern") {
                Some(_) if name.ends_with("Inclusive") => {}
                Some(wider) => wider.1 = value,
                None => text.facets.push((name, value)),
            }
        }
    }

    /// The encoding of any type whose values are one text.
    pub fn text_type(&self, value: &Element) -> Option<Restriction> {
        let plain =
            |base: &String, is_measure| Restriction { base: base.clone(), is_measure, facets: Vec::new() };
        match value {
            Element::Simple(simple) => Some(simple.into()),
            Element::Classifier(id) => self.restriction(*id),
            Element::Iso(iso) => match &self.model[*iso].nature {
                IsoNature::Simple { xsd, .. } => Some(plain(xsd, false)),
                IsoNature::Measure { xsd } => Some(plain(xsd, true)),
                _ => None,
            },
            Element::Any { .. } => None,
        }
    }

    /// The same, as a default has to fit it: a code list allows just its codes.
    pub(super) fn type_of_default(&self, value: &Element) -> Option<Restriction> {
        let mut text = self.text_type(value)?;
        if let &Element::Classifier(list) = value
            && self.model[list].code_list.is_some()
        {
            let codes = self.model[list].own_literals().iter();
            text.facets = codes.map(|code| ("enumeration", code.name.clone())).collect();
        }
        Some(text)
    }

    /// The default of a property whose type is an XML list, if it is a value of that.
    pub(super) fn list_default(&self, element: &PropertyElement, stated: &str) -> Option<String> {
        let Element::Classifier(list) = element.value else { return None };
        let Kind::Collection(member) = self.model[self.model.underlying(list)].kind else { return None };
        let member = &self.model[member].value;
        let text = self.type_of_default(&member.element).filter(|_| self.is_text(list))?;
        let words = stated.trim().trim_matches('"').split_whitespace();
        let values: Vec<_> =
            words.map(|word| facets::default_value(word, &text, &Vec::new())).collect::<Option<_>>()?;
        member.multiplicity().allows(values.len()).then(|| values.join(" "))
    }
}

impl From<&SimpleType> for Restriction {
    fn from(simple: &SimpleType) -> Self {
        restrict(simple, None, &[])
    }
}

/// A link counts only if the ISO type can hold every value.
pub(super) fn holds(link: &IsoNature, primitive: Primitive) -> bool {
    match link {
        IsoNature::Simple { express, .. } => *express == primitive,
        IsoNature::Measure { .. } => primitive.is_numeric(),
        _ => false,
    }
}

fn restrict(simple: &SimpleType, link: Option<&IsoNature>, rules: &[&Facet]) -> Restriction {
    let base = match (link, simple.primitive) {
        (Some(IsoNature::Simple { xsd, .. } | IsoNature::Measure { xsd }), _) => xsd,
        (_, Primitive::Boolean) => "boolean",
        (_, Primitive::Integer) => "integer",
        (_, Primitive::Number | Primitive::Real) => "double",
        (_, Primitive::Binary | Primitive::Logical | Primitive::String) => "string",
    };
    let is_measure = matches!(link, Some(IsoNature::Measure { .. }));
    let width = simple.width.as_ref().and_then(Bound::number).and_then(|width| usize::try_from(width).ok());
    let length =
        |characters: usize| (if simple.is_fixed { "length" } else { "maxLength" }, characters.to_string());
    let mut facets = Vec::new();
    match simple.primitive {
        // As in ISO 10303-21: the number of unused bits, and then hexadecimal digits.
        Primitive::Binary => {
            facets.push(("pattern", "[0-3][0-9A-F]*".into()));
            if let Some(bits) = width {
                facets.push(length(1 + bits.div_ceil(4)));
            }
        }
        Primitive::Logical => {
            facets.extend(["true", "false", "unknown"].map(|value| ("enumeration", value.into())))
        }
        Primitive::String if matches!(base, "string" | "anyURI") => {
            if let Some(characters) = width {
                facets.push(length(characters));
            }
            let fits = |text: &String| {
                let count = text.chars().count();
                width.is_none_or(|width| count == width || (count < width && !simple.is_fixed))
            };
            let lists = rules
                .iter()
                .filter_map(|rule| if let Facet::Strings(values) = rule { Some(values) } else { None });
            facets.extend(common(lists).into_iter().filter(fits).map(|value| ("enumeration", value)));
        }
        Primitive::Integer | Primitive::Number | Primitive::Real => {
            let is_integer = simple.primitive == Primitive::Integer;
            if is_integer && is_measure {
                facets.push(("pattern", "[+\\-]?[0-9]+".into()));
            }
            facets.extend(number_facets(rules, is_integer));
        }
        Primitive::Boolean | Primitive::String => {}
    }
    Restriction { base: base.into(), is_measure, facets }
}

/// The values that every list has, each once.
fn common<'a, T: PartialEq + Clone + 'a>(lists: impl Iterator<Item = &'a Vec<T>>) -> Vec<T> {
    let lists: Vec<_> = lists.collect();
    let mut values = Vec::new();
    for value in lists.iter().take(1).copied().flatten() {
        if lists.iter().all(|list| list.contains(value)) && !values.contains(value) {
            values.push(value.clone());
        }
    }
    values
}

/// XML Schema takes one limit at each end, and refuses a range that is empty.
fn number_facets(rules: &[&Facet], is_integer: bool) -> Vec<(&'static str, String)> {
    let ranges = || {
        rules
            .iter()
            .filter_map(|rule| if let Facet::Range { min, max } = rule { Some((*min, *max)) } else { None })
    };
    let whole = |limit: Limit, round: fn(f64) -> f64| match round(limit.value) + 0.0 {
        value if is_integer && value != limit.value => Limit { value, is_inclusive: true },
        _ => limit,
    };
    let min = ranges().filter_map(|(min, _)| min).map(|limit| whole(limit, f64::ceil));
    let min = min.max_by(|a, b| a.value.total_cmp(&b.value).then(b.is_inclusive.cmp(&a.is_inclusive)));
    let max = ranges().filter_map(|(_, max)| max).map(|limit| whole(limit, f64::floor));
    let max = max.min_by(|a, b| a.value.total_cmp(&b.value).then(a.is_inclusive.cmp(&b.is_inclusive)));
    let is_within = |&value: &f64| {
        min.is_none_or(|min| min.value < value || (min.is_inclusive && min.value == value))
            && max.is_none_or(|max| value < max.value || (max.is_inclusive && max.value == value))
    };
    let lists =
        rules.iter().filter_map(|rule| if let Facet::Numbers(values) = rule { Some(values) } else { None });
    let listed: Vec<_> = common(lists)
        .into_iter()
        .filter(is_within)
        .filter(|value| !is_integer || value.fract() == 0.0)
        .collect();
    if !listed.is_empty() {
        return listed.iter().map(|value| ("enumeration", value.to_string())).collect();
    }
    if min.zip(max).is_some_and(|(min, max)| !is_within(&min.value.midpoint(max.value))) {
        return Vec::new();
    }
    let facet = |limit: Limit, inclusive, exclusive| {
        (if limit.is_inclusive { inclusive } else { exclusive }, limit.value.to_string())
    };
    let facets = [
        min.map(|min| facet(min, "minInclusive", "minExclusive")),
        max.map(|max| facet(max, "maxInclusive", "maxExclusive")),
    ];
    facets.into_iter().flatten().collect()
}
