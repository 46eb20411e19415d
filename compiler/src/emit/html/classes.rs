//! The page of a classifier.

use super::{
    Site,
    diagram::{Arrow, Context, Diagram, Neighbour, Shape},
    view::{ClassPage, Code, Link, Row, Value},
};
use crate::model::{ClassifierId, Element, Facet, Kind, Limit, Property, PropertyId, Role, ValueType};

/// Of each sort of neighbour, and of attributes, in a diagram. The tables list all.
const MOST_DRAWN: usize = 14;

fn multiplicity(property: &Property) -> String {
    let size = property.multiplicity();
    match size.upper {
        Some(upper) if upper == size.lower => upper.to_string(),
        Some(upper) => format!("{}..{upper}", size.lower),
        None => format!("{}..*", size.lower),
    }
}

fn facet_text(facet: &Facet) -> String {
    let operator = |limit: &Limit| if limit.is_inclusive { "<=" } else { "<" };
    match facet {
        Facet::Range { min, max } => {
            let lower = min.iter().map(|limit| format!("{} {} ", limit.value, operator(limit)));
            let upper = max.iter().map(|limit| format!(" {} {}", operator(limit), limit.value));
            lower.chain(["SELF".into()]).chain(upper).collect()
        }
        Facet::Strings(values) => format!("SELF IN {values:?}"),
        Facet::Numbers(values) => format!("SELF IN {values:?}"),
    }
}

/// The first of `items`, with `more` in the place of the rest.
fn at_most<T>(mut items: Vec<T>, more: impl FnOnce() -> T) -> Vec<T> {
    if items.len() > MOST_DRAWN {
        items.truncate(MOST_DRAWN - 1);
        items.push(more());
    }
    items
}

