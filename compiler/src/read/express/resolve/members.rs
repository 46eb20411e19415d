//! Defines entities, and connects the attributes that name other attributes.

use tenon_base::{Diagnostic, diagnostic::codes};
use tenon_model::{
    ClassifierId, Declaration, Property, PropertyPath, Redeclaration, Role, Subtypes, UniqueRule,
    integrity::ModelElement,
    names::{self, Namespace},
};

use super::{Declared, DeclaredAttribute, Resolver};
use crate::read::express::syntax::tree::{self, AttributePath, Body, Name};

impl<'a> Resolver<'a, '_, '_> {
    pub(super) fn define_entity(&mut self, id: ClassifierId, entity: &'a tree::Entity<'a>) {
        let package = self.parts[id].package;
        let supertypes: Vec<_> =
            entity.supertypes.iter().filter_map(|&name| self.entity(package, name)).collect();
        if supertypes.len() < entity.supertypes.len() {
            self.incomplete.push(id);
        }
        let subtypes = entity.subtypes.as_ref().and_then(|subtypes| self.subtypes(package, subtypes));
        let domain_rules = entity.domain_rules.iter().map(|rule| self.domain_rule(rule)).collect();
        let classifier = &mut self.parts[id];
        classifier.is_abstract = entity.is_abstract;
        classifier.is_abstract_entity = entity.is_abstract && !entity.says_supertype;
        classifier.supertypes = supertypes;
        classifier.subtypes = subtypes;
        classifier.domain_rules = domain_rules;

        let mut property_names = Namespace::default();
        for syntax in &entity.attributes {
            let value = self.value_type(package, &syntax.data_type);
            for (position, &name) in syntax.names.iter().enumerate() {
                let written = name.name();
                let uml_name = property_names.claim(names::lower_camel(written.text));
                let property = Property {
                    documentation: self.member_documentation(id, written, syntax.span),
                    role: match &syntax.role {
                        tree::Role::Derived(value) => Role::Derived(Some(self.texts.code(value.span))),
                        // An inverse is connected once all attributes exist.
                        _ => Role::Explicit,
                    },
                    is_optional: syntax.is_optional,
                    is_declared_with_previous: position > 0,
                    ..Property::new(uml_name, written.text.into(), id, value.clone())
                };
                let id = self.add_property(property, written.span);
                self.attributes.push(DeclaredAttribute { id, name, syntax });
            }
        }
    }

    pub(super) fn connect_members(&mut self, declared: &[Declared<'a>]) {
        for index in 0..self.attributes.len() {
            let DeclaredAttribute { id, name, syntax } = self.attributes[index];
            let owner = self.parts[id].owner;
            if let Some(through) = name.path.through {
                self.parts[id].redeclares = self.redeclaration(owner, through, name);
            }
            if let tree::Role::Inverse(path) = syntax.role
                && let Some(path) = self.inverted(&self.parts[id].clone(), path)
            {
                self.parts[id].role = Role::Inverse(path);
            }
        }
        for declared in declared {
            if let (Declaration::Classifier(id), Body::Entity(entity)) = (declared.id, &declared.syntax.body)
            {
                self.parts[id].unique_rules =
                    entity.unique_rules.iter().map(|rule| self.unique_rule(id, rule)).collect();
                self.check_subtypes(id);
            }
        }
    }

    /// `name`, which must be `entity` or one of its supertypes.
    fn supertype(&mut self, entity: ClassifierId, name: Name) -> Option<ClassifierId> {
        let supertype = self.entity(self.parts[entity].package, name)?;
        if self.parts.lineage(entity).contains(&supertype) {
            return Some(supertype);
        }
        if !self.is_incomplete(entity) {
            let message =
                format!("`{}` is not a supertype of `{}`", name.text, self.parts[entity].express_name);
            self.error(name, &codes::WRONG_KIND, message);
        }
        None
    }

    fn redeclaration(
        &mut self,
        owner: ClassifierId,
        through: Name,
        name: tree::AttributeName,
    ) -> Option<Redeclaration> {
        let supertype = self.supertype(owner, through)?;
        if supertype == owner {
            self.error(through, &codes::WRONG_KIND, format!("`{}` is not its own supertype", through.text));
            return None;
        }
        let property = self.attribute(supertype, name.path.attribute)?;
        Some(Redeclaration { through: supertype, property, is_renamed: name.renamed.is_some() })
    }

    fn inverted(&mut self, inverse: &Property, path: AttributePath) -> Option<PropertyPath> {
        let referrer = inverse.value.classifier()?;
        if !self.parts[referrer].is_entity() {
            let message =
                format!("an inverse holds entities, and `{}` is not one", self.parts[referrer].express_name);
            self.error(path.attribute, &codes::WRONG_KIND, message);
            return None;
        }
        let through = match path.through {
            Some(name) => Some(self.entity(self.parts[inverse.owner].package, name)?),
            None => None,
        };
        Some(PropertyPath { through, property: self.attribute(through.unwrap_or(referrer), path.attribute)? })
    }

    fn unique_rule(&mut self, entity: ClassifierId, rule: &tree::UniqueRule) -> UniqueRule {
        let resolve = |path: &AttributePath| {
            let through = match path.through {
                Some(name) => Some(self.supertype(entity, name)?),
                None => None,
            };
            Some(PropertyPath {
                through,
                property: self.attribute(through.unwrap_or(entity), path.attribute)?,
            })
        };
        let properties = rule.attributes.iter().filter_map(resolve).collect();
        UniqueRule { label: rule.label.map(|label| label.text.into()), properties }
    }

    fn check_subtypes(&mut self, entity: ClassifierId) {
        for listed in self.parts[entity].subtypes.iter().flat_map(Subtypes::entities) {
            if !self.parts.lineage(listed).contains(&entity) && !self.is_incomplete(listed) {
                let [entity_name, listed_name] = [entity, listed].map(|id| &self.parts[id].express_name);
                let message =
                    format!("`{entity_name}` is SUPERTYPE OF `{listed_name}`, which is not SUBTYPE OF it");
                let span = self.origins.of(ModelElement::Classifier(entity));
                self.findings.report(span, Diagnostic::warning(&codes::WRONG_KIND, message));
            }
        }
    }
}
