//! The definitions of a classifier that was read from an XSD, with the changes that it has had since.

use rustc_hash::FxHashSet;
use tenon_base::{
    Diagnostic,
    diagnostic::{Fate, Loss, codes},
};

use super::{Definition, DocumentMapper, Schemas, memories::State};
use crate::{
    ClassifierId, PropertyId,
    gml::{ClassForm, Content},
    memory::Memory,
    xsd::{Component, Subject, Symbol},
};

const COMPOSITORS: [&str; 3] = ["sequence", "choice", "all"];

impl<'a> DocumentMapper<'a> {
    /// Gives the definitions of any classifier.
    pub(super) fn definitions_as_read(&self, id: ClassifierId) -> Vec<Definition<'a>> {
        let state = self.memories.state(self.model, id);
        let mut components = match (self.memories.of(id), state) {
            (Some(memory), Some(State::Unchanged)) => memory.components.clone(),
            (Some(memory), Some(State::Patched)) => self.patched(id, memory),
            _ if self.mapping.form(id) == ClassForm::Content => self.type_without_element(id),
            _ => return self.definitions(id),
        };
        for component in &mut components {
            self.restore_notes(id, component);
        }
        self.as_read(components).into_iter().collect()
    }

    /// Imports what the components name, and gives them as one definition if there are any.
    pub(super) fn as_read(&self, components: Vec<Component>) -> Option<Definition<'a>> {
        for component in components.iter().flat_map(Component::descendants) {
            for (prefix, _) in component.references().filter_map(|(_, name)| name.split_once(':')) {
                self.import_prefix(prefix);
            }
        }
        (!components.is_empty()).then_some(Definition::AsRead { components })
    }

    fn type_without_element(&self, id: ClassifierId) -> Vec<Component> {
        let trees =
            self.definitions(id).into_iter().flat_map(|by_rules| by_rules.into_trees(&self.schema.prefix));
        trees
            .filter(|tree| tree.tag != "element" && tree.name() == self.mapping.names(id).content_type)
            .take(1)
            .collect()
    }

    fn restore_notes(&self, id: ClassifierId, component: &mut Component) {
        let classifier = &self.model[id];
        let notes = match component.subject.take() {
            Some(Subject::Classifier) => classifier.documentation.as_deref(),
            Some(Subject::Property(name)) => {
                let mut properties = classifier.properties.iter().map(|&id| &self.model[id]);
                properties
                    .find(|property| property.name == name)
                    .and_then(|found| found.documentation.as_deref())
            }
            Some(Subject::Literal(name)) => {
                let mut literals = classifier.own_literals().iter();
                literals.find(|literal| literal.name == name).and_then(|found| found.documentation.as_deref())
            }
            None => None,
        };
        if notes.is_some() {
            component.set_notes(notes);
        }
        for child in &mut component.children {
            self.restore_notes(id, child);
        }
    }

    fn patched(&self, id: ClassifierId, memory: &Memory) -> Vec<Component> {
        let model = self.model;
        let mut file = Component::new("schema").holding(memory.components.clone());
        let properties = &model[id].properties;
        for name in memory.properties.keys() {
            if properties.iter().all(|&property| model[property].name != *name) {
                replace(&mut file, name, &mut None);
            }
        }
        for (index, &property) in properties.iter().enumerate() {
            if self.memories.is_unchanged(model, property) {
                continue;
            }
            let mut declaration = self.declaration_by_rules(id, property);
            replace(&mut file, &model[property].name, &mut declaration);
            let Some(declaration) = declaration else { continue };
            if self.mapping.form(id) == ClassForm::Hooks {
                file.children.push(declaration);
            } else {
                let earlier: Vec<_> = properties[..index].iter().map(|&id| model[id].name.as_str()).collect();
                insert(&mut file, declaration, &earlier);
            }
        }
        file.children
    }

    fn declaration_by_rules(&self, owner: ClassifierId, id: PropertyId) -> Option<Component> {
        let mut elements = self.mapping.added_elements(owner).iter();
        let mut child = self.child(elements.find(|element| element.content == Content::Property(id))?);
        let mut declaration = if self.mapping.form(owner) == ClassForm::Hooks {
            child.is_all_or_none = false;
            child.levels.first_mut()?.drop_multiplicity();
            child.to_tree().with("substitutionGroup", self.hook(owner))
        } else {
            child.to_tree()
        };
        if declaration.tag != "sequence" {
            declaration.subject = Some(Subject::Property(self.model[id].name.clone()));
        }
        Some(declaration)
    }
}

