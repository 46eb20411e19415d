//! From the text of XSD files to a grammar. It knows what the compiler and the outlines use of XML Schema.

use std::sync::Arc;

use roxmltree::{Document, Node};
use rustc_hash::FxHashMap;
use tenon_base::{Diagnostic, Error, diagnostic::codes::NOT_READ};
use tenon_compiler::File;
use tenon_model::Multiplicity;

use super::{
    AttributeUse, Declaration, DeclarationId, Grammar, Openness, Particle, Preset, Term, Type, TypeId, XS,
    built_in::BuiltIn,
    simple::{Facets, Simple},
};
use crate::xml::{GML, GML_3_1, Name, XLINK};

const XLINK_OUTLINE: &str = include_str!("outlines/xlink.xsd");
/// What the two versions share, in the names of 3.2.
const GML_OUTLINE: &str = include_str!("outlines/gml.xsd");
const GML_3_1_OUTLINE: &str = include_str!("outlines/gml-3.1.xsd");
const GML_3_2_OUTLINE: &str = include_str!("outlines/gml-3.2.xsd");

pub(super) fn grammar(files: &[File]) -> Result<Grammar, Error> {
    let mut grammar = Grammar { gml_namespace: GML, ..Grammar::default() };
    let mut documents = Vec::new();
    for file in files {
        documents.push(document(&file.name, &file.text)?);
    }
    grammar.namespaces =
        documents.iter().map(|schema| target_namespace(schema.root_element()).into()).collect();
    for import in documents.iter().flat_map(|schema| children(schema.root_element(), "import")) {
        match import.attribute("namespace").unwrap_or_default() {
            GML_3_1 => grammar.gml_namespace = GML_3_1,
            namespace if matches!(namespace, GML | XLINK) || grammar.namespaces.contains(namespace) => {}
            namespace => _ = grammar.outside_namespaces.insert(namespace.into()),
        }
    }
    let shared = GML_OUTLINE.replace(GML, grammar.gml_namespace);
    let of_version = if grammar.gml_namespace == GML { GML_3_2_OUTLINE } else { GML_3_1_OUTLINE };
    for outline in [XLINK_OUTLINE, &shared, of_version] {
        documents.push(document("the outline of GML", outline)?);
    }
    Ok(Parser { grammar, definitions: FxHashMap::default(), unbuilt: Vec::new() }.parse(&documents))
}

fn document<'a>(name: &str, text: &'a str) -> Result<Document<'a>, Error> {
    Document::parse(text).map_err(|error| {
        Diagnostic::error(&NOT_READ, format!("{name} is not well-formed XML: {error}")).into()
    })
}

fn children<'a>(node: Node<'a, 'a>, tag: &'static str) -> impl Iterator<Item = Node<'a, 'a>> {
    node.children().filter(move |child| child.has_tag_name((XS, tag)))
}

fn anonymous_type<'a>(node: Node<'a, 'a>) -> Option<Node<'a, 'a>> {
    children(node, "complexType").chain(children(node, "simpleType")).next()
}

fn target_namespace<'a>(node: Node<'a, 'a>) -> &'a str {
    node.document().root_element().attribute("targetNamespace").unwrap_or_default()
}

fn declared_name(node: Node) -> Name {
    Name::new(target_namespace(node), node.attribute("name").unwrap_or_default())
}

fn resolved(node: Node, written: &str) -> Name {
    let (prefix, local) = match written.split_once(':') {
        Some((prefix, local)) => (Some(prefix), local),
        None => (None, written),
    };
    let namespace = node.lookup_namespace_uri(prefix).unwrap_or_default();
    match local.strip_prefix('_') {
        // `_Feature` of GML 3.1 is `AbstractFeature` in the outline.
        Some(stem) if namespace == GML_3_1 => Name::new(namespace, &format!("Abstract{stem}")),
        _ => Name::new(namespace, local),
    }
}

fn reference(node: Node, attribute: &str) -> Option<Name> {
    Some(resolved(node, node.attribute(attribute)?))
}

fn is_set(node: Node, attribute: &str) -> bool {
    matches!(node.attribute(attribute), Some("true" | "1"))
}

fn preset(node: Node) -> Option<Preset> {
    let fixed = node.attribute("fixed").map(|value| Preset::Fixed(value.into()));
    fixed.or_else(|| node.attribute("default").map(|value| Preset::Default(value.into())))
}

