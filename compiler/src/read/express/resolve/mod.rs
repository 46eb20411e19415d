//! From syntax trees to the parts of a model and its program.
//!
//! Each pass reports what it cannot resolve and goes on, so one run finds all independent faults.

mod algorithms;
mod code;
mod declare;
mod expressions;
mod interfaces;
mod members;
mod scopes;
mod statements;
mod stored;
mod strings;
mod types;

use tenon_base::{Diagnostic, diagnostic::codes};
use tenon_model::{
    ClassifierId, Declaration, PackageId, Parts, PropertyId,
    integrity::{self, Origins},
    rules::Program,
};

use super::{
    syntax::tree::{self, Body, Name, Schema},
    text::Texts,
};
use crate::{read::Lints, source::Findings};
use interfaces::SchemaScope;
pub(super) use stored::{Trees, typed_properties, within_model};

/// The code of a model, resolved.
pub(crate) struct Programs {
    /// It is for running and restating.
    pub plain: Program,
    /// With lints, this has the place of each expression and statement too, for the type checker.
    pub located: Option<Program>,
}

pub(super) fn resolve<'a>(
    schemas: &'a [Schema<'a>],
    texts: &'a Texts<'a>,
    lints: Lints,
    findings: &mut Findings,
) -> (Parts, Origins, Programs) {
    let mut resolver = Resolver::new(texts, lints, findings);
    let schemas = resolver.declare_schemas(schemas);
    resolver.resolve_interfaces(&schemas);
    let declared = std::mem::take(&mut resolver.declared);
    for declaration in &declared {
        resolver.define(declaration);
    }
    for (index, schema) in schemas.iter().enumerate() {
        resolver.subtype_constraints(PackageId::new(index), schema);
    }
    resolver.findings.report_all(integrity::check_inheritance(&mut resolver.parts, &resolver.origins));
    resolver.connect_members(&declared);
    let programs = resolver.programs(|resolver| code::resolve(resolver, &declared));
    (resolver.parts, resolver.origins, programs)
}

struct Resolver<'a, 'f, 's> {
    texts: &'a Texts<'a>,
    lints: Lints,
    findings: &'f mut Findings<'s>,
    parts: Parts,
    origins: Origins,
    /// By package.
    scopes: Vec<SchemaScope<'a>>,
    declared: Vec<Declared<'a>>,
    attributes: Vec<DeclaredAttribute<'a>>,
    /// Entities with an unknown supertype. Any name might be one of their attributes.
    incomplete: Vec<ClassifierId>,
}

#[derive(Clone, Copy)]
struct Declared<'a> {
    id: Declaration,
    package: PackageId,
    syntax: &'a tree::Declaration<'a>,
}

#[derive(Clone, Copy)]
struct DeclaredAttribute<'a> {
    id: PropertyId,
    name: tree::AttributeName<'a>,
    syntax: &'a tree::Attributes<'a>,
}

impl<'a, 'f, 's> Resolver<'a, 'f, 's> {
    fn new(texts: &'a Texts<'a>, lints: Lints, findings: &'f mut Findings<'s>) -> Self {
        Self {
            texts,
            lints,
            findings,
            parts: Parts::default(),
            origins: Origins::default(),
            scopes: Vec::new(),
            declared: Vec::new(),
            attributes: Vec::new(),
            incomplete: Vec::new(),
        }
    }

    /// Has `resolve` go through the code, and with lints once more without them.
    fn programs(&mut self, resolve: impl Fn(&mut Self) -> Program) -> Programs {
        let first = resolve(self);
        if self.lints == Lints::Off {
            return Programs { plain: first, located: None };
        }
        // The second pass finds nothing new.
        let findings = std::mem::replace(self.findings, Findings::new(&[]));
        self.lints = Lints::Off;
        let plain = resolve(self);
        *self.findings = findings;
        Programs { plain, located: Some(first) }
    }

    fn error(&mut self, name: Name, code: &'static tenon_base::diagnostic::Code, message: String) {
        self.findings.report(name.span, Diagnostic::error(code, message));
    }

    /// The entity or type that `name` is in `package`.
    fn classifier(&mut self, package: PackageId, name: Name) -> Option<ClassifierId> {
        match self.declaration(package, name, "type")? {
            Declaration::Classifier(id) => Some(id),
            Declaration::Operation(id) => {
                let kind = self.parts[id].kind.keyword().to_lowercase();
                self.error(name, &codes::WRONG_KIND, format!("`{}` is a {kind}, not a type", name.text));
                None
            }
        }
    }

    fn entity(&mut self, package: PackageId, name: Name) -> Option<ClassifierId> {
        match self.declaration(package, name, "entity")? {
            Declaration::Classifier(id) if self.parts[id].is_entity() => Some(id),
            _ => {
                self.error(name, &codes::WRONG_KIND, format!("`{}` is not an entity", name.text));
                None
            }
        }
    }

    fn is_incomplete(&self, entity: ClassifierId) -> bool {
        !self.incomplete.is_empty()
            && self.parts.lineage(entity).iter().any(|id| self.incomplete.contains(id))
    }

    /// The own or inherited attribute of `entity` that `name` is.
    fn attribute(&mut self, entity: ClassifierId, name: Name) -> Option<PropertyId> {
        let property = self.parts.property_named(entity, name.key);
        if property.is_none() && !self.is_incomplete(entity) {
            let message = format!("`{}` has no attribute `{}`", self.parts[entity].express_name, name.text);
            let error = Diagnostic::error(&codes::UNKNOWN_NAME, message);
            self.findings.report_unknown(name.span, error, name.text, attribute_names(&self.parts, entity));
        }
        property
    }

    fn define(&mut self, declared: &Declared<'a>) {
        match (declared.id, &declared.syntax.body) {
            (Declaration::Classifier(id), Body::Type(body, rules)) => self.define_type(id, body, rules),
            (Declaration::Operation(id), Body::Algorithm(algorithm)) => self.define_signature(id, algorithm),
            (Declaration::Classifier(id), Body::Entity(entity)) => self.define_entity(id, entity),
            _ => {}
        }
    }
}

fn attribute_names(parts: &Parts, entity: ClassifierId) -> impl Iterator<Item = &str> {
    let properties = parts.lineage(entity).into_iter().flat_map(|id| &parts[id].properties);
    properties.map(|&id| parts[id].express_name.as_str())
}