/// Takes the declaration of a property out of `parent`. `new` is moved to its place if it is of the same sort.
fn replace(parent: &mut Component, property: &str, new: &mut Option<Component>) {
    let is_old =
        |child: &Component| matches!(&child.subject, Some(Subject::Property(name)) if name == property);
    let Some(position) = parent.children.iter().position(is_old) else {
        return parent.children.iter_mut().for_each(|child| replace(child, property, new));
    };
    let was_attribute = parent.children.remove(position).tag == "attribute";
    if let Some(declaration) = new.take_if(|new| (new.tag == "attribute") == was_attribute) {
        parent.children.insert(position, declaration);
    }
}

/// Adds a declaration to the first complex type within `file`, after those of the `earlier` properties.
fn insert(file: &mut Component, declaration: Component, earlier: &[&str]) {
    let Some(content) = first_type(file).map(content_of) else { return };
    let start = content.children.iter().take_while(|child| child.tag == "annotation").count();
    if declaration.tag == "attribute" {
        let end = content.children.iter().position(|child| child.tag == "anyAttribute");
        return content.children.insert(end.unwrap_or(content.children.len()), declaration);
    }
    let is_particle = |child: &Component| child.tag == "group" || COMPOSITORS.contains(&child.tag.as_str());
    let particle = content.children.get(start).filter(|child| is_particle(child));
    if particle.is_none_or(|particle| particle.tag == "group" || particle.times() != crate::Multiplicity::ONE)
    {
        let end = start + usize::from(particle.is_some());
        let sequence = Component::new("sequence").holding(content.children.drain(start..end));
        content.children.insert(start, sequence);
    }
    let particles = &mut content.children[start].children;
    let is_earlier = |part: &Component| match &part.subject {
        Some(Subject::Property(name)) => earlier.contains(&name.as_str()),
        _ => part.tag == "group" && !earlier.is_empty(),
    };
    let comes_before = |child: &Component| child.tag == "annotation" || child.descendants().any(is_earlier);
    particles.insert(particles.iter().rposition(comes_before).map_or(0, |last| last + 1), declaration);
}

fn first_type(parent: &mut Component) -> Option<&mut Component> {
    if parent.tag == "complexType" {
        return Some(parent);
    }
    parent.children.iter_mut().find_map(first_type)
}

/// Gives the component of a complex type that holds its particle and its attributes.
fn content_of(parent: &mut Component) -> &mut Component {
    let wraps =
        |child: &Component| ["complexContent", "extension", "restriction"].contains(&child.tag.as_str());
    match parent.children.iter().position(wraps) {
        Some(position) => content_of(&mut parent.children[position]),
        None => parent,
    }
}

impl Schemas<'_> {
    /// Tells of each classifier that is no longer written as it was read, and of each name that a change has left undefined.
    pub(super) fn report_changes(&self, warnings: &mut Vec<Diagnostic>) {
        if self.memories.is_empty() {
            return;
        }
        let model = self.mapping.model;
        for id in
            model.selected_classifiers().filter(|&id| self.memories.state(model, id) == Some(State::Changed))
        {
            let name = format!("`{}`", model[id].name);
            let message =
                format!("{name} has changed since it was read from an XSD, and is encoded by the rules");
            let loss = Loss::new(Fate::Guessed, "encoding", "the class has changed since it was read");
            warnings.push(Diagnostic::warning(&codes::NOT_WRITTEN, message).with_loss(loss.such_as(name)));
        }
        let mut defined = FxHashSet::default();
        let mut files = Vec::new();
        for (schema, document) in self.documents() {
            let file = self.content(schema, document).into_tree();
            let name_of = |global: &Component| {
                Some((Symbol::of(&global.tag)?, format!("{}:{}", schema.prefix, global.name())))
            };
            defined.extend(file.children.iter().filter_map(name_of));
            files.push((&schema.prefix, file));
        }
        let is_own = |name: &str| {
            files.iter().any(|(prefix, _)| name.split(':').next() == Some(prefix) && name.contains(':'))
        };
        for (symbol, name) in
            files.iter().flat_map(|(_, file)| file.descendants()).flat_map(Component::references)
        {
            if is_own(name) && defined.insert((symbol, name.into())) {
                let message = format!(
                    "the XSD still refers to the {} `{name}`, which the model no longer has",
                    symbol.noun()
                );
                let loss = Loss::new(
                    Fate::Lost,
                    "definition",
                    "the XSD refers to it, and the model no longer has it",
                );
                let warning = Diagnostic::warning(&codes::NOT_WRITTEN, message);
                warnings.push(warning.with_loss(loss.such_as(format!("`{name}`"))));
            }
        }
    }
}
