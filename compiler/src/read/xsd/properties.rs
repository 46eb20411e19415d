//! Makes a property of each element and each attribute in the type of a class.

use indexmap::IndexMap;
use tenon_model::{
    Aggregate, AggregateKind, Bound, ClassifierId, Element, Kind, Multiplicity, Property, Tags, ValueType,
    gml::STANDARD_PROPERTIES,
    gml_tags,
    integrity::ModelElement,
    names::{self, Namespace},
    xsd::{Subject, Symbol},
};

use super::{
    Reverser,
    index::Definition,
    shapes::{Content, Particle, TypeOf, local},
    values::Value,
};

/// Gives the type of this many values, and whether it may be absent. A document keeps their order, and may repeat one.
fn value_type(element: Element, times: Multiplicity) -> (ValueType, bool) {
    if times.upper == Some(1) {
        return (ValueType::single(element), times.lower == 0);
    }
    let number = |count: u64| u32::try_from(count).ok().map(|count| Bound::Number(count.into()));
    let bounds = (
        number(times.lower).unwrap_or(Bound::Number(0)),
        times.upper.and_then(number).unwrap_or(Bound::Unlimited),
    );
    (ValueType { aggregates: vec![Aggregate::new(AggregateKind::List, Some(bounds))], element }, false)
}

