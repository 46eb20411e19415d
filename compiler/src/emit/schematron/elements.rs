//! The elements by which GML shows a class or a type.

use indexmap::IndexSet;
use tenon_model::{
    ClassifierId, Element, Kind,
    gml::{ClassForm, Content, Placement, PropertyElement, ValueForm},
    rules::types::Type,
};

use super::xpath::{Class, XPath, string};
use crate::constraints::Refusal;

impl<'a> XPath<'a> {
    fn element_name(&self, class: ClassifierId) -> String {
        let names = self.mapping.names(class);
        format!("{}:{}", names.prefix, names.element)
    }

    /// The elements of those of these classes that have one. A faulty document may have an abstract one too.
    pub(super) fn elements_of(&self, classes: impl IntoIterator<Item = ClassifierId>) -> Vec<String> {
        let has_element = |&id: &ClassifierId| {
            self.mapping.form(id) == ClassForm::Object || self.mapping.has_text_element(id)
        };
        classes.into_iter().filter(has_element).map(|id| self.element_name(id)).collect()
    }

    /// Each property element of a class, with the prefix of its name.
    pub(super) fn property_elements(&self, class: ClassifierId) -> Vec<(&'a str, &'a PropertyElement)> {
        let mapping = self.mapping;
        let is_entity = self.model[class].is_entity();
        let mut elements = Vec::new();
        for declarer in std::iter::successors(Some(self.model.underlying(class)), |&id| mapping.base(id)) {
            let prefix = mapping.names(if is_entity { declarer } else { class }).prefix.as_str();
            elements.extend(mapping.added_elements(declarer).iter().map(|element| (prefix, element)));
        }
        elements
    }

    fn selects(&self) -> impl Iterator<Item = ClassifierId> + use<'a> {
        let model = self.model;
        model.classifiers().filter(move |&id| matches!(model[model.underlying(id)].kind, Kind::Union(_)))
    }

    /// What tells a node of one of these types: its own element, or that of a member of a select.
    fn telling_elements(&self, types: &[ClassifierId]) -> IndexSet<String> {
        let mut names: IndexSet<_> = self.elements_of(types.iter().copied()).into_iter().collect();
        if types.iter().any(|&id| self.mapping.is_text(id)) {
            for (prefix, member) in self.selects().flat_map(|select| self.property_elements(select)) {
                if matches!(member.value, Element::Classifier(id) if types.contains(&id)) {
                    names.insert(format!("{prefix}:{}", member.name()));
                }
            }
        }
        names
    }

    /// A predicate for the nodes of these types. `name` is for a variable, should they be many.
    pub(super) fn is_of(&self, types: &[ClassifierId], name: &str) -> String {
        const MOST_WRITTEN_OUT: usize = 3;
        let elements = self.telling_elements(types);
        let mut tests: Vec<_> = elements.iter().map(|element| format!("self::{element}")).collect();
        if elements.len() > MOST_WRITTEN_OUT {
            tests =
                vec![format!("node-name(.) = {}", self.variable(name, || self.qualified_names(&elements)))];
        }
        // A subtype of a measure has no element of its own where a measure belongs.
        for &id in types.iter().filter(|&&id| {
            self.model.profile().inherits_outside_types && self.model.iso_links(id).next().is_some()
        }) {
            tests.push(format!(
                "tokenize(@xsi:type, ':')[last()] = {}",
                string(&self.mapping.names(id).content_type)
            ));
        }
        if tests.is_empty() { "false()".into() } else { tests.join(" or ") }
    }

    pub(super) fn is_kind(&self, class: ClassifierId) -> String {
        self.is_of(
            &self.model.family(class),
            &format!("kinds-of-{}", self.element_name(class).replace(':', ".")),
        )
    }

    pub(super) fn is_select(&self) -> String {
        self.is_of(&Vec::from_iter(self.selects()), "selects")
    }

    fn qualified_names(&self, elements: &IndexSet<String>) -> String {
        let mut lists = Vec::new();
        for schema in self.mapping.schemas() {
            let prefix = format!("{}:", schema.prefix);
            let names: Vec<_> = elements.iter().filter_map(|element| element.strip_prefix(&prefix)).collect();
            if !names.is_empty() {
                lists.push(format!(
                    "(for $name in tokenize('{}', ' ') return QName({}, $name))",
                    names.join(" "),
                    string(&schema.namespace)
                ));
            }
        }
        format!("({})", lists.join(", "))
    }

    pub(super) fn instances(&self, class: ClassifierId) -> String {
        let predicate = self.is_kind(class);
        self.variable(&format!("all-{}", self.element_name(class).replace(':', ".")), || {
            format!("//*[{predicate}]")
        })
    }

    /// The patterns for all values of a classifier, and the way from there to the value.
    pub(super) fn place_of(&self, owner: ClassifierId) -> Result<(Vec<String>, String), Refusal> {
        let model = self.model;
        let family = model.family(owner);
        let (contexts, subject) = if model[owner].is_entity() {
            (self.elements_of(family), ".".into())
        } else {
            let present = ".[not(@xsi:nil = ('true', '1'))]";
            let way = self.way_to_value(&Type::Named(owner), None)?;
            (self.holders(&family)?, way.map_or(present.into(), |way| format!("{present}/{way}")))
        };
        if contexts.is_empty() {
            return Err(format!("no element of the GML is of {}", model[owner].name));
        }
        Ok((contexts, subject))
    }

    /// The elements and attributes that hold a value of one of these types.
    fn holders(&self, types: &[ClassifierId]) -> Result<Vec<String>, Refusal> {
        let model = self.model;
        let mut holders = Vec::new();
        for (class, name, elements) in self.classes() {
            for &(prefix, element) in elements {
                let Content::Property(declared) = element.content else { continue };
                let may_be_narrowed =
                    model[*class].is_entity() && !self.typing.redeclarations(declared).is_empty();
                let property = if may_be_narrowed { model.redeclared_in(*class, declared) } else { declared };
                if !model[property].value.classifier().is_some_and(|held| types.contains(&held)) {
                    continue;
                }
                let steps: Vec<_> =
                    element.levels.iter().map(|level| format!("{prefix}:{}", level.name)).collect();
                holders.push(match (&element.placement, element.form) {
                    (
                        Placement::Element,
                        ValueForm::Text | ValueForm::Inline | ValueForm::InlineOrReference,
                    ) => format!("{name}/{}", steps.join("/")),
                    _ => {
                        return Err(format!(
                            "`{}` does not give its values as elements",
                            model[property].name
                        ));
                    }
                });
            }
        }
        Ok(holders)
    }

    /// Each class that can stand in a document, with its element and those of its properties.
    fn classes(&self) -> &[Class<'a>] {
        self.classes.get_or_init(|| {
            let with_element = |id| Some((id, self.elements_of([id]).pop()?, self.property_elements(id)));
            self.model.classifiers().filter_map(with_element).collect()
        })
    }
}
