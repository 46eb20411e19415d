//! What a type is for: an object, a text, or a property that holds or links an object.

use tenon_model::{Multiplicity, xsd::Symbol};

use super::index::{Definition, Index};

/// The type of a declaration, or the base of a type.
#[derive(Clone, Copy)]
pub(super) enum TypeOf<'a> {
    Defined(Definition<'a>),
    /// It is one of XML Schema or GML, or of a schema that is not at hand.
    Outside(&'a str),
}

/// What the elements of a complex or a simple type are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shape {
    Text,
    /// They are empty, and link to their value.
    Link,
    /// They hold the element of an object, and may link to one.
    Holder,
    /// They hold any element.
    Wildcard,
    Feature,
    /// They are objects of GML that are no features.
    Object,
    /// They have properties, and no identity.
    Record,
}

/// An element or a wildcard within a type.
#[derive(Clone, Copy)]
pub(super) struct Particle<'a> {
    pub term: Definition<'a>,
    /// How often it stands in an element of the type.
    pub times: Multiplicity,
}

/// The elements and the attributes of a type, with those of its groups.
#[derive(Default)]
pub(super) struct Content<'a> {
    pub particles: Vec<Particle<'a>>,
    pub attributes: Vec<Definition<'a>>,
    /// Whether it has the attributes of XLink.
    pub may_link: bool,
    /// Whether some elements exclude others, or stand only together with them.
    pub has_choice: bool,
    pub has_any_attribute: bool,
}

/// Whether a type of GML or ISO 19139 is one for properties.
pub(super) fn is_property_type(name: &str) -> bool {
    let endings = ["PropertyType", "MemberType", "ReferenceType", "AssociationType", "AssociationRoleType"];
    endings.iter().any(|ending| name.ends_with(ending))
}

/// In GML, the names of objects start in upper case, and those of properties do not.
fn is_named_like_object(name: &str) -> bool {
    !local(name).trim_start_matches('_').starts_with(char::is_lowercase)
}

pub(super) fn local(name: &str) -> &str {
    name.split_once(':').map_or(name, |(_, local)| local)
}

/// Gives the shape of the subtypes of an outside type, if they are objects of GML.
pub(super) fn object_shape(base: &str) -> Option<Shape> {
    let is_gml = base.split_once(':').is_some_and(|(prefix, _)| prefix.starts_with("gml"));
    let name = local(base);
    let has = |words: &[&str]| words.iter().any(|word| name.contains(word));
    let has_no_identity = [
        "Envelope", "Segment", "Patch", "Ring", "Arc", "Bounding", "Position", "MetaData", "Code", "Measure",
        "List",
    ];
    if !is_gml || !name.ends_with("Type") || is_property_type(name) || has(&has_no_identity) {
        None
    } else if has(&["Feature", "Coverage", "Observation"]) {
        Some(Shape::Feature)
    } else {
        Some(Shape::Object)
    }
}