impl<'a> Reverser<'a, '_> {
    /// Defining a class declares the anonymous types within it, which are defined in turn.
    pub(super) fn define_classes(&mut self) {
        while !self.undefined.is_empty() {
            for (id, of_type) in std::mem::take(&mut self.undefined) {
                self.define_class(id, of_type);
            }
        }
    }

    fn define_class(&mut self, id: ClassifierId, of_type: Definition<'a>) {
        let index = self.index;
        let narrows = of_type.derivation().is_some_and(|derivation| derivation.tag == "restriction");
        if narrows
            && matches!(index.base_of(of_type), Some(TypeOf::Defined(_)))
            && !self.parts[id].supertypes.is_empty()
        {
            return self.note_only_in_xsd(id, "class restriction");
        }
        let content = index.content(of_type, &|base| self.classifiers.contains_key(&base));
        if self.is_union(id, of_type, &content) {
            self.parts[id].kind = Kind::Choice;
        } else if content.has_choice {
            self.note_only_in_xsd(id, "inner choice");
        }
        if index.is_mixed(of_type) {
            self.note_only_in_xsd(id, "mixed type");
        }
        if content.has_any_attribute || content.particles.iter().any(|particle| particle.term.tag == "any") {
            self.note_only_in_xsd(id, "wildcard");
        }
        for (terms, times) in merged(&content.particles) {
            let is_member = matches!(self.parts[id].kind, Kind::Choice);
            let Some(name) = self.add_element(id, terms[0], if is_member { terms[0].times() } else { times })
            else {
                continue;
            };
            for &repeat in &terms[1..] {
                self.subjects.insert((id, repeat), Subject::Property(name.clone()));
            }
        }
        for &attribute in
            content.attributes.iter().filter(|attribute| attribute.get("use") != Some("prohibited"))
        {
            self.add_attribute(id, attribute);
        }
    }

    /// Whether all that a type holds is one of its elements.
    fn is_union(&self, id: ClassifierId, of_type: Definition<'a>, content: &Content) -> bool {
        let mut inner = of_type.component;
        while let (Some(only), None) = (inner.parts().next(), inner.parts().nth(1))
            && matches!(only.tag.as_str(), "sequence" | "choice")
            && only.times() == Multiplicity::ONE
        {
            inner = only;
        }
        matches!(self.parts[id].kind, Kind::Record)
            && inner.tag == "choice"
            && inner.parts().all(|member| member.get("name").is_some() && member.times().lower > 0)
            && content.particles.len() > 1
    }

    /// Adds the property of a local element, of a reference, or of a global element for a hook. It gives its name.
    pub(super) fn add_element(
        &mut self,
        owner: ClassifierId,
        term: Definition<'a>,
        times: Multiplicity,
    ) -> Option<String> {
        let index = self.index;
        let reference = term.value("ref");
        let declaration = reference.map_or(Some(term), |name| index.find(Symbol::Element, name));
        let mut value = match (declaration, reference) {
            (Some(hook), Some(_)) if index.hook_of(hook) == Some(hook) => {
                self.hooks.entry(hook).or_insert(owner);
                return None;
            }
            (Some(element), Some(_)) if self.classifiers.contains_key(&element) => {
                Value::new(Element::Classifier(self.classifiers[&element]))
            }
            (Some(declaration), _) => {
                if reference.is_some_and(|name| self.heads.contains(name)) {
                    self.note_only_in_xsd(owner, "substitute for a property");
                }
                self.value_of(declaration, owner)
            }
            (None, name) => {
                let name = name?;
                if name.strip_prefix("gml:").is_some_and(|local| STANDARD_PROPERTIES.contains(&local)) {
                    return None;
                }
                Value::new(self.type_of_outside_element(name))
            }
        };
        let is_global = reference.is_some() || self.parts[owner].tags.get(gml_tags::HOOK).is_some();
        let form = term.value("form").or(index.schema(term.file).value("elementFormDefault"));
        if let Some(name) = reference {
            value.tags.set(Tags::XSD_ELEMENT, name);
        } else if !is_global && form != Some("qualified") {
            value.tags.set(gml_tags::UNQUALIFIED, "true");
        } else if self.is_of_other_namespace(term, owner) {
            value.tags.set(Tags::XSD_ELEMENT, format!("{}:{}", index.prefix_of(term), term.name()));
        }
        if declaration.is_some_and(|declaration| declaration.is_set("nillable")) {
            value.tags.set(Tags::NILLABLE, "true");
        }
        let times = value.times_within(times);
        Some(self.add_property(owner, term, declaration.unwrap_or(term), value, times))
    }

    /// The attributes of GML, XLink and XML itself belong to the encoding, and are no properties.
    fn add_attribute(&mut self, owner: ClassifierId, term: Definition<'a>) {
        let index = self.index;
        let reference = term.value("ref");
        let Some(declaration) = reference.map_or(Some(term), |name| index.find(Symbol::Attribute, name))
        else {
            return;
        };
        let mut value = Value::new(self.type_of_attribute(declaration, owner));
        value.tags.set(gml_tags::AS_ATTRIBUTE, "true");
        let form = term.value("form").or(index.schema(term.file).value("attributeFormDefault"));
        if reference.is_some() || form == Some("qualified") {
            value
                .tags
                .set(Tags::XSD_ELEMENT, format!("{}:{}", index.prefix_of(declaration), declaration.name()));
        }
        let lower = u64::from(term.get("use") == Some("required"));
        self.add_property(owner, term, declaration, value, Multiplicity { lower, upper: Some(1) });
    }

    /// Whether an element has come to a class with a group of another schema.
    fn is_of_other_namespace(&self, term: Definition<'a>, owner: ClassifierId) -> bool {
        let home = self.packages.iter().position(|&package| package == Some(self.parts[owner].package));
        home.is_some_and(|file| self.index.prefix_of(self.index.schema(file)) != self.index.prefix_of(term))
    }

    /// `term` is what the class has, and `declaration` what that refers to, or else the same.
    fn add_property(
        &mut self,
        owner: ClassifierId,
        term: Definition<'a>,
        declaration: Definition<'a>,
        value: Value,
        times: Multiplicity,
    ) -> String {
        let Value { element, mut tags, .. } = value;
        let xml_name = term.value("ref").map_or(term.component.name(), local);
        let mut taken = Namespace::default();
        for &sibling in &self.parts[owner].properties {
            taken.try_claim(&self.parts[sibling].name);
        }
        let name = taken.claim(xml_name.into());
        if names::xml_name(&name) != xml_name {
            tags.set(gml_tags::XML_NAME, xml_name);
        }
        let preset = |attribute| {
            term.value(attribute).or(declaration.value(attribute)).filter(|value| !value.is_empty())
        };
        if let Some(value) = preset("default").or(preset("fixed")) {
            tags.set(Tags::DEFAULT_VALUE, value);
        }
        if preset("fixed").is_some() {
            tags.set(Tags::IS_READ_ONLY, "true");
        }
        let (value, is_optional) = value_type(element, times);
        let id = self.parts.add_owned_property(Property {
            documentation: term.notes().or(declaration.notes()).map(String::from),
            is_optional: is_optional || matches!(self.parts[owner].kind, Kind::Choice),
            tags,
            ..Property::new(name.clone(), names::express_member(&name), owner, value)
        });
        self.origins.insert(ModelElement::Property(id), self.origins.of(ModelElement::Classifier(owner)));
        self.subjects.insert((owner, term), Subject::Property(name.clone()));
        name
    }
}

/// Gives the elements of each name, with how often they stand in all.
fn merged<'a>(particles: &[Particle<'a>]) -> Vec<(Vec<Definition<'a>>, Multiplicity)> {
    let mut by_name = IndexMap::<_, (Vec<_>, Multiplicity)>::new();
    for &Particle { term, times } in particles.iter().filter(|particle| particle.term.tag == "element") {
        let key = (term.value("ref"), term.value("name"));
        let (terms, sum) =
            by_name.entry(key).or_insert((Vec::new(), Multiplicity { lower: 0, upper: Some(0) }));
        terms.push(term);
        sum.lower = sum.lower.saturating_add(times.lower);
        sum.upper = sum.upper.zip(times.upper).map(|(sum, added)| sum.saturating_add(added));
    }
    by_name.into_values().collect()
}
