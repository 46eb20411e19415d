//! The type that a property has in the model, from the type of its element.

use tenon_model::{
    ClassifierId, Element, IsoNature, Kind, Multiplicity, Primitive, Tags, gml_tags, names, xsd::Symbol,
};

use super::{
    Reverser,
    index::Definition,
    shapes::{Content, Shape, TypeOf, local},
};

const ANY: Element = Element::Any { is_entity: false, label: None };

/// The type of a property, with the tags that say how its element gives a value.
pub(super) struct Value {
    pub element: Element,
    pub tags: Tags,
    /// How many values one element holds, if that may be several.
    array: Option<Multiplicity>,
}

impl Value {
    pub fn new(element: Element) -> Self {
        Self { element, tags: Tags::default(), array: None }
    }

    /// Gives the number of values of a property whose element stands this often.
    pub fn times_within(&mut self, times: Multiplicity) -> Multiplicity {
        match self.array {
            Some(members) if times.upper == Some(1) => {
                self.tags.set(gml_tags::ARRAY_PROPERTY, "true");
                self.tags.set(Tags::INLINE_OR_BY_REFERENCE, "inline");
                Multiplicity { lower: members.lower * times.lower, ..members }
            }
            // UML has no lists of lists.
            Some(_) => {
                self.element = ANY;
                self.tags.remove(Tags::INLINE_OR_BY_REFERENCE);
                times
            }
            None => times,
        }
    }
}