impl Site<'_> {
    pub(super) fn class_page(&self, id: ClassifierId) -> ClassPage<'_> {
        let (model, classifier) = (self.model, &self.model[id]);
        let links = |ids: &[ClassifierId]| ids.iter().map(|&id| self.class_link(id)).collect::<Vec<_>>();
        let (lineage, geometry) = (model.lineage(id), classifier.geometry.map(|iso| &model[iso]));
        let user = |&own: &PropertyId| (self.class_link(model[own].owner), model[own].name.as_str());
        ClassPage {
            page: self.page(&classifier.name, Some(classifier.package)),
            stereotype: classifier.stereotype(),
            is_abstract: model.is_abstract(id),
            documentation: classifier.documentation.as_deref(),
            diagram: self.class_diagram(id),
            definition: match &classifier.kind {
                Kind::Simple(simple) => Some(Value { before: simple.to_string(), link: None }),
                Kind::Collection(component) => Some(self.value(&model[*component].value)),
                _ => None,
            },
            supertypes: links(&lineage[..lineage.len() - 1]),
            subtypes: links(model.specializations(id)),
            iso_links: model.iso_links(id).chain(geometry).map(|iso| (&*iso.name, &*iso.standard)).collect(),
            tables: self.tables(id).into_iter().filter(|(_, rows)| !rows.is_empty()).collect(),
            literals: classifier
                .own_literals()
                .iter()
                .map(|own| (&*own.name, own.documentation.as_deref()))
                .collect(),
            rules: lineage.iter().rev().flat_map(|&owner| self.rules(owner, id)).collect(),
            used_by: self.users[id.index()].iter().map(user).collect(),
            tags: classifier.tags.iter().collect(),
        }
    }

    fn value(&self, value: &ValueType) -> Value<'_> {
        let link = value.classifier().map(|id| self.class_link(id));
        Value {
            before: if link.is_some() { value.aggregates_text() } else { self.model.type_text(value) },
            link,
        }
    }

    fn tables(&self, id: ClassifierId) -> Vec<(&'static str, Vec<Row<'_>>)> {
        let model = self.model;
        if let Kind::Union(_) = model[id].kind {
            return vec![("Members", model.members(id).into_iter().map(|own| self.row(id, own)).collect())];
        }
        let all = || {
            model.all_properties(id).filter(|&own| model[id].is_entity() && model[own].redeclares.is_none())
        };
        let rows = |is_wanted: fn(&Role) -> bool| {
            all().filter(|&own| is_wanted(&model[own].role)).map(|own| self.row(id, own)).collect::<Vec<_>>()
        };
        let stored = rows(|role| matches!(role, Role::Explicit)).into_iter().zip(1..);
        vec![
            ("Attributes", stored.map(|(row, position)| Row { position: Some(position), ..row }).collect()),
            ("Derived attributes", rows(|role| matches!(role, Role::Derived(_)))),
            ("Inverses", rows(|role| matches!(role, Role::Inverse(_)))),
        ]
    }

    /// A property as `class` has it, after all redeclarations.
    fn row(&self, class: ClassifierId, declared: PropertyId) -> Row<'_> {
        let (model, original) = (self.model, &self.model[declared]);
        let property = &model[model.redeclared_in(class, declared)];
        Row {
            position: None,
            name: &property.name,
            value: self.value(&property.value),
            multiplicity: multiplicity(property),
            origin: (original.owner != class).then(|| self.class_link(original.owner)),
            remark: match &property.role {
                Role::Explicit => None,
                Role::Derived(Some(code)) => Some(format!(":= {code}")),
                Role::Derived(None) => original.is_stored().then(|| "derived".into()),
                Role::Inverse(path) => Some(format!("for {}", model[path.property].name)),
            },
            documentation: property.documentation.as_deref().or(original.documentation.as_deref()),
        }
    }

    fn rules(&self, owner: ClassifierId, class: ClassifierId) -> impl Iterator<Item = Code<'_>> {
        let (model, classifier) = (self.model, &self.model[owner]);
        let unique = classifier.unique_rules.iter().map(|rule| {
            let names: Vec<_> =
                rule.properties.iter().map(|path| model[path.property].name.as_str()).collect();
            (rule.label.as_deref(), format!("UNIQUE {}", names.join(", ")))
        });
        let domain = classifier.domain_rules.iter().map(|rule| {
            (
                rule.label.as_deref(),
                rule.code.clone().or(rule.facet.as_ref().map(facet_text)).unwrap_or_default(),
            )
        });
        let others = classifier.invariants.iter().map(|own| (Some(own.name.as_str()), own.text.clone()));
        let origin = (owner != class).then(|| self.class_link(owner));
        unique.chain(domain).chain(others).map(move |(name, text)| Code {
            name: name.unwrap_or_default(),
            origin,
            text,
        })
    }

    fn shape(&self, id: ClassifierId) -> Shape<'_> {
        let style = if self.model.is_abstract(id) { "abstract" } else { "" };
        Shape::new(self.class_link(id), Some(self.model[id].stereotype()), style, Vec::new())
    }

    /// The class at the other end, if UML draws a property as an association.
    fn role_target(&self, property: &Property) -> Option<ClassifierId> {
        property.value.classifier().filter(|&id| self.model[id].has_identity())
    }

    fn focus(&self, id: ClassifierId) -> Shape<'_> {
        let (model, classifier) = (self.model, &self.model[id]);
        let attribute = |own: &Property| {
            let type_name = match &own.value.element {
                Element::Classifier(id) => model[*id].name.clone(),
                Element::Simple(simple) => simple.primitive.uml_name().into(),
                other => model.element_text(other),
            };
            let size = Some(multiplicity(own))
                .filter(|size| size != "1")
                .map_or_else(String::new, |size| format!(" [{size}]"));
            format!(
                "{}{}: {type_name}{size}",
                if matches!(own.role, Role::Derived(_)) { "/" } else { "" },
                own.name
            )
        };
        let properties = classifier.properties.iter().map(|&own| &model[own]);
        let attributes = properties.filter(|own| self.role_target(own).is_none()).map(attribute);
        let lines = attributes.chain(classifier.own_literals().iter().map(|own| own.name.clone())).collect();
        let style = if model.is_abstract(id) { "focus abstract" } else { "focus" };
        Shape::new(self.class_link(id), Some(classifier.stereotype()), style, at_most(lines, || "…".into()))
    }

    fn class_diagram(&self, id: ClassifierId) -> Diagram<'_> {
        let (model, classifier) = (self.model, &self.model[id]);
        let plain =
            |text, stereotype| Shape::new(Link { text, path: None }, stereotype, "outside", Vec::new());
        let neighbour = |shape, arrow| Neighbour { shape, arrow, label: String::new() };
        let role = |property: &Property, end, arrow| Neighbour {
            label: format!("{} {}", property.name, multiplicity(property)),
            ..neighbour(self.shape(end), arrow)
        };
        let more = || neighbour(plain("…", None), Arrow::Plain);
        let generals = classifier.generals().map(|own| neighbour(self.shape(own), Arrow::Generalization));
        let realized = classifier
            .realizes
            .iter()
            .map(|&iso| neighbour(plain(&model[iso].name, Some("ISO/TC 211")), Arrow::Realization));
        let chain = std::iter::successors(classifier.generals().next(), |&own| model[own].generals().next());
        let own = classifier.properties.iter().map(|&own| &model[own]);
        let roles = own.filter_map(|own| Some(role(own, self.role_target(own)?, Arrow::Association)));
        let used_as = if classifier.has_identity() { Arrow::Association } else { Arrow::Dependency };
        let users = self.users[id.index()].iter().map(|&own| role(&model[own], model[own].owner, used_as));
        Diagram::of_context(Context {
            focus: self.focus(id),
            above: generals.chain(realized).collect(),
            ancestors: chain.skip(1).map(|own| self.shape(own)).collect(),
            left: at_most(users.collect(), more),
            right: at_most(roles.collect(), more),
            below: at_most(model.specializations(id).iter().map(|&own| self.shape(own)).collect(), || {
                plain("…", None)
            }),
        })
    }
}
