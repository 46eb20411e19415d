//! The XSD of a model, as tables to check a document against.
//!
//! The tables are made of the components that the XSD emitter lays out, so no encoding rule is applied twice. The
//! schemas that the model imports are added where they are at hand. Otherwise GML's types come from the outlines beside this
//! file, and those of other schemas are open: they take anything.

mod built_in;
mod definitions;
mod link;
mod outline;
#[doc(hidden)]
pub mod pattern;
mod simple;
mod wildcard;

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use tenon_base::{
    Error,
    xml::{Name, XLINK, XML},
};
use tenon_model::{
    Model, Multiplicity,
    gml::{GmlMapping, schema::Schemas},
};

use super::names::{GML, GML_3_1, is_core};
pub(super) use built_in::BuiltIn;
use definitions::Definitions;
pub(super) use simple::{Refusal, Simple, none_of, quoted};
pub(super) use wildcard::{Demand, Wildcard};

pub(super) type DeclarationId = usize;
pub(super) type TypeId = usize;

/// The declarations of a model's XSD.
#[derive(Default)]
pub(super) struct Grammar {
    pub declarations: Vec<Declaration>,
    pub types: Vec<Type>,
    global_elements: FxHashMap<Name, DeclarationId>,
    pub global_types: FxHashMap<Name, TypeId>,
    pub global_attributes: FxHashMap<Name, AttributeUse>,
    /// The namespaces whose schemas are at hand, besides those of GML and of XML itself.
    pub namespaces: FxHashSet<String>,
    /// The namespaces that it imports, besides those and GML's.
    pub outside_namespaces: FxHashSet<String>,
    /// The namespace of the version of GML that it builds on.
    pub gml: &'static str,
    /// Whether the schema of that is at hand, and not only its outline.
    pub has_whole_gml: bool,
}

/// The declaration of an element.
pub(super) struct Declaration {
    pub name: Name,
    pub type_id: TypeId,
    /// The element that it can stand for.
    head: Option<DeclarationId>,
    pub is_global: bool,
    /// Whether it is only referred to, and declared in a schema that is not at hand.
    is_outside: bool,
    pub is_abstract: bool,
    pub is_nillable: bool,
    pub preset: Option<Preset>,
    pub blocked: Blocked,
    /// With this, it is no element, but the place of any that this allows.
    pub wildcard: Option<Wildcard>,
}

/// What may not take the place of an element or of a type.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Blocked {
    extension: bool,
    restriction: bool,
    substitution: bool,
}

impl Blocked {
    /// Takes the value of `block`.
    fn new(stated: &str) -> Self {
        let has = |word| stated == "#all" || stated.contains(word);
        Self {
            extension: has("extension"),
            restriction: has("restriction"),
            substitution: has("substitution"),
        }
    }
}

/// What an empty element holds.
#[derive(Clone)]
pub(super) enum Preset {
    Default,
    Fixed(String),
}

/// A type with all that it inherits.
#[derive(Clone, Default)]
pub(super) struct Type {
    pub base: Option<TypeId>,
    /// Whether it restricts its base, and does not extend it.
    is_restriction: bool,
    blocked: Blocked,
    pub attributes: Vec<AttributeUse>,
    /// An attribute that it does not declare must fit one of these.
    pub any_attributes: Vec<Wildcard>,
    /// Whether text may stand between its children.
    pub is_mixed: bool,
    /// Its simple content.
    pub text: Option<Arc<Simple>>,
    /// Its children, as a sequence.
    pub particles: Vec<Particle>,
    /// The elements among the particles, in order.
    pub slots: Vec<DeclarationId>,
    pub openness: Openness,
    pub is_abstract: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Openness {
    #[default]
    Closed,
    /// It is, or extends, a type of a schema that is not at hand.
    Outside,
    /// It is `anyType`.
    Anything,
}

#[derive(Clone)]
pub(super) struct AttributeUse {
    pub name: Name,
    pub text: Arc<Simple>,
    pub is_required: bool,
    pub preset: Option<Preset>,
}

#[derive(Clone)]
pub(super) struct Particle {
    pub term: Term,
    pub times: Multiplicity,
}

#[derive(Clone)]
pub(super) enum Term {
    Element(DeclarationId),
    Sequence(Vec<Particle>),
    Choice(Vec<Particle>),
    /// They stand in any order.
    All(Vec<Particle>),
}

impl Grammar {
    pub fn new(model: &Model, mapping: &GmlMapping) -> Result<Self, Error> {
        let schemas = Schemas::new(mapping)?;
        let mut grammar = Self { gml: schemas.gml_namespace(), ..Self::default() };
        let mut definitions = Definitions::default();
        for (schema, document) in schemas.documents() {
            let content = schemas.content(schema, document);
            grammar.outside_namespaces.extend(content.imports.iter().map(|import| import.namespace.into()));
            let mut prefixes = vec![("gml", grammar.gml), (content.prefix, content.target_namespace)];
            prefixes.extend(content.imports.iter().map(|import| (import.prefix, import.namespace)));
            definitions.add(&content.into_tree(), &prefixes);
        }
        let written = definitions.namespaces.clone();
        let imported = &model.parts().imported_schemas;
        let prefixes: Vec<_> = imported.namespaces.iter().map(|(prefix, uri)| (&**prefix, &**uri)).collect();
        for file in &imported.files {
            if !written.contains(file.get("targetNamespace").unwrap_or_default()) {
                definitions.add(file, &prefixes);
            }
        }
        grammar.outside_namespaces.extend(imported.missing.iter().cloned());
        grammar.has_whole_gml = definitions.namespaces.contains(grammar.gml);
        grammar.namespaces.clone_from(&definitions.namespaces);
        grammar.namespaces.retain(|namespace| ![GML, GML_3_1, XLINK, XML].contains(&&**namespace));
        let is_at_hand = |namespace: &String| {
            [grammar.gml, XLINK, XML].contains(&&**namespace) || grammar.namespaces.contains(namespace)
        };
        grammar.outside_namespaces.retain(|namespace| !is_at_hand(namespace));
        outline::add(grammar.gml, &mut definitions);
        link::link(&definitions, &mut grammar);
        Ok(grammar)
    }

