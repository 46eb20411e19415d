//! Types and entities, by table 10 of Jetlund, Onstein and Huang (2020).

use tenon_model::{
    Classifier, ClassifierId, Element, Extension, Kind, Property, PropertyId, PropertyPath, Role,
    SubtypeConstraint, Subtypes, ValueType,
};

use super::{scope::Scope, view};
use crate::emit::lines;

impl<'a> Scope<'a> {
    /// None for an entity.
    pub fn type_declaration(&self, id: ClassifierId) -> Option<view::Type<'a>> {
        let classifier = &self.model[id];
        let item = |name: &str, documentation: &'a Option<String>| view::Item {
            remarks: lines(documentation.as_ref()),
            name: name.into(),
        };
        let mut items = Vec::new();
        let underlying = match &classifier.kind {
            Kind::Feature | Kind::Object | Kind::Record | Kind::Choice => return None,
            Kind::Simple(simple) => simple.to_string(),
            Kind::Specialized(underlying) => self.name(*underlying).into(),
            Kind::Collection(component) => self.value_type(&self.model[*component].value),
            Kind::Enumeration(literals, extension) => {
                items.extend(
                    literals.iter().map(|literal| item(&literal.express_name, &literal.documentation)),
                );
                self.choice_head("ENUMERATION", " OF", extension, &items)
            }
            Kind::Union(extension) => {
                let members = classifier.properties.iter().map(|&id| &self.model[id]);
                items.extend(
                    members.map(|member| item(&self.value_type(&member.value), &member.documentation)),
                );
                self.choice_head("SELECT", "", extension, &items)
            }
        };
        Some(view::Type {
            remarks: lines(classifier.documentation.as_ref()),
            name: &classifier.express_name,
            underlying,
            items,
            domain_rules: domain_rules(classifier),
        })
    }

    /// What stands before the values of an enumeration or the members of a select.
    fn choice_head(
        &self,
        keyword: &str,
        before_items: &str,
        extension: &Extension,
        items: &[view::Item],
    ) -> String {
        let has_items = !items.is_empty();
        // EXPRESS has no other way to say that there are no values yet.
        let is_extensible = extension.is_extensible || !(has_items || extension.based_on.is_some());
        let prefix = match (is_extensible, extension.is_entities_only) {
            (true, true) => "EXTENSIBLE GENERIC_ENTITY ",
            (true, false) => "EXTENSIBLE ",
            (false, _) => "",
        };
        match extension.based_on {
            Some(base) => format!(
                "{prefix}{keyword} BASED_ON {}{}",
                self.name(base),
                if has_items { " WITH" } else { "" }
            ),
            None => format!("{prefix}{keyword}{}", if has_items { before_items } else { "" }),
        }
    }

    pub fn entity(&self, id: ClassifierId) -> view::Entity<'a> {
        let entity = &self.model[id];
        let attributes = |is_wanted: fn(&Role) -> bool| {
            let properties: Vec<_> = entity
                .properties
                .iter()
                .map(|&id| &self.model[id])
                .filter(|property| is_wanted(&property.role))
                .collect();
            properties.chunk_by(|a, b| shares_declaration(a, b)).map(|group| self.attribute(group)).collect()
        };
        let unique_rule = |rule: &'a tenon_model::UniqueRule| view::Rule {
            label: rule.label.as_deref(),
            code: rule
                .properties
                .iter()
                .map(|&path| self.path("SELF\\", path))
                .collect::<Vec<_>>()
                .join(", "),
        };
        view::Entity {
            remarks: lines(entity.documentation.as_ref()),
            name: &entity.express_name,
            supertype_words: match (entity.is_abstract, entity.subtypes.is_some()) {
                (true, false) if entity.is_abstract_entity => Some("ABSTRACT"),
                (true, _) => Some("ABSTRACT SUPERTYPE"),
                (false, is_supertype) => is_supertype.then_some("SUPERTYPE"),
            },
            subtypes: entity.subtypes.as_ref().map(|subtypes| self.subtypes(subtypes)),
            supertypes: self.names(&entity.supertypes),
            explicit: attributes(|role| matches!(role, Role::Explicit)),
            derived: attributes(|role| matches!(role, Role::Derived(_))),
            inverse: attributes(|role| matches!(role, Role::Inverse(_))),
            unique_rules: entity.unique_rules.iter().map(unique_rule).collect(),
            domain_rules: domain_rules(entity).into_iter().chain(self.union_rule(id)).collect(),
        }
    }

    /// The rule by which an entity that stands for a union has a value for just one attribute.
    fn union_rule(&self, id: ClassifierId) -> Option<view::Rule<'a>> {
        let exists = |property: PropertyId| format!("EXISTS({})", self.model[property].express_name);
        if !matches!(self.model[id].kind, Kind::Choice) {
            return None;
        }
        let tests: Vec<_> = self.model.stored_properties(id).map(exists).collect();
        // An instance of a subtype may have one of that subtype's members.
        let operator = if self.model.specializations(id).is_empty() { "=" } else { "<=" };
        let code = format!("SIZEOF(QUERY(isSet <* [{}] | isSet)) {operator} 1", tests.join(", "));
        (!tests.is_empty()).then_some(view::Rule { label: None, code })
    }

    fn attribute(&self, group: &[&'a Property]) -> view::Attribute<'a> {
        let first = group[0];
        let optional =
            if first.is_optional && matches!(first.role, Role::Explicit) { "OPTIONAL " } else { "" };
        view::Attribute {
            remarks: lines(first.documentation.as_ref()),
            names: group.iter().map(|property| self.attribute_name(property)).collect::<Vec<_>>().join(", "),
            value_type: format!("{optional}{}", self.value_type(&first.value)),
            source: match &first.role {
                Role::Explicit => None,
                Role::Derived(code) => Some(code.as_deref().unwrap_or("?").into()),
                Role::Inverse(path) => Some(self.path("", *path)),
            },
        }
    }

    fn attribute_name(&self, property: &Property) -> String {
        let Some(redeclaration) = property.redeclares else { return property.express_name.clone() };
        let through = self.name(redeclaration.through);
        if redeclaration.is_renamed {
            format!(
                "SELF\\{through}.{} RENAMED {}",
                self.model[redeclaration.property].express_name, property.express_name
            )
        } else {
            format!("SELF\\{through}.{}", property.express_name)
        }
    }

    fn path(&self, qualifier_prefix: &str, path: PropertyPath) -> String {
        let name = &self.model[path.property].express_name;
        match path.through {
            Some(through) => format!("{qualifier_prefix}{}.{name}", self.name(through)),
            None => name.clone(),
        }
    }

    fn value_type(&self, value: &ValueType) -> String {
        let element = match &value.element {
            Element::Classifier(id) => self.name(*id).into(),
            Element::Iso(id) => self.model[*id].nature.primitive().keyword().into(),
            other => self.model.element_text(other),
        };
        value.aggregates_text() + &element
    }

    fn subtypes(&self, subtypes: &Subtypes) -> String {
        let joined = |separator| {
            subtypes
                .operands()
                .iter()
                .map(|operand| self.subtypes(operand))
                .collect::<Vec<_>>()
                .join(separator)
        };
        match subtypes {
            Subtypes::Entity(id) => self.name(*id).into(),
            Subtypes::OneOf(operands) if operands.len() > 2 => format!("ONEOF (\n    {})", joined(",\n    ")),
            Subtypes::OneOf(_) => format!("ONEOF ({})", joined(", ")),
            Subtypes::And(_) => joined(" AND "),
            Subtypes::AndOr(_) => joined(" ANDOR "),
            Subtypes::Group(_) => format!("({})", joined("")),
        }
    }

    pub fn subtype_constraint(&self, constraint: &'a SubtypeConstraint) -> view::SubtypeConstraint<'a> {
        view::SubtypeConstraint {
            name: &constraint.name,
            entity: self.name(constraint.entity).into(),
            is_abstract: constraint.is_abstract,
            total_over: self.names(&constraint.total_over),
            subtypes: constraint.subtypes.as_ref().map(|subtypes| self.subtypes(subtypes)),
        }
    }

    fn names(&self, ids: &[ClassifierId]) -> Vec<String> {
        ids.iter().map(|&id| self.name(id).into()).collect()
    }
}

/// Whether the two are still written as `a, b : REAL`. An edit to one of them parts them.
fn shares_declaration(previous: &Property, next: &Property) -> bool {
    next.is_declared_with_previous
        && matches!(next.role, Role::Explicit)
        && (&previous.value, previous.is_optional, &previous.documentation)
            == (&next.value, next.is_optional, &next.documentation)
}

fn domain_rules(classifier: &Classifier) -> Vec<view::Rule<'_>> {
    let rules = classifier.domain_rules.iter();
    rules
        .filter_map(|rule| Some(view::Rule { label: rule.label.as_deref(), code: rule.code.clone()? }))
        .collect()
}