fn times(node: Node) -> Multiplicity {
    // `unbounded` is the only bound that is no number.
    let bound = |attribute| node.attribute(attribute).unwrap_or("1").parse().ok();
    Multiplicity { lower: bound("minOccurs").unwrap_or(1), upper: bound("maxOccurs") }
}

struct Parser<'a> {
    grammar: Grammar,
    /// The global groups, attributes and attribute groups, by their tag and name.
    definitions: FxHashMap<(&'a str, Name), Node<'a, 'a>>,
    /// By type, its definition until it is built.
    unbuilt: Vec<Option<Node<'a, 'a>>>,
}

impl<'a> Parser<'a> {
    fn parse(mut self, documents: &'a [Document<'a>]) -> Grammar {
        let mut elements = Vec::new();
        for node in documents.iter().flat_map(|schema| schema.root_element().children()) {
            match node.tag_name().name() {
                "element" => elements.push(node),
                "complexType" | "simpleType" => {
                    let id = self.add_type(Type::default(), Some(node));
                    self.grammar.global_types.insert(declared_name(node), id);
                }
                tag @ ("group" | "attribute" | "attributeGroup") => {
                    self.definitions.insert((tag, declared_name(node)), node);
                }
                // Imports, includes and annotations define nothing.
                _ => {}
            }
        }
        let mut members = Vec::new();
        for node in elements {
            let id = self.declare(node);
            self.grammar.declarations[id].is_global = true;
            self.grammar.global_elements.insert(declared_name(node), id);
            if let Some(head) = reference(node, "substitutionGroup") {
                members.push((id, head));
            }
        }
        for (member, head) in members {
            self.grammar.declarations[member].head = Some(self.global_element(head));
        }
        // Building a type adds the anonymous types within it.
        let mut id = 0;
        while id < self.unbuilt.len() {
            self.built(id);
            id += 1;
        }
        self.grammar
    }

    fn add_type(&mut self, content: Type, definition: Option<Node<'a, 'a>>) -> TypeId {
        self.grammar.types.push(content);
        self.unbuilt.push(definition);
        self.unbuilt.len() - 1
    }

    fn named_type(&mut self, name: Name) -> TypeId {
        if let Some(&id) = self.grammar.global_types.get(&name) {
            return id;
        }
        let mut content = Type::default();
        match BuiltIn::named(&name.local).filter(|_| *name.namespace == *XS) {
            Some(built_in) => content.text = Some(Arc::new(Simple::BuiltIn(built_in))),
            None if name.is(XS, "anyType") => content.openness = Openness::Anything,
            None => content.openness = Openness::Outside,
        }
        let id = self.add_type(content, None);
        self.grammar.global_types.insert(name, id);
        id
    }

    /// The type that `attribute` names, or else the one that is defined in place.
    fn type_of(&mut self, node: Node<'a, 'a>, attribute: &str) -> TypeId {
        match (reference(node, attribute), anonymous_type(node)) {
            (Some(name), _) => self.named_type(name),
            (None, Some(definition)) => self.add_type(Type::default(), Some(definition)),
            (None, None) => self.named_type(Name::new(XS, "anyType")),
        }
    }

    fn text_of(&mut self, id: TypeId) -> Arc<Simple> {
        self.built(id).text.clone().unwrap_or_else(|| Arc::new(Simple::Outside))
    }

    fn declare(&mut self, node: Node<'a, 'a>) -> DeclarationId {
        let declaration = Declaration {
            name: declared_name(node),
            type_id: self.type_of(node, "type"),
            head: None,
            is_global: false,
            is_outside: false,
            is_abstract: is_set(node, "abstract"),
            is_nillable: is_set(node, "nillable"),
            preset: preset(node),
        };
        self.grammar.declarations.push(declaration);
        self.grammar.declarations.len() - 1
    }

    fn global_element(&mut self, name: Name) -> DeclarationId {
        if let Some(&id) = self.grammar.global_elements.get(&name) {
            return id;
        }
        let type_id = self.add_type(Type { openness: Openness::Outside, ..Type::default() }, None);
        let id = self.grammar.declarations.len();
        self.grammar.global_elements.insert(name.clone(), id);
        self.grammar.declarations.push(Declaration {
            name,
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
            let mut content = Type::default();
            self.add_parts(definition, &mut content);
            content.is_abstract = is_set(definition, "abstract");
            self.grammar.types[id] = content;
        }
        &self.grammar.types[id]
    }

    fn add_parts(&mut self, node: Node<'a, 'a>, content: &mut Type) {
        for part in node.children() {
            match part.tag_name().name() {
                "simpleContent" | "complexContent" => self.add_parts(part, content),
                "extension" => {
                    self.inherit(part, content);
                    self.add_parts(part, content);
                }
                "restriction" => {
                    self.inherit(part, content);
                    content.particles.clear();
                    content.slots.clear();
                    if let Some(base) = content.text.take() {
                        content.text = Some(Arc::new(Simple::Restricted(base, facets(part))));
                    }
                    self.add_parts(part, content);
                }
                "list" => {
                    let member = self.type_of(part, "itemType");
                    content.text = Some(Arc::new(Simple::List(self.text_of(member))));
                }
                "union" => content.text = Some(Arc::new(Simple::Union(self.union_members(part)))),
                "attribute" => self.add_attribute(part, content),
                "attributeGroup" => match self.definition("attributeGroup", part) {
                    Some(group) => self.add_parts(group, content),
                    None => content.openness = Openness::Outside,
                },
                "anyAttribute" => content.openness = Openness::Anything,
                _ => {
                    if let Some(particle) = self.particle(part, content) {
                        content.particles.push(particle);
                    }
                }
            }
        }
    }

    fn inherit(&mut self, derivation: Node<'a, 'a>, content: &mut Type) {
        let base = self.type_of(derivation, "base");
        *content = self.built(base).clone();
        content.base = Some(base);
    }

    fn definition(&self, tag: &'a str, node: Node) -> Option<Node<'a, 'a>> {
        self.definitions.get(&(tag, reference(node, "ref")?)).copied()
    }

    fn union_members(&mut self, union: Node<'a, 'a>) -> Vec<Arc<Simple>> {
        let mut members = Vec::new();
        for written in union.attribute("memberTypes").unwrap_or_default().split_whitespace() {
            members.push(self.named_type(resolved(union, written)));
        }
        for definition in children(union, "simpleType") {
            members.push(self.add_type(Type::default(), Some(definition)));
        }
        members.into_iter().map(|id| self.text_of(id)).collect()
    }

    fn add_attribute(&mut self, node: Node<'a, 'a>, content: &mut Type) {
        let name = reference(node, "ref").unwrap_or_else(|| Name::new("", &declared_name(node).local));
        let declaration = self.definition("attribute", node).unwrap_or(node);
        let type_id = self.type_of(declaration, "type");
        content.attributes.retain(|inherited| inherited.name != name);
        if node.attribute("use") != Some("prohibited") {
            content.attributes.push(AttributeUse {
                name,
                text: self.text_of(type_id),
                is_required: node.attribute("use") == Some("required"),
                preset: preset(node).or_else(|| preset(declaration)),
            });
        }
    }

    /// None for what is no particle, such as an annotation or a facet, and for what opens the type instead.
    fn particle(&mut self, node: Node<'a, 'a>, content: &mut Type) -> Option<Particle> {
        let times = times(node);
        if times.upper == Some(0) {
            return None;
        }
        let term = match node.tag_name().name() {
            "element" => {
                let id = match reference(node, "ref") {
                    Some(name) => self.global_element(name),
                    None => self.declare(node),
                };
                content.slots.push(id);
                Term::Element(id)
            }
            "sequence" => Term::Sequence(self.particles(node, content)),
            "choice" => Term::Choice(self.particles(node, content)),
            "group" => {
                let Some(group) = self.definition("group", node) else {
                    content.openness = Openness::Outside;
                    return None;
                };
                Term::Sequence(self.particles(group, content))
            }
            "any" => {
                content.openness = Openness::Anything;
                return None;
            }
            _ => return None,
        };
        Some(Particle { term, times })
    }

    fn particles(&mut self, parent: Node<'a, 'a>, content: &mut Type) -> Vec<Particle> {
        parent.children().filter_map(|node| self.particle(node, content)).collect()
    }
}

fn facets(restriction: Node) -> Facets {
    let mut facets = Facets::default();
    for facet in restriction.children() {
        if let Some(value) = facet.attribute("value") {
            facets.add(facet.tag_name().name(), value);
        }
    }
    facets
}