    /// Whether an element may be of a schema that the XSD imports, directly or through another.
    pub fn is_outside(&self, name: &Name) -> bool {
        let namespace = name.namespace();
        if self.outside_namespaces.contains(namespace) {
            return true;
        }
        let is_foreign = !(namespace.is_empty() || is_core(name) || self.namespaces.contains(namespace));
        is_foreign && !self.outside_namespaces.is_empty() && self.in_any_namespace(name.local()).is_none()
    }

    /// Gives a global element of the model with this local name.
    pub fn in_any_namespace(&self, local: &str) -> Option<&Declaration> {
        let in_namespace = |namespace: &String| self.global_elements.get(&Name::new(namespace, local));
        Some(&self.declarations[*self.namespaces.iter().filter_map(in_namespace).min()?])
    }

    /// Gives a global element that is declared here.
    pub fn declared(&self, name: &Name) -> Option<DeclarationId> {
        self.global_elements.get(name).copied().filter(|&id| !self.declarations[id].is_outside)
    }

    /// Gives the child of an element that has this name.
    pub fn child(&self, parent: DeclarationId, name: &Name) -> Option<DeclarationId> {
        let slots = &self.types[self.declarations[parent].type_id].slots;
        slots.iter().copied().find(|&slot| self.declarations[slot].name == *name)
    }

    /// Gives the position among the slots of `content` of the first that an element of this name fills.
    pub fn rank(&self, name: &Name, content: &Type) -> Option<usize> {
        let slots = || content.slots.iter().copied();
        slots()
            .position(|slot| self.declarations[slot].name == *name)
            .or_else(|| slots().position(|slot| self.fills(name, slot)))
    }

    /// Whether an element of this name can stand where `slot` is wanted.
    pub fn fills(&self, name: &Name, slot: DeclarationId) -> bool {
        let wanted = &self.declarations[slot];
        if let Some(wildcard) = &wanted.wildcard {
            return wildcard.allows(name);
        }
        if *name == wanted.name || !wanted.is_global || wanted.blocked.substitution {
            return *name == wanted.name;
        }
        let is_general = |stems: &[&str]| is_core(&wanted.name) && stems.contains(&wanted.name.local());
        // What an outside element can stand for is not known.
        let takes_outside =
            || wanted.is_outside || is_general(&["AbstractFeature", "AbstractGML", "AbstractObject"]);
        match self.declared(name) {
            Some(id) => {
                self.heads(id)
                    .any(|head| head == slot || (self.declarations[head].is_outside && takes_outside()))
                    && !self.is_blocked(self.declarations[id].type_id, wanted)
            }
            None if name.namespace() == self.gml && self.has_whole_gml => false,
            // The outline has all features and geometries of GML, and not all its other objects.
            None if name.namespace() == self.gml => {
                (wanted.is_outside && is_core(&wanted.name)) || is_general(&["AbstractGML", "AbstractObject"])
            }
            None => {
                let extends_gml = name.namespace().starts_with("http://www.opengis.net/gml/3.3/");
                (takes_outside() || (extends_gml && is_core(&wanted.name) && wanted.is_abstract))
                    && self.is_outside(name)
            }
        }
    }

    /// Whether a declaration, or its type, forbids a step by which another type derives from that.
    pub fn is_blocked(&self, derived: TypeId, declaration: &Declaration) -> bool {
        let blocks = [declaration.blocked, self.types[declaration.type_id].blocked];
        if blocks == [Blocked::default(); 2] {
            return false;
        }
        let mut steps = self.bases(derived).take_while(|&id| id != declaration.type_id);
        steps.any(|id| {
            let is_restriction = self.types[id].is_restriction;
            blocks.iter().any(|blocked| if is_restriction { blocked.restriction } else { blocked.extension })
        })
    }

    /// Gives a type, and then each that it derives from.
    pub fn bases(&self, id: TypeId) -> impl Iterator<Item = TypeId> {
        std::iter::successors(Some(id), |&id| self.types[id].base).take(self.types.len())
    }

    pub fn is_geometry(&self, id: DeclarationId) -> bool {
        let mut names = self.heads(id).map(|head| &self.declarations[head].name);
        names.any(|name| is_core(name) && matches!(name.local(), "AbstractGeometry" | "Envelope"))
    }

    /// Gives an element, and then each that it can stand for.
    fn heads(&self, id: DeclarationId) -> impl Iterator<Item = DeclarationId> {
        std::iter::successors(Some(id), |&id| self.declarations[id].head).take(self.declarations.len())
    }
}
