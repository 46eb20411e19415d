//! Resolves the names in definitions, and gives each type all that it inherits.

use std::sync::Arc;

use tenon_base::xml::{Name, XS};

use super::{
    AttributeUse, BuiltIn, Declaration, DeclarationId, Grammar, Openness, Particle, Term, Type, TypeId,
    definitions::{
        AttributeDefinition, Definitions, ElementDefinition, Origin, Part, Shape, TypeDefinition, TypeSource,
    },
    simple::Simple,
};

/// Adds the declarations and the types of `definitions` to a grammar that has none yet.
pub(super) fn link(definitions: &Definitions, grammar: &mut Grammar) {
    let mut linker = Linker { definitions, grammar, unbuilt: Vec::new() };
    for (name, definition) in &definitions.types {
        let id = linker.add_type(Type::default(), Some(definition));
        linker.grammar.global_types.insert(name.clone(), id);
    }
    for element in &definitions.elements {
        let id = linker.declare(element);
        linker.grammar.declarations[id].is_global = true;
        linker.grammar.global_elements.insert(element.name.clone(), id);
    }
    // The global elements are the first declarations, in order.
    for (id, element) in definitions.elements.iter().enumerate() {
        linker.grammar.declarations[id].head = element.head.as_ref().map(|head| linker.global_element(head));
    }
    // Building a type adds the anonymous types within it.
    let mut id = 0;
    while id < linker.unbuilt.len() {
        linker.built(id);
        id += 1;
    }
}

struct Linker<'a> {
    definitions: &'a Definitions,
    grammar: &'a mut Grammar,
    /// Each type has its definition here until it is built.
    unbuilt: Vec<Option<&'a TypeDefinition>>,
}

impl<'a> Linker<'a> {
    fn add_type(&mut self, content: Type, definition: Option<&'a TypeDefinition>) -> TypeId {
        self.grammar.types.push(content);
        self.unbuilt.push(definition);
        self.unbuilt.len() - 1
    }

    fn type_id(&mut self, source: &'a TypeSource) -> TypeId {
        let name = match source {
            TypeSource::Anonymous(definition) => return self.add_type(Type::default(), Some(definition)),
            TypeSource::Named(name) => name,
        };
        if let Some(&id) = self.grammar.global_types.get(name) {
            return id;
        }
        let mut content = Type::default();
        match (name.namespace(), BuiltIn::named(name.local())) {
            (XS, Some(built_in)) => content.text = Some(Arc::new(Simple::BuiltIn(built_in))),
            (XS, None) if name.local() == "anyType" => content.openness = Openness::Anything,
            _ => content.openness = Openness::Outside,
        }
        let id = self.add_type(content, None);
        self.grammar.global_types.insert(name.clone(), id);
        id
    }

    fn text_of(&mut self, source: &'a TypeSource) -> Arc<Simple> {
        let id = self.type_id(source);
        self.built(id).text.clone().unwrap_or_else(|| Arc::new(Simple::Outside))
    }

    fn declare(&mut self, element: &'a ElementDefinition) -> DeclarationId {
        let declaration = Declaration {
            name: element.name.clone(),
            type_id: self.type_id(&element.of_type),
            head: None,
            is_global: false,
            is_outside: false,
            is_abstract: element.is_abstract,
            is_nillable: element.is_nillable,
            preset: element.preset.clone(),
        };
        self.grammar.declarations.push(declaration);
        self.grammar.declarations.len() - 1
    }

    fn global_element(&mut self, name: &Name) -> DeclarationId {
        if let Some(&id) = self.grammar.global_elements.get(name) {
            return id;
        }
        let type_id = self.add_type(Type { openness: Openness::Outside, ..Type::default() }, None);
        let id = self.grammar.declarations.len();
        self.grammar.global_elements.insert(name.clone(), id);
        self.grammar.declarations.push(Declaration {
            name: name.clone(),
            type_id,
            head: None,
            is_global: true,
            is_outside: true,
            is_abstract: false,
            is_nillable: true,
            preset: None,
        });
        id
    }

    fn built(&mut self, id: TypeId) -> &Type {
        if let Some(definition) = self.unbuilt[id].take() {
            let mut content = self.inherited(&definition.origin);
            let particles = self.particles(&definition.parts, &mut content);
            content.particles.extend(particles);
            content.is_abstract = definition.is_abstract;
            self.grammar.types[id] = content;
        }
        &self.grammar.types[id]
    }

    fn inherited(&mut self, origin: &'a Origin) -> Type {
        let text = match origin {
            Origin::Nothing => return Type::default(),
            Origin::Extension(base) => return self.derived_from(base),
            Origin::Restriction(base, facets) => {
                let base = self.derived_from(base);
                let text = base.text.clone().map(|text| Arc::new(Simple::Restricted(text, facets.clone())));
                return Type { text, particles: Vec::new(), slots: Vec::new(), ..base };
            }
            Origin::List(member) => Simple::List(self.text_of(member)),
            Origin::Union(members) => {
                Simple::Union(members.iter().map(|member| self.text_of(member)).collect())
            }
        };
        Type { text: Some(Arc::new(text)), ..Type::default() }
    }

    fn derived_from(&mut self, base: &'a TypeSource) -> Type {
        let base = self.type_id(base);
        Type { base: Some(base), ..self.built(base).clone() }
    }

    /// Gives the particles among `parts`. Their elements, and the attributes among them, are added to `content`.
    fn particles(&mut self, parts: &'a [Part], content: &mut Type) -> Vec<Particle> {
        let mut particles = Vec::new();
        for part in parts {
            match part {
                Part::Attribute(attribute) => self.add_attribute(attribute, content),
                Part::AttributeGroup(name) => match self.definitions.attribute_groups.get(name) {
                    Some(group) => _ = self.particles(group, content),
                    None => content.openness = Openness::Outside,
                },
                Part::Particle(_, times) if times.upper == Some(0) => {}
                &Part::Particle(ref shape, times) => {
                    particles.extend(self.term(shape, content).map(|term| Particle { term, times }));
                }
            }
        }
        particles
    }

    /// A group of a schema that is not at hand gives none, and opens the type.
    fn term(&mut self, shape: &'a Shape, content: &mut Type) -> Option<Term> {
        let element = match shape {
            Shape::Local(element) => self.declare(element),
            Shape::Global(name) => self.global_element(name),
            Shape::Sequence(parts) => return Some(Term::Sequence(self.particles(parts, content))),
            Shape::Choice(parts) => return Some(Term::Choice(self.particles(parts, content))),
            Shape::Group(name) => {
                let Some(group) = self.definitions.groups.get(name) else {
                    content.openness = Openness::Outside;
                    return None;
                };
                return Some(Term::Sequence(self.particles(group, content)));
            }
        };
        content.slots.push(element);
        Some(Term::Element(element))
    }

    fn add_attribute(&mut self, attribute: &'a AttributeDefinition, content: &mut Type) {
        let declaration = self.definitions.attributes.get(&attribute.name).unwrap_or(attribute);
        let text = declaration.of_type.as_ref().map(|source| self.text_of(source));
        content.attributes.retain(|inherited| inherited.name != attribute.name);
        content.attributes.push(AttributeUse {
            name: attribute.name.clone(),
            text: text.unwrap_or_else(|| Arc::new(Simple::Outside)),
            is_required: attribute.is_required,
            preset: attribute.preset.as_ref().or(declaration.preset.as_ref()).cloned(),
        });
    }
}