impl<'a> Index<'a> {
    pub fn type_named(&self, name: &'a str) -> TypeOf<'a> {
        self.find(Symbol::Type, name).map_or(TypeOf::Outside(name), TypeOf::Defined)
    }

    /// Gives the type that `attribute` names, or else the one that the definition holds.
    pub fn stated_type(&self, definition: Definition<'a>, attribute: &str) -> Option<TypeOf<'a>> {
        match definition.value(attribute) {
            Some(name) => Some(self.type_named(name)),
            None => definition.component.own_type().map(|own| TypeOf::Defined(definition.beside(own))),
        }
    }

    /// An element without a type has that of the element which it can stand for.
    pub fn type_of(&self, declaration: Definition<'a>) -> TypeOf<'a> {
        let stated = self.heads(declaration).find_map(|element| self.stated_type(element, "type"));
        stated.unwrap_or(TypeOf::Outside(if declaration.tag == "attribute" {
            "anySimpleType"
        } else {
            "anyType"
        }))
    }

    /// Gives an element, and then each of the model that it can stand for.
    pub fn heads(&self, element: Definition<'a>) -> impl Iterator<Item = Definition<'a>> {
        std::iter::successors(Some(element), |&element| {
            self.find(Symbol::Element, element.value("substitutionGroup")?)
        })
    }

    pub fn base_of(&self, of_type: Definition<'a>) -> Option<TypeOf<'a>> {
        let derivation = of_type.beside(of_type.component.derivation()?);
        if matches!(derivation.tag.as_str(), "list" | "union") {
            None
        } else {
            self.stated_type(derivation, "base")
        }
    }

    /// Gives a type, and then each of the model that it derives from.
    pub fn lineage(&self, of_type: Definition<'a>) -> impl Iterator<Item = Definition<'a>> {
        std::iter::successors(Some(of_type), |&of_type| match self.base_of(of_type)? {
            TypeOf::Defined(base) => Some(base),
            TypeOf::Outside(_) => None,
        })
    }

    /// Gives the outside type that a type derives from in the end.
    pub fn outside_base(&self, of_type: Definition<'a>) -> Option<&'a str> {
        match self.base_of(self.lineage(of_type).last()?)? {
            TypeOf::Outside(name) if name != "anyType" => Some(name),
            _ => None,
        }
    }

    pub fn is_mixed(&self, of_type: Definition<'a>) -> bool {
        let mut lineage = self.lineage(of_type);
        lineage.any(|step| {
            step.is_set("mixed")
                || step.child(&["complexContent"]).is_some_and(|content| content.is_set("mixed"))
        })
    }

    /// Gives the content of a type. It has that of each base which is not `known` to have a class of its own.
    pub fn content(&self, of_type: Definition<'a>, known: &dyn Fn(Definition<'a>) -> bool) -> Content<'a> {
        let derivation = of_type.component.derivation().map(|derivation| of_type.beside(derivation));
        let mut content = match self.base_of(of_type) {
            Some(TypeOf::Defined(base)) if !known(base) => self.content(base, known),
            Some(TypeOf::Outside(base)) => {
                let may_link = is_property_type(base) && !local(base).starts_with("Abstract");
                Content { may_link, ..Content::default() }
            }
            _ => Content::default(),
        };
        if derivation.is_some_and(|derivation| derivation.tag == "restriction") {
            content.particles.clear();
        }
        self.add_parts(derivation.unwrap_or(of_type), Multiplicity::ONE, &mut content);
        content
    }

    pub fn whole_content(&self, of_type: Definition<'a>) -> Content<'a> {
        self.content(of_type, &|_| false)
    }

    /// `outer` is how often `parent` stands.
    fn add_parts(&self, parent: Definition<'a>, outer: Multiplicity, content: &mut Content<'a>) {
        let has_several = parent.parts().nth(1).is_some();
        let is_choice = parent.tag == "choice" && has_several;
        content.has_choice |=
            is_choice || (parent.tag == "sequence" && has_several && outer != Multiplicity::ONE);
        for part in parent.children() {
            let own = part.times();
            let times = Multiplicity {
                lower: if is_choice { 0 } else { outer.lower.saturating_mul(own.lower) },
                upper: outer.upper.zip(own.upper).map(|(outer, own)| outer.saturating_mul(own)),
            };
            let name = part.value("ref").unwrap_or_default();
            content.may_link |= name.starts_with("xlink:") || name == "gml:AssociationAttributeGroup";
            match part.tag.as_str() {
                _ if own.upper == Some(0) => {}
                "element" | "any" => content.particles.push(Particle { term: part, times }),
                "attribute" => content.attributes.push(part),
                "anyAttribute" => content.has_any_attribute = true,
                "sequence" | "choice" | "all" => self.add_parts(part, times, content),
                tag => {
                    if let Some(group) = Symbol::of(tag).and_then(|symbol| self.find(symbol, name)) {
                        self.add_parts(group, times, content);
                    }
                }
            }
        }
    }

    pub fn shape(&self, of_type: Definition<'a>) -> Shape {
        let (shape, content) = self.plain_shape(of_type);
        let is_object = |particle: &Particle<'a>| match particle.term.value("ref") {
            Some(name) => self
                .find(Symbol::Element, name)
                .map_or(is_named_like_object(name), |global| self.is_object(global)),
            None => false,
        };
        if shape == Shape::Holder && !content.particles.iter().all(is_object) { Shape::Record } else { shape }
    }

    /// Gives the shape of a type as far as that shows without a look at the elements which it refers to.
    fn plain_shape(&self, of_type: Definition<'a>) -> (Shape, Content<'a>) {
        let is_text = |step: Definition| step.tag == "simpleType" || step.child(&["simpleContent"]).is_some();
        if self.lineage(of_type).any(is_text) {
            return (Shape::Text, Content::default());
        }
        let content = self.whole_content(of_type);
        let base = self.outside_base(of_type);
        let shape = match (base.and_then(object_shape), &content.particles[..]) {
            (Some(shape), _) => shape,
            _ if base.is_some_and(|base| !is_property_type(base)) => Shape::Record,
            (_, []) if content.may_link => Shape::Link,
            (_, []) if self.is_mixed(of_type) && !of_type.is_set("abstract") => Shape::Text,
            (_, []) => Shape::Record,
            (_, [only]) if only.term.tag == "any" => Shape::Wildcard,
            (_, particles) => {
                let are_alternatives = particles.len() == 1
                    || (content.has_choice && particles.iter().all(|particle| particle.times.lower == 0));
                let are_global = particles.iter().all(|particle| particle.term.get("ref").is_some());
                if are_alternatives && are_global && !self.is_mixed(of_type) {
                    Shape::Holder
                } else {
                    Shape::Record
                }
            }
        };
        (shape, content)
    }

    /// Whether a global element is that of a class, and not that of a property.
    pub fn is_object(&self, element: Definition<'a>) -> bool {
        let shape = match self.type_of(element) {
            TypeOf::Outside(name) => return object_shape(name).is_some(),
            TypeOf::Defined(of_type) => self.plain_shape(of_type).0,
        };
        match shape {
            Shape::Feature | Shape::Object => true,
            Shape::Text | Shape::Link => false,
            Shape::Holder | Shape::Wildcard => {
                is_named_like_object(element.name()) && self.hook_of(element).is_none()
            }
            Shape::Record => self.hook_of(element).is_none(),
        }
    }

    /// Gives the abstract element without a type that an element is, or can stand for. Extensions add properties by those.
    pub fn hook_of(&self, element: Definition<'a>) -> Option<Definition<'a>> {
        let last = self.heads(element).last()?;
        let is_hook = last.is_set("abstract")
            && last.get("substitutionGroup").is_none()
            && matches!(self.type_of(last), TypeOf::Outside("anyType"));
        is_hook.then_some(last)
    }
}
