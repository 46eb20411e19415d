//! The page of a classifier.

use tenon_model::{ClassifierId, Facet, Kind, Limit, Property, PropertyId, Role};

use super::{
    Catalogue,
    diagram::{Arrow, Context, Diagram, Figure, Neighbour},
    notation::{self, listed_tags},
    view::{ClassPage, Code, Link, Row},
};

/// Of each sort of neighbour, and of attributes, in a diagram. The tables list all.
const MOST_DRAWN: usize = 14;

fn facet_text(facet: &Facet) -> String {
    let operator = |limit: &Limit| if limit.is_inclusive { "<=" } else { "<" };
    match facet {
        Facet::Range { min, max } => {
            let mut text = String::from("SELF");
            if let Some(limit) = min {
                text = format!("{} {} {text}", limit.value, operator(limit));
            }
            if let Some(limit) = max {
                text = format!("{text} {} {}", operator(limit), limit.value);
            }
            text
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

impl Catalogue<'_> {
    pub(super) fn class_page(&self, id: ClassifierId) -> ClassPage<'_> {
        let model = self.model;
        let classifier = &model[id];
        let links = |ids: &[ClassifierId]| ids.iter().map(|&id| self.class_link(id)).collect::<Vec<_>>();
        let lineage = model.lineage(id);
        let geometry = classifier.geometry.map(|iso| &model[iso]);
        let user =
            |&property: &PropertyId| (self.class_link(model[property].owner), model[property].name.as_str());
        ClassPage {
            page: self.page(&classifier.name, Some(classifier.package)),
            stereotype: self.stereotype(id),
            rules_heading: if self.is_uml() { "Constraints" } else { "Rules" },
            is_abstract: model.is_abstract(id),
            documentation: classifier.documentation.as_deref(),
            diagram: self.class_diagram(id),
            definition: self.definition(id),
            supertypes: links(&lineage[..lineage.len() - 1]),
            subtypes: links(model.specializations(id)),
            iso_links: model.iso_links(id).chain(geometry).map(|iso| (&*iso.name, &*iso.standard)).collect(),
            tables: self.tables(id).into_iter().filter(|(_, rows)| !rows.is_empty()).collect(),
            literals: classifier
                .own_literals()
                .iter()
                .map(|literal| (&*literal.name, literal.documentation.as_deref()))
                .collect(),
            rules: lineage.iter().rev().flat_map(|&owner| self.rules(owner, id)).collect(),
            used_by: self.users[id.index()].iter().map(user).collect(),
            tags: listed_tags(&classifier.tags).collect(),
        }
    }

    fn tables(&self, id: ClassifierId) -> Vec<(&'static str, Vec<Row<'_>>)> {
        let model = self.model;
        if let Kind::Union(_) = model[id].kind {
            return vec![(
                "Members",
                model.members(id).into_iter().map(|member| self.row(id, member)).collect(),
            )];
        }
        let all = || {
            model
                .all_properties(id)
                .filter(|&property| model[id].is_entity() && model[property].redeclares.is_none())
        };
        let rows = |is_wanted: fn(&Role) -> bool| {
            all()
                .filter(|&property| is_wanted(&model[property].role))
                .map(|property| self.row(id, property))
                .collect::<Vec<_>>()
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
        let model = self.model;
        let original = &model[declared];
        let property = &model[model.redeclared_in(class, declared)];
        Row {
            position: None,
            name: &property.name,
            stereotypes: notation::stereotypes(property),
            value: self.value(&property.value),
            multiplicity: self.multiplicity(property),
            origin: (original.owner != class).then(|| self.class_link(original.owner)),
            remark: match &property.role {
                Role::Explicit => self.adornments(property),
                Role::Derived(Some(code)) => Some(format!(":= {code}")),
                Role::Derived(None) => original.is_stored().then(|| "derived".into()),
                Role::Inverse(path) => Some(format!("for {}", model[path.property].name)),
            },
            documentation: property.documentation.as_deref().or(original.documentation.as_deref()),
        }
    }

    fn rules(&self, owner: ClassifierId, class: ClassifierId) -> impl Iterator<Item = Code<'_>> {
        let model = self.model;
        let classifier = &model[owner];
        let unique = classifier.unique_rules.iter().map(|rule| {
            let names: Vec<_> =
                rule.properties.iter().map(|path| model[path.property].name.as_str()).collect();
            (rule.label.as_deref(), format!("UNIQUE {}", names.join(", ")))
        });
        let domain = classifier.domain_rules.iter().map(|rule| {
            let text = rule.code.clone().or(rule.facet.as_ref().map(facet_text)).unwrap_or_default();
            (rule.label.as_deref(), if self.is_uml() { text.replace("SELF", "self") } else { text })
        });
        let others = classifier
            .invariants
            .iter()
            .map(|invariant| (Some(invariant.name.as_str()), invariant.text.clone()));
        let origin = (owner != class).then(|| self.class_link(owner));
        unique.chain(domain).chain(others).map(move |(name, text)| Code {
            name: name.unwrap_or_default(),
            origin,
            text,
        })
    }

    fn shape(&self, id: ClassifierId) -> Figure<'_> {
        let style = if self.model.is_abstract(id) { "abstract" } else { "" };
        Figure::new(self.class_link(id), Some(self.stereotype(id)), style, Vec::new())
    }

    /// The class at the other end, if UML draws a property as an association.
    fn role_target(&self, property: &Property) -> Option<ClassifierId> {
        property.value.classifier().filter(|&id| self.model[id].has_identity())
    }

    fn focus(&self, id: ClassifierId) -> Figure<'_> {
        let model = self.model;
        let classifier = &model[id];
        let attribute = |property: &Property| {
            let type_name = self.uml_name(&property.value.element);
            let size = self.multiplicity(property);
            let size = if size == "1" { String::new() } else { format!(" [{size}]") };
            let derived = if notation::is_derived(property) { "/" } else { "" };
            let line =
                format!("{} {derived}{}: {type_name}{size}", notation::stereotypes(property), property.name);
            line.trim_start().to_owned()
        };
        let properties = classifier.properties.iter().map(|&property| &model[property]);
        let attributes = properties.filter(|property| self.role_target(property).is_none()).map(attribute);
        let lines =
            attributes.chain(classifier.own_literals().iter().map(|literal| literal.name.clone())).collect();
        let style = if model.is_abstract(id) { "focus abstract" } else { "focus" };
        Figure::new(self.class_link(id), Some(self.stereotype(id)), style, at_most(lines, || "…".into()))
    }

    fn class_diagram(&self, id: ClassifierId) -> Diagram<'_> {
        let model = self.model;
        let classifier = &model[id];
        let plain =
            |text, stereotype| Figure::new(Link { text, path: None }, stereotype, "outside", Vec::new());
        let neighbour = |shape, arrow| Neighbour { shape, arrow, label: String::new() };
        let role = |property: &Property, end, arrow| Neighbour {
            label: format!(
                "{} {} {}",
                notation::stereotypes(property),
                property.name,
                self.multiplicity(property)
            )
            .trim_start()
            .into(),
            ..neighbour(self.shape(end), arrow)
        };
        let more = || neighbour(plain("…", None), Arrow::Plain);
        let generals =
            classifier.generals().map(|general| neighbour(self.shape(general), Arrow::Generalization));
        let realized = classifier
            .realizes
            .iter()
            .map(|&iso| neighbour(plain(&model[iso].name, Some("ISO/TC 211")), Arrow::Realization));
        let chain =
            std::iter::successors(classifier.generals().next(), |&general| model[general].generals().next());
        let properties = classifier.properties.iter().map(|&property| &model[property]);
        let roles = properties
            .filter_map(|property| Some(role(property, self.role_target(property)?, Arrow::Association)));
        let used_as = if classifier.has_identity() { Arrow::Association } else { Arrow::Dependency };
        let users = self.users[id.index()].iter().map(|&user| role(&model[user], model[user].owner, used_as));
        Diagram::of_context(Context {
            focus: self.focus(id),
            above: generals.chain(realized).collect(),
            ancestors: chain.skip(1).map(|ancestor| self.shape(ancestor)).collect(),
            left: at_most(users.collect(), more),
            right: at_most(roles.collect(), more),
            below: at_most(
                model.specializations(id).iter().map(|&subtype| self.shape(subtype)).collect(),
                || plain("…", None),
            ),
        })
    }
}
