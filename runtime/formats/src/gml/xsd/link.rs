//! Resolves the names in definitions, and gives each type all that it inherits.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use tenon_base::xml::{Name, XML, XS};

use super::{
    AttributeUse, Blocked, BuiltIn, Declaration, DeclarationId, Grammar, Openness, Particle, Term, Type,
    TypeId, Wildcard,
    definitions::{
        AttributeDefinition, Definitions, ElementDefinition, Origin, Part, Shape, TypeDefinition, TypeSource,
    },
    simple::Simple,
};

/// Adds the declarations and the types of `definitions` to a grammar that has none yet.
pub(super) fn link(definitions: &Definitions, grammar: &mut Grammar) {
    let mut linker = Linker {
        definitions,
        grammar,
        unbuilt: Vec::new(),
        anonymous: FxHashMap::default(),
        open_groups: Vec::new(),
    };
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
    for (id, _) in definitions.elements.iter().enumerate().filter(|(_, element)| element.of_type.is_none()) {
        let is_typed =
            |&head: &DeclarationId| definitions.elements.get(head).is_none_or(|head| head.of_type.is_some());
        let typed_head = linker.grammar.heads(id).find(is_typed);
        if let Some(head) = typed_head {
            linker.grammar.declarations[id].type_id = linker.grammar.declarations[head].type_id;
        }
    }
    for (name, attribute) in &definitions.attributes {
        let declared = linker.attribute_use(attribute);
        linker.grammar.global_attributes.insert(name.clone(), declared);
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
    /// An anonymous type within a group is met each time that the group is used, and perhaps within itself.
    anonymous: FxHashMap<*const TypeDefinition, TypeId>,
    /// The groups whose parts are being added. One that holds itself is cut there.
    open_groups: Vec<&'a [Part]>,
}

impl<'a> Linker<'a> {
    fn add_type(&mut self, content: Type, definition: Option<&'a TypeDefinition>) -> TypeId {
        self.grammar.types.push(content);
        self.unbuilt.push(definition);
        self.unbuilt.len() - 1
    }

    fn type_id(&mut self, source: &'a TypeSource) -> TypeId {
        let definition = match source {
            TypeSource::Anonymous(definition) => &**definition,
            TypeSource::Named(name) => return self.named_type(name),
        };
        if let Some(&id) = self.anonymous.get(&std::ptr::from_ref(definition)) {
            return id;
        }
        let id = self.add_type(Type::default(), Some(definition));
        self.anonymous.insert(definition, id);
        id
    }

    fn named_type(&mut self, name: &Name) -> TypeId {
        if let Some(&id) = self.grammar.global_types.get(name) {
            return id;
        }
        let mut content = Type::default();
        match (name.namespace(), BuiltIn::named(name.local())) {
            (XS, Some(built_in)) => content.text = Some(Arc::new(Simple::BuiltIn(built_in))),
            (XS, None) if let Some(list) = Simple::built_in_list(name.local()) => {
                content.text = Some(Arc::new(list))
            }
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
        let type_id = match &element.of_type {
            Some(source) => self.type_id(source),
            None => self.named_type(&Name::new(XS, "anyType")),
        };
        self.add_declaration(Declaration {
            is_abstract: element.is_abstract,
            is_nillable: element.is_nillable,
            preset: element.preset.clone(),
            blocked: element.blocked,
            ..local_declaration(element.name.clone(), type_id)
        })
    }

    fn declare_wildcard(&mut self, wildcard: &Wildcard) -> DeclarationId {
        let type_id = self.named_type(&Name::new(XS, "anyType"));
        // No element has this name, which is for messages.
        let name = Name::new("", "any element");
        self.add_declaration(Declaration {
            wildcard: Some(wildcard.clone()),
            ..local_declaration(name, type_id)
        })
    }

    fn add_declaration(&mut self, declaration: Declaration) -> DeclarationId {
        self.grammar.declarations.push(declaration);
        self.grammar.declarations.len() - 1
    }

    fn global_element(&mut self, name: &Name) -> DeclarationId {
        if let Some(&id) = self.grammar.global_elements.get(name) {
            return id;
        }
        let type_id = self.add_type(Type { openness: Openness::Outside, ..Type::default() }, None);
        let declaration = local_declaration(name.clone(), type_id);
        let id = self.add_declaration(Declaration {
            is_global: true,
            is_outside: true,
            is_nillable: true,
            ..declaration
        });
        self.grammar.global_elements.insert(name.clone(), id);
        id
    }

    fn built(&mut self, id: TypeId) -> &Type {
        if let Some(definition) = self.unbuilt[id].take() {
            let outer_groups = std::mem::take(&mut self.open_groups);
            let mut content = self.inherited(&definition.origin);
            let particles = self.particles(&definition.parts, &mut content);
            content.particles.extend(particles);
            content.is_abstract = definition.is_abstract;
            content.is_mixed |= definition.is_mixed;
            content.blocked = definition.blocked;
            self.open_groups = outer_groups;
            self.grammar.types[id] = content;
        }
        &self.grammar.types[id]
    }

    fn inherited(&mut self, origin: &'a Origin) -> Type {
        let text = match origin {
            Origin::Nothing => return Type::default(),
            Origin::Extension(base) => return self.derived_from(base),
            Origin::Restriction { base, text, facets } => {
                let base = self.derived_from(base);
                let text = text.as_ref().map(|text| self.text_of(text)).or(base.text);
                return Type {
                    base: base.base,
                    is_restriction: true,
                    attributes: base.attributes,
                    text: text.map(|text| Arc::new(Simple::Restricted(text, facets.clone()))),
                    openness: if base.openness == Openness::Outside {
                        Openness::Outside
                    } else {
                        Openness::Closed
                    },
                    ..Type::default()
                };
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
        Type { base: Some(base), is_restriction: false, ..self.built(base).clone() }
    }

    /// Gives the particles among `parts`. Their elements, and the attributes among them, are added to `content`.
    fn particles(&mut self, parts: &'a [Part], content: &mut Type) -> Vec<Particle> {
        let mut particles = Vec::new();
        for part in parts {
            match part {
                Part::Attribute(attribute) => self.add_attribute(attribute, content),
                Part::AttributeGroup(name) => match self.definitions.attribute_groups.get(name) {
                    Some(group) => _ = self.particles_of_group(group, content),
                    None => content.openness = Openness::Outside,
                },
                Part::AnyAttribute(wildcard) => content.any_attributes.push(wildcard.clone()),
                Part::Particle(_, times) if times.upper == Some(0) => {}
                &Part::Particle(ref shape, times) => {
                    particles.extend(self.term(shape, content).map(|term| Particle { term, times }));
                }
            }
        }
        particles
    }

    fn particles_of_group(&mut self, group: &'a [Part], content: &mut Type) -> Vec<Particle> {
        if self.open_groups.iter().any(|open| std::ptr::eq(*open, group)) {
            return Vec::new();
        }
        self.open_groups.push(group);
        let particles = self.particles(group, content);
        self.open_groups.pop();
        particles
    }

    /// A group of a schema that is not at hand gives none, and opens the type.
    fn term(&mut self, shape: &'a Shape, content: &mut Type) -> Option<Term> {
        let element = match shape {
            Shape::Local(element) => self.declare(element),
            Shape::Global(name) => self.global_element(name),
            Shape::Sequence(parts) => return Some(Term::Sequence(self.particles(parts, content))),
            Shape::Choice(parts) => return Some(Term::Choice(self.particles(parts, content))),
            Shape::All(parts) => return Some(Term::All(self.particles(parts, content))),
            Shape::Any(wildcard) => self.declare_wildcard(wildcard),
            Shape::Group(name) => {
                let Some(group) = self.definitions.groups.get(name) else {
                    content.openness = Openness::Outside;
                    return None;
                };
                return Some(Term::Sequence(self.particles_of_group(group, content)));
            }
        };
        content.slots.push(element);
        Some(Term::Element(element))
    }

    fn add_attribute(&mut self, attribute: &'a AttributeDefinition, content: &mut Type) {
        content.attributes.retain(|inherited| inherited.name != attribute.name);
        if !attribute.is_prohibited {
            content.attributes.push(self.attribute_use(attribute));
        }
    }

    fn attribute_use(&mut self, attribute: &'a AttributeDefinition) -> AttributeUse {
        let global =
            if attribute.of_type.is_none() { self.definitions.attributes.get(&attribute.name) } else { None };
        let declaration = global.unwrap_or(attribute);
        let text = match &declaration.of_type {
            Some(source) => self.text_of(source),
            None if attribute.name.namespace() == XML => {
                Arc::new(Simple::of_xml_attribute(attribute.name.local()))
            }
            None => Arc::new(Simple::Outside),
        };
        AttributeUse {
            name: attribute.name.clone(),
            text,
            is_required: attribute.is_required,
            preset: attribute.preset.as_ref().or(declaration.preset.as_ref()).cloned(),
        }
    }
}

fn local_declaration(name: Name, type_id: TypeId) -> Declaration {
    Declaration {
        name,
        type_id,
        head: None,
        is_global: false,
        is_outside: false,
        is_abstract: false,
        is_nillable: false,
        preset: None,
        blocked: Blocked::default(),
        wildcard: None,
    }
}
