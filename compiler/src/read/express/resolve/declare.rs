//! Gives each schema a package, and each declaration its id and its names.

use std::cmp::Reverse;

use rustc_hash::{FxHashMap, FxHashSet};
use tenon_base::{Diagnostic, diagnostic::codes};
use tenon_model::{
    ApplicationSchema, Classifier, Declaration, Extension, Kind, Operation, Package, PackageId, Parts,
    integrity::ModelElement,
    names::{self, Namespace},
    rules::BuiltIn,
};

use super::{Declared, Resolver, interfaces::SchemaScope};
use crate::read::express::syntax::tree::{self, Body, Schema};

impl<'a> Resolver<'a, '_, '_> {
    /// Gives the schemas in the order of their packages.
    pub(super) fn declare_schemas(&mut self, schemas: &'a [Schema<'a>]) -> Vec<&'a Schema<'a>> {
        let mut seen = FxHashSet::default();
        let (mut schemas, repeats): (Vec<_>, Vec<_>) =
            schemas.iter().partition(|schema| seen.insert(schema.name.key));
        for Schema { name, .. } in repeats {
            self.error(
                *name,
                &codes::DUPLICATE_NAME,
                format!("the schema `{}` is declared twice", name.text),
            );
        }
        // The order of the files must not show in the model.
        schemas.sort_by_key(|schema| schema.name.key);
        let root = widest(&schemas);
        schemas[..=root].rotate_right(1);

        let mut class_names = Namespace::default();
        for schema in &schemas {
            let package = self.declare_package(schema);
            let mut operation_names = Namespace::default();
            let mut constraint_names = FxHashSet::default();
            for declaration in &schema.declarations {
                let name = declaration.name;
                let scope = &self.scopes[package.index()];
                if scope.has(name.key) || constraint_names.contains(name.key) {
                    self.error(name, &codes::DUPLICATE_NAME, format!("`{}` is declared twice", name.text));
                } else if matches!(declaration.body, Body::SubtypeConstraint(_)) {
                    constraint_names.insert(name.key);
                } else {
                    self.declare(package, schema, declaration, &mut class_names, &mut operation_names);
                }
            }
        }
        schemas
    }

    fn declare_package(&mut self, schema: &'a Schema<'a>) -> PackageId {
        let package = Package {
            name: schema.name.text.into(),
            express_name: schema.name.text.into(),
            documentation: self.texts.documentation(schema.head, &[schema.name.key]),
            version: schema.version.clone(),
            ..Package::default()
        };
        let id = if self.scopes.is_empty() {
            let application_schema = Some(ApplicationSchema::named_after(&package.name));
            self.parts.add_package(Package { application_schema, ..package })
        } else {
            self.parts.add_child_package(Parts::ROOT, package)
        };
        self.origins.insert(ModelElement::Package(id), schema.name.span);
        self.scopes.push(SchemaScope::new(schema.name));
        id
    }

    fn declare(
        &mut self,
        package: PackageId,
        schema: &Schema,
        syntax: &'a tree::Declaration<'a>,
        class_names: &mut Namespace,
        operation_names: &mut Namespace,
    ) {
        let name = syntax.name;
        if BuiltIn::named(name.key).is_some() {
            let message = format!("`{}` is the name of a built-in; other tools may refuse it", name.text);
            self.findings.report(name.span, Diagnostic::warning(&codes::RESERVED_NAME, message));
        }
        let documentation = self.texts.documentation(syntax.span, &[schema.name.key, name.key]);
        let id = if let Body::Algorithm(algorithm) = &syntax.body {
            let id = self.parts.add_operation(Operation {
                name: operation_names.claim(names::lower_camel(name.text)),
                express_name: name.text.into(),
                documentation,
                package,
                kind: algorithm.kind,
                parameters: Vec::new(),
                code: self.texts.code(syntax.span),
                uses: Vec::new(),
            });
            self.parts[package].operations.push(id);
            self.origins.insert(ModelElement::Operation(id), name.span);
            Declaration::Operation(id)
        } else {
            // Until a type is defined, all that matters is that it is no entity.
            let kind = if let Body::Entity(_) = syntax.body {
                Kind::Feature
            } else {
                Kind::Union(Extension::default())
            };
            let blank =
                Classifier::new(class_names.claim(names::upper_camel(name.text)), name.text.into(), package);
            let id = self.parts.add_classifier(Classifier { documentation, kind, ..blank });
            self.parts[package].classifiers.push(id);
            self.origins.insert(ModelElement::Classifier(id), name.span);
            Declaration::Classifier(id)
        };
        self.scopes[package.index()].declare(name, id);
        self.declared.push(Declared { id, package, syntax });
    }
}

/// The schema that draws on the most others, and of those the one that USEs the most.
fn widest(schemas: &[&Schema]) -> usize {
    let by_name: FxHashMap<_, _> = schemas.iter().map(|&schema| (schema.name.key, schema)).collect();
    let reach = |start: &Schema, follows: fn(&tree::Interface) -> bool| {
        let mut reached = FxHashSet::from_iter([start.name.key]);
        let mut pending = vec![start];
        while let Some(schema) = pending.pop() {
            for interface in schema.interfaces.iter().filter(|interface| follows(interface)) {
                if let Some(source) = by_name.get(interface.schema.key)
                    && reached.insert(source.name.key)
                {
                    pending.push(source);
                }
            }
        }
        reached.len()
    };
    let width = |schema| (reach(schema, |_| true), reach(schema, |interface| interface.is_use));
    (0..schemas.len()).min_by_key(|&index| Reverse(width(schemas[index]))).unwrap_or(0)
}
