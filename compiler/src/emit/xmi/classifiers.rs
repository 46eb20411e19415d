//! Classifiers and their constraints.

use tenon_model::{
    ClassifierId, Element, Facet, Kind, PropertyPath, Role, Subtypes,
    names::{self, Namespace},
};

use super::{
    XmiWriter,
    view::{self, Application, Constraint, Dependency, Node},
};
use crate::read::uml::profile::{self, language, symbol, tag};

impl<'a> XmiWriter<'a> {
    pub(super) fn classifier(&mut self, id: ClassifierId) -> view::Classifier<'a> {
        let classifier = &self.model[id];
        let xmi_id = self.ids.classifier(id);
        let mut stereotypes = profile::STEREOTYPES.iter();
        let stereotype = stereotypes
            .find(|stereotype| stereotype.name == classifier.stereotype())
            .unwrap_or(&profile::TYPE);
        let mut application = Application::new(stereotype, xmi_id);
        application.spelling(&classifier.express_name, &names::express_identifier(&classifier.name));
        application.flag(tag::IS_ABSTRACT_ENTITY, classifier.is_abstract_entity);
        application.optional_tag(tag::GEOMETRY, classifier.geometry.map(|iso| &self.model[iso].name));
        application.flag(tag::IS_RECORD, matches!(classifier.kind, Kind::Record));
        application.flag(tag::IS_CHOICE, matches!(classifier.kind, Kind::Choice));
        application.other_tags(&classifier.tags, &[]);
        if let Some(extension) = classifier.extension() {
            application.flag(tag::IS_EXTENSIBLE, extension.is_extensible);
            application.flag(tag::IS_GENERIC_ENTITY, extension.is_entities_only);
        }
        if let Kind::Simple(simple) = &classifier.kind {
            super::properties::tag_width(&mut application, simple);
        }
        self.applications.push(application);