impl<'a> Reverser<'a, '_> {
    /// Gives the value of an element of the class `owner`.
    pub(super) fn value_of(&mut self, declaration: Definition<'a>, owner: ClassifierId) -> Value {
        let name = format!("{}{}Type", self.parts[owner].name, names::upper_camel(declaration.name()));
        self.value_of_type(self.index.type_of(declaration), declaration, &name, Some(owner))
    }

    /// Gives the classifier of the one value that an element of a named type has.
    pub(super) fn class_of_property_type(&mut self, of_type: Definition<'a>) -> Option<ClassifierId> {
        match self.value_of_type(TypeOf::Defined(of_type), of_type, of_type.name(), None) {
            Value { element: Element::Classifier(id), array: None, .. } => Some(id),
            _ => None,
        }
    }

    /// An attribute has one text. A type that is no such thing in the model stands as a string.
    pub(super) fn type_of_attribute(&mut self, declaration: Definition<'a>, owner: ClassifierId) -> Element {
        match self.value_of(declaration, owner).element {
            Element::Iso(iso) if !matches!(self.parts[iso].nature, IsoNature::Simple { .. }) => {
                Element::Simple(Primitive::String.into())
            }
            element => element,
        }
    }

    /// An anonymous type that becomes a classifier is called `name`.
    fn value_of_type(
        &mut self,
        of_type: TypeOf<'a>,
        declaration: Definition<'a>,
        name: &str,
        owner: Option<ClassifierId>,
    ) -> Value {
        let index = self.index;
        let defined = match of_type {
            TypeOf::Defined(defined) => defined,
            TypeOf::Outside(outside) => return self.outside_value(outside, declaration),
        };
        let shape = index.shape(defined);
        if let Some(&id) = self.classifiers.get(&defined) {
            return Value::new(self.held_directly(id, defined));
        }
        let content = index.whole_content(defined);
        if let Some(owner) = owner
            && matches!(shape, Shape::Link | Shape::Holder | Shape::Text)
            && super::texts::has_further_attributes(&content)
        {
            self.note_only_in_xsd(owner, "value attribute");
        }
        let is_plain_extension = defined.derivation().is_some_and(|derivation| derivation.tag == "extension");
        match (shape, index.base_of(defined)) {
            (Shape::Wildcard, _) => Value::new(ANY),
            (Shape::Holder, _) => self.held(&content),
            (Shape::Link, Some(base @ TypeOf::Defined(_))) => {
                self.value_of_type(base, declaration, name, None)
            }
            (Shape::Link, Some(TypeOf::Outside(base))) if !local(base).starts_with("Abstract") => {
                self.outside_value(base, declaration)
            }
            (Shape::Link, _) => self.outside_value("gml:ReferenceType", declaration),
            (Shape::Text, Some(base)) if is_plain_extension && !super::texts::has_unit(&content) => {
                self.value_of_type(base, declaration, name, None)
            }
            (Shape::Text, _) => Value::new(self.text_type(TypeOf::Defined(defined), name)),
            // Such a type only adds `nilReason` or the like to one of another schema.
            (_, Some(base)) if is_plain_extension && self.adds_no_property(defined) => {
                self.value_of_type(base, declaration, name, None)
            }
            _ => {
                let id = self.declare_type(defined, name);
                self.inherit(id, index.base_of(defined));
                Value::new(self.held_directly(id, defined))
            }
        }
    }

    fn adds_no_property(&self, of_type: Definition<'a>) -> bool {
        let added = self.index.content(of_type, &|_| true);
        added.particles.is_empty() && !super::texts::has_further_attributes(&added)
    }

    /// Gives the type of a property whose element has the very type of a classifier.
    fn held_directly(&self, id: ClassifierId, of_type: Definition<'a>) -> Element {
        let classifier = &self.parts[id];
        let has_element = classifier.is_entity() && !classifier.tags.is(gml_tags::NO_ELEMENT, "true");
        // The text between elements, and a class without its element, have no form in a model.
        let is_mixed = classifier.is_entity() && self.index.is_mixed(of_type);
        if has_element || is_mixed { ANY } else { Element::Classifier(id) }
    }

    fn outside_value(&mut self, of_type: &str, declaration: Definition<'a>) -> Value {
        let noted = |name: &'static str| {
            declaration
                .component
                .appinfo()
                .filter(move |entry| local(&entry.tag) == name)
                .map(|entry| entry.text.as_str())
        };
        let targets: Vec<_> = noted("targetElement").collect();
        let is_reference = of_type == "gml:ReferenceType";
        if (is_reference || of_type == "gml:FeaturePropertyType")
            && let Some(class) = self.common_class(&targets)
        {
            let mut value =
                self.role(class, if is_reference { "byReference" } else { "inlineOrByReference" });
            if let Some(reverse) = noted("reversePropertyName").next() {
                value.tags.set(Tags::REVERSE_PROPERTY_NAME, local(reverse));
            }
            return value;
        }
        if is_reference && let Some(list) = noted("targetCodeList").find(|name| !name.is_empty()) {
            return Value::new(Element::Classifier(self.named_code_list(declaration, list)));
        }
        Value::new(self.outside_type(of_type))
    }

    fn held(&mut self, content: &Content<'a>) -> Value {
        let names: Vec<_> =
            content.particles.iter().filter_map(|particle| particle.term.value("ref")).collect();
        let is_array = content.particles.iter().any(|particle| particle.times.upper != Some(1));
        let Some(class) = self.common_class(&names) else {
            return Value::new(match names[..] {
                [only] if !is_array => self.type_holding_outside_element(only),
                _ => ANY,
            });
        };
        let mut value = self.role(class, if content.may_link { "inlineOrByReference" } else { "inline" });
        value.array = match content.particles[..] {
            [only] if is_array => Some(only.times),
            _ => is_array.then_some(Multiplicity::ANY),
        };
        value
    }

    fn role(&self, class: ClassifierId, form: &str) -> Value {
        let mut value = Value::new(Element::Classifier(class));
        let has_identity = self.parts[class].has_identity();
        if form != if has_identity { "inlineOrByReference" } else { "inline" } {
            value.tags.set(Tags::INLINE_OR_BY_REFERENCE, form);
        }
        if has_identity && form != "inline" {
            value.tags.set(Tags::IS_ROLE, "true");
        }
        value
    }

    /// Gives the nearest class with an element that all these elements are instances of.
    fn common_class(&self, elements: &[&str]) -> Option<ClassifierId> {
        let class_of = |name: &&str| self.classifiers.get(&self.index.find(Symbol::Element, name)?).copied();
        let lineages: Vec<_> =
            elements.iter().map(|name| Some(self.parts.lineage(class_of(name)?))).collect::<Option<_>>()?;
        let is_common = |id: &ClassifierId| {
            !self.parts[*id].tags.is(gml_tags::NO_ELEMENT, "true")
                && lineages.iter().all(|lineage| lineage.contains(id))
        };
        lineages.first()?.iter().copied().rfind(is_common)
    }

    /// Gives the code list that properties know only by its name.
    fn named_code_list(&mut self, declaration: Definition<'a>, name: &'a str) -> ClassifierId {
        let key = (self.index.prefix_of(declaration), name);
        if let Some(&id) = self.named_code_lists.get(&key) {
            return id;
        }
        let id = self.add_classifier(declaration, name);
        self.named_code_lists.insert(key, id);
        let list = &mut self.parts[id];
        (list.kind, list.code_list) = (Kind::Simple(Primitive::String.into()), Some(Vec::new()));
        list.tags.set(gml_tags::CODES_BY_REFERENCE, "true");
        id
    }
}