        let mut part_ids = Namespace::default();
        let mut part_id = |name: &str| part_ids.claim(names::xml_name(&format!("{xmi_id}-{name}")));
        let literal = |literal: &'a tenon_model::Literal| view::Literal {
            id: part_id(&format!("is-{}", literal.name)),
            name: &literal.name,
            documentation: literal.documentation.as_deref(),
        };
        view::Classifier {
            metaclass: stereotype.base,
            id: xmi_id,
            name: &classifier.name,
            documentation: classifier.documentation.as_deref(),
            is_abstract: classifier.is_abstract,
            generals: classifier.generals().map(|general| self.ids.classifier(general)).collect(),
            properties: classifier
                .properties
                .iter()
                .enumerate()
                .map(|(index, &id)| self.property(index, id))
                .collect(),
            literals: classifier.own_literals().iter().map(literal).collect(),
            constraints: self.constraints(id, &mut part_id),
        }
    }

    pub(super) fn realizations(&self, id: ClassifierId) -> impl Iterator<Item = Dependency<'a>> + use<'a> {
        let classifier = &self.model[id];
        let ids = self.ids;
        let primitive = match &classifier.kind {
            Kind::Simple(simple) if classifier.code_list.is_none() => {
                Some(ids.element(&Element::Simple(simple.clone())))
            }
            _ => None,
        };
        let client = ids.classifier(id);
        let suppliers = primitive.into_iter().chain(classifier.realizes.iter().map(|&iso| ids.iso_type(iso)));
        suppliers.map(move |supplier| Dependency {
            metaclass: "Realization",
            id: format!("{client}-realizes-{supplier}"),
            client,
            suppliers: supplier.into(),
        })
    }

    fn constraints(
        &mut self,
        id: ClassifierId,
        part_id: &mut impl FnMut(&str) -> String,
    ) -> Vec<Constraint<'a>> {
        let model = self.model;
        let ids = self.ids;
        let classifier = &model[id];
        let mut named = |prefix: &str, label: Option<&String>, language| {
            let name = format!("{prefix}{}", label.map_or("", String::as_str));
            Constraint {
                constrained: ids.classifier(id).into(),
                ..Constraint::new(part_id(&name), name, language)
            }
        };
        let mut constraints = Vec::new();
        if let Some(subtypes) = &classifier.subtypes {
            constraints
                .push(Constraint { tree: self.tree(subtypes, 0), ..named("subtypes", None, language::BODY) });
        }
        for &property in &classifier.properties {
            let path = PropertyPath { through: None, property };
            let label = Some(&model[property].express_name);
            match &model[property].role {
                Role::Derived(Some(code)) => {
                    let constraint =
                        Constraint { body: Some(code), ..named("derive", label, language::DERIVE) };
                    constraints.push(self.on_paths(constraint, &[path]));
                }
                Role::Inverse(forward) => {
                    constraints
                        .push(self.on_paths(named("inverse", label, language::INVERSE), &[path, *forward]));
                }
                Role::Explicit | Role::Derived(None) => {}
            }
        }
        for rule in &classifier.unique_rules {
            constraints.push(
                self.on_paths(named("unique", rule.label.as_ref(), language::UNIQUE), &rule.properties),
            );
        }
        for rule in &classifier.domain_rules {
            let constraint = Constraint {
                body: rule.code.as_deref(),
                ..named("where", rule.label.as_ref(), language::WHERE)
            };
            // Beside an expression the tags would say the same, until one of the two was edited.
            if let (None, Some(facet)) = (&rule.code, &rule.facet) {
                self.applications.push(allowed_values(&constraint.id, facet));
            }
            constraints.push(constraint);
        }
        for invariant in &classifier.invariants {
            let constraint = named("", Some(&invariant.name), &invariant.language);
            constraints.push(Constraint { body: Some(&invariant.text), ..constraint });
        }

        constraints
    }

    fn on_paths(&mut self, constraint: Constraint<'a>, paths: &[PropertyPath]) -> Constraint<'a> {
        let ids = self.ids;
        if paths.iter().any(|path| path.through.is_some()) {
            let qualifier =
                |path: &PropertyPath| path.through.map_or(profile::NO_QUALIFIER, |id| ids.classifier(id));
            let qualifiers: Vec<_> = paths.iter().map(qualifier).collect();
            let mut application = Application::new(&profile::QUALIFIED, &constraint.id);
            application.tag(tag::THROUGH, qualifiers.join(" "));
            self.applications.push(application);
        }
        let properties: Vec<_> = paths.iter().map(|path| ids.property(path.property)).collect();
        Constraint { constrained: properties.join(" "), ..constraint }
    }

    pub(super) fn tree(&self, subtypes: &Subtypes, depth: usize) -> Vec<Node<'a>> {
        let symbol = match subtypes {
            Subtypes::Entity(id) => self.ids.classifier(*id),
            Subtypes::OneOf(_) => symbol::ONE_OF,
            Subtypes::And(_) => symbol::AND,
            Subtypes::AndOr(_) => symbol::AND_OR,
            Subtypes::Group(_) => symbol::GROUP,
        };
        let is_leaf = subtypes.operands().is_empty();
        let mut nodes = vec![Node { depth, symbol: Some(symbol), is_leaf }];
        nodes.extend(subtypes.operands().iter().flat_map(|operand| self.tree(operand, depth + 1)));
        if !is_leaf {
            nodes.push(Node { depth, symbol: None, is_leaf });
        }
        nodes
    }
}

fn allowed_values(constraint: &str, facet: &Facet) -> Application {
    let mut application = Application::new(&profile::ALLOWED_VALUES, constraint);
    match facet {
        Facet::Range { min, max } => {
            for (limit, inclusive, exclusive) in
                [(min, tag::MIN_INCLUSIVE, tag::MIN_EXCLUSIVE), (max, tag::MAX_INCLUSIVE, tag::MAX_EXCLUSIVE)]
            {
                if let Some(limit) = limit {
                    application.tag(if limit.is_inclusive { inclusive } else { exclusive }, limit.value);
                }
            }
        }
        Facet::Strings(values) => {
            for value in values {
                application.listed_tag(tag::STRING, value);
            }
        }
        Facet::Numbers(values) => {
            for value in values {
                application.listed_tag(tag::NUMBER, value);
            }
        }
    }
    application
}
